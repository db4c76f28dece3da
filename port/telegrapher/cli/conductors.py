"""Describing conductors on the command line: layer by layer, or by Harriman's parameters."""

from typing import Any

import click

from .. import rings
from ..base.errors import InputError, errors_about
from ..base.inputs import positive, require
from ..base.metals import METALS
from ..base.units import parse
from ..line.cross_section import Layer
from .flags import flags, given, need, refuse
from .options import shared, with_unit

LAYER_HELP = f"""A LAYER is METAL:OUTER_RADIUS, which starts where the last layer ended or else at the axis, or
METAL:INNER_RADIUS:OUTER_RADIUS[:PERMEABILITY]. Repeat the option for more layers, inside first. METAL is a
resistivity or one of {", ".join(METALS)}. A radius may be given by the wire's gauge: copper:18AWG."""


def layer_option(flag: str, text: str) -> Any:
    return click.option(flag, multiple=True, metavar="LAYER", help=text)


wire_options = shared(
    "Wire options",
    "These describe a wire by its size and its cladding, in place of a list of layers.",
    with_unit("--diameter", "m", "Or a wire of this diameter or gauge (18AWG): solid copper, unless it is clad."),
    with_unit("--cladding-percent", "percent", "Its copper cladding, in percent of the radius."),
    with_unit("--dc-resistance", "Ω/m", "Or its dc resistance, to find the cladding: 47ohm/1000ft."),
    with_unit("--relative-resistance", "", "Its core's resistivity over copper's.  [default: 9]"),
    with_unit("--relative-permeability", "", "Its core's permeability.  [default: 100]"),
)
dielectric_options = shared(
    "Dielectric options",
    "The dielectric is the insulator that fills the space between the conductors.",
    with_unit("--permittivity", "", "Relative permittivity of the dielectric.  [default: 1]"),
    with_unit("--velocity-factor", "", "Or the velocity factor v that it gives, for a permittivity of 1/v²."),
    with_unit("--loss-tangent", "", "Its loss tangent.  [default: 0]"),
)
coax_options = shared(
    "Coax options",
    f"These describe a centre conductor and its shield.\n\n{LAYER_HELP}",
    layer_option("--inner", "A layer of the centre conductor: copper:0.5mm."),
    wire_options,
    layer_option("--outer", "A layer of the shield: copper:1.6mm:1.8mm."),
    with_unit("--shield-diameter", "m", "Or a copper shield of this inside diameter. It needs --shield-resistance."),
    with_unit("--shield-resistance", "Ω/m", "The dc resistance of that shield, which sets its thickness."),
    dielectric_options,
)
parallel_options = shared(
    "Parallel line options",
    f"These describe two equal conductors side by side.\n\n{LAYER_HELP}",
    layer_option("--conductor", "A layer of each conductor: copper:0.5mm."),
    wire_options,
    with_unit("--spacing", "m", "Distance between the centres.", required=True),
    dielectric_options,
)


def layers(name: str, specs: tuple[str, ...]) -> list[Layer]:
    """Parse the LAYER values of the option --``name``, as LAYER_HELP describes them."""
    found: list[Layer] = []
    for spec in specs:
        metal, *sizes = (part.strip() for part in spec.split(":"))
        with errors_about(f"--{name} {spec}"):
            if not 1 <= len(sizes) <= 3 or (name == "outer" and not found and len(sizes) == 1):
                form = "METAL:INNER_RADIUS:OUTER_RADIUS" if name == "outer" else "METAL:RADIUS"
                raise InputError(f"write it as {form}, with a colon between the parts")
            radii = [
                found[-1].outer_radius if found else 0.0,
                *(parse(size, "m", "outer_radius") for size in sizes[:2]),
            ][-2:]
            layer = Layer.of(metal, *radii) if metal[:1].isalpha() else Layer(radii[0], radii[1], parse(metal, "Ω·m"))
            found.append(Layer(radii[0], radii[1], layer.resistivity, parse(sizes[2], "")) if sizes[2:] else layer)
    return found


def _wire(name: str, options: dict[str, Any]) -> list[Layer]:
    """A conductor's layers, from --``name`` or the wire options. Those are removed from ``options``."""
    core = given(options, "relative_resistance", "relative_permeability")
    wire = given(options, "diameter", "cladding_percent", "dc_resistance")
    if specs := options.pop(name):
        refuse(wire | core, f"with --{name}")
        return layers(name, specs)
    if "diameter" not in wire:
        raise click.UsageError(f"describe the conductor with --{name} or --diameter")
    if "dc_resistance" in wire:
        refuse(given(wire, "cladding_percent"), "with --dc-resistance")
        resistive = given(dict(core), "relative_resistance")
        wire["cladding_percent"] = rings.cladding_percent(wire["diameter"], wire["dc_resistance"], **resistive)
        click.echo(f"The cladding is {wire['cladding_percent']:.4g} % of the radius.", err=True)
    elif "cladding_percent" not in wire:
        refuse(core, "without --cladding-percent or --dc-resistance")
    return rings.clad_wire(wire["diameter"], wire.get("cladding_percent", 100.0), **core)


def remaining(options: dict[str, Any]) -> dict[str, Any]:
    """The other options that were given, with a velocity factor turned into its permittivity."""
    rest = given(options)
    if (velocity := rest.pop("velocity_factor", None)) is not None:
        refuse(given(rest, "permittivity"), "with --velocity-factor")
        positive("--velocity-factor", velocity)
        require(velocity <= 1, "--velocity-factor", velocity, "it cannot be above 1; write 66 percent as 0.66 or 66%")
        rest["permittivity"] = 1 / velocity**2
    return rest


def coax_arguments(options: dict[str, Any]) -> dict[str, Any]:
    inner, tube = _wire("inner", options), given(options, "shield_diameter", "shield_resistance")
    if specs := options.pop("outer"):
        refuse(tube, "with --outer")
        return {"inner": inner, "outer": layers("outer", specs)} | remaining(options)
    if not tube:
        raise click.UsageError(
            f"describe the shield with --outer, or with {flags(['shield_diameter', 'shield_resistance'])}"
        )
    need(tube, "shield_diameter", "shield_resistance", purpose="the shield")
    return {"inner": inner, "outer": rings.shield(*tube.values())} | remaining(options)


def parallel_arguments(options: dict[str, Any]) -> dict[str, Any]:
    return {"conductor": _wire("conductor", options)} | remaining(options)
