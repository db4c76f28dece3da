"""Made-up sweeps in the layouts of real instruments and simulators.

Unless a test says otherwise, the line is 5 m of 50 Ω with a velocity factor of 0.66 and 0.484 dB at 100 MHz.
"""

import csv
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import skrf
from PIL import Image

from support import close, measurement

LIGHT = 299_792_458
PRINTED = 2e-3  # three digits


@pytest.fixture(autouse=True)
def sweeps(tmp_path):
    shutil.copytree(Path(__file__).parent / "sweeps", tmp_path, dirs_exist_ok=True)


def pair(name):
    return " ".join(f"{name}-{end}.{'csv' if name == 'rx' else 's1p'}" for end in ("open", "short"))


@pytest.mark.parametrize("group", ["measure", "rings"])
@pytest.mark.parametrize(("name", "ohms"), [("portz", 75), ("nine", 50), ("repeat", 50), ("rx", 50)])
def test_layouts_of_five_metres(run, group, name, ohms):
    outcome = run(
        f"{group} open-short {pair(name)} --length 5m --json" + (" --frequency-unit MHz" if name == "rx" else "")
    )
    found = outcome.json
    close(found["frequency"], np.arange(1, 101) * 1e6, 0)
    close([z["real"] for z in found["z0"]], ohms, PRINTED)
    close(found["delay"], 5 / (0.66 * LIGHT), PRINTED)
    close(found["matched_loss_db"][-1], 0.484, PRINTED)
    assert outcome.err == ""


@pytest.mark.parametrize("name", ["admittance", "terse"])
def test_ten_metres_of_rg_213(run, name):
    found = run(f"measure open-short {pair(name)} --length 10m --fit --json").json
    close([z["real"] for z in found["z0"]], 50.1, PRINTED)
    fitted = [found["fit"][key] for key in ("k0", "k1", "k2", "impedance", "velocity_factor")]
    close(fitted, [0.256179, 0.154587, 0.003135, 50, 0.66], 1e-4)  # k0 hardly shows at 50 MHz


def test_an_aliased_delay(run):
    alone = run(f"measure open-short {pair('alias')}")
    assert "known only up to steps of 50 ns" in alone.err
    assert alone.err.count("Warning") == 1
    for advice in ("--length 15m", "--delay 70ns"):
        found = run(f"measure open-short {pair('alias')} {advice} --json").json
        close(found["delay"], 15 / (0.66 * LIGHT), 1e-6)  # The files have eight digits.
        assert "delay_step" not in found
    assert "too coarse" in run(f"measure open-short {pair('alias')} --length 100m", status=2).err


def test_a_fine_sweep_states_its_step_without_a_warning(run):
    outcome = run(f"measure open-short {pair('nine')} --json")
    close(outcome.json["delay_step"], 500e-9, 1e-12)
    assert outcome.err == ""


def test_half_a_metre_behind_a_fixture(run):
    outcome = run(f"measure open-short {pair('fixture')} --length 0.5m --json")
    z0, marked = np.array([z["real"] for z in outcome.json["z0"]]), np.array(outcome.json["unreliable"])
    close([np.median(z0), z0.max()], [50.6, 125], PRINTED)
    assert marked[[z0.argmin(), z0.argmax()]].all()
    close(z0[~marked], 50, 0.2)  # 3 nH is 14 Ω at the top of the sweep
    assert (~marked).sum() > z0.size / 3
    assert outcome.err == ""
    assert f"{marked.sum()} of 91" in run(f"measure open-short {pair('fixture')}").out


def test_the_wrong_files(run):
    for files, which in (("ok-open.s1p ok-load.s1p", "second"), ("ok-load.s1p nine-short.s1p", "first")):
        error = run(f"measure open-short {files}", status=2).err
        assert f"the {which} sweep" in error
        assert "looks like a matched load" in error
    swapped = run("measure open-short nine-short.s1p nine-open.s1p --length 5m").err
    assert "swapped" in swapped
    assert swapped.count("Warning") == 1
    for one_port in ("ok-open.s1p", "nine-open.s1p"):
        assert "use measure open-short" in run(f"measure through {one_port}", status=2).err


@pytest.mark.parametrize("name", ["through.s2p", "s21-db.csv"])
def test_through_files(run, name):
    close(run(f"measure through {name} --length 5m --json").json["attenuation_db"][-1], 0.0969, PRINTED)


def test_through_has_the_fields_of_open_short(run):
    ends = run(f"measure open-short {pair('nine')} --length 5m --json").json
    assert list(run("measure through through.s2p --length 5m --json").json) == list(ends)


def test_the_csv_has_r_l_g_and_c(run):
    run(f"measure open-short {pair('nine')} --length 5m --csv out.csv")
    last = list(csv.DictReader(Path("out.csv").read_text().splitlines()))[-1]
    names = "resistance (ohm/m)", "inductance (H/m)", "conductance (S/m)", "capacitance (F/m)"
    alpha, speed = 0.0969 * np.log(10) / 20, 0.66 * LIGHT  # With a real Z0, R and G share the loss equally.
    close([float(last[name]) for name in names], [50 * alpha, 50 / speed, alpha / 50, 1 / (50 * speed)], PRINTED)


