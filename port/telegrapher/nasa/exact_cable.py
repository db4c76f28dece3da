"""The input and result classes of a NASA cable's exact solution. The solvers are in exact_solution.py."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..base.inputs import Real, warn_unless
from ..base.public_types import RealResult
from ..base.results import Columns, computed, quantities, quantity, unlisted
from ..line import Line
from ..plots.plottable import Plottable
from .delivery import Delivery
from .materials import Materials, crest, warn_past_breakdown
from .rounding import ICE_POINT
from .routines import PI

STEFAN_BOLTZMANN = 5.67e-8  # the listing's
LOSSES_ALIKE = 0.05
AS_A_LINE = {"power_loss": "line_loss", "temperature_c": "line_temperature_c"}
"""For each quantity that assumes a uniform current along the cable, its counterpart with the charging current."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Construction:
    """How a cable is built and driven, as plain values under the names of ``nasa.coax``'s arguments."""

    radius: Real = quantity("inside radius", "m")
    thickness: Real = quantity("conductor thickness", "m")
    frequency: Real = quantity("frequency", "Hz")
    length: Real = quantity("length", "m")
    current: Real = quantity("current", "A")
    voltage: Real = quantity("voltage", "V")
    insulation: Real = quantity("dielectric thickness", "m")
    shield: Real = quantity("shield thickness", "m")
    outer_thickness: Real = quantity("outer conductor thickness", "m")
    outer_insulation: Real = quantity("outer dielectric thickness", "m")
    gap: Real | None = quantity("gap between the lines", "m", default=None)
    materials: Materials
    engine: str
    spacing: Real | None = None
    """Between the centres of parallel lines; None for a coax."""
    inner_strands: Real | None = None
    """None for solid walls. Every strand has the diameter ``thickness``."""
    outer_strands: Real | None = None


@dataclass(frozen=True, eq=False)
class ExactCable(Plottable):
    """True values for the whole cable. Strands are taken as straight.

    ``power_loss`` and ``temperature_c`` are like for like with the report's: the current is taken to be the same all
    along. ``line_loss``, ``line_temperature_c`` and ``max_voltage`` are those of the cable as a line, with its charging
    current, when it delivers ``voltage`` and ``current`` to a resistor. Both temperatures are by the report's heat
    model, with the heat shared between the conductors as the true currents share it.

    ``line`` has the true R, L, G and C per metre. ``inner_share`` is the part of the loss that is in the inner
    conductor, or in one of two parallel lines.
    """

    line: Line = unlisted()
    method: str = quantity("method")
    resistance: RealResult = quantity("resistance", "Ω")
    inductance: RealResult = quantity("inductance", "H")
    capacitance: RealResult = quantity("capacitance", "F")
    power_loss: RealResult = quantity("power loss, I²R", "W")
    temperature_c: RealResult = quantity("conductor temperature, from I²R", "°C")
    inner_share: RealResult = unlisted()

    # ``exact_cable`` sets these two on the instance.
    _cable: ClassVar[Construction]
    _buried_share: ClassVar[Real]

    @computed("loss as a line, with the charging current", "W")
    def line_loss(self) -> Real:
        return self._delivery.loss()

    @computed("hottest point, as a line", "°C")
    def line_temperature_c(self) -> Real:
        """The conductor's temperature where the heat is highest, in °C. No heat flows along the cable."""
        return temperature_c(self._cable, self._delivery.peak_heat(), self._buried_share)

    @computed("highest rms voltage, as a line", "V")
    def max_voltage(self) -> Real:
        return self._delivery.peak_voltage()

    @property
    def _delivery(self) -> Delivery:
        return Delivery(self.line, self._cable.length, self._cable.voltage, self._cable.current)

    def _warn_of_line_effects(self, breakdown_voltage: Real) -> None:
        rule = "that is I²R with the same current all along, but as a line the cable loses {loss} W (line_loss)"
        alike = np.abs(self.line_loss - self.power_loss) <= LOSSES_ALIKE * self.power_loss
        warn_unless(alike, "the exact power_loss", self.power_loss, rule, loss=self.line_loss)
        f = self.line.frequency
        if np.any(crest(self._delivery.voltage_bound(), f) > breakdown_voltage):
            warn_past_breakdown("the highest voltage on the cable", self.max_voltage, f, breakdown_voltage)

    def _swept(self) -> Columns:
        parts = self._cable, self._cable.materials
        known = [(name, about, getattr(part, name)) for part in parts for name, about in quantities(type(part)).items()]
        return {name: (about, value) for name, about, value in known if value is not None}


def temperature_c(cable: Construction, heat: Real, buried_share: Real) -> Real:
    """The inner conductor's temperature by the report's heat model, for ``heat`` in W/m.

    ``buried_share`` is the part of that heat which must cross the first dielectric.
    Unlike the report's dc curves, it has the rise across the dielectric at every frequency.
    """
    metal, made_of = cable.radius + cable.thickness, cable.materials
    crossing, outside = buried_share * np.log1p(cable.insulation / metal), metal + cable.insulation
    if cable.spacing is None:
        crossing = crossing + np.log1p(cable.outer_insulation / (outside + cable.outer_thickness))
        perimeter = 2 * PI * (outside + cable.outer_thickness + cable.outer_insulation + cable.shield)
    else:
        perimeter = 4 * PI * (outside + cable.shield)
    radiated = heat / (perimeter * made_of.emissivity * STEFAN_BOLTZMANN)
    surface = ((made_of.sink_temperature_c + ICE_POINT) ** 4 + radiated) ** 0.25 - ICE_POINT
    return surface + heat * crossing / (2 * PI * made_of.thermal_conductivity)
