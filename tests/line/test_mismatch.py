"""A load that is known only by its SWR."""

import numpy as np
import pytest

from support import close
from telegrapher import Line, ValidityWarning
from telegrapher.line.mismatch import any_phase

pytestmark = pytest.mark.filterwarnings("ignore:loads of this SWR")
COAX = Line(1.8e6, 0.086, 252.5e-9, 4e-7, 101e-12)
WINDOW = Line(14e6, 0.8, 1480e-9, 3e-7, 9.2e-12)


@pytest.mark.parametrize(("line", "length", "swr"), [(COAX, 3, 10), (COAX, 100, 3), (COAX, 1e-3, 2), (WINDOW, 30, 8)])
def test_the_extremes_are_those_of_every_phase_tried(line, length, swr):
    reflection = (swr - 1) / (swr + 1) * np.exp(2j * np.pi * np.linspace(0, 1, 100_001))
    z0, angle = line.z0, line.gamma * length
    load = z0 * (1 + reflection) / (1 - reflection)
    voltage, current = load * np.cosh(angle) + z0 * np.sinh(angle), np.cosh(angle) + load / z0 * np.sinh(angle)
    loss = 10 * np.log10((voltage * current.conj()).real / load.real)
    seen = np.abs((voltage - 50 * current) / (voltage + 50 * current))
    meter = (1 + seen) / (1 - seen)
    found = any_phase(line.terminate(length=length, swr=swr)).as_dict()
    close(list(found.values()), [loss.min(), loss.max(), meter.min(), meter.max()], 1e-6)  # the step in phase, squared


def test_a_matched_load_has_one_loss_and_a_reactance_has_no_limit():
    matched = COAX.terminate(length=30, swr=1)
    found = any_phase(matched)
    close([found.least_loss_db, found.most_loss_db], matched.matched_loss_db, 1e-12)  # rounding
    assert any_phase(COAX.terminate(length=30, swr=1000)).most_loss_db == np.inf


def test_a_short_line_warns_that_the_phase_matters():
    with pytest.warns(ValidityWarning, match=r"to 0\.2\d dB at 1\.8 MHz"):
        assert COAX.terminate(length=3, swr=10).total_loss_db < 0.01
    assert COAX.terminate(length=3, load=5).total_loss_db > 0.2


def test_the_command_gives_the_range(run):
    told = run("datasheet --cable 'window line' --frequency 14MHz --length 100ft --swr 8 --json")
    found = told.json["any_load_of_that_swr"]
    assert found["least_loss_db"] < told.json["termination"]["total_loss_db"] < found["most_loss_db"]
    assert found["least_meter_swr"] < 1.5 < 50 < found["most_meter_swr"]
    assert "Warning" not in told.err
