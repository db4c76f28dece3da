"""An air line as Monograph 96 describes it, and those of its properties that do not depend on the frequency.

The names and units are the monograph's: diameters are in inches, and results are for one inch of line.
"""

from math import exp, log, pi, sqrt
from typing import NamedTuple

from ..kinds import MU0

INCH = 0.0254  # metres
V0 = 1.180285e10  # the monograph's speed of light, in inches per second
EPS0 = 1 / (MU0 * (INCH * V0) ** 2)  # the permittivity of free space that goes with V0, in F/m


class AirLine(NamedTuple):
    """A solid rod inside a tube, with air between them."""

    a: float  # the rod's diameter, in
    b: float  # the tube's inside diameter, in
    c: float  # the tube's outside diameter, in
    rho_i: float  # the rod's resistivity, Ω·m
    rho_o: float  # the tube's resistivity, Ω·m
    mu_ci: float  # the rod's permeability, H/m
    mu_co: float  # the tube's permeability, H/m
    eps: float  # the air's relative permittivity


def external_inductance(line: AirLine) -> float:
    """The inductance of the magnetic field between the conductors, in henries per inch."""
    return INCH * MU0 / (2 * pi) * log(line.b / line.a)


def capacitance(line: AirLine) -> float:
    """The capacitance between the conductors, in farads per inch."""
    return INCH * 2 * pi * EPS0 / log(line.b / line.a) * line.eps


def cutoff(line: AirLine) -> float:
    """The approximate frequency, in hertz, above which modes other than the TEM wave can travel in the line."""
    return 2 * V0 / sqrt(line.eps) / (pi * (line.a + line.b))


def centre_diameter(b: float, eps: float, impedance: float) -> float:
    """The rod's diameter that gives this impedance inside a bore of diameter ``b``, if the conductors are perfect."""
    impedance_scale = sqrt(MU0 / (2 * pi) / (2 * pi * EPS0 * eps))  # Z0 = √(L/C) is this times ln(b/a).
    return b * exp(-impedance / impedance_scale)
