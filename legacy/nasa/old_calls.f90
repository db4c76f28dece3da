!> TRINT, STINT and PRLINT as external subroutines with the listing's own arguments, so that a main program of 1984
!> links unchanged. RAD is double precision and FREQ is single, whichever precision the routines were built in.
!>
!> Like the originals, each call prints its page and enters its results in the tables for plotting. The call with the
!> last indices of the report's sweep then prints PLT26's tables. Those tables must be remembered between calls, and
!> are the only saved state in this project's Fortran. Python never links this file.
module nasa_old_calls
   use, intrinsic :: iso_fortran_env, only: error_unit, real32, real64
   use nasa_cable, only: constants, findings
   use nasa_dc, only: at_any_frequency, routine
   use nasa_pages, only: print_page, print_plots
   use nasa_precision, only: rp, wp
   use nasa_sweeps, only: coax_plots, parallel_plots, radii, record, sweep_case, tables
   implicit none(type, external)
   private
   public :: check_case, work_case

   type(tables), public :: trint_tables, stint_tables, prlint_tables  !! Each routine had tables of its own.

contains

   !> Print one case's page, enter it in the tables, and after the last case print the plots.
   subroutine work_case(calculate, t, rad, freq, ir1, ifreq, id, lspace)
      procedure(routine) :: calculate
      type(tables), intent(inout) :: t
      real(real64), intent(in) :: rad(6)
      real(real32), intent(in) :: freq
      integer, intent(in) :: ir1, ifreq, id
      integer, intent(in), optional :: lspace  !! present for parallel lines
      type(sweep_case) :: this
      type(findings) :: f
      logical :: has_place, is_last

      this = sweep_case(real(rad, rp), real(freq, wp), ir1, id, lspace=0)
      ! Indices outside the tables made the listing overwrite other memory. Here such a case only prints its page.
      has_place = ir1 >= 5 .and. ir1 < 5 + radii .and. any(ifreq == [10000, 20000, 30000]) .and. any(id == [1, 2])
      is_last = ir1 == 30 .and. ifreq == 30000 .and. id == 2
      if (present(lspace)) then
         this%lspace = max(lspace, 1)
         has_place = has_place .and. any(lspace == [1, 2, 3, 4])
         is_last = is_last .and. lspace == 4
      end if

      call at_any_frequency(calculate, this%rad, this%freq, constants(), f)
      call print_page(this, constants(), f)
      if (has_place) then
         this%freq = real(ifreq, wp)  ! IFREQ chooses the curve, whatever FREQ is.
         call record(t, this, f)
         t%x(ir1 - 4) = 1000*rad(1)   ! IR1 chooses the point, and RAD(1) says where it lies.
      end if
      if (is_last) call print_plots(t, merge(parallel_plots, coax_plots, present(lspace)))
   end subroutine work_case

   !> End the program, with status 2, where the listing would have printed a page of nonsense.
   subroutine check_case(name, rad, freq, ifreq, in_order, rule)
      character(len=*), intent(in) :: name
      real(real64), intent(in) :: rad(6)
      real(real32), intent(in) :: freq
      integer, intent(in) :: ifreq
      logical, intent(in) :: in_order        !! whether RAD(4) to RAD(6) keep the routine's own rule
      character(len=*), intent(in) :: rule   !! that rule, in words

      if (.not. (in_order .and. 0 < rad(1) .and. rad(1) < rad(2) .and. rad(2) < rad(3))) then
         write (error_unit, "(2a, 6es12.4)") name, ": RAD is", rad
         write (error_unit, "(3a)") "It must be DOUBLE PRECISION, with 0 < RAD(1) < RAD(2) < RAD(3)", rule, "."
         stop 2
      else if (.not. (freq == 0 .or. (freq >= tiny(freq) .and. freq <= huge(freq)))) then
         write (error_unit, "(2a, es12.4)") name, ": FREQ is", freq
         write (error_unit, "(a)") "It must be a single-precision REAL, and not negative."
         stop 2
      else if (freq == 0 .and. ifreq /= 0) then
         ! The first four bytes of a round DOUBLE PRECISION number, such as 20.D3, are a single-precision zero.
         write (error_unit, "(2a, i0, a)") name, ": FREQ is 0, but IFREQ is ", ifreq, "."
         write (error_unit, "(a)") "FREQ must be a single-precision REAL, not DOUBLE PRECISION. For dc, make both 0."
         stop 2
      end if
   end subroutine check_case
