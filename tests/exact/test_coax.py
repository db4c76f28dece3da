import math

import numpy as np
import oracles
import pytest
import skrf
from skrf.media import Coaxial

from support import COPPER, EPS0, ROUNDING, close
from telegrapher import InputError, Layer, exact

PROMISE = 1e-9
ROD, TUBE = Layer(0, 0.5e-3, COPPER), Layer(1.6e-3, 2.1e-3, COPPER)
CABLES = {
    "plain": ([ROD], [TUBE]),
    "10 nm walls": ([Layer(1e-2, 1e-2 + 1e-8, COPPER)], [Layer(1.0001e-2, 1.0001e-2 + 1e-8, COPPER)]),
    "100 mm of iron": ([Layer(1e-5, 0.1, 1e-7, 1e4)], [Layer(0.101, 0.201, 1e-7, 1e4)]),
    "plated, with a gap": (
        [Layer(0, 4e-4, 1.6e-7, 100), Layer(4e-4, 5e-4, COPPER), Layer(5e-4, 5.0001e-4, 1.6e-8)],
        [Layer(2e-3, 2.00001e-3, 7e-8, 1e4), Layer(2.00001e-3, 2.01e-3, 2.7e-8), Layer(3e-3, 4e-3, COPPER)],
    ),
    "ferrite on copper": ([ROD, Layer(0.5e-3, 1.5e-3, 10.0, 1e4)], [TUBE]),
}


def check(inner, outer, f):
    expected = oracles.coax(inner, outer, f)
    for engine in ("fortran", "python"):
        line = exact.coax(inner=inner, outer=outer, frequency=f, engine=engine)
        close([line.resistance, line.inductance], expected, PROMISE)


@pytest.mark.filterwarnings("ignore:.*cut-off")
@pytest.mark.parametrize("f", [0, 1e-6, 50, 1e4, 1e6, 1e8, 1e11])
@pytest.mark.parametrize("name", CABLES)
def test_against_mpmath(name, f):
    check(*CABLES[name], f)


@pytest.mark.filterwarnings("ignore:.*cut-off")
@pytest.mark.parametrize("seed", range(25))
def test_random_layers_against_mpmath(seed):
    rng = np.random.default_rng(seed)
    edges = np.cumsum([rng.choice([0, 1e-3]), *10 ** rng.uniform(-8, -1, 5)])
    layers = [Layer(*edges[at : at + 2], 10 ** rng.uniform(-8, -5), 10 ** rng.uniform(0, 4)) for at in (0, 1, 3, 4)]
    check(layers[:2], layers[2:], 10 ** rng.uniform(-3, 11))


@pytest.mark.parametrize("across", [0.499, 0.501, 0.999, 1.001, 1.999, 2.001, 26.9, 27.1])
def test_where_methods_meet(across):
    check([ROD], [TUBE], (across / 0.5e-3) ** 2 * COPPER / (8e-7 * math.pi**2))


def test_where_other_programs_go_wrong(engine):
    perfect = Layer(5e-3, 6e-3, 1e-30)
    clad = [Layer(0, 445e-6, 1 / 5.8e6, 100), Layer(445e-6, 512e-6, 1 / 5.8e7)]
    ohms = exact.coax(inner=clad, outer=[perfect], frequency=[0, 1e3, 1e5, 1e6], engine=engine).resistance
    assert ohms.round(5).tolist() == [0.06540, 0.06561, 0.08203, 0.09259]
    shield = exact.coax(
        inner=[Layer(0, 1e-3, 1e-30)], outer=[Layer(1.6e-3, 2.1e-3, 1 / 5.8e7)], frequency=0, engine=engine
    )
    assert round(shield.resistance * 1e3, 5) == 2.96654


def test_lossy_dielectric():
    line = exact.coax(inner=ROD, outer=TUBE, frequency=1e8, permittivity=2.25, loss_tangent=2e-4)
    capacitance = 2 * math.pi * EPS0 * 2.25 / math.log(3.2)
    close([line.capacitance, line.conductance], [capacitance, 2e8 * math.pi * capacitance * 2e-4], ROUNDING)


def test_against_scikit_rf():
    f = np.geomspace(1e3, 1e10, 50)
    peer = Coaxial(skrf.Frequency.from_f(f, unit="Hz"), Dint=1e-3, Dout=3.2e-3, sigma=1 / COPPER, tout=0.5e-3)
    line = exact.coax(inner=ROD, outer=TUBE, frequency=f)
    close([line.gamma, line.z0], [peer.gamma, peer.z0], 1e-8)  # its μ0 and ε0 are the measured ones


def test_layers_broadcast(engine):
    radii = np.array([[0.3e-3], [0.5e-3]])
    line = exact.coax(inner=Layer(0, radii, COPPER), outer=TUBE, frequency=[0, 1e3, 1e6], engine=engine)
    assert line.z0.shape == line.capacitance.shape == (2, 3)
    assert line.resistance[1, 2] == exact.coax(inner=ROD, outer=TUBE, frequency=1e6, engine=engine).resistance
    assert exact.coax(inner=ROD, outer=TUBE, frequency=[], engine=engine).gamma.shape == (0,)


def test_layers_that_meet_but_for_rounding():
    assert 0.1 + 0.2 > 0.3
    split = exact.coax(inner=[Layer(0, 0.1 + 0.2, 1), Layer(0.3, 0.4, 1)], outer=Layer(1, 2, 1), frequency=0)
    close(split.resistance, 1 / (math.pi * 0.16) + 1 / (math.pi * 3), ROUNDING)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Layer(0, 1e-3, 0), "resistivity is 0"),
        (lambda: Layer(2e-3, 1e-3, 1), "above inner_radius"),
        (lambda: Layer(-1, 1, 1), "inner_radius is -1"),
        (lambda: Layer.of("cheese", 0, 1), "one of copper"),
        (lambda: exact.coax(inner=[ROD, Layer(4e-4, 6e-4, 1)], outer=TUBE, frequency=1), r"inner\[1\].*overlap"),
        (lambda: exact.coax(inner=ROD, outer=[Layer(3e-3, 4e-3, 1), TUBE], frequency=1), "inside first"),
        (lambda: exact.coax(inner=Layer(0, 1.6e-3, 1), outer=TUBE, frequency=1), "inside the shield"),
        (lambda: exact.coax(inner=[], outer=TUBE, frequency=1), "one Layer or more"),
        (lambda: exact.coax(inner=ROD, outer=TUBE, frequency=1, loss_tangent=-1), "loss_tangent"),
        (lambda: exact.parallel(conductor=ROD, spacing=1.0002e-3, frequency=np.ones(10**4)), "too many"),
        (lambda: exact.parallel(conductor=ROD, spacing=1e-3, frequency=1), "touch or overlap"),
        (lambda: exact.parallel(conductor=ROD, spacing=1.00001e-3, frequency=1), "at least 1.0001 diameters"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(InputError, match=message):
        make()
