"""Made-up files in the layouts of real instruments and simulators.

The current is 10 A rms at 50 Hz, with 3 A of third harmonic and 1 A of fifth.
"""

import numpy as np
import openpyxl
import pytest

from support import close
from telegrapher import InputError, ValidityWarning, harmonics

THD = 0.1**0.5
PRINTED = 1e-5  # The files have six digits.
TIME = np.arange(500) / 5e3


def current(t):
    return 2**0.5 * sum(rms * np.sin(2 * np.pi * 50 * n * t + n) for n, rms in ((1, 10), (3, 3), (5, 1)))


def rows(form, time=TIME, beside=()):
    """``form`` may use the row's number n, the time t or ms, and the current as i, ma or a probe's volts v."""
    lines = []
    for n, (t, i) in enumerate(zip(time, current(time), strict=True)):
        short = {"i": i, "v": i / 100, "ma": 1000 * i, "other": np.cos(n)}
        values = {name: f"{value:.6g}" for name, value in short.items()} | {"t": f"{t:.12g}", "ms": f"{1e3 * t:.12g}"}
        side = beside[n] if n < len(beside) else ","
        lines.append(form.format(n=n, side=side, count=round(20 * i), micro=round(1e6 * t), raw=t, **values))
    return "\n".join(lines) + "\n"


def assert_is_the_current(spectrum, tolerance=PRINTED, size=1.0):
    close([spectrum.fundamental, *spectrum.rms[[0, 2, 4]]], [50, 10 * size, 3 * size, size], tolerance)


TEK = ["Record Length,5.0e+02", "Sample Interval,2.0e-04", "Trigger Point,20", ",", "Source,CH1", "Vertical Units,V"]
SIGLENT = "Record Length,Analog:500\nSample Interval,CH1:2.0E-04 CH2:2.0E-04\nVertical Units,CH1:V,CH2:A\n"
YOKOGAWA = (
    '"Header Size",9\n"Model Name","DLM"\n"TraceName","CH1","CH2"\n"BlockSize",500,500\n"VUnit","V","A"\n'
    '"SampleRate",5000.0,5000.0\n"HResolution",2.0E-04,2.0E-04\n"HUnit","s","s"\n"Time",12:00:00.0,12:00:00.0\n\n'
)
HIOKI = (
    '"File name","WAVE0001.CSV","V 1.00"\n"Title comment",""\n"Trigger Time","24-02-01 12:00:00"\n"Ch","CH1","CH2"\n'
    '"Mode","Voltage","Current"\n"Range","10V","20A"\n"Ratio","+1.0E+00","+1.0E+00"\n"Time","CH1[V]","CH2[A]"\n'
)
NGSPICE = "   rectifier\n   Transient Analysis\n" + "-" * 40 + "\nIndex   time      v1#branch\n" + "-" * 40 + "\n"
SIMULATED = np.cumsum(np.where(np.arange(2500) % 210 < 140, 2e-5, 1e-4))

