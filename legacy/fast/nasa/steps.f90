!> The steps that the listing repeats in TRINT, STINT and PRLINT.
module fast_steps
   use kinds, only: dp
   use fast_annulus, only: bore_side, log_ratio, outer_side, uniform_flux
   use fast_cable, only: as_inner, cable, findings, ice_point, lanes, pi, sig
   use fast_skin, only: outer_wall, skin_effect
   implicit none(type, external)
   private
   public :: layers_of, coax_properties, dissipate, radiate, characterise

   !> The geometry of a coax.
   type, public :: layers
      real(dp) :: rad(lanes, 6)  !! RAD(1) to RAD(6): inside and outside of the inner conductor, the outer, the shield
      real(dp) :: outer_thickness(lanes), outer_insulation(lanes)
   end type layers

contains

   !> As in the report's programs, an outer layer that has not been set is as thick as the inner one.
   pure function layers_of(c) result(l)
      type(cable), intent(in) :: c
      type(layers) :: l

      l%outer_thickness = merge(c%drad, c%outer_thickness, c%outer_thickness == as_inner)
      l%outer_insulation = merge(c%insulation, c%outer_insulation, c%outer_insulation == as_inner)
      l%rad(:, 1) = c%radius
      l%rad(:, 2) = l%rad(:, 1) + c%drad
      l%rad(:, 3) = l%rad(:, 2) + c%insulation
      l%rad(:, 4) = l%rad(:, 3) + l%outer_thickness
      l%rad(:, 5) = l%rad(:, 4) + l%outer_insulation
      l%rad(:, 6) = l%rad(:, 5) + c%shield
   end function layers_of

   !> All the remaining results of a coax, solid or stranded, once its cross-sectional areas are known.
   pure subroutine coax_properties(c, l, f)
      type(cable), intent(in) :: c
      type(layers), intent(in) :: l
      type(findings), intent(inout) :: f  !! The four areas and fs must be set already.
      real(dp), dimension(lanes) :: inner_flux, outer_flux, inner_dc, outer_dc, pwrpmi

      f%cmass = (f%areai + f%areao + f%areas)*c%cabl*c%cdens
      f%tmass = f%aread*c%cabl*c%tdens
      f%mass = f%cmass + f%tmass

      f%rdc = c%cabl*c%cres*(f%areai + f%areao)/(f%areai*f%areao)  ! the two in series
      call skin_effect(c, f%fs, l%rad(:, 4), f, inner_flux, outer_flux)
      if (count(l%outer_thickness /= c%drad) > 0) call outer_wall(l%outer_thickness, l%rad(:, 4), f%skin, outer_flux)
      call dissipate(c, f)

      ! The inner conductor's heat crosses the first dielectric; all the heat crosses the second.
      f%rlog = log_ratio(l%rad(:, 2), c%insulation)
      f%r5log = log_ratio(l%rad(:, 4), l%outer_insulation)
      pwrpmi = f%pwrpm*l%rad(:, 3)/(l%rad(:, 2) + l%rad(:, 3))
      f%dtemp = (pwrpmi*f%rlog + f%pwrpm*f%r5log)/(2*pi*c%ttcnd)
      call radiate(c, 2*pi*l%rad(:, 6), f)

      f%vmax = c%tstrng*l%rad(:, 2)*f%rlog
      f%vsmax = c%tstrng*l%rad(:, 4)*f%r5log
      f%g = 2*pi*c%tcond/f%rlog

      inner_dc = uniform_flux(l%rad(:, 1), c%drad, outer_side)
      outer_dc = uniform_flux(l%rad(:, 3), l%outer_thickness, bore_side)
      f%dcind = 2.0e-7_dp*c%cabl*(inner_dc + f%rlog + outer_dc)
      f%aindi = 2.0e-7_dp*c%cabl*merge(inner_flux, inner_dc, c%freq > 0)
      f%aindo = 2.0e-7_dp*c%cabl*merge(outer_flux, outer_dc, c%freq > 0)
      f%aindct = f%aindi + 2.0e-7_dp*c%cabl*f%rlog + f%aindo
      f%cap = 55.56e-12_dp*c%tdiel*c%cabl/f%rlog
      call characterise(c, f)
   end subroutine coax_properties

   !> The conductance and the power loss that follow from the resistance, rmax.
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

   !> The characteristic impedance and admittance, which ignore the losses, and the complex L and C, which include them.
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
