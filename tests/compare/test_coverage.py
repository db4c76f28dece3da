"""A report says what was tested, and a port that leaves out what it must show does not pass."""

import csv
from pathlib import Path

import numpy as np
import pytest
from ports import coax, showing

from telegrapher import InputError, compare, nasa

FILES = Path(__file__).parent / "files"
RADII = np.array([5e-3, 12e-3, 30e-3])
CABLE = nasa.coax(RADII, 0.5e-3, 20e3)
SHARED = {"thickness": 0.5e-3, "frequency": 20e3}


def test_the_verdict_comes_first_and_results_go_by_the_users_names():
    first, _, _, row, *_ = str(compare.function("coax", showing("RMAX"))).splitlines()
    assert (first.split(":")[0], row.split()[0]) == ("PASSED", "RMAX")
    assert str(compare.function("coax", showing("RMAX", skin_constant=530))).startswith("FAILED")


def test_untested_lists_what_was_never_varied_and_never_supplied():
    report = compare.function("coax", coax, resistivity=2e-8)
    inputs, results = map(set, report.untested.values())
    assert report.as_dict()["untested"] == report.untested
    assert {"resistivity", "current", "shield", "outer_thickness"} <= inputs
    assert inputs.isdisjoint({"radius", "thickness", "frequency", "length"})
    assert {"inductance", "power_loss"} <= results
    assert results.isdisjoint({"resistance", "capacitance", "skin_depth", "dc_resistance"})


def test_a_layer_that_is_one_difference_of_radii_is_not_varied():
    table = {"RAD1": RADII, "RAD2": RADII + 0.5e-3, "RMAX": CABLE.resistance}
    assert "thickness" in compare.table("coax", table, frequency=20e3).untested["inputs"]


@pytest.mark.parametrize(
    ("require", "passes"),
    [("RMAX,CAP", True), (["resistance", "cap"], True), ("DINDI", False), ("RMAX, CIND", False), ("all", False)],
)
def test_required_results(require, passes):
    report = compare.function("coax", showing("RMAX", "CAP"), require=require)
    assert (report.passed, report.verdict) == (passes, "agrees" if passes else "incomplete")


def test_every_result_can_be_required():
    def port(radius, thickness, frequency):
        return nasa.stranded(radius, thickness, frequency, engine="python")

    assert compare.function("stranded", port, require="all").passed


@pytest.mark.parametrize(
    ("require", "message"), [("RMAXX", "is it resistance"), ("radius", "an input"), ("", "all"), (3, "all")]
)
def test_a_requirement_that_names_no_result(require, message):
    with pytest.raises(InputError, match=message):
        compare.function("coax", coax, require=require)


def test_an_untouched_template_passes_only_if_nothing_is_required(run):
    run("compare coax t.csv --template")
    assert "resistance" in run("compare coax t.csv --json").json["untested"]["results"]
    run("compare coax t.csv --require all", status=1)
    run("compare coax t.csv --require POWER", status=1)

    rows = list(csv.DictReader(Path("t.csv").read_text().splitlines()))
    for row in rows:
        case = (float(row[name]) for name in ("radius (m)", "thickness (m)", "frequency (Hz)"))
        row["resistance (ohm)"] = coax(*case)["RMAX"]
    Path("t.csv").write_text("\n".join(",".join(map(str, row)) for row in [rows[0], *map(dict.values, rows)]))
    run("compare coax t.csv --require RMAX")
    run("compare coax t.csv --require RMAX,CAP", status=1)


@pytest.mark.parametrize(
    ("port", "passes"),
    [
        (lambda radius, thickness: {"RDC": coax(radius, thickness, 0)["RDC"], "RMAX": None}, False),
        (lambda radius, thickness, frequency: coax(radius, thickness, frequency) if frequency else {}, False),
        (lambda radius, thickness, frequency: coax(radius, thickness, frequency) if radius < 0.02 else {}, False),
        (lambda radius, thickness: {"RDC": coax(radius, thickness, 0)["RDC"], "CIND": 1e-6}, False),
        (lambda RAD1, RAD2, TSINK: locals(), False),
        (lambda radius, thickness: {"RAD2": radius + thickness}, False),
        (lambda radius, thickness: {"RDC": coax(radius, thickness, 0)["RDC"], "ZO": -1, "skin_ratio": 2}, True),
        (lambda radius, thickness, frequency: {"SKIN": None} | coax(radius, thickness, frequency), True),
        (lambda radius, thickness, frequency: {"SKIN": 0.0} | coax(radius, thickness, frequency), True),
    ],
)
def test_omissions_that_never_pass_beside_those_that_do(port, passes):
    report = compare.function("coax", port)
    assert (report.passed, report.first_wrong_step) == (passes, None)


