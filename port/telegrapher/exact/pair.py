"""``exact.parallel``: the exact R, L, G and C of two equal parallel conductors, bare or in sleeves."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from ..base.constants import EPS0, MU0
from ..base.errors import InputError
from ..base.inputs import Array, common_shape, non_negative, require, within
from ..base.public_types import RealLike
from ..engines.kernels import OUTER_SIDE
from ..line.cross_section import Layers, Section, named, warn_if_wide
from ..line.dielectric import Dielectric, complex_permittivity, dielectrics, shunt
from ..line.model import Line
from .conductor import internal
from .multipole.arrangement import ROUNDING
from .multipole.proximity import linked_flux, sleeved_voltage


class _Sleeve(NamedTuple):
    thickness: Array
    material: Dielectric


def parallel(
    *,
    conductor: Layers,
    spacing: RealLike,
    frequency: RealLike,
    permittivity: RealLike = 1.0,
    loss_tangent: RealLike = 0.0,
    engine: str | None = None,
    causal_at: RealLike | None = None,
    insulation: RealLike = 0.0,
    insulation_permittivity: RealLike | None = None,
    insulation_loss_tangent: RealLike = 0.0,
) -> Line:
    """Two equal conductors side by side, with the proximity effect.

    Any of the numbers may be an array. Warns where the spacing is over a tenth of a wavelength.

    Parameters
    ----------
    conductor : Layer or list of Layer
        Each of the two, inside first.
    spacing : m
        The distance between the conductors' centres.
    frequency, causal_at : Hz
        As for ``coax``.
    permittivity, loss_tangent : number
        The relative permittivity and tan δ of the space round the conductors and their sleeves.
    engine : str
        The name of the engine that calculates, such as "fortran" or "python".
    insulation : m
        The thickness of the insulating sleeve on each conductor. The sleeves may touch.
    insulation_permittivity, insulation_loss_tangent : number
        The relative permittivity and tan δ of the sleeves.

    Examples
    --------
    >>> from telegrapher import Layer, exact
    >>> line = exact.parallel(conductor=Layer.of("copper", 0, 0.5e-3), spacing=2e-3, frequency=1e6)
    >>> print(f"{1e12 * line.capacitance:.1f} pF/m")
    21.1 pF/m
    """
    f, thickness = non_negative("frequency", frequency), non_negative("insulation", insulation) + 0.0
    sleeve_loss = non_negative("insulation_loss_tangent", insulation_loss_tangent)
    if insulation_permittivity is None:
        if thickness.any() or sleeve_loss.any():
            raise InputError("a sleeve needs its insulation_permittivity, such as 2.26 for polyethylene")
        section, sleeve = Section.parallel(conductor, spacing, f, permittivity, loss_tangent, causal_at), None
    else:
        if thickness.ndim == 0 and thickness == 0:
            raise InputError("insulation_permittivity is that of a sleeve: give its thickness as insulation too")
        of_sleeve = within("insulation_permittivity", insulation_permittivity, 1.0), sleeve_loss
        around, material = dielectrics([(permittivity, loss_tangent), of_sleeve], causal_at)
        section = Section.parallel(conductor, spacing, f, permittivity, loss_tangent, around.causal_at)
        sleeve = _Sleeve(thickness, material)
        _check_fit(section, sleeve, f)
    return _parallel(section, sleeve, engine, f)


def _check_fit(section: Section, sleeve: _Sleeve, f: Array) -> None:
    sizes = {"frequency": f, "spacing": section.spacing, "insulation": sleeve.thickness}
    of_sleeve = {f"insulation_{name}": value for name, value in sleeve.material.named().items()}
    common_shape(sizes | named("conductor", section.inner) | section.dielectric.named() | of_sleeve)
    diameter = 2 * (section.inner[-1].outer_radius + sleeve.thickness)
    rule = "the sleeves overlap unless the centres are at least their diameter, {diameter}, apart"
    require(section.spacing >= diameter * (1 - ROUNDING), "spacing", section.spacing, rule, diameter=diameter)


def _parallel(section: Section, sleeve: _Sleeve | None, engine: str | None, f: Array) -> Line:
    spacing = np.asarray(section.spacing)
    r_alone, l_alone = internal(section.inner, OUTER_SIDE, f, engine)
    external = MU0 / math.pi * linked_flux(section.inner, spacing, f)
    resistance, inductance = 2 * r_alone - 2 * math.pi * f * external.imag, 2 * l_alone + external.real
    constants = section.constants(f, resistance, inductance)
    if sleeve is not None:
        around = complex_permittivity(section.dielectric, f)
        contrast = np.asarray(complex_permittivity(sleeve.material, f) / around)
        voltage = sleeved_voltage(section.inner[-1].outer_radius, sleeve.thickness, contrast, spacing)
        constants |= shunt(f, math.pi * EPS0 * around / voltage)
    warn_if_wide(f, spacing, section.dielectric.permittivity)
    return Line._of(partial(_parallel, section, sleeve, engine), **constants)
