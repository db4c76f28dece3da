!> The inputs and results of the tuned TRINT, STINT and PRLINT, under the names of the report's listing.
!>
!> The listing worked one case at a time. Here every variable holds `lanes` independent cases, so each
!> statement still reads as a scalar formula and the compiler can vectorise it. All units are SI.
module fast_cable
   use kinds, only: dp
   implicit none(type, external)
   private

   integer, parameter, public :: lanes = 32  !! More would barely speed up arrays, and would slow a single case.

   ! These constants are rounded as in the listing, because its results depend on that.
   real(dp), parameter, public :: pi = 3.1416_dp
   real(dp), parameter, public :: sig = 5.67e-8_dp       !! Stefan-Boltzmann constant
   real(dp), parameter, public :: ice_point = 273.0_dp   !! K

   real(dp), parameter, public :: as_inner = -1  !! marks an outer layer as having the inner one's thickness

   !> The inputs. Each default is the value that the listing fixed.
   type, public :: cable
      real(dp) :: radius(lanes) = 15.0e-3_dp      !! inside radius of the inner conductor, RAD(1)
      real(dp) :: drad(lanes) = 0.5e-3_dp         !! wall of the inner conductor
      real(dp) :: freq(lanes) = 20.0e3_dp         !! frequency; zero selects the dc formulas
      real(dp) :: cabl(lanes) = 50.0_dp           !! length
      real(dp) :: currnt(lanes) = 100.0_dp        !! rms current
      real(dp) :: volts(lanes) = 1000.0_dp        !! rms voltage
      real(dp) :: insulation(lanes) = 0.5e-3_dp   !! thickness of the dielectric around it
      real(dp) :: shield(lanes) = 0.0_dp          !! wall of the shield
      real(dp) :: outer_thickness(lanes) = as_inner   !! wall of a coax's outer conductor
      real(dp) :: outer_insulation(lanes) = as_inner  !! thickness of the dielectric around that
      real(dp) :: cres(lanes) = 1.77e-8_dp        !! resistivity of the conductors
      real(dp) :: cdens(lanes) = 8960.0_dp        !! density of the conductors
      real(dp) :: tdens(lanes) = 2200.0_dp        !! density of the dielectric
      real(dp) :: tdiel(lanes) = 2.2_dp           !! its relative permittivity
      real(dp) :: tstrng(lanes) = 16.9e6_dp       !! its breakdown field
      real(dp) :: ttcnd(lanes) = 0.25_dp          !! its thermal conductivity
      real(dp) :: tcond(lanes) = 0.0_dp           !! its electrical conductivity
      real(dp) :: emis(lanes) = 0.5_dp            !! emissivity of the outer surface
      real(dp) :: tsinkc(lanes) = 0.0_dp          !! temperature of the sink, Celsius
      real(dp) :: space(lanes) = 1.0e-3_dp        !! clear gap between parallel lines
   end type cable

   !> The results, for the whole length of cable unless noted.
   type, public :: findings
      real(dp), dimension(lanes) :: power    !! transmitted power
      real(dp), dimension(lanes) :: cmass    !! mass of conductor
      real(dp), dimension(lanes) :: tmass    !! mass of dielectric
      real(dp), dimension(lanes) :: mass     !! both together
      real(dp), dimension(lanes) :: rdc      !! resistance at dc
      real(dp), dimension(lanes) :: rac      !! resistance by the thick-wall formula
      real(dp), dimension(lanes) :: rmax     !! resistance by the report's general formula
      real(dp), dimension(lanes) :: condct   !! its reciprocal
      real(dp), dimension(lanes) :: pwrres   !! power lost
      real(dp), dimension(lanes) :: pwrrat   !! as a fraction of the power transmitted
      real(dp), dimension(lanes) :: pwrpm    !! power lost in a metre
      real(dp), dimension(lanes) :: dtemp    !! temperature rise across the dielectric
      real(dp), dimension(lanes) :: tradc    !! temperature of the inner conductor, Celsius
      real(dp), dimension(lanes) :: vmax     !! breakdown voltage of the dielectric
      real(dp), dimension(lanes) :: g        !! shunt conductance of one metre
      real(dp), dimension(lanes) :: aindct   !! inductance
      real(dp), dimension(lanes) :: dcind    !! inductance at dc
      real(dp), dimension(lanes) :: aindi    !! inductance within the inner conductor
      real(dp), dimension(lanes) :: cap      !! capacitance
      real(dp), dimension(lanes) :: skin     !! skin depth
      real(dp), dimension(lanes) :: z0       !! characteristic impedance, losses ignored
      real(dp), dimension(lanes) :: y0       !! characteristic admittance
      complex(dp), dimension(lanes) :: cind  !! complex inductance
      complex(dp), dimension(lanes) :: ccap  !! complex capacitance
      real(dp), dimension(lanes) :: areai    !! metal cross-section of the inner conductor
      real(dp), dimension(lanes) :: areas    !! of the shield
      real(dp), dimension(lanes) :: aread    !! cross-section of the dielectric
      real(dp), dimension(lanes) :: rlog     !! ln(RAD(3)/RAD(2))
      ! Coax, solid or stranded
      real(dp), dimension(lanes) :: areao    !! metal cross-section of the outer conductor
      real(dp), dimension(lanes) :: r5log    !! ln(RAD(5)/RAD(4))
      real(dp), dimension(lanes) :: aindo    !! inductance within the outer conductor
      real(dp), dimension(lanes) :: vsmax    !! breakdown voltage between it and the shield
      ! Stranded coax
      real(dp), dimension(lanes) :: ni       !! strands in the inner conductor
      real(dp), dimension(lanes) :: no       !! in the outer conductor
      real(dp), dimension(lanes) :: ns       !! in the shield
      real(dp), dimension(lanes) :: fs       !! share of the outer wall that is metal
      ! Parallel lines
      real(dp), dimension(lanes) :: centres  !! distance between centres, RAD(6)
      real(dp), dimension(lanes) :: dcosh    !! arcosh(RAD(6)/(2 RAD(2)))
      real(dp), dimension(lanes) :: fmag     !! force on a metre of either line
   end type findings
end module fast_cable
