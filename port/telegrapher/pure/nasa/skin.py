"""The report's skin effect: a current density that decays exponentially into the wall."""

from collections.abc import Callable
from math import exp, expm1, inf, sqrt

from .cable import Cable, Findings

SKIN_CONSTANT = 503.0
STRIPS = 50


def resistance(c: Cable, fill: float, f: Findings) -> None:
    """Skin depth, and the thick-wall and general formulas, from the dc resistance."""
    f["skin"] = SKIN_CONSTANT * sqrt(c.cres / fill / c.freq) if c.freq else inf
    depths = c.drad / f["skin"]
    f["rac"] = f["rdc"] * depths
    f["rmax"] = f["rac"] / -expm1(-depths) if depths else f["rdc"]


def strip_flux(drad: float, skin: float, radius_at: Callable[[float], float]) -> float:
    """The integral of FX²/x across a wall by the midpoint rule, given the radius at each depth."""
    width = drad / STRIPS
    whole = expm1(-drad / skin)
    total = 0.0
    for strip in range(STRIPS):
        depth = (strip + 0.5) * width
        # The report's (exp(-depth/skin) - exp(-drad/skin)) / (1 - exp(-drad/skin)), and its limit
        fx = exp(-depth / skin) * expm1((depth - drad) / skin) / whole if whole else 1 - depth / drad
        total += fx**2 / radius_at(depth)
    return total * width
