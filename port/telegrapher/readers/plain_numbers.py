"""The fast path for a table whose rows hold nothing but plain numbers.

The header is found as for any file. If any row has something unusual in it, the whole table is left to the general
reader in ``table``, which gives the same numbers or names the fault.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..base.inputs import Array
from .digits import Piece
from .text import TO_THE_END, Lines, spans

_NUMERALS = b"0123456789+-.eE"


@dataclass(frozen=True)
class Block:
    """Consecutive rows of plain numbers, with the bytes that they were parsed from."""

    values: list[Array]
    """Each column, read-only."""
    data: bytes
    spans: list[slice]
    separator: str

    def pieces(self, column: int) -> Iterator[Piece]:
        """The text of a column's numbers, in the form that ``digits.count`` takes."""
        step = 2 * len(self.values)
        for span in self.spans:
            text = np.frombuffer(b"\n" + self.data[span] + b"\n", np.uint8)
            is_numeral = (text > ord(" ")) & (text != ord(self.separator or " "))
            edges = np.flatnonzero(is_numeral[1:] != is_numeral[:-1])
            yield text, edges[2 * column :: step] + 1, edges[2 * column + 1 :: step] + 1

    def cells(self, column: int) -> Iterator[str]:
        for span in self.spans:
            text = self.data[span].decode().replace(self.separator or " ", " ")
            yield from text.split()[column :: len(self.values)]


def read(lines: Lines, first: int, width: int) -> Block | None:
    """The rows from line ``first`` to the last that is wanted, if each is ``width`` finite numbers and nothing else."""
    data, start = lines.data, lines.offset(first)
    end = len(data) if lines.last == TO_THE_END else lines.offset(lines.last + 1)
    if start is None or end is None:
        return None
    tail = data[max(start, end - 1000) : end]
    end -= len(tail) - len(tail.rstrip(b"\r\n"))
    parts = list(spans(data, start, end))
    size = data.count(b"\n", start, end) + 1
    if 2 * size * width > end - start + 1:  # There is no room for so many numbers.
        return None
    values, done = [np.empty(size) for _ in range(width)], 0
    for part in parts:
        rows = _numbers(data[part], lines.separator, width)
        if rows is None:
            return None
        for column, found in zip(values, rows.T, strict=True):
            column[done : done + len(rows)] = found
        done += len(rows)
    for column in values:
        column.flags.writeable = False
    return Block(values, data, parts, lines.separator) if done == size else None


def _numbers(text: bytes, separator: str, width: int) -> Array | None:
    """Parse whole lines into an array of ``width`` columns, or give None if they are not all plain finite numbers."""
    others = text.translate(None, _NUMERALS + b" \n" + separator.encode())
    if others and len(others) != text.count(b"\r\n"):
        return None
    if text.isspace():
        return None
    try:
        rows = np.loadtxt(text.decode().splitlines(), delimiter=separator.strip(" ") or None, comments=None, ndmin=2)
    except ValueError:
        return None
    return rows if rows.shape[1] == width and np.isfinite(rows).all() else None
