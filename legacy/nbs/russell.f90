!> Russell's resistance and inductance of a rod inside a tube, from the Kelvin functions (section 3).
!>
!> The current density is a multiple of be(m r) in the rod, and (M + jN) be(m r) + (O + jP) ke(m r) in
!> the tube. The constants follow from the field at the tube's two faces.
module nbs_russell
   use fast_layers, only: bore_side, conductor, layer, outer_side
   use kinds, only: dp, j, mu0, pi
   use fast_kelvin, only: kelvin, kelvin_values
   use nbs_line, only: air_line, external_inductance, inch
   implicit none(type, external)
   private
   public :: russell

contains

   pure subroutine russell(line, f, r, l)
      type(air_line), intent(in) :: line
      real(dp), intent(in) :: f   !! Hz, zero or more
      real(dp), intent(out) :: r  !! ohms per inch
      real(dp), intent(out) :: l  !! henries per inch
      real(dp) :: r_rod, l_rod, r_tube, l_tube

      call wall(layer(0, line%a*inch/2, line%rho_i, line%mu_ci/mu0), outer_side, f, r_rod, l_rod)
      call wall(layer(line%b*inch/2, line%c*inch/2, line%rho_o, line%mu_co/mu0), bore_side, f, r_tube, l_tube)
      r = (r_rod + r_tube)*inch
      l = (l_rod + l_tube)*inch + external_inductance(line)
   end subroutine russell

   !> Resistance and internal inductance, per metre, of the rod or of the tube.
   pure subroutine wall(metal, side, f, r, l)
      type(layer), intent(in) :: metal
      integer, intent(in) :: side
      real(dp), intent(in) :: f
      real(dp), intent(out) :: r, l
      type(kelvin_values) :: near, far
      complex(dp) :: z, mn
      real(dp) :: m, across

      m = sqrt(2*pi*f*mu0*metal%permeability/metal%resistivity)
      across = m*(metal%outer - metal%inner)
      if (across < 1) then
         ! Towards dc the Kelvin form cancels, and at dc it is 0/0. Its power series does neither.
         call conductor([metal], side, f, r, l)
         return
      end if

      if (side == outer_side) then
         near = kelvin(m*metal%outer, scaled=.true.)
         z = j*m*metal%resistivity/(2*pi*metal%outer)*near%be/near%bep
      else
         near = kelvin(m*metal%inner, scaled=.true.)
         far = kelvin(m*metal%outer, scaled=.true.)
         ! (M + jN)/(O + jP): there is no field outside the tube. The exponential undoes the scaling.
         mn = -far%kep/far%bep*exp(-sqrt(2.0_dp)*across)
         z = -j*m*metal%resistivity/(2*pi*metal%inner)*(mn*near%be + near%ke)/(mn*near%bep + near%kep)
      end if
      r = z%re
      l = z%im/(2*pi*f)
   end subroutine wall
end module nbs_russell
