"""A ringed line worked step by step."""

from .._explain import Explanation
from ..line.explain import begin, propagation
from ..line.layer import EPS0, MU0
from .model import RingLine, Rings

FUNDAMENTALS, REDUCTION = "Harriman, The Model's Fundamentals", "Harriman, Problem Reduction"
CHARACTERISTICS = "Harriman, Computation of Transmission Line Characteristics"


def explain(line: RingLine) -> Explanation:
    section = line._section
    sheet = begin(f"{line.count:,} rings a conductor, of equal {line.slicing}", line)
    sheet._give(a=(line.inner.edges[-1], "m"), ε=(section.permittivity, ""), tanδ=(section.loss_tangent, ""))
    sheet._give(μ0=(MU0, "H/m"), ε0=(EPS0, "F/m"))
    _conductor(sheet, line.inner, "i", "centre" if section.outer else "conductor", face=-1)
    if section.outer:
        sheet._give(b=(line.outer.edges[0], "m"))
        _conductor(sheet, line.outer, "o", "shield", face=0)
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


def _conductor(sheet: Explanation, rings: Rings, tag: str, name: str, face: int) -> None:
    low, high = (f"{edge:.6g}" for edge in (rings.edges[-2:] if face else rings.edges[:2]))
    r, inductance, currents = rings._solve(currents=True)
    ladder = "by Z ← 1/(1/Z + g) + j*ω*ΔL for each ring from the deepest"
    rung, flux = f"g_{tag} = π*({high}**2 - {low}**2)/ρ", f"ΔL_{tag} = μ/(2*π)*abs(log(face/middle))"
    for title, equation, value, unit, where in (
        (f"Conductance of the {name}'s ring at the face", rung, rings.conductance[face], "S·m", FUNDAMENTALS),
        ("Inductance from its middle to the face", flux, rings.inductance[face], "H/m", FUNDAMENTALS),
        (f"Resistance of the {name}", f"R_{tag} = Re(Z), {ladder}", r, "Ω/m", REDUCTION),
        (f"Inductance within the {name}", f"L_{tag} = Im(Z)/ω", inductance, "H/m", REDUCTION),
        (
            "That ring's share of the current",
            f"I_{tag} = g_{tag}*(Z - j*ω*ΔL_{tag})",
            currents[..., face],
            "",
            REDUCTION,
        ),
    ):
        sheet._add(title, equation, value, unit, where, closed=False)
