"""Sweeping one of the NASA report's cables over one input, and writing the table or the plot."""

import textwrap
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import click
import numpy as np

from ..base.csv_text import csv_chunks
from ..base.errors import InputError, overheard, warn
from ..base.inputs import Array
from ..base.results import Quantity, quantities
from ..base.units import parse, show
from ..nasa.cables import KINDS
from ..nasa.exact_cable import AS_A_LINE, ExactCable
from ..nasa.materials import Materials
from ..nasa.results import Cable, Stranded
from ..nasa.routines import own_arguments
from ..plots.model import Plot
from ..plots.plottable import sweep_plot
from ..plots.smith import SmithChart
from . import options
from .flags import as_flag
from .load_options import OF_THE_LOAD
from .nasa_load import METHOD, LoadedCable
from .nasa_options import wall_name
from .output import columns_of
from .sweep import Sweep, spacing

TITLE_WIDTH = 84  # characters


def inputs_of(kind: type[Cable]) -> dict[str, Quantity]:
    return {name: quantities(kind)[name] for name in own_arguments(kind._routine)} | quantities(Materials)


def results_of(kind: type[Cable]) -> list[str]:
    return [name for name in quantities(kind) if name not in own_arguments(kind._routine)]


class Name(click.Choice[str]):
    """One of too many names to list in the help, spelt with hyphens or with underscores."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return super().convert(str(value).replace("-", "_"), param, ctx)


_common_options = options.shared(
    "Cable sweep options",
    "These run one input of a NASA cable over a range.",
    click.option(
        "--sweep",
        nargs=2,
        metavar="FIRST LAST",
        help="Sweep the frequency, or the input named by --over. It prints CSV unless a file is named.",
    ),
    spacing,
    options.csv,
    options.plot,
)


def sweep_options(kind: type[Cable]) -> options.Decorator:
    return options.together(
        _common_options,
        click.option(
            "--over",
            type=Name(list(inputs_of(kind))),
            metavar="INPUT",
            help="The input to sweep: any option of the cable, such as radius.  [default: frequency]",
        ),
        click.option(
            "--quantity",
            type=Name([*results_of(kind), *OF_THE_LOAD]),
            metavar="RESULT",
            help="What to plot: a name in --json, such as inductance; "
            "or a load's swr, loss, input_impedance or smith.  [default: power_loss]",
        ),
    )


@dataclass
class CableSweep(Sweep):
    """The values of ``sweep_options``."""

    over: str | None

    def check(self, others: Mapping[str, Any]) -> None:
        self.only_with("sweep", "over", "points", "linear")
        super().check(others)
        if self.quantity in OF_THE_LOAD and self.swept != "frequency":
            raise click.UsageError(f"--quantity {self.quantity} is drawn against frequency: for --over, use --csv")
        if self.sweep and others[self.swept] is not None:
            advice = "leave it out" if self.over else "leave it out, or sweep another input with --over"
            raise click.UsageError(f"{as_flag(self.swept)} cannot be used while --sweep runs over it: {advice}")

    @property
    def swept(self) -> str:
        return self.over or "frequency"

    @property
    def plotted(self) -> str:
        return self.quantity or "power_loss"

    def values(self, kind: str) -> dict[str, Array]:
        """The swept values under the input's name, or an empty dictionary if there is no sweep."""
        if self.sweep is None:
            return {}
        unit = inputs_of(KINDS[kind])[self.swept].unit
        name = wall_name(kind) if self.swept == "thickness" else self.swept
        try:
            first, last = (parse(text, unit, name) for text in self.sweep)
        except InputError as error:
            advice = "" if self.over else "; to sweep anything but the frequency, name it with --over"
            raise InputError(f"--sweep: {error}{advice}") from None
        return {self.swept: self.between(first, last, unit)}

    @contextmanager
    def naming_cases(self, kind: str) -> Iterator[None]:
        """Within this context, a warning about one point of the sweep gives its swept value, not its index."""
        with overheard() as heard:
            yield
        for message, category in heard:
            where = ""
            if message.case and not message.subject.startswith(f"{self.swept} is"):
                value = self.values(kind)[self.swept][message.case[0]]
                where = f" at {self.swept} = {show(value, inputs_of(KINDS[kind])[self.swept].unit)}"
            warn(message.placed(where), category)

    def plot_of(
        self, cable: Cable, true: ExactCable | None, loaded: LoadedCable, title: str, arguments: dict[str, Any]
    ) -> Plot | SmithChart:
        if loaded.ours and self.plotted in OF_THE_LOAD:
            return loaded.ours.plot(self.plotted, title, not self.linear, loaded.true, METHOD)
        plot = self._plot(cable, true, "\n".join([title, *self._case(cable, arguments)]))
        if all(np.ptp(curve.y) == 0 for curve in plot.curves):
            warn(f"the plot is flat, since {self.plotted} does not change with {self.swept} in this case")
        return plot

    def _case(self, cable: Cable, arguments: dict[str, Any]) -> list[str]:
        """Lines for a plot's title, which list the fixed inputs. No-break spaces keep each value on one line."""
        fixed = {"length": float(np.max(cable.length))} | arguments
        words = [
            f"{name} = {show(fixed[name], about.unit)}".replace(" ", "\xa0")
            for name, about in inputs_of(type(cable)).items()
            if name in fixed and name != self.swept
        ]
        return [line.replace("\xa0", " ") for line in textwrap.wrap("; ".join(words), TITLE_WIDTH)]

    def _plot(self, cable: Cable, true: ExactCable | None, title: str) -> Plot:
        item, swept = quantities(type(cable))[self.plotted], {self.swept: cable._swept()[self.swept]}
        values = getattr(cable, self.plotted)
        if true is None or self.plotted not in quantities(ExactCable):
            return sweep_plot(item, values, swept, title, not self.linear)
        rows = {"The report": values, "Exact": getattr(true, self.plotted)}
        if self.plotted in AS_A_LINE:
            item = item._replace(label=item.label.removesuffix(", I²R"))
            rows = {f"{label}, I²R": row for label, row in rows.items()}
            rows["Exact, as a line"] = getattr(true, AS_A_LINE[self.plotted])
        plot = sweep_plot(item, np.stack(list(rows.values())), swept, title, not self.linear)
        curves = [replace(curve, label=label) for curve, label in zip(plot.curves, rows, strict=True)]
        return replace(plot, curves=curves, legend="Straight strands" if isinstance(cable, Stranded) else "")


def table(cable: Cable, true: ExactCable | None, loaded: LoadedCable) -> Iterator[str]:
    """Every input and result as CSV, in pieces."""
    columns = columns_of(cable) | columns_of(cable.materials)
    if true is not None:
        columns |= columns_of(true, "exact_")
    return csv_chunks(columns | loaded.columns())
