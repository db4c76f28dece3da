"""The steps that ``explain()`` shows for a line of Harriman's rings."""

import math

from ..base.constants import EPS0, MU0
from ..base.explanation import Explanation
from ..base.rlgc import RLGC
from ..line.cross_section import Layer, Section
from ..line.explain import begin, propagation
from .conductor import Rings

FUNDAMENTALS, REDUCTION = "Harriman, The Model's Fundamentals", "Harriman, Problem Reduction"
CHARACTERISTICS = "Harriman, Computation of Transmission Line Characteristics"


def explain(title: str, line: RLGC, section: Section, inner: Rings, outer: Rings) -> Explanation:
    sheet = begin(title, line)
    sheet._give(
        a=(inner.edges[-1], "m"), ε=(section.dielectric.permittivity, ""), tanδ=(section.dielectric.loss_tangent, "")
    )
    sheet._give(μ0=(MU0, "H/m"), ε0=(EPS0, "F/m"))
    _conductor(sheet, inner, section.inner, "i", "centre" if section.outer else "conductor", at_face=-1)
    if section.outer:
        sheet._give(b=(outer.edges[0], "m"))
        _conductor(sheet, outer, section.outer, "o", "shield", at_face=0)
        shape, resistance, internal, where = "log(b/a)", "R_i + R_o", "L_i + L_o", "Harriman, Extension to Shield"
    else:
        sheet._give(D=(section.spacing, "m"))
        shape, resistance, internal, where = "2*acosh(D/(2*a))", "2*R_i", "2*L_i", "Harriman, Extension to Window Line"
    sheet._add("Shape factor", f"S = {shape}", section.shape_factor, "", where)
    sheet._add("Resistance", f"R = {resistance}", line.resistance, "Ω/m", where)
    sheet._add("Inductance", f"L = {internal} + μ0*S/(2*π)", line.inductance, "H/m", where)
    sheet._add("Capacitance", "C = 2*π*ε0*ε/S", line.capacitance, "F/m", CHARACTERISTICS)
    sheet._add("Conductance", "G = ω*C*tanδ", line.conductance, "S/m", CHARACTERISTICS)
    propagation(sheet, line, CHARACTERISTICS)
    return sheet


def _conductor(sheet: Explanation, rings: Rings, layers: tuple[Layer, ...], tag: str, name: str, at_face: int) -> None:
    """Add one conductor's steps. ``at_face`` indexes the ring and the layer next to the dielectric: -1 or 0."""
    back = rings.edges[-2 if at_face else 1]
    metal = layers[at_face]
    sheet._give(
        **{f"r_{tag}": (back, "m"), f"ρ_{tag}": (metal.resistivity, "Ω·m"), f"μ_{tag}": (metal.permeability, "")}
    )
    edge, pure = "a" if at_face else "b", metal.inner_radius <= back <= metal.outer_radius
    mixed = "" if pure else ", with each metal in proportion"
    r, inductance, currents = rings._solve(currents=True)
    add = sheet._add

    rung = f"g_{tag} = π*abs({edge}**2 - r_{tag}**2)/ρ_{tag}{mixed}"
    add(
        f"Conductance of the {name}'s ring at the face",
        rung,
        rings.conductance[at_face],
        "S·m",
        FUNDAMENTALS,
        closed=pure,
    )
    flux = f"ΔL_{tag} = μ0*μ_{tag}/(2*π)*abs(log(2*{edge}/({edge} + r_{tag}))){mixed}"
    add("Inductance from its middle to the face", flux, rings.inductance[at_face], "H/m", FUNDAMENTALS, closed=pure)
    ladder = (
        f"Z_{tag} = Z after Z ← 1/(1/Z + g) + jωΔL at each of the {rings.conductance.size:,} rings, the deepest first"
    )
    add(
        f"Impedance of the {name}",
        ladder,
        r + 2j * math.pi * rings._frequency * inductance,
        "Ω/m",
        REDUCTION,
        closed=False,
    )
    add("Its resistance", f"R_{tag} = Re(Z_{tag})", r, "Ω/m", REDUCTION)
    add("Its inductance", f"L_{tag} = Im(Z_{tag})/ω", inductance, "H/m", REDUCTION, closed=bool(rings._frequency))
    share = f"I_{tag} = g_{tag}*(Z_{tag} - j*ω*ΔL_{tag})"
    add("The face ring's share of the current", share, currents[..., at_face], "", REDUCTION)
