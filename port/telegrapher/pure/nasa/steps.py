"""The steps that the listing repeats in TRINT, STINT and PRLINT."""

from itertools import accumulate
from math import log1p, sqrt

from ..kinds import over
from .annulus import inner_uniform_flux, outer_uniform_flux
from .cable import ICE_POINT, PI, SIG, Cable, Findings
from .skin import resistance, strip_flux


def coax_radii(c: Cable) -> list[float]:
    """RAD(1) to RAD(6)."""
    return list(accumulate([c.radius, c.drad, c.insulation, c.drad, c.insulation, c.shield]))


def coax_properties(c: Cable, f: Findings) -> Findings:
    """All that follows from a coax's cross-sections, be its walls solid or stranded."""
    r1, r2, r3, r4, _, r6 = coax_radii(c)
    f["cmass"] = (f["areai"] + f["areao"] + f["areas"]) * c.cabl * c.cdens
    f["tmass"] = f["aread"] * c.cabl * c.tdens
    f["mass"] = f["cmass"] + f["tmass"]

    f["rdc"] = c.cres * c.cabl / f["areai"] + c.cres * c.cabl / f["areao"]
    resistance(c, f["fs"], f)
    dissipate(c, f)

    rlog = f["rlog"] = log1p(c.insulation / r2)
    r5log = f["r5log"] = log1p(c.insulation / r4)
    pwrpmi = f["pwrpm"] * r3 / (r2 + r3)
    radiate(c, (pwrpmi * rlog + f["pwrpm"] * r5log) / (2 * PI * c.ttcnd), 2 * PI * r6, f)
    f["vmax"] = c.tstrng * r2 * rlog
    f["vsmax"] = c.tstrng * r4 * r5log
    f["g"] = 2 * PI * c.tcond / rlog

    inner, outer = inner_uniform_flux(r1, c.drad), outer_uniform_flux(r3, c.drad)
    f["dcind"] = 2e-7 * c.cabl * (inner + rlog + outer)
    if c.freq:
        inner = strip_flux(c.drad, f["skin"], lambda depth: r2 - depth)
        outer = strip_flux(c.drad, f["skin"], lambda depth: r3 + depth)
    f["aindi"] = 2e-7 * c.cabl * inner
    f["aindo"] = 2e-7 * c.cabl * outer
    f["aindct"] = f["aindi"] + 2e-7 * c.cabl * rlog + f["aindo"]
    f["cap"] = 55.56e-12 * c.tdiel * c.cabl / rlog
    characterise(c, f)
    return f


def dissipate(c: Cable, f: Findings) -> None:
    f["power"] = c.volts * c.currnt
    f["condct"] = 1 / f["rmax"]
    f["pwrres"] = f["rmax"] * c.currnt**2
    f["pwrrat"] = f["pwrres"] / f["power"] if f["power"] else 0.0
    f["pwrpm"] = f["pwrres"] / c.cabl


def radiate(c: Cable, dtemp: float, perimeter: float, f: Findings) -> None:
    """The conductor's temperature. The listing's dc curves leave out the rise across the dielectric."""
    f["dtemp"] = dtemp if c.freq else 0.0
    surface = ((c.tsinkc + ICE_POINT) ** 4 + f["pwrpm"] / (perimeter * c.emis * SIG)) ** 0.25
    f["tradc"] = surface + f["dtemp"] - ICE_POINT


def characterise(c: Cable, f: Findings) -> None:
    omega = 2 * PI * c.freq
    f["z0"] = sqrt(f["aindct"] / f["cap"])
    f["y0"] = sqrt(f["cap"] / f["aindct"])
    f["cind"] = complex(f["aindct"], -over(f["rmax"], omega))
    f["ccap"] = complex(f["cap"], -over(f["g"], omega) if f["g"] else 0.0)
