"""The three-way diff, and the figure of what precision bought."""

from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

import mpmath
import numpy as np
import pytest
from matplotlib.figure import Figure

from telegrapher import EngineError, engines, figure, write_figures
from telegrapher.engines.recording import caching_the_twin, recording
from telegrapher.figures.changes import read_changes
from telegrapher.figures.diff import compare, residuals, worst
from telegrapher.figures.registry import FIGURES, select
from telegrapher.figures.sources.precision import true_inductance
from telegrapher.nasa.listing import dc_inductance
from telegrapher.plots import render
from telegrapher.plots.model import Axis, Curve, Plot
from telegrapher.plots.page import new_page
from telegrapher.plots.residual_panels import diff_sheet
from telegrapher.plots.styles import Style

SINGLE_EPSILON = 2.0**-24


@pytest.mark.parametrize("name", [entry.id for entry in select(["nasa"])])
def test_the_nasa_figures_agree_three_ways(name):
    found = compare(FIGURES[name]).agreement
    assert list(found.differences) == ["legacy - fortran", "legacy - python", "fortran - python"]
    assert found.worst < 1e-10  # the project's limit
    assert 0 < found.single < 1e-4  # Single precision shows, but not on paper: a pixel is 1e-3 of an axis.


def test_no_engine_is_compared_with_itself():
    for asked in (None, "legacy", "legacy-single"):
        found = compare(FIGURES["rings-delay"], drawn=asked)
        assert (list(found.plots), found.agreement.single) == (["fortran", "python"], None)
        found = compare(FIGURES["nbs-01"], drawn=asked)
        assert (sorted(found.plots), found.agreement.single) == (["fortran", "legacy", "python"], None)
    assert compare(FIGURES["datasheet-loss"]).agreement.worst is None


@pytest.mark.parametrize("name", [name for name in FIGURES if not name.startswith("nbs")])
def test_a_figure_is_said_to_use_an_engine_only_if_it_calls_one(name):
    entry = FIGURES[name]
    with recording() as calls:
        entry.build("fortran")
    assert any(call.arguments["engine"] == "fortran" for call in calls) == entry.uses_engine


def test_shared_code_runs_once_and_only_the_engines_own_answers_are_compared():
    entry, built = FIGURES["exact-parallel-capacitance"], []

    def build(engine):
        built.append(engine)
        return entry.build(engine, radii=[5e-3, 6e-3])

    found = compare(replace(entry, build=build), overlay=False)
    assert (built, found.residuals, found.agreement.shared) == (["fortran"], {}, "the whole of the exact capacitance")
    assert list(found.agreement.differences) == ["fortran - python"]
    overlaid = compare(replace(entry, build=build))
    assert (list(overlaid.residuals), overlaid.agreement) == ([("fortran", "python")], found.agreement)


def test_a_current_that_underflows_is_no_disagreement():
    entry = FIGURES["rings-8241-area"]
    (changes,) = read_changes([entry], {"count": 30, "resistivity": 1e-18}, None)
    assert compare(entry, changes, overlay=False).agreement.worst < 1e-10


def test_the_twins_cache_gives_fresh_arrays_and_ends_with_its_block(monkeypatch):
    def resistance():
        return engines.run("conductor", [1e6, 1, 0.0, 1e-3, 1.7e-8, 1.0], "python")[0]["r"]

    with caching_the_twin({}):
        first = resistance()
        expected = first.copy()
        first *= 2
        monkeypatch.setattr("telegrapher.pure.exact.layers.MU0", 1e-6)
        assert resistance() == expected
    assert resistance() < expected


@pytest.mark.parametrize(("flag", "engine"), [("", "legacy"), ("--engine legacy-single", "legacy-single")])
def test_whose_curves_are_drawn(run, flag, engine):
    said = run(f"figures nasa-6a nasa-7a {flag}").out
    assert Path("figures/nasa/nasa-6a.csv").read_text() == FIGURES["nasa-6a"].build(engine).csv()
    assert Path("figures/nasa/nasa-6a.csv").read_text() != FIGURES["nasa-6a"].build("fortran").csv()
    assert all(words in said for words in ("legacy against fortran", "fortran against python", "legacy-single"))


@pytest.mark.parametrize("faulty", ["legacy", "fortran", "python"])
def test_a_fault_in_any_engine_fails_the_main_job(run, monkeypatch, faulty):
    entry = FIGURES["nasa-8a"]

    def build(engine):
        plot = entry.build(engine)
        return replace(plot, curves=[replace(c, y=c.y * (1 + 1e-9)) for c in plot.curves]) if engine == faulty else plot

    monkeypatch.setitem(FIGURES, "nasa-8a", replace(entry, build=build))
    assert "FAILED" in run("figures nasa-8a --diff", status=1).out


