"""A coax from its layers."""

from functools import partial

from ..base.inputs import Array, Real, non_negative
from ..engines.kernels import BORE_SIDE, OUTER_SIDE
from ..line.layer import Layers, Section
from ..line.model import Line
from .conductor import internal


def coax(
    *,
    inner: Layers,
    outer: Layers,
    frequency: Real,
    permittivity: Real = 1.0,
    loss_tangent: Real = 0.0,
    engine: str | None = None,
) -> Line:
    """A coax whose conductors are lists of layers, inside first, from exactly 0 Hz up.

    The centre may be solid or hollow. Layers of one conductor that do not touch are joined at the ends.
    """
    f = non_negative("frequency", frequency)
    return _coax(Section.coax(inner, outer, f, permittivity, loss_tangent), engine, f)


def _coax(section: Section, engine: str | None, f: Array) -> Line:
    r_inner, l_inner = internal(section.inner, OUTER_SIDE, f, engine)
    r_outer, l_outer = internal(section.outer, BORE_SIDE, f, engine)
    inductance = l_inner + l_outer + section.external_inductance
    return Line._of(partial(_coax, section, engine), **section.constants(f, r_inner + r_outer, inductance))
