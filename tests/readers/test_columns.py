"""Wherever a unit is stated it counts, the user's word overrides every guess, and each piece of advice works."""

import numpy as np
import openpyxl
import pytest

from support import FOOT, ROUNDING, close
from telegrapher import InputError, datasheet, harmonics, measure

SIX_DIGITS = 1e-5
MA = "1,10000\n3,3000\n5,1000\n"
PEAKS = "1,14.1421\n3,4.24264\n5,1.41421\n"
CHART = "--impedance 50 --velocity-factor 0.8 --frequency 150MHz"
TIME = np.arange(200) / 2500
WAVE = 2**0.5 * sum(rms * np.sin(100 * np.pi * n * TIME + n) for n, rms in ((1, 10), (3, 3), (5, 1)))


def samples(form):
    return "".join(
        form.format(t=t, ms=1e3 * t, i=i, ma=1e3 * i, n=n) + "\n"
        for n, (t, i) in enumerate(zip(TIME, WAVE, strict=True))
    )


CURRENTS = {
    "a row of units with one cell filled": f"Order,Current\n,mA\n{MA}",
    "the same, with a dash": f"Order,Current\n-,[mA]\n{MA}",
    "the same, between spaces": f"Order  Current\n       mA\n{MA.replace(',', '   ')}",
    "the same, with a crest": f"Order,Current\n,A peak\n{PEAKS}",
    "a column of units": "Order,Current,Unit\n1,10,A\n3,3000,mA\n5,1000,mA\n",
    "one with no heading": "Order,Current,\n1,10000,mA\n3,3000,mA\n5,1000,mA\n",
    "one on the left": "Order,Unit,Current\n1,mA,10000\n3,,3000\n5,,1000\n",
    "one beyond the phase": "Order,Current,Phase,Units\n1,10000,0,mA\n3,3000,9,mA\n5,1000,9,mA\n",
    "one of peaks": "Order,Current,Unit\n" + PEAKS.replace("\n", ",Apk\n"),
    "peaks in the cells": "Order,Current\n" + PEAKS.replace("\n", " Apk\n"),
    "a setting": f"Unit,mA\nOrder,Current\n{MA}",
    "a heading that tells the load": f"Unit,mA\nOrder,Current at 50% load\n{MA}",
    "a setting in a comment": f"# Units: mA\nOrder,Current\n{MA}",
    "a setting, and a phase called A": f"Unit,mA\nOrder,Current A\n{MA}",
    "a setting of peaks": f"Amplitude,Peak\nOrder,I (A)\n{PEAKS}",
    "a title": f"Harmonic currents in mA\nOrder,Value\n{MA}",
    "a peak that is only a reading": f"Peak current,17.2\nOrder,I (mA)\n{MA}",
    "a unit that is a machine": "Unit under test: pump\nOrder,Current\n1,10\n3,3\n5,1\n",
    "a range that is no unit": "Current limit (%)\nOrder,Current,Range\n1,10,mA\n3,3,mA\n5,1,mA\n",
    "all in capitals": f"ORDER,CURRENT (MA)\n{MA}",
    "a row of dashes for units": f"Order,Current (mA)\n-,-\n{MA}",
    "the same, in one cell": f"Peak current: 17.2 A\nOrder,I (mA)\n{MA}",
    "the same, under its name": f"Voltage,Peak current\n230,high\nOrder,I (mA)\n{MA}",
    "a Fourier transform that is not SPICE's": f"Fast Fourier transform\nOrder,I (mA)\n{MA}",
    "a closing note": f"Order,I\n{MA}All values in mA\n",
    "shares with decimal commas": "Order;I (A);I (%)\n1;10,000;100,0\n3;3,000;30,0\n5;1,000;10,0\n7;0,000;0,0\n",
    "peak to peak": "Order,I (App)\n1,28.2843\n3,8.48528\n5,2.82843\n",
    "a frequency's unit in the settings": "Frequency unit: kHz\nFrequency,I (A)\n0.05,10\n0.15,3\n0.25,1\n",
    "PSpice": "FOURIER COMPONENTS OF TRANSIENT RESPONSE I(R_R1)\n\n DC COMPONENT =   0.000000E+00\n\n"
    " HARMONIC   FREQUENCY    FOURIER    NORMALIZED    PHASE        NORMALIZED\n"
    "    NO         (HZ)     COMPONENT    COMPONENT    (DEG)       PHASE (DEG)\n\n"
    "  1  5.0E+01  1.41421E+01  1.0E+00  1.0E+01  0.0E+00\n  3  1.5E+02  4.24264E+00  3.0E-01  1.0E+01  0.0E+00\n"
    "  5  2.5E+02  1.41421E+00  1.0E-01  1.0E+01  0.0E+00\n\n TOTAL HARMONIC DISTORTION =   3.16E+01 PERCENT\n"
    "\n JOB CONCLUDED\n Total job time (using Solver 1)   =   .02\n",
    "samples with columns of units": "Time,Unit,Reading,Unit\n" + samples("{ms},ms,{ma},mA"),
    "the same, between spaces and bare": samples("{ms} ms {ma} mA"),
    "samples under settings": "X Unit: ms\nY Unit: mA\nX,Y\n" + samples("{ms},{ma}"),
    "samples under two rows of comment": "Date,Monday\n# Time,Current\n# ms,A\n" + samples("{ms},{i}"),
    "samples under one unit": "Time,Current\n,mA\n" + samples("{t},{ma}"),
    "samples with a footer": "t,I\n" + samples("{t},{i}") + "End of record\nPoints: 200\n",
}


