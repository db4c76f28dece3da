!> Stubs that are built in place of quadruple.f90 where the compiler has no quadruple precision, so that the same
!> names link. The build tells Python that the precision is missing, so Python never calls them.
module shims_quadruple
   use, intrinsic :: iso_c_binding, only: c_double, c_int
   use kinds, only: dp
   use nbs_line, only: air_line
   implicit none(type, external)
   private
   public :: expand_one, russell

contains

   !> A stub. It gives terms = 0, which is how the real routine reports that it has no answer.
   pure subroutine expand_one(argument, parts, exponents, terms) bind(c, name="expand_one")
      real(c_double), intent(in) :: argument(3)
      real(c_double), intent(out) :: parts(10, 3)
      integer(c_int), intent(out) :: exponents(10), terms

      parts = 0*argument(1)
      exponents = 0
      terms = 0
   end subroutine expand_one

   !> A stub. It gives a resistance of zero, which no real line has.
   pure subroutine russell(line, f, r, l)
      type(air_line), intent(in) :: line
      real(dp), intent(in) :: f
      real(dp), intent(out) :: r, l

      r = 0*f
      l = 0*line%a
   end subroutine russell
end module shims_quadruple
