"""The monograph's "final program", which turns resistance and inductance into the parameters that it graphs."""

from math import atan2, hypot, inf, pi, sqrt

from ..kinds import over
from .line import V0, AirLine, capacitance


def final_program(line: AirLine, f: float, r: float, inductance: float) -> dict[str, float]:
    """The impedance and the propagation at the frequency ``f``, from the resistance and inductance of one inch.

    "z0" and "theta" are the magnitude and the angle of the characteristic impedance. "alpha" is in nepers per inch,
    "beta" in radians per inch, and "lambda" in inches. "delta_z" is the magnitude's excess over 50 Ω. The other two
    deltas are relative deviations from the values in free space. The air is taken to have no conductance.
    """
    # The printed formula for α loses 6 to 8 digits by cancellation at gigahertz, so α comes from Im γ² = 2αβ instead.
    omega = 2 * pi * f
    c = capacitance(line)
    z0 = sqrt(hypot(inductance / c, over(r, omega * c)))
    beta = sqrt(0.5 * (hypot(r, omega * inductance) * omega * c + omega**2 * inductance * c))
    wavelength = over(2 * pi, beta)
    return {
        "z0": z0,
        "theta": 0.5 * atan2(-r, omega * inductance),
        "alpha": r * omega * c / (2 * beta) if beta else 0.0,
        "beta": beta,
        "lambda": wavelength,
        "delta_z": z0 - 50.0,
        "delta_beta": (beta - omega / V0) / (omega / V0) if beta else inf,
        "delta_lambda": wavelength * f / V0 - 1 if beta else -1.0,
    }
