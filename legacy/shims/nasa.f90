!> Plain arrays in and out of the historical NASA routines: from thicknesses to radii, and from grams to SI.
module shims_nasa
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int
   use kinds, only: dp
   use legacy_columns, only: column, give, prlint_kernel, stint_kernel, trint_kernel
   use nasa_cable, only: constants, findings
   use nasa_dc, only: at_any_frequency
   use nasa_plt26, only: letters, most_curves, plot, plt26, title
   use nasa_precision, only: rp, wp
   use nasa_prlint, only: prlint
   use nasa_stint, only: stint
   use nasa_sweeps, only: coax_cases, parallel_cases, radii, record, sweep_case, tables
   use nasa_trint, only: trint
   use shims_cases, only: case_block
   implicit none(type, external)
   private
   public :: prlint_block, report_plot, run_listing, stint_block, trint_block

contains

   pure subroutine trint_block(b)
      type(case_block), intent(inout) :: b

      call work_block(trint_kernel, b)
   end subroutine trint_block

   pure subroutine stint_block(b)
      type(case_block), intent(inout) :: b

      call work_block(stint_kernel, b)
   end subroutine stint_block

   pure subroutine prlint_block(b)
      type(case_block), intent(inout) :: b

      call work_block(prlint_kernel, b)
   end subroutine prlint_block

   pure subroutine calculate(kernel, rad, freq, c, f)
      integer, intent(in) :: kernel
      real(rp), intent(in) :: rad(6)
      real(wp), intent(in) :: freq
      type(constants), intent(in) :: c
      type(findings), intent(out) :: f

      select case (kernel)
      case (trint_kernel)
         call at_any_frequency(trint, rad, freq, c, f)
      case (stint_kernel)
         call at_any_frequency(stint, rad, freq, c, f)
      case default
         call at_any_frequency(prlint, rad, freq, c, f)
      end select
   end subroutine calculate

   !> Run a routine on a block of cases that are given as thicknesses, with arguments and results in SI.
   pure subroutine work_block(kernel, b)
      integer, intent(in) :: kernel
      type(case_block), intent(inout) :: b
      real(wp) :: x(size(b%x, 2))
      real(rp) :: rad(6)
      type(constants) :: c
      type(findings) :: f
      integer :: i

      do i = 1, b%used
         ! As in the main programs, the radii are summed in their own precision from numbers in the working one.
         x = real(b%x(i, :), wp)
         rad(1) = x(column%radius)
         rad(2) = rad(1) + x(column%drad)
         rad(3) = rad(2) + x(column%insulation)
         if (kernel == prlint_kernel) then
            rad(4:5) = rad(3) + x(column%shield)
            rad(6) = 2*rad(4) + x(column%space)
         else
            rad(4) = rad(3) + x(column%outer_thickness)
            rad(5) = rad(4) + x(column%outer_insulation)
            rad(6) = rad(5) + x(column%shield)
         end if
         c = constants(cabl=x(column%cabl), volts=x(column%volts), currnt=x(column%currnt), cres=x(column%cres), &
                       cdens=1000*x(column%cdens), tdens=1000*x(column%tdens), tdiel=x(column%tdiel), &
                       tstrng=x(column%tstrng), ttcnd=x(column%ttcnd), tcond=x(column%tcond), &
                       emis=x(column%emis), tsink=x(column%tsinkc) + 273)

         call calculate(kernel, rad, x(column%freq), c, f)
         f%cmass = f%cmass/1000
         f%tmass = f%tmass/1000
         call give(f, b%y(i, :))
         b%z(i, :) = cmplx([f%cind, f%ccap], kind=dp)
      end do
   end subroutine work_block

   !> Run TRINT, STINT or PRLINT on n cases for telegrapher.legacy. Arguments and results are in the listing's units.
   pure subroutine run_listing(kernel, n, rad, freq, values, nreal, reals, complexes) bind(c, name="run_listing")
      integer(c_int), intent(in) :: kernel, n, nreal
      real(c_double), intent(in) :: rad(6, n), freq(n)
      real(c_double), intent(in) :: values(12, n)  !! the constants, in the order of their type
      real(c_double), intent(out) :: reals(nreal, n)
      complex(c_double_complex), intent(out) :: complexes(2, n)
      real(wp) :: x(12)
      real(rp) :: converted(6)  !! Passing an expression instead would call libgfortran, which a wheel does not have.
      type(constants) :: c
      type(findings) :: f
      integer :: i

      do i = 1, n
         x = real(values(:, i), wp)
         c = constants(x(1), x(2), x(3), x(4), x(5), x(6), x(7), x(8), x(9), x(10), x(11), x(12))
         converted = real(rad(:, i), rp)
         call calculate(kernel, converted, real(freq(i), wp), c, f)
         call give(f, reals(:, i))
         complexes(:, i) = cmplx([f%cind, f%ccap], kind=dp)
      end do
   end subroutine run_listing

   !> Do what one main program does, without the printing, and ask PLT26 for one plot.
   pure subroutine report_plot(kernel, k, curves, x, y, limits, styles, words) bind(c, name="report_plot")
      integer(c_int), intent(in) :: kernel, k
      integer(c_int), intent(out) :: curves
      real(c_double), intent(out) :: x(radii), y(radii, most_curves), limits(4)
      real(c_double), intent(out) :: styles(most_curves, 4)  !! symbol, filled, wall, legend
      !> The three titles, and then each curve's label and its two notes, as ASCII codes
      integer(c_int), intent(out) :: words(letters, 3, 0:most_curves)
      type(sweep_case), allocatable :: cases(:)
      type(findings) :: f
      type(tables) :: t
      type(plot) :: p
      integer :: n

      if (kernel == prlint_kernel) then
         cases = parallel_cases()
      else
         cases = coax_cases()
      end if
      do n = 1, size(cases)
         call calculate(kernel, cases(n)%rad, cases(n)%freq, constants(), f)
         call record(t, cases(n), f)
      end do
      call plt26(t, k, p)
      curves = p%curves
      x = p%x
      y = p%y
      limits = p%limits
      styles(:, 1) = p%symbol
      styles(:, 2) = merge(1, 0, p%filled)
      styles(:, 3) = p%wall
      styles(:, 4) = p%legend
      words(:, 1, 0) = codes(title(k, merge(1, merge(2, 3, kernel == stint_kernel), kernel == trint_kernel)))
      words(:, 2, 0) = codes(p%x_title)
      words(:, 3, 0) = codes(p%y_title)
      do n = 1, most_curves
         words(:, 1, n) = codes(p%label(n))
         words(:, 2, n) = codes(p%notes(1, n))
         words(:, 3, n) = codes(p%notes(2, n))
      end do
   end subroutine report_plot

   pure function codes(text)
      character(len=letters), intent(in) :: text
      integer(c_int) :: codes(letters)
      integer :: i

      codes = [(iachar(text(i:i)), i=1, letters)]
   end function codes
end module shims_nasa
