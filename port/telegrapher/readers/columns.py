"""Each column's name and unit, from all that the file states and from the user's ``read``, which overrides it."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ..base.errors import InputError, argument, warn
from ..base.inputs import Array
from ..base.units import UnclearUnit, conversion, is_unit
from . import headings, preamble
from .cells import filled_on, is_value, roughly
from .headings import AXES, LOSS, PHASE, Heading, key
from .table import Table

Read: TypeAlias = Mapping[str, str | int | tuple[str | int, str]] | Sequence[str] | None
"""What the columns are, as ``{"frequency": "2:MHz", "s21_db": 1}`` or ``["frequency=2:MHz", "s21_db=1"]``."""

MOST_LISTED = 30  # columns or names in one message
LOWEST_TOP_HZ = 1e5  # Bare frequencies that end below this are more likely megahertz than hertz.
FREQUENCY = rf"{AXES['frequency']}|f|range"  # the names of a column of frequency
# Patterns for the labels of the settings that give a column's unit or its name
AXIS_UNIT = r"(horizontal|h|x|time|freq\w*)[ _]?units?"
_VALUE_UNIT = r"((vertical|v|y|data|current|amplitude|level)[ _]?)?units?([ _]label)?"
_PHASE_UNIT = r"(phase|angle)[ _]?units?"
_NAME = r"source|trace[ _]?name|channel([ _]name)?|ch"
_NOT_A_NAME = r"att(en\w*|n)?|loss|insertion|matched|in|nom(inal)?|typ(ical)?|cable"  # words that tell no cables apart


def statements(read: Read) -> dict[str, str]:
    """Parse the ``read`` argument, in any of its forms, into ``COLUMN[:UNIT]`` for each name."""
    if isinstance(read, Mapping):
        read = [f"{name}={':'.join(map(str, to)) if isinstance(to, tuple) else to}" for name, to in read.items()]
    found: dict[str, str] = {}
    for statement in read if isinstance(read, list | tuple) else [] if read is None else [read]:
        name, _, column = (part.strip() for part in str(statement).partition("="))
        adds_a_unit = column.rpartition(":")[0] == found.get(key(name))  # as when a warning's advice is added
        if not column or (key(name) in found and not adds_a_unit):
            example = argument("read", ["frequency=2:MHz"])
            raise InputError(f"read has {statement!r:.60}: give each name once, with its column, as in {example}")
        found[key(name)] = column
    return found


def name_in(text: str) -> str:
    """What is left of a heading to tell one cable from another. It is empty for ``Attenuation (dB/100 ft)``."""
    words = key(headings.without_loss_units(text)).split("_")
    return "".join(word for word in words if not re.fullmatch(_NOT_A_NAME, word))


def matching(names: Mapping[int, str], wanted: str | int, numbers_first: bool = False) -> list[int]:
    """The columns that ``wanted`` may mean, among those in ``names``, which holds each column's heading.

    A match of the whole heading is preferred, then one of the name without its unit, and then one of some words. Text
    that is a number is first tried as a name, such as a cable's part number, unless ``numbers_first`` is true.
    """

    def squeezed(text: str) -> str:
        return key(text.replace("%", " percent ")).replace("_", "")

    def whole_names(text: str) -> list[str]:
        heading = headings.parse(text)
        bare = "".join(heading.words).removesuffix(
            "" if heading.unit else "".join(heading.possible_units[:1]).casefold()
        )
        return [bare, *map(squeezed, re.split(r", | ?[(\[].*", text))]

    asked = str(wanted).strip()
    by_number = [at for at in names if str(at + 1) == asked]
    by_name = (
        [at for at, text in names.items() if text == asked]
        or [at for at, text in names.items() if squeezed(text) == squeezed(asked) != ""]
        or [at for at, text in names.items() if squeezed(asked) and squeezed(asked) in whole_names(text)]
        or [at for at, text in names.items() if name_in(text) == name_in(asked) != ""]
    )
    is_small_number = asked.isdecimal() and len(asked) < 3
    by_words = [at for at, text in names.items() if not is_small_number and f"_{key(asked)}_" in f"_{key(text)}_"]
    return (by_number if numbers_first or isinstance(wanted, int) else []) or by_name or by_number or by_words


class _UnknownWords(NamedTuple):
    """The words of a heading that are not accounted for when its column is read as ``name``, in ``unit``."""

    words: list[str]
    name: str
    unit: str

    def __str__(self) -> str:
        return f"{', '.join(map(repr, self.words))} {'are' if self.words[1:] else 'is'} not understood"


class Columns:
    """A table's columns, each with its heading and with its unit from wherever that is stated.

    ``names`` are the quantities that ``read`` may name. ``given`` maps each that the user did name to its column, and
    ``free`` lists the other columns of numbers. ``taken`` maps each quantity that has been read to its column and unit.
    Throughout ``readers``, a column is an index from 0, which is usually called ``at``.
    """

    def __init__(self, table: Table, read: Read = None, names: Collection[str] = ()) -> None:
        self.table, self.path = table, table.path
        self.headings = [headings.parse(table.heading(at)) for at in range(table.width)]
        self.given: dict[str, int] = {}
        self.taken: dict[str, tuple[int, str]] = {}
        self.stated: dict[int, str] = {}
        """The units that the user gave, by column."""
        self.from_settings: set[int] = set()
        """The columns whose unit came from the settings above the table."""
        self._in_cells: set[int] = set()  # the columns whose cells carry their own unit
        self._settled: set[int] = set()  # the columns whose unit the user gave by a flag such as --unit
        self._unknown: dict[int, _UnknownWords] = {}  # by column
        for name, column in statements(read).items():
            if name not in names:
                known = ", ".join(list(names)[:MOST_LISTED])
                raise InputError(f"{argument('read')} has no name {name!r} here: the names are {known}")
            self.given[name] = self._placed(column)
        if len(set(self.given.values())) < len(self.given):
            raise self.error(f"{argument('read')} gives one column two names")
        self.free = [at for at in table.body if at not in self.given.values()]
        for at in range(table.width):
            self._take_column_of_units(at)
        for at in table.body:
            heading, unit = self.headings[at], roughly(next(filter(is_value, self._top(at)), ""))[1]
            if unit and not (heading.unit and is_unit(heading.unit)) and at not in self.stated:
                self._in_cells.add(at)
                self.headings[at] = heading.stated(headings.of_unit(unit))

    def _top(self, at: int) -> list[str]:
        """The cells of a column in the first rows of data."""
        return [row[at] for row in self.table.first_rows if at < len(row)]

    def _placed(self, statement: str) -> int:
        """Find the column that ``COLUMN[:UNIT]`` names, and record its unit. A heading may itself hold a colon."""
        texts = dict(enumerate(heading.text for heading in self.headings))
        has_unit = ":" in statement and statement.casefold() not in map(str.casefold, texts.values())
        column, _, unit = statement.rpartition(":") if has_unit else (statement, "", "")
        found = matching(texts, column, numbers_first=True)
        if len(found) != 1:
            raise self.error(f"{column!r} fits {len(found)} columns" if found else f"no column is {column!r}")
        if unit:
            self.stated[found[0]], stated = unit, headings.of_unit(unit)
            if stated.tokens or not (stated.unit or stated.crest):  # An unknown unit is refused when it is converted.
                stated = Heading(unit, stated.tokens, unit)
            self.headings[found[0]] = self.headings[found[0]].stated(stated)
        return found[0]

    def _take_column_of_units(self, at: int) -> None:
        """If this column holds units, append them to the cells of the nearest column that they fit, leftwards first."""
        table, cells = self.table, [] if at in self.table.body else list(filter(None, self._top(at)))
        is_unnamed = not self.headings[at].text and all(map(headings.is_only_a_unit, cells))
        if not cells or not (is_unnamed or self.headings[at].says(r"(\w+ )?units?|einheit")):
            return
        unit = headings.of_unit(cells[0])
        axes = "", "frequency" * unit.measures("Hz"), "time" * unit.measures("s")
        nearest = sorted(table.body, key=lambda other: (other > at, abs(other - at)))
        fitting = [other for other in nearest if self.headings[other].axis in axes]
        fitting = [other for other in fitting if unit.measures("rad") or not self.headings[other].says(PHASE)]
        if not fitting or fitting[0] in self.stated:
            return
        self.headings[fitting[0]] = self.headings[fitting[0]].stated(unit)
        if any(headings.of_unit(cell).unit for cell in cells):
            units = iter(filled_on(table.cells(at)))
            table.respell(fitting[0], lambda cell: f"{cell} {next(units)}".strip() * bool(cell))

    def frequencies(self) -> list[int]:
        """The columns of frequency: as the user placed them, or else by their unit, their name or their position."""
        named = {at: self.headings[at] for at in self.free}
        if not (named or "frequency" in self.given):
            raise self.error("no column is left for the frequency")
        if "frequency" in self.given:
            return [self.given["frequency"]]
        first = next(
            (at for at in named if not (named[at].measures("dB", "dB/m") or named[at].has(LOSS))), self.free[0]
        )
        alike = [at for at in named if named[at].text == named[first].text != ""]  # as in X, Y, X, Y
        return (
            [at for at in named if named[at].measures("Hz")]
            or [at for at in named if named[at].axis == "frequency" and not named[at].measures("dB/m")]
            or (alike if len(alike) < len(named) and first + 1 not in alike and alike else [first])
        )

    def frequency_beside(self, at: int, among: list[int]) -> int:
        """The column of frequency that goes with a column. Tables may stand side by side, each with its own."""
        return max((left for left in among if left < at), default=among[0])

    def add_settings(self, axes: list[int], signals: list[int]) -> None:
        """Fill in the names and units that these columns lack, from the instrument's settings above the table.

        ``axes`` are the columns of time or frequency, and ``signals`` are the columns of measured values.
        """
        table = self.table
        for at in (*axes, *signals):
            heading, among = self.headings[at], axes if at in axes else signals
            if not heading.text and at in signals:
                heading = headings.parse(preamble.of_column(table, _NAME, at, among)).stated(heading)
            label = AXIS_UNIT if at in axes else _PHASE_UNIT if heading.says(rf".*\b({PHASE})") else _VALUE_UNIT
            stated = headings.of_unit(preamble.of_column(table, label, at, among))
            has_own = heading.unit or any(len(heading.unit_of(si)) > 1 for si in ("Hz", "s", "A", "V"))
            if (stated.unit or stated.tokens) and not has_own:
                heading = heading.stated(stated)
                self.from_settings.add(at)
            form = headings.parse(preamble.of_column(table, "(trace |data )?format", at, among) * (at in signals))
            tokens = heading.tokens + form.tokens * form.has("phase|delay|v?swr")
            self.headings[at] = heading._replace(tokens=tokens, crest=heading.crest or stated.crest)

    def label(self, at: int) -> str:
        """A column's name for a message: its heading, or else its number."""
        return self.headings[at].text or f"column {at + 1}"

    def error(self, fault: str, advice: str = "") -> InputError:
        """An error that also lists the columns that were found."""
        shown = sorted({*self.table.body, *(at for at, heading in enumerate(self.headings) if heading.text)})
        listed = [f"{at + 1} {self.headings[at].text!r:.60}".removesuffix(" ''") for at in shown[:MOST_LISTED]]
        found = f"The columns are {', '.join(listed)}{' and more' * (len(shown) > MOST_LISTED)}"
        found += "".join(f"; {note}" for note in self.table.notes)
        return InputError(f"{self.path}, line {self.table.header_line}: {fault}. {found}{advice and '. '}{advice}")

    def choose(self, among: Iterable[int], wanted: str | int | None, what: str) -> int:
        """The column that the user ``wanted``, or else the only one. ``what`` names its contents, for an error."""
        names = {at: self.label(at) for at in among}
        found = list(names) if wanted is None else matching(names, wanted)
        if len(found) == 1:
            return found[0]
        raise self.undecided(names, found, wanted, what)

    def undecided(self, names: dict[int, str], found: list[int], wanted: str | int | None, what: str) -> InputError:
        """The error for an ambiguous choice of column. It offers an argument that picks each of the candidates."""
        offers = []
        for at in (found or list(names))[:MOST_LISTED]:
            name = re.split(r", | [(\[]", headings.without_loss_units(self.headings[at].text))[0]
            offers.append(argument("column", name if name and matching(names, name) == [at] else at + 1))
        fault = f"{wanted!r} fits {len(found)} columns" if found else f"there is no column of {what} named {wanted!r}"
        asked = f"there are several columns of {what}: which is meant" if wanted is None else fault
        return self.error(asked, f"Choose with {' or '.join(offers)}")

    def advice(self, **columns: int | tuple[int, str]) -> str:
        """The ``read`` argument that names these columns. Each is given as its index, or as its index and unit."""
        places = {name: (to, "") if isinstance(to, int) else to for name, to in columns.items()}
        return argument("read", [f"{name}={at + 1}{unit and ':'}{unit}" for name, (at, unit) in places.items()])

    def unit(self, name: str, at: int, si: str, given: str | None = None) -> str:
        """The column's own unit, or else the one that the user has ``given``, or else an empty string.

        It is an error if the column's unit is not of the same kind as ``si``, or differs from the given one.
        """
        heading, place = self.headings[at], f"{self.path}, line {self.table.header_line}"
        if given:
            self._settled.add(at)
        if not (unit := heading.unit or heading.unit_of(si)):
            return given or ""
        try:
            own = conversion(unit, si)
            if si == "V" and re.match(r"M\W*[Vv]", unit) and at not in self.stated:
                raise UnclearUnit(f"the unit {unit!r} may be a slip for mV, since no probe gives megavolts")
        except InputError as error:
            advice = f"If another column holds the {name}, or this heading is wrong, say so with {argument('read')}"
            if isinstance(error, UnclearUnit) and unit[0] == "M" and len(si) == 1:
                advice = f"If it is really in m{si}, add {self.advice(**{name: (at, f'm{si}')})}"
            raise InputError(f"{place}: {self.label(at)!r} cannot be read as {name}: {error}. {advice}") from None
        if given and own != conversion(given, si):
            raise InputError(f"{place}: the header says {unit}, but {given} was given")
        return unit

    def unit_after_name(self, name: str, at: int, si: str, written: str) -> str:
        """The unit of a column in a table whose names are fixed. ``written`` is from ``headings.readings``."""
        text = self.headings[at].text
        rest = re.sub(r"^[^(\[{]*", "", text) or written
        if at in self.stated or (is_unit(written) and key(rest).removeprefix("in_") == key(written)):
            return self.stated.get(at, written)
        self.headings[at] = headings.parse(rest)._replace(text=text)
        unit = self.unit(name, at, si)
        self.check_words(name, at, si, unit, "")
        return unit

    def check_words(self, name: str, at: int, si: str, unit: str, names: str) -> None:
        """Note any unknown words in the heading of a column that is read in ``unit``. ``report`` warns of them.

        ``names`` is a pattern for the names of the quantity.
        """
        names += "|[a-z]" * (at in self.given.values())  # If the user placed the column, a letter is only its name.
        unknown = list(dict.fromkeys(self.headings[at].unknown_words(names, si, unit)))
        if unknown and at not in self.stated and at not in self._settled:
            self._unknown[at] = _UnknownWords(unknown, name, (unit or si.strip("%") or "1").replace("Ω", "ohm"))

    def refuse_unknown_words(self, at: int) -> None:
        """Call this before suggesting a unit for a column that has none, since an unknown word may be its true unit."""
        if unknown := self._unknown.get(at):
            advice = f"Add {self.advice(**{unknown.name: (at, 'UNIT')})}, with the true unit in place of UNIT"
            raise self.error(f"{self.label(at)!r} has no known unit, and {unknown}", advice)

    def warn_of_unknown_words(self) -> None:
        """Give one warning for each column in which ``check_words`` found unknown words."""
        for at, unknown in self._unknown.items():
            name, unit, crest = unknown.name, unknown.unit, self.headings[at].crest
            warn(
                f"{self.path}, line {self.table.header_line}: {self.label(at)!r} is read as {name} "
                f"{'with no unit' if unit == '1' else f'in {unit}'}{crest and ', '}{crest}, but {unknown}. If that "
                f"reading is right, say so with {self.advice(**{name: (at, unit)})}; if not, put the true unit after "
                "the colon, or convert the numbers in the file"
            )

    def numbers(self, name: str, at: int, si: str, unit: str, names: str | None, blanks: bool = False) -> Array:
        """Read a column in SI, and record it in ``taken`` as ``name``. ``unit`` applies to cells that have none.

        ``names`` is as for ``check_words``, or None if the caller checks the heading itself. With ``blanks``, an
        empty cell is NaN and an infinity is allowed.
        """
        self.taken[name] = at, unit or si
        if names is not None:
            self.check_words(name, at, si, unit, names)
        bare = "" if at in self._in_cells and unit == self.headings[at].unit_of(si) else unit
        values = self.table.column(at, bare, si, blanks).values
        cells = self.table.cells(at) if np.isnan(values).any() else []
        for row in (row for row, cell in enumerate(cells) if cell and np.isnan(values[row])):
            raise self.table.error(row, f"{self.label(at)} is {cells[row][:40]!r}, which is not a finite number", at)
        return values

    def report(self, rows: int = 0) -> None:
        """Give the warnings and say how the table was read. A column that ``read`` names must have been used."""
        if unused := [name for name in self.given if name not in self.taken]:
            raise self.error(f"{argument('read')} names {unused[0]}, which has no use beside {', '.join(self.taken)}")
        self.warn_of_unknown_words()
        self.table.report(self.taken, rows)
