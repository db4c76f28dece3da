"""A user's table, stored by columns and converted to SI on request. Each error names the file, line and cause."""

import re
from array import array
from collections.abc import Callable, Iterator, Mapping
from itertools import chain, islice, zip_longest

import numpy as np

from ..base.errors import InputError, argument, warn
from ..base.inputs import Array, PathLike
from ..base.units import conversion
from . import cells as cell
from . import headings, layout, plain_numbers, read_as, text
from .digits import Numbers, pieces_of

MOST_COLUMNS = 1000
LONGEST_HEADING = 1000  # characters
_CHUNK = 20_000  # rows that are stored at a time
_BESIDE = 50  # rows of data that may have settings beside them


class Interrupted(InputError):
    """The error for a line of words between two runs of data, which may be two traces saved one under the other."""


class Table:
    """A table's header and cells.

    ``headings`` is empty if the file has none, and ``body`` lists the columns that hold values.
    ``sheet``, ``lines`` and ``data`` are as for ``text.rows``. A caller that has read the cells with that, and perhaps
    rearranged them, passes them as ``grid``.
    """

    def __init__(
        self,
        path: PathLike,
        sheet: str | int | None = None,
        *,
        lines: text.LineRange = None,
        data: bytes | None = None,
        grid: text.Grid | None = None,
    ) -> None:
        sample, grid = text.peek(grid or text.rows(path, sheet, lines, data))
        self.path, self.across, self._separator = path, grid.across, grid.separator
        for number, row in sample:
            if len(row) > MOST_COLUMNS:
                raise InputError(f"{path}, line {number}: {len(row):,} columns is over the limit of {MOST_COLUMNS}")
        found = layout.find(sample, self._separator, grid.first_line)
        if found is None:
            where = " in the lines that were given" if grid.first_line else ""
            where += ", but for its comments" if sample and layout.is_comment(sample[-1][1]) else ""
            where += f": line {sample[-1][0]} is {' '.join(sample[-1][1])[:80]!r}" if sample else ""
            raise InputError(f"{path} has no rows of numbers{where}" if sample else f"{path} is empty")
        self.body, self.headings = found.body, found.headings
        if len(longest := max(self.headings, key=len, default="")) > LONGEST_HEADING:
            limit = f"has {len(longest):,} characters, which is over the limit of {LONGEST_HEADING}"
            raise InputError(f"{path}, line {sample[found.top][0]}: the heading that begins {longest[:30]!r} {limit}")
        self.preamble = [row for _, row in sample[: found.start]]
        self.remarks = self.preamble[: found.top]
        """The rows above the header, and then any words that end the file."""
        self.first_rows = [row for _, row in sample[found.start :][:_BESIDE]]
        self.header_line = sample[found.top][0]
        self.width = max(len(self.headings), self.body[-1] + 1)
        self._last = self.width if grid.first_line else len(self.headings) or self.width
        self.width += any(map(headings.is_only_a_unit, self.first_rows[0][self.width :][:1]))
        self.lines = array("q")
        self.notes = ["its rows run across the page, and are counted as columns"] if grid.across else []
        """Remarks that are added to the printed account of how the table was read."""
        self._columns: list[list[str]] = [[] for _ in range(self.width)]

        above = sample[found.top if self.headings else 0 : found.start]
        comments = [(line, row) for line, row in above if line >= grid.first_line and layout.is_comment(row)]
        self._block = self._plain_block(grid, sample[found.start][0])
        filled = (row[at] for _, row in sample[found.start :] for at in self.body if at < len(row))
        self._marks = {"."} if self._block or self._separator == "xlsx" else cell.decimal_marks(filled)
        if not self._block:
            self._store(self._records(islice(grid.rows, found.start, None), comments))
        if len(self.lines) > text.MOST_ROWS:
            raise InputError(f"{path} has over {text.MOST_ROWS:,} rows, which is the limit")
        mention_commented(path, comments, self.body, self._separator)
        self.body = sorted({*self.body, *filter(self._is_sparse, range(len(self.headings)))})

    def _plain_block(self, grid: text.Grid, first: int) -> plain_numbers.Block | None:
        """All the data by the fast path, or None if any row is more than plain numbers."""
        may_recur = any(all(re.fullmatch(r"[-+.\deE]+", text) for text in row) for row in self.preamble[-2:])
        if grid.source is None or may_recur or self._last != self.width:
            return None
        if block := plain_numbers.read(grid.source, first, self.width):
            self.lines.frombytes(np.arange(first, first + block.values[0].size, dtype=np.int64).tobytes())
        return block

    def _store(self, records: Iterator[list[str]]) -> None:
        """Store each column as a few long strings, since a string for each cell would take ten times the memory."""
        while len(self.lines) <= text.MOST_ROWS and (chunk := list(islice(records, _CHUNK))):
            blank = [("",) * len(chunk)] * self.width
            for kept, column in zip(self._columns, chain(zip_longest(*chunk, fillvalue=""), blank), strict=False):
                kept.append("\0".join(column))

    def _is_sparse(self, column: int) -> bool:
        """Whether a column has a heading and some values, but too few for ``layout.find`` to have counted it."""
        name = self.headings[column]
        if column in self.body or not name or cell.is_value(name):
            return False
        filled = list(islice(filter(None, self.cells(column)), cell.SAMPLE))
        values = sum(map(cell.is_value, filled))
        return values > 0 and values >= sum(any(map(str.isalpha, text)) and not cell.is_value(text) for text in filled)

    def _is_note(self, row: list[str]) -> bool:
        """Whether a row is words, such as a source or the rest of a log, and not data with a fault in it."""
        if cell.is_value(row[0]) or layout.is_damaged(row[0]) or not re.search(r"[^\W\d]{2}", " ".join(row[:3])):
            return False
        is_worded = not any(map(cell.is_value, row if self.body[0] else row[:2])) or bool(re.search(": |=", row[0]))
        return is_worded and (len(row) < len(self.body) or self._separator == " ")

    def _records(self, rows: Iterator[cell.Row], comments: list[cell.Row]) -> Iterator[list[str]]:
        """The rows of data. Comments are added to ``comments``."""
        repeated = self.preamble[-2:]  # A program may print its header again for each block.
        note = None  # Words may end the file, but not stand among the data.
        has_strays = False
        for number, row in rows:
            if layout.is_comment(row):
                comments.append((number, row))
                continue
            if row in repeated:
                continue
            if self.lines and not row[0][:1].isdigit() and self._is_note(row):
                note = note or (number, " ".join(row))
                self.remarks += [row] if len(self.remarks) < cell.SAMPLE else []
                continue
            if note:
                advice = f"if it is a remark, begin it with #; {self.either_side(len(self), number)}"
                raise Interrupted(f"{self.path}, line {note[0]}: {note[1][:60]!r} stands among the data: {advice}")
            if len(row) > self._last and row[self._last - 1] and cell.is_value(row[self._last]):
                hint = ": a number with a comma in it needs quotes" if self._separator == "," else ""
                raise InputError(f"{self.path}, line {number}: more values than the {self._last} columns{hint}")
            if len(row) > self.width and not has_strays and any(map(cell.is_value, row[self.width :])):
                has_strays = True
                stray = f"the numbers to the right of column {self.width} have no heading, and are not read"
                warn(f"{self.path}, line {number}: {stray}", UserWarning)
            self.lines.append(number)
            yield row[: self.width]

    def __len__(self) -> int:
        return len(self.lines)

    def heading(self, column: int) -> str:
        return self.headings[column] if column < len(self.headings) else ""

    def label(self, column: int) -> str:
        return self.heading(column) or f"column {column + 1}"

    def error(self, row: int, cause: str, column: int = 0) -> InputError:
        """An error that names the line of a row. If the table was transposed, the line is that of ``column``."""
        return InputError(f"{self.path}, line {self.across[column] if self.across else self.lines[row]}: {cause}")

    def either_side(self, row: int, resumed: int = 0) -> str:
        """Advice on how to read only the rows above this one, or only those from it on, or from line ``resumed``."""
        above = [f"{self.lines[0]}:{self.lines[row - 1]}"] if row else []
        ways = (argument("lines", lines) for lines in (*above, f"{resumed or self.lines[row]}:"))
        return f"to read one part of the file, add {' or '.join(ways)}"

    def report(self, taken: Mapping[str, tuple[int, str]], rows: int = 0) -> None:
        """Say how the table was read. ``taken`` has each quantity's column and unit; ``rows`` were used, or all."""
        columns = [read_as.Taken(name, at + 1, self.heading(at), unit) for name, (at, unit) in taken.items()]
        columns.sort(key=lambda column: column.column)
        unread = sorted({at + 1 for at in self.body} - {column.column for column in columns})
        ends = (self.across or self.lines)[0], (self.across or self.lines)[-1]
        read_as.tell(read_as.ReadAs(str(self.path), rows or len(self), ends, columns, unread, self.notes))

    def respell(self, column: int, spelling: Callable[[str], str]) -> None:
        """Replace each cell of a column by ``spelling(cell)``. This does nothing to a table of plain numbers."""
        if not self._block:
            self._columns[column] = ["\0".join(map(spelling, self.cells(column)))]

    def leave_out(self, rows: set[int]) -> None:
        """Forget these rows. A table of plain numbers has no blank cells, and so never needs it."""
        self._columns = [
            ["\0".join(text for row, text in enumerate(self.cells(at)) if row not in rows)] for at in range(self.width)
        ]
        self.lines = array("q", (line for row, line in enumerate(self.lines) if row not in rows))

    def rough(self, column: int) -> Array:
        """A column's first numbers without their units, for judging what it holds. Any other cell gives NaN."""
        cells = islice(self._block.cells(column) if self._block else self.cells(column), cell.SAMPLE)
        return np.array([cell.roughly(written, max(self._marks, default="."))[0] for written in cells])

    def blanks(self, column: int) -> list[int]:
        """The rows in which a column is empty."""
        return [] if self._block else [row for row, written in enumerate(self.cells(column)) if not written]

    def first(self, column: int) -> str:
        """A column's first cell."""
        return next(self._block.cells(column)) if self._block else self._columns[column][0].partition("\0")[0]

    def cells(self, column: int) -> list[str]:
        return list(self._block.cells(column)) if self._block else "\0".join(self._columns[column]).split("\0")

    def _written(self, column: int, unit: str, si: str, blanks: bool = False) -> tuple[list[str], Array, Array]:
        """A column's numbers as Python would write them, and the factor and offset that take each to SI.

        With ``blanks``, a cell that is empty or holds a mark such as NaN gives ``nan``, and an infinity is allowed.
        """
        factor, offset = self._conversion(column, unit, si)
        cells = self.cells(column)
        joined = "\0".join(cells)
        mark = self._decimal_mark(column, cells, joined)
        if mark == "." and not re.search(r"[^-+.0-9eE\0]", joined):
            try:
                if np.isfinite(np.array(cells, float)).all():
                    return cells, factor, offset
            except ValueError:
                pass  # The loop below finds the line.

        factors, offsets = np.full(len(cells), factor), np.full(len(cells), offset)
        own_units: dict[bool, int] = {}  # the first row whose cell has a unit (True), and the first with none (False)
        for row, written in enumerate(cells):
            if blanks and (not written or layout.is_damaged(written)):
                cells[row] = written if "inf" in written.lower() else "nan"
                continue
            number, own_unit = cell.plain(written, mark) or ("", "")
            if not (number and np.isfinite(float(number))):
                fault = f"{written[:40]!r}, which is not a finite number" if written else "empty"
                is_words = written[:1].isalpha() and not (self.across or layout.is_damaged(written))
                advice = f"; {self.either_side(row, self.lines[row] + 1)}" if is_words else ""
                raise self.error(row, f"{self.label(column)} is {fault}{advice}", column)
            cells[row] = number
            own_units.setdefault(bool(own_unit), row)
            if own_unit:
                try:
                    factors[row], offsets[row] = conversion(headings.of_unit(own_unit).unit or own_unit, si)
                except InputError as error:
                    raise self.error(row, f"{self.label(column)} is {written!r}: {error}", column) from None
        if len(own_units) > 1 and not unit:
            bare = own_units[False]
            cause = f"{self.label(column)} is {cells[bare]} with no unit, where other rows have one"
            raise self.error(bare, cause, column)
        return cells, factors, offsets

    def column(self, column: int, unit: str, si: str, blanks: bool = False) -> Numbers:
        """A column in SI. ``unit`` applies to cells with none, and is empty for SI. See ``_written`` for ``blanks``."""
        if block := self._block:
            factor, offset = self._conversion(column, unit, si)
            values = block.values[column] if factor == 1 and not offset else block.values[column] * factor + offset
            return Numbers(values, factor, bool(unit), lambda: block.pieces(column))
        cells, factor, offset = self._written(column, unit, si, blanks)
        values, has_unit = np.array(cells, float) * factor + offset, bool(unit) or factor.ndim > 0
        # The cells are written again if their digits are wanted, since keeping them would take far more memory.
        return Numbers(values, factor, has_unit, lambda: pieces_of(self._written(column, unit, si, blanks)[0]))

    def _conversion(self, column: int, unit: str, si: str) -> tuple[Array, Array]:
        try:
            factor, offset = conversion(unit, si) if unit else (1.0, 0.0)
        except InputError as error:
            raise InputError(f"{self.path}, line {self.header_line}, {self.label(column)!r}: {error}") from None
        return np.array(factor), np.array(offset)

    def _decimal_mark(self, column: int, cells: list[str], joined: str) -> str:
        """A column's decimal mark, by its own cells or else the file's. If neither shows it, 1,000 is an error."""
        if "," not in joined and ("," not in self._marks or "." not in joined):
            return "."
        marks = cell.decimal_marks(cells) or self._marks or ({"."} if self._separator == "," else set())
        if len(marks) == 1 and not (marks == {","} and all(re.fullmatch(r"-?[1-9]\d*\.\d{3}", c) for c in cells)):
            return next(iter(marks))
        row = next(at for at, written in enumerate(cells) if ("," if "," in joined else ".") in written)
        fix = "write the column with one decimal mark and no thousands separator"
        raise self.error(row, f"{self.label(column)} is {cells[row]!r}, whose mark may be decimal or thousands: {fix}")

    def seconds(self, column: int) -> Array:
        """A column of time stamps, as seconds from the first."""
        seconds = []
        for row, written in enumerate(self.cells(column)):
            seconds.append(cell.seconds_of_day(written))
            if seconds[-1] is None:
                raise self.error(row, f"{self.label(column)} is {written[:40]!r}, which is not a time stamp")
        elapsed = np.unwrap(np.array(seconds, float), period=86400.0)  # through midnight
        return elapsed - elapsed[0]


def mention_commented(path: PathLike, comments: list[cell.Row], body: list[int], separator: str) -> None:
    """Warn of comments that are full rows of data, since a first cell may only happen to begin with # or *."""
    bare = ((line, layout.uncommented(row, separator)) for line, row in comments)
    full = [line for line, row in bare if len(row) > body[-1] and all(cell.is_point(row[at]) for at in body)]
    if full:
        others = f", and so are {len(full) - 1:,} more" if len(full) > 1 else ""
        left_out = f"this full row begins with the mark of a comment, so it is left out{others}"
        warn(f"{path}, line {full[0]}: {left_out}; to have it read, remove the mark", UserWarning)
