!> The one door for routines that work case by case: any number of cases cross into Fortran in one call.
module shims_cases
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int
   use exact_layers, only: conductor, layer
   use kinds, only: dp
   use nasa_sweeps, only: parallel
   use nbs_line, only: centre_diameter
   use shims_layers, only: unpack_layers
   use shims_nasa, only: run_cables
   use shims_nbs, only: air_line_case, kelvin_case
   implicit none(type, external)
   private
   public :: run_cases

   ! Kernels 1 to 3 are the NASA configurations.
   integer, parameter :: by_stratton = 4, by_russell = 5, centre = 6, kelvin = 7
   integer, parameter :: lanes = 64, most_reals = 12, most_complexes = 4

contains

   !> Work cases first to last of n. Threads may share the arrays if their ranges differ.
   pure subroutine run_cases(kernel, first, last, n, inputs, fixed, column, columns, varying, &
                             nreal, wanted, reals, ncomplex, complexes) bind(c, name="run_cases")
      integer(c_int), intent(in) :: kernel, first, last, n, inputs, columns, nreal, ncomplex
      real(c_double), intent(in) :: fixed(inputs)        !! the inputs that all cases share
      integer(c_int), intent(in) :: column(inputs)       !! where in varying an input is; 0 if it is fixed
      real(c_double), intent(in) :: varying(n, columns)
      integer(c_int), intent(in) :: wanted(nreal)        !! which of the kernel's real results to keep
      real(c_double), intent(inout) :: reals(n, nreal)
      complex(c_double_complex), intent(inout) :: complexes(n, ncomplex)
      real(dp) :: x(lanes, inputs), y(lanes, most_reals)
      complex(dp) :: z(lanes, most_complexes)
      integer :: at, used, k

      if (kernel <= parallel) then
         call run_cables(kernel, first, last, n, fixed, column, varying, wanted, reals, complexes)
         return
      end if

      x = spread(fixed, 1, lanes)
      do at = first, last, lanes
         used = min(lanes, last - at + 1)
         do k = 1, inputs
            if (column(k) > 0) x(:used, k) = varying(at:at + used - 1, column(k))
         end do
         call run_block(kernel, used, inputs, x, y, z)
         do k = 1, nreal
            reals(at:at + used - 1, k) = y(:used, wanted(k))
         end do
         complexes(at:at + used - 1, :) = z(:used, :ncomplex)
      end do
   end subroutine run_cases

   pure subroutine run_block(kernel, used, inputs, x, y, z)
      integer, intent(in) :: kernel, used, inputs
      real(dp), intent(in) :: x(lanes, inputs)
      real(dp), intent(inout) :: y(lanes, most_reals)
      complex(dp), intent(inout) :: z(lanes, most_complexes)
      type(layer) :: layers(inputs/4)
      integer :: i

      select case (kernel)
      case (by_stratton, by_russell)
         do i = 1, used
            call air_line_case(kernel == by_russell, x(i, :), y(i, :))
         end do
      case (centre)
         y(:used, 1) = centre_diameter(x(:used, 1), x(:used, 2), x(:used, 3))
      case (kelvin)
         do i = 1, used
            call kelvin_case(x(i, 1), x(i, 2), z(i, :))
         end do
      case default  ! a layered conductor: frequency, side, then the layers
         do i = 1, used
            call unpack_layers(x(i, 3:), layers)
            call conductor(layers, int(x(i, 2)), x(i, 1), y(i, 1), y(i, 2))
         end do
      end select
   end subroutine run_block
end module shims_cases
