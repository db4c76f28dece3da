!> Tools for evaluating a function on a block of arguments at a time.
!>
!> A long formula for one argument is slow, because each step waits for the one before and branches are mispredicted.
!> So the Bessel routines first pick out the arguments that need the same formula, and then evaluate it for all of
!> them in short loops, which vectorise. No result depends on the other arguments in its block.
module fast_blocks
   use kinds, only: dp, pi
   implicit none(type, external)
   private
   public :: pick, rotations

   integer, parameter, public :: lanes = 128  !! the most arguments in a block

   !> A subset of a block, as the indices at(1:count).
   type, public :: selection
      integer :: count
      integer :: at(lanes)
   end type selection

contains

   !> Split the indices 1 to n into those where holds is true and the others. The loop has no branch to mispredict.
   pure subroutine pick(n, holds, chosen, others)
      integer, intent(in) :: n
      logical, intent(in) :: holds(n)
      type(selection), intent(out) :: chosen, others
      integer :: i, found

      found = 0
      do i = 1, n
         chosen%at(found + 1) = i
         others%at(i - found) = i
         found = found + merge(1, 0, holds(i))
      end do
      chosen%count = found
      others%count = n - found
   end subroutine pick

   !> turn = exp(j angle), with an error no larger than the rounding of the angle. Unlike the intrinsic cos and sin,
   !> this vectorises.
   pure subroutine rotations(n, angle, turn)
      integer, intent(in) :: n
      real(dp), intent(in) :: angle(n)  !! from 0 to 3e9
      complex(dp), intent(out) :: turn(n)
      ! Pi is split in two for the range reduction. The head has so few bits that its product with half_turns is exact.
      real(dp), parameter :: pi_head = 3.141592502593994140625_dp, pi_tail = 1.5099579909783765e-7_dp
      integer :: i, k, half_turns
      integer, parameter :: terms = 11  ! of each Taylor series; the first one dropped is under 2e-17
      real(dp), parameter :: cosine(terms) = [(1/gamma(2*k - 1.0_dp), k=1, terms)]
      real(dp), parameter :: sine(terms) = [(1/gamma(2.0_dp*k), k=1, terms)]
      real(dp) :: rest, c, s, flip

      do i = 1, n
         half_turns = int(angle(i)*(1/pi) + 0.5_dp)
         rest = (angle(i) - half_turns*pi_head) - half_turns*pi_tail
         c = cosine(terms)
         s = sine(terms)
         do k = terms - 1, 1, -1
            c = cosine(k) - c*rest**2
            s = sine(k) - s*rest**2
         end do
         flip = 1 - 2*iand(half_turns, 1)
         turn(i) = cmplx(flip*c, flip*rest*s, dp)
      end do
   end subroutine rotations
end module fast_blocks
