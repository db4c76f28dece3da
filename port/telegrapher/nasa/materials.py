"""What a cable is made of. A quantity's symbol is the listing's name."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property, partial

from ..base import metals
from ..base.inputs import Real, non_negative, positive, within
from ..base.results import Result, quantity


@dataclass(frozen=True, kw_only=True)
class Materials(Result):
    """The conductor, the dielectric and the surroundings. The defaults are the listing's copper and Teflon.

    ``resistivity`` may be the name of a metal, such as ``"aluminium"``. A name sets the resistivity alone, not
    the density. ``"copper"`` is the annealed standard, 2.6 % below the listing's.
    """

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
            "resistivity": metals.resistivity,
            "permittivity": partial(within, low=1.0),
            "dielectric_conductivity": non_negative,
            "emissivity": partial(positive, high=1.0),
            "sink_temperature_c": partial(within, low=-273.0),
        }
        for name in (item.name for item in fields(self)):
            check: Callable[..., Real] = checks.get(name, positive)
            object.__setattr__(self, name, check(name, getattr(self, name)) + 0.0)
        super().__post_init__()

    @cached_property
    def _plain(self) -> tuple[float, ...]:
        """The values in the kernels' order, or nothing if any is an array."""
        values = tuple(self.as_dict().values())
        return values if all(type(value) is float for value in values) else ()


COPPER_AND_TEFLON = Materials()
