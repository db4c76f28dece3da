"""telegrapher nasa"""

from typing import Any

import click

from .. import nasa
from ..base.results import aligned, quantities, shown
from ..nasa.results import Cable
from . import options
from .cable_options import defaulted, material_options, take_materials
from .design import design
from .options import given, measure, refuse
from .output import print_json

cable_options = options.together(
    measure("--radius", "m", "Inside radius of the (inner) conductor.", required=True),
    measure("--thickness", "m", "Wall of each conductor.", required=True),
    measure("--frequency", "Hz", "Frequency; 0 gives the dc curves.", required=True),
    defaulted("length", "current", "voltage", "insulation", "shield"),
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
    materials = take_materials(chosen)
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
@options.together(defaulted("gap"), cable_options)
def parallel(**chosen: Any) -> None:
    """Two insulated tubes side by side (PRLINT)."""
    _calculate("parallel", **chosen)


command.add_command(design)