def test_a_spacing_that_only_comes_back_is_no_result():
    assert not compare.function("parallel", lambda RAD6: {"RAD6": RAD6}).passed


def test_a_name_that_we_do_not_know_is_reported():
    assert "ZO" in str(compare.function("coax", lambda radius: {"G": 0.0, "ZO": -1}))


@pytest.mark.parametrize("rtol", [None, 1e-3])
@pytest.mark.parametrize("cells", [["0.000000"] * 3, ["*******"] * 3, ["0.0000001", "0.0000002", "0.0000003"]])
def test_cells_that_are_no_evidence_are_untested(cells, rtol):
    table = {"radius": RADII, "RMAX": CABLE.resistance, "CAP": cells}  # The last is one off in its only digit.
    report = compare.table("coax", table, rtol=rtol, **SHARED)
    assert (report.passed, "capacitance" in report.untested["results"]) == (True, True)
    assert not compare.table("coax", table, rtol=rtol, require="CAP", **SHARED).passed
    assert not compare.table("coax", {"radius": RADII, "CAP": cells}, rtol=rtol, **SHARED).passed


@pytest.mark.parametrize("cells", [["0.000005"] * 3, ["0"] * 3, ["0.0"] * 3])
def test_few_digits_do_not_excuse_a_value_that_is_plainly_wrong(cells):
    assert compare.table("coax", {"radius": RADII, "CAP": cells}, **SHARED).verdict == "differs"


def test_a_strand_count_of_one_digit_is_evidence():
    table = {"radius": 1e-3, "thickness": 1e-3, "frequency": 0}
    assert [compare.table("stranded", table | {"NI": count}).verdict for count in (6, 7)] == ["agrees", "differs"]


def test_a_table_in_which_no_input_is_a_column(run):
    flags = "--radius 15mm --thickness 0.5mm --frequency 20kHz"
    assert "Len (m)" in run(f"compare coax {FILES / 'no-input-column.csv'} {flags}", status=1).out


def test_each_row_may_have_its_own_tolerance(run):
    """Nine of these readings are from a curve that is 5 % high, and the tenth needs 9.7 %."""
    run(f"compare stranded {FILES / 'overlay-readings.csv'} --rtol 9.7%")
    _, header, *rows = (FILES / "overlay-readings.csv").read_text().splitlines()
    lines = [f"{header},tolerance", *map("{},{}".format, rows, ["1.2%", "0.012", *[""] * 7, "9.7%"])]
    Path("t.csv").write_text("\n".join(lines))
    for flags, failed in (("", 9), ("--rtol 1.2%", 9), ("--rtol 9.7%", 2)):
        assert run(f"compare stranded t.csv --json {flags}", status=1).json["quantities"][0]["failed"] == failed


def test_a_pass_says_what_size_of_error_it_cannot_see():
    table = {"radius": RADII, "PWRRES": 1.01 * CABLE.power_loss, "tolerance": [0.02, 0.03, 0.08]}
    report = compare.table("coax", table, **SHARED)
    assert report.passed
    assert all(size in str(report) for size in ("under 2 %", "under 8 %"))
    with pytest.warns(UserWarning, match="rtol has no effect"):
        compare.table("coax", table, rtol=0.5, **SHARED)


def test_a_tables_empty_cells_are_reported_and_fail_a_requirement():
    table = {"radius": RADII, "RMAX": CABLE.resistance, "CAP": [None, None, CABLE.capacitance[2]]}
    report = compare.table("coax", table, **SHARED)
    assert (report.passed, "CAP in 2 cases" in str(report)) == (True, True)
    assert compare.table("coax", table, require="RMAX", **SHARED).passed
    assert compare.table("coax", table, require="CAP", **SHARED).verdict == "incomplete"


def test_the_plots_legend_has_the_users_names(run):
    Path("t.csv").write_text("radius,RMAX\n0.005,0.2123\n0.01,0.1123\n")
    run("compare coax t.csv --thickness 0.5mm --frequency 20kHz --plot r.svg", status=1)
    assert "RMAX" in Path("r.svg").read_text()
