!> What the main programs print: a page for each case, like the report's Table II, and PLT26's curves as tables.
!>
!> In the listing each routine printed its own page. Python never links this file.
module nasa_pages
   use nasa_cable, only: constants, findings
   use nasa_plt26, only: plot, plt26
   use nasa_precision, only: rp, wp
   use nasa_sweeps, only: sweep_case, tables
   implicit none(type, external)
   private
   public :: print_page, print_plots

   character(len=*), parameter :: new_page = achar(12)
   real(wp), parameter :: inches = 39.37_wp, grams_per_pound = 454.0_wp  ! the listing's own conversions

contains

   subroutine print_page(this, c, f)
      type(sweep_case), intent(in) :: this
      type(constants), intent(in) :: c
      type(findings), intent(in) :: f
      logical :: coax

      coax = this%lspace == 0
      call print_radii(coax, 1000*this%rad, 2, "MM")
      call line("VOLTAGE", [c%volts], 0, "VOLTS")
      call line("CURRENT", [c%currnt], 1, "AMPERES")
      call line("FREQUENCY", [this%freq], 0, "HERTZ")
      call line("POWER", [f%power/1000], 0, "KILOWATTS")
      call line("CABLE LENGTH", [c%cabl], 1, "METERS")
      print "(a)", ""
      call line("COPPER MASS", [f%cmass/1000], 1, "KILOGRAMS")
      call line("TEFLON MASS", [f%tmass/1000], 1, "KILOGRAMS")
      call line("DC FORMULA RESISTANCE", [f%rdc], 4, "OHMS")
      call line("AC FORMULA RESISTANCE", [f%rac], 4, "OHMS")
      call line("RESISTANCE", [f%rmax], 4, "OHMS")
      call line("CONDUCTANCE", [f%condct], 3, "MHOS")
      call line("RESISTIVE POWER", [f%pwrres], 1, "WATTS")
      call line("PERCENT POWER LOST", [f%pwrrat*100], 2, "PERCENT")
      call line("POWER PER METER", [f%pwrpm], 2, "WATTS")
      call line("TEMPERATURE RISE", [f%dtemp], 2, "DEG C")
      call line("RADIANT TEMPERATURE", [f%tradc], 1, "DEG C")
      call line("SINK TEMPERATURE", [c%tsink - 273], 1, "DEG C")
      call line("DIELECTRIC STRENGTH", [f%vmax], 1, "VOLTS")
      if (coax) call line("SHIELD DIEL STRENGTH", [f%vsmax], 1, "VOLTS")
      print "(a)", ""
      call line("SHUNT CONDUCTANCE", [f%g], 6, "MHOS")
      call line("INDUCTANCE", [f%aindct*1.0e6_wp], 3, "MICROHENRYS")
      call line("CAPACITANCE", [f%cap*1.0e6_wp], 3, "MICROFARADS")
      call line("DEPTH OF PENETRATION", [f%skin*1000], 4, "MM")
      call line("INNER INDUCTANCE", [f%aindi*1.0e6_wp], 3, "MICROHENRYS")
      if (coax) call line("OUTER INDUCTANCE", [f%aindo*1.0e6_wp], 3, "MICROHENRYS")
      print "(a)", ""
      call line("CHAR. IMPEDANCE", [f%z0], 3, "OHMS")
      call line("CHAR. ADMITTANCE", [f%y0], 3, "MHOS")
      call line("COMPLEX INDUCTANCE", [f%cind%re, f%cind%im]*1.0e6_wp, 3, "MICROHENRYS")
      call line("COMPLEX CAPACITANCE", [f%ccap%re, f%ccap%im]*1.0e6_wp, 3, "MICROFARADS")
      if (.not. coax) then
         call line("MAGNETIC FORCE", [f%fmag], 5, "N/M")
         call line("MAGNETIC FORCE", [f%fmag*(2.2_wp/9.8_wp)*(12/inches)], 5, "LBS/FT")  ! FEMAG
      end if
      print "(a)", ""
      call print_radii(coax, inches*this%rad, 4, "INCH")                         ! ERAD
      call line("COPPER MASS", [f%cmass/grams_per_pound], 1, "POUNDS")           ! ECMASS
      call line("TEFLON MASS", [f%tmass/grams_per_pound], 1, "POUNDS")           ! ETMASS
      call line("POWER PER FOOT", [f%pwrpm*12/inches], 3, "WATTS")               ! PWRPF
      call line("RADIANT TEMPERATURE", [f%tradc*1.8_wp + 32], 1, "DEG F")        ! TRADF
      call line("DEPTH OF PENETRATION", [inches*f%skin], 4, "INCH")              ! ESKIN
      print "(a)", new_page
   end subroutine print_page

   !> Print the radii in columns, one for each conductor.
   subroutine print_radii(coax, rad, decimals, unit)
      logical, intent(in) :: coax
      real(rp), intent(in) :: rad(6)  !! already converted to the unit that is printed
      integer, intent(in) :: decimals
      character(len=*), intent(in) :: unit
      character(len=7), parameter :: sides(2) = ["INSIDE ", "OUTSIDE"]
      character(len=25) :: cells(3)
      integer :: side, column

      if (coax) then
         print "(a)", "INNER CONDUCTOR RADII    OUTER CONDUCTOR RADII    SHIELD RADII"
      else
         print "(a)", "INNER CONDUCTOR RADII    SHIELD RADII"
      end if
      do side = 1, 2
         cells = ""
         do column = 1, merge(3, 2, coax)
            cells(column) = sides(side)//number(real(rad(2*column - 2 + side), wp), decimals)//" "//unit
         end do
         print "(a)", trim(cells(1)//cells(2)//cells(3))
      end do
      if (.not. coax) call line("CENTER - CENTER DIST", [real(rad(6), wp)], decimals, unit)
   end subroutine print_radii

   !> Print one line of a page: a label, one or two numbers, and their unit.
   subroutine line(label, values, decimals, unit)
      character(len=*), intent(in) :: label, unit
      real(wp), intent(in) :: values(:)
      integer, intent(in) :: decimals
      character(len=21) :: padded
      integer :: i

      padded = label
      print "(*(a))", padded, [(number(values(i), decimals), i=1, size(values))], " ", unit
   end subroutine line

   pure function number(x, decimals) result(text)
      real(wp), intent(in) :: x
      integer, intent(in) :: decimals
      character(len=9) :: text

      write (text, "(f9."//achar(iachar("0") + decimals)//")") x
   end function number

   !> Print the plots that a main program asked of PLT26, each as a table with a column for each curve.
   subroutine print_plots(t, kinds)
      type(tables), intent(in) :: t
      integer, intent(in) :: kinds(:)
      character(len=*), parameter :: titles(9) = [character(len=64) :: &
                                                  "CONDUCTANCE, MHOS, BY FREQUENCY IN KHZ", &
                                                  "MASS, KILOGRAMS: TOTAL, COPPER AND TEFLON", &
                                                  "INDUCTANCE, MICROHENRYS, BY FREQUENCY IN KHZ", &
                                                  "CAPACITANCE, MICROFARADS", &
                                                  "RESISTANCE, OHMS, BY FREQUENCY IN KHZ", &
                                                  "POWER LOSS, WATTS, BY FREQUENCY IN KHZ", &
                                                  "CONDUCTOR TEMPERATURE, DEG C, BY FREQUENCY IN KHZ", &
                                                  "INDUCTANCE, MICROHENRYS, BY GAP IN MM", &
                                                  "CAPACITANCE, MICROFARADS, BY GAP IN MM"]
      type(plot) :: p
      integer :: k, ip

      do k = 1, size(kinds)
         call plt26(t, kinds(k), p)
         print "(a, i0, 2a)", "PLOT ", kinds(k), ": ", trim(titles(kinds(k)))
         print "(a, *(f13.1))", "WALL, MM  ", p%wall(:p%curves)
         if (any(p%legend > 0)) print "(a, *(i13))", "CURVE     ", nint(p%legend(:p%curves))
         print "(a)", "RADIUS, MM"
         do ip = 1, size(p%x)
            if (p%x(ip) > 0) print "(f10.2, *(es13.5))", p%x(ip), p%y(ip, :p%curves)  ! if a case had this radius
         end do
         print "(a)", new_page
      end do
   end subroutine print_plots
end module nasa_pages
