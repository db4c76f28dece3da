!> Plain arrays in and out of the routines that compute in quadruple precision.
module shims_quadruple
   use, intrinsic :: iso_c_binding, only: c_double, c_int
   use kinds, only: dp, qp
   use nbs_expansions, only: expand, kelvin_functions
   use nbs_russell, only: russell
   implicit none(type, external)
   private
   public :: expand_one, russell

contains

   !> The monograph's expansions for one argument. Python has no quadruple precision, so the argument is passed as a
   !> sum of three doubles, and each result as such a sum times a power of two.
   pure subroutine expand_one(argument, parts, exponents, terms) bind(c, name="expand_one")
      real(c_double), intent(in) :: argument(3)
      real(c_double), intent(out) :: parts(10, 3)
      integer(c_int), intent(out) :: exponents(10), terms
      type(kelvin_functions) :: e
      real(qp) :: rest(10)
      integer :: k

      e = expand(sum(real(argument, qp)), left_out=0.0_qp)
      terms = e%terms
      rest = [e%ber, e%bei, e%ker, e%kei, e%berp, e%beip, e%kerp, e%keip, e%check]
      exponents = exponent(rest)
      rest = fraction(rest)
      do k = 1, 3
         parts(:, k) = real(rest, dp)
         rest = rest - parts(:, k)
      end do
   end subroutine expand_one
end module shims_quadruple
