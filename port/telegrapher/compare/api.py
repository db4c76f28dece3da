"""The public functions ``compare.function`` and ``compare.table``, which turn a port into cases and judge them."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array, PathLike, in_unit
from ..base.units import conversion
from ..readers import text
from ..readers.columns import Read
from ..readers.printed import PrintedTable
from . import pages
from .cases import Cases
from .coverage import Require
from .judging import judge
from .python_port import cases_of, is_quantity
from .report import Report
from .routines import COMPLEX, Arguments, Routine, routine
from .tables import cases_in, named, spellings


def function(
    kind: str,
    port: Callable[..., Any],
    *,
    rtol: float | None = None,
    skip_dc: bool = False,
    require: Require = None,
    arithmetic: str | None = None,
    **inputs: Any,
) -> Report:
    """Try your own function on cases that reach every branch, and find its first wrong step.

    Parameters
    ----------
    kind
        ``"coax"``, ``"stranded"``, ``"parallel"``, ``"airline"`` or ``"kelvin"``.
    port
        It is called by keyword, once for each case, with the inputs that its parameters name, in SI. It returns a
        mapping of results or steps. Both may have our names or the listing's, whose ``RAD`` is a list of the six radii.
        An exception is a failing case. For ``"kelvin"`` it is called as ``port(x)``, and may also return four complex
        numbers, as ``scipy.special.kelvin`` does.
    rtol
        The relative difference allowed. By default, what double precision can lose.
    skip_dc
        Leave out the cases at 0 Hz, where the listing never ran.
    require
        The results that the port must show in order to pass: a list of names, ``"RMAX,CAP"``, or ``"all"``.
    arithmetic
        ``"double"``, ``"single"`` or ``"ibm"``: the only rounding that may excuse a difference. By default it is
        measured.
    **inputs : SI
        Inputs to hold at one value, such as ``length=100``, or an air line's ``size`` and ``method``.

    Examples
    --------
    >>> from telegrapher import compare
    >>> def mine(frequency):
    ...     return {"SKIN": 530 * (1.77e-8 / frequency) ** 0.5}
    >>> report = compare.function("coax", mine, skip_dc=True)
    >>> report.passed, report.first_wrong_step
    (False, 'SKIN')
    """
    chosen = routine(kind)
    flags = _checked(chosen, inputs)
    return judge(cases_of(chosen, port, flags, skip_dc), flags, rtol, require, arithmetic)


def table(
    kind: str,
    source: PathLike | Mapping[str, Any] | Any,
    *,
    rtol: float | None = None,
    sheet: str | int | None = None,
    read: Read = None,
    lines: text.LineRange = None,
    require: Require = None,
    arithmetic: str | None = None,
    **inputs: Any,
) -> Report:
    """Hold a table of your own results against ours, and find your first wrong step.

    Parameters
    ----------
    kind
        ``"coax"``, ``"stranded"``, ``"parallel"``, ``"airline"`` or ``"kelvin"``.
    source
        A mapping of columns, a pandas DataFrame, or the path of a table or of the report's printed pages. Each row is
        a case. A column's name may carry a unit, as in ``"radius (mm)"``. None is an empty cell, and NaN a result.
    rtol
        The relative difference allowed. By default, what the digits of your numbers allow. A column named
        ``tolerance`` gives each row its own.
    sheet
        A workbook's sheet, by its name or its number from 1.
    read, lines
        What a file's columns are and where its data are: ``read={"radius": "1:mm"}``, ``lines=(9, 409)``.
    require
        The results that the table must show in order to pass: a list of names, ``"RMAX,CAP"``, or ``"all"``.
    arithmetic
        ``"double"``, ``"single"`` or ``"ibm"``: what your program works in. By default it is inferred from the
        differences, which can excuse a small bug as rounding.
    **inputs : SI
        Inputs that all the rows share, or an air line's ``size`` and ``method``.

    Examples
    --------
    >>> from telegrapher import compare
    >>> mine = {"frequency (kHz)": [0, 20], "power_loss": [358.1, 580.0]}
    >>> compare.table("coax", mine, radius=0.015, thickness=0.0005).passed
    True
    """
    chosen = routine(kind)
    flags = _checked(chosen, inputs)
    if isinstance(source, str | os.PathLike):
        cases = _cases_in_file(chosen, source, sheet, read, lines, flags)
    elif sheet is not None or read or lines:
        raise InputError("sheet, read and lines are for the path of a file: leave them out")
    else:
        cases = _cases_in_columns(chosen, source, flags)
    return judge(cases, flags, rtol, require, arithmetic)


def _checked(chosen: Routine, inputs: Arguments) -> Arguments:
    """The user's keyword inputs, with numbers converted to SI. A name that the routine does not take is an error."""
    for name in inputs:
        if name not in (*chosen.inputs, *chosen.words):
            close = get_close_matches(name, chosen.inputs, n=1) or [chosen.aliases.get(name.lower(), "")]
            advice = f"; is it {close[0]}?" if close[0] in chosen.inputs else ""
            raise InputError(f"{name} is no input of {chosen.name}{advice}")
    return {name: value if name in chosen.words else chosen.number(name, value) for name, value in inputs.items()}


