"""The files that one command will write, so that it never writes over its own input or another of its outputs.

Outputs are reserved while the command line is parsed, and every reader asks before it reads. A clash is therefore
found before anything is written.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING

from .errors import InputError

if TYPE_CHECKING:  # files.py loads NumPy, which the command line leaves to its sub-commands.
    from .files import PathLike

_reserved: ContextVar[dict[str, "PathLike"]] = ContextVar("reserved")


@contextmanager
def one_command() -> Iterator[None]:
    token = _reserved.set({})
    try:
        yield
    finally:
        _reserved.reset(token)


def reserve(path: "PathLike", flag: str) -> None:
    """Note that ``flag`` will write ``path``."""
    reserved = _reserved.get({})
    for other_flag, other in reserved.items():
        if other_flag != flag and _same_file(path, other):
            raise InputError(f"{other_flag} {other} and {flag} {path} are one file: give each output its own name")
    reserved[flag] = path


def check_input(path: "PathLike") -> None:
    """Refuse to read a file that this command would then write over."""
    for flag, output in _reserved.get({}).items():
        if _same_file(path, output):
            raise InputError(f"{flag} {output} would write over the input {path}: give the output another name")


def _same_file(first: "PathLike", second: "PathLike") -> bool:
    """By any path, symbolic link or hard link. A device such as /dev/null loses nothing, so it may be shared."""
    try:
        return Path(first).samefile(second) and Path(first).is_file()
    except (OSError, ValueError):  # One of them does not exist yet.
        return os.path.realpath(first) == os.path.realpath(second)
