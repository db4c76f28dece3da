"""Cut one conductor into concentric rings, and solve the ladder network that they form."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .. import engines
from ..base.constants import MU0
from ..base.errors import InputError, warn
from ..base.inputs import MOST_CASES, Array, single
from ..base.memory import check_memory
from ..base.results import read_only, unlisted
from ..base.units import show
from ..engines.kernels import OUTER_SIDE
from ..line.cross_section import Layer, named

# The ring next to the dielectric may be this many skin depths thick. The resistance is then off by about 1 %.
THICKEST = 0.2


@dataclass(frozen=True, eq=False)
class Rings:
    """One conductor's rings, inside first."""

    edges: Array
    """The radii of the rings' boundaries, in m. There is one more than there are rings."""
    conductance: Array
    """Each ring's conductance along the line, in S·m: the reciprocal of its resistance per metre."""
    inductance: Array
    """The inductance from each ring's middle to that of the next ring towards the dielectric, in H/m."""
    _side: int = unlisted()
    _frequency: Array = unlisted()
    _engine: str = unlisted()

    def _solve(self, currents: bool) -> tuple[Array, Array, Array]:
        return engines.solve_rings(
            self.conductance, self.inductance, self._side, self._frequency, currents, self._engine
        )

    @cached_property
    def currents(self) -> Array:
        """Each ring's complex share of the conductor's current, along a last axis. The shares add up to 1."""
        count = self.conductance.size * self._frequency.size
        if count > MOST_CASES:
            raise InputError(f"these rings and frequencies make {count:,} currents: the limit is {MOST_CASES:,}")
        check_memory(16 * count, f"{count:,} currents")
        return read_only(self._solve(currents=True)[2])

    def _at(self, frequency: Array) -> "Rings":
        """The same rings at other frequencies."""
        return replace(self, _frequency=frequency)


def cut(name: str, layers: tuple[Layer, ...], side: int, by_area: bool, count: int, f: Array, engine: str) -> Rings:
    """Cut a conductor into ``count`` rings, and warn if the one next to the dielectric is too thick for the sweep."""
    numbers = [single(label, value) for label, value in named(name, layers).items()]
    edges, conductance, inductance = map(read_only, engines.slice_rings(numbers, side, by_area, count, engine))
    if not np.all(edges[1:] > edges[:-1]):
        raise InputError(f"count is {count:,}: the {name} conductor is too thin to cut into so many rings")

    low, high = edges[-2:] if side == OUTER_SIDE else edges[:2]
    top = float(f.max(initial=0.0))
    depths = sum(
        max(0.0, min(high, layer.outer_radius) - max(low, layer.inner_radius))
        * math.sqrt(math.pi * top * MU0 * layer.permeability / layer.resistivity)
        for layer in layers
    )
    if depths > THICKEST:
        warn(
            f"at {show(top, 'Hz', 4)} the {name} conductor's ring at the face is {depths:.2g} skin depths thick, so "
            f"the resistance is off; about {math.ceil(1.05 * count * depths / THICKEST):,} rings would do"
        )
    return Rings(edges, conductance, inductance, side, f, engine)
