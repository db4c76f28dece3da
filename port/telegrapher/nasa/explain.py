"""A NASA cable worked step by step, with the values that TRINT, STINT or PRLINT computed."""

from collections.abc import Callable
from typing import Any

from ..base.explanation import Explanation
from .printout import radii
from .routines import PI, run_kernel

RESISTANCE, INDUCTANCE = "Resistance Formula", "Coaxial Cable Inductance Formula"
PARALLEL, APPENDIX = "Parallel Cable Inductance", "Appendix"

Add = Callable[..., None]


def explain(cable: Any) -> Explanation:
    m = cable.materials
    sheet = Explanation(f"{cable._routine.upper()}, as the NASA report's listing works it (its π is {PI})")
    sheet._give(t=(cable.thickness, "m"), f=(cable.frequency, "Hz"), l=(cable.length, "m"), I=(cable.current, "A"))
    edges = [radius for pair in radii(cable).values() for radius in pair]
    sheet._give(**{f"r{n}": (radius, "m") for n, radius in enumerate(edges, start=1)})
    sheet._give(π=(PI, ""), ρ=(m.resistivity, "Ω·m"), ε=(m.permittivity, ""), E=(m.dielectric_strength, "V/m"))
    sheet._give(d_c=(m.copper_density, "kg/m³"), d_t=(m.dielectric_density, "kg/m³"), e=(m.emissivity, ""))
    sheet._give(k=(m.thermal_conductivity, "W/(m·K)"), T_s=(m.sink_temperature_c, "°C"))

    def add(title: str, equation: str, name: str, unit: str, where: str, closed: bool = True) -> None:
        listing = "RAD(6)" if name == "centres" else name.upper()
        found, _ = run_kernel(cable._routine, cable._arguments(), m, cable.engine, [name])
        sheet._add(title, equation, found[name], unit, where, listing, closed)

    ac = cable.frequency > 0
    if cable._routine == "prlint":
        sheet._give(gap=(cable.gap, "m"))
        _parallel(add, ac)
    else:
        _coax(add, ac, cable._routine == "stint", cable.shield > 0)
    add("Breakdown voltage", "V_max = E*r2*ln_1", "vmax", "V", APPENDIX)
    add("Characteristic impedance, losses ignored", "Z0 = sqrt(L/C)", "z0", "Ω", APPENDIX)
    return sheet


def _coax(add: Add, ac: bool, stranded: bool, shielded: bool) -> None:
    if stranded:
        add("Strands in the inner conductor", "N_i = int(2*π*r1/t)", "ni", "", APPENDIX)
        add("Strands in the outer conductor", "N_o = int(2*π*r3/t)", "no", "", APPENDIX)
        add("Strands in the shield", "N_s = int(2*π*r5/t)" if shielded else "N_s = 0", "ns", "", APPENDIX)
        areas = "N_i*π*(t/2)**2", "N_o*π*(t/2)**2", "N_s*π*((r6 - r5)/2)**2", "π*(r5**2 - r1**2) - A_i - A_o"
    else:
        areas = "π*(r2**2 - r1**2)", "π*(r4**2 - r3**2)", "π*(r6**2 - r5**2)", "π*(r3**2 - r2**2 + r5**2 - r4**2)"
    for part, name, area in zip(
        ("inner conductor", "outer conductor", "shield", "dielectric"), "iosd", areas, strict=True
    ):
        add(f"Area of the {part}", f"A_{name} = {area}", f"area{name}", "m²", APPENDIX)
    add("Copper mass", "M_c = (A_i + A_o + A_s)*l*d_c", "cmass", "kg", "Cable Mass")
    add("Dielectric mass", "M_t = A_d*l*d_t", "tmass", "kg", "Cable Mass")
    add("Resistance at dc", "R_dc = ρ*l*(1/A_i + 1/A_o)", "rdc", "Ω", RESISTANCE)
    if stranded:
        add("Fill factor", "F = A_o/(π*(r4**2 - r3**2))", "fs", "", RESISTANCE)
    _loss(add, ac, "(F*f)" if stranded else "f")
    add("Logarithm of the outer dielectric", "ln_2 = log(r5/r4)", "r5log", "", APPENDIX)
    _heat(add, ac, "p*(ln_1*r3/(r2 + r3) + ln_2)/(2*π*k)", "2*π*r6")
    _inner_inductance(add, ac)
    if ac:
        strips = "2e-7*l*Σ F_x**2/x*t/50 over 50 strips, F_x = (exp((r3 - x)/δ) - exp(-t/δ))/(1 - exp(-t/δ))"
        add("Inductance in the outer conductor", f"L_o = {strips}", "aindo", "H", INDUCTANCE, False)
    else:
        uniform = "2e-7*l*(r4**4*log(r4/r3)/(r4**2 - r3**2) + r3**2/4 - 3*r4**2/4)/(r4**2 - r3**2)"
        add("Inductance in the outer conductor", f"L_o = {uniform}", "aindo", "H", INDUCTANCE)
    add("Inductance", "L = L_i + 2e-7*l*ln_1 + L_o", "aindct", "H", INDUCTANCE)
    add("Capacitance", "C = 55.56e-12*ε*l/ln_1", "cap", "F", "Capacitance")


