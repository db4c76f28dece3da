"""Turn a user's table into cases: identify each column's quantity and unit, and parse its cells."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache

import numpy as np

from ..base import gauges
from ..base.csv_text import heading as template_heading
from ..base.errors import InputError, argument, errors_about, warn
from ..base.inputs import Array
from ..base.units import is_unit
from ..nbs.sizes import diameters
from ..readers.cells import is_value
from ..readers.columns import Columns, Read
from ..readers.digits import Numbers
from ..readers.headings import key, readings
from ..readers.printed import PrintedTable, overflowed
from .cases import Cases, Column, convert_grams, mark_nan_results
from .formulas import PARTS
from .routines import COMPLEX, Arguments, Routine

TOLERANCE = "tolerance"  # the name of the column that gives each row its own relative tolerance

Places = dict[str, tuple[int, str]]
"""Each quantity's column, counted from 0, and the unit that its heading gives."""


def cases_in(
    chosen: Routine,
    table: PrintedTable,
    flags: Arguments,
    sent: Mapping[str, Array] | None = None,
    placed: Read = None,
) -> Cases:
    """The rows of a table as cases.

    ``flags`` are the inputs that all rows share, and ``sent`` those that we gave to the program that printed the table.
    ``placed`` is the user's ``read`` argument, which says which column is which.
    """
    path, sent = table.path, sent or {}
    places, unknown = _identify(table, chosen, placed)
    for name in flags.keys() & places.keys():
        raise InputError(f"{name} is both a column of {path} and given as {argument(name)}: keep one")

    # A radius such as RAD3 is an input, unless its layer is given too. Then it is a step to check.
    given = {*places, *flags, *sent}
    stand_ins = {name: own for name, (own, _) in chosen.stand_ins.items() if name in places and own not in given}
    input_names = [name for name in places if name in chosen.inputs or name in stand_ins]
    result_names = [name for name in places if name not in (*input_names, "size", TOLERANCE)]
    missing = [name for name in chosen.required if name not in given and name not in stand_ins.values()]
    if missing or not result_names:
        raise _incomplete(table, chosen, places, missing, bool(result_names), offer_flags=not sent)
    if input_names and not sent:
        _leave_out_empty_rows(table, places)

    sizes = _sizes(table, *places["size"]) if "size" in places else {}
    inputs = {name: _input(table, chosen, places, name) for name in input_names}
    for name in [name for name in sent if name in inputs]:
        _check_echo(table, name, inputs.pop(name), sent[name])
    results = _Results(table, chosen, places, result_names)
    if not (results.columns or results.unreadable):
        raise InputError(f"{path} has nothing to compare: there are no values under {' or '.join(results.empty)}")

    known, headings = chosen.known, {name: table.label(at) for name, (at, _) in places.items()}
    cases = Cases(
        chosen,
        str(path),
        "line",
        np.asarray(table.lines),
        sizes | flags | dict(sent) | {name: column.values for name, column in inputs.items()},
        inputs,
        results.columns,
        results.no_number,
        as_in_template=[n for n in results.columns if headings[n] == template_heading(n, known[n].unit.strip("%"))],
        headings={name: headings[name] for name in (*input_names, *result_names) if table.heading(places[name][0])},
        overflowed=results.overflowed,
        unreadable=results.unreadable,
        empty=results.empty,
        unknown=unknown,
        tolerance=_tolerances(table, *places[TOLERANCE]) if TOLERANCE in places else None,
    )
    bare = {name: headings[name] for name, column in (inputs | results.columns).items() if not column.has_unit}
    cases, units = convert_grams(cases, bare)
    units = {name: item.unit.strip("%") for name, item in known.items()} | units
    table.report({name: (at, unit or units.get(name, "")) for name, (at, unit) in places.items()})
    return cases


def _incomplete(
    table: PrintedTable, chosen: Routine, places: Places, missing: list[str], has_results: bool, offer_flags: bool
) -> InputError:
    """The error for a table that lacks an input or any result. It shows the first row, and how to name its columns."""
    if table.short_header:
        line, names = table.short_header
        fault = f"{table.path}, line {line}: the header {' '.join(names)[:80]!r} has fewer names than there are columns"
        fault += " (a complex result in two columns needs two names, and a number with a comma in it needs quotes)"
    elif has_results:
        fault = f"{table.path} has no column named {missing[0]}: add one, or give {argument(missing[0])}"
    else:
        fault = f"{table.path} has nothing to compare: it needs a header, and a column of results such as "
        fault += f"{_example_result(chosen)}; the command's template has all the names"
    shown = f"{fault}. Line {table.lines[0]} is read as the cells {str(table.first_rows[0])[1:-1]:.200}"
    taken = {at for at, _ in places.values()}
    free = [at for at in table.body if at not in taken and (at or not table.has_row_names)]
    wanted = missing if has_results else [*missing, _example_result(chosen)]
    has_number_first = table.has_row_names or is_value(table.first_rows[0][0] or "0")
    if not (offer_flags and has_number_first and len(free) >= len(wanted)):
        return InputError(
            f"{shown}. Write a line of names and then a line of plain numbers for each case, or NAME=value"
        )
    example = argument("read", [f"{name}={at + 1}" for name, at in zip(wanted, free, strict=False)])
    return InputError(
        f"{shown}. If each line is a case, say what each column is, as in {example}, with a colon and the unit after "
        "any column that is not in SI"
    )


