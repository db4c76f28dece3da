"""telegrapher.legacy: TRINT, STINT, PRLINT and PLT26 under the listing's names, from Python."""

import pickle
import runpy

import matplotlib.pyplot as plt
import numpy as np
import pint
import pytest

from support import ROOT, close
from telegrapher import EngineError, InputError, ValidityWarning, engines, legacy
from telegrapher.nasa.listing_case import CONSTANTS
from telegrapher.nasa.steps import STEPS

RAD = [0.015, 0.0155, 0.016, 0.0165, 0.017, 0.017]
UNEVEN = {
    "trint": [0.01131, 0.01178, 0.01243, 0.01304, 0.01371, 0.01394],
    "stint": [0.01131, 0.01178, 0.01243, 0.01304, 0.01371, 0.01394],
    "prlint": [0.01131, 0.01178, 0.01243, 0.01304, 0.0381, 0.0313],  # The report's program leaves RAD(5) stale.
}
OTHER_CONSTANTS = {"cabl": 37.0, "volts": 440.0, "currnt": 61.0, "cres": 2.65e-8, "cdens": 2.7e6, "tdens": 0.93e6}
OTHER_CONSTANTS |= {"tdiel": 2.31, "tstrng": 21e6, "ttcnd": 0.33, "tcond": 1e-9, "emis": 0.83, "tsink": 251.0}
WAYS = [{}, {"precision": "mixed"}, {"engine": "python"}]
ENGINE_LIMIT = 1e-9  # DINDI and DINDO cancel, and lose up to 4e-10 in the listing's form


@pytest.mark.parametrize("way", WAYS, ids=str)
def test_table_ii_to_its_printed_digits(way):
    steps = legacy.trint(RAD, 20e3, **way)
    found = [steps.cmass / 1000, steps.tmass / 1000, steps.rdc, steps.rac, steps.rmax, steps.condct, steps.pwrres]
    found += [steps.tradc, steps.vsmax, steps.aindct * 1e6, steps.cap * 1e6, steps.skin * 1e3, steps.cind.imag * 1e6]
    printed = "44.3 11.2 0.0358 0.0378 0.0580 17.242 580.0 38.6 8324.5 0.478 0.192 0.4732 -0.462"
    decimals = [len(text.partition(".")[2]) for text in printed.split()]
    assert " ".join(f"{value:.{places}f}" for value, places in zip(found, decimals, strict=True)) == printed


@pytest.mark.parametrize("routine", UNEVEN)
@pytest.mark.parametrize("freq", [0, 13.7e3])
def test_every_step_is_there_and_the_twin_agrees_with_every_constant_changed(routine, freq):
    assert set(OTHER_CONSTANTS) == set(CONSTANTS)
    fortran, twin = (getattr(legacy, routine)(UNEVEN[routine], freq, **OTHER_CONSTANTS, **way) for way in WAYS[::2])
    assert list(fortran.as_dict()) == [step.name.lower() for step in STEPS[routine] if step.name != "RAD(6)"]
    for name, value in twin.as_dict().items():
        for part in np.real, np.imag:
            close(part(getattr(fortran, name)), part(value), ENGINE_LIMIT)


def test_the_constants_are_in_the_listings_units():
    steps = legacy.trint(RAD, 20e3, CABL=1, cdens=1e6, currnt=0, tsink=300)
    close(steps.cmass, 3.1416 * (15.5**2 - 15**2 + 16.5**2 - 16**2), 1e-12)  # a metre of water: 1 g for each mm²
    close([steps.tradk, steps.tradc], [300, 27], 1e-12)
    assert steps.pwrrat == 0


def test_mixed_precision_rounds_to_single_and_double_does_not():
    mixed, double = legacy.trint(RAD, 20e3, precision="mixed").rmax, legacy.trint(RAD, 20e3).rmax
    assert float(np.float32(mixed)) == mixed
    assert float(np.float32(double)) != double


@pytest.mark.parametrize("way", WAYS, ids=str)
def test_arguments_broadcast_and_results_are_frozen(way):
    rad = [radius + np.array([[0], [0.01]]) for radius in RAD]
    steps = legacy.stint(rad, [0, 10e3, 20e3], **way)
    assert steps.rmax.shape == (2, 3)
    assert steps.ni.tolist() == [[188] * 3, [314] * 3]  # 2π times 30 and 50, truncated
    assert steps.rmax[0, 2] == pickle.loads(pickle.dumps(legacy.stint(RAD, 20e3, **way))).rmax
    assert legacy.stint(RAD, [], **way).rmax.shape == (0,)
    with pytest.raises(AttributeError):
        steps.rmax = 0


@pytest.mark.parametrize("way", WAYS[::2], ids=str)
def test_a_coax_may_have_no_outer_dielectric(way):
    steps = legacy.trint([*RAD[:4], RAD[3], RAD[3]], 20e3, **way)
    assert (steps.r5log, steps.vsmax) == (0, 0)


def test_quantities_are_converted():
    units = pint.UnitRegistry()
    steps = legacy.trint(np.multiply(RAD, 1e3) * units.mm, 20 * units.kHz, cdens=8960 * units("kg/m**3"))
    assert f"{steps.rmax:.4f} {steps.cmass / 1000:.1f}" == "0.0580 44.3"


