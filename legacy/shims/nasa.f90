!> Plain arrays in and out of the NASA routines. Columns are in the order that _kernels.py gives.
module shims_nasa
   use, intrinsic :: iso_c_binding, only: c_double, c_int
   use kinds, only: dp
   use nasa_cable, only: cable, findings, lanes
   use nasa_plt26, only: most_curves, plot, plt26
   use nasa_prlint, only: prlint
   use nasa_stint, only: stint
   use nasa_sweeps, only: coax, radii, stranded, sweep, tables
   use nasa_trint, only: trint
   implicit none(type, external)
   private
   public :: cable_block, report_plot

contains

   pure subroutine cable_block(configuration, x, y, z)
      integer, intent(in) :: configuration
      real(dp), intent(in) :: x(lanes, 18)
      real(dp), intent(inout) :: y(lanes, 34)
      complex(dp), intent(inout) :: z(lanes, 2)
      type(cable) :: c
      type(findings) :: f

      c = cable(x(:, 1), x(:, 2), x(:, 3), x(:, 4), x(:, 5), x(:, 6), x(:, 7), x(:, 8), x(:, 9), x(:, 10), &
                x(:, 11), x(:, 12), x(:, 13), x(:, 14), x(:, 15), x(:, 16), x(:, 17), x(:, 18))
      select case (configuration)
      case (coax)
         call trint(c, f)
         call put(y(:, 27:30), f%areao, f%r5log, f%aindo, f%vsmax)
      case (stranded)
         call stint(c, f)
         call put(y(:, 27:30), f%areao, f%r5log, f%aindo, f%vsmax)
         call put(y(:, 31:34), f%ni, f%no, f%ns, f%fs)
      case default
         call prlint(c, f)
         call put(y(:, 27:30), f%centres, f%dcosh, f%fmag, f%fs)
      end select
      call put(y(:, 1:4), f%power, f%cmass, f%tmass, f%mass)
      call put(y(:, 5:8), f%rdc, f%rac, f%rmax, f%condct)
      call put(y(:, 9:12), f%pwrres, f%pwrrat, f%pwrpm, f%dtemp)
      call put(y(:, 13:16), f%tradc, f%vmax, f%g, f%aindct)
      call put(y(:, 17:20), f%dcind, f%aindi, f%cap, f%skin)
      call put(y(:, 21:24), f%z0, f%y0, f%areai, f%areas)
      y(:, 25) = f%aread
      y(:, 26) = f%rlog
      z(:, 1) = f%cind
      z(:, 2) = f%ccap
   end subroutine cable_block

   pure subroutine put(columns, first, second, third, fourth)
      real(dp), intent(out) :: columns(lanes, 4)
      real(dp), intent(in) :: first(lanes), second(lanes), third(lanes), fourth(lanes)

      columns(:, 1) = first
      columns(:, 2) = second
      columns(:, 3) = third
      columns(:, 4) = fourth
   end subroutine put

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
