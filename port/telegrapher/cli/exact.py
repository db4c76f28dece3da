"""``telegrapher exact``: the exact solution for a coax, two parallel conductors or a table of wires."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import numpy as np

from .. import exact
from ..base.inputs import positive
from ..exact.multipole.arrangement import Arrangement
from ..exact.wire import strands_across
from ..exact.wire_line import line_of
from ..exact.wire_table import read, width_note
from ..line import Line
from ..line.cross_section import Layers
from ..plots.model import plain_title
from ..plots.section import section_picture
from . import conductors, options
from .beside_exact import already_exact
from .conductors import LAYER_HELP
from .flags import given, need, refuse
from .lines import LineOptions, line_options
from .options import with_unit
from .output import save
from .reading import reading_options

SLEEVE = ("insulation", "insulation_permittivity", "insulation_loss_tangent")
WITH_SLEEVES = "with sleeves, which slow the wave by themselves: describe the space round them with --permittivity"
TABLE_HELP = """FILE is a table with a row for each wire, headed like this: group, x (mm), y (mm), diameter (mm). The
group is outward, back or shield. Further columns may be metal (copper unless given) or resistivity and permeability;
inner_diameter, for a tube; cladding (its thickness) and cladding_metal; insulation (its thickness), with permittivity
and loss_tangent; and strands, for a conductor of 7, 19 or 37 such wires."""

causal_at = with_unit(
    "--causal-at", "Hz", "Make the dielectric causal, with the given permittivity and loss tangent at this frequency."
)
strands = click.option(
    "--strands",
    type=int,
    help="Make the conductor of 7, 19, 37, 61 or 91 straight strands. The sizes given are then those of one strand.",
)
wire_by_wire = options.shared(
    "Cross-section options",
    "These show how the current is shared among the wires, for 1 A in the line.",
    click.option("--currents", type=options.OUTPUT, help="Write each wire's current and loss to this CSV file."),
    click.option(
        "--section",
        type=options.OUTPUT,
        help="Draw the current density at --frequency to this picture file, such as a .png or .pdf.",
    ),
)


@click.group("exact")
def command() -> None:
    """The exact solution for round conductors: layered, stranded or insulated."""


@command.command(epilog=LAYER_HELP)
@options.together(
    conductors.coax_options,
    strands,
    with_unit("--offset", "m", "Move the centre conductor this far from the shield's axis."),
    with_unit("--roughness", "m", "The rms roughness of the two facing surfaces.  [default: 0 m]"),
    causal_at,
    line_options,
    wire_by_wire,
    already_exact,
    options.engine,
)
def coax(strands: int | None, offset: float | None, **chosen: Any) -> None:
    """A coax, from 0 Hz up. Its centre conductor may be stranded, or off centre."""
    asked = WireOptions.take(chosen)
    _share_resistance(chosen, strands)
    arguments = conductors.coax_arguments(chosen)
    if strands is None and offset is None and not asked.needs_wires:
        asked.show(exact.coax(**arguments, frequency=asked.frequencies()), "Coax, exact")
        return
    refuse(given(arguments, "roughness"), "with --strands, --offset, --currents or --section")
    centre = _conductor(arguments.pop("inner"), strands, offset or 0.0)
    _note_width(centre)
    layout = Arrangement.of(centre, (), arguments.pop("outer"), ["the centre conductor"] * len(centre))
    asked.show(line_of(layout, asked.frequencies(), **arguments), "Coax, exact")


@command.command(epilog=LAYER_HELP)
@options.together(
    conductors.parallel_options,
    strands,
    with_unit(
        "--insulation", "m", "The thickness of a sleeve on each conductor. The dielectric then lies outside them."
    ),
    with_unit("--insulation-permittivity", "", "The sleeves' relative permittivity."),
    with_unit("--insulation-loss-tangent", "", "Their loss tangent.  [default: 0]"),
    causal_at,
    line_options,
    wire_by_wire,
    already_exact,
    options.engine,
)
def parallel(strands: int | None, **chosen: Any) -> None:
    """Two equal conductors, bare or in sleeves, with the proximity effect."""
    asked = WireOptions.take(chosen)
    _share_resistance(chosen, strands)
    arguments = conductors.parallel_arguments(chosen)
    if sleeve := given(arguments, *SLEEVE):
        need(sleeve, "insulation", "insulation_permittivity", purpose="a sleeve")
        refuse({"velocity_factor": chosen["velocity_factor"]}, WITH_SLEEVES)
    if strands is None and not asked.needs_wires:
        line = exact.parallel(**arguments, **sleeve, frequency=asked.frequencies())
        asked.show(line, "Parallel conductors, exact")
        return
    if strands not in (None, 1):
        refuse(sleeve, "with --strands: a sleeve round several strands cannot be solved")
    layers, spacing = arguments.pop("conductor"), float(positive("spacing", arguments.pop("spacing")))
    of_wire = {name.removeprefix("insulation_"): value for name, value in sleeve.items()}
    outward, back = (_conductor(layers, strands, side * spacing / 2, **of_wire) for side in (-1, 1))
    names = ["the first conductor"] * len(outward) + ["the second"] * len(back)
    _note_width(outward)
    layout = Arrangement.of(outward, back, None, names)
    asked.show(line_of(layout, asked.frequencies(), **arguments), "Parallel conductors, exact")


@command.command(epilog=f"{TABLE_HELP}\n\n{LAYER_HELP}")
@click.argument("file", type=click.Path())
@options.together(
    reading_options("group=1, x=2:mm"),
    conductors.layer_option("--shield", "A layer of a shield about the origin, if FILE has none: copper:1.6mm:1.8mm."),
    conductors.dielectric_options,
    causal_at,
    with_unit("--tolerance", "", "The relative error to aim for. A larger one is quicker.  [default: 1e-6]"),
    line_options,
    wire_by_wire,
    already_exact,
    options.engine,
)
def wires(file: str, shield: tuple[str, ...], **chosen: Any) -> None:
    """Any set of up to 1,000 straight round wires, read from a table. Lay and braid are not modelled."""
    asked = WireOptions.take(chosen)
    reading = given(chosen, "sheet", "read", "lines")
    is_filled = any(chosen[name] is not None for name in ("permittivity", "velocity_factor"))
    layout = read(file, shield=conductors.layers("shield", shield), is_filled=is_filled, **reading)
    if any(wire.insulation for wire in layout.wires):
        refuse({"velocity_factor": chosen["velocity_factor"]}, WITH_SLEEVES)
    line = line_of(layout, asked.frequencies(), **conductors.remaining(chosen))
    asked.show(line, plain_title(f"{Path(file).name}, exact"))


@dataclass
class WireOptions(LineOptions):
    """The values of ``line_options`` and of ``wire_by_wire``."""

    currents: str | None
    section: str | None

    @property
    def needs_wires(self) -> bool:
        return bool(self.currents or self.section)

    def check(self, others: Mapping[str, Any]) -> None:
        super().check(others)
        self.not_with("sweep", "section", why=": give one --frequency")

    def _export(self, line: Line, title: str) -> dict[str, Any]:
        if not isinstance(line, exact.WireLine):
            return super()._export(line, title)
        if self.section:
            save(self.section, section_picture(line._section(), self.section))
        if self.currents:
            save(self.currents, _currents(line))
        exported = super()._export(line, title)
        return exported | {"conductors": _conductors(line)} if self.as_json else exported


def _share_resistance(chosen: dict[str, Any], count: int | None) -> None:
    """Turn --dc-resistance, which is the whole conductor's, into one strand's, which gives the cladding."""
    if count is not None:
        strands_across(count)
        if chosen["dc_resistance"] is not None:
            chosen["dc_resistance"] *= count


def _conductor(layers: Layers, count: int | None, x: float, **sleeve: float) -> list[exact.Wire]:
    return exact.strands(exact.Wire(layers, x, 0.0, **sleeve), count or 1)


def _note_width(conductor: list[exact.Wire]) -> None:
    if len(conductor) > 1:
        click.echo(f"{width_note(conductor)}.", err=True)


def _conductors(line: exact.WireLine) -> list[dict[str, Any]]:
    """Each wire and then the shield, with its current and its loss at every frequency."""
    layout = line._model.solver.arrangement
    found = [
        {"group": "outward" if outward else "back", "x": wire.x, "y": wire.y, "radius": wire.radius}
        | {"current": line.wire_current[..., at], "loss": line.wire_loss[..., at]}
        for at, (wire, outward) in enumerate(zip(layout.wires, layout.is_outward, strict=False))
    ]
    if layout.shield:
        place = {"group": "shield", "x": 0.0, "y": 0.0, "radius": layout.shield[-1].outer_radius}
        found.append(place | {"current": line.shield_current, "loss": line.shield_loss})
    return found


def _currents(line: exact.WireLine) -> Iterator[str]:
    """CSV, with a row for each conductor at each frequency."""
    yield "frequency (Hz),group,x (m),y (m),radius (m),current_real (A),current_imag (A),loss (W/m)\n"
    found = _conductors(line)
    places = ["{group},{x!r},{y!r},{radius!r}".format(**conductor) for conductor in found]
    currents, losses = (np.column_stack([np.ravel(one[name]) for one in found]) for name in ("current", "loss"))
    for frequency, current, loss in zip(np.ravel(line.frequency).tolist(), currents, losses, strict=True):
        rows = zip(places, current.tolist(), loss.tolist(), strict=True)
        yield "".join(f"{frequency!r},{place},{i.real!r},{i.imag!r},{watts!r}\n" for place, i, watts in rows)
