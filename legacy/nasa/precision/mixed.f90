!> The listing's own mix of single and double precision: the engine "legacy-single".
!>
!> This folder has three versions of this module. A build takes one, and the routines stay as they are.
module nasa_precision
   use, intrinsic :: iso_fortran_env, only: real32, real64
   implicit none(type, external)
   private

   integer, parameter, public :: wp = real32  !! every real that the listing left undeclared
   integer, parameter, public :: rp = real64  !! RAD, R2R1 and R4R3, which it declared DOUBLE PRECISION
end module nasa_precision
