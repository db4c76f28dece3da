"""The steps that the open-and-short and through methods share: unwrap γ·length, mark bad points, and warn."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...base.constants import LIGHT_SPEED
from ...base.errors import InputError, argument, warn
from ...base.inputs import Array, number_or_none, positive, require
from ...base.public_types import RealLike
from ...base.units import show
from . import reliability
from .unwrap import FASTEST, OFF_ZERO, count_turns, turn_name

SLOW = 0.3  # Only a delay line, or a cable far under its radio frequencies, has a lower velocity factor.
# A warning is given if more than this fraction of a sweep is unreliable. Resonances alone account for a sixth of a
# sweep, or for half of it behind a poor connector.
MOST_UNRELIABLE = 0.75


class Propagation(NamedTuple):
    """A cable at each frequency of a sweep."""

    frequency: Array
    z0: Array
    angle: Array
    """γ·length. The real part is the loss in nepers, and the imaginary part is the unwrapped phase."""
    length: float | None
    delay_step: float | None
    """Delays that differ by this step fit the sweep equally well. It is None if the ambiguity was resolved."""
    unreliable: Array
    loss_scale: Array
    """See ``reliability.loss_scale``."""


def checked_sweep(frequency: RealLike, readings: dict[str, Array]) -> Array:
    """One rising sweep, with a finite reading of each kind at each frequency."""
    f = positive("frequency", frequency) + 0.0
    if f.ndim > 1 or not f.size or any(values.shape != f.shape for values in readings.values()):
        shapes = ", ".join(f"{name} {values.shape}" for name, values in ({"frequency": f} | readings).items())
        raise InputError(f"the shapes are {shapes}: give one sweep, and every reading at each of its frequencies")
    require(np.diff(np.ravel(f), prepend=0) > 0, "frequency", f, "the sweep must rise")
    for name, values in readings.items():
        require(np.isfinite(values), name, values, "it must be finite")
    return f


@dataclass(frozen=True)
class Method:
    """A way to measure a line."""

    passes: int
    """How many times the signal travels the cable's length: 1 for a through measurement, and 2 for a reflection."""
    reversal: str
    """For a warning: a question that names the likely mistake if the phase is off by half its period."""

    def solve(self, f: Array, z0: Array, wrapped: Array, length: float | None, delay: float | None) -> Propagation:
        """Unwrap the phase of ``wrapped``, which is γ·length, and mark the points that cannot be trusted.

        Of the warnings about the delay and Z0, only the first that applies is given.
        """
        length, delay = number_or_none("length", length), number_or_none("delay", delay)
        shape, period = f.shape, 2 * math.pi / self.passes
        f, z0, wrapped = np.ravel(f), np.ravel(z0), np.ravel(wrapped)
        phase = count_turns(f, wrapped, period, reliability.faint(wrapped.real, self.passes), delay, length)
        propagation = wrapped.real + 1j * phase.angle
        is_spoilt = reliability.resonant(f, propagation, z0, self.passes) | (phase.angle <= 0)
        unreliable = is_spoilt | reliability.noisy(propagation, self.passes)
        scale = np.where(is_spoilt, math.inf, reliability.loss_scale(wrapped.real, self.passes))

        coarse = f"if the sweep's steps are over {turn_name(period)}, give a rough delay ({argument('delay')})"
        if phase.offset > OFF_ZERO:
            other_cause = f" If not, and {coarse}" if delay is None else ""
            warn(f"the phase does not extend to zero at 0 Hz, so the delay is wrong: {self.reversal}{other_cause}")
        elif phase.doubt:
            warn(phase.doubt)
        elif not reliability.is_steady(reliability.capacitance(f, propagation, z0), propagation, self.passes):
            # The capacitance is the delay over Z0. It stays constant even at low frequencies, where R exceeds ωL and
            # both the delay and Z0 vary.
            if reliability.is_steady(phase.angle / f, propagation, self.passes):
                swing = " to ".join(show(float(ohms), "Ω", 3) for ohms in np.quantile(np.abs(z0), [0.05, 0.95]))
                warn(f"Z0 swings from {swing}, though the delay is steady: check the calibration and the adapters")
            else:
                advice = coarse if delay is None else "check the rough delay, and that this is one uniform cable"
                warn(f"the delay is not steady across the sweep: {advice}")
        elif length is not None:
            _check_velocity(f, propagation, length)
        if unreliable.mean() > MOST_UNRELIABLE:
            warn(f"noise or resonances make {unreliable.sum():,} of the {f.size:,} points unreliable")
        f, z0, propagation, unreliable, scale = (
            each.reshape(shape) for each in (f, z0, propagation, unreliable, scale)
        )
        return Propagation(f, z0, propagation, length, phase.delay_step, unreliable, scale)


def _check_velocity(f: Array, propagation: Array, length: float) -> None:
    slowness = float(np.median(propagation.imag * LIGHT_SPEED / (2 * math.pi * f * length)))
    # Otherwise R dominates ωL, and the line really is slow.
    is_wave = np.median(propagation.real - 0.3 * propagation.imag) < 0
    if 0 < slowness < 1 / FASTEST or (is_wave and slowness > 1 / SLOW):
        advice = f"check the length, or give a rough delay ({argument('delay')})"
        warn(f"the velocity factor comes to {1 / slowness:.3g}: {advice}")
