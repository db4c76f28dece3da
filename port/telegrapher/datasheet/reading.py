"""A maker's attenuation table, from a file."""

import re

import numpy as np

from ..base.errors import InputError
from ..base.files import PathLike
from ..base.inputs import Array
from ..base.units import conversion
from ..tables.cells import plain
from ..tables.table import Table, readings, unit_of

LOWEST_TOP_HZ = 1e5  # Bare numbers that end below this are more likely megahertz than hertz.


def read_table(path: PathLike, *, unit: str | None = None, frequency_unit: str | None = None) -> tuple[Array, Array]:
    """Frequencies in Hz and attenuations in dB/m, from a text file or an xlsx workbook.

    ``unit`` (dB/100ft, dB/100m, dB/m) and ``frequency_unit`` serve where the header names none.
    """
    table = Table(path)
    if len(table.body) < 2:
        raise InputError(f"{path} needs two columns of numbers, frequency and attenuation, and has one")
    at_f = _column(table, table.body, "Hz", r"(?i)^f\b|freq", "frequency")
    at_loss = _column(table, [at for at in table.body if at != at_f], "dB/m", r"(?i)att|loss|db", "attenuation", unit)
    f_unit, loss_unit = _unit(table, at_f, "Hz", frequency_unit), _unit(table, at_loss, "dB/m", unit)

    if not (loss_unit or _in_cells(table, at_loss)):
        raise InputError(
            f"{path}, line {table.header_line}: {table.label(at_loss)!r} does not say whether it is in dB/100ft, "
            "dB/100m or dB/m: put that in the header, or give the unit (--unit)"
        )
    f, loss = table.numbers(at_f, f_unit, "Hz"), table.numbers(at_loss, loss_unit, "dB/m")
    if not (f_unit or _in_cells(table, at_f)) and f.max() < LOWEST_TOP_HZ:
        raise InputError(
            f"{path}, line {table.header_line}: {table.label(at_f)!r} does not say whether it is in MHz or Hz: "
            "put that in the header, or give the unit (--frequency-unit)"
        )
    for at, values, name in ((at_f, f, "frequency"), (at_loss, loss, "attenuation")):
        if (values <= 0).any():
            row = int(np.argmax(values <= 0))
            raise table.error(row, f"{name} is {table.cells(at)[row]}: it must be above zero, not zero or negative")
    order = np.argsort(f, kind="stable")
    for row in order[1:][np.diff(f[order]) == 0][:1].tolist():
        raise table.error(row, f"the frequency {table.cells(at_f)[row]} is there twice")
    # In a file of decimal commas, a 1,000 that follows 900 was hardly meant as 1.
    for row in (1 + np.flatnonzero(np.diff(f) * (f[1:2] - f[0]) < 0)).tolist()[:1]:
        if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", written := table.cells(at_f)[row]):
            raise table.error(row, f"the frequency {written} is out of order: write it with no thousands separator")
    return f, loss


def _column(table: Table, among: list[int], si: str, pattern: str, what: str, wanted: str | None = None) -> int:
    """By its unit, or else its name, or else its place."""
    sizes = {at: conversion(unit, si) for at in among if (unit := unit_of(table.heading(at), si))}
    by_unit = [at for at in sizes if wanted and sizes[at] == conversion(wanted, si)] or list(sizes)
    found = by_unit or [at for at in among if re.search(pattern, table.heading(at))]
    # One quantity in two units, as datasheets often give it, is no ambiguity; two cables are.
    units = {sizes[at] for at in by_unit}
    if len(found or among) == 1 or (by_unit and len(units) == len(by_unit)) or (not found and len(table.body) == 2):
        return (found or among)[0]
    names = ", ".join(repr(table.label(at)) for at in found or among)
    raise InputError(f"{table.path}, line {table.header_line}: which is the {what}, of {names}? Keep only that one")


def _unit(table: Table, at: int, si: str, given: str | None) -> str:
    own = unit_of(table.heading(at), si)
    if own and given and conversion(own, si) != conversion(given, si):
        raise InputError(f"{table.path}, line {table.header_line}: the header says {own}, but {given} was given")
    # An unknown unit in brackets is passed on, to be reported as such; a plain dB is only incomplete.
    bracketed = next(readings(table.heading(at)))[1]
    return own or given or ("" if bracketed.casefold() == "db" else bracketed)


def _in_cells(table: Table, at: int) -> bool:
    return all((plain(cell, ".") or plain(cell, ",") or ("", ""))[1] for cell in table.cells(at))
