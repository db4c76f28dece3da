"""What the report's routines take and give, under plain names. A quantity's symbol is the listing's name."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from ..base.inputs import Complex, Real, non_negative, positive, within
from ..base.results import Result, quantity, unlisted

if TYPE_CHECKING:
    from ..base.explanation import Explanation
    from ..line import Line
    from .truth import ExactCable


@dataclass(frozen=True, kw_only=True)
class Materials(Result):
    """The conductor, the dielectric and the surroundings. The defaults are the listing's copper and Teflon."""

    resistivity: Real = quantity("conductor resistivity", "Ω·m", "cres", default=1.77e-8)
    copper_density: Real = quantity("conductor density", "kg/m³", "cdens", default=8960.0)
    dielectric_density: Real = quantity("dielectric density", "kg/m³", "tdens", default=2200.0)
    permittivity: Real = quantity("relative permittivity", "", "tdiel", default=2.2)
    dielectric_strength: Real = quantity("dielectric strength", "V/m", "tstrng", default=16.9e6)
    thermal_conductivity: Real = quantity("dielectric's thermal conductivity", "W/(m·K)", "ttcnd", default=0.25)
    dielectric_conductivity: Real = quantity("dielectric's electrical conductivity", "S/m", "tcond", default=0.0)
    emissivity: Real = quantity("emissivity", "", "emis", default=0.5)
    sink_temperature_c: Real = quantity("sink temperature", "°C", "tsinkc", default=0.0)

    def __post_init__(self) -> None:
        checks: dict[str, Callable[..., Real]] = {
            "permittivity": partial(within, low=1.0),
            "dielectric_conductivity": non_negative,
            "emissivity": partial(positive, high=1.0),
            "sink_temperature_c": partial(within, low=-273.0),
        }
        for name in (item.name for item in fields(self)):
            check: Callable[..., Real] = checks.get(name, positive)
            object.__setattr__(self, name, check(name, getattr(self, name)) + 0.0)
        super().__post_init__()


@dataclass(frozen=True, eq=False, kw_only=True)
class Cable(Result):
    """What all three routines give, for the whole length unless the name says otherwise.

    At 0 Hz ``skin_depth`` and the imaginary part of ``complex_inductance`` are infinite.
    """

    _routine: ClassVar[str]

    radius: Real = quantity("inside radius", "m")
    thickness: Real = quantity("conductor thickness", "m", "drad")
    frequency: Real = quantity("frequency", "Hz", "freq")
    length: Real = quantity("length", "m", "cabl")
    current: Real = quantity("current", "A", "currnt")
    voltage: Real = quantity("voltage", "V", "volts")
    insulation: Real = quantity("dielectric thickness", "m")
    shield: Real = quantity("shield thickness", "m")
    materials: Materials = unlisted()
    engine: str = unlisted()

    power: Real = quantity("power", "W", "power")
    copper_mass: Real = quantity("copper mass", "kg", "cmass")
    dielectric_mass: Real = quantity("dielectric mass", "kg", "tmass")
    total_mass: Real = quantity("total mass", "kg", "mass")
    skin_depth: Real = quantity("skin depth", "m", "skin")
    dc_resistance: Real = quantity("resistance, dc formula", "Ω", "rdc")
    ac_formula_resistance: Real = quantity("resistance, ac formula", "Ω", "rac")
    resistance: Real = quantity("resistance", "Ω", "rmax")
    conductance: Real = quantity("conductance (1/resistance)", "S", "condct")
    power_loss: Real = quantity("power loss", "W", "pwrres")
    loss_fraction: Real = quantity("share of the power lost", "%", "pwrrat")
    power_loss_per_length: Real = quantity("power loss per metre", "W/m", "pwrpm")
    temperature_rise: Real = quantity("rise across the dielectric", "K", "dtemp")
    temperature_c: Real = quantity("conductor temperature", "°C", "tradc")
    breakdown_voltage: Real = quantity("breakdown voltage", "V", "vmax")
    shunt_conductance: Real = quantity("shunt conductance", "S/m", "g")
    inductance: Real = quantity("inductance", "H", "aindct")
    dc_inductance: Real = quantity("inductance at dc", "H", "dcind")
    inner_inductance: Real = quantity("inductance in the inner conductor", "H", "aindi")
    capacitance: Real = quantity("capacitance", "F", "cap")
    characteristic_impedance: Real = quantity("characteristic impedance", "Ω", "z0")
    characteristic_admittance: Real = quantity("characteristic admittance", "S", "y0")
    complex_inductance: Complex = quantity("complex inductance", "H", "cind")
    complex_capacitance: Complex = quantity("complex capacitance", "F", "ccap")

    @property
    def sink_temperature_c(self) -> Real:
        return self.materials.sink_temperature_c

    @property
    def line(self) -> "Line":
        """The report's R, L, G and C, per metre."""
        from .cables import as_line

        return as_line(self)

    def exact(self) -> "ExactCable":
        """The true resistance, inductance, loss and temperature of this cable."""
        from .truth import exact_cable

        return exact_cable(self)

    def printout(self) -> str:
        """The page that the listing printed for one case, metric and English, as in the report's Table II."""
        from .printout import printout

        return printout(self)

    def explain(self) -> "Explanation":
        """One case worked step by step."""
        from .explain import explain

        return explain(self)


@dataclass(frozen=True, eq=False, kw_only=True)
class Coax(Cable):
    """TRINT's result."""

    _routine = "trint"

    outer_inductance: Real = quantity("inductance in the outer conductor", "H", "aindo")
    shield_breakdown_voltage: Real = quantity("breakdown voltage to the shield", "V", "vsmax")


@dataclass(frozen=True, eq=False, kw_only=True)
class Stranded(Coax):
    """STINT's result."""

    _routine = "stint"

    inner_strands: Real = quantity("strands in the inner conductor", "", "ni")
    outer_strands: Real = quantity("strands in the outer conductor", "", "no")
    shield_strands: Real = quantity("strands in the shield", "", "ns")
    fill_factor: Real = quantity("fill factor of the outer conductor", "", "fs")


@dataclass(frozen=True, eq=False, kw_only=True)
class Parallel(Cable):
    """PRLINT's result. ``inner_inductance`` is that of one conductor."""

    _routine = "prlint"

    gap: Real = quantity("gap between the lines", "m", "space")
    spacing: Real = quantity("distance between centres", "m", "centres")
    force_per_length: Real = quantity("magnetic force", "N/m", "fmag")
