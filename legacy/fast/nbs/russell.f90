!> Russell's rod and tube, rearranged for double precision: engine="fortran".
!>
!> The current density is a multiple of be(m r) in the rod, and (M + jN) be(m r) + (O + jP) ke(m r) in the tube.
!> Only the ratio of those two constants matters, and with scaled functions it neither overflows nor cancels.
module fast_russell
   use fast_kelvin, only: kelvin, kelvin_values
   use fast_layers, only: conductor, layer, outer_side
   use kinds, only: dp, j, mu0, pi
   implicit none(type, external)
   private
   public :: wall

contains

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
         ! Near dc the Kelvin form loses digits to cancellation, and at dc it is 0/0. So use fast_layers' power series.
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
end module fast_russell
