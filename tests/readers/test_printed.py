"""Tables in the layouts that programs print, as ``compare`` reads them. The numbers are those of a right coax port."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from support import close
from telegrapher import InputError
from telegrapher.compare.routines import routine
from telegrapher.compare.tables import cases_in
from telegrapher.readers.printed import PrintedTable

SIZES = "--radius 12mm --thickness 0.4mm"
CURVE = "--thickness 0.2mm --frequency 20kHz --rtol 5%"
SHARED = {"radius": 12e-3, "thickness": 0.4e-3}
ROUNDING = 1e-15  # of reading a decimal number and scaling it


@pytest.fixture(autouse=True)
def samples(tmp_path):
    shutil.copytree(Path(__file__).with_name("printed"), tmp_path, dirs_exist_ok=True)


@pytest.fixture
def cases_of(saved):
    return lambda text, **options: cases_in(routine("coax"), PrintedTable(saved(text), **options), SHARED)


def scores(outcome):
    """For each quantity, the rows that were compared and those that failed."""
    return {each["name"]: (each["compared"], each["failed"]) for each in outcome.json["quantities"]}


@pytest.mark.parametrize(
    ("line", "rows", "results"),
    [
        *((name, 5, 2) for name in ("wrapped.txt", "labelled.txt", "namelist.txt", "r-row-names.txt")),
        *((name, 5, 2) for name in ("pandas-print.txt", "prompted.txt", "carriage.txt", "matlab-disp.txt")),
        ("g-format.txt", 5, 2),
        ("numpy-complex.txt", 5, 3),
        (f"touching.txt {SIZES}", 4, 3),
        (f"cpp-complex.txt {SIZES}", 4, 3),
        ("three-figures.csv --thickness 0.5mm --frequency 20kHz", 6, 2),
    ],
)
def test_a_right_port_agrees_in_every_cell(run, line, rows, results):
    outcome = run(f"compare coax {line} --json")
    assert list(scores(outcome).values()) == [(rows, 0)] * results
    assert outcome.err == ""


@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        ("wrapped-wrong.txt", "capacitance"),
        ("julia-complex.txt", "complex_inductance_imag"),
        ("cpp-complex.csv", "complex_inductance_imag"),
    ],
)
def test_a_wrong_last_column_is_not_dropped(run, name, wrong):
    found = scores(run(f"compare coax {name} {SIZES} --json", 1))
    assert {name: failed for name, (_, failed) in found.items() if failed} == {wrong: 4}


@pytest.mark.parametrize(
    ("line", "right", "wrong"),
    [
        ("g-format.txt", "0.1413 ", "0.1414 "),
        ("g-format.txt", "9.3841E-02", "9.3850E-02"),
        ("three-figures.csv --thickness 0.5mm --frequency 20kHz", "1600", "1610"),
        ("three-figures.csv --thickness 0.5mm --frequency 20kHz", "580", "581"),
    ],
)
def test_a_cell_is_held_to_its_own_last_place(run, line, right, wrong):
    file = Path(line.split()[0])
    file.write_text(file.read_text().replace(right, wrong))
    run(f"compare coax {line}", 1)


def test_a_round_result_keeps_three_digits(cases_of):
    assert cases_of("frequency,PWRRES\n1e4,1600\n2e4,900\n").theirs["power_loss"].slack.tolist() == [5, 0.5]


def test_a_round_input_keeps_all_its_digits(cases_of):
    assert cases_of("frequency,RMAX\n10000,0.074\n20000,0.083\n").inputs["frequency"].slack.tolist() == [0.5, 0.5]


def test_a_column_of_zeros_has_the_slack_of_its_format():
    cases = cases_in(routine("coax"), PrintedTable(Path(__file__).with_name("printed") / "percent-f.txt"), {})
    close(cases.theirs["capacitance"].slack, [5e-7] * 5, ROUNDING)


@pytest.mark.parametrize("zero", ["0", "0.0", "0.000000E+00"])
def test_a_zero_that_cannot_hide_a_small_number_is_exact(cases_of, zero):
    assert cases_of(f"frequency,CAP\n1e4,{zero}\n").theirs["capacitance"].slack.tolist() == [0]


def test_a_cell_that_overflowed_is_untested(run):
    assert scores(run("compare coax stars.txt --json")) == {"resistance": (5, 0), "power_loss": (4, 0)}


@pytest.mark.parametrize(
    ("row", "starred"),
    [
        ("2e4 ****** 0.5 7.0", ["dc_resistance"]),
        ("2e4 0.1****** 7.0", ["resistance"]),
        ("2e4 ************ 7.0", ["dc_resistance", "resistance"]),
    ],
)
def test_asterisks_never_shift_a_cell(cases_of, row, starred):
    cases = cases_of(f"frequency RDC RMAX PWRRES\n1e4 0.1 0.5 6.0\n{row}\n")
    assert {name: rows.tolist() for name, rows in cases.overflowed.items()} == {n: [False, True] for n in starred}
    assert (cases.theirs["power_loss"].values.tolist(), cases.no_number) == ([6, 7], {})


@pytest.mark.parametrize(
    "cell",
    [
        *("(1.5e-7,-2.5e-7)", "( 1.5D-07, -2.5D-07)", "(1.5e-07-2.5e-07j)", "1.5e-7-2.5e-7i", "1.5e-7 - 2.5e-7im"),
        *("1.5e-07 - 2.5e-07i", "1.5e-07+-2.5e-07i"),
    ],
)
@pytest.mark.parametrize("gap", [" ", ",", "\t", ";"])
def test_complex_numbers(cases_of, cell, gap):
    theirs = cases_of(f"frequency{gap}CIND{gap}RMAX\n" + f"10000{gap}{cell}{gap}0.5\n" * 2).theirs
    assert [column.values[1] for column in theirs.values()] == [1.5e-7, -2.5e-7, 0.5]


@pytest.mark.parametrize(
    "text",
    [
        "frequency = 10 kHz, RMAX = 74 mohm\nfrequency = 20 kHz, RMAX = 83 mohm\n",
        "Case 1: frequency (kHz)=10 RMAX=0.074\nCase 2: frequency (kHz)=20 RMAX=0.083\n",
        "frequency=10 kHz RMAX=0.074 ohm\nfrequency=20 kHz RMAX=0.083 ohm\n",
        "frequency =\n\n   10000\n\nRMAX =\n\n   0.074\n\nfrequency =\n\n   20000\n\nRMAX =\n\n   0.083\n",
        "&OUT FREQUENCY=1.0D4, RMAX=0.074, /\n&OUT FREQUENCY=2.0D4, RMAX=0.083/\n",
        "length = 50\nfrequency RMAX\n10000 0.074\n20000 0.083\n",
        "frequency RMAX RDC\nlow 10000 0.074 1\nhigh 20000 0.083 1\n",
        "frequency RMAX\n10000.00 0.07400\n20000.000.083000\n",
        "length = 50\nfrequency,RMAX,resistivity\n10000,0.074,copper\n20000,0.083,copper\nrows = 2\n",
        "frequency,RMAX\n1,10000,0.074\n2,20000,0.083\n",
        "frequency RMAX\n1.00000E+047.40000E-02\n2.00000E+048.30000E-02\n",
        "frequency (Hz) RMAX (ohm)\n   1.00000000000000000000E+04   7.4000000000000000000E-02\n"
        "   2.00000000000000000000E+04   8.3000000000000000000E-02\n",
        "frequency Hz RMAX ohm\n   1.00000000000000000000E+04   7.4000000000000000000E-02\n"
        "   2.00000000000000000000E+04   8.3000000000000000000E-02\n",
    ],
)
def test_other_spellings_of_one_table(cases_of, text):
    cases = cases_of(text)
    close(cases.arguments["frequency"], [1e4, 2e4], ROUNDING)
    close(cases.theirs["resistance"].values, [0.074, 0.083], ROUNDING)


@pytest.mark.parametrize(
    "statement",
    [
        "print *, f, z, r",
        "print '(1P, 4G14.7)', f, z, r",
        "print '(ES12.6, ES12.6, ES13.6, ES12.6)', f, z, r",
        "print '(3ES24.15)', f, z, r",
        "write (*, nml=out)",
    ],
)
def test_what_gfortran_really_prints(need, tmp_path, cases_of, statement):
    names = "FREQ CIND RMAX" if "*," in statement else "FREQ CIND_real CIND_imag RMAX"
    source = f"""double precision f, r, freq, rmax; complex(8) z, cind; namelist /out/ freq, cind, rmax
        {"" if "nml" in statement else f"print *, '{names}'"}
        do i = 1, 3
          f = 1d4*i; z = (1.5d-7, -2.5d-7)*i; r = 0.0625d0*i; freq = f; cind = z; rmax = r
          {statement}
        end do
        end"""
    (tmp_path / "port.f90").write_text(source)
    subprocess.run([need("gfortran"), "port.f90", "-o", "port"], cwd=tmp_path, check=True)
    theirs = cases_of(subprocess.run([tmp_path / "port"], capture_output=True, check=True).stdout).theirs
    close([column.values for column in theirs.values()], np.outer([1.5e-7, -2.5e-7, 0.0625], [1, 2, 3]), ROUNDING)


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        ("frequency RMAX CAP\n1e4 0.074\n2e4 0.083\n", "capacitance", "line 2 is '1e4 0.074'"),
        ("frequency,RMAX,CIND\n1e4,0.074,5.8e-7\n", "complex_inductance_real", "name it complex_inductance_real"),
    ],
)
def test_a_known_column_that_cannot_be_read(cases_of, text, name, reason):
    assert reason in cases_of(text).unreadable[name]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("frequency RMAX\n1e4 0.074\n***** 0.083\n", r"line 3: frequency is '\*"),
        ("frequency RMAX\n1e4 (0.074,0.2)\n", "line 2: RMAX should be real"),
        ("frequency RMAX CAP\n1e4 0.074 1e-7\n2e4 0.083 big\n", "line 3: CAP is 'big'"),
        ("frequency=1e4 CAP=oops RMAX=0.074\n", "line 1: CAP is 'oops'"),
        ("frequency RMAX CAP\n1e4 0.0740.1\n2e4 0.0830.1\n", "line 2: RMAX is '0.0740.1'"),
        (
            f"frequency RDC RMAX CAP\n{'  1.000000000000E+04' * 3}\n 1.0\n{'  1.000000000000E+04' * 3}\n",
            "line 4.*has 3",
        ),
        ("frequency=1e4 RMAX=0.074, 0.083\n", "line 1: cannot read 'frequency=1e4"),
        ("frequency CIND RMAX\n1e4 5e-7 -1e-6 0.074\n", "fewer names than there are columns.*'-1e-6'"),
        (f"frequency RDC RMAX CAP\n{'  1.000000000000E+04' * 3}\n 1.0\n{'  1.000000000000E+04' * 3}\n 1 2\n", "line 4"),
        ("frequency,RMAX,tolerance\n1e4,0.074,-1%\n", "line 2: tolerance is '-1%'"),
        ("frequency,RMAX,tolerance\n1e4,0.074,nan\n", "line 2: tolerance is 'nan'"),
    ],
)
def test_errors_name_the_line(cases_of, text, message):
    with pytest.raises(InputError, match=message):
        cases_of(text)


@pytest.mark.parametrize("unit", ["", " (nohm m)"])
def test_a_column_may_name_metals_and_gauges(saved, unit):
    path = saved(f"resistivity{unit};thickness;RMAX\ncopper;36AWG;0,5\n")
    found = cases_in(routine("stranded"), PrintedTable(path), {"radius": 0.01, "frequency": 0.0}).arguments
    close([found["resistivity"][0], found["thickness"][0]], [1.7241e-8, 0.127e-3], 1e-14)  # by their definitions


def test_a_header_that_is_wrapped_like_its_rows(cases_of):
    cells = [("frequency", "RDC", "RMAX"), ("CAP", "AINDCT", "PWRRES"), "123", "456", "234", "567"]
    cases = cases_of("".join("".join(cell.rjust(24) for cell in line) + "\n" for line in cells))
    assert (cases.arguments["frequency"].tolist(), cases.theirs["power_loss"].values.tolist()) == ([1, 2], [6, 7])


def test_each_row_may_have_a_tolerance(cases_of):
    found = cases_of("frequency,RMAX,tolerance\n1e4,0.07,0.012\n2e4,0.08,1.5%\n3e4,0.09,\n").tolerance
    close(found[:2], [0.012, 0.015], ROUNDING)
    assert np.isnan(found[2])
    close(cases_of("frequency,RMAX,Tolerance (%)\n1e4,0.07,1.2\n").tolerance, [0.012], ROUNDING)


def test_a_table_with_no_header_and_the_advice_for_it(run, advice):
    error = run("compare coax octave-save.txt", 2).err
    assert "Line 6 is read as the cells '0.0060000000000000001'" in error
    flags = advice(error)[0].replace("resistance=4", "RDC=4 --read RMAX=5")
    assert list(scores(run(f"compare coax octave-save.txt {flags} --json")).values()) == [(5, 0)] * 2


def test_the_shorter_of_two_curves_just_ends(run):
    outcome = run(f"compare coax digitised-uneven.csv {CURVE} --read radius=3:mm --read power_loss=4 --json")
    assert scores(outcome) == {"power_loss": (6, 0)}


def test_curves_one_under_another(run, advice):
    line = f"compare coax digitised-blocks.csv {CURVE} --read radius=1:mm --read power_loss=2 --json"
    first, second = advice(run(line, 2).err)
    assert scores(run(f"{line} {second}")) == {"power_loss": (6, 0)}
    assert scores(run(f"{line} {first}", 1))["power_loss"][0] == 8  # It is the curve of a thicker wall.


@pytest.mark.parametrize("filler", ["a", "a ", "1", "a=b", "(", "_"])
def test_a_huge_heading_is_refused(run, filler):
    Path("t.csv").write_text(f"frequency,RMAX x{filler * (80_000 // len(filler))}\n1e4,0.074\n")
    assert "over the limit of 1000" in run(f"compare coax t.csv {SIZES}", 2).err
