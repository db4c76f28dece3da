"""Atomic writes: a file is written whole or not at all, a set of files all or none, and never over an input.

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
"""What a file can hold. Long text may be an iterable of chunks, so that it is never whole in memory."""

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def write(path: PathLike, content: Content) -> None:
    """Replace ``path`` in one step, so that a failure leaves what was there."""
    with all_or_none() as drafts:
        drafts.add(path, content)


@contextmanager
def all_or_none() -> Iterator[Drafts]:
    """Collect files with ``Drafts.add``, and rename them all into place when the block ends without an error."""
    with _signals_unwind(), ExitStack() as cleanup:
        drafts = Drafts(cleanup)
        yield drafts
        drafts._publish()


class _Draft(NamedTuple):
    name: PathLike
    """The path as the user gave it, for messages. ``target`` is that path with its symbolic links resolved."""
    target: Path
    draft: Path


class Drafts:
    """Temporary files that have been written, and wait to be renamed to their targets."""

    def __init__(self, cleanup: ExitStack) -> None:
        self._cleanup = cleanup
        self._waiting: list[_Draft] = []

    def add(self, path: PathLike, content: Content) -> None:
        with _write_errors(path):
            if is_device(path):  # A device or a pipe is written directly, since renaming would replace it.
                _write_chunks(content, Path(path))
                return
            check_writable(path)
            target = Path(os.path.realpath(path))
            draft = self._temporary_name(target)
            if target.exists():
                _create_like(draft, target.stat())
            _write_chunks(content, draft)
            self._waiting.append(_Draft(path, target, draft))

    def _temporary_name(self, target: Path) -> Path:
        spare = target.with_name(f".{os.urandom(8).hex()}.part")
        self._cleanup.callback(_remove, spare)
        return spare

    def _publish(self) -> None:
        """Rename every draft to its target, and roll all back if one fails, as on an open file in Windows."""
        with ExitStack() as rollback:
            for waiting in self._waiting:
                name, target, draft = waiting
                with _write_errors(name):
                    if not target.exists():
                        rollback.callback(_remove, target)
                    elif waiting is not self._waiting[-1]:
                        old = self._temporary_name(target)
                        _duplicate(target, old)
                        rollback.callback(_restore, old, target, draft)
                    draft.replace(target)
            rollback.pop_all()


def _write_chunks(content: Content, path: Path) -> None:
    with path.open("wb") as file:
        for piece in [content] if isinstance(content, str | bytes) else content:
            file.write(piece.encode() if isinstance(piece, str) else piece)


def _create_like(draft: Path, old: os.stat_result) -> None:
    """Create an empty draft with the old file's owner and permissions, so that a private file is never exposed."""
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


def _restore(old: Path, target: Path, draft: Path) -> None:
    if not draft.exists():  # The draft was already renamed over the target.
        old.replace(target)


def _remove(path: Path) -> None:
    with suppress(OSError):  # It was never made, or has been renamed.
        path.unlink()


@contextmanager
def _write_errors(path: PathLike) -> Iterator[None]:
    """Turn an OSError into an InputError that names ``path``."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


@contextmanager
def _signals_unwind() -> Iterator[None]:
    """Delay the default action of SIGTERM and SIGHUP, which ends the process, until the block has cleaned up.

    A program's own handlers are left alone, and Python lets only the main thread set one.
    """
    caught: list[int] = []

    def unwind(number: int, _: object) -> None:
        caught.append(number)
        if len(caught) == 1:  # A second signal must not interrupt the clean-up.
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
    with _write_errors(path), suppress(FileNotFoundError):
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
    """Start an empty list of reserved outputs, for the run of one command."""
    return holding(_reserved, {})


def reserve(path: PathLike, flag: str) -> None:
    """Record that the option ``flag`` will write ``path``, and refuse a file that another option will write too."""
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
    """Whether two paths name one ordinary file, even through links. A device such as /dev/null may be shared."""
    try:
        return Path(first).samefile(second) and Path(first).is_file()
    except (OSError, ValueError):  # One of them does not exist yet.
        one, other = os.path.realpath(first), os.path.realpath(second)
        return one == other or (one.casefold() == other.casefold() and _ignores_case(Path(one).parent))


def _ignores_case(folder: Path) -> bool:
    """Whether the folder's file system ignores letter case, as is usual on Windows and macOS. A probe file tells."""
    probe = folder / f".{os.urandom(8).hex()}.part"
    try:
        probe.touch()
        return probe.with_suffix(".PART").exists()
    except OSError:
        return False
    finally:
        _remove(probe)
