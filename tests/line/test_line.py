import cmath
import dataclasses
import math

import mpmath as mp
import numpy as np
import pytest
import skrf

from support import COPPER, ROUNDING, close
from telegrapher import InputError, Layer, Line, ValidityWarning, exact

LOSSY = Line(14e6, 0.6, 250e-9, 1e-5, 100e-12)
LOSSLESS = Line(14e6, 0, 250e-9, 0, 100e-12)
COAX = {"inner": Layer(0, 0.5e-3, COPPER), "outer": Layer(1.6e-3, 1.8e-3, COPPER)}
LOADS = [50, 50 - 500j, 3 + 80j, 0, math.inf, 100j, -30j]


def textbook(line, length, load):
    """Input impedance and total loss in mpmath, whose exponents cannot overflow."""
    with mp.workdps(40):
        omega = 2 * mp.pi * line.frequency
        z, y = line.resistance + 1j * omega * line.inductance, line.conductance + 1j * omega * line.capacitance
        angle, z0 = mp.sqrt(z * y) * length, mp.sqrt(z / y)
        v, i = (1, 0) if load == math.inf else (load, 1)
        v_in, i_in = v * mp.cosh(angle) + z0 * i * mp.sinh(angle), i * mp.cosh(angle) + v / z0 * mp.sinh(angle)
        delivered = mp.re(v * i)
        return complex(v_in / i_in), float(
            10 * mp.log10(mp.re(v_in * mp.conj(i_in)) / delivered)
        ) if delivered else math.inf


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize("length", [1e-3, 30, 1e6])
def test_any_load_and_length(load, length):
    found = LOSSY.terminate(length=length, load=load, power=100)
    impedance, loss = textbook(LOSSY, length, load)
    close(found.input_impedance, impedance, ROUNDING)
    close(found.total_loss_db, loss, 1e-10)  # a millimetre loses 1e-5 of the power, which costs five digits
    close(found.load_power + found.power_loss, 100, ROUNDING)
    assert not np.isnan(list(found.as_dict().values())).any()
    assert found.load_swr >= 1


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize("length", [2, 30, 500])
def test_peaks_and_power_balance(load, length):
    found = LOSSY.terminate(length=length, load=load, power=100)
    along = found.profile(100_000)
    for peak, samples in ((found.max_voltage, along.voltage), (found.max_heat, along.heat)):
        assert samples.max() * (1 - 1e-12) <= peak <= samples.max() * (1 + 2e-6)  # (β·step/2)²
    close(along.balance, 100, 1e-6)  # the trapezoid rule at this step


@pytest.mark.parametrize("load", LOADS)
def test_the_load_is_found_again(load):
    seen = LOSSY.terminate(length=30, load=load).input_impedance
    found = LOSSY.find_load(length=30, input_impedance=seen).load
    assert found == load or abs(found - load) < 1e-10  # ohms: rounding, at a Z0 of 50
    assert found.real >= 0


def test_a_lossless_line():
    assert (LOSSLESS.z0, LOSSLESS.attenuation_db) == pytest.approx((50, 0), rel=1e-15, abs=0)
    shorted = LOSSLESS.terminate(length=1, load=0)
    close(shorted.input_impedance, 50j * math.tan(2 * math.pi * 14e6 * 5e-9), ROUNDING)
    assert (shorted.load_power, shorted.power_loss, shorted.max_heat) == (0, 0, 0)
    assert shorted.max_voltage == shorted.load_swr == LOSSLESS.resonator("quarter-short").q == math.inf
    doubled = LOSSLESS.terminate(length=20, load=100, power=1)
    close([doubled.input_swr, doubled.max_voltage], [2, 10], ROUNDING)


def test_at_dc_a_line_is_a_resistor():
    line = exact.coax(**COAX, frequency=0)
    ohms = 100 * COPPER / math.pi * (1 / 0.5e-3**2 + 1 / (1.8e-3**2 - 1.6e-3**2))
    found = line.terminate(length=100, load=np.array([50, 0, math.inf]))
    close(found.input_impedance, [50 + ohms, ohms, math.inf], ROUNDING)
    close(found.total_loss_db[0], 10 * math.log10(1 + ohms / 50), ROUNDING)
    close(line.find_load(length=100, input_impedance=50 + ohms).load, 50, ROUNDING)
    assert not any(np.isnan(value).any() for value in (found.as_dict() | line.as_dict()).values())


