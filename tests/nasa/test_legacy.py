"""The historical routines: their intermediate values, their precision, and their warnings."""

import math
import re
import warnings

import mpmath as mp
import numpy as np
import pytest

from support import INCH, close
from telegrapher import InputError, ValidityWarning, engines, nasa
from telegrapher.base.results import quantities
from telegrapher.engines.kernels import CABLE_INPUTS
from telegrapher.nasa import listing, routines
from telegrapher.nasa.steps import SKIPPED, STEPS
from telegrapher.pure.nasa.cable import CableInputs

KINDS = ("coax", "stranded", "parallel")
# The cable that opens each main program, as its radii in the listing and as our arguments
REAL_RADII = {
    "coax": "0.0333375 0.034925 0.0381 0.0396875 0.0428625 0.04445",
    "parallel": "0.0333375 0.034925 0.0381 0.0381 0.0381 0.1016",
}
REAL = {"radius": 21 / 16 * INCH, "thickness": INCH / 16, "insulation": INCH / 8}
REAL_REST = {
    "coax": {"outer_thickness": INCH / 16, "outer_insulation": INCH / 8, "shield": INCH / 16},
    "parallel": {"gap": INCH},
}
UNEQUAL_RADII = "0.011 0.0114 0.0121 0.013 0.0145 0.0147"
UNEQUAL = {"radius": 11e-3, "thickness": 0.4e-3, "insulation": 0.7e-3, "shield": 0.2e-3}
UNEQUAL |= {"outer_thickness": 0.9e-3, "outer_insulation": 1.5e-3}
# The dc closed forms lose (radius/thickness)³ roundings, 3e4 in these cables. In single precision a logarithm of
# a ratio near 1 loses radius/insulation roundings of 6e-8.
TOLERANCE = {"fortran": 1e-12, "python": 1e-12, "legacy": 1e-11, "legacy-single": 5e-6}


def by_the_formulas(kind, radii, frequency):
    """Every step from the formulas that the manual publishes, in 40 digits."""
    fixed = {"CABL": 50, "VOLTS": 1000, "CURRNT": 100, "CRES": "1.77e-8", "CDENS": 8960, "TDENS": 2200, "TDIEL": "2.2"}
    fixed |= {"TSTRNG": "16.9e6", "TTCND": "0.25", "TCOND": 0, "EMIS": "0.5", "TSINK": 273, "PI": "3.1416"}
    with mp.workdps(40):
        known = {name: mp.mpf(value) for name, value in (fixed | {"FREQ": frequency}).items()}
        known |= {f"RAD{n}": mp.mpf(radius) for n, radius in enumerate(radii.split(), start=1)}
        known |= {"SPACE": known["RAD6"] - 2 * known["RAD4"], "sqrt": mp.sqrt, "exp": mp.exp, "log": mp.log, "j": 1j}
        found = {}
        for step in STEPS[routines.ROUTINES[kind]]:
            formula = step.formula_for(dc=frequency == 0)
            if formula.startswith("Σ"):
                words = formula.replace(",", "").split()
                start, end, fx = known[words[6]], known[words[8]], formula.partition("FX = ")[2]
                middles = [start + (k + 0.5) * (end - start) / 50 for k in range(50)]
                known[step.symbol] = sum(eval(fx, known | {"RX": rx}) ** 2 / rx for rx in middles)
            elif formula != SKIPPED:
                known[step.symbol] = eval(formula, known)
            else:
                continue
            found[step] = complex(known[step.symbol])
        return found


def cables():
    for kind in KINDS:
        family = "parallel" if kind == "parallel" else "coax"
        yield pytest.param(kind, REAL_RADII[family], REAL | REAL_REST[family], id=f"real {kind}")
        if family == "coax":
            yield pytest.param(kind, UNEQUAL_RADII, UNEQUAL, id=f"unequal {kind}")


