"""The series impedance of one layered conductor in isolation, which means with no proximity effect."""

import math
from collections.abc import Sequence

import numpy as np

from .. import engines
from ..base.constants import MU0
from ..base.inputs import Array
from ..engines.kernels import BORE_SIDE, OUTER_SIDE
from ..line.cross_section import Layer, flattened

# A wall whose thickness times |k| is under this changes the flux through it by under 1e-6, so the dc limit applies.
TRANSPARENT = 3e-3


def internal(layers: Sequence[Layer], side: int, frequency: Array, engine: str | None) -> tuple[Array, Array]:
    """Resistance and internal inductance, per metre, of one conductor with no neighbour."""
    found, _ = engines.run("conductor", [frequency, side, *flattened(layers)], engine)
    return found["r"], found["l"]


def floating(tube: Layer, frequency: Array, engine: str | None) -> tuple[Array, Array]:
    """What a tube that is joined to nothing adds to the resistance and inductance of a conductor inside it.

    The conductor's current runs back along the bore and out again along the outside. So the tube adds the impedances of
    its two faces, less twice Schelkunoff's transfer impedance between them.
    """
    from scipy.special import ive, kve

    b, c, mu = tube.inner_radius, tube.outer_radius, MU0 * tube.permeability
    lowest = (TRANSPARENT / (c - b)) ** 2 * tube.resistivity / (2 * math.pi * mu)
    # Below this frequency the three impedances cancel too closely, so the dc limit is used.
    f = np.maximum(frequency, lowest)
    k = np.sqrt(2j * math.pi * f * mu / tube.resistivity)
    decay = np.exp(-k * (c - b))
    cross = ive(1, k * c) * kve(1, k * b) * np.exp(-1j * k.imag * c)
    cross -= ive(1, k * b) * kve(1, k * c) * np.exp(-1j * k.imag * b) * decay**2
    transfer = tube.resistivity * decay / (2 * math.pi * b * c * cross)
    resistance, inductance = np.add(internal([tube], BORE_SIDE, f, engine), internal([tube], OUTER_SIDE, f, engine))
    return np.where(frequency > lowest, resistance - 2 * transfer.real, 0.0), inductance - transfer.imag / (math.pi * f)
