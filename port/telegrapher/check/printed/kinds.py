"""The kinds of number that a source prints, and the allowance of each. Nothing here sees our value."""

import math
import re
from typing import NamedTuple

from ...base.differences import half_unit

GRAPH_SHARE = 0.02
ABOUT_SHARE = 0.20
ALIKE_SHARE = 0.05
NOMINAL_SHARE = 0.03

KINDS = {
    "digits": ("A program's output, or a number that is stated with no hedge", "half a unit in the last digit"),
    "graph": ("A value of a quantity that the source plots, quoted in its text", f"{GRAPH_SHARE:.0%} of the axis"),
    "about": ('A number that is hedged, as by "about" or "possibly"', f"{ABOUT_SHARE:.0%} of the number"),
    "alike": ('Words for no real difference, such as "almost the same"', f"{ALIKE_SHARE:.0%}, on a ratio of 1"),
    "nominal": ("A maker's or a textbook's figure that the source quotes", f"{NOMINAL_SHARE:.0%} of the number"),
    "bound": ('A limit or a direction, such as "less than 1" or "increasing"', "none"),
}
"""For each kind, how it is recognised in the source, and its allowance."""

NUMERAL = re.compile(r"-?\d*\.?\d+(e-?\d+)?")


class Printed(NamedTuple):
    """What a source says, and the values that agree with it."""

    text: str
    kind: str
    low: float
    high: float
    """The text states one number, and then ``low`` equals ``high``, or a bound, and then one of them is infinite."""
    tolerance: float
    """How far outside those a value may lie."""
    rounding: float | None
    """How far outside those a value still has the printed digits. It is None for words, which have no digits."""


def _number(text: str, kind: str, numeral: str, allowance: float) -> Printed:
    """A printed number is itself rounded, so no allowance is less than half a unit in its last digit."""
    rounding = half_unit(numeral)
    return Printed(text, kind, float(numeral), float(numeral), max(allowance, rounding), rounding)


def _numeral(text: str) -> str:
    (only,) = (match[0] for match in NUMERAL.finditer(text))
    return only


def digits(text: str, *, means: str = "") -> Printed:
    """``means`` is the same number with the digits that count, where the source pads them or drops a zero."""
    if means and float(means) != float(text):
        raise ValueError(f"{means} is not the printed number {text}")
    return _number(text, "digits", means or text, 0.0)


def graph(text: str, axis: float) -> Printed:
    """``axis`` is the span of the graph's axis, in the number's unit."""
    return _number(text, "graph", _numeral(text), GRAPH_SHARE * axis)


def about(text: str, *, means: float | None = None) -> Printed:
    """``means`` is the number behind a word such as "double"."""
    if means is not None:
        return Printed(text, "about", means, means, ABOUT_SHARE * abs(means), None)
    return _number(text, "about", _numeral(text), ABOUT_SHARE * abs(float(_numeral(text))))


def alike(words: str) -> Printed:
    """Our value is then the ratio of the two things that are said to be alike."""
    return Printed(words, "alike", 1.0, 1.0, ALIKE_SHARE, None)


def nominal(text: str) -> Printed:
    return _number(text, "nominal", text, NOMINAL_SHARE * abs(float(text)))


def bound(text: str, *, low: float = -math.inf, high: float = math.inf) -> Printed:
    return Printed(text, "bound", low, high, 0.0, 0.0)
