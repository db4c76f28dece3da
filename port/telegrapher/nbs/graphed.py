"""The seven parameters that the monograph graphs, in its units, and the frequencies and constants of its graphs."""

import math
from typing import NamedTuple

import numpy as np

from ..base.inputs import Array
from ..base.units import INCH
from .air import AirLine


class Graphed(NamedTuple):
    """One of the seven parameters."""

    attribute: str
    """Its name in an AirLine, where it is in SI units."""
    symbol: str
    name: str
    label: str
    """The title of its axis."""
    unit: str
    factor: float
    """Converts the SI value to ``unit``."""

    def of(self, line: AirLine) -> Array:
        """The line's value of this parameter, in the monograph's unit."""
        return np.asarray(getattr(line, self.attribute)) * self.factor


_, INDUCTANCE, IMPEDANCE, _, ATTENUATION, PHASE, WAVELENGTH = SEVEN = (
    Graphed("resistance", "R", "Resistance", "Resistance", "mΩ/in", INCH * 1e3),
    Graphed("inductance", "L", "Inductance", "Inductance", "pH/in", INCH * 1e12),
    Graphed("impedance_deviation", "ΔZ", "Impedance magnitude", "|Z0| − 50 Ω", "mΩ", 1e3),
    Graphed("impedance_angle", "θ", "Impedance angle", "Angle of Z0", "mrad", 1e3),
    Graphed("attenuation_constant", "α", "Attenuation", "Attenuation", "mNp/in", INCH * 1e3),
    Graphed("phase_deviation", "Δβ", "Phase constant", "β, deviation from free space", "%", 1e2),
    Graphed("wavelength_deviation", "Δλ", "Wavelength", "λ, deviation from free space", "%", 1e2),
)


def first_frequency(cutoff: float) -> float:
    """The power of ten three to four decades below the TEM cut-off. That gives the monograph's 10 MHz and 1 MHz."""
    return 10.0 ** (math.floor(math.log10(cutoff)) - 3)


def constants(line: AirLine, with_outside: bool) -> dict[str, str]:
    """The monograph's "constants used in calculations" as text, by name, such as "resistivity".

    ``with_outside`` adds the outside diameter c, which only Russell's equations use. Where ``line`` holds several
    lines, each constant is their mean: the two extremes of the diameters then give the nominal diameters.
    """

    def mean(name: str) -> float:
        return float(np.mean(getattr(line, name)))

    diameters = {"a": "centre_diameter", "b": "bore_diameter"} | ({"c": "outside_diameter"} if with_outside else {})
    inner_rho, outer_rho = (f"{mean(f'{side}_resistivity') * 1e8:.6g} × 10⁻⁸ Ω·m" for side in ("inner", "outer"))
    inner_mu, outer_mu = mean("inner_permeability"), mean("outer_permeability")
    if inner_mu != outer_mu:
        permeability = f"µi = {inner_mu:g} µ0, µo = {outer_mu:g} µ0"
    else:
        permeability = "µ = µ0" if inner_mu == 1 else f"µ = {inner_mu:g} µ0 in the metal"
    return {
        "diameters": ", ".join(f"{symbol} = {mean(name) / INCH:.6f} in" for symbol, name in diameters.items()),
        "resistivity": f"ρ = {inner_rho}" if inner_rho == outer_rho else f"ρi = {inner_rho}, ρo = {outer_rho}",
        "permeability": permeability,
        "permittivity": f"ε/ε0 = {mean('permittivity'):.8g}",
    }
