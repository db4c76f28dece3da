"""compare on a port written from the manual alone: as it is, with a bug planted, and with each usual cause."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from planted import INTERMEDIATES, KINDS, MAIN, SOURCE, bug, cases, steps, work, write

from support import close
from telegrapher import compare, nasa, nbs

TRUE_PI = ("3.1416", repr(math.pi))
SIX_DIGITS = "{:.5e}"


@pytest.fixture
def port(run):
    """Write the port's table, with some of its text replaced, and compare it."""

    def compared(kind, *changes, columns=None, form="{!r}", values=None, given=None, status=1):
        source = SOURCE
        for old, new in changes:
            assert old in source
            source = source.replace(old, new)
        write("t.csv", kind, values or work(kind, source, given), columns or steps(kind), form, given)
        outcome = run(f"compare {kind} t.csv --json", status)
        assert "not compared" not in outcome.err
        return outcome.json

    return compared


@pytest.mark.parametrize("kind", KINDS)
def test_a_right_port_passes_with_every_step_that_is_explained(port, kind):
    explained = [step.symbol for step in getattr(nasa, kind)(15e-3, 0.5e-3, 20e3).explain().steps]
    assert steps(kind) == explained
    found = port(kind, status=0)
    assert len(found["quantities"]) == len(explained) + 2  # Two are complex.
    assert (found["first_wrong_step"], found["diagnosis"]) == (None, "")


@pytest.mark.filterwarnings("ignore::telegrapher.ValidityWarning")
def test_a_right_port_may_lose_what_the_listings_formulas_lose(port):
    thin = cases("coax") | {"DRAD": np.geomspace(2e-6, 2e-5, 18)}
    port("coax", given=thin, columns=["DCIND", "DINDI", "DINDO"], status=0)


@pytest.mark.parametrize(
    ("kind", "step"), [(kind, step) for at, kind in enumerate(KINDS) for step in steps(kind)[at + 1 :: 9]]
)
def test_a_planted_bug_is_named_from_the_intermediates(port, kind, step):
    found = port(kind, values=bug(kind, step), form=SIX_DIGITS)
    assert (found["first_wrong_step"], found["causes"]) == (step, [])
    assert set(found["suspects"]) <= {step}  # None where six digits cannot carry the value: ER2R1 = 0.9999999.


@pytest.mark.parametrize(("kind", "step"), [("coax", "AREAO"), ("coax", "RLOG"), ("parallel", "DCOSH")])
def test_a_hidden_step_is_found_from_the_results(port, kind, step):
    found = port(kind, values=bug(kind, step), columns=[name for name in steps(kind) if name not in INTERMEDIATES])
    assert step in found["suspects"]
    assert len(found["suspects"]) <= 2  # A coax's two areas enter every result alike.


def test_the_only_suspect_is_the_first_wrong_step(port):
    found = port("coax", ("503", "530"), columns=MAIN, form=SIX_DIGITS)
    assert found["first_wrong_step"] == "SKIN"
    factor = re.search(r"SKIN times ([\d.]+\d)", found["diagnosis"])[1]
    close(float(factor), 530 / 503, rtol=1e-5)  # The file has six digits.


def test_steps_that_cannot_be_told_apart_are_all_named(port):
    found = port("parallel", ("TMASS = 2 *", "TMASS ="), columns=MAIN)
    assert (found["first_wrong_step"], found["suspects"]) == ("TMASS", ["AREAD", "TMASS"])
    assert "add a column for AREAD" in found["diagnosis"]
    assert "dielectric_density = 1100" in found["diagnosis"]


def test_two_bugs_are_not_passed_off_as_one(port):
    found = port("coax", ("503", "530"), ("VMAX = TSTRNG * RAD2", "VMAX = TSTRNG * RAD3"))
    assert (found["first_wrong_step"], found["suspects"], found["explained"]) == ("SKIN", [], False)
    assert "do not lead to your VMAX either" in found["diagnosis"]
    assert "resistance" in found["inherited"]


def test_says_when_nothing_explains_the_pattern(port):
    noise = np.random.default_rng(1).normal(1, 0.01, (len(MAIN), 18))
    values = {name: work("coax")[name] * factor for name, factor in zip(MAIN, noise, strict=True)}
    found = port("coax", values=values, columns=MAIN)
    assert (found["explained"], found["causes"], found["suspects"]) == (False, [], [])
    assert "no single wrong step" in found["diagnosis"]


