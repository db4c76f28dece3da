"""Writing files so that nothing is lost: each whole or not at all, several all or none, and never over an input.

A file is written under another name, as a draft, and then takes its place in one step. It keeps the permissions of the
file that it replaces, and a write-protected file is never replaced.
"""

from __future__ import annotations

import errno
import os
import signal
import stat
import threading
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from .errors import InputError, holding

if TYPE_CHECKING:  # It loads NumPy, which the command line leaves to its sub-commands.
    from .inputs import PathLike

Content: TypeAlias = str | bytes | Iterable[str]
"""Long text may come in pieces."""

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def write(path: PathLike, content: Content) -> None:
    """Replace ``path`` in one step, so that a failure leaves what was there."""
    with all_or_none() as drafts:
        drafts.add(path, content)


@contextmanager
def all_or_none() -> Iterator[Drafts]:
    """The files that are added take their places at the end of the block, unless it ends in an error."""
    with _signals_unwind(), ExitStack() as tidying:
        drafts = Drafts(tidying)
        yield drafts
        drafts._publish()


class _Draft(NamedTuple):
    name: PathLike
    """As the user gave it."""
    target: Path
    draft: Path


class Drafts:
    """Files that are written, but not yet under their own names."""

    def __init__(self, tidying: ExitStack) -> None:
        self._tidying = tidying
        self._waiting: list[_Draft] = []

    def add(self, path: PathLike, content: Content) -> None:
        with _failing_as(path):
            if is_device(path):  # It has nothing to keep, and must not be replaced.
                _pour(content, Path(path))
                return
            check_writable(path)
            target = Path(os.path.realpath(path))
            draft = self._name_beside(target)
            if target.exists():
                _create_like(draft, target.stat())
            _pour(content, draft)
            self._waiting.append(_Draft(path, target, draft))

    def _name_beside(self, target: Path) -> Path:
        spare = target.with_name(f".{os.urandom(8).hex()}.part")
        self._tidying.callback(_remove, spare)
        return spare

    def _publish(self) -> None:
        """If one cannot take its place, as on Windows when another program holds it open, the others are put back."""
        with ExitStack() as undoing:
            for waiting in self._waiting:
                name, target, draft = waiting
                with _failing_as(name):
                    if not target.exists():
                        undoing.callback(_remove, target)
                    elif waiting is not self._waiting[-1]:
                        old = self._name_beside(target)
                        _duplicate(target, old)
                        undoing.callback(_put_back, old, target, draft)
                    draft.replace(target)
            undoing.pop_all()


def _pour(content: Content, path: Path) -> None:
    with path.open("wb") as file:
        for piece in [content] if isinstance(content, str | bytes) else content:
            file.write(piece.encode() if isinstance(piece, str) else piece)


def _create_like(draft: Path, old: os.stat_result) -> None:
    """The permissions are set before anything is written, so that a private file is never open to others."""
    draft.touch(0o600, exist_ok=False)
    if hasattr(os, "chown"):
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):  # Only root may give a file away.
                os.chown(draft, owner, group)
    with suppress(PermissionError):  # Some disks, such as those with FAT, keep no permissions.
        draft.chmod(old.st_mode & 0o777)


def _duplicate(target: Path, spare: Path) -> None:
    try:
        os.link(target, spare)
    except OSError:  # The disk has no hard links.
        import shutil

        shutil.copy2(target, spare)


def _put_back(old: Path, target: Path, draft: Path) -> None:
    if not draft.exists():  # It has taken the target's place.
        old.replace(target)


def _remove(path: Path) -> None:
    with suppress(OSError):  # It was never made, or has been renamed.
        path.unlink()


@contextmanager
def _failing_as(path: PathLike) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


@contextmanager
def _signals_unwind() -> Iterator[None]:
    """A signal that would end the process at once still ends it, but only after the block has tidied up.

    A program's own handlers are left alone, and Python lets only the main thread set one.
    """
    caught: list[int] = []

    def unwind(number: int, _: object) -> None:
        caught.append(number)
        if len(caught) == 1:  # A second must not break off the tidying.
            raise SystemExit(128 + number)

    is_main = threading.current_thread() is threading.main_thread()
    taken = [number for number in _ENDING_SIGNALS if is_main and signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in taken:
            signal.signal(number, unwind)
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
        if caught:
            signal.raise_signal(caught[0])


def is_device(path: PathLike) -> bool:
    """Whether something that is no ordinary file has this name, such as /dev/null or a pipe."""
    return Path(path).exists() and not Path(path).is_file()


def check_writable(path: PathLike) -> None:
    """Refuse a file that this user may not write to. One that nobody may write to is refused to root as well."""
    with _failing_as(path), suppress(FileNotFoundError):
        if not (Path(path).stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH) and os.access(path, os.W_OK)):
            raise PermissionError(errno.EACCES, "it is write-protected")


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        reason = "a file is in the way" if isinstance(error, FileExistsError | NotADirectoryError) else error.strerror
        raise InputError(f"cannot create the folder {folder}: {reason}") from None
    if not os.access(folder, os.W_OK | os.X_OK):
        raise InputError(f"cannot write in the folder {folder}: permission denied")


# A command reserves its outputs while its line is parsed, and every reader asks before it reads. A clash is therefore
# found before anything is written.
_reserved: ContextVar[dict[str, PathLike]] = ContextVar("reserved")


def one_command() -> AbstractContextManager[None]:
    return holding(_reserved, {})


def reserve(path: PathLike, flag: str) -> None:
    """Note that ``flag`` will write ``path``."""
    check_writable(path)
    reserved = _reserved.get({})
    for other_flag, other in reserved.items():
        if other_flag != flag and _same_file(path, other):
            raise InputError(f"{other_flag} {other} and {flag} {path} are one file: give each output its own name")
    reserved[flag] = path


def check_input(path: PathLike) -> None:
    """Refuse to read a file that this command would then write over."""
    for flag, output in _reserved.get({}).items():
        if _same_file(path, output):
            raise InputError(f"{flag} {output} would write over the input {path}: give the output another name")


def _same_file(first: PathLike, second: PathLike) -> bool:
    """By any path, symbolic link or hard link. A device such as /dev/null loses nothing, so it may be shared."""
    try:
        return Path(first).samefile(second) and Path(first).is_file()
    except (OSError, ValueError):  # One of them does not exist yet.
        one, other = os.path.realpath(first), os.path.realpath(second)
        return one == other or (one.casefold() == other.casefold() and _ignores_case(Path(one).parent))


def _ignores_case(folder: Path) -> bool:
    """Whether X and x are one name there, as is usual on Windows and macOS. Only the disk itself can say."""
    probe = folder / f".{os.urandom(8).hex()}.part"
    try:
        probe.touch()
        return probe.with_suffix(".PART").exists()
    except OSError:
        return False
    finally:
        _remove(probe)
