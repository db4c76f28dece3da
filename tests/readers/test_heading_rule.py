"""The one rule for headings, in every reader: each word is accounted for, or else quoted in a warning.

Each function below writes a file whose one awkward column is in units of ``size``, reads it, and returns what was read
over the true value.
"""

import ast
import re
import warnings
from pathlib import Path

import numpy as np
import pytest

from support import FOOT, close
from telegrapher import InputError, compare, datasheet, harmonics, measure
from telegrapher.readers import wire_table
from telegrapher.readers.table import Table

DIGITS = 1e-6  # The files have nine digits, and the fundamental is found by a search.
TIME = np.arange(100) / 2500
WAVE = 2**0.5 * np.sin(100 * np.pi * TIME + 1)
HERTZ, LOSS = np.array([1e7, 5e7, 15e7]), np.array([1, 2.2, 3.9])
FILE = Path("t.txt")


def write(*columns):
    cells = ([name, *(cell if isinstance(cell, str) else f"{cell:.9g}" for cell in values)] for name, values in columns)
    FILE.write_text("".join("\t".join(row) + "\n" for row in zip(*cells, strict=True)), encoding="utf-8")
    return FILE


def current(heading, size, **read):
    return harmonics.read_spectrum(write(("t", TIME), (heading, WAVE / size)), **read).rms[0]


def probe(heading, size, **read):
    return harmonics.read_spectrum(write(("t", TIME), (heading, WAVE / size)), scale="1A/V", **read).rms[0]


def time(heading, size, **read):
    return harmonics.read_samples(write((heading, TIME / size), ("I", WAVE)), **read)[1] / 2500


def harmonic(heading, size, **read):
    return harmonics.read_spectrum(write(("Order", [1, 3]), (heading, np.array([1, 0.3]) / size)), **read).rms[0]


def frequency(heading, size, **read):
    return measure.read_through(write((heading, HERTZ / size), ("S21 (dB)", -LOSS)), **read).frequency[0] / 1e7


def s21(heading, size, **read):
    return measure.read_through(write(("Hz", HERTZ), (heading, -LOSS / size)), **read).matched_loss_db[0]


def chosen_s21(heading, size, **read):
    return s21(heading, size, column=2, **read)


def resistance(heading, size, **read):
    path = write(("Hz", HERTZ), (heading, 30 * LOSS / size), ("X", [-20, 5, 30]))
    return measure.read_one_port(path, **read).impedance[0].real / 30


def chart(heading, size, **read):
    return datasheet.read_table(write(("Hz", HERTZ), (heading, LOSS / size)), **read)[1][0]


def wire(heading, size, read=None):
    path = write(("group", "ab"), ("x (mm)", [-2, 2]), ("y (mm)", [0, 0]), (heading, [1e-3 / size] * 2))
    rows, columns = wire_table.rows_of(Table(path), read)
    columns.report()
    return rows[0]["diameter"] / 1e-3


def result(heading, size, **read):
    path = write(("radius", [0.015]), (heading, [0.0580 / size]))  # the NASA report's Table II
    return float(compare.table("coax", path, thickness=5e-4, frequency=2e4, rtol=1e-3, **read).passed)


def each(reader, size, headings):
    return [pytest.param(reader, heading, size, id=f"{reader.__name__}: {heading}") for heading in headings.split("; ")]


UNDERSTOOD = [
    *each(current, 1, "Current (Phase B); Current (C); I_L1; -I(V1); i(vs); Id(M1) (A); Load current (A); Current #2"),
    *each(current, 1, "Channel A (A); Current at 50 Hz; Current V phase; Current (measured); Strom in A; v1#branch"),
    *each(current, 1e-3, "I(mAmps); I(milliAmps); current_ma_ch1; ma current; Channel 1 mA; I(R1)/mA; Current (mAdc)"),
    *each(current, 1, "Current 2 (A); Current-3; Current <L1> [A]; Current\uff08A\uff09"),
    *each(probe, 1, "CH1; V(a); V(n1,n2); Voltage A; Ua"),
    *each(probe, 1e-3, "V(mVolts); ch1_mv_probe"),
    *each(time, 1e-3, "time_ms_rel; ms elapsed; TimeMs; Time/ms"),
    *each(time, 60, "Time (min); time_min"),
    *each(harmonic, 8**-0.5, "Current (A p2p); I (A pk2pk); I (A pk/pk)"),
    *each(frequency, 1e6, "freq_mhz_1; FreqMHz"),
    *each(s21, 1, "Trc1_S21 dB; S21 normalized (dB); vdb(out); Cable 1 S21 (dB); |S21| (dB)"),
    *each(resistance, 1e3, "r_kohm_1; Series resistance (kohm)"),
    *each(chart, 1 / (100 * FOOT), "RG-58C/U dB/100ft; Times LMR 400 attenuation (dB/100 ft); Cable Alpha dB/100ft"),
    *each(s21, -1, "matched_loss_db (dB)"),  # This and the next are in the CSV files that we write.
    *each(chart, 1, "attenuation_db (dB/m)"),
    *each(wire, 1e-3, "diameter_mm; Diameter [mm]"),
    *each(result, 1e-3, "RMAX_mohm; RMAX (milliohms)"),
]
# Headings with an unknown word that is only a remark, so that the reading is right
REMARKS = [
    *each(current, 1, "Current (scaled); Current (pump); Current (fans); Speaker current (A); Current (Lüftung)"),
    *each(current, 1e-3, "Current (filtered mA)"),
    *each(probe, 1, "Amp out"),
    *each(time, 1, "Tiempo; Min time; Time (US lab)"),
    *each(time, 1e-3, "Time (ms from trigger)"),
    *each(harmonic, 0.5**0.5, "Pump current (A peak)"),
    *each(frequency, 1e6, "f (Mc); Freq (MHz swept)"),
    *each(s21, 1, "S21 smoothed (dB)"),
    *each(chosen_s21, 1, "Patch lead (dB)"),
    *each(resistance, 1, "R antenna"),
    *each(chart, 1 / (100 * FOOT), "RG-8 (foam) dB/100ft"),
    *each(wire, 1e-3, "diameter (mm) (bare)"),
    *each(result, 1e-3, "RMAX (mohm mine); RMAX (mohm) old"),
]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def warned(reader, heading, size):
    with warnings.catch_warnings(record=True, action="always") as caught:
        return reader(heading, size), " ".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize(("reader", "heading", "size"), UNDERSTOOD)
