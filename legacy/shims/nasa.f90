!> Plain arrays in and out of the NASA routines. Columns are in the order that _kernels.py gives.
module shims_nasa
   use, intrinsic :: iso_c_binding, only: c_double, c_int
   use kinds, only: dp
   use nasa_cable, only: cable, findings, lanes
   use nasa_plt26, only: most_curves, plot, plt26
   use nasa_sweeps, only: calculate, radii, sweep, tables
   implicit none(type, external)
   private
   public :: report_plot, run_cables

contains

   !> As run_cases. Memory, not arithmetic, bounds these routines, so nothing is copied twice.
   pure subroutine run_cables(configuration, first, last, n, fixed, column, varying, wanted, reals, complexes)
      integer, intent(in) :: configuration, first, last, n, column(:), wanted(:)
      real(dp), intent(in) :: fixed(:)
      real(dp), contiguous, intent(in) :: varying(:, :)
      real(dp), intent(inout) :: reals(n, size(wanted))
      complex(dp), intent(inout) :: complexes(n, 2)
      type(cable) :: c
      type(findings) :: f
      integer :: at, used, k

      do at = first, last, lanes
         used = min(lanes, last - at + 1)
         call take(1, c%radius)
         call take(2, c%drad)
         call take(3, c%freq)
         call take(4, c%cabl)
         call take(5, c%currnt)
         call take(6, c%volts)
         call take(7, c%insulation)
         call take(8, c%shield)
         call take(9, c%cres)
         call take(10, c%cdens)
         call take(11, c%tdens)
         call take(12, c%tdiel)
         call take(13, c%tstrng)
         call take(14, c%ttcnd)
         call take(15, c%tcond)
         call take(16, c%emis)
         call take(17, c%tsinkc)
         call take(18, c%space)
         call calculate(configuration, c, f)
         do k = 1, size(wanted)
            call give(f, wanted(k), used, reals(at:, k))
         end do
         complexes(at:at + used - 1, 1) = f%cind(:used)
         complexes(at:at + used - 1, 2) = f%ccap(:used)
      end do

   contains

      pure subroutine take(input, field)
         integer, intent(in) :: input
         real(dp), intent(inout) :: field(lanes)

         if (column(input) > 0) then
            field(:used) = varying(at:at + used - 1, column(input))
            field(used + 1:) = field(1)  ! idle lanes still need a valid case
         else if (at == first) then
            field = fixed(input)
         end if
      end subroutine take
   end subroutine run_cables

   pure subroutine give(f, which, used, values)
      type(findings), intent(in) :: f
      integer, intent(in) :: which, used
      real(dp), intent(out) :: values(used)

      select case (which)
      case (1)
         values = f%power(:used)
      case (2)
         values = f%cmass(:used)
      case (3)
         values = f%tmass(:used)
      case (4)
         values = f%mass(:used)
      case (5)
         values = f%rdc(:used)
      case (6)
         values = f%rac(:used)
      case (7)
         values = f%rmax(:used)
      case (8)
         values = f%condct(:used)
      case (9)
         values = f%pwrres(:used)
      case (10)
         values = f%pwrrat(:used)
      case (11)
         values = f%pwrpm(:used)
      case (12)
         values = f%dtemp(:used)
      case (13)
         values = f%tradc(:used)
      case (14)
         values = f%vmax(:used)
      case (15)
         values = f%g(:used)
      case (16)
         values = f%aindct(:used)
      case (17)
         values = f%dcind(:used)
      case (18)
         values = f%aindi(:used)
      case (19)
         values = f%cap(:used)
      case (20)
         values = f%skin(:used)
      case (21)
         values = f%z0(:used)
      case (22)
         values = f%y0(:used)
      case (23)
         values = f%areai(:used)
      case (24)
         values = f%areas(:used)
      case (25)
         values = f%aread(:used)
      case (26)
         values = f%rlog(:used)
      case (27)
         values = f%areao(:used)
      case (28)
         values = f%r5log(:used)
      case (29)
         values = f%aindo(:used)
      case (30)
         values = f%vsmax(:used)
      case (31)
         values = f%ni(:used)
      case (32)
         values = f%no(:used)
      case (33)
         values = f%ns(:used)
      case (34)
         values = f%fs(:used)
      case (35)
         values = f%centres(:used)
      case (36)
         values = f%dcosh(:used)
      case default
         values = f%fmag(:used)
      end select
   end subroutine give

   !> Run one main program and ask PLT26 for one plot.
   pure subroutine report_plot(configuration, k, curves, x, y, limits, styles) bind(c, name="report_plot")
      integer(c_int), intent(in) :: configuration, k
      integer(c_int), intent(out) :: curves
      real(c_double), intent(out) :: x(radii), y(radii, most_curves), limits(4)
      real(c_double), intent(out) :: styles(most_curves, 4)  !! symbol, filled, wall, legend
      type(tables) :: t
      type(plot) :: p

      call sweep(configuration, t)
      call plt26(t, k, p)
      curves = p%curves
      x = p%x
      y = p%y
      limits = p%limits
      styles = reshape([real(dp) :: p%symbol, merge(1, 0, p%filled), p%wall, p%legend], shape(styles))
   end subroutine report_plot
end module shims_nasa
