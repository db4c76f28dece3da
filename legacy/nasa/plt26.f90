!> PLT26: the nine kinds of plot, each of 26 points a curve.
!>
!> The original drove a graphics package that existed only at Lewis. This one makes the same choices of
!> curves, ranges and symbols, and hands them back to be drawn.
module nasa_plt26
   use kinds, only: dp
   use nasa_sweeps, only: frequencies_khz, gaps_mm, radii, tables, walls_mm
   implicit none(type, external)
   private
   public :: plt26

   integer, parameter, public :: most_curves = 8

   type, public :: plot
      integer :: curves                    !! how many of the columns below are in use
      real(dp) :: x(radii)
      real(dp) :: y(radii, most_curves)
      real(dp) :: limits(4)                !! left, right, bottom, top
      integer :: symbol(most_curves)       !! 1 square, 2 circle, 3 triangle, 4 diamond
      logical :: filled(most_curves)
      real(dp) :: wall(most_curves)        !! mm
      real(dp) :: legend(most_curves)      !! kHz, or the gap in mm; 0 where neither applies
   end type plot

contains

   pure subroutine plt26(t, k, p)
      type(tables), intent(in) :: t  !! as the sweep left them
      integer, intent(in) :: k       !! the kind of plot, 1 to 9
      type(plot), intent(out) :: p
      real(dp), parameter :: none(3) = 0

      select case (k)
      case (1)  ! conductance
         p = family(t%x, t%y, frequencies_khz, 100.0_dp)
      case (2)  ! mass
         p = family(t%x, t%ym, none, 100.0_dp)
      case (3)  ! inductance of a coax
         p = family(t%x, t%yi, frequencies_khz, 2.0_dp)
      case (4)  ! capacitance of a coax, the same at every frequency
         p = family(t%x, t%yc(:, 1:1, :), none(:1), 0.5_dp)
      case (5)  ! resistance
         p = family(t%x, t%yr, frequencies_khz, 0.5_dp)
      case (6)  ! power loss
         p = family(t%x, t%yp, frequencies_khz, 5000.0_dp)
      case (7)  ! temperature
         p = family(t%x, t%yt, frequencies_khz, 250.0_dp)
      case (8)  ! inductance of parallel lines
         p = family(t%x, t%yi, gaps_mm, 30.0_dp)
      case default  ! 9: capacitance of parallel lines
         p = family(t%x, t%yc, gaps_mm, 0.0075_dp)
      end select
   end subroutine plt26

   !> The thick wall's curves with open symbols, then the thin wall's with filled ones.
   !> That follows the printed legends: the listing itself asks for consecutive symbol codes.
   pure function family(x, y, legend, top) result(p)
      real(dp), intent(in) :: x(radii)
      real(dp), intent(in) :: y(:, :, :)  !! (radius, curve, wall)
      real(dp), intent(in) :: legend(:)   !! what tells one curve from the next
      real(dp), intent(in) :: top         !! where the report's axis ends
      type(plot) :: p
      integer :: id, i, n

      p = plot(0, x, 0, 0, 0, .false., 0, 0)
      do id = 1, size(walls_mm)
         do i = 1, size(legend)
            n = p%curves + 1
            p%curves = n
            p%y(:, n) = y(:, i, id)
            p%symbol(n) = i
            p%filled(n) = id == 2
            p%wall(n) = walls_mm(id)
            p%legend(n) = legend(i)
         end do
      end do
      ! Unlike the original's, the axis grows by tenths until it holds every point.
      p%limits = [x(1), x(radii), 0.0_dp, top*max(10, ceiling(10*maxval(y)/top))/10]
   end function family
end module nasa_plt26
