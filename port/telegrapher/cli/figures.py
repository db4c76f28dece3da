"""telegrapher figures"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import click

from . import options


@contextmanager
def _progress(total: int) -> Iterator[Callable[[str], None]]:
    """A bar on a terminal; in a log, a line now and then."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

    console, done = Console(stderr=True), count(1)
    if console.is_terminal:
        with Progress(BarColumn(), MofNCompleteColumn(), TextColumn("{task.description}"), console=console) as bar:
            task = bar.add_task("", total=total)
            yield lambda name: bar.update(task, advance=1, description=name)
        return

    def log(name: str) -> None:
        if (number := next(done)) % 10 == 0 or number == total:
            click.echo(f"{number}/{total} {name}", err=True)

    yield log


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


@click.command("figures")
@click.argument("ids", nargs=-1)
@click.option("--out", default="figures", show_default=True, metavar="DIR", help="The folder to write in.")
@click.option(
    "--format",
    "formats",
    type=click.Choice(["png", "svg", "pdf"]),
    multiple=True,
    help="Repeat for several.  [default: png]",
)
@click.option("--diff", is_flag=True, help="Also draw both engines overlaid, with the residual below.")
@click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_settings,
    help="Draw with your own number, such as length=120m. Repeat for several. --list shows what a figure takes.",
)
@click.option("--list", "listing", is_flag=True, help="List the figures, and write nothing.")
@options.engine
def command(
    ids: tuple[str, ...],
    out: str,
    formats: tuple[str, ...],
    diff: bool,
    settings: dict[str, str],
    listing: bool,
    engine: str | None,
) -> int:
    """Regenerate the figures, and diff the two engines.

    IDS are ids such as nasa-3a, globs such as 'nbs-0*', or sources such as rings; the default is all. Each figure
    gets an image and a CSV, and index.html shows them. Both engines compute every curve; --engine picks which is drawn.
    """
    from ..base.results import aligned
    from ..figures.diff import LIMIT
    from ..figures.registry import select
    from ..pages import write_figures

    entries = select(ids)
    if listing:
        click.echo(aligned((entry.id, entry.caption) for entry in entries))
        return 0
    with _progress(len(entries)) as progress:
        found = write_figures(
            ids, out, formats=formats or "png", engine=engine, diff=diff, progress=progress, settings=settings
        )
    click.echo(f"Wrote {len(found)} figure{'s' * (len(found) > 1)}; open {Path(out) / 'index.html'}")
    compared = {name: difference for name, difference in found.items() if difference is not None}
    if not compared:
        click.echo("No engines were compared: there is no Fortran behind these figures.")
        return 0
    worst = max(compared, key=compared.__getitem__)
    verdict = "within" if compared[worst] <= LIMIT else "FAILED: over"
    size = f"{compared[worst]:.1e} ({worst}), {verdict} the limit of {LIMIT:g}"
    click.echo(f"Worst difference between the engines, of {len(compared)} compared: {size}")
    return int(compared[worst] > LIMIT)
