"""PRLINT: two insulated tubes side by side, step by step as the report works it.

Where the listing subtracts two radii this takes the thickness itself, so a thin wall causes no cancellation.
"""

from math import asinh, exp, inf, log1p, sqrt

from ..kinds import over
from .annulus import area, difference_of_squares, inner_uniform_flux
from .cable import ICE_POINT, PI, SIG, CableInputs, Findings
from .skin import STRIPS, general_formula, strip_sum


def prlint(c: CableInputs) -> Findings:
    r1 = c.radius
    r2 = r1 + c.drad
    r3 = r2 + c.insulation
    r4 = r3 + c.shield
    f = Findings(centres=2 * r4 + c.space, power=c.volts * c.currnt)

    # Cable mass. The areas are those of one line.
    f.areai = area(r1, c.drad)
    f.areas = area(r3, c.shield)
    f.cmass = 2 * (f.areai + f.areas) * c.cabl * c.cdens
    f.aread = area(r2, c.insulation)
    f.tmass = 2 * f.aread * c.cabl * c.tdens
    f.mass = f.cmass + f.tmass

    # Resistance, of each tube as if it were alone
    f.rdc = 2 * c.cabl * c.cres / f.areai
    f.skin = 503 * sqrt(c.cres / c.freq) if c.freq else inf
    f.rac = f.rdc * (c.drad / f.skin)
    f.rmax = general_formula(f.rdc, c.drad / f.skin)
    f.condct = 1 / f.rmax

    # Power loss
    f.pwrres = f.rmax * c.currnt**2
    f.pwrrat = f.pwrres / f.power if f.power else 0.0
    f.pwrpm = f.pwrres / c.cabl

    # Radiating temperature. The listing's dc curves leave out the rise across the dielectric.
    f.rlog = log1p(c.insulation / r2)
    f.dtemp = f.pwrpm * f.rlog / (4 * PI * c.ttcnd) if c.freq else 0.0
    f.tradk = f.dtemp + ((c.tsinkc + ICE_POINT) ** 4 + f.pwrpm / (4 * PI * r4 * c.emis * SIG)) ** 0.25
    f.tradc = f.tradk - ICE_POINT

    # Breakdown and leakage
    f.vmax = c.tstrng * r2 * f.rlog
    f.g = PI * c.tcond / f.rlog

    # Inductance. arcosh(1 + 2u²) = 2 arsinh(u), which avoids cancellation when the tubes nearly touch.
    f.dcosh = 2 * asinh(sqrt((c.insulation + c.shield + c.space / 2) / (2 * r2)))
    if c.freq:
        f.er2r1 = exp(-c.drad / f.skin)
        f.sfx2_inner = strip_sum(r2, -1, c.drad, f.skin)
        f.aindi = 2e-7 * c.cabl * f.sfx2_inner * c.drad / STRIPS
        f.aindct = 2 * f.aindi + 4e-7 * f.dcosh * c.cabl

    # The listing has no dc inductance for parallel lines. This formula is from the report's text.
    f.r2r1 = difference_of_squares(r1, c.drad)
    f.dindi = 2e-7 * c.cabl * inner_uniform_flux(r1, c.drad)
    f.dcind = 2 * f.dindi + 4e-7 * f.dcosh * c.cabl
    if not c.freq:
        f.er2r1 = f.sfx2_inner = 0.0
        f.aindi, f.aindct = f.dindi, f.dcind

    # Capacitance, which the listing takes without the permittivity, and what follows from L and C
    f.cap = 27.78e-12 * c.cabl / f.dcosh
    f.z0 = sqrt(f.aindct / f.cap)
    f.y0 = sqrt(f.cap / f.aindct)
    f.cind = complex(f.aindct, -over(f.rmax, 2 * PI * c.freq))
    f.ccap = complex(f.cap, -over(f.g, 2 * PI * c.freq) if f.g else 0.0)
    f.fmag = 2e-7 * c.currnt**2 / f.centres
    return f
