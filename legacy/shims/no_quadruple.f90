!> Built in place of quadruple.f90 where the compiler lacks the precision, so that core.pyf finds its routine.
!> Python knows of the lack from the build, and refuses before it gets here.
module shims_no_quadruple
   use, intrinsic :: iso_c_binding, only: c_double, c_int
   implicit none(type, external)
   private
   public :: expand_one

contains

   !> No terms means no answer.
   pure subroutine expand_one(argument, parts, exponents, terms) bind(c, name="expand_one")
      real(c_double), intent(in) :: argument(3)
      real(c_double), intent(out) :: parts(10, 3)
      integer(c_int), intent(out) :: exponents(10), terms

      parts = 0*argument(1)
      exponents = 0
      terms = 0
   end subroutine expand_one
end module shims_no_quadruple
