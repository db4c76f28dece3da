"""The options that describe one of the NASA report's cables."""

from typing import Any

import click

from ..base.results import quantities
from ..nasa import routines
from ..nasa.materials import COPPER_AND_TEFLON, Materials
from ..nasa.results import Parallel
from .flags import given
from .options import Decorator, WithUnit, for_quantities, shared, together, with_unit

_DEFAULTS = routines.DEFAULTS | {"gap": routines.GAP}

material_options = shared(
    "Material options",
    "These replace the copper, the Teflon and the surroundings that the NASA report assumes.",
    for_quantities(quantities(Materials), COPPER_AND_TEFLON.as_dict()),
)
outer_options = together(
    with_unit("--outer-thickness", "m", "Wall of a coax's outer conductor.  [default: as the inner one]"),
    with_unit("--outer-insulation", "m", "Dielectric outside a coax's outer conductor.  [default: as --insulation]"),
)


def wall_name(kind: str | None) -> str:
    """The name under which a wall's thickness is parsed. A stranded wall's is "diameter", which allows a wire gauge."""
    return "diameter" if kind == "stranded" else "thickness"


class Wall(WithUnit):
    """The type of --thickness, which takes a wire gauge only if the cable is stranded.

    The kind of cable is the command's name, or else the value of the option ``named_by``. That option must be eager, so
    that it is parsed first.
    """

    def __init__(self, named_by: str = "") -> None:
        super().__init__("m")
        self.named_by = named_by

    def called(self, param: click.Parameter | None, ctx: click.Context | None) -> str:
        assert ctx is not None
        return wall_name(ctx.params.get(self.named_by) if self.named_by else ctx.command.name)


def defaulted(*names: str) -> Decorator:
    """Options for the named arguments, whose defaults are the values that were fixed in the report's listing."""
    return for_quantities({name: quantities(Parallel)[name] for name in names}, _DEFAULTS)


def take_materials(chosen: dict[str, Any]) -> Materials:
    """The materials that were chosen, whose options are taken out of ``chosen``."""
    return Materials(**given(chosen, *quantities(Materials)))
