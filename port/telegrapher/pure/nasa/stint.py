"""STINT: a coax whose walls are single layers of round strands, step by step as the report works it.

Where the listing subtracts two radii this takes the thickness itself, so a thin wall causes no cancellation.
"""

from math import exp, inf, log1p, sqrt

from ..kinds import over
from .annulus import area, difference_of_squares, inner_uniform_flux, outer_uniform_flux
from .cable import ICE_POINT, PI, SIG, CableInputs, Findings, coax_radii
from .skin import STRIPS, general_formula, strip_sum


def stint(c: CableInputs) -> Findings:
    r1, r2, r3, r4, r5, r6 = coax_radii(c)
    outer_wall, outer_insulation = c.outer_layers()
    f = Findings(power=c.volts * c.currnt)

    # Whole strands, all counted as if they were as thick as the inner wall
    f.rad21 = c.drad
    f.ni = int(2 * PI * r1 / f.rad21)
    f.no = int(2 * PI * r3 / f.rad21)
    f.ns = int(2 * PI * r5 / f.rad21)

    # Cable mass. Dielectric fills the spaces between the strands.
    f.areai = f.ni * PI * (f.rad21 / 2) ** 2
    f.areao = f.no * PI * (f.rad21 / 2) ** 2
    f.areas = f.ns * PI * (c.shield / 2) ** 2
    f.cmass = (f.areai + f.areao + f.areas) * c.cabl * c.cdens
    f.aread = area(r1, c.drad + c.insulation + outer_wall + outer_insulation) - f.areai - f.areao
    f.tmass = f.aread * c.cabl * c.tdens
    f.mass = f.cmass + f.tmass

    # Resistance. The outer wall's share of metal sets the skin depth in both.
    f.rdc = c.cabl * c.cres * (1 / f.areai + 1 / f.areao)
    f.fs = f.areao / area(r3, outer_wall)
    f.skin = 503 * sqrt(c.cres / f.fs / c.freq) if c.freq else inf
    f.rac = f.rdc * (c.drad / f.skin)
    f.rmax = general_formula(f.rdc, c.drad / f.skin)
    f.condct = 1 / f.rmax

    # Power loss
    f.pwrres = f.rmax * c.currnt**2
    f.pwrrat = f.pwrres / f.power if f.power else 0.0
    f.pwrpm = f.pwrres / c.cabl

    # Radiating temperature. The listing's dc curves leave out the rise across the dielectric.
    f.rlog = log1p(c.insulation / r2)
    f.r5log = log1p(outer_insulation / r4)
    if c.freq:
        f.pwrpmi = f.pwrpm * r3 / (r2 + r3)
        f.dtemp = (f.pwrpmi * f.rlog + f.pwrpm * f.r5log) / (2 * PI * c.ttcnd)
    else:
        f.pwrpmi = f.dtemp = 0.0
    f.tradk = f.dtemp + ((c.tsinkc + ICE_POINT) ** 4 + f.pwrpm / (2 * PI * r6 * c.emis * SIG)) ** 0.25
    f.tradc = f.tradk - ICE_POINT

    # Breakdown and leakage
    f.vmax = c.tstrng * r2 * f.rlog
    f.vsmax = c.tstrng * r4 * f.r5log
    f.g = 2 * PI * c.tcond / f.rlog

    # Inductance with the skin effect
    if c.freq:
        f.er2r1 = exp(-c.drad / f.skin)
        f.sfx2_inner = strip_sum(r2, -1, c.drad, f.skin)
        f.aindi = 2e-7 * c.cabl * f.sfx2_inner * c.drad / STRIPS
        f.er4r3 = exp(-outer_wall / f.skin)
        f.sfx2_outer = strip_sum(r3, +1, outer_wall, f.skin)
        f.aindo = 2e-7 * c.cabl * f.sfx2_outer * outer_wall / STRIPS
        f.aindct = f.aindi + 2e-7 * f.rlog * c.cabl + f.aindo

    # Inductance with a uniform current, which at dc is the only one
    f.r2r1 = difference_of_squares(r1, c.drad)
    f.dindi = 2e-7 * c.cabl * inner_uniform_flux(r1, c.drad)
    f.r4r3 = difference_of_squares(r3, outer_wall)
    f.dindo = 2e-7 * c.cabl * outer_uniform_flux(r3, outer_wall)
    f.dcind = f.dindi + 2e-7 * f.rlog * c.cabl + f.dindo
    if not c.freq:
        f.er2r1 = f.sfx2_inner = f.er4r3 = f.sfx2_outer = 0.0
        f.aindi, f.aindo, f.aindct = f.dindi, f.dindo, f.dcind

    # Capacitance, and what follows from L and C
    f.cap = 55.56e-12 * c.tdiel * c.cabl / f.rlog
    f.z0 = sqrt(f.aindct / f.cap)
    f.y0 = sqrt(f.cap / f.aindct)
    f.cind = complex(f.aindct, -over(f.rmax, 2 * PI * c.freq))
    f.ccap = complex(f.cap, -over(f.g, 2 * PI * c.freq) if f.g else 0.0)
    return f
