"""The commands of ``telegrapher measure``, which describe a real cable from a network analyser's files."""

import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click

from .. import datasheet, measure
from ..base.results import Quantity, Result
from ..base.rlgc import PER_METRE
from ..base.units import show
from ..datasheet.models import k_line
from ..line import Line
from ..measure.against_model import plot_beside
from ..measure.feedline import Load
from ..measure.fitting import CableFit
from ..plots.model import Plot, plain_title
from ..plots.smith import SmithChart
from ..rings.measurement import Measurement
from . import options
from .datasheet_cable import KS, NOMINAL, cable_options, chosen_line, credit
from .flags import as_flag, given, need, passed_as, refuse
from .lines import LineOptions, line_options
from .open_short import analyser_options, length
from .output import print_result, save, table_chunks
from .sweep import Outputs

PLOTTED_PER_METRE = ("attenuation_db", "velocity_factor", *PER_METRE)
PLOTTED = (*PLOTTED_PER_METRE, "z0", "matched_loss_db", "delay")
LEGEND_WIDTH = 16  # characters in a line of the legend

column = click.option("--column", metavar="NAME|NUMBER", help="A table's column of S21, if it has several.")
nominal_options = options.together(
    options.with_unit("--impedance", "Ω", "Hold the fit to this nominal impedance. A table of S21 needs it."),
    options.with_unit("--velocity-factor", "", "Hold the fit to this velocity factor. A table of S21 needs it."),
)
report_options = options.together(
    click.option("--fit", is_flag=True, help="Fit the k0/k1/k2 model to the reliable points."),
    nominal_options,
    click.option("--cable", help="Compare with this published cable: RG-213, 8259, LMR-400."),
    options.csv,
    options.plot,
    click.option("--quantity", type=click.Choice(PLOTTED), help="What to plot.  [default: the loss]"),
    options.as_json,
)


@dataclass
class ReportOptions(Outputs):
    """The values of ``report_options``."""

    fit: bool
    impedance: float | None
    velocity_factor: float | None
    cable: str | None
    as_json: bool

    def check(self, others: Mapping[str, Any]) -> None:
        """Refuse any option that lacks another which it needs. ``others`` holds the command's remaining options."""
        self.only_with("fit", *NOMINAL)
        super().check(others)
        for name in self.given("fit", "cable"):
            need(others, "length", purpose=f"--{name}")
        if self.quantity in PLOTTED_PER_METRE:
            need(others, "length", purpose=f"--quantity {self.quantity}")

    def show(self, found: Measurement, *files: str) -> None:
        """Print the measurement with any fit and comparison, and write its plot and CSV. ``files`` give the title."""
        sections: dict[str, Result] = {}
        models: dict[str, Line] = {}
        fitted = (
            measure.fit(found, impedance=self.impedance, velocity_factor=self.velocity_factor) if self.fit else None
        )
        if fitted:
            sections["fit"], models["k0/k1/k2 fit"] = fitted, k_line(fitted._numbers, found.frequency)
        if self.cable is not None:
            published = datasheet.cable(self.cable)
            model = published.line(found.frequency)
            models[textwrap.fill(published.name, LEGEND_WIDTH)] = model
            sections["comparison"] = measure.compare(found, model)
            credit(published)
        self.write(lambda: self._plot(found, models, _title(files)), lambda: table_chunks(found))
        print_result(found, self.as_json, sections)
        if fitted and not self.as_json:
            click.echo(f"\nTo use this cable in telegrapher datasheet or measure remove, give\n  {_as_options(fitted)}")

    def _plot(self, found: Measurement, models: dict[str, Line], title: str) -> Plot:
        name = self.quantity or ("matched_loss_db" if found.attenuation_db is None else "attenuation_db")
        if getattr(found, name) is None:
            raise click.UsageError(f"a table of S21 gives the loss alone, so there is no {name} to plot")
        return plot_beside(found, models, name, title) if models else found._plot(name, title)


def _title(files: tuple[str, ...]) -> str:
    return plain_title(" and ".join(Path(file).name for file in files))


def _as_options(fitted: CableFit) -> str:
    """A fit as flags for another command. They include its band, so that the command warns as the fit would."""
    hertz = {name: show(value, "Hz", 4).replace(" ", "") for name, value in fitted._band.items()}
    values = {name: f"{value:.6g}" for name, value in fitted._numbers.items()} | hertz
    return " ".join(f"{as_flag(name)} {value}" for name, value in values.items())


@click.group("measure")
def command() -> None:
    """A real cable, from an analyser's files.

    A file may be Touchstone (.s1p, .s2p, .ts), a table of frequency, R and X, or a table of S21 in dB.
    """


@command.command()
@options.together(click.argument("file"), length, analyser_options, column, report_options)
def through(file: str, **chosen: Any) -> None:
    """Z0, γ and loss of a cable between two ports.

    FILE is a Touchstone two-port, and the cable need not be 50 Ω. A table of S21 in dB gives the loss alone.
    """
    report = ReportOptions.take(chosen)
    report.show(measure.read_through(file, **chosen), file)


