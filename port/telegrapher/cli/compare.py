"""The command ``telegrapher compare``, which has a sub-command for each routine that a port can be compared with."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from ..base.errors import InputError, warn
from ..base.inputs import positive
from ..compare import Report, reference_cases, table
from ..compare.judging import ARITHMETICS, judge
from ..compare.routines import Routine, routine
from ..nbs.air import METHODS
from . import options
from .flags import OptionValues, given, refuse
from .nasa_options import Wall
from .output import print_json, save
from .reading import reading_options

ROUTINES = {
    "coax": "TRINT, the NASA report's solid coax",
    "stranded": "STINT, the NASA report's stranded coax",
    "parallel": "PRLINT, the NASA report's parallel lines",
    "airline": "the NBS monograph's air line",
    "kelvin": "the Kelvin functions ber, bei, ker and kei of x, and their derivatives berp, beip, kerp and keip",
}
LOOSE = 0.5  # A bare --rtol from here up was probably meant in percent.
TIMEOUT = 20.0  # s
air_options = options.together(
    click.option("--size", help="7mm, 14mm, 19mm, 21mm, or any other bore, such as 3.5mm."),
    click.option("--method", type=click.Choice(METHODS), help="[default: stratton]"),
)


@click.group("compare")
def command() -> None:
    """Compare your own port's results with the Fortran core's, and find its first wrong step.

    FILE is a text table or an xlsx workbook with a case in each row. Columns carry the Python names, with an
    optional unit: "radius (mm)", "Frequency [kHz]", "power_loss". The names that --explain prints, such as AREAI,
    serve too. An input that all rows share can be a flag. FILE may also hold the pages that the NASA report's programs
    print. With --run in place of FILE, we run your program on cases of our own.
    """


class Tolerance(options.WithUnit):
    """The type of --rtol. It warns of a large bare number, since ``--rtol 5`` probably means 5 %."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        ratio = super().convert(value, param, ctx)
        if ratio >= LOOSE and str(value).strip()[-1] in "0123456789.":
            advice = f"if you mean {ratio:g} percent, write --rtol {ratio:g}%"
            warn(f"--rtol {ratio:g} allows a difference of {100 * ratio:g} %; {advice}", UserWarning)
        return ratio


shared_options = options.shared(
    "Comparison options",
    "Every `compare` command takes these.",
    click.option(
        "--rtol",
        type=Tolerance(""),
        help="The relative difference allowed, such as 1e-6 or 5%.  [default: a column named tolerance, or what the "
        "file's digits allow]",
    ),
    click.option(
        "--require",
        metavar="NAMES",
        help="Fail a port that does not show these results, such as RMAX,CAP. The word all requires every result.",
    ),
    click.option(
        "--arithmetic",
        type=click.Choice(ARITHMETICS),
        help="The floating-point arithmetic of your port. Only its rounding errors may then excuse a difference.  "
        "[default: measured with --run, and inferred for a FILE]",
    ),
    click.option(
        "--plot", type=options.OUTPUT, help="Plot the residuals to this picture file, such as a .png or .pdf."
    ),
    click.option("--template", is_flag=True, help="Write reference cases to FILE, which must not exist yet."),
    click.option(
        "--run",
        metavar="COMMAND",
        help="Run this program, with no shell. It reads a case a line, and prints a header and a row for each case.",
    ),
    click.option(
        "--inputs",
        metavar="NAMES",
        help="With --run, the inputs to send on each line, in SI and in this order. If you name no input that is "
        "always needed, such as the frequency, yours are added after the default ones.  "
        "[default: radius,thickness,frequency; for an air line frequency, and with no --size "
        "centre_diameter,bore_diameter; for kelvin x]",
    ),
    click.option(
        "--timeout", type=options.WithUnit("s"), help=f"With --run, how long to wait.  [default: {TIMEOUT:g}s]"
    ),
)
cable_options = options.together(
    click.option(
        "--intermediates", is_flag=True, help="With --template, add a column for every step that --explain prints."
    ),
    click.option("--skip-dc", is_flag=True, help="With --run, leave out the cases at 0 Hz."),
)


