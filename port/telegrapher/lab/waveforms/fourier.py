"""Least-squares fits of a Fourier series to samples, which need no whole number of cycles. Periods are in samples.

The period that leaves the least residual is the estimator of J. K. Nielsen and others, "Fast fundamental frequency
estimation", Signal Processing 135 (2017) 188-197. Here it is only refined from a first guess, not sought on a grid.
"""

import math

import numpy as np

from ...base.inputs import Array

# Harmonics up to this one are fitted even if they were not asked for, so that they do not leak into the others.
GUARD = 50


def highest(period: float, size: int) -> int:
    """The highest harmonic that is far enough below the Nyquist frequency to be resolved from its alias."""
    return max(0, math.floor(period * (0.5 - 0.25 / size)))


def guarded(period: float, size: int) -> int:
    """How many harmonics to fit while the period is still sought."""
    return max(1, min(GUARD, highest(period, size)))


def fit(x: Array, period: float, count: int) -> tuple[Array, float]:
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


def residual(x: Array, period: float) -> tuple[Array, Array]:
    """What the series leaves unexplained, and the peak amplitudes of its harmonics."""
    amplitudes, _ = fit(x, period, guarded(period, x.size))
    return x - series(amplitudes, period, x.size), 2 * np.abs(amplitudes[1:])


def series(amplitudes: Array, period: float, size: int) -> Array:
    """The samples of a fitted series. Like ``fit``, it works in blocks."""
    side = math.isqrt(size) + 1
    phases = 2j * np.pi / period * np.outer(np.arange(side), np.arange(amplitudes.size))
    blocks = (amplitudes * np.exp(side * phases)) @ np.exp(phases).T
    return 2 * blocks.real.ravel()[:size] - amplitudes[0].real


def refined(x: Array, period: float) -> float:
    """The period near this one that leaves the least residual.

    The fit starts on four cycles and lengthens fourfold each time, so that the phase never slips by a whole cycle.
    """
    from scipy.optimize import minimize_scalar

    cycles = 4.0
    while True:
        part = x[: max(64, int(cycles * period))]
        count = guarded(period, part.size)
        weights = np.abs(fit(part, period, count)[0][1:]) ** 2
        # The higher the harmonics that carry the power, the narrower the residual's minimum, and so the search.
        order = np.sum(weights * np.arange(1, count + 1)) / max(weights.sum(), 1e-300)
        reach = min(0.03, 0.25 * period / (part.size * max(order, 1)))
        count = guarded(period * (1 - reach), part.size)

        def left(change: float, part: Array = part, period: float = period, count: int = count) -> float:
            return fit(part, period * (1 + change), count)[1]

        bounds = -reach, max(0.0, min(reach, part.size / period - 1))
        period *= 1 + minimize_scalar(left, bounds=bounds, options={"xatol": 1e-7 * reach}).x
        if part.size == x.size:
            return period
        cycles *= 4
