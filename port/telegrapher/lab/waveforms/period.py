"""Find the period of a sampled current. Periods are in samples, and frequencies in cycles per sample.

The strongest spectral line need not be the fundamental. So the record is first compared with shifted copies of itself,
to find the shortest shift at which it roughly repeats. If a Fourier series of that period leaves a clear line in the
residual, multiples of the period are tried until one includes that line.

The comparison is the difference function of A. de Cheveigné and H. Kawahara, "YIN, a fundamental frequency estimator
for speech and music", J. Acoust. Soc. Am. 111 (2002) 1917-1930. Here it is divided by the variances of the parts that
overlap, so that a record of little over one cycle can be judged. The other steps are our own.
"""

import math

import numpy as np

from ...base.constants import RIPPLE
from ...base.errors import InputError, argument
from ...base.inputs import Array
from .fourier import GUARD, refined, residual

OVERLAP = 0.06  # A shifted copy must overlap at least this fraction of the record to count as a repeat.
REPEATS = 0.35  # A mismatch under this is a repeat: 0 is perfect and 1 is chance.
LONGEST = 50  # The longest period that is sought, in periods of the strongest spectral line.
PRESENT = 0.01  # A spectral line weaker than this fraction of the strongest is taken to be absent.
# A record of fewer cycles than this is doubtful: part of one cycle of a wave with a strong harmonic can look like
# nearly two cycles of a faster wave.
SURE_CYCLES = 1.9


def find_period(samples: Array) -> float:
    try:
        return _repeating(samples)
    except InputError:
        if samples.std() > RIPPLE * abs(samples.mean()):
            raise
    return _of_ripple(samples)


def _advice() -> str:
    return f"record longer, or give the fundamental ({argument('fundamental')})"


def _of_ripple(samples: Array) -> float:
    """The period of the strongest line in the ripple on a dc current.

    Ripple is referred to the dc, and not to its fundamental, so it need not repeat exactly.
    """
    x = samples - samples.mean()
    frequency, amplitude, _ = _peak(x, 1 / 3)
    if frequency * x.size < SURE_CYCLES or amplitude**2 / 2 < 0.3 * x.var():
        steady = f"are dc with {100 * x.std() / abs(samples.mean()):.2g} % of noise, drift or slow ripple"
        raise InputError(f"the {samples.size:,} samples {steady}, and show no period; {_advice()}")
    return refined(x, 1 / frequency)


def _repeating(samples: Array) -> float:
    """The period at which the samples repeat. Raises InputError if they do not."""
    x = samples - samples.mean()
    strongest = 1 / max(_peak(x)[0], 0.5 / x.size)
    if (slow := _under_a_carrier(x, strongest)) is not None:
        return slow
    x = x[: int(4 * LONGEST * strongest)]
    period = _first_repeat(x, strongest) or _single_cycle(x)
    if period is not None:
        if period < 3:
            raise InputError("the samples repeat within three: the fundamental is near or above the Nyquist frequency")
        period = refined(x, period)
        while (longer := _longer_period(x, period)) is not None:
            period = longer
    if period is None or (x.size < SURE_CYCLES * period and not _overlap_matches(x, period)):
        fault = "they hold under one cycle or are not periodic"
        raise InputError(f"the {samples.size:,} samples never repeat: {fault}; {_advice()}")
    return period


def _under_a_carrier(x: Array, carrier: float) -> float | None:
    """The period of a strong wave far below the strongest line, as in pulse-width modulation."""
    lines = np.abs(np.fft.rfft(x))
    if not np.any(lines[2 : int(x.size / (10 * carrier))] > 0.15 * lines.max()):
        return None
    for _ in range(2):
        x = _smoothed(x, round(carrier))
    try:
        period = _repeating(x)
    except InputError:  # The slow component was drift, and not a periodic wave.
        return None
    return period if period > 8 * carrier else None


def _smoothed(x: Array, width: int) -> Array:
    running = np.cumsum(np.concatenate([[0.0], x]))
    return running[width:] - running[:-width]


def _overlap_matches(x: Array, period: float) -> bool:
    """Whether the end of a short record repeats its start, as nearly as its noise allows."""
    start = np.arange(max(1, int(x.size - 1 - period)))
    misses = np.abs(np.interp(start + period, np.arange(x.size), x) - x[start])
    # Fourth differences remove the waveform and leave the noise. Quantiles ignore the few samples at sharp edges.
    noise = np.median(np.abs(np.diff(x, 4))) / (0.675 * math.sqrt(70))
    blur = 0.125 * np.quantile(np.abs(np.diff(x, 2)), 0.8)  # the error of linear interpolation between samples
    return bool(x.size <= period + 1 or np.quantile(misses, 0.8) <= 3 * noise + blur + 0.01 * x.std())