def _example_result(chosen: Routine) -> str:
    return "resistance" if "resistance" in chosen.outputs else next(iter(chosen.outputs))


def _leave_out_empty_rows(table: PrintedTable, places: Places) -> None:
    """Where curves of different lengths stand side by side, the rows below the end of this one are no cases."""
    empty = set.intersection(*(set(table.blanks(at)) for at, _ in places.values()))
    if 0 < len(empty) < len(table):
        table.leave_out(empty)


def _input(table: PrintedTable, chosen: Routine, places: Places, name: str) -> Numbers:
    """An input's column. A resistivity may be a metal's name, and a strand's thickness a wire gauge."""
    (at, unit), si = places[name], chosen.known[name].unit

    def as_number(cell: str) -> str:
        is_metal = name.endswith("resistivity") and cell[:1].isalpha()
        if not (is_metal or (name == "thickness" and gauges.is_gauge(cell))):
            return cell
        with errors_about(f"{table.path}, {table.label(at)!r}"):
            # It is written with no decimal mark, since the file's own may be a comma.
            return f"{round(1e24 * chosen.number(name, cell))}e-24{si if unit else ''}"

    _check_real(table, at)
    table.respell(at, cache(as_number))
    return table.column(at, unit, si)


def _check_real(table: PrintedTable, at: int) -> None:
    """NumPy writes a real number as a complex one if it stands in a complex array. Its imaginary part must be 0."""
    if table.is_complex(at):
        parts = table.imaginary(at, "", "").values
        for row in np.flatnonzero((parts != 0) & ~np.isnan(parts))[:1]:
            raise table.error(row, f"{table.label(at)} should be real, but has the imaginary part {parts[row]:g}")


def _tolerances(table: PrintedTable, at: int, unit: str) -> Array:
    """Each row's relative tolerance as a fraction, with NaN for an empty cell."""
    values = table.column(at, unit or "1", "", blanks=True).values
    for row, cell in enumerate(table.cells(at)):
        if cell and not 0 <= values[row] < np.inf:
            advice = "it must be a fraction such as 0.012 or a percentage such as 1.2%, and not negative"
            raise table.error(row, f"{table.label(at)} is {cell[:40]!r}: {advice}")
    return values


class _Results:
    """A table's columns of results, sorted into the fields of ``Cases`` that have the same names."""

    def __init__(self, table: PrintedTable, chosen: Routine, places: Places, names: list[str]) -> None:
        self.columns: dict[str, Numbers] = {}
        self.no_number: dict[str, Array] = {}
        self.overflowed: dict[str, Array] = {}
        self.unreadable: dict[str, str] = {}
        self.empty: list[str] = []
        self._table = table
        for name in names:
            at, unit = places[name]
            is_part = sum(other == at for other, _ in places.values()) > 1
            self._read(name, at, unit, chosen.known[name].unit, is_part)

    def _read(self, name: str, at: int, unit: str, si: str, is_part: bool) -> None:
        """Parse one result's column. ``is_part`` means that ``name`` is one part of a column of complex numbers."""
        table, is_imaginary = self._table, is_part and name.endswith("_imag")
        column = table.column(at, unit, si, blanks=True)
        if reason := self._why_unreadable(name, at, column, is_part):
            self.unreadable[name] = reason
            return
        if is_imaginary:
            column = table.imaginary(at, unit, si)
        elif not is_part:
            _check_real(table, at)
        column.may_be_padded = True
        if np.isnan(column.values).any():
            cells = table.imaginary_cells(at) if is_imaginary else table.cells(at)
            if not any(cells):
                self.empty.append(name)
                return
            if (stars := overflowed(cells)).any():
                self.overflowed[name] = stars
            self.no_number |= mark_nan_results({name: column}, lambda _: np.array(list(map(bool, cells))) & ~stars)
        self.columns[name] = column

    def _why_unreadable(self, name: str, at: int, column: Numbers, is_part: bool) -> str:
        """A sentence on why a result's column cannot be compared, or an empty string if it can."""
        table = self._table
        place = f"{table.path}, line {table.header_line}: {table.label(at)!r}"
        if table.is_spaced and np.isnan(column.values).all() and not any(table.cells(at)):
            row = " ".join(table.first_rows[0])
            return (
                f"{place} is heading {at + 1}, but no row has so many cells: line {table.lines[0]} is {row[:120]!r}. "
                "Print a number under every heading, or separate the cells with commas."
            )
        if is_part and not table.is_complex(at) and np.any(np.isfinite(column.values) & (column.values != 0)):
            # The numbers may as well be magnitudes as real parts.
            return f"{place} holds no complex numbers; if it is the real part, name it {name[:-5]}_real."
        return ""


