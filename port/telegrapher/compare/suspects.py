"""Test whether a wrong value in one step would account for all of a port's results.

The step's value is fitted in each row by least squares, with every later step recomputed from it.
"""

import numpy as np

from ..base.inputs import Array
from .sample import Sample
from .working import Values, Working

# Where the search starts, as multiples of our value. They are closest near 1, where most slips are.
_POWERS = np.concatenate([np.arange(0.025, 0.3, 0.05), np.arange(0.3, 1, 0.15), np.arange(1, 12.5, 0.5)])
_STARTS = np.concatenate([[1, 0], 10**_POWERS, 10**-_POWERS, -(10 ** np.arange(-6, 6.5, 0.5))])[:, None]
_FINE_STARTS = np.geomspace(1e-3, 1e3, 400)[:, None]
_NEARBY = 1 + np.concatenate([np.geomspace(1e-5, 0.3, 60), -np.geomspace(1e-5, 0.3, 60)])[:, None]
_FRACTIONS = np.array([0, 1, 2, 0.5, 0.1, 0.01])[:, None]  # the line search: multiples of the Gauss-Newton step
_ROUNDS = 25
_MINIMAX_TRIALS = 81  # factors that are tried around the least-squares one, to make the worst row's misfit least
_PROGRESS = 0.9  # The iteration stops when no row's sum of squares falls below this fraction of what it was.
_NUDGE = 1e-7  # the relative step of a finite difference, which then has about seven right digits


class Suspect:
    """A step or input that may be wrong, together with the port's quantities that depend on it."""

    def __init__(self, symbol: str, working: Working, right: Values, sample: Sample) -> None:
        self.symbol, self._working, self._right = symbol, working, right
        reached = [name for name in sample.theirs if name == symbol or symbol in working.above[name]]
        self._sample = sample.only(reached)
        self._reaches_all = set(sample.wrong(right)) <= set(reached)
        self._ours = np.broadcast_to(right[symbol], (1, sample.rows))
        self._scale = np.where(np.isfinite(self._ours) & (self._ours != 0), self._ours, 1e-3)

    def values(self) -> Array | None:
        """A value for each row that reproduces the table, if there is one."""
        if not self._reaches_all:
            return None
        theirs = self._sample.theirs
        starts = [self._ours, _STARTS * self._scale, *([theirs[self.symbol]] if self.symbol in theirs else [])]
        found = self._solve(starts)
        fits = self._rows_fitted(found)
        if not fits.all() and (fits & ~self._rows_fitted(self._ours)).any():
            # Some failing rows fit. The others may be in a local minimum, so search again from more starts.
            found = np.where(fits, found, self._solve([_FINE_STARTS * self._scale, _NEARBY * found]))
        return found if self._fits(found) else None

    def _solve(self, starts: list[Array]) -> Array:
        """Fit twice: with all quantities weighted by their size, to get near, and then weighted by their tolerances."""
        theirs = self._sample.theirs
        with np.errstate(all="ignore"):
            sizes = {name: np.nan_to_num(abs(theirs[name]) + abs(self._right[name]), posinf=1) for name in theirs}
            found = self._descend(np.concatenate(starts), {name: sizes[name] + 1e-100 for name in sizes})
            return self._descend(np.concatenate([*starts, found]), self._sample.allowed)

    def factor(self, values: Array) -> float | None:
        """The one factor on our value that reproduces every row, if there is one. ``values`` are each row's own."""
        with np.errstate(all="ignore"):
            ratios = values / self._ours
            weights = (self._slopes(values, self._sample.allowed)[1] ** 2).sum(axis=0) * self._ours**2
            usable = np.isfinite(ratios) & np.isfinite(weights) & (weights > 0)
            if not usable.any():
                return None
            best = float(np.average(ratios[usable], weights=weights[usable]))
            if not self._fits(best * self._ours):
                # Printing errors are bounded, so the mean may miss a row that a factor close to it would fit.
                nearby = best + np.linspace(-1, 1, _MINIMAX_TRIALS) / np.sqrt(weights[usable].max())
                costs = (self._errors(nearby[:, None] * self._ours, self._sample.allowed) ** 2).sum(axis=0)
                best = float(nearby[np.argmin(costs.max(axis=1))])
            shortest_first = (float(f"{best:.{digits}g}") for digits in range(1, 13))
            return next((factor for factor in shortest_first if factor != 1 and self._fits(factor * self._ours)), None)

    def _fits(self, values: Array) -> bool:
        return bool(self._rows_fitted(values).all())

    def _rows_fitted(self, values: Array) -> Array:
        """The rows that these values reproduce. A least-squares fit may miss a column by twice its tolerance."""
        worked = self._working.rework(self._right, {self.symbol: values})
        misfits = np.array([self._sample.misfit(name, worked) for name in self._sample.theirs])
        with np.errstate(over="ignore"):
            return np.asarray(((misfits**2).sum(axis=0) <= len(misfits)) & (misfits.max(axis=0) <= 2))

    def _errors(self, trials: Array, scales: Values) -> Array:
        """The scaled residuals of trial values, indexed by quantity, trial and row."""
        worked = self._working.rework(self._right, {self.symbol: trials})
        errors = (self._sample.apart(name, worked) / scales[name] for name in self._sample.theirs)
        return np.array([np.broadcast_to(error, trials.shape) for error in errors])

    def _best(self, trials: Array, scales: Values) -> tuple[Array, Array]:
        """Each row's best trial, and its sum of squares."""
        costs = (self._errors(trials, scales) ** 2).sum(axis=0)
        costs[np.isnan(costs)] = np.inf
        return np.take_along_axis(trials, np.argmin(costs, axis=0)[None], axis=0), costs.min(axis=0)

    def _slopes(self, at: Array, scales: Values) -> tuple[Array, Array]:
        """The scaled residuals at these values, and their derivatives by forward differences."""
        nudge = _NUDGE * np.where(at == 0, self._scale, at)
        errors = self._errors(np.concatenate([at, at + nudge]), scales)
        return errors[:, 0], (errors[:, 1] - errors[:, 0]) / nudge

    def _descend(self, starts: Array, scales: Values) -> Array:
        """Minimise each row's sum of squares by the Gauss-Newton method, from the best of ``starts``."""
        at, cost = self._best(starts, scales)
        for _ in range(_ROUNDS):
            errors, slopes = self._slopes(at, scales)
            step = np.nan_to_num(-(errors * slopes).sum(axis=0) / (slopes**2).sum(axis=0))
            before = cost
            at, cost = self._best(at + _FRACTIONS * step, scales)
            if not ((cost < _PROGRESS * before) & (cost > 1e-24)).any():
                break
        return at


def inconsistent_steps(working: Working, right: Values, sample: Sample) -> list[str]:
    """The steps whose values do not follow from the table's own values for the earlier steps."""
    theirs = {name: np.where(np.isnan(value), right[name], value) for name, value in sample.theirs.items()}
    # The first trial has the port's values. Each further trial moves one of them by its tolerance.
    moved = np.eye(len(theirs) + 1)[:, 1:, None]
    trials = {name: value + moved[:, at] * sample.allowed[name] for at, (name, value) in enumerate(theirs.items())}
    worked, faults = working.rework(right, trials), []
    for name in theirs:
        follows = working.one(name, worked)
        with np.errstate(invalid="ignore"):
            doubt = np.nansum(np.abs(follows[1:] - follows[0]), axis=0) + sample.allowed[name]
        if (np.abs(sample.apart(name, {name: follows[:1]})) > doubt).any():
            faults.append(name)
    return faults
