"""Rounding excuses a difference only if the port's noise is measured, or its arithmetic is stated or inferred."""

import math

import numpy as np
import pytest
import system370
from planted import SOURCE, work, write
from ports import coax, showing

from telegrapher import InputError, compare, nbs


def test_a_small_bug_in_double_precision_is_not_taken_for_rounding():
    def thin_gap(radius, thickness):
        """The logarithm's first term, which is within 1e-3."""
        return {"RLOG": 0.5e-3 / (radius + thickness + 0.25e-3)}

    for port in (showing("RMAX", skin_constant=503.01), showing("RMAX", skin_constant=503.00001), thin_gap):
        for arithmetic in (None, "ibm"):
            assert compare.function("coax", port, arithmetic=arithmetic).verdict == "differs"


@pytest.mark.parametrize("held", [{}, {"radius": 30e-3, "thickness": 0.2e-3}])
@pytest.mark.parametrize("names", [["RMAX"], ["RDC", "SKIN", "RMAX", "CAP", "DINDI"]])
def test_single_precision_passes_even_where_the_formulas_cancel(names, held):
    report = compare.function("coax", showing(*names, real=np.float32), **held)
    assert (report.passed, report.verdict, report.first_wrong_step) == (True, "rounding", None)
    assert ("has cost DINDI" in str(report)) == ("DINDI" in names)


def test_a_small_bug_in_single_precision_is_not_taken_for_an_ibms_rounding():
    assert compare.function("coax", showing("RMAX", real=np.float32, skin_constant=503.002)).verdict == "differs"


def test_a_bug_is_found_in_a_step_that_single_precision_spoils():
    def port(radius, thickness):
        return {"DINDI": np.float32(1.01) * coax(radius, thickness, 0, real=np.float32)["DINDI"]}

    assert compare.function("coax", port).verdict == "differs"


def test_an_ibms_noise_is_recognised():
    def port(RAD1, DRAD, FREQ):
        rad2 = system370.Number(RAD1) + DRAD
        return {"RLOG": float(system370.short(np.log)((rad2 + 0.5e-3) / rad2).value)}

    assert "System/370" in str(report := compare.function("coax", port))
    assert report.passed
    assert not compare.function("coax", port, arithmetic="single").passed


@pytest.mark.parametrize(("arithmetic", "passes"), [(None, True), ("single", True), ("double", False)])
def test_the_owner_of_a_table_may_state_its_arithmetic(run, arithmetic, passes):
    radii = np.linspace(5e-3, 30e-3, 9)
    rows = [(radius, coax(radius, 0.5e-3, 2e4, real=np.float32)["RMAX"]) for radius in radii]
    np.savetxt("t.csv", rows, "%.8e", ",", header="radius,RMAX")
    flag = f"--arithmetic {arithmetic}" if arithmetic else ""
    out = run(f"compare coax t.csv --thickness 0.5mm --frequency 20kHz {flag}", status=int(not passes)).out
    assert ("--arithmetic double" in out) == (arithmetic is None)


def test_an_unknown_arithmetic():
    with pytest.raises(InputError, match="double, single, ibm"):
        compare.function("coax", coax, arithmetic="vax")


@pytest.mark.parametrize("form", ["{:.1e}", "{:.2e}", "{:.3e}", "{:.5e}"])
def test_no_cause_is_invented_for_wall_sums_that_are_one_percent_high(tmp_path, form):
    write(tmp_path / "t.csv", "coax", work("coax", SOURCE.replace("= sum(", "= 1.01 * sum(")), ["AINDCT"], form)
    assert compare.table("coax", tmp_path / "t.csv").causes == []


def test_a_cause_needs_enough_digits_to_be_told_from_its_rivals(tmp_path):
    """The true skin depth is 0.058 % more than the listing's, which three digits show but cannot measure."""
    values = work("coax", SOURCE.replace("503", repr(1 / math.sqrt(4e-7 * math.pi**2))))
    for form, causes in (("{:.2e}", []), ("{:.6e}", ["true_skin_depth"])):
        write(tmp_path / "t.csv", "coax", values, ["SKIN", "RAC", "ER2R1"], form)
        report = compare.table("coax", tmp_path / "t.csv")
        assert (report.verdict, report.causes) == ("differs", causes)


def test_the_allowance_for_russells_method_is_not_taken_for_noise():
    def port(f, a, b):
        line = nbs.air_line(frequency=f, centre_diameter=a, bore_diameter=b, method="russell")
        return {"R": line.resistance * (1 + 3e-8)}

    assert compare.function("airline", port, method="russell").verdict == "differs"


def test_a_bug_in_single_precision_stands_out_from_the_rounding():
    def port(radius, thickness, frequency):
        results = showing("RDC", "RMAX", "CAP", real=np.float32)(radius, thickness, frequency)
        return results | {"CAP": results["CAP"] * (1 if frequency else 2)}

    headline, *lines = str(compare.function("coax", port)).splitlines()
    assert "1 of 3" in headline
    assert [line.split()[0] for line in lines if "FAILED" in line] == ["CAP"]
    assert not any("ibm" in line for line in lines)
