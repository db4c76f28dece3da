"""telegrapher rings open-short"""

from typing import Any

import click

from .. import rings
from . import options
from .output import print_result, save, table


@click.command("open-short")
@click.argument("open_file")
@click.argument("short_file")
@options.measure("--length", "m", "The cable's length, for γ and the velocity factor.")
@options.measure("--delay", "s", "A rough one-way delay, if the sweep is too coarse to count half waves.")
@click.option("--csv", type=options.OUTPUT, help="Write every frequency to this CSV file.")
@options.as_json
def open_short(open_file: str, short_file: str, csv: str | None, as_json: bool, **given: Any) -> None:
    """Z0, γ and loss from two .s1p measurements."""
    found = rings.read_open_short(open_file, short_file, **given)
    if csv:
        save(csv, table(found))
    print_result(found, as_json)
