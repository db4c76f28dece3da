"""Two equal parallel conductors from their layers."""

import math
from functools import partial

from ..base.inputs import Array, Real, non_negative
from ..engines.kernels import OUTER_SIDE
from ..line.layer import MU0, Layers, Section
from ..line.model import Line
from .conductor import internal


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


def _parallel(section: Section, engine: str | None, f: Array) -> Line:
    from .proximity import linked_flux

    r_alone, l_alone = internal(section.inner, OUTER_SIDE, f, engine)
    external = MU0 / math.pi * linked_flux(section.inner, section.spacing, f)
    resistance, inductance = 2 * r_alone - 2 * math.pi * f * external.imag, 2 * l_alone + external.real
    return Line._of(partial(_parallel, section, engine), **section.constants(f, resistance, inductance))
