"""A heading is whole words and a unit, and one matcher finds the column that a user names."""

import pytest

from telegrapher.readers.columns import matching
from telegrapher.readers.headings import parse


@pytest.mark.parametrize(
    ("text", "words", "unit", "crest"),
    [
        ("Speaker current (A)", "speaker current", "A", ""),
        ("Gradient (mA)", "gradient", "mA", ""),
        ("Radiator current", "radiator current", "", ""),
        ("Feedback current", "feedback current", "", ""),
        ("S11 Phase (Grad)", "s11 phase", "degrees", ""),
        ("Angle in radians", "angle in", "rad", ""),
        ("I (mA peak)", "i", "mA", "peak"),
        ("Ipk [kA]", "i", "kA", "peak"),
        ("Current (mApp)", "current", "mA", "peak-to-peak"),
        ("Current, peak to peak (A)", "current", "A", "peak-to-peak"),
        ("I (A p-p)", "i", "A", "peak-to-peak"),
        ("I (A pk-pk)", "i", "A", "peak-to-peak"),
        ("I_mA_rms", "i", "mA", "rms"),
        ("Current (RMS, mA)", "current", "mA", "rms"),
        ("mA current", "current", "mA", ""),
        ("Current (milli amps)", "current", "milliamps", ""),
        ("Current at 50 Hz", "current", "", ""),
        ("Current (Phase A)", "current phase a", "", ""),
        ("Current (L1)", "current l1", "", ""),
        ("Current (furlongs)", "current furlongs", "", ""),
        ("Current (x10 A)", "current x10 a", "", ""),
        ("CH1 (MV)", "ch1", "mV", ""),
        ("Voltage (MV)", "voltage", "MV", ""),
        ("Channel A", "channel a", "", ""),
        ("I(Rpeak)", "i", "", ""),
        ("V(a)", "v", "", ""),
        ("I(mA)", "i", "mA", ""),
        ("vdb(out)", "v", "db", ""),
        ("dB(S(2,1))", "s21", "dB", ""),
        ("S[2,1] LogMag", "s21 log mag", "", ""),
        ("re:Trc1_S11", "re trc1 s11", "", ""),
        ("S21dB", "s21", "dB", ""),
        ("Trace |Z| (k Ohm)", "trace z mag", "kOhm", ""),
        ("f/GHz", "f", "GHz", ""),
        ("FreqMHz", "freq", "MHz", ""),
        ("R ohm/m", "r", "ohm/m", ""),
        ("Loss in decibels per hundred feet", "loss in", "dB/100ft", ""),
    ],
)
def test_parts(text, words, unit, crest):
    found = parse(text)
    assert (" ".join(found.words), found.unit, found.crest) == (words, unit, crest)


NAMES = ["Alpha-UF (dB/m)", "Alpha (dB/m)", "CH 2 (V)", "I (%)", "I (A)", "Beta loss", "1", "Belden 8259", "Ib_mA"]


@pytest.mark.parametrize(
    ("wanted", "found"),
    [
        *[("alpha", [1]), ("Alpha UF", [0]), ("UF", [0]), ("Alph", []), ("ch2", [2]), ("I %", [3]), ("I", [3, 4])],
        *[("beta", [5]), ("1", [6]), (1, [0]), ("3", [2]), (8259, [7]), ("ib", [8]), ("", []), ("99", [])],
    ],
)
def test_the_matcher(wanted, found):
    assert matching(dict(enumerate(NAMES)), wanted) == found