def _peak(x: Array, top: float = 0.5) -> tuple[float, float, float]:
    """The frequency and amplitude of the strongest line up to ``top``, and the median amplitude as the noise floor."""
    size = 1 << (4 * x.size).bit_length()
    lines = 2 * np.abs(np.fft.rfft(x, size)) / x.size
    at = int(np.argmax(lines[: int(top * size) + 1]))
    return at / size, float(lines[at]), float(np.median(lines))


def _first_repeat(x: Array, strongest: float) -> float | None:
    """The shortest shift at which the record roughly repeats, or None. ``strongest`` is the strongest line's period."""
    # Smoothing keeps the period and drops most of the noise.
    mismatch = _mismatch(_smoothed(x, max(1, int(min(strongest / 16, x.size / 32)))), int(LONGEST * strongest))
    before, here, after = mismatch[:-2], mismatch[1:-1], mismatch[2:]
    # Noise makes many local minima in one valley of the mismatch, so the valleys are numbered by the stretches of poor
    # match between them. Valley 0, at zero shift, is skipped.
    valleys = np.cumsum(here > 0.6)
    dips = np.flatnonzero((here < before) & (here <= after) & (here < REPEATS) & (valleys > 0))
    if not dips.size:
        return None
    at = min(dips[valleys[dips] == valleys[dips[0]]], key=lambda index: here[index])
    return float(at + 1 + 0.5 * (before[at] - after[at]) / (before[at] - 2 * here[at] + after[at]))


def _mismatch(x: Array, longest: int) -> Array:
    """For each shift, the squared difference of the overlapping parts over the sum of their variances."""
    lags = np.arange(max(2, min(longest, x.size - max(4, int(OVERLAP * x.size)))))
    size = 1 << (2 * x.size).bit_length()
    products = np.fft.irfft(np.abs(np.fft.rfft(x, size)) ** 2, size)[lags]
    sums, squares = (np.cumsum(np.concatenate([[0.0], power])) for power in (x, x**2))
    count = x.size - lags
    energy = squares[count] + squares[-1] - squares[lags]
    variance = energy - (sums[count] ** 2 + (sums[-1] - sums[lags]) ** 2) / count
    floor = 3e-3 * squares[-1] * count / x.size + 1e-300  # The floor keeps two flat stretches from counting as a match.
    return (np.maximum(energy - 2 * products, 0) + floor) / (np.maximum(variance, 0) + floor)


def _single_cycle(x: Array) -> float | None:
    """The period of a record that is too short to repeat, or None.

    A period within the record is accepted if a short Fourier series fits far better with it than with any longer one.
    """
    block = max(1, x.size // 256)
    y = x[: x.size // block * block].reshape(-1, block).mean(axis=1)
    cycles = np.geomspace(0.5, 1.4, 120)
    for count in range(1, min(10, y.size // 8)):
        phases = 2 * np.pi / y.size * cycles[:, None, None] * np.outer(np.arange(y.size), np.arange(count + 1))
        basis = np.linalg.qr(np.concatenate([np.cos(phases), np.sin(phases[..., 1:])], axis=2)).Q
        left = y @ y - np.sum((y @ basis) ** 2, axis=1)
        best = int(np.argmin(left))
        if 0.999 < cycles[best] < 1.39 and left[best] < min(0.01 * (y @ y), 0.3 * left[cycles < 0.93].min()):
            return float(min(x.size, y.size * block / cycles[best]))
    return None


def _longer_period(x: Array, period: float) -> float | None:
    """A multiple of the period that explains a clear line left in the residual, or None if there is no need of one."""
    left, harmonics = residual(x, period)
    frequency, amplitude, noise = _peak(left, GUARD / period)
    # the residual's power, less that of its white noise
    unexplained = np.mean(left**2) - noise**2 * x.size / (4 * math.log(2))
    # Aliases and drift leave many small lines. A missed harmonic leaves a few that stand out.
    if amplitude < max(PRESENT * harmonics.max(), 5 * noise) or amplitude**2 / 2 < 0.15 * unexplained:
        return None
    unexplained = max(unexplained, amplitude**2 / 2)
    chosen, least = None, 0.3 * unexplained
    for multiple in range(2, min(LONGEST, int(x.size / period)) + 1):
        order = frequency * period * multiple
        if abs(order - round(order)) > multiple * period / x.size + 0.02 or round(order) % multiple == 0:
            continue
        longer = refined(x, multiple * period)
        rest, lines = residual(x, longer)
        gain = np.mean(left**2) - np.mean(rest**2)
        # A longer period would also fit flicker and interharmonics, but they give no line at its fundamental.
        is_real = lines[0] > max(PRESENT * lines.max(), 4 * noise)
        if is_real and unexplained - gain < least:
            chosen, least = longer, 0.5 * (unexplained - gain)
            if _peak(rest)[1] < max(PRESENT * lines.max(), 5 * noise):
                break
    is_slow = frequency * x.size < 1.25 and x.size < 20 * period
    if chosen is None and amplitude > 0.04 * harmonics.max() and (is_slow or x.size < 2.5 * period):
        raise InputError(f"the samples hold under one cycle of a slower wave, or they drift; {_advice()}")
    return chosen
