"""Fitting a smooth response on real poles, each of which becomes one low-pass filter."""

from dataclasses import dataclass

import numpy as np

from ...base.inputs import Array
from .foster import high_passes

# The weight of the Tikhonov regularisation of the terms' sizes. Huge terms that cancel would magnify a simulator's own
# errors.
REGULARISATION = 2e-6
MOVES = 8  # The number of times that the poles are redistributed.
# The change in the density of poles, per unit of ln f, for each unit of ln(error). One more pole per unit of ln f
# divides the error by about e¹⁰, which suggests 0.1; this is more cautious.
STRIDE = 0.06


@dataclass(frozen=True, eq=False)
class Filter:
    """``dc + Σ size·s/(s + pole)``. Each term vanishes at 0 Hz, so the dc value is exact."""

    dc: float
    poles: Array
    sizes: Array
    errors: Array
    """The magnitude of the weighted error at each point that was fitted."""

    @property
    def cost(self) -> float:
        return float(self.errors.max() + REGULARISATION * np.abs(self.sizes).max())


def fit_on(poles: Array, s: Array, values: Array, dc: float, weight: Array) -> Filter:
    """The filter with these poles that is nearest to ``values``."""
    matrix, target = high_passes(s, poles) * weight[:, None], (values - dc) * weight
    real = np.vstack([matrix.real, matrix.imag])
    norms = np.linalg.norm(real, axis=0)
    regularised = np.vstack([real / norms, np.diag(REGULARISATION / norms)])
    sizes = np.linalg.lstsq(regularised, np.hstack([target.real, target.imag, 0 * poles]))[0] / norms
    return Filter(dc, poles, sizes, np.abs(matrix @ sizes - target))


def fit(poles: Array, s: Array, values: Array, dc: float, weight: Array) -> Filter:
    """As ``fit_on``, but the poles between the first and the last are moved towards where the error is largest."""
    found = [fit_on(poles, s, values, dc, weight)]
    for _ in range(MOVES):
        if found[-1].errors.all():
            found.append(fit_on(_moved(found[-1], s), s, values, dc, weight))
    return min(found, key=lambda one: one.cost)


def _moved(last: Filter, s: Array) -> Array:
    """New poles over the same span, closer together where the last fit's error was above its average."""
    places = np.log(last.poles)
    middles, gaps = (places[1:] + places[:-1]) / 2, np.diff(places)
    distance = np.abs(middles[:, None] - np.log(s.imag))
    level = np.log(np.max(last.errors * np.exp(-(distance**2)), axis=1))
    crowding = np.maximum(1 / gaps + STRIDE * (level - np.average(level, weights=gaps)), 0.5 / gaps)
    count = np.append(0, np.cumsum(crowding * gaps))
    return np.exp(np.interp(np.linspace(0, count[-1], places.size), count, places))
