import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from telegrapher import nasa, nbs

# Table II, as someone would type it
TABLE_II = "Radius (mm),THICKNESS [mm],Frequency [kHz],power_loss,inductance (µH),RMAX,Temperature (°F)\n"
TABLE_II += "15,0.5,20,580.0,0.478,0.0580,101.5\n"
RADII = np.array([5, 10, 20, 30]) * 1e-3
CABLE = nasa.coax(RADII, 0.5e-3, 20e3)
FLAGS = "--thickness 0.5mm --frequency 20kHz"


def table(form="{:.6g}", **columns):
    rows = zip(*({"radius": RADII} | columns).values(), strict=True)
    Path("t.csv").write_text(
        "\n".join([",".join({"radius": 0} | columns), *(",".join(map(form.format, row)) for row in rows)])
    )


@pytest.mark.parametrize("routine", ["coax", "stranded", "parallel", "airline"])
def test_a_template_passes_and_is_never_overwritten(run, routine):
    run(f"compare {routine} t.csv --template")
    assert len(run(f"compare {routine} t.csv --json --rtol 0").json["quantities"]) > 15
    assert "exists" in run(f"compare {routine} t.csv --template", status=2).err


def test_a_template_at_dc(run):
    run("compare parallel t.csv --template --frequency 0 --length 10")
    assert run("compare parallel t.csv --json").json["passed"]


def test_the_files_own_digits_set_the_limit(run):
    Path("t.csv").write_text(TABLE_II)
    assert len(run("compare coax t.csv --json").json["quantities"]) == 4
    run("compare coax t.csv --rtol 1e-6", status=1)
    Path("t.csv").write_text(TABLE_II.replace("580.0", "580.1"))
    run("compare coax t.csv", status=1)
    run("compare coax t.csv --rtol 0.1%")


def test_names_the_worst_row(run):
    table(resistance=CABLE.resistance * [1, 1, 1.001, 1], capacitance=CABLE.capacitance)
    wrong, right = run(f"compare coax t.csv {FLAGS} --json --plot r.svg", status=1).json["quantities"]
    assert (wrong["line"], wrong["failed"], right["failed"]) == (4, 1, 0)
    assert wrong["worst"] == pytest.approx(1e-3, rel=0.01)  # six digits of the value are three of the difference
    assert wrong["typical"] < 5e-6
    assert Path("r.svg").stat().st_size


def test_a_short_number_among_long_ones_is_not_let_off(run):
    table("{!s}", resistance=[*CABLE.resistance[:3], round(CABLE.resistance[3], 2)])
    run(f"compare coax t.csv {FLAGS}", status=1)


def test_rounded_inputs_are_allowed_for(run):
    radii = np.geomspace(5e-3, 30e-3, 40)
    table("{:.4e}", radius=radii, capacitance=nasa.coax(radii, 0.5e-3, 20e3).capacitance)
    assert "agrees only if radius were rounded" in run(f"compare coax t.csv {FLAGS}").out


@pytest.mark.parametrize(
    ("factor", "words"), [(1e6, "metric prefix"), (1 / 50, "whole 50 m"), (1.37, "constant factor, 1.37")]
)
def test_points_out_a_constant_factor(run, factor, words):
    table(inductance=CABLE.inductance * factor)
    assert words in run(f"compare coax t.csv {FLAGS}", status=1).out


def test_points_out_inputs_with_no_unit(run):
    table(radius=RADII * 1e3, resistance=CABLE.resistance)
    assert "no unit in the header, radius" in run(f"compare coax t.csv {FLAGS}", status=1).out


def test_zeros_and_infinities_do_not_pass(run):
    for values in ([0] * 4, [np.inf] * 4):
        table(capacitance=values)
        run(f"compare coax t.csv {FLAGS}", status=1)


