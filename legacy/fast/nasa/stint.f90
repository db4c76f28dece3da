!> STINT, tuned: a coax whose walls are single layers of round strands.
module fast_stint
   use kinds, only: dp
   use fast_annulus, only: area
   use fast_cable, only: cable, findings, pi
   use fast_steps, only: coax_properties, layers, layers_of
   implicit none(type, external)
   private
   public :: stint

contains

   pure subroutine stint(c, f)
      type(cable), intent(in) :: c
      type(findings), intent(out) :: f
      type(layers) :: l

      l = layers_of(c)
      ! Names that begin with N made these integers in the listing, so they are truncated. All three counts use the
      ! inner conductor's strand diameter, whatever the other walls measure.
      f%ni = aint(2*pi*l%rad(:, 1)/c%drad)
      f%no = aint(2*pi*l%rad(:, 3)/c%drad)
      f%ns = aint(2*pi*l%rad(:, 5)/c%drad)
      f%areai = f%ni*pi*(0.5_dp*c%drad)**2
      f%areao = f%no*pi*(0.5_dp*c%drad)**2
      f%areas = f%ns*pi*(0.5_dp*c%shield)**2
      ! Dielectric fills the spaces between the strands.
      f%aread = area(l%rad(:, 1), (c%drad + c%insulation) + (l%outer_thickness + l%outer_insulation)) &
                - (f%areai + f%areao)
      ! The outer wall's fill sets the skin depth in both walls.
      f%fs = f%areao/area(l%rad(:, 3), l%outer_thickness)
      call coax_properties(c, l, f)
   end subroutine stint
end module fast_stint
