"""Helpers for a command's options: spell them in messages, and check which ones need or exclude others."""

import shlex
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, fields
from typing import Any, Self

import click

from ..base.errors import spelling_arguments


def as_flag(name: str, value: object = None) -> str:
    """Spell a Python argument, with its value if there is one, as the running command takes it.

    For example, ``as_json`` becomes --json, and ``file`` becomes FILE or --table, depending on the command.
    """
    context = click.get_current_context(silent=True)
    own = next((one for one in context.command.params if one.name == name), None) if context else None
    values = [] if value is None or value is True else value if isinstance(value, list | tuple) else [value]
    words = [shlex.quote(str(one)) for one in values]
    if isinstance(own, click.Argument):
        return " ".join(words) or own.human_readable_name
    flag = max(own.opts, key=len) if own else "--" + name.replace("_", "-")
    return f"{flag} {(f' {flag} ' if own and own.multiple else ' ').join(words)}".rstrip()


def passed_as(**options: str) -> AbstractContextManager[None]:
    """Within this context, messages name a library argument by the option that supplied it.

    Use it where the two names differ, as in ``passed_as(length="measured_length")``.
    """
    return spelling_arguments(lambda name, value: as_flag(options.get(name, name), value))


def flags(names: Iterable[str]) -> str:
    return " and ".join(map(as_flag, names))


def given(options: dict[str, Any], *names: str) -> dict[str, Any]:
    """The options that were given, so that the library's own defaults apply to the rest.

    If ``names`` are passed, only those options are considered, and they are removed from ``options``.
    """
    chosen = {name: options.pop(name, None) for name in names} if names else options
    return {name: value for name, value in chosen.items() if not (value is None or _is_empty(value))}


def _is_empty(value: object) -> bool:
    """An option that may be repeated comes as an empty tuple if it is not given."""
    return isinstance(value, tuple) and not value


def need(options: Mapping[str, Any], *names: str, purpose: str = "") -> None:
    """Raise a usage error if any of the named options is missing. ``purpose`` says what needs them."""
    if missing := [name for name in names if options.get(name) is None]:
        raise click.UsageError(f"{purpose or 'this command'} needs {flags(missing)}")


def refuse(unused: dict[str, Any], reason: str) -> None:
    """Raise a usage error if any of these options was given, so that none is silently ignored."""
    if names := [name for name, value in given(unused).items() if value is not False]:
        raise click.UsageError(f"{flags(names)} cannot be used {reason}")


@dataclass
class OptionValues:
    """The values of a group of options. A subclass has a field for each option, or for a whole further group."""

    @classmethod
    def take(cls, chosen: dict[str, Any]) -> Self:
        """Remove this group's values from a command's options, and check them. An option that it lacks is None."""
        values = {
            field.name: field.type.take(chosen)
            if isinstance(field.type, type) and issubclass(field.type, OptionValues)
            else chosen.pop(field.name, None)
            for field in fields(cls)
        }
        taken = cls(**values)
        taken.check(chosen)
        return taken

    def check(self, others: Mapping[str, Any]) -> None:
        """Raise a usage error for options that conflict. ``others`` are the command's remaining options."""

    def given(self, *names: str) -> dict[str, Any]:
        """Those of the named options that were given."""
        return {name: value for name in names if (value := getattr(self, name)) is not None and value is not False}

    def only_with(self, needed: str, *names: str) -> None:
        if not self.given(needed):
            refuse(self.given(*names), f"without {as_flag(needed)}")

    def not_with(self, other: str, *names: str, why: str = "") -> None:
        if self.given(other):
            refuse(self.given(*names), f"with {as_flag(other)}{why}")
