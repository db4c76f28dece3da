import math

import numpy as np
import pytest
import skrf

from support import close, measurement
from telegrapher import InputError, Layer, ValidityWarning, datasheet, rings

RECOVERED = 1e-9  # rounding, magnified where a resonance makes one impedance large


def measured(f, length=30):
    line = datasheet.k_model(k0=0.256179, k1=0.154587, k2=0.003135, impedance=50, velocity_factor=0.66, frequency=f)
    tanh = np.tanh(line.gamma * length)
    return line, {"frequency": f, "open_impedance": line.z0 / tanh, "short_impedance": line.z0 * tanh}


@pytest.mark.parametrize(
    "f", [np.linspace(50e6, 100e6, 201), np.linspace(1e6, 200e6, 101), np.geomspace(1e3, 1e9, 301)]
)
def test_recovers_the_line_with_its_phase_unwrapped(f):
    line, pair = measured(f)
    found = rings.open_short(**pair, length=30)
    close([found.z0, found.gamma, found.matched_loss_db], [line.z0, line.gamma, 30 * line.attenuation_db], RECOVERED)
    close(found.line.resistance, line.resistance, RECOVERED)


def test_one_frequency_needs_a_rough_delay():
    line, pair = measured(14e6)
    with pytest.warns(ValidityWarning, match="cannot count half waves"):
        rings.open_short(**pair)
    close(rings.open_short(**pair, length=30, delay=150e-9).gamma, line.gamma, RECOVERED)


def write(path, f, z):
    s = (z - 75) / (z + 75)
    rows = (f"{hertz / 1e6} {abs(value)} {np.degrees(np.angle(value))}" for hertz, value in zip(f, s, strict=True))
    path.write_text("! at 23 °C\n# MHz S MA R 75\n" + "\n".join(rows), encoding="cp1252")
    return path


def test_touchstone_files(tmp_path):
    f = np.linspace(1e6, 30e6, 59)
    line, pair = measured(f)
    opened, shorted = (write(tmp_path / f"{end}.s1p", f, pair[f"{end}_impedance"]) for end in ("open", "short"))
    close(rings.read_open_short(opened, shorted, length=30).gamma, line.gamma, RECOVERED)
    with pytest.warns(ValidityWarning, match="swapped|not steady"):
        rings.read_open_short(shorted, opened)
    with pytest.raises(InputError, match="different frequencies"):
        rings.read_open_short(opened, write(tmp_path / "other.s1p", 2 * f, pair["short_impedance"]))
    with pytest.raises(InputError, match="equals open_impedance"):
        rings.read_open_short(opened, opened)
    for text, message in (
        ("# MHz S MA R 75\n1 0.5\n", "line 2"),
        ("hello", "no option line"),
        ("# MHz S MA R 75\n", "bad.s1p"),
    ):
        (tmp_path / "bad.s1p").write_text(text)
        with pytest.raises(InputError, match=message):
            rings.read_open_short(opened, tmp_path / "bad.s1p")


def test_a_real_open_and_short():
    found = rings.read_open_short(measurement("open-short/open.s1p"), measurement("open-short/short.s1p"))
    close(np.median(found.z0.real), 48.5, 0.01)  # its adapter ripples Z0 by 3 %
    close(np.median(found.delay), 37.2e-9, 0.003)  # and the delay by 0.3 %


def test_a_model_against_ten_real_metres():
    """From the nominal sizes and the velocity factor alone. A real braid and foam lose more than solid copper in
    a perfect dielectric, so the model must fall short, but not by half."""
    network = skrf.Network(str(measurement("cable-10m/cable.s2p")))
    cable = {"inner": Layer.of("copper", 0, 0.56e-3), "outer": Layer.of("copper", 1.6e-3, 1.7e-3)}
    line = rings.coax(**cable, permittivity=0.843**-2, frequency=network.f, count=1000)
    ours, theirs = (s[:, 1, 0] for s in (line.to_skrf().line(10, "m").s, network.s))
    above = network.f >= 10e6
    close(
        *(np.unwrap(np.angle(s21))[above] for s21 in (ours, theirs)), 0.01
    )  # the factor includes 0.3 % of skin effect
    share = np.log(np.abs(ours[above])) / np.log(np.abs(theirs[above]))
    assert 0.5 < share.min() < share.max() < 1
    assert math.isclose(np.abs(line.z0[-1]), 53, rel_tol=0.01)  # 60·v·ln(D/d)


@pytest.mark.parametrize(("points", "length", "delay"), [(101, 10, None), (1001, 30, 120e-9), (101, 30, 140e-9)])
def test_coarse_sweeps_and_rough_delays(points, length, delay):
    line, pair = measured(np.linspace(50e3, 900e6, points), length)
    close(rings.open_short(**pair, length=length, delay=delay).gamma, line.gamma, RECOVERED)


def test_warns_of_a_sweep_that_is_too_coarse():
    with pytest.warns(ValidityWarning, match="give a rough delay"):
        rings.open_short(**measured(np.linspace(50e3, 900e6, 101))[1])