@pytest.mark.parametrize(
    ("kind", "changes", "causes", "first"),
    [
        ("coax", [TRUE_PI], {"true_pi"}, "AREAI"),
        ("stranded", [("floor(", "(")], {"untruncated_strands"}, "NI"),
        ("stranded", [("floor(", "("), TRUE_PI], {"untruncated_strands", "true_pi"}, "NI"),
        ("stranded", [("floor(", "floor(0.5 + ")], {"nearest_strands"}, "NI"),
        ("stranded", [("floor(", "1 + floor(")], {"strands_rounded_up"}, "NI"),
        ("coax", [("503", "503.2921210448704")], {"true_skin_depth"}, "SKIN"),
        ("coax", [("273", "273.15")], {"true_ice_point"}, "TRADK"),
        ("coax", [("5.67e-8", "5.670374419e-8")], {"true_stefan"}, "TRADK"),
        ("coax", [("55.56e-12", "55.632503e-12")], {"true_epsilon0"}, "CAP"),
        ("parallel", [("27.78e-12", "27.78e-12 * TDIEL")], {"text_permittivity"}, "CAP"),
        ("parallel", [("k + 0.5", "k")], {"strip_starts"}, "SFX2"),
        ("parallel", [("k + 0.5", "k + 1")], {"strip_ends"}, "SFX2"),
        ("coax", [("range(50)", "range(51)")], {"extra_strip"}, "SFX2_INNER"),
        ("coax", [("range(50)", "range(-1, 50)")], {"extra_strip"}, "SFX2_INNER"),
        ("stranded", [("range(50)", "range(49)")], {"missing_strip"}, "SFX2_INNER"),
        ("coax", [("middles(RAD3, RAD4)", "middles(RAD3, RAD4)[1:]")], {"missing_strip"}, "SFX2_OUTER"),
        ("coax", [("range(50)", "range(1, 51)")], {"shifted_strips"}, "SFX2_INNER"),
        ("coax", [("floor, log,", "floor, log10 as log,")], {"base_ten_logarithm"}, "RLOG"),
    ],
)
def test_the_usual_causes(port, kind, changes, causes, first):
    found = port(kind, *changes, columns=MAIN, form=SIX_DIGITS)
    assert (set(found["causes"]), found["first_wrong_step"], found["explained"]) == (causes, first, True)


def test_a_cause_that_is_near_but_does_not_match_is_not_named(port):
    assert port("coax", ("3.1416", "3.14159"), columns=MAIN)["causes"] == []


def test_a_bug_is_found_behind_a_usual_cause(port):
    found = port("coax", TRUE_PI, ("55.56e-12", "55.65e-12"), columns=MAIN)
    assert (found["causes"], found["suspects"]) == (["true_pi"], ["CAP"])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("columns", "status"), [(None, 1), (MAIN, 0)])  # Single-precision radii spoil DINDI.
def test_single_precision(port, kind, columns, status):
    found = port(kind, values=work(kind, given=cases(kind, np.float32)), columns=columns, form="{:.8e}", status=status)
    assert (found["causes"], found["first_wrong_step"]) == (["single_precision"], None)


def test_the_listings_own_single_precision(port):
    given = cases("coax")
    cable = nasa.coax(given["RAD1"], given["DRAD"], given["FREQ"], shield=given["SHIELD"], engine="legacy-single")
    found = port("coax", values={"RMAX": cable.resistance, "CAP": cable.capacitance}, columns=["RMAX", "CAP"], status=0)
    assert "the listing's mix of single and double" in found["diagnosis"]


@pytest.mark.parametrize("form", ["{!r}", SIX_DIGITS])
def test_a_bug_as_small_as_single_precision_is_not_taken_for_it(port, form):
    found = port("coax", ("55.56e-12", "55.5603e-12"), columns=MAIN, form=form)
    assert (found["causes"], found["first_wrong_step"]) == ([], "CAP")


def test_a_long_table_is_diagnosed_from_a_sample_that_has_its_one_bad_row(port):
    given = {name: np.resize(value, 2000) for name, value in cases("coax").items()}
    values = work("coax", given=given)
    values["CAP"][1234] *= 1.01
    found = port("coax", values=values, given=given, columns=MAIN)
    assert found["first_wrong_step"] == "CAP"
    assert "of your 2,000 rows" in found["diagnosis"]


