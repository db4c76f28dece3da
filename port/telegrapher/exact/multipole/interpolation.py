"""Evaluate a long frequency sweep by Chebyshev interpolation between a few full solutions.

Eddy currents decay without oscillating, so R, L and the currents have all their poles at imaginary frequencies. As
functions of ln f, their poles all lie π/2 from the real axis, however complicated the cable is. That distance fixes how
fast Chebyshev interpolation converges, and so how many points a band needs.
"""

import math
from collections.abc import Callable

import numpy as np

from ...base.inputs import Array

# The width in ln f of one band of interpolation: two decades, over which a loss changes by at most about 1e4 times.
BAND = math.log(100.0)


def sampled(solve: Callable[[float], Array], frequencies: Array, tolerance: float) -> Array:
    """A row of ``solve`` for each of the sorted, distinct ``frequencies``, interpolated where that saves solutions."""
    rows = []
    rest = frequencies
    while rest.size:
        band, rest = np.split(rest, [np.searchsorted(rest, rest[0] * math.exp(BAND) * (1 + 1e-9), side="right")])
        count = _nodes(band, tolerance)
        rows.append(_interpolated(solve, np.log(band), count) if count < band.size else [solve(f) for f in band])
    return np.vstack(rows)


def _nodes(band: Array, tolerance: float) -> int:
    """The number of Chebyshev points that the band needs to meet the tolerance."""
    half_width = math.log(band[-1] / band[0]) / 2 if band[0] else 0.0
    if half_width < 1e-9:
        return band.size
    return 2 + math.ceil(math.log(10 / tolerance) / math.asinh(math.pi / 2 / half_width))


def _interpolated(solve: Callable[[float], Array], logarithms: Array, count: int) -> Array:
    chebyshev = np.polynomial.chebyshev
    middle, half_width = (logarithms[-1] + logarithms[0]) / 2, (logarithms[-1] - logarithms[0]) / 2
    nodes = chebyshev.chebpts2(count)
    values = np.array([solve(math.exp(middle + half_width * node)) for node in nodes])
    series = np.linalg.solve(chebyshev.chebvander(nodes, count - 1), values)
    return chebyshev.chebvander((logarithms - middle) / half_width, count - 1) @ series
