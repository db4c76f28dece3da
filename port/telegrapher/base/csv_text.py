"""Columns of numbers as the text of a CSV file."""

import csv
import io
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

ROWS_AT_ONCE = 10_000

_ASCII = str.maketrans(
    {"Ω": "ohm", "µ": "u", "°": "deg", "·": " ", "×": "x", "−": "-", "²": "2", "³": "3", ",": ""}
    | {"α": "alpha", "β": "beta", "δ": "delta", "ε": "eps", "λ": "lambda", "ρ": "rho"}
)


def heading(name: str, unit: str) -> str:
    """A column's heading, with its unit. Symbols are spelt in ASCII, since spreadsheets guess a CSV's encoding."""
    return (f"{name} ({unit})" if unit else name).translate(_ASCII)


def text_cell(text: str) -> str:
    """Text as a safe CSV cell. A spreadsheet would run one that begins like a formula, so that gets an apostrophe."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text


def csv_text(columns: Mapping[str, Any]) -> str:
    """Columns of real numbers, broadcast together, at full precision under one header row. NaN is an empty cell."""
    return "".join(csv_chunks(columns))


def csv_chunks(columns: Mapping[str, Any], header: bool = True) -> Iterator[str]:
    """``csv_text`` in pieces, so that a long table is never whole in memory."""
    if header:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerow(map(text_cell, columns))
        yield text.getvalue()
    arrays = np.broadcast_arrays(*columns.values())
    for start in range(0, arrays[0].size, ROWS_AT_ONCE):
        rows = np.column_stack([array.flat[start : start + ROWS_AT_ONCE] for array in arrays]).astype(float)
        yield "".join([",".join(map(repr, row)) + "\n" for row in rows.tolist()]).replace("nan", "")
