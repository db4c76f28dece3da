"""Reading one cable's loss against frequency from a maker's chart, which may list several cables or units."""

import re

import numpy as np

from ..base.errors import InputError, argument, warn
from ..base.inputs import Array, PathLike
from ..base.units import conversion, show
from . import headings, text
from .cells import GAP, filled_on, is_value
from .chart_layouts import arranged
from .columns import FREQUENCY, LOWEST_TOP_HZ, MOST_LISTED, Columns, Read, matching, name_in, statements
from .headings import LOSS, Heading
from .table import Table
from .touchstone_text import is_touchstone_file

# One loss in two units may differ by this fraction, beyond rounding, since makers convert from unrounded figures.
SAME_LOSS = 0.03
_LOSS_NAMES = rf"{LOSS}|insertion|matched|cable|nom(inal)?|typ(ical)?|max(imum)?|first|second"
_OF_NAMES = r"(cable|part|product|model|type|name)( ?(name|type|number|no|id))?"  # heads a column of cables' names


def read_chart(
    path: PathLike,
    unit: str | None,
    frequency_unit: str | None,
    column: str | int | None,
    sheet: str | int | None,
    read: Read,
    lines: text.LineRange,
) -> tuple[Array, Array]:
    """Frequencies in Hz and losses in dB/m. The arguments are those of ``datasheet.read_table``."""
    data = text.read_bytes(path)
    if not (read or data.startswith(text.WORKBOOK)) and is_touchstone_file(text.decode(data, path), path):
        raise InputError(
            f"{path} is a Touchstone file, and not a table of loss. To describe the cable that it measures, run "
            "`telegrapher measure through FILE --length LENGTH --fit`, which prints the k0, k1 and k2 to give instead"
        )
    table = Table(path, grid=arranged(path, text.rows(path, sheet, lines, data), "frequency" in statements(read)))
    chart = _Chart(Columns(table, read, ("frequency", "loss")), unit and (*headings.loss_units(unit), unit)[0])
    rows, column = chart.rows_of_cable(column)
    chosen, *twins = chart.cable(column)
    loss = chart.losses(chosen)
    rows &= ~np.isnan(loss)
    if not rows.any():
        raise chart.columns.error(f"{table.label(chosen)!r} has no values")
    f = chart.frequencies(chart.frequency_of(chosen), frequency_unit, rows)
    for twin in twins:
        chart.compare_units(chosen, twin, f, np.where(rows, loss, np.nan))
    _check_for_one_run(table, f[rows], loss[rows], np.asarray(table.lines)[rows])
    chart.columns.report(int(rows.sum()))
    return f[rows], loss[rows]


