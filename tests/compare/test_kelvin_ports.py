"""compare kelvin."""

import cmath
import math
import re
import shlex
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy import special

from telegrapher import InputError, compare


def by_bessel(x):
    """SciPy's Bessel functions of a complex argument are good to the last few bits."""
    root = cmath.exp(0.25j * math.pi)
    pairs = {
        ("ber", "bei"): special.iv(0, root * x),
        ("ker", "kei"): special.kv(0, root * x),
        ("berp", "beip"): root * special.iv(1, root * x),
        ("kerp", "keip"): -root * special.kv(1, root * x),
    }
    return {name: part for pair, z in pairs.items() for name, part in zip(pair, (z.real, z.imag), strict=True)}


def first_range(report):
    return tuple(map(float, re.search(r"for x from ([\d.]+) to ([\d.]*\d)", str(report)).groups()))


def test_a_right_port_passes():
    report = compare.function("kelvin", by_bessel, require="all")
    assert (report.verdict, report.untested) == ("agrees", {"inputs": [], "results": []})


def test_a_value_near_a_zero_is_judged_against_the_modulus():
    zero = 2.848917820795  # of ber, where bei is 1.8
    assert compare.table("kelvin", {"x": [zero], "ber": [1.2345678901234e-11]}).passed
    assert not compare.table("kelvin", {"x": [zero], "ber": [1.2345678901234e-8]}).passed


def test_scipys_own_kelvin_functions_fail_near_ten():
    report = compare.function("kelvin", special.kelvin)
    low, high = first_range(report)
    assert (report.passed, 8.3 < low < 9, 10.5 < high < 11) == (False, True, True)
    assert compare.function("kelvin", special.kelvin, rtol=2e-9).passed


def test_the_range_of_a_fault_is_reported():
    report = compare.function("kelvin", lambda x: {"kei": by_bessel(x)["kei"] * (-1 if 3 <= x <= 5 else 1)})
    assert first_range(report) == (3, 5)
    assert "ber" in report.untested["results"]


def test_the_range_of_an_exception_is_reported():
    report = compare.function("kelvin", lambda x: {"ber": by_bessel(x)["ber"] + 0 * math.sqrt(20 - x)})
    assert (report.passed, round(first_range(report)[0])) == (False, 20)


def test_single_precision_passes_but_an_error_of_its_size_in_double_does_not():
    single = compare.function("kelvin", lambda x: {"ber": np.float32(by_bessel(float(np.float32(x)))["ber"])})
    assert (single.passed, single.verdict) == (True, "rounding")
    assert compare.function("kelvin", lambda x: {"ber": by_bessel(x)["ber"] * (1 + 1e-7)}).verdict == "differs"


def test_a_program_a_template_and_a_plot(run):
    Path("series.py").write_text(
        "import math, sys\nprint('ber')\nfor x in map(float, sys.stdin):\n"
        "    print(sum((-1) ** k * (x / 2) ** (4 * k) / math.factorial(2 * k) ** 2 for k in range(10)))"
    )
    out = run(f'compare kelvin --run "{shlex.quote(sys.executable)} series.py" --plot r.svg', status=1).out
    assert 9 < first_range(out)[0] < 11  # The first term left out is 1e-10 of the modulus at x = 10.1.
    run("compare kelvin t.csv --template")
    assert run("compare kelvin t.csv --json").json["verdict"] == "untouched"


def test_a_function_that_returns_a_bare_number():
    with pytest.raises(InputError, match="'ber'"):
        compare.function("kelvin", special.ber)
