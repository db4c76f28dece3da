"""The part of a current that lies outside the harmonics counted, kept so that its loss can be estimated.

It may hold a million spectral lines, but a cable's resistance is smooth in frequency. So each line's mean square is
divided between the two nearest points of a coarse grid, with weights that make the loss exact for any resistance that
is linear in √f between those points.
"""

import math
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ..base.inputs import Array

# Grid points in each decade. The loss is then within 1 %, even for a single line at the onset of the skin effect.
A_DECADE = 5
# For a named waveform, the grid ends at this many times the last harmonic counted. Beyond that, the resistance is
# extrapolated linearly in √f.
SERIES_REACH = 1000
Source: TypeAlias = Literal["series", "samples", "unknown"]


class LeftOut(NamedTuple):
    source: Source
    orders: Array
    """The grid's frequencies, divided by the fundamental."""
    squares: Array
    """The mean square of the current that is assigned to each of them."""

    @classmethod
    def of_lines(cls, source: Source, orders: Array, squares: Array, reach: float = math.inf) -> "LeftOut":
        """Gather spectral lines, given by their orders and mean squares, on a grid that stops by ``reach``."""
        if not orders.size:
            return cls(source, orders, squares)
        low = max(orders.min(), 0.1)
        high = max(min(orders.max(), reach), 1.01 * low)
        roots = np.geomspace(low, high, 2 + int(A_DECADE * math.log10(high / low))) ** 0.5
        below = np.clip(np.searchsorted(roots, orders**0.5) - 1, 0, roots.size - 2)
        upper = squares * (orders**0.5 - roots[below]) / np.diff(roots)[below]
        shares = np.bincount(below, squares - upper, roots.size) + np.bincount(below + 1, upper, roots.size)
        return cls(source, roots**2, shares)

    @classmethod
    def of_series(cls, count: int, next_squares: Array, rest: float, power: int) -> "LeftOut":
        """The tail of a Fourier series after harmonic ``count``.

        ``next_squares`` holds the mean squares of the next harmonics. ``rest`` is the total mean square of all the
        later ones, which are taken to fall as order to the power -``power``.
        """
        last = count + next_squares.size
        edges = np.geomspace(1, 1e12, 200)
        orders = np.append(np.arange(count + 1, last + 1), last * np.sqrt(edges[1:] * edges[:-1]))
        squares = np.append(next_squares, -rest * np.diff(edges ** (1 - power)))
        return cls.of_lines("series", orders, squares, SERIES_REACH * count)

    @classmethod
    def at_least(cls, count: int, remainder: float) -> "LeftOut":
        """A lower bound for a remainder of unknown frequency, whose loss is least if it is all in the next harmonic."""
        size = int(remainder > 0)
        return cls("unknown", np.full(size, count + 1.0), np.full(size, remainder**2))
