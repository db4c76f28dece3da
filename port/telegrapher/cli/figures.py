"""The command ``telegrapher figures``, which draws the figures and reports how far the engines differ."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..base.errors import warn
from ..base.no_effect import warn_of_no_effect
from ..base.results import aligned
from .console import progress_bar
from .flags import flags, given, refuse

if TYPE_CHECKING:
    from ..figures.entry import Entry
    from ..figures.jobs import Written

FEW = 4  # --list explains the settings of up to this many figures. For more, it only names the settings.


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
    """The figures to which true curves can be added. The user is warned of the others."""
    able = [entry for entry in entries if any(setting.name == "exact" for setting in entry.settings)]
    if others := [entry.id for entry in entries if entry not in able]:
        named = ", ".join(others) if len(others) <= FEW else f"{len(others)} figures"
        fate = "left out" if able else "drawn unchanged"
        warn(f"{fate}: {named}, where the true curves are there already or there are none", UserWarning)
    return able


def _warn_if_idle(engine: str, entries: Sequence["Entry"]) -> None:
    """Warn if --engine changes nothing: some figures use no engine, and some sources have no legacy routine."""
    drawn_by = [(entry.engine(engine), entry.engine(None)) for entry in entries if entry.uses_engine]
    if not any(chosen == engine or chosen != usual for chosen, usual in drawn_by):
        cause = f"they have no code for {engine}" if drawn_by else "no engine computes them"
        warn_of_no_effect(["engine"], f"on these figures, since {cause}", UserWarning)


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
    """The lines that report the files and captions. In a folder, only pictures not named by their id are listed."""
    if not out.is_dir():
        paths = dict.fromkeys(str(path) for one in written for path in one.paths)
        captions = dict.fromkeys(f"Caption: {one.caption}" for one in written if one.caption)
        return [f"Wrote {' and '.join(paths)}", *captions]
    lines = [f"Wrote {len(written)} {'figures' if len(written) > 1 else 'figure'}; open {out / 'index.html'}"]
    for one in written:
        lines += [f"  {path}" for path in one.paths if one.stem != one.id and path.suffix not in (".csv", ".json")]
        lines += [f"    Caption: {one.caption}"] if one.caption else []
    return lines


@click.command("figures")
@click.argument("ids", nargs=-1)
@click.option(
    "--out",
    metavar="PATH",
    help="The folder to write in, or one file: a picture such as fig8.eps, or a PDF of many figures.  "
    "[default: figures]",
)
@click.option(
    "--format",
    "formats",
    type=click.Choice(["png", "svg", "pdf", "eps", "tiff"]),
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
@click.option(
    "--dpi", type=int, help="The resolution, in pixels to the inch.  [default: 140 for screen, and otherwise 300]"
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
    dpi: int | None,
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

    If --out names a file, nasa-8 is the report's whole figure, with its parts (a), (b) and (c) as panels. Any other set
    of figures goes in one PDF, with a page for each.
    """
    from ..figures.registry import drawable, select
    from ..figures.wholes import as_one_figure
    from ..gallery.figure_writer import Order, write_all
    from ..gallery.verdict import verdict_on
    from ..plots.styles import SCREEN, read_style

    entries = select(ids)
    if listing:
        refuse({"settings": settings or None, "exact": exact}, "with --list, which draws nothing")
        drawing = {"out": out, "formats": formats, "style": style, "width": width, "dpi": dpi, "diff": diff or None}
        if unused := given(drawing | {"engine": engine}):
            warn(f"--list draws nothing, so there is no use for {flags(unused)}", UserWarning)
        click.echo("\n".join(_listing(entries)))
        return 0
    if exact:
        refuse({"exact": "exact" in settings}, "with --set exact")
        if able := _with_true_curves(entries):
            entries, ids, settings = able, tuple(entry.id for entry in able), settings | {"exact": "yes"}
    if engine:
        _warn_if_idle(engine, entries)
    out = "figures" if out is None else out
    order = Order(formats or None, engine, diff, settings, read_style(style or SCREEN, width, dpi))
    with progress_bar(len(drawable(entries))) as progress:
        written = write_all(ids, out, order, True, progress)
    if diff and (alone := [made.id for made in written if made.agreement.worst is None]):
        click.echo(f"Warning: there is no diff of {', '.join(alone)}: no two engines compute the same curves", err=True)

    verdict = verdict_on({one.id: one.agreement for one in written})
    is_one_figure = as_one_figure([one.id for one in written]) is not None
    details = [] if is_one_figure and verdict.agree else verdict.details
    click.echo("\n".join([*_what_was_written(Path(out), written), verdict.summary, *details]))
    return 0 if verdict.agree else 1
