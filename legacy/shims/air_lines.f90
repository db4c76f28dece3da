!> Plain arrays in and out of the tuned air lines and Kelvin functions. Columns are as engines/kernels.py gives them.
module shims_air_lines
   use kinds, only: dp
   use fast_blocks, only: lanes
   use fast_kelvin, only: kelvin_values, kelvins
   use fast_layers, only: bore_side, layer, outer_side
   use fast_line, only: centre_for, flat_wall, graphed
   use fast_russell, only: wall
   use shims_cases, only: case_block
   implicit none(type, external)
   private
   public :: centre_block, kelvin_block, russell_block, stratton_block

   ! The column of each input of an air line
   integer, parameter :: f = 1, centre = 2, bore = 3, outside = 4, rho_i = 5, rho_o = 6, mu_i = 7, mu_o = 8, eps = 9

contains

   pure subroutine stratton_block(b)
      type(case_block), intent(inout) :: b
      real(dp) :: r_rod, l_rod, r_tube, l_tube
      integer :: i

      do i = 1, b%used
         associate (x => b%x(i, :))
            call flat_wall(x(centre), x(rho_i), x(mu_i), x(f), r_rod, l_rod)
            call flat_wall(x(bore), x(rho_o), x(mu_o), x(f), r_tube, l_tube)
            b%y(i, :) = graphed(x(f), x(centre), x(bore), x(eps), r_rod + r_tube, l_rod + l_tube)
         end associate
      end do
   end subroutine stratton_block

   pure subroutine russell_block(b)
      type(case_block), intent(inout) :: b
      real(dp) :: r_rod, l_rod, r_tube, l_tube
      integer :: i

      do i = 1, b%used
         associate (x => b%x(i, :))
            call wall(layer(0, x(centre)/2, x(rho_i), x(mu_i)), outer_side, x(f), r_rod, l_rod)
            call wall(layer(x(bore)/2, x(outside)/2, x(rho_o), x(mu_o)), bore_side, x(f), r_tube, l_tube)
            b%y(i, :) = graphed(x(f), x(centre), x(bore), x(eps), r_rod + r_tube, l_rod + l_tube)
         end associate
      end do
   end subroutine russell_block

   pure subroutine centre_block(b)
      type(case_block), intent(inout) :: b

      b%y(:b%used, 1) = centre_for(b%x(:b%used, 1), b%x(:b%used, 2), b%x(:b%used, 3))
   end subroutine centre_block

   !> Input column 1 is the argument. Column 2 says whether to scale, and must be the same for every case.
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
end module shims_air_lines
