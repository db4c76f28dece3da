"""Build layers from the parameters that Harriman's paper uses, such as cladding percentage and dc resistance."""

import math

import numpy as np

from ..base import metals
from ..base.inputs import common_shape, non_negative, one_number, positive, require
from ..base.public_types import RealLike, RealResult
from ..base.results import read_only
from ..line.cross_section import Layer

COPPER = metals.METALS["copper"][0]
# The resistivity and permeability of the paper's low-carbon steel, relative to copper's. The paper itself calls these
# values unsubstantiated.
STEEL_RESISTANCE, STEEL_PERMEABILITY = 9.0, 100.0


def clad_wire(
    diameter: float | str,
    cladding_percent: float,
    *,
    relative_resistance: float = STEEL_RESISTANCE,
    relative_permeability: float = STEEL_PERMEABILITY,
    resistivity: float | str = COPPER,
) -> list[Layer]:
    """The layers of a wire whose core has a cladding.

    Parameters
    ----------
    diameter : m
        The diameter of the whole wire, or a gauge such as "18AWG".
    cladding_percent
        The cladding's thickness in percent of the radius: the paper's cladPrcnt.
    relative_resistance, relative_permeability
        The core's resistivity and permeability divided by the cladding's: the paper's relR and relMU.
    resistivity : Ω·m
        The cladding's resistivity, or a metal's name.
    """
    radius = one_number("diameter", diameter) / 2
    core = radius * (1 - one_number("cladding_percent", cladding_percent, non_negative, 100.0) / 100)
    rho = metals.resistivity("resistivity", resistivity)
    steel = (
        rho * positive("relative_resistance", relative_resistance),
        positive("relative_permeability", relative_permeability),
    )
    parts = (0.0, core, *steel), (core, radius, rho, 1.0)
    return [Layer(*part) for part in parts if part[1] > part[0]]


def cladding_percent(
    diameter: RealLike,
    dc_resistance: RealLike,
    *,
    relative_resistance: RealLike = STEEL_RESISTANCE,
    resistivity: RealLike = COPPER,
) -> RealResult:
    """The cladding, in percent of the radius, that gives a wire its dc resistance.

    Parameters
    ----------
    diameter : m
        The diameter of the whole wire.
    dc_resistance : Ω/m
        The resistance of the whole wire, core and cladding together.
    relative_resistance
        The core's resistivity over the cladding's.
    resistivity : Ω·m
        The cladding's resistivity, or a metal's name.
    """
    given = {"diameter": diameter, "dc_resistance": dc_resistance, "relative_resistance": relative_resistance}
    checked = {name: positive(name, value) for name, value in given.items()}
    checked["resistivity"] = metals.resistivity("resistivity", resistivity)
    common_shape(checked)
    d, resistance, relative, rho = checked.values()
    require(relative != 1, "relative_resistance", relative, "the resistance cannot tell two such metals apart")
    solid = rho / (math.pi * d**2 / 4)
    core_area = (1 - solid / resistance) / (1 - 1 / relative)
    rule = "this wire has from {solid} Ω/m, all cladding, to {bare} Ω/m with none"
    require(
        np.abs(core_area - 0.5) <= 0.5 + 1e-12, "dc_resistance", resistance, rule, solid=solid, bare=solid * relative
    )
    return read_only(100 * (1 - np.sqrt(np.clip(core_area, 0, 1))))


def shield(diameter: RealLike, dc_resistance: RealLike, *, resistivity: RealLike = COPPER) -> list[Layer]:
    """A solid tube that is as thick as its dc resistance requires.

    Parameters
    ----------
    diameter : m
        The tube's inside diameter.
    dc_resistance : Ω/m
        The resistance of the tube alone.
    resistivity : Ω·m
        The metal's resistivity, or its name.
    """
    given = {"diameter": diameter, "dc_resistance": dc_resistance}
    checked = {name: positive(name, value) for name, value in given.items()}
    checked["resistivity"] = metals.resistivity("resistivity", resistivity)
    common_shape(checked)
    d, resistance, rho = checked.values()
    return [Layer(d / 2, np.sqrt(d**2 / 4 + rho / (math.pi * resistance)), rho)]
