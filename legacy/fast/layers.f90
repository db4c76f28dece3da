!> The exact internal impedance of a round conductor of concentric layers.
!>
!> The axial field E and the enclosed current I obey dE/dr = j omega mu I/(2 pi r) and
!> dI/dr = 2 pi r E/rho. The admittance Y = I/E starts at zero on the face with no field, and is carried
!> through each layer to the face that looks at the dielectric.
module fast_layers
   use kinds, only: dp, j, mu0, pi
   use fast_kelvin, only: bessel_values, fading, kelvin, kelvin_values, ray, scaled_bessel
   implicit none(type, external)
   private
   public :: conductor

   !> The face that has the field: the outside of a centre conductor, or the bore of a shield.
   integer, parameter, public :: outer_side = 1, bore_side = -1

   !> Stands in for dc. The series below keep real and imaginary parts to full relative precision, so at
   !> this frequency Re Z and Im Z/omega are the dc limits to the last digit.
   real(dp), parameter, public :: vanishing_omega = 1.0e-100_dp

   type, public :: layer
      real(dp) :: inner, outer  !! radii, m
      real(dp) :: resistivity   !! ohm m
      real(dp) :: permeability  !! relative
   end type layer

contains

   pure subroutine conductor(layers, side, f, r, l)
      type(layer), intent(in) :: layers(:)  !! inside first; space between two is empty, and they share their ends
      integer, intent(in) :: side           !! outer_side or bore_side
      real(dp), intent(in) :: f             !! Hz, zero or more
      real(dp), intent(out) :: r            !! ohms per metre
      real(dp), intent(out) :: l            !! henries per metre, within the conductor
      complex(dp) :: y, z
      real(dp) :: omega, from, to, m
      integer :: start, i

      omega = max(2*pi*f, vanishing_omega)
      start = merge(1, size(layers), side == outer_side)
      y = 0
      to = 0
      do i = start, size(layers) + 1 - start, side
         from = merge(layers(i)%inner, layers(i)%outer, side == outer_side)
         if (i /= start .and. side*(from - to) > 0) y = y/(1 + j*omega*mu0/(2*pi)*abs(log(from/to))*y)
         to = merge(layers(i)%outer, layers(i)%inner, side == outer_side)

         ! The routines below take the admittance in units of the layer's own 2 pi/rho.
         m = sqrt(omega*mu0*layers(i)%permeability/layers(i)%resistivity)
         y = y*(layers(i)%resistivity/(2*pi))
         if (.not. from > 0) then
            y = rod(m, to)
         else if (m*abs(to - from) > 1) then
            y = thick_wall(y, m, from, to)
         else
            y = thin_wall(y, m, from, to)
         end if
         y = y*(2*pi/layers(i)%resistivity)
      end do
      z = 1/y
      r = z%re
      l = z%im/omega
   end subroutine conductor

   !> A solid core: r I1(k r)/(k I0(k r)), with k = m exp(j pi/4).
   pure complex(dp) function rod(m, radius)
      real(dp), intent(in) :: m, radius
      type(kelvin_values) :: v
      type(bessel_values) :: b

      if (m*radius < 2) then
         v = kelvin(m*radius, scaled=.false.)
         rod = -j*(radius/m)*v%bep/v%be
      else
         b = scaled_bessel(m*radius)
         rod = (radius/m)*conjg(ray)*b%i1/b%i0
      end if
   end function rod

   !> A wall that the field decays in: E is a sum of I0(k r) and K0(k r).
   pure complex(dp) function thick_wall(y, m, from, to)
      complex(dp), intent(in) :: y
      real(dp), intent(in) :: m, from, to
      type(bessel_values) :: a, b
      complex(dp) :: slope, share_i, share_k, echo

      ! The far face is felt only through the echo.
      b = scaled_bessel(m*to)
      echo = fading(m*abs(to - from))
      share_i = merge(1, 0, to > from)
      share_k = 1 - share_i
      if (abs(echo%re) + abs(echo%im) > 0) then
         a = scaled_bessel(m*from)
         slope = sign(m/from, to - from)*ray*y  ! dE/d(k r) over E
         share_i = a%k1 + slope*a%k0
         share_k = a%i1 - slope*a%i0
         if (to > from) then
            share_k = share_k*echo
         else
            share_i = share_i*echo
         end if
      end if
      thick_wall = sign(to/m, to - from)*conjg(ray)*(share_i*b%i1 - share_k*b%k1)/(share_i*b%i0 + share_k*b%k0)
   end function thick_wall

   !> A wall that the field passes through, where the Bessel form would cancel: Taylor series in the
   !> radius, over steps short enough for them to converge quickly.
   pure complex(dp) function thin_wall(y, m, from, to)
      complex(dp), intent(in) :: y
      real(dp), intent(in) :: m, from, to
      real(dp), parameter :: longest = 0.25_dp  ! step, as a share of the radius
      integer, parameter :: most_terms = 40
      integer :: n
      real(dp), parameter :: reciprocal(most_terms) = [(1.0_dp/n, n=1, most_terms)]
      complex(dp) :: e, current, e_term, e_before, i_term, i_next
      real(dp) :: r, next, x, drive, spread

      thin_wall = y
      r = from
      do while (abs(to - r) > 0)
         next = max(r*(1 - longest), min(r*(1 + longest), to))
         x = (next - r)/r
         drive = m**2*abs(x)
         spread = r**2*abs(x)
         e_before = 0
         e_term = 1
         i_term = thin_wall
         e = e_term
         current = i_term
         do n = 1, most_terms
            i_next = (spread*reciprocal(n))*(e_term + x*e_before)
            e_before = e_term
            e_term = (drive*cmplx(-i_term%im, i_term%re, dp) - ((n - 1)*x)*e_term)*reciprocal(n)
            i_term = i_next
            e = e + e_term
            current = current + i_term
            if (n > 3 .and. settled(e, e_term) .and. settled(e, x*e_before) .and. settled(current, i_term)) exit
         end do
         thin_wall = current/e
         r = next
      end do
   end function thin_wall

   !> Whether a term no longer changes either part of its sum.
   elemental logical function settled(total, term)
      complex(dp), intent(in) :: total, term

      settled = abs(term%re) <= epsilon(1.0_dp)*abs(total%re) .and. abs(term%im) <= epsilon(1.0_dp)*abs(total%im)
   end function settled
end module fast_layers