@pytest.mark.parametrize("name", CURRENTS)
def test_a_unit_counts_wherever_it_is_stated(saved, name):
    found = harmonics.read_spectrum(saved(CURRENTS[name]))
    close(found.rms[[0, 2, 4]], [10, 3, 1], SIX_DIGITS)
    assert found.unit == "A"


@pytest.mark.parametrize("table", ["DC offset,500\n{}", "Idc = 0.5 A\n{}", "{}DC component: 500\n", "{}DC,500\n"])
def test_a_dc_line_counts_wherever_it_stands(saved, table):
    close(harmonics.read_spectrum(saved(table.format(f"Order,I (mA)\n{MA}"))).dc, 0.5, ROUNDING)


def test_one_columns_peaks_are_not_anothers(saved):
    path = saved("Order,Current peak,Current\n,A,A\n1,2,2\n")
    close([harmonics.read_spectrum(path, column=at).rms[0] for at in (2, 3)], [2**0.5, 2], ROUNDING)


@pytest.mark.parametrize("column", ["L1", "L2"])
def test_one_setting_serves_every_channel(saved, column):
    found = harmonics.read_spectrum(saved("Units,mA\nOrder,L1,L2\n1,1000,1000\n3,300,300\n"), column=column)
    close(found.rms[0], 1, ROUNDING)


@pytest.mark.parametrize(
    "content",
    [
        f"Order,I (furlong)\n{MA}",
        f"Order,I\n,furlong\n{MA}",
        f"Units,furlong\nOrder,I\n{MA}",
        "Order,I,Unit\n" + MA.replace("\n", ",furlong\n"),
        "t (furlong),I\n" + samples("{t},{i}"),
        "Time,Current\ns,furlong\n" + samples("{t},{i}"),
    ],
)
def test_an_unknown_word_is_quoted_wherever_a_unit_may_stand(saved, read, content):
    assert "'furlong' is not understood" in read(saved(content))[1]


@pytest.mark.parametrize(
    "content", ["t,Power (W)\n" + samples("{t},{i}"), "Order,I,Unit\n1,10,A\n3,3,furlong\n", "Order,I\n1,10 furlong\n"]
)
def test_a_unit_that_does_not_fit_is_refused(saved, content):
    with pytest.raises(InputError, match=r"unknown unit '(furlong|W)'"):
        harmonics.read_spectrum(saved(content))


