"""Lines whose conductors are cut into rings."""

import math
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from .. import engines
from ..base.errors import InputError, warn
from ..base.inputs import MOST_CASES, Array, Real, choice, non_negative, single, whole
from ..base.results import quantity, sealed, unlisted
from ..base.units import show
from ..engines.kernels import BORE_SIDE, OUTER_SIDE
from ..line.layer import MU0, Layer, Layers, Section, named
from ..line.model import Line

if TYPE_CHECKING:
    from ..base.explanation import Explanation

SLICINGS = ("area", "thickness")
MOST_RINGS = 1_000_000
MOST_RUNGS = 10_000_000_000  # rings times frequencies: under a minute
THICKEST = 0.2  # skin depths, for the ring at the face. The resistance is then off by about 1 %.


@dataclass(frozen=True, eq=False)
class Rings:
    """One conductor's rings, inside first."""

    edges: Array
    """Their boundaries, in m: one more than there are rings."""
    conductance: Array
    """Of each ring, in S·m."""
    inductance: Array
    """From each ring's middle to that of the next one towards the dielectric, in H/m."""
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
        return sealed(self._solve(currents=True)[2])


@dataclass(frozen=True, eq=False)
class RingLine(Line):
    """A Line with its rings. Parallel conductors are alike, so there ``outer`` is ``inner``."""

    count: int = quantity("rings in each conductor")
    slicing: str = quantity("rings of equal")
    inner: Rings = unlisted()
    outer: Rings = unlisted()
    _section: Section = unlisted()

    def explain(self) -> "Explanation":
        """One case worked step by step."""
        from .explain import explain

        return explain(self)


def coax(
    *,
    inner: Layers,
    outer: Layers,
    frequency: Real,
    count: int = 100,
    slicing: str = "area",
    permittivity: Real = 1.0,
    loss_tangent: Real = 0.0,
    engine: str | None = None,
) -> RingLine:
    """A coax with ``count`` rings in each conductor.

    The centre's rings are of equal ``area`` or equal ``thickness``; the shield's are always equally thick, as in
    the paper. The layers' sizes are single numbers. Warns when a ring at the face is too thick for the skin depth.
    """
    f = non_negative("frequency", frequency)
    return _solve(Section.coax(inner, outer, f, permittivity, loss_tangent), count, slicing, engine, f)


def parallel(
    *,
    conductor: Layers,
    spacing: Real,
    frequency: Real,
    count: int = 100,
    slicing: str = "area",
    permittivity: Real = 1.0,
    loss_tangent: Real = 0.0,
    engine: str | None = None,
) -> RingLine:
    """Twin lead: one ringed conductor over a ground plane, doubled. Its resistance has no proximity effect.

    For a velocity factor v, give a ``permittivity`` of 1/v².
    """
    f = non_negative("frequency", frequency)
    return _solve(Section.parallel(conductor, spacing, f, permittivity, loss_tangent), count, slicing, engine, f)


def _solve(section: Section, count: int, slicing: str, engine: str | None, f: Array) -> RingLine:
    count, engine, f = whole("count", count, 1, MOST_RINGS), engines.resolve(engine), np.asarray(f + 0.0)
    if count * f.size > MOST_RUNGS:
        raise InputError(f"{count:,} rings at {f.size:,} frequencies is over the limit of {MOST_RUNGS:,} in all")
    by_area = choice("slicing", slicing, SLICINGS) == "area"
    inner = outer = _cut("inner", section.inner, OUTER_SIDE, by_area, count, f, engine)
    r_inner, l_inner, _ = r_outer, l_outer, _ = inner._solve(currents=False)
    if section.outer:
        outer = _cut("outer", section.outer, BORE_SIDE, False, count, f, engine)
        r_outer, l_outer, _ = outer._solve(currents=False)
    constants = section.constants(f, r_inner + r_outer, l_inner + l_outer + section.external_inductance)
    rings = {"count": count, "slicing": slicing, "inner": inner, "outer": outer, "_section": section}
    return RingLine._of(partial(_solve, section, count, slicing, engine), **constants, **rings)


def _cut(name: str, layers: tuple[Layer, ...], side: int, by_area: bool, count: int, f: Array, engine: str) -> Rings:
    numbers = [single(label, value) for label, value in named(name, layers).items()]
    edges, conductance, inductance = map(sealed, engines.slice_rings(numbers, side, by_area, count, engine))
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