class _Chart:
    """The columns of a chart, sorted into frequencies and cables. ``unit`` is the user's unit of loss, if any."""

    def __init__(self, columns: Columns, unit: str | None) -> None:
        self.columns, self.table, self.headings, self.unit = columns, columns.table, columns.headings, unit
        self._names_at = next((at for at, heading in enumerate(self.headings) if heading.says(_OF_NAMES)), None)
        columns.free = [at for at in columns.free if at != self._names_at]
        self._frequencies = columns.frequencies()
        self._others = [at for at in columns.free if at not in self._frequencies]
        self._others = [columns.given["loss"]] if "loss" in columns.given else self._others
        if not self._others:
            spoilt = [cell for cell in self.table.first_rows[0] if re.search(r"\d", cell) and not is_value(cell)]
            hint = f": {spoilt[0]!r:.40} is not a plain number" if spoilt else ""
            raise columns.error(f"there is no column of loss beside the frequencies{hint}")
        columns.add_settings(self._frequencies, self._others)

    def _unit_at(self, at: int) -> str:
        return self.headings[at].unit_of("dB/m")

    def _is_in(self, at: int, unit: str | None) -> bool:
        """Whether a column's unit of loss is the same size as ``unit``."""
        return bool(unit and self._unit_at(at) and conversion(self._unit_at(at), "dB/m") == conversion(unit, "dB/m"))

    def frequency_of(self, at: int) -> int:
        return self.columns.frequency_beside(at, self._frequencies)

    def rows_of_cable(self, wanted: str | int | None) -> tuple[Array, str | int | None]:
        """A mask of the wanted cable's rows, if a column names them, and ``wanted`` if it must still pick a column."""
        names = [] if self._names_at is None else filled_on(self.table.cells(self._names_at))
        known = list(dict.fromkeys(filter(None, names)))
        found = [] if wanted is None else matching({-2 - at: name for at, name in enumerate(known)}, wanted)
        if len(found) == 1:
            return np.array(names) == known[-2 - found[0]], None
        if len(set(map(headings.key, known))) > 1:
            offers = " or ".join(argument("column", name) for name in known[:MOST_LISTED])
            raise self.columns.error(f"which of {len(known)} cables is meant", f"Choose with {offers}")
        return np.ones(len(self.table), bool), wanted

    def cable(self, wanted: str | int | None) -> list[int]:
        """The columns of the cable that is ``wanted``, or of the only one, with the one to be read first."""
        names = {at: self.columns.label(at) for at in self._others}
        if wanted is not None:
            cables = self._grouped(matching(names, wanted))
        else:
            possible = [at for at in names if not _names_another_quantity(self.headings[at])]
            cables = self._grouped(
                [at for at in names if self._unit_at(at)]
                or [at for at in possible if self.headings[at].has(LOSS) or self.headings[at].measures("dB")]
                or possible
                or list(names)
            )
            cables = [cable for cable in cables if any(self._is_in(at, self.unit) for at in cable)] or cables
        if len(cables) != 1:
            firsts = {cable[0]: names[cable[0]] for cable in self._grouped(self._others)}
            error = self.columns.undecided(firsts, [cable[0] for cable in cables], wanted, "loss")
            across = ". If the frequencies run across the page, begin their row with the cell 'Frequency (MHz)'"
            raise InputError(f"{error}{across * (not self.table.headings and len(names) > 2)}")
        cable = sorted(cables[0], key=lambda at: not self._is_in(at, self.unit))
        if wanted is None and (unread := [repr(names[at]) for at in names if at not in cable]):
            read = f"{names[cable[0]]!r} is read, and not {', '.join(unread[:MOST_LISTED])}"
            warn(f"{self.table.path}: {read}; {argument('column')} chooses another", UserWarning)
        return cable

    def _grouped(self, columns: list[int]) -> list[list[int]]:
        """Group the columns by cable. Two are twins, of one cable, if their headings differ only in the unit."""

        def is_twin(at: int, cable: list[int]) -> bool:
            name = name_in(self.headings[at].text)
            is_named_alike = name == name_in(self.headings[cable[0]].text) or (not name and at == cable[-1] + 1)
            has_new_unit = all(self._unit_at(one) and not self._is_in(one, self._unit_at(at)) for one in cable)
            is_beside = self.frequency_of(at) == self.frequency_of(cable[0])
            return bool(self._unit_at(at)) and is_named_alike and has_new_unit and is_beside

        cables: list[list[int]] = []
        for at in columns:
            if twin := next((cable for cable in reversed(cables) if is_twin(at, cable)), None):
                twin.append(at)
            else:
                cables.append([at])
        return cables

    def losses(self, at: int) -> Array:
        """A column's losses in dB/m, with NaN for a missing point. A blank is an error if it is the only column."""
        table, heading = self.table, self.headings[at]
        if heading.unit.lower() == "db":  # A bare dB lacks its length, which a title or the user may give.
            self.headings[at] = heading._replace(unit="")
            table.respell(at, lambda cell: re.sub(r"(?i) ?db$", "", cell))
        titles = [*map(" ".join, table.remarks), table.heading(self.frequency_of(at))]
        in_titles = list(dict.fromkeys(unit for title in titles for unit in headings.loss_units(title)))
        unit = self.columns.unit("loss", at, "dB/m", self.unit) or (in_titles[0] if len(in_titles) == 1 else "")
        names = _with_cable(_LOSS_NAMES, heading, is_one_of_several=len(self._others) > 1)
        if not unit:
            self.columns.check_words("loss", at, "dB/m", "", names)
            self.columns.refuse_unknown_words(at)
            units = in_titles or ["dB/100ft", "dB/100m", "dB/m"]
            fault = f"{table.label(at)!r} does not say whether it is in {', '.join(units[:-1])} or {units[-1]}"
            raise self.columns.error(fault, f"Say which, with {' or '.join(argument('unit', one) for one in units)}")
        for row in table.blanks(at)[:1] if len(self._others) == 1 else ():
            raise table.error(row, f"{table.label(at)} is empty: put a dash for a missing point", at)
        self._blank_gaps(at)
        loss = self.columns.numbers("loss", at, "dB/m", unit, names, blanks=True)
        for row in np.flatnonzero((loss <= 0) | np.isinf(loss))[:1]:
            rule = "it must be above zero, and finite; put a dash for a missing point"
            raise table.error(row, f"attenuation is {table.cells(at)[row]}: {rule}", at)
        return loss

    def _blank_gaps(self, at: int) -> None:
        """Empty each cell of a column that marks a missing point, as a dash does."""
        self.table.respell(at, lambda cell: "" if GAP.fullmatch(cell) else cell)

    def frequencies(self, at: int, given: str | None, rows: Array) -> Array:
        """A column's frequencies in Hz. Only those in the mask ``rows`` are checked."""
        table, unit = self.table, self.columns.unit("frequency", at, "Hz", given)
        names = _with_cable(FREQUENCY, self.headings[at], len(self._frequencies) > 1) if unit else FREQUENCY
        self._blank_gaps(at)
        every = self.columns.numbers("frequency", at, "Hz", unit, names, blanks=True)
        places, f = np.flatnonzero(rows), every[rows]

        def fault(index: int, cause: str) -> InputError:
            return table.error(int(places[index]), cause.format(table.cells(at)[places[index]] or "empty"))

        for index in np.flatnonzero(~(f > 0) | np.isinf(f))[:1]:
            raise fault(index, "frequency is {}: it must be above zero, and finite")
        if not unit and f.max() < LOWEST_TOP_HZ:
            self.columns.refuse_unknown_words(at)
            advice = f"Say which, as with {argument('frequency_unit', 'MHz')}"
            raise self.columns.error(f"{table.label(at)!r} does not say whether it is in MHz or Hz", advice)
        order = np.argsort(f, kind="stable")
        for index in order[1:][np.diff(f[order]) == 0][:1]:
            advice = "give each a column" if table.across else table.either_side(places[index])
            raise fault(index, f"the frequency {{}} is there twice, as if these were two cables; {advice}")
        # In a file of decimal commas, a 1,000 that follows 900 was hardly meant as 1.
        for index in (1 + np.flatnonzero(np.diff(f) * (f[1:2] - f[0]) < 0))[:1]:
            if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", table.cells(at)[places[index]]):
                raise fault(index, "the frequency {} is out of order: write it with no thousands separator")
        return every

    def compare_units(self, chosen: int, twin: int, f: Array, loss: Array) -> None:
        """Warn if a cable's loss in two units disagrees, since one column is then a misprint or another cable's."""
        table = self.table
        self._blank_gaps(twin)
        try:
            one, other = (table.column(at, self._unit_at(at), "dB/m", blanks=True) for at in (chosen, twin))
        except InputError as error:
            warn(f"{error}; that column is not read", UserWarning)
            return
        for row in np.flatnonzero(np.abs(other.values - loss) > SAME_LOSS * loss + one.slack + other.slack)[:1]:
            first, second = (f"{table.cells(at)[row]} {self._unit_at(at)}" for at in (chosen, twin))
            advice = f"the first is read, and {argument('column', twin + 1)} reads the second"
            warn(f"{table.path}: at {show(f[row], 'Hz')}, {first} is not {second}; {advice}", UserWarning)


