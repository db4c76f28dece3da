"""A sample of a failing port's rows, small enough for many explanations to be tested against it."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from ..base.differences import relative_difference
from ..base.inputs import Array
from .allowances import LIMIT, lost_digits
from .cases import Cases, pick_rows
from .routines import Arguments, Routine
from .scores import failures
from .working import Values, Working

SAMPLE = 32  # A long table's sample has this many failing rows, and as many again from the whole table.


@dataclass(frozen=True)
class Sample:
    """The port's values in some rows, and their tolerances. Both are keyed by step symbol, in the source's order."""

    routine: Routine
    arguments: Arguments
    theirs: Values
    """NaN where there is nothing to compare."""
    allowed: Values
    """The largest difference, in SI, at which a recomputed value still counts as reproducing the port's."""

    @property
    def rows(self) -> int:
        return next(iter(self.theirs.values())).size

    def only(self, symbols: Collection[str]) -> "Sample":
        """The same rows, with only these steps."""
        return replace(self, theirs={symbol: value for symbol, value in self.theirs.items() if symbol in symbols})

    def apart(self, symbol: str, values: Values) -> Array:
        """The port's value of a step minus the one in ``values``.

        It is zero for an empty cell. A NaN in ``values`` is infinitely far off, unless the port gave no finite number.
        """
        theirs = self.theirs[symbol]
        with np.errstate(invalid="ignore"):
            apart = theirs - values[symbol]
        is_same = np.isnan(theirs) | (theirs == values[symbol]) | (np.isinf(theirs) & np.isnan(values[symbol]))
        return np.where(is_same, 0, np.where(np.isnan(apart), np.inf, apart))

    def misfit(self, symbol: str, values: Values) -> Array:
        """The size of each difference in a step, divided by its tolerance, so that above 1 is a failure."""
        with np.errstate(over="ignore"):
            return np.asarray(np.abs(self.apart(symbol, values)) / self.allowed[symbol])

    def failing(self, symbol: str, values: Values) -> Array:
        """The rows where these values do not reproduce a step."""
        return np.asarray(self.misfit(symbol, values)[0] > 1)

    def wrong(self, values: Values) -> list[str]:
        """The steps that these values do not reproduce."""
        return [symbol for symbol in self.theirs if (self.misfit(symbol, values) > 1).any()]


def sample_rows(cases: Cases, ours: Values, allowed: Values) -> Array:
    """The rows to diagnose. Of a long table, these are each quantity's worst, some that fail, and some from all."""
    everything = np.arange(len(cases))
    if cases.sent or everything.size <= 2 * SAMPLE:
        return everything
    failing, worst = np.zeros(everything.size, bool), []
    for name, column in cases.theirs.items():
        fails = failures(column.values, ours[name], allowed[name])
        failing |= fails
        if (rows := np.flatnonzero(fails)).size:
            worst.append(rows[np.argmax(np.abs(relative_difference(column.values[rows], ours[name][rows])))])
        else:
            worst.append(np.argmax(~np.isnan(column.values)))
    return np.unique(np.concatenate([worst, pick_rows(everything[failing], SAMPLE), pick_rows(everything, SAMPLE)]))


def build_sample(cases: Cases, rows: Array, working: Working, ours: Values, allowed: Values) -> Sample:
    """The sample of these rows. ``ours`` and ``allowed`` cover the whole table, and are keyed by quantity name."""
    arguments, worked = cases.arguments_at(rows), working.work()
    theirs, limits = {}, {}
    for symbol, formula in working.formulas.items():
        if (name := formula.column) not in cases.theirs:
            continue
        column, right, limit = cases.theirs[name], ours[name][rows], allowed[name][rows]
        value, slack = column.values[rows], np.minimum(column.slack[rows], limit)
        with np.errstate(all="ignore"):
            # Leave out the rows where our formulas do not match our engine, as at 0 Hz for a step not taken.
            drift = np.where(worked[symbol][0] == right, 0, np.abs(worked[symbol][0] - right))
            is_usable = drift <= 1e-6 * np.abs(right) + limit
            # Apart from the last digit, a tolerance is relative to our value. Scale it up for a larger wrong value.
            grown = np.fmin(slack + (limit - slack) * np.abs(value / right), np.abs(value - right) / 2)
            grown[np.isinf(value)] = 0
            floor = LIMIT * np.abs(right) + lost_digits(cases.routine, arguments, name, right)
            limit = np.fmax(np.fmax(limit, grown), floor) + drift
        theirs[symbol] = np.where(is_usable, value, np.nan)[None]
        limits[symbol] = np.where(np.isfinite(limit) & (limit > 0), limit, 1e-100)[None]
    return Sample(cases.routine, arguments, theirs, limits)
