!> Area, logarithm and dc inductance of a ring, in forms that avoid cancellation when the ring is thin.
!>
!> The listing subtracted nearly equal radii, and so held them in double precision. These take the
!> thickness itself, and are algebraically the same.
module fast_annulus
   use kinds, only: dp
   use fast_cable, only: lanes, pi
   implicit none(type, external)
   private
   public :: area, log_ratio, uniform_flux

   real(dp), parameter, public :: bore_side = -1.0_dp, outer_side = 1.0_dp

contains

   !> pi ((r + t)**2 - r**2)
   pure function area(r, t)
      real(dp), intent(in) :: r(lanes)  !! inside radius
      real(dp), intent(in) :: t(lanes)  !! thickness
      real(dp) :: area(lanes)

      area = pi*t*(2*r + t)
   end function area

   !> ln((r + t)/r)
   pure function log_ratio(r, t)
      real(dp), intent(in) :: r(lanes), t(lanes)
      real(dp) :: log_ratio(lanes)
      real(dp) :: y(lanes), tail(lanes)

      call split_logarithm(r, t, y, tail)
      log_ratio = 2*y*(1 + y**2*tail)
   end function log_ratio

   !> The integral of FX**2/x across a wall of uniform current density: the listing's DINDI and DINDO
   !> without their factor 2e-7 CABL.
   pure function uniform_flux(r, t, side)
      real(dp), intent(in) :: r(lanes), t(lanes)
      real(dp), intent(in) :: side  !! outer_side or bore_side: the wall's face towards the dielectric
      real(dp) :: uniform_flux(lanes)
      real(dp) :: y(lanes), tail(lanes)

      call split_logarithm(r**2, t*(2*r + t), y, tail)
      uniform_flux = 0.25_dp*y*(1 + (1 - side*y)**2*tail)
   end function uniform_flux

   !> Write ln((a + d)/a) as 2 artanh(y) = 2 y + 2 y**3 tail.
   pure subroutine split_logarithm(a, d, y, tail)
      real(dp), intent(in) :: a(lanes), d(lanes)
      real(dp), intent(out) :: y(lanes), tail(lanes)
      integer :: i, k
      integer, parameter :: terms = 9            ! The first term dropped is under 1e-17, for y up to reach.
      real(dp), parameter :: reach = 0.125_dp    ! For larger y the logarithm itself is used.
      real(dp), parameter :: series(terms) = [(1.0_dp/(2*k + 1), k=1, terms)]

      y = d/(2*a + d)
      do i = 1, lanes
         tail(i) = series(terms)
         do k = terms - 1, 1, -1
            tail(i) = tail(i)*y(i)**2 + series(k)
         end do
      end do
      if (count(y > reach) == 0) return
      where (y > reach) tail = (0.5_dp*log(1 + d/a) - y)/y**3
   end subroutine split_logarithm
end module fast_annulus
