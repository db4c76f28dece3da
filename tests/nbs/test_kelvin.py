import importlib.util
import math
from decimal import ROUND_DOWN, Decimal, localcontext

import mpmath as mp
import numpy as np
import oracles
import pytest

from support import ROOT
from telegrapher import InputError, nbs
from telegrapher.nbs import functions

SEAMS = [2, 2.375, 2.875, 3.625, 4.75, 6.75, 11, 20, 24, 27, 54]  # where either engine changes method
X = sorted(
    [
        *(x for seam in SEAMS for x in (np.nextafter(seam, 0), seam)),
        *np.geomspace(1e-8, 1e9, 60).clip(max=1e9),
        *np.linspace(0.3, 36, 70),
        *(1e-300, 1003.9, 1009.9),
    ]
)


@pytest.mark.parametrize("x", X)
def test_against_mpmath(x):
    with mp.workdps(40):
        growth, plain = mp.exp(mp.mpf(x) / mp.sqrt(2)), oracles.kelvin(x)
        forms = {True: [value * growth**power for value, power in zip(plain, (-1, 1, -1, 1), strict=True)]}
        forms |= {False: plain} if x <= 1009.9 else {}
        for scaled, expected in forms.items():
            for engine in ("fortran", "python"):
                for ours, right in zip(nbs.kelvin(x, scaled, engine=engine), expected, strict=True):
                    assert abs(ours - right) <= 1e-14 * (10 + x) * abs(right)


def test_where_other_programs_go_wrong(engine):
    assert nbs.kelvin(10, engine=engine)[0].real == pytest.approx(138.84046594163265, rel=2e-15, abs=0)
    for scaled in (False, True):
        assert nbs.kelvin(0, scaled, engine=engine) == (1, complex(math.inf, -math.pi / 4), 0, -math.inf)
        tiniest = nbs.kelvin(5e-324, scaled, engine=engine)
        assert tiniest[1].imag == -math.pi / 4
        assert not np.isnan(tiniest).any()


@pytest.mark.parametrize(
    ("x", "message"), [(1010, "overflow.*scaled"), (-1, "negative"), (2e9, "at most"), (np.nan, "finite")]
)
def test_bad_argument(x, message):
    with pytest.raises(InputError, match=message):
        nbs.kelvin(x)


def test_the_fits_are_what_their_script_makes():
    spec = importlib.util.spec_from_file_location("fit_kelvin", ROOT / "legacy/fast/fit_kelvin.py")
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)
    assert script.source() == (ROOT / "legacy/fast/kelvin_fits.f90").read_text()


@pytest.mark.parametrize("x", ["25.4", "30", "35", "36.1", "107.5", "1000", "15000"])
def test_the_monographs_expansions(x, engine):
    row = nbs.expansions(x, engine=engine)
    ours = [(row.ber, row.bei), (row.ker, row.kei), (row.berp, row.beip), (row.kerp, row.keip)]
    with mp.workdps(40):
        left_out = mp.exp(-mp.sqrt(2) * mp.mpf(x)) * (1 + 1 / mp.mpf(x))  # of ber and bei, to its first two terms
        for at, (pair, right) in enumerate(zip(ours, oracles.kelvin(x), strict=True)):
            error = abs(mp.mpc(*map(str, pair)) - right) / abs(right)
            assert error <= 1e-21 + (0 if at % 2 else left_out)  # 22 digits, rounded
    assert max(abs(row.first_check), abs(row.second_check)) < Decimal("1e-21")  # the monograph's claim


def test_the_stopping_rule(engine):
    assert nbs.expansions(35, engine=engine).terms == 26
    for x in (1, 25.3, 15001, "nan", "ten", [40, 50]):
        with pytest.raises(InputError, match="x is"):
            nbs.expansions(x, engine=engine)


def test_the_twin_checks_the_fortrans_expansions():
    assert functions.expansions_difference() <= functions.EXPANSIONS_LIMIT


@pytest.mark.parametrize(
    ("name", "planted"),
    [("LAST_TERM", "1e-24"), ("PI", "3.14159265358979323846264338")],
    ids=["another stopping rule", "27 digits of pi"],
)
def test_that_check_sees_a_fault_beyond_the_22nd_digit(name, planted, monkeypatch):
    monkeypatch.setattr(f"telegrapher.pure.nbs.expansions.{name}", Decimal(planted))
    assert functions.expansions_difference() > functions.EXPANSIONS_LIMIT


def test_the_callers_decimal_context_changes_nothing(engine):
    expected = nbs.expansions(35, engine=engine)
    with localcontext(prec=5, rounding=ROUND_DOWN, Emax=5):
        assert nbs.expansions(35, engine=engine).as_dict() == expected.as_dict()
