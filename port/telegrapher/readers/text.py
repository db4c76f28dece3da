"""Reading a file into rows of text cells. This finds its encoding, its line ends and its separator."""

import codecs
import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, takewhile
from pathlib import Path
from typing import NamedTuple, TypeAlias

from ..base.atomic_write import check_input
from ..base.errors import InputError, argument
from ..base.inputs import PathLike
from . import workbook
from .cells import LOSS_UNIT, SAMPLE, Row, is_point, is_value, trimmed

MOST_BYTES = 500_000_000
MOST_ROWS = 5_000_000
TO_THE_END = 10**9  # stands for the last line, if the user gave none
WORKBOOK = b"PK\x03\x04"  # the first bytes of a zip archive, and so of an xlsx file

LineRange: TypeAlias = str | tuple[int | None, int | None] | None
"""Where the data are, as ``"9:409"`` or ``(9, 409)``. Both ends count."""

# The first bytes of formats that are refused, each with the rest of its error message
_REFUSED_FORMATS = {
    rb"(\s|[!#][^\n]*\n)*+CITIFILE": "a CITIfile, which is not read: save the sweep as Touchstone (.s1p or .s2p)",
    rb"\W*Title:.*\nPlotname:": "a SPICE raw file, which is not read: export the trace as text. In ngspice, load the "
    "file and give 'wrdata current.txt' and the trace's name; in LTspice, choose File, Export data as text",
}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SPAN = 500_000  # bytes that are worked on at a time
_CODE_PAGES = ("cp1252", "cp1253", "cp437", "mac_roman", "cp932")
# Between spaces, a cell may be quoted, a date with its time, a number with its unit, or a name with one in brackets.
_SPACED = re.compile(
    r'"[^"]*"|\d+[-/.]\d+[-/.]\d+ +\d+:\S+(?: [AP]M)?|[(\[][^])]{0,40}[])](?!\S)|'
    rf"\d[\d.,]* [kMG]?Hz(?!\S)|(?:(?<![A-Ya-y] )\d+|\d+[.,]\d+) {LOSS_UNIT}(?!\S)|"
    r"(?:\([^)]{0,40}\)|\[[^]]{0,40}\]|\S)+(?: [(\[][^])]{0,40}[])])?"
)


class Grid(NamedTuple):
    """A file's rows of text cells, before the header and the data have been found among them."""

    rows: Iterable[Row]
    """The rows that are not blank, with titles and comments. They can be iterated only once."""
    separator: str
    """``xlsx`` for a workbook, and empty for a single column."""
    first_line: int = 0
    """The first line of the data, if the user gave it, or else 0."""
    source: "Lines | None" = None
    """The file's text, for the fast path. It is None once the rows have been rearranged."""
    across: tuple[int, ...] = ()
    """If rows were turned into columns, the line that each column came from."""


