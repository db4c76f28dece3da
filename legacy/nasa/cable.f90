!> The types of the constants that TRINT, STINT and PRLINT take, and of the results that they give.
!>
!> The listing fixed its constants inside each routine, and printed its results from there. Here both are
!> arguments, so that a routine can serve any cable and has no side effect. Names and units are the listing's.
module nasa_cable
   use nasa_precision, only: rp, wp
   implicit none(type, external)
   private

   !> Each default is the value that the listing fixed.
   type, public :: constants
      real(wp) :: cabl = 50.0_wp       !! length of the cable, m
      real(wp) :: volts = 1000.0_wp    !! rms voltage, V
      real(wp) :: currnt = 100.0_wp    !! rms current, A
      real(wp) :: cres = 1.77e-8_wp    !! resistivity of copper, ohm m
      real(wp) :: cdens = 8.96e6_wp    !! density of copper, g/m**3
      real(wp) :: tdens = 2.2e6_wp     !! density of Teflon, g/m**3
      real(wp) :: tdiel = 2.2_wp       !! its relative permittivity
      real(wp) :: tstrng = 16.9e6_wp   !! the field at which it breaks down, V/m
      real(wp) :: ttcnd = 0.25_wp      !! its thermal conductivity, W/(m K)
      real(wp) :: tcond = 0.0_wp       !! its electrical conductivity, S/m
      real(wp) :: emis = 0.5_wp        !! emissivity of the cable's surface
      real(wp) :: tsink = 273.0_wp     !! temperature of the surroundings, K
   end type constants

   !> Every quantity of one case, for the whole cable unless noted. What a routine does not compute stays zero.
   type, public :: findings
      real(wp) :: power = 0        !! power transmitted, W
      real(wp) :: rad21 = 0        !! STINT: diameter of a strand, m
      integer :: ni = 0            !! STINT: strands in the inner conductor
      integer :: no = 0            !! STINT: strands in the outer conductor
      integer :: ns = 0            !! STINT: strands in the shield
      real(wp) :: areai = 0        !! metal cross-section of the inner conductor, m**2
      real(wp) :: areao = 0        !! of the outer conductor
      real(wp) :: areas = 0        !! of the shield
      real(wp) :: cmass = 0        !! mass of copper, g
      real(wp) :: aread = 0        !! cross-section of the dielectric, m**2
      real(wp) :: tmass = 0        !! mass of Teflon, g
      real(wp) :: rdc = 0          !! resistance at dc, ohm
      real(wp) :: fs = 0           !! STINT: share of the outer wall that is metal
      real(wp) :: skin = 0         !! skin depth, m
      real(wp) :: rac = 0          !! resistance by the formula for thick walls, ohm
      real(wp) :: rmax = 0         !! resistance by the report's general formula, ohm
      real(wp) :: condct = 0       !! its reciprocal, S
      real(wp) :: pwrres = 0       !! power lost, W
      real(wp) :: pwrrat = 0       !! as a fraction of the power transmitted
      real(wp) :: pwrpm = 0        !! power lost in a metre, W/m
      real(wp) :: rlog = 0         !! ln(RAD(3)/RAD(2))
      real(wp) :: r5log = 0        !! ln(RAD(5)/RAD(4))
      real(wp) :: pwrpmi = 0       !! the inner conductor's part of PWRPM, W/m
      real(wp) :: dtemp = 0        !! temperature rise across the dielectric, K
      real(wp) :: tradk = 0        !! temperature of the inner conductor, K
      real(wp) :: tradc = 0        !! the same in degrees Celsius
      real(wp) :: vmax = 0         !! breakdown voltage of the first dielectric, V
      real(wp) :: vsmax = 0        !! of the second, under the shield
      real(wp) :: g = 0            !! shunt conductance of a metre, S/m
      real(wp) :: er2r1 = 0        !! decay of the current density across the inner wall
      real(wp) :: sfx2_inner = 0   !! SFX2 after the inner wall's strips, 1/m
      real(wp) :: aindi = 0        !! inductance within the inner conductor, H
      real(wp) :: er4r3 = 0        !! decay of the current density across the outer wall
      real(wp) :: sfx2_outer = 0   !! SFX2 after the outer wall's strips, 1/m
      real(wp) :: aindo = 0        !! inductance within the outer conductor, H
      real(rp) :: centres = 0      !! PRLINT: RAD(6), the distance between centres, m
      real(wp) :: dcosh = 0        !! PRLINT: arcosh(RAD(6)/(2 RAD(2)))
      real(wp) :: aindct = 0       !! inductance, H
      real(rp) :: r2r1 = 0         !! RAD(2)**2 - RAD(1)**2, m**2
      real(wp) :: dindi = 0        !! inductance within the inner conductor at dc, H
      real(rp) :: r4r3 = 0         !! RAD(4)**2 - RAD(3)**2, m**2
      real(wp) :: dindo = 0        !! inductance within the outer conductor at dc, H
      real(wp) :: dcind = 0        !! inductance at dc, H
      real(wp) :: cap = 0          !! capacitance, F
      real(wp) :: z0 = 0           !! characteristic impedance, ohm
      real(wp) :: y0 = 0           !! characteristic admittance, S
      complex(wp) :: cind = 0      !! complex inductance, H
      complex(wp) :: ccap = 0      !! complex capacitance, F
      real(wp) :: fmag = 0         !! PRLINT: force on a metre of either line, N/m
      ! The listing gave these no names, and stored them straight into its tables for plotting.
      real(wp) :: mass = 0         !! YM: copper and Teflon together, kg
      real(wp) :: dc_pwrres = 0    !! YP at dc: power lost, W
      real(wp) :: dc_tradc = 0     !! YT at dc: temperature, degrees Celsius
   end type findings
end module nasa_cable
