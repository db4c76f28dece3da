!> The steps that the listing repeats in TRINT, STINT and PRLINT.
module fast_steps
   use kinds, only: dp
   use fast_annulus, only: bore_side, log_ratio, outer_side, uniform_flux
   use fast_cable, only: cable, findings, ice_point, lanes, pi, sig
   use fast_skin, only: outer_wall, skin_effect
   implicit none(type, external)
   private
   public :: coax_radii, coax_properties, dissipate, radiate, characterise

contains

   !> RAD(1) to RAD(6) of a coax: inner conductor, dielectric, outer conductor, dielectric, shield.
   pure function coax_radii(c) result(rad)
      type(cable), intent(in) :: c
      real(dp) :: rad(lanes, 6)

      rad(:, 1) = c%radius
      rad(:, 2) = rad(:, 1) + c%drad
      rad(:, 3) = rad(:, 2) + c%insulation
      rad(:, 4) = rad(:, 3) + c%outer_thickness
      rad(:, 5) = rad(:, 4) + c%outer_insulation
      rad(:, 6) = rad(:, 5) + c%shield
   end function coax_radii

   !> All that follows from a coax's cross-sections, be its walls solid or stranded.
   pure subroutine coax_properties(c, rad, f)
      type(cable), intent(in) :: c
      real(dp), intent(in) :: rad(lanes, 6)
      type(findings), intent(inout) :: f  !! takes the four areas and fs
      real(dp), dimension(lanes) :: inner_flux, outer_flux, inner_dc, outer_dc, pwrpmi

      f%cmass = (f%areai + f%areao + f%areas)*c%cabl*c%cdens
      f%tmass = f%aread*c%cabl*c%tdens
      f%mass = f%cmass + f%tmass

      f%rdc = c%cabl*c%cres*(f%areai + f%areao)/(f%areai*f%areao)  ! the two in series
      call skin_effect(c, f%fs, rad(:, 4), f, inner_flux, outer_flux)
      if (count(c%outer_thickness /= c%drad) > 0) call outer_wall(c%outer_thickness, rad(:, 4), f%skin, outer_flux)
      call dissipate(c, f)

      ! The inner conductor's heat crosses the first dielectric; all the heat crosses the second.
      f%rlog = log_ratio(rad(:, 2), c%insulation)
      f%r5log = log_ratio(rad(:, 4), c%outer_insulation)
      pwrpmi = f%pwrpm*rad(:, 3)/(rad(:, 2) + rad(:, 3))
      f%dtemp = (pwrpmi*f%rlog + f%pwrpm*f%r5log)/(2*pi*c%ttcnd)
      call radiate(c, 2*pi*rad(:, 6), f)

      f%vmax = c%tstrng*rad(:, 2)*f%rlog
      f%vsmax = c%tstrng*rad(:, 4)*f%r5log
      f%g = 2*pi*c%tcond/f%rlog

      inner_dc = uniform_flux(rad(:, 1), c%drad, outer_side)
      outer_dc = uniform_flux(rad(:, 3), c%outer_thickness, bore_side)
      f%dcind = 2.0e-7_dp*c%cabl*(inner_dc + f%rlog + outer_dc)
      f%aindi = 2.0e-7_dp*c%cabl*merge(inner_flux, inner_dc, c%freq > 0)
      f%aindo = 2.0e-7_dp*c%cabl*merge(outer_flux, outer_dc, c%freq > 0)
      f%aindct = f%aindi + 2.0e-7_dp*c%cabl*f%rlog + f%aindo
      f%cap = 55.56e-12_dp*c%tdiel*c%cabl/f%rlog
      call characterise(c, f)
   end subroutine coax_properties

   !> The power that rmax turns into heat.
   pure subroutine dissipate(c, f)
      type(cable), intent(in) :: c
      type(findings), intent(inout) :: f

      f%power = c%volts*c%currnt
      f%condct = 1/f%rmax
      f%pwrres = f%rmax*c%currnt**2
      f%pwrrat = f%rmax*c%currnt/c%volts
      f%pwrpm = f%pwrres/c%cabl
   end subroutine dissipate

   !> The conductor's temperature, when the surface radiates pwrpm to the sink.
   pure subroutine radiate(c, perimeter, f)
      type(cable), intent(in) :: c
      real(dp), intent(in) :: perimeter(lanes)  !! of the radiating surface
      type(findings), intent(inout) :: f

      ! The listing's dc curves leave out the rise across the dielectric.
      f%dtemp = merge(f%dtemp, 0.0_dp, c%freq > 0)
      f%tradc = f%dtemp + sqrt(sqrt(((c%tsinkc + ice_point)**2)**2 + f%pwrpm/(perimeter*c%emis*sig))) - ice_point
   end subroutine radiate

   !> Characteristic impedance and admittance; the losses folded into a complex L and C.
   pure subroutine characterise(c, f)
      type(cable), intent(in) :: c
      type(findings), intent(inout) :: f
      real(dp) :: per_omega(lanes)

      f%z0 = sqrt(f%aindct/f%cap)
      f%y0 = 1/f%z0
      per_omega = 1/(2*pi*c%freq)
      f%cind = cmplx(f%aindct, -f%rmax*per_omega, dp)
      ! As in the listing, g is for one metre and cap for the whole cable. There g was always zero.
      f%ccap = cmplx(f%cap, 0 - f%g*merge(per_omega, 1.0_dp, f%g > 0), dp)
   end subroutine characterise
end module fast_steps
