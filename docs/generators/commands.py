"""docs/commands.md"""

import inspect
from collections.abc import Iterable, Iterator

import click

from telegrapher.cli.app import app
from telegrapher.cli.options import Shared, shared_group

from .markdown import table

INTRODUCTION = """\
This page lists every command and its options. `telegrapher COMMAND --help` prints the same for one command. Options
that several commands have in common are described once, under [Shared options](#shared-options), and each command
names the groups that it takes.

- A quantity may be written with its unit, as in `15mm`, `100ft` or `"20 kHz"`. A bare number is in SI units.
- A resistivity may be the name of a metal, such as `aluminium`, and a wire's diameter may be a gauge, such as `18AWG`.
- A decimal comma is understood, as in `"1,5 MHz"`. `1,500` is refused, because it could mean 1.5 or 1500.
- Results go to standard output. Progress, warnings and errors go to standard error, so a pipe gets the results alone.
- With `--json`, a complex number is `{"real": …, "imag": …}` and an infinite number is `null`.
- No command writes over a file that it reads, and no two outputs may have the same name.
- The exit status is 0 if all is well, 1 if a comparison failed, 2 for bad input, and 130 after an interrupt. If the
  program that reads the output quits early, as `head` does, the command still writes its files and keeps its status.
- On a console that lacks a letter, such as Ω or δ, the letter is spelt out."""


def page() -> Iterator[str]:
    yield "# Commands"
    yield INTRODUCTION
    groups: dict[Shared, dict[str, click.Option]] = {}
    for path, command in _commands(app, "telegrapher"):
        yield from _command(path, command)
        for option in _options(command):
            if group := shared_group(option):
                groups.setdefault(group, {}).setdefault(option.opts[0], option)
    yield "## Shared options"
    for group, members in groups.items():
        yield f"### {group.title}"
        yield inspect.cleandoc(group.introduction)
        yield _table(members.values())


def _commands(command: click.Command, path: str) -> Iterator[tuple[str, click.Command]]:
    yield path, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            if child := command.get_command(context, name):
                yield from _commands(child, f"{path} {name}")


def _command(path: str, command: click.Command) -> Iterator[str]:
    arguments = [p for p in command.params if isinstance(p, click.Argument)]
    words = (p.human_readable_name if p.required else f"[{p.human_readable_name}]" for p in arguments)
    yield " ".join(["##", path, *words])
    if command.help:
        yield inspect.cleandoc(command.help).replace("\b\n", "")
    own, by_group = [], dict[Shared, list[str]]()
    for option in _options(command):
        if group := shared_group(option):
            by_group.setdefault(group, []).append(f"`{option.opts[0]}`")
        else:
            own.append(option)
    if command.epilog and not any(command.epilog in group.introduction for group in by_group):
        yield inspect.cleandoc(command.epilog)
    if own:
        yield _table(own)
    if by_group:
        yield f"It {'also ' if own else ''}takes these groups of options:"
        yield "\n".join(
            f"- [{group.title}](#{group.title.lower().replace(' ', '-')}): {', '.join(flags)}"
            for group, flags in by_group.items()
        )


def _options(command: click.Command) -> list[click.Option]:
    return [p for p in command.params if isinstance(p, click.Option)]


def _table(options: Iterable[click.Option]) -> str:
    return table(("Option", "Takes", "Meaning"), ((f"`{o.opts[0]}`", _takes(o), _meaning(o)) for o in options))


def _takes(option: click.Option) -> str:
    if option.is_flag:
        return ""
    if isinstance(option.type, click.Choice):
        return ", ".join(option.type.choices)
    return option.metavar or option.type.name


def _meaning(option: click.Option) -> str:
    text = (option.help or "").replace("  [", " [")
    return f"{text} Required." if option.required else text
