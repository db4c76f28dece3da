"""The result classes of TRINT, STINT and PRLINT. Each field has a plain name, and its symbol is the listing's name."""

from dataclasses import dataclass, fields
from typing import Any, ClassVar

import numpy as np

from ..base.explanation import Explanation
from ..base.inputs import Array, Real
from ..base.public_types import ComplexResult, RealResult
from ..base.results import Quantity, quantities, quantity, unlisted
from ..line import Line
from ..plots.plottable import Plottable
from .driver import solve
from .exact_cable import Construction, ExactCable
from .listing import explain
from .materials import Materials
from .printout import Page, printout
from .routines import OUTER, own_arguments


@dataclass(frozen=True, eq=False, kw_only=True)
class Cable(Plottable):
    """What all three routines give, for the whole length unless the name says otherwise.

    At 0 Hz ``skin_depth`` and the imaginary part of ``complex_inductance`` are infinite.
    """

    _routine: ClassVar[str]

    radius: RealResult = quantity("inside radius", "m")
    thickness: RealResult = quantity("conductor thickness", "m", "drad")
    frequency: RealResult = quantity("frequency", "Hz", "freq")
    length: RealResult = quantity("length", "m", "cabl")
    current: RealResult = quantity("current", "A", "currnt")
    voltage: RealResult = quantity("voltage", "V", "volts")
    insulation: RealResult = quantity("dielectric thickness", "m")
    shield: RealResult = quantity("shield thickness", "m")
    materials: Materials = unlisted()
    engine: str = unlisted()

    power: RealResult = quantity("power", "W", "power")
    copper_mass: RealResult = quantity("copper mass", "kg", "cmass")
    dielectric_mass: RealResult = quantity("dielectric mass", "kg", "tmass")
    total_mass: RealResult = quantity("total mass", "kg", "mass")
    skin_depth: RealResult = quantity("skin depth", "m", "skin")
    dc_resistance: RealResult = quantity("resistance, dc formula", "Ω", "rdc")
    ac_formula_resistance: RealResult = quantity("resistance, ac formula", "Ω", "rac")
    resistance: RealResult = quantity("resistance", "Ω", "rmax")
    conductance: RealResult = quantity("conductance (1/resistance)", "S", "condct")
    power_loss: RealResult = quantity("power loss, I²R", "W", "pwrres")
    loss_fraction: RealResult = quantity("share of the power lost", "%", "pwrrat")
    power_loss_per_length: RealResult = quantity("power loss per metre", "W/m", "pwrpm")
    temperature_rise: RealResult = quantity("rise across the dielectric", "K", "dtemp")
    temperature_c: RealResult = quantity("conductor temperature", "°C", "tradc")
    breakdown_voltage: RealResult = quantity("breakdown voltage", "V", "vmax")
    shunt_conductance: RealResult = quantity("shunt conductance", "S/m", "g")
    inductance: RealResult = quantity("inductance", "H", "aindct")
    dc_inductance: RealResult = quantity("inductance at dc", "H", "dcind")
    inner_inductance: RealResult = quantity("inductance in the inner conductor", "H", "aindi")
    capacitance: RealResult = quantity("capacitance", "F", "cap")
    characteristic_impedance: RealResult = quantity("characteristic impedance", "Ω", "z0")
    characteristic_admittance: RealResult = quantity("characteristic admittance", "S", "y0")
    complex_inductance: ComplexResult = quantity("complex inductance", "H", "cind")
    complex_capacitance: ComplexResult = quantity("complex capacitance", "F", "ccap")

    @property
    def sink_temperature_c(self) -> RealResult:
        return self.materials.sink_temperature_c

    @property
    def line(self) -> Line:
        """The report's R, L, G and C, per metre."""
        totals = {"resistance": self.resistance, "inductance": self.inductance, "capacitance": self.capacitance}
        per_metre = {name: np.divide(total, self.length) for name, total in totals.items()}
        return Line._of(self._line_at, frequency=self.frequency, conductance=self.shunt_conductance, **per_metre)

    def exact(self) -> ExactCable:
        """The true resistance, inductance, capacitance, loss and temperature of this cable, with any strands straight.

        Warns where the loss as a line is over 5 % from I²R, and where the peak voltage on it is past breakdown.

        Examples
        --------
        >>> from telegrapher import nasa
        >>> true = nasa.coax(15e-3, 0.5e-3, 20e3).exact()
        >>> print(f"{true.power_loss:.0f} W as I²R, {true.line_loss:.0f} W as a line")
        396 W as I²R, 403 W as a line
        """
        true = self._exact()
        true._warn_of_line_effects(self.breakdown_voltage)
        return true

    def printout(self) -> Page:
        """The page that the listing printed for one case, metric and English, as in the report's Table II."""
        return printout(self)

    def explain(self) -> Explanation:
        """One case worked step by step, with the intermediate values of the historical routine.

        They come from the ``legacy`` engine, unless this result is from ``legacy-single`` or ``python``.
        """
        return explain(self._routine, self._arguments(), self.materials, self.engine)

    def _arguments(self) -> dict[str, Real]:
        return {name: _unbroadcast(getattr(self, name)) for name in own_arguments(self._routine)}

    def _swept(self) -> dict[str, tuple[Quantity, Any]]:
        known = quantities(type(self)) | quantities(Materials)
        inputs = self._arguments() | self.materials.as_dict()
        return {name: (known[name], value) for name, value in inputs.items()}

    def _line_at(self, frequency: Array) -> Line:
        return solve(type(self), self._arguments() | {"frequency": frequency}, self.materials, self.engine).line

    def _exact(self) -> ExactCable:
        """As ``exact``, but without the warnings about charging current and breakdown."""
        from .exact_solution import exact_cable  # for the sake of start-up time

        return exact_cable(self._construction())

    def _construction(self) -> Construction:
        known: dict[str, Any] = {name: getattr(self, inner) for name, inner in OUTER.items()}
        known |= {item.name: getattr(self, item.name) for item in fields(Construction) if hasattr(self, item.name)}
        known = {name: _unbroadcast(value) for name, value in known.items()}
        known["frequency"] = self.frequency
        return Construction(**known)