@pytest.mark.parametrize("unit", ["counts", "pu", "per unit", "div"])
def test_a_scale_of_the_instruments_own_is_not_amperes(saved, read, unit):
    assert "only ratios" in read(saved(f"Order,Current ({unit})\n{MA}"))[1]


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        *((f"Time,{name}", "") for name in ("Shunt (MV)", "Shunt_MV", "Voltage (Mv)", "Voltage (MVrms)")),
        *(("Vertical Units,MV\nTime,Shunt", ""), ("Time,Shunt", "MV")),
    ],
)
def test_no_probe_gives_megavolts(run, saved, advice, header, unit):
    saved(f"{header}\n" + samples("{t},{ma}" + unit))
    line = "harmonics --waveform t.csv --scale 1A/V"
    close(run(f"{line} {advice(run(line, 2).err)[0]} --json").json["rms"][0], 10, SIX_DIGITS)


LOSSES = {
    "tabs, across": "Loss (dB per 100 ft) at 20 C\nCable\t10 MHz\t50 MHz\t150 MHz\nLMR 400 A\t0.80\t1.79\t3.14\n",
    "tabs, down": "Frequency in MHz\tLoss in dB / 100 ft\tNote\n10\t0.80\tsee 1 and 2\n50\t1.79\t\n150\t3.14\t\n",
    "spaces, with units in the cells": "dB/100ft\nCable  10 MHz  50 MHz  150 MHz\nAlpha  0.80  1.79  3.14\n",
    "footnotes": "MHz,dB/100ft\n5,[1]\n10,0.80*\n50,1.79 (a)\n150†,3.14²\n220,*\n[1] None below 10 MHz\n* typical\n",
    "a numbered footnote": "MHz,dB/100ft\n10,0.80\n50,1.79 (1)\n150,3.14\n(1) Nominal\n",
    "a column of units": "Freq,Unit,Loss,Unit\n10,MHz,0.80,dB/100ft\n50,MHz,1.79,dB/100ft\n0.15,GHz,3.14,dB/100ft\n",
    "a closing note": "MHz,Alpha\n10,0.80\n50,1.79\n150,3.14\nLosses are in dB per 100 ft\n",
    "settings": "Frequency unit,MHz\nUnits,dB/100ft\nFrequency,Loss\n10,0.80\n50,1.79\n150,3.14\n",
}


@pytest.mark.parametrize("name", LOSSES)
def test_charts(saved, name):
    close(
        datasheet.read_table(saved(LOSSES[name])),
        [[1e7, 5e7, 15e7], np.divide([0.8, 1.79, 3.14], 100 * FOOT)],
        ROUNDING,
    )


@pytest.mark.parametrize(
    "content",
    [
        "MHz,dB/m\n10,1\n#20,1.5\n50,2\n150,3\n",
        "MHz,dB/m\n# 5,0.5\n10,1\n50,2\n150,3\n",
        "MHz dB/m\n10 1\n* 20 1.5\n50 2\n150 3\n",
        "dB/m,10 MHz,50 MHz,150 MHz\nAlpha,1,2,3\n#8259,2,3,4\n",
    ],
)
def test_a_full_row_is_not_dropped_in_silence(saved, content):
    with pytest.warns(UserWarning, match=r"line [23]: this full row"):
        close(datasheet.read_table(saved(content))[1], [1, 2, 3], 0)


ODD = "Run 7, 3 of 4\n1;2;3;4\nwhat,is,this\nS21 (deg) f (Hz)\n\n-1.0 2\n-2.0 3\n-3.0 4\nchecksum\n77 88\n"


def test_the_users_word_overrides_every_guess(run, saved):
    path = saved(ODD)
    outcome = run("measure through t.csv --lines 6:8 --read frequency=2:MHz --read s21_db=1:dB --json")
    close([outcome.json["frequency"], outcome.json["matched_loss_db"]], [[2e6, 3e6, 4e6], [1, 2, 3]], ROUNDING)
    assert outcome.read_as == (
        "Read t.csv, 3 rows (lines 6 to 8): "
        "column 1 'S21 (deg)' as s21_db in dB, column 2 'f (Hz)' as frequency in MHz.\n"
    )
    columns = [
        {"name": "s21_db", "column": 1, "heading": "S21 (deg)", "unit": "dB"},
        {"name": "frequency", "column": 2, "heading": "f (Hz)", "unit": "MHz"},
    ]
    assert outcome.json["read_as"] == [
        {"file": "t.csv", "rows": 3, "lines": [6, 8], "columns": columns, "unread": [], "notes": []}
    ]
    for read, lines in (
        ({"frequency": ("f", "MHz"), "s21_db": "1:dB"}, (6, 8)),
        (["frequency=2:MHz", "s21_db=S21:dB"], ":8"),
    ):
        close(measure.read_through(path, read=read, lines=lines).matched_loss_db, [1, 2, 3], ROUNDING)


