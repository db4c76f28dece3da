"""Z0, γ and loss from a line's input impedance with its far end open, then shorted (Chipman's method).

These functions import ``lab`` and ``readers`` only when called, so that importing ``rings`` loads neither.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..base.errors import InputError, errors_about
from ..base.inputs import PathLike
from ..base.public_types import ComplexLike, RealLike
from ..base.units import show
from .measurement import Measurement

if TYPE_CHECKING:
    from ..readers.columns import Read
    from ..readers.text import LineRange

SAME_FREQUENCY = 1e-6  # The relative tolerance between two files' frequencies, which may be rounded differently.


@dataclass(frozen=True, eq=False)
class OpenShort(Measurement):
    """A cable, from its input impedance with the far end open and shorted.

    The velocity factor and the quantities per metre are None unless the length is known. ``unreliable`` is true at the
    points that noise has spoilt, and wherever the cable is nearly a whole number of quarter wavelengths long. If the
    sweep fixes the delay only up to a multiple of some step, ``delay_step`` is that step; otherwise it is None.
    """


def open_short(
    *,
    frequency: RealLike,
    open_impedance: ComplexLike,
    short_impedance: ComplexLike,
    length: float | None = None,
    delay: float | None = None,
) -> OpenShort:
    """A line from its two input impedances over a rising sweep.

    The two impedances give the electrical angle only modulo 180°. The angle is unwrapped along the sweep and
    extrapolated to 0 Hz, so it must change by less than 180° between points. A coarser sweep, or a single frequency,
    needs a rough ``delay``, unless the ``length`` allows only one number of half turns.

    Parameters
    ----------
    frequency : Hz
        The sweep.
    open_impedance, short_impedance : Ω
        The complex impedances at the input, with the far end open and shorted.
    length : m
        The cable's length. The velocity factor and the quantities per metre need it.
    delay : s
        A rough one-way delay, for a sweep that is too coarse to unwrap the phase.

    Examples
    --------
    >>> from telegrapher.measure import open_short
    >>> found = open_short(frequency=1e6, open_impedance=-500j, short_impedance=5j, delay=20e-9)
    >>> print(f"{found.z0.real:.0f} Ω, {found.delay * 1e9:.1f} ns")
    50 Ω, 15.9 ns
    """
    from ..lab.vna import open_short as method

    return OpenShort._of(method.solve(frequency, open_impedance, short_impedance, length, delay))


def read_open_short(
    open_path: PathLike,
    short_path: PathLike,
    *,
    length: float | None = None,
    delay: float | None = None,
    sheet: str | int | None = None,
    frequency_unit: str | None = None,
    read: "Read" = None,
    lines: "LineRange" = None,
) -> OpenShort:
    """As ``open_short``, from two Touchstone files, or two tables of R and X, |Z| and its phase, or S11.

    Parameters
    ----------
    open_path, short_path
        The two files. ``sheet``, ``frequency_unit``, ``read`` and ``lines`` apply to both.
    length, delay : m, s
        As for ``open_short``.
    sheet : str or int
        A workbook's sheet, by name or by number from 1.
    frequency_unit : str
        The unit of the frequencies, if a table does not state one.
    read, lines
        Which columns and which lines of a table hold the data, in place of automatic detection: ``read={"frequency":
        "2:MHz", "resistance": 3, "reactance": 4}``, ``lines=(9, 409)``.
    """
    from ..readers.sweeps import read_one_port

    opened, shorted = (
        read_one_port(path, sheet=sheet, frequency_unit=frequency_unit, read=read, lines=lines)
        for path in (open_path, short_path)
    )
    f, other = opened.frequency, shorted.frequency
    if f.shape != other.shape or np.any(np.abs(f - other) > SAME_FREQUENCY * f):
        sweeps = [f"{each.size:,} from {show(each[0], 'Hz')} to {show(each[-1], 'Hz')}" for each in (f, other)]
        raise InputError(f"{open_path} and {short_path} are on different frequencies: {sweeps[0]}, and {sweeps[1]}")
    impedances = {"open_impedance": opened.impedance, "short_impedance": shorted.impedance}
    with errors_about(f"{open_path} and {short_path}"):
        return open_short(frequency=f, **impedances, length=length, delay=delay)
