"""Z0, γ and loss from a line's input impedance with its far end open, then shorted (Chipman's method)."""

import math
from dataclasses import dataclass

import numpy as np

from ..base.errors import InputError, warn
from ..base.files import PathLike
from ..base.inputs import Array, Complex, Real, numbers, positive, require, single
from ..base.results import Result, quantity
from ..base.units import DB_PER_NEPER, show
from ..line.layer import LIGHT_SPEED
from ..line.model import Line
from ..tables.touchstone import read_one_port


@dataclass(frozen=True, eq=False)
class OpenShort(Result):
    """The last three are None unless the length is known."""

    frequency: Real = quantity("frequency", "Hz")
    z0: Complex = quantity("characteristic impedance Z0", "Ω")
    matched_loss_db: Real = quantity("matched loss, one way", "dB")
    angle: Real = quantity("electrical angle, unwrapped", "rad")
    delay: Real = quantity("phase delay", "s")
    gamma: Complex | None = quantity("propagation constant γ", "1/m", default=None)
    attenuation_db: Real | None = quantity("matched loss", "dB/m", default=None)
    velocity_factor: Real | None = quantity("velocity factor", default=None)

    @property
    def line(self) -> Line:
        """R, L, G and C as measured. Noise can make a small G or R negative."""
        if self.gamma is None:
            raise InputError("a Line is per metre, so it needs the length of the measured cable")
        return Line._of_waves(None, self.frequency, self.gamma, self.z0)


def open_short(
    *,
    frequency: Real,
    open_impedance: Complex,
    short_impedance: Complex,
    length: float | None = None,
    delay: float | None = None,
) -> OpenShort:
    """A line from its two input impedances over a rising sweep.

    They give the phase only to within half waves. Whole ones are counted by following the sweep and extending it
    to 0 Hz, which needs steps of under half a wave. Coarser steps, or a single frequency, need a rough ``delay``.
    """
    f = positive("frequency", frequency) + 0.0
    given = {"open_impedance": open_impedance, "short_impedance": short_impedance}
    z_open, z_short = (numbers(name, value, allow_complex=True) for name, value in given.items())
    if f.ndim > 1 or not f.size or not f.shape == z_open.shape == z_short.shape:
        shapes = f"frequency {f.shape}, open_impedance {z_open.shape}, short_impedance {z_short.shape}"
        raise InputError(f"the shapes are {shapes}: give one sweep, and both impedances at each of its frequencies")
    require(np.diff(np.ravel(f), prepend=0) > 0, "frequency", f, "the sweep must rise")
    for name, z in zip(given, (z_open, z_short), strict=True):
        require(np.isfinite(z) & (z != 0), name, z, "it must be finite and not zero")
    require(z_open != z_short, "short_impedance", z_short, "it equals open_impedance, so the far end cannot be seen")

    z0 = np.sqrt(z_open * z_short)
    # The line's γ·length, with the phase known only modulo π
    wrapped = np.arctanh(z_short / z0)
    rough = None if delay is None else single("delay", positive("delay", delay))
    angle = _unwrapped(np.ravel(f), np.ravel(wrapped.imag), rough).reshape(f.shape)
    # β = ωC·Re Z0, so this is the line's capacitance, which no frequency should change.
    farads = np.ravel(angle / (f * z0.real))[[0, -1]]
    if not 0 < farads.max() < 1.5 * farads.min():
        warn("the delay is not steady across the sweep: if its steps are over half a wave, give a rough delay")
    whole = f, z0, DB_PER_NEPER * wrapped.real, angle, angle / (2 * math.pi * f)
    if length is None:
        return OpenShort(*whole)
    metres = single("length", positive("length", length))
    require(angle > 0, "the electrical angle", angle, "it must be above zero; give a rough delay")
    velocity = 2 * math.pi * f * metres / (angle * LIGHT_SPEED)
    if np.median(velocity) > 1.02:
        warn(f"the velocity factor comes to {np.median(velocity):.3g}: check the length, or give a rough delay")
    return OpenShort(*whole, (wrapped.real + 1j * angle) / metres, DB_PER_NEPER * wrapped.real / metres, velocity)


def _nearest(wrapped: Real, guess: Real) -> Array:
    return wrapped + math.pi * np.round((guess - wrapped) / math.pi)


def _unwrapped(f: Array, wrapped: Array, delay: float | None) -> Array:
    if f.size == 1:
        if delay is not None:
            return _nearest(wrapped, 2 * math.pi * f * delay)
        warn("one frequency cannot count half waves, so the line is taken to be shorter than one: give a rough delay")
        return wrapped % math.pi
    # The opening run of even steps is followed point by point, each step taken near the one expected.
    steps = np.diff(f)
    run = 1 + int(np.argmax(np.append(steps > 1.5 * steps[0], True)))
    if delay is None:  # the mean step, which noise may put just below zero
        turns = np.angle(np.mean(np.exp(2j * np.diff(wrapped[:run])))) / (2 * math.pi)
        delay = ((turns + 0.01) % 1 - 0.01) / (2 * np.mean(steps[: run - 1]))
    advance = _nearest(np.diff(wrapped[:run]), 2 * math.pi * delay * steps[: run - 1])
    angle = np.concatenate([wrapped[0] + np.cumsum([0, *advance]), wrapped[run:]])
    intercept = np.polynomial.polynomial.polyfit(f[:run] / f[0], angle[:run], 1)[0] / math.pi
    angle[:run] -= math.pi * round(intercept)
    if abs(intercept - round(intercept)) > 0.3:
        warn("the phase does not extend to zero at 0 Hz, so it may be half a wave out: are open and short swapped?")
    # Where the steps widen, as in a logarithmic sweep, the phase is nearly in proportion to the frequency.
    for at in range(run, f.size):
        angle[at] = _nearest(wrapped[at], angle[at - 1] * f[at] / f[at - 1])
    return angle


def read_open_short(
    open_path: PathLike, short_path: PathLike, *, length: float | None = None, delay: float | None = None
) -> OpenShort:
    """As ``open_short``, from two one-port Touchstone files. Needs scikit-rf."""
    (f, z_open), (other, z_short) = read_one_port(open_path), read_one_port(short_path)
    if f.shape != other.shape or np.any(np.abs(f - other) > 1e-9 * f):
        sweeps = [f"{each.size:,} from {show(each[0], 'Hz')} to {show(each[-1], 'Hz')}" for each in (f, other)]
        raise InputError(f"{open_path} and {short_path} are on different frequencies: {sweeps[0]}, and {sweeps[1]}")
    above_dc = f != 0
    impedances = {"open_impedance": z_open[above_dc], "short_impedance": z_short[above_dc]}
    try:
        return open_short(frequency=f[above_dc], **impedances, length=length, delay=delay)
    except InputError as error:
        raise InputError(f"{open_path} and {short_path}: {error}") from None
