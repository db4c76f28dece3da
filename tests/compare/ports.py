"""Small ports that several tests use, written from docs/formulas.md and the monograph's equations."""

import numpy as np


def coax(radius, thickness, frequency, length=50.0, resistivity=1.77e-8, *, real=float, skin_constant=503):
    """TRINT's electrical results at any frequency, in the arithmetic of the type ``real``."""
    rad1, wall, freq, cabl, cres = map(real, (radius, thickness, frequency, length, resistivity))
    rad2 = rad1 + wall
    rad3 = rad2 + real(0.5e-3)
    rad4 = rad3 + wall
    r2r1, r4r3, rlog = rad2**2 - rad1**2, rad4**2 - rad3**2, np.log(rad3 / rad2)
    rdc = cabl * cres * (1 / r2r1 + 1 / r4r3) / 3.1416
    dindi = cabl * (2e-7 / r2r1) * (rad1**4 * np.log(rad2 / rad1) / r2r1 + 0.25 * rad2**2 - 0.75 * rad1**2)
    results = {"RDC": rdc, "RMAX": rdc, "DINDI": dindi, "CAP": 55.56e-12 * 2.2 * cabl / rlog}
    if freq > 0:
        skin = skin_constant * np.sqrt(cres / freq)
        results |= {"SKIN": skin, "RMAX": rdc * (wall / skin) / (1 - np.exp(-wall / skin))}
    return results


def showing(*names, **settings):
    """That port, with only these results."""

    def port(radius, thickness, frequency):
        results = coax(radius, thickness, frequency, **settings)
        return {name: results[name] for name in names if name in results}

    return port


def stratton(f, a, b, real=float):
    """The monograph's α subtracts two terms that are nearly equal."""
    f, a, b, mu, pi = map(real, (f, a, b, 4e-7 * np.pi, np.pi))
    omega, surfaces = 2 * pi * f, np.sqrt(1.7241e-8 * mu) * (1 / a + 1 / b)
    R = np.sqrt(f / pi) * surfaces
    L = mu / (2 * pi) * np.log(b / a) + 2 * surfaces / np.sqrt(16 * pi**3 * f)
    C = 2 * pi * 1.000649 / (mu * (1.180285e10 * 0.0254) ** 2 * np.log(b / a))
    alpha = np.sqrt(abs(np.sqrt((R**2 + (omega * L) ** 2) * (omega * C) ** 2) - omega * L * omega * C) / 2)
    return {"R": R, "L": L, "C": C, "alpha": alpha}
