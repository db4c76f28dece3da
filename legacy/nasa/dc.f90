!> TRINT, STINT or PRLINT at any frequency, 0 Hz included.
!>
!> The listing never ran at 0 Hz, where its skin depth would divide by zero. Its dc curves were by-products of the
!> calls at 10 kHz. This module makes such a call, and then puts those by-products in the place of the ac results.
module nasa_dc
   use nasa_cable, only: constants, findings
   use nasa_precision, only: rp, wp
   implicit none(type, external)
   private
   public :: at_any_frequency, routine

   abstract interface
      pure subroutine routine(rad, freq, c, f)
         import :: constants, findings, rp, wp
         implicit none(type, external)
         real(rp), intent(in) :: rad(6)
         real(wp), intent(in) :: freq
         type(constants), intent(in) :: c
         type(findings), intent(out) :: f
      end subroutine routine
   end interface

contains

   pure subroutine at_any_frequency(calculate, rad, freq, c, f)
      procedure(routine) :: calculate     !! trint, stint or prlint
      real(rp), intent(in) :: rad(6)      !! m, as that routine takes them
      real(wp), intent(in) :: freq        !! Hz, zero or more
      type(constants), intent(in) :: c
      type(findings), intent(out) :: f

      if (freq > 0) then
         call calculate(rad, freq, c, f)
      else
         call calculate(rad, 10000.0_wp, c, f)
         call keep_dc_values(c, f)
      end if
      if (c%currnt == 0) f%pwrrat = 0  ! With no current, PWRRES/POWER is 0/0, and this is its limit.
   end subroutine at_any_frequency

   !> Put the dc by-products in the place of the results that depend on frequency.
   pure subroutine keep_dc_values(c, f)
      type(constants), intent(in) :: c
      type(findings), intent(inout) :: f
      real(wp) :: infinity

      f%rac = 0
      infinity = 1/f%rac
      f%skin = infinity
      f%rmax = f%rdc
      f%condct = 1/f%rdc
      f%pwrres = f%dc_pwrres
      f%pwrrat = f%pwrres/f%power
      f%pwrpm = f%pwrres/c%cabl
      f%dtemp = 0
      f%tradc = f%dc_tradc
      f%tradk = f%dc_tradc + 273
      f%aindi = f%dindi
      f%aindo = f%dindo
      f%aindct = f%dcind
      f%z0 = sqrt(f%dcind/f%cap)
      f%y0 = sqrt(f%cap/f%dcind)
      f%cind = cmplx(f%dcind, -infinity, wp)
      f%ccap = cmplx(f%cap, merge(-infinity, 0.0_wp, f%g > 0), wp)
      ! These steps are not taken at dc.
      f%pwrpmi = 0
      f%er2r1 = 0
      f%er4r3 = 0
      f%sfx2_inner = 0
      f%sfx2_outer = 0
   end subroutine keep_dc_values
end module nasa_dc
