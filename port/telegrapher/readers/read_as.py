"""The record of which column was read as what. The command line listens for it, prints it and puts it in its JSON."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from contextvars import ContextVar
from dataclasses import dataclass

from ..base.errors import holding

MOST_NAMED = 12  # The printed line names at most this many columns. The JSON has them all.


@dataclass(frozen=True)
class Taken:
    """One column, and what it was taken for."""

    name: str
    column: int
    """Its number from 1."""
    heading: str
    unit: str

    def __str__(self) -> str:
        heading = f" {self.heading!r:.60}" if self.heading else ""
        return f"column {self.column}{heading} as {self.name}{self.unit and ' in '}{self.unit}"


@dataclass(frozen=True)
class ReadAs:
    """How one table was read. As text, it is the line that a command prints on standard error."""

    file: str
    rows: int
    lines: tuple[int, int]
    """The first and the last line that hold data."""
    columns: list[Taken]
    unread: list[int]
    """The other columns of numbers."""
    notes: list[str]

    def __str__(self) -> str:
        parts = [", ".join(map(str, self.columns[:MOST_NAMED]))]
        if len(self.columns) > MOST_NAMED:
            parts[0] += f", and {len(self.columns) - MOST_NAMED} more"
        if self.unread:
            numbers = ", ".join(map(str, self.unread[:MOST_NAMED])) + " and more" * (len(self.unread) > MOST_NAMED)
            parts.append(f"not column{'s' * (len(self.unread) > 1)} {numbers}")
        rows = f"{self.rows:,} row{'s' * (self.rows > 1)} (lines {self.lines[0]} to {self.lines[1]})"
        return f"Read {self.file}, {rows}: {'; '.join(filter(None, parts + self.notes))}."


_listener: ContextVar[Callable[[ReadAs], object]] = ContextVar("read_as", default=lambda _: None)


def tell(account: ReadAs) -> None:
    """Pass the account to the listener that ``told_to`` has set, if there is one."""
    _listener.get()(account)


def told_to(listener: Callable[[ReadAs], object]) -> AbstractContextManager[None]:
    """A context in which ``listener`` is called with the ``ReadAs`` of each table that is read."""
    return holding(_listener, listener)