def test_a_heading_whose_words_are_all_known_is_read_in_silence(reader, heading, size):
    close(reader(heading, size), 1, DIGITS)


@pytest.mark.parametrize(("reader", "heading", "size"), REMARKS)
def test_a_remark_changes_no_number_and_the_advice_settles_it(reader, heading, size):
    found, warning = warned(reader, heading, size)
    read = ast.literal_eval(re.search(r"not understood.* read=(\[.*?\])", warning)[1])
    close([found, reader(heading, size, read=read)], 1, DIGITS)


@pytest.mark.parametrize(
    ("reader", "heading", "word"),
    [
        *((current, f"Current ({word})", word) for word in ("miliamps", "мА", "mAh", "x10", "u", "-3", "normalized")),
        *((current, "I(rel)", "rel"), (current, "I/In", "/In"), (current, "I^2", "^"), (current, "log I", "log")),
        *(
            (current, "Current (0.1 A)", "0.1"),
            (current, "Current (A) mA", "mA"),
            (probe, "CH1 (milivolts)", "milivolts"),
        ),
        *((current, f"Current ({sign}A)", sign) for sign in "?\ufffd√"),  # The first two are a µ that was lost.
        *((current, f"Current {word}", word) for word in ("㎃", "‰", "-3", "1e-3")),
        *((current, "Current x 2", "2"), (current, "Current (5 A)", "5"), (current, "Current ÷ 2", "÷")),
        (harmonic, "Current (A peak) (rms)", "peak"),
        *((chart, "Round trip loss (dB/m)", "Round"), (chart, "100 x loss (dB/m)", "100")),
        *((time, "Time (minutes)", "minutes"), (time, "time_min_ch1", "min"), (time, "Time (u)", "u")),
        *((harmonic, "I (A crest)", "crest"), (harmonic, "I (A max)", "max")),
        *((frequency, "Freq k", "k"), (frequency, "Angular frequency", "Angular")),
        *((s21, "Round trip loss (dB)", "Round"), (s21, "S21 (dB) x2", "x2"), (chosen_s21, "S11 (dB)", "S11")),
        *((resistance, "R k", "k"), (resistance, "R/50", "/50")),
        *((chart, "Loss hundredths dB/m", "hundredths"), (chart, "Alpha x100 (dB/m)", "x100")),
        *(
            (wire, "diameter (mm) x10", "x10"),
            (result, "RMAX (x1000) (ohm)", "x1000"),
            (result, "RMAX (miliohm)", "miliohm"),
        ),
    ],
)
def test_a_word_that_may_change_the_numbers_is_never_passed_over(reader, heading, word):
    assert repr(word) in warned(reader, heading, 1)[1].partition(", but ")[2].partition("not understood")[0]


def test_the_true_unit_after_the_colon_mends_the_reading():
    close(current("Current (miliamps)", 1e-3, read=["current=2:mA"]), 1, DIGITS)
    close(harmonic("I (A crest)", 0.5**0.5, read=["current=2", "current=2:Apk"]), 1, DIGITS)


@pytest.mark.parametrize(
    ("reader", "heading", "word", "unit", "size"),
    [
        (wire, "diameter (thou)", "thou", "mil", 25.4e-6),
        (chart, "Loss (millidecibels/m)", "millidecibels", "dB/km", 1e-3),
    ],
)
def test_no_unit_is_suggested_where_an_unknown_word_may_be_the_true_one(reader, heading, word, unit, size):
    with pytest.raises(InputError, match=f"no known unit, and '{word}'") as caught:
        reader(heading, size)
    read = re.search(r"read=\['(.*?)'\]", str(caught.value))[1]
    close(reader(heading, size, read=[read.replace("UNIT", unit)]), 1, DIGITS)


@pytest.mark.parametrize("heading", ["CH1 (µV)", "Current (nA)", "CH1 (div)"])
def test_a_scale_for_volts_is_neither_suggested_nor_silent_for_another_unit(heading):
    assert "A/V" not in warned(current, heading, 1)[1]
    assert "taken as volts" in warned(probe, heading, 1)[1]
    close(probe(heading, 1, read=["current=2:V"]), 1, DIGITS)


@pytest.mark.parametrize("pair", [("Rp", "Xp"), ("S11 real (75 ohm)", "S11 imag (75 ohm)")])
def test_columns_that_are_not_a_series_impedance_are_not_offered_as_one(pair):
    with pytest.raises(InputError, match="Save a Touchstone file"):
        measure.read_one_port(write(("Hz", HERTZ), (pair[0], LOSS / 10), (pair[1], -LOSS / 10)))
