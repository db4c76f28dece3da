"""The paper's 24 copper cables (its Table 1)."""

import math
from typing import Any

import numpy as np

from ..base.constants import MU0
from ..base.inputs import numbers, require
from ..base.public_types import RealLike
from ..line.cross_section import Layer

CONDUCTIVITY = 57e6
FUNDAMENTAL = 50.0  # In Hz. The paper does not state it, but it follows from the values of αa in Table 1.
ALPHA = math.sqrt(math.pi * FUNDAMENTAL * MU0 * CONDUCTIVITY)  # 1/skin depth
REFERENCE = 16  # The number of the paper's reference cable, for which α·m·b = 1.

# fmt: off
A_MM = np.array([0.25, 0.3, 0.35, 0.45, 0.5, 0.5, 0.6, 0.6, 0.675, 0.75, 1.25, 1.3,
                 1.583, 1.715, 2.03, 2.5, 2.75, 4.14, 5.5, 8, 14.7, 16, 21.5, 32])
B_MM = np.array([0.85, 1.1, 2.1, 1.6, 1.8, 2.15, 2.2, 2.65, 2.8, 3.3, 4.7, 4.75,
                 5.85, 7.8, 7.85, 9, 10, 12.6, 14.8, 20, 41.25, 61, 52.5, 78])
# fmt: on
M = np.array([1.075] * 10 + [1.0526] * 14)  # c/b
NUMBERS = np.arange(1, 25)


def paper_cable(number: RealLike = REFERENCE) -> dict[str, Any]:
    """The arguments ``inner`` and ``outer`` for one of the 24 cables in Table 1, or for an array of them.

    Parameters
    ----------
    number : int
        The cable's place in the table. The default is the paper's reference cable.
    """
    chosen = numbers("number", number)
    require(np.isin(chosen, NUMBERS), "the cable's number", chosen, "the paper's cables are 1 to 24")
    at = chosen.astype(int) - 1
    a, b = A_MM[at] / 1e3, B_MM[at] / 1e3
    return {"inner": [Layer(0.0, a, 1 / CONDUCTIVITY)], "outer": [Layer(b, M[at] * b, 1 / CONDUCTIVITY)]}
