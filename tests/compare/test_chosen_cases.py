"""The cases that we choose find bugs that round numbers hide, and blame no right port."""

import math
import re
from functools import partial

import mpmath
import numpy as np
import pytest
from ports import coax, stratton
from scipy import special

from support import ROOT
from telegrapher import compare

BUGS = {
    "50 m at dc": lambda f, length, rho: (f, length if f else 50, rho),
    "copper at dc": lambda f, length, rho: (f, length, rho if f else 1.77e-8),
    "dc below 50 Hz": lambda f, length, rho: (f * (f > 50), length, rho),
    "whole hertz": lambda f, length, rho: (int(f), length, rho),
    "whole metres": lambda f, length, rho: (f, int(length), rho),
    "nothing above 500 kHz": lambda f, length, rho: (min(f, 5e5), length, rho),
    "two inputs together": lambda f, length, rho: (f, length if rho == 1.77e-8 else 50, rho),
}


def with_bug(bug):
    return lambda radius, thickness, frequency, length, resistivity: {
        "RMAX": coax(radius, thickness, *bug(frequency, length, resistivity))["RMAX"]
    }


@pytest.mark.parametrize("name", BUGS)
def test_a_bug_in_one_branch_is_found(name):
    assert compare.function("coax", with_bug(BUGS[name])).verdict == "differs"


def test_the_report_names_the_branch_and_the_input():
    assert "at 0 Hz whose length is not 50 m" in str(compare.function("coax", with_bug(BUGS["50 m at dc"])))


@pytest.mark.parametrize("held", [{}, {"frequency": 3}, {"thickness": 8e-3}, {"radius": 1e-3}, {"length": 12.5}])
def test_a_right_port_agrees(held):
    assert compare.function("coax", coax, **held).verdict == "agrees"


def test_no_strand_count_is_near_enough_to_a_whole_number_for_rounding_to_change_it():
    def port(radius, thickness):
        rad1, rad2 = np.float32(radius), np.float32(radius) + np.float32(thickness)
        return {"NI": int(2 * 3.1416 * rad1 / (rad2 - rad1))}

    assert compare.function("stranded", port).verdict == "agrees"


def test_a_template_has_seeded_cases_after_its_round_ones(run):
    run("compare coax t.csv --template")
    radius, _, frequency = np.loadtxt("t.csv", delimiter=",", skiprows=1, usecols=(0, 1, 2)).T
    assert (radius[0], frequency[0]) == (5e-3, 10e3)
    assert frequency[frequency > 0].min() < 5
    assert frequency.max() > 5e5


@pytest.mark.parametrize(("real", "verdict"), [(float, "agrees"), (np.float32, "rounding")])
def test_the_monographs_alpha_cancels_and_passes(real, verdict):
    report = compare.function("airline", lambda f, a, b: stratton(f, a, b, real))
    assert (report.passed, report.verdict) == (True, verdict)


def test_the_allowance_for_alpha_hides_no_small_bug():
    assert not compare.function("airline", lambda f, a, b: {"alpha": 1.0000001 * stratton(f, a, b)["alpha"]}).passed


def russell(has_wall):
    def port(f, a, b, c):
        mu, rho, omega = 4e-7 * math.pi, 1.7241e-8, 2 * math.pi * f
        k = np.sqrt(1j * omega * mu / rho)
        a, b, c = k * a / 2, k * b / 2, k * c / 2
        # The wave that comes back from the outside of the wall, in SciPy's scaled functions
        back = has_wall * special.kve(1, c) / special.ive(1, c) * np.exp(b - c + (b - c).real)
        tube = (special.kve(0, b) + back * special.ive(0, b)) / (special.kve(1, b) - back * special.ive(1, b))
        z = rho * k**2 / (2 * math.pi) * (special.ive(0, a) / special.ive(1, a) / a + tube / b)
        return {"R": z.real, "L": mu / (2 * math.pi) * math.log((b / a).real) + z.imag / omega}

    return port


def test_russells_outer_wall_matters():
    assert compare.function("airline", russell(has_wall=True), method="russell").verdict == "agrees"
    report = compare.function("airline", russell(has_wall=False), method="russell")
    assert (report.verdict, "outer wall" in str(report)) == ("differs", True)


def test_a_port_from_the_manuals_formulas_for_an_air_line_passes():
    page = (ROOT / "docs" / "formulas.md").read_text().partition("## An air line")[2]
    formulas = dict(re.findall(r"(?m)^\| (\w+) \|.* `([^`]*[-+*/][^`]*)` \|$", page))
    functions = {name: getattr(mpmath, name) for name in ("sqrt", "log", "atan")} | {"Re": mpmath.re, "Im": mpmath.im}
    functions |= {f"I{n}": partial(mpmath.besseli, n) for n in (0, 1)}
    functions |= {f"K{n}": partial(mpmath.besselk, n) for n in (0, 1)}

    def port(f):
        mu, rho, omega = 4e-7 * math.pi, 1.7241e-8, 2 * math.pi * f
        known = functions | {"f": f, "a": 3e-3, "b": 7e-3, "c": 8.75e-3, "π": math.pi, "ω": omega, "μ0": mu}
        known |= {
            "ρ_i": rho,
            "ρ_o": rho,
            "ε": 1.000649,
            "v0": 1.180285e10 * 0.0254,
            "k": (1j * omega * mu / rho) ** 0.5,
        }
        steps = [name for name in formulas if name not in ("c", "Z_rod", "Z_tube")]
        for name in ("Z_rod", "Z_tube", *steps):
            known[name] = eval(formulas[name], known)
        return {name: float(known[name]) for name in steps}

    for f in (50.0, 1e9):
        report = compare.function(
            "airline", port, method="russell", centre_diameter=3e-3, bore_diameter=7e-3, frequency=f
        )
        assert (report.verdict, len(report.as_dict()["quantities"])) == ("agrees", 12), report
