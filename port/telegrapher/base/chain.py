"""A length of line as a two-port, by its chain (ABCD) matrix: input impedance, de-embedding and S-parameters."""

import math
from typing import NamedTuple

import numpy as np

from .gamma_and_z0 import join
from .inputs import Array, Complex, Real
from .rlgc import RLGC

HIDING_LOSS_DB = 100.0  # Past this loss the load's reflection is 1e-10 of the signal, and keeps under six digits.


class Phasors(NamedTuple):
    """A voltage and a current, of any common scale. Unlike their ratio, they are finite at an open end."""

    voltage: Array
    current: Array

    @classmethod
    def of(cls, impedance: Complex) -> "Phasors":
        is_open = np.isinf(impedance)
        return cls(np.where(is_open, 1, impedance), np.where(is_open, 0, 1 + 0j))

    @property
    def impedance(self) -> Array:
        is_open = self.current == 0
        return np.where(is_open, math.inf, self.voltage / np.where(is_open, 1, self.current))

    @property
    def power(self) -> Array:
        return (self.voltage * self.current.conj()).real

    def reflection(self, reference: Complex) -> Array:
        return (self.voltage - reference * self.current) / (self.voltage + reference * self.current)


class Chain(NamedTuple):
    """A, B and C of a line's ABCD matrix (D equals A), each times exp(-α·length) so that none can overflow."""

    a: Array
    b: Array
    c: Array

    @classmethod
    def of(cls, line: RLGC, length: Real) -> "Chain":
        """The matrix of a length of line. It is written with R + jωL and G + jωC, not Z0, so that it holds at 0 Hz."""
        angle = np.asarray(line.gamma * length)
        half = -0.5 * np.expm1(-2 * angle.real)
        cos, sin = np.cos(angle.imag), np.sin(angle.imag)
        small = np.abs(angle) < 1e-100
        span = length * np.where(small, 1, join(half * cos, (1 - half) * sin) / np.where(small, 1, angle))
        return cls(join((1 - half) * cos, half * sin), line._series * span, line._shunt * span)

    def at_input(self, load: Complex) -> Phasors:
        voltage, current = Phasors.of(load)
        return Phasors(self.a * voltage + self.b * current, self.c * voltage + self.a * current)

    def at_load(self, input_impedance: Complex) -> Phasors:
        """The voltage and current at the load, from the impedance at the input: de-embedding, by the inverse matrix."""
        voltage, current = Phasors.of(input_impedance)
        return Phasors(self.a * voltage - self.b * current, self.a * current - self.c * voltage)


def scattering(line: RLGC, length: float, reference: float) -> tuple[Array, Array]:
    """S11 and S21 of a length of line between ports of impedance ``reference``. S22 and S12 equal them."""
    a, b, c = map(np.atleast_1d, Chain.of(line, length))
    total = 2 * a + b / reference + c * reference
    return (b / reference - c * reference) / total, 2 * np.exp(-np.real(line.gamma) * length) / total


def swr_of(reflection: Complex) -> Array:
    """The standing wave ratio of a reflection coefficient. It is infinite where |Γ| is 1 or more, within rounding."""
    size = np.abs(reflection)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(size < 1 - 1e-15, (1 + size) / (1 - size), math.inf)
