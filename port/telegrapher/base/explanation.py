"""Worked cases: each step's formula, the numbers put in, and the value that the engine computed."""

import re
import textwrap
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .errors import InputError
from .results import html_table
from .units import show

_NAME = r"(?<![\w.])[^\W\d]\w*"
_TYPESET = {
    r"\*\*2(?![\d.])": "²",
    r"\*\*3(?![\d.])": "³",
    r"\*\*4(?![\d.])": "⁴",
    r"\*\*": "^",
    r"\*": "·",
    "sqrt": "√",
}


@dataclass(frozen=True)
class WorkedStep:
    """One step of a worked case: its formula, and its value."""

    title: str
    symbol: str
    formula: str
    numbers: str
    """The formula with the numbers put in."""
    value: complex
    unit: str
    where: str
    """The section or equation of the source that has this step."""
    listing: str
    """The variable's name in the source's program, if it had one."""
    expression: str
    """``numbers`` at full precision, in Python's syntax; empty where the step is no closed formula."""


@dataclass
class Explanation:
    """A case worked step by step. Print it, or let a notebook show it as a table."""

    title: str
    steps: list[WorkedStep] = field(default_factory=list)
    given: dict[str, tuple[complex, str]] = field(default_factory=dict)

    def _give(self, **values: tuple[Any, str]) -> None:
        """Record inputs under their symbols, each as a value and its unit."""
        for symbol, (value, unit) in values.items():
            self.given[symbol] = _single_value(value), unit

    def _add(
        self, title: str, equation: str, value: Any, unit: str, where: str, listing: str = "", closed: bool = True
    ) -> None:
        """Append a step, whose ``value`` the engine computed.

        ``equation`` is ``symbol = formula``, in Python's syntax over earlier symbols. ``closed`` is false if the
        formula cannot be evaluated as it stands, as a sum over strips cannot.
        """
        symbol, formula = equation.split(" = ", 1)
        known = {name: number for name, (number, _) in self.given.items()}
        known |= {step.symbol: step.value for step in self.steps}

        def filled(digits: int) -> str:
            return re.sub(
                _NAME, lambda name: _literal(known[name[0]], digits) if name[0] in known else name[0], formula
            )

        numbers, expression = _typeset(filled(6)), filled(17) if closed else ""
        self.steps.append(
            WorkedStep(
                title, symbol, _typeset(formula), numbers, _single_value(value), unit, where, listing, expression
            )
        )

    def _inputs(self) -> str:
        return ", ".join(f"{symbol} = {show(*given)}".replace(" ", "\xa0") for symbol, given in self.given.items())

    def __str__(self) -> str:
        given = textwrap.fill(f"Given {self._inputs()}. Numbers in formulas are in SI.", 100).replace("\xa0", " ")
        parts = [f"{self.title}\n{given}"]
        for count, step in enumerate(self.steps, start=1):
            source = step.where + (f"; {step.listing} in the listing" if step.listing else "")
            working = dict.fromkeys([step.formula, step.numbers, show(step.value, step.unit)])
            equals = f"\n    {' ' * len(step.symbol)} = "
            parts.append(f"{count:2}. {step.title} [{source}]\n    {step.symbol} = {equals.join(working)}")
        return "\n\n".join(parts)

    def _repr_html_(self) -> str:
        from html import escape

        rows = [
            (s.title, f"{s.symbol} = {s.formula}", s.numbers, show(s.value, s.unit), s.where, s.listing)
            for s in self.steps
        ]
        table = html_table(("step", "formula", "numbers, in SI", "result", "source", "listing"), rows)
        return f"<p><b>{escape(self.title)}</b><br>Given {escape(self._inputs())}.</p>{table}"


def _single_value(value: Any) -> complex:
    if np.size(value) != 1:
        raise InputError(f"an explanation works one case, and this result holds {np.size(value):,}")
    return np.asarray(value).item()


def _literal(value: complex, digits: int) -> str:
    text = f"{value:.{digits}g}"
    return f"({text})" if isinstance(value, complex) or value < 0 else text


def _typeset(formula: str) -> str:
    for pattern, sign in _TYPESET.items():
        formula = re.sub(pattern, sign, formula)
    return formula
