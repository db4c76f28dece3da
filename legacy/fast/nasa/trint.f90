!> TRINT, tuned: a coax of two solid-walled tubes.
module fast_trint
   use fast_annulus, only: area
   use fast_cable, only: cable, findings
   use fast_steps, only: coax_properties, layers, layers_of
   implicit none(type, external)
   private
   public :: trint

contains

   pure subroutine trint(c, f)
      type(cable), intent(in) :: c
      type(findings), intent(out) :: f
      type(layers) :: l

      l = layers_of(c)
      f%areai = area(l%rad(:, 1), c%drad)
      f%areao = area(l%rad(:, 3), l%outer_thickness)
      f%areas = area(l%rad(:, 5), c%shield)
      f%aread = area(l%rad(:, 2), c%insulation) + area(l%rad(:, 4), l%outer_insulation)
      f%fs = 1
      call coax_properties(c, l, f)
   end subroutine trint
end module fast_trint
