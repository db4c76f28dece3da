"""The monograph's final program: from R and L to the parameters that it graphs, per inch. G is zero."""

from math import atan2, hypot, inf, pi, sqrt

from ..kinds import over
from .line import V0, AirLine, capacitance


def final_program(line: AirLine, f: float, r: float, inductance: float) -> dict[str, float]:
    omega = 2 * pi * f
    c = capacitance(line)
    z0 = sqrt(hypot(inductance / c, over(r, omega * c)))
    beta = sqrt(0.5 * (hypot(r, omega * inductance) * omega * c + omega**2 * inductance * c))
    wavelength = over(2 * pi, beta)
    return {
        "z0": z0,
        "theta": 0.5 * atan2(-r, omega * inductance),
        "alpha": r * omega * c / (2 * beta) if beta else 0.0,  # from Im γ² = 2αβ; the printed form cancels
        "beta": beta,
        "lambda": wavelength,
        "delta_z": z0 - 50.0,
        "delta_beta": (beta - omega / V0) / (omega / V0) if beta else inf,
        "delta_lambda": wavelength * f / V0 - 1 if beta else -1.0,
    }