def test_lines_of_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Order", "I (A)"], [1, 99], [3, 99], ["Later"], ["Order", "I (mA)"], [1, 4000], [3, 3000]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    close(harmonics.read_spectrum(tmp_path / "t.xlsx", lines=(6, 7)).rms, [4, 0, 3], ROUNDING)


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (samples("{ma},{n},{ms}"), "--read time=3:ms --read current=1:mA"),
        ("Level (V),Frequency\n" + samples("{i},{t}"), "--read time=Frequency:s --read current=Level:A"),
        ("t,b\n" + samples("{t},{i}"), "--read current=b"),
        ("Time,Size\n" + PEAKS, "--read order=1 --read current=2:Apk"),
        ("0.05,10\n0.15,3\n0.25,1\n", "--read frequency=1:kHz --read current=2"),
        ("n,Size,Unit\n1,10,mA\n3,3,mA\n5,1,mA\n", "--read order=1 --read current=2:A"),
        ("Order,Size (A peak)\n1,10\n3,3\n5,1\n", "--read current=2:rms"),
    ],
)
def test_currents_by_the_users_word(run, saved, content, flags):
    saved(content)
    outcome = run(f"harmonics --waveform t.csv {flags} --json")
    close([outcome.json["reference_current"], outcome.json["thd2"]], [10, 0.1**0.5], SIX_DIGITS)
    assert outcome.err == ""


