!> The monograph's own Kelvin functions: asymptotic expansions for large arguments (section 3).
!> Quadruple precision stands in for its 22-digit arithmetic.
module nbs_expansions
   use kinds, only: qp
   implicit none(type, external)
   private
   public :: check_sums, expand

   real(qp), parameter :: pi = acos(-1.0_qp)
   real(qp), parameter :: negligible = 1.0e-23_qp  !! the monograph stops a series at the first term this small

   type, public :: kelvin_functions
      real(qp) :: ber, bei, ker, kei, berp, beip, kerp, keip
      real(qp) :: check(2)  !! the two check sums, which should be zero
      integer :: terms      !! terms in the longer series; 0 if either diverged before a term became negligible
   end type kelvin_functions

contains

   !> The eight Kelvin functions of z. To prevent overflow they may be scaled: ber, bei and their derivatives are
   !> divided by exp(left_out/sqrt 2), and ker, kei and their derivatives are multiplied by it.
   pure function expand(z, left_out) result(e)
      real(qp), intent(in) :: z
      real(qp), intent(in) :: left_out  !! 0 for the unscaled functions
      type(kelvin_functions) :: e
      real(qp) :: lambda(2), chi(2), psi(2), omega(2)  ! each at z, then at -z
      real(qp) :: growth, decay, behind, ahead
      integer :: terms(2)

      call sum_series(z, .false., lambda, chi, terms(1))
      call sum_series(z, .true., psi, omega, terms(2))
      e%terms = merge(maxval(terms), 0, all(terms > 0))

      growth = exp((z - left_out)/sqrt(2.0_qp))/sqrt(2*pi*z)
      decay = exp(-(z - left_out)/sqrt(2.0_qp))*sqrt(pi/(2*z))
      behind = z/sqrt(2.0_qp) - pi/8
      ahead = z/sqrt(2.0_qp) + pi/8
      e%ber = growth*(lambda(1)*cos(behind) - chi(1)*sin(behind))
      e%bei = growth*(chi(1)*cos(behind) + lambda(1)*sin(behind))
      e%berp = growth*(psi(1)*cos(ahead) - omega(1)*sin(ahead))
      e%beip = growth*(omega(1)*cos(ahead) + psi(1)*sin(ahead))
      e%ker = decay*(lambda(2)*cos(ahead) + chi(2)*sin(ahead))
      e%kei = decay*(chi(2)*cos(ahead) - lambda(2)*sin(ahead))
      e%kerp = -decay*(psi(2)*cos(behind) + omega(2)*sin(behind))
      e%keip = -decay*(omega(2)*cos(behind) - psi(2)*sin(behind))
      e%check = check_sums(e, z)
   end function expand

   !> The monograph's two checks on the functions: the parts of a Wronskian identity, each of which should be zero.
   pure function check_sums(e, z) result(check)
      type(kelvin_functions), intent(in) :: e
      real(qp), intent(in) :: z
      real(qp) :: check(2)

      check(1) = e%ber*e%kerp + e%beip*e%kei - e%berp*e%ker - e%bei*e%keip + 1/z
      check(2) = e%ber*e%keip + e%bei*e%kerp - e%berp*e%kei - e%beip*e%ker
   end function check_sums

   !> Sum the monograph's asymptotic series of order zero: lambda and chi for the functions, or psi and omega for
   !> their derivatives.
   pure subroutine sum_series(z, derivative, cosines, sines, terms)
      real(qp), intent(in) :: z
      logical, intent(in) :: derivative
      real(qp), intent(out) :: cosines(2), sines(2)  !! at z and at -z
      integer, intent(out) :: terms                  !! how many were summed, counting the leading 1; 0 if it diverged
      real(qp) :: plain, term, previous, signs(2)
      integer :: r

      cosines = 1
      sines = 0
      plain = 1
      term = 1
      r = 0
      do
         r = r + 1
         previous = term
         plain = plain*(2*r - 1)**2/(8*z*r)
         term = merge(-plain*(2*r + 1)/(2*r - 1), plain, derivative)
         ! A term's size is tested without its cosine or sine, which is zero in every fourth term and would end the
         ! sum too early.
         if (abs(term) <= negligible .or. abs(term) > abs(previous)) exit
         signs = [1, (-1)**r]
         cosines = cosines + signs*term*cos(r*pi/4)
         sines = sines - signs*term*sin(r*pi/4)
      end do
      terms = merge(r, 0, abs(term) <= negligible)
   end subroutine sum_series
end module nbs_expansions
