"""A table of the seven parameters in the monograph's units, like the tables from which its graphs were drawn."""

from collections.abc import Iterable

import numpy as np

from ..base.csv_text import heading
from ..base.inputs import Array
from ..base.results import aligned
from ..base.units import show
from .air import AirLine
from .graphed import SEVEN, constants, first_frequency

DIGITS = 7  # significant. The inductance needs them: it changes by about 1 % over a whole graph.
KEY = "ΔZ is |Z0| − 50 Ω, and θ is the angle of Z0. Δβ and Δλ are the deviations of β and λ from free space."


def round_frequencies(cutoff: float) -> Array:
    """1, 2, ... 9 in each decade of the graphs, as on their logarithmic grid, and last the cut-off to three digits."""
    first = first_frequency(cutoff)
    last = 10 * first * (cutoff // (10 * first))
    grid = first * np.outer([1, 10, 100, 1000], np.arange(1, 10)).ravel()
    return np.append(grid[grid < last], last)


def printout(line: AirLine) -> str:
    """One air line's constants, and a row for each of its frequencies."""
    method = "the exact solution" if line.method == "exact" else f"{line.method.title()}'s equations"
    stated = "; ".join(constants(line, with_outside=line.method != "stratton").values())
    frequencies = [show(frequency, "Hz", DIGITS).split() for frequency in np.ravel(line.frequency)]
    width = max(len(number) for number, _ in frequencies)
    columns = [["Frequency", "", *(f"{number:>{width}} {unit}" for number, unit in frequencies)]]
    columns += [[shown.symbol, shown.unit, *_aligned_on_the_point(np.ravel(shown.of(line)))] for shown in SEVEN]
    title = f"Air line, by {method}; TEM cut-off {show(np.ravel(line.cutoff)[0], 'Hz')}"
    return f"{title}\n{stated}\n\n{aligned(zip(*columns, strict=True))}"


def printout_columns(line: AirLine, prefix: str = "") -> dict[str, Array]:
    """The table's seven columns under CSV headings, which have the names of an AirLine and the monograph's units."""
    return {heading(prefix + shown.attribute, shown.unit): shown.of(line) for shown in SEVEN}


def _aligned_on_the_point(values: Iterable[float]) -> list[str]:
    parts = [f"{value:z#.{DIGITS}g}".partition(".") for value in values]
    width = max(len(whole) for whole, _, _ in parts)
    return [f"{whole:>{width}}{point}{decimals}" for whole, point, decimals in parts]
