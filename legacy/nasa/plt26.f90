!> PLT26: the nine kinds of plot, each of 26 points a curve.
!>
!> The original drove a graphics package that existed only at NASA's Lewis Research Center. This one makes the same
!> choices of curves, ranges, symbols and words, and returns them for its caller to draw.
module nasa_plt26
   use kinds, only: dp
   use nasa_sweeps, only: frequencies_khz, gaps_mm, radii, tables, walls_mm
   implicit none(type, external)
   private
   public :: plt26, title

   integer, parameter, public :: most_curves = 8
   integer, parameter, public :: letters = 40  !! the length of every title and label, padded with blanks

   type, public :: plot
      integer :: curves = 0                          !! how many of the columns below are in use
      real(dp) :: x(radii) = 0
      real(dp) :: y(radii, most_curves) = 0
      real(dp) :: limits(4) = 0                      !! left, right, bottom, top; a curve may run off the top
      character(len=letters) :: x_title = "INSIDE RADIUS, MM"
      character(len=letters) :: y_title = ""
      integer :: symbol(most_curves) = 0             !! 1 square, 2 circle, 3 triangle, 4 diamond
      logical :: filled(most_curves) = .false.
      character(len=letters) :: label(most_curves) = ""     !! beside the symbol in the legend
      character(len=letters) :: notes(2, most_curves) = ""  !! the lines that stand above that label
      real(dp) :: wall(most_curves) = 0              !! mm
      real(dp) :: legend(most_curves) = 0            !! the label's number: kHz, or the gap in mm; else 0
   end type plot

   ! The legends and notes, under the listing's names
   character(len=*), parameter :: side(4) = ["0 KHZ ", "10 KHZ", "20 KHZ", "30 KHZ"]
   character(len=*), parameter :: sidem(3) = ["TOTAL MASS ", "COPPER MASS", "TEFLON MASS"]
   character(len=*), parameter :: sidep(4) = ["1 MM ", "4 MM ", "7 MM ", "10 MM"]
   character(len=*), parameter :: cop(2) = ["0.5 MM COPPER CONDUCTOR", "0.2 MM COPPER CONDUCTOR"]  ! COP5 and COP2
   character(len=*), parameter :: tef5 = "0.5 MM TEFLON DIELECTRIC"

contains

   pure subroutine plt26(t, k, p)
      type(tables), intent(in) :: t  !! the results of a main program's sweep
      integer, intent(in) :: k       !! the kind of plot, 1 to 9
      type(plot), intent(out) :: p
      character(len=*), parameter :: henries = "INDUCTANCE OF 50M CABLE MICROHENRYS"
      character(len=*), parameter :: farads = "CAPACITANCE OF 50M CABLE MICROFARADS"
      real(dp), parameter :: none(3) = 0

      select case (k)
      case (1)
         p = family(t%x, t%y, side, frequencies_khz, 100.0_dp, "CONDUCTANCE OF 50M CABLE MHOS")
      case (2)
         p = family(t%x, t%ym, sidem, none, 100.0_dp, "MASS OF 50M CABLE KG")
      case (3)  ! of a coax
         p = family(t%x, t%yi, side, frequencies_khz, 2.0_dp, henries)
      case (4)  ! of a coax. It is the same at every frequency, so the walls are the legend, under one note.
         p = family(t%x, t%yc(:, 1:1, :), cop(:1), none(:1), 0.5_dp, farads)
         p%label(:2) = cop
         p%notes = ""
         p%notes(1, 1) = tef5
      case (5)  ! Slip: what it calls resistivity is resistance.
         p = family(t%x, t%yr, side, frequencies_khz, 0.5_dp, "RESISTIVITY OF 50M CABLE OHMS")
      case (6)
         p = family(t%x, t%yp, side, frequencies_khz, 5000.0_dp, "POWER LOSS OF 50M CABLE WATTS")
      case (7)
         p = family(t%x, t%yt, side, frequencies_khz, 250.0_dp, "INNER CONDUCTOR TEMPERATURE DEG C")
      case (8)  ! of parallel lines
         p = family(t%x, t%yi, sidep, gaps_mm, 30.0_dp, henries)
      case default  ! 9: of parallel lines
         p = family(t%x, t%yc, sidep, gaps_mm, 0.0075_dp, farads)
      end select
   end subroutine plt26

   !> A plot of the thick wall's curves, with open symbols, and then the thin wall's, with filled ones. In the legend,
   !> each wall's labels stand under two notes that give the thickness of the copper and of the Teflon.
   !> The symbols follow the printed legends: the listing itself asks for consecutive symbol codes.
   pure function family(x, y, labels, legend, top, y_title) result(p)
      real(dp), intent(in) :: x(radii)
      real(dp), intent(in) :: y(:, :, :)         !! (radius, curve, wall)
      character(len=*), intent(in) :: labels(:)  !! each curve's text in the legend
      real(dp), intent(in) :: legend(:)          !! the number in each label, or zero if it has none
      real(dp), intent(in) :: top                !! the upper limit of the y axis
      character(len=*), intent(in) :: y_title
      type(plot) :: p
      integer :: id, i, n

      p = plot(x=x, limits=[5.0_dp, 30.0_dp, 0.0_dp, top], y_title=y_title)
      do id = 1, size(walls_mm)
         p%notes(1, p%curves + 1) = cop(id)
         p%notes(2, p%curves + 1) = tef5
         do i = 1, size(labels)
            n = p%curves + 1
            p%curves = n
            p%y(:, n) = y(:, i, id)
            p%symbol(n) = i
            p%filled(n) = id == 2
            p%label(n) = labels(i)
            p%wall(n) = walls_mm(id)
            p%legend(n) = legend(i)
         end do
      end do
   end function family

   !> The title over a plot. In the listing each routine kept seven of its own, and passed one to PLT26.
   pure function title(k, routine)
      integer, intent(in) :: k        !! the kind of plot
      integer, intent(in) :: routine  !! 1 TRINT, 2 STINT, 3 PRLINT
      character(len=letters) :: title
      character(len=*), parameter :: cables(3) = ["COPPER COAX   ", "STRANDED COAX ", "PARALLEL LINES"]
      character(len=*), parameter :: openings(9) = [character(len=24) :: &
                                                    "CONDUCTANCE OF", "MASS OF", "INDUCTANCE OF", "CAPACITANCE OF", &
                                                    "RESISTIVITY OF", "POWER LOSS OF", "RADIATING TEMPERATURE OF", &
                                                    "INDUCTANCE OF", "CAPACITANCE OF"]
      integer, parameter :: lengths(9) = len_trim(openings)  ! known to the compiler, so no run-time library is needed

      title = openings(k)
      title(lengths(k) + 2:) = cables(routine)
   end function title
end module nasa_plt26
