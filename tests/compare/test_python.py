"""compare.function and compare.table."""

import math
import re
from pathlib import Path

import numpy as np
import own_port
import pandas as pd
import pytest
from planted import KINDS

import telegrapher
from telegrapher import InputError, compare, nasa, nbs


def trint(radius, thickness, frequency, length=50, constant=503):
    areas = [3.1416 * ((r + thickness) ** 2 - r**2) for r in (radius, radius + thickness + 0.5e-3)]
    rdc = length * 1.77e-8 * (1 / areas[0] + 1 / areas[1])
    if frequency == 0:
        return {"RDC": rdc, "resistance": rdc}
    depths = thickness / (constant * math.sqrt(1.77e-8 / frequency))
    return {"RDC": rdc, "resistance": rdc * depths / (1 - math.exp(-depths))}


def changed(change):
    """The port, with its resistance changed."""

    def port(radius, thickness, frequency):
        results = trint(radius, thickness, frequency)
        return results | {"resistance": change(results["resistance"], radius, thickness, frequency)}

    return port


def test_the_module_is_public_and_small():
    assert "compare" in telegrapher.__all__
    assert compare.__all__ == ["Report", "function", "table"]
    assert not {path.stem for path in Path(compare.__file__).parent.glob("*.py")} & set(compare.__all__)


def test_a_right_function_passes():
    report = compare.function("coax", trint)
    assert (report.passed, report.verdict, bool(report), report.check()) == (True, "agrees", True, None)
    assert (report.first_wrong_step, report.suspects, report.causes) == (None, [], [])
    assert str(report).startswith("PASSED")


def test_rounding_beside_an_exception_is_not_said_to_pass():
    def port(frequency):
        return {"SKIN": np.float32(503) * np.sqrt(np.float32(1.77e-8 / frequency))}

    assert "rounding passes" in str(compare.function("coax", port, skip_dc=True))
    report = compare.function("coax", port)
    assert (report.passed, report.verdict, "rounding passes" in str(report)) == (False, "differs", False)


@pytest.mark.parametrize(
    ("divisor", "slip", "passed"), [(1000, 1, True), (1, 1, True), (1000, 1.01, False), (50, 1, False)]
)
def test_a_port_may_take_its_densities_for_the_listings_grams(divisor, slip, passed):
    def port(rad1, rad2, rad3, rad4, rad5, rad6, cdens, tdens):
        cmass = 3.1416 * (rad2**2 - rad1**2 + rad4**2 - rad3**2 + rad6**2 - rad5**2) * 50 * cdens
        tmass = 3.1416 * (rad3**2 - rad2**2 + rad5**2 - rad4**2) * 50 * tdens
        return {"cmass": cmass, "tmass": tmass, "mass": slip * (cmass + tmass) / divisor}

    report = compare.function("coax", port)
    assert (report.passed, "undid the listing's division" in str(report)) == (passed, divisor == 1000)


def test_check_raises_with_the_diagnosis():
    report = compare.function("coax", lambda RAD1, DRAD, FREQ: trint(RAD1, DRAD, FREQ, constant=530))
    assert not report
    assert "SKIN" in report.suspects
    with pytest.raises(AssertionError, match=r"(?s)SKIN times 1\.0536.*Case \d+ is RAD1=0\.0"):
        report.check()


@pytest.mark.parametrize("kind", KINDS)
def test_every_step_under_the_listings_names(kind):
    report = compare.function(kind, getattr(own_port, kind), skip_dc=True)
    report.check()
    assert len(report.as_dict()["quantities"]) > 35


@pytest.mark.parametrize("kind", KINDS)
def test_the_twin_passes_with_every_input(kind):
    def port(radius, thickness, frequency, length, current, voltage, insulation, shield, CRES, TDIEL, TSINK):
        materials = nasa.Materials(resistivity=CRES, permittivity=TDIEL, sink_temperature_c=TSINK - 273)
        more = {"length": length, "current": current, "voltage": voltage, "insulation": insulation, "shield": shield}
        return getattr(nasa, kind)(radius, thickness, frequency, **more, materials=materials, engine="python")

    compare.function(kind, port).check()


