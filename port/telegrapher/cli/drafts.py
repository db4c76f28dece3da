"""A command's files, held back under other names until it has made them all."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from ..base.errors import InputError
from ..base.files import write


class Drafts:
    def __init__(self) -> None:
        self._waiting: list[tuple[str, Path, Path]] = []
        """Each file's name as it was given, its true place, and its draft."""

    def add(self, path: str, content: str | bytes | Iterable[str]) -> None:
        target = Path(path).resolve()
        draft = target.with_name(f".{os.urandom(8).hex()}.part")
        self._waiting.append((path, target, draft))
        try:
            write(draft, content)
        except InputError as error:
            raise InputError(str(error).replace(str(draft), path)) from None

    def publish(self) -> None:
        for path, target, draft in self._waiting:
            try:
                draft.replace(target)
            except OSError as error:
                raise InputError(f"cannot write {path}: {error.strerror}") from None
            wrote(path)

    def discard(self) -> None:
        for _, _, draft in self._waiting:
            draft.unlink(missing_ok=True)


def wrote(path: object) -> None:
    click.echo(f"Wrote {path}", err=True)


@contextmanager
def _published_on_success() -> Iterator[Drafts]:
    drafts = Drafts()
    try:
        yield drafts
        drafts.publish()
    finally:
        drafts.discard()


def drafts_of_command() -> Drafts:
    """They take their places when the command ends, unless it ends in an error."""
    context = click.get_current_context()
    if __name__ not in context.meta:
        context.meta[__name__] = context.with_resource(_published_on_success())
    drafts: Drafts = context.meta[__name__]
    return drafts
