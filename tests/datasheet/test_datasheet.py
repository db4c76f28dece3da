"""The sheet's own numbers are in check/test_ledger.py, with those of the other sources."""

import math

import numpy as np
import pytest
from scipy.optimize import least_squares

from support import FOOT, ROUNDING, close
from telegrapher import InputError, ValidityWarning, datasheet

F = np.array([1, 10, 50, 100, 400, 1000]) * 1e6
NOMINAL = {"impedance": 50, "velocity_factor": 0.66}
TABLE = {"frequency": F, "attenuation": 1e-5 * F**0.5 + 1e-11 * F**1.1} | NOMINAL


def test_ac6las_example():
    line = datasheet.k_model(
        k0=0.118904, k1=0.321239, k2=0.004695, impedance=51.5, velocity_factor=0.66, frequency=14e6
    )
    seen = line.terminate(length=100 * FOOT, load=25 + 10j).input_impedance
    assert f"{line.z0:.8f} {seen:.8f}" == "52.02488324-0.49284681j 85.21183042+19.46586809j"


def test_k_model_at_dc():
    line = datasheet.k_model(k0=0.1, k1=0.3, k2=0.004, **NOMINAL, frequency=[0, 1e-3])
    close(line.resistance[0], 2 * 50 * 0.1 / (8.685889638 * 30.48), 1e-10)  # that constant's digits
    close(line.inductance[0], line.inductance[1], ROUNDING)


def test_sqrt_model():
    line = datasheet.sqrt_model(attenuation=0.05, reference_frequency=1e7, **NOMINAL, frequency=4e7)
    close([line.attenuation_db, line.z0, line.velocity_factor], [0.1, 50, 0.66], ROUNDING)


def test_the_split_recovers_its_two_parts_in_any_order():
    sheet = datasheet.worksheet(**TABLE | {"frequency": F[::-1], "attenuation": TABLE["attenuation"][::-1]})
    close([sheet.conductor_loss(F), sheet.insulation_loss(F)], [1e-5 * F**0.5, 1e-11 * F**1.1], ROUNDING)
    close(sheet.crossover_frequency, 1e10, ROUNDING)
    close(sheet.line(F).attenuation_db, TABLE["attenuation"], ROUNDING)


def test_a_pure_square_root_has_no_crossover():
    assert datasheet.worksheet(**TABLE | {"attenuation": 1e-5 * F**0.5}).crossover_frequency == math.inf


def test_the_true_rms_error_and_peak_heat():
    sheet = datasheet.cable("8259").worksheet()
    assert round(sheet.rms_error * 100 * FOOT, 3) == 0.097
    assert round(sheet.line(14e6).terminate(length=100 * FOOT, load=50 - 500j, power=1500).max_heat * FOOT, 1) == 27.8


@pytest.mark.filterwarnings("ignore:at 1 MHz the k0/k1/k2 model gives")
@pytest.mark.parametrize(
    ("name", "published", "fitted"), [("RG-213", 19.1, 3.1), ("rg8x", 2.2, 0.9), ("LMR 400", 1.5, 1.0)]
)
def test_the_fit_beats_the_published_ks(name, published, fitted):
    cable = datasheet.cable(name)
    errors = cable.k_model(cable.frequency).attenuation_db / cable.attenuation - 1
    assert round(100 * math.sqrt(np.mean(errors**2)), 1) == published
    assert round(100 * datasheet.fit(**cable.table()).rms_relative_error, 1) == fitted


@pytest.mark.filterwarnings("ignore::telegrapher.ValidityWarning")
@pytest.mark.parametrize("seed", range(20))
def test_the_fit_is_never_worse_than_the_true_ks(seed):
    rng = np.random.default_rng(seed)
    ks = dict(zip(("k0", "k1", "k2"), 10 ** rng.uniform([-3, -2, -5], [0, 0, -2]), strict=True))
    f = np.geomspace(10 ** rng.uniform(4, 7), 10 ** rng.uniform(8, 10), 9)
    true = datasheet.k_model(**ks, **NOMINAL, frequency=f).attenuation_db
    noisy = true * (1 + 0.03 * (seed % 2) * rng.standard_normal(f.size))
    found = datasheet.fit(frequency=f, attenuation=noisy, **NOMINAL)
    assert found.rms_relative_error <= math.sqrt(np.mean((true / noisy - 1) ** 2)) + 1e-7  # the solver's tolerance
    assert min(found.k0, found.k1, found.k2) >= 0


def test_warnings():
    with pytest.warns(ValidityWarning, match="not the stated 0.66"):
        datasheet.worksheet(**TABLE, capacitance=80e-12)
    with pytest.warns(ValidityWarning, match="over a tenth"), pytest.warns(ValidityWarning, match="extrapolation"):
        datasheet.worksheet(**TABLE).line(1e3)
    with pytest.warns(ValidityWarning, match="slower than"):
        flat = datasheet.worksheet(**TABLE | {"attenuation": 1e-4 * F**0.3})
    with pytest.raises(InputError, match="negative loss"):
        flat.line(1e7)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: datasheet.fit(**TABLE | {"frequency": F[:2], "attenuation": [1, 2]}), "2 points: it needs at least 3"),
        (lambda: datasheet.fit(**TABLE | {"attenuation": -TABLE["attenuation"]}), "must not be negative"),
        (lambda: datasheet.fit(**TABLE | {"attenuation": [1, 2]}), "one length"),
        (lambda: datasheet.fit(**TABLE | {"frequency": [1, 2, 3, 3, 4, 5]}), "3 Hz twice"),
        (lambda: datasheet.fit(**TABLE | {"velocity_factor": 66}), "above 1"),
        (lambda: datasheet.worksheet(**TABLE, capacitance=30e-12), "above 1"),
        (lambda: datasheet.worksheet(**TABLE, exponent=0.5), "above 0.5"),
        (lambda: datasheet.worksheet(**TABLE, low_frequency=12e6), r"nearest is 1e\+07"),
        (lambda: datasheet.worksheet(**TABLE).line(0), "0 Hz"),
        (lambda: datasheet.cable("RG-999"), "not known"),
        (lambda: datasheet.cable("551").worksheet(), "no attenuation table"),
        (lambda: datasheet.cable("8259").k_model(1e6), "no published k's"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_long_table_is_fitted_as_if_it_were_solved_whole():
    f = np.geomspace(1e6, 1e9, 45_000)
    loss = (0.002 + 7e-6 * f**0.5 + 1e-10 * f) * (1 + 0.03 * np.random.default_rng(1).standard_normal(f.size))

    def errors(k):
        return datasheet.k_model(k0=k[0], k1=k[1], k2=k[2], frequency=f, **NOMINAL).attenuation_db / loss - 1

    whole = least_squares(errors, [0.2, 0.2, 0.003], bounds=(0, np.inf), x_scale="jac", xtol=1e-14, ftol=1e-14)
    found = datasheet.fit(frequency=f, attenuation=loss, **NOMINAL)
    close([found.k0, found.k1, found.k2], whole.x, 1e-6)  # Both take their slopes by differences.
    close(found.rms_relative_error, np.sqrt(np.mean(whole.fun**2)), 1e-10)  # It is flat at its least.