@pytest.mark.parametrize("name", ["length", "current", "voltage", "insulation", "outer_thickness", "shield"])
def test_an_input_that_is_taken_and_ignored_is_caught(name):
    port = eval(f"lambda radius, thickness, frequency, {name}: nasa.coax(radius, thickness, frequency)")
    assert not compare.function("coax", port).passed


def test_the_cases_reach_each_branch():
    seen = []

    def port(radius, thickness, frequency, shield):
        seen.append(nasa.stranded(radius, thickness, frequency, shield=shield))
        return {"NI": seen[-1].inner_strands}

    compare.function("stranded", port).check()
    assert {(c.frequency == 0, c.shield == 0) for c in seen} == {(a, b) for a in (True, False) for b in (True, False)}
    assert max(c.thickness / c.skin_depth for c in seen) > 5
    assert {c.inner_strands for c in seen if 5e-3 < c.radius < 5.05e-3} == {62, 63}


def test_radii_may_stand_for_the_layers():
    def port(RAD1, RAD2, RAD3, RAD4, RAD6, FREQ):
        return {"RLOG": math.log(RAD3 / RAD2), "AREAS": 3.1416 * (RAD4**2 - RAD3**2), "FMAG": 2e-3 / RAD6}

    compare.function("parallel", port).check()


def test_the_listings_own_arguments():
    compare.function("coax", lambda RAD, FREQ: {"R5LOG": math.log(RAD[4] / RAD[3]), "RAD6": RAD[5]}).check()
    compare.function("parallel", lambda rad: {"RLOG": math.log(rad[2] / rad[1]), "FMAG": 2e-3 / rad[5]}).check()


def test_inputs_can_be_held():
    def port(radius, thickness, frequency):
        return trint(radius, thickness, frequency, length=100)

    assert "length = 100 m in place of 50 m" in str(compare.function("coax", port))
    compare.function("coax", port, length=100).check()
    compare.function("coax", trint, length=100, frequency=400).check()


def test_a_function_need_not_take_every_input():
    report = compare.function("coax", lambda radius, thickness: {"RDC": trint(radius, thickness, 0)["RDC"]})
    assert report.passed
    assert "takes no frequency" in str(report)


def test_a_short_number_from_a_function_is_not_taken_as_rounded():
    port = changed(lambda resistance, *_: round(resistance, 4))
    assert not compare.function("coax", port).passed
    assert compare.function("coax", port, rtol=0.01).passed


def test_an_exception_is_a_failing_case():
    def port(radius, thickness, frequency):
        return trint(radius, thickness, frequency) | {"SKIN": 503 * math.sqrt(1.77e-8 / frequency)}

    report = compare.function("coax", port)
    assert (report.passed, report.verdict) == (False, "differs")
    assert re.search(r"\(radius=0.015, thickness=0.0005, frequency=0\): ZeroDivisionError.*test_python.py", str(report))
    assert all(words in str(report) for words in ("Only the rows at 0 Hz fail", "RMAX is RDC", "skip_dc=True"))
    compare.function("coax", port, skip_dc=True).check()


def test_a_function_that_always_raises():
    with pytest.raises(AssertionError, match="KeyError"):
        compare.function("coax", lambda radius: {}[radius]).check()


@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf, (-1) ** 0.5])
def test_no_number_is_a_failure(value):
    report = compare.function("coax", changed(lambda resistance, r, t, f: value if t > 1e-3 else resistance))
    assert (report.passed, report.first_wrong_step) == (False, "RMAX")
    assert "no finite number" in str(report)


@pytest.mark.parametrize(
    ("is_wrong", "words"),
    [
        (lambda r, t, f: f == 0, "Only the rows at 0 Hz fail. There RMAX = RDC."),
        (lambda r, t, f: f > 0 and t > 503 * math.sqrt(1.77e-8 / f), "thicker than the skin depth fail. RMAX = RAC/"),
        (lambda r, t, f: r > 0.02, "whose radius is above 1"),
    ],
)
def test_says_what_the_failing_rows_share(is_wrong, words):
    assert words in str(compare.function("coax", changed(lambda value, *case: value * (1 + 0.1 * is_wrong(*case)))))


