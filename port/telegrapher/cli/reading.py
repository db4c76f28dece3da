"""The options of every command that reads a table, and its account of how the table was read."""

from collections.abc import Callable
from dataclasses import asdict
from functools import wraps
from typing import Any

import click

from . import options

_KEY = "read_as"


def read_as() -> dict[str, Any]:
    """What the running command adds to its JSON: an entry for each table that it has read."""
    context = click.get_current_context(silent=True)
    return {_KEY: context.meta[_KEY]} if context and _KEY in context.meta else {}


def _reporting_tables(command: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap a command so that it prints how each table was read, and keeps that account for its JSON."""

    @wraps(command)
    def run(**chosen: Any) -> Any:
        from ..readers.read_as import ReadAs, told_to

        def tell(account: ReadAs) -> None:
            click.echo(account, err=True)
            click.get_current_context().meta.setdefault(_KEY, []).append(asdict(account))

        with told_to(tell):
            return command(**chosen)

    return run


def reading_options(example: str) -> options.Decorator:
    """The options --sheet, --read and --lines. ``example`` is a value of --read for this command's help."""
    return options.together(
        options.sheet,
        click.option(
            "--read",
            metavar="NAME=COLUMN[:UNIT]",
            multiple=True,
            help=f"Say what a column of a table is, by its number or heading, as in {example}. It may be repeated.",
        ),
        click.option("--lines", metavar="FIRST:LAST", help="The lines of a table that hold its data, such as 9:409."),
        _reporting_tables,
    )
