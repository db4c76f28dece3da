!> Kelvin functions, and the Bessel functions of z = x exp(j pi/4) of which they are the parts:
!> ber + j bei = I0(z) and ker + j kei = K0(z).
!>
!> Power series serve below x = 2, and polynomial fits in 1/x from there on. The series are those of the NIST
!> Digital Library of Mathematical Functions, section 10.65. The fits are ours, in place of its expansions in 10.67.
module fast_kelvin
   use kinds, only: dp, pi
   use fast_blocks, only: lanes, pick, rotations, selection
   use fast_kelvin_fits, only: centre, coefficients, series, start, stretch, terms
   implicit none(type, external)
   private
   public :: kelvin, kelvins, scaled_bessels, core_ratios

   real(dp), parameter, public :: root_half = sqrt(0.5_dp)
   complex(dp), parameter, public :: ray = cmplx(root_half, root_half, dp)

   real(dp), parameter, public :: series_reach = start(1)  !! the x at which the fits take over from the series
   !> For x beyond this, exp(-2 z) is negligible beside 1 in double precision.
   real(dp), parameter, public :: faded = 27.0_dp

   type, public :: kelvin_values
      complex(dp) :: be, ke, bep, kep  !! ber + j bei, ker + j kei, and their derivatives
   end type kelvin_values

   !> A growing and a decaying solution of Bessel's equation. G is I without the part of it that decays like K:
   !> G0 = I0 - j K0/pi and G1 = I1 + j K1/pi.
   type, public :: bessel_values
      complex(dp) :: g0, g1  !! times exp(-z)
      complex(dp) :: k0, k1  !! times exp(z)
   end type bessel_values

