!> Solve the circuit of Harriman's rings. His paper inverts the circuit's matrix, in O(N**3) operations. But the circuit
!> is a ladder network, so one pass from the deepest ring to the face gives the impedance, and one pass back gives the
!> currents. The face is the conductor's surface towards the dielectric.
module fast_ladder
   use fast_layers, only: vanishing_omega
   use kinds, only: dp, pi
   implicit none(type, external)
   private
   public :: ladder

   !> How many frequencies are solved together. Each ring depends on the one before, so the loops can be vectorised
   !> only across frequencies.
   integer, parameter, public :: lanes = 16

contains

   pure subroutine ladder(conductance, inductance, f, r, l, currents)
      real(dp), intent(in) :: conductance(:)  !! of each ring, the deepest first
      real(dp), intent(in) :: inductance(:)   !! from each ring to the next, the last to the face
      real(dp), intent(in) :: f(lanes)        !! Hz, zero or more
      real(dp), intent(out) :: r(lanes)       !! ohms per metre
      real(dp), intent(out) :: l(lanes)       !! henries per metre, within the conductor
      !> Each ring's share of the conductor's current, indexed by (frequency, real or imaginary part, ring)
      real(dp), intent(out), optional :: currents(lanes, 2, size(conductance))
      ! Complex numbers are kept as two reals so that the lanes vectorise.
      real(dp), dimension(lanes) :: omega, g, b, x, re, im, norm, e_re, e_im
      integer :: k

      omega = max(2*pi*f, vanishing_omega)
      g = 0
      b = 0
      do k = 1, size(conductance)
         ! Add ring k's conductance in parallel with the admittance g + j b, and then its reactance x in series.
         g = g + conductance(k)
         x = omega*inductance(k)
         re = 1 - x*b
         im = x*g
         norm = 1/(re**2 + im**2)
         b = (b*re - g*im)*norm
         g = g*norm
         if (present(currents)) then  ! Until the second pass, it holds this ring's voltage over the next one's.
            currents(:, 1, k) = re*norm
            currents(:, 2, k) = -im*norm
         end if
      end do
      norm = 1/(g**2 + b**2)
      e_re = g*norm
      e_im = -b*norm
      r = e_re
      l = e_im/omega
      if (.not. present(currents)) return

      e_im = merge(e_im, 0.0_dp, f > 0)
      do k = size(conductance), 1, -1
         im = merge(currents(:, 2, k), 0.0_dp, f > 0)
         re = e_re*currents(:, 1, k) - e_im*im
         e_im = e_re*im + e_im*currents(:, 1, k)
         e_re = re
         currents(:, 1, k) = conductance(k)*e_re
         currents(:, 2, k) = conductance(k)*e_im
      end do
   end subroutine ladder
end module fast_ladder