def _check_echo(table: PrintedTable, name: str, echo: Column, sent: Array) -> None:
    """Check that an input which the program printed again is the one we sent, to within single precision."""
    for row in np.flatnonzero(np.abs(echo.values - sent) > echo.slack + 1e-5 * np.abs(sent))[:1]:
        raise table.error(row, f"{name} is {echo.values[row]:g}, but in case {row + 1} it was {sent[row]:g}")


def _identify(table: PrintedTable, chosen: Routine, placed: Read) -> tuple[Places, list[str]]:
    """The place of each quantity that the header or the user names, and the other headings, which get a warning."""
    names = spellings(chosen) | {TOLERANCE: TOLERANCE}
    found: Places = {}
    unknown = []
    place = f"{table.path}, line {table.header_line}"
    columns = Columns(table, placed, names)
    given = {at: names[name] for name, at in columns.given.items()}
    for at in range(table.width if table.headings or given else 0):
        heading = table.heading(at)
        own_name, written = named(heading, names, chosen) or ("", "")
        if at not in given and own_name in given.values():
            continue  # The user has chosen another column for this quantity.
        if name := given.get(at, own_name):
            parts = [name + part for part in PARTS] if name in COMPLEX else [name]
            si = chosen.known[parts[0]].unit if parts[0] in chosen.known else "m" if name == "size" else ""
            if name == own_name:
                unit = columns.unit_after_name(name, at, si, written)
            else:
                unit = columns.stated.get(at) or columns.unit(name, at, si)
                columns.check_words(name, at, si, unit, "|".join(name.split("_")))
            if twice := next((part for part in parts if part in found), None):
                raise InputError(f"{place}: {table.label(found[twice][0])!r} and {heading!r} are both {twice}")
            found |= dict.fromkeys(parts, (at, unit))
        elif heading or (at in table.body and (at or not table.has_row_names)):
            word = next(readings(heading))[0] or key(heading)
            close = get_close_matches(word, [name for name in names if len(name) > 3], n=1, cutoff=0.8)
            near = names[close[0]] if close else None
            if near in chosen.inputs and at in table.body and close[0] == near:
                raise InputError(f"{place}: unknown column {heading!r}; is it {near}?")
            hint = f"; is it {near}?" if near else ""
            warn(f"{place}: {table.label(at)!r} is not a known quantity, so it is not compared{hint}", UserWarning)
            unknown.append(table.label(at))
    columns.warn_of_unknown_words()
    return found, unknown


def spellings(chosen: Routine) -> dict[str, str]:
    """Every accepted spelling of a quantity's name, mapped to our name for it."""
    known = chosen.known
    names = {key(alias): name for alias, name in chosen.aliases.items()}
    return names | {name.lower(): name for name in known} | {n: n for n in COMPLEX if f"{n}_real" in known}


def named(heading: str, names: dict[str, str], chosen: Routine) -> tuple[str, str] | None:
    """Our name for the longest spelling that a heading begins with, and the unit that follows. None if it has none."""
    heading = re.sub(r"(?i)\brad\((\d)\)", r"rad\1", heading)
    heading = re.sub(r"(?i)\b([bk]e[ri]p?)(['′]?)(?:\(x\))?", lambda found: found[1] + "p" * bool(found[2]), heading)
    for word, unit in sorted(readings(heading), key=lambda pair: -len(pair[0])):
        if word not in names or (len(word) <= 2 and not is_unit(unit) and heading[-1] not in ")]}"):
            continue  # "a note" is not the diameter a.
        if len(word) == 1 and chosen.name == "airline":  # C is a capacitance there, and c a diameter.
            letter = heading.lstrip()[0]
            return (chosen.aliases[letter], unit) if letter in chosen.aliases else None
        return names[word], unit
    return None


def _sizes(table: PrintedTable, at: int, unit: str) -> dict[str, Array]:
    """The diameters that a column of an air line's sizes stands for. A bare number is in millimetres."""
    cells = table.cells(at)
    found = {}
    for cell in dict.fromkeys(cells):
        try:
            found[cell] = diameters(f"{cell}{unit or 'mm'}" if cell[-1:].isdigit() else cell)
        except InputError as error:
            raise table.error(cells.index(cell), str(error)) from None
    a, b = np.array([found[cell] for cell in cells], float).T
    return {"centre_diameter": a, "bore_diameter": b}
