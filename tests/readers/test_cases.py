"""Made-up files in the layouts of real instruments, simulators and makers.

The line is 5 m of 75 Ω. The current is 10 A rms at 50 Hz, with 3 A of third harmonic and 1 A of fifth.
"""

import subprocess
from pathlib import Path

import numpy as np
import pytest
import skrf

from support import FOOT, close
from telegrapher import datasheet, measure

pytestmark = pytest.mark.usefixtures("cases")
PRINTED = 5e-4  # The expected values, and SPICE's tables, have four digits.
CHART = "datasheet chart-footnote.csv --impedance 50 --velocity-factor 0.8 --frequency 150MHz"


def assert_is_the_line(found):
    medians = [
        np.median(values) for values in ([z["real"] for z in found["z0"]], found["delay"], found["matched_loss_db"])
    ]
    close(medians, [75.22, 25.34e-9, 0.2204], PRINTED)


def assert_is_the_current(found, size=1.0):
    close(
        [found["reference_current"], found["thd2"], found["power_loss_per_length"]],
        [10 * size, 0.3162, 0.1685 * size**2],
        PRINTED,
    )


@pytest.mark.parametrize(
    "line", ["through s11-and-s21.csv", "through two-port-mag-phase.txt", "open-short trace-open.csv trace-short.csv"]
)
def test_the_line(run, line):
    outcome = run(f"measure {line} --length 5m --json")
    assert_is_the_line(outcome.json)
    assert outcome.err == ""


def test_a_simulators_size_and_phase_in_one_cell(run):
    outcome = run("measure through ac-export.txt --json")
    close(np.median(outcome.json["matched_loss_db"]), 0.588, 1e-3)  # three digits
    assert "not understood" not in outcome.err


def test_what_is_no_loss_in_decibels(run):
    assert "the file says that 'S21' is a phase" in run("measure through phase-degrees.csv", 2).err
    assert "'%'" in run("measure through loss-percent.csv", 2).err


def test_grad_is_degrees(tmp_path):
    close(measure.read_one_port(tmp_path / "phase-grad.csv").impedance, 75 + 20j, 1e-12)  # rounding


def test_two_traces_one_under_another(run, advice):
    line = "measure open-short two-traces-open.txt two-traces-short.txt --length 5m"
    assert_is_the_line(run(f"{line} {advice(run(line, 2).err)[0]} --json").json)


def test_a_citifile(run):
    assert "is a CITIfile, which is not read: save the sweep as Touchstone" in run("measure through through.cti", 2).err
    (network,) = skrf.io.Citi("through.cti").networks
    network.write_touchstone("saved")
    assert_is_the_line(run("measure through saved.s2p --length 5m --json").json)


@pytest.mark.parametrize(
    ("line", "size"),
    [
        ("one-unit.csv", 0.1),
        ("speaker.csv --read current=2:A", 1),
        ("fourier-table.txt --column 3 --scale 1", 1),
        ("fourier-whole.log", 1),
        ("ringing.txt --scale 1", 1),
        ("no-header-volts.csv --scale 10mV/A", 1),
    ],
)
def test_the_current(run, line, size):
    outcome = run(f"harmonics --waveform {line} --json")
    assert_is_the_current(outcome.json, size)
    assert outcome.err == ""


def test_the_dc_line_of_a_fourier_table(run):
    outcome = run("harmonics --waveform fourier-dc.txt --column 3 --scale 1 --json")
    close([outcome.json["thd2"], outcome.json["power_loss_per_length"]], [1.049, 0.3218], PRINTED)
    assert "the dc of 10" in outcome.read_as
    assert "dc of 10, which is not counted" in run("harmonics --waveform fourier-dc.txt --column 4").err


def test_a_stepped_run(run, advice):
    error = run("harmonics --waveform stepped.txt", 2).err
    assert "stepped simulation" in error
    assert_is_the_current(run(f"harmonics --waveform stepped.txt {advice(error)[0]} --json").json)
    assert_is_the_current(run("harmonics --waveform stepped.txt --lines 204: --json").json, 0.5)


def test_an_fft(run):
    assert "is an oscilloscope's FFT, and not a waveform: save the" in run("harmonics --waveform fft-export.csv", 2).err


def ngspice(*commands, circuit=""):
    Path("in.cir").write_text("\n".join(["title", circuit, ".control", *commands, ".endc", ".end"]))
    return subprocess.run(["ngspice", "-b", "in.cir"], capture_output=True, text=True, timeout=60).stdout


def test_a_raw_file(run, need):
    need("ngspice")
    error = run("harmonics --waveform ascii.raw", 2).err
    assert "is a SPICE raw file" in error
    assert "'wrdata current.txt'" in error
    ngspice("load ascii.raw", "wrdata current.txt i(v1)")
    assert_is_the_current(run("harmonics --waveform current.txt --json").json)


