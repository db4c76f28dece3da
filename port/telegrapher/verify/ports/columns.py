"""A user's columns: which quantity each is, its values, and how far rounding may have moved them."""

from difflib import get_close_matches
from typing import NamedTuple

import numpy as np

from ...base.errors import InputError, warn
from ...base.inputs import Array
from ...base.results import Quantity
from ...tables.table import Table, key, readings
from .routines import PARTS


class Column(NamedTuple):
    values: Array
    """In SI; NaN for an empty cell."""
    slack: Array
    """Half a unit in the last digit, in SI."""
    digits: int
    """The most that any cell shows, but for trailing zeros."""
    has_unit: bool


def identify(table: Table, known: dict[str, Quantity], inputs: list[str]) -> dict[str, tuple[int, str]]:
    """The place and the unit of each quantity that the header names, by its Python name or the NASA listing's."""
    names = {name: name for name in known}
    if "radius" in known:  # a NASA cable
        names |= {item.symbol: name for name, item in known.items() if item.symbol and not name.endswith(tuple(PARTS))}
        names |= {"temperature": "temperature_c", "rad_1": "radius"}
    else:
        names |= {"size": "size", "attenuation": "attenuation_constant", "alpha": "attenuation_constant"}
        names["beta"] = "phase_constant"
    found: dict[str, tuple[int, str]] = {}
    place = f"{table.path}, line {table.header_line}"
    for at, heading in enumerate(table.headings):
        matches = sorted(
            ((name, unit) for name, unit in readings(heading) if name in names), key=lambda pair: -len(pair[0])
        )
        if matches:
            name, unit = names[matches[0][0]], matches[0][1]
            if name in found:
                raise InputError(f"{place}: {table.headings[found[name][0]]!r} and {heading!r} are both {name}")
            found[name] = at, unit
        elif at in table.body:
            word = next(readings(heading))[0] or key(heading)
            near = get_close_matches(word, list(known), n=1, cutoff=0.8)
            if near and near[0] in inputs:  # Ignored, it would silently take its default.
                raise InputError(f"{place}: unknown column {heading!r}; is it {near[0]}?")
            hint = f"; is it {near[0]}?" if near else ""
            warn(f"{place}: {table.label(at)!r} is not a known quantity, so it is not compared{hint}", UserWarning)
    return found


def read(table: Table, at: int, unit: str, si: str, blanks: bool) -> Column:
    cells, factor, offset = table.written(at, unit, si, blanks)
    values = np.array(cells, float)
    counted = np.isfinite(values)
    last, digits, bare = np.array([_digits(cell) for cell in cells], np.int16).reshape(-1, 3).T
    slack = np.zeros(values.shape)
    if counted.any():
        # Spreadsheets drop trailing zeros, so 0.058 among long numbers is as exact as they are. A column has a
        # fixed number of decimals or of digits, and is given the wider of the two readings.
        by_digits = np.where(digits > 0, last + digits - digits[counted].max(), last[counted].min())
        slack = np.where(counted, 0.5 * 10.0 ** np.clip(np.maximum(by_digits, last[counted].min()), -300, 300), 0)
    return Column(
        values * factor + offset, slack * factor, int(bare[counted].max(initial=0)), bool(unit) or factor.ndim > 0
    )


def _digits(cell: str) -> tuple[int, int, int]:
    """The power of ten of the last digit; the significant digits; and those without trailing zeros."""
    mantissa, _, power = cell.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    significant = (whole + fraction).lstrip("+-0")[:1000]
    return max(-9999, min(9999, int(power or 0) - len(fraction))), len(significant), len(significant.rstrip("0"))
