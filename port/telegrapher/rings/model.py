"""``rings.coax`` and ``rings.parallel``: lines whose conductors are cut into Harriman's concentric rings."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from .. import engines
from ..base.errors import InputError
from ..base.explanation import Explanation
from ..base.inputs import Array, choice, non_negative, whole
from ..base.public_types import RealLike
from ..base.results import quantity, unlisted
from ..engines.kernels import BORE_SIDE, OUTER_SIDE
from ..line.cross_section import Layers, Section
from ..line.model import Line
from .conductor import Rings, cut
from .explain import explain

SLICINGS = ("area", "thickness")
MOST_RINGS = 1_000_000
MOST_RUNGS = 10_000_000_000  # The limit on rings times frequencies, which keeps a call to under a minute.


@dataclass(frozen=True, eq=False)
class RingLine(Line):
    """A Line with its rings. For two parallel conductors, which are identical, ``outer`` is ``inner``."""

    count: int = quantity("rings in each conductor")
    slicing: str = quantity("rings of equal")
    inner: Rings = unlisted()
    outer: Rings = unlisted()
    _section: Section = unlisted()

    def explain(self) -> Explanation:
        """One case worked step by step."""
        title = f"{self.count:,} rings a conductor, of equal {self.slicing}"
        return explain(title, self, self._section, self.inner, self.outer)


def coax(
    *,
    inner: Layers,
    outer: Layers,
    frequency: RealLike,
    count: int = 100,
    slicing: str = "area",
    permittivity: RealLike = 1.0,
    loss_tangent: RealLike = 0.0,
    engine: str | None = None,
) -> RingLine:
    """A coax whose conductors are cut into rings.

    The shield's rings are always equally thick, as in the paper. A warning is given if the ring next to the dielectric
    is too thick for the skin depth.

    Parameters
    ----------
    inner, outer : Layer, or a list of them
        The two conductors, inside first. Their sizes are single numbers.
    frequency : Hz
        The frequencies at which to evaluate the line.
    count : int
        The number of rings in each conductor.
    slicing : str
        Whether a wire's rings are of equal "area" or equal "thickness".
    permittivity, loss_tangent
        The dielectric's relative permittivity and tan δ. For a velocity factor v, the permittivity is 1/v².
    engine : str
        The name of the engine that calculates, such as "fortran" or "python".

    Examples
    --------
    >>> from telegrapher import rings
    >>> line = rings.coax(inner=rings.clad_wire(0.58e-3, 19), outer=rings.shield(3.7e-3, 6.6e-3), frequency=1e6)
    >>> print(f"{line.resistance:.2f} Ω/m")
    0.22 Ω/m
    """
    f = non_negative("frequency", frequency)
    return _solve(Section.coax(inner, outer, f, permittivity, loss_tangent), count, slicing, engine, f)


def parallel(
    *,
    conductor: Layers,
    spacing: RealLike,
    frequency: RealLike,
    count: int = 100,
    slicing: str = "area",
    permittivity: RealLike = 1.0,
    loss_tangent: RealLike = 0.0,
    engine: str | None = None,
) -> RingLine:
    """Twin lead, as twice one ringed conductor over a ground plane. Its resistance leaves out the proximity effect.

    Parameters
    ----------
    conductor : Layer, or a list of them
        Each of the two wires, inside first.
    spacing : m
        The distance between the wires' centres.
    frequency : Hz
        The frequencies at which to evaluate the line.
    count : int
        The number of rings in each conductor.
    slicing : str
        Whether a wire's rings are of equal "area" or equal "thickness".
    permittivity, loss_tangent
        The dielectric's relative permittivity and tan δ. For a velocity factor v, the permittivity is 1/v².
    engine : str
        The name of the engine that calculates, such as "fortran" or "python".
    """
    f = non_negative("frequency", frequency)
    return _solve(Section.parallel(conductor, spacing, f, permittivity, loss_tangent), count, slicing, engine, f)


def _solve(section: Section, count: int, slicing: str, engine: str | None, f: Array) -> RingLine:
    count, engine, f = whole("count", count, 1, MOST_RINGS), engines.resolve(engine), np.asarray(f + 0.0)
    if count * f.size > MOST_RUNGS:
        raise InputError(f"{count:,} rings at {f.size:,} frequencies is over the limit of {MOST_RUNGS:,} in all")
    by_area = choice("slicing", slicing, SLICINGS) == "area"
    inner = outer = cut("inner", section.inner, OUTER_SIDE, by_area, count, f, engine)
    r_inner, l_inner, _ = r_outer, l_outer, _ = inner._solve(currents=False)
    if section.outer:
        outer = cut("outer", section.outer, BORE_SIDE, False, count, f, engine)
        r_outer, l_outer, _ = outer._solve(currents=False)
    constants = section.constants(f, r_inner + r_outer, l_inner + l_outer + section.external_inductance)
    rings = {"count": count, "slicing": slicing, "inner": inner, "outer": outer, "_section": section}
    return RingLine._of(partial(_solve, section, count, slicing, engine), **constants, **rings)
