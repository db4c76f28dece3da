"""Finding the titles and the settings, such as "Sample Interval, 1e-4", above, beside or under a table."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from ..base.errors import InputError
from ..base.units import parse
from . import headings
from .cells import is_value
from .headings import Heading
from .table import Table


class _Entry(NamedTuple):
    """A setting's label, with the cells to its right and the cell under it, either of which may hold its value."""

    label: str
    at: int
    """The label's column."""
    after: list[str]
    under: str


def quantity(table: Table, label: str, si: str, bare_unit: str = "") -> float | None:
    """The value in SI of the last setting whose label matches the pattern ``label``, or None if there is none.

    ``bare_unit`` applies if neither the value nor the label has a unit.
    """
    for entry in reversed(list(_entries(table, label))):
        for written in [*entry.after[:1], entry.under]:
            text = re.sub(r"Sa?/s(ec)?$|(?i:sps|samples?/s(ec)?)$", "Hz", _without_channel(written))
            if re.fullmatch(r".*[\d.]", text):  # The unit may be in the name, or in a cell of its own.
                stated = map(headings.parse, [entry.label, *entry.after[1:2]])
                text += next(filter(None, (one.unit_of(si) for one in stated)), bare_unit)
            with suppress(InputError):  # A value that cannot be parsed, such as 50/60Hz, is skipped.
                return parse(text, si)
    return None


def of_column(table: Table, label: str, column: int, among: list[int]) -> str:
    """The text of the setting ``label`` for ``column``, which is one of the columns ``among``, or an empty string.

    Each column may have its own copy of the settings, or its own cell in a shared row.
    """
    entries = [entry for entry in _entries(table, label) if entry.after]
    if len(entries) == len(among) > 1:
        return _without_channel(entries[among.index(column)].after[0])
    for _, at, after, _ in entries[:1]:
        values = [_without_channel(word) for cell in after for word in re.split(r"\s+(?=\w+:)", cell)]
        if len(values) == len(among):
            return values[among.index(column)]
        is_in_line = len(values) > 1 < len(among) and at < column <= at + len(values)
        return values[column - at - 1] if is_in_line else values[0] if 1 in (len(values), len(among)) else ""
    return ""


def titles(table: Table) -> list[Heading]:
    """The lines of words around the table, the last first. One with a number in or under it is a setting instead."""
    number = re.compile(r"(?<!at )(?<![\w(.])\d")
    rows = pairwise([*table.remarks, []])
    worded = [" ".join(row) for row, below in rows if not (below and is_value(below[0]))]
    return [headings.parse(text) for text in reversed(worded) if not number.search(text)]


def _entries(table: Table, label: str) -> Iterator[_Entry]:
    """Each setting whose label matches the pattern ``label``."""
    named = rf"((?:{label})(?:\s*[(\[][^])]*[])]|_\w{{1,3}})?)"
    setting = re.compile(rf"(?i)[#%!*/;\s]*{named}\s*(?:[:=,;\t][:=,;\s]*(?P<value>.*?)[,;]*)?")
    beside = [row[: table.body[0]] for row in table.first_rows]
    after_the_data = [row for row in table.remarks if row not in table.preamble]
    for row, below in pairwise([*table.preamble, *beside, *after_the_data, []]):
        spaced = re.sub(r"(?i)(?<![:=]) (?=[-+.\d])|(?:(?<=unit)|(?<=units)) (?=\S+$)", ":", " ".join(row), count=1)
        # The name is one cell or, where only spaces part the cells, several. The reading with the longer name wins.
        readings = [
            [(cells, at, match) for at, cell in enumerate(cells) if (match := setting.fullmatch(cell))]
            for cells in (row, [spaced])
        ]
        for cells, at, match in max(readings, key=lambda found: max((len(one[2][1]) for one in found), default=0)):
            after = [match["value"]] if match["value"] else [c for c in cells[at + 1 :] if c not in ("=", ":")]
            yield _Entry(match[1], at, after[: after.index("")] if "" in after else after, "".join(below[at : at + 1]))


def _without_channel(value: str) -> str:
    """A setting's value without the channel's name, so that ``CH1:1e-6 CH2:1e-6`` gives ``1e-6``."""
    found = re.match(r"[A-Za-z]+\d*:\s*(\S+)", value)
    return found[1] if found else value.strip()
