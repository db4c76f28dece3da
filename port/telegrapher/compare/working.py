"""A routine's calculation as formulas that NumPy evaluates, so that a formula or a step's value can be replaced.

The diagnosis uses this to try out wrong ports. Every array has two axes: the trials, of which there is often only one,
and the rows of the user's table.
"""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from copy import copy
from functools import cache
from graphlib import TopologicalSorter
from types import CodeType
from typing import Any, NamedTuple

import numpy as np

from ..base.inputs import Array

Values = dict[str, Array]
STRIPS = 50


class Formula(NamedTuple):
    """One step of a calculation."""

    symbol: str
    code: str
    """A Python expression in the inputs and other steps. It is passed to ``eval``, and is never a user's text."""
    name: str
    """The step's name in ``--explain``. The real and imaginary parts of a complex step share one name."""
    title: str
    shown: str
    """The formula as a reader sees it."""
    column: str
    """Our name for the column in which a port gives this step."""
    shown_at_dc: str = ""
    """What takes the place of ``shown`` at 0 Hz, if anything does."""


def _strips(term: Callable[[Array], Array], start: Array, end: Array, first: float, count: int) -> Any:
    """The sum over ``count`` strips of a wall, of which the first is taken ``first`` widths from its start."""
    places = first + np.arange(count).reshape(-1, 1, 1)
    return term(start + places * (end - start) / STRIPS).sum(axis=0)


def _single(value: Array | float) -> Array:
    return np.asarray(value, np.float32).astype(float)


FUNCTIONS = {name: getattr(np, name) for name in ("sqrt", "exp", "log", "log10", "cos", "sin", "ceil", "where")}
FUNCTIONS |= {"int": np.floor, "round": np.round, "atan": np.arctan, "real": np.real, "imag": np.imag}
FUNCTIONS |= {"strips": _strips, "single": _single, "π": math.pi, "j": 1j, "inf": math.inf, "__builtins__": {}}


@cache
def _compiled(code: str) -> CodeType:
    return compile(code, "<formula>", "eval")


@cache
def _words(code: str) -> list[str]:
    return re.findall(r"\w+", code)


class Working:
    """A calculation, step by step: ``formulas`` in the source's order, and the inputs that they are ``given``."""

    def __init__(self, formulas: Iterable[Formula], given: Values) -> None:
        self.formulas, self.given = {formula.symbol: formula for formula in formulas}, given
        self._needs = {
            symbol: [name for name in _words(formula.code) if name in self.formulas or name in given]
            for symbol, formula in self.formulas.items()
        }
        self.order = [name for name in TopologicalSorter(self._needs).static_order() if name in self.formulas]
        self.above: dict[str, set[str]] = {}
        """For each step, all the steps and inputs that it depends on."""
        for symbol in self.order:
            needs = self._needs[symbol]
            self.above[symbol] = set(needs).union(*(self.above.get(name, ()) for name in needs))

    def changed(self, pattern: str, replacement: str) -> "Working":
        """A copy of the calculation, with a regular-expression substitution made in every formula."""
        compiled, other = re.compile(pattern), copy(self)
        found = {symbol: each for symbol, each in self.formulas.items() if compiled.search(each.code)}
        found = {symbol: each._replace(code=compiled.sub(replacement, each.code)) for symbol, each in found.items()}
        other.formulas = self.formulas | found
        # Sorting the steps again takes longer than working them, and is needed only if one of them has a new input.
        is_wider = any(word in self.formulas or word in self.given for word in _words(replacement))
        return Working(other.formulas.values(), self.given) if is_wider else other

    def work(self) -> Values:
        """Evaluate every step, and return the values of the inputs and the steps."""
        return self._continue(self.given, self.order)

    def work_beside(self, other: "Working", its_values: Values) -> Values:
        """As ``work``, but reusing ``its_values`` for each step that no difference from ``other`` affects."""
        changed = {symbol for symbol, formula in self.formulas.items() if formula.code != other.formulas[symbol].code}
        return self._continue(its_values, [s for s in self.order if s in changed or self.above[s] & changed])

    def rework(self, values: Values, replaced: Mapping[str, Array]) -> Values:
        """A copy of ``values`` in which some are replaced, and every step that depends on those is recomputed."""
        stale = [name for name in self.order if name not in replaced and not self.above[name].isdisjoint(replaced)]
        return self._continue({**values, **replaced}, stale)

    def one(self, symbol: str, values: Values, functions: Mapping[str, Any] = FUNCTIONS) -> Array:
        """Evaluate one step from these values of the steps and inputs that it uses."""
        return self._continue(values, [symbol], functions)[symbol]

    def _continue(self, values: Values, symbols: list[str], functions: Mapping[str, Any] = FUNCTIONS) -> Values:
        known = {**functions, **values}
        with np.errstate(all="ignore"):  # A trial value may well be impossible.
            for symbol in symbols:
                known[symbol] = np.atleast_2d(eval(_compiled(self.formulas[symbol].code), known))
        return values | {symbol: known[symbol] for symbol in symbols}
