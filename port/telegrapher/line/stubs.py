"""Pieces of line cut to an electrical length: resonators and stubs (Witt's worksheet, last pages)."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..base.chain import Chain, Phasors
from ..base.errors import ValidityWarning, muted
from ..base.inputs import Array, choice, common_shape, finite, positive, require, warn_unless
from ..base.public_types import ComplexResult, RealLike, RealResult
from ..base.results import Columns, Quantity, quantities, quantity
from ..base.rlgc import PER_METRE, RLGC
from ..plots.plottable import Plottable

# Length in wavelengths, whether the far end is open, and whether the resonance is series
RESONATORS = {
    "quarter-open": (0.25, True, True),
    "half-short": (0.5, False, True),
    "half-open": (0.5, True, False),
    "quarter-short": (0.25, False, False),
}
# The relative step in frequency for a central difference. Its truncation and rounding errors are each near 1e-10.
STEP = 1e-5


@dataclass(frozen=True, eq=False)
class Piece(Plottable):
    """The base of this module's results. ``_cut_for`` keeps the inputs, for the x axis of a sweep's plot."""

    _cut_for: Columns = field(default_factory=dict, repr=False, kw_only=True)

    def _swept(self) -> Columns:
        return self._cut_for


def _inputs_of(line: RLGC, **others: tuple[Quantity, Any]) -> Columns:
    return {"frequency": (quantities(RLGC)["frequency"], line.frequency)} | others


@dataclass(frozen=True, eq=False)
class ElectricalLength(Piece):
    """A length of line in wavelengths, and the lengths and frequencies for a half, quarter and eighth wave.

    The three frequencies assume that the velocity stays what it is at the line's own frequency.
    """

    angle: RealResult = quantity("electrical angle", "rad")
    wavelengths: RealResult = quantity("length in wavelengths")
    matched_loss_db: RealResult = quantity("matched loss", "dB")
    half_wave_length: RealResult = quantity("half a wavelength", "m")
    quarter_wave_length: RealResult = quantity("a quarter wavelength", "m")
    eighth_wave_length: RealResult = quantity("an eighth wavelength", "m")
    half_wave_frequency: RealResult = quantity("half-wave frequency", "Hz")
    quarter_wave_frequency: RealResult = quantity("quarter-wave frequency", "Hz")
    eighth_wave_frequency: RealResult = quantity("eighth-wave frequency", "Hz")


@dataclass(frozen=True, eq=False)
class Resonator(Piece):
    """A resonant piece of line.

    A series resonator has a ``reactance_slope``, (f/2)·dX/df, and a parallel one has a ``susceptance_slope``.
    """

    kind: str = quantity("resonator")
    length: RealResult = quantity("length", "m")
    impedance: ComplexResult = quantity("input impedance", "Ω")
    q: RealResult = quantity("Q")
    reactance_slope: RealResult | None = quantity("reactance slope", "Ω", default=None)
    susceptance_slope: RealResult | None = quantity("susceptance slope", "S", default=None)


@dataclass(frozen=True, eq=False)
class Stub(Piece):
    """A shorted stub has an effective ``inductance``; an open one an effective ``capacitance``."""

    far_end: str = quantity("stub's far end")
    length: RealResult = quantity("length", "m")
    impedance: ComplexResult = quantity("input impedance", "Ω")
    q: RealResult = quantity("Q")
    inductance: RealResult | None = quantity("effective inductance", "H", default=None)
    capacitance: RealResult | None = quantity("effective capacitance", "F", default=None)


def _wavelength(line: RLGC) -> Array:
    beta = np.imag(line.gamma)
    require(beta > 0, "frequency", line.frequency, "a wavelength needs a frequency above zero")
    return np.divide(2 * math.pi, beta)


def _input_phasors(line: RLGC, length: Array, is_open: bool) -> Phasors:
    return Chain.of(line, length).at_input(math.inf if is_open else 0.0)


def _retuned(line: RLGC, factor: float) -> RLGC:
    """The line at ``factor`` times its frequency, from its model. If it has none, R, L, G and C are kept constant."""
    frequency = np.multiply(line.frequency, factor)
    if line._model is None:
        constants = {name: getattr(line, name) for name in PER_METRE}
        return RLGC._of(None, frequency=frequency, **constants)
    with muted(ValidityWarning):  # The model gave any such warning when the line was made.
        return line._model(frequency)


def _quality(stored: Array, lost: Array) -> Array:
    """Q: the magnitude of a reactance or a slope over the loss term. It is infinite if there is no loss."""
    with np.errstate(divide="ignore"):
        return np.abs(np.divide(stored, lost))


def electrical_length(line: RLGC, length: RealLike) -> ElectricalLength:
    length = positive("length", length)
    shape = common_shape({"frequency": line.frequency, "length": length})
    wavelength = np.broadcast_to(_wavelength(line), shape)
    turns = length / wavelength
    lengths = [wavelength / parts for parts in (2, 4, 8)]
    frequencies = [line.frequency / turns / parts for parts in (2, 4, 8)]
    loss, inputs = line.attenuation_db * length, _inputs_of(line, length=(Quantity("length", "m"), length))
    return ElectricalLength(2 * math.pi * turns, turns, loss, *lengths, *frequencies, _cut_for=inputs)


def resonator(line: RLGC, kind: str) -> Resonator:
    turns, is_open, series = RESONATORS[choice("kind", kind, RESONATORS)]
    length = turns * _wavelength(line)

    def immittance(of: RLGC) -> Array:
        """The impedance of a series resonator, the admittance of a parallel one: near zero in both cases."""
        voltage, current = _input_phasors(of, length, is_open)
        return voltage / current if series else current / voltage

    above, centre, below = immittance(_retuned(line, 1 + STEP)), immittance(line), immittance(_retuned(line, 1 - STEP))
    slope = (above.imag - below.imag) / (4 * STEP)
    q = _quality(slope, centre.real)
    if series:
        return Resonator(kind, length, centre, q, reactance_slope=slope, _cut_for=_inputs_of(line))
    impedance = np.where(np.isinf(q), math.inf, 1 / centre)
    return Resonator(kind, length, impedance, q, susceptance_slope=slope, _cut_for=_inputs_of(line))


def stub(line: RLGC, reactance: RealLike) -> Stub:
    x = finite("reactance", reactance)
    common_shape({"frequency": line.frequency, "reactance": x})
    is_open = bool(x.size and x.flat[0] < 0)
    require(x < 0 if is_open else x > 0, "reactance", x, "it must be above zero throughout, or below zero throughout")
    r0, omega = np.real(line.z0), 2 * math.pi * line.frequency
    length = _wavelength(line) / (2 * math.pi) * np.arctan(-r0 / x if is_open else x / r0)
    z = np.divide(*_input_phasors(line, length, is_open))
    rule = "the line's loss leaves a stub of that length with {got} Ω"
    warn_unless(np.abs(z.imag - x) <= 0.05 * np.abs(x), "reactance", x, rule, got=z.imag)
    q, inputs = _quality(z.imag, z.real), _inputs_of(line, reactance=(Quantity("reactance", "Ω"), x))
    if is_open:
        return Stub("open", length, z, q, capacitance=(1 / z).imag / omega, _cut_for=inputs)
    return Stub("short", length, z, q, inductance=z.imag / omega, _cut_for=inputs)
