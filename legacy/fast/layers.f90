!> The exact internal impedance of a round conductor of concentric layers.
!>
!> The axial field E and the enclosed current I obey dE/dr = j omega mu I/(2 pi r) and
!> dI/dr = 2 pi r E/rho. The admittance Y = I/E starts at zero on the face with no field, and is carried
!> through each layer to the face that looks at the dielectric.
!>
!> One layer is solved in S. A. Schelkunoff, "The electromagnetic theory of coaxial transmission lines and cylindrical
!> shields", Bell System Technical Journal 13 (1934), 532-579. Where his Bessel functions would cancel, in a thin
!> layer or near dc, power series take their place.
module fast_layers
   use kinds, only: dp, j, mu0, pi
   use fast_blocks, only: lanes, pick, rotations, selection
   use fast_kelvin, only: bessel_values, core_ratios, faded, ray, root_half, scaled_bessels, series_reach
   implicit none(type, external)
   private
   public :: conductor, conductors

   !> The face that has the field: the outside of a centre conductor, or the bore of a shield.
   integer, parameter, public :: outer_side = 1, bore_side = -1

   !> The angular frequency used for dc. The series below keep real and imaginary parts to full relative precision,
   !> so at this frequency Re Z and Im Z/omega are the dc limits to the last digit.
   real(dp), parameter, public :: vanishing_omega = 1.0e-100_dp

   type, public :: layer
      real(dp) :: inner, outer  !! radii, m
      real(dp) :: resistivity   !! ohm m
      real(dp) :: permeability  !! relative
   end type layer

