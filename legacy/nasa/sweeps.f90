!> The report's three main programs: the tables that they filled for PLT26.
module nasa_sweeps
   use kinds, only: dp
   use nasa_cable, only: cable, findings, lanes
   use nasa_prlint, only: prlint
   use nasa_stint, only: stint
   use nasa_trint, only: trint
   implicit none(type, external)
   private
   public :: calculate, sweep

   integer, parameter, public :: coax = 1, stranded = 2, parallel = 3
   integer, parameter, public :: radii = 26
   real(dp), parameter, public :: walls_mm(2) = [0.5_dp, 0.2_dp]
   real(dp), parameter, public :: frequencies_khz(4) = [0.0_dp, 10.0_dp, 20.0_dp, 30.0_dp]
   real(dp), parameter, public :: gaps_mm(4) = [1.0_dp, 4.0_dp, 7.0_dp, 10.0_dp]

   !> Each table is (radius, curve, wall), in the plotted unit. A curve is a frequency unless noted.
   type, public :: tables
      real(dp) :: x(radii)          !! inside radius, mm
      real(dp) :: y(radii, 4, 2)    !! conductance
      real(dp) :: ym(radii, 3, 2)   !! mass: total, copper, Teflon
      real(dp) :: yi(radii, 4, 2)   !! inductance, microhenries; for parallel lines a curve is a gap
      real(dp) :: yc(radii, 4, 2)   !! capacitance, microfarads; likewise
      real(dp) :: yr(radii, 4, 2)   !! resistance
      real(dp) :: yp(radii, 4, 2)   !! power loss
      real(dp) :: yt(radii, 4, 2)   !! temperature, Celsius
   end type tables

contains

   !> The one difference between the main programs: which routine they call.
   pure subroutine calculate(configuration, c, f)
      integer, intent(in) :: configuration
      type(cable), intent(in) :: c
      type(findings), intent(out) :: f

      select case (configuration)
      case (coax)
         call trint(c, f)
      case (stranded)
         call stint(c, f)
      case default
         call prlint(c, f)
      end select
   end subroutine calculate

   !> Radii of 5 to 30 mm, two walls, dc and three frequencies and, for parallel lines, four gaps.
   !> Each main program also began with one large cable, whose entries the sweep then overwrote.
   pure subroutine sweep(configuration, t)
      integer, intent(in) :: configuration  !! coax, stranded or parallel
      type(tables), intent(out) :: t
      type(cable) :: c
      type(findings) :: f
      integer :: i, lspace, ifreq, id, curve

      c%radius = [(min(i, radii) + 4, i=1, lanes)]*0.001_dp
      t%x = [(i + 4, i=1, radii)]
      do lspace = 1, merge(size(gaps_mm), 1, configuration == parallel)
         c%space = gaps_mm(lspace)/1000
         do ifreq = 1, size(frequencies_khz)
            c%freq = frequencies_khz(ifreq)*1000
            ! Parallel lines keep L and C by gap, so the last frequency, 30 kHz, is the one plotted.
            curve = merge(lspace, ifreq, configuration == parallel)
            do id = 1, size(walls_mm)
               c%drad = walls_mm(id)/1000
               call calculate(configuration, c, f)
               t%ym(:, :, id) = reshape([f%mass(:radii), f%cmass(:radii), f%tmass(:radii)], [radii, 3])
               t%yi(:, curve, id) = f%aindct(:radii)*1.0e6_dp
               t%yc(:, curve, id) = f%cap(:radii)*1.0e6_dp
               t%y(:, ifreq, id) = f%condct(:radii)
               t%yr(:, ifreq, id) = f%rmax(:radii)
               t%yp(:, ifreq, id) = f%pwrres(:radii)
               t%yt(:, ifreq, id) = f%tradc(:radii)
            end do
         end do
      end do
   end subroutine sweep
end module nasa_sweeps
