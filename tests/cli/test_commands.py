import csv
from pathlib import Path

import numpy as np
import pytest

from support import COPPER, FOOT, ROUNDING, close
from telegrapher import Layer, exact

CASE = "--radius 15mm --thickness 0.5mm --frequency 20kHz"
COAX = "--inner copper:0.5mm --outer copper:1.6mm:1.8mm"
DESIGN = "nasa design --power 100kW --voltage 500V --frequency 20kHz"


def test_version(run):
    assert all(word in run("--version").out for word in ("engine: fortran", "gfortran", "-ffp-contract=off"))


def test_nasa(run, engine):
    found = run(f"nasa coax {CASE} --json --exact --engine {engine}").json
    assert (round(found["power_loss"], 1), round(found["exact"]["resistance"], 4), found["radius"]) == (
        580.0,
        0.0396,
        0.015,
    )
    assert "+46.5 %" in run(f"nasa coax {CASE} --exact").out
    assert "round strands" in run(f"nasa stranded {CASE} --exact").out
    assert "0.06061 N/M" in run(f"nasa parallel {CASE} --printout").out  # 2e-7·100²/0.033
    assert "RMAX in the listing" in run(f"nasa coax {CASE} --explain").out


def test_json_holds_no_infinity(run):
    found = run("nasa coax --radius 15mm --thickness 0.5mm --frequency 0 --json").json
    assert (found["skin_depth"], found["complex_inductance"]["imag"]) == (None, None)


def test_design(run):
    found = run(f"{DESIGN} --max-loss 2% --radius-step 1mm --json").json
    assert (found["radius"], found["binding"]) == (0.022, "loss")
    assert run(f"{DESIGN} --max-loss 2kW --model exact --json").json["radius"] < 0.016


def test_nbs(run):
    assert round(run("nbs 7mm --frequency 1GHz --json").json["impedance_deviation"] * 1e3, 3) == 29.497
    assert "cut-off" in run("nbs 21mm --frequency 7GHz").err
    assert run("nbs --bore-diameter 3.5mm --frequency 0 --method russell --json").json["resistance"] > 0
    assert run("nbs kelvin 10").out.split()[:2] == ["ber", "138.840465941633"]
    assert [row["x"] for row in run("nbs table --start 40 --stop 40.2 --step 0.1 --json").json] == [
        "40.0",
        "40.1",
        "40.2",
    ]


def test_layers_on_the_command_line(run):
    inner = "--inner Steel:0.4mm --inner 2e-8:0.5mm --outer copper:2mm:3mm:5 --outer copper:4mm"
    found = run(f"exact coax {inner} --frequency '1,5 MHz' --json").json
    layers = (
        [Layer(0, 4e-4, 9 * COPPER, 100), Layer(4e-4, 5e-4, 2e-8)],
        [Layer(2e-3, 3e-3, COPPER, 5), Layer(3e-3, 4e-3, COPPER)],
    )
    close(found["resistance"], exact.coax(inner=layers[0], outer=layers[1], frequency=1.5e6).resistance, ROUNDING)


def test_a_sweep(run):
    line = f"exact coax {COAX} --sweep 0 1MHz --linear --points 5 --length 10m --load 50"
    printed = run(line).out
    assert run(f"{line} --csv a.csv --plot a.png --quantity z0 --touchstone a.s2p").out == ""
    assert Path("a.csv").read_text() == printed
    rows = list(csv.DictReader(printed.splitlines()))
    close(float(rows[0]["input_impedance_real (ohm)"]), 50 + 10 * float(rows[0]["resistance (ohm/m)"]), ROUNDING)
    assert not np.isnan([float(cell) for row in rows for cell in row.values()]).any()
    assert Path("a.png").exists()
    assert Path("a.s2p").exists()


def test_the_worksheet(run):
    line = "datasheet --cable 8259 --frequency 14MHz --length 100ft --load 50-j500"
    found = run(f"{line} --power 1.5kW --json").json
    assert round(found["termination"]["total_loss_db"], 2) == 13.15
    assert round(found["along_the_line"]["balance"], 3) == 1500.187
    assert "voltage rating is 1400 V" in run(f"{line} --power 10kW").err
    cut = run("datasheet --cable 8259 --frequency 21MHz --resonator half-open --stub -100 --json").json
    assert (round(cut["resonator"]["q"], 2), round(cut["stub"]["length"] / FOOT, 2)) == (42.82, 2.28)


@pytest.mark.parametrize(
    "source",
    [
        "--cable RG-213",
        "--cable RG-213 --model fit",
        "--k0 0.08 --k1 0.16 --k2 0.003 --impedance 50 --velocity-factor 66%",
        "--attenuation 0.95dB/100ft --reference-frequency 25MHz --impedance 50 --velocity-factor 0.66",
    ],
)
def test_each_model_of_rg_213(run, source):
    close(
        run(f"datasheet {source} --frequency 100MHz --json").json["attenuation_db"] * 100 * FOOT, 1.9, 0.01
    )  # its table
    assert "Input impedance" in run(f"datasheet {source} --frequency 100MHz --length 1m --load open --explain").out


def test_fit(run):
    named = run("datasheet fit --cable RG-213 --json --plot fit.pdf")
    assert "CC BY 4.0" in named.err
    assert round(named.json["rms_relative_error"], 3) == 0.031
    Path("t.csv").write_text(
        "".join(f"{f},{a}\n" for f, a in zip(*list(named.json["table"].values())[:2], strict=True))
    )
    own = run("datasheet fit t.csv --unit dB/m --impedance 50 --velocity-factor 0.66 --json").json
    assert own["rms_relative_error"] == named.json["rms_relative_error"]


