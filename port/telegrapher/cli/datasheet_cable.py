"""The options that describe a cable by its maker's data, and the line that they give."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import click

from .. import datasheet
from ..base.errors import warn
from ..base.explanation import Explanation
from ..base.inputs import Real
from ..datasheet.choosing import CableLine, Choice, labelled
from ..datasheet.explain import explain_k_model, explain_sqrt_model, explain_worksheet
from ..datasheet.fitting import Fit
from ..datasheet.published import NO_TABLE, PublishedCable
from ..datasheet.witt import quiet_worksheet
from ..line import Line
from . import options
from .flags import flags, given, need, refuse
from .options import with_unit
from .reading import reading_options

NOMINAL = ("impedance", "velocity_factor")
KS = ("k0", "k1", "k2")
BAND = ("fitted_from", "fitted_to")
ROOT = ("attenuation", "reference_frequency")
SPLIT = ("exponent", "low_frequency", "high_frequency")
READING = ("unit", "frequency_unit", "column", "sheet", "read", "lines")

table_options = options.together(
    click.option("--cable", help="A cable by name, in place of FILE: RG-213, RG-6, LMR-400, 8259."),
    with_unit("--impedance", "Ω", "Nominal impedance."),
    with_unit("--velocity-factor", "", "Nominal velocity factor: 0.66 or 66%."),
    with_unit("--capacitance", "F/m", "Capacitance, from which Witt corrects the velocity factor: 30.8pF/ft."),
    click.option("--unit", help="FILE's unit of attenuation, if its header has none: dB/100ft, dB/100m or dB/m."),
    click.option("--frequency-unit", help="FILE's unit of frequency, if its header has none: MHz."),
    click.option("--column", metavar="NAME|NUMBER", help="The cable to read, if FILE has several."),
    reading_options("frequency=1:MHz"),
    with_unit("--exponent", "", "Witt's g, the insulation's power of frequency.  [default: 1.1]"),
    with_unit("--low-frequency", "Hz", "The lower of the two points that Witt fits.  [default: the table's third]"),
    with_unit("--high-frequency", "Hz", "The higher of those two points.  [default: the table's last but one]"),
)

cable_options = options.together(
    table_options,
    click.option(
        "--model",
        type=click.Choice(["witt", "fit", "k", "sqrt"]),
        help="Witt's split, fitted k's, published or given k's, or the square root.  "
        "[default: Witt's if it meets the table within 10 %, or else the better fit]",
    ),
    *(
        with_unit(f"--{k}", "", f"The {part} coefficient, for dB/100 ft and MHz.")
        for k, part in zip(KS, ("dc", "skin", "dielectric"), strict=True)
    ),
    with_unit(
        "--fitted-from", "Hz", "The lowest frequency that the k's were fitted to. Far below it, there is a warning."
    ),
    with_unit(
        "--fitted-to", "Hz", "The highest frequency that the k's were fitted to. Far above it, there is a warning."
    ),
    with_unit("--attenuation", "dB/m", "The square-root model's loss at --reference-frequency, such as 2dB/100ft."),
    with_unit("--reference-frequency", "Hz", "The frequency at which the loss is --attenuation."),
)


class ChosenModel(NamedTuple):
    """A model of loss, the reason it was chosen, and the functions that solve it and explain it."""

    name: str
    reason: str
    solve: Callable[[Real], Line]
    explain: Callable[[Line], Explanation]


class ChosenLine(NamedTuple):
    """The line that the options describe, with what a command needs to show it."""

    line: CableLine
    title: str
    explain: Callable[[], Explanation]
    voltage_rating: float | None


def chosen_line(chosen: dict[str, Any], frequency: Real) -> ChosenLine:
    """The line that the options describe, at these frequencies.

    ``chosen`` holds the values of ``cable_options`` and a ``file``. An option that the model does not use is an error.
    """
    cable = None if chosen["cable"] is None else datasheet.cable(chosen["cable"])
    name, reason = _asked_for(chosen, cable)
    build = _from_numbers if name in ("k", "sqrt") else _from_table
    model = build(name, reason, chosen, cable)
    refuse(chosen, f"with --model {model.name}")
    credit(cable)
    line = labelled(model.solve, model.name, model.reason, frequency)
    if cable is None:
        return ChosenLine(line, "Cable", partial(model.explain, line), None)
    return ChosenLine(line, cable.name, partial(model.explain, line), cable.voltage_rating)


def _asked_for(chosen: dict[str, Any], cable: PublishedCable | None) -> tuple[str, str]:
    """The model that the options name or imply, and why. Both are empty if the table's fit is to decide."""
    if model := chosen.pop("model"):
        return model, "it was asked for"
    for model, names in (("k", KS + BAND), ("sqrt", ROOT), ("witt", SPLIT)):
        if present := [name for name in names if chosen[name] is not None]:
            return model, f"it is the one that takes {flags(present)}"
    return ("k", NO_TABLE) if cable and not cable.frequency.size else ("", "")


