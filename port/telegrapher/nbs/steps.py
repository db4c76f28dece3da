"""The formulas that lead from an air line's sizes to the quantities that the monograph graphs, for ``explain``.

Each formula is in SI units and Python's syntax, over the inputs and the earlier steps.
"""

import math
from collections.abc import Mapping
from types import SimpleNamespace
from typing import NamedTuple

from ..base.constants import MU0
from ..base.explanation import Explanation
from ..base.inputs import Real
from ..base.units import INCH

METHODS, GRAPHS = "Monograph 96, section 3", "Monograph 96, section 4"
V0 = 1.180285e10 * INCH


class MonographStep(NamedTuple):
    """One formula of the monograph, as ``AirLine.explain`` shows it."""

    symbol: str
    field: str
    """The field of an AirLine that holds its result."""
    title: str
    unit: str
    formula: str
    where: str = METHODS
    closed: bool = True
    """Whether the formula is a closed form that Python can evaluate, and not a description."""


_SURFACES = "(sqrt(ρ_i*μ_i)/a + sqrt(ρ_o*μ_o)/b)"
_CONDUCTORS = "Z_rod(a/2, ρ_i, μ_i) + Z_tube(b/2, c/2, ρ_o, μ_o)"

ABOVE_DC = (
    MonographStep("Z", "impedance_magnitude", "Magnitude of Z0", "Ω", "((L/C)**2 + (R/(ω*C))**2)**0.25"),
    MonographStep("θ", "impedance_angle", "Angle of Z0", "rad", "atan(-R/(ω*L))/2"),
    MonographStep("β", "phase_constant", "Phase constant", "rad/m", "sqrt(ω*C*(sqrt(R**2 + (ω*L)**2) + ω*L)/2)"),
    MonographStep("α", "attenuation_constant", "Attenuation, in a form that does not cancel", "Np/m", "ω*C*R/(2*β)"),
    MonographStep("λ", "wavelength", "Wavelength", "m", "2*π/β"),
    MonographStep("ΔZ", "impedance_deviation", "Impedance as graphed", "Ω", "Z - 50"),
    MonographStep("Δβ", "phase_deviation", "Phase as graphed", "%", "β*v0/ω - 1"),
    MonographStep("Δλ", "wavelength_deviation", "Wavelength as graphed", "%", "λ*f/v0 - 1"),
)
"""The steps that have no meaning at 0 Hz."""


def _steps(resistance: str, internal: str, closed: bool) -> tuple[MonographStep, ...]:
    return (
        MonographStep("R", "resistance", "Resistance", "Ω/m", resistance, closed=closed),
        MonographStep("L", "inductance", "Inductance", "H/m", f"μ0/(2*π)*log(b/a) + {internal}", closed=closed),
        MonographStep("C", "capacitance", "Capacitance, with ε0 from v0", "F/m", "2*π*ε/(μ0*v0**2*log(b/a))"),
        *ABOVE_DC,
        MonographStep("f_c", "cutoff", "TEM cut-off", "Hz", "2*v0/(sqrt(ε)*π*(a + b))", GRAPHS),
    )


STEPS = {
    "stratton": _steps(f"sqrt(f/π)*{_SURFACES}", f"2*{_SURFACES}/sqrt(16*π**3*f)", closed=True),
    "russell": _steps(f"Re({_CONDUCTORS}), by Kelvin functions", f"Im({_CONDUCTORS})/ω", closed=False),
}


def explain(method: str, values: Mapping[str, Real]) -> Explanation:
    """One air line worked step by step. ``values`` are the fields of an AirLine, by name."""
    line = SimpleNamespace(**values)
    sheet = Explanation(f"An air line by {method.title()}'s equations, per metre where the monograph has per inch")
    sheet._give(f=(line.frequency, "Hz"), ω=(2 * math.pi * line.frequency, "rad/s"), v0=(V0, "m/s"))
    sheet._give(a=(line.centre_diameter, "m"), b=(line.bore_diameter, "m"), ε=(line.permittivity, ""), μ0=(MU0, "H/m"))
    sheet._give(ρ_i=(line.inner_resistivity, "Ω·m"), ρ_o=(line.outer_resistivity, "Ω·m"))
    sheet._give(μ_i=(MU0 * line.inner_permeability, "H/m"), μ_o=(MU0 * line.outer_permeability, "H/m"))
    if method == "russell":
        sheet._give(c=(line.outside_diameter, "m"))
    for step in STEPS[method]:
        if line.frequency > 0 or step not in ABOVE_DC:
            equation = f"{step.symbol} = {step.formula}"
            sheet._add(step.title, equation, values[step.field], step.unit, step.where, closed=step.closed)
    return sheet
