"""A table as a program prints it: with complex numbers, fields that overflowed, or names before its rows."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, pairwise

import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array, PathLike
from . import layout, printed_text, text
from .cells import Row, is_value, plain
from .digits import Numbers, pieces_of
from .table import Table

_HEAD = 1000  # lines. If these need no tidying, the file is read as it is, which is far faster.
_OVERFLOW = re.compile(r"-?\*{2,}|#{3,}")  # Fortran's mark for a number that is too wide, and a spreadsheet's


class PrintedTable(Table):
    """A table from a program's output. A complex column's cells hold its real parts, and ``imaginary`` has the rest."""

    def __init__(
        self,
        path: PathLike,
        sheet: str | int | None = None,
        *,
        lines: text.LineRange = None,
        data: bytes | None = None,
        grid: text.Grid | None = None,
    ) -> None:
        self._imaginary: dict[int, dict[int, str]] = defaultdict(dict)  # by column, and then by line
        self.has_row_names = False
        self.short_header: Row | None = None
        """A header that was set aside because it has fewer names than there are columns."""
        grid = grid or _tidied_grid(path, sheet, lines, text.read_bytes(path) if data is None else data)
        self.is_spaced = grid.separator in (" ", "")
        """Whether only spaces separate the cells, so that an empty cell cannot be seen."""
        sample, grid = text.peek(grid._replace(rows=self._real_parts(grid.rows)))
        if found := layout.find(sample, grid.separator, grid.first_line):
            rest = islice(grid.rows, len(sample), None)
            rows: Iterator[Row] = chain(self._with_header_fitted(sample, found, bool(grid.first_line)), rest)
            if self.is_spaced:
                rows = _with_overflows_apart(rows, max(len(found.headings) + self.has_row_names, found.body[-1] + 1))
            grid = grid._replace(rows=rows)
        super().__init__(path, grid=grid)
        if self.has_row_names:
            self.notes.append("column 1 holds the rows' names")

    def _real_parts(self, rows: Iterable[Row]) -> Iterator[Row]:
        """The rows with each complex number replaced by its real part. The imaginary part is kept aside."""
        for line, cells in rows:
            for at, cell in enumerate(cells):
                if cell[-1:] in tuple(")jimJI") and (parts := printed_text.complex_parts(cell)):
                    cells[at], self._imaginary[at][line] = parts
            yield line, cells

    def _with_header_fitted(self, sample: list[Row], found: layout.Layout, is_placed: bool) -> list[Row]:
        """The rows, after dealing with a header that has fewer names than the data have columns.

        If it is one short and the first column names the rows, as in R and pandas, that column gets an empty heading.
        Otherwise the header is moved to ``short_header``, unless the user gave the lines of data (``is_placed``).
        """
        names, rows = found.headings, [cells for _, cells in sample[found.start :] if any(map(is_value, cells))]
        if not (names and rows and len(rows[0]) > len(names) and is_value(rows[0][len(names)])):
            return sample
        if len(rows[0]) == len(names) + 1 and _are_row_names([cells[0] for cells in rows]):
            self.has_row_names = True
            header = sample[found.top][1]
            return [(line, ["", *names] if cells == header else cells) for line, cells in sample]
        if is_placed or not rows[0][len(names) - 1]:
            return sample
        self.short_header = sample[found.top][0], names
        return sample[found.start :]

    def is_complex(self, column: int) -> bool:
        """Whether any cell of a column is written as a complex number."""
        return bool(self._imaginary.get(column))

    def imaginary_cells(self, column: int) -> list[str]:
        """A column's imaginary parts as text. A real number's is 0, and a cell with no number has none."""
        parts = self._imaginary[column]
        cells = zip(self.lines, self.cells(column), strict=True)
        return [parts.get(line, "0" if is_value(real) else real) for line, real in cells]

    def imaginary(self, column: int, unit: str, si: str) -> Numbers:
        """A column's imaginary parts in SI, with NaN where there is no number."""
        factor, _ = self._conversion(column, unit, si)
        numbers = list(map(_as_python_writes, self.imaginary_cells(column)))
        return Numbers(np.array(numbers, float) * factor, factor, bool(unit), lambda: pieces_of(numbers))


def _as_python_writes(cell: str) -> str:
    if number := plain(cell, "."):
        return number[0]
    return cell if "inf" in cell.lower() else "nan"


def overflowed(cells: list[str]) -> Array:
    """A mask of the cells whose numbers were too wide for their format."""
    return np.array([bool(_OVERFLOW.fullmatch(cell)) for cell in cells])


def _with_overflows_apart(rows: Iterable[Row], width: int) -> Iterator[Row]:
    """Fields that overflow side by side make one run of asterisks, which would shift the later cells to the left.

    So in a short row, everything from the first asterisk to the last is taken as fields that overflowed.
    """
    for line, cells in rows:
        is_short = len(cells) < width and any(map(is_value, cells))
        if is_short and (stars := np.flatnonzero(overflowed(cells))).size:
            before, after = cells[: stars[0]], cells[stars[-1] + 1 :]
            yield line, [*before, *["***"] * (width - len(before) - len(after)), *after]
        else:
            yield line, cells


def _are_row_names(cells: list[str]) -> bool:
    """Whether a column holds words, or counts the rows from 0 or 1 as R and pandas do."""
    if not any(is_value(cell) or layout.is_damaged(cell) for cell in cells):
        return True
    is_count = len(cells) > 1 and cells[0] in ("0", "1") and all(cell.isdecimal() and len(cell) < 10 for cell in cells)
    return is_count and all(int(after) == int(before) + 1 for before, after in pairwise(cells))


def _tidied_grid(path: PathLike, sheet: str | int | None, lines: text.LineRange, data: bytes) -> text.Grid:
    """A file's cells, after the rules of ``printed_text``."""
    grid = text.rows(path, sheet, lines, data)
    if grid.source is None:
        return grid
    head = grid.source.head(_HEAD)
    with suppress(InputError):  # The first lines may end in the middle of a wrapped row.
        if _tidied(head, path) == head and not printed_text.assignments(head, path):
            return grid
    first, last = text.line_range(lines)
    written = text.decode(data, path).split("\n")[:last]
    above, wanted = written[: max(first - 1, 0)], written[max(first - 1, 0) :]
    tidied = _tidied([line * (not printed_text.is_numbers(line)) for line in above] + wanted, path)
    if rows := printed_text.assignments([""] * len(above) + tidied[len(above) :], path):
        return text.Grid(rows, ",")
    return text.rows(path, sheet, lines, "\n".join(tidied).encode())


def _tidied(lines: list[str], path: PathLike) -> list[str]:
    lines = printed_text.with_numbers_apart(printed_text.without_carriage_control(lines))
    return printed_text.unwrapped(printed_text.without_prompts(lines), path)
