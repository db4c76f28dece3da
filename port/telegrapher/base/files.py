"""Writing files whole or not at all."""

import csv
import io
import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from .errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]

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


def write(path: PathLike, content: str | bytes) -> None:
    """Replace ``path`` in one step, so that a failure leaves what was there."""
    data = content.encode() if isinstance(content, str) else content
    target = Path(path)
    try:
        if target.exists() and not target.is_file():  # A device or a pipe is written to, never replaced.
            target.write_bytes(data)
            return
        target = target.resolve()
        draft = target.with_name(f".{os.urandom(8).hex()}.part")
        try:
            draft.write_bytes(data)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def heading(name: str, unit: str) -> str:
    """In ASCII where it can be, since spreadsheets guess a CSV's encoding."""
    return (f"{name} ({unit})" if unit else name).translate(_ASCII)


def csv_text(columns: Mapping[str, Any]) -> str:
    """Columns of real numbers, broadcast together, at full precision under one header row. NaN is an empty cell."""
    text = io.StringIO()
    # A spreadsheet would run a heading that begins like a formula.
    header = [f"'{name}" if name.startswith(("=", "+", "-", "@", "\t", "\r")) else name for name in columns]
    csv.writer(text, lineterminator="\n").writerow(header)
    table = np.column_stack([np.ravel(column) for column in np.broadcast_arrays(*columns.values())]).astype(float)
    for row in table:
        text.write(",".join("" if math.isnan(cell) else repr(cell) for cell in row.tolist()) + "\n")
    return text.getvalue()
