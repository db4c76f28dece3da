"""The figure exact-precision: the rounding error of NASA's dc inductance in single, mixed and double precision."""

from decimal import Decimal, localcontext

import numpy as np

from ...base.inputs import Array
from ...nasa.listing import dc_inductance
from ...nasa.routines import INSULATION, LENGTH
from ...plots.model import Axis, Curve, Plot
from ..entry import Entry
from .nasa.cases import mm, takes

RATIOS = np.logspace(0, 4, 161)
THICKNESS = 0.5e-3
LABELS = {"single": "All single", "mixed": "The listing's mix", "double": "All double"}
FLOOR = 1e-17  # A result that happens to be exact still needs a place on a logarithmic axis.


def true_inductance(radius: float, thickness: float) -> Decimal:
    """The report's formula in 80 digits, of which cancellation takes under 20. No engine has a part in it."""
    with localcontext(prec=80):
        r1, t = Decimal(radius), Decimal(thickness)
        r2, r3 = r1 + t, r1 + t + Decimal(INSULATION)
        r4 = r3 + t
        inner_area, outer_area = r2**2 - r1**2, r4**2 - r3**2
        inner = (r1**4 * (r2 / r1).ln() / inner_area + (r2**2 - 3 * r1**2) / 4) / inner_area
        outer = (r4**4 * (r4 / r3).ln() / outer_area + (r3**2 - 3 * r4**2) / 4) / outer_area
        return Decimal("2e-7") * Decimal(LENGTH) * (inner + (r3 / r2).ln() + outer)


def rounding_errors(_: str, thickness: float = THICKNESS) -> Plot:
    radii = RATIOS * thickness
    truths = [true_inductance(radius, thickness) for radius in radii]

    def errors(precision: str) -> Array:
        found = zip(dc_inductance(radii, thickness, precision), truths, strict=True)
        return np.array([max(FLOOR, float(abs(Decimal(float(value)) / true - 1))) for value, true in found])

    curves = [
        Curve(label, errors(precision), colour)
        for (precision, label), colour in zip(LABELS.items(), (1, 0, 2), strict=True)
    ]
    axes = (
        Axis("Inside radius over thickness (the report's cables: 10 to 150)", log=True),
        Axis("Relative error", log=True),
    )
    title = "What precision bought: the rounding error in NASA's dc inductance"
    return Plot(title, *axes, RATIOS, curves, f"Precision, for\n{mm(thickness)} walls")


PRECISION = Entry(
    "exact-precision",
    "The rounding error of the report's dc inductance, against the same formula in 80 digits. The formula subtracts "
    "nearly equal numbers, so single precision alone fails for thin walls. The listing made the radii, two areas and "
    "a logarithm double, which is just enough for its own cables.",
    rounding_errors,
    settings=takes("thickness"),
    needs_compiler=True,
    shows_rounding=True,
)