def test_an_air_line_read_from_the_graphs(run):
    Path("t.csv").write_text(
        "size;frequency (GHz);resistance (mΩ/in);impedance_angle (mrad)\n7mm;1;31,47;\n7 mm;1;;-0,590\n"
    )
    assert [each["compared"] for each in run("compare airline t.csv --json").json["quantities"]] == [1, 1]
    run("compare airline t.csv --method russell", status=1)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("radius\n0.01\n", "nothing to compare"),
        ("radius,resistance\n0.01,\n", "nothing to compare"),
        ("radius,ohms\n0.01,1\n", "nothing to compare"),
        ("0.01,0.05\n", "nothing to compare"),
        ("length,resistance\n1,1\n", "no column named radius"),
        ("radius,lenght,resistance\n1,1,1\n", "is it length"),
        ("radius,frequency,resistance\n1,1,1\n", "both a column"),
        ("radius,resistance,RMAX\n1,1,1\n", "are both resistance"),
        ("radius (kHz),resistance\n1,1\n", "line 1, 'radius (kHz)': unknown unit"),
        ("radius,resistance\n1,1\n\n-1,1\n", "t.csv, line 4: radius is -1: it must be above zero"),
        ("radius,resistance\n1,1\nNaN,2\n", "line 3: radius is 'NaN'"),
    ],
)
def test_bad_files(run, content, message):
    Path("t.csv").write_text(content)
    assert message in run(f"compare coax t.csv {FLAGS}", status=2).err


def test_says_how_the_table_was_read(run):
    Path("t.csv").write_text("radius (mm),CMASS\n15,44334\n")
    outcome = run(f"compare coax t.csv {FLAGS} --json")
    assert "column 2 'CMASS' as copper_mass in g" in outcome.read_as
    assert [each["unit"] for each in outcome.json["read_as"][0]["columns"]] == ["mm", "g"]


@pytest.mark.parametrize("header", ["", "r,R (mohm)\n", "length,radius\n"])
def test_the_user_can_say_what_the_columns_are(run, header):
    Path("t.csv").write_text(f"{header}15,58.0\n15,59.0\n")
    told = f"compare coax t.csv {FLAGS} --read radius=1:mm --read RMAX=2:mohm"
    run(told, status=1)
    run(f"{told} --lines {1 + bool(header)}:{1 + bool(header)}")


def test_a_files_name_stays_text_in_the_plot(run):
    table(resistance=CABLE.resistance)
    Path("t.csv").rename(r"$\bad{$ <b>.csv")
    run(rf"compare coax '$\bad{{$ <b>.csv' {FLAGS} --plot r.svg")
    assert r"$\bad{$ &lt;b&gt;.csv" in Path("r.svg").read_text()


def test_nominal_inputs_do_not_widen_the_limit(run):
    ours = nbs.air_line("7mm", frequency=1e10, permittivity=1.0004).impedance_deviation
    Path("t.csv").write_text(f"permittivity,impedance_deviation\n1.0004,{1.02 * ours:.12g}\n")
    run("compare airline t.csv --size 7mm --frequency 10GHz", status=1)


def test_an_empty_column_is_named(run):
    Path("t.csv").write_text("RAD(1),RMAX,power_loss\n0.015,0.0580,\n")
    assert "with no values: power_loss" in run(f"compare coax t.csv {FLAGS}").out


@pytest.mark.parametrize("routine", ["coax", "stranded", "parallel"])
@pytest.mark.parametrize("flags", ["", "--frequency 0 --shield 0.1mm"])
def test_a_template_with_intermediates(run, routine, flags):
    run(f"compare {routine} t.csv --template --intermediates {flags}")
    outcome = run(f"compare {routine} t.csv --json --rtol 0")
    assert {"AREAI", "RLOG", "DINDI", "resistance"} <= {each["name"] for each in outcome.json["quantities"]}
    assert ("ER2R1" not in {each["name"] for each in outcome.json["quantities"] if each["compared"]}) == bool(
        flags
    )  # At 0 Hz that step is not taken.


@pytest.mark.parametrize(
    "flags", ["--intermediates", "--template --sheet 1", "--template --plot p.png", "--template --rtol 1%"]
)
def test_flags_that_do_not_go_together(run, flags):
    assert "cannot be used" in run(f"compare coax t.csv {flags}", status=2).err


