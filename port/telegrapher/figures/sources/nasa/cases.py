"""The settings that the NASA figures take, and the cables that those settings describe."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ....base.inputs import Array, finite, non_negative, positive
from ....base.results import quantities
from ....base.units import show
from ....nasa.cables import cable_of
from ....nasa.materials import DENSITIES, Materials
from ....nasa.results import Cable
from ....nasa.routines import CURRENT, GAP, INSULATION, LENGTH
from ...ranges import GAPS_MM, RADII_MM, WALLS_MM
from ...settings import Setting, by_gauge, number, numbers, switch

CABLES = {"coax": "solid coax", "stranded": "stranded coax", "parallel": "parallel lines"}
RADII = tuple((RADII_MM / 1e3).tolist())
WALLS = tuple(wall / 1e3 for wall in WALLS_MM)
GAPS = tuple(gap / 1e3 for gap in GAPS_MM)
AC = (10e3, 20e3, 30e3)
TABLE_II = {"radius": 15e-3, "thickness": 0.5e-3, "frequency": 20e3}

MATERIALS = quantities(Materials)
_SETTINGS = [
    numbers("radii", "m", "inside radii, along the x axis", RADII, fewest=2, most=100),
    replace(numbers("walls", "m", "conductor thicknesses", WALLS, most=6), alias="thickness"),
    replace(numbers("frequencies", "Hz", "frequencies; 0 is dc", (0.0, *AC), non_negative), alias="frequency"),
    replace(numbers("gaps", "m", "gaps between the two lines", GAPS), alias="gap"),
    number("radius", "m", "inside radius", TABLE_II["radius"]),
    number("thickness", "m", "conductor thickness", TABLE_II["thickness"]),
    number("frequency", "Hz", "frequency", TABLE_II["frequency"]),
    number("gap", "m", "gap between the two lines", GAP),
    number("length", "m", "length of the cable", LENGTH),
    number("current", "A", "current", CURRENT, positive),
    number("insulation", "m", "dielectric thickness", INSULATION),
    number("outer_thickness", "m", "outer conductor's thickness, if not the inner one's", None),
    number("outer_insulation", "m", "outer dielectric's thickness, if not the inner one's", None),
    number("shield", "m", "shield thickness", 0.0, non_negative),
    # Materials itself holds each of these to its range.
    *(number(name, item.unit, item.label, getattr(Materials(), name), finite) for name, item in MATERIALS.items()),
    switch("exact", "lay the true curves over the report's"),
]
SETTINGS = {setting.name: setting for setting in _SETTINGS}
_DENSITY = SETTINGS["copper_density"]
SETTINGS["copper_density"] = replace(
    _DENSITY,
    meaning=f"{_DENSITY.meaning}, or a metal",
    read=lambda given: _DENSITY.read(DENSITIES.get(given.strip().lower(), given) if isinstance(given, str) else given),
)


def takes(names: str, cable: str = "", /, **defaults: Any) -> list[Setting]:
    """The settings with these names. ``defaults`` has those that differ in one figure."""
    chosen = [SETTINGS[name] for name in names.split()]
    if cable == "stranded":  # whose wall is the diameter of a strand
        chosen = [by_gauge(setting) if setting.name in ("walls", "thickness") else setting for setting in chosen]
    return [replace(setting, default=defaults.get(setting.name, setting.default)) for setting in chosen]


def sweep(
    kind: str,
    engine: str,
    radii: Sequence[float],
    walls: Sequence[float],
    frequencies: Sequence[float],
    gaps: Sequence[float],
    **settings: Any,
) -> Cable:
    """A cable for every combination, indexed by wall, gap, frequency and radius. The radii are sorted."""
    wall, gap, frequency, radius = np.ix_(np.array(walls), np.array(gaps), np.array(frequencies), np.sort(radii))
    apart = {"gap": gap} if kind == "parallel" else {}
    return cable_of(kind, engine, radius=radius, thickness=wall, frequency=frequency, **apart, **settings)


def radii_mm(cables: Cable) -> Array:
    """The x axis of a sweep, rounded so that 7 mm is 7 and not 7.000000000000001."""
    return np.array([float(f"{1e3 * radius:.15g}") for radius in cables.radius[0, 0, 0]])


def mm(length: float) -> str:
    return f"{1e3 * length:g} mm"


def hertz(frequency: float) -> str:
    return show(frequency, "Hz") if frequency else "0 kHz"  # as in the report's legends
