"""Finding the samples of a current, and their times, in a table from an oscilloscope, a logger or a simulator."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError, argument
from ..base.inputs import LARGEST, Array
from . import channels, preamble
from .cells import is_stamp
from .channels import Channel
from .columns import Columns
from .headings import AXES, Heading

FEWEST_SAMPLES = 8
_TIME = rf"{AXES['time']}|t|elapsed|rel(ative)?|sample|sequence|index"
# Whole headings of columns that only count or date the rows
_COUNTER = r".*\b(sequence|index)\b.*|sample( no| number| n)?|n|no|date|datum"
# Labels of the settings that give the sample interval or the sample rate
_INTERVAL = (
    r"(x ?)?increment|tinc|(sampl\w*|time|horizontal)[ _]?(interval|period|step|increment)|sampl\w*[ _]time|"
    r"h ?resolution|delta[ _]?[tx]|dt|interval"
)
_RATE = r"(sampl\w*|scan)[ _]?(rate|freq\w*)|fs|rate"


class Times(NamedTuple):
    """The time of each sample, and how finely the file gives it."""

    seconds: Array
    resolution: Callable[[], Array]
    """Gives the size of one unit in the last printed digit of each time."""


class Record:
    """One column of samples, in ``channel``. ``stated_rate`` is the sample rate in the file's settings, in Hz, or 0."""

    def __init__(self, columns: Columns, column: str | int | None, scale: float | str | None) -> None:
        self.columns, self._table = columns, columns.table
        timed, signals = _sort_columns(columns)
        if not signals:
            raise columns.error("there is a column of time but none of samples")
        columns.add_settings(timed, signals)
        at = columns.choose([columns.given["current"]] if "current" in columns.given else signals, column, "samples")
        channels.add_titles(columns, at)
        channel = channels.scaled(channels.read(columns, at, scale, is_sampled=True), scale)
        self._rows = _filled_rows(columns, channel)
        self.channel = channel._replace(values=np.array(channel.values[self._rows]))
        interval = preamble.quantity(self._table, _INTERVAL, "s") or 0
        self.stated_rate = 1 / interval if interval > 0 else max(preamble.quantity(self._table, _RATE, "Hz") or 0, 0)
        # If each signal has its own column of time, it is the nearest on the left.
        own = [one for one in timed if min(timed) < one < at and one - 1 not in timed]
        own = [one for one in own if self._table.heading(one) == self._table.heading(min(timed))]
        self._clock = max(own) if own else next(iter(timed), None)

    def fault(self, index: int, cause: str) -> InputError:
        """An error that names the line of the sample with this index."""
        return self._table.error(self._rows.start + index, cause)

    def times(self) -> Times | None:
        """The samples' times. None if the file has none, or if it only counts the samples and states the step."""
        table, at, rows = self._table, self._clock, self._rows
        if at is None:
            return None
        if is_stamp(table.first(at)):
            self.columns.taken["time"] = at, "time stamps"
            decimals = (re.search(r":\d\d[.,](\d+)", stamp) for stamp in table.cells(at))
            last_digit = 10.0 ** -max((len(found[1]) for found in decimals if found), default=0)
            return Times(table.seconds(at)[rows], lambda: np.full(rows.stop - rows.start, last_digit))
        unit = self.columns.unit("time", at, "s")
        seconds = self.columns.numbers("time", at, "s", unit, _TIME, blanks=True)[rows]
        for index in np.flatnonzero(~np.isfinite(seconds))[:1]:
            raise self.fault(index, f"{table.label(at)} is empty or infinite")
        for index in 1 + np.flatnonzero(np.diff(seconds) < 0)[:1]:
            back = f"time goes back from {seconds[index - 1]:.6g} s to {seconds[index]:.6g} s"
            runs = "as in a stepped simulation or another file of several runs"
            raise self.fault(index, f"{back}, {runs}; {table.either_side(rows.start + index)}")
        if self.stated_rate and (not unit or at in self.columns.from_settings) and np.all(np.diff(seconds) == 1):
            del self.columns.taken["time"]
            return None
        return Times(seconds, lambda: 2 * table.column(at, unit, "s", blanks=True).slack[rows])

    def without_rate(self) -> InputError:
        """The error for a file that has neither times nor a sample rate."""
        columns, first = self.columns, self._table.body[0]
        advice = f"For samples, give the sample rate, as with {argument('sample_rate', 10000)}"
        if first != columns.taken["current"][0] and self.channel.values.min() >= 0 and _may_be_orders(columns):
            advice += f"; for a list of harmonics, add {columns.advice(order=first)}"
        return columns.error("there is no column of time", advice)


