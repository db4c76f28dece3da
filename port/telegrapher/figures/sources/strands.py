"""The figure exact-stranded-current-density: the true current in a few strands of NASA's stranded cable."""

from typing import Any

import numpy as np

from ...nasa.cables import cable_of
from ...nasa.exact_solution import current_density
from ...nasa.routines import INSULATION
from ...plots.model import Axis, Curve, Plot, Shading
from ..entry import Entry
from .nasa.cases import hertz, mm, takes

EXAMPLE = {"radius": 5e-3, "thickness": 0.5e-3, "frequency": 20e3, "insulation": INSULATION}  # the report's example
COLUMNS, ROWS = 360, 240


def strand_currents(engine: str, **settings: Any) -> Plot:
    case = EXAMPLE | settings
    cable: Any = cable_of("stranded", engine, **case)
    r, t, d = (case[name] for name in ("radius", "thickness", "insulation"))
    height = 1.35 * (2 * t + d)
    width = height * COLUMNS / ROWS
    x = width * ((np.arange(COLUMNS) + 0.5) / COLUMNS - 0.5)
    y = r + 2 * t + d + height * ((np.arange(ROWS) + 0.5) / ROWS - 0.95)

    # The strands that lie along the solver's x axis are shown at the top of the cable.
    density = np.abs(current_density(cable, y[:, None], x))
    at_dc = cable.current / (cable.inner_strands * np.pi * t**2 / 4)
    rows = [
        Curve(f"Relative density at y = {1e3 * place:.6g} mm", row, unit="")
        for place, row in zip(y, np.nan_to_num(density / at_dc), strict=True)
    ]
    strands = f"strands of {mm(t)} at {hertz(case['frequency'])}, inside radius {mm(r)}"
    title = f"The true current in straight {strands}"
    shading = Shading(1e3 * y, "Current density, over that\nof the inner strands at dc")
    axes = Axis("Across the cable", "mm"), Axis("Up from the cable's axis", "mm")
    return Plot(
        title, *axes, 1e3 * x, rows, shading=shading, deviation=True, least_size=1, subject=f"Straight {strands}"
    )


STRAND_CURRENTS = Entry(
    "exact-stranded-current-density",
    "The size of the true current density in a few strands of the report's example cable, taken as straight. The "
    "inner conductor is the lower row. In both rows the current crowds toward the other conductor.",
    strand_currents,
    settings=takes("radius thickness frequency insulation resistivity", "stranded", **EXAMPLE),
)