@dataclass(frozen=True, eq=False, kw_only=True)
class Coax(Cable):
    """TRINT's result."""

    _routine = "trint"

    outer_thickness: RealResult = quantity("outer conductor thickness", "m")
    outer_insulation: RealResult = quantity("outer dielectric thickness", "m")
    outer_inductance: RealResult = quantity("inductance in the outer conductor", "H", "aindo")
    shield_breakdown_voltage: RealResult = quantity("breakdown voltage to the shield", "V", "vsmax")


@dataclass(frozen=True, eq=False, kw_only=True)
class Stranded(Coax):
    """STINT's result."""

    _routine = "stint"

    inner_strands: RealResult = quantity("strands in the inner conductor", "", "ni")
    outer_strands: RealResult = quantity("strands in the outer conductor", "", "no")
    shield_strands: RealResult = quantity("strands in the shield", "", "ns")
    fill_factor: RealResult = quantity("fill factor of the outer conductor", "", "fs")


@dataclass(frozen=True, eq=False, kw_only=True)
class Parallel(Cable):
    """PRLINT's result. ``inner_inductance`` is that of one conductor."""

    _routine = "prlint"

    gap: RealResult = quantity("gap between the lines", "m", "space")
    spacing: RealResult = quantity("distance between centres", "m", "centres")
    force_per_length: RealResult = quantity("magnetic force", "N/m", "fmag")


def _unbroadcast(value: Any) -> Any:
    """Undo broadcasting: an array whose values are all equal becomes one float, which suits any other frequencies."""
    is_spread = isinstance(value, np.ndarray) and value.size > 1 and np.all(value == value.flat[0])
    return float(value.flat[0]) if is_spread else value
