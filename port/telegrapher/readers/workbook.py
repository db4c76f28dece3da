"""Reading a sheet of an xlsx workbook into rows of text cells, with the saved result of each formula.

The XML (ECMA-376, part 1) is read here, and openpyxl is asked only what a number's format means. Its own loader is not
used, since it shows a formula or its result but never both, and warns of styles and extensions, which hold no data.
"""

import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse

from ..base.errors import InputError, argument, warn
from ..base.inputs import PathLike
from .cells import SAMPLE, Row, is_value, trimmed

MOST_UNPACKED = 1_000_000_000  # bytes. A workbook is a zip archive.


class _Cell(NamedTuple):
    text: str | None
    """None if no value is saved."""
    is_formula: bool
    place: str


def rows(data: bytes, path: PathLike, sheet: str | int | None) -> Iterator[Row]:
    """The rows that are not blank, of the sheet asked for or else of the first visible one that holds a table."""
    try:
        book = _Book(data, path)
        yield from book.checked_rows(book.first_table() if sheet is None else book.named(sheet))
    except (InputError, Warning):
        raise
    except Exception as error:  # The zip and XML readers raise whatever the damage happens to cause.
        raise InputError(f"{path} is not a readable .xlsx workbook ({error}): save it as CSV or xlsx") from None


