"""How many orders of multipole each conductor needs.

Any two circles that do not cross are coordinate lines of a bipolar system. If one of them is the line ξ, its order n
carries about exp(-2nξ) of the field's energy. Keeping the orders up to n = ``level``/ξ therefore gives every conductor
the same accuracy.
"""

import numpy as np

from ...base.inputs import Array

# Where surfaces touch, ξ is zero and the number of orders would be infinite. So a gap is taken to be at least this
# fraction of the smaller diameter: the second figure for touching wires of one group, and the first for all others.
LEAST_GAP, LEAST_GAP_IN_A_GROUP = 0.01, 0.05
FEWEST, MOST = 4, 16_384


def needed(centres: Array, radii: Array, bore: float | None, touching: Array, level: float) -> Array:
    """The highest order for each wire and then the shield."""
    count = radii.size
    least = 2 * np.where(touching, LEAST_GAP_IN_A_GROUP, LEAST_GAP)
    own, other = radii[:, None], radii[None, :]
    closest = own + other + least[:count, :count] * np.minimum(own, other)
    distance = np.maximum(np.abs(np.subtract.outer(centres, centres)), closest)
    cosh = (distance**2 + own**2 - other**2) / (2 * distance * own)
    np.fill_diagonal(cosh, np.inf)
    nearest = cosh.min(axis=1)
    if bore is not None:
        wall = np.maximum(bore, np.abs(centres) + radii * (1 + least[count, :count]))
        offset = np.maximum(np.abs(centres), 1e-9 * bore)
        nearest = np.minimum(nearest, (wall**2 - radii**2 - offset**2) / (2 * radii * offset))
        nearest = np.append(nearest, np.min((wall**2 + offset**2 - radii**2) / (2 * wall * offset)))
    xi = np.arccosh(np.maximum(nearest, 1 + 1e-15))
    return np.clip(np.ceil(level / xi), FEWEST, MOST).astype(int)


def significant(reach: Array, negligible: float, orders: Array) -> Array:
    """How many of one conductor's orders matter at another, if each order is ``reach`` times as strong as the last."""
    fading = -np.log(np.minimum(reach, 1 - 1e-9))
    return np.clip(np.ceil(-np.log(negligible) / fading), 1, orders).astype(int)


def rounded(orders: Array) -> Array:
    """Round up to 1, 2, 3, 4, 6, 8, 12, 16 and so on, so that many pairs of wires share one size of matrix."""
    sizes = np.unique(np.outer([1, 3], 2 ** np.arange(MOST.bit_length())))
    return sizes[np.searchsorted(sizes, orders)]
