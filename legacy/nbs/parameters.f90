!> The monograph's final program: from R and L to the parameters that it graphs (section 3). G is zero.
module nbs_parameters
   use kinds, only: dp
   use nbs_line, only: air_line, capacitance, pi, v0
   implicit none(type, external)
   private
   public :: final_program

   type, public :: parameters
      real(dp) :: c             !! farads per inch
      real(dp) :: z0            !! magnitude of the characteristic impedance, ohms
      real(dp) :: theta         !! its angle, radians
      real(dp) :: alpha         !! nepers per inch
      real(dp) :: beta          !! radians per inch
      real(dp) :: lambda        !! wavelength, inches
      real(dp) :: delta_z       !! z0 less 50 ohms
      real(dp) :: delta_beta    !! beta/beta0 - 1, against free space
      real(dp) :: delta_lambda  !! lambda/lambda0 - 1
   end type parameters

contains

   pure function final_program(line, f, r, l) result(p)
      type(air_line), intent(in) :: line
      real(dp), intent(in) :: f  !! Hz; zero gives each result's limit as the frequency falls to zero
      real(dp), intent(in) :: r  !! ohms per inch
      real(dp), intent(in) :: l  !! henries per inch
      type(parameters) :: p
      real(dp) :: omega, series, slowness

      omega = 2*pi*f
      series = hypot(r, omega*l)
      p%c = capacitance(line)
      p%z0 = sqrt(series/(omega*p%c))
      p%theta = -0.5_dp*atan2(r, omega*l)
      p%beta = sqrt(0.5_dp*omega*p%c*(series + omega*l))
      ! The printed formula has (series - omega l), which loses up to eight digits to cancellation. This form is
      ! algebraically the same, and has no subtraction.
      p%alpha = r*sqrt(0.5_dp*omega*p%c/(series + omega*l))
      p%lambda = 2*pi/p%beta

      slowness = v0*sqrt(0.5_dp*p%c*(series/omega + l))  ! beta/beta0
      p%delta_z = p%z0 - 50
      p%delta_beta = slowness - 1
      p%delta_lambda = 1/slowness - 1
   end function final_program
end module nbs_parameters
