"""Generate docs/commands.md from the commands' help. An option that several commands take is described only once."""

import inspect
import re
from collections.abc import Iterator
from statistics import mode

import click

from telegrapher.cli.app import app
from telegrapher.cli.options import Shared, shared_group

INTRODUCTION = """\
This page lists every command, and describes each option once. `telegrapher COMMAND --help` gives all the options of
one command together.

- A quantity may be written with its unit, as in `15mm`, `100ft` or `"20 kHz"`. A bare number is in SI units.
  Letter case is free, except that m is milli and M is mega. An ambiguous unit, such as `MOHM` or `mHz`, is
  refused, and so is `MA` or `MH` in a file.
- A resistivity may be the name of a metal, such as `aluminium`, and a wire's diameter may be a gauge, such as `18AWG`.
- A decimal comma is understood, as in `"1,5 MHz"`. `1,500` is refused, because it could mean 1.5 or 1500.
- Results go to standard output. Progress, warnings and errors go to standard error, so a pipe gets the results alone.
- With `--json`, a complex number is `{"real": …, "imag": …}` and an infinite number is `null`.
- A command writes all of its files or none, and never replaces one that it reads or that is write-protected.
- The exit status is 0 if all is well, 1 if a comparison failed, 2 for bad input, and 130 after an interrupt. If the
  program that reads the output quits early, as `head` does, the command still writes its files and keeps its status.
- On a console that lacks a letter, such as Ω or δ, the letter is spelt out."""

COMMON = Shared("Common options", "")
MANY_COMMANDS = 6  # An option that is in no group is listed as common if at least this many commands take it.


def page() -> Iterator[str]:
    commands = dict(_commands(app, "telegrapher"))
    groups = _groups([option for command in commands.values() for option in _options(command)])
    described_under = {entry: group.title for group, entries in groups.items() for entry in entries}
    yield from ("# Commands", INTRODUCTION)
    yield "With no command, `telegrapher` takes:"
    yield _entries([*map(_entry, _options(commands.pop("telegrapher")))])
    for path, command in commands.items():
        yield from _command(path, command, groups, described_under)
    yield "## Shared options"
    seen: set[str] = set()
    for group, entries in groups.items():
        yield f"### {group.title}"
        yield from _new_paragraphs(group.introduction, seen)
        yield _entries(entries)


def _groups(options: list[click.Option]) -> dict[Shared, list[str]]:
    """The entries of each group of shared options. An option in several groups goes where most commands have it."""
    places: dict[str, list[Shared | None]] = {}
    for option in options:
        places.setdefault(_entry(option), []).append(shared_group(option))
    groups: dict[Shared, list[str]] = {COMMON: []}
    for entry, uses in places.items():
        if named := [group for group in uses if group]:
            groups.setdefault(mode(named), []).append(entry)
        elif len(uses) >= MANY_COMMANDS:
            groups[COMMON].append(entry)
    return groups


def _commands(command: click.Command, path: str) -> Iterator[tuple[str, click.Command]]:
    """A command and all its subcommands, each with the words that call it."""
    yield path, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            if child := command.get_command(context, name):
                yield from _commands(child, f"{path} {name}")


def _command(
    path: str, command: click.Command, groups: dict[Shared, list[str]], described_under: dict[str, str]
) -> Iterator[str]:
    """The section for one command, which describes its own options and links to those that are described elsewhere.

    ``described_under`` maps each option's entry to the heading that has it. This command's own options are added.
    """
    arguments = [p for p in command.params if isinstance(p, click.Argument)]
    words = (p.human_readable_name if p.required else f"[{p.human_readable_name}]" for p in arguments)
    heading = " ".join([path, *words])
    yield f"{'#' * len(path.split())} {heading}"
    seen = {paragraph for group in groups for paragraph in _paragraphs(group.introduction)}
    yield from _new_paragraphs(command.help or "", seen)
    yield from _new_paragraphs(command.epilog or "", seen)

    by_heading: dict[str, list[click.Option]] = {}
    for option in _options(command):
        by_heading.setdefault(described_under.setdefault(_entry(option), heading), []).append(option)
    if own := by_heading.pop(heading, None):
        yield _entries([*map(_entry, own)])
    sizes = {group.title: len(entries) for group, entries in groups.items()}
    links = [_reference(home, taken, sizes.get(home)) for home, taken in by_heading.items()]
    if links:
        yield f"It {'also ' if own else ''}takes {'; '.join(links)}."


def _reference(home: str, taken: list[click.Option], group_size: int | None) -> str:
    """A phrase that links to the heading ``home`` for these options. ``group_size`` is None if it is a command's."""
    anchor = re.sub(r"[^\w -]", "", home.lower()).replace(" ", "-")
    flags = ", ".join(f"`{option.opts[0]}`" for option in taken)
    if group_size is None:
        return f"{flags}, as [{re.sub(r'^telegrapher | [^a-z].*', '', home)}](#{anchor}) does"
    link = f"[{home if home.split()[0].isupper() else home.lower()}](#{anchor})"
    return f"the {link}" if len(taken) == group_size else f"{flags} of the {link}"


def _paragraphs(text: str) -> list[str]:
    return [" ".join(part.split()) for part in inspect.cleandoc(text).replace("\b\n", "").split("\n\n") if part]


def _new_paragraphs(text: str, seen: set[str]) -> Iterator[str]:
    """The paragraphs of ``text`` that are not in ``seen``, to which they are then added."""
    for paragraph in _paragraphs(text):
        if paragraph not in seen:
            seen.add(paragraph)
            yield _escaped(paragraph)


def _options(command: click.Command) -> list[click.Option]:
    return [p for p in command.params if isinstance(p, click.Option) and not p.hidden]


def _entries(entries: list[str]) -> str:
    return "\n".join(f"- {entry}" for entry in entries)


def _entry(option: click.Option) -> str:
    """An option's usage and help, as the text of one bullet."""
    meaning = re.sub(r"\s+\[default: (.*)\]", r" (Default: \1.)", option.help or "")
    usage = " ".join(filter(None, (option.opts[0], _metavar(option))))
    return f"`{usage}` {_escaped(meaning)}{' Required.' if option.required else ''}"


def _metavar(option: click.Option) -> str:
    if option.is_flag:
        return ""
    if isinstance(option.type, click.Choice) and not option.metavar:
        return "|".join(option.type.choices)
    return option.metavar or " ".join([f"<{option.type.name}>"] * option.nargs)


def _escaped(text: str) -> str:
    """Escape the characters of plain help text that Markdown would take for emphasis, a tag or a formula."""
    return re.sub(r"([*<$])", r"\\\1", text)