@pytest.mark.parametrize(("fault", "status"), [(0.8e-10, 0), (1.2e-10, 1)])
def test_the_limit_holds_for_the_worst_of_several_figures(run, monkeypatch, fault, status):
    plot = FIGURES["nasa-8a"].build("fortran")
    moved = replace(plot, curves=[replace(c, y=c.y * (1 + fault)) for c in plot.curves])
    entry = replace(FIGURES["nasa-8a"], build=lambda engine: moved if engine == "python" else plot)
    monkeypatch.setitem(FIGURES, "nasa-8a", entry)
    run("figures nasa-2 nasa-8a", status=status)
    with pytest.warns(UserWarning, match="over the limit") if status else nullcontext():
        figure("nasa-8a", ax=Figure().subplots())


@pytest.mark.parametrize(("deviation", "least", "size"), [(False, 0, 1), (True, 0, 4), (True, 100, 100)])
def test_what_a_difference_is_measured_against(deviation, least, size):
    ours, theirs = (
        Plot(
            "",
            Axis(""),
            Axis(""),
            np.arange(2.0),
            [Curve("", np.array([y, -4]))],
            deviation=deviation,
            least_size=least,
        )
        for y in (1.5, 1.0)
    )
    assert residuals(ours, theirs)[0].tolist() == [0.5 / size, 0]


def test_a_moved_axis_or_a_lost_curve_is_a_difference():
    plot = FIGURES["nasa-8a"].build("fortran")
    assert worst(residuals(plot, replace(plot, x=plot.x * 1.001))) > 9e-4
    shorter = replace(plot, curves=plot.curves[1:])
    apart = residuals(plot, shorter)
    assert worst(apart) == np.inf
    assert render.encode(new_page(diff_sheet({"a": plot, "b": shorter}, {("a", "b"): apart}, "screen"), Style()), "png")


def test_the_diff_shows_every_pair():
    found = compare(FIGURES["nasa-8a"])
    drawn = new_page(diff_sheet(found.plots, found.residuals, "screen"), Style())
    named = [axes.get_title("left").split(",")[0] for axes in drawn.axes[1:]]
    assert named == ["legacy less fortran", "legacy less python", "fortran less python", "legacy-single less legacy"]


@pytest.mark.parametrize("radius", [5e-4, 15e-3, 5.0])
def test_the_precision_figures_truth_against_the_fields_energy(radius):
    with mpmath.workdps(40):
        r1, r2, r3, r4 = (mpmath.mpf(radius) + at * mpmath.mpf(5e-4) for at in range(4))
        inner = mpmath.quad(lambda x: ((x**2 - r1**2) / (r2**2 - r1**2)) ** 2 / x, [r1, r2])
        outer = mpmath.quad(lambda x: ((r4**2 - x**2) / (r4**2 - r3**2)) ** 2 / x, [r3, r4])
        expected = mpmath.mpf("1e-5") * (inner + mpmath.log(r3 / r2) + outer)
        assert abs(mpmath.mpf(str(true_inductance(radius, 5e-4))) / expected - 1) < 1e-30  # the quadrature's digits


def test_what_precision_bought():
    plot = FIGURES["exact-precision"].build("fortran")
    single, mixed, double = (curve.y[(plot.x >= 10) & (plot.x <= 150)].max() for curve in plot.curves)
    assert single > 0.01  # The caption's "fails"
    assert SINGLE_EPSILON < mixed < 1e-4  # and its "enough": the report prints three or four digits.
    assert double < 1e-9


def test_single_precision_would_spoil_the_reports_own_cables():
    radii = np.arange(5, 31) / 1e3
    true = np.array([float(true_inductance(radius, 2e-4)) for radius in radii])
    assert np.abs(dc_inductance(radii, 2e-4, "single") / true - 1).max() > 0.01  # the gallery's "more than 1 %"


def test_with_no_compiler_the_precision_figure_is_left_out(tmp_path, monkeypatch):
    monkeypatch.setattr("telegrapher.engines.compiled._core", lambda: (None, "no compiler"))
    with pytest.warns(UserWarning, match="exact-precision is left out"):
        found = write_figures(["exact-precision", "nasa-2"], tmp_path, engine="python", gallery=False)
    assert found == {"nasa-2": None}
    with pytest.raises(EngineError, match="no compiler"):
        write_figures("exact-precision", tmp_path, engine="python")