def is_time(heading: Heading) -> bool:
    """Whether a heading names time, or begins with the X of an oscilloscope's horizontal axis."""
    return (heading.axis == "time" or heading.words[:1] == ("x",)) and not heading.has("sequence")


def _sort_columns(columns: Columns) -> tuple[list[int], list[int]]:
    """The columns of time, the best first, and those of samples. Dates and counters are neither."""
    table, given = columns.table, columns.given
    stamped, named, signals = [], [], [given["current"]] if "current" in given else []
    rising: list[int] = []
    for at in columns.free:
        heading = columns.headings[at]
        if is_stamp(table.first(at)):
            stamped.append(at)
        elif is_time(heading):
            named.append(at)
        elif not heading.says(_COUNTER) or heading.measures("A", "V"):
            # Under any other heading, a rising column is time. A simulator may repeat it before each signal.
            is_repeat = not heading.text and any(table.first(at) == table.first(earlier) for earlier in rising)
            may_be_time = at == table.body[0] or is_repeat or heading.measures("s")
            may_be_time &= len(table.body) > 1 and bool(table.first(at)) and "time" not in given
            may_be_time &= not heading.measures("A", "V") or not heading.unit
            steps = np.diff(table.column(at, "", "s").values) if may_be_time else np.zeros(1)
            # Time never takes a small step back. A large one is allowed, since it may begin a new run.
            if not steps.any() or np.any((steps < 0) & (steps > -FEWEST_SAMPLES * steps.max())):
                signals.append(at)
            elif np.any(steps != 1) or heading.measures("s"):  # Steps of exactly 1 only count the rows.
                rising.append(at)
    if not signals and len(stamped + named + rising) > 1:  # Beside a column of time, x is the signal.
        signals = [at for at in named if at != table.body[0] and columns.headings[at].has("x")]
        named = [at for at in named if at not in signals]
    coarse = [at for at in stamped if len({tuple(row[at : at + 1]) for row in table.first_rows[:3]}) < 3]
    timed = [given["time"]] if "time" in given else sorted(stamped + named + rising, key=lambda at: at in coarse)
    return timed, sorted(signals)


def _may_be_orders(columns: Columns) -> bool:
    """Whether the first column of numbers could hold harmonics' orders without contradicting its heading."""
    heading = columns.headings[columns.table.body[0]]
    return not (heading.unit or heading.axis == "time")


def _filled_rows(columns: Columns, channel: Channel) -> slice:
    """The rows that hold samples. An oscilloscope may leave the first or the last empty, but none between."""
    table, filled = columns.table, np.flatnonzero(~np.isnan(channel.values))
    if filled.size < FEWEST_SAMPLES:
        needs = f"there are {filled.size} rows of samples: at least {FEWEST_SAMPLES} are needed, and over one cycle"
        advice = f"If they are harmonics, add {columns.advice(order=table.body[0])}"
        raise columns.error(needs, advice if _may_be_orders(columns) else "")
    rows = slice(int(filled[0]), int(filled[-1]) + 1)
    for row in (rows.start + np.flatnonzero(~(np.abs(channel.values[rows]) <= LARGEST)))[:1]:
        if np.isnan(channel.values[row]):
            raise table.error(row, f"{channel.label} is empty")
        size = "infinite" if np.isinf(channel.values[row]) else f"{channel.values[row]:.3g}"  # SCPI writes 9.9e37.
        raise table.error(row, f"{channel.label} is {size}, as when it is past the instrument's range")
    return rows
