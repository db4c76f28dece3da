"""The cables of Harriman's paper, as arguments for ``rings`` or ``exact``. Our assumptions are marked as such."""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .. import datasheet
from ..base.constants import LIGHT_SPEED
from ..base.inputs import Real, non_negative, positive, within
from ..base.units import FOOT, INCH
from ..datasheet.models import NEPERS
from ..line import Line
from ..rings.layers import COPPER, clad_wire, cladding_percent, shield
from .settings import Check, Setting, number, whole_number

SWEEP = np.logspace(3, 8, 76)
FINE = 500  # rings, which is enough for these cables up to 500 MHz
FINE_COUNT = whole_number("count", "rings in each conductor", FINE, 1, 10_000)

PER_1000_FEET = 1 / (1000 * FOOT)
THINNER = 0.0314 * INCH  # the paper's second try at the centre of 9201
# The solvers need a shield with some resistance. This foil stands for a lossless one: it has at most 1e-5 of the
# centre's resistance, at any frequency.
PERFECT_SHIELD = {"dc_resistance": 3e-7, "resistivity": 1e-19}


class Coax(NamedTuple):
    """A coax in the paper's own terms, but in SI."""

    diameter: float
    cladding_percent: float
    resistivity: float
    shield_diameter: float
    shield_resistance: float
    """At dc, in Ω/m. Zero is a shield with no loss."""
    permittivity: float
    loss_tangent: float

    def arguments(self) -> dict[str, Any]:
        real_shield = {"dc_resistance": self.shield_resistance, "resistivity": self.resistivity}
        return {
            "inner": clad_wire(self.diameter, self.cladding_percent, resistivity=self.resistivity),
            "outer": shield(self.shield_diameter, **(real_shield if self.shield_resistance else PERFECT_SHIELD)),
            "permittivity": self.permittivity,
            "loss_tangent": self.loss_tangent,
        }

    def conditions(self) -> str:
        """The cable's description in the paper's units, for a picture's subtitle."""
        return f"Centre {_wire(self)}; {self.around_the_centre()}"

    def around_the_centre(self) -> str:
        ohms = f"{self.shield_resistance / PER_1000_FEET:.3g} Ω/1000 ft" if self.shield_resistance else "no loss"
        return f"shield {self.shield_diameter / INCH:.4g} in, {ohms}; permittivity {self.permittivity:.3g}"


class TwinLead(NamedTuple):
    """Two wires side by side."""

    diameter: float
    cladding_percent: float
    resistivity: float
    spacing: float
    permittivity: float
    loss_tangent: float

    def arguments(self) -> dict[str, Any]:
        wire = clad_wire(self.diameter, self.cladding_percent, resistivity=self.resistivity)
        dielectric = {"permittivity": self.permittivity, "loss_tangent": self.loss_tangent}
        return {"conductor": wire, "spacing": self.spacing, **dielectric}

    def conditions(self) -> str:
        return f"Wires {_wire(self)}; {self.spacing / INCH:.4g} in apart; permittivity {self.permittivity:.3g}"


def _wire(cable: Coax | TwinLead) -> str:
    clad = f"steel, clad to {cable.cladding_percent:.3g} % of the radius" if cable.cladding_percent < 100 else "solid"
    return f"{cable.diameter / INCH:.3g} in, {clad}"


def _loss_tangent(name: str) -> float:
    """The loss tangent that we assume, which gives the dielectric loss of the cable's published k2."""
    cable = datasheet.cable(name)
    return (cable.k2 or 0.0) * 1e-6 * NEPERS * cable.velocity_factor * LIGHT_SPEED / math.pi


# Assumed: no dielectric loss. The copper and the shield with no loss are what the paper's dc resistance implies.
BELDEN_9201 = Coax(0.033 * INCH, 100.0, 1.67e-8, 0.116 * INCH, 0.0, 2.25, 0.0)

# Clad to 47 Ω/1000 ft, in a shield of 2 Ω/1000 ft, as in the paper
_CLADDING = float(cladding_percent(0.023 * INCH, 47 * PER_1000_FEET))
BELDEN_8241 = Coax(0.023 * INCH, _CLADDING, COPPER, 0.146 * INCH, 2 * PER_1000_FEET, 2.24, _loss_tangent("8241"))

# Belden's figures, from the TA3HX Coax Cable Database (CC BY 4.0). The centre is 19 strands, 1.45 mm across; the
# paper takes it as solid, and the braid as a tube.
BELDEN_9258 = Coax(1.45e-3, 100.0, COPPER, 3.94e-3, 10e-3, 0.82**-2, _loss_tangent("9258"))

# 18 gauge with 67 µm of copper, as Owen Duffy gives it. Assumed: no dielectric loss, and the end of the paper's
# range of spacings that gives the line its 400 Ω. The velocity factor is not in the paper: it is published with the
# line's k0, k1 and k2.
WIREMAN_551 = TwinLead(1.024e-3, 100 * 67e-6 / 0.512e-3, COPPER, 0.8 * INCH, 0.902**-2, 0.0)
COAXES = {"Belden 9201": BELDEN_9201, "Belden 8241": BELDEN_8241, "Belden 9258": BELDEN_9258}

# For each field that a figure may take: its unit, its meaning and its check
_FIELDS: dict[str, tuple[str, str, Check]] = {
    "diameter": ("m", "the wire's diameter", positive),
    "cladding_percent": ("", "copper over a steel core, in percent of the radius; 100 is solid", non_negative),
    "resistivity": ("Ω·m", "resistivity of the copper; the steel has 9 times as much", positive),
    "shield_diameter": ("m", "the shield's inside diameter", positive),
    "shield_resistance": ("Ω/m", "the shield's dc resistance; 0 for a shield with no loss", non_negative),
    "spacing": ("m", "distance between the wires' centres", positive),
    "permittivity": ("", "relative permittivity", partial(within, low=1.0)),
    "loss_tangent": ("", "the dielectric's loss tangent", non_negative),
}


def settings_of(cable: Coax | TwinLead, *names: str) -> list[Setting]:
    """The named fields of this cable, or all of them, for ``--set``."""
    described = ((name, *_FIELDS[name]) for name in names or cable._fields)
    return [number(name, unit, meaning, getattr(cable, name), check) for name, unit, meaning, check in described]


def called(name: str, changes: dict[str, float]) -> str:
    """The cable's name for a title, which says so if the user has changed the cable."""
    return f"a changed {name}" if changes else name


def published(name: str, frequency: Real, **changes: float) -> Line:
    """A cable by its published k0, k1 and k2. Unlike ``datasheet``, it gives no warning where they mislead."""
    cable = datasheet.cable(name)
    given = {field: getattr(cable, field) for field in ("k0", "k1", "k2", "impedance", "velocity_factor")}
    return datasheet.k_model(**given | changes, frequency=frequency)
