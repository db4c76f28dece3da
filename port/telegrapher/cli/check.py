"""The command ``telegrapher check``."""

import click

from ..base.errors import warn
from . import options
from .output import print_json, save

SOURCES = ("nasa", "nbs", "datasheet", "harmonics", "rings", "exact")


@click.command("check")
@click.argument("sources", nargs=-1, type=click.Choice(SOURCES, case_sensitive=False), metavar="[SOURCES]...")
@click.option("--details", is_flag=True, help="After the summary, list every check.")
@click.option("--csv", type=options.OUTPUT, help="Write a row for each printed number to this CSV file.")
@options.as_json
def command(sources: tuple[str, ...], details: bool, csv: str | None, as_json: bool) -> int:
    """Check the sources' printed results, the engines, the physics, and that nothing has changed since release.

    SOURCES are any of nasa, nbs, datasheet, harmonics, rings and exact. The default is all of them.

    Exits with 1 if any check fails. A number that differs from its source is not a failure, so long as our value for
    it has not moved. Nor is a check that needs quadruple precision, if the compiler lacks that: it is listed as not
    run. With no Fortran engine at all, the twin runs what it can, the rest is listed as not run, and the exit status
    is 2.
    """
    # These load every model, which would slow `telegrapher --help`.
    from ..check import running, text
    from ..engines.compiled import absence

    report = running.run(sources)
    if csv:
        save(csv, report.as_csv())
        if set(sources) == {"exact"}:
            warn(f"{csv} has only its headings: exact is our own solution, and has no printed numbers", UserWarning)
    if as_json:
        print_json(report.as_json())
    else:
        click.echo(text.render(report, details))
    if report.lacks_fortran:
        click.echo(f"Error: {absence()}", err=True)
    return report.exit_status
