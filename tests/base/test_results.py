"""What every result can do: summarise a sweep, and become a data frame."""

import numpy as np

from telegrapher import Line

F = np.geomspace(1e6, 1e9, 7)
LINE = Line(F, 1.0, 2.5e-7, 0.0, 1e-10)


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