WIRES = "outward,-2,0,1\nback,2,0,1\n"
LOSS = "10,0.80\n50,1.79\n150,3.14\n"
RIGHT = {
    "measure through": ("matched_loss_db", [1, 2]),
    f"datasheet {CHART}": ("attenuation_db", 3.14 / (100 * FOOT)),
    "harmonics --waveform": ("thd2", 0.1**0.5),
    "exact wires --frequency 0": ("resistance", 2 * 1.7241e-8 / (np.pi * 0.25e-6)),
    "measure remove --k0 0 --k1 0 --k2 0 --impedance 50 --velocity-factor 1 --length 1nm": ("load_swr", [3, 3]),
}
THROUGH, DATASHEET, HARMONICS, EXACT, ONE_PORT = RIGHT
# A command, a file, and which of the offers in its error is the true one
ASKED = [
    (THROUGH, "MHz,Old (dB),New (dB)\n2,-3,-1\n3,-4,-2\n", 1),
    (THROUGH, "MHz,S21\n2,0.891251\n3,0.794328\n", 0),
    (THROUGH, "MHz,S21\n2,1\n3,2\n", 0),
    (THROUGH, "MHz,S21\n2,-1\n3,-2\nSecond sweep\n4,-5\n5,-6\n", 0),
    (THROUGH, "MHz,S21\n2,-1\n3,-2\nMean,-1.5\n", 0),
    (THROUGH, "MHz,S21 real,S21 real,S21 imag\n2,0.891251,1,0\n3,0.794328,1,0\n", 0),
    (THROUGH, "MHz,s21\n2,(0.534751-0.713001j)\n3,(0.794328+0j)\n", 0),
    (THROUGH, "MHz,Re,Im\n2,0.534751,0.713001\n3,0.794328,0\n", 0),
    (ONE_PORT, "MHz,A,B\n2,0.3,0.4\n3,0.4,-0.3\n", 0),
    (ONE_PORT, "MHz,real,imag\n2,0.3,0.4\n3,0.4,-0.3\n", 0),
    (ONE_PORT, "MHz,A (dB),B\n2,-6.0206,40\n3,-6.0206,-130\n", 0),
    (ONE_PORT, "MHz,A,B\n2,0.5,40\n3,0.5,-130\n", 0),
    (ONE_PORT, "MHz,A,B\n2,50,53.1301\n3,50,-53.1301\n", 0),
    (ONE_PORT, "MHz,A,B\n2,30,40\n3,30,-40\n", 1),
    (ONE_PORT, "MHz,S11 (dB),S11 (deg)\n2,6.0206,40\n3,6.0206,-130\n", -1),
    (DATASHEET, "MHz,Loss\n" + LOSS, 0),
    (DATASHEET, "f,dB/100ft\n" + LOSS, 0),
    (DATASHEET, "MHz,dB/100ft,dB/100ft\n10,1,0.80\n50,2,1.79\n150,4,3.14\n", 1),
    (DATASHEET, "MHz,dB/100ft\n" + LOSS + "10,2\n50,3\n", 0),
    (DATASHEET, "Cable,MHz,dB/100ft\nA b,1,1\n" + "".join(f"A,{row}\n" for row in LOSS.split()), 1),
    (HARMONICS, "1,10\n3,3\n5,1\n", 0),
    (HARMONICS, "".join(f"{n},{size}\n" for n, size in enumerate([10, 0, 3, 0, 1, 0, 0, 0, 0.0], 1)), 1),
    (HARMONICS, "Order,I (MA)\n" + MA, 0),
    (HARMONICS, "Voltage,Peak current\n230,17.2\nOrder,I (mA)\n" + MA, 1),
    (THROUGH, "MHz,S21\n4,-5\n5,-6\nSecond sweep\n2,-1\n3,-2\n", 1),
    (HARMONICS, "Order,U (V),I (A)\n1,230,10\n3,2,3\n5,0,1\n", 1),
    (HARMONICS, "Order,I\n" + MA + "1,5\n3,5\n", 0),
    (HARMONICS, samples("{t},{i}") + samples("{t},{n}"), 0),
    (EXACT, WIRES, 0),
    (EXACT, "group,x (mm),y (mm),size\n" + WIRES, 0),
    (EXACT, "group,x (mm),y (mm),diameter\n" + WIRES, 0),
    (EXACT, "group,x (mm),y (mm),diameter (mm),AWG\n" + WIRES.replace("\n", ",18\n"), 0),
]


@pytest.mark.parametrize(("command", "content", "which"), ASKED)
def test_each_piece_of_advice_works(run, saved, advice, command, content, which):
    saved(content)
    line = command.replace("datasheet", "datasheet t.csv") if command == DATASHEET else f"{command} t.csv"
    error = run(line, 2).err
    key, right = RIGHT[command]
    close(run(f"{line} {advice(error)[which]} --json").json[key], right, SIX_DIGITS)


@pytest.mark.parametrize(
    ("command", "content"),
    [
        *(
            (THROUGH, f"MHz,{name}\n2,-1\n3,-2\n")
            for name in ("S21 (dBm)", "S21 (deg)", "Loss (%)", "Delay", "S11 (dB)")
        ),
        (THROUGH, "Format,Phase\nMHz,S21\n2,-1\n3,-2\n"),
        (ONE_PORT, "MHz,S21 real,S21 imag\n2,0.3,0.4\n3,0.4,-0.3\n"),
        (DATASHEET, "MHz,Loss (%)\n" + LOSS),
        (HARMONICS, "Order,Limit\n" + MA),
        (HARMONICS, "Order,Phase (deg)\n" + MA),
        (HARMONICS, "Time (s),I (A)\n1,10\n3,3\n5,1\n"),
    ],
)
def test_no_advice_contradicts_the_file(run, saved, advice, command, content):
    saved(content)
    line = command.replace("datasheet", "datasheet t.csv") if command == DATASHEET else f"{command} t.csv"
    assert advice(run(line, 2).err) == []


@pytest.mark.parametrize("header", ["Units,mm\ngroup,x,y,diameter", "group,x,y,diameter\n,mm,mm,mm"])
def test_the_unit_of_wires(run, saved, header):
    saved(f"{header}\n{WIRES}")
    close(run(f"{EXACT} t.csv --json").json["resistance"], RIGHT[EXACT][1], ROUNDING)