def _parallel(add: Add, ac: bool) -> None:
    add("Distance between centres", "D = 2*r4 + gap", "centres", "m", APPENDIX)
    add("Area of a conductor", "A_i = π*(r2**2 - r1**2)", "areai", "m²", APPENDIX)
    add("Area of a shield", "A_s = π*(r4**2 - r3**2)", "areas", "m²", APPENDIX)
    add("Area of a dielectric", "A_d = π*(r3**2 - r2**2)", "aread", "m²", APPENDIX)
    add("Copper mass", "M_c = 2*(A_i + A_s)*l*d_c", "cmass", "kg", "Cable Mass")
    add("Dielectric mass", "M_t = 2*A_d*l*d_t", "tmass", "kg", "Cable Mass")
    add("Resistance at dc", "R_dc = 2*ρ*l/A_i", "rdc", "Ω", RESISTANCE)
    _loss(add, ac, "f")
    _heat(add, ac, "p*ln_1/(4*π*k)", "4*π*r4")
    _inner_inductance(add, ac)
    add("Spacing factor", "S = acosh(D/(2*r2))", "dcosh", "", PARALLEL)
    add("Inductance", "L = 2*L_i + 4e-7*l*S", "aindct", "H", PARALLEL)
    add("Capacitance, without the permittivity that the text has", "C = 27.78e-12*l/S", "cap", "F", APPENDIX)
    add("Magnetic force", "F_m = 2e-7*I**2/D", "fmag", "N/m", APPENDIX)


def _loss(add: Add, ac: bool, frequency: str) -> None:
    if ac:
        add("Skin depth", f"δ = 503*sqrt(ρ/{frequency})", "skin", "m", RESISTANCE)
        add("Resistance of a thick wall", "R_ac = R_dc*t/δ", "rac", "Ω", RESISTANCE)
    add("Resistance", "R = R_ac/(1 - exp(-t/δ))" if ac else "R = R_dc", "rmax", "Ω", RESISTANCE)
    add("Power loss", "P = R*I**2", "pwrres", "W", "Power Loss")
    add("Power loss per metre", "p = P/l", "pwrpm", "W/m", APPENDIX)
    add("Logarithm of the dielectric", "ln_1 = log(r3/r2)", "rlog", "", APPENDIX)


def _heat(add: Add, ac: bool, rise: str, perimeter: str) -> None:
    where = "Radiating Temperature"
    add(
        "Rise across the dielectric" + ("" if ac else ", left out at dc"),
        f"ΔT = {rise if ac else 0}",
        "dtemp",
        "K",
        where,
    )
    radiated = f"((T_s + 273)**4 + p/({perimeter}*e*5.67e-8))**0.25"
    add("Conductor temperature", f"T = ΔT + {radiated} - 273", "tradc", "°C", where)


def _inner_inductance(add: Add, ac: bool) -> None:
    strips = "Σ F_x**2/x*t/50 over 50 strips, F_x = (exp((x - r2)/δ) - exp(-t/δ))/(1 - exp(-t/δ))"
    uniform = "(r1**4*log(r2/r1)/(r2**2 - r1**2) + r2**2/4 - 3*r1**2/4)/(r2**2 - r1**2)"
    add(
        "Inductance in the inner conductor",
        f"L_i = 2e-7*l*{strips if ac else uniform}",
        "aindi",
        "H",
        INDUCTANCE,
        not ac,
    )
