"""Convert a plot to the units of the axes that it is added to, if they already show something."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

from ..base.errors import InputError
from ..base.units import conversion, is_unit, without_prefix
from .model import Axis, Plot

# The SI units that some plot shows as more than a prefix, as dB/m is shown in dB/100 ft
CONVERTED = ("", "m", "V", "Ω·m", "Ω/m", "H/m", "F/m", "W/m", "dB/m", "Np/m")

_units: WeakKeyDictionary[Any, dict[str, str]] = WeakKeyDictionary()


def remember(line: Any, plot: Plot) -> None:
    """Record the units of a line that we drew, since the user may reword the axes' labels."""
    _units[line] = {"x": plot.x_axis.unit, "y": plot.y_axis.unit}


def is_ours(line: Any) -> bool:
    """Whether we drew this line, and not the user."""
    return line in _units


def in_units_of(axes: Any, plot: Plot, keep_prefixes: bool) -> Plot:
    """The plot in the units of the axes, so that 2 µH does not land below 250 nH.

    If the axes hold a user's curves and state no unit, the plot goes into plain SI, unless ``keep_prefixes`` is set.
    """
    (x_axis, x_factor), (y_axis, y_factor) = (
        _converted(axes, side, axis, keep_prefixes) for side, axis in (("x", plot.x_axis), ("y", plot.y_axis))
    )
    curves = [replace(curve, y=curve.y * y_factor) for curve in plot.curves]
    notes = [replace(note, x=note.x * x_factor, y=note.y * y_factor) for note in plot.notes]
    return replace(plot, x_axis=x_axis, y_axis=y_axis, x=plot.x * x_factor, curves=curves, notes=notes)


def _converted(axes: Any, side: str, axis: Axis, keep_prefixes: bool) -> tuple[Axis, float]:
    theirs = _unit_on(axes, side)
    if theirs is None:
        is_free = keep_prefixes or not axes.has_data()
        theirs = axis.unit if is_free else {"nΩ·m": "Ω·m", "%": ""}.get(axis.unit, without_prefix(axis.unit)[1])
    factor = _factor(axis.unit, theirs)
    if factor is None:
        raise InputError(
            f"the {side} axis of ax is in {theirs or 'no unit'}, so it cannot also show {axis.label!r}, which is in "
            f"{axis.unit or 'no unit'}: draw on other axes, such as ax.twin{'x' if side == 'y' else 'y'}()"
        )
    return (axis if factor == 1 else replace(axis, unit=theirs, limits=None, step=None)), factor


def _unit_on(axes: Any, side: str) -> str | None:
    """The unit of the x or y axis: that of our earlier lines on it or a shared axis, or else that in its label."""
    for sibling in getattr(axes, f"get_shared_{side}_axes")().get_siblings(axes):
        for line in sibling.lines:
            if line in _units:
                return _units[line][side]
    found = re.search(r"[(\[](.+)[)\]]\s*$", getattr(axes, f"get_{side}label")())
    return found[1] if found and axes.has_data() and is_unit(found[1]) else None


def _factor(ours: str, theirs: str) -> float | None:
    """The factor from our unit to theirs, or None if they do not measure the same quantity."""
    (our_scale, our_unit), (their_scale, their_unit) = without_prefix(ours), without_prefix(theirs)
    if our_unit == their_unit:
        return our_scale / their_scale
    for si in (*CONVERTED, our_unit):
        with suppress(InputError, KeyError):
            return conversion(ours, si)[0] / conversion(theirs, si)[0]
    return None
