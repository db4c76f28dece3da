"""An air line as Monograph 96 describes it: diameters in inches, results per inch."""

from math import exp, log, pi, sqrt
from typing import NamedTuple

from ..kinds import MU0

INCH = 0.0254
V0 = 1.180285e10  # inches per second
EPS0 = 1 / (MU0 * (INCH * V0) ** 2)


class AirLine(NamedTuple):
    a: float
    b: float
    c: float
    rho_i: float
    rho_o: float
    mu_ci: float
    mu_co: float
    eps: float


def external_inductance(line: AirLine) -> float:
    return INCH * MU0 / (2 * pi) * log(line.b / line.a)


def capacitance(line: AirLine) -> float:
    return INCH * 2 * pi * EPS0 / log(line.b / line.a) * line.eps


def cutoff(line: AirLine) -> float:
    return 2 * V0 / sqrt(line.eps) / (pi * (line.a + line.b))


def centre_diameter(b: float, eps: float, impedance: float) -> float:
    """From Z0 = √(L/C) with perfect conductors."""
    ohms_per_neper = sqrt(MU0 / (2 * pi) / (2 * pi * EPS0 * eps))
    return b * exp(-impedance / ohms_per_neper)
