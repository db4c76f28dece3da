"""The design tool's cable as a line, with its charging current."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from support import close
from telegrapher import ValidityWarning, nasa

LONG = {"power": 1e5, "voltage": 3e3, "frequency": 20e3, "length": 150, "kind": "coax"}


def integrated(design):
    """The loss and the highest heat, from the telegrapher's equations stepped from the load to the source."""
    cable, line = design.cable, design.cable.exact().line
    omega = 2 * np.pi * cable.frequency
    series, shunt = line.resistance + 1j * omega * line.inductance, 1j * omega * line.capacitance
    start = [cable.voltage + 0j, cable.current + 0j]
    steps = solve_ivp(lambda _, s: [series * s[1], shunt * s[0]], (0, cable.length), start, rtol=1e-12, atol=1e-12)
    volts, amperes = steps.y
    return (volts[-1] * amperes[-1].conj()).real - cable.power, line.resistance * np.abs(amperes).max() ** 2


def test_the_exact_model_counts_the_charging_current():
    found = nasa.design(**LONG, model="exact")
    loss, heat = integrated(found)
    close([found.power_loss, found.true_power_loss], [loss, loss], 1e-8)  # 1e-12 of 100 kW, in a loss of 2 kW
    assert loss > 2 * found.cable.exact().power_loss
    current = found.current * np.sqrt(heat / found.cable.power_loss_per_length)
    hottest = nasa.coax(found.radius, found.thickness, 20e3, length=150, current=current)
    close(found.temperature_c, hottest.temperature_c, 1e-8)


def test_a_cable_that_loses_2346_watts_is_not_said_to_lose_867():
    found = nasa.design(**LONG, model="exact", thickness=0.2e-3, min_radius=5e-3, max_radius=5e-3)
    assert (round(found.cable.exact().power_loss), round(found.power_loss)) == (867, 2346)


def test_the_reports_choice_comes_with_the_truth_and_a_warning():
    with pytest.warns(ValidityWarning, match=r"truly misses the loss limit of 1 kW \(the true value is 2\."):
        found = nasa.design(**LONG, max_loss=1000)
    assert found.power_loss == found.cable.power_loss <= 1000
    close(found.true_power_loss, integrated(found)[0], 1e-8)  # 1e-12 of 100 kW, in a loss of 2 kW


def test_a_cable_hotter_than_its_insulation_stands():
    heavy = {"power": 1e6, "voltage": 1e3, "frequency": 20e3, "kind": "coax"}
    with pytest.warns(ValidityWarning, match="hotter than the 260 °C"):
        nasa.design(**heavy)
    assert nasa.design(**heavy, insulation_rating_c=5000).true_temperature_c > 260
    assert nasa.design(**heavy, max_temperature_c=260, model="exact", max_radius=0.1).binding == "temperature"
