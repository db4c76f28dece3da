!> The floating-point kinds, and exact constants for the routines that do not keep a source's own rounded ones.
module kinds
   use, intrinsic :: iso_fortran_env, only: real64, real128
   implicit none(type, external)
   private

   integer, parameter, public :: dp = real64
   integer, parameter, public :: qp = real128  !! not every compiler can compute in it; meson.build finds out

   real(dp), parameter, public :: pi = acos(-1.0_dp)
   real(dp), parameter, public :: mu0 = 4.0e-7_dp*pi  !! H/m, as all five sources take it
   complex(dp), parameter, public :: j = (0.0_dp, 1.0_dp)
end module kinds