def _with_cable(names: str, heading: Heading, is_one_of_several: bool) -> str:
    """A pattern for a quantity's ``names`` and for the cable's name, which is what stands before those or a bracket.

    Words before the quantity's name may instead qualify it, as in "Round trip loss". So there they are a cable's name
    only if they hold a part number, such as LMR 400, or if they tell this column from others of the same quantity.
    """
    cable = re.split(rf"(?i)[(\[]|\b(?:{names}|per|x\d+)\b(?<!cable)", heading.text)[0]
    precedes_name = re.match(rf"(?i)(?:{names})\b", heading.text[len(cable) :])
    if precedes_name and not (is_one_of_several or re.search(r"[^\W\d]\W?\d", cable)):
        return names
    return "|".join([names, *(re.escape(one.casefold()) for one in headings.parse(cable).tokens if one not in "^*×")])


def _names_another_quantity(heading: Heading) -> bool:
    """Whether a heading names something other than attenuation. Return loss and screening are in decibels too."""
    return heading.measures("W", "V", "Ω", "F/m", "%") or heading.has("return|shield(ing)?|screen(ing)?")


def _check_for_one_run(table: Table, f: Array, loss: Array, lines: Array) -> None:
    """Warn if the rows look like two cables' tables, one after the other. Unsorted rows alone are allowed."""
    turns = np.flatnonzero(np.diff(f) * (f[1:2] - f[0]) < 0)
    if turns.size and ((np.diff(lines)[turns] > 1).any() or (np.diff(loss[np.argsort(f)]) < 0).any()):
        again = f"the frequencies start again at {show(f[turns[0] + 1], 'Hz')}, and all are read as one cable's"
        warn(f"{table.path}: {again}; if these are two cables, choose one with {argument('lines')}", UserWarning)
