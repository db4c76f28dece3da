!> TRINT, tuned: a coax of two solid-walled tubes.
module fast_trint
   use kinds, only: dp
   use fast_annulus, only: area
   use fast_cable, only: cable, findings, lanes
   use fast_steps, only: coax_properties, coax_radii
   implicit none(type, external)
   private
   public :: trint

contains

   pure subroutine trint(c, f)
      type(cable), intent(in) :: c
      type(findings), intent(out) :: f
      real(dp) :: rad(lanes, 6)

      rad = coax_radii(c)
      f%areai = area(rad(:, 1), c%drad)
      f%areao = area(rad(:, 3), c%outer_thickness)
      f%areas = area(rad(:, 5), c%shield)
      f%aread = area(rad(:, 2), c%insulation) + area(rad(:, 4), c%outer_insulation)
      f%fs = 1
      call coax_properties(c, rad, f)
   end subroutine trint
end module fast_trint
