"""A scalar fast path gives what the general one gives: the same bits, types, errors and warnings."""

import math
import pickle
import subprocess
import sys
import warnings
from contextlib import ExitStack
from unittest import mock

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import COPPER
from telegrapher import InputError, Layer, Line, engines, exact, nasa, nbs
from telegrapher.base import gamma_and_z0
from telegrapher.base.results import Result

pytestmark = pytest.mark.skipif(engines.CORE not in engines.available(), reason="the fast paths need the Fortran")
often = settings(max_examples=100, deadline=None)

ASKERS = ("nasa.driver", "exact.coaxial", "line.cross_section", "nbs.air", "nbs.sizes")
ODD = [0, 0.0, -0.0, -1.0, 1, 1e-31, 1e-30, 1e20, 10**20, 2e20, 10**400, math.inf, math.nan, True, None, "copper"]
ODD += ["18AWG", 1j, np.float32(0.5), np.int64(2), np.array(0.5), [0.5], [0.5, 0.6]]
ENGINE = st.sampled_from([None, None, None, None, "fortran", "python", "legacy", "pascal", 1])
FREQUENCY = st.floats(-3, 12).map(lambda power: 10**power) | st.sampled_from([0.0, -0.0, 0, 50, 5e-324])


def near(value):
    numbers = st.floats(-1.5, 1.5).map(lambda power: value * 10**power)
    return numbers | numbers.map(np.float64)


def with_one_odd(required, optional):
    """Sound arguments, of which half the time one is replaced by something awkward."""
    odd = st.just({}) | st.dictionaries(st.sampled_from([*required, *optional]), st.sampled_from(ODD), max_size=1)
    return st.builds(dict.__or__, st.fixed_dictionaries(required, optional=optional), odd)


def described(value):
    if isinstance(value, Result):
        held = {name: described(item) for name, item in vars(value).items() if name[0] != "_"}
        shown = {name: described(item) for name, item in value.as_dict().items()}
        has_model = isinstance(value, Line) and value._model and not np.ndim(value.resistance)
        elsewhere = (
            [described(item) for item in value._model(np.array([1e3, 2e9])).as_dict().values()] if has_model else []
        )
        return type(value), held, shown, elsewhere
    return type(value), np.shape(value), np.asarray(value).tobytes()


def outcome(job):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        try:
            found = described(job())
        except InputError as error:
            found = str(error)
    return found, [(warning.category, str(warning.message), warning.filename) for warning in heard]


def assert_same_both_ways(job):
    with ExitStack() as patches:
        for module in ASKERS:
            patches.enter_context(mock.patch(f"telegrapher.{module}.are_plain", return_value=False))
        general = outcome(job)
    assert outcome(job) == general


SIZES = {"radius": near(2e-3), "thickness": near(5e-4), "frequency": FREQUENCY}
MATERIALS = st.sampled_from(
    [nasa.Materials(), nasa.Materials(dielectric_conductivity=1e-9, emissivity=1), nasa.Materials(permittivity=[2, 3])]
)
COMMON = {"length": st.integers(1, 99), "current": near(9), "voltage": near(1e3), "insulation": near(5e-4)}
COMMON |= {"shield": near(1e-4), "materials": MATERIALS, "engine": ENGINE}
OUTER = {"outer_thickness": near(5e-4), "outer_insulation": near(5e-4)}


@pytest.mark.parametrize(
    ("cable", "own"), [(nasa.coax, OUTER), (nasa.stranded, OUTER), (nasa.parallel, {"gap": near(1e-3)})]
)
@often
@given(st.data())
def test_the_nasa_cables(cable, own, data):
    arguments = data.draw(with_one_odd(SIZES, COMMON | own))
    assert_same_both_ways(lambda: cable(**arguments))


@often
@given(
    with_one_odd(
        {"inner_radius": near(1e-4), "outer_radius": near(1e-3), "resistivity": near(COPPER)}, {"permeability": near(9)}
    )
)
def test_a_layer(arguments):
    assert_same_both_ways(lambda: Layer(**arguments))


ROD, TUBE = Layer(0, 5e-4, COPPER), Layer(1.6e-3, 1.8e-3, COPPER)
CLAD = [Layer(0, 4e-4, "steel"), Layer(4e-4 * (1 - 5e-16), 5e-4, "copper")]
CENTRES = [ROD, [ROD], CLAD, tuple(CLAD), CLAD[::-1], Layer(1e-4, 2e-4, COPPER), Layer(0, 1.6e-3, COPPER), [], [ROD, 1]]
SHIELDS = [TUBE, [TUBE], [TUBE, Layer(2e-3, 3e-3, "tin")], [TUBE, TUBE], Layer(1.6e-3, [2e-3, 3e-3], COPPER)]


@settings(often, max_examples=200)
@given(
    with_one_odd(
        {"inner": st.sampled_from(CENTRES), "outer": st.sampled_from(SHIELDS), "frequency": FREQUENCY},
        {"permittivity": near(20), "loss_tangent": near(1e-3), "engine": ENGINE},
    ),
    st.sampled_from([{}, {}, {}, {}, {}, {"causal_at": 1e6}, {"roughness": 0}, {"roughness": -1e-6}]),
)
def test_the_exact_coax(arguments, more):
    assert_same_both_ways(lambda: exact.coax(**arguments, **more))


