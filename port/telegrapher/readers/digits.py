"""How many digits the numbers of a column show, and so how far rounding may have moved them."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.inputs import Array

LONGEST = 400  # characters. A number with more is as good as exact, so the rest of it is not read.
FEWEST_BEFORE_PADDING = 3  # digits: 1600 may stand for 1599.1, but not for 1640
_ZERO, _POINT, _MINUS, _E = b"0.-e"
_LOWER_CASE = 0x20  # the bit that makes E into e

Piece = tuple[Array, Array, Array]
"""Some text as bytes, where each of its numbers starts, and the place just after each."""


class Shown(NamedTuple):
    """The digits that each number shows. The examples in brackets are for 0.01230."""

    last: Array
    """The power of ten of its last digit (-5)."""
    significant: Array
    """Its digits from the first that is not zero (4)."""
    needed: Array
    """Its significant digits without the zeros at the end (3)."""
    has_point: Array
    has_power: Array


class Numbers:
    """A column in SI, with NaN for an empty cell. Its digits are counted only if they are asked about."""

    def __init__(self, values: Array, factor: Array, has_unit: bool, text: Callable[[], Iterable[Piece]]) -> None:
        self.values, self.has_unit = values, has_unit
        self.may_be_padded = False
        """Whether the zeros that end a whole number may only fill places, as when 1599.1 is rounded to 1600."""
        self._factor, self._text = factor, text

    @cached_property
    def _shown(self) -> Shown:
        return Shown(*map(np.concatenate, zip(*(count(*piece) for piece in self._text()), strict=True)))

    @cached_property
    def digits(self) -> int:
        """The most significant digits that any cell shows, not counting trailing zeros."""
        return int(self._shown.needed.max(initial=0, where=np.isfinite(self.values)))

    @property
    def slack(self) -> Array:
        """Half a unit in the last digit of each cell, in SI. It is a new array each time.

        Spreadsheets drop trailing zeros, so 0.058 among long numbers is as exact as they are. A column may have
        been printed to a fixed number of decimals or of significant digits, and each cell gets the larger of those two
        errors. Fortran's format 1PG prints a digit fewer in cells with no exponent, so those are counted apart.
        """
        counted = np.isfinite(self.values)
        if not counted.any():
            return np.zeros(self.values.shape)
        last, significant, needed, has_point, has_power = self._shown
        if not significant[counted].any() and (has_power | (last >= -1))[counted].all():
            return np.zeros(self.values.shape)  # 0, 0.0 and 0.00E+00 are exact, but 0.000000 may hide a small number.
        leading = last + significant  # the power of ten just above the first digit
        if self.may_be_padded:
            unpadded = np.minimum(significant, np.maximum(needed, FEWEST_BEFORE_PADDING))
            significant = np.where(has_point | has_power, significant, unpadded)
        most = significant[counted].max()
        most_if_fixed = significant.max(initial=most - 1, where=counted & ~has_power)
        by_decimals = last[counted].min()
        by_digits = np.where(significant > 0, leading - np.where(has_power, most, most_if_fixed), by_decimals)
        halves = 0.5 * 10.0 ** np.arange(-300, 301)
        slack = halves[np.clip(np.maximum(by_digits, by_decimals), -300, 300) + 300]
        slack[~counted] = 0
        slack *= self._factor
        return slack


def pieces_of(cells: list[str], size: int = 20_000) -> Iterator[Piece]:
    """The cells as bytes, ``size`` at a time, in the form that ``count`` takes."""
    for at in range(0, len(cells), size):
        text = np.frombuffer(("\n".join(cells[at : at + size]) + "\n").encode(), np.uint8)
        ends = np.flatnonzero(text == ord("\n"))
        yield text, np.concatenate([[0], ends[:-1] + 1]), ends


def count(text: Array, starts: Array, ends: Array) -> Shown:
    """The digits of numbers written as Python writes them. All are read together, a character at a time."""
    decimals, significant, needed, power = np.zeros((4, starts.size), np.int16)
    in_fraction, in_power, has_begun, power_is_negative = np.zeros((4, starts.size), bool)
    for offset in range(min(LONGEST, (ends - starts).max())):
        character = text.take(np.minimum(starts + offset, ends))
        digit = character - _ZERO  # Anything below "0" wraps round to a large number.
        is_digit = digit < 10
        in_mantissa = is_digit & ~in_power
        is_not_zero = in_mantissa & (digit > 0)
        has_begun |= is_not_zero
        decimals += in_mantissa & in_fraction
        significant += in_mantissa & has_begun
        np.maximum(needed, significant * is_not_zero, out=needed)
        if in_power.any():
            power = np.where(is_digit & in_power, 10 * np.minimum(power, 999) + digit, power)
            power_is_negative |= in_power & (character == _MINUS)
        in_fraction |= character == _POINT
        in_power |= (character | _LOWER_CASE) == _E
    return Shown(np.where(power_is_negative, -power, power) - decimals, significant, needed, in_fraction, in_power)