contains

   !> The Kelvin functions and their derivatives for one argument, of any size.
   pure function kelvin(x, scaled) result(v)
      real(dp), intent(in) :: x      !! zero or more
      logical, intent(in) :: scaled  !! be and bep times exp(-x/sqrt 2); ke and kep times exp(x/sqrt 2)
      type(kelvin_values) :: v
      type(kelvin_values) :: found(1)

      if (x < series_reach) then
         call by_series(1, [1], [x], scaled, found)
      else
         call by_fits(1, [1], [x], [cmplx(cos(root_half*x), sin(root_half*x), dp)], scaled, found)
      end if
      v = found(1)
   end function kelvin

   !> The Kelvin functions and their derivatives for a block of arguments, each from 0 to 4e9.
   pure subroutine kelvins(n, x, scaled, v)
      integer, intent(in) :: n
      real(dp), intent(in) :: x(n)
      logical, intent(in) :: scaled
      type(kelvin_values), intent(inout) :: v(n)
      type(selection) :: small, large
      logical :: is_small(lanes)
      complex(dp) :: turn(lanes)
      real(dp) :: picked(lanes), angle(lanes)

      is_small(:n) = x < series_reach
      call pick(n, is_small, small, large)
      picked(:small%count) = x(small%at(:small%count))
      call by_series(small%count, small%at, picked, scaled, v)
      picked(:large%count) = x(large%at(:large%count))
      angle(:large%count) = root_half*picked(:large%count)
      call rotations(large%count, angle, turn)
      call by_fits(large%count, large%at, picked, turn, scaled, v)
   end subroutine kelvins

   !> The Kelvin functions by their ascending series, for x below 2. The result for x(i) goes to v(at(i)).
   pure subroutine by_series(n, at, x, scaled, v)
      integer, intent(in) :: n, at(n)
      real(dp), intent(in) :: x(n)
      logical, intent(in) :: scaled
      type(kelvin_values), intent(inout) :: v(:)
      real(dp), parameter :: euler = 0.57721566490153286_dp
      real(dp) :: sums(8, lanes), logarithm(lanes)
      complex(dp) :: be, bep, be_tail, bep_tail, ke, kep
      integer :: i

      call ascending_sums(n, x, sums)
      logarithm(:n) = log(x) + (euler - log(2.0_dp))
      do i = 1, n
         be = cmplx(sums(1, i), sums(5, i), dp)
         be_tail = cmplx(sums(2, i), sums(6, i), dp)
         bep = times(cmplx(-sums(7, i), sums(3, i), dp), 0.5_dp*x(i))
         bep_tail = times(cmplx(-sums(8, i), sums(4, i), dp), 0.5_dp*x(i))
         if (x(i) > 0) then
            ke = be_tail - cmplx(logarithm(i), pi/4, dp)*be
            kep = bep_tail - cmplx(logarithm(i), pi/4, dp)*bep - cmplx(be%re/x(i), be%im/x(i), dp)
         else  ! ker and ker' are infinite at zero, where the formulas above would give NaN.
            ke = cmplx(-logarithm(i), -pi/4, dp)
            kep = cmplx(logarithm(i), 0, dp)
         end if
         v(at(i)) = kelvin_values(be, ke, bep, kep)
         if (scaled) v(at(i)) = grown(v(at(i)), exp(-root_half*x(i)))
      end do
   end subroutine by_series

   !> The Kelvin functions by the polynomial fits, for x from 2 up. The result for x(i) goes to v(at(i)).
   pure subroutine by_fits(n, at, x, turn, scaled, v)
      integer, intent(in) :: n, at(n)
      real(dp), intent(in) :: x(n)
      complex(dp), intent(in) :: turn(n)  !! exp(j x/sqrt 2)
      logical, intent(in) :: scaled
      type(kelvin_values), intent(inout) :: v(:)
      type(bessel_values) :: b(lanes)
      type(kelvin_values) :: w
      real(dp) :: factor(lanes)
      integer :: i

      call fitted(n, x, b)
      if (scaled) then
         factor(:n) = exp(-2*root_half*min(x, 2*faded))
      else
         ! exp(x/sqrt 2) overflows before the functions do, so its square root is applied twice.
         factor(:n) = exp(0.5_dp*root_half*x)
      end if
      do i = 1, n
         w = kelvin_values(b(i)%g0*turn(i), b(i)%k0*conjg(turn(i)), &
                           b(i)%g1*(ray*turn(i)), -b(i)%k1*(ray*conjg(turn(i))))
         if (scaled) then
            v(at(i)) = completed(w, factor(i)*(1/pi))
         else
            v(at(i)) = completed(grown(grown(w, factor(i)), factor(i)), 1/pi)
         end if
      end do
   end subroutine by_fits

   !> The scaled Bessel functions G exp(-z) and K exp(z), for a block of arguments above zero.
   pure subroutine scaled_bessels(n, x, b)
      integer, intent(in) :: n
      real(dp), intent(in) :: x(n)
      type(bessel_values), intent(out) :: b(n)
      type(kelvin_values) :: v
      complex(dp) :: factor
      real(dp) :: in_reach(lanes)
      integer :: i

      in_reach(:n) = max(x, series_reach)
      call fitted(n, in_reach, b)
      if (count(x < series_reach) == 0) return
      do i = 1, n
         if (x(i) >= series_reach) cycle
         v = completed(kelvin(x(i), scaled=.false.), -1/pi)
         factor = exp(-ray*x(i))
         b(i) = bessel_values(v%be*factor, v%bep*conjg(ray)*factor, v%ke/factor, -v%kep*conjg(ray)/factor)
      end do
   end subroutine scaled_bessels

   !> The scaled Bessel functions from the polynomial fits, for arguments from 2 up.
   pure subroutine fitted(n, x, b)
      integer, intent(in) :: n
      real(dp), intent(in) :: x(n)
      type(bessel_values), intent(out) :: b(n)
      real(dp) :: inverse(lanes), root(lanes), parts(8, lanes), t, total
      integer :: piece(lanes), i, part, power

      do i = 1, n
         piece(i) = count(x(i) >= start)
         inverse(i) = 1/x(i)
         root(i) = sqrt(inverse(i))
      end do
      do i = 1, n
         t = (inverse(i) - centre(piece(i)))*stretch(piece(i))
         do part = 1, 8
            total = coefficients(part, terms, piece(i))
            do power = terms - 1, 1, -1
               total = total*t + coefficients(part, power, piece(i))
            end do
            parts(part, i) = total*root(i)
         end do
      end do
      do i = 1, n
         b(i) = bessel_values(cmplx(parts(1, i), parts(2, i), dp), cmplx(parts(3, i), parts(4, i), dp), &
                              cmplx(parts(5, i), parts(6, i), dp), cmplx(parts(7, i), parts(8, i), dp))
      end do
   end subroutine fitted

   !> I1(z)/(z I0(z)), for a block of x up to 2. Its real and imaginary parts both keep their full relative
   !> precision, however small x is.
   pure subroutine core_ratios(n, x, ratio)
      integer, intent(in) :: n
      real(dp), intent(in) :: x(n)
      complex(dp), intent(out) :: ratio(n)
      real(dp) :: sums(8, lanes)
      complex(dp) :: i0
      integer :: i

      call ascending_sums(n, x, sums)
      do i = 1, n
         i0 = cmplx(sums(1, i), sums(5, i), dp)
         ratio(i) = times(cmplx(sums(3, i), sums(7, i), dp)*conjg(i0), 0.5_dp/(i0%re**2 + i0%im**2))
      end do
   end subroutine core_ratios

   !> Sum four power series in j x**2/4: those of be, of the part of ke that has no logarithm, and of their derivatives
   !> divided by j x/2. sums(1:4) are the real parts, from the even powers, and sums(5:8) the imaginary parts.
   pure subroutine ascending_sums(n, x, sums)
      integer, intent(in) :: n
      real(dp), intent(in) :: x(n)
      real(dp), intent(out) :: sums(8, n)
      real(dp) :: quarter, total
      integer :: i, part, power

      do i = 1, n
         quarter = 0.25_dp*x(i)**2
         do part = 1, 8
            total = series(part, size(series, 2))
            do power = size(series, 2) - 1, 1, -1
               total = series(part, power) - total*quarter**2
            end do
            sums(part, i) = total
         end do
         sums(5:, i) = sums(5:, i)*quarter
      end do
   end subroutine ascending_sums

   !> Add j share ke to be, and j share kep to bep. With share = 1/pi this turns G into I, and with -1/pi, I into G.
   pure function completed(v, share)
      type(kelvin_values), intent(in) :: v
      real(dp), intent(in) :: share
      type(kelvin_values) :: completed

      completed = v
      completed%be = v%be + cmplx(-share*v%ke%im, share*v%ke%re, dp)
      completed%bep = v%bep + cmplx(-share*v%kep%im, share*v%kep%re, dp)
   end function completed

   !> Multiply be and bep by a factor, and divide ke and kep by it.
   pure function grown(v, factor)
      type(kelvin_values), intent(in) :: v
      real(dp), intent(in) :: factor
      type(kelvin_values) :: grown

      grown = kelvin_values(times(v%be, factor), times(v%ke, 1/factor), times(v%bep, factor), times(v%kep, 1/factor))
   end function grown

   !> A complex number times a real one, part by part. A full complex product would turn an infinite part into NaN.
   elemental complex(dp) function times(z, factor)
      complex(dp), intent(in) :: z
      real(dp), intent(in) :: factor

      times = cmplx(z%re*factor, z%im*factor, dp)
   end function times
end module fast_kelvin
