!> The report's skin effect: a current density that decays exponentially into the wall and keeps its phase.
module fast_skin
   use kinds, only: dp
   use fast_cable, only: cable, findings, lanes
   implicit none(type, external)
   private
   public :: outer_wall, skin_effect

   integer, parameter :: strips = 50

contains

   !> Skin depth and resistance, and the integrals of FX**2/x across the walls by the listing's
   !> 50-strip midpoint rule. FX is the share of the current that links the flux at radius x.
   !> Both walls are taken to be as thick as the inner one.
   pure subroutine skin_effect(c, fill, rad4, f, inner_flux, outer_flux)
      type(cable), intent(in) :: c
      real(dp), intent(in) :: fill(lanes)          !! share of the wall that is metal
      real(dp), intent(in) :: rad4(lanes)          !! outside radius of the outer wall
      type(findings), intent(inout) :: f           !! rdc is read; skin, rac and rmax are set
      real(dp), intent(out) :: inner_flux(lanes), outer_flux(lanes)
      real(dp), dimension(lanes) :: depths, h, h100, slope, whole

      f%skin = 503*sqrt(c%cres/(fill*c%freq))
      depths = c%drad/f%skin
      f%rac = f%rdc*depths

      call powers(depths, h, h100, slope, whole)
      f%rmax = f%rdc*(2*strips)/(slope*whole)   ! RAC/(1 - exp(-depths))
      call midpoint_sums(c%drad, c%radius + c%drad, rad4, h, h100, whole, inner_flux, outer_flux)
   end subroutine skin_effect

   !> The integral of FX**2/x across an outer wall whose thickness differs from the inner wall's.
   pure subroutine outer_wall(thickness, rad4, skin, outer_flux)
      real(dp), intent(in) :: thickness(lanes), rad4(lanes), skin(lanes)
      real(dp), intent(out) :: outer_flux(lanes)
      real(dp), dimension(lanes) :: h, h100, slope, whole, unused

      call powers(thickness/skin, h, h100, slope, whole)
      call midpoint_sums(thickness, rad4, rad4, h, h100, whole, unused, outer_flux)
   end subroutine outer_wall

   !> The listing took an exponential for each strip, but all of them are powers of h, the decay over half a strip.
   !> This gives h, h100 = h**100, slope as in decay, and whole = 1 + h + ... + h**99. Then 1 - exp(-depths) is
   !> (1 - h) whole, which can be found without cancellation.
   pure subroutine powers(depths, h, h100, slope, whole)
      real(dp), intent(in) :: depths(lanes)  !! the wall's thickness in skin depths
      real(dp), dimension(lanes), intent(out) :: h, h100, slope, whole
      real(dp), dimension(lanes) :: h4, h20

      call decay(depths*(0.5_dp/strips), h, slope)
      h4 = (h**2)**2
      h20 = h4*(h4**2)**2
      h100 = h20*(h20**2)**2
      whole = (1 + h)*(1 + h**2)*five_powers(h4)*five_powers(h20)
   end subroutine powers

   !> The midpoint sums of FX**2/x for two walls of equal thickness, with outside radii rad2 and rad4. Counted from the
   !> dielectric, their strips have the same values of FX, so one loop serves both.
   pure subroutine midpoint_sums(thickness, rad2, rad4, h, h100, whole, inner_flux, outer_flux)
      real(dp), dimension(lanes), intent(in) :: thickness, rad2, rad4, h, h100, whole
      real(dp), intent(out) :: inner_flux(lanes), outer_flux(lanes)
      real(dp), dimension(lanes) :: fx, ratio, drop, di, dx, xi, xo, top_i, top_o, low_i, low_o
      integer, parameter :: together = 10  ! strips summed in registers before the sums go back to memory
      integer :: group, strip, i

      drop = h100/whole
      fx = h - drop
      ratio = h**2
      drop = drop*(1 + h)
      ! Radii are in units of each wall's outside radius, and each sum is kept as one fraction
      ! top/low, which saves a division for each strip.
      di = thickness/(strips*rad2)
      dx = thickness/(strips*rad4)
      xi = 1 - 0.5_dp*di
      xo = 1 - (strips - 0.5_dp)*dx
      top_i = 0
      top_o = 0
      low_i = 1
      low_o = 1
      do group = 1, strips/together
         do i = 1, lanes
            do strip = 1, together
               top_i(i) = top_i(i)*xi(i) + fx(i)**2*low_i(i)
               top_o(i) = top_o(i)*xo(i) + fx(i)**2*low_o(i)
               low_i(i) = low_i(i)*xi(i)
               low_o(i) = low_o(i)*xo(i)
               xi(i) = xi(i) - di(i)
               xo(i) = xo(i) + dx(i)
               fx(i) = fx(i)*ratio(i) - drop(i)
            end do
         end do
      end do
      inner_flux = di*top_i/low_i
      outer_flux = dx*top_o/low_o
   end subroutine midpoint_sums

   !> h = exp(-s) and slope = (1 - h)/s, which is 1 at s = 0.
   pure subroutine decay(s, h, slope)
      real(dp), intent(in) :: s(lanes)
      real(dp), intent(out) :: h(lanes), slope(lanes)
      integer :: i, k
      integer, parameter :: terms = 9           ! The first term dropped is under 1e-17, for s up to reach.
      real(dp), parameter :: reach = 0.0625_dp  ! For larger s the exponential itself is used.
      real(dp), parameter :: series(terms) = [(1/gamma(k + 1.0_dp), k=1, terms)]

      do i = 1, lanes
         slope(i) = series(terms)
         do k = terms - 1, 1, -1
            slope(i) = series(k) - slope(i)*s(i)
         end do
      end do
      h = 1 - s*slope
      if (count(s > reach) == 0) return
      where (s > reach)
         h = exp(-s)
         slope = (1 - h)/s
      end where
   end subroutine decay

   !> 1 + q + q**2 + q**3 + q**4
   elemental real(dp) function five_powers(q)
      real(dp), intent(in) :: q

      five_powers = 1 + q*(1 + q*(1 + q*(1 + q)))
   end function five_powers
end module fast_skin
