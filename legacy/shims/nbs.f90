!> Plain arrays in and out of the NBS routines, in SI. Columns are in the order that engines/kernels.py gives.
module shims_nbs
   use kinds, only: dp, mu0
   use fast_blocks, only: lanes
   use fast_kelvin, only: kelvin_values, kelvins
   use nbs_line, only: air_line, capacitance, centre_diameter, cutoff, inch
   use nbs_parameters, only: final_program, parameters
   use nbs_russell, only: russell
   use nbs_stratton, only: stratton
   use shims_cases, only: case_block
   implicit none(type, external)
   private
   public :: centre_block, kelvin_block, russell_block, stratton_block

contains

   pure subroutine stratton_block(b)
      type(case_block), intent(inout) :: b
      integer :: i

      do i = 1, b%used
         call air_line_case(.false., b%x(i, :), b%y(i, :))
      end do
   end subroutine stratton_block

   pure subroutine russell_block(b)
      type(case_block), intent(inout) :: b
      integer :: i

      do i = 1, b%used
         call air_line_case(.true., b%x(i, :), b%y(i, :))
      end do
   end subroutine russell_block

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

   pure subroutine centre_block(b)
      type(case_block), intent(inout) :: b

      b%y(:b%used, 1) = centre_diameter(b%x(:b%used, 1), b%x(:b%used, 2), b%x(:b%used, 3))
   end subroutine centre_block

   !> The inputs are the argument, and whether to scale, which is the same for all.
   pure subroutine kelvin_block(b)
      type(case_block), intent(inout) :: b
      type(kelvin_values) :: v(lanes)
      integer :: i

      call kelvins(b%used, b%x(:, 1), b%x(1, 2) > 0, v)
      do i = 1, b%used
         b%z(i, 1) = v(i)%be
         b%z(i, 2) = v(i)%ke
         b%z(i, 3) = v(i)%bep
         b%z(i, 4) = v(i)%kep
      end do
   end subroutine kelvin_block
end module shims_nbs
