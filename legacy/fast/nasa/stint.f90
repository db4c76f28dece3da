!> STINT, tuned: a coax whose walls are single layers of round strands.
module fast_stint
   use kinds, only: dp
   use fast_annulus, only: area
   use fast_cable, only: cable, findings, lanes, pi
   use fast_steps, only: coax_properties, coax_radii
   implicit none(type, external)
   private
   public :: stint

contains

   pure subroutine stint(c, f)
      type(cable), intent(in) :: c
      type(findings), intent(out) :: f
      real(dp) :: rad(lanes, 6)

      rad = coax_radii(c)
      ! Names that begin with N made these integers in the listing, so they are truncated. The shield's
      ! count too is by the conductors' strand, whatever its own.
      f%ni = aint(2*pi*rad(:, 1)/c%drad)
      f%no = aint(2*pi*rad(:, 3)/c%drad)
      f%ns = aint(2*pi*rad(:, 5)/c%drad)
      f%areai = f%ni*pi*(0.5_dp*c%drad)**2
      f%areao = f%no*pi*(0.5_dp*c%drad)**2
      f%areas = f%ns*pi*(0.5_dp*c%shield)**2
      ! Dielectric fills the spaces between the strands.
      f%aread = area(rad(:, 1), (c%drad + c%insulation) + (c%outer_thickness + c%outer_insulation)) &
                - (f%areai + f%areao)
      ! The outer wall's fill sets the skin depth in both walls.
      f%fs = f%areao/area(rad(:, 3), c%outer_thickness)
      call coax_properties(c, rad, f)
   end subroutine stint
end module fast_stint
