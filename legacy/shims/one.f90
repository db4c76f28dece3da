!> The fast path from Python for a single case. All its results come back in one array, because for one case creating
!> a NumPy array costs more than the arithmetic does.
module shims_one
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int
   use shims_dispatch, only: run_cases
   implicit none(type, external)
   private
   public :: run_one

contains

   pure subroutine run_one(kernel, inputs, fixed, nreal, wanted, ncomplex, found) bind(c, name="run_one")
      integer(c_int), intent(in) :: kernel, inputs, nreal, ncomplex, wanted(nreal)
      real(c_double), intent(in) :: fixed(inputs)
      !> The real results, the inputs again, and the two parts of each complex result
      real(c_double), intent(out) :: found(inputs + nreal + 2*ncomplex)
      integer(c_int) :: column(inputs)
      real(c_double) :: varying(1, 0)
      complex(c_double_complex) :: complexes(ncomplex)
      integer :: last

      last = nreal + inputs
      column = 0
      found(nreal + 1:last) = fixed + 0  ! This turns -0.0, whose square root is -0.0, into +0.0.
      call run_cases(kernel, 1, 1, 1, inputs, found(nreal + 1:last), column, 0, varying, &
                     nreal, wanted, found(:nreal), ncomplex, complexes)
      found(last + 1::2) = real(complexes)
      found(last + 2::2) = aimag(complexes)
   end subroutine run_one
end module shims_one
