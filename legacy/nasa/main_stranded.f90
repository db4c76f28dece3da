!> The report's main program for stranded coax: a page for each case, and then the plots.
program main_stranded
   use nasa_cable, only: constants, findings
   use nasa_pages, only: print_page, print_plots
   use nasa_stint, only: stint
   use nasa_sweeps, only: coax_cases, coax_count, coax_plots, record, sweep_case, tables
   implicit none(type, external)

   type(sweep_case) :: cases(coax_count)
   type(constants) :: c  ! 50 m of copper and Teflon, carrying 100 A at 1000 V
   type(findings) :: f
   type(tables) :: t
   integer :: n

   cases = coax_cases()
   do n = 1, size(cases)
      call stint(cases(n)%rad, cases(n)%freq, c, f)
      call print_page(cases(n), c, f)
      call record(t, cases(n), f)
   end do
   call print_plots(t, coax_plots)
end program main_stranded
