"""A cable of the report, solved exactly."""

from dataclasses import dataclass

import numpy as np

from .. import exact
from ..base.inputs import Real
from ..base.results import Result, quantity, unlisted
from ..line import Layer, Line
from .cables import vary
from .results import Cable, Parallel, Stranded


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


def walls(cable: Cable) -> tuple[Layer, Layer]:
    """The inner and outer conductors of a coax. Strands become a tube of the same size and dc resistance."""
    t = cable.thickness
    starts = cable.radius, cable.radius + t + cable.insulation
    fills: list[Real] = [1.0, 1.0]
    if isinstance(cable, Stranded):
        counts = cable.inner_strands, cable.outer_strands
        fills = [count * t / (4 * (2 * r + t)) for count, r in zip(counts, starts, strict=True)]
    inner, outer = (Layer(r, r + t, cable.materials.resistivity / fill) for r, fill in zip(starts, fills, strict=True))
    return inner, outer


def exact_cable(cable: Cable) -> ExactCable:
    inner, outer = walls(cable)
    f, engine = cable.frequency, cable.engine
    if isinstance(cable, Parallel):
        method = "exact, with the proximity effect; capacitance of bare tubes, as in the listing"
        line = exact.parallel(conductor=inner, spacing=cable.spacing, frequency=f, engine=engine)
    else:
        method = "approximation: the strands as an equivalent tube" if isinstance(cable, Stranded) else "exact"
        permittivity = cable.materials.permittivity
        line = exact.coax(inner=inner, outer=outer, frequency=f, permittivity=permittivity, engine=engine)
    resistance = line.resistance * cable.length
    # The current at which the report's resistance makes the true loss
    heated = vary(cable, current=cable.current * np.sqrt(resistance / cable.resistance))
    whole = line.inductance * cable.length, line.capacitance * cable.length
    return ExactCable(line, method, resistance, *whole, resistance * cable.current**2, heated.temperature_c)
