"""The common form of a port's results, whether they came from a table, printed pages, a function or a program.

Throughout this package, ``theirs`` are the port's values and ``ours`` are the reference values.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Protocol

import numpy as np

from ..base.errors import InputError, message_of, muted, overheard, warn
from ..base.inputs import Array
from .formulas import PARTS
from .routines import Arguments, Routine
from .working import Values

BLOCK = 32_768  # rows that are computed at a time, to limit the memory used
EXACT = 17  # the significant digits that identify a double-precision number exactly
ECHO = 1e-6  # how far an input may have moved, relatively, in a port that held it in single precision
DENSEST = 1e5  # A density above this must be in g/m³, since in kg/m³ it is four times that of any metal.
_MASSES = {"copper_mass": "CMASS", "dielectric_mass": "TMASS"}
_DENSITIES = {"copper_density": "CDENS", "dielectric_density": "TDENS"}


class Column(Protocol):
    """The values of one quantity in SI, with NaN where the port gave none."""

    values: Array
    has_unit: bool

    @property
    def digits(self) -> int: ...

    @property
    def slack(self) -> Array:
        """The most by which rounding for print may have changed each value, in SI. It is usually half a last digit."""


@dataclass
class ArrayColumn:
    """A ``Column`` that is built from arrays, and is not parsed from a table's cells."""

    values: Array
    slack: Array
    digits: int = EXACT
    has_unit: bool = True


@dataclass(frozen=True)
class Cases:
    """The inputs of each case and the port's results for it, with what a report needs to point back to them."""

    routine: Routine
    source: str
    place: str
    """What ``lines`` counts: a line, a row or a case."""
    lines: Array
    arguments: Arguments
    """The routine's inputs: an array for each that is a column, and one value for each flag."""
    inputs: Mapping[str, Column]
    """The inputs that were read from the file, and so may have been rounded for printing."""
    theirs: Mapping[str, Column]
    no_number: Values = field(default_factory=dict)
    """For each result, a mask of the rows where the port gave NaN. In ``theirs`` those hold infinity, which can fail,
    because NaN there stands for an empty cell."""
    notes: list[str] = field(default_factory=list)
    as_in_template: list[str] = field(default_factory=list)
    """The results whose headings are the template's own."""
    own_lines: Values = field(default_factory=dict)
    """The line of each value, for results that a printed page has on other lines than the case's first."""
    raised: dict[int, str] = field(default_factory=dict)
    """The exception in each row where the port gave one."""
    sent: Values = field(default_factory=dict)
    """The inputs, if we chose them."""
    headings: dict[str, str] = field(default_factory=dict)
    """The user's own name for each quantity: a column's heading, a page's label or a mapping's key."""
    overflowed: Values = field(default_factory=dict)
    """For each result, a mask of the rows where it was too wide for its format. Its value there is NaN."""
    unreadable: dict[str, str] = field(default_factory=dict)
    """For each result that is named but has cells that cannot be read, the reason. Such a port never passes."""
    empty: list[str] = field(default_factory=list)
    """The results that are named but have no value in any row."""
    unknown: list[str] = field(default_factory=list)
    """The headings or keys that name no quantity of ours."""
    tolerance: Array | None = None
    """Each row's own relative tolerance, as a fraction, with NaN where a row has none."""

    def __len__(self) -> int:
        return self.lines.size

    @property
    def named_results(self) -> list[str]:
        """Every result that the port names, whether or not it can be compared."""
        return [*self.theirs, *self.unreadable, *self.empty]

    def heading(self, name: str) -> str:
        """The user's own name for a quantity. Where one heading covers a complex number, the part is added."""
        heading = self.headings.get(name, name)
        is_shared = name[-5:] in PARTS and sum(other == heading for other in self.headings.values()) > 1
        return f"{heading} ({name[-4:]})" if is_shared else heading

    def is_echo(self, name: str) -> bool:
        """Whether a result is only a number that we gave to the port, and that came back unchanged."""
        column = self.theirs[name]
        if name != "spacing" and name not in self.routine.stand_ins:
            return False
        return any(np.all(np.abs(column.values - sent) <= column.slack + ECHO * sent) for sent in self.sent.values())

    def arguments_at(self, rows: Array | slice) -> Arguments:
        """The routine's arguments for some of the rows."""
        return {name: value[rows] if np.ndim(value) else value for name, value in self.arguments.items()}

    def inputs_of(self, row: int) -> str:
        """The inputs that we sent to the port in one case, as text for a message."""
        return ", ".join(f"{name}={values[row]:.12g}" for name, values in self.sent.items())

    def recompute(self, names: list[str], count: int | None = None) -> Values:
        """Our values of the named quantities, for the first ``count`` rows or for all.

        An error or a warning names the line that caused it, and each kind of warning is given only once.
        """
        count = min(len(self), count or len(self))
        ours, told = {name: np.empty(count) for name in names}, set()
        for rows in blocks(count):
            try:
                with overheard() as heard:
                    found = self.routine.run(self.arguments_at(rows), names)
            except InputError as error:
                if (message := message_of(error)).case:
                    line = self.lines[rows.start + message.case[0]]
                    raise InputError(f"{self.source}, {self.place} {line}: {message.placed('')}") from None
                raise
            for name in names:
                ours[name][rows] = found[name]
            for message, category in heard:
                if (kind := message.kind or str(message)) not in told:
                    told.add(kind)
                    where = f" on {self.place} {self.lines[rows.start + message.case[0]]}" if message.case else ""
                    warn(message._replace(advice="").placed(where), category)  # There is no choice of engine here.
        return ours