def test_a_flag_with_no_effect_is_named(run):
    table(resistance=CABLE.resistance)
    told = run(f"compare coax t.csv {FLAGS} --emissivity 1 --length 50 --shield 0").err
    assert re.findall(r"(--\S+) has no effect", told) == ["--emissivity", "--shield"]
    told = run("compare airline a.csv --template --size 7mm --centre-diameter 3mm --bore-diameter 7mm").err
    assert "--size has no effect" in told


def test_a_tolerance_that_was_meant_in_percent(run):
    table(power_loss=1.3 * CABLE.power_loss)
    assert "write --rtol 5%" in run(f"compare coax t.csv {FLAGS} --rtol 5").err
    assert run(f"compare coax t.csv {FLAGS} --rtol 5%", status=1).err == ""
    assert run(f"compare coax t.csv {FLAGS} --rtol 500%").err == ""


def test_the_plot_never_replaces_the_table(run):
    table(resistance=CABLE.resistance)
    before = Path("t.csv").read_text()
    Path("link.svg").symlink_to("t.csv")
    assert "would write over" in run(f"compare coax t.csv {FLAGS} --plot link.svg", status=2).err
    assert "exists" in run("compare coax link.svg --template", status=2).err
    assert Path("t.csv").read_text() == before


def test_sheets_and_formulas(run):
    book = openpyxl.Workbook()
    for sheet, resistance in ((book.active, 0.0580), (book.create_sheet("unsaved"), "=0.0580")):
        for row in (["radius", "resistance"], [0.015, 0.0580], [0.015, resistance]):
            sheet.append(row)
    book.save("t.xlsx")
    assert "unsaved" in run(f"compare coax t.xlsx {FLAGS}").err
    assert "no saved value" in run(f"compare coax t.xlsx {FLAGS} --sheet unsaved", status=2).err


def test_a_column_of_words_is_named(run):
    Path("t.csv").write_text("frequency,a note,R (ohm/m),size\n1e9,first try,1.239,7\n")
    assert "'a note' is not a known quantity" in run("compare airline t.csv").err


def test_any_size_in_a_column(run):
    ours = float(nbs.air_line("3.5mm", frequency=1e9).resistance)
    Path("t.csv").write_text(f"size,frequency,resistance\n3.5mm,1e9,{ours:.4}\n7mm,1e9,1.239\n")
    run("compare airline t.csv")


def test_the_listings_radii_are_inputs_unless_their_layers_are_given(run):
    ours = float(nasa.coax(0.01, 1e-3, 2e4, insulation=2e-3, outer_thickness=3e-3, outer_insulation=1e-3).total_mass)
    header = "RAD(1) (mm),RAD(2) (mm),RAD3 (mm),RAD4 (mm),RAD5 (mm),RAD6 (mm),FREQ,TSINK,total_mass"
    Path("t.csv").write_text(f"{header}\n10,11,13,16,17,17,2e4,273,{ours}\n")
    assert len(run("compare coax t.csv --json").json["quantities"]) == 1
    assert run("compare coax t.csv --outer-thickness 2mm --json", status=1).json["first_wrong_step"] == "RAD4"


@pytest.mark.parametrize("form", ["({:.6e}{:+.6e}j)", "{:.6e}{:+.6e}i", '"({:.6e},{:.6e})"'])
def test_a_complex_step_in_one_column(run, form):
    for factor, status in ((1, 0), (-1, 1)):
        cells = (form.format(value.real, factor * value.imag) for value in CABLE.complex_inductance)
        Path("t.csv").write_text("radius,CIND\n" + "".join(map("{},{}\n".format, RADII, cells)))
        assert len(run(f"compare coax t.csv {FLAGS} --json", status).json["quantities"]) == 2


def test_strands_of_a_shield_that_is_not_there(run):
    Path("t.csv").write_text("radius,NS\n0.005,87\n0.005,0\n")  # 2·3.1416·7 mm/0.5 mm is 87.96
    run(f"compare stranded t.csv {FLAGS}")


def test_a_real_column_is_not_taken_for_a_complex_one(run):
    Path("t.csv").write_text("frequency,resistance,z0\n1e9,1.239,50.03\n")
    assert "name it z0_real" in run("compare airline t.csv --size 7mm", status=1).out