def test_a_column_that_later_steps_did_not_use(run):
    Path("t.csv").write_text(
        "radius,thickness,frequency,AREAI,AREAO,RLOG,RDC\n0.015,0.0005,20000,4.79094e-05,1.02102e-04,0.0317487,0.035808"
    )
    out = run("compare coax t.csv", status=1).out
    assert all(words in out for words in ("The first wrong step is AREAO", "times 2", "would have spoilt RDC"))
    assert "no single wrong step" not in out


def test_a_bug_at_dc(run):
    cable = nasa.coax([5e-3, 15e-3, 30e-3], 0.5e-3, 0)
    dindi = 1.1 * cable.inner_inductance
    rows = np.column_stack([cable.radius, cable.inductance + dindi - cable.inner_inductance, dindi, cable.resistance])
    np.savetxt("t.csv", rows, delimiter=",", header="radius,AINDCT,DINDI,RMAX")
    found = run("compare coax t.csv --thickness 0.5mm --frequency 0 --json", status=1).json
    assert (found["first_wrong_step"], found["inherited"]) == ("DINDI", ["inductance"])


def air_table(line, **columns):
    np.savetxt(
        "t.csv", np.column_stack([line.frequency, *columns.values()]), delimiter=",", header=f"f,{','.join(columns)}"
    )


@pytest.mark.parametrize("method", ["stratton", "russell"])
def test_an_air_lines_steps(run, method):
    line = nbs.air_line("7mm", frequency=[1e8, 1e9, 5e9], method=method)
    r, omega = 1.1 * line.resistance, 2 * np.pi * line.frequency
    z0 = np.sqrt((r + 1j * omega * line.inductance) / (1j * omega * line.capacitance))
    air_table(line, L=line.inductance, C=line.capacitance, Z=abs(z0), θ=np.angle(z0))
    found = run(f"compare airline t.csv --size 7mm --method {method} --json", status=1).json
    assert found["first_wrong_step"] == "R"


@pytest.mark.parametrize(
    ("change", "cause"), [({"method": "russell"}, "russell_method"), ({"permittivity": 1}, "vacuum")]
)
def test_an_air_lines_usual_causes(run, change, cause):
    line = nbs.air_line("7mm", frequency=[1e8, 1e9, 5e9], **change)
    air_table(line, R=line.resistance, C=line.capacitance)
    assert run("compare airline t.csv --size 7mm --json", status=1).json["causes"] == [cause]
    ((flag, value),) = change.items()
    run(f"compare airline t.csv --size 7mm --{flag} {value}")


def test_a_mistyped_input_is_measured_from_six_digits():
    radius, wall, frequency = np.meshgrid([5e-3, 10e-3, 20e-3, 30e-3], [0.2e-3, 0.5e-3], [0, 10e3, 30e3])
    cable = nasa.coax(radius, wall, frequency, materials=nasa.Materials(resistivity=1.7701e-8))
    names = "radius", "thickness", "frequency", "dc_resistance", "resistance", "power_loss"
    found = compare.table("coax", {name: [f"{x:g}" for x in getattr(cable, name).flat] for name in names}).as_dict()
    assert (found["explained"], "resistivity = 1.7701e-08" in found["diagnosis"]) == (True, True)
    assert "no single wrong step" not in found["diagnosis"]


def test_a_mistyped_pi_is_measured(port):
    found = port("coax", ("3.1416", "3.1415"), form="{:.7e}")
    assert (found["explained"], "PI = 3.1415 " in found["diagnosis"]) == (True, True)


def test_one_count_that_is_rounded_wrongly_is_not_blamed_on_all_of_them(port):
    """Rounding every count to the nearest would explain AINDCT, which depends only on NO, but not CMASS."""
    given = cases("stranded") | {"RAD1": np.linspace(5.07e-3, 29e-3, 18), "FREQ": np.full(18, 20e3)}
    found = port("stranded", ("NO = floor(", "NO = floor(0.5 + "), columns=["CMASS", "AINDCT"], given=given)
    assert ("NO" in found["suspects"], found["causes"]) == (True, [])


def test_a_bug_is_found_though_it_makes_a_later_result_nan():
    def negative_inductance(radius, thickness, frequency):
        cable = nasa.parallel(radius, thickness, frequency)
        return {"AINDCT": -cable.inductance, "Z0": math.nan}

    assert "AINDCT" in compare.function("parallel", negative_inductance, skip_dc=True).suspects