class _Book:
    """An open workbook, with its sheets, its shared strings and its number formats."""

    def __init__(self, data: bytes, path: PathLike) -> None:
        import zipfile

        from openpyxl.styles.numbers import BUILTIN_FORMATS

        self._path, self._archive = path, zipfile.ZipFile(io.BytesIO(data))
        if sum(entry.file_size for entry in self._archive.infolist()) > MOST_UNPACKED:
            raise InputError(f"{path} unpacks to over {MOST_UNPACKED // 10**6} MB, which is the limit")
        book, styles = self._part("workbook.xml"), self._part("styles.xml")
        targets = {link.get("Id"): link.attrib["Target"] for link in self._part("workbook.xml.rels")}
        self._sheets: dict[str, str] = {}
        self._hidden = set()
        for sheet in book.findall("{*}sheets/{*}sheet"):
            target = next(targets[value] for name, value in sheet.items() if name.endswith("}id"))
            if "chartsheet" not in target:
                self._sheets[sheet.attrib["name"]] = target[1:] if target[0] == "/" else f"xl/{target}"
            if sheet.get("state", "visible") != "visible":
                self._hidden.add(sheet.attrib["name"])
        if not self._sheets:
            raise ValueError("it has no sheets")
        # A library that writes formulas without evaluating them sets this flag, and may store 0 for every result.
        self._never_calculated = any(one.get("fullCalcOnLoad") in ("1", "true") for one in book)
        self._strings = [_words(item) for item in self._part("sharedStrings.xml")]
        own = {int(one.attrib["numFmtId"]): one.get("formatCode") for one in styles.findall("{*}numFmts/*")}
        codes = (int(style.get("numFmtId", 0)) for style in styles.findall("{*}cellXfs/*"))
        self._formats = {str(at): own.get(code) or BUILTIN_FORMATS.get(code, "") for at, code in enumerate(codes)}

    def _part(self, name: str) -> Element:
        found = [entry for entry in self._archive.namelist() if entry.lower().endswith(f"/{name.lower()}")]
        return fromstring(self._archive.read(found[0])) if found else Element("absent")

    def named(self, wanted: str | int) -> str:
        """A sheet by its name, in any letter case, or else by its number from 1."""
        by_name = [name for name in self._sheets if name.strip().casefold() == str(wanted).strip().casefold()]
        by_number = [name for number, name in enumerate(self._sheets, start=1) if str(number) == str(wanted)]
        found = by_number if isinstance(wanted, int) else by_name or by_number
        if not found:
            raise InputError(f"{self._path} has no sheet {wanted!r}; it has {self._listed(list(self._sheets))}")
        return found[0]

    def first_table(self) -> str:
        """The first visible sheet with two numbers in a row, or else with any. A warning names the others."""
        widths = {name: max(map(_count_numbers, islice(self._rows(name), SAMPLE)), default=0) for name in self._sheets}
        filled = [name for name in self._sheets if widths[name]]
        visible = [name for name in filled if name not in self._hidden]
        if not filled:
            raise InputError(f"{self._path} has no rows of numbers")
        if not visible:
            advice = f"to read {self._listed(filled)}, add {argument('sheet', filled[0])}"
            raise InputError(f"{self._path} has no numbers on a visible sheet: {advice}")
        chosen = next((name for name in visible if widths[name] > 1), visible[0])
        if others := [name for name in filled if name != chosen]:
            unread = f"and not {self._listed(others)}: to read another, add {argument('sheet', others[0])}"
            warn(f"{self._path}: the sheet {chosen!r} is read, {unread}", UserWarning)
        return chosen

    def checked_rows(self, name: str) -> Iterator[Row]:
        """A sheet's rows. A formula with no saved result is an error, since it would pass for an empty cell."""

        def unsaved(number: int, cell: _Cell, fault: str = "") -> InputError:
            return InputError(
                f"{self._path}, sheet {name!r}, line {number}: the formula in {cell.place} has no saved value{fault}: "
                "open the workbook in a spreadsheet program, recalculate it and save it"
            )

        first_zero, any_result = None, False
        for number, cells in self._rows(name):
            for cell in (cell for cell in cells if cell.is_formula):
                if cell.text is None:
                    raise unsaved(number, cell)
                if cell.text in ("0", "0.0", "0%"):
                    first_zero = first_zero or (number, cell)
                else:
                    any_result = True
            if texts := trimmed(cell.text or "" for cell in cells):
                yield number, texts
        if self._never_calculated and first_zero and not any_result:
            raise unsaved(*first_zero, " but the 0 that stands in for one")

    def _rows(self, name: str) -> Iterator[tuple[int, list[_Cell]]]:
        from openpyxl.utils import column_index_from_string

        number = 0
        for _, row in iterparse(self._archive.open(self._sheets[name])):
            if row.tag.endswith("}row"):
                number, cells = int(row.get("r", number + 1)), list[_Cell]()
                for cell in row:
                    if place := cell.get("r", ""):  # Empty cells are not stored.
                        column = column_index_from_string(place.rstrip("0123456789"))
                        cells += [_Cell(None, False, "")] * (column - 1 - len(cells))
                    cells.append(_Cell(self._text(cell), cell.find("{*}f") is not None, place or "this row"))
                row.clear()
                yield number, cells

    def _text(self, cell: Element) -> str | None:
        """A cell at full precision. One that is shown as 30% holds 0.3, and is returned as "30%"."""
        from openpyxl.styles.numbers import is_date_format
        from openpyxl.utils.datetime import from_excel

        kind, saved = cell.get("t", "n"), cell.findtext("{*}v") or ""
        if kind == "inlineStr":
            return "".join(map(_words, cell))
        if not saved:
            return "" if kind == "str" else None
        if kind != "n":
            return self._strings[int(saved)] if kind == "s" else str(saved == "1") if kind == "b" else saved
        form = self._formats.get(cell.get("s", "0"), "")
        if "%" in re.sub(r'"[^"]*"|\\.', "", form):
            return f"{100 * float(saved):.15g}%"
        if is_date_format(form) and 0 <= float(saved) < 2e6:  # days from 1900
            return str(from_excel(float(saved)))
        return saved if saved.lstrip("-").isdecimal() else repr(float(saved))

    def _listed(self, names: list[str]) -> str:
        return ", ".join(f"{name!r} (hidden)" if name in self._hidden else repr(name) for name in names)


def _words(item: Element) -> str:
    """The text of a string element, which may be split into several runs with different fonts."""
    return "".join(run.text or "" for run in item.findall("{*}t") + item.findall("{*}r/{*}t")).replace("\n", " ")


def _count_numbers(row: tuple[int, list[_Cell]]) -> int:
    return sum(cell.is_formula or is_value((cell.text or "").strip()) for cell in row[1])
