"""The options that describe one of the NASA report's cables."""

from typing import Any

from ..base.results import quantities
from ..nasa import routines
from ..nasa.materials import COPPER_AND_TEFLON, Materials
from ..nasa.results import Parallel
from .options import Decorator, measure, measures, shared, together

_DEFAULTS = routines.DEFAULTS | {"gap": routines.GAP}

material_options = shared(
    "Material options",
    "These replace the copper, the Teflon and the surroundings that the NASA report assumes.",
    measures(quantities(Materials), COPPER_AND_TEFLON.as_dict()),
)
outer_options = together(
    measure("--outer-thickness", "m", "Wall of a coax's outer conductor.  [default: as the inner one]"),
    measure("--outer-insulation", "m", "Dielectric outside a coax's outer conductor.  [default: as --insulation]"),
)


def defaulted(*names: str) -> Decorator:
    """Options for arguments whose default is the value that the listing fixed."""
    return measures({name: quantities(Parallel)[name] for name in names}, _DEFAULTS)


def take_materials(chosen: dict[str, Any]) -> Materials:
    """The materials that were chosen, whose options are taken out of ``chosen``."""
    taken = {name: chosen.pop(name, None) for name in quantities(Materials)}
    return Materials(**{name: value for name, value in taken.items() if value is not None})
