"""``telegrapher rings``: a coax or twin lead by Harriman's concentric rings."""

from collections.abc import Iterator
from typing import Any

import click
import numpy as np

from .. import rings
from ..base.csv_text import csv_chunks
from ..line import Line
from ..rings.model import SLICINGS, RingLine
from . import options
from .beside_exact import exact_option
from .conductors import LAYER_HELP, coax_arguments, coax_options, parallel_arguments, parallel_options
from .flags import given
from .lines import Judge, LineOptions, line_options
from .open_short import open_short
from .output import save

CURRENTS_AT_ONCE = 200_000

ring_options = options.together(
    options.shared(
        "Ring options",
        "These say how each conductor is cut into rings.",
        click.option("--count", type=int, help="Rings in each conductor.  [default: 100]"),
        click.option(
            "--slicing",
            type=click.Choice(SLICINGS),
            help="Give a wire's rings equal areas or equal thicknesses.  [default: area]",
        ),
        click.option("--currents", type=options.OUTPUT, help="Write each ring's complex current to this CSV file."),
    ),
    line_options,
    exact_option,
    options.explain,
    options.engine,
)


@click.group("rings")
def command() -> None:
    """Harriman's concentric rings, for clad conductors."""


def _show(kind: str, described: dict[str, Any], asked: LineOptions, currents: str | None, title: str) -> None:
    """Compute the line and show it. ``kind`` is "coax" or "parallel", a function of both ``rings`` and ``exact``."""
    cutting = given(described, "count", "slicing")
    line = getattr(rings, kind)(**described, **cutting, frequency=asked.frequencies())

    def exactly() -> Line:
        from .. import exact  # for the sake of start-up time

        return getattr(exact, kind)(**described, frequency=line.frequency)

    asked.show(line, title, line.explain, judge=Judge("rings", exactly))
    if currents:
        save(currents, _currents(line))


def _currents(line: RingLine) -> Iterator[str]:
    """The CSV for --currents, with a row for each frequency and ring. Rings are numbered outwards from the axis."""
    conductors = [line.inner] if line.outer is line.inner else [line.inner, line.outer]
    inner_radii = np.concatenate([part.edges[:-1] for part in conductors])
    outer_radii = np.concatenate([part.edges[1:] for part in conductors])
    frequencies, step = np.ravel(line.frequency), max(1, CURRENTS_AT_ONCE // inner_radii.size)
    for start in range(0, frequencies.size, step):
        some = frequencies[start : start + step]
        signed = [sign * part._at(some).currents for sign, part in zip((1, -1), conductors, strict=False)]
        shares = np.concatenate(signed, axis=-1)
        columns = {
            "frequency (Hz)": some[:, np.newaxis],
            "ring": 1 + np.arange(inner_radii.size),
            "inner_radius (m)": inner_radii,
            "outer_radius (m)": outer_radii,
            "current_real (A)": shares.real,
            "current_imag (A)": shares.imag,
        }
        yield from csv_chunks(columns, header=start == 0)


@command.command(epilog=LAYER_HELP)
@options.together(coax_options, ring_options)
def coax(currents: str | None, **chosen: Any) -> None:
    """A coax with a ringed centre and shield."""
    asked = LineOptions.take(chosen)
    _show("coax", coax_arguments(chosen), asked, currents, "Coax, by rings")


@command.command(epilog=LAYER_HELP)
@options.together(parallel_options, ring_options)
def parallel(currents: str | None, **chosen: Any) -> None:
    """Twin lead, with no proximity effect."""
    asked = LineOptions.take(chosen)
    _show("parallel", parallel_arguments(chosen), asked, currents, "Twin lead, by rings")


command.add_command(open_short)