def blocks(count: int) -> Iterator[slice]:
    """Slices that cover ``count`` rows in blocks of at most ``BLOCK``."""
    return (slice(start, min(count, start + BLOCK)) for start in range(0, count, BLOCK))


def pick_rows(rows: Array, most: int) -> Array:
    """At most ``most`` of these rows, taken from all through the table.

    The steps follow the golden ratio, since even steps could alias with a sweep and pick one frequency every time.
    """
    if rows.size <= most:
        return rows
    golden = (5**0.5 - 1) / 2
    return rows[np.unique((np.arange(most) * golden % 1 * rows.size).astype(int))]


def mark_nan_results(columns: Mapping[str, Column], is_given: Callable[[str], Array]) -> Values:
    """Replace each NaN that the port gave by infinity, in place, and return a mask of those rows for each result.

    NaN otherwise marks an empty cell, which is skipped, whereas a result of NaN must fail. ``is_given`` returns the
    rows in which the port did give the named result.
    """
    found = {}
    for name, column in columns.items():
        if (is_nan := np.isnan(column.values)).any() and (is_nan := is_nan & is_given(name)).any():
            found[name], column.values = is_nan, np.where(is_nan, np.inf, column.values)
    return found


def convert_grams(cases: Cases, bare: Mapping[str, str]) -> tuple[Cases, dict[str, str]]:
    """Convert masses and densities to SI if they have the listing's names and the size of its grams.

    ``bare`` has the heading of each quantity that came with no unit. Returns the converted cases, and the unit that was
    assumed for each converted quantity.
    """
    own = {name: symbol for name, symbol in (_MASSES | _DENSITIES).items() if symbol in bare.get(name, "").upper()}
    units, notes = {}, []
    for name in [name for name in own if name in cases.inputs and cases.inputs[name].values.min() > DENSEST]:
        column, units[name] = _divided(cases.inputs[name], 1000), "g/m³"
        cases = replace(cases, inputs={**cases.inputs, name: column}, arguments=cases.arguments | {name: column.values})
        notes.append(f"We took {own[name]} in g/m³, as the listing has it.")
    if masses := [name for name in own if name in cases.theirs]:
        with muted():
            ours = cases.recompute(masses, BLOCK)
        # Most rows of each must be nearer to a thousand times our value than to our value.
        rows = [(cases.theirs[name].values[:BLOCK], 1000**0.5 * ours[name]) for name in masses]
        are_grams = all((theirs > between).sum() > (theirs <= between).sum() for theirs, between in rows)
        if are_grams:
            cases = replace(cases, theirs={**cases.theirs, **{n: _divided(cases.theirs[n], 1000) for n in masses}})
            units |= dict.fromkeys(masses, "g")
        unit = "the listing's grams" if are_grams else "kilograms, not the listing's grams"
        notes.append(f"We took {' and '.join(own[name] for name in masses)} in {unit}.")
    return replace(cases, notes=cases.notes + notes), units


def undo_mass_division(cases: Cases) -> Cases:
    """Undo the listing's conversion of the total mass from grams, if the port made it.

    A faithful port takes CDENS to be in g/m³, and divides its total mass by 1000. But we send the density in kg/m³.
    """
    densities = [word for word in cases.sent if word.upper() in _DENSITIES.values()]
    if not densities or "total_mass" not in cases.theirs:
        return cases
    with muted():
        theirs, ours = cases.theirs["total_mass"], cases.recompute(["total_mass"])["total_mass"]
    if not (np.abs(1000 * theirs.values - ours) < ours / 2).any():  # The port did not divide by 1000.
        return cases
    note = f"We gave {' and '.join(densities)} in kg/m³, and so undid the listing's division of the mass by 1000."
    return replace(cases, theirs={**cases.theirs, "total_mass": _divided(theirs, 1e-3)}, notes=[*cases.notes, note])


def _divided(column: Column, by: float) -> ArrayColumn:
    return ArrayColumn(column.values / by, column.slack / by, column.digits)