def _from_table(name: str, reason: str, chosen: dict[str, Any], cable: PublishedCable | None) -> ChosenModel:
    """Witt's model or the k0/k1/k2 fit, from a table of loss. If ``name`` is empty, the table decides which."""
    witts_own = [option for option in ("capacitance", *SPLIT) if chosen[option] is not None]
    table = table_of(chosen)
    if name:
        choice = Choice(name, reason, quiet_worksheet(**table) if name == "witt" else datasheet.fit(**table))
    else:
        choice = datasheet.choose_model(**table)
    source = choice.source
    solve = cable._solver(source) if cable else source.line
    if not isinstance(source, Fit):
        return ChosenModel(choice.model, choice.reason, solve, partial(explain_worksheet, source))
    if witts_own:
        warn(f"the k0/k1/k2 fit makes no use of {flags(witts_own)}, which only Witt's model takes", UserWarning)
    return ChosenModel(choice.model, choice.reason, solve, lambda line: explain_k_model(line, **source._arguments))


def _from_numbers(name: str, reason: str, chosen: dict[str, Any], cable: PublishedCable | None) -> ChosenModel:
    """The k0/k1/k2 or the square-root model, from given numbers. It is checked against a named cable's table."""
    del chosen["cable"]
    if chosen["file"] is not None:
        raise click.UsageError(f"a FILE cannot be used with --model {name}, which takes no table")
    names = (*(KS if name == "k" else ROOT), *NOMINAL)
    published: dict[str, Any] = {key: getattr(cable, key, None) for key in names if key not in ROOT}
    arguments = published | given(chosen, *names)
    need(arguments, *names, purpose=f"--model {name}")
    band = given(chosen, *BAND) if name == "k" else {}
    bare, explain = (datasheet.k_model, explain_k_model) if name == "k" else (datasheet.sqrt_model, explain_sqrt_model)

    def solve(frequency: Real) -> Line:
        if cable is None:
            return bare(**arguments, **band, frequency=frequency)
        if name == "k":
            return cable._by_ks(arguments | band, frequency)
        return cable._checked("the square-root model", partial(bare, **arguments), frequency)

    return ChosenModel(name, reason, solve, partial(explain, **arguments))


def table_of(chosen: dict[str, Any]) -> dict[str, Any]:
    """The arguments of a worksheet, from a file or a named cable. The options used are removed from ``chosen``."""
    file, name = chosen.pop("file"), chosen.pop("cable")
    reading, stated = given(chosen, *READING), given(chosen, *NOMINAL, "capacitance", *SPLIT)
    if (file is None) == (name is None):
        raise click.UsageError("give either a FILE of attenuation against frequency, or a --cable")
    if name is not None:
        refuse(reading, "with --cable")
        # The published capacitance goes with the published impedance and velocity factor only.
        overridden = {"capacitance": None} if stated.keys() & set(NOMINAL) else {}
        return datasheet.cable(name).table() | overridden | stated
    need(stated, *NOMINAL, purpose="a FILE")
    frequency, attenuation = datasheet.read_table(file, **reading)
    return {"frequency": frequency, "attenuation": attenuation} | stated


def credit(cable: PublishedCable | None) -> None:
    """Print the source of a published cable's data on standard error."""
    if cable is not None:
        click.echo(f"{cable.name}: {cable.credit}. {cable.note or ''}".rstrip(), err=True)
