"""An air line worked step by step, in SI, with the values that the engine computed."""

import math
from collections.abc import Mapping
from types import SimpleNamespace

from ..base.explanation import Explanation
from ..base.inputs import Real
from ..base.units import INCH
from ..line.layer import MU0

METHODS, GRAPHS = "Monograph 96, section 3", "Monograph 96, section 4"
V0 = 1.180285e10 * INCH


def explain(method: str, values: Mapping[str, Real]) -> Explanation:
    """``values`` are the fields of an AirLine, by name."""
    line = SimpleNamespace(**values)
    sheet = Explanation(f"An air line by {method.title()}'s equations, per metre where the monograph has per inch")
    sheet._give(f=(line.frequency, "Hz"), ω=(2 * math.pi * line.frequency, "rad/s"), v0=(V0, "m/s"))
    sheet._give(a=(line.centre_diameter, "m"), b=(line.bore_diameter, "m"), ε=(line.permittivity, ""), μ0=(MU0, "H/m"))
    sheet._give(ρ_i=(line.inner_resistivity, "Ω·m"), ρ_o=(line.outer_resistivity, "Ω·m"))
    sheet._give(μ_i=(MU0 * line.inner_permeability, "H/m"), μ_o=(MU0 * line.outer_permeability, "H/m"))
    add = sheet._add
    stratton = method == "stratton"
    if stratton:
        surfaces = "(sqrt(ρ_i*μ_i)/a + sqrt(ρ_o*μ_o)/b)"
        resistance, internal = f"sqrt(f/π)*{surfaces}", f"2*{surfaces}/sqrt(16*π**3*f)"
    else:
        sheet._give(c=(line.outside_diameter, "m"))
        impedance = "Z_rod(a/2, ρ_i, μ_i) + Z_tube(b/2, c/2, ρ_o, μ_o)"
        resistance, internal = f"Re({impedance}), by Kelvin functions", f"Im({impedance})/ω"
    add("Resistance", f"R = {resistance}", line.resistance, "Ω/m", METHODS, closed=stratton)
    add("Inductance", f"L = μ0/(2*π)*log(b/a) + {internal}", line.inductance, "H/m", METHODS, closed=stratton)
    add("Capacitance, with ε0 from v0", "C = 2*π*ε/(μ0*v0**2*log(b/a))", line.capacitance, "F/m", METHODS)
    if line.frequency > 0:
        add("Magnitude of Z0", "Z = ((L/C)**2 + (R/(ω*C))**2)**0.25", line.impedance_magnitude, "Ω", METHODS)
        add("Angle of Z0", "θ = atan(-R/(ω*L))/2", line.impedance_angle, "rad", METHODS)
        add("Phase constant", "β = sqrt(ω*C*(sqrt(R**2 + (ω*L)**2) + ω*L)/2)", line.phase_constant, "rad/m", METHODS)
        add(
            "Attenuation, in a form that does not cancel", "α = ω*C*R/(2*β)", line.attenuation_constant, "Np/m", METHODS
        )
        add("Wavelength", "λ = 2*π/β", line.wavelength, "m", METHODS)
        add("Impedance as graphed", "ΔZ = Z - 50", line.impedance_deviation, "Ω", METHODS)
        add("Phase as graphed", "Δβ = β*v0/ω - 1", line.phase_deviation, "%", METHODS)
        add("Wavelength as graphed", "Δλ = λ*f/v0 - 1", line.wavelength_deviation, "%", METHODS)
    add("TEM cut-off", "f_c = 2*v0/(sqrt(ε)*π*(a + b))", line.cutoff, "Hz", GRAPHS)
    return sheet
