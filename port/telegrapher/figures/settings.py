"""The settings by which ``--set`` replaces a figure's inputs, and how each kind of value is parsed and formatted."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..base import gauges, inputs
from ..base.errors import InputError, errors_about
from ..base.units import is_unit, parse, show

Check = Callable[[str, Any], Any]
"""One of the checks of ``base.inputs``, which takes the name and the value."""

RANGE_POINTS = 26  # A range such as 5mm..50mm has as many values as the NASA report's sweep of the radius.
DIGITS = 12  # the significant digits of a value that is formatted as text


@dataclass(frozen=True)
class Setting:
    """One input of a figure that the user may change. If they do, its builder gets the value as a keyword argument."""

    name: str
    meaning: str
    default: Any
    """The value in the source's own figure, or None if there is no such single value."""
    read: Callable[[Any], Any]
    """Parses and validates text or a Python value, or raises InputError. Its result must survive pickling."""
    spell: Callable[[Any], str] = str
    """Formats a value as text that ``read`` accepts."""
    alias: str = ""
    """Another name for the setting, such as ``frequency`` for ``frequencies``."""


def number(name: str, unit: str, meaning: str, default: float | None, check: Check = inputs.positive) -> Setting:
    """A setting of one quantity, such as ``120m``. The value is a float in ``unit``, which is SI."""

    def read(given: Any) -> float:
        value = _parsed(name, given, unit) if isinstance(given, str) else inputs.in_unit(name, given, unit)
        return inputs.one_number(name, value, check)

    return Setting(name, meaning, default, read, lambda value: _formatted(value, unit))


def numbers(
    name: str,
    unit: str,
    meaning: str,
    default: Collection[float] | None,
    check: Check = inputs.positive,
    *,
    fewest: int = 1,
    most: int = 8,
) -> Setting:
    """A setting of several quantities, such as ``400Hz 1kHz``. The value is a tuple of distinct floats, as ordered.

    There must be from ``fewest`` to ``most`` of them. If ``most`` allows, ``5mm..50mm`` is 26 evenly spaced values.
    """

    def read(given: Any) -> tuple[float, ...]:
        values = np.atleast_1d(check(name, _parsed_list(name, inputs.in_unit(name, given, unit), unit)))
        if values.ndim > 1 or not fewest <= values.size <= most:
            raise InputError(f"{name} takes a list of {fewest} to {most:,} values, and was given {values.size:,}")
        if np.unique(values).size < values.size:
            raise InputError(f"{name} has the same value twice")
        return tuple(values.tolist())

    def spell(values: tuple[float, ...]) -> str:
        words = [_formatted(value, unit) for value in values]
        is_range = len(values) == RANGE_POINTS and np.allclose(
            values, _range(values[0], values[-1]), rtol=1e-14, atol=0
        )
        return f"{words[0]}..{words[-1]}" if is_range else ", ".join(words)

    return Setting(name, meaning, None if default is None else tuple(map(float, default)), read, spell)


def span(name: str, unit: str, meaning: str, example: str) -> Setting:
    """The two ends of a logarithmic axis, such as ``1kHz..1GHz``. The value is a rising pair of floats above zero."""

    def read(given: Any) -> tuple[float, float]:
        listed = given.replace("..", " ") if isinstance(given, str) and "..." not in given else given
        ends = np.atleast_1d(inputs.positive(name, _parsed_list(name, inputs.in_unit(name, listed, unit), unit)))
        if ends.shape != (2,) or ends[0] >= ends[1]:
            raise InputError(f"{name} is {given!r:.60}: give a range from low to high, such as {example}")
        return float(ends[0]), float(ends[1])

    def spell(ends: tuple[float, float]) -> str:
        return "..".join(_formatted(end, unit) for end in ends)

    return Setting(name, f"{meaning}, such as {example}", None, read, spell)


def whole_number(name: str, meaning: str, default: int, fewest: int, most: int) -> Setting:
    """A setting of an integer from ``fewest`` to ``most``."""

    def read(given: Any) -> int:
        is_digits = isinstance(given, str) and given.strip().isdecimal() and len(given) < 20
        return inputs.whole(name, int(given) if is_digits else given, fewest, most)

    return Setting(name, f"{meaning}, from {fewest} to {most:,}", default, read)


def by_gauge(setting: Setting) -> Setting:
    """Extend a setting of wire diameters, so that it also accepts gauges such as ``24AWG``."""

    def in_metres(given: Any) -> Any:
        if isinstance(given, list | tuple):
            return [in_metres(item) for item in given]
        if not isinstance(given, str):
            return given
        return re.sub(r"(?i)(?<![\d.])\d+(/0)? ?awg", lambda gauge: f"{gauges.diameter(gauge[0])!r}m", given)

    return replace(setting, meaning=f"{setting.meaning}, or gauges", read=lambda given: setting.read(in_metres(given)))


def choice(name: str, meaning: str, default: str | None, choices: Collection[str]) -> Setting:
    """A setting whose value is one of the words in ``choices``."""
    return Setting(name, f"{meaning}: {', '.join(choices)}", default, lambda given: inputs.choice(name, given, choices))


def switch(name: str, meaning: str) -> Setting:
    """A setting of yes or no, whose default is no. The value is a bool."""
    words = dict.fromkeys(("yes", "true", "on", "1"), True) | dict.fromkeys(("no", "false", "off", "0"), False)

    def read(given: Any) -> bool:
        if (word := str(given).strip().lower()) not in words:
            raise InputError(f"{name} is {given!r:.60}: it must be yes or no")
        return words[word]

    return Setting(name, meaning, False, read, lambda value: "yes" if value else "no")


def _formatted(value: float, unit: str) -> str:
    """A value as ``--set`` takes it. Lengths from 0.1 to 1 mm are in mm, as the sources give walls, and not in µm."""
    return f"{1e3 * value:.{DIGITS}g} mm" if unit == "m" and 1e-4 <= value < 1e-3 else show(value, unit, DIGITS)


def _parsed(name: str, text: str, unit: str) -> float:
    with errors_about(name):
        return parse(text, unit, name)


def _range(first: float, last: float) -> list[float]:
    """Evenly spaced values, rounded to 15 digits so that each is the float that a user would type."""
    return [float(f"{value:.15g}") for value in np.linspace(first, last, RANGE_POINTS)]


def _parsed_list(name: str, given: Any, unit: str) -> Any:
    """Parse the text of a list or a range into numbers. Any other value is returned unchanged."""
    if isinstance(given, list | tuple):
        return [_parsed(name, item, unit) if isinstance(item, str) else item for item in given]
    if not isinstance(given, str):
        return given
    if re.search(r"\d,\d", given):
        raise InputError(f"{name} is {given!r:.60}: in a list, put a space between values and use a decimal point")
    words = given.split("..") if given.count("..") == 1 else _words(given)
    values = [_parsed(name, word, unit) for word in words]
    bare = [re.fullmatch(r"[-+\d.eE\s]+", word) is not None for word, value in zip(words, values, strict=True) if value]
    if unit in ("m", "Hz") and any(bare) and not all(bare):  # In "1 2 3mm", the 1 would be a metre.
        raise InputError(f"{name} is {given!r:.60}: give every value its own unit")
    return _range(*values) if given.count("..") == 1 else values


def _words(text: str) -> list[str]:
    """Split at spaces and commas, but keep a unit with its number."""
    words: list[str] = []
    for word in re.findall(r"[^\s,;]+", text):
        if words and not word[0].isdigit() and (is_unit(word) or word.upper() == "AWG"):
            words[-1] += f" {word}"
        else:
            words.append(word)
    return words
