"""The table of the seven parameters in the monograph's units, and its graphs at other frequencies."""

import math
import re
from pathlib import Path

import numpy as np
import pytest

from support import ROOT, close
from telegrapher import InputError, ValidityWarning
from telegrapher.base.units import parse
from telegrapher.figures.changes import build_plot, read_changes
from telegrapher.figures.registry import FIGURES, select
from telegrapher.plots.scales import scales
from telegrapher.plots.sheet import sheet_of

SEVEN_DIGITS = 1e-6  # Half a unit in the seventh digit, of the value and of its frequency
A, B, RHO, MU0 = 0.119670, 0.275591, 0.17241e-7, 4e-7 * math.pi  # line size #1, in the monograph's units


def monograph(f):
    """Section 3's formulas for line size #1, which are per inch, scaled to the units of the graphs."""
    v0, omega, skin = 1.180285e10, 2 * math.pi * f, math.sqrt(RHO * MU0) * (1 / A + 1 / B)
    r = np.sqrt(f / math.pi) * skin
    inductance = 0.0254 * MU0 / (2 * math.pi) * math.log(B / A) + 2 * skin / np.sqrt(16 * math.pi**3 * f)
    c = 0.0254 * 2 * math.pi * 1.000649 / (MU0 * (0.0254 * v0) ** 2 * math.log(B / A))
    series, shunt = r + 1j * omega * inductance, 1j * omega * c
    z0, gamma = np.sqrt(series / shunt), np.sqrt(series * shunt)
    slowness = gamma.imag * v0 / omega
    per_inch = [1e3 * r, 1e12 * inductance, 1e3 * (abs(z0) - 50), 1e3 * np.angle(z0), 1e3 * gamma.real]
    return [*per_inch, 100 * (slowness - 1), 100 * (1 / slowness - 1)]


def rows(text):
    """The frequencies of a printed table, and its seven columns."""
    found = re.findall(r"(?m)^ *([\d.]+ \w?Hz) +(.*)", text)
    return np.array([parse(f, "Hz") for f, _ in found]), np.array([cells.split() for _, cells in found], float).T


def changed(name, **settings):
    return build_plot(FIGURES[name], "fortran", read_changes([FIGURES[name]], settings, "fortran")[0])


@pytest.mark.parametrize("flags", ["", "--frequency 123MHz", "--sweep 1MHz 2GHz --points 9", "--engine legacy"])
def test_the_table_has_the_monographs_values(run, flags):
    said = run(f"nbs 7mm --printout {flags}")
    f, columns = rows(said.out)
    close(columns, monograph(f), SEVEN_DIGITS)
    assert re.search(r"mΩ/in +pH/in +mΩ +mrad +mNp/in +% +%", said.out)
    assert "a = 0.119670 in, b = 0.275591 in" in said.out
    assert said.err == ""


@pytest.mark.parametrize(("size", "first", "last", "count"), [("7mm", 1e7, 19e9, 29), ("21mm", 1e6, 6.33e9, 34)])
def test_its_round_frequencies_cover_the_graphs(run, size, first, last, count):
    f, _ = rows(run(f"nbs {size} --printout").out)
    assert (f[0], f[1], f[-1], f.size) == (first, 2 * first, last, count)


def test_as_a_file_and_beside_the_true_line(run):
    run("nbs 7mm --printout --exact --csv table.csv")
    f, *columns = np.loadtxt("table.csv", delimiter=",", skiprows=1).T
    close(columns[:7], monograph(f), 1e-10)  # The deviations cancel four digits.
    assert Path("table.csv").read_text().startswith("frequency (Hz),resistance (mohm/in),inductance (pH/in),")
    _, printed = rows(run("nbs 7mm --printout --exact").out.partition("exact solution")[2])
    close(printed, columns[7:], SEVEN_DIGITS)
    assert (columns[7] > columns[0]).all()  # Stratton's resistance is always low.


def test_the_true_line_differs_from_russells_by_the_speed_of_light(run):
    said = run("nbs 7mm --printout --frequency 1GHz --method russell --exact --outside-diameter 9mm").out
    russell, true = rows(said)[1][2]
    milliohms = 50e3 * (299792458 / (0.0254 * 1.180285e10) - 1)  # Z0 is proportional to the speed of light.
    close(true - russell, milliohms, 2e-3)  # The difference has only four printed digits, and Z0 is not quite 50 Ω.
    assert f"{milliohms:.3f} mΩ" in (ROOT / "docs/nbs.md").read_text()


def test_it_states_each_conductors_own_metal(run):
    said = run("nbs 7mm --printout --inner-resistivity 3e-8 --outer-permeability 2 --method russell").out
    assert all(text in said for text in ("ρi = 3 ×", "ρo = 1.7241 ×", "µi = 1 µ0, µo = 2 µ0", "c = 0.344489 in"))


