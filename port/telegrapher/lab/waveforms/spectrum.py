"""The harmonics of evenly spaced samples."""

from typing import NamedTuple

import numpy as np

from ...base.constants import RIPPLE
from ...base.errors import InputError, argument, warn
from ...base.inputs import Array, finite, one_number, whole
from ...base.units import show
from .fourier import GUARD, fit, guarded, highest, refined, series
from .period import SURE_CYCLES, find_period
from .resampling import Even

MOST_HARMONICS = 500
LEFT_OUT = 0.1  # A warning is given if the harmonics counted leave out this fraction of the rms current.
# A spectral line is real if it has this many times the median line's power. White noise does so once in 2²⁰ lines.
ABOVE_NOISE = 20
# With the samples scaled to a peak of 1, a line of less power than this is due to the tolerance of the period.
ROUNDING = 1e-12
# A long record is analysed in windows, each with its own fundamental, because the mains frequency drifts.
WINDOW_CYCLES, WINDOW_SAMPLES = 50, 20_000


class Harmonics(NamedTuple):
    dc: float
    rms: Array
    fundamental: float
    other_orders: Array
    """The frequency of each spectral line outside the harmonics counted, divided by the fundamental."""
    other_squares: Array
    """The mean square of each of those lines."""


class _Window(NamedTuple):
    period: float
    dc: float
    squares: Array
    """The mean square of each harmonic that is counted."""
    left_out: float
    """The mean square of everything but the dc and the harmonics counted."""
    noise: float
    """The mean square of the residual, which none of the fitted harmonics explains."""
    other_orders: Array
    other_squares: Array


def analyse(even: Even, fundamental: float | None, harmonics: int) -> Harmonics:
    x, rate = finite("current", even.samples), even.rate
    count = whole("harmonics", harmonics, 1, MOST_HARMONICS)
    if np.ptp(x) <= 1e-10 * np.abs(x).max():  # Interpolation leaves a trace of rounding.
        raise InputError(f"current is {x[0]:g} throughout: it has no fundamental")
    size = np.abs(x).max()
    x = x / size
    period = find_period(x) if fundamental is None else rate / one_number("fundamental", fundamental)
    if x.size < period * (1 - 1e-6):
        cycles = f"{x.size / period:.3g} cycles of {show(rate / period, 'Hz')}"
        raise InputError(f"the {x.size:,} samples hold {cycles}: under one cycle, the harmonics cannot be told apart")

    windows = []
    for part in np.array_split(x, max(1, int(x.size / max(WINDOW_CYCLES * period, WINDOW_SAMPLES)))):
        period = refined(part, period) if fundamental is None else _tuned(part, period)
        _require_below_nyquist(count, period, part.size, rate)
        windows.append(_window(part, period, count))
    periods, means, powers, rests, noises, other_orders, other_squares = zip(*windows, strict=True)
    hertz = float(rate / np.mean(periods))
    found = show(hertz, "Hz", 4)
    dc, power, left_out = float(np.mean(means)), np.mean(powers, axis=0), np.mean(rests)
    if power.sum() < 0.01 * left_out:
        raise InputError(f"the samples hold next to nothing at {found} or its harmonics: is that their fundamental?")

    # A fundamental that is lost in the noise is absent, as in a full-wave rectified current.
    noise = 2 * np.mean(noises) * len(periods) / x.size
    if power[0] < min(max(9 * noise, 1e-12 * power.sum()), 1e-4 * power.sum()):
        power[0] = 0.0
        if dc**2 < 1e-4 * power.sum():
            raise InputError(
                f"the samples have no line at {found}, nor any dc, to refer to: "
                f"give their fundamental ({argument('fundamental')})"
            )
    if fundamental is None and x.size < SURE_CYCLES * period:
        doubt = f"so short a record can deceive, so check it or give it ({argument('fundamental')})"
        warn(f"the fundamental is taken as {found}, from only {x.size / period:.2f} cycles; {doubt}")
    # With a large dc, uncounted ripple is a small part of the current but a large part of the distortion, so it is
    # compared with the ripple alone.
    is_ripple = dc**2 > RIPPLE**-2 * (left_out + power.sum())
    what, steady = ("ripple", 0.0) if is_ripple else ("rms current", dc**2)
    if (share := (left_out / (left_out + power.sum() + steady)) ** 0.5) > LEFT_OUT:
        warn(f"{share:.0%} of the {what} is in none of {count} harmonics of {found}, and so is not counted")
    _warn_of_long_steps(count, hertz, even.longest_step)
    others = np.concatenate(other_orders), np.concatenate(other_squares) * size**2 / len(windows)
    return Harmonics(size * dc if abs(dc) > 1e-12 else 0.0, size * np.sqrt(power), hertz, *others)


def _window(x: Array, period: float, count: int) -> _Window:
    amplitudes, residual = fit(x, period, min(highest(period, x.size), max(count, GUARD)))
    squares, noise = 2 * np.abs(amplitudes[1:]) ** 2, max(residual, 0) / x.size
    lines = 2 * np.abs(np.fft.rfft(x - series(amplitudes[: count + 1], period, x.size)) / x.size) ** 2
    # White noise is taken to come from the instrument, so only the lines above it count towards the cable's loss.
    clear = np.flatnonzero(lines > max(ABOVE_NOISE * np.median(lines), ROUNDING))
    others = clear * period / x.size, lines[clear]
    return _Window(period, amplitudes[0].real, squares[:count], noise + squares[count:].sum(), noise, *others)


def _warn_of_long_steps(count: int, hertz: float, longest: float) -> None:
    """Warn if the original time steps were too long for harmonic ``count``, which interpolation cannot make up for."""
    if 2 * count * hertz * longest > 1.001:
        last = int(1.001 / (2 * hertz * longest))
        fewer = f", or ask for at most {last} harmonics ({argument('harmonics')})" if last else ""
        warn(
            f"the longest time step, {show(longest, 's', 3)}, is over half a cycle of harmonic {last + 1}, so from "
            f"there on the harmonics depend on the interpolation: set a shorter maximum step{fewer}"
        )


def _require_below_nyquist(count: int, period: float, size: int, rate: float) -> None:
    if count > (last := highest(period, size)):
        raise InputError(
            f"harmonic {count} of {show(rate / period, 'Hz', 4)} is at or above the Nyquist frequency, "
            f"{show(rate / 2, 'Hz', 4)}: sample faster"
            + (f", or ask for at most {last} harmonics ({argument('harmonics')})" if last else "")
        )


def _tuned(x: Array, period: float) -> float:
    """The given period, unless a nearby one fits significantly better. The mains frequency is never exactly nominal."""
    if x.size < SURE_CYCLES * period or period < 3:
        return period
    near = refined(x, period)
    count = guarded(min(period, near), x.size)
    given, best = fit(x, period, count)[1], fit(x, near, count)[1]
    return near if given - best > 20 * best / x.size + 1e-9 * (x @ x) else period