@command.command("open-short")
@options.together(click.argument("open_file"), click.argument("short_file"), length, analyser_options, report_options)
def open_short(open_file: str, short_file: str, **chosen: Any) -> None:
    """Z0, γ and loss of a cable with its far end open, then shorted.

    Each file is a Touchstone one-port, or a table of frequency, R and X.
    """
    report = ReportOptions.take(chosen)
    report.show(measure.read_open_short(open_file, short_file, **chosen), open_file, short_file)


@command.command()
@options.together(
    click.argument("file"),
    click.argument("short_file", required=False),
    options.with_unit("--measured-length", "m", "The length of the piece that was measured.", required=True),
    analyser_options,
    column,
    nominal_options,
    line_options,
)
def line(file: str, short_file: str | None, measured_length: float, **chosen: Any) -> None:
    """A measured cable at any frequency, length and load.

    Give one FILE of a through measurement, or the open's FILE and SHORT_FILE. The line is the k0/k1/k2 fit.
    """
    asked, nominal = LineOptions.take(chosen), given(chosen, *NOMINAL)
    found: Measurement
    with passed_as(length="measured_length"):
        if short_file is None:
            found = measure.read_through(file, length=measured_length, **chosen)
        else:
            refuse({"column": chosen.pop("column")}, "with an open and a short")
            found = measure.read_open_short(file, short_file, length=measured_length, **chosen)
        fitted = measure.fit(found, **nominal)
    click.echo(f"Fitted {_as_options(fitted)}, with an rms error of {fitted.rms_loss_error:.1%} in the loss.", err=True)
    asked.show(fitted.line(asked.frequencies()), _title((file,) if short_file is None else (file, short_file)))


@command.command()
@options.together(
    click.argument("sweep_file", metavar="FILE"),
    options.with_unit("--length", "m", "The feedline's length.", required=True),
    click.option("--out", type=options.OUTPUT, help="Write the load to this .s1p file."),
    options.with_unit(
        "--reference-impedance", "Ω", "The reference for the SWRs and for --out.  [default: FILE's, or else 50 Ω]"
    ),
    click.option("--table", "file", help="The feedline's attenuation table: the FILE of telegrapher datasheet."),
    cable_options,
    click.option("--table-read", metavar="NAME=COLUMN[:UNIT]", multiple=True, help="As --read, for the --table."),
    click.option("--table-lines", metavar="FIRST:LAST", help="As --lines, for the --table."),
    options.csv,
    options.plot,
    click.option("--quantity", type=click.Choice(["swr", "load", "smith"]), help="What to plot.  [default: swr]"),
    options.as_json,
)
def remove(
    sweep_file: str, length: float, out: str | None, reference_impedance: float | None, as_json: bool, **cable: Any
) -> None:
    """Take a feedline out of an antenna's measured sweep.

    FILE is a Touchstone one-port, or a table of frequency, R and X. Describe the feedline as for telegrapher
    datasheet: by --cable, by --k0, --k1 and --k2, or by --table. Where an option below speaks of FILE, it means
    the --table. --read and --lines always apply to the sweep, and so do --sheet and --frequency-unit if there is no
    --table.
    """
    asked = Outputs.take(cable)
    if all(cable[name] is None for name in ("cable", "file", *KS, "attenuation")):
        raise click.UsageError("describe the feedline with --cable, with --k0, --k1 and --k2, or with --table")
    for_sweep = {} if cable["file"] else given(cable, "sheet", "frequency_unit")
    sweep = measure.read_one_port(sweep_file, **for_sweep, **given(cable, "read", "lines"))
    for_table = {"read": cable.pop("table_read"), "lines": cable.pop("table_lines")}
    with passed_as(read="table_read", lines="table_lines"):
        feedline = chosen_line({"sheet": None, "frequency_unit": None} | cable | for_table, sweep.frequency)
    with passed_as(reference="reference_impedance"):
        found = measure.remove(
            frequency=sweep.frequency,
            input_impedance=sweep.impedance,
            line=feedline.line,
            length=length,
            reference=sweep.reference if reference_impedance is None else reference_impedance,
        )
    title = plain_title(f"{Path(sweep_file).name}, less {length:.4g} m of {feedline.title}")
    if out:
        save(out, found._touchstone(out))
    asked.write(lambda: _load_plot(found, asked.quantity, title), lambda: table_chunks(found))
    print_result(found, as_json)


def _load_plot(found: Load, quantity: str | None, title: str) -> Plot | SmithChart:
    if quantity == "smith":
        impedances = {"load": found.load, "as measured": found.input_impedance}
        return SmithChart.of(title, impedances, found._reference, found.frequency)
    if quantity == "load":
        return found._plot("load", title)
    labels = {"load_swr": "at the load", "input_swr": "as measured"}
    plot = found._plot_together(Quantity(f"SWR against {found._reference:g} Ω", ""), labels, title, None)
    return replace(found._with_marks(plot), y_axis=replace(plot.y_axis, log=True))
