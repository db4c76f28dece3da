"""A sampled current from a file: a plain table, a logger's, or an oscilloscope's export."""

import re
from itertools import pairwise

import numpy as np

from .._errors import InputError
from .._files import PathLike
from .._inputs import Array, positive, single
from .._units import parse
from ..tables.cells import is_stamp, is_value
from ..tables.table import Table, key, readings, unit_of

_TIME = r"(?i)time|^(t|x|x-axis|zeit|temps)\b|^t_"
_COUNTER = r"(?i)sequence|index|^sample\b|^(n|no|#)$"
_INTERVAL = r"(?i)increment|sampl\w* ?(interval|period)"


def read_samples(path: PathLike, *, column: str | None = None, sample_rate: float | None = None) -> tuple[Array, float]:
    """The samples of one column, and their rate in Hz.

    ``column`` is a heading, or a column's number from 1; it is needed if there are several. Time may be in
    numbers or date-time stamps. ``sample_rate`` serves a file with no time, and overrides any.
    """
    table = Table(path)
    if len(table) < 8:
        raise InputError(f"{path} has {len(table)} rows of samples: it needs at least 8, and more than one cycle")
    counters = [
        at
        for at in table.body
        if re.search(_COUNTER, table.heading(at)) and not re.search("(?i)time", table.heading(at))
    ]
    others = [at for at in table.body if at not in counters]
    stamped = [at for at in others if is_stamp(table.cells(at)[0])]
    timed = stamped or [at for at in others if re.search(_TIME, table.heading(at)) or unit_of(table.heading(at), "s")]
    if not timed and not counters and len(others) > 1 and (sample_rate is None or column is None):
        timed = others[:1]
    at = _signal(table, [at for at in others if at not in timed], column)
    # A probe's volts do as well as amperes, since the coefficients are ratios.
    si = "V" if unit_of(table.heading(at), "V") else "A"
    samples = table.numbers(at, unit_of(table.heading(at), si) or "", si)

    if sample_rate is not None:
        return samples, single("sample_rate", positive("sample_rate", sample_rate))
    if not timed:
        return samples, 1 / _stated_interval(table)
    heading = table.heading(timed[0])
    if stamped:
        return samples, _rate(table, table.seconds(timed[0]))
    return samples, _rate(table, table.numbers(timed[0], unit_of(heading, "s") or next(readings(heading))[1], "s"))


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
            for value in filter(
                is_value, [*row[at + 1 : at + 2], *below[at : at + 1]] if re.search(_INTERVAL, cell) else []
            ):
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
