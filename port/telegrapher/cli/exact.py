"""telegrapher exact"""

from typing import Any

import click

from .. import exact
from . import options
from .conductors import LAYER_HELP, coax_arguments, coax_options, parallel_arguments, parallel_options
from .lines import Wishes, line_options


@click.group("exact")
def command() -> None:
    """The exact solution for layered round conductors."""


@command.command(epilog=LAYER_HELP)
@options.together(coax_options, line_options, options.engine)
def coax(**given: Any) -> None:
    """A coax, from 0 Hz up."""
    wishes = Wishes.take(given)
    wishes.show(exact.coax(**coax_arguments(given), frequency=wishes.frequencies()), "Coax, exact")


@command.command(epilog=LAYER_HELP)
@options.together(parallel_options, line_options, options.engine)
def parallel(**given: Any) -> None:
    """Two equal conductors, with the proximity effect."""
    wishes = Wishes.take(given)
    wishes.show(
        exact.parallel(**parallel_arguments(given), frequency=wishes.frequencies()), "Parallel conductors, exact"
    )
