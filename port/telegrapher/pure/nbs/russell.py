"""Russell's exact solution for a rod inside a tube, written with the Kelvin functions.

As in the monograph, m is √(ωµ/ρ), r1 is the rod's radius, and r2 and r3 are the tube's inside and outside radii. In
a name, ``be`` stands for ber + j·bei, ``ke`` for ker + j·kei, and a following ``p`` for the derivative.
"""

from math import exp, pi, sqrt

from ..exact.layers import BORE_SIDE, OUTER_SIDE, Layer, conductor
from ..kelvin import kelvin
from ..kinds import MU0
from .line import INCH, AirLine, external_inductance


def russell(line: AirLine, f: float) -> tuple[float, float]:
    """The resistance and the whole inductance of one inch of line, at the frequency ``f``."""
    r1, r2, r3 = (diameter * INCH / 2 for diameter in (line.a, line.b, line.c))
    r_rod, l_rod = _rod(r1, line.rho_i, line.mu_ci, f)
    r_tube, l_tube = _tube(r2, r3, line.rho_o, line.mu_co, f)
    return INCH * (r_rod + r_tube), INCH * (l_rod + l_tube) + external_inductance(line)


def _rod(r1: float, rho: float, mu: float, f: float) -> tuple[float, float]:
    """The rod's resistance and internal inductance, per metre."""
    omega = 2 * pi * f
    m = sqrt(mu * omega / rho)
    if m * r1 < 0.5:  # Russell's quotients become 0/0 at dc, so near dc the general solver takes over.
        return conductor([Layer(0.0, r1, rho, mu / MU0)], OUTER_SIDE, f)
    be, _, bep, _ = kelvin(m * r1, scaled=True)
    factor = rho * m / (2 * pi * r1 * abs(bep) ** 2)
    return (
        factor * (be.real * bep.imag - be.imag * bep.real),
        factor * (be.real * bep.real + be.imag * bep.imag) / omega,
    )


def _tube(r2: float, r3: float, rho: float, mu: float, f: float) -> tuple[float, float]:
    """The tube's resistance and internal inductance, per metre."""
    omega = 2 * pi * f
    m = sqrt(mu * omega / rho)
    if m * (r3 - r2) < 0.5:  # The terms below cancel in a wall that is much thinner than the skin depth.
        return conductor([Layer(r2, r3, rho, mu / MU0)], BORE_SIDE, f)
    be2, ke2, bep2, kep2 = kelvin(m * r2, scaled=True)
    _, _, bep3, kep3 = kelvin(m * r3, scaled=True)
    # The current density is mn·be + op·ke, with two complex coefficients named after the monograph's M, N, O and P.
    # Its slope is proportional to the magnetic field, which is zero at r3, and at r2 is the field of one ampere.
    # The exponential allows for the different scaling of the Kelvin functions at the two radii.
    mn_over_op = -kep3 / bep3 * exp(-sqrt(2) * m * (r3 - r2))
    op = -1j * m / (2 * pi * r2) / (mn_over_op * bep2 + kep2)
    z = rho * op * (mn_over_op * be2 + ke2)
    return z.real, z.imag / omega
