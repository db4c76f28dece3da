!> The Kelvin functions of small arguments, by their ascending series.
!>
!> The monograph mentions these series but does not print them, since its own arguments were all large. Russell's
!> equations need them below 25.4, where its expansions no longer reach their tolerance. At that argument ker and kei
!> lose 18 of their 33 digits to cancellation.
!> The series are in section 10.65 of the NIST Digital Library of Mathematical Functions; here they are complex.
module nbs_series
   use kinds, only: qp
   use nbs_expansions, only: check_sums, kelvin_functions
   implicit none(type, external)
   private
   public :: ascend

   real(qp), parameter :: pi = acos(-1.0_qp)
   real(qp), parameter :: euler = 0.5772156649015328606065120900824024310422_qp
   integer, parameter :: terms = 70  !! At the largest argument, 25.4, the last term is 1e-46.

contains

   !> ber + j bei is the sum of (j z**2/4)**r/r!**2. ker + j kei also needs that sum with each term times
   !> 1 + 1/2 + ... + 1/r.
   pure function ascend(z) result(k)
      real(qp), intent(in) :: z  !! above zero
      type(kelvin_functions) :: k
      complex(qp) :: term, be, bep, weighted, weightedp, logarithm, ke, kep
      real(qp) :: harmonic
      integer :: r

      term = 1
      harmonic = 0
      be = 1
      bep = 0
      weighted = 0
      weightedp = 0
      do r = 1, terms
         term = term*cmplx(0, (z/(2*r))**2, qp)
         harmonic = harmonic + 1.0_qp/r
         be = be + term
         bep = bep + term*(2*r/z)
         weighted = weighted + term*harmonic
         weightedp = weightedp + term*harmonic*(2*r/z)
      end do
      logarithm = cmplx(log(z/2) + euler, pi/4, qp)
      ke = weighted - logarithm*be
      kep = weightedp - logarithm*bep - be/z

      k = kelvin_functions(be%re, be%im, ke%re, ke%im, bep%re, bep%im, kep%re, kep%im, 0, terms)
      k%check = check_sums(k, z)
   end function ascend
end module nbs_series