def test_ngspices_own_log(run, need):
    need("ngspice")
    sources = "\n".join(f"I{n} 0 a SIN(0 {rms * 2**0.5} {50 * n})" for n, rms in ((1, 10), (3, 3), (5, 1)))
    circuit = f"{sources}\nV1 a b 0\nR1 b 0 1"
    Path("out.log").write_text(ngspice("tran 10u 40m", "fourier 50 i(v1)", "rusage all", circuit=circuit))
    assert_is_the_current(run("harmonics --waveform out.log --json").json)


@pytest.mark.parametrize(("cable", "loss"), [("Alpha", 0.103), ("Alpha-UF", 0.128)])
def test_a_chart_with_a_footnote(run, cable, loss):
    close(run(f"{CHART} --column {cable} --json").json["attenuation_db"], loss, 0.005)  # three digits


def test_a_gauge_with_strands(run):
    note = "7 strands of diameter 1.024 mm make a conductor 3.071 mm across"
    assert note in run("exact wires wires-gauge.csv --frequency 0").read_as
    assert note in run("exact parallel --diameter 18AWG --strands 7 --spacing 10mm --frequency 0").err


def test_the_shields_dielectric(run, advice):
    line = "exact wires wires-fill.csv --frequency 1MHz"
    close(run(f"{line} {advice(run(line, 2).err)[0]} --json").json["capacitance"], 152.4e-12, PRINTED)


def test_a_wire_whose_name_begins_with_a_hash(run):
    assert "line 4: this full row begins with the mark" in run("exact wires wires-hash.csv --frequency 50").err
    Path("wires-hash.csv").write_text(Path("wires-hash.csv").read_text().replace("#", ""))
    close(run("exact wires wires-hash.csv --frequency 50 --json").json["resistance"], 0.0329, 2e-3)  # three digits


@pytest.mark.parametrize("name", ["mamps.csv", "ma_ch1.csv", "p2p.csv", "ms.csv"])
def test_a_known_unit_counts_wherever_it_stands(run, name):
    """The current is 10 A with 3 A of third harmonic, so 109 A² flows in 1.532 mΩ/m."""
    outcome = run(f"harmonics --waveform {name} --json")
    close([outcome.json["fundamental"], outcome.json["power_loss_per_length"]], [50, 0.1670], PRINTED)
    assert ("'from', 'trigger' are not understood" in outcome.err) if name == "ms.csv" else not outcome.err


@pytest.mark.parametrize(("name", "unit"), [("pu.csv", ""), ("fourier-node-a.log", "V")])
def test_what_is_not_amperes_gives_no_loss(run, name, unit):
    found = run(f"harmonics --waveform {name} --json").json
    assert (found["unit"], found["power_loss_per_length"]) == (unit, None)


def test_a_dc_line_between_spaces(run):
    expected = np.sqrt(6**2 + (3**2 + 1.5**2) / 2) / (12 / np.sqrt(2))
    close(run("harmonics --waveform spice2-dc.txt --json").json["thd2"], expected, PRINTED)


def test_volts_that_happen_to_be_whole(run, advice):
    line = "harmonics --waveform whole-volts.csv --scale 1A/V --json"
    close(run(line).json["reference_current"], 160 / np.sqrt(2), 2e-3)  # The samples are in steps of 2 V.
    Path("whole-volts.csv").write_text(Path("whole-volts.csv").read_text().replace(".00000,", ","))
    close(run(f"{line} {advice(run(line, 2).err)[-1]}").json["reference_current"], 160 / np.sqrt(2), 2e-3)


def test_each_digitised_curve_has_its_own_frequencies(tmp_path):
    found = datasheet.read_table(tmp_path / "digitised-sets.csv", column=4, unit="dB/100ft", frequency_unit="MHz")
    close(np.array(found)[:, 0], [9.60712e6, 0.47117 / (100 * FOOT)], 1e-12)  # rounding


def test_a_title_gives_the_units_of_a_pair_in_order(tmp_path):
    close(
        datasheet.read_table(tmp_path / "two-units.txt", column="Thick")[1][1], 1.30 / (100 * FOOT), 1e-12
    )  # rounding


@pytest.mark.parametrize(("name", "cause"), [("s12s21.txt", "is a product"), ("phase-only.csv", "is a phase")])
def test_a_column_that_is_not_s21_is_never_offered_as_s21(run, advice, name, cause):
    error = run(f"measure through {name}", 2).err
    assert cause in error
    assert advice(error) == []


def test_a_touchstone_file_in_place_of_a_chart(run):
    line = "measure remove load.s1p --length 2m"
    error = run(f"{line} --table table.s2p --impedance 50 --velocity-factor 0.667", 2).err
    assert all(words in error for words in ("is a Touchstone file", "measure through", "--fit"))
    fitted = run("measure through table.s2p --length 2m --fit").out.splitlines()[-1]
    run(f"{line} {fitted}")
