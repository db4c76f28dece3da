"""A sampled current from a file: a plain table, a logger's, or an oscilloscope's export."""

import re
from itertools import pairwise

import numpy as np

from ..base.errors import InputError
from ..base.files import PathLike
from ..base.inputs import Array, positive, single
from ..base.units import parse
from ..tables.cells import is_stamp, is_value
from ..tables.table import Table, key, readings, unit_of

_TIME = r"(?i)time|^(t|x|x-axis|zeit|temps)\b|^t_"
_NEITHER = r"(?i)sequence|index|^sample\b|^(n|no|#|date|datum)$"
_INTERVAL = r"(?i)increment|^tinc|sampl\w* ?(interval|period)"


def read_samples(path: PathLike, *, column: str | None = None, sample_rate: float | None = None) -> tuple[Array, float]:
    """The samples of one column, and their rate in Hz.

    ``column`` is a heading, or a column's number from 1; it is needed if there are several. Time may be in
    numbers or date-time stamps. ``sample_rate`` serves a file with no time, and overrides any.
    """
    table = Table(path)
    if len(table) < 8:
        raise InputError(f"{path} has {len(table)} rows of samples: it needs at least 8, and more than one cycle")
    timed, signals = _sort_columns(table)
    at = _signal(table, signals, column)
    # A probe's volts do as well as amperes, since the coefficients are ratios.
    si = "V" if unit_of(table.heading(at), "V") else "A"
    samples = table.numbers(at, unit_of(table.heading(at), si) or "", si)

    if sample_rate is not None:
        return samples, single("sample_rate", positive("sample_rate", sample_rate))
    if not timed:
        return samples, 1 / _stated_interval(table)
    if is_stamp(table.first(timed[0])):
        return samples, _rate(table, table.seconds(timed[0]))
    heading = table.heading(timed[0])
    return samples, _rate(table, table.numbers(timed[0], unit_of(heading, "s") or next(readings(heading))[1], "s"))


def _sort_columns(table: Table) -> tuple[list[int], list[int]]:
    """The columns of time, the best first, and those of samples. Dates and counters are neither."""
    stamped, named, rising, signals = [], [], [], []
    for at in table.body:
        heading = table.heading(at)
        if is_stamp(table.first(at)):
            stamped.append(at)
        elif re.search(_TIME, heading) and "sequence" not in heading.lower():
            named.append(at)
        elif not re.search(_NEITHER, heading):
            # Under any other heading, time is known by its even rise. Steps of exactly 1 only count the rows.
            steps = (
                np.diff(table.numbers(at, "", "s")) if len(table.body) > 1 and _may_be_time(table, at) else np.zeros(1)
            )
            if not np.all(steps > 0):
                signals.append(at)
            elif np.any(steps != 1) or unit_of(heading, "s"):
                rising.append(at)
    return stamped + named + rising, signals


def _may_be_time(table: Table, at: int) -> bool:
    return at == table.body[0] or bool(unit_of(table.heading(at), "s"))


def _signal(table: Table, among: list[int], name: str | None) -> int:
    found = among
    if name is not None:
        exact = [at for at in among if key(table.heading(at)) == key(str(name))]
        named = [at for at in among if key(str(name)) == next(readings(table.heading(at)))[0]]
        found = exact or named or [at for at in among if str(at + 1) == str(name)]
    if len(found) == 1:
        return found[0]
    listed = ", ".join(table.label(at) for at in among)
    if not among:
        raise InputError(f"{table.path} has a column of time but none of samples")
    if name is None or found:
        raise InputError(f"{table.path} has several columns of samples ({listed}): choose one (--column)")
    raise InputError(f"{table.path} has no column of samples named {name!r}; it has {listed}")


def _stated_interval(table: Table) -> float:
    """The time between samples from an oscilloscope's settings, where it stands after its name or under it."""
    for row, below in pairwise([*table.preamble, []]):
        for at, cell in enumerate(row):
            places = [cell.partition("=")[2].strip(), *row[at + 1 : at + 2], *below[at : at + 1]]
            for value in filter(is_value, places if re.search(_INTERVAL, cell) else []):
                return single("the sample interval", positive("the sample interval", parse(value, "s")))
    raise InputError(f"{table.path} has no column of time: give the sample rate (--sample-rate)")


def _rate(table: Table, time: Array) -> float:
    """Times may be rounded by under half a step; a gap or a step back is an error."""
    steps = np.diff(time)
    index = np.arange(time.size) - (time.size - 1) / 2
    step = float(index @ (time - time[0]) / (index @ index))
    typical = float(np.median(steps))
    uneven = (np.abs(steps - typical) > 0.6 * typical) | (steps <= 0)
    if not uneven.any():
        uneven = np.abs(time - time.mean() - step * index)[1:] > step
    if uneven.any():
        row = int(np.argmax(uneven))
        raise table.error(
            row + 1,
            f"time steps by {steps[row]:.6g} s here and by {typical:.6g} s elsewhere: samples must be evenly spaced "
            "and in order; if only the times are rounded, give the sample rate (--sample-rate)",
        )
    return 1 / step
