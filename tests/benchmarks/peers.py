"""The peers, written as a competent user of NumPy, SciPy, scikit-rf or pyplot would write them."""

import cmath
import math

import numpy as np
from scipy import special

MU0 = 4e-7 * np.pi


def numpy_coax(r1, t, f, chunk=2048):
    """TRINT's outputs, vectorised, in chunks that stay in the cache. Both walls share the strips' exponentials."""
    pi, length, amps, volts, d, rho = 3.1416, 50.0, 100.0, 1000.0, 0.5e-3, 1.77e-8
    r2 = r1 + t
    r3 = r2 + d
    r4 = r3 + t
    r5 = r4 + d
    s21, s43 = r2**2 - r1**2, r4**2 - r3**2
    out = {"copper_mass": pi * (s21 + s43) * length * 8960}
    out["dielectric_mass"] = pi * (r3**2 - r2**2 + r5**2 - r4**2) * length * 2200
    out["total_mass"] = out["copper_mass"] + out["dielectric_mass"]
    rdc = out["dc_resistance"] = length * rho / pi * (1 / s21 + 1 / s43)
    skin = out["skin_depth"] = 503 * np.sqrt(rho / f)
    depths = t / skin
    decay = np.exp(-depths)
    out["ac_formula_resistance"] = rdc * depths
    r = out["resistance"] = out["ac_formula_resistance"] / (1 - decay)
    out["conductance"] = 1 / r
    loss = out["power_loss"] = r * amps**2
    out["loss_fraction"] = loss / (volts * amps)
    per_metre = out["power_loss_per_length"] = loss / length
    rlog, r5log = np.log(r3 / r2), np.log(r5 / r4)
    rise = out["temperature_rise"] = per_metre * (r3 / (r2 + r3) * rlog + r5log) / (2 * pi * 0.25)
    out["temperature_c"] = rise + np.sqrt(np.sqrt(273.0**4 + per_metre / (2 * pi * r5 * 0.5 * 5.67e-8))) - 273
    out["breakdown_voltage"], out["shield_breakdown_voltage"] = 16.9e6 * r2 * rlog, 16.9e6 * r4 * r5log

    inner, outer = np.empty_like(r1), np.empty_like(r1)
    middles = (np.arange(50)[:, None] + 0.5) / 50
    for at in range(0, r1.size, chunk):
        part = slice(at, at + chunk)
        squares, depth = (np.exp(-middles * depths[part]) - decay[part]) ** 2, middles * t[part]
        inner[part] = (squares / (r2[part] - depth)).sum(axis=0)
        outer[part] = (squares / (r3[part] + depth)).sum(axis=0)
    factor = 2e-7 * length * t / 50 / (1 - decay) ** 2
    out["inner_inductance"], out["outer_inductance"] = factor * inner, factor * outer
    henries = out["inductance"] = out["inner_inductance"] + 2e-7 * length * rlog + out["outer_inductance"]
    dc_inner = ((r1**2) ** 2 * np.log(r2 / r1) / s21 + 0.25 * r2**2 - 0.75 * r1**2) / s21
    dc_outer = ((r4**2) ** 2 * np.log(r4 / r3) / s43 + 0.25 * r3**2 - 0.75 * r4**2) / s43
    out["dc_inductance"] = 2e-7 * length * (dc_inner + rlog + dc_outer)
    farads = out["capacitance"] = 55.56e-12 * 2.2 * length / rlog
    out["characteristic_impedance"] = np.sqrt(henries / farads)
    out["characteristic_admittance"] = 1 / out["characteristic_impedance"]
    out["complex_inductance"], out["complex_capacitance"] = henries - 1j * (r / (2 * pi * f)), farads + 0j
    return out


