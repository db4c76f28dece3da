"""``make docs``: write the pages that follow from the code. A test holds the committed ones to it."""

import inspect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import is_dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

import click

import telegrapher
from telegrapher.base.files import write
from telegrapher.base.results import Result, quantities
from telegrapher.cli.app import app
from telegrapher.figures.registry import FIGURES, SOURCES
from telegrapher.verify import physics, printed
from telegrapher.verify.report import counts

ROOT = Path(__file__).parent.parent
NOTICE = "<!-- Written by `make docs`. Edit its source, not this page. -->"
RESULTS = {
    "line.termination": ("Termination", "Profile"),
    "line.segments": ("ElectricalLength", "Resonator", "Stub"),
    "nasa.results": ("Cable", "Coax", "Stranded", "Parallel"),
    "nasa.truth": ("ExactCable",),
    "nasa.sizing": ("Design",),
    "nbs.air": ("AirLine",),
    "nbs.functions": ("Expansions",),
    "datasheet.witt": ("Worksheet",),
    "datasheet.fitting": ("Fit",),
    "datasheet.catalogue": ("PublishedCable",),
    "harmonics.coefficients": ("Distortion", "ResistanceIncrease"),
    "rings.model": ("RingLine",),
    "rings.measured": ("OpenShort",),
}


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(cell.replace("|", "\\|").replace("<", "&lt;") for cell in cells) + " |"

    return "\n".join([line(header), "|" + "---|" * len(header), *map(line, rows)])


def discrepancies() -> Iterator[str]:
    claims = {source: printed.claims(source, "fortran") for source in printed.SOURCES}
    yield "# Discrepancies"
    yield (
        "Where the sources and our results part, from the data behind `telegrapher check`. That command also lists "
        "the numbers that reproduce. *Reproduced* is to the printed digits; *approximate* is prose or a graph "
        "reading, within a stated tolerance; *differs* has a cause, and our value is pinned; *unreproducible* lacks "
        "an input. We worked from machine-read scans without the pictures, so faults of our copy stand apart."
    )
    header, *rows = counts(claims)
    yield table(header, rows)
    yield "## The old methods against the exact solution"
    yield (
        "NASA's errors are over the report's whole range: radii of 5 to 30 mm, both walls, 10 to 30 kHz, and gaps "
        "of 1 to 10 mm. Stratton is against Russell in copper, with an outside diameter of 1.25 bores."
    )
    yield table(("Finding", "Value"), ((finding.what, finding.shown) for finding in physics.findings("fortran")))
    for source, found in claims.items():
        yield f"## {SOURCES[source]}"
        for title, statuses, in_copy in (
            ("In the source", ("differs", "unreproducible"), False),
            ("In our copy", ("differs",), True),
            ("Approximate", ("approximate",), None),
        ):
            listed = [c for c in found if c.status in statuses and c.in_copy == bool(in_copy)]
            remarks = [f"- {remark.text}" for remark in printed.remarks(source) if remark.in_copy == in_copy]
            yield from [f"### {title}"] * bool(listed or remarks)
            if listed:
                cells = ((c.where, c.what, c.printed, c.shown, c.unit, c.reason) for c in listed)
                yield table(("Where", "What", "Printed", "Ours", "Unit", "Why"), cells)
            yield from ["\n".join(remarks)] * bool(remarks)


def _leaves(command: click.Command, path: str) -> Iterator[tuple[str, click.Command]]:
    yield path, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            if child := command.get_command(context, name):
                yield from _leaves(child, f"{path} {name}")


def commands() -> Iterator[str]:
    yield "# Commands"
    yield (
        "Results go to standard output; progress, warnings and errors to standard error. In `--json`, a complex "
        'number is `{"real": …, "imag": …}` and an infinite one is `null`. A decimal comma is read, as in '
        '`"1,5 MHz"`, but `1,500` is refused as ambiguous. An interrupt exits with 130.'
    )
    described: dict[tuple[str, str], str] = {}
    for path, command in _leaves(app, "telegrapher"):
        arguments = [p for p in command.params if isinstance(p, click.Argument)]
        words = (p.human_readable_name if p.required else f"[{p.human_readable_name}]" for p in arguments)
        yield " ".join(["##", path, *words])
        yield from (
            inspect.cleandoc(text) for text in (command.help, command.epilog) if text and (text, "") not in described
        )
        described[command.epilog or "", ""] = path
        rows, repeated = [], dict[str, list[str]]()
        for option in (p for p in command.params if isinstance(p, click.Option)):
            kind = (
                "/".join(option.type.choices)
                if isinstance(option.type, click.Choice)
                else option.metavar or option.type.name
            )
            text = f"{option.help or ''}{' Required.' * option.required}".replace("  [", " [")
            if (first := described.setdefault((option.opts[0], text), path)) == path:
                rows.append((f"`{option.opts[0]}`", "" if option.is_flag else kind, text))
            else:
                repeated.setdefault(first, []).append(f"`{option.opts[0]}`")
        yield from [table(("Option", "Takes", "Meaning"), rows)] * bool(rows)
        yield from (f"As in `{first}`: {', '.join(names)}." for first, names in repeated.items())


