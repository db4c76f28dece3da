"""A result draws itself on the user's own axes."""

import numpy as np
import pytest
from matplotlib.figure import Figure

from support import ROUNDING, close
from telegrapher import InputError, Line

F = np.geomspace(1e6, 1e9, 7)
LINE = Line(F, 1.0, 2.5e-7, 0.0, 1e-10)


def axes():
    return Figure().subplots()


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
