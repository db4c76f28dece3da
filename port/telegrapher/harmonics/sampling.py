"""The spectrum of a sampled current."""

import numpy as np

from .._errors import InputError, warn
from .._inputs import Real, finite, positive, single, whole
from .._units import show
from .fourier import GUARD, fit, highest, refined
from .period import SURE_CYCLES, find_period
from .spectra import PAPER_HARMONICS, Spectrum

MOST_HARMONICS = 500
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
        period = refined(window, period) if fundamental is None else period
        last = highest(period, window.size)
        if count > last:
            raise InputError(
                f"harmonic {count} of {show(rate / period, 'Hz', 4)} is at or above the Nyquist frequency, "
                f"{show(rate / 2, 'Hz', 4)}: sample faster"
                + (f", or ask for at most {last} harmonics (--harmonics)" if last else "")
            )
        amplitudes, residual = fit(window, period, min(last, max(count, GUARD)))
        means.append(amplitudes[0].real)
        powers.append(2 * np.abs(amplitudes[1 : count + 1]) ** 2)
        periods.append(period)
        noises.append(2 * max(residual, 0) / window.size**2)
    if fundamental is None and x.size < SURE_CYCLES * period:
        found = f"{show(rate / period, 'Hz', 4)}, from only {x.size / period:.2f} cycles"
        warn(f"the fundamental is taken as {found}; so short a record can deceive, so check it or give it")
    power = np.mean(powers, axis=0)
    # A fundamental that is lost in the noise is absent, as in a full-wave rectified current.
    if power[0] < min(max(9 * np.mean(noises), 1e-12 * power.sum()), 1e-4 * power.sum()):
        power[0] = 0.0
    dc = float(np.mean(means))
    return Spectrum(
        dc=size * dc if abs(dc) > 1e-12 else 0.0, rms=size * np.sqrt(power), fundamental=rate / np.mean(periods)
    )
