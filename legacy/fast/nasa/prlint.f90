!> PRLINT, tuned: two insulated tubes side by side.
module fast_prlint
   use kinds, only: dp
   use fast_annulus, only: area, log_ratio, outer_side, uniform_flux
   use fast_cable, only: cable, findings, lanes, pi
   use fast_skin, only: skin_effect
   use fast_steps, only: characterise, dissipate, radiate
   implicit none(type, external)
   private
   public :: prlint

contains

   pure subroutine prlint(c, f)
      type(cable), intent(in) :: c
      type(findings), intent(out) :: f
      real(dp), dimension(lanes) :: rad2, rad3, rad4, flux, flux_dc, no_outer_wall, apart

      rad2 = c%radius + c%drad
      rad3 = rad2 + c%insulation
      rad4 = rad3 + c%shield
      f%centres = 2*rad4 + c%space

      f%areai = area(c%radius, c%drad)
      f%areas = area(rad3, c%shield)
      f%aread = area(rad2, c%insulation)
      f%cmass = 2*(f%areai + f%areas)*c%cabl*c%cdens
      f%tmass = 2*f%aread*c%cabl*c%tdens
      f%mass = f%cmass + f%tmass

      ! Each tube is treated as if alone: there is no proximity effect.
      f%rdc = 2*c%cabl*c%cres/f%areai
      f%fs = 1
      call skin_effect(c, f%fs, rad2, f, flux, no_outer_wall)
      call dissipate(c, f)

      f%rlog = log_ratio(rad2, c%insulation)
      f%dtemp = f%pwrpm*f%rlog/(4*pi*c%ttcnd)
      call radiate(c, 4*pi*rad4, f)
      f%vmax = c%tstrng*rad2*f%rlog
      f%g = pi*c%tcond/f%rlog

      ! arcosh(centres/(2 rad2)), from the distance between the metal surfaces
      apart = 2*(c%insulation + c%shield) + c%space
      f%dcosh = log_ratio(2*rad2, apart + sqrt(apart*(apart + 4*rad2)))

      ! The listing has no dc inductance for parallel lines; the report's text gives this one.
      flux_dc = uniform_flux(c%radius, c%drad, outer_side)
      f%dcind = 4.0e-7_dp*c%cabl*(flux_dc + f%dcosh)
      f%aindi = 2.0e-7_dp*c%cabl*merge(flux, flux_dc, c%freq > 0)
      f%aindct = 2*f%aindi + 4.0e-7_dp*c%cabl*f%dcosh
      ! The text's formula includes the permittivity. The listing's does not.
      f%cap = 27.78e-12_dp*c%cabl/f%dcosh
      call characterise(c, f)
      f%fmag = 2.0e-7_dp*c%currnt**2/f%centres
   end subroutine prlint
end module fast_prlint
