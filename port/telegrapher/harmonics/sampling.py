"""``from_samples``: the spectrum of a sampled current. It imports ``lab`` only when it is called."""

from typing import TYPE_CHECKING

from ..base.errors import InputError
from ..base.inputs import finite, one_number
from ..base.public_types import RealLike
from .left_out import LeftOut
from .spectra import PAPER_HARMONICS, Spectrum

if TYPE_CHECKING:
    from ..lab.waveforms.resampling import Even


def from_samples(
    current: RealLike,
    *,
    sample_rate: float | None = None,
    fundamental: float | None = None,
    harmonics: int = PAPER_HARMONICS,
    time: RealLike | None = None,
    unit: str = "A",
) -> Spectrum:
    """The spectrum of a sampled periodic current.

    Refuses a record under one cycle, and harmonics above the Nyquist frequency. Warns if the harmonics counted leave
    out a tenth of the current; ``distortion`` warns if what they leave out matters to the loss.

    Parameters
    ----------
    current : A
        The samples.
    sample_rate : Hz
        The rate of the samples, if they are evenly spaced.
    fundamental : Hz
        By default it is found from the samples. A given value is adjusted by a percent or so if that fits clearly
        better.
    harmonics : int
        The highest harmonic counted, up to 500.
    time : s
        The time of each sample, in place of ``sample_rate``.
    unit : str
        The unit of the samples: A, V, or empty if it is unknown.

    Examples
    --------
    >>> import numpy as np
    >>> from telegrapher.harmonics import from_samples
    >>> angle = 2 * np.pi * 60 * np.arange(1000) / 10e3
    >>> found = from_samples(np.sin(angle) + 0.3 * np.sin(3 * angle), sample_rate=10e3)
    >>> print(f"{found.fundamental:.1f} Hz, {found.rms[2] / found.rms[0]:.0%} of third harmonic")
    60.0 Hz, 30% of third harmonic
    """
    from ..lab.waveforms.resampling import Even, evened

    x = finite("current", current)
    if x.ndim != 1 or x.size < 8:
        raise InputError(f"current has shape {x.shape}: it must be one list of at least 8 samples")
    if (sample_rate is None) == (time is None):
        raise InputError("give either sample_rate or time")
    if time is None:
        even = Even(x, one_number("sample_rate", sample_rate))
    elif (seconds := finite("time", time)).shape == x.shape:
        even = evened(seconds, x, lambda index, cause: InputError(f"at index {index}, {cause}"))
    else:
        raise InputError(f"time has shape {seconds.shape}, and current {x.shape}: each sample needs one time")
    return spectrum_of(even, fundamental, harmonics, unit)


def spectrum_of(even: "Even", fundamental: float | None, harmonics: int, unit: str) -> Spectrum:
    from ..lab.waveforms.spectrum import analyse

    found = analyse(even, fundamental, harmonics)
    spectrum = Spectrum(dc=found.dc, rms=found.rms, fundamental=found.fundamental, unit=unit)
    return spectrum._leaving(LeftOut.of_lines("samples", found.other_orders, found.other_squares))
