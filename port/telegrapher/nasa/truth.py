"""A cable of the report, solved exactly."""

from collections.abc import Callable
from dataclasses import dataclass

from .. import exact
from ..base.inputs import Real
from ..base.results import Result, quantity, unlisted
from ..line import Layer, Line
from .materials import Materials


@dataclass(frozen=True, eq=False, kw_only=True)
class Construction:
    """How a cable is built and driven, as plain values under the names of ``nasa.coax``'s arguments."""

    radius: Real
    thickness: Real
    insulation: Real
    outer_thickness: Real
    outer_insulation: Real
    shield: Real
    frequency: Real
    length: Real
    current: Real
    voltage: Real
    materials: Materials
    engine: str
    spacing: Real | None = None
    """Between the centres of parallel lines; None for a coax."""
    inner_strands: Real | None = None
    """None for solid walls. Every strand has the diameter ``thickness``."""
    outer_strands: Real | None = None


@dataclass(frozen=True, eq=False)
class ExactCable(Result):
    """True values for the whole cable. The temperature is the report's heat model with the true loss."""

    line: Line = unlisted()
    method: str = quantity("method")
    resistance: Real = quantity("resistance", "Ω")
    inductance: Real = quantity("inductance", "H")
    capacitance: Real = quantity("capacitance", "F")
    power_loss: Real = quantity("power loss", "W")
    temperature_c: Real = quantity("conductor temperature", "°C")


def walls(cable: Construction) -> tuple[Layer, Layer]:
    """The inner and outer conductors of a coax. Strands become a tube of the same size and dc resistance."""

    def tube(start: Real, wall: Real, strands: Real | None) -> Layer:
        fill = 1.0 if strands is None else strands * cable.thickness**2 / (4 * wall * (2 * start + wall))
        return Layer(start, start + wall, cable.materials.resistivity / fill)

    bore = cable.radius + cable.thickness + cable.insulation
    return (
        tube(cable.radius, cable.thickness, getattr(cable, "inner_strands", None)),
        tube(bore, getattr(cable, "outer_thickness", cable.thickness), getattr(cable, "outer_strands", None)),
    )


def exact_cable(cable: Construction, temperature_with: Callable[[Real], Real]) -> ExactCable:
    """``temperature_with(resistance)`` is the report's heat model for a cable of that resistance."""
    inner, outer = walls(cable)
    f, engine = cable.frequency, cable.engine
    if cable.spacing is not None:
        method = "exact, with the proximity effect; capacitance of bare tubes, as in the listing"
        line = exact.parallel(conductor=inner, spacing=cable.spacing, frequency=f, engine=engine)
    else:
        method = "exact" if cable.inner_strands is None else "approximation: the strands as an equivalent tube"
        permittivity = cable.materials.permittivity
        line = exact.coax(inner=inner, outer=outer, frequency=f, permittivity=permittivity, engine=engine)
    resistance = line.resistance * cable.length
    whole = line.inductance * cable.length, line.capacitance * cable.length
    return ExactCable(line, method, resistance, *whole, resistance * cable.current**2, temperature_with(resistance))
