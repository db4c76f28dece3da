"""The paper's cables, as arguments for ``rings`` or ``exact``. What the paper does not give is marked assumed."""

import math
from typing import Any

from .. import datasheet
from ..base.units import FOOT, INCH
from ..datasheet.models import NEPERS
from ..line.layer import EPS0, LIGHT_SPEED, MU0
from ..rings.construction import clad_wire, cladding_percent, shield

PER_1000_FEET = 1 / (1000 * FOOT)
SHIELD = 2 * PER_1000_FEET  # the paper's figure for 8241; assumed for the others


def _loss_tangent(name: str) -> float:
    """Assumed: the one that gives the dielectric loss of the cable's published k2."""
    cable = datasheet.cable(name)
    return (cable.k2 or 0.0) * 1e-6 * NEPERS * cable.velocity_factor * LIGHT_SPEED / math.pi


def belden_9201(diameter: float = 0.033 * INCH) -> dict[str, Any]:
    """Assumed: standard copper, and no dielectric loss."""
    return {"inner": clad_wire(diameter, 100), "outer": shield(0.116 * INCH, SHIELD), "permittivity": 2.25}


def belden_8241() -> dict[str, Any]:
    """Clad to 47 Ω/1000 ft, as in the paper."""
    centre = clad_wire(0.023 * INCH, cladding_percent(0.023 * INCH, 47 * PER_1000_FEET))
    dielectric = {"permittivity": 2.24, "loss_tangent": _loss_tangent("8241")}
    return {"inner": centre, "outer": shield(0.146 * INCH, SHIELD), **dielectric}


def belden_9258() -> dict[str, Any]:
    """Assumed: a solid centre of 0.058 in for the stranded one, in the bore that makes 50 Ω."""
    cable, centre = datasheet.cable("9258"), 0.058 * INCH
    bore = centre * math.exp(2 * math.pi * cable.impedance / (cable.velocity_factor * math.sqrt(MU0 / EPS0)))
    dielectric = {"permittivity": cable.velocity_factor**-2, "loss_tangent": _loss_tangent("9258")}
    return {"inner": clad_wire(centre, 100), "outer": shield(bore, SHIELD), **dielectric}


def window_551() -> dict[str, Any]:
    """18 gauge is 0.0403 in. Assumed: "21 %" is of the radius, and the spacing is mid-way in the paper's range."""
    dielectric = {"permittivity": datasheet.cable("551").velocity_factor ** -2, "loss_tangent": _loss_tangent("551")}
    return {"conductor": clad_wire(0.0403 * INCH, 21), "spacing": 0.775 * INCH, **dielectric}