def _call(name: str, item: Any) -> str:
    signature = inspect.signature(item)
    kept = [p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"]
    bare = str(signature.replace(parameters=kept, return_annotation=signature.empty))
    return name + bare.replace(repr(telegrapher.nasa.Materials()), "Materials()")


def _text(item: Any) -> str:
    return (inspect.getdoc(item) or "").replace("``", "`")


def _listed_base(kind: type) -> type | None:
    """The nearest base class that has an entry of its own on the page."""
    listed = {"Line", *(name for names in RESULTS.values() for name in names)}
    return next((base for base in kind.__mro__[1:] if base.__name__ in listed), None)


def _members(kind: type) -> Iterator[str]:
    """What a class adds to its listed base, in its own body or in a base that is not public."""
    base = _listed_base(kind) or Result
    bodies = [vars(part) for part in reversed(kind.__mro__) if part not in base.__mro__]
    inherited = quantities(base) if is_dataclass(base) else {}
    own = {name: item for name, item in quantities(kind).items() if name not in inherited}
    yield table(
        ("Attribute", "Unit", "Meaning"), ((f"`{n}`", q.unit.replace("%", "ratio"), q.label) for n, q in own.items())
    )
    fields = [name for body in bodies for name in body.get("__annotations__", {})]
    unlisted = [f"`{name}`" for name in fields if name not in own and name[0] != "_"]
    yield from [f"Also {', '.join(unlisted)}."] * bool(unlisted)
    entries = []
    for name, member in (item for body in bodies for item in body.items()):
        if name[0] != "_" and (inspect.isfunction(member) or isinstance(member, property | classmethod)):
            usage = name if isinstance(member, property) else _call(name, getattr(kind, name))
            entries.append(f"- `.{usage}` {' '.join(_text(getattr(kind, name)).split())}".rstrip())
    yield from ["\n".join(entries)] * bool(entries)


def python() -> Iterator[str]:
    yield "# Python"
    yield (
        "Units are SI, and a temperature in °C ends in `_c`. Arguments broadcast like NumPy's, and scalars give "
        'scalars. `engine` is `"fortran"`, the default, or `"python"`. Results are frozen; each prints as a table, '
        "shows as one in a notebook, and has `as_dict()`. What this page lists is public, and nothing else is."
    )
    modules = [
        getattr(telegrapher, name) for name in telegrapher.__all__ if inspect.ismodule(getattr(telegrapher, name))
    ]
    for module in (telegrapher, *modules):
        yield f"## {module.__name__}"
        for name in module.__all__:
            item = getattr(module, name)
            if not inspect.ismodule(item):
                is_error = inspect.isclass(item) and issubclass(item, Exception)
                usage = f"{name}({item.__base__.__name__})" if is_error else _call(name, item)
                yield f"### {name}\n\n`{usage}`\n\n{_text(item)}"
                yield from _members(item) if inspect.isclass(item) and not is_error else ()
    yield "## Results"
    yield "Functions return these. Their attributes are public; their import paths and constructors are not."
    for place, names in RESULTS.items():
        for kind in (getattr(import_module(f"telegrapher.{place}"), name) for name in names):
            base = f", a {parent.__name__}" if (parent := _listed_base(kind)) else ""
            yield f"### {kind.__name__} ({place.partition('.')[0]}){base}"
            yield from [_text(kind)] * (not _text(kind).startswith(f"{kind.__name__}("))
            yield from _members(kind)


def figures() -> Iterator[str]:
    yield "# Figures"
    yield (
        "Regenerated from the sources' equations and checked against their printed numbers; none is traced from a "
        "scan. `make figures` remakes them, with a CSV for each and `index.html`."
    )
    for source, title in SOURCES.items():
        yield f"## {title}"
        for entry in FIGURES.values():
            if entry.source == source:
                yield f"**{entry.id}** {entry.caption}"
                yield f'<img src="{source}/{entry.id}.png" width="630" alt="{entry.id}">'


def pages() -> dict[Path, str]:
    made = {
        "docs/discrepancies.md": discrepancies,
        "docs/commands.md": commands,
        "docs/python.md": python,
        "figures/README.md": figures,
    }
    return {ROOT / path: "\n\n".join([NOTICE, *parts()]) + "\n" for path, parts in made.items()}


if __name__ == "__main__":
    for page, content in pages().items():
        write(page, content)
