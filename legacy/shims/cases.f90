!> Split the cases of one call from Python into blocks, and run a kernel on each block.
module shims_cases
   use kinds, only: dp
   implicit none(type, external)
   private
   public :: run_blocks

   integer, parameter :: lanes = 128  !! the most cases in a block; it must not exceed lanes in fast_blocks

   !> A row for each case. The columns are in the order that engines/kernels.py gives.
   type, public :: case_block
      integer :: used                      !! how many rows hold a case
      real(dp), allocatable :: x(:, :)     !! inputs
      real(dp), allocatable :: y(:, :)     !! real results
      complex(dp), allocatable :: z(:, :)  !! complex results
   end type case_block

   abstract interface
      pure subroutine block_kernel(b)
         import :: case_block
         implicit none(type, external)
         type(case_block), intent(inout) :: b
      end subroutine block_kernel
   end interface

contains

   !> Run the kernel on cases first to last. Threads may share the arrays if their ranges of cases do not overlap.
   pure subroutine run_blocks(kernel, results, first, last, fixed, column, varying, wanted, reals, complexes)
      procedure(block_kernel) :: kernel
      integer, intent(in) :: results       !! how many real results the kernel has
      integer, intent(in) :: first, last
      real(dp), intent(in) :: fixed(:)     !! the inputs that all cases share
      integer, intent(in) :: column(:)     !! for each input, its column in varying; 0 if it is fixed
      real(dp), contiguous, intent(in) :: varying(:, :)
      integer, intent(in) :: wanted(:)     !! which of the real results to keep
      real(dp), contiguous, intent(inout) :: reals(:, :)
      complex(dp), contiguous, intent(inout) :: complexes(:, :)
      type(case_block) :: b
      integer :: rows, at, upto, k

      rows = min(lanes, last - first + 1)
      allocate (b%x(rows, size(fixed)), b%y(rows, results), b%z(rows, size(complexes, 2)))
      do k = 1, size(fixed)
         b%x(:, k) = fixed(k)
      end do
      do at = first, last, lanes
         upto = min(at + lanes - 1, last)
         b%used = upto - at + 1
         do k = 1, size(column)
            if (column(k) > 0) b%x(:b%used, k) = varying(at:upto, column(k))
         end do
         call kernel(b)
         do k = 1, size(wanted)
            reals(at:upto, k) = b%y(:b%used, wanted(k))
         end do
         complexes(at:upto, :) = b%z(:b%used, :)
      end do
   end subroutine run_blocks
end module shims_cases
