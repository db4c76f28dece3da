"""Two loss models that need no table: k0/k1/k2, and the plain square root."""

import math
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from ..base.constants import LIGHT_SPEED, MU0
from ..base.errors import warn
from ..base.gamma_and_z0 import join
from ..base.inputs import Array, Real, common_shape, non_negative, positive, require, warn_unless
from ..base.metals import METALS
from ..base.public_types import RealLike
from ..base.units import DB_PER_NEPER, FOOT, show
from ..line.cross_section import open_line_cutoff, tem_cutoff
from ..line.model import Line

PER_100_FEET = 1 / (100 * FOOT)
NEPERS = PER_100_FEET / DB_PER_NEPER  # The attenuation in Np/m that equals 1 dB/100 ft.
K_MODEL = ("k0", "k1", "k2", "impedance", "velocity_factor")
COPPER_AT_1_MHZ = math.sqrt(math.pi * 1e6 * MU0 * METALS["copper"][0])  # Ω: its surface resistance
NO_DC = "this model has no dc resistance, so it does not hold at 0 Hz"


def nominal(impedance: RealLike, velocity_factor: RealLike) -> dict[str, Array]:
    """Check the nominal impedance and velocity factor, and return them by name."""
    factor = positive("velocity_factor", velocity_factor)
    require(factor <= 1, "velocity_factor", factor, "it cannot be above 1; write 66 % as 0.66")
    return {"impedance": positive("impedance", impedance) + 0.0, "velocity_factor": factor + 0.0}


def with_model(model: Callable[[Array], Line], line: Line) -> Line:
    """Set a newly made line's ``_model``, so that it gives ``model``'s warnings at other frequencies too."""
    object.__setattr__(line, "_model", model)
    return line


def dc_resistance(k0: float, impedance: float) -> float:
    """The dc resistance of the k0/k1/k2 model, in Ω/m."""
    return 2 * impedance * NEPERS * k0


def k_model(
    *,
    k0: RealLike,
    k1: RealLike,
    k2: RealLike,
    impedance: RealLike,
    velocity_factor: RealLike,
    frequency: RealLike,
    fitted_from: RealLike | None = None,
    fitted_to: RealLike | None = None,
) -> Line:
    """The k0/k1/k2 model of Johnson and Graham, as AC6LA's programs use it. The loss is not the plain sum of its terms.

    Warns above the cut-off of the smallest copper line that could have this k1 and impedance.

    Parameters
    ----------
    k0, k1, k2
        The dc, skin-effect and dielectric coefficients as they are published, for dB/100 ft and MHz.
    impedance : Ω
        The nominal impedance, which is that of the cable if it had no loss.
    velocity_factor
        The nominal velocity factor, from 0 to 1.
    frequency : Hz
        The frequencies at which to evaluate the line.
    fitted_from, fitted_to : Hz
        The band over which the k's were fitted. A warning is given below half of the first, or above twice the second.

    Examples
    --------
    >>> from telegrapher.datasheet import k_model
    >>> line = k_model(k0=0.256, k1=0.155, k2=0.0031, impedance=50, velocity_factor=0.66, frequency=100e6)
    >>> print(f"{line.attenuation_db * 30.48:.2f} dB/100 ft")
    1.87 dB/100 ft
    """
    given = {name: non_negative(name, k) + 0.0 for name, k in (("k0", k0), ("k1", k1), ("k2", k2))}
    given |= nominal(impedance, velocity_factor)
    ends = {"fitted_from": fitted_from, "fitted_to": fitted_to}
    band = {name: positive(name, end) + 0.0 for name, end in ends.items() if end is not None}
    common_shape(given | band)
    low, high = band.get("fitted_from", 0.0), band.get("fitted_to", math.inf)
    require(low <= high, "fitted_from", low, "it must not be above fitted_to, {high}", high=high)
    return _limited_k_line(given, low, high, frequency)


def _limited_k_line(given: dict[str, Array], low: Real, high: Real, frequency: RealLike) -> Line:
    line = k_line(given, frequency)
    f = line.frequency
    _warn_if_too_wide(f, given["k1"], given["impedance"], given["velocity_factor"])
    common_shape({"frequency": f, "fitted_from": low, "fitted_to": high})
    if np.any((f < low / 2) | (f > 2 * high)):
        ends = {"from": float(np.max(low)), "to": float(np.min(high))}
        band = " ".join(f"{word} {show(end, 'Hz', 4)}" for word, end in ends.items() if 0 < end < math.inf)
        warn(f"the cable was fitted {band}, and far outside that its loss is only a guess")
    return with_model(partial(_limited_k_line, given, low, high), line)