def read_bytes(path: PathLike) -> bytes:
    """A file's content. One that cannot be read, or is over the size limit, is an ``InputError``."""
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
    """Decode a file, from Unicode or else from a code page, with \\n for every line end."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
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
    """Decode a line that is not UTF-8, by whichever code page gives the most signs of units, such as µ, Ω and °.

    A file does not name its code page, and only those signs matter here. A wrong choice only makes a unit unknown.
    """
    if line.isascii():
        return line.decode()
    readings = (line.decode(page, errors="replace") for page in _CODE_PAGES)
    return max(readings, key=lambda text: len(re.findall(r"[µμ][a-zA-ZΩ]|[Ω°](?![a-z])", text)))


def rows(path: PathLike, sheet: str | int | None = None, lines: LineRange = None, data: bytes | None = None) -> Grid:
    """A file's cells. ``sheet`` is a name, or a number from 1. ``data`` is the file's content, if it has been read."""
    data = read_bytes(path) if data is None else data
    first, last = line_range(lines)
    if data.startswith(WORKBOOK):
        return Grid(_within(workbook.rows(data, path, sheet), first, last), "xlsx", first)
    if sheet is not None:
        raise InputError(f"{path} is not an xlsx workbook, so it has no sheet {sheet!r}: leave out {argument('sheet')}")
    for signature, kind in _REFUSED_FORMATS.items():
        if lines is None and re.match(signature, data[:2000].replace(b"\0", b""), re.DOTALL):
            raise InputError(f"{path} is {kind}")
    source = Lines(data, path, first, last)
    return Grid(_within(source, first, last), source.separator, first, source)


def line_range(lines: LineRange) -> tuple[int, int]:
    """The first and last lines that are wanted. An end that is left open gives 0 or ``TO_THE_END``."""
    ends = lines if isinstance(lines, tuple | list) else [":" if lines is None else lines]
    written = ":".join("" if end is None else str(end) for end in ends)
    found = re.fullmatch(r" *([1-9][0-9]{0,8})? *: *([1-9][0-9]{0,8})? *", written)
    first, last = (int(found[1] or 0), int(found[2] or TO_THE_END)) if found else (1, 0)
    if first > last:
        example = argument("lines", "9:409")
        raise InputError(f"lines is {written!r:.40}: give the first line and the last, counted from 1, as in {example}")
    return first, last


def _within(rows: Iterable[Row], first: int, last: int) -> Iterator[Row]:
    """The rows up to line ``last``. Above line ``first`` only rows of numbers are dropped, to keep the header."""
    for number, cells in takewhile(lambda row: row[0] <= last, rows):
        if number >= first or not all(map(is_point, filter(None, cells))):
            yield number, cells


def peek(grid: Grid, count: int = SAMPLE) -> tuple[list[Row], Grid]:
    """The first rows, and a grid that still has them."""
    rest = iter(grid.rows)
    first = list(islice(rest, count))
    return first, grid._replace(rows=chain(first, rest))


def spans(data: bytes, start: int, end: int) -> Iterator[slice]:
    """Cut ``data[start:end]`` into slices of whole lines, each small enough to be copied cheaply."""
    while start < end:
        stop = data.find(b"\n", start + _SPAN, end) + 1 or end
        yield slice(start, stop)
        start = stop


class Lines:
    """The rows of a text file. Where it can be, the text is decoded only as far as it is read."""

    def __init__(self, data: bytes, path: PathLike, first: int = 0, last: int = TO_THE_END) -> None:
        self.data, self.first, self.last, self._path = data, first, last, path
        self._text = None if _is_utf8_by_parts(data) else decode(data, path)
        ends = max(data.count(b"\n"), data.count(b"\r")) if self._text is None else self._text.count("\n")
        if ends > MOST_ROWS + SAMPLE:
            raise InputError(f"{path} has over {MOST_ROWS:,} rows, which is the limit")
        wanted = islice(self._lines(), max(first - 1, 0), last)
        sample = list(islice((line[:10_000] for line in wanted if line.strip()), SAMPLE))
        self.separator = _separator(sample, path)

    def __iter__(self) -> Iterator[Row]:
        return _split(self._lines(), self.separator, self._path)

    def head(self, count: int) -> list[str]:
        """The first ``count`` lines of those that are wanted, after all the lines above those."""
        return list(islice(self._lines(), min(self.first + count, self.last)))

    def offset(self, line: int) -> int | None:
        """The byte offset at which a line begins, or None if counting the line feeds in the bytes cannot find it."""
        if self._text is not None:
            return None
        at = 0
        for _ in range(line - 1):
            at = self.data.find(b"\n", at) + 1
            if not at:  # The file ends sooner, or its lines end in some other way.
                return None
        if line == 1:
            return len(codecs.BOM_UTF8) if self.data.startswith(codecs.BOM_UTF8) else 0
        return at if decode(self.data[:at], self._path).count("\n") == line - 1 else None

    def _lines(self) -> Iterator[str]:
        parts = (decode(self.data[span], self._path) for span in spans(self.data, 0, len(self.data)))
        for part in parts if self._text is None else [self._text]:
            yield from part.removesuffix("\n").split("\n")


def _is_utf8_by_parts(data: bytes) -> bool:
    """Whether the data are valid UTF-8, so that each slice of whole lines can be decoded by itself."""
    if b"\0" in data:
        return False
    try:
        for span in spans(data, 0, len(data)):
            data[span].decode()
    except UnicodeDecodeError:
        return False
    return True


def _separator(sample: list[str], path: PathLike) -> str:
    """The separator that lets most digits be read. Spaces win only if they separate numbers, and not words."""

    def digits_read(separator: str) -> int:
        read = []
        for number, cells in _split(sample, separator, path, strict=False):
            points = list(filter(is_point, cells))
            if separator == " ":
                read += points if len(points) > max(1, len(cells) / 3) else []
            elif len(points) > 1:
                read += [cell for cell in cells if cell in points or not all(map(is_value, cell.split()))]
            elif not separator or sample[number - 1].endswith(separator):  # One number alone proves nothing.
                read += points
        joined = "".join(read)
        return sum(map(joined.count, "0123456789"))

    sample = sample[:100] + sample[100:][-200:]  # the header, and rows that are surely data
    present = [mark for mark in "\t;,| " if any(mark in line for line in sample)]
    return max([*present, ""], key=digits_read)


def spaced_cells(line: str) -> list[str]:
    """The cells of a line in which spaces separate them."""
    return [cell[0].strip('"') for cell in _SPACED.finditer(line)]


def _split(lines: Iterable[str], separator: str, path: PathLike, strict: bool = True) -> Iterator[Row]:
    """The cells of each line that is not blank. With ``strict``, a quoted cell may run on for up to ten more lines."""
    numbered = enumerate(lines, start=1)
    for number, line in numbered:
        if separator == " ":
            cells = spaced_cells(line)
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
