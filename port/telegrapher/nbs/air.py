"""``air_line``: a precision coaxial air line by NBS Monograph 96, with Stratton's formulas or Russell's."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

import numpy as np

from .. import engines
from ..base import metals
from ..base.constants import MU0
from ..base.differences import relative_difference
from ..base.errors import InputError, warn
from ..base.explanation import Explanation
from ..base.inputs import (
    SMALLEST,
    Array,
    Real,
    are_plain,
    choice,
    common_shape,
    non_negative,
    positive,
    require,
    warn_unless,
    within,
)
from ..base.public_types import RealLike, RealResult
from ..base.results import quantities, quantity, unlisted
from ..line.cross_section import warn_past_cutoff
from ..line.model import Line
from . import sizes
from .sizes import ADVICE, AIR, diameters
from .steps import explain

METHODS = ("stratton", "russell")
COPPER = 1.7241e-8
OUTSIDE_OVER_BORE = 1.25  # The monograph does not give c. Only Russell's method uses it.
MOST_ROUNDING = 1e-10  # the relative rounding error that the legacy engine may have, which is the engines' tolerance


@dataclass(frozen=True, eq=False)
class AirLine(Line):
    """A Line, with its description and the parameters that the monograph graphs. All are per metre, not per inch."""

    method: str = quantity("method")
    centre_diameter: RealResult = quantity("centre conductor's diameter a", "m")
    bore_diameter: RealResult = quantity("outer conductor's bore b", "m")
    outside_diameter: RealResult = quantity("its outside diameter c", "m")
    inner_resistivity: RealResult = quantity("resistivity of the centre", "Ω·m")
    outer_resistivity: RealResult = quantity("resistivity of the outer", "Ω·m")
    inner_permeability: RealResult = quantity("relative permeability of the centre")
    outer_permeability: RealResult = quantity("relative permeability of the outer")
    permittivity: RealResult = quantity("relative permittivity")
    impedance_magnitude: RealResult = quantity("|Z0|", "Ω", "z0")
    impedance_deviation: RealResult = quantity("|Z0| - 50 Ω", "Ω", "delta_z")
    impedance_angle: RealResult = quantity("angle of Z0", "rad", "theta")
    attenuation_constant: RealResult = quantity("attenuation α", "Np/m", "alpha")
    phase_constant: RealResult = quantity("phase constant β", "rad/m", "beta")
    phase_deviation: RealResult = quantity("β against free space", "%", "delta_beta")
    wavelength: RealResult = quantity("wavelength λ", "m", "lambda")
    wavelength_deviation: RealResult = quantity("λ against free space", "%", "delta_lambda")
    cutoff: RealResult = quantity("TEM cut-off", "Hz", "cutoff")
    engine: str = unlisted()

    def explain(self) -> Explanation:
        """One case worked step by step."""
        return explain(self.method, {name: getattr(self, name) for name in quantities(AirLine)})


# The fields that describe the line itself. Each is also an argument of air_line.
DESCRIPTION = {
    name: item
    for name, item in quantities(AirLine).items()
    if name.endswith(("diameter", "resistivity", "permeability", "permittivity"))
}
_OUTPUTS = {name: item.symbol for name, item in quantities(AirLine).items() if item.symbol}
_SCALAR_KERNELS = {method: engines.scalar_kernel(method, _OUTPUTS.values()) for method in METHODS}
_SCALAR_RESULTS = (*_OUTPUTS, "frequency", *DESCRIPTION)
_LOWEST = (0.0, *(1.0 if name == "permittivity" else SMALLEST for name in DESCRIPTION))


def air_line(
    size: str | float | None = None,
    *,
    frequency: RealLike,
    method: str = "stratton",
    centre_diameter: RealLike | None = None,
    bore_diameter: RealLike | None = None,
    outside_diameter: RealLike | None = None,
    resistivity: RealLike | str = COPPER,
    inner_resistivity: RealLike | str | None = None,
    outer_resistivity: RealLike | str | None = None,
    inner_permeability: RealLike = 1.0,
    outer_permeability: RealLike = 1.0,
    permittivity: RealLike = AIR,
    engine: str | None = None,
) -> AirLine:
    """A precision coaxial line filled with air, by NBS Monograph 96.

    There is a warning above the TEM cut-off, and where the skin is too deep for Stratton's formulas.

    Parameters
    ----------
    size : str or m
        The monograph's "7mm", "14mm", "19mm" or "21mm", or any bore, such as "3.5mm". It fixes both diameters, for
        50 Ω in standard air.
    frequency : Hz
        Russell's method also takes 0.
    method : str
        "stratton" is the monograph's final program. "russell" is exact, down to dc.
    centre_diameter, bore_diameter : m
        Each overrides the size's. With a bore and no size, the centre makes 50 Ω with your ``permittivity``.
    outside_diameter : m
        Of the outer conductor; by default 1.25 times the bore. Only Russell's method uses it.
    resistivity : Ω·m, or a metal's name
        Of any conductor that has none of its own.
    inner_resistivity, outer_resistivity : Ω·m, or a metal's name
        Of the centre, and of the outer conductor.
    inner_permeability, outer_permeability, permittivity : relative
        Of the two conductors, and of the air.
    engine : str
        What computes it. "legacy" runs the equations as the monograph has them.

    Examples
    --------
    >>> from telegrapher import nbs
    >>> line = nbs.air_line("7mm", frequency=1e9)
    >>> print(f"{line.resistance:.3f} Ω/m, {line.impedance_magnitude:.4f} Ω")
    1.239 Ω/m, 50.0295 Ω
    """
    choice("method", method, METHODS)
    engine = engines.resolve(engine, "nbs")
    if (method, engine) == ("russell", engines.LEGACY) and (reason := engines.without_quadruple()):
        warn(f"Russell's equations of 1966 are left out, as {reason}; the fortran engine stands in", RuntimeWarning)
        engine = engines.CORE
    if size is not None:
        a, b = diameters(size, engine)
        centre_diameter = a if centre_diameter is None else centre_diameter
        bore_diameter = b if bore_diameter is None else bore_diameter
    if bore_diameter is None:
        raise InputError(f"give a size or a bore_diameter; for a size, {ADVICE}")
    if centre_diameter is None:
        centre_diameter = sizes.centre_diameter(bore_diameter, permittivity=permittivity, engine=engine)
    if are_plain((bore_diameter, resistivity), (SMALLEST, SMALLEST)):
        case = (
            frequency,
            centre_diameter,
            bore_diameter,
            OUTSIDE_OVER_BORE * cast(float, bore_diameter) if outside_diameter is None else outside_diameter,
            resistivity if inner_resistivity is None else inner_resistivity,
            resistivity if outer_resistivity is None else outer_resistivity,
            inner_permeability,
            outer_permeability,
            permittivity,
        )
        if line := _scalar_path(method, case, engine):
            return line
    bore = positive("bore_diameter", bore_diameter)
    shared = metals.resistivity("resistivity", resistivity)
    inner_rho = shared if inner_resistivity is None else metals.resistivity("inner_resistivity", inner_resistivity)
    outer_rho = shared if outer_resistivity is None else metals.resistivity("outer_resistivity", outer_resistivity)
    described = {
        "centre_diameter": centre_diameter,
        "bore_diameter": bore,
        "outside_diameter": OUTSIDE_OVER_BORE * bore if outside_diameter is None else outside_diameter,
        "inner_resistivity": inner_rho,
        "outer_resistivity": outer_rho,
        "inner_permeability": inner_permeability,
        "outer_permeability": outer_permeability,
    }
    given = {name: positive(name, value) for name, value in described.items()}
    given["permittivity"] = within("permittivity", permittivity, 1.0)
    f = non_negative("frequency", frequency)
    common_shape({"frequency": f} | given)

    rod, c = given["centre_diameter"], given["outside_diameter"]
    require(
        rod < bore, "centre_diameter", rod, "the conductors touch or overlap unless it is under the bore, {b}", b=bore
    )
    require(c > bore, "outside_diameter", c, "it must be above the bore, {b}", b=bore)
    if method == "stratton":
        require(f > 0, "frequency", f, "Stratton's formulas have no dc limit; the russell method has")
        lowest = _lowest_for_stratton(rod, given["inner_resistivity"], given["inner_permeability"])
        rule = "below {lowest} Hz Stratton's resistance is low by several percent or more; use the russell method"
        warn_unless(f >= lowest, "frequency", f, rule, lowest=lowest)
    return _solve(method, given, engine, f)


def _lowest_for_stratton(rod: Real, resistivity: Real, permeability: Real) -> Real:
    """The frequency at which the skin depth is a tenth of the centre's radius."""
    return 400 * resistivity / (math.pi * MU0 * permeability * (rod * rod))