@pytest.mark.parametrize(("r", "g"), [(0, 0), (1, 0), (0, 1e-3), (1, 1e-3)])
def test_dc_is_the_limit_from_above(r, g):
    line = Line([0, 1e-12], r, 250e-9, g, 100e-12)
    assert line.velocity_factor[0] == pytest.approx(line.velocity_factor[1], abs=1e-8)  # it goes as √f at worst
    assert not any(np.isnan(value).any() for value in line.terminate(length=1, load=0).as_dict().values())


def test_arrays_broadcast():
    line = exact.coax(**COAX, frequency=[1e6, 1e7, 1e8])
    found = line.terminate(length=[[1], [9]], load=75)
    assert found.max_voltage.shape == (2, 3)
    assert found.profile(10).voltage.shape == (2, 3, 11)
    close(
        found.profile(10).heat[1, 2],
        exact.coax(**COAX, frequency=1e8).terminate(length=9, load=75).profile(10).heat,
        ROUNDING,
    )


def test_warns_past_the_rating():
    LOSSLESS.terminate(length=1, load=50, power=200, voltage_rating=101)
    with pytest.warns(ValidityWarning, match="voltage is 100: .* rating is 99 V"):
        LOSSLESS.terminate(length=1, load=50, power=200, voltage_rating=99)


@pytest.mark.parametrize("kind", ["quarter-open", "half-short", "half-open", "quarter-short"])
def test_q_of_a_line_with_little_loss(kind):
    line = dataclasses.replace(LOSSY, resistance=1e-3, conductance=0)
    close(line.resonator(kind).q, 2 * math.pi * 14e6 * 250e-9 / 1e-3, 1e-7)  # ωL/R, but for terms in 1/Q²


def test_stubs():
    with pytest.warns(ValidityWarning, match="loss leaves a stub"):
        LOSSY.stub(5000)
    close([LOSSLESS.stub(x).impedance for x in (120, -120)], [120j, -120j], ROUNDING)
    close(LOSSLESS.stub(-120).capacitance, 1 / (2 * math.pi * 14e6 * 120), ROUNDING)


def test_scikit_rf_agrees():
    line = exact.coax(**COAX, frequency=np.geomspace(1e3, 1e9, 20))
    medium = line.to_skrf()
    loaded = medium.line(10, "m") ** medium.load((75 - 50) / (75 + 50))
    close(loaded.z[:, 0, 0], line.terminate(length=10, load=75).input_impedance, 1e-9)  # its renormalisation


def test_touchstone_from_dc_up(tmp_path):
    line = exact.coax(**COAX, frequency=[0, 1e6, 1e8])
    line.write_touchstone(tmp_path / "a.s2p", length=10)
    network = skrf.Network(str(tmp_path / "a.s2p"))
    close(network.s[0, 1, 0], 100 / (100 + 10 * line.resistance[0]), ROUNDING)
    close(network.s[1:], exact.coax(**COAX, frequency=[1e6, 1e8]).to_skrf().line(10, "m").s, ROUNDING)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Line(1, -1, 1, 0, 1), "resistance is -1"),
        (lambda: LOSSY.terminate(length=0, load=50), "length is 0"),
        (lambda: LOSSY.terminate(length=1, load=-5 + 1j), "no passive load"),
        (lambda: LOSSY.terminate(length=1, load=cmath.nan), "load is nan"),
        (lambda: LOSSY.find_load(length=30, input_impedance=1 + 1j), "no passive load gives it"),
        (lambda: LOSSY.find_load(length=1e5, input_impedance=50), "hides the load"),
        (lambda: LOSSY.resonator("third"), "one of quarter-open"),
        (lambda: LOSSY.stub([1, -1]), "throughout"),
        (lambda: Line(0, 1, 1, 0, 1).stub(1), "above zero"),
        (lambda: Line(0, 1, 1, 0, 1).to_skrf(), "infinite"),
        (lambda: Line([2, 1], 1, 1, 0, 1).to_skrf(), "rising order"),
        (lambda: LOSSY.write_touchstone("a.txt", length=1), r"\.s2p"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(InputError, match=message):
        make()
