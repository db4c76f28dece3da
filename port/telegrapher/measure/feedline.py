"""De-embed a feedline from a measured sweep, which leaves the antenna, or any other load, at its far end."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.atomic_write import write
from ..base.chain import swr_of
from ..base.inputs import Array, PathLike, numbers, one_number
from ..base.public_types import ComplexLike, ComplexResult, RealLike, RealResult
from ..base.results import quantity, unlisted
from ..lab.vna.deembed import far_end
from ..lab.vna.export import touchstone
from ..lab.vna.propagation import checked_sweep
from ..lab.vna.reliability import reflection_size
from ..line import Line
from ..plots.plottable import Marked
from .against_model import at_frequencies


@dataclass(frozen=True, eq=False)
class Load(Marked):
    """What is at the far end of a feedline. Both SWRs are those that a meter of the reference impedance would read.

    ``unreliable`` is true where the load comes out not passive, or the feedline loses over 10 dB.
    ``turn_per_percent`` is how far round the Smith chart an error of 1 % in the length or velocity moves the load.
    """

    frequency: RealResult = quantity("frequency", "Hz")
    input_impedance: ComplexResult = quantity("impedance as measured", "Ω")
    load: ComplexResult = quantity("impedance of the load", "Ω")
    input_swr: RealResult = quantity("SWR as measured", "")
    load_swr: RealResult = quantity("SWR at the load", "")
    matched_loss_db: RealResult = quantity("matched loss of the feedline", "dB")
    turn_per_percent: RealResult = quantity("turn of the load for 1 % more length", "rad")
    unreliable: Any = quantity("unreliable points")
    _reflection: Array = unlisted()
    _reference: float = unlisted()

    def write_touchstone(self, path: PathLike) -> None:
        """Write the load, against the reference impedance.

        Parameters
        ----------
        path
            The file, whose name ends in ``.s1p``.
        """
        write(path, self._touchstone(path))

    def _touchstone(self, path: PathLike) -> Iterator[str]:
        comment = "A load, with its feedline removed by telegrapher"
        return touchstone(path, self.frequency, {"S11": self._reflection}, self._reference, comment)


def remove(
    *, frequency: RealLike, input_impedance: ComplexLike, line: Line, length: float, reference: float = 50.0
) -> Load:
    """The load behind a feedline.

    Unlike ``Line.find_load``, this keeps and marks a point that noise has made slightly active.

    Parameters
    ----------
    frequency : Hz
        A rising sweep.
    input_impedance : Ω
        The complex impedance measured at the feedline's input.
    line : Line
        The feedline.
    length : m
        The length of the feedline.
    reference : Ω
        The impedance that the SWRs and a written file are referred to.
    """
    seen = numbers("input_impedance", input_impedance, allow_complex=True) + 0.0
    f = checked_sweep(frequency, {"input_impedance": seen})
    metres, ports = one_number("length", length), one_number("reference", reference)
    feedline = at_frequencies(line, f)
    load, reflection, unreliable = far_end(feedline, metres, seen, ports)
    swrs = swr_of(reflection_size(seen, ports)), swr_of(reflection)
    turn = 0.01 * 2 * np.imag(feedline.gamma) * metres  # The reflected wave travels the length twice.
    return Load(f, seen, load, *swrs, feedline.attenuation_db * metres, turn, unreliable, reflection, ports)
