"""The exact internal impedance of a round conductor of concentric layers, per metre.

The axial field E and the enclosed current I obey dE/dr = jωμI/(2πr) and dI/dr = 2πrE/ρ. I is zero on
the face that has no magnetic field, and the impedance is E/I on the face towards the dielectric. Each private function
here takes the admittance I/E at the radius ``start``, under the name ``current``, and gives it at the radius ``end``.
"""

import cmath
from collections.abc import Sequence
from math import ceil, factorial, log1p, pi, sqrt
from typing import NamedTuple

from ..kelvin import RAY, scaled_bessel
from ..kinds import MU0

OUTER_SIDE, BORE_SIDE = 1, -1
NEARLY_DC = 1e-90  # rad/s, used in place of zero, so that Im Z/ω gives the dc inductance and not 0/0
TERMS = 28
EXPONENTIAL = [1 / factorial(n) for n in range(TERMS)]


class Layer(NamedTuple):
    inner: float
    outer: float
    resistivity: float
    permeability: float


def conductor(layers: Sequence[Layer], side: int, f: float) -> tuple[float, float]:
    """The resistance and internal inductance of a metre, at the frequency f. The layers are listed from the inside out.

    ``side`` is the face towards the dielectric: OUTER_SIDE for a centre conductor, or BORE_SIDE for a shield.
    """
    omega = max(2 * pi * f, NEARLY_DC)
    current: complex = 0  # for E = 1
    reached = None
    for layer in layers[::side]:
        start, end = (layer.inner, layer.outer)[::side]
        if reached is not None:  # Any empty space between two layers is an inductance in series.
            current /= 1 + 1j * omega * MU0 / (2 * pi) * abs(log1p((start - reached) / reached)) * current
        m = sqrt(omega * MU0 * layer.permeability / layer.resistivity)
        if m * abs(end - start) > 0.5:
            current = _by_bessel(current, m, layer.resistivity, start, end)
        elif start == 0:
            current = _rod_series(m, layer.resistivity, end)
        else:
            current = _wall_series(current, m, layer.resistivity, start, end)
        reached = end
    z = 1 / current
    return z.real, z.imag / omega


def _by_bessel(current: complex, m: float, rho: float, start: float, end: float) -> complex:
    """Cross a thick layer, in which E = a·I0(kr) + b·K0(kr) and I = ±2πr/(ρk) · (a·I1(kr) - b·K1(kr))."""
    k = RAY * m
    sense = 1 if end > start else -1
    a: complex = 1
    b: complex = 0
    if start > 0:
        i0, i1, k0, k1 = scaled_bessel(m * start)
        slope = sense * current * rho * k / (2 * pi * start)
        a, b = k1 + slope * k0, i1 - slope * i0
        loss = cmath.exp(-2 * k * abs(end - start))
        a, b = (a, b * loss) if sense > 0 else (a * loss, b)
    i0, i1, k0, k1 = scaled_bessel(m * end)
    return sense * 2 * pi * end / (rho * k) * (a * i1 - b * k1) / (a * i0 + b * k0)


def _rod_series(m: float, rho: float, radius: float) -> complex:
    """The admittance of a solid core that is thin beside the skin depth, by the power series of I0 and I1."""
    q = 0.25j * (m * radius) ** 2
    terms = [q**n / factorial(n) ** 2 for n in range(10)]
    return pi * radius**2 / rho * sum(term / (n + 1) for n, term in enumerate(terms)) / sum(terms)


def _wall_series(current: complex, m: float, rho: float, start: float, end: float) -> complex:
    """Cross a thin wall by power series in s = ln r, where dE/ds = jωμI/(2π) and dI/ds = 2π·exp(2s)·E/ρ."""
    span = log1p(abs(end - start) / min(start, end))
    steps = ceil(span / 0.25)
    h = span / steps
    signed = h if end > start else -h
    growth = [(2 * signed) ** n * weight for n, weight in enumerate(EXPONENTIAL)]
    for step in range(steps):
        radius = start * cmath.exp(signed * step).real
        e: list[complex] = [1]
        i = [current]
        for n in range(1, TERMS):
            i.append(2 * pi * radius**2 / rho * h / n * sum(g * c for g, c in zip(growth, e[::-1], strict=False)))
            e.append(1j * m**2 * rho / (2 * pi) * h / n * i[n - 1])
        current = sum(i) / sum(e)
    return current
