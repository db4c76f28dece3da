"""telegrapher nasa"""

from dataclasses import fields
from typing import Any

import click

from .. import nasa
from ..base.results import aligned, quantities, shown
from ..nasa import cables
from ..nasa.results import Cable, Parallel
from . import options
from .options import given, measure, measures, refuse
from .output import print_json, print_result

_DEFAULTS = {"length": cables.LENGTH, "current": cables.CURRENT, "voltage": cables.VOLTAGE, "shield": 0.0}
_DEFAULTS |= {"insulation": cables.INSULATION, "gap": cables.GAP}
_MATERIALS = [field.name for field in fields(nasa.Materials)]
material_options = measures(quantities(nasa.Materials), cables.COPPER_AND_TEFLON.as_dict())


def _defaulted(*names: str) -> options.Decorator:
    return measures({name: quantities(Parallel)[name] for name in names}, _DEFAULTS)


cable_options = options.together(
    measure("--radius", "m", "Inside radius of the (inner) conductor.", required=True),
    measure("--thickness", "m", "Wall of each conductor.", required=True),
    measure("--frequency", "Hz", "Frequency; 0 gives the dc curves.", required=True),
    _defaulted("length", "current", "voltage", "insulation", "shield"),
    material_options,
    click.option("--printout", is_flag=True, help="Print the listing's page, as in Table II."),
    click.option("--exact", is_flag=True, help="Print the true values beside the report's."),
    options.explain,
    options.as_json,
    options.engine,
)


@click.group("nasa")
def command() -> None:
    """The NASA report's hollow cables for space power."""


def _beside(cable: Cable) -> str:
    true = cable.exact()
    rows = [("", "report", "exact", "report's error")]
    for name, item in quantities(type(true)).items():
        if name != "method":
            ours, right = getattr(cable, name), getattr(true, name)
            error = (
                f"{ours - right:+.1f} K" if item.unit == "°C" else f"{100 * (ours / right - 1 if right else 0):+.1f} %"
            )
            rows.append((item.label, shown(ours, item.unit), shown(right, item.unit), error))
    return f"{aligned(rows)}\nMethod: {true.method}."


def _calculate(kind: str, printout: bool, exact: bool, explain: bool, as_json: bool, **chosen: Any) -> None:
    materials = nasa.Materials(**given(chosen, *_MATERIALS))
    cable = getattr(nasa, kind)(**given(chosen), materials=materials)
    if as_json:
        refuse({"printout": printout, "explain": explain}, "with --json")
        print_json(cable.as_dict() | materials.as_dict() | ({"exact": cable.exact()} if exact else {}))
        return
    parts = [make() for asked, make in ((printout, cable.printout), (explain, cable.explain)) if asked] or [cable]
    click.echo("\n\n".join(map(str, [*parts, *([_beside(cable)] if exact else [])])))


@command.command()
@cable_options
def coax(**chosen: Any) -> None:
    """A coax of two solid-walled tubes (TRINT)."""
    _calculate("coax", **chosen)


@command.command()
@cable_options
def stranded(**chosen: Any) -> None:
    """A coax whose walls are layers of strands (STINT)."""
    _calculate("stranded", **chosen)


@command.command()
@options.together(_defaulted("gap"), cable_options)
def parallel(**chosen: Any) -> None:
    """Two insulated tubes side by side (PRLINT)."""
    _calculate("parallel", **chosen)


@command.command()
@options.together(
    measure("--power", "W", "Power to transmit.", required=True),
    measure("--voltage", "V", "Rms voltage.", required=True),
    measure("--frequency", "Hz", "Frequency.", required=True),
    _defaulted("length"),
    click.option("--max-loss", metavar="<W or %>", help="Limit on the power lost: 2kW, or 2% of the power."),
    measure("--max-inductance", "H", "Limit on the inductance."),
    measure("--max-capacitance", "F", "Limit on the capacitance."),
    measure("--max-temperature-c", "°C", "Limit on the conductor's temperature."),
    click.option("--kind", type=click.Choice(list(cables.KINDS)), help="The cable.  [default: stranded]"),
    click.option("--model", type=click.Choice(["report", "exact"]), help="What judges a cable.  [default: report]"),
    measure("--thickness", "m", "A wall to try; repeat for more.  [default: 0.2 mm and 0.5 mm]", multiple=True),
    measure("--min-radius", "m", "Smallest radius to try.  [default: 5 mm]"),
    measure("--max-radius", "m", "Largest radius to try.  [default: 30 mm]"),
    measure("--radius-step", "m", "Try only radii this far apart; the report's were 1 mm."),
    _defaulted("insulation", "gap"),
    material_options,
    options.as_json,
    options.engine,
)
def design(max_loss: str | None, as_json: bool, **chosen: Any) -> None:
    """The lightest cable that meets your limits."""
    if max_loss is not None:
        as_share = max_loss.strip().endswith("%")
        limit = options.Measure("" if as_share else "W").convert(max_loss, None, None)
        chosen["max_loss"] = limit * chosen["power"] if as_share else limit
    if chosen["kind"] != "parallel":
        refuse({"gap": chosen["gap"]}, "without --kind parallel")
    materials = nasa.Materials(**given(chosen, *_MATERIALS))
    print_result(nasa.design(**given(chosen), materials=materials), as_json)