@dataclass
class Job(OptionValues):
    """The options that say where the port's values come from, how to judge them, and what to write."""

    file: str | None
    run: str | None
    inputs: str | None
    timeout: float | None
    skip_dc: bool | None
    template: bool
    intermediates: bool | None
    rtol: float | None
    require: str | None
    arithmetic: str | None
    plot: str | None
    sheet: str | None
    read: tuple[str, ...]
    lines: str | None
    as_json: bool

    def check(self, others: Mapping[str, Any]) -> None:
        """Refuse options that contradict each other or would have no effect."""
        self.not_with("run", "file", "template", "sheet", "read", "lines")
        self.only_with("run", "inputs", "timeout", "skip_dc")
        self.not_with("template", "rtol", "require", "arithmetic", "plot", "sheet", "read", "lines", "as_json")
        if not self.template:
            refuse(self.given("intermediates"), "without --template: a file's own are compared anyway")
        if self.file is None and self.run is None:
            raise click.UsageError("this command needs a FILE" + ("" if self.template else ", or a program to --run"))

    def report(self, chosen: Routine, flags: dict[str, Any]) -> Report:
        """Compare the file, or run the program and compare its output."""
        criteria: dict[str, Any] = {"rtol": self.rtol, "require": self.require, "arithmetic": self.arithmetic}
        if self.run is None:
            return table(
                chosen.name, self.file, sheet=self.sheet, read=self.read, lines=self.lines, **criteria, **flags
            )
        from ..compare.program_port import cases_from

        words = (self.inputs or "").replace(",", " ").split()
        timeout = TIMEOUT if self.timeout is None else float(positive("timeout", self.timeout))
        return judge(cases_from(chosen, self.run, words, flags, bool(self.skip_dc), timeout), flags, **criteria)


def _write_template(chosen: Routine, file: str, flags: dict[str, Any], with_intermediates: bool) -> None:
    if Path(file).is_file():
        raise InputError(f"--template writes a new CSV file, and {file} exists: give another name")
    if Path(file).suffix.lower() in (".xlsx", ".xlsm", ".xls", ".ods"):
        raise InputError(f"--template writes a new CSV file, and {file} names a workbook: end the name with .csv")
    save(file, reference_cases.template(chosen, flags, with_intermediates))


def _input_options(chosen: Routine) -> options.Decorator:
    """A flag for each input of the routine. A cable's --thickness is parsed as it is by the nasa commands."""
    others = options.for_quantities({name: item for name, item in chosen.inputs.items() if name != "thickness"})
    if "thickness" not in chosen.inputs:
        return others
    return options.together(click.option("--thickness", type=Wall(), help="Conductor thickness."), others)


def _add(name: str) -> None:
    """Register the sub-command for the routine of this name."""
    chosen = routine(name)

    @command.command(name, help=f"Compare a port of {ROUTINES[name]}.")
    @options.together(
        click.argument("file", required=False),
        shared_options,
        {"airline": air_options, "kelvin": options.together()}.get(name, cable_options),
        reading_options("x=1, ber=2" if name == "kelvin" else "radius=1:mm, resistance=4"),
        options.as_json,
        _input_options(chosen),
    )
    def compare(**chosen_options: Any) -> int:
        job = Job.take(chosen_options)
        if job.template:
            _write_template(chosen, str(job.file), given(chosen_options), bool(job.intermediates))
            return 0
        found = job.report(chosen, given(chosen_options))
        if job.plot:
            from ..compare.residual_plot import residual_plot
            from ..plots.picture import picture

            save(job.plot, picture(residual_plot(found, job.run or Path(str(job.file)).name), job.plot))
        if job.as_json:
            print_json(found.as_dict())
        else:
            click.echo(found)
        return int(not found.passed)


for _name in ROUTINES:
    _add(_name)