def plain_coax(r1, t, f, length=50.0, amps=100.0, volts=1000.0, d=0.5e-3, rho=1.77e-8):
    """TRINT's outputs for one case, as a student would write them, with no checks. The walls share one loop."""
    pi = 3.1416
    r2 = r1 + t
    r3 = r2 + d
    r4 = r3 + t
    r5 = r4 + d
    s21, s43 = r2**2 - r1**2, r4**2 - r3**2
    copper = pi * (s21 + s43) * length * 8960
    teflon = pi * (r3**2 - r2**2 + r5**2 - r4**2) * length * 2200
    rdc = length * rho / pi * (1 / s21 + 1 / s43)
    skin = 503 * math.sqrt(rho / f)
    decay = math.exp(-t / skin)
    r = rdc * t / skin / (1 - decay)
    loss = r * amps**2
    per_metre = loss / length
    rlog, r5log = math.log(r3 / r2), math.log(r5 / r4)
    rise = per_metre * (r3 / (r2 + r3) * rlog + r5log) / (2 * pi * 0.25)

    inner = outer = 0.0
    for strip in range(50):
        depth = (strip + 0.5) * t / 50
        square = (math.exp(-depth / skin) - decay) ** 2
        inner += square / (r2 - depth)
        outer += square / (r3 + depth)
    factor = 2e-7 * length * t / 50 / (1 - decay) ** 2
    henries = factor * (inner + outer) + 2e-7 * length * rlog
    dc_inner = (r1**4 * math.log(r2 / r1) / s21 + 0.25 * r2**2 - 0.75 * r1**2) / s21
    dc_outer = (r4**4 * math.log(r4 / r3) / s43 + 0.25 * r3**2 - 0.75 * r4**2) / s43
    farads = 55.56e-12 * 2.2 * length / rlog
    return {
        "power": volts * amps,
        "copper_mass": copper,
        "dielectric_mass": teflon,
        "total_mass": copper + teflon,
        "skin_depth": skin,
        "dc_resistance": rdc,
        "ac_formula_resistance": rdc * t / skin,
        "resistance": r,
        "conductance": 1 / r,
        "power_loss": loss,
        "loss_fraction": loss / (volts * amps),
        "power_loss_per_length": per_metre,
        "temperature_rise": rise,
        "temperature_c": rise + (273.0**4 + per_metre / (2 * pi * r5 * 0.5 * 5.67e-8)) ** 0.25 - 273,
        "breakdown_voltage": 16.9e6 * r2 * rlog,
        "shield_breakdown_voltage": 16.9e6 * r4 * r5log,
        "shunt_conductance": 0.0,
        "inductance": henries,
        "dc_inductance": 2e-7 * length * (dc_inner + rlog + dc_outer),
        "inner_inductance": factor * inner,
        "outer_inductance": factor * outer,
        "capacitance": farads,
        "characteristic_impedance": math.sqrt(henries / farads),
        "characteristic_admittance": math.sqrt(farads / henries),
        "complex_inductance": complex(henries, -r / (2 * pi * f)),
        "complex_capacitance": complex(farads),
    }


def plain_exact_coax(a, b, c, rho, permittivity, f):
    """R, L and C for one frequency, in plain Python but for SciPy's Bessel functions, with no checks."""
    omega = 2 * math.pi * f
    k = cmath.sqrt(1j * omega * MU0 / rho)
    ka, kb, kc = k * a, k * b, k * c
    rod = special.ive(0, ka) / special.ive(1, ka)
    echo = special.kve(1, kc) / special.ive(1, kc) * cmath.exp(kb - kc + (kb - kc).real)
    tube = (special.kve(0, kb) + echo * special.ive(0, kb)) / (special.kve(1, kb) - echo * special.ive(1, kb))
    internal = rho / (2 * math.pi) * k * (rod / a + tube / b)
    return {
        "resistance": internal.real,
        "inductance": internal.imag / omega + MU0 / (2 * math.pi) * math.log(b / a),
        "capacitance": 2 * math.pi * permittivity / (MU0 * 299792458.0**2) / math.log(b / a),
    }


def plain_air_line(a, b, rho, permittivity, f):
    """Stratton's formulas and the monograph's parameters for one frequency, with no checks. Sizes are diameters."""
    omega, light, logarithm = 2 * math.pi * f, 1.180285e10 * 0.0254, math.log(b / a)
    r = math.sqrt(f * MU0 * rho / math.pi) * (1 / a + 1 / b)
    henries = MU0 / (2 * math.pi) * logarithm + r / omega
    farads = 2 * math.pi * permittivity / (MU0 * light**2 * logarithm)
    z0 = cmath.sqrt(complex(r, omega * henries) / (1j * omega * farads))
    gamma = z0 * 1j * omega * farads
    return {
        "resistance": r,
        "inductance": henries,
        "capacitance": farads,
        "impedance_magnitude": abs(z0),
        "impedance_deviation": abs(z0) - 50,
        "impedance_angle": cmath.phase(z0),
        "attenuation_constant": gamma.real,
        "phase_constant": gamma.imag,
        "phase_deviation": gamma.imag * light / omega - 1,
        "wavelength": 2 * math.pi / gamma.imag,
        "wavelength_deviation": omega / (gamma.imag * light) - 1,
        "cutoff": 2 * light / (math.sqrt(permittivity) * math.pi * (a + b)),
    }