@settings(often, max_examples=200)
@given(
    with_one_odd(
        {"size": st.sampled_from(["7mm", "14mm", "3.5mm", 0.01, None]), "frequency": FREQUENCY | near(1e9)},
        {
            "method": st.sampled_from(["stratton", "russell"]),
            "centre_diameter": near(1e-3),
            "bore_diameter": near(1e-2),
            "outside_diameter": near(0.1),
            **{f"{side}resistivity": near(COPPER) for side in ("", "inner_", "outer_")},
            **{f"{side}_permeability": near(9) for side in ("inner", "outer")},
            "permittivity": near(20),
            "engine": ENGINE,
        },
    )
)
def test_an_air_line(arguments):
    assert_same_both_ways(lambda: nbs.air_line(**arguments))


@pytest.mark.parametrize(
    "job",
    [
        lambda: nasa.coax(np.float64(15e-3), 5e-4, 20_000),
        lambda: nasa.stranded(15e-3, 5e-4, 0),
        lambda: nasa.parallel(15e-3, 5e-4, 2e4, engine="fortran"),
        lambda: exact.coax(inner=CLAD, outer=TUBE, frequency=1e6),
        lambda: nbs.air_line("7mm", frequency=1e9),
        lambda: nbs.air_line(bore_diameter=0.01, frequency=0, method="russell"),
    ],
)
def test_an_ordinary_call_takes_the_short_way_and_its_result_is_whole(job, monkeypatch):
    monkeypatch.delattr(engines, "run")
    result = job()
    assert pickle.loads(pickle.dumps(result)).as_dict() == result.as_dict()
    with pytest.raises(AttributeError):
        result.frequency = 1.0


def test_no_case_depends_on_its_neighbours():
    """The kernels sort a block's cases by the formula that each needs."""
    rng = np.random.default_rng(2)
    f, wall, bore = 10 ** rng.uniform([-2, -6, -6], [10, -1, -3.4], (300, 3)).T
    f[::17], bore[::3] = 0, 0
    small, large = f**0.3, f**0.8  # Taken once: with AVX-512, NumPy rounds the powers of an array and a scalar apart.

    def constants(at):
        inner, outer = Layer(bore[at], 5e-4, COPPER), Layer(1.6e-3, 1.6e-3 + wall[at], COPPER)
        line = exact.coax(inner=inner, outer=outer, frequency=f[at], loss_tangent=1e-4)
        functions = *nbs.kelvin(small[at]), *nbs.kelvin(large[at], scaled=True)
        return [line.resistance, line.inductance, line.gamma, line.z0, *functions]

    np.testing.assert_array_equal(np.transpose(constants(slice(None))), [constants(at) for at in range(f.size)])


EXTREME = st.floats(-30, 20).map(lambda power: 10**power)


@often
@given(EXTREME, EXTREME | st.just(0.0), EXTREME, EXTREME | st.just(0.0), EXTREME)
def test_gamma_and_z0_by_real_roots_are_the_complex_ones(f, r, henries, g, farads):
    line = Line(f, r, henries, g, farads)
    with mp.workdps(150):
        series, shunt = mp.mpc(r, 2 * mp.pi * f * henries), mp.mpc(g, 2 * mp.pi * f * farads)
        gamma = mp.sqrt(series * shunt)
        z0 = complex(series / gamma)
    rounding = 2e-15  # a dozen operations, none of which cancels
    assert line.gamma.real == pytest.approx(float(gamma.real), rel=rounding, abs=0)
    assert line.gamma.imag == pytest.approx(float(gamma.imag), rel=rounding, abs=0)
    assert line.z0 == pytest.approx(z0, rel=rounding, abs=0)


def test_waves_hand_over_case_by_case(monkeypatch):
    monkeypatch.setattr(gamma_and_z0, "CHUNK", 4)
    f, r, g = np.meshgrid([0, 1e-200, 1e-3, 1e6], [-1.0, 0, 1], [0, 1e-3], indexing="ij")
    constants = np.broadcast_arrays(f, r, 2.5e-7, g, 1e-10)
    with np.errstate(all="ignore"):
        expected = gamma_and_z0._by_complex_root(*constants)
    np.testing.assert_allclose(
        gamma_and_z0.gamma_and_z0(*constants), expected, rtol=2e-15, atol=0
    )  # rounding, as above


def test_a_calculator_loads_no_solver_that_it_does_not_use():
    code = "import gc, sys; from telegrapher.cli.app import _run; _run(None); print(gc.isenabled(), *sys.modules)"
    words = "nasa coax --radius 15mm --thickness 0.5mm --frequency 20kHz"
    done = subprocess.run([sys.executable, "-c", code, *words.split()], capture_output=True, text=True, check=True)
    collects, *modules = done.stdout.splitlines()[-1].split()
    assert collects == "True"
    assert "telegrapher.nasa.results" in modules
    assert not {"telegrapher.exact", "telegrapher.lab", "telegrapher.readers", "telegrapher.nasa.sizing"} & set(modules)
