"""Fit the k0/k1/k2 model to a measurement, so that the cable can be used as a Line at any frequency."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .. import datasheet
from ..base.errors import InputError, argument, warn
from ..base.inputs import Array, single
from ..base.public_types import RealLike
from ..base.results import Result, quantity
from ..base.units import DB_PER_NEPER
from ..datasheet.fitting import Unknowns
from ..datasheet.models import K_MODEL, k_line, nominal
from ..lab.vna.unwrap import FASTEST
from ..line import Line
from ..rings.measurement import Measurement
from .against_model import compare, reliable_points

FEWEST_POINTS = 3
MOST_POINTS = 5000  # A longer sweep is thinned evenly, since three coefficients need no more points.
# The impedance in Ω with which a fit starts. γ does not depend on it.
ANY_IMPEDANCE = 50.0
# k0 is kept only if it is SIGMAS standard errors from 0, and also removes the fraction LEAST_GAIN of the sum of squared
# errors. The second test guards against systematic errors, such as a connector's ripple, which would pass the first if
# there were enough points.
SIGMAS, LEAST_GAIN = 3, 0.25
# A fit whose rms relative error exceeds one of these limits does not describe the cable, and gives a warning.
RMS_LIMITS = {"loss": 0.1, "z0": 0.1, "velocity": 0.02}


@dataclass(frozen=True, eq=False)
class CableFit(Result):
    """The five numbers of ``datasheet.k_model`` for a measured cable. The k's are for dB/100 ft and MHz.

    The impedance and velocity factor are nominal, which means those of the cable if it had no loss. k0 is 0 if the
    sweep cannot resolve it, and the line then has no value at 0 Hz.
    """

    k0: float = quantity("k0 (dc)")
    k1: float = quantity("k1 (skin effect)")
    k2: float = quantity("k2 (dielectric)")
    impedance: float = quantity("nominal impedance", "Ω")
    velocity_factor: float = quantity("nominal velocity factor")
    low_frequency: float = quantity("fitted from", "Hz")
    high_frequency: float = quantity("fitted to", "Hz")
    rms_loss_error: float = quantity("rms error in the loss", "%")
    rms_z0_error: float | None = quantity("rms error in the size of Z0", "%", default=None)
    rms_velocity_error: float | None = quantity("rms error in the velocity factor", "%", default=None)

    def line(self, frequency: RealLike) -> Line:
        """The fitted line. Warns at under half the lowest fitted frequency, or over twice the highest.

        Parameters
        ----------
        frequency : Hz
            The frequencies at which to evaluate the line.
        """
        return datasheet.k_model(**self._numbers, **self._band, frequency=frequency)

    @property
    def _numbers(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in K_MODEL}

    @property
    def _band(self) -> dict[str, float]:
        return {"fitted_from": self.low_frequency, "fitted_to": self.high_frequency}

    def _rows(self) -> list[tuple[str, str, str]]:
        (label, value, name), *rest = super()._rows()
        return [(label, value if self.k0 else "0, since the sweep does not show it", name), *rest]


def fit(measured: Measurement, *, impedance: float | None = None, velocity_factor: float | None = None) -> CableFit:
    """Fit the k0/k1/k2 model to a measured cable.

    The k's minimise the sum of the squared relative errors in the loss, with less weight on noisy points. k0 is left at
    0 unless it clearly improves the fit. The reported band and rms errors cover the reliable points only.

    Parameters
    ----------
    measured
        A result of ``through`` or ``open_short`` that was given the cable's length.
    impedance : Ω
        The nominal impedance, if it is not to be fitted. A measurement of the loss alone needs it.
    velocity_factor
        The nominal velocity factor, if it is not to be fitted. A measurement of the loss alone needs it too.
    """
    points = np.flatnonzero(reliable_points(measured))
    if points.size < FEWEST_POINTS:
        raise InputError(f"a fit needs {FEWEST_POINTS} reliable points with a loss, and the sweep has {points.size}")
    f = measured.frequency[points]
    numbers = _fit_parameters(measured, _thinned(points), impedance, velocity_factor)
    errors = compare(measured, k_line(numbers, measured.frequency))
    rms = {}
    for name, limit in RMS_LIMITS.items():
        if (values := getattr(errors, f"{name}_error")) is not None:
            rms[f"rms_{name}_error"] = size = math.sqrt(np.mean(values**2))
            if size > limit:
                warn(f"the fit misses the measured {name.replace('z0', 'Z0')} by {size:.0%} rms: plot the two together")
    return CableFit(**numbers, low_frequency=f[0], high_frequency=f[-1], **rms)


def _thinned(points: Array) -> Array:
    return points[:: 1 + (points.size - 1) // MOST_POINTS]


def _fit_parameters(
    measured: Measurement, at: Array, impedance: float | None, velocity: float | None
) -> dict[str, float]:
    """Fit the model's five parameters to the points ``at``. An impedance or velocity factor that is given is kept.

    The impedance is found last, because the model's γ does not depend on it and Z0 is proportional to it.
    """
    if measured.z0 is None and (impedance is None or velocity is None):
        raise InputError(
            "a table of S21 gives the loss alone, so a fit needs the cable's nominal impedance and velocity factor "
            f"({argument('impedance')} and {argument('velocity_factor')})"
        )
    checked = nominal(ANY_IMPEDANCE if impedance is None else impedance, 1.0 if velocity is None else velocity)
    ohms, factor = (single(name, value) for name, value in checked.items())
    f = measured.frequency[at]
    if velocity is None and (factor := float(np.asarray(measured.velocity_factor)[at[-1]])) > FASTEST:
        raise InputError(f"no cable can be fitted to a velocity factor of {factor:.3g}: check the length")
    # Measurement error can put an air line's velocity factor slightly above 1.
    nominal_values = {"impedance": ohms, "velocity_factor": min(factor, 1.0)}
    start = datasheet.fit(frequency=f, attenuation=np.asarray(measured.attenuation_db)[at], **nominal_values)._arguments

    with_k0, without = (_refined(measured, at, start, has_k0, velocity is None) for has_k0 in (True, False))
    values = with_k0.values if _is_clearly_better(with_k0, without) else without.values
    if impedance is None:  # The median is insensitive to the ripple that connectors cause.
        values["impedance"] *= float(np.median(np.abs(measured.z0[at] / k_line(values, f).z0)))
    return values


class _Solution(NamedTuple):
    values: dict[str, float]
    squares: float
    """The sum of the squares of the errors."""
    degrees_of_freedom: int
    """The degrees of freedom: the number of residuals less the number of unknowns."""


def _is_clearly_better(with_k0: _Solution, without: _Solution) -> bool:
    """Whether k0 improves the fit significantly. The test is Student's t, since a sweep may have few points."""
    from scipy.special import ndtr, stdtrit

    degrees_of_freedom = max(with_k0.degrees_of_freedom, 1)
    by_chance = stdtrit(degrees_of_freedom, ndtr(SIGMAS)) ** 2 * with_k0.squares / degrees_of_freedom
    return bool(without.squares - with_k0.squares > max(by_chance, LEAST_GAIN * without.squares))


