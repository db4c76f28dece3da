import oracles
import pytest

from support import close
from telegrapher import Layer, nasa


def test_true_coax(engine):
    true = nasa.coax(15e-3, 0.5e-3, 20e3, engine=engine).exact()
    ohms, henries = oracles.coax([Layer(15e-3, 15.5e-3, 1.77e-8)], [Layer(16e-3, 16.5e-3, 1.77e-8)], 20e3)
    close([true.resistance, true.inductance, true.power_loss], [50 * ohms, 50 * henries, 5e5 * ohms], 1e-9)


def test_proximity_is_two_and_a_half_times_the_report():
    cable = nasa.parallel(30e-3, 0.5e-3, 20e3)
    assert (round(cable.resistance, 4), round(cable.exact().resistance, 4)) == (0.0302, 0.0764)


@pytest.mark.parametrize("kind", ["coax", "stranded", "parallel"])
def test_the_report_is_right_at_dc(kind):
    cable = getattr(nasa, kind)(7e-3, 0.5e-3, 0)
    close(cable.exact().resistance, cable.resistance, 3e-6)  # its π is 2.3e-6 high
    close(cable.exact().temperature_c, cable.temperature_c, 3e-6)
