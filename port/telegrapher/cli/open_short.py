"""``telegrapher rings open-short``, and the options for an analyser's files that ``measure`` shares with it."""

from typing import Any

import click

from .. import rings
from . import options
from .output import print_result, save, table_chunks
from .reading import reading_options

length = options.with_unit("--length", "m", "The cable's length, for γ and the velocity factor.")
analyser_options = options.together(
    options.with_unit("--delay", "s", "A rough one-way delay, if the sweep is too coarse to unwrap the phase."),
    click.option("--frequency-unit", help="A table's unit of frequency, if its header has none: MHz."),
    reading_options("frequency=2:MHz, s21_db=1, z_phase=3:rad"),
)


@click.command("open-short")
@options.together(
    click.argument("open_file"), click.argument("short_file"), length, analyser_options, options.csv, options.as_json
)
def open_short(open_file: str, short_file: str, csv: str | None, as_json: bool, **given: Any) -> None:
    """Z0, γ and loss from two one-port measurements.

    telegrapher measure open-short does the same, and can also plot the cable and fit a model to it.
    """
    found = rings.read_open_short(open_file, short_file, **given)
    if csv:
        save(csv, table_chunks(found))
    print_result(found, as_json)
