!> PRLINT: two insulated tubes side by side, one case, in the order in which the report's appendix works it.
!>
!> Quoted titles are sections of the report. A comment that begins "Slip" marks something that the report
!> gets wrong and that is kept, since its results depend on it. This file is for reading: never tune it.
module nasa_prlint
   use nasa_cable, only: constants, findings
   use nasa_precision, only: rp, wp
   implicit none(type, external)
   private
   public :: prlint

contains

   pure subroutine prlint(rad, freq, c, f)
      real(rp), intent(in) :: rad(6)      !! m: inside and outside of a tube, then of its shield; RAD(5) is
                                          !! unused, and RAD(6) is the distance between the two centres
      real(wp), intent(in) :: freq        !! Hz, above zero; the dc values come with every call
      type(constants), intent(in) :: c    !! length, load and materials
      type(findings), intent(out) :: f    !! every quantity below; cable.f90 gives the meanings and units

      real(wp), parameter :: pi = 3.1416_wp      ! as the listing has it, 2.3 parts in a million too large
      real(wp), parameter :: sig = 5.67e-8_wp    ! the Stefan-Boltzmann constant
      complex(wp), parameter :: j = (0.0_wp, 1.0_wp)
      real(wp) :: power, areai, areas, cmass, aread, tmass, rdc, skin, rac, rmax, condct
      real(wp) :: pwrres, pwrrat, pwrpm, rlog, dtemp, tradk, tradc, vmax, g
      real(wp) :: er2r1, drad, rx, er2x, fx, sfx2, aindi, dcosh, aindct, cap, z0, y0, fmag
      real(wp) :: mass, dc_pwrres, dc_tradc, dindi, dcind
      real(rp) :: r2r1
      complex(wp) :: cind, ccap
      integer :: half_strips

      ! An expression that holds a radius is worked in the radii's precision, and rounded when it is stored.
      ! real(..., wp) marks where the listing gave such an expression to a single-precision function.

      power = c%volts*c%currnt

      ! "Cable Mass". The areas are those of one line, and the masses those of both.
      areai = pi*(rad(2)**2 - rad(1)**2)
      areas = pi*(rad(4)**2 - rad(3)**2)
      cmass = 2*(areai + areas)*c%cabl*c%cdens
      aread = pi*(rad(3)**2 - rad(2)**2)
      tmass = 2*aread*c%cabl*c%tdens

      ! "Resistance Formula": out along one tube and back along the other. 503 rounds 1/sqrt(pi mu0).
      rdc = 2*c%cabl*c%cres/areai
      skin = 503*sqrt(c%cres/freq)
      rac = rdc*((rad(2) - rad(1))/skin)
      ! Slip: this "general formula" ignores the phase of the current in the wall, and treats each tube as if
      ! it were alone. Close tubes crowd the current onto their facing sides, and lose much more.
      rmax = rac/(1 - exp(real(-(rad(2) - rad(1))/skin, wp)))
      condct = 1/rmax

      ! "Power Loss"
      pwrres = rmax*c%currnt**2
      pwrrat = pwrres/power
      pwrpm = pwrres/c%cabl

      ! "Radiating Temperature". Each line passes half the heat through its dielectric, and radiates it.
      ! Slip: each radiates from its whole surface, though part of its view is the other warm line.
      rlog = log(real(rad(3)/rad(2), wp))
      dtemp = pwrpm*rlog/(4*pi*c%ttcnd)
      tradk = dtemp + sqrt(sqrt(real(c%tsink**4 + pwrpm/(4*pi*rad(4)*c%emis*sig), wp)))
      tradc = tradk - 273

      ! Breakdown of one line's dielectric, and leakage through the two in series. In our copy TSTRNG reads
      ! 16.3E06 in this routine alone. We take that for a fault of the scan, and use 16.9E06.
      vmax = c%tstrng*rad(2)*rlog
      g = pi*c%tcond/rlog

      ! "Inductance within inner conductor". FX is the share of the current that flows inside radius RX.
      ! The integral of FX**2/RX is summed at the middles of 50 strips, each DRAD wide.
      ! The text says that this was not computed for parallel lines. The listing computes it.
      er2r1 = exp(real((rad(1) - rad(2))/skin, wp))
      sfx2 = 0
      drad = (rad(2) - rad(1))/50
      do half_strips = 1, 99, 2
         rx = rad(1) + half_strips*0.5_wp*drad
         er2x = exp(real((rx - rad(2))/skin, wp))
         fx = (er2x - er2r1)/(1 - er2r1)
         sfx2 = sfx2 + fx**2/rx
      end do
      aindi = 2.0e-7_wp*c%cabl*sfx2*drad

      ! "Parallel Cable Inductance". DCOSH is arcosh(RAD(6)/(2 RAD(2))), written out as a logarithm.
      dcosh = log(real(rad(6)/(2*rad(2)) + sqrt(real((rad(6)/(2*rad(2)))**2 - 1, wp)), wp))
      aindct = 2*aindi + 4.0e-7_wp*dcosh*c%cabl

      ! "Capacitance". 27.78e-12 is 1/36e9, the old rounding of pi eps0.
      ! Slip: the text's formula has Teflon's permittivity, and this has none. These are bare tubes in a vacuum.
      cap = 27.78e-12_wp*c%cabl/dcosh

      ! The characteristic impedance ignores the losses. The complex L and C fold them in.
      z0 = sqrt(aindct/cap)
      y0 = sqrt(cap/aindct)
      cind = aindct + rmax/(j*2*pi*freq)
      ! Slip: G is for one metre and CAP for the whole cable. It never showed, since TCOND was zero.
      ccap = cap + g/(j*2*pi*freq)

      ! The force that drives the two lines apart
      fmag = 2.0e-7_wp*c%currnt**2/rad(6)

      ! What the plots need besides. Slip: the dc temperature leaves out the rise across the dielectric.
      mass = tmass/1000 + cmass/1000
      dc_pwrres = rdc*c%currnt**2
      dc_tradc = sqrt(sqrt(real(c%tsink**4 + dc_pwrres/(c%cabl*4*pi*rad(4)*c%emis*sig), wp))) - 273

      ! The listing ends here, with no dc inductance. This one is the text's, from "Parallel Cable Inductance".
      r2r1 = rad(2)**2 - rad(1)**2
      dindi = c%cabl*(2.0e-7_wp/r2r1)*(rad(1)**4*log(rad(2)/rad(1))/r2r1 + 0.25_wp*rad(2)**2 - 0.75_wp*rad(1)**2)
      dcind = 2*dindi + 4.0e-7_wp*dcosh*c%cabl

      f = findings(power=power, areai=areai, areas=areas, cmass=cmass, aread=aread, tmass=tmass, rdc=rdc, &
                   skin=skin, rac=rac, rmax=rmax, condct=condct, pwrres=pwrres, pwrrat=pwrrat, pwrpm=pwrpm, &
                   rlog=rlog, dtemp=dtemp, tradk=tradk, tradc=tradc, vmax=vmax, g=g, er2r1=er2r1, sfx2_inner=sfx2, &
                   aindi=aindi, centres=rad(6), dcosh=dcosh, aindct=aindct, cap=cap, z0=z0, y0=y0, cind=cind, &
                   ccap=ccap, fmag=fmag, mass=mass, dc_pwrres=dc_pwrres, dc_tradc=dc_tradc, &
                   r2r1=r2r1, dindi=dindi, dcind=dcind)
   end subroutine prlint
end module nasa_prlint
