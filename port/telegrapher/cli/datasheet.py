"""The commands of ``telegrapher datasheet``, which model a cable from its maker's published data."""

from typing import Any

import click

from .. import datasheet
from ..base.errors import warn
from ..base.results import aligned
from ..base.units import show
from ..datasheet.choosing import choose_for
from ..datasheet.explain import explain_k_model
from ..datasheet.fitting import Fit, fit_plot
from ..datasheet.models import PER_100_FEET
from ..datasheet.published import PublishedCable
from . import options
from .datasheet_cable import cable_options, chosen_line, credit, table_of, table_options
from .flags import refuse
from .lines import LineOptions, line_options
from .output import print_json, save

MOST_SHOWN = 200  # rows of the error table
SOURCES = (
    "Tables: the makers' data by way of the TA3HX Coax Cable Database, https://github.com/TA3HRJ/coax-cable-database,\n"
    "under CC BY 4.0, https://creativecommons.org/licenses/by/4.0/ (a selection; no figure is changed).\n"
    "That of Belden 8259 is from F. Witt's worksheet (ARRL Antenna Compendium 6, 1999). The k's are AC6LA's."
)

file_argument = click.argument("file", required=False)


@click.group("datasheet", cls=options.WithDefault)
def command() -> None:
    """Witt's worksheet: a line from its maker's data.

    The word "line" may be left out: telegrapher datasheet --cable RG-213 --frequency 14MHz
    """


@command.command()
@options.together(
    file_argument,
    table_options,
    click.option(
        "--plot", type=options.OUTPUT, help="Plot both fits and the table to this picture file, such as a .png or .pdf."
    ),
    options.explain,
    options.as_json,
)
def fit(plot: str | None, explain: bool, as_json: bool, **chosen: Any) -> None:
    """Witt's two-point fit beside a least-squares k0/k1/k2 fit."""
    refuse({"explain": explain and as_json}, "with --json")
    name, title = chosen["cable"], chosen["file"] or chosen["cable"]
    found = datasheet.fit(**table_of(chosen))
    sheet = found.worksheet
    choice = choose_for(sheet, found)
    credit(None if name is None else datasheet.cable(name))
    if not sheet._is_physical:
        warn(sheet._fault)
    if plot:
        from ..plots.picture import picture

        save(plot, picture(fit_plot(found, title), plot))
    if as_json:
        fitted = {"witt": sheet.attenuation + sheet.errors, "k_model": found._line(sheet.frequency).attenuation_db}
        points = {"frequency": sheet.frequency, "attenuation": sheet.attenuation} | fitted
        print_json(found.as_dict() | {"default_model": choice.model, "worksheet": sheet, "table": points})
    elif explain and sheet._is_physical:
        click.echo(sheet.explain(sheet.high_frequency))
    elif explain:
        click.echo(explain_k_model(found._line(sheet.high_frequency), **found._arguments))
    else:
        click.echo(f"{found}\n\n[Witt's worksheet]\n{sheet}\n\n[loss in dB/100 ft]\n{_errors(found)}")
        click.echo(f"\nThe default model for this table is {choice.model}.")


def _errors(found: Fit) -> str:
    """A printed table of the maker's loss beside each model's loss and error, in dB/100 ft."""
    sheet = found.worksheet
    some = slice(None, None, 1 + (sheet.frequency.size - 1) // MOST_SHOWN)
    f, maker = sheet.frequency[some], sheet.attenuation[some]
    columns = [maker, sheet.conductor_loss(f), sheet.insulation_loss(f), maker + sheet.errors[some], sheet.errors[some]]
    fitted = found._line(f).attenuation_db
    columns += [fitted, fitted - maker]
    rows = [
        [f"{hertz / 1e6:g}", *(f"{loss / PER_100_FEET: z.3f}" for loss in row)]
        for hertz, *row in zip(f, *columns, strict=True)
    ]
    text = aligned([["MHz", " maker", "conductors", "insulation", " Witt", " error", "k0/k1/k2", " error"], *rows])
    return text + (f"\n(one row in {some.step:,}; --json has them all)" if some.step > 1 else "")


@command.command()
@options.together(file_argument, cable_options, line_options, options.explain)
def line(**chosen: Any) -> None:
    """A cable at any frequency, length and load.

    Give a --cable by name, a FILE with its maker's table of loss, or the numbers of a model.
    """
    asked = LineOptions.take(chosen)
    found = chosen_line(chosen, asked.frequencies())
    if asked.explain or (asked.sweep and not asked.as_json):  # These outputs do not name the model themselves.
        click.echo(f"Model {found.line.model}: {found.line.model_reason}.", err=True)
    asked.show(found.line, found.title, found.explain, found.voltage_rating)


@command.command()
@options.as_json
def cables(as_json: bool) -> None:
    """List the cables that --cable knows."""
    known = datasheet.cables()
    if as_json:
        print_json(
            [cable.as_dict() | {"frequency": cable.frequency, "attenuation": cable.attenuation} for cable in known]
        )
        return
    notes = "\n".join(f"{cable.name}: {cable.note}" for cable in known if cable.note)
    listing = aligned([("cable", "Z0", "VF", "table", "k's"), *map(_listed, known)])
    click.echo(f"{listing}\n\n{notes}\n\n{SOURCES}")


def _listed(cable: PublishedCable) -> tuple[str, ...]:
    f = cable.frequency
    table = f"{f.size} points, {show(f[0], 'Hz')} to {show(f[-1], 'Hz')}" if f.size else "no"
    return cable.name, f"{cable.impedance:g}", f"{cable.velocity_factor:g}", table, "no" if cable.k0 is None else "yes"
