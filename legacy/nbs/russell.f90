!> Russell's resistance and inductance of a rod inside a tube, in the monograph's own form (section 3).
!>
!> Quadruple precision stands in for its 22 digits. The monograph has one metal, of permeability mu0; here the rod
!> and the tube each have their own m. Our copy is damaged in the equations for O and P, and the comments there say
!> what is restored. This file is for reading: never tune it.
module nbs_russell
   use kinds, only: dp, qp
   use nbs_expansions, only: expand, kelvin_functions
   use nbs_line, only: air_line, external_inductance, inch
   use nbs_series, only: ascend
   implicit none(type, external)
   private
   public :: russell

   real(qp), parameter :: pi = acos(-1.0_qp)

   ! These three limits are not the monograph's. They prevent NaN and overflow, and change no digit of a double.
   !> At dc the equations are 0/0. So the frequency is raised until an argument is this large, where R and L still
   !> have their dc values.
   real(qp), parameter :: least = 1.0e-4_qp
   !> The largest m (r3 - r2). A thicker tube is cut down to this, since the metal further out carries no current.
   real(qp), parameter :: deepest = 60
   !> Past this argument the Kelvin functions are scaled, or U**2 would overflow.
   real(qp), parameter :: largest = 1000

contains

   pure subroutine russell(line, f, r, l)
      type(air_line), intent(in) :: line
      real(dp), intent(in) :: f   !! Hz, zero or more
      real(dp), intent(out) :: r  !! ohms per inch
      real(dp), intent(out) :: l  !! henries per inch
      type(kelvin_functions) :: k1, k2, k3  ! at m r1, m r2 and m r3
      real(qp) :: r1, r2, r3, omega, m_rod, m_tube, rod, tube, in_phase, in_quadrature, ohms, reactance
      real(qp) :: m, n, o, p

      r1 = real(line%a, qp)*inch/2
      r2 = real(line%b, qp)*inch/2
      r3 = real(line%c, qp)*inch/2
      omega = max(2*pi*f, least**2*min(line%rho_i/(line%mu_ci*r1**2), line%rho_o/(line%mu_co*r3**2)))
      m_rod = sqrt(line%mu_ci*omega/line%rho_i)
      m_tube = sqrt(line%mu_co*omega/line%rho_o)
      r3 = min(r3, r2 + deepest/m_tube)

      k1 = functions_at(m_rod*r1, face=m_rod*r1)
      k2 = functions_at(m_tube*r2, face=m_tube*r2)
      k3 = functions_at(m_tube*r3, face=m_tube*r2)
      call coefficients(r1/r2, k1, k2, k3, m, n, o, p)

      ! The two brackets that R and L share: the current density at the tube's bore
      in_phase = m*k2%ber + n*k2%bei + o*k2%ker + p*k2%kei
      in_quadrature = m*k2%bei - n*k2%ber + o*k2%kei - p*k2%ker

      rod = line%rho_i*m_rod/(2*pi*r1*y(k1))
      tube = line%rho_o*m_tube/(2*pi*r1*y(k1))
      ohms = rod*(k1%ber*k1%beip - k1%bei*k1%berp) + tube*k1%beip*in_phase - tube*k1%berp*in_quadrature
      reactance = rod*(k1%ber*k1%berp + k1%bei*k1%beip) + tube*k1%berp*in_phase + tube*k1%beip*in_quadrature

      r = real(ohms*inch, dp)
      l = external_inductance(line) + real(reactance/omega*inch, dp)
   end subroutine russell

   !> The monograph's M, N, O and P: the coefficients of ber, bei, ker and kei in the tube's current density.
   pure subroutine coefficients(ratio, k1, k2, k3, m, n, o, p)
      real(qp), intent(in) :: ratio  !! r1/r2
      type(kelvin_functions), intent(in) :: k1, k2, k3
      real(qp), intent(out) :: m, n, o, p
      real(qp) :: u, v, along, across  ! our names for four brackets that the monograph writes out each time

      ! In a very thin tube these two are differences of nearly equal numbers.
      u = y(k3)*s(k2) - y(k2)*s(k3)
      v = y(k2)*t(k3) - y(k3)*t(k2)
      along = k1%berp*k2%berp + k1%beip*k2%beip
      across = k1%berp*k2%beip - k1%beip*k2%berp

      ! Restored: our copy has U**2 alone in each denominator, and a plus before the second term of P.
      o = -ratio*y(k3)*u/(u**2 + v**2)*along + ratio*y(k3)*v/(u**2 + v**2)*across
      p = -ratio*y(k3)*v/(u**2 + v**2)*along - ratio*y(k3)*u/(u**2 + v**2)*across

      ! There is no field outside the tube.
      m = (-o*s(k3) + p*t(k3))/y(k3)
      n = (-o*t(k3) - p*s(k3))/y(k3)
   end subroutine coefficients

   pure real(qp) function s(k)
      type(kelvin_functions), intent(in) :: k

      s = k%berp*k%kerp + k%beip*k%keip
   end function s

   pure real(qp) function t(k)
      type(kelvin_functions), intent(in) :: k

      t = k%beip*k%kerp - k%berp*k%keip
   end function t

   pure real(qp) function y(k)
      type(kelvin_functions), intent(in) :: k

      y = k%berp**2 + k%beip**2
   end function y

   !> The Kelvin functions of z: by the monograph's expansions where they converge, and else by the ascending series.
   !> Large arguments are scaled by a factor that depends only on face. It is the same throughout one conductor, and
   !> so cancels from R and L.
   pure function functions_at(z, face) result(k)
      real(qp), intent(in) :: z
      real(qp), intent(in) :: face  !! the argument at this conductor's face towards the air
      type(kelvin_functions) :: k

      k = expand(z, left_out=max(0.0_qp, face - largest))
      if (k%terms == 0) k = ascend(z)
   end function functions_at
end module nbs_russell
