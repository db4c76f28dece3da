"""From a file to rows of text cells: encodings, line ends and separators."""

import codecs
import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ..base.errors import InputError
from ..base.files import PathLike
from ..base.reservations import check_input
from . import workbook
from .cells import Row, is_value, trimmed
from .limits import MOST_BYTES, MOST_ROWS, SAMPLE

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ("cp1252", "cp1253", "cp437", "mac_roman", "cp932")
# Between spaces, a cell may be quoted, or a date with its time, or a name with its unit in brackets.
_SPACED = (
    r'"[^"]*"|\d+[-/.]\d+[-/.]\d+ +\d+:\S+(?: [AP]M)?|(?:\([^)]{0,40}\)|\[[^]]{0,40}\]|\S)+(?: +[(\[][^])]{0,40}[])])?'
)


class Grid(NamedTuple):
    """A file as text cells, before anything is made of them."""

    rows: Iterable[Row]
    """Those that are not blank, titles and comments among them. They can be gone through once."""
    separator: str
    """``xlsx`` for a workbook, and empty for a single column."""


def read_bytes(path: PathLike) -> bytes:
    check_input(path)
    try:
        with Path(path).open("rb") as file:
            size = Path(path).stat().st_size
            data = b"" if size > MOST_BYTES else file.read(size + 1 if size else MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if max(size, len(data)) > MOST_BYTES:
        raise InputError(f"{path} is over the limit of {MOST_BYTES // 10**6} MB")
    return data


def decode(data: bytes, path: PathLike) -> str:
    """Text with \\n for every line end."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 3:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding not in (None, "utf-8-sig"):
            raise InputError(f"{path} is not valid {encoding} text: it may be cut short, or not be text") from None
        text = "\n".join(map(_from_code_page, data.removeprefix(codecs.BOM_UTF8).splitlines()))
    text = text.rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(f"{path} is not a text file; if it is a workbook, save it as xlsx or CSV")
    return re.sub(r"\r+\n|[\r\x85\u2028\u2029]", "\n", text).replace("\ufeff", "")


def _from_code_page(line: bytes) -> str:
    """A file does not name its code page. Take the one that shows the signs of units, which are all that
    matter here; a wrong choice can only make a unit unknown."""
    if line.isascii():
        return line.decode()
    readings = (line.decode(page, errors="replace") for page in _CODE_PAGES)
    return max(readings, key=lambda text: len(re.findall(r"[µμ][a-zA-ZΩ]|[Ω°](?![a-z])", text)))


def rows(path: PathLike, sheet: str | int | None = None) -> Grid:
    """A file's cells. ``sheet`` is the name of a workbook's sheet, or its number from 1."""
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        return Grid(workbook.rows(data, path, sheet), "xlsx")
    if sheet is not None:
        raise InputError(f"{path} is not an xlsx workbook, so it has no sheet {sheet!r}: leave that out (--sheet)")
    text = decode(data, path)
    if text.count("\n") > MOST_ROWS + SAMPLE:
        raise InputError(f"{path} has over {MOST_ROWS:,} rows, which is the limit")
    lines = text.split("\n")
    sample = list(islice((line[:10_000] for line in lines if line.strip()), SAMPLE))

    def digits_read(separator: str) -> int:
        found = (list(filter(is_value, cells)) for _, cells in _split(sample, separator, path, strict=False))
        return sum(len(re.findall(r"\d", "".join(values))) for values in found if len(values) > bool(separator))

    present = [mark for mark in "\t;,| " if any(mark in line for line in sample)]
    separator = max([*present, ""], key=digits_read)
    return Grid(_split(lines, separator, path), separator)


def _split(lines: Iterable[str], separator: str, path: PathLike, strict: bool = True) -> Iterator[Row]:
    numbered = enumerate(lines, start=1)
    for number, line in numbered:
        if separator == " ":
            cells = [cell.strip('"') for cell in re.findall(_SPACED, line)]
        elif '"' not in line:
            cells = line.split(separator) if separator else [line]
        else:
            # A quoted cell may hold line breaks, as a spreadsheet's headings often do.
            for _ in range(10 * strict):
                if line.count('"') % 2 == 0 or not re.search(rf'(^|{re.escape(separator)})"[^"]*$', line):
                    break
                line += " " + next(numbered, (0, '"'))[1]
            try:
                cells = next(csv.reader([line], delimiter=separator or "\x1f", skipinitialspace=True))
            except csv.Error as error:
                raise InputError(f"{path}, line {number}: {error}") from None
        if cells := trimmed(cells):
            yield number, cells
