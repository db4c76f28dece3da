"""Standard output and error, made safe for a console with an old code page and for a pipe whose reader has quit."""

import codecs
import errno
import io
import os
import stat
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from itertools import count
from typing import Any, TextIO

SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ", "0123456789-+n", strict=True))
SPELLINGS = (
    {"Ω": "ohm", "µ": "u", "λ": "lambda", "°": "deg", "√": "sqrt", "∞": "inf", "Σ": "sum", "′": "'", "’": "'"}
    | {"·": "*", "⋅": "*", "×": "x", "−": "-", "–": "-", "—": "-", "…": "...", "±": "+/-", "←": "<-", "→": "->"}
    | {"≤": "<=", "≥": ">=", "≈": "~", "“": '"', "”": '"'}
)


def spell_out(error: UnicodeError) -> tuple[str, int]:
    """A codec error handler, which spells in ASCII a character that the console's encoding lacks."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letter, before = error.object[error.start], error.object[max(error.start - 1, 0) : error.start]
    name = unicodedata.name(letter, "").split()
    if letter in SPELLINGS:
        spelt = SPELLINGS[letter]
    elif letter in SUPERSCRIPTS:
        spelt = SUPERSCRIPTS[letter] if before in SUPERSCRIPTS else f"^{SUPERSCRIPTS[letter]}"
    elif name[:1] == ["GREEK"]:
        spelt = name[-1].capitalize() if letter.isupper() else name[-1].lower()
    else:  # such as a letter in the name of a user's file
        spelt = letter.encode("ascii", "backslashreplace").decode()
    return spelt, error.start + 1


class BrokenPipeGuard:
    """A stream that discards its output once the pipe's reader has quit, as ``head`` does.

    The command can then still finish its files, and exit with the right status.
    """

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self.is_abandoned = False

    def write(self, text: str) -> int:
        with self._ignoring_broken_pipe():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._ignoring_broken_pipe():
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        if name == "buffer":  # If click found a buffer, it would write to it and bypass this wrapper.
            raise AttributeError(name)
        return getattr(self._stream, name)

    @contextmanager
    def _ignoring_broken_pipe(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if not _reader_has_gone(error, self._stream):
                raise
            self.is_abandoned = True
            silence(self._stream)


def _reader_has_gone(error: OSError, stream: TextIO) -> bool:
    """Whether the error is a broken pipe. Windows reports that as an invalid argument (EINVAL)."""
    if error.errno == errno.EINVAL:
        return stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)


def silence(stream: TextIO) -> None:
    """Redirect a failed stream to the null device. Otherwise Python's flush at exit would fail on it again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def has_reader() -> bool:
    """Whether anything still reads standard output."""
    return not getattr(sys.stdout, "is_abandoned", False)


@contextmanager
def prepared() -> Iterator[None]:
    """Within this context, standard output and error survive characters that they cannot encode, and broken pipes."""
    codecs.register_error("telegrapher", spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="telegrapher")
    out: Any = BrokenPipeGuard(sys.stdout or io.StringIO())  # It is None if the command was started with it closed.
    err: Any = BrokenPipeGuard(sys.stderr or io.StringIO())
    with redirect_stdout(out), redirect_stderr(err):
        yield


@contextmanager
def progress_bar(total: int) -> Iterator[Callable[[str], None]]:
    """Show progress as a bar on a terminal, or as every tenth step in a log.

    Call the function that it yields with the name of each step that is finished.
    """
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

        columns = BarColumn(), MofNCompleteColumn(), TextColumn("{task.description}")
        with Progress(*columns, console=Console(stderr=True)) as bar:
            task = bar.add_task("", total=total)
            yield lambda name: bar.update(task, advance=1, description=name)
        return

    done = count(1)

    def log(name: str) -> None:
        if (number := next(done)) % 10 == 0 or number == total:
            print(f"{number}/{total} {name}", file=sys.stderr)

    yield log
