"""Files that a right or nearly right port leaves, and that are easy to misjudge."""

import csv
import re
from pathlib import Path

import numpy as np
import pytest

from telegrapher import compare, nasa, nbs

FILES = Path(__file__).parent / "files"


@pytest.fixture
def compared(run):
    return lambda name, status: run(f"compare coax '{FILES / name}' --json", status).json


def test_our_own_routine_in_the_listings_precision(compared):
    found = compared("our-own-mixed.csv", 0)
    assert (found["verdict"], found["first_wrong_step"], found["suspects"]) == ("rounding", None, [])
    assert "The largest is 3.2e-06" in found["diagnosis"]


def test_grams(compared):
    assert compared("grams.csv", 0)["notes"] == ["We took CMASS in the listing's grams."]


def test_literals(compared):
    found = compared("literals.csv", 1)
    assert (found["causes"], found["first_wrong_step"]) == (["single_precision_constants"], None)
    assert found["verdict"] == "differs"  # It is a slip, which the user will want to mend.
    assert re.search(r"3\.1416.*resistivity", found["diagnosis"])


def test_nan_where_a_step_is_not_taken(compared):
    assert [each["compared"] for each in compared("nan-at-dc.csv", 0)["quantities"]] == [2, 1]


def test_a_rise_at_dc(compared):
    words = compared("dtemp-at-dc.csv", 1)["diagnosis"]
    assert "Only the row at 0 Hz fails. There DTEMP = 0." in words
    assert "PWRPM" not in words


def test_two_columns_pasted_into_a_template(compared):
    found = compared("pasted-in-template.csv", 1)
    assert "SKIN" in found["suspects"]
    assert "every column but resistance (ohm) and power_loss (W)" in found["notes"][0]


CASE = {"radius": 15e-3, "thickness": 0.5e-3, "frequency": 20e3}


@pytest.mark.parametrize(
    ("columns", "passed", "note"),
    [
        ({"CMASS": 44.33, "TMASS": 11.2}, True, "CMASS and TMASS in kilograms"),
        ({"cmass": 44334, "TMASS": 11231, "CDENS": 8.96e6}, True, "CDENS in g/m³"),
        ({"CMASS": 44334, "TMASS": 11.2}, False, "kilograms"),
        ({"CMASS": 45334}, False, "grams"),
        ({"copper_mass": 44334}, False, ""),
        ({"CMASS (kg)": 44334}, False, ""),
    ],
)
def test_the_listings_units_go_with_its_names(columns, passed, note):
    found = compare.table("coax", CASE | columns).as_dict()
    assert found["passed"] == passed
    assert note in " ".join(found["notes"])
    assert bool(note) == bool(found["notes"])


@pytest.mark.parametrize("cell", ["nan", "NaN", "-nan", "Infinity", "-inf"])
def test_no_number_is_skipped_only_where_the_step_is_not_taken(run, cell):
    rows = f"frequency,RDC,RAC,RMAX,PWRRES\n0,0.0358,{cell},0.0358,358.1\n20000,0.0358,0.0378,0.0580,580.0\n"
    Path("t.csv").write_text(rows)
    run("compare coax t.csv --radius 15mm --thickness 0.5mm")
    Path("t.csv").write_text(rows.replace("0.0378,0.0580,580.0", ",".join([cell] * 3)))
    found = run("compare coax t.csv --radius 15mm --thickness 0.5mm --json --rtol 1%", 1).json
    assert (found["first_wrong_step"], found["inherited"]) == ("RAC", ["resistance", "power_loss"])


def test_nan_in_a_frame_is_a_result():
    assert compare.table("coax", CASE | {"RDC": 0.0358, "RMAX": np.nan}).first_wrong_step == "RMAX"


@pytest.mark.parametrize("kind", ["coax", "stranded", "parallel", "airline"])
@pytest.mark.parametrize("digits", [17, 15])
def test_an_untouched_template_is_no_pass_to_boast_of(run, kind, digits):
    run(f"compare {kind} t.csv --template")
    header, body = Path("t.csv").read_text().split("\n", 1)
    Path("t.csv").write_text(header + "\n" + re.sub(r"[^,\n]+", lambda cell: f"{float(cell[0]):.{digits}g}", body))
    out = run(f"compare {kind} t.csv").out
    assert out.startswith("UNTOUCHED")
    assert "agrees" not in out


def test_a_template_reaches_each_branch(run):
    run("compare stranded t.csv --template")
    rows = list(csv.DictReader(Path("t.csv").read_text().splitlines()))
    assert any(float(row["frequency (Hz)"]) == 0 for row in rows)
    assert any(float(row["shield (m)"]) > 0 for row in rows)
    assert [float(row["inner_strands"]) for row in rows if 5e-3 < float(row["radius (m)"]) < 5.05e-3] == [62, 63]


def test_a_ports_own_numbers_under_the_templates_headings_count():
    report = compare.table("coax", CASE | {"power (W)": 100000.0, "resistance (ohm)": 0.0579974})
    assert (report.verdict, report.as_dict()["notes"]) == ("agrees", [])


def off_a_graph(kind, factor=1.0):
    """Points clicked on a graph, each good to 0.5 % of both axes."""
    across, up = np.random.default_rng(7).uniform(-0.005, 0.005, (2, 12))
    if kind == "airline":  # two decades on each axis
        frequency = np.geomspace(1e8, 1e10, 12)
        resistance = factor * nbs.air_line("7mm", frequency=frequency).resistance
        return {"size": "7mm", "frequency": frequency * 100**across, "resistance": resistance * 100**up}
    radius = np.linspace(5e-3, 30e-3, 12)
    loss = factor * getattr(nasa, kind)(radius, 0.5e-3, 20e3).power_loss
    return CASE | {"radius": radius + 30e-3 * across, "power_loss": loss + 4500 * up}


def test_readings_that_are_all_a_little_high_may_be_a_bug_or_not():
    report = compare.table("coax", CASE | {"frequency": [0, 20e3], "power_loss": [365, 588]}, rtol=0.01)
    assert all(words in str(report) for words in ("first wrong step", "readings from a graph", "rtol=0.02"))


@pytest.mark.parametrize("kind", ["coax", "stranded", "parallel", "airline"])
def test_points_read_off_a_graph(kind):
    assert compare.table(kind, off_a_graph(kind), rtol=0.1).passed
    tight = compare.table(kind, off_a_graph(kind), rtol=0.005)
    assert (tight.passed, tight.first_wrong_step) == (False, None)
    assert compare.table(kind, off_a_graph(kind), rtol=float(re.search(r"rtol=([\d.]+\d)", str(tight))[1])).passed
    assert "readings from a graph" in str(compare.table(kind, off_a_graph(kind)))
    wrong = compare.table(kind, off_a_graph(kind, 1.3), rtol=0.1)
    assert not wrong.passed
    assert "readings from a graph" not in str(wrong)
