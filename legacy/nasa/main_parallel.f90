!> The report's main program for parallel lines: a page for each case, and then the plots.
program main_parallel
   use nasa_cable, only: constants, findings
   use nasa_pages, only: print_page, print_plots
   use nasa_prlint, only: prlint
   use nasa_sweeps, only: parallel_cases, parallel_count, parallel_plots, record, sweep_case, tables
   implicit none(type, external)

   type(sweep_case) :: cases(parallel_count)
   type(constants) :: c  ! 50 m of copper and Teflon, carrying 100 A at 1000 V
   type(findings) :: f
   type(tables) :: t
   integer :: n

   cases = parallel_cases()
   do n = 1, size(cases)
      call prlint(cases(n)%rad, cases(n)%freq, c, f)
      call print_page(cases(n), c, f)
      call record(t, cases(n), f)
   end do
   call print_plots(t, parallel_plots)
end program main_parallel
