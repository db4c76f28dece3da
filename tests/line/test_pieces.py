"""Ends given by name, and pieces of line over a sweep."""

import math

import numpy as np
import pytest

from support import close
from telegrapher import Line

HERTZ = np.array([7e6, 14e6, 21e6])
SWEEP = Line(HERTZ, 0.6, 250e-9, 1e-5, 100e-12)


@pytest.mark.parametrize(("name", "ohms"), [("open", math.inf), ("short", 0), ("50-j500", 50 - 500j)])
def test_a_load_may_be_written_as_on_the_command_line(name, ohms):
    named, numbered = (SWEEP.terminate(length=3, load=load).input_impedance for load in (name, ohms))
    close(named, numbered, 0)


@pytest.mark.parametrize(
    ("piece", "name"),
    [(SWEEP.resonator("half-open"), "q"), (SWEEP.stub(-100), "q"), (SWEEP.electrical_length(3), "wavelengths")],
)
def test_a_piece_knows_its_frequencies(piece, name):
    close(piece.to_frame()["frequency"], HERTZ, 0)
    close(piece.plot(name).lines[0].get_xydata(), np.column_stack([HERTZ, getattr(piece, name)]), 0)
