"""PRLINT: two insulated tubes side by side."""

from math import asinh, log1p, sqrt

from .annulus import area, inner_uniform_flux
from .cable import PI, Cable, Findings
from .skin import resistance, strip_flux
from .steps import characterise, dissipate, radiate


def prlint(c: Cable) -> Findings:
    r2 = c.radius + c.drad
    r3 = r2 + c.insulation
    r4 = r3 + c.shield
    f: Findings = {"centres": 2 * r4 + c.space}
    f["areai"] = area(c.radius, c.drad)
    f["areas"] = area(r3, c.shield)
    f["aread"] = area(r2, c.insulation)
    f["cmass"] = 2 * (f["areai"] + f["areas"]) * c.cabl * c.cdens
    f["tmass"] = 2 * f["aread"] * c.cabl * c.tdens
    f["mass"] = f["cmass"] + f["tmass"]

    f["rdc"] = 2 * c.cres * c.cabl / f["areai"]
    resistance(c, 1.0, f)
    dissipate(c, f)

    rlog = f["rlog"] = log1p(c.insulation / r2)
    radiate(c, f["pwrpm"] * rlog / (4 * PI * c.ttcnd), 4 * PI * r4, f)
    f["vmax"] = c.tstrng * r2 * rlog
    f["g"] = PI * c.tcond / rlog

    # arcosh(1 + 2u²) = 2 arsinh(u), which holds its digits when the tubes nearly touch
    dcosh = f["dcosh"] = 2 * asinh(sqrt((c.insulation + c.shield + c.space / 2) / (2 * r2)))
    flux = inner_uniform_flux(c.radius, c.drad)
    f["dcind"] = 4e-7 * c.cabl * dcosh + 2 * 2e-7 * c.cabl * flux
    if c.freq:
        flux = strip_flux(c.drad, f["skin"], lambda depth: r2 - depth)
    f["aindi"] = 2e-7 * c.cabl * flux
    f["aindct"] = 4e-7 * c.cabl * dcosh + 2 * f["aindi"]
    f["cap"] = 27.78e-12 * c.cabl / dcosh
    characterise(c, f)
    f["fmag"] = 2e-7 * c.currnt**2 / f["centres"]
    return f