def _cases_in_file(
    chosen: Routine, path: PathLike, sheet: str | int | None, read: Read, lines: text.LineRange, flags: Arguments
) -> Cases:
    """The cases in a file, which holds either the NASA report's printed pages or a table."""
    data = text.read_bytes(path)
    if sheet is None and not (read or lines or data.startswith(text.WORKBOOK)) and pages.is_printout(data):
        return pages.cases_on(chosen, text.decode(data, path), str(path), flags)
    return cases_in(chosen, PrintedTable(path, sheet, lines=lines, data=data), flags, placed=read)


def _cases_in_columns(chosen: Routine, source: Any, flags: Arguments) -> Cases:
    """The cases in a mapping of columns or a DataFrame.

    The numbers are written as text in their shortest form, so that their digits count as they would in a file.
    """
    if not hasattr(source, "items") or not len(source):
        raise InputError(f"source is {source!r:.60}: it must be a path, a mapping of columns or a DataFrame")
    pairs = [_without_units(chosen, str(name), column) for name, column in source.items()]
    lengths = {column.shape for _, column in pairs if column.ndim}
    if len(lengths) > 1 or any(len(shape) > 1 for shape in lengths):
        shapes = ", ".join(f"{name} has {' by '.join(map(str, column.shape))}" for name, column in pairs if column.ndim)
        raise InputError(f"each column must be one number, or a list as long as the others: {shapes}")
    (count,) = lengths.pop() if lengths else (1,)
    columns = [["" if cell is None else str(cell) for cell in np.broadcast_to(column, count)] for _, column in pairs]
    rows = [[name for name, _ in pairs], *map(list, zip(*columns, strict=True))]
    cases = cases_in(chosen, PrintedTable("the table", grid=text.Grid(list(enumerate(rows)), "xlsx")), flags)
    return replace(cases, place="row")


def _without_units(chosen: Routine, heading: str, column: Any) -> tuple[str, Array]:
    """A column of pint or astropy quantities as plain numbers, under a heading that says their unit."""
    name, unit = named(heading, spellings(chosen), chosen) or ("", "")
    item = chosen.known.get(f"{name}_real" if name in COMPLEX else name)
    if item is None:  # a tolerance, an air line's size, or a column that is not compared
        wanted = "mm" if name == "size" and not unit else unit if name else ""
        is_read = name or heading.lower().startswith("tolerance")
        return heading, np.asarray(
            in_unit(heading, column, wanted) if is_read else getattr(column, "magnitude", column)
        )
    values = np.asarray(in_unit(heading, column, item.unit))
    if not is_quantity(column):
        return heading, values
    factor, offset = conversion(unit, item.unit) if unit else (1.0, 0.0)
    # A conversion leaves an error in the last bit, which would make a value of three digits seem to have seventeen.
    cells = [f"{value:.15g}" for value in np.ravel((values - offset) / factor)]
    shown = heading if unit or item.unit in ("", "%") else f"{heading} ({item.unit})"
    return shown, np.reshape(cells, values.shape)
