"""Coaxial and parallel lines from their layers."""

import math
from collections.abc import Sequence
from functools import partial

from .. import _engine
from .._inputs import Array, Real, non_negative
from .._kernels import BORE_SIDE, OUTER_SIDE
from ..line.layer import MU0, Layer, Layers, Section, flattened
from ..line.model import Line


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


def parallel(
    *,
    conductor: Layers,
    spacing: Real,
    frequency: Real,
    permittivity: Real = 1.0,
    loss_tangent: Real = 0.0,
    engine: str | None = None,
) -> Line:
    """Two equal conductors, ``spacing`` apart centre to centre in a uniform dielectric, with the proximity effect."""
    f = non_negative("frequency", frequency)
    return _parallel(Section.parallel(conductor, spacing, f, permittivity, loss_tangent), engine, f)


def internal(layers: Sequence[Layer], side: int, frequency: Array, engine: str | None) -> tuple[Array, Array]:
    """Resistance and internal inductance, per metre, of one conductor with no neighbour."""
    found, _ = _engine.run("conductor", [frequency, side, *flattened(layers)], engine)
    return found["r"], found["l"]


def _coax(section: Section, engine: str | None, f: Array) -> Line:
    r_inner, l_inner = internal(section.inner, OUTER_SIDE, f, engine)
    r_outer, l_outer = internal(section.outer, BORE_SIDE, f, engine)
    inductance = l_inner + l_outer + section.external_inductance
    return Line._of(partial(_coax, section, engine), **section.constants(f, r_inner + r_outer, inductance))


def _parallel(section: Section, engine: str | None, f: Array) -> Line:
    from .proximity import linked_flux

    r_alone, l_alone = internal(section.inner, OUTER_SIDE, f, engine)
    external = MU0 / math.pi * linked_flux(section.inner, section.spacing, f)
    resistance, inductance = 2 * r_alone - 2 * math.pi * f * external.imag, 2 * l_alone + external.real
    return Line._of(partial(_parallel, section, engine), **section.constants(f, resistance, inductance))