@pytest.mark.parametrize("frequency", [0, 10e3, 30e3])
@pytest.mark.parametrize(("kind", "radii", "arguments"), list(cables()))
def test_six_free_radii_on_every_engine(kind, radii, arguments, frequency):
    expected = by_the_formulas(kind, radii, frequency)
    for engine, tolerance in TOLERANCE.items():
        cable = getattr(nasa, kind)(**arguments, frequency=frequency, engine=engine)
        results = {item.symbol: getattr(cable, name) for name, item in quantities(type(cable)).items()}
        steps = {}
        if engine != "fortran":
            steps = listing.intermediates(kind, **arguments, frequency=frequency, engine=engine)
            assert list(steps) == [step.name for step in STEPS[cable._routine]]
        for step, value in expected.items():
            if step.column in results:
                close(results[step.column], value, 10 * tolerance if step.name == "TRADC" else tolerance)  # 273 off
            if steps:
                close(steps[step.name], value, 10 * tolerance if step.name == "TRADC" else tolerance)


def test_the_real_coax_by_hand():
    """Walls of 1/16 inch at mean radii of 43/32, 49/32 and 55/32 inch."""
    cable = nasa.coax(**REAL, **REAL_REST["coax"], frequency=10e3, engine="legacy")
    areas = 2 * 3.1416 * np.array([43, 49, 55]) / 32 / 16 * INCH**2
    close(cable.copper_mass, areas.sum() * 50 * 8960, 1e-13)  # roundings only
    close(cable.dc_resistance, 50 * 1.77e-8 * (1 / areas[:2]).sum(), 1e-13)
    close(cable.capacitance, 55.56e-12 * 2.2 * 50 / math.log(12 / 11), 1e-13)
    assert "OUTSIDE   1.3750 INCH    OUTSIDE   1.5625 INCH    OUTSIDE   1.7500 INCH" in cable.printout()


def test_the_outer_layers_default_to_the_inner_ones(nasa_engine):
    walls = np.array([0.2e-3, 0.5e-3])
    plain = nasa.stranded(9e-3, walls, 20e3, insulation=0.7e-3, engine=nasa_engine)
    assert (plain.outer_thickness.tolist(), plain.outer_insulation.tolist()) == (walls.tolist(), [0.7e-3] * 2)
    mixed = nasa.stranded(9e-3, walls, 20e3, insulation=0.7e-3, outer_thickness=0.5e-3, engine=nasa_engine)
    assert mixed.inductance[1] == plain.inductance[1]
    assert mixed.inductance[0] > plain.inductance[0]


def test_the_outer_wall_reaches_the_line_and_the_exact_solution():
    cable = nasa.coax(**UNEQUAL, frequency=0)
    close(cable.exact().resistance * math.pi / 3.1416, cable.resistance, 1e-12)  # Only π parts them at dc.
    close(cable.line._model(np.array([2e4])).inductance * 50, nasa.coax(**UNEQUAL, frequency=2e4).inductance, 1e-15)


def test_strands_that_do_not_fit_the_outer_wall():
    with pytest.warns(ValidityWarning, match="outer_thickness is 0.0002: STINT gives every strand"):
        nasa.stranded(9e-3, 0.5e-3, 20e3, outer_thickness=0.2e-3)
    with pytest.raises(InputError, match="outer_insulation is 0: it must be above zero"):
        nasa.coax(9e-3, 0.5e-3, 20e3, outer_insulation=0)


@pytest.mark.parametrize("routine", STEPS)
def test_a_step_needs_only_inputs_and_earlier_steps(routine):
    for dc in (False, True):
        known = {name.upper() for name in CABLE_INPUTS} | {"TSINK", *(f"RAD{n}" for n in range(1, 7))}
        for step in STEPS[routine]:
            assert set(re.findall(r"\b[A-Z]\w*", step.formula_for(dc))) <= known | {"FX", "RX", "PI"}, step.name
            if step.formula_for(dc) != SKIPPED:
                known.add(step.symbol)


def test_the_twin_takes_the_tables_inputs():
    assert CableInputs._fields == CABLE_INPUTS


