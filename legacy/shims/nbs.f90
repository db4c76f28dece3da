!> Plain arrays in and out of the NBS routines, in SI. Columns are in the order that _kernels.py gives.
module shims_nbs
   use, intrinsic :: iso_c_binding, only: c_double, c_int
   use kinds, only: dp, mu0, qp
   use nbs_expansions, only: expand, expansion
   use nbs_kelvin, only: kelvin, kelvin_values
   use nbs_line, only: air_line, capacitance, cutoff, inch
   use nbs_parameters, only: final_program, parameters
   use nbs_russell, only: russell
   use nbs_stratton, only: stratton
   implicit none(type, external)
   private
   public :: air_line_case, kelvin_case, expand_one

contains

   pure subroutine air_line_case(by_russell, x, y)
      logical, intent(in) :: by_russell
      real(dp), intent(in) :: x(:)
      real(dp), intent(inout) :: y(:)
      type(air_line) :: line
      type(parameters) :: p
      real(dp) :: r, l

      line = air_line(x(2)/inch, x(3)/inch, x(4)/inch, x(5), x(6), x(7)*mu0, x(8)*mu0, x(9))
      if (by_russell) then
         call russell(line, x(1), r, l)
      else
         call stratton(line, x(1), r, l)
      end if
      p = final_program(line, x(1), r, l)
      y(:12) = [r/inch, l/inch, capacitance(line)/inch, p%z0, p%theta, p%alpha/inch, p%beta/inch, p%lambda*inch, &
                p%delta_z, p%delta_beta, p%delta_lambda, cutoff(line)]
   end subroutine air_line_case

   pure subroutine kelvin_case(x, scaled, z)
      real(dp), intent(in) :: x, scaled
      complex(dp), intent(inout) :: z(:)
      type(kelvin_values) :: v

      v = kelvin(x, scaled > 0)
      z(:4) = [v%be, v%ke, v%bep, v%kep]
   end subroutine kelvin_case

   !> Python has no quadruple precision, so each number crosses as a sum of doubles times a power of two.
   pure subroutine expand_one(argument, parts, exponents, terms) bind(c, name="expand_one")
      real(c_double), intent(in) :: argument(3)
      real(c_double), intent(out) :: parts(10, 3)
      integer(c_int), intent(out) :: exponents(10), terms
      type(expansion) :: e
      real(qp) :: rest(10)
      integer :: k

      e = expand(sum(real(argument, qp)))
      terms = e%terms
      rest = [e%ber, e%bei, e%ker, e%kei, e%berp, e%beip, e%kerp, e%keip, e%check]
      exponents = exponent(rest)
      rest = fraction(rest)
      do k = 1, 3
         parts(:, k) = real(rest, dp)
         rest = rest - parts(:, k)
      end do
   end subroutine expand_one
end module shims_nbs