contains

   !> The resistance and internal inductance of one conductor, per metre. The arguments are as those of conductors.
   pure subroutine conductor(layers, side, f, r, l)
      type(layer), intent(in) :: layers(:)
      integer, intent(in) :: side
      real(dp), intent(in) :: f
      real(dp), intent(out) :: r, l
      real(dp) :: row(1, 4*size(layers)), ohms(1), henries(1)

      row(1, 1::4) = layers%inner
      row(1, 2::4) = layers%outer
      row(1, 3::4) = layers%resistivity
      row(1, 4::4) = layers%permeability
      call conductors(row, side, [f], ohms, henries)
      r = ohms(1)
      l = henries(1)
   end subroutine conductor

   !> The resistance and internal inductance of a block of conductors, per metre.
   pure subroutine conductors(layers, side, f, r, l)
      !> A row for each case, with the four numbers of each layer, inside first. Any space between two layers is empty,
      !> but the layers are joined at the ends of the line, and so are in parallel.
      real(dp), contiguous, intent(in) :: layers(:, :)
      integer, intent(in) :: side                !! outer_side or bore_side
      real(dp), contiguous, intent(in) :: f(:)   !! a block of frequencies, Hz, zero or more
      real(dp), contiguous, intent(out) :: r(:)  !! ohms per metre
      real(dp), contiguous, intent(out) :: l(:)  !! henries per metre, within the conductor
      complex(dp) :: y(lanes), z
      real(dp), dimension(lanes) :: omega, from, to, m
      integer :: n, start, last, k, i

      n = size(f)
      last = size(layers, 2)/4
      start = merge(1, last, side == outer_side)
      omega(:n) = max(2*pi*f, vanishing_omega)
      y(:n) = 0
      do k = start, last + 1 - start, side
         from(:n) = layers(:n, 4*k - merge(3, 2, side == outer_side))
         if (k /= start) call cross_gaps(omega(:n), side, to, from, y)
         to(:n) = layers(:n, 4*k - merge(2, 3, side == outer_side))
         associate (resistivity => layers(:n, 4*k - 1), permeability => layers(:n, 4*k))
            m(:n) = sqrt(omega(:n)*mu0*permeability/resistivity)
            y(:n) = times(y(:n), resistivity*(0.5_dp/pi))
            call cross_metal(n, m, from, to, y)
            y(:n) = times(y(:n), 2*pi/resistivity)
         end associate
      end do
      do i = 1, n
         z = quotient((1.0_dp, 0.0_dp), y(i))
         r(i) = z%re
         l(i) = z%im/omega(i)
      end do
   end subroutine conductors

   !> Carry the admittance y across any empty space between two layers, which is an inductance in series.
   pure subroutine cross_gaps(omega, side, from, to, y)
      real(dp), intent(in) :: omega(:), from(lanes), to(lanes)
      integer, intent(in) :: side
      complex(dp), intent(inout) :: y(lanes)
      integer :: i

      do i = 1, size(omega)
         if (side*(to(i) - from(i)) > 0) y(i) = y(i)/(1 + j*omega(i)*mu0/(2*pi)*abs(log(to(i)/from(i)))*y(i))
      end do
   end subroutine cross_gaps

   !> Carry the admittance y across one layer of metal, whose wave number is k = m exp(j pi/4), by the method that
   !> suits each case. Here and in the routines below, y is in units of the layer's own 2 pi/rho.
   pure subroutine cross_metal(n, m, from, to, y)
      integer, intent(in) :: n
      real(dp), intent(in) :: m(lanes)
      real(dp), intent(in) :: from(lanes), to(lanes)  !! radii; from is zero for a solid core
      complex(dp), intent(inout) :: y(lanes)
      type(selection) :: thick, cores, thin, unused
      logical, dimension(lanes) :: is_thick, is_core, is_thin
      integer :: i

      do i = 1, n
         is_thick(i) = m(i)*abs(to(i) - from(i)) > merge(1.0_dp, series_reach, from(i) > 0)
         is_thin(i) = from(i) > 0 .and. .not. is_thick(i)
         is_core(i) = .not. (is_thick(i) .or. is_thin(i))
      end do
      call pick(n, is_thick, thick, unused)
      if (thick%count > 0) call thick_walls(thick%at(:thick%count), m, from, to, y)
      if (thick%count == n) return
      call pick(n, is_thin, thin, unused)
      if (thin%count > 0) call thin_walls(thin%at(:thin%count), m, from, to, y)
      call pick(n, is_core, cores, unused)
      if (cores%count > 0) call thin_cores(cores%at(:cores%count), m, to, y)
   end subroutine cross_metal

   !> The admittance of a solid core that is thin beside the skin depth: r I1(k r)/(k I0(k r)).
   pure subroutine thin_cores(at, m, radius, y)
      integer, contiguous, intent(in) :: at(:)  !! the indices of such cases in the block
      real(dp), intent(in) :: m(lanes), radius(lanes)
      complex(dp), intent(inout) :: y(lanes)
      real(dp) :: x(lanes)
      complex(dp) :: ratio(lanes)

      x(:size(at)) = m(at)*radius(at)
      call core_ratios(size(at), x, ratio)
      y(at) = times(ratio(:size(at)), radius(at)**2)
   end subroutine thin_cores

   !> Carry y across metal that is thick beside the skin depth. E is share_g times the growing solution G0(k r), plus
   !> share_k times the decaying one, K0(k r).
   pure subroutine thick_walls(at, m, from, to, y)
      integer, contiguous, intent(in) :: at(:)
      real(dp), intent(in) :: m(lanes), from(lanes), to(lanes)
      complex(dp), intent(inout) :: y(lanes)
      type(bessel_values) :: b(lanes)
      complex(dp), dimension(lanes) :: share_g, share_k, field, current
      real(dp) :: x(lanes), scale(lanes)
      integer :: k, i, n

      n = size(at)
      do k = 1, n
         i = at(k)
         x(k) = m(i)*to(i)
         scale(k) = sign(to(i)/m(i), to(i) - from(i))
         share_g(k) = merge(1, 0, to(i) > from(i))
         share_k(k) = 1 - share_g(k)
      end do
      call add_echoes(at, m, from, to, y, share_g, share_k)
      call scaled_bessels(n, x, b)
      field(:n) = share_g(:n)*b(:n)%g0 + share_k(:n)*b(:n)%k0
      current(:n) = share_g(:n)*b(:n)%g1 - share_k(:n)*b(:n)%k1
      current(:n) = times(conjg(ray)*quotient(current(:n), field(:n)), scale(:n))
      y(at) = current(:n)
   end subroutine thick_walls

   !> Correct share_g and share_k for the wave that is reflected from the far face, at the radius from. This echo is
   !> weakened by exp(-2 k thickness), so the cases in which that is negligible are left as they are.
   pure subroutine add_echoes(at, m, from, to, y, share_g, share_k)
      integer, contiguous, intent(in) :: at(:)
      real(dp), intent(in) :: m(lanes), from(lanes), to(lanes)
      complex(dp), intent(in) :: y(lanes)
      complex(dp), intent(inout) :: share_g(lanes), share_k(lanes)  !! in the order of at
      type(selection) :: heard, silent
      type(bessel_values) :: a(lanes)
      complex(dp) :: turn(lanes), echo, slope
      real(dp), dimension(lanes) :: depth, angle, x, decay
      logical :: is_heard(lanes)
      integer :: k, i, n

      depth(:size(at)) = m(at)*abs(to(at) - from(at))
      is_heard(:size(at)) = depth(:size(at)) < faded
      call pick(size(at), is_heard, heard, silent)
      n = heard%count
      angle(:n) = 2*root_half*depth(heard%at(:n))
      decay(:n) = exp(-angle(:n))
      call rotations(n, angle, turn)
      do k = 1, n
         i = at(heard%at(k))
         x(k) = merge(m(i)*from(i), faded, from(i) > 0)  ! A core has no far face: any value serves.
      end do
      call scaled_bessels(n, x, a)

      do k = 1, n
         i = at(heard%at(k))
         echo = times(conjg(turn(k)), decay(k))
         associate (g => share_g(heard%at(k)), d => share_k(heard%at(k)))
            if (from(i) > 0) then
               slope = times(ray*y(i), sign(m(i)/from(i), to(i) - from(i)))  ! dE/d(k r) over E
               g = a(k)%k1 + slope*a(k)%k0
               d = a(k)%g1 - slope*a(k)%g0
            else
               d = j/pi  ! which makes the sum I0, the one solution that is finite on the axis
            end if
            if (to(i) > from(i)) then
               d = d*echo
            else
               g = g*echo
            end if
         end associate
      end do
   end subroutine add_echoes

   !> Carry y across a wall that is thin beside the skin depth, where the Bessel form would lose digits to
   !> cancellation. This uses Taylor series in the radius, over steps short enough for them to converge quickly.
   pure subroutine thin_walls(at, m, from, to, y)
      integer, contiguous, intent(in) :: at(:)
      real(dp), intent(in) :: m(lanes), from(lanes), to(lanes)
      complex(dp), intent(inout) :: y(lanes)
      real(dp), parameter :: longest = 0.25_dp  ! the longest step, as a fraction of the radius
      complex(dp) :: own(lanes)
      real(dp), dimension(lanes) :: r, goal, next, squared
      integer :: n

      n = size(at)
      own(:n) = y(at)
      r(:n) = from(at)
      goal(:n) = to(at)
      squared(:n) = m(at)**2
      do while (any(abs(goal(:n) - r(:n)) > 0))  ! Cases that have arrived take steps of zero length.
         next(:n) = max(r(:n)*(1 - longest), min(r(:n)*(1 + longest), goal(:n)))
         call taylor_steps(squared(:n), r, next, own)
         r(:n) = next(:n)
      end do
      y(at) = own(:n)
   end subroutine thin_walls

   !> Carry y from one radius to a near one, by summing the Taylor series of the field e and of the enclosed current.
   pure subroutine taylor_steps(m_squared, from, to, y)
      real(dp), contiguous, intent(in) :: m_squared(:)
      real(dp), intent(in) :: from(lanes), to(lanes)
      complex(dp), intent(inout) :: y(lanes)
      integer, parameter :: most_terms = 40
      complex(dp), dimension(lanes) :: e, current, e_term, e_before, i_term
      real(dp), dimension(lanes) :: x, drive, spread, live
      complex(dp) :: e_next, i_next
      real(dp) :: over
      integer :: n, term, i

      n = size(m_squared)
      x(:n) = (to(:n) - from(:n))/from(:n)
      drive(:n) = m_squared*abs(x(:n))
      spread(:n) = from(:n)**2*abs(x(:n))
      e_before(:n) = 0
      e_term(:n) = 1
      i_term(:n) = y(:n)
      e(:n) = 1
      current(:n) = y(:n)
      live(:n) = 1  ! It becomes 0 when a case has converged, which makes all its later terms zero.
      do term = 1, most_terms
         do i = 1, n
            over = live(i)*(1.0_dp/term)
            i_next = times(e_term(i) + times(e_before(i), x(i)), spread(i)*over)
            e_next = times(cmplx(-i_term(i)%im, i_term(i)%re, dp), drive(i)) - times(e_term(i), (term - 1)*x(i))
            e_before(i) = e_term(i)
            e_term(i) = times(e_next, over)
            i_term(i) = i_next
            e(i) = e(i) + e_term(i)
            current(i) = current(i) + i_next
         end do
         if (mod(term, 4) > 0) cycle  ! Testing for convergence costs as much as a term, so it is done seldom.
         do i = 1, n
            over = max(excess(e(i), e_term(i)), excess(e(i), times(e_before(i), x(i))), excess(current(i), i_term(i)))
            live(i) = merge(live(i), 0.0_dp, over > 0)
         end do
         if (all(live(:n) < 1)) exit
      end do
      y(:n) = quotient(current(:n), e(:n))
   end subroutine taylor_steps

   !> The test for convergence: above zero if the term still changes the real or the imaginary part of the total.
   elemental real(dp) function excess(total, term)
      complex(dp), intent(in) :: total, term

      excess = max(abs(term%re) - epsilon(1.0_dp)*abs(total%re), abs(term%im) - epsilon(1.0_dp)*abs(total%im))
   end function excess

   !> a/b. Like the compiler's complex division it is scaled against overflow, but it has no branch, and so vectorises.
   elemental complex(dp) function quotient(a, b)
      complex(dp), intent(in) :: a, b
      complex(dp) :: mirror

      mirror = times(conjg(b), 1/(abs(b%re) + abs(b%im)))
      quotient = times(a*mirror, 1/(b%re*mirror%re - b%im*mirror%im))
   end function quotient

   !> A complex number times a real one, in half the operations of a complex product. fast_kelvin has the same function,
   !> because the compiler inlines it only within its own file.
   elemental complex(dp) function times(z, factor)
      complex(dp), intent(in) :: z
      real(dp), intent(in) :: factor

      times = cmplx(z%re*factor, z%im*factor, dp)
   end function times
end module fast_layers
