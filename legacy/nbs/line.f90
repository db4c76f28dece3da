!> An air line as Monograph 96 describes it, in its units: diameters in inches, results per inch.
module nbs_line
   use kinds, only: dp
   implicit none(type, external)
   private
   public :: external_inductance, capacitance, cutoff, centre_diameter

   real(dp), parameter, public :: pi = acos(-1.0_dp)
   real(dp), parameter, public :: mu0 = 4*pi*1.0e-7_dp  !! henries per metre, in the air and in copper
   real(dp), parameter, public :: inch = 0.0254_dp
   real(dp), parameter, public :: v0 = 1.180285e10_dp  !! speed of light, inches per second
   ! The monograph gives no permittivity of free space. This value, from its speed of light, reproduces its printed
   ! centre diameters.
   real(dp), parameter :: eps0 = 1/(mu0*(v0*inch)**2)

   type, public :: air_line
      real(dp) :: a      !! diameter of the centre conductor
      real(dp) :: b      !! inside diameter of the outer conductor
      real(dp) :: c      !! its outside diameter
      real(dp) :: rho_i  !! resistivity of the centre conductor, ohm metres
      real(dp) :: rho_o  !! of the outer conductor
      real(dp) :: mu_ci  !! permeability of the centre conductor, henries per metre
      real(dp) :: mu_co  !! of the outer conductor
      real(dp) :: eps    !! relative permittivity of the air
   end type air_line

contains

   pure real(dp) function external_inductance(line)
      type(air_line), intent(in) :: line

      external_inductance = inch*mu0/(2*pi)*log(line%b/line%a)
   end function external_inductance

   pure real(dp) function capacitance(line)
      type(air_line), intent(in) :: line

      capacitance = inch*2*pi*eps0*line%eps/log(line%b/line%a)
   end function capacitance

   !> The frequency above which modes other than TEM can travel (section 4).
   pure real(dp) function cutoff(line)
      type(air_line), intent(in) :: line

      cutoff = 2*(v0/sqrt(line%eps))/(pi*(line%a + line%b))
   end function cutoff

   !> The centre diameter that gives perfect conductors a chosen impedance (section 2).
   elemental real(dp) function centre_diameter(b, eps, impedance)
      real(dp), intent(in) :: b          !! in any unit, which the result shares
      real(dp), intent(in) :: eps        !! relative permittivity
      real(dp), intent(in) :: impedance  !! ohms

      centre_diameter = b*exp(-2*pi*impedance*sqrt(eps0*eps/mu0))
   end function centre_diameter
end module nbs_line
