"""What every result can do: take quantities, summarise a sweep, plot it, and become a data frame."""

import astropy.units as u
import numpy as np
import pint
import pytest
from astropy.table import Column
from matplotlib.figure import Figure

from support import ROUNDING, close
from telegrapher import InputError, Layer, Line, ValidityWarning, nasa, rings

Q = pint.UnitRegistry().Quantity
F = np.geomspace(1e6, 1e9, 7)
LINE = Line(F, 1.0, 2.5e-7, 0.0, 1e-10)


def axes():
    return Figure().subplots()


@pytest.mark.parametrize(
    "radius", [Q(15, "mm"), 15 * u.mm, [Q(1.5, "cm")], [15 * u.mm], Q([15.0], "mm"), Column([15.0], unit="mm")]
)
def test_a_quantity_is_converted(radius):
    close(np.squeeze(nasa.coax(radius, 0.5e-3, 2e4).radius), 0.015, ROUNDING)


@pytest.mark.parametrize("temperature", [Q(300, "K"), Q(26.85, "degC"), 300 * u.K, 26.85 * u.deg_C])
def test_a_temperature_keeps_its_zero(temperature):
    close(nasa.Materials(sink_temperature_c=temperature).sink_temperature_c, 26.85, 1e-13)  # 300 less 273.15 cancels


def test_compound_units_are_converted():
    line = Line(Q(1, "MHz"), 3 * u.Ohm / u.km, Q(250, "nH/m"), 0, 100 * u.pF / u.m)
    close([line.frequency, line.resistance, line.inductance, line.capacitance], [1e6, 3e-3, 2.5e-7, 1e-10], ROUNDING)
    close(line.terminate(length=Q(10, "ft"), load=Q(1 + 2j, "kohm")).load, 1000 + 2000j, ROUNDING)


@pytest.mark.parametrize("frequency", [Q(15, "mm"), 15 * u.mm, Q(1, "rad/s"), 1 * u.rad / u.s, Q(3, "")])
def test_a_quantity_of_the_wrong_kind_is_refused(frequency):
    with pytest.raises(InputError, match=r"frequency is a quantity in .* cannot be converted to Hz"):
        Line(frequency, 1, 1, 0, 1)


@pytest.mark.parametrize(
    ("gauge", "inches"), [("36AWG", 0.005), ("4/0 AWG", 0.46), ("awg 0000", 0.46), ("#18 awg", 0.0403)]
)
def test_gauges(gauge, inches):
    close(rings.clad_wire(gauge, 100)[0].outer_radius, inches * 0.0254 / 2, 1e-4)  # the wire table's digits


def test_a_gauge_is_no_other_length():
    with pytest.raises(InputError, match="wire gauge"):
        Layer("18AWG", 1.0, 1e-8)
    with pytest.raises(InputError, match="no wire gauge"):
        rings.clad_wire("99AWG", 100)


def test_metals():
    assert rings.shield(0.01, 0.01, resistivity="Aluminium")[0].resistivity == 2.65e-8
    with pytest.warns(ValidityWarning, match="steel is magnetic"):
        rings.shield(0.01, 0.01, resistivity="steel")
    with pytest.raises(InputError, match=r"resistivity: 'cheese' .* copper, silver"):
        rings.shield(0.01, 0.01, resistivity="cheese")


def test_a_summary_gives_the_median_and_range_not_the_ends():
    line = Line([1, 2, 3, 4, 5], [3, 9, 4, 1, 5], 1, 0, 1)
    assert "median 4 Ω/m, from 1 Ω/m to 9 Ω/m (5 values)" in str(line)


def test_a_data_frame_has_a_row_for_each_case():
    frame = Line(F, [[1.0], [2.0]], 2.5e-7, 0, 1e-10).to_frame()
    assert list(frame.resistance) == [1.0] * 7 + [2.0] * 7
    assert list(frame.frequency) == [*F, *F]
    assert frame.attrs["units"]["z0"] == "Ω"
    end = LINE.terminate(length=1, load=75)
    assert list(end.to_frame().frequency) == list(F)
    assert len(end.profile(6).to_frame().groupby("line_power")) == 7


def test_plot_draws_the_numbers_in_the_unit_of_its_label():
    drawn = LINE.plot("inductance", axes())
    close(drawn.lines[0].get_xydata(), np.column_stack([F, np.full(7, 250)]), ROUNDING)
    assert (drawn.get_xlabel(), drawn.get_ylabel(), drawn.get_xscale()) == (
        "Frequency (Hz)",
        "Inductance L (nH/m)",
        "log",
    )


def test_a_second_plot_on_the_same_axes_keeps_their_unit():
    drawn = LINE.plot("inductance", axes())
    Line(F, 1.0, 2e-6, 0.0, 1e-10).plot("inductance", drawn)
    close(drawn.lines[1].get_ydata(), np.full(7, 2000), ROUNDING)


def test_a_second_sweep_is_a_family():
    drawn = LINE.terminate(length=[[1.0], [20.0]], load=75).plot("total_loss_db", axes())
    assert [line.get_label() for line in drawn.lines] == ["1 m", "20 m"]


def test_a_smith_chart_puts_a_load_where_the_textbook_does():
    drawn = LINE.terminate(length=1, load=75 + 75j, reference=75).plot("smith", axes())
    load = next(line for line in drawn.lines if line.get_label() == "load")
    close(load.get_xydata()[0], [0.2, 0.4], ROUNDING)  # j/(2 + j)


@pytest.mark.parametrize(
    ("result", "quantity", "message"),
    [
        (Line(1, 1, 1, 0, 1), "z0", "needs a sweep"),
        (LINE, "colour", "must be one of"),
        (LINE.terminate(length=1, load=0), "total_loss_db", "infinite over the whole sweep"),
    ],
)
def test_what_cannot_be_plotted(result, quantity, message):
    with pytest.raises(InputError, match=message):
        result.plot(quantity, axes())
