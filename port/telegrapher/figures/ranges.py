"""The ranges of inputs that the NASA report uses, and the error of the monograph's method, for figures and checks."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import nasa, nbs
from ..base.differences import relative_difference
from ..base.errors import ValidityWarning, muted
from ..base.inputs import Array, Real
from ..nasa.results import Cable

RADII_MM = np.arange(5.0, 31.0)
WALLS_MM = (0.5, 0.2)
FREQUENCIES_KHZ = (10, 20, 30)
GAPS_MM = (1, 4, 7, 10)


def report_range(kind: str, engine: str, frequencies_khz: Sequence[float] = FREQUENCIES_KHZ) -> Cable:
    """Solve all the report's cases for one kind of cable. The results are indexed by gap, wall, frequency, radius."""
    axes = GAPS_MM if kind == "parallel" else [0], WALLS_MM, frequencies_khz, RADII_MM
    gap, wall, khz, radius = np.ix_(*map(np.array, axes))
    apart = {"gap": gap / 1e3} if kind == "parallel" else {}
    return getattr(nasa, kind)(radius / 1e3, wall / 1e3, khz * 1e3, **apart, engine=engine)


def stratton_error(size: str, attribute: str, frequency: Real, engine: str, **others: Any) -> Array:
    """The relative error of Stratton's formulas against Russell's equations, in one attribute of an air line."""
    with muted(ValidityWarning):  # Stratton warns at low frequencies, but its error there is what we want.
        lines = [
            nbs.air_line(size, frequency=frequency, method=way, engine=engine, **others)
            for way in ("stratton", "russell")
        ]
    return relative_difference(*(getattr(line, attribute) for line in lines))
