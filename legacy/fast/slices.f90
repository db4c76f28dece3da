!> Cut a layered conductor into Harriman's concentric rings, and find their conductances and inductances.
module fast_slices
   use fast_layers, only: layer, outer_side
   use kinds, only: dp, mu0, pi
   implicit none(type, external)
   private
   public :: slice

contains

   !> Each ring becomes a resistor at its mid-radius, and the flux between two rings an inductor.
   !> A ring that straddles two metals takes each in proportion.
   pure subroutine slice(layers, side, equal_area, edges, conductance, inductance)
      type(layer), intent(in) :: layers(:)     !! inside first
      integer, intent(in) :: side              !! outer_side or bore_side: the face towards the dielectric
      logical, intent(in) :: equal_area        !! rings of equal area if true, else of equal thickness
      real(dp), intent(out) :: edges(0:)       !! the rings' boundaries, inside first, m
      real(dp), intent(out) :: conductance(:)  !! of each ring, siemens metres
      real(dp), intent(out) :: inductance(:)   !! H/m, from each ring to the next one towards the face, or to the face
      real(dp) :: inner, outer, share
      integer :: n, k

      n = size(conductance)
      inner = layers(1)%inner
      outer = layers(size(layers))%outer
      do k = 0, n
         share = real(k, dp)/n
         edges(k) = merge(sqrt(inner**2 + share*(outer**2 - inner**2)), inner + share*(outer - inner), equal_area)
      end do
      edges([0, n]) = [inner, outer]

      do k = 1, n
         conductance(k) = metal(layers, edges(k - 1), edges(k))
         if (side == outer_side) then
            inductance(k) = flux(layers, middle(k), middle(k + 1))
         else
            inductance(k) = flux(layers, middle(k - 1), middle(k))
         end if
      end do

   contains

      !> The mid-radius of a ring. Rings 0 and n + 1 stand for the conductor's inner and outer surfaces.
      pure real(dp) function middle(ring)
         integer, intent(in) :: ring

         middle = 0.5_dp*(edges(max(ring - 1, 0)) + edges(min(ring, n)))
      end function middle
   end subroutine slice

   !> Conductance of the metal between two radii.
   pure real(dp) function metal(layers, from, to)
      type(layer), intent(in) :: layers(:)
      real(dp), intent(in) :: from, to
      real(dp) :: a, b
      integer :: i

      metal = 0
      do i = 1, size(layers)
         a = max(from, layers(i)%inner)
         b = min(to, layers(i)%outer)
         if (b > a) metal = metal + pi*(b - a)*(b + a)/layers(i)%resistivity
      end do
   end function metal

   !> Inductance of the space between two radii, by Ampere's law.
   pure real(dp) function flux(layers, from, to)
      type(layer), intent(in) :: layers(:)
      real(dp), intent(in) :: from, to
      real(dp) :: a, b
      integer :: i

      flux = log(to/from)
      do i = 1, size(layers)
         a = max(from, layers(i)%inner)
         b = min(to, layers(i)%outer)
         if (b > a) flux = flux + (layers(i)%permeability - 1)*log(b/a)
      end do
      flux = mu0/(2*pi)*flux
   end function flux
end module fast_slices
