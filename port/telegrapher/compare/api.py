"""The public functions."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.inputs import PathLike, numbers, single
from ..readers import text
from ..readers.columns import Read
from ..readers.printed import PrintedTable
from . import pages
from .cases import Cases
from .judging import judge
from .report import Report
from .routines import Arguments, Routine, routine
from .tables import cases_in


def function(
    kind: str, port: Callable[..., Any], *, rtol: float | None = None, skip_dc: bool = False, **inputs: Any
) -> Report:
    """Try your own function on cases that reach every branch, and find its first wrong step.

    Parameters
    ----------
    kind
        ``"coax"``, ``"stranded"``, ``"parallel"`` or ``"airline"``.
    port
        It is called by keyword, once for each case, with the inputs that its parameters name, in SI. It returns a
        mapping of results or steps. Both may have our names or the listing's, whose ``RAD`` is a list of the six radii.
        An exception is a failing case.
    rtol
        The relative difference allowed. By default, what double precision can lose.
    skip_dc
        Leave out the cases at 0 Hz, where the listing never ran.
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
    from .python_port import cases_of  # for the sake of the command's start-up time

    chosen = routine(kind)
    flags = _checked(chosen, inputs)
    return judge(cases_of(chosen, port, flags, skip_dc), flags, rtol)


def table(
    kind: str,
    source: PathLike | Mapping[str, Any] | Any,
    *,
    rtol: float | None = None,
    sheet: str | int | None = None,
    read: Read = None,
    lines: text.LineRange = None,
    **inputs: Any,
) -> Report:
    """Hold a table of your own results against ours, and find your first wrong step.

    Parameters
    ----------
    kind
        ``"coax"``, ``"stranded"``, ``"parallel"`` or ``"airline"``.
    source
        A mapping of columns, a pandas DataFrame, or the path of a table or of the report's printed pages. Each row is
        a case. A column's name may carry a unit, as in ``"radius (mm)"``. None is an empty cell, and NaN a result.
    rtol
        The relative difference allowed. By default, what the digits of your numbers allow.
    sheet
        A workbook's sheet, by its name or its number from 1.
    read, lines
        What a file's columns are and where its data are: ``read={"radius": "1:mm"}``, ``lines=(9, 409)``.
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
        return judge(_cases_in_file(chosen, source, sheet, read, lines, flags), flags, rtol)
    if sheet is not None or read or lines:
        raise InputError("sheet, read and lines are for the path of a file: leave them out")
    return judge(_cases_in_columns(chosen, source, flags), flags, rtol)


def _checked(chosen: Routine, inputs: Arguments) -> Arguments:
    words = ("size", "method") if chosen.name == "airline" else ()
    for name in inputs:
        if name not in (*chosen.inputs, *words):
            close = get_close_matches(name, chosen.inputs, n=1) or [chosen.aliases.get(name.lower(), "")]
            advice = f"; is it {close[0]}?" if close[0] in chosen.inputs else ""
            raise InputError(f"{name} is no input of {chosen.name}{advice}")
    return {name: value if name in words else single(name, numbers(name, value)) for name, value in inputs.items()}


def _cases_in_file(
    chosen: Routine, path: PathLike, sheet: str | int | None, read: Read, lines: text.LineRange, flags: Arguments
) -> Cases:
    data = text.read_bytes(path)
    if sheet is None and not (read or lines or data.startswith(text.WORKBOOK)) and pages.is_printout(data):
        return pages.cases_on(chosen, text.decode(data, path), str(path), flags)
    return cases_in(chosen, PrintedTable(path, sheet, lines=lines, data=data), flags, placed=read)


def _cases_in_columns(chosen: Routine, source: Any, flags: Arguments) -> Cases:
    """The numbers are written out in their shortest form, so that they are judged as they would be in a file."""
    if not hasattr(source, "items") or not len(source):
        raise InputError(f"source is {source!r:.60}: it must be a path, a mapping of columns or a DataFrame")
    pairs = [(str(name), np.asarray(column)) for name, column in source.items()]
    lengths = {column.shape for _, column in pairs if column.ndim}
    if len(lengths) > 1 or any(len(shape) > 1 for shape in lengths):
        shapes = ", ".join(f"{name} has {' by '.join(map(str, column.shape))}" for name, column in pairs if column.ndim)
        raise InputError(f"each column must be one number, or a list as long as the others: {shapes}")
    (count,) = lengths.pop() if lengths else (1,)
    columns = [["" if cell is None else str(cell) for cell in np.broadcast_to(column, count)] for _, column in pairs]
    rows = [[name for name, _ in pairs], *map(list, zip(*columns, strict=True))]
    cases = cases_in(chosen, PrintedTable("the table", grid=text.Grid(list(enumerate(rows)), "xlsx")), flags)
    return replace(cases, place="row")