def test_harmonics(run):
    square = run("harmonics --waveform square --json").json
    assert (square["fundamental"], round(square["thd2"], 6), "reference cable" in square["cable"]) == (
        50,
        0.483426,
        True,
    )
    assert run("harmonics --rms '3, 0, 4' --nasa coax --radius 15mm --thickness 0.5mm --json").json["thd1"] == 0.8
    angle = 2 * np.pi * 60 * np.arange(777) / 1e4
    np.savetxt("w.txt", np.column_stack([angle / (120 * np.pi), np.sin(angle) + 2 * np.sin(3 * angle)]))
    found = run(f"harmonics --waveform w.txt {COAX} --json").json
    close([found["fundamental"], found["thd2"]], [60, 2], 1e-6)  # the search's tolerance
    assert [len(run(f"harmonics --table {number} --json").json) for number in (1, 2)] == [24, 6]


def test_rings(run):
    cable = "--diameter 0.023in --dc-resistance 47ohm/1000ft --shield-diameter 0.146in --shield-resistance 2ohm/1000ft"
    found = run(f"rings coax {cable} --frequency 0 --count 5 --currents c.csv --json")
    close(found.json["resistance"] * 1000 * FOOT, 49, ROUNDING)
    assert "19.02 %" in found.err
    currents = np.loadtxt("c.csv", delimiter=",", skiprows=1)[:, 4]
    close([currents[:5].sum(), currents[5:].sum()], [1, -1], ROUNDING)


@pytest.mark.parametrize("written", ["21", "21%", "'21 %'", "21,0percent"])
def test_a_percentage_means_the_same_with_its_sign(run, written):
    found = run(f"exact parallel --diameter 1mm --cladding-percent {written} --spacing 20mm --frequency 0 --json").json
    core = 0.79**2  # its share of the area; it conducts a ninth as well
    close(found["resistance"], 2 * COPPER / (np.pi * 0.5e-3**2 * (1 - core + core / 9)), ROUNDING)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"nasa coax {CASE} --length -1m", "length is -1"),
        (f"nasa coax {CASE} --length 5furlong", "unknown unit 'furlong'"),
        (f"nasa coax {CASE} --length 1e999", "finite"),
        (f"nasa coax {CASE} --json --explain", "--explain cannot be used with --json"),
        (f"{DESIGN} --max-loss 10W", "loss limit"),
        (f"{DESIGN} --max-loss lots", "not a number"),
        ("nbs 7mm", "--frequency"),
        ("nbs kelvin 2000", "--scaled"),
        ("nbs table --step 0", "rising rows"),
        ("nbs table --start 5", "stopping rule"),
        ("exact coax --inner copper --outer copper:1:2 --frequency 1", "METAL:RADIUS"),
        ("exact coax --inner copper:1 --outer copper:2 --frequency 1", "INNER_RADIUS"),
        ("exact coax --inner copper:1 --frequency 1", "describe the shield"),
        (f"exact coax {COAX} --sweep 0 1", "--linear"),
        (f"exact coax {COAX} --sweep 2 1", "above the first"),
        (f"exact coax {COAX} --sweep 1 2 --points 1000000000", "from 2 to 2,000,000"),
        (f"exact coax {COAX} --sweep 1 2 --csv a.csv --plot a.bmp", "must end in"),
        (f"exact coax {COAX} --sweep 1 2 --csv no/such/a.csv", "cannot write"),
        (f"exact coax {COAX} --frequency 1 --load 50", "needs --length"),
        (f"exact coax {COAX} --frequency 1 --length 1 --load fifty", "not an impedance"),
        (f"exact coax {COAX} --frequency 1 --power 5", "--power cannot be used without"),
        ("datasheet fit none.csv --impedance 50 --velocity-factor 0.66", "cannot read none.csv"),
        ("datasheet fit none.csv", "needs --impedance and --velocity-factor"),
        ("datasheet --cable 8259 --model k --frequency 1MHz", "needs --k0"),
        ("datasheet --cable 8259 --velocity-factor 1.2 --frequency 1MHz", "above 1"),
        ("harmonics --waveform wiggle", "neither a file nor"),
        ("harmonics --waveform DS --cable 1 --inner copper:1", "--inner cannot be used with --cable"),
        (f"rings coax {COAX} --frequency 1 --count 2000000", "1,000,000"),
        ("rings open-short a.s1p b.s1p", "cannot read a.s1p"),
        ("frobnicate", "No such command"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(run, line, message):
    outcome = run(line, status=2)
    assert message in outcome.err
    assert (outcome.out, list(Path().iterdir())) == ("", [])


def test_common_spellings(run):
    end = run("nbs 7mm --frequency 1GHz --length 1m --load 1k --power 30dBm --json").json["termination"]
    assert (end["load"]["real"], end["power"]) == (1000, 1)
    assert run("harmonics --rms 4,3 --cable 3 --json").json["thd2"] == 0.75


def test_compare_takes_a_strand_by_its_gauge(run):
    run("compare stranded by_gauge.csv --template --thickness 36AWG")
    run("compare stranded by_size.csv --template --thickness 0.127mm")  # which defines the gauge
    assert Path("by_gauge.csv").read_text() == Path("by_size.csv").read_text()
