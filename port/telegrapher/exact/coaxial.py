"""A coax from its layers."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from ..base.inputs import Array, Real, caution, common_shape, non_negative, require
from ..engines.kernels import BORE_SIDE, OUTER_SIDE
from ..line.layer import LIGHT_SPEED, Layers, Section, named
from ..line.model import Line
from ..line.roughness import REACH, SMOOTH, roughened
from .conductor import internal


def coax(
    *,
    inner: Layers,
    outer: Layers,
    frequency: Real,
    permittivity: Real = 1.0,
    loss_tangent: Real = 0.0,
    engine: str | None = None,
    causal_at: Real | None = None,
    roughness: Real = 0.0,
) -> Line:
    """A coax whose conductors are lists of layers, inside first, from exactly 0 Hz up.

    The centre may be solid or hollow. Layers of one conductor that do not touch are joined at the ends.
    ``permittivity`` and ``loss_tangent`` hold at every frequency, unless ``causal_at`` names the one frequency at which
    they do: the dielectric is then the causal one of Djordjevic and Sarkar. ``roughness`` is the rms height, in m, of
    the two surfaces that face each other. Warns above the TEM cut-off, where other modes travel too.
    """
    f = non_negative("frequency", frequency)
    section = Section.coax(inner, outer, f, permittivity, loss_tangent, causal_at)
    return _coax(_roughened(section, roughness, f), engine, f)


def _cutoff(section: Section) -> Array:
    """Where a wavelength fits around the middle of the dielectric, which is within 3 % of the first higher mode."""
    circumference = math.pi * (section.inner[-1].outer_radius + section.outer[0].inner_radius)
    return LIGHT_SPEED / (circumference * np.sqrt(section.permittivity))


def _roughened(section: Section, roughness: Real, f: Array) -> Section:
    """The dielectric keeps its size, and each conductor's own impedance is counted from its peaks."""
    height = non_negative("roughness", roughness)
    if height.ndim == 0 and height == 0:
        return section
    layers = named("inner", section.inner) | named("outer", section.outer)
    common_shape({"frequency": f, "roughness": height} | layers | section.dielectric.named())
    a, b = section.inner[-1].outer_radius, section.outer[0].inner_radius
    rule = f"the peaks would touch unless the gap between the conductors, {{gap}} m, is over {2 * REACH} times that"
    require(2 * REACH * height < b - a, "roughness", height, rule, gap=b - a)
    inner = roughened(section.inner, np.maximum(height, SMOOTH * a), bore=False)
    outer = roughened(section.outer, np.maximum(height, SMOOTH * b), bore=True)
    return replace(section, inner=inner, outer=outer)


def _coax(section: Section, engine: str | None, f: Array) -> Line:
    cutoff = _cutoff(section)
    caution(f <= cutoff, "frequency", f, "above the cut-off of {limit} Hz, modes other than TEM travel", limit=cutoff)
    r_inner, l_inner = internal(section.inner, OUTER_SIDE, f, engine)
    r_outer, l_outer = internal(section.outer, BORE_SIDE, f, engine)
    inductance = l_inner + l_outer + section.external_inductance
    return Line._of(partial(_coax, section, engine), **section.constants(f, r_inner + r_outer, inductance))
