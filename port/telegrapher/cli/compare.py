"""telegrapher compare"""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from ..base.errors import InputError
from ..nbs.air import METHODS
from ..verify.ports.routines import routine
from . import options
from .output import print_json, save

ROUTINES = {"coax": "TRINT", "stranded": "STINT", "parallel": "PRLINT", "airline": "the NBS monograph's program"}
air_options = options.together(
    click.option("--size", help="7mm, 14mm, 19mm or 21mm."),
    click.option("--method", type=click.Choice(METHODS), help="[default: stratton]"),
)


@click.group("compare")
def command() -> None:
    """Hold your own port's results against the Fortran core.

    FILE is a text table or an xlsx workbook with a case in each row. Columns carry the Python names, with an
    optional unit: "radius (mm)", "Frequency [kHz]", "power_loss". An input that all rows share can be a flag.
    """


def _add(name: str) -> None:
    @command.command(name, help=f"Against {ROUTINES[name]}.")
    @options.together(
        click.argument("file"),
        options.measure("--rtol", "", "The relative difference allowed.  [default: what the file's digits allow]"),
        click.option("--plot", type=options.OUTPUT, help="Plot the residuals to this .png, .svg or .pdf file."),
        click.option("--template", is_flag=True, help="Write reference cases to FILE, which must not exist yet."),
        options.as_json,
        *([air_options] if name == "airline" else []),
        options.measures(routine(name).inputs),
    )
    def run(file: str, template: bool, rtol: float | None, plot: str | None, as_json: bool, **flags: Any) -> int:
        if template:
            options.refuse({"rtol": rtol, "plot": plot, "json": as_json}, "with --template")
            if Path(file).is_file() or Path(file).suffix.lower() == ".xlsx":
                raise InputError(
                    f"--template writes a new CSV file, and {file} "
                    + ("exists" if Path(file).exists() else "names a workbook")
                )
            save(file, routine(name).template(options.given(flags)))
            return 0

        from ..verify.ports.comparison import compare

        found = compare(name, file, options.given(flags), rtol)
        if plot:
            from ..plots.picture import picture
            from ..verify.ports.plotting import residual_plot

            save(plot, picture(residual_plot(found.lines, found.residuals, Path(file).name), plot))
        if as_json:
            print_json({"passed": found.passed, "quantities": [asdict(v) for v in found.verdicts], "hint": found.hint})
        else:
            click.echo(found)
        return int(not found.passed)


for _name in ROUTINES:
    _add(_name)
