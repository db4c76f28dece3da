"""The spectrum of a sampled current, by least squares, which needs no whole number of cycles."""

import math

import numpy as np

from .._errors import InputError
from .._inputs import Array, Real, finite, positive, single, whole
from .._units import show
from .period import find_period
from .spectra import PAPER_HARMONICS, Spectrum

MOST_HARMONICS = 500
GUARD = 50  # Harmonics are fitted up to here even if not asked for, so that they do not leak into the others.
# A long record is taken in windows, each with its own frequency, since the mains drift.
WINDOW_CYCLES, WINDOW_SAMPLES = 50, 20_000


def from_samples(
    current: Real, *, sample_rate: float, fundamental: float | None = None, harmonics: int = PAPER_HARMONICS
) -> Spectrum:
    """The spectrum of evenly spaced samples, up to harmonic ``harmonics``.

    The fundamental is found unless it is given. Refuses a record under one cycle, and harmonics above the
    Nyquist frequency.
    """
    x = finite("current", current)
    rate = single("sample_rate", positive("sample_rate", sample_rate))
    count = whole("harmonics", harmonics, 1, MOST_HARMONICS)
    if x.ndim != 1 or x.size < 8:
        raise InputError(f"current has shape {x.shape}: it must be one list of at least 8 samples")
    if x.min() == x.max():
        raise InputError(f"current is {x[0]:g} throughout: it has no fundamental")
    size = np.abs(x).max()
    x = x / size
    period = (
        find_period(x) if fundamental is None else rate / single("fundamental", positive("fundamental", fundamental))
    )
    if x.size < period * (1 - 1e-6):
        cycles = f"{x.size / period:.3g} cycles of {show(rate / period, 'Hz')}"
        raise InputError(f"the {x.size:,} samples hold {cycles}: under one cycle, the harmonics cannot be told apart")

    means, powers, periods, noises = [], [], [], []
    for window in np.array_split(x, max(1, int(x.size / max(WINDOW_CYCLES * period, WINDOW_SAMPLES)))):
        period = _refined(window, period) if fundamental is None else period
        highest = _highest(period, window.size)
        if count > highest:
            raise InputError(
                f"harmonic {count} of {show(rate / period, 'Hz', 4)} is at or above the Nyquist frequency, "
                f"{show(rate / 2, 'Hz', 4)}: sample faster"
                + (f", or ask for at most {highest} harmonics (--harmonics)" if highest else "")
            )
        amplitudes, residual = _fit(window, period, min(highest, max(count, GUARD)))
        means.append(amplitudes[0].real)
        powers.append(2 * np.abs(amplitudes[1 : count + 1]) ** 2)
        periods.append(period)
        noises.append(2 * max(residual, 0) / window.size**2)
    power = np.mean(powers, axis=0)
    # A fundamental that is lost in the noise is absent, as in a full-wave rectified current.
    if power[0] < min(max(9 * np.mean(noises), 1e-12 * power.sum()), 1e-4 * power.sum()):
        power[0] = 0.0
    dc = float(np.mean(means))
    return Spectrum(dc=size * dc * (abs(dc) > 1e-12), rms=size * np.sqrt(power), fundamental=rate / np.mean(periods))


def _highest(period: float, size: int) -> int:
    """The last harmonic that is clear of its own alias."""
    return max(0, math.floor(period * (0.5 - 0.25 / size)))


def _refined(x: Array, period: float) -> float:
    """The period that leaves the least residual. Ever longer stretches are used, so that no cycle slips."""
    from scipy.optimize import minimize_scalar

    cycles = 4.0
    while True:
        part = x[: max(64, int(cycles * period))]
        count = max(1, min(GUARD, _highest(period, part.size)))
        weights = np.abs(_fit(part, period, count)[0][1:]) ** 2
        # The valley is as narrow as the harmonics that carry the power are high.
        order = np.sum(weights * np.arange(1, count + 1)) / max(weights.sum(), 1e-300)
        reach = min(0.03, 0.25 * period / (part.size * max(order, 1)))
        count = max(1, min(count, _highest(period * (1 - reach), part.size)))

        def residual(change: float, part: Array = part, period: float = period, count: int = count) -> float:
            return _fit(part, period * (1 + change), count)[1]

        bounds = -reach, max(0.0, min(reach, part.size / period - 1))
        period *= 1 + minimize_scalar(residual, bounds=bounds, options={"xatol": 1e-7 * reach}).x
        if part.size == x.size:
            return period
        cycles *= 4


def _fit(x: Array, period: float, count: int) -> tuple[Array, float]:
    """Complex amplitudes of dc and ``count`` harmonics, and the sum of the squared residuals."""
    from scipy.linalg import solve_toeplitz

    angles = 2 * np.pi / period * np.arange(2 * count + 1)
    # The sums of x·exp(-j·h·ω·n), in blocks, so that few exponentials are needed
    side = math.isqrt(x.size) + 1
    blocks = np.concatenate([x, np.zeros(side * side - x.size)]).reshape(side, side)
    phases = np.outer(np.arange(side), angles[: count + 1])
    within_block = blocks @ np.cos(phases) - 1j * (blocks @ np.sin(phases))
    sums = np.sum(within_block * np.exp(-1j * side * phases), axis=0)
    sums = np.concatenate([sums[:0:-1].conj(), sums])
    # The normal equations are Toeplitz, and their entries geometric series.
    overlaps = np.concatenate([[x.size], np.expm1(-1j * x.size * angles[1:]) / np.expm1(-1j * angles[1:])])
    amplitudes = solve_toeplitz(overlaps, sums)
    return amplitudes[count:], float(x @ x - np.vdot(sums, amplitudes).real)
