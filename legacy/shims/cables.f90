!> Plain arrays in and out of the tuned NASA routines.
module shims_cables
   use fast_cable, only: cable, findings, lanes
   use fast_columns, only: give, take
   use kinds, only: dp
   implicit none(type, external)
   private
   public :: run_cables

   abstract interface
      pure subroutine cable_kernel(c, f)
         import :: cable, findings
         implicit none(type, external)
         type(cable), intent(in) :: c
         type(findings), intent(out) :: f
      end subroutine cable_kernel
   end interface

contains

   !> Run a tuned NASA routine on cases first to last. The arguments are those of run_blocks in cases.f90, but this
   !> copies straight between the caller's arrays and the routine's own types, which saves a copy of every value.
   pure subroutine run_cables(kernel, first, last, fixed, column, varying, wanted, reals, complexes)
      procedure(cable_kernel) :: kernel
      integer, intent(in) :: first, last, column(:), wanted(:)
      real(dp), contiguous, intent(in) :: fixed(:), varying(:, :)
      real(dp), contiguous, intent(inout) :: reals(:, :)
      complex(dp), contiguous, intent(inout) :: complexes(:, :)
      type(cable) :: c
      type(findings) :: f
      integer :: at, upto, used, k

      do k = 1, size(column)
         if (column(k) == 0) call take(c, k, 1, fixed(k:k))
      end do
      do at = first, last, lanes
         upto = min(at + lanes - 1, last)
         used = upto - at + 1
         do k = 1, size(column)
            if (column(k) > 0) call take(c, k, used, varying(at:upto, column(k)))
         end do
         call kernel(c, f)
         do k = 1, size(wanted)
            call give(f, wanted(k), used, reals(at:upto, k))
         end do
         complexes(at:upto, 1) = f%cind(:used)
         complexes(at:upto, 2) = f%ccap(:used)
      end do
   end subroutine run_cables
end module shims_cables
