"""A cable of the report, solved exactly.

The report's shield is joined to nothing. Round a coax it lies in no field and changes nothing; round each of the
parallel lines it does, and is counted.
"""

import math
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..base.constants import EPS0
from ..base.errors import InputError
from ..base.inputs import Array, Complex, Real, warn_unless
from ..engines.kernels import BORE_SIDE, OUTER_SIDE
from ..exact.conductor import floating, internal
from ..exact.multipole import symmetry
from ..exact.multipole.proximity import linked_flux, sleeved_voltage
from ..exact.multipole.solver import HENRIES
from ..exact.wire_line import line_of
from ..line import Layer, Line
from ..line.cross_section import tem_cutoff, warn_if_wide, warn_past_cutoff
from ..line.dielectric import shunt
from .exact_cable import Construction, ExactCable, temperature_c

LEAKIEST = 1e12  # The loss tangent that stands for a sleeve that conducts, at 0 Hz
LAY = "laid in a helix, they can have several times the inductance"


class _PerMetre(NamedTuple):
    inner_resistance: Array
    outer_resistance: Array
    inductance: Array
    shunt: dict[str, Array]
    method: str
    shield_resistance: Real = 0.0
    """The part of ``inner_resistance`` that is in a shield, whose heat crosses no dielectric."""


def exact_cable(cable: Construction) -> ExactCable:
    f = np.asarray(cable.frequency)
    found = _per_metre(cable, f)
    if cable.inner_strands is not None:
        rule = "strands of diameter {strand} do not fit in it, so the exact values are for a wall one strand thick"
        fits = cable.outer_thickness >= cable.thickness
        warn_unless(fits, "outer_thickness", cable.outer_thickness, rule, strand=cable.thickness)
    line = _line(cable, f, found)
    resistance = line.resistance * cable.length
    buried_share = (found.inner_resistance - found.shield_resistance) / line.resistance
    true = ExactCable(
        line=line,
        method=found.method,
        resistance=resistance,
        inductance=line.inductance * cable.length,
        capacitance=line.capacitance * cable.length,
        power_loss=resistance * cable.current**2,
        temperature_c=temperature_c(cable, line.resistance * cable.current**2, buried_share),
        inner_share=found.inner_resistance / line.resistance,
    )
    vars(true).update(_cable=cable, _buried_share=buried_share)
    return true


def walls(cable: Construction) -> tuple[Layer, Layer]:
    """The inner and outer conductors of a coax. Strands become a tube of the same size and dc resistance."""

    def tube(start: Real, wall: Real, strands: Real | None) -> Layer:
        fill = 1.0 if strands is None else strands * cable.thickness**2 / (4 * wall * (2 * start + wall))
        return Layer(start, start + wall, cable.materials.resistivity / fill)

    inner = tube(cable.radius, cable.thickness, cable.inner_strands)
    return inner, tube(_bore(cable), cable.outer_thickness, cable.outer_strands)


def strand_rings(cable: Construction) -> symmetry.StrandRings:
    """The strands of each ring are evenly spaced, and lie against the surface inside them.

    The report counts the strands that fit round that surface. Their centres lie half a strand further out, so they
    never touch.
    """
    half = cable.thickness / 2
    inner, outer = (cable.inner_strands, cable.radius + half), (cable.outer_strands, _bore(cable) + half)
    return symmetry.StrandRings(half, cable.materials.resistivity, *inner, *outer)


def current_density(stranded: Any, x: Real, y: Real) -> Complex:
    """The current density at (x, y), in A/m², in one stranded cable of up to 1,000 strands. NaN outside copper."""
    cable = stranded._construction()
    if cable.inner_strands is None or np.ndim(cable.frequency):
        raise InputError("the current density is that of one stranded cable at one frequency")
    layout = symmetry.arrangement(strand_rings(cable))
    density = line_of(layout, cable.frequency, engine=cable.engine).current_density(x, y)
    points, in_copper = np.add(x, np.multiply(1j, y)), False
    for centre in layout.centres:
        in_copper |= np.abs(points - centre) <= cable.thickness / 2
    return np.where(in_copper, cable.current * density, np.nan)


