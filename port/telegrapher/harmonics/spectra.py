"""Spectra of periodic currents, and the paper's six waveforms."""

import math
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from ..base.constants import MOST_HARMONICS
from ..base.errors import InputError
from ..base.inputs import choice, finite, non_negative, one_number, positive, whole
from ..base.public_types import RealLike, RealResult
from ..base.results import Columns, Quantity, quantity
from ..plots.model import Plot
from ..plots.plottable import Plottable, sweep_plot
from .left_out import LeftOut

PAPER_HARMONICS = 20
# This many of a waveform's harmonics beyond those counted are taken one by one. A power law stands for the rest.
SUMMED_PAST = 100
UNITS = ("A", "V", "%", "")

WAVEFORMS = {
    "DS": "square",
    "DP": "pulsed-square",
    "TS": "triangle",
    "TP": "pulsed-triangle",
    "RM": "half-wave",
    "RB": "full-wave",
}


@dataclass(frozen=True, eq=False, kw_only=True)
class Spectrum(Plottable):
    """A periodic current: its mean, and the rms of harmonics 1, 2, 3 and so on.

    Parameters
    ----------
    dc, rms : A
        The mean, and a list of the harmonics' rms values.
    remainder : A
        The rms of all higher harmonics together. It counts in THD but not in THDP, as in the paper.
    fundamental : Hz
        The frequency of harmonic 1, if it is known.
    unit : str
        A, V, % (in which 1.0 is 100 %), or empty if it is unknown. Only amperes give a loss.
    """

    _inputs = ()

    dc: float = quantity("dc", "A", default=0.0)
    rms: RealResult = quantity("rms of each harmonic", "A")
    remainder: float = quantity("rms of all higher harmonics", "A", default=0.0)
    fundamental: float | None = quantity("fundamental", "Hz", default=None)
    unit: str = field(default="A")

    _left_out: ClassVar[LeftOut | None] = None
    """The spectrum of the uncounted current. ``_leaving`` sets it, for a named waveform or a record of samples."""

    if TYPE_CHECKING:  # The constructor takes more kinds of value than the fields then hold.

        def __init__(
            self,
            *,
            dc: float = ...,
            rms: RealLike,
            remainder: float = ...,
            fundamental: float | None = ...,
            unit: str = ...,
        ) -> None: ...

    def __post_init__(self) -> None:
        choice("unit", self.unit, UNITS)
        rms = non_negative("rms", self.rms) + 0.0
        if np.ndim(rms) != 1 or not 1 <= rms.size <= MOST_HARMONICS:
            raise InputError(f"rms has shape {np.shape(rms)}: it must list 1 to {MOST_HARMONICS:,} harmonics")
        checks = {"dc": finite, "remainder": non_negative} | (
            {} if self.fundamental is None else {"fundamental": positive}
        )
        for name, check in checks.items():
            object.__setattr__(self, name, one_number(name, getattr(self, name), check))
        object.__setattr__(self, "rms", rms)
        super().__post_init__()

    def _leaving(self, left_out: LeftOut) -> Self:
        object.__setattr__(self, "_left_out", left_out)
        return self

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each harmonic, indexed by its order."""
        frame = super().to_frame()
        frame.index = (frame.index + 1).rename("harmonic")
        return frame

    def _columns(self) -> Columns:
        return {
            name: (about._replace(unit=self.unit) if about.unit == "A" else about, value)
            for name, (about, value) in super()._columns().items()
        }

    def _plot(self, quantity: str, title: str = "", log: bool | None = None) -> Plot:
        orders = {"harmonic": (Quantity("harmonic", ""), np.arange(1.0, self.rms.size + 1))}
        plot = sweep_plot(*self._columns()[choice("quantity", quantity, ["rms"])], orders, title, log)
        # There is nothing between two harmonics, so no line joins them.
        return replace(plot, curves=[replace(curve, dash=None, symbol=2, filled=True) for curve in plot.curves])


def code_of(name: str) -> str | None:
    """The paper's code for a waveform, given that or its plain name."""
    return next((code for code, plain in WAVEFORMS.items() if name.lower() in (code.lower(), plain)), None)


def waveform(name: str, harmonics: int = PAPER_HARMONICS) -> Spectrum:
    """One of the paper's waveforms with a peak of 1 A, by its code or its name.

    The pulsed waveforms run from zero to the peak. The rectified ones number their harmonics from the frequency of the
    sine wave before it is rectified.

    Parameters
    ----------
    name : str
        DS square, DP pulsed-square, TS triangle, TP pulsed-triangle, RM half-wave or RB full-wave.
    harmonics : int
        The highest harmonic that counts in THDP and the loss. THD counts them all.

    Examples
    --------
    >>> from telegrapher.harmonics import waveform
    >>> waveform("square", harmonics=3).rms.round(3).tolist()
    [0.9, 0.0, 0.3]
    """
    code = code_of(str(name)) or choice("waveform", name, [*WAVEFORMS, *WAVEFORMS.values()])
    count = whole("harmonics", harmonics, 1, MOST_HARMONICS)
    n = np.arange(1, count + SUMMED_PAST + 1, dtype=float)
    odd = n % 2
    square, triangle = odd * 4 / (math.pi * n), odd * 8 / (math.pi * n) ** 2
    rectified = (1 - odd) * 4 / (math.pi * (n**2 - 1 + odd))
    dc, peaks, mean_square = {
        "DS": (0.0, square, 1.0),
        "DP": (0.5, square / 2, 1 / 2),
        "TS": (0.0, triangle, 1 / 3),
        "TP": (0.5, triangle / 2, 1 / 3),
        "RM": (1 / math.pi, rectified / 2 + (n == 1) / 2, 1 / 4),
        "RB": (2 / math.pi, rectified, 1 / 2),
    }[code]
    rms = peaks / math.sqrt(2)
    remainder, rest = (max(mean_square - dc**2 - np.sum(some**2) / 2, 0) for some in (peaks[:count], peaks))
    left_out = LeftOut.of_series(count, rms[count:] ** 2, rest, power=2 if code in ("DS", "DP") else 4)
    return Spectrum(dc=dc, rms=rms[:count], remainder=math.sqrt(remainder))._leaving(left_out)
