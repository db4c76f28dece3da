"""The engines on random cases, and the findings against values from outside."""

import math

import pytest

from telegrapher.base.differences import relative_difference
from telegrapher.check import agreement, physics

PAIRS = ["legacy - fortran", "legacy - python", "fortran - python"]


def test_the_comparison_never_passes_nan():
    pairs = [
        (math.inf, math.inf),
        (0, 0),
        (math.nan, math.nan),
        (1, math.inf),
        (1e-300, 0),
        (complex(2, math.inf), complex(1, math.inf)),
    ]
    assert [abs(relative_difference(*pair)) for pair in pairs] == [0, 0, math.inf, math.inf, math.inf, 1]


@pytest.mark.parametrize("seed", range(3))
def test_the_engines_agree_on_random_cases(seed):
    found = agreement.random_agreement(seed)
    assert max(each.worst for each in found.values()) <= 1e-10
    assert [list(found[name].differences) for name in ("STINT in the report's range", "Russell")] == [PAIRS, PAIRS]


def test_the_verdict():
    found = {finding.what: finding for finding in physics.findings("fortran")}
    resistance, inductance = (
        found[f"NASA's error in {name}, coax"] for name in ("resistance and I²R loss", "inductance")
    )
    assert [round(100 * value) for value in (resistance.low, resistance.high, inductance.low)] == [16, 47, -9]
    # Stratton's first missing term is ρ/π·(1/a² - 1/b²); the next is 1 % of it at this frequency.
    a, b, rho = 0.119670 * 0.0254, 0.275591 * 0.0254, 1.7241e-8
    expected = (1000 * rho / math.pi * (1 / a - 1 / b)) ** 2 * math.pi / (rho * 4e-7 * math.pi)
    assert found["Stratton's resistance is off by 0.1 % below, 7mm line"].low == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("kernel", "value", "cases", "seen_by"),
    [
        ("trint", "er2r1", "TRINT in the report's range", ["legacy - python"]),  # The tuned kernel has no ER2R1.
        ("russell", "r", "Russell", PAIRS[:2]),  # air_line would mend this, so the check must not go through it.
    ],
)
def test_a_fault_in_the_historical_routine_alone_is_seen(monkeypatch, kernel, value, cases, seen_by):
    run = agreement.engines.run

    def disturbed(name, inputs, engine, *more):
        found, own = run(name, inputs, engine, *more)
        if (name, engine) == (kernel, "legacy"):
            found[value] *= 1 + 1e-9
        return found, own

    monkeypatch.setattr(agreement.engines, "run", disturbed)
    apart = agreement.random_agreement(cases=20)[cases].differences
    assert [pair for pair in PAIRS if apart[pair] > 1e-10] == seen_by