def _scalar_path(method: str, case: tuple[RealLike, ...], engine: str) -> AirLine | None:
    """Solve one case of plain floats without NumPy, giving the same bits as ``_solve``.

    Returns None if the case needs an error or a warning, so that the general path can give it.
    """
    if not are_plain(case, _LOWEST) or (found := _SCALAR_KERNELS[method](case, engine)) is None:
        return None
    values: dict[str, Any] = dict(zip(_SCALAR_RESULTS, found))  # noqa: B905 (``strict`` would be slower.)
    f, rod, bore, outside, rho, _, mu, _, _ = case_in_floats = found[len(_OUTPUTS) :]
    if not (rod < bore < outside and f <= values["cutoff"]):
        return None
    if method == "stratton" and f < _lowest_for_stratton(rod, rho, mu):
        return None
    model = partial(_at_other_frequencies, method, case_in_floats[1:], engine)
    values.update(conductance=0.0, method=method, engine=engine, _model=model)
    return AirLine._holding(values)


def _at_other_frequencies(method: str, description: list[float], engine: str, f: Array) -> AirLine:
    return _solve(method, dict(zip(DESCRIPTION, map(np.asarray, description), strict=True)), engine, f)


def _solve(method: str, given: dict[str, Array], engine: str, f: Array) -> AirLine:
    """Solve any number of lines from inputs that are already checked."""
    found, (f, *own) = engines.run(method, [f, *given.values()], engine)
    given = dict(zip(given, own, strict=True))
    if (method, engine) == ("russell", engines.LEGACY):
        _replace_inaccurate(found, engines.run(method, [f, *own], engines.CORE)[0], f)
    warn_past_cutoff(f, found["cutoff"])  # the monograph's own formula, with its speed of light
    values = {name: found[symbol] for name, symbol in _OUTPUTS.items()}
    model = partial(_solve, method, given, engine)
    return AirLine._of(model, frequency=f, conductance=0.0, method=method, engine=engine, **given, **values)


def _replace_inaccurate(found: dict[str, Array], stable: dict[str, Array], f: Array) -> None:
    """Where cancellation has spoilt the legacy engine's results, warn, and overwrite them with the fortran engine's.

    The fortran engine's form is algebraically the same but does not cancel, so the difference is the rounding error.
    """
    lost = np.maximum(*(np.abs(relative_difference(found[name], stable[name])) for name in ("r", "l")))
    rule = (
        "Russell's equations as the monograph has them lose digits here, as they do in a very thin tube; "
        "the fortran engine's values stand in"
    )
    warn_unless(lost <= MOST_ROUNDING, "frequency", np.broadcast_to(f, lost.shape), rule)
    for name, values in found.items():
        np.copyto(values, stable[name], where=lost > MOST_ROUNDING)
