!> Kelvin functions, and the Bessel functions of z = x exp(j pi/4) of which they are the parts:
!> ber + j bei = I0(z) and ker + j kei = K0(z).
!>
!> Power series serve below x = 2, and polynomial fits in 1/x from there on.
module fast_kelvin
   use kinds, only: dp, j, pi
   use fast_kelvin_fits, only: centre, coefficients, first, series, start, stretch
   implicit none(type, external)
   private
   public :: kelvin, scaled_bessel, fading

   real(dp), parameter :: root_half = sqrt(0.5_dp)
   complex(dp), parameter, public :: ray = cmplx(root_half, root_half, dp)

   !> Beyond this, exp(-2 z) is lost in rounding beside 1.
   real(dp), parameter :: faded = 27.0_dp

   type, public :: kelvin_values
      complex(dp) :: be, ke, bep, kep  !! ber + j bei, ker + j kei, and their derivatives
   end type kelvin_values

   type, public :: bessel_values
      complex(dp) :: i0, i1  !! times exp(-z)
      complex(dp) :: k0, k1  !! times exp(z)
   end type bessel_values

contains

   pure function kelvin(x, scaled) result(v)
      real(dp), intent(in) :: x      !! zero or more
      logical, intent(in) :: scaled  !! be and bep times exp(-x/sqrt 2); ke and kep times exp(x/sqrt 2)
      type(kelvin_values) :: v
      type(bessel_values) :: b
      complex(dp) :: turn
      real(dp) :: half

      if (x < start(1)) then
         v = power_series(x)
         if (scaled) v = grown(v, exp(-root_half*x))
      else
         b = scaled_bessel(x)
         turn = cmplx(cos(root_half*x), sin(root_half*x), dp)
         v = kelvin_values(b%i0*turn, b%k0*conjg(turn), b%i1*(ray*turn), -b%k1*(ray*conjg(turn)))
         if (scaled) return
         ! In two halves, since the exponential overflows before the functions do.
         half = exp(0.5_dp*root_half*x)
         v = grown(grown(v, half), half)
      end if
   end function kelvin

   !> I0, I1, K0 and K1 with their growth and their oscillation taken out.
   pure function scaled_bessel(x) result(b)
      real(dp), intent(in) :: x  !! above zero
      type(bessel_values) :: b
      type(kelvin_values) :: v
      complex(dp) :: factor
      real(dp) :: parts(8), inverse, t
      integer :: piece, column

      if (x < start(1)) then
         v = power_series(x)
         factor = exp(-ray*x)
         b = bessel_values(v%be*factor, v%bep*conjg(ray)*factor, v%ke/factor, -v%kep*conjg(ray)/factor)
         return
      end if

      piece = count(x >= start)
      inverse = 1/x
      t = (inverse - centre(piece))*stretch(piece)
      parts = 0
      do column = first(piece + 1) - 1, first(piece), -1
         parts = parts*t + coefficients(:, column)
      end do
      parts = parts*sqrt(inverse)
      b = bessel_values(cmplx(parts(1), parts(2), dp), cmplx(parts(3), parts(4), dp), &
                        cmplx(parts(5), parts(6), dp), cmplx(parts(7), parts(8), dp))

      ! The fits leave out the part of I that decays like K.
      if (x < faded) then
         factor = (j/pi)*fading(x)
         b%i0 = b%i0 + factor*b%k0
         b%i1 = b%i1 - factor*b%k1
      end if
   end function scaled_bessel

   !> exp(-2 z), or zero where that is too small to matter.
   pure complex(dp) function fading(x)
      real(dp), intent(in) :: x
      real(dp) :: angle

      fading = 0
      angle = 2*root_half*x
      if (x < faded) fading = exp(-angle)*cmplx(cos(angle), -sin(angle), dp)
   end function fading

   !> The ascending series, for x up to 2.
   pure function power_series(x) result(v)
      real(dp), intent(in) :: x
      type(kelvin_values) :: v
      real(dp), parameter :: euler = 0.57721566490153286_dp
      integer :: k
      real(dp) :: sums(8), quarter, logarithm
      complex(dp) :: be_tail, bep_tail

      ! Even powers of j x**2/4 make the real parts, and odd powers the imaginary parts.
      quarter = 0.25_dp*x**2
      sums = 0
      do k = size(series, 2), 1, -1
         sums = series(:, k) - sums*quarter**2
      end do
      sums(5:) = sums(5:)*quarter
      v%be = cmplx(sums(1), sums(5), dp)
      be_tail = cmplx(sums(2), sums(6), dp)
      v%bep = cmplx(-0.5_dp*x*sums(7), 0.5_dp*x*sums(3), dp)
      bep_tail = cmplx(-0.5_dp*x*sums(8), 0.5_dp*x*sums(4), dp)

      ! ker and ker' are infinite at zero. Nothing below multiplies an infinity by zero.
      logarithm = log(x) + (euler - log(2.0_dp))
      if (x > 0) then
         v%ke = be_tail - cmplx(logarithm, pi/4, dp)*v%be
         v%kep = bep_tail - cmplx(logarithm, pi/4, dp)*v%bep - cmplx(v%be%re/x, v%be%im/x, dp)
      else
         v%ke = cmplx(-logarithm, -pi/4, dp)
         v%kep = cmplx(logarithm, 0, dp)
      end if
   end function power_series

   !> be and bep times a factor; ke and kep over it.
   pure function grown(v, factor)
      type(kelvin_values), intent(in) :: v
      real(dp), intent(in) :: factor
      type(kelvin_values) :: grown

      grown = kelvin_values(times(v%be, factor), times(v%ke, 1/factor), times(v%bep, factor), times(v%kep, 1/factor))
   end function grown

   !> A complex product would turn an infinite part into NaN.
   elemental complex(dp) function times(z, factor)
      complex(dp), intent(in) :: z
      real(dp), intent(in) :: factor

      times = cmplx(z%re*factor, z%im*factor, dp)
   end function times
end module fast_kelvin
