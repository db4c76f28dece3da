"""The worksheet and the k0/k1/k2 model worked step by step, in SI."""

import numpy as np

from ..base.explanation import Explanation
from ..line import Line
from ..line.explain import begin, propagation
from .models import NEPERS
from .split import Split

LOSS, IMPEDANCE = "Witt, Frequency dependence of matched loss", "Witt, Complex characteristic impedance"
SOLUTIONS = "Witt, Solutions for an arbitrary frequency and length"


def explain_worksheet(w: Split, line: Line) -> Explanation:
    f = np.asarray(line.frequency)
    sheet = begin("Witt's worksheet, in metres and hertz where it has feet and megahertz", line)
    low, high = (w.attenuation[w.frequency == point][0] for point in (w.low_frequency, w.high_frequency))
    sheet._give(Z_n=(w.impedance, "Ω"), C_n=(w.capacitance, "F/m"), g=(w.exponent, ""))
    sheet._give(f_1=(w.low_frequency, "Hz"), A_1=(low, "dB/m"), f_2=(w.high_frequency, "Hz"), A_2=(high, "dB/m"))
    add = sheet._add
    add("Corrected velocity factor", "VF = 1/(c*Z_n*C_n)", w.velocity_factor, "", "Witt, Consistency check")
    split = "A_c1 = (A_2 - A_1*(f_2/f_1)**g)/(sqrt(f_2/f_1) - (f_2/f_1)**g)"
    add("Conductors' loss at the low point", split, w.low_conductor_loss, "dB/m", LOSS)
    add("Insulation's loss at the low point", "A_i1 = A_1 - A_c1", w.low_insulation_loss, "dB/m", LOSS)
    if w.low_insulation_loss:
        crossover = "f_x = f_1*(A_i1/A_c1)**(2/(1 - 2*g))"
        add("Crossover frequency", crossover, w.crossover_frequency, "Hz", "Witt, Crossover frequency")
    add("Conductors' loss", "A_c = A_c1*sqrt(f/f_1)", w.conductor_loss(f), "dB/m", LOSS)
    add("Insulation's loss", "A_i = A_i1*(f/f_1)**g", w.insulation_loss(f), "dB/m", LOSS)
    add(
        "Propagation constant",
        "γ = (A_c + A_i)*log(10)/20 + j*ω/(VF*c)",
        line.gamma,
        "1/m",
        "Witt, Propagation constant",
    )
    names = "Z_n", "Z_1", "Z_2", "Z0"
    titles = "Z0, first estimate", "Z0, first iteration", "Z0, final iteration"
    for title, old, new, value in zip(titles, names, names[1:], w._impedances(f)[1:], strict=False):
        series, shunt = f"Re({old})*A_c*log(10)/10", f"Re({old})*A_i*log(10)/10/abs({old})**2"
        add(title, f"{new} = sqrt(({series} + j*ω*C_n*Z_n**2)/({shunt} + j*ω*C_n))", value, "Ω", IMPEDANCE)
    add("Resistance", "R = Re(γ*Z0)", line.resistance, "Ω/m", SOLUTIONS)
    add("Inductance", "L = Im(γ*Z0)/ω", line.inductance, "H/m", SOLUTIONS)
    add("Conductance", "G = Re(γ/Z0)", line.conductance, "S/m", SOLUTIONS)
    add("Capacitance", "C = Im(γ/Z0)/ω", line.capacitance, "F/m", SOLUTIONS)
    return sheet


def explain_k_model(
    line: Line, k0: float, k1: float, k2: float, impedance: float, velocity_factor: float
) -> Explanation:
    where = "Johnson and Graham's model, in AC6LA's form"
    sheet = begin("The k0/k1/k2 model; n turns dB/100 ft into Np/m", line)
    sheet._give(k0=(k0, ""), k1=(k1, ""), k2=(k2, ""), Z_n=(impedance, "Ω"), VF_n=(velocity_factor, ""), n=(NEPERS, ""))
    internal = "2*Z_n*n*sqrt(k0**2 + 2*j*k1**2*f/1e6)"
    sheet._add("Resistance", f"R = Re({internal})", line.resistance, "Ω/m", where)
    sheet._add(
        "Inductance", f"L = Im({internal})/ω + Z_n/(VF_n*c)", line.inductance, "H/m", where, closed=line.frequency > 0
    )
    sheet._add("Conductance", "G = 2*k2*f/1e6*n/Z_n", line.conductance, "S/m", where)
    sheet._add("Capacitance", "C = 1/(Z_n*VF_n*c)", line.capacitance, "F/m", where)
    propagation(sheet, line, where)
    return sheet


def explain_sqrt_model(
    line: Line, attenuation: float, reference_frequency: float, impedance: float, velocity_factor: float
) -> Explanation:
    where = "Harriman, The Stage"
    sheet = begin("The square-root model, with a real Z0", line)
    sheet._give(
        A_1=(attenuation, "dB/m"), f_1=(reference_frequency, "Hz"), Z0=(impedance, "Ω"), VF=(velocity_factor, "")
    )
    sheet._add("Matched loss", "A_f = A_1*sqrt(f/f_1)", line.attenuation_db, "dB/m", where)
    sheet._add("Propagation constant", "γ = A_f*log(10)/20 + j*ω/(VF*c)", line.gamma, "1/m", where)
    return sheet
