"""``exact.coax``: the exact R, L, G and C of a coax whose conductors are concentric layers."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from .. import engines
from ..base.constants import EPS0, MU0
from ..base.inputs import Array, are_plain, common_shape, non_negative, require
from ..base.public_types import RealLike
from ..engines.kernels import BORE_SIDE, OUTER_SIDE
from ..line.cross_section import Layers, Section, flattened_if_plain, named, tem_cutoff, unflattened, warn_past_cutoff
from ..line.model import Line
from .conductor import internal
from .roughness import REACH, SMOOTH, roughened, warn_if_peaks_carry_the_current

_one_conductor = engines.scalar_kernel("conductor", ("r", "l"))


def coax(
    *,
    inner: Layers,
    outer: Layers,
    frequency: RealLike,
    permittivity: RealLike = 1.0,
    loss_tangent: RealLike = 0.0,
    engine: str | None = None,
    causal_at: RealLike | None = None,
    roughness: RealLike = 0.0,
) -> Line:
    """A coax whose conductors are lists of layers, from exactly 0 Hz up.

    Any of the numbers may be an array. Warns above the TEM cut-off, where other modes travel too.

    Parameters
    ----------
    inner, outer : Layer or list of Layer
        The centre conductor, solid or hollow, and the shield, each listed from the inside out. Layers that do not touch
        are taken to be joined at the line's ends.
    frequency : Hz
        The frequency or frequencies, which may include 0.
    permittivity, loss_tangent : number
        The dielectric's relative permittivity and tan δ.
    engine : str
        The name of the engine that calculates, such as "fortran" or "python".
    causal_at : Hz
        The frequency at which ``permittivity`` and ``loss_tangent`` were measured. If it is given, both vary with
        frequency as in the causal (wideband Debye) model of Djordjevic and Sarkar. Otherwise both are constant.
    roughness : m
        The rms height of the two surfaces that face each other. It changes R and L, but not C.

    Examples
    --------
    >>> from telegrapher import Layer, exact
    >>> centre, shield = Layer.of("copper", 0, 1.52e-3), Layer.of("copper", 3.5e-3, 4.5e-3)
    >>> line = exact.coax(inner=centre, outer=shield, frequency=1e9)
    >>> print(f"{line.resistance:.2f} Ω/m, {line.z0.real:.1f} Ω")
    1.24 Ω/m, 50.0 Ω
    """
    is_simple = causal_at is None and type(roughness) is float and roughness == 0
    if is_simple and (line := _scalar_path(inner, outer, frequency, permittivity, loss_tangent, engine)):
        return line
    f = non_negative("frequency", frequency)
    section = Section.coax(inner, outer, f, permittivity, loss_tangent, causal_at)
    return _coax(_roughened(section, roughness, f), engine, f)


def _scalar_path(
    inner: Layers, outer: Layers, f: Any, permittivity: Any, loss_tangent: Any, engine: str | None
) -> Line | None:
    """The fast path for plain numbers, which gives the same result as ``_coax`` to the last bit.

    It returns None if an argument is an array or needs an error or a warning. The general path then takes over.
    """
    centre, shield = flattened_if_plain(inner), flattened_if_plain(outer)
    if not (centre and shield and are_plain((f, permittivity, loss_tangent), (0.0, 1.0, 0.0))):
        return None
    f, permittivity, loss_tangent = float(f) + 0.0, float(permittivity), float(loss_tangent) + 0.0
    a, b = centre[-3], shield[0]
    if a >= b or f > tem_cutoff(a, b, permittivity):
        return None
    of_centre = _one_conductor([f, OUTER_SIDE, *centre], engine)
    of_shield = _one_conductor([f, BORE_SIDE, *shield], engine)
    if of_centre is None or of_shield is None:
        return None
    # On some processors np.log1p and math.log1p differ in the last bit, and the general path uses NumPy's.
    shape_factor = float(np.log1p((b - a) / a))
    capacitance = 2 * math.pi * EPS0 / shape_factor * permittivity
    values = {
        "frequency": f,
        "resistance": of_centre[0] + of_shield[0],
        "inductance": of_centre[1] + of_shield[1] + MU0 / (2 * math.pi) * shape_factor,
        "conductance": f * (2 * math.pi * capacitance * loss_tangent),
        "capacitance": capacitance,
        "_model": partial(_at_other_frequencies, centre, shield, permittivity, loss_tangent, engine),
    }
    return Line._holding(values)


def _at_other_frequencies(
    centre: list[float], shield: list[float], permittivity: float, loss_tangent: float, engine: str | None, f: Array
) -> Line:
    return _coax(Section.coax(unflattened(centre), unflattened(shield), f, permittivity, loss_tangent), engine, f)


def _roughened(section: Section, roughness: RealLike, f: Array) -> Section:
    """The section with its two facing surfaces graded for roughness.

    The graded conductors extend to the peaks of the roughness, but the capacitance stays that of the mean surfaces.
    """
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
    # On a rough line, these are the radii of the peaks.
    a, b = section.inner[-1].outer_radius, section.outer[0].inner_radius
    warn_past_cutoff(f, tem_cutoff(a, b, section.dielectric.permittivity))
    r_inner, l_inner = internal(section.inner, OUTER_SIDE, f, engine)
    r_outer, l_outer = internal(section.outer, BORE_SIDE, f, engine)
    inductance = l_inner + l_outer + MU0 / (2 * math.pi) * np.log1p((b - a) / a)
    warn_if_peaks_carry_the_current(f, inductance, section.external_inductance)
    return Line._of(partial(_coax, section, engine), **section.constants(f, r_inner + r_outer, inductance))
