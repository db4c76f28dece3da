"""Unwrap a measured phase, which an instrument gives only modulo one turn.

A through measurement repeats each time that the cable grows by a wavelength. A reflection travels the cable twice, so
it repeats with each half wavelength. ``period`` is the electrical angle of one repeat: 2π or π. A "count" is one choice
of the whole number of periods to add at each frequency.
"""

import math
from typing import NamedTuple

import numpy as np

from ...base.constants import LIGHT_SPEED
from ...base.errors import InputError, argument
from ...base.inputs import Array, Real
from ...base.units import show

SLOWEST, FASTEST = 0.5, 1.02  # the velocity factors of ordinary cables, with 2 % for an error in the length
# The unwrapping is in doubt if the phase, extrapolated to 0 Hz, misses zero by more than this fraction of a period.
OFF_ZERO = 0.3
EVEN = 0.01  # Frequency steps that agree to this fraction count as equal, which allows for the rounding in a file.
COARSE = 0.1  # A sweep is coarse if the phase advances by more than this fraction of a period in each step.
ALIKE = 0.01  # Two counts whose rms misfits differ by less than this fraction of a period cannot be told apart.
# For a coarse and uneven sweep, delays are tried up to between this few and this many periods in each step.
FEWEST_COUNTS, MOST_COUNTS = 20, 200


class Phase(NamedTuple):
    angle: Array
    offset: float
    """How far the phase misses zero when it is extended to 0 Hz, in periods: from 0 to 0.5."""
    delay_step: float | None
    """Delays that differ by this step fit the sweep equally well. It is None if the ambiguity was resolved."""
    doubt: str
    """The text of a warning about the unwrapping, or an empty string."""


class _Count(NamedTuple):
    """One candidate unwrapping of the phase."""

    phase: Phase
    delay: float
    """The delay given by the slope of the phase over the sweep's opening steps."""
    misfit: float
    """How far the steps of the phase are from those expected, as an rms in periods."""


def turn_name(period: float) -> str:
    return "half a wave" if period < 2 * math.pi else "a wave"


def count_turns(
    f: Array, wrapped: Array, period: float, is_faint: Array, delay: float | None, length: float | None
) -> Phase:
    """Unwrap the phase of ``wrapped``, which is γ·length over a rising sweep.

    A rough ``delay`` resolves any ambiguity; without one, the ``length`` may. Once the signal is faint its phase is
    noise, so only the earlier points are used, and the rest are placed nearest to their extrapolation.
    """
    usable = int(np.argmax(np.append(is_faint, True)))
    usable = usable if usable > 2 else f.size
    phase = _counted(f[:usable], wrapped[:usable], period, delay, length)
    rest = _nearest(wrapped.imag[usable:], phase.angle[-1] * f[usable:] / f[usable - 1], period)
    return phase._replace(angle=np.append(phase.angle, rest))


def _counted(f: Array, wrapped: Array, period: float, delay: float | None, length: float | None) -> Phase:
    if delay is not None:
        return _unwrapped(f, wrapped, period, delay).phase
    count, step = _shortest_count(f, wrapped, period, length)
    if step == math.inf:
        return count.phase

    shortest = count.delay
    if f.size == 1:
        cause = f"one frequency cannot count {'half ' if period < 2 * math.pi else ''}waves"
    else:
        cause = f"steps of {show(period / (2 * math.pi * step), 'Hz', 4)} are too coarse to follow the phase surely"
    known = f"{cause}, so the delay is known only up to steps of {show(step, 's', 4)}"
    if length is None:
        is_coarse = f.size == 1 or not 0 < shortest < COARSE * step
        advice = f"{known}, and the shortest was taken: give the length, or give a rough delay ({argument('delay')})"
        return count.phase._replace(delay_step=step, doubt=advice if is_coarse else count.phase.doubt)

    first = max(0, math.ceil((length / (FASTEST * LIGHT_SPEED) - shortest) / step))
    last = math.floor((length / (SLOWEST * LIGHT_SPEED) - shortest) / step)
    if (first == 0 and shortest < step) or last < first:
        return count.phase
    if last > first:
        fitting = " to ".join(show(shortest + turns * step, "s", 4) for turns in (first, last))
        raise InputError(
            f"{known}, and {last - first + 1:,} delays from {fitting} suit this length: "
            f"sweep in finer steps, or give a rough delay ({argument('delay')})"
        )
    chosen = shortest + first * step
    doubt = f"{known}: {show(chosen, 's', 4)} was taken, since no other suits an ordinary cable of this length"
    return _unwrapped(f, wrapped, period, chosen).phase._replace(doubt=doubt)