def _refined(measured: Measurement, at: Array, start: dict[str, float], has_k0: bool, by_phase: bool) -> _Solution:
    """Refine the k's in ``start`` by weighted least squares, and also the velocity factor if ``by_phase`` is true.

    The k's use every point whose loss has a finite weight. The velocity factor uses only the reliable points, ``at``.
    They are fitted together because the skin effect slows the wave.
    """
    from scipy.optimize import least_squares

    f, loss = measured.frequency, np.asarray(measured.attenuation_db)
    length = measured.matched_loss_db[at[0]] / loss[at[0]]
    used = _thinned(np.union1d(at, np.flatnonzero(np.isfinite(measured._loss_scale))))
    scale = DB_PER_NEPER * measured._loss_scale[used] / length
    unknowns = Unknowns(f[at], loss[at])
    first = np.append(unknowns.of(start) * [has_k0, 1, 1], start["velocity_factor"])
    is_free = np.array([has_k0, True, True, by_phase])

    def values(free: Array) -> dict[str, float]:
        x = first.copy()
        x[is_free] = free
        return start | unknowns.ks(x) | {"velocity_factor": float(x[3])}

    def errors(free: Array) -> Array:
        of_loss: Array = (k_line(values(free), f[used]).attenuation_db - loss[used]) / scale
        if not by_phase:
            return of_loss
        # The phase adds a single residual. The velocity factor can bring that to zero, so it does not bias the k's.
        ours, theirs = k_line(values(free), f[at]).gamma.imag, np.imag(np.asarray(measured.gamma))[at]
        return np.append(of_loss, math.sqrt(at.size) * (ours @ theirs / (theirs @ theirs) - 1))

    bounds = np.array([[0, 0, 0, first[3] / 2], [np.inf, np.inf, np.inf, 1]])[:, is_free]
    best = least_squares(errors, first[is_free], bounds=bounds, method="dogbox", xtol=1e-12, ftol=1e-12, gtol=1e-14)
    return _Solution(values(best.x), 2 * best.cost, best.fun.size - best.x.size)