end module nasa_old_calls

! allow(procedure-not-in-module)
subroutine trint(rad, freq, ir1, ifreq, id)
   use, intrinsic :: iso_fortran_env, only: real32, real64
   use nasa_old_calls, only: check_case, trint_tables, work_case
   use nasa_trint, only: calculate => trint
   implicit none(type, external)
   real(real64), intent(in) :: rad(6)  !! m: inside and outside of the inner conductor, the outer one, the shield
   real(real32), intent(in) :: freq    !! Hz
   integer, intent(in) :: ir1          !! which point of a curve, 5 to 30: in the report, the inside radius in mm
   integer, intent(in) :: ifreq        !! which curve: 10000, 20000 or 30000
   integer, intent(in) :: id           !! which wall: 1 or 2

   call check_case("TRINT", rad, freq, ifreq, rad(3) < rad(4) .and. all(rad(4:5) <= rad(5:6)), &
                   " < RAD(4) <= RAD(5) <= RAD(6)")
   call work_case(calculate, trint_tables, rad, freq, ir1, ifreq, id)
end subroutine trint

! allow(procedure-not-in-module)
subroutine stint(rad, freq, ir1, ifreq, id)
   use, intrinsic :: iso_fortran_env, only: error_unit, real32, real64
   use nasa_old_calls, only: check_case, stint_tables, work_case
   use nasa_stint, only: calculate => stint
   implicit none(type, external)
   real(real64), intent(in) :: rad(6)      !! All the arguments are as TRINT's.
   real(real32), intent(in) :: freq
   integer, intent(in) :: ir1, ifreq, id
   real(real64) :: strand
   logical :: holds_a_strand

   strand = rad(2) - rad(1)
   holds_a_strand = 2*3.1416_real64*rad(1) >= strand
   call check_case("STINT", rad, freq, ifreq, holds_a_strand .and. rad(3) < rad(4) .and. all(rad(4:5) <= rad(5:6)), &
                   " < RAD(4) <= RAD(5) <= RAD(6), and room for one strand around RAD(1)")
   ! The tolerance allows for radii that were rounded to single precision, as the report's own were.
   if (rad(4) - rad(3) < strand - 4.0e-6_real64*rad(2)) then
      write (error_unit, "(a)") "STINT: warning: every strand is RAD(2)-RAD(1) thick, which is more than RAD(4)-RAD(3)."
      write (error_unit, "(a)") "The strands do not fit the outer wall, so this page describes no real cable."
   end if
   call work_case(calculate, stint_tables, rad, freq, ir1, ifreq, id)
end subroutine stint

! allow(procedure-not-in-module)
subroutine prlint(rad, freq, ir1, ifreq, id, lspace)
   use, intrinsic :: iso_fortran_env, only: real32, real64
   use nasa_old_calls, only: check_case, prlint_tables, work_case
   use nasa_prlint, only: calculate => prlint
   implicit none(type, external)
   real(real64), intent(in) :: rad(6)      !! m: inside and outside of a tube, then of its shield; RAD(5) is
                                           !! unused, and RAD(6) is the distance between the two centres
   real(real32), intent(in) :: freq        !! Hz
   integer, intent(in) :: ir1, ifreq, id   !! as TRINT's
   integer, intent(in) :: lspace           !! which gap, 1 to 4

   call check_case("PRLINT", rad, freq, ifreq, rad(3) <= rad(4) .and. 2*rad(4) <= rad(6), &
                   " <= RAD(4), and 2*RAD(4) <= RAD(6)")
   call work_case(calculate, prlint_tables, rad, freq, ir1, ifreq, id, lspace)
end subroutine prlint
