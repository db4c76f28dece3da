"""The option --exact, which shows the exact values beside a historical method's, in a table or a plot."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

import click
import numpy as np

from ..base.differences import relative_difference
from ..base.results import Result, aligned, quantities, shown
from ..base.units import without_prefix
from ..plots.model import OLD, TRUE, Curve, Plot
from ..plots.smith import SmithChart

Row: TypeAlias = Sequence[str]
"""A row of the table: a label, the historical method's value, the exact value and the error."""

ROUNDING = 1e-12  # A smaller relative difference is rounding error, and counts as none.


def note_already_exact() -> None:
    click.echo("These values are exact already.", err=True)


def _noted(_: click.Context, __: click.Parameter, asked: bool) -> None:
    if asked:
        note_already_exact()


exact_option = click.option("--exact", is_flag=True, help="Give the true values as well. Exports are then exact.")
already_exact = click.option("--exact", is_flag=True, hidden=True, expose_value=False, callback=_noted)


def rows_beside(ours: Result, true: Result, always: Collection[str] = ()) -> Iterator[Row]:
    """The rows for a single case: one for each quantity that differs from the exact value, or is in ``always``."""
    known, theirs = quantities(type(true)), true.as_dict()
    for name, value in ours.as_dict().items():
        if name not in theirs or isinstance(value, str):
            continue
        error = relative_difference(value, theirs[name]).item()
        if abs(error) > ROUNDING or name in always:
            label, unit, _ = known[name]
            yield label, shown(value, unit), shown(theirs[name], unit), _in_percent(error, theirs[name])


def _in_percent(error: complex, true: complex) -> str:
    """Format a relative error. A plus sign means that the magnitude is too large. A complex error has no sign."""
    if not np.isfinite(error):
        return ""
    if abs(error) <= ROUNDING:
        return "0 %"
    return f"{100 * abs(error):.3g} %" if np.iscomplexobj(error) else f"{100 * error * np.sign(true):+.3g} %"


def table_beside(method: str, rows: Iterable[Row]) -> str:
    return aligned([("", method, "exact", "error"), *rows])


def plot_beside(ours: Plot, true: Plot, method: str) -> Plot:
    """Merge a method's plot of a quantity with the exact one, whose curves get their own colour and dashes."""
    factor = without_prefix(true.y_axis.unit)[0] / without_prefix(ours.y_axis.unit)[0]
    old = [(method, curve, curve.y, OLD) for curve in ours.curves]
    exact = [("exact", curve, curve.y * factor, TRUE) for curve in true.curves]
    curves = [
        Curve(f"{name}, {curve.label}" if curve.label else name, y, colour, dash)
        for dash, (name, curve, y, colour) in enumerate(old + exact)
    ]
    return replace(ours, curves=curves)


def chart_beside(ours: SmithChart, true: SmithChart, method: str) -> SmithChart:
    inputs = {f"input, {method}": ours.reflections["input"], "input, exact": true.reflections["input"]}
    return replace(ours, reflections=inputs)
