"""Antoniu's energy distortion coefficients (ATEE 2004): the extra loss that a current's harmonics cause in a coax."""

from .cables import paper_cable
from .coefficients import distortion, resistance_increase
from .reading import read_samples, read_spectrum
from .sampling import from_samples
from .spectra import Spectrum, waveform

__all__ = [
    "Spectrum",
    "distortion",
    "from_samples",
    "paper_cable",
    "read_samples",
    "read_spectrum",
    "resistance_increase",
    "waveform",
]