def test_intermediates_broadcast_and_check():
    found = listing.intermediates("parallel", [[5e-3], [6e-3]], 0.5e-3, [0, 1e4, 2e4], gap=4e-3)
    assert {value.shape for value in found.values()} == {(2, 3)}
    with pytest.raises(InputError, match="coax takes no gap"):
        listing.intermediates("coax", 5e-3, 0.5e-3, 0, gap=4e-3)
    with pytest.raises(InputError, match="one of legacy, legacy-single, python"):
        listing.intermediates("coax", 5e-3, 0.5e-3, 0, engine="fortran")


def test_what_precision_bought():
    radii = np.arange(5, 31) * 1e-3
    right = nasa.coax(radii, 0.2e-3, 0, engine="python").dc_inductance
    error = {name: np.abs(listing.dc_inductance(radii, 0.2e-3, name) / right - 1).max() for name in engines.PRECISIONS}
    # Each is its precision's rounding times what its worst step loses: 150³/10, 60, and 150³/10 again.
    assert 1e-3 < error["single"] < 0.1
    assert 1e-7 < error["mixed"] < 1e-5
    assert 1e-13 < error["double"] < 1e-10


def test_single_precision_is_single():
    cable = nasa.coax(15e-3, 0.5e-3, 20e3, engine="legacy-single")
    assert cable.engine == "legacy-single"
    assert all(float(np.float32(value)) == value for value in (cable.resistance, cable.inductance, cable.capacitance))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("engine", "limit"), [("legacy", 1e-8), ("legacy-single", 3e-4)])
def test_a_legacy_engine_is_right_or_warns(kind, engine, limit):
    rng, warned = np.random.default_rng(1984), 0
    for _ in range(60):
        radius = 10 ** rng.uniform(-3, 1)
        case = radius, radius * 10 ** rng.uniform(-8, 0), rng.choice([0, 10 ** rng.uniform(-25, 9), 2e4])
        insulation = radius * 10 ** rng.uniform(-6, 0)
        with warnings.catch_warnings(record=True, action="always") as caught:
            ours = getattr(nasa, kind)(*case, insulation=insulation, engine=engine)
        assert not np.isnan(list(ours.as_dict().values())).any()
        warned += bool(caught)
        if not caught:
            twin = getattr(nasa, kind)(*case, insulation=insulation, engine="python")
            for name in ("resistance", "inductance", "inner_inductance", "dc_inductance", "capacitance", "total_mass"):
                close(getattr(ours, name), getattr(twin, name), 1.01 * limit)  # The watch is by the tuned kernel.
    assert 5 < warned < 60


def test_the_warning_names_the_step_and_the_case():
    with pytest.warns(ValidityWarning, match=r"cancel.*legacy engine, DCIND is off by .* at index 1.*fortran engine"):
        nasa.coax(0.03, [0.5e-3, 1e-6], 20e3, engine="legacy")
    with pytest.warns(ValidityWarning, match="no number at all"):
        assert nasa.coax(0.03, 0.5e-3, 1e-40, engine="legacy").resistance == nasa.coax(0.03, 0.5e-3, 1e-40).resistance
    on_the_edge = 100 * 0.5e-3 / (2 * 3.1416) * (1 + np.array([-1e-10, 1e-10]))
    with pytest.warns(ValidityWarning, match="rounding tips a strand count.* NI is off"):
        nasa.stranded(on_the_edge, 0.5e-3, 20e3, engine="legacy-single")


def test_no_current_loses_no_share():
    assert nasa.coax(15e-3, 0.5e-3, [0, 2e4], current=0, engine="legacy").loss_fraction.tolist() == [0, 0]


def test_explain_is_one_call_of_the_historical_routine(monkeypatch):
    cable, calls, run = nasa.coax(30e-3, 0.2e-3, 20e3), [], engines.run
    monkeypatch.setattr(engines, "run", lambda *given: calls.append(given[2]) or run(*given))
    shown = {step.listing: step.value for step in cable.explain().steps}
    assert calls.count("legacy") == 1
    assert shown == listing.intermediates("coax", 30e-3, 0.2e-3, 20e3)
    assert shown["DCIND"] != cable.dc_inductance  # The closed form's last digits are its own.
