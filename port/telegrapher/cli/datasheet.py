"""telegrapher datasheet"""

from functools import partial
from typing import Any

import click

from .. import datasheet
from ..base.results import aligned
from ..datasheet.catalogue import CABLES
from ..datasheet.fitting import Fit
from ..datasheet.models import PER_100_FEET
from . import options
from .lines import Wishes, line_options
from .options import given, measure, need, refuse
from .output import print_json, save

NOMINAL = ("impedance", "velocity_factor")
KS = ("k0", "k1", "k2")
ROOT = ("attenuation", "reference_frequency")
SHEET = ("capacitance", "exponent", "low_frequency", "high_frequency")
MOST_SHOWN = 200  # rows of the error table

table_options = options.together(
    click.argument("file", required=False),
    click.option("--cable", help="A cable by name, in place of FILE: RG-213, 8259, LMR-400."),
    measure("--impedance", "Ω", "Nominal impedance."),
    measure("--velocity-factor", "", "Nominal velocity factor: 0.66 or 66%."),
    measure("--capacitance", "F/m", "Capacitance, for the consistency check: 30.8pF/ft."),
    click.option("--unit", help="FILE's unit of attenuation, if its header has none: dB/100ft, dB/100m or dB/m."),
    click.option("--frequency-unit", help="FILE's unit of frequency, if its header has none: MHz."),
    measure("--exponent", "", "Witt's g, the insulation's power of frequency.  [default: 1.1]"),
    measure("--low-frequency", "Hz", "Witt's low point.  [default: the third]"),
    measure("--high-frequency", "Hz", "Witt's high point.  [default: the last but one]"),
)


@click.group("datasheet", cls=options.WithDefault)
def command() -> None:
    """Witt's worksheet: a line from its maker's data.

    The word "line" may be left out: telegrapher datasheet --cable RG-213 --frequency 14MHz
    """


def _table(chosen: dict[str, Any]) -> dict[str, Any]:
    """The arguments of a worksheet, from a file or a named cable, taken out of the options."""
    file, name = chosen.pop("file"), chosen.pop("cable")
    units, stated = given(chosen, "unit", "frequency_unit"), given(chosen, *NOMINAL, *SHEET)
    if (file is None) == (name is None):
        raise click.UsageError("give either a FILE of attenuation against frequency, or a --cable")
    if name is not None:
        refuse(units, "with --cable")
        # The published capacitance goes with the published impedance and velocity factor only.
        overridden = {"capacitance": None} if stated.keys() & set(NOMINAL) else {}
        return datasheet.cable(name).table() | overridden | stated
    need(stated, *NOMINAL, purpose="a FILE")
    frequency, attenuation = datasheet.read_table(file, **units)
    return {"frequency": frequency, "attenuation": attenuation} | stated


def _credit(name: str | None) -> None:
    if name is not None:
        cable = datasheet.cable(name)
        click.echo(f"{cable.name}: {cable.credit}.", err=True)


@command.command()
@options.together(
    table_options,
    click.option("--plot", type=options.OUTPUT, help="Plot both fits and the table to this .png, .svg or .pdf file."),
    options.explain,
    options.as_json,
)
def fit(plot: str | None, explain: bool, as_json: bool, **chosen: Any) -> None:
    """Witt's two-point fit beside a least-squares k0/k1/k2 fit."""
    refuse({"explain": explain and as_json}, "with --json")
    name, title = chosen["cable"], chosen["file"] or chosen["cable"]
    found = datasheet.fit(**_table(chosen))
    sheet = found.worksheet
    _credit(name)
    if plot:
        from ..datasheet.plotting import fit_plot
        from ..plots.picture import picture

        save(plot, picture(fit_plot(found, title), plot))
    if as_json:
        fitted = {"witt": sheet.attenuation + sheet.errors, "k_model": found.line(sheet.frequency).attenuation_db}
        points = {"frequency": sheet.frequency, "attenuation": sheet.attenuation} | fitted
        print_json(found.as_dict() | {"worksheet": sheet, "table": points})
    elif explain:
        click.echo(sheet.explain(sheet.high_frequency))
    else:
        click.echo(f"{found}\n\n[Witt's worksheet]\n{sheet}\n\n[loss in dB/100 ft]\n{_errors(found)}")


