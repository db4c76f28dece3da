"""telegrapher figures"""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..base.errors import warn
from ..base.results import aligned
from .console import progress_bar
from .flags import flags, given, refuse

if TYPE_CHECKING:
    from ..figures.entry import Entry
    from ..figures.jobs import Written

FEW = 4  # --list explains the settings of so many figures; of more, it only names them.


def _settings(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    settings: dict[str, str] = {}
    for pair in pairs:
        name, _equals, value = (part.strip() for part in pair.partition("="))
        if not name or not value:
            raise click.BadParameter(f"{pair!r} is not NAME=VALUE, such as length=120m")
        if name in settings:
            raise click.BadParameter(f"{name} is given twice")
        settings[name] = value
    return settings


def _with_true_curves(entries: Sequence["Entry"]) -> list["Entry"]:
    """Those to which true curves can be added. The user is told of the others."""
    able = [entry for entry in entries if any(setting.name == "exact" for setting in entry.settings)]
    if others := [entry.id for entry in entries if entry not in able]:
        named = ", ".join(others) if len(others) <= FEW else f"{len(others)} figures"
        fate = "left out" if able else "drawn unchanged"
        warn(f"{fate}: {named}, where the true curves are there already or there are none", UserWarning)
    return able


def _listing(entries: Sequence["Entry"]) -> Iterator[str]:
    width = max(len(entry.id) for entry in entries)
    for entry in entries:
        yield f"{entry.id:{width}}  {entry.caption}"
        if not entry.settings:
            yield f"{'':{width}}  It takes no settings."
        elif len(entries) > FEW:
            yield f"{'':{width}}  It takes: {', '.join(setting.name for setting in entry.settings)}"
        else:
            rows = [(s.name, "" if s.default is None else s.spell(s.default), s.meaning) for s in entry.settings]
            yield from (f"    {row}" for row in aligned([("--set", "default", "meaning"), *rows]).splitlines())


def _what_was_written(out: Path, written: Sequence["Written"]) -> list[str]:
    """A picture is named if its name is not the figure's id."""
    if not out.is_dir():
        return [f"Wrote {' and '.join(map(str, written[0].paths))}"]
    named = [path for one in written if one.stem != one.id for path in one.paths]
    return [
        f"Wrote {len(written)} {'figures' if len(written) > 1 else 'figure'}; open {out / 'index.html'}",
        *(f"  {path}" for path in named if path.suffix not in (".csv", ".json")),
    ]


def _verdict(written: Sequence["Written"]) -> tuple[list[str], bool]:
    """What to say of the engines, and whether they agree."""
    from ..figures.diff import LIMIT

    compared = {made.id: made.agreement.worst for made in written if made.agreement.worst is not None}
    if not compared:
        return ["No engines were compared: no two of them compute these figures."], True

    def worst_of(sizes: dict[str, float]) -> str:
        name = max(sizes, key=sizes.__getitem__)
        return f"{sizes[name]:.1e} ({name})"

    agree = max(compared.values()) <= LIMIT
    verdict = f"{'within' if agree else 'FAILED: over'} the limit of {LIMIT:g}"
    lines = [f"Worst difference between the engines, of {len(compared)} compared: {worst_of(compared)}, {verdict}"]
    by_pair: dict[str, dict[str, float]] = {}
    for made in written:
        for pair, size in made.agreement.differences.items():
            by_pair.setdefault(pair, {})[made.id] = size
    if len(by_pair) > 1:
        lines += [f"  {pair.replace(' - ', ' against ')}: {worst_of(sizes)}" for pair, sizes in by_pair.items()]
    if single := {made.id: made.agreement.single for made in written if made.agreement.single is not None}:
        lines.append(f"The listing's own precision (legacy-single), which has no limit, differs by {worst_of(single)}")
    return lines, agree


@click.command("figures")
@click.argument("ids", nargs=-1)
@click.option(
    "--out",
    metavar="PATH",
    help="The folder to write in or, for one figure, a file such as fig8.pdf.  [default: figures]",
)
@click.option(
    "--format",
    "formats",
    type=click.Choice(["png", "svg", "pdf"]),
    multiple=True,
    help="Repeat for several.  [default: png]",
)
@click.option(
    "--style",
    type=click.Choice(["screen", "printed", "paper"]),
    help="printed is black and white, as the source had it; paper is for a journal or a slide.  [default: screen]",
)
@click.option(
    "--width", metavar="LENGTH", help="The page's width, such as 85mm.  [default: 3.5in for paper, 8in for printed]"
)
@click.option("--diff", is_flag=True, help="Also draw the engines overlaid, with the residuals of each pair below.")
@click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_settings,
    help="Draw with your own number, such as length=120m. Repeat for several. --list shows what a figure takes.",
)
@click.option("--exact", is_flag=True, help="Draw those that take --set exact=yes, with their true curves.")
@click.option("--list", "listing", is_flag=True, help="List the figures and what each takes, and write nothing.")
@click.option(
    "--engine",
    type=click.Choice(["legacy", "legacy-single", "fortran", "python"]),
    help="Whose curves are drawn.  [default: legacy for the NASA and NBS figures, and fortran for the rest]",
)
def command(
    ids: tuple[str, ...],
    out: str | None,
    formats: tuple[str, ...],
    style: str | None,
    width: str | None,
    diff: bool,
    settings: dict[str, str],
    exact: bool,
    listing: bool,
    engine: str | None,
) -> int:
    """Regenerate the figures, and diff the engines.

    IDS are ids such as nasa-3a, globs such as 'nbs-0*', sources such as rings, or a number, an author or a topic, such
    as 8b, Harriman or skin; the default is all. Each figure gets an image and a CSV, and index.html shows them. Every
    engine computes every curve, and --engine picks which is drawn. A figure that you change with --set or --style
    gets files of its own, beside the source's.
    """
    from ..figures.registry import drawable, select
    from ..gallery.figure_writer import Order, write_all
    from ..plots.styles import SCREEN, read_style

    entries = select(ids)
    if listing:
        refuse({"settings": settings or None, "exact": exact}, "with --list, which draws nothing")
        drawing = {"out": out, "formats": formats, "style": style, "width": width, "diff": diff or None}
        if unused := given(drawing | {"engine": engine}):
            warn(f"--list draws nothing, so there is no use for {flags(unused)}", UserWarning)
        click.echo("\n".join(_listing(entries)))
        return 0
    if exact:
        refuse({"exact": "exact" in settings}, "with --set exact")
        if able := _with_true_curves(entries):
            entries, ids, settings = able, tuple(entry.id for entry in able), settings | {"exact": "yes"}
    out = "figures" if out is None else out
    order = Order(formats or None, engine, diff, settings, read_style(style or SCREEN, width))
    with progress_bar(len(drawable(entries))) as progress:
        written = write_all(ids, out, order, True, progress)
    if diff and (alone := [made.id for made in written if made.agreement.worst is None]):
        click.echo(f"Warning: there is no diff of {', '.join(alone)}: no two engines compute the same curves", err=True)

    verdict, agree = _verdict(written)
    click.echo("\n".join(_what_was_written(Path(out), written) + verdict))
    return 0 if agree else 1