def test_rows_that_share_nothing():
    port = changed(lambda value, r, t, f: value * (1.1 if (r, f) in ((5e-3, 30e3), (30e-3, 10e3)) else 1))
    assert not re.search("Only the|Every row", str(compare.function("coax", port)))


def test_an_air_line():
    def port(f, a, b):
        return {"R": nbs.air_line(centre_diameter=a, bore_diameter=b, frequency=f, method="russell").resistance}

    assert "method='russell'" in str(compare.function("airline", port))
    compare.function("airline", port, method="russell").check()
    compare.function("airline", lambda frequency: nbs.air_line("14mm", frequency=frequency), size="14mm").check()


@pytest.mark.parametrize(
    ("port", "more", "message"),
    [
        (lambda radius, thicknes: {}, {}, "is it thickness"),
        (lambda radius_mm: {}, {}, "radius_mm is no input"),
        (lambda: {}, {}, "must take some input"),
        (lambda radius, /: {}, {}, "by keyword"),
        (lambda radius: 0.058, {}, "must return a mapping"),
        (lambda radius: {"ohms": 1}, {}, "nothing to compare"),
        (lambda radius: {"RMAX": "high"}, {}, "one number"),
        (lambda radius: {"RMAX": [1, 2]}, {}, "one number"),
        (lambda radius: {"RMAX": 1, "resistance": 1}, {}, "both resistance"),
        (42, {}, "must be a function"),
        (trint, {"lenght": 1}, "is it length"),
        (trint, {"length": -1}, "length is -1"),
        (trint, {"rtol": -1}, "rtol"),
    ],
)
def test_bad_functions(port, more, message):
    with pytest.raises(InputError, match=message):
        compare.function("coax", port, **more)


def test_an_unknown_kind():
    with pytest.raises(InputError, match="stranded"):
        compare.function("TRINT", trint)


COLUMNS = {"radius (mm)": [15, 15], "thickness": 0.5e-3, "FREQ": [0, 20e3], "PWRRES": [358.1, 580.0]}


def test_a_path_a_mapping_and_a_frame_give_one_report(run):
    columns = COLUMNS | {"PWRRES": [358.1, 581.0]}
    pd.DataFrame(columns).to_csv("t.csv", index=False)
    from_file = compare.table("coax", Path("t.csv"))
    assert f"{from_file}\n" == run("compare coax t.csv", status=1).out
    for source in (columns, pd.DataFrame(columns)):
        found = compare.table("coax", source).as_dict()
        assert found["quantities"][0]["line"] == 2  # the second row, which is the file's third line
        found["quantities"][0]["line"] = 3
        assert found == from_file.as_dict()
    assert compare.table("coax", COLUMNS).passed


def test_a_frame_of_the_twins_results():
    frame = nasa.stranded([5e-3, 9e-3, 30e-3], 0.2e-3, [0, 1e4, 2e4], engine="python").to_frame()
    report = compare.table("stranded", frame)
    assert (report.verdict, len(report.as_dict()["quantities"]) > 25) == ("agrees", True)


def test_none_is_an_empty_cell():
    assert compare.table("coax", COLUMNS | {"PWRRES": [None, 580.0]}).passed


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (COLUMNS | {"PWRRES": [1, 2, 3]}, "PWRRES has 3"),
        (COLUMNS | {"PWRRES": np.ones((2, 2))}, "2 by 2"),
        (COLUMNS | {"radius (mm)": [15, -1]}, "row 2: radius is -0.001"),
        ([1, 2], "a mapping of columns"),
        ({}, "a mapping of columns"),
        ("absent.csv", "cannot read"),
    ],
)
def test_bad_tables(source, message):
    with pytest.raises(InputError, match=message):
        compare.table("coax", source)