def test_a_header_of_part_numbers(run, saved, advice):
    saved("Loss in dB/100 ft\nMHz,8259,8267\n10,0.80,1\n50,1.79,2\n150,3.14,4\n")
    line = f"datasheet t.csv {CHART} --column 8259"
    close(run(f"{line} {advice(run(line, 2).err)[0]} --json").json["attenuation_db"], RIGHT[DATASHEET][1], ROUNDING)


def test_a_sweep_and_a_chart_each_have_their_own_flags(run, saved, advice):
    saved("MHz,A,B\n2,30,40\n3,30,-40\n")
    saved("MHz,dB/100ft (old)\n" + LOSS, "chart.csv")
    line = "measure remove t.csv --table chart.csv --impedance 50 --velocity-factor 0.8 --length 1nm"
    line += f" {advice(run(line, 2).err)[1]}"
    outcome = run(f"{line} {advice(run(line).err)[0]} --json")
    found = outcome.json
    assert "not understood" not in outcome.err
    close(found["load_swr"], 3, SIX_DIGITS)
    assert [table["file"] for table in found["read_as"]] == ["t.csv", "chart.csv"]


def test_compare_is_told_its_columns(run, saved):
    saved("Table II\n15,20,0.0580\nend\n1,2,3\n")  # the NASA report's own case
    flags = "--read RAD1=1:mm --read frequency=2:kHz --read resistance=3 --lines 2:2"
    outcome = run(f"compare coax t.csv --thickness 0.5mm {flags} --json")
    assert "column 1 as radius in mm" in outcome.read_as
    assert outcome.json["read_as"][0]["rows"] == 1


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--read s21_db", "give each name once, with its column"),
        ("--read s21_db=1 --read s21_db=2", "give each name once"),
        ("--read current=2", "no name 'current' here: the names are frequency, "),
        ("--read s21_db=9", "no column is '9'. The columns are 1 'MHz', 2 'S21 (dB)', 3 'Other'"),
        ("--read s21_db=2 --read frequency=2", "gives one column two names"),
        ("--read s21_db=2:furlong", "unknown unit 'furlong'"),
        ("--read s11_phase=3", "names s11_phase, which has no use"),
        ("--read s21_magnitude=2:1", "runs from -2 to -1, so it is not a cable's s21_magnitude"),
        *((f"--lines {lines}", "give the first line and the last") for lines in ("5", "0:3", "3:2", "a:b")),
        ("--lines 50:60", "no rows of numbers in the lines that were given"),
    ],
)
def test_bad_words(run, saved, flags, message):
    saved("MHz,S21 (dB),Other\n2,-1,5\n3,-2,6\n")
    assert message in run(f"measure through t.csv {flags}", 2).err


def test_a_stepped_sweep_is_not_averaged_in_silence(run, saved):
    saved("MHz,S21\nStep Information: R=1\n2,-1\n3,-2\nStep Information: R=2\n2,-1.1\n3,-2.1\n")
    assert "several sweeps, as from a stepped simulation" in run("measure through t.csv").err
    close(run("measure through t.csv --lines 6: --json").json["matched_loss_db"], [1.1, 2.1], ROUNDING)


@pytest.mark.parametrize(
    "line",
    [
        "datasheet fit chart-footnote.csv --column Alpha --impedance 50 --velocity-factor 0.8",
        "harmonics --waveform speaker.csv",
        "exact wires wires-gauge.csv --sweep 1kHz 1MHz",
        "rings open-short trace-open.csv trace-short.csv",
        "measure line s11-and-s21.csv --measured-length 5m --frequency 50MHz",
    ],
)
def test_every_command_says_how_it_read(run, cases, line):
    outcome = run(f"{line} --json")
    files = [word for word in line.split() if word.endswith(".csv")]
    assert [table["file"] for table in outcome.json["read_as"]] == files
    assert [said.split()[1].rstrip(",") for said in outcome.read_as.splitlines()] == files