def _bore(cable: Construction) -> Real:
    return cable.radius + cable.thickness + cable.insulation


def _line(cable: Construction, frequency: Array, found: _PerMetre | None = None) -> Line:
    found = found or _per_metre(cable, frequency)
    if cable.spacing is None:
        warn_past_cutoff(
            frequency, tem_cutoff(cable.radius + cable.thickness, _bore(cable), cable.materials.permittivity)
        )
    else:
        warn_if_wide(frequency, cable.spacing, 1.0)
    series = {"resistance": found.inner_resistance + found.outer_resistance, "inductance": found.inductance}
    return Line._of(partial(_line, cable), frequency=frequency + 0.0, **series, **found.shunt)


def _per_metre(cable: Construction, f: Array) -> _PerMetre:
    if cable.spacing is not None:
        return _parallel(cable, cable.spacing, f)
    return _coax(cable, f) if cable.inner_strands is None else _stranded(cable, f)


def _filled(cable: Construction, vacuum_capacitance: Array) -> dict[str, Array]:
    """G and C, where the dielectric fills all the space between the conductors."""
    return {
        "conductance": vacuum_capacitance / EPS0 * cable.materials.dielectric_conductivity,
        "capacitance": vacuum_capacitance * cable.materials.permittivity,
    }


def _coax(cable: Construction, f: Array) -> _PerMetre:
    inner, outer = walls(cable)
    r_inner, l_inner = internal([inner], OUTER_SIDE, f, cable.engine)
    r_outer, l_outer = internal([outer], BORE_SIDE, f, cable.engine)
    between = np.log1p(cable.insulation / inner.outer_radius)
    inductance = l_inner + l_outer + HENRIES * between
    return _PerMetre(r_inner, r_outer, inductance, _filled(cable, 2 * math.pi * EPS0 / between), "exact")


def _stranded(cable: Construction, f: Array) -> _PerMetre:
    found = symmetry.constants(strand_rings(cable), f, cable.engine)
    error = found.error.max(initial=0.0)
    method = f"exact to about {error:.0e}, for straight round strands with the dielectric all round them; {LAY}"
    filled = _filled(cable, found.vacuum_capacitance)
    return _PerMetre(found.inner_resistance, found.outer_resistance, found.inductance, filled, method)


def _parallel(cable: Construction, spacing: Real, f: Array) -> _PerMetre:
    """The constants of parallel lines: two tubes in their sleeves, in a vacuum, with the proximity effect."""
    tube, omega = walls(cable)[0], 2 * math.pi * f
    permittivity = cable.materials.permittivity
    leak = cable.materials.dielectric_conductivity / (np.maximum(omega, 1e-30) * EPS0 * permittivity)
    sleeve = np.asarray(permittivity * (1 - 1j * np.minimum(leak, LEAKIEST)))
    resistance, inductance = internal([tube], OUTER_SIDE, f, cable.engine)
    flux = linked_flux([tube], spacing, f)
    voltage = sleeved_voltage(tube.outer_radius, cable.insulation, sleeve, spacing)

    shielded, in_shield = np.asarray(cable.shield) > 0, np.zeros(())
    if shielded.any():
        wall = np.where(shielded, cable.shield, (spacing / 2 - _bore(cable)) / 2)  # Any that fits will do.
        shield = replace(tube, inner_radius=_bore(cable), outer_radius=_bore(cable) + wall)
        across = np.log1p(cable.insulation / tube.outer_radius)
        r_shield, l_shield = floating(shield, f, cable.engine)
        in_shield = np.where(shielded, r_shield, 0.0)
        inductance = inductance + np.where(shielded, l_shield + HENRIES * across, 0.0)
        flux = np.where(shielded, linked_flux([tube, shield], spacing, f), flux)
        voltage = np.where(shielded, across / sleeve + np.arccosh(spacing / (2 * shield.outer_radius)), voltage)

    each = resistance + in_shield - omega * HENRIES * flux.imag
    method = "exact, with the proximity effect, for tubes in their sleeves in a vacuum"
    both = 2 * (inductance + HENRIES * flux.real)
    return _PerMetre(each, each, both, shunt(f, math.pi * EPS0 / voltage), method, in_shield)
