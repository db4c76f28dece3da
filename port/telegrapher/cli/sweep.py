"""The options for a sweep of one input, and for its table and plot, which lines and NASA cables share."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import click
import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array, require, whole
from ..base.units import show
from ..plots.model import Plot
from ..plots.picture import picture
from ..plots.smith import SmithChart
from . import options
from .flags import OptionValues
from .output import save

POINTS, MOST_POINTS = 201, 2_000_000

spacing = options.together(
    click.option("--points", type=int, help=f"Points in the sweep.  [default: {POINTS}]"),
    click.option("--linear", is_flag=True, help="Space the points evenly, not logarithmically."),
)


@dataclass
class Outputs(OptionValues):
    """The values of ``options.csv``, ``options.plot`` and a command's own --quantity."""

    csv: str | None
    plot: str | None
    quantity: str | None

    def check(self, others: Mapping[str, Any]) -> None:
        self.only_with("plot", "quantity")

    def write(self, plot: Callable[[], Plot | SmithChart], table: Callable[[], Iterable[str]]) -> None:
        """Save the plot and the table, making each only if it was asked for.

        The plot is drawn first, so that an error in it comes before the work on a long table.
        """
        drawn = picture(plot(), self.plot) if self.plot else b""
        if self.csv:
            save(self.csv, table())
        if self.plot:
            save(self.plot, drawn)


@dataclass
class Sweep(Outputs):
    """The values of ``Outputs``, of ``spacing`` and of a command's own --sweep."""

    sweep: tuple[Any, Any] | None
    points: int | None
    linear: bool

    def check(self, others: Mapping[str, Any]) -> None:
        self.only_with("sweep", "points", "linear")
        if self.quantity != "smith":  # A Smith chart can show a single point.
            self.only_with("sweep", "plot")
        super().check(others)

    def between(self, first: float, last: float, unit: str) -> Array:
        """The sweep's points."""
        require(np.isfinite([first, last]), "--sweep", [first, last], "it must be a finite number")
        swept = "frequency" if unit == "Hz" else "value"
        require(last > first, f"the sweep's last {swept}", last, "it must be above the first, {first}", first=first)
        count = whole("--points", POINTS if self.points is None else self.points, 2, MOST_POINTS)
        if first <= 0 and not self.linear:
            start = show(first, unit)
            raise InputError(f"a logarithmic sweep cannot start at {start}: start above zero, or add --linear")
        return (np.linspace if self.linear else np.geomspace)(first, last, count)