def scipy_coax(a, b, c, rho, permittivity, f):
    """γ and Z0 by one pass of the scaled Bessel functions."""
    omega = 2 * np.pi * f
    k = np.sqrt(omega * (1j * MU0 / rho))
    ka, kb, kc = k * a, k * b, k * c
    rod = special.ive(0, ka) / special.ive(1, ka)
    echo = special.kve(1, kc) / special.ive(1, kc) * np.exp(kb - kc + (kb - kc).real)
    tube = (special.kve(0, kb) + echo * special.ive(0, kb)) / (special.kve(1, kb) - echo * special.ive(1, kb))
    series = rho / (2 * np.pi) * k * (rod / a + tube / b) + omega * (1j * MU0 / (2 * np.pi) * np.log(b / a))
    gamma = np.sqrt(series * (omega * (2j * np.pi * permittivity / (MU0 * 299792458.0**2) / np.log(b / a))))
    return gamma, series / gamma


def skrf_coax(a, b, c, rho, permittivity, f):
    import skrf

    sweep = skrf.Frequency.from_f(f, unit="Hz")
    medium = skrf.media.Coaxial(sweep, Dint=2 * a, Dout=2 * b, epsilon_r=permittivity, sigma=1 / rho, tout=c - b)
    return medium.gamma, medium.z0


def dense_rings(inner_edges, outer_edges, rho, f):
    """The paper's matrix for a copper coax: series impedance and ring currents, for one ampere out and back."""
    edges = inner_edges, outer_edges
    middles = np.concatenate([(e[1:] + e[:-1]) / 2 for e in edges])
    resistance = np.diag(np.concatenate([rho / (np.pi * np.diff(e**2)) for e in edges]))
    mutual = MU0 / (2 * np.pi) * np.log(outer_edges[-1] / np.maximum.outer(middles, middles))
    in_centre = np.arange(middles.size) < inner_edges.size - 1
    ends = np.column_stack([in_centre, ~in_centre]).astype(complex)
    impedance, currents = np.empty(f.size, complex), np.empty((f.size, middles.size), complex)
    for at, hertz in enumerate(f):
        per_volt = np.linalg.solve(resistance + (2j * np.pi * hertz) * mutual, ends)
        volts = np.linalg.solve(ends.T @ per_volt, [1, -1])
        impedance[at], currents[at] = volts[0] - volts[1], per_volt @ volts
    return impedance, currents


def pyplot_loop(plots, folder):
    """The same curves, labels, grids, legend and size, by a plain loop."""
    import matplotlib.pyplot as plt

    from telegrapher.plots.graph import axis_title, line_style
    from telegrapher.plots.ink import Ink
    from telegrapher.plots.scales import scales
    from telegrapher.plots.styles import look_of

    plt.switch_backend("agg")
    look, ink = look_of("screen", 12.5), Ink("#000000", "#ffffff")
    for name, plot in plots.items():
        figure, axes = plt.subplots(figsize=(9, 5.4), dpi=140)
        x, y = scales(plot)
        for curve in plot.curves:
            axes.plot(plot.x, y.sign * curve.y, label=curve.label, **line_style(curve, look, ink))
        axes.set(xscale="log" if x.log else "linear", yscale="log" if y.log else "linear", xlim=x.limits, ylim=y.limits)
        axes.set(title=plot.title, xlabel=axis_title(plot.x_axis), ylabel=axis_title(plot.y_axis))
        if plot.fine_grid:
            axes.minorticks_on()
        axes.grid(which="both")
        if len(plot.curves) > 1:
            axes.legend(title=plot.legend, loc="upper left", bbox_to_anchor=(1, 1))
        figure.tight_layout()
        figure.savefig(folder / f"{name}.png")
        plt.close(figure)
