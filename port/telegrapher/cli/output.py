"""Print a command's results as text, JSON or CSV, and save its files."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click
import numpy as np

from ..base.atomic_write import Content, Drafts, all_or_none
from ..base.csv_text import csv_chunks, heading
from ..base.memory import check_memory
from ..base.results import Result, quantities
from .console import has_reader
from .reading import read_as

# The bytes of memory that each number takes while it is converted to JSON. This is for a complex one, the worst case.
JSON_BYTES = 400


def _plain(value: Any) -> Any:
    """Convert to types that JSON can hold. A complex number becomes its two parts, and infinity or NaN becomes null."""
    if isinstance(value, Result):
        value = value.as_dict()
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, complex):
        return {"real": _plain(value.real), "imag": _plain(value.imag)}
    return None if isinstance(value, float) and not math.isfinite(value) else value


def print_json(value: Any) -> None:
    import json

    check_memory_for_json(_count(value))
    plain = _plain(value)
    plain = plain | read_as() if isinstance(plain, dict) else plain
    click.echo(json.dumps(plain, indent=2, allow_nan=False, default=str))


def check_memory_for_json(count: int) -> None:
    check_memory(JSON_BYTES * count, f"{count:,} numbers as JSON, which unlike CSV is made whole before it is printed,")


def _count(value: Any) -> int:
    """The total size of the arrays in a result or a dictionary."""
    if isinstance(value, Result):
        value = value.as_dict()
    if isinstance(value, dict):
        return sum(map(_count, value.values()))
    return value.size if isinstance(value, np.ndarray) else 0


def print_result(result: Result, as_json: bool, sections: dict[str, Any] | None = None) -> None:
    """Print a result, followed by any further results in ``sections`` under their names."""
    sections = sections or {}
    if as_json:
        print_json(result.as_dict() | sections)
    else:
        click.echo("\n\n".join([str(result), *headed(sections)]))


def headed(sections: dict[str, Any]) -> list[str]:
    return [f"[{name.replace('_', ' ')}]\n{part}" for name, part in sections.items()]


def save(path: str, content: Content) -> None:
    """Write one of the command's files as a draft. All the drafts are moved into place if the command succeeds."""
    # Reopening it would truncate a file that it is redirected to.
    if path == "/dev/stdout" and not isinstance(content, bytes):
        print_pieces([content] if isinstance(content, str) else content)
        return
    context = click.get_current_context()
    if __name__ not in context.meta:
        context.meta[__name__] = context.with_resource(_files_of_command())
    drafts, names = context.meta[__name__]
    drafts.add(path, content)
    names.append(path)


@contextmanager
def _files_of_command() -> Iterator[tuple[Drafts, list[str]]]:
    names: list[str] = []
    with all_or_none() as drafts:
        yield drafts, names
    for name in names:
        click.echo(f"Wrote {name}", err=True)


def print_pieces(chunks: Iterable[str]) -> None:
    for chunk in chunks:
        if not has_reader():
            break
        click.echo(chunk, nl=False)


def table_chunks(result: Result) -> Iterator[str]:
    """A result's numbers as CSV, in pieces."""
    return csv_chunks(columns_of(result))


def columns_of(result: Result, prefix: str = "") -> dict[str, Any]:
    """A result's numbers under their CSV headings. A complex quantity takes two columns."""
    known = quantities(type(result))
    columns: dict[str, Any] = {}
    for name, value in result.as_dict().items():
        parts = {"_real": np.real(value), "_imag": np.imag(value)} if np.iscomplexobj(value) else {"": value}
        if not isinstance(value, str):
            columns |= {heading(prefix + name + part, known[name].unit.strip("%")): x for part, x in parts.items()}
    return columns