def _errors(found: Fit) -> str:
    sheet = found.worksheet
    some = slice(None, None, 1 + (sheet.frequency.size - 1) // MOST_SHOWN)
    f, maker = sheet.frequency[some], sheet.attenuation[some]
    columns = [maker, sheet.conductor_loss(f), sheet.insulation_loss(f), maker + sheet.errors[some], sheet.errors[some]]
    fitted = found.line(f).attenuation_db
    columns += [fitted, fitted - maker]
    rows = [
        [f"{hertz / 1e6:g}", *(f"{loss / PER_100_FEET: z.3f}" for loss in row)]
        for hertz, *row in zip(f, *columns, strict=True)
    ]
    text = aligned([["MHz", " maker", "conductors", "insulation", " Witt", " error", "k0/k1/k2", " error"], *rows])
    return text + (f"\n(one row in {some.step:,}; --json has them all)" if some.step > 1 else "")


@command.command()
@options.together(
    table_options,
    click.option(
        "--model",
        type=click.Choice(["witt", "fit", "k", "sqrt"]),
        help="Witt's split, fitted k's, published or given k's, or the square root.  [default: what the data allow]",
    ),
    *(
        measure(f"--{k}", "", f"The {part} coefficient, for dB/100 ft and MHz.")
        for k, part in zip(KS, ("dc", "skin", "dielectric"), strict=True)
    ),
    measure("--attenuation", "dB/m", "The square-root model's loss: 2dB/100ft ..."),
    measure("--reference-frequency", "Hz", "... at this frequency."),
    line_options,
    options.explain,
)
def line(model: str | None, **chosen: Any) -> None:
    """A cable at any frequency, length and load."""
    from ..datasheet.explain import explain_k_model, explain_sqrt_model

    wishes = Wishes.take(chosen)
    f, name = wishes.frequencies(), chosen["cable"]
    cable = None if name is None else datasheet.cable(name)
    has_ks = any(chosen[k] is not None for k in KS) or (cable is not None and not cable.frequency.size)
    model = model or ("k" if has_ks else "witt" if chosen["attenuation"] is None else "sqrt")

    if model == "witt":
        sheet = datasheet.worksheet(**_table(chosen))
        found, explain = sheet.line(f), partial(sheet.explain, f)
    else:
        if model == "fit":
            table = _table(chosen)
            fitted = datasheet.fit(**table)
            arguments = {key: getattr(fitted, key) for key in KS} | {key: table[key] for key in NOMINAL}
        else:
            names = (*(KS if model == "k" else ROOT), *NOMINAL)
            del chosen["cable"]
            arguments = {key: getattr(cable, key, None) for key in names if key not in ROOT} | given(chosen, *names)
            need(arguments, *names, purpose=f"--model {model}")
        solve, worked = (
            (datasheet.sqrt_model, explain_sqrt_model) if model == "sqrt" else (datasheet.k_model, explain_k_model)
        )
        found = solve(**arguments, frequency=f)
        explain = partial(worked, found, **arguments)
    refuse(chosen, f"with --model {model}")
    _credit(name)
    wishes.show(found, cable.name if cable else "Cable", explain, cable.voltage_rating if cable else None)


@command.command()
def cables() -> None:
    """List the cables that --cable knows."""
    rows = [("cable", "Z0", "VF", "table", "k's", "credit")]
    for c in CABLES:
        has = (f"{c.frequency.size} points" if c.frequency.size else "no"), "no" if c.k0 is None else "yes"
        rows.append((c.name, f"{c.impedance:g}", f"{c.velocity_factor:g}", *has, c.credit))
    click.echo(aligned(rows))
