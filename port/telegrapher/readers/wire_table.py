"""Reading a table that has a row for each wire, stranded conductor, or layer of a shield."""

import math
from typing import Any

from ..base import gauges
from ..base.errors import InputError, warn
from ..base.metals import METALS, resistivity_of
from .cells import GAP, is_value
from .columns import Columns, Read
from .headings import Heading, key, readings
from .table import Table

LENGTHS = ("x", "y", "diameter", "radius", "inner_diameter", "inner_radius", "cladding", "insulation")
NUMBERS = dict.fromkeys(LENGTHS, "m") | {"resistivity": "Ω·m"}
NUMBERS |= dict.fromkeys(("permeability", "permittivity", "loss_tangent", "strands"), "")
WORDS = ("group", "metal", "cladding_metal")
NAMES = (*WORDS, *NUMBERS)
SYNONYMS = {"outer_diameter": "diameter", "outer_radius": "radius", "material": "metal"}
SYNONYMS |= {"gauge": "diameter", "awg": "diameter"}
# Columns that only label the rows, and are skipped without a warning
LABELS = ("", "name", "label", "note", "notes", "comment", "wire", "id", "index", "number", "no", "unit", "units")


def rows_of(table: Table, read: Read) -> tuple[list[dict[str, Any]], Columns]:
    """The cells of each row that are not blank, in SI, under the names of their columns."""
    columns = Columns(table, read, NAMES)
    places = dict(columns.given)
    for at, heading in enumerate(table.headings):
        name = _name(heading)
        if at in columns.given.values() or name in columns.given:
            continue
        if name in places:
            ways = " or ".join(columns.advice(**{name: one}) for one in (places[name], at))
            raise columns.error(f"there are two columns for {name}", f"Choose with {ways}")
        if name in NAMES:
            places[name] = at
        elif name not in LABELS and any(table.cells(at)):
            known = ", ".join(NAMES)
            warn(f"{table.path}: the column {heading!r:.40} is not read; the known ones are {known}", UserWarning)
    needed = ("group", "x", "y", "radius" if "radius" in places else "diameter")
    if missing := [name for name in needed if name not in places]:
        example = "Head the table like this: group, x (mm), y (mm), diameter (mm)"
        free = [at for at in range(table.width) if at not in places.values()]
        if len(free) >= len(missing):
            pairs = zip(missing, free[-len(missing) :], strict=True)
            guess = {name: (at, _unit_to_suggest(columns.headings[at], name)) for name, at in pairs}
            example += f"; or say which is which, as in {columns.advice(**guess)}"
        raise columns.error(f"there is no column for {' or '.join(missing)}", example)
    columns.add_settings([], sorted(at for name, at in places.items() if name in LENGTHS))
    cells = {name: _cells(columns, name, at) for name, at in places.items()}
    rows = (zip(cells, row, strict=True) for row in zip(*cells.values(), strict=True))
    return [{name: cell for name, cell in row if cell is not None} for row in rows], columns


def _name(heading: str) -> str:
    """The longest of ``NAMES`` that a heading begins with, or else the heading in its normalised form."""
    found = (SYNONYMS.get(name, name) for name, _ in readings(heading))
    return max((name for name in found if name in NAMES), key=len, default=key(heading))


def _words_for(name: str) -> str:
    """A pattern for the words that may head a column which the user has given this name."""
    return "|".join(["gauge|awg|size", *name.split("_")])


def _unit_to_suggest(heading: Heading, name: str) -> str:
    """Millimetres for a length, unless its heading has a unit, or an unknown word that may be one."""
    return "" if name not in LENGTHS or heading.unit or heading.unknown_words(_words_for(name), "m", "") else "mm"


def _cells(columns: Columns, name: str, at: int) -> list[Any]:
    """A column's values in SI, or its words. A length needs a unit, or millimetres would pass for metres."""
    table, heading = columns.table, columns.headings[at]
    if name in WORDS:
        columns.taken[name] = at, ""
        return [cell or None for cell in table.cells(at)]
    unit = _unit(columns, name, at)
    is_gauge = name == "diameter" and (unit.upper() == "AWG" or (not unit and heading.has("gauge|awg")))
    written = table.cells(at)
    try:
        table.respell(at, lambda cell: _as_number(cell, name, is_gauge, bool(unit)))
    except InputError as error:
        raise InputError(f"{table.path}, {table.label(at)!r}: {error}") from None
    values = columns.numbers(name, at, NUMBERS[name], "" if is_gauge else unit, None, blanks=True).tolist()
    columns.taken[name] = at, "AWG" if is_gauge else unit or heading.unit
    for row, cell in enumerate(written if name in LENGTHS and not (unit or is_gauge) else ()):
        if is_value(cell) and cell[-1].isdigit() and values[row]:
            columns.refuse_unknown_words(at)
            advice = f"write {cell}mm, head it {name} (mm), or add {columns.advice(**{name: (at, 'mm')})}"
            raise table.error(row, f"{name} is {cell}, with no unit: {advice}")
    return [None if math.isnan(value) else value for value in values]


def _unit(columns: Columns, name: str, at: int) -> str:
    """The unit of a column's bare numbers, from the user, its heading or the settings. It may be AWG."""
    heading, si = columns.headings[at], NUMBERS[name]
    written = next((unit for found, unit in readings(heading.text) if SYNONYMS.get(found, found) == name), None)
    if (written or "").upper() == "AWG" or at in columns.stated:
        return columns.stated.get(at, "AWG")
    if written is None:  # The user has placed a column that has some other name.
        unit = "" if heading.has("gauge|awg") else columns.unit(name, at, si)
        columns.check_words(name, at, si, unit, _words_for(name))
        return unit
    in_settings = heading.unit if at in columns.from_settings and not heading.has("gauge|awg") else ""
    return columns.unit_after_name(name, at, si, written).strip("-") or in_settings


def _as_number(cell: str, name: str, is_gauge: bool, has_unit: bool) -> str:
    """A cell with any gauge or metal turned into a number. It has no decimal mark, as the file's may be a comma."""
    if is_gauge and cell and not gauges.is_gauge(cell):
        cell = cell.removesuffix(".0") + "AWG"
    if name == "diameter" and gauges.is_gauge(cell):
        return f"{round(1e12 * gauges.diameter(cell))}e-12m"
    if name == "resistivity" and cell.lower() in METALS:
        return f"{round(1e15 * resistivity_of(cell))}e-15{'Ωm' if has_unit else ''}"
    return "" if GAP.fullmatch(cell) else cell
