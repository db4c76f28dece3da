"""A NASA cable's materials, and the warnings of overheating and breakdown. Each symbol is the listing's name."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from ..base import metals
from ..base.errors import argument, warn
from ..base.inputs import Real, non_negative, positive, warn_unless, within
from ..base.public_types import RealLike, RealResult
from ..base.results import Result, quantity


@dataclass(frozen=True, kw_only=True)
class Materials(Result):
    """The conductor, the dielectric and the surroundings. The defaults are the listing's copper and Teflon.

    Parameters
    ----------
    resistivity : Ω·m
        Or the name of a metal, such as ``"aluminium"``. A name sets the resistivity alone, not the density.
        ``"copper"`` is the annealed standard, 2.6 % below the listing's.
    copper_density, dielectric_density : kg/m³
        Of the conductor, whatever its metal, and of the dielectric.
    permittivity : number
        The dielectric's, relative to a vacuum's.
    dielectric_strength : V/m
        The field at which it breaks down.
    thermal_conductivity, dielectric_conductivity : W/(m·K), S/m
        How well it conducts heat, and current.
    emissivity : number
        Of the cable's outer surface, up to 1.
    sink_temperature_c : °C
        Of the surroundings to which the cable radiates.
    """

    resistivity: RealResult = quantity("conductor resistivity", "Ω·m", "cres", default=1.77e-8)
    copper_density: RealResult = quantity("conductor density", "kg/m³", "cdens", default=8960.0)
    dielectric_density: RealResult = quantity("dielectric density", "kg/m³", "tdens", default=2200.0)
    permittivity: RealResult = quantity("relative permittivity", "", "tdiel", default=2.2)
    dielectric_strength: RealResult = quantity("dielectric strength", "V/m", "tstrng", default=16.9e6)
    thermal_conductivity: RealResult = quantity("dielectric's thermal conductivity", "W/(m·K)", "ttcnd", default=0.25)
    dielectric_conductivity: RealResult = quantity("dielectric's electrical conductivity", "S/m", "tcond", default=0.0)
    emissivity: RealResult = quantity("emissivity", "", "emis", default=0.5)
    sink_temperature_c: RealResult = quantity("sink temperature", "°C", "tsinkc", default=0.0)

    if TYPE_CHECKING:  # The constructor takes more kinds of value than the fields then hold.

        def __init__(
            self,
            *,
            resistivity: RealLike = ...,
            copper_density: RealLike = ...,
            dielectric_density: RealLike = ...,
            permittivity: RealLike = ...,
            dielectric_strength: RealLike = ...,
            thermal_conductivity: RealLike = ...,
            dielectric_conductivity: RealLike = ...,
            emissivity: RealLike = ...,
            sink_temperature_c: RealLike = ...,
        ) -> None: ...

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
        """The values in the kernels' order, for the scalar fast path. It is empty if any is an array."""
        values = tuple(self.as_dict().values())
        return values if all(type(value) is float for value in values) else ()


COPPER_AND_TEFLON = Materials()
TEFLON_RATING_C = 260.0  # the usual rating of PTFE for continuous service
# Typical values, in kg/m³
DENSITIES = {
    "copper": COPPER_AND_TEFLON.copper_density,
    "silver": 10490.0,
    "gold": 19300.0,
    "aluminium": 2700.0,
    "aluminum": 2700.0,
    "brass": 8500.0,
    "tin": 7290.0,
    "nickel": 8900.0,
    "steel": 7850.0,
    "stainless": 8000.0,
}


def warn_if_weighed_as_copper(materials: Materials) -> None:
    """Warn if the resistivity is another metal's while the density is still copper's."""
    if np.any(materials.copper_density != DENSITIES["copper"]):
        return
    for name, density in DENSITIES.items():
        if name != "copper" and np.all(materials.resistivity == metals.METALS[name][0]):
            advice = argument("copper_density", int(density))
            warn(f"the resistivity is that of {name}, but the mass is still that of copper: give {advice}")
            return


def warn_if_hot(name: str, temperature_c: Real, rating_c: float = TEFLON_RATING_C) -> None:
    rule = "that is hotter than the {rating} °C that its insulation stands"
    warn_unless(np.less_equal(temperature_c, rating_c), name, np.round(temperature_c, 1), rule, rating=rating_c)


def crest(rms_voltage: Real, frequency: Real) -> Real:
    """The peak voltage on the insulation: √2 times the rms value of a sine wave, or at dc the voltage itself."""
    return rms_voltage * np.where(np.equal(frequency, 0), 1.0, math.sqrt(2))


def warn_past_breakdown(name: str, rms_voltage: Real, frequency: Real, breakdown_voltage: Real) -> None:
    peak = crest(rms_voltage, frequency)
    rule = "its peak of {peak} V is past the insulation's breakdown voltage, {limit} V"
    warn_unless(peak <= breakdown_voltage, name, np.round(rms_voltage, 1), rule, peak=peak, limit=breakdown_voltage)
