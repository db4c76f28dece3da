"""The kinds of number that a source prints, and the allowance of each. No allowance depends on our value."""

import math
import re
from typing import NamedTuple

from ...base.differences import half_unit

GRAPH_PERCENT = 2
ABOUT_PERCENT = 20
ALIKE_PERCENT = 5
NOMINAL_PERCENT = 3

KINDS = {
    "bound": ('A limit or a direction, such as "less than 1" or "increasing"', "none"),
    "alike": ('Words for no real difference, such as "almost the same"', f"{ALIKE_PERCENT} %, on a ratio of 1"),
    "graph": ("A value that the text quotes from one of its graphs", f"{GRAPH_PERCENT} % of the graph's axis"),
    "about": ('A number with a hedge, such as "about" or "possibly"', f"{ABOUT_PERCENT} % of the number"),
    "nominal": ("The nominal figure of a commercial cable", f"{NOMINAL_PERCENT} % of the number"),
    "digits": ("Any other number, such as a program's output", "half a unit in the last digit"),
}
"""For each kind, how it is recognised in the source, and its allowance. A number is of the first kind that fits."""

NUMERAL = re.compile(r"-?\d*\.?\d+(e-?\d+)?")


class Printed(NamedTuple):
    """What a source says, and the values that agree with it."""

    text: str
    kind: str
    low: float
    high: float
    """``low`` and ``high`` are the ends of what the text states. They are equal for a number. A bound may have an
    infinite end."""
    tolerance: float
    """The allowance: how far below ``low`` or above ``high`` our value may lie."""
    rounding: float | None
    """How far outside those ends a value still rounds to the printed digits. None for words, which have no digits."""


def _number(text: str, kind: str, numeral: str, allowance: float) -> Printed:
    """A printed number is itself rounded, so no allowance is less than half a unit in its last digit."""
    rounding = half_unit(numeral)
    return Printed(text, kind, float(numeral), float(numeral), max(allowance, rounding), rounding)


def _numeral(text: str) -> str:
    (only,) = (match[0] for match in NUMERAL.finditer(text))
    return only


def digits(text: str, *, means: str = "") -> Printed:
    """A plain printed number. Where the source adds or drops trailing zeros, ``means`` has its true precision."""
    if means and float(means) != float(text):
        raise ValueError(f"{means} is not the printed number {text}")
    return _number(text, "digits", means or text, 0.0)


def graph(text: str, axis: float) -> Printed:
    """A number that the source reads from its own graph. ``axis`` is the span of that axis, in the number's unit."""
    return _number(text, "graph", _numeral(text), axis * GRAPH_PERCENT / 100)


def about(text: str, *, means: float | None = None) -> Printed:
    """A hedged number, such as "about 25". ``means`` is the value of a word such as "double"."""
    if means is not None:
        return Printed(text, "about", means, means, abs(means) * ABOUT_PERCENT / 100, None)
    numeral = _numeral(text)
    return _number(text, "about", numeral, abs(float(numeral)) * ABOUT_PERCENT / 100)


def alike(words: str) -> Printed:
    """Words that call two quantities alike. Our value for the row must be the ratio of the two."""
    return Printed(words, "alike", 1.0, 1.0, ALIKE_PERCENT / 100, None)


def nominal(text: str) -> Printed:
    """A maker's nominal figure for a cable."""
    return _number(text, "nominal", text, abs(float(text)) * NOMINAL_PERCENT / 100)


def bound(text: str, *, low: float = -math.inf, high: float = math.inf) -> Printed:
    """Words that set a lower limit, an upper limit or both."""
    return Printed(text, "bound", low, high, 0.0, 0.0)
