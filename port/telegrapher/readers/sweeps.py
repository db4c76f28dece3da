"""Reading an instrument's sweep from a Touchstone file or a table. It is sorted by frequency, and 0 Hz is left out."""

from typing import Any, NamedTuple

import numpy as np

from ..base.errors import InputError, argument, warn
from ..base.inputs import LARGEST, SMALLEST, Array, PathLike
from ..base.units import show
from . import text
from .columns import Read
from .rearranged import side_by_side, unpaired
from .sweep_table import SweepTable
from .table import Interrupted, Table
from .touchstone import Network, network_of
from .touchstone_text import is_touchstone_file

REPEATABLE = 0.05  # Two readings of an S-parameter that differ by more are not of the same thing.
LEAKAGE = 0.03  # An S21 above this, -30 dB, is a real path and not the analyser's own crosstalk.


class OnePort(NamedTuple):
    """A measured sweep of one impedance."""

    frequency: Array
    """In Hz."""
    impedance: Array
    """In Ω."""
    reference: float
    """The file's reference resistance, in Ω. It is 50 if a table names none."""


class Transmission(NamedTuple):
    """A sweep of which only the magnitude of S21 is known."""

    frequency: Array
    s21_db: Array


def read_one_port(
    path: PathLike,
    *,
    sheet: str | int | None = None,
    frequency_unit: str | None = None,
    read: Read = None,
    lines: text.LineRange = None,
) -> OnePort:
    """An impedance against frequency, from a Touchstone file, or a table of R and X, |Z| and its phase, or S11.

    Parameters
    ----------
    path
        The file.
    sheet : str or int
        A workbook's sheet, by name or by number from 1.
    frequency_unit : str
        The unit of the frequencies, if a table does not state one.
    read, lines
        Which columns and which lines of a table hold the data, in place of automatic detection:
        ``read={"frequency": "1:MHz", "resistance": 2, "reactance": 3}``, ``lines=(9, 409)``.
    """
    found = _contents(path, sheet=sheet, frequency_unit=frequency_unit, read=read, lines=lines)
    if isinstance(found, SweepTable):
        reflection, frequency = found.reflection(), found.frequency()
        found.columns.report()
    else:
        frequency, reflection = found.frequency, _measured_port(found, path)
    frequency, reflection = _in_order(frequency, reflection, path)
    is_open = reflection == 1
    impedance = found.reference * (1 + reflection) / np.where(is_open, 1, 1 - reflection)
    return OnePort(frequency, np.where(is_open, LARGEST, impedance), found.reference)


def read_two_port(path: PathLike, **for_tables: Any) -> Network | Transmission:
    """A two-port, or only the loss if a table lacks S11 or the phases. The arguments are those of ``read_through``."""
    found = _contents(path, **for_tables)
    if isinstance(found, SweepTable):
        column = for_tables.get("column")
        s = found.two_port() if column is None else None
        values, frequency = found.transmission(column) if s is None else s, found.frequency()
        found.columns.report()
        if s is None:
            frequency, size = _in_order(frequency, values, path)
            return Transmission(frequency, 20 * np.log10(np.maximum(size, SMALLEST)))
        found = Network(frequency, s, found.reference, np.asarray(~s.any(axis=0)))
    if found.s.shape[1] == 1:
        raise InputError(f"{path} is a one-port, so it has no S21: for an open and a short, use measure open-short")
    frequency, s = _in_order(found.frequency, found.s, path)
    return found._replace(frequency=frequency, s=s)


def _contents(path: PathLike, **for_tables: Any) -> Network | SweepTable:
    """Parse a file as Touchstone if its name or its first line says so, and otherwise, or with ``read``, as a table.

    The file is read only once, so it may be a pipe.
    """
    data, read = text.read_bytes(path), for_tables.get("read")
    if not (read or data.startswith(text.WORKBOOK)):
        written = text.decode(data, path)
        if is_touchstone_file(written, path):
            if unused := [argument(name) for name, value in for_tables.items() if value not in (None, ())]:
                raise InputError(f"{path} is a Touchstone file, and only a table takes {' or '.join(unused)}")
            return network_of(written, path)

    def grid() -> text.Grid:
        return unpaired(text.rows(path, for_tables.get("sheet"), for_tables.get("lines"), data))

    try:
        table = Table(path, grid=grid())
    except Interrupted:
        if not (joined := side_by_side(grid())):
            raise
        table = Table(path, grid=joined)
        table.notes.append("its traces stand one under another, and their columns are numbered on from the first")
    return SweepTable(table, read, for_tables.get("frequency_unit"))


def _measured_port(network: Network, path: PathLike) -> Array:
    """The reflection at the port that was measured. Many analysers save a one-port in the form of a two-port."""
    if network.s.shape[1] == 1:
        return network.s[:, 0, 0]
    if network.blank[0, 0] and not network.blank[1, 1]:
        warn(f"{path} has only zeros for S11, so S22 was used")
        return network.s[:, 1, 1]
    if np.median(np.abs(network.s[:, 1, 0])) > LEAKAGE:
        warn(f"{path} is a two-port that passes a signal, and only its S11 was used: measure through reads it all")
    return network.s[:, 0, 0]


def _in_order(frequency: Array, values: Array, path: PathLike) -> tuple[Array, Array]:
    """The sweep sorted by frequency, with the mean of any repeated point, as where two of its segments meet."""
    order = np.argsort(frequency, kind="stable")
    order = order[frequency[order] > 0]
    if not order.size:
        raise InputError(f"{path} has no frequency above 0 Hz")
    frequency, values = frequency[order], values[order]
    is_new = np.diff(frequency, prepend=0) > 0
    steps = np.abs(np.diff(values, axis=0, prepend=values[:1])).reshape(frequency.size, -1).max(axis=1)
    advice = f"save each in its own file or, in a table, choose one with {argument('lines')}"
    if (clashes := ~is_new & (steps > REPEATABLE)).any():
        where = show(float(frequency[clashes][0]), "Hz")
        if clashes.sum() > is_new.sum() / 2:
            raise InputError(f"{path} holds several sweeps that disagree, first at {where}: {advice}")
        warn(f"{path} has readings that disagree at {where}, and their mean was used")
    elif np.sum(steps[~is_new] > 0) > max(1, is_new.sum() / 2):
        warn(f"{path} holds several sweeps, as from a stepped simulation, and their mean was used: {advice}")
    starts = np.flatnonzero(is_new)
    counts = np.diff(starts, append=frequency.size)
    return frequency[starts], (np.add.reduceat(values, starts).T / counts).T
