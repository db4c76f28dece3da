"""Stratton's formulas for an air line, which hold when the skin depth is far less than the conductors' sizes."""

from math import pi, sqrt

from .line import AirLine, external_inductance


def stratton(line: AirLine, f: float) -> tuple[float, float]:
    """The resistance and the whole inductance of one inch of line, at the frequency ``f``."""
    inner, outer = sqrt(line.rho_i * line.mu_ci), sqrt(line.rho_o * line.mu_co)
    resistance = sqrt(f / pi) * (inner * (1 / line.a) + outer * (1 / line.b))
    internal = (inner * (2 / line.a) + outer * (2 / line.b)) / sqrt(16 * pi**3 * f)
    return resistance, external_inductance(line) + internal
