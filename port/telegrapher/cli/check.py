"""telegrapher check"""

import click

from . import options
from .output import print_json


@click.command("check")
@options.as_json
def command(as_json: bool) -> int:
    """Check every printed number, both engines, and the physics.

    Exits with 1 if any check fails. A number that differs from its source for a known cause is not a failure, so
    long as our value for it has not moved.
    """
    from ..verify import report

    found = report.run()
    if as_json:
        print_json(found.as_json())
    else:
        click.echo(found)
    return int(bool(found.failures()))
