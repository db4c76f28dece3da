"""Plots on a user's own axes: their units, their limits, and what can be swept."""

import numpy as np
import pytest
from matplotlib.figure import Figure

import telegrapher
from support import ROUNDING, close
from telegrapher import InputError, Layer, Line, exact, nasa, nbs
from telegrapher.plots.model import FREQUENCY, Axis
from telegrapher.plots.scales import scale

F = np.geomspace(1e6, 1e9, 7)
LINE = Line(F, 0.02, 2.5e-7, 0.0, 1e-10)


def axes():
    return Figure().subplots()


def test_a_line_on_a_figure_takes_its_decibels_per_hundred_feet():
    drawn = LINE.plot("attenuation_db", telegrapher.figure("datasheet-loss", ax=axes()).axes[0])
    close(drawn.lines[-1].get_ydata(), np.full(7, 0.02 / 100 * 8.685889638 * 30.48), 1e-4)  # R/2Z0, for low loss


def test_a_marked_point_is_converted_with_its_curves():
    drawn = axes()
    drawn.plot([1e6], [1.0])
    drawn.set_ylabel("Loss (dB/m)")
    telegrapher.figure("rings-551-loss", ax=drawn)
    close(drawn.texts[0].xy, [50e6, 0.33 / 30.48], ROUNDING)  # measured as 0.33 dB/100 ft


def test_the_units_outlive_a_reworded_label():
    drawn = LINE.plot("resistance", axes())
    drawn.set_ylabel("Widerstand")
    Line(F, 3.0, 2.5e-7, 0.0, 1e-10).plot("resistance", drawn)
    close([line.get_ydata()[0] for line in drawn.lines], [20, 3000], ROUNDING)


@pytest.mark.parametrize(("label", "height"), [("", 0.02), ("R", 0.02), ("R (ohm/km)", 20), ("R [mΩ/ft]", 6.096)])
def test_beside_the_users_own_points(label, height):
    drawn = axes()
    drawn.plot([1e6], [1.0])
    drawn.set_ylabel(label)
    close(LINE.plot("resistance", drawn).lines[1].get_ydata()[0], height, ROUNDING)
    assert drawn.get_ylabel() == (label or "Resistance R (Ω/m)")


def test_another_kind_of_quantity_needs_other_axes():
    drawn = LINE.plot("resistance", axes())
    with pytest.raises(InputError, match=r"y axis of ax is in mΩ/m.*twinx"):
        LINE.plot("inductance", drawn)
    close(LINE.plot("inductance", drawn.twinx()).lines[0].get_ydata()[0], 250, ROUNDING)
    with pytest.raises(InputError, match="x axis of ax is in Hz"):
        nasa.coax([5e-3, 6e-3], 5e-4, 0).plot("resistance", drawn)


def test_a_figure_keeps_its_range_until_more_is_drawn():
    drawn = telegrapher.figure("nasa-8a", ax=axes()).axes[0]
    assert drawn.get_ylim() == (0, 5000)
    telegrapher.figure("nasa-8a", ax=drawn, length=500)
    assert drawn.get_ylim()[1] > max(line.get_ydata().max() for line in drawn.lines) > 30_000


def test_a_negative_logarithmic_axis_fits_its_curve():
    drawn = nbs.air_line("7mm", frequency=10 * F).plot("impedance_angle", axes())
    y, (bottom, top) = drawn.lines[0].get_ydata(), drawn.get_ylim()
    assert 1 <= bottom / y.min() <= 2.5  # The axis ends at the next of the ticks 1, 2 and 5.
    assert 1 <= y.max() / top <= 2.5


@pytest.mark.parametrize(
    ("load", "label", "x"),
    [([25, 50, np.inf], "Load impedance (Ω)", [25, 50]), ([50 - 9j, 50 + 9j], "imaginary part (Ω)", [-9, 9])],
)
def test_a_sweep_of_the_load(load, label, x):
    drawn = Line(1e6, 0.02, 2.5e-7, 0, 1e-10).terminate(length=1, load=load).plot("input_impedance", axes())
    assert drawn.get_xlabel().endswith(label)
    close(drawn.lines[0].get_xdata(), x, ROUNDING)


def test_a_line_swept_by_size_is_drawn_case_by_case():
    radii = np.array([0.25e-3, 0.5e-3, 1e-3])
    line = exact.coax(inner=Layer.of("copper", 0, radii), outer=Layer.of("copper", 2e-3, 3e-3), frequency=1e6)
    x, y = line.plot("capacitance", axes()).lines[0].get_data()
    assert list(x) == [0, 1, 2]
    close(y, 55.6325 / np.log(2e-3 / radii), 1e-6)  # 2π·ε0 to six digits


def test_the_true_cable_plots_and_tabulates_against_its_sweep():
    cable = nasa.parallel(5e-3, 5e-4, 2e4, gap=[1e-3, 2e-3])
    x, y = cable.exact().plot("capacitance", cable.plot("capacitance", axes())).lines[1].get_data()
    close([*x, y[0]], [1, 2, 2.78967], 1e-5)  # by finite elements, to six digits
    frame = cable.exact().to_frame()
    assert (list(frame["gap"]), frame.attrs["units"]["gap"], "radius" in frame) == ([1e-3, 2e-3], "m", False)


@pytest.mark.parametrize(("points", "is_joined"), [(200, True), (6, False)])
def test_a_smith_chart_draws_no_chord_across_a_loop(points, is_joined):
    line = Line(np.linspace(1e6, 100e6, points), 0.02, 2.5e-7, 0.0, 1e-10)  # one turn, in 1 m
    drawn = line.terminate(length=1, load=150).plot("smith", axes())
    path = next(line for line in drawn.lines if line.get_label() == "input").get_xdata()
    assert np.isfinite(path[:-1] + path[1:]).sum() == (points - 1 if is_joined else 0)


def test_tick_labels_stay_short_and_apart():
    assert scale(FREQUENCY, np.array([30e6, 5.8e9]), tight=True).labels == ["100 MHz", "1 GHz"]
    assert scale(Axis("Loss", "W"), np.array([0, 1.7e6]), tight=False).labels[-3:] == ["1.4e6", "1.6e6", "1.8e6"]
