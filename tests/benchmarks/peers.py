"""The peers, written as a competent user of NumPy, SciPy, scikit-rf or pyplot would write them."""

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

    from telegrapher.plots import render

    plt.switch_backend("agg")
    for name, plot in plots.items():
        figure, axes = plt.subplots(figsize=render.SIZE, dpi=render.DPI)
        x, y = render.scales(plot)
        for curve in plot.curves:
            axes.plot(plot.x, y.sign * curve.y, label=curve.label, **render.style(curve))
        axes.set(xscale="log" if x.log else "linear", yscale="log" if y.log else "linear", xlim=x.limits, ylim=y.limits)
        axes.set(title=plot.title, xlabel=render.axis_label(plot.x_axis), ylabel=render.axis_label(plot.y_axis))
        if plot.fine_grid:
            axes.minorticks_on()
        axes.grid(which="both")
        axes.legend(title=plot.legend, loc="upper left", bbox_to_anchor=(1, 1))
        figure.tight_layout()
        figure.savefig(folder / f"{name}.png")
        plt.close(figure)
