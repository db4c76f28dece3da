!> Plain arrays in and out of the routines for layered conductors: exact, and by rings.
module shims_layers
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int
   use fast_layers, only: conductors, layer, outer_side
   use kinds, only: dp
   use fast_ladder, only: ladder, lanes
   use fast_slices, only: slice
   use shims_cases, only: case_block
   implicit none(type, external)
   private
   public :: conductor_block, slice_rings, solve_rings

contains

   !> Input column 1 is the frequency. Column 2 is the side, which must be the same for every case. The layers follow.
   pure subroutine conductor_block(b)
      type(case_block), intent(inout) :: b

      call conductors(b%x(:, 3:), int(b%x(1, 2)), b%x(:b%used, 1), b%y(:b%used, 1), b%y(:b%used, 2))
   end subroutine conductor_block

   !> Make layers from a flat list that has four numbers for each: its two radii, resistivity and permeability.
   pure subroutine unpack_layers(numbers, layers)
      real(dp), intent(in) :: numbers(:)
      type(layer), intent(out) :: layers(:)
      integer :: i

      do i = 1, size(layers)
         layers(i) = layer(numbers(4*i - 3), numbers(4*i - 2), numbers(4*i - 1), numbers(4*i))
      end do
   end subroutine unpack_layers

   pure subroutine slice_rings(m, numbers, side, equal_area, n, edges, conductance, inductance) &
      bind(c, name="slice_rings")
      integer(c_int), intent(in) :: m, side, equal_area, n
      real(c_double), intent(in) :: numbers(m)
      real(c_double), intent(out) :: edges(n + 1), conductance(n), inductance(n)
      type(layer) :: layers(m/4)

      call unpack_layers(numbers, layers)
      call slice(layers, side, equal_area /= 0, edges, conductance, inductance)
   end subroutine slice_rings

   !> Solve the ladder at nf frequencies. Python lists the rings from the inside out, but ladder takes the deepest
   !> first, so a shield's rings are reversed on the way in and out.
   pure subroutine solve_rings(side, n, conductance, inductance, nf, f, r, l, kept, currents) &
      bind(c, name="solve_rings")
      integer(c_int), intent(in) :: side, n, nf
      integer(c_int), intent(in) :: kept  !! n if the rings' currents are wanted; otherwise 0
      real(c_double), intent(in) :: conductance(n), inductance(n), f(nf)
      real(c_double), intent(inout) :: r(nf), l(nf)
      complex(c_double_complex), intent(inout) :: currents(kept, nf)
      real(dp), allocatable :: shares(:, :, :)  ! left unallocated, it is an absent argument
      real(dp) :: r_block(lanes), l_block(lanes)
      integer :: deep, face, at, used, i

      deep = merge(1, n, side == outer_side)
      face = n + 1 - deep
      if (kept > 0) allocate (shares(lanes, 2, n))
      do at = 0, nf - 1, lanes
         used = min(lanes, nf - at)
         call ladder(conductance(deep:face:side), inductance(deep:face:side), &
                     f([(at + min(i, used), i=1, lanes)]), r_block, l_block, shares)
         r(at + 1:at + used) = r_block(:used)
         l(at + 1:at + used) = l_block(:used)
         if (kept == 0) cycle
         do i = 1, used
            currents(deep:face:side, at + i) = cmplx(shares(i, 1, :), shares(i, 2, :), dp)
         end do
      end do
   end subroutine solve_rings
end module shims_layers
