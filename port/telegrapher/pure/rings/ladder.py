"""Solve the circuit of Harriman's rings as a ladder network, from the deepest ring to the conductor's surface."""

from collections.abc import Sequence
from math import pi

from ..exact.layers import NEARLY_DC


def ladder(conductance: Sequence[float], inductance: Sequence[float], f: float) -> tuple[float, float, list[complex]]:
    """Resistance, internal inductance, and each ring's share of the current. Rings are deepest first."""
    omega = max(2 * pi * f, NEARLY_DC)
    z = None  # the impedance of all the rings so far
    dividers: list[tuple[complex, complex]] = []  # at each ring: the shares that it takes and that go deeper
    for g, henries in zip(conductance, inductance, strict=True):
        dividers.append((1, 0) if z is None else (g * z / (1 + g * z), 1 / (1 + g * z)))
        z = (1 / g if z is None else z / (1 + g * z)) + 1j * omega * henries
    assert z is not None

    currents = []
    remaining: complex = 1
    for taken, passed in reversed(dividers):
        currents.append(remaining * taken if f else (remaining * taken).real)
        remaining *= passed
    return z.real, z.imag / omega, currents[::-1]
