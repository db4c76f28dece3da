"""From samples and their times to evenly spaced samples and a rate.

Times that are not evenly spaced may be rounded, in which case the samples are even and are left alone. Or the steps
may truly differ, as a circuit simulator's do, and then the current is interpolated.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...base.errors import InputError, argument, warn
from ...base.inputs import Array
from ...base.memory import check_memory
from ...base.units import show

JITTER = 0.02  # Times that are within this fraction of a step of an even grid count as evenly spaced.
MOST_MISSING = 3  # The most consecutive missing samples that are filled in.
# The limits on the number of samples after interpolation. A record that was longer before keeps its length.
FEWEST_POINTS, MOST_POINTS = 20_000, 2_000_000

Fault = Callable[[int, str], InputError]
"""Makes the error for a sample, given its index and the cause."""


class Even(NamedTuple):
    samples: Array
    rate: float
    longest_step: float = 0.0
    """The longest time step that was interpolated across, in seconds, or 0 if there was no interpolation."""


def evened(time: Array, samples: Array, fault: Fault, resolution: Callable[[], Array] | None = None) -> Even:
    """Evenly spaced samples and their rate, by interpolation only if the times are truly uneven.

    ``resolution()`` gives one unit in the last written digit of each time. It is called only if the times look uneven.
    """
    steps = np.diff(time)
    if (steps < 0).any():
        at = int(np.argmax(steps < 0))
        cause = f"time goes back from {time[at]:.6g} s to {time[at + 1]:.6g} s"
        raise fault(at + 1, f"{cause}: samples must be in order, and from one run")
    if not steps.any():
        raise fault(1, f"time stands still: give {argument('sample_rate')}")
    step, misses = _fit_step(np.arange(time.size), time)
    is_steady = np.mean(np.abs(steps - step) <= JITTER * step) > 0.99  # A logger's clock is nudged now and then.
    if misses.max() <= (0.25 if is_steady else JITTER) * step:
        return Even(samples, 1 / step)

    typical = float(np.median(steps))
    is_usual = np.abs(steps - typical) < 0.4 * typical
    is_long = ~is_usual & (steps > typical)
    lacks_a_few = 0 < is_long.sum() <= max(1, 0.01 * steps.size) and steps.all() and typical > 0
    if resolution and not lacks_a_few and (rounded := _rounded_step(time, resolution(), fault)):
        return Even(samples, 1 / rounded)
    # Lost samples leave single long steps. A simulator's long steps come in runs, between the places where it rings.
    if np.mean(is_usual) > 0.9 and is_long.sum() > 2 * np.sum(is_long[1:] & is_long[:-1]):
        _check_gaps(steps, typical, is_long, fault)
    if np.mean(steps == 0) > 0.25:
        cause = "times repeat, and do not fit one steady rate"
        advice = f"if the samples are evenly spaced, give {argument('sample_rate')}"
        raise fault(int(np.argmin(steps)) + 1, f"{cause}: write them with more digits or, {advice}")
    return _interpolated(time, samples)


def _fit_step(index: Array, time: Array, weights: Array | None = None) -> tuple[float, Array]:
    """Fit a straight line to time against index. Return its slope (the step) and each time's distance off it."""
    index, time = (values - np.average(values, weights=weights) for values in (index, time - time[0]))
    weighted = index if weights is None else index * weights
    step = float(weighted @ time / (weighted @ index))
    return step, np.abs(time - step * index)


def _rounded_step(time: Array, resolution: Array, fault: Fault) -> float | None:
    """The time step, if these times could be evenly spaced ones that were rounded when written. Otherwise None."""
    changes = np.flatnonzero(np.diff(time))
    if changes.size == time.size - 1:
        step, misses = _fit_step(np.arange(time.size), time, (resolution.min() / resolution) ** 2)
        return step if np.all(misses <= resolution + JITTER * step) else None
    if changes.size < 2:
        cause = "the times have too few digits to show the step"
        raise fault(int(changes[0]) + 1, f"{cause}: give {argument('sample_rate')}")
    # Where rows share a time, the true time is known best at the moments when the written one changes.
    halfway = (time[changes] + time[changes + 1]) / 2
    doubt = np.maximum(resolution[changes], np.ptp(time) / time.size)
    step, _ = _fit_step(changes, halfway, (doubt.min() / doubt) ** 2)
    drift = time - time[0] - step * np.arange(time.size)
    misses = np.abs(drift - np.average(drift, weights=(resolution.min() / resolution) ** 2))
    return _tightened(step, time, resolution) if np.all(misses <= resolution + step / 2) else None


def _tightened(step: float, time: Array, resolution: Array) -> float:
    """Adjust the step so that it puts every time within half a unit of its last digit, if that is possible.

    Least squares can miss such a step, because times that fall exactly on a tie are rounded with a bias.
    """
    fitted = step
    index, half = np.arange(time.size), resolution / 2 + 1e-6 * step
    for _ in range(20):
        drift = time - time[0] - step * index
        high, low = np.argmax(drift - half), np.argmin(drift + half)
        excess = (drift[high] - half[high]) - (drift[low] + half[low])
        if excess <= 1e-7 * step:
            return step
        step += float(excess / (high - low))
    return fitted


def _check_gaps(steps: Array, typical: float, is_long: Array, fault: Fault) -> None:
    """Warn of short gaps in an otherwise steady record, which are interpolated, and raise InputError for a long one."""
    at = int(np.argmax(steps))
    gap = f"time steps by {show(steps[at], 's')} here and by {show(typical, 's')} elsewhere"
    if steps[at] > (MOST_MISSING + 1.5) * typical:
        raise fault(at + 1, f"{gap}: too many samples are missing, so keep only the rows on one side of the gap")
    places = "this gap" if is_long.sum() == 1 else f"{is_long.sum():,} such gaps"
    warn(str(fault(at + 1, f"{gap}: the current is interpolated across {places}")))


def _interpolated(time: Array, samples: Array) -> Even:
    """Resample on an even grid by monotone cubics (PCHIP), which do not overshoot at a simulator's abrupt edges.

    Each new sample is the mean over its own interval, so a narrow pulse keeps its area.
    """
    from scipy.interpolate import PchipInterpolator

    check_memory(250 * time.size, f"interpolating {time.size:,} samples")
    span = time[-1] - time[0]
    share = (time - time[0]) / span
    is_last = np.append(np.diff(share) > 0, True)  # Where several samples share a time, the last is kept.
    count = max(time.size, min(MOST_POINTS, max(FEWEST_POINTS, 4 * time.size)))
    area = PchipInterpolator(share[is_last], samples[is_last]).antiderivative()
    means = np.diff(area(np.linspace(0, 1, count + 1))) * count
    return Even(means, float(count / span), float(np.diff(time).max()))
