"""Finding the period of a sampled current, by comparing it with shifted copies of itself.

The strongest line of the spectrum need not be the fundamental, but the shortest shift at which the record
repeats is its period whatever the harmonics.
"""

import numpy as np

from .._errors import InputError
from .._inputs import Array

OVERLAP = 0.08  # The least share of the record that must repeat, so a record needs about 1.1 cycles.
REPEATS = 0.35  # A mismatch under this is a repeat: 0 is perfect and 1 is chance.
LONGEST = 50  # periods of the strongest line
PRESENT = 0.01  # A fundamental weaker than this beside the strongest line is taken to be absent.


def find_period(samples: Array) -> float:
    """The period in samples, to a fraction of one."""
    x = samples - samples.mean()
    size = 1 << (2 * x.size - 1).bit_length()
    lines = np.abs(np.fft.rfft(x, size))
    strongest = size / max(1, int(np.argmax(lines)))
    # Smoothing keeps the period and drops most of the noise.
    x = x[: int(4 * LONGEST * strongest)]
    width = max(1, int(min(strongest, x.size) / 16))
    running = np.cumsum(np.concatenate([[0.0], x]))
    mismatch = _mismatch(running[width:] - running[:-width], int(LONGEST * strongest))

    lag = np.arange(1, mismatch.size - 1)
    before, here, after = mismatch[:-2], mismatch[1:-1], mismatch[2:]
    dips = (here < before) & (here <= after) & (here < REPEATS)
    # Noise makes many dips in one valley. Valleys are parted by stretches of poor match; the first is lag 0.
    valleys = np.cumsum(here > 0.6)
    best: tuple[float, float] | None = None
    for valley in np.unique(valleys[dips & (valleys > 0)])[: 40 * LONGEST]:
        at = min(np.flatnonzero(dips & (valleys == valley)), key=lambda index: here[index])
        shift = 0.5 * (before[at] - after[at]) / (before[at] - 2 * here[at] + after[at])
        period, depth = lag[at] + shift, max(0.0, here[at] - 0.25 * (before[at] - after[at]) * shift)
        if best is None:
            best = period, depth
        elif best[1] > 2 * depth + 0.3 * mismatch[1] + 3e-4:
            # Flicker too makes a longer shift match better, but it puts no line at that frequency.
            is_real = best[1] > 0.05 or _line(x, period) > PRESENT * _line(x, strongest)
            best = (period, depth) if is_real else best
    if best is None:
        raise InputError(
            f"the {samples.size:,} samples never repeat: they hold under one cycle (finding the fundamental takes "
            "about 1.1), or are not periodic; record longer, or give the fundamental"
        )
    return float(best[0])


def _mismatch(x: Array, longest: int) -> Array:
    """For each shift, the squared difference of the overlapping parts over the sum of their variances."""
    lags = np.arange(max(2, min(longest, x.size - max(4, int(OVERLAP * x.size)))))
    size = 1 << (2 * x.size).bit_length()
    products = np.fft.irfft(np.abs(np.fft.rfft(x, size)) ** 2, size)[lags]
    sums, squares = (np.cumsum(np.concatenate([[0.0], power])) for power in (x, x**2))
    count = x.size - lags
    energy = squares[count] + squares[-1] - squares[lags]
    variance = energy - (sums[count] ** 2 + (sums[-1] - sums[lags]) ** 2) / count
    floor = 1e-6 * squares[-1] * count / x.size + 1e-300  # Two flat stretches prove nothing.
    return (np.maximum(energy - 2 * products, 0) + floor) / (np.maximum(variance, 0) + floor)


def _line(x: Array, period: float) -> float:
    """The amplitude at one period, over whole cycles."""
    part = x[: round(max(1, x.size // period) * period)]
    return float(np.abs(np.mean(part * np.exp(-2j * np.pi * np.arange(part.size) / period))))
