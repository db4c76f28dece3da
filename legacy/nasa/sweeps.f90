!> The cases that the report's three main programs ran, and the tables that they filled for PLT26.
module nasa_sweeps
   use kinds, only: dp
   use nasa_cable, only: findings
   use nasa_precision, only: rp, wp
   implicit none(type, external)
   private
   public :: coax_cases, parallel_cases, record

   integer, parameter, public :: radii = 26
   real(dp), parameter, public :: walls_mm(2) = [0.5_dp, 0.2_dp]
   real(dp), parameter, public :: frequencies_khz(4) = [0.0_dp, 10.0_dp, 20.0_dp, 30.0_dp]
   real(dp), parameter, public :: gaps_mm(4) = [1.0_dp, 4.0_dp, 7.0_dp, 10.0_dp]

   integer, parameter, public :: coax_count = 3*(1 + 2*radii), parallel_count = 1 + 4*3*2*radii
   !> The kinds of plot that each main program asked of PLT26, in its order
   integer, parameter, public :: coax_plots(7) = [1, 2, 3, 4, 5, 6, 7], parallel_plots(7) = [1, 2, 8, 9, 5, 6, 7]
   real(wp), parameter :: drad(2) = [0.0005_wp, 0.0002_wp], insulation = 0.0005_wp

   !> One call of a routine, and where its results go in the tables.
   type, public :: sweep_case
      real(rp) :: rad(6)
      real(wp) :: freq
      integer :: ir1     !! inside radius, mm
      integer :: id      !! which wall
      integer :: lspace  !! which gap; 0 for a coax
   end type sweep_case

   !> The results to be plotted, in the plots' units. Each table is indexed by (radius, curve, wall). Unless noted, the
   !> four curves are those of dc, 10, 20 and 30 kHz.
   type, public :: tables
      real(dp) :: x(radii) = 0          !! inside radius, mm
      real(dp) :: y(radii, 4, 2) = 0    !! conductance
      real(dp) :: ym(radii, 3, 2) = 0   !! mass: total, copper, Teflon
      real(dp) :: yi(radii, 4, 2) = 0   !! inductance, microhenries; for parallel lines a curve is a gap
      real(dp) :: yc(radii, 4, 2) = 0   !! capacitance, microfarads; one curve for a coax, else one for each gap
      real(dp) :: yr(radii, 4, 2) = 0   !! resistance
      real(dp) :: yp(radii, 4, 2) = 0   !! power loss
      real(dp) :: yt(radii, 4, 2) = 0   !! temperature, Celsius
   end type tables

contains

   !> For TRINT and STINT alike: at each of three frequencies, one real cable and then two walls at 26 radii.
   pure function coax_cases() result(cases)
      type(sweep_case) :: cases(coax_count)
      ! The real cable is three tubes with walls of 1/16 inch, 1/8 inch apart. Its page is printed, but its entries
      ! in the tables are overwritten by the next case, which has the same indices.
      real(wp), parameter :: real_cable(6) = [0.0333375_wp, 0.034925_wp, 0.0381_wp, 0.0396875_wp, &
                                              0.0428625_wp, 0.04445_wp]
      real(rp) :: rad(6)
      integer :: ifreq, id, ir1, n

      n = 0
      do ifreq = 10000, 30000, 10000
         n = n + 1
         cases(n) = sweep_case(real_cable, ifreq, ir1=5, id=1, lspace=0)
         do id = 1, 2
            do ir1 = 5, 30
               ! The radii are double in the listing, but are built from single-precision constants.
               rad(1) = ir1*0.001_wp
               rad(2) = rad(1) + drad(id)
               rad(3) = rad(2) + insulation
               rad(4) = rad(3) + drad(id)
               rad(5) = rad(4) + insulation
               rad(6) = rad(5)  ! no shield
               n = n + 1
               cases(n) = sweep_case(rad, ifreq, ir1, id, lspace=0)
            end do
         end do
      end do
   end function coax_cases

   !> For PRLINT: one real cable, and then four gaps, three frequencies, two walls and 26 radii.
   pure function parallel_cases() result(cases)
      type(sweep_case) :: cases(parallel_count)
      ! The real coax's inner tube with its insulation, twice, with centres 4 inches apart
      real(wp), parameter :: real_cable(6) = [0.0333375_wp, 0.034925_wp, 0.0381_wp, 0.0381_wp, 0.0381_wp, 0.1016_wp]
      real(rp) :: rad(6)
      real(wp) :: space
      integer :: lspace, ifreq, id, ir1, n

      n = 1
      cases(n) = sweep_case(real_cable, 10000, ir1=5, id=1, lspace=1)
      do lspace = 1, 4
         space = real(gaps_mm(lspace), wp)*0.001_wp
         do ifreq = 10000, 30000, 10000
            do id = 1, 2
               do ir1 = 5, 30
                  rad(1) = ir1*0.001_wp
                  rad(2) = rad(1) + drad(id)
                  rad(3) = rad(2) + insulation
                  rad(4:5) = rad(3)  ! no shield
                  rad(6) = 2*rad(4) + space
                  n = n + 1
                  cases(n) = sweep_case(rad, ifreq, ir1, id, lspace)
               end do
            end do
         end do
      end do
   end function parallel_cases

   !> Enter one case in the tables. In the listing each routine ended by doing this for itself.
   pure subroutine record(t, this, f)
      type(tables), intent(inout) :: t
      type(sweep_case), intent(in) :: this
      type(findings), intent(in) :: f
      integer, parameter :: dc = 1
      integer :: ip, curve

      ip = this%ir1 - 4
      curve = dc + nint(this%freq/10000)
      associate (id => this%id)
         t%x(ip) = this%ir1
         t%ym(ip, :, id) = [f%mass, f%cmass/1000, f%tmass/1000]
         t%y(ip, [dc, curve], id) = [1/f%rdc, f%condct]
         t%yr(ip, [dc, curve], id) = [f%rdc, f%rmax]
         t%yp(ip, [dc, curve], id) = [f%dc_pwrres, f%pwrres]
         t%yt(ip, [dc, curve], id) = [f%dc_tradc, f%tradc]
         if (this%lspace == 0) then
            t%yi(ip, [dc, curve], id) = [f%dcind, f%aindct]*1.0e6_wp
            t%yc(ip, 1, id) = f%cap*1.0e6_wp
         else
            ! Slip: each frequency overwrites the one before, so the plotted inductance is that at 30 kHz.
            t%yi(ip, this%lspace, id) = f%aindct*1.0e6_wp
            t%yc(ip, this%lspace, id) = f%cap*1.0e6_wp
         end if
      end associate
   end subroutine record
end module nasa_sweeps