# Each has its text, the column to choose, and the unit that the column is in.
LAYOUTS = {
    "plain": ("t (ms),I (A)\n" + rows("{ms},{i}"), None, "A"),
    "milliamperes": ("time_us,current_mA\n" + rows("{micro},{ma}"), None, "A"),
    "words after the units": ("Time (ms) rel,I (mA peak)\n" + rows("{ms},{ma}"), None, "A"),
    "camel case": ("TimeMs,I\n" + rows("{ms},{i}"), None, "A"),
    "phase S": ("time,I_s\n" + rows("{t},{i}"), None, "A"),
    "an index column": ("index,time,current\n" + rows("{n},{t},{i}"), None, "A"),
    "units in the cells": ("time,reading\n" + rows("{ms} ms,{ma} mA"), None, "A"),
    "a voltage by name": ("time,Voltage A\n" + rows("{t},{v}"), None, "V"),
    "a probe's output": ("time,Current (V)\n" + rows("{t},{v}"), None, "V"),
    "a logger's mains frequency": ("time,Frequency (Hz),I\n" + rows("{t},50.01,{i}"), "I", "A"),
    "a column of dates": ("Date;Time;I\n" + rows("01.02.2024;12:00:00.{micro:06};{i}"), None, "A"),
    "ISO stamps": ("Time,I\n" + rows("2024-02-01T12:00:00.{micro:06}Z,{i}"), None, "A"),
    "stamps between spaces": ("Time I\n" + rows("01/02/2024 1:00:00.{micro:06} PM {i}"), None, "A"),
    "coarse stamps beside elapsed time": ("Clock,Time (s),I\n" + rows("12:00:00,{t},{i}"), None, "A"),
    "a step with its unit": ("Time interval\t:,200.00uS\n\nindex,CH1_Current(mA)\n" + rows("{n},{ma}"), None, "A"),
    "a step with its unit in the name": ("Sample Interval (us),200\nI\n" + rows("{i}"), None, "A"),
    "a rate in a comment": ("# Sample rate: 5 kSa/s\ncurrent\n" + rows("{i}"), None, "A"),
    "a rate between spaces": ("# fs = 5000\nn I\n" + rows("{n} {i}"), None, "A"),
    "Rigol, counter": ("X,CH1,Start,Increment,\nSequence,Volt,-2e-02,2e-04\n" + rows("{n},{v},"), None, "V"),
    "Rigol, increment": ("CH1V,t0 = -0.02,tInc = 2e-4\n" + rows("{v},,"), None, "V"),
    "Rigol, two channels": ("Time(s),CH1V,CH2A\n" + rows("{t},{other},{i}"), "CH2A", "A"),
    "names above units": (",CH2,CH4\nSecond,Volt,Volt\n" + rows("{t},{v},{other}, "), "ch 2", "V"),
    "Tektronix, beside": (rows("{side},,{t},{v},", beside=TEK), "CH1", "V"),
    "Tektronix, above": (
        "Model,MSO\nRecord Length,500\nVertical Units,V,A\nLabel,,\nTIME,CH1,CH2\n" + rows("{t},{other},{i}"),
        "CH2",
        "A",
    ),
    "Keysight": ("x-axis,1,2\nsecond,Volt,Ampere\n-2e-4,,\n" + rows("{t},{other},{i}"), "2", "A"),
    "Siglent": (SIGLENT + "Source,CH1,CH2\nSecond,Value,Value\n" + rows("{t},{other},{i}"), "CH2", "A"),
    "Siglent, beside": (
        "Record Length,500,,Source,CH1\nSample Interval,CH1:0.0002,,Second,Volt\n"
        + rows("{side},,{t},{v}", beside=["Vertical Unit,CH1:V", "Vertical Scale,CH1:0.05"]),
        "CH1",
        "V",
    ),
    "numbered channels": ("No.,Time,H1 (A),H2 (A),H3 (A)\n" + rows("{n},{t},{i},0,0"), "H1", "A"),
    "a comma after each": ("A <b>title</b>,\nSampling Period,2e-4,\nI,\n" + rows("{i},"), None, "A"),
    "PicoScope": ("Time,Channel A,Channel B\n(ms),(V),(A)\n\n" + rows("{ms},{v},{other}"), "Channel A", "V"),
    "PicoScope, spaces": ("Time Channel A Channel B\n(ms) (V) (mA)\n" + rows("{ms} {other} {ma}"), "channel b", "A"),
    "a channel with no unit": ("Time,Channel A\n" + rows("{t},{v}"), None, ""),
    "in German": ("Zeit (s);Kanal A\n" + rows("{t};{v}"), None, ""),
    "a converter is not amperes of dc": ("time,current (ADC)\n" + rows("{t},{v}"), None, ""),
    "LTspice, stepped": ("time\tI(R1)\nStep Information: R=1  (Run: 1/2)\n" + rows("{t}\t{i}"), None, "A"),
    "LeCroy": ("LECROYWS,1,Waveform\nSegments,1,SegmentSize,500\nTime,Ampl\n" + rows("{t},{v}"), None, ""),
    "Yokogawa": (YOKOGAWA + rows(",{other},{i}"), "CH2", "A"),
    "Hioki": (HIOKI + rows("{t},{other},{i}"), "CH2", "A"),
    "ngspice, print": (NGSPICE + rows("{n}\t{t}\t{i}\t"), None, "A"),
    "ngspice, wrdata": (" time v(a) time i(V1)\n" + rows(" {t} {other} {t} {i} "), "i(v1)", "A"),
    "a node called a": ("time\tV(a)\n" + rows("{t}\t{v}"), None, "V"),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(read, saved, name):
    content, column, unit = LAYOUTS[name]
    spectrum, warned = read(saved(content), column=column)
    assert (spectrum.unit, bool(warned)) == (unit, unit != "A")
    assert_is_the_current(spectrum, size=1.0 if unit == "A" else 0.01)


def test_through_midnight(saved):
    stamps = np.datetime64("2023-12-31T23:59:59.95") + np.arange(500) * np.timedelta64(200, "us")
    content = "Zeit;I\n" + "".join(f"{stamp};{i}\n" for stamp, i in zip(stamps, current(TIME), strict=True))
    close(harmonics.read_samples(saved(content))[1], 5e3, 1e-8)  # A second of the day holds 1e-11 s.


def test_volts_are_never_amperes(read, saved, run):
    path = saved("time (s),CH1 (V)\n" + rows("{t},{v}"))
    shown = run("harmonics --waveform t.csv")
    assert "not a current" in shown.err
    assert "rms (V)" in shown.out
    for out in (shown.out, run("harmonics --waveform t.csv --explain").out, str(read(path)[0])):
        assert not [word for word in ("mA", " A", "W/m") if word in out]
    found = run("harmonics --waveform t.csv --json").json
    assert (found["unit"], found["rms_current"], found["power_loss_per_length"]) == ("V", None, None)
    close(found["thd2"], THD, PRINTED)
    with pytest.warns(UserWarning, match="in volts"):
        harmonics.read_samples(path)


@pytest.mark.parametrize("scale", ["100A/V", "10mV/A", "0.1 A/mV", "5A/50mV", "100", "-100A/V"])
def test_a_probes_scale(saved, run, scale):
    saved("time (s),CH1 (V)\n" + rows("{t},{v}"))
    outcome = run(f"harmonics --waveform t.csv --scale='{scale}' --json")
    assert outcome.err == ""
    close(outcome.json["reference_current"], 10, PRINTED)
    close(outcome.json["power_loss_per_length"], 0.1685, 5e-4)  # 110 A² in 1.532 mΩ/m, to four digits


def test_counts_have_no_unit(read, saved):
    path = saved("Source,CH1,\nVertical Units,V,\nSampling Period,2.000E-04,\nWaveform Data,\n" + rows("{count},"))
    spectrum, warned = read(path)
    assert spectrum.unit == ""
    assert "is unknown" in warned
    for scale in (0.05, "50mA", "0.05A/count"):
        assert_is_the_current(harmonics.read_spectrum(path, scale=scale), 0.01)  # a count is 3.5 % of the fifth
    with pytest.raises(InputError, match="seems to hold counts"):
        harmonics.read_spectrum(path, scale="100A/V")


@pytest.mark.parametrize(
    ("scale", "message"), [("100A/V", "in amperes already"), ("0", "zero"), ("1A/0V", "write it as"), ("x", "write it")]
)
def test_scales_that_cannot_be_meant(saved, scale, message):
    with pytest.raises(InputError, match=message):
        harmonics.read_spectrum(saved("t,I (A)\n" + rows("{t},{i}")), scale=scale)


def test_time_twice_and_bare_numbers(read, saved):
    path = saved(rows(" {t} {other} {t} {i}"))
    with pytest.raises(InputError, match="column=2 or column=4"):
        harmonics.read_spectrum(path)
    assert "taken as amperes" in read(path, column=4)[1]
    assert_is_the_current(harmonics.read_spectrum(path, column="4", scale=1))


def test_choices_and_errors(saved):
    two = saved("time,Ia (A),Ib (A)\n" + rows("{t},0,{i}"))
    for column in ("ib", "Ib (A)", "3"):
        close(harmonics.read_samples(two, column=column)[0], current(TIME), PRINTED)
    with pytest.raises(InputError, match="no column of samples named 'Ic'"):
        harmonics.read_samples(two, column="Ic")
    with pytest.raises(InputError, match="several columns of samples"):
        harmonics.read_samples(saved("Ia,Ib\n" + rows("{i},{other}")), sample_rate=1e3)
    for content in (rows("{i}"), ",current\n" + rows("{n},{i}"), "n,current\n" + rows("{n},{i}")):
        with pytest.raises(InputError, match="give the sample rate"):
            harmonics.read_samples(saved(content))
        assert harmonics.read_samples(saved(content), sample_rate=5)[1] == 5
    with pytest.raises(InputError, match="line 502: I is empty"):
        harmonics.read_samples(saved("t,I\n" + rows("{t},{i}") + "0.1,\n0.1002,1\n"))


def test_a_sheet_is_chosen(run):
    book = openpyxl.Workbook()
    for sheet, third in ((book.active, 1), (book.create_sheet("Loaded"), 3)):
        for row in (["Order", "I (A)"], [1, 4], [3, third]):
            sheet.append(row)
    book.save("t.xlsx")
    assert run("harmonics --waveform t.xlsx --sheet Loaded --json").json["thd2"] == 0.75


def test_a_simulators_uneven_steps(read, saved):
    path = saved("time\tI(R1)\n" + rows("{t}\t{i}", np.insert(SIMULATED, 5, SIMULATED[5])))
    cubic = 1e-4  # The longest step is a fortieth of the fifth harmonic's cycle.
    assert_is_the_current(harmonics.read_spectrum(path), cubic)
    assert_is_the_current(harmonics.from_samples(current(SIMULATED), time=SIMULATED), cubic)
    assert "not evenly spaced" in read(path, sample_rate=21e3)[1]


def test_abrupt_edges_between_long_steps():
    """A pulse for a third of each cycle has a mean of 1/3, and harmonics of √2·sin(nπ/3)/(nπ)."""
    edges = (np.arange(8)[:, None] + [0.2, 0.2 + 1e-7, 0.2 + 1 / 3, 0.2 + 1 / 3 + 1e-7]).ravel()
    cycles = np.sort(np.concatenate([edges, np.arange(0, 8, 0.0123)]))
    pulse = np.interp(cycles, edges, [0, 1, 1, 0] * 8)
    with pytest.warns(ValidityWarning, match="not counted"):
        found = harmonics.from_samples(pulse, time=cycles / 50, fundamental=50)
    n = np.array([1, 2, 4])
    expected = [1 / 3, *2**0.5 * np.abs(np.sin(n * np.pi / 3)) / (n * np.pi)]
    close([found.dc, *found.rms[n - 1]], expected, 1e-3)  # The record ends just short of a whole cycle.


def test_steps_too_long_for_the_harmonics():
    time = np.cumsum(np.where(np.arange(600) % 30 < 20, 1e-4, 9e-4))
    with pytest.warns(ValidityWarning, match="at most 11 harmonics"):
        harmonics.from_samples(current(time), time=time)
    assert harmonics.from_samples(current(time), time=time, harmonics=11).rms.size == 11


@pytest.mark.parametrize(
    ("form", "time", "tolerance"),
    [
        ("{raw:.2E}", np.arange(-1000, 1000) / 4e4, 1e-6),  # The ties fix the step.
        ("{raw:.2E}", np.arange(3000) / 31234.5, 1e-4),  # Otherwise it is good to a step over the whole record.
        ("{raw:.3f}", np.arange(2000) / 6400, 1e-4),
        ("{raw:.4f}", np.arange(2000) / 6400, 1e-4),
        ("12:00:{raw:05.2f}", np.arange(2000) / 5e3, 5e-4),
    ],
)
def test_rounded_times_leave_the_samples_alone(saved, form, time, tolerance):
    samples, rate = harmonics.read_samples(saved("time,I\n" + rows(form + ",{i}", time)))
    close(samples, current(time), PRINTED)
    close(rate, 1 / (time[1] - time[0]), tolerance)


def test_gaps_and_steps_back(saved):
    with pytest.warns(ValidityWarning, match="line 102: time steps by 400 µs"):
        assert_is_the_current(harmonics.read_spectrum(saved("t,I\n" + rows("{t},{i}", np.delete(TIME, 100)))), 2e-3)
    for time, message in (
        (np.delete(TIME, slice(100, 150)), "line 102: .*too many samples are missing"),
        (np.tile(TIME, 2), "line 502: time goes back"),
        (TIME * 0, "time stands still"),
    ):
        with pytest.raises(InputError, match=message):
            harmonics.read_spectrum(saved("t,I\n" + rows("{t},{i}", time)))


def test_a_given_rate_overrides_the_files_but_says_so(read, saved):
    path = saved("t,I\n" + rows("{t},{i}"))
    spectrum, warned = read(path, sample_rate=6e3)
    close(spectrum.fundamental, 60, PRINTED)
    assert "its own sample rate is 5 kHz" in warned
    assert read(path, sample_rate=5e3)[1] == ""


@pytest.mark.parametrize("slower", [{120: 0.017}, {60: 0.01, 120: 0.02}])
def test_dc_with_ripple(run, slower):
    """Ten milliseconds of a six-pulse rectifier's output, whose pulses are unequal."""
    t = np.arange(2500) / 250e3
    peaks = {360: 0.127, 720: 0.029} | slower
    ripple = sum(peak * np.cos(2 * np.pi * hertz * t) for hertz, peak in peaks.items())
    np.savetxt("t.csv", np.column_stack([t, 1.5 + ripple]), delimiter=",", header="time (s),current (A)")
    outcome = run("harmonics --waveform t.csv --json")
    assert "dc with ripple" in outcome.err
    assert "--reference dc" in outcome.err
    close(outcome.json["reference_current"], 1.5, 0.01)  # The slowest line is not averaged out.
    close(outcome.json["thd2"], np.linalg.norm(list(peaks.values())) / 2**0.5 / 1.5, 0.03)  # nor always counted
    assert "dc with ripple" not in run("harmonics --waveform t.csv --reference dc").err
    assert run("harmonics --waveform t.csv --reference fundamental --json").json["thd2"] > 10


def test_dc_with_only_noise():
    with pytest.raises(InputError, match="dc with 1 % of noise"):
        harmonics.from_samples(1 + 0.01 * np.random.default_rng(1).standard_normal(2000), sample_rate=1e4)


def test_an_instruments_mark_for_overload_is_named(run, tmp_path):
    rows = [f"{n / 1000},{9.9e37 if n == 30 else n % 20 - 9.5}" for n in range(100)]
    (tmp_path / "w.csv").write_text("\n".join(["time (s),I (A)", *rows]))
    assert "line 32: I (A) is 9.9e+37, as when it is past" in run("harmonics --waveform w.csv", 2).err


def test_x_beside_a_column_of_time_is_the_signal(run, tmp_path):
    t = np.arange(1000) / 1e4
    x = np.sin(100 * np.pi * t) + 0.3 * np.sin(300 * np.pi * t)
    np.savetxt(tmp_path / "w.csv", np.column_stack([t, x]), delimiter=",", header="t,x", comments="")
    close(run("harmonics --waveform w.csv --json").json["thd2"], 0.3, 1e-6)  # the search for the period