def _shortest_count(f: Array, wrapped: Array, period: float, length: float | None) -> tuple[_Count, float]:
    """The count with the least delay among those that fit the sweep, and the step in delay between such counts.

    The step is infinite if only one count fits.

    With even frequency steps, a delay that adds one period to every step gives exactly the same readings. Uneven steps
    may rule some of those delays out, so each is tried.
    """
    steps = np.diff(f) if f.size > 1 else f
    step = period / (2 * math.pi * float(steps[: _opening_steps(steps)].mean()))
    first = _unwrapped(f, wrapped, period, None)
    if np.ptp(steps) <= EVEN * steps[0]:
        return first, step
    reach = max(2 * steps[0] / steps.min(), 1 + (length or 0.0) / (SLOWEST * LIGHT_SPEED) / step)  # in periods a step
    reach = np.clip(reach, 0 if first.delay < COARSE * step else FEWEST_COUNTS, MOST_COUNTS)
    guesses = step * np.arange(0.5, reach, 0.5)  # Half periods are tried too, since the opening steps may not be equal.
    counts = [first, *(_unwrapped(f, wrapped, period, guess) for guess in guesses)]
    least = min(count.misfit for count in counts)
    shortest, *others = sorted((c for c in counts if c.misfit <= 2 * least + ALIKE), key=lambda count: count.delay)
    apart = math.gcd(*(round((other.delay - shortest.delay) / step) for other in others))
    return shortest, apart * step or math.inf


def _opening_steps(steps: Array) -> int:
    """The number of leading frequency steps that are within a factor of 1.5 of the first."""
    return int(np.argmax(np.append((steps > 1.5 * steps[0]) | (steps < steps[0] / 1.5), True)))


def _nearest(wrapped: Real, guess: Real, period: float) -> Array:
    """``wrapped`` plus the whole number of periods that brings it nearest to ``guess``."""
    return wrapped + period * np.rint((guess - wrapped) / period)


def _unwrapped(f: Array, propagation: Array, period: float, delay: float | None) -> _Count:
    """Unwrap the phase for one trial ``delay``, or, if that is None, for the least delay that fits the opening steps.

    Each opening step gets the advance nearest to that which the delay predicts. The later points are unwrapped by
    ``_in_proportion``.
    """
    nepers, wrapped = propagation.real, propagation.imag
    if f.size == 1:
        angle = wrapped % period if delay is None else _nearest(wrapped, 2 * math.pi * f * delay, period)
        return _Count(Phase(angle, 0.0, None, ""), float(angle[0] / (2 * math.pi * f[0])), 0.0)
    run = 1 + _opening_steps(np.diff(f))
    steps, turns = np.diff(f[:run]), np.diff(wrapped[:run])
    if delay is None:  # Use the circular mean of the phase steps, which noise may put just below zero.
        mean = np.angle(np.mean(np.exp(2j * math.pi / period * turns))) / (2 * math.pi)
        delay = ((mean + 0.01) % 1 - 0.01) * period / (2 * math.pi * steps.mean())
    advance = _nearest(turns, 2 * math.pi * delay * steps, period)
    angle = wrapped[0] + np.cumsum(np.append(0, advance))
    # The skin effect adds a radian of phase for each neper of loss. With that removed, the phase is proportional to
    # frequency, so the intercept at 0 Hz gives the number of whole periods.
    intercept = float(np.polynomial.polynomial.polyfit(f[:run] / f[0], angle - nepers[:run], 1)[0]) / period
    angle -= period * math.floor(intercept + OFF_ZERO)  # A doubtful case is rounded to the larger angle.

    later = slice(run - 1, None)
    straight, misses = _in_proportion(f[later], (wrapped - nepers)[later], angle[-1] - nepers[run - 1], period)
    angle = np.append(angle, _nearest(wrapped[run:], straight + nepers[run:], period))
    is_lost = (np.abs(misses) > OFF_ZERO * period) & (np.diff(angle[later]) > period)
    doubt = _lost_between(*f[later][np.argmax(is_lost) :][:2]) if is_lost.any() else ""
    slope = advance.sum() / steps.sum()
    misfit = np.sqrt(np.mean(np.append(advance - slope * steps, misses) ** 2)) / period
    return _Count(Phase(angle, abs(intercept - round(intercept)), None, doubt), slope / (2 * math.pi), misfit)


def _in_proportion(f: Array, wrapped: Array, start: float, period: float) -> tuple[Array, Array]:
    """Unwrap each angle after the first by assuming the previous point's delay. Also return each prediction's error."""
    angles, misses = [float(start)], []
    for ratio, reading in zip((f[1:] / f[:-1]).tolist(), wrapped[1:].tolist(), strict=True):
        misses.append(math.remainder(reading - angles[-1] * ratio, period))
        angles.append(angles[-1] * ratio + misses[-1])
    return np.array(angles[1:]), np.array(misses)


def _lost_between(low: float, high: float) -> str:
    step = f"{show(float(low), 'Hz', 4)} to {show(float(high), 'Hz', 4)}"
    return f"the phase cannot be followed surely from {step}, so the delay above may be wrong: sweep in finer steps"
