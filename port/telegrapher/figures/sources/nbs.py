"""The 76 graphs of NBS Monograph 96: 19 for each of its four lines."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ... import nbs
from ...base.units import INCH
from ...nbs.air import SIZES
from ...plots.model import FREQUENCY, Axis, Curve, Plot
from ..entry import Entry

POINTS_PER_DECADE = 40


class Graphed(NamedTuple):
    attribute: str
    name: str
    label: str
    unit: str
    factor: float


RESISTANCE, INDUCTANCE, IMPEDANCE, _, _, PHASE, WAVELENGTH = SEVEN = (
    Graphed("resistance", "Resistance", "Resistance", "mΩ/in", INCH * 1e3),
    Graphed("inductance", "Inductance", "Inductance", "pH/in", INCH * 1e12),
    Graphed("impedance_deviation", "Impedance magnitude", "|Z0| − 50 Ω", "mΩ", 1e3),
    Graphed("impedance_angle", "Impedance angle", "Angle of Z0", "mrad", 1e3),
    Graphed("attenuation_constant", "Attenuation", "Attenuation", "mNp/in", INCH * 1e3),
    Graphed("phase_deviation", "Phase constant", "β, deviation from free space", "%", 1e2),
    Graphed("wavelength_deviation", "Wavelength", "λ, deviation from free space", "%", 1e2),
)
# The monograph gives the ranges. The steps within them are our choice.
RESISTIVITIES = (1, 1.7241, 2, 3, 4, 6, 8, 10)
PERMITTIVITIES = (1.0004, 1.0005, 1.0006, 1.0007, 1.0008)
DIAMETERS = {"a + 0.1, b − 0.2": -1, "nominal": 0, "a − 0.1, b + 0.2": 1}

# For each group: its graphs, the legend's title, and the caption's end
GROUPS = {
    "standard": (SEVEN, "Standard conditions", "under standard conditions"),
    "resistivity": (SEVEN, "Resistivity\n(10⁻⁸ Ω·m)", "for resistivities from 1 to 10 × 10⁻⁸ Ω·m"),
    "permittivity": (
        (IMPEDANCE, PHASE, WAVELENGTH),
        "Relative\npermittivity",
        "for permittivities from 1.0004 to 1.0008",
    ),
    "diameters": ((INDUCTANCE, IMPEDANCE), "Diameters\n(0.001 in)", "at the nominal diameters and both extremes"),
}


def _cases(group: str, size: str) -> dict[str, dict[str, Any]]:
    """Each curve's label and arguments."""
    a, b = SIZES[size]
    if group == "resistivity":
        return {f"ρ = {rho:g}": {"resistivity": rho * 1e-8} for rho in RESISTIVITIES}
    if group == "permittivity":
        return {f"ε = {eps}": {"permittivity": eps} for eps in PERMITTIVITIES}
    if group == "diameters":
        return {
            label: {"centre_diameter": (a - sign * 1e-4) * INCH, "bore_diameter": (b + sign * 2e-4) * INCH}
            for label, sign in DIAMETERS.items()
        }
    return {"copper in air": {}}


def graph(number: int, size: str, group: str, shown: Graphed, engine: str) -> Plot:
    cases = _cases(group, size)
    # The axis ends at the lowest of the curves' cut-offs, rounded down to six digits so that both engines share it.
    cutoff = min(nbs.air_line(size, frequency=1e9, engine=engine, **case).cutoff for case in cases.values())
    top = 1e4 * (cutoff // 1e4)
    steps = np.arange(POINTS_PER_DECADE * (7 if size == "7mm" else 6), POINTS_PER_DECADE * np.log10(top))
    f = np.append(10 ** (steps / POINTS_PER_DECADE), top)
    curves = [
        Curve(
            label,
            getattr(nbs.air_line(size, frequency=f, engine=engine, **case), shown.attribute) * shown.factor,
            at,
            at,
        )
        for at, (label, case) in enumerate(cases.items())
    ]
    title = f"{shown.name} of the {size[:-2]} mm air line (NBS Monograph 96, figure {number})"
    axis = Axis(shown.label, shown.unit, log=True)  # The renderer falls back to linear where that reads better.
    return Plot(title, FREQUENCY, axis, f, curves, GROUPS[group][1], fine_grid=True, deviation=shown is IMPEDANCE)


_ORDER = [(size, group, shown) for size in SIZES for group, (graphs, _, _) in GROUPS.items() for shown in graphs]
ENTRIES = [
    Entry(
        f"nbs-{number:02}",
        f"{shown.name} of the {size[:-2]} mm line up to its cut-off, {GROUPS[group][2]}.",
        partial(graph, number, size, group, shown),
    )
    for number, (size, group, shown) in enumerate(_ORDER, start=1)
]