def _warn_if_too_wide(f: Real, k1: Array, impedance: Array, velocity_factor: Array) -> None:
    limit = _highest_cutoff(k1, impedance, velocity_factor)
    rule = "a copper line with so little loss is too wide to work above its cut-off of about {limit} Hz"
    warn_unless(f <= limit, "frequency", f, rule, limit=limit)


@np.errstate(all="ignore")
def _highest_cutoff(k1: Array, impedance: Array, velocity_factor: Array) -> Real:
    """The cut-off frequency of the smallest line that could have this k1 and impedance.

    The impedance gives the line's proportions, and k1 gives its size if it is of smooth copper. A braided line would be
    larger, and cut off lower.

    The k's do not say whether the line is a coax or a pair, so the higher of their two cut-offs is taken.
    """
    length = COPPER_AT_1_MHZ / (2 * math.pi * 2 * impedance * NEPERS * k1)  # that of 1/(1/a + 1/b) in a coax
    shape = np.minimum(2 * math.pi * impedance / (velocity_factor * MU0 * LIGHT_SPEED), 100)  # ln(b/a)
    permittivity = velocity_factor**-2.0
    coax = tem_cutoff(length * (1 + np.exp(-shape)), length * (1 + np.exp(shape)), permittivity)
    pair = open_line_cutoff(4 * length * np.cosh(shape / 2) / np.tanh(shape / 2), permittivity)
    return np.where(k1 > 0, np.maximum(coax, pair), math.inf)


def k_line(given: Mapping[str, Real], frequency: RealLike) -> Line:
    """``k_model`` without its warnings of range. ``given`` holds the five checked parameters named in ``K_MODEL``."""
    f = non_negative("frequency", frequency)
    common_shape({**given, "frequency": f})
    k0, k1, k2, impedance, velocity_factor = (given[name] for name in K_MODEL)
    require((f > 0) | (k0 > 0) | (k1 == 0), "frequency", f, f"with k0 = 0 {NO_DC}")
    velocity, ohms = velocity_factor * LIGHT_SPEED, 2 * impedance * NEPERS
    above_dc = np.maximum(f, 1e-100)  # gives the internal inductance its limit at 0 Hz
    internal = ohms * np.sqrt(join(k0**2, 2e-6 * k1**2 * above_dc))
    return Line._of(
        partial(k_line, given),
        frequency=f + 0.0,
        resistance=internal.real,
        inductance=internal.imag / (2 * math.pi * above_dc) + impedance / velocity,
        conductance=2e-6 * k2 * f * NEPERS / impedance,
        capacitance=1 / (impedance * velocity),
    )


def sqrt_model(
    *,
    attenuation: RealLike,
    reference_frequency: RealLike,
    impedance: RealLike,
    velocity_factor: RealLike,
    frequency: RealLike,
) -> Line:
    """A line with a real Z0, whose loss grows as √f.

    Warns above the cut-off of the smallest copper line that could have so little loss.

    Parameters
    ----------
    attenuation : dB/m
        The loss at ``reference_frequency``.
    reference_frequency, frequency : Hz
        The frequency at which that loss is known, and the frequencies at which to evaluate the line.
    impedance : Ω
        Z0, at every frequency.
    velocity_factor
        The velocity factor, from 0 to 1.
    """
    given = {
        "attenuation": non_negative("attenuation", attenuation) + 0.0,
        "reference_frequency": positive("reference_frequency", reference_frequency) + 0.0,
    } | nominal(impedance, velocity_factor)
    f = non_negative("frequency", frequency)
    common_shape(given | {"frequency": f})
    require(f > 0, "frequency", f, NO_DC)
    return _sqrt_line(**given, f=f)


def _sqrt_line(
    attenuation: Array, reference_frequency: Array, impedance: Array, velocity_factor: Array, f: Array
) -> Line:
    alpha, velocity = attenuation / DB_PER_NEPER * np.sqrt(f / reference_frequency), velocity_factor * LIGHT_SPEED
    _warn_if_too_wide(f, attenuation / PER_100_FEET * np.sqrt(1e6 / reference_frequency), impedance, velocity_factor)
    return Line._of(
        partial(_sqrt_line, attenuation, reference_frequency, impedance, velocity_factor),
        frequency=f + 0.0,
        resistance=alpha * impedance,
        inductance=impedance / velocity,
        conductance=alpha / impedance,
        capacitance=1 / (impedance * velocity),
    )