def test_a_workbook(run):
    book = openpyxl.Workbook()
    for name, decibels in (("old", -3.0), ("new", -1.0)):
        sheet = book.create_sheet(name)
        for row in (["f (MHz)", "S21 (dB)"], [1, decibels], [4, 2 * decibels]):
            sheet.append(row)
    book.save("both.xlsx")
    close(run("measure through both.xlsx --sheet new --json").json["matched_loss_db"], [1, 2], 1e-12)


def test_a_plot_with_both_models(run):
    outcome = run(f"measure open-short {pair('terse')} --length 10m --fit --cable RG-213 --plot z.png --quantity z0")
    assert "[comparison]" in outcome.out
    with Image.open("z.png") as image:
        assert image.width > 1000


def test_the_printed_options_give_the_fitted_line(run):
    printed = run(f"measure open-short {pair('terse')} --length 10m --fit").out.splitlines()[-1]
    use = "--frequency 70MHz --length 20m --load 100 --json"
    ours = run(f"measure line {pair('terse')} --measured-length 10m {use}").json["termination"]
    for cable in (printed, "--cable RG-213 --model k"):
        close(
            ours["total_loss_db"], run(f"datasheet {cable} {use}").json["termination"]["total_loss_db"], 1e-5
        )  # six digits


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("through through.s2p --fit", "--fit needs --length"),
        ("through through.s2p --quantity z0", "without --plot"),
        ("through through.s2p --impedance 50", "without --fit"),
        ("through through.s2p --plot x.png --quantity inductance", "needs --length"),
        ("through through.s2p --sheet 1", "only a table takes --sheet"),
        ("through through.s2p --csv through.s2p", "would write over the input"),
        ("through s21-db.csv --csv ./s21-db.csv", "would write over the input"),
        ("through s21-db.csv --delay 1ns", "has no use"),
        ("through s21-db.csv --plot x.png --quantity z0", "the loss alone"),
        ("through s21-db.csv --length 5m --fit", "--impedance and --velocity-factor"),
        ("through through.s2p --length 1m --plot x.gif --csv x.csv", "must end in"),
        ("through through.s2p --length 10m --fit", "check the length"),
        ("remove ok-load.s1p --length 5m --out x.s1p", "describe the feedline"),
        ("remove ok-load.s1p --cable RG-213 --length 5m --out ok-load.s1p", "would write over the input"),
        ("remove ok-load.s1p --cable RG-213 --length 5m --out x.txt --csv x.csv", "must end in .s1p"),
        ("remove ok-load.s1p --cable RG-213 --length 5m --out x.s1p --plot x.gif", "must end in"),
        ("line nine-open.s1p nine-short.s1p --measured-length 5m --frequency 1MHz --column 2", "--column cannot"),
    ],
)
def test_bad_requests_write_nothing(run, line, message):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert message in run(f"measure {line}", status=2).err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize(
    "cable",
    [
        "--cable RG-213 --model k",
        "--k0 0.256179 --k1 0.154587 --k2 0.003135 --impedance 50 --velocity-factor 0.66",
    ],
)
def test_removing_the_cable_from_its_own_short(run, cable):
    run(f"measure remove admittance-short.s1p {cable} --length 10m --out end.s1p")
    close(skrf.Network("end.s1p").s[:, 0, 0], -1, 1e-9)  # The file has twelve digits.


def test_removing_a_cable_that_a_table_describes(run):
    Path("loss.csv").write_text("f,dB/m\n" + "".join(f"{f},{0.01 * f**0.5}\n" for f in (1, 3, 10, 30, 100)))
    table = "--table loss.csv --frequency-unit MHz --impedance 50 --velocity-factor 0.66 --model witt"
    found = run(f"measure remove ok-load.s1p {table} --length 5m --json").json
    close(found["matched_loss_db"][-1], 0.5, 1e-9)  # Witt's model is exact for a square root.


@pytest.mark.parametrize("quantity", ["swr", "load", "smith"])
def test_the_plots_of_remove(run, quantity):
    cable = "--attenuation 0.09dB/m --reference-frequency 100MHz --impedance 50 --velocity-factor 0.66 --length 5m"
    run(f"measure remove rx-open.csv --frequency-unit MHz {cable} --plot x.svg --quantity {quantity}")
    assert "rx-open.csv, less 5 m" in Path("x.svg").read_text()


def test_ten_real_metres(run):
    outcome = run(f"measure through {measurement('cable-10m/cable.s2p')} --length 10m --fit --json")
    found = outcome.json
    loss = np.interp([10e6, 100e6, 500e6], found["frequency"], found["matched_loss_db"])
    s21, s12 = [0.3315, 1.0658, 2.4355], [0.3435, 1.0779, 2.4433]  # the file's own, in dB
    close(loss, np.mean([s21, s12], axis=0), PRINTED)  # They hold a little mismatch loss too.
    close(found["fit"]["velocity_factor"], 0.843, PRINTED)  # from the slope of the phase
    assert found["fit"]["rms_loss_error"] < 0.02
    assert outcome.err == ""


def test_an_export_says_once_that_the_dc_was_not_measured(run):
    told = run("measure line through.s2p --measured-length 5m --frequency 50MHz --length 5m --spice a.cir").err
    assert told.count("dc resistance") == 1