@pytest.mark.parametrize(
    "flags",
    ["--json", "--explain", "--length 1m", "--plot a.png", "--frequency 1 --sweep 1 2", "--outside-diameter 9mm"],
)
def test_no_flag_is_ignored(run, flags):
    assert "cannot be used with" in run(f"nbs 7mm --printout {flags}", status=2).err


def test_a_graph_shows_where_russell_is_needed():
    with pytest.warns(ValidityWarning, match="russell"):
        plot = changed("nbs-01", frequencies="1Hz..1GHz", exact=True)
    stratton, true = (curve.y for curve in plot.curves)
    assert (plot.x[0], plot.x[-1]) == (1, 1e9)
    close(stratton, monograph(plot.x)[0], 1e-13)  # rounding
    dc = 1e3 * RHO / 0.0254 * 4 / math.pi * (1 / A**2 + 1 / ((1.25 * B) ** 2 - B**2))
    close(true[0], dc, 1e-6)  # At 1 Hz the skin depth is 40 radii, and the rise is as its inverse fourth power.
    assert "c = 0.344489 in" in plot.conditions
    assert plot.curves[1].true_of == 0  # which draws their ratio

    low = 100 * (1 - stratton / true)[[240, 160, 120]]  # at 40 points to a decade
    quoted = re.search(r"(\S+) % low at 1 MHz, (\S+) % low at 10 kHz and (\S+) %", (ROOT / "docs/nbs.md").read_text())
    assert [f"{percent:.2g}" for percent in low] == list(quoted.groups())


@pytest.mark.parametrize("given", ["1 MHz .. 1 GHz", "1e6..1e9", "1MHz 1GHz", (1e6, 1e9), ["1MHz", "1GHz"]])
def test_a_range_of_frequencies(given):
    assert changed("nbs-20", frequencies=given).x[[0, -1]].tolist() == [1e6, 1e9]


@pytest.mark.parametrize(
    ("given", "cause"),
    [("1GHz", "give a range"), ("1GHz..1MHz", "low to high"), ("0..1GHz", "above zero"), ("1..5GHz", "its own unit")],
)
def test_a_bad_range(given, cause):
    with pytest.raises(InputError, match=cause):
        changed("nbs-20", frequencies=given)


def test_every_point_of_every_graph_is_inside_its_axes():
    for entry in select(["nbs"]):
        plot = entry.build("fortran")
        _, y_scale = scales(plot)
        heights = y_scale.sign * np.array([curve.y for curve in plot.curves])
        assert min(y_scale.limits) <= heights.min() <= heights.max() <= max(y_scale.limits), entry.id


def test_no_ratio_is_drawn_to_a_curve_that_crosses_zero():
    plot = changed("nbs-19", exact=True)
    assert [curve.true_of for curve in plot.curves[2:]] == [None, 1]
    assert [curve.label in plot.conditions for curve in plot.curves[:2]] == [True, False]


@pytest.mark.filterwarnings("ignore::telegrapher.ValidityWarning")
@pytest.mark.parametrize(
    ("settings", "cautions"),
    [
        ({"frequency": "1kHz..1GHz"}, ["below 1 MHz"]),
        ({"frequencies": "1kHz..1GHz", "method": "russell"}, []),
        ({"frequencies": "1MHz..19GHz"}, []),
        ({"frequencies": "1kHz..20GHz", "exact": True}, ["above 19.0039 GHz"]),
    ],
)
def test_the_picture_says_where_its_equations_do_not_hold(settings, cautions):
    assert re.findall(r"(?:below|above) \S+ \wHz", changed("nbs-01", **settings).conditions) == cautions


def test_a_family_and_its_true_curves_share_the_rows_of_the_legend():
    upper, _ = sheet_of(changed("nbs-08", exact=True), "screen").parts[""]
    assert [bool(curve.label) for curve in upper.plot.curves] == [True] * 8 + [False] * 8


def test_what_the_rounding_of_a_diameter_is_worth():
    milliohms = 1e3 * 59.94 * 0.5e-6 / 0.359010  # Z0 is 59.94 ln(b/a) Ω, and a is printed to six decimals.
    assert f"worth {milliohms:.1f} mΩ" in FIGURES["nbs-72"].caption


def test_a_lone_curves_constant_is_stated_since_it_has_no_legend():
    assert "ρ = 3 × 10⁻⁸" in changed("nbs-08", resistivities=3e-8).conditions
    assert "ρ" not in changed("nbs-08", resistivities=(3e-8, 4e-8)).conditions
