import math

import pytest

from telegrapher.base.differences import relative_difference
from telegrapher.check import agreement, physics, printed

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


def test_check_passes(run):
    report = run("check --json").json
    assert report["passed"]
    assert len([name for name in report["engines"]["figures"] if name.startswith(("nasa", "nbs"))]) == 100
    assert max(report["engines"]["figures"].values()) <= 1e-10
    pairs, single = (report["engines"][key]["figures"] for key in ("pairs", "single"))
    assert (list(pairs["nasa-6a"]), list(pairs["nbs-01"])) == (PAIRS, PAIRS)
    assert 1e-7 < single["nasa-6a"] < 1e-5  # single precision's rounding, times up to 60 in a logarithm
    assert "nbs-01" not in single


@pytest.mark.parametrize(
    ("constant", "value", "named"),
    [
        ("nasa.annulus.PI", math.pi, "nasa-8a: the engines differ"),
        ("nasa.trint.SIG", 5.8e-8, "radiant temperature: expected 38.6, but python gives"),
        ("nbs.line.EPS0", 8.8541878e-12, "nbs-03: the engines differ"),
        ("exact.layers.MU0", 1.25663707e-6, "layers: the engines differ"),
    ],
)
def test_check_fails_when_one_constant_in_one_engine_is_disturbed(run, monkeypatch, constant, value, named):
    # The other figures and sources would take four fifths of the time, and test_check_passes runs them all.
    monkeypatch.setattr(agreement, "FIGURES", {name: agreement.FIGURES[name] for name in ("nasa-8a", "nbs-03")})
    monkeypatch.setattr(printed, "SOURCES", ("nasa", "nbs"))
    monkeypatch.setattr(f"telegrapher.pure.{constant}", value)
    assert any(line.startswith("FAILED") and named in line for line in run("check", status=1).out.splitlines())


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
