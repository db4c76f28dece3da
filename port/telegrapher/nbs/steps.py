"""Each step from an air line's sizes to the quantities that the monograph graphs, in SI.

A formula is in Python's syntax, over the inputs and the earlier steps.
"""

from typing import NamedTuple

from ..base.units import INCH

METHODS, GRAPHS = "Monograph 96, section 3", "Monograph 96, section 4"
V0 = 1.180285e10 * INCH


class Step(NamedTuple):
    symbol: str
    field: str
    """The result that it becomes."""
    title: str
    unit: str
    formula: str
    where: str = METHODS
    closed: bool = True
    """Whether the formula is one that Python can work."""


_SURFACES = "(sqrt(ρ_i*μ_i)/a + sqrt(ρ_o*μ_o)/b)"
_CONDUCTORS = "Z_rod(a/2, ρ_i, μ_i) + Z_tube(b/2, c/2, ρ_o, μ_o)"

WAVES = (
    Step("Z", "impedance_magnitude", "Magnitude of Z0", "Ω", "((L/C)**2 + (R/(ω*C))**2)**0.25"),
    Step("θ", "impedance_angle", "Angle of Z0", "rad", "atan(-R/(ω*L))/2"),
    Step("β", "phase_constant", "Phase constant", "rad/m", "sqrt(ω*C*(sqrt(R**2 + (ω*L)**2) + ω*L)/2)"),
    Step("α", "attenuation_constant", "Attenuation, in a form that does not cancel", "Np/m", "ω*C*R/(2*β)"),
    Step("λ", "wavelength", "Wavelength", "m", "2*π/β"),
    Step("ΔZ", "impedance_deviation", "Impedance as graphed", "Ω", "Z - 50"),
    Step("Δβ", "phase_deviation", "Phase as graphed", "%", "β*v0/ω - 1"),
    Step("Δλ", "wavelength_deviation", "Wavelength as graphed", "%", "λ*f/v0 - 1"),
)
"""The steps that have no meaning at 0 Hz."""


def _steps(resistance: str, internal: str, closed: bool) -> tuple[Step, ...]:
    return (
        Step("R", "resistance", "Resistance", "Ω/m", resistance, closed=closed),
        Step("L", "inductance", "Inductance", "H/m", f"μ0/(2*π)*log(b/a) + {internal}", closed=closed),
        Step("C", "capacitance", "Capacitance, with ε0 from v0", "F/m", "2*π*ε/(μ0*v0**2*log(b/a))"),
        *WAVES,
        Step("f_c", "cutoff", "TEM cut-off", "Hz", "2*v0/(sqrt(ε)*π*(a + b))", GRAPHS),
    )


STEPS = {
    "stratton": _steps(f"sqrt(f/π)*{_SURFACES}", f"2*{_SURFACES}/sqrt(16*π**3*f)", closed=True),
    "russell": _steps(f"Re({_CONDUCTORS}), by Kelvin functions", f"Im({_CONDUCTORS})/ω", closed=False),
}