@pytest.mark.parametrize("routine", UNEVEN)
@pytest.mark.parametrize("first", [1, 2, 3])
def test_radii_out_of_order_are_refused(routine, first):
    rad = list(UNEVEN[routine])
    rad[first - 1 : first + 1] = rad[first], rad[first - 1]
    with pytest.raises(InputError, match=rf"RAD\({first + 1}\) is .* inside out.* RAD\({first}\)"):
        getattr(legacy, routine)(rad, 20e3)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: legacy.trint([*RAD[:4], 0.016, 0.017], 1), r"RAD\(5\) is 0.016"),
        (lambda: legacy.trint([*RAD[:5], 0], 1), r"RAD\(6\) is 0"),
        (lambda: legacy.trint([0, *RAD[1:]], 1), r"RAD\(1\) is 0"),
        (lambda: legacy.prlint(RAD, 1), r"RAD\(6\) .* between the centres"),
        (lambda: legacy.stint([1e-3, *RAD[1:]], 1), "one strand"),
        (lambda: legacy.trint(RAD[:5], 1), "six radii"),
        (lambda: legacy.trint(0.015, 1), "six radii"),
        (lambda: legacy.trint(np.array([RAD, RAD]), 1), r"shape \(2, 6\): its first axis"),
        (lambda: legacy.trint(RAD, -1), "freq is -1"),
        (lambda: legacy.trint(RAD, 1, length=3), "no constant 'length'.*cabl"),
        (lambda: legacy.trint(RAD, 1, cabl=3, CABL=4), "twice"),
        (lambda: legacy.trint(RAD, 1, emis=2), "emis is 2"),
        (lambda: legacy.trint(RAD, 1, precision="half"), "double, mixed"),
        (lambda: legacy.trint(RAD, 1, engine="fortran"), "legacy, python"),
        (lambda: legacy.trint(RAD, 1, precision="mixed", engine="python"), "only double precision"),
        (lambda: legacy.trint(RAD, 1e-30), 'no number for RMAX.*engine="python"'),
        (lambda: legacy.plt26("trint", 8), "TRINT asks PLT26 only for"),
        (lambda: legacy.plt26("coax", 1), "trint, stint, prlint"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_step_answers_to_its_capitals_and_a_wrong_name_is_told_the_right_ones():
    steps = legacy.trint(RAD, 20e3)
    assert f"{steps.RMAX:.4f}" == "0.0580"
    with pytest.raises(AttributeError, match=r"TRINT has no step 'sfx2'.* sfx2_inner"):
        _ = steps.sfx2


@pytest.mark.parametrize("way", WAYS, ids=str)
def test_strands_that_do_not_fit_the_outer_wall_are_warned_of(way):
    with pytest.warns(ValidityWarning, match=r"RAD\(4\) - RAD\(3\) is 0.0004.* do not fit"):
        legacy.stint([*RAD[:3], 0.0164, *RAD[4:]], 20e3, **way)


def test_cancellation_warns_and_the_advice_works():
    thin = [0.015, 0.01500001, *RAD[2:]]
    with pytest.warns(ValidityWarning, match='cancel.*engine="python"'):
        legacy.trint(thin, 20e3)
    close(legacy.trint(thin, 20e3, engine="python").dindi, 2e-7 * 50 * (1e-8 / 0.015) / 3, 1e-5)  # a thin wall's limit


def test_with_no_compiler_the_twin_runs_but_not_in_mixed_precision(monkeypatch):
    monkeypatch.setattr(engines.compiled, "_core", lambda: (None, "it was built without a C compiler"))
    with pytest.raises(EngineError, match="Fortran engine is missing"):
        legacy.trint(RAD, 20e3, precision="mixed")
    assert f"{legacy.trint(RAD, 20e3, engine='python').rmax:.4f}" == "0.0580"


@pytest.mark.parametrize("way", WAYS, ids=str)
def test_plt26_has_the_listings_words_and_axes(way):
    plot = legacy.plt26("prlint", 9, **way)
    assert plot[:3] == ("CAPACITANCE OF PARALLEL LINES", "INSIDE RADIUS, MM", "CAPACITANCE OF 50M CABLE MICROFARADS")
    assert plot.limits == (5, 30, 0, 0.0075)
    assert [curve.label for curve in plot.curves] == ["1 MM", "4 MM", "7 MM", "10 MM"] * 2
    assert plot.curves[4][2:] == (("0.2 MM COPPER CONDUCTOR", "0.5 MM TEFLON DIELECTRIC"), "square", True)
    assert not any(array.flags.writeable for array in (plot.x, plot.curves[0].y))


def test_the_example_script_draws_what_plt26_plots(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    script = runpy.run_path(ROOT / "docs" / "examples" / "figure_8b.py")
    plt.close(script["figure"])
    plot = legacy.plt26("stint", 6, engine="python")
    close([line.get_xdata() for line in script["axes"].lines], [plot.x] * 8, 1e-12)
    close([line.get_ydata() for line in script["axes"].lines], [curve.y for curve in plot.curves], 1e-10)
    assert (tmp_path / "figure-8b.png").read_bytes().startswith(b"\x89PNG")
