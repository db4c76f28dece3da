!> The air line of NBS Monograph 96 for engine="fortran": in SI units, and by way of the surface resistance.
module fast_line
   use kinds, only: dp, mu0, pi
   implicit none(type, external)
   private
   public :: centre_for, flat_wall, graphed

   real(dp), parameter :: light = 299792390.0_dp  !! m/s: the monograph's speed of light

contains

   !> One conductor by Stratton's approximation: a flat face of thick metal, as wide as the circumference. Its internal
   !> reactance equals its resistance.
   pure subroutine flat_wall(diameter, resistivity, permeability, f, r, l)
      real(dp), intent(in) :: diameter, resistivity
      real(dp), intent(in) :: permeability  !! relative
      real(dp), intent(in) :: f             !! Hz, above zero
      real(dp), intent(out) :: r, l         !! ohms and henries per metre

      r = sqrt(pi*mu0*f)*sqrt(resistivity*permeability)/(pi*diameter)
      l = r/(2*pi*f)
   end subroutine flat_wall

   !> All the results of one case, in the order that engines/kernels.py gives.
   pure function graphed(f, a, b, permittivity, r, internal) result(y)
      real(dp), intent(in) :: f             !! Hz; zero gives each result's limit as the frequency falls to zero
      real(dp), intent(in) :: a, b          !! diameters, m
      real(dp), intent(in) :: permittivity  !! relative
      real(dp), intent(in) :: r, internal   !! resistance and internal inductance of both conductors, per metre
      real(dp) :: y(12)
      real(dp) :: omega, in_air, l, c, series, root_y, root_z, z0, beta, slowness

      omega = 2*pi*f
      in_air = mu0/(2*pi)*log(b/a)
      l = in_air + internal
      c = permittivity/(light**2*in_air)
      series = hypot(r, omega*l)
      ! gamma = sqrt(r + j omega l) sqrt(j omega c). Its two parts are written with no subtraction, so nothing cancels.
      root_y = sqrt(omega*c)
      root_z = sqrt((series + omega*l)/2)
      z0 = sqrt(series)/root_y
      beta = root_y*root_z
      slowness = light*c*root_z/root_y
      y = [r, l, c, z0, -atan2(r, omega*l)/2, root_y*r/(2*root_z), beta, 2*pi/beta, &
           z0 - 50, slowness - 1, 1/slowness - 1, light/(sqrt(permittivity)*pi*(a + b)/2)]
   end function graphed

   !> The centre diameter that gives this impedance, inside an outer conductor of inside diameter b.
   elemental real(dp) function centre_for(b, permittivity, impedance)
      real(dp), intent(in) :: b, permittivity
      real(dp), intent(in) :: impedance  !! ohms, with perfect conductors

      centre_for = b*exp(-impedance*sqrt(permittivity)/(mu0/(2*pi)*light))
   end function centre_for
end module fast_line
