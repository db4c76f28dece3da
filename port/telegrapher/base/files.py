"""Writing files whole or not at all."""

import csv
import io
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from .errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]

ROWS_AT_ONCE = 10_000

_ASCII = str.maketrans(
    {"Ω": "ohm", "µ": "u", "°": "deg", "·": " ", "×": "x", "−": "-", "²": "2", "³": "3", ",": ""}
    | {"α": "alpha", "β": "beta", "δ": "delta", "ε": "eps", "λ": "lambda", "ρ": "rho"}
)


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        reason = "a file is in the way" if isinstance(error, FileExistsError | NotADirectoryError) else error.strerror
        raise InputError(f"cannot create the folder {folder}: {reason}") from None
    if not os.access(folder, os.W_OK | os.X_OK):
        raise InputError(f"cannot write in the folder {folder}: permission denied")


def write(path: PathLike, content: str | bytes | Iterable[str]) -> None:
    """Replace ``path`` in one step, so that a failure leaves what was there. Long text may come in pieces."""
    pieces = [content] if isinstance(content, str | bytes) else content
    target = Path(path)
    try:
        if target.exists() and not target.is_file():  # A device or a pipe is written to, never replaced.
            _pour(pieces, target)
            return
        target = target.resolve()
        draft = target.with_name(f".{os.urandom(8).hex()}.part")
        try:
            _pour(pieces, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def _pour(pieces: Iterable[str | bytes], path: Path) -> None:
    with path.open("wb") as file:
        for piece in pieces:
            file.write(piece.encode() if isinstance(piece, str) else piece)


def heading(name: str, unit: str) -> str:
    """In ASCII where it can be, since spreadsheets guess a CSV's encoding."""
    return (f"{name} ({unit})" if unit else name).translate(_ASCII)


def csv_text(columns: Mapping[str, Any]) -> str:
    """Columns of real numbers, broadcast together, at full precision under one header row. NaN is an empty cell."""
    return "".join(csv_chunks(columns))


def csv_chunks(columns: Mapping[str, Any], header: bool = True) -> Iterator[str]:
    """``csv_text`` in pieces, so that a long table is never whole in memory."""
    if header:
        text = io.StringIO()
        # A spreadsheet would run a heading that begins like a formula.
        names = [f"'{name}" if name.startswith(("=", "+", "-", "@", "\t", "\r")) else name for name in columns]
        csv.writer(text, lineterminator="\n").writerow(names)
        yield text.getvalue()
    arrays = np.broadcast_arrays(*columns.values())
    for start in range(0, arrays[0].size, ROWS_AT_ONCE):
        rows = np.column_stack([array.flat[start : start + ROWS_AT_ONCE] for array in arrays]).astype(float)
        yield "".join([",".join(map(repr, row)) + "\n" for row in rows.tolist()]).replace("nan", "")
