"""`telegrapher check` can fail: a fault in any model makes it exit with 1 and name the place."""

import inspect
import pkgutil
import textwrap

import pytest

from telegrapher import rings
from telegrapher.check import physics, printed, running
from telegrapher.engines.recording import recording


@pytest.fixture
def plant(monkeypatch):
    """Edit the text of one function for the length of a test. Every module that has imported it sees the edit."""

    def edit(name, old, new):
        function = inspect.unwrap(pkgutil.resolve_name(f"telegrapher.{name}"))
        text = textwrap.dedent(inspect.getsource(function))
        assert old in text, f"{name} has been rewritten: plant the same fault in its new text"
        edited = {}
        exec(text.replace(old, new, 1), dict(function.__globals__), edited)
        edited = inspect.unwrap(edited[function.__name__])
        for attribute in ("__code__", "__kwdefaults__"):
            monkeypatch.setattr(function, attribute, getattr(edited, attribute))

    return edit


@pytest.fixture
def failures(run, monkeypatch):
    """What `check` says of a figure's source. To save time it leaves out the other figures, and the parts in `skip`.

    Leaving a check out can only hide a fault, so the whole command would find at least as much.
    """

    def check(figure, skip=()):
        monkeypatch.setattr(running, "FIGURES", {figure: running.FIGURES[figure]})
        if "printed" in skip:
            monkeypatch.setattr(printed, "SOURCES", ())
        if "random" in skip:
            monkeypatch.setattr(running, "random_agreement", lambda source: {})
        if "findings" in skip:
            monkeypatch.setattr(physics, "SOURCES", ())
        said = run(f"check {figure.partition('-')[0]} --details", status=1).out
        found = " ".join(said.partition("\nRun with")[0].partition("\n[")[0].split())
        assert "stopped with" not in found  # The fault is to give a wrong number, and not an exception.
        return found

    return check


MOVED = "numbers have moved since release"
EXACT = "nasa.exact_solution"
# For each fault: the function, its text before and after, a figure that rests on it, and any other place to be named
SHARED_CODE = {
    # Six gross faults
    "steel that is not magnetic": (
        ("rings.layers:clad_wire", "= STEEL_PERMEABILITY", "= 1.0"),
        "rings-8241-resistance",
    ),
    "half the twin lead's resistance": (
        ("rings.model:_solve", "r_inner + r_outer", "r_inner + r_outer * bool(section.outer)"),
        "rings-551-loss",
        "FAILED rings.parallel against two lone wires",
    ),
    "ten times the dielectric loss": (
        ("line.dielectric:Dielectric.shunt", "2 * math.pi", "20 * math.pi"),
        "rings-8241-loss",
    ),
    "twice the exact coax's capacitance": (
        (f"{EXACT}:_coax", "2 * math.pi * EPS0", "4 * math.pi * EPS0"),
        "exact-coax-capacitance",
    ),
    "no proximity loss": ((f"{EXACT}:_parallel", " - omega * HENRIES * flux.imag", ""), "exact-parallel-loss"),
    "Antoniu's figures upside down": (("figures.sources.harmonics:relative", "100 *", "-100 *"), "harmonics-2"),
    # Every other model with one implementation, mostly by a part in a million
    "dielectric": (
        ("line.dielectric:Dielectric.shunt", "2 * math.pi", "2.000002 * math.pi"),
        "rings-8241-loss",
    ),
    "exact walls": ((f"{EXACT}:walls", "/ fill", "/ fill * 1.000001"), "exact-5"),
    "exact coax": (("exact.coaxial:_coax", "r_inner + r_outer", "r_inner * 1.000001 + r_outer"), "rings-resistance"),
    "exact pair": (("exact.pair:_parallel", "2 * r_alone", "2.000002 * r_alone"), "rings-551-loss"),
    "sleeves": (
        ("exact.multipole.reflection:sleeve_reflection", "echo = ", "echo = 0.999999 * "),
        "exact-parallel-capacitance",
    ),
    "proximity": (("exact.multipole.proximity:_solve", "b * s**n", "1.000001 * b * s**n"), "exact-parallel-loss"),
    "reflection": (
        ("exact.multipole.reflection:reflection", "return ", "return 1.000001 * "),
        "exact-stranded-loss",
    ),
    "rings of strands": (
        ("exact.multipole.symmetry:_multipole_potential", "return side", "return 1.000001 * side"),
        "exact-stranded-loss",
    ),
    "many wires": (
        ("exact.multipole.solver:Solver.currents", "eddies = -", "eddies = -1.000001 * "),
        "rings-9258-loss",
    ),
    "current density": (
        ("exact.multipole.current_density:at_points", "= np.sum(", "= 1.000001 * np.sum("),
        "exact-stranded-current-density",
    ),
    "current across a wall": (
        ("figures.sources.exact:current_density", "be * kep", "1.000001 * be * kep"),
        "exact-current-density",
    ),
    "80 digits": (("figures.sources.precision:true_inductance", '"2e-7"', '"2.000002e-7"'), "exact-precision"),
    "shield": (("rings.layers:shield", "math.pi", "3.14159"), "rings-shield-currents"),
    "k0/k1/k2": (("datasheet.models:k_line", "2e-6 * k1**2", "2.000002e-6 * k1**2"), "rings-9201-impedance"),
    "Witt's split": (("datasheet.witt:_split", "math.sqrt(span)", "span**0.500001"), "datasheet-loss"),
    "load": (("line.termination:Termination._voltage_current_heat", "* i2 +", "* i2 * 1.000001 +"), "datasheet-heat"),
    "waveforms": (("harmonics.spectra:waveform", "odd * 8 /", "odd * 7.99999 /"), "harmonics-3"),
    "THDP": (("harmonics.coefficients:distortion", "(1 + thdp2)", "(1.000001 + thdp2)"), "harmonics-2"),
    "units of the NBS graphs": (("nbs.graphed:Graphed.of", "* self.factor", "* self.factor * 1.000001"), "nbs-01"),
    "exchanged labels": (
        (
            "figures.sources.exact:loss",
            '"report": report.power_loss, "exact"',
            '"exact": report.power_loss, "report"',
        ),
        "exact-coax-loss",
        'labelled "0.5 mm, report" at release are now labelled "0.5 mm, exact"',
    ),
    "drawing": (("figures.sources.harmonics:cross_section", "* b\n", "* b * 1.000001\n"), "harmonics-1"),
}


@pytest.mark.parametrize("name", SHARED_CODE)
def test_a_fault_in_code_that_the_engines_share(name, plant, failures):
    fault, figure, *other_place = SHARED_CODE[name]
    plant(*fault)
    said = failures(figure, skip=("printed", "random", "findings"))
    assert "the engines differ" not in said
    assert f"FAILED {figure}: " in said
    assert all(place in said for place in other_place)


FINDINGS = {
    "twice the exact coax's capacitance": (
        SHARED_CODE["twice the exact coax's capacitance"][0],
        "FAILED NASA's coax, true C, against",
        "FAILED NASA's error in capacitance, coax: at -50.1 %, it is no longer true",
    ),
    "no proximity loss": (
        SHARED_CODE["no proximity loss"][0],
        "FAILED NASA's parallel lines far apart, true proximity loss",
        "it is no longer true that the true loss can be three times the report's",
    ),
    "the coax's inductance": (
        (f"{EXACT}:_coax", "l_inner + l_outer", "l_inner + l_inner"),
        "FAILED NASA's coax, true R, L and I²R",
        f"FAILED NASA's error in inductance, coax: 3 of its 3 {MOVED}",
    ),
    "the sleeves": (
        (f"{EXACT}:_parallel", "permittivity * (1 -", "permittivity**2 * (1 -"),
        "FAILED NASA's parallel lines far apart, true C",
        "FAILED NASA's error in capacitance, parallel lines",
    ),
    "the strands' places": (
        (f"{EXACT}:strand_rings", "_bore(cable) + half", "_bore(cable) + 1.001 * half"),
        "FAILED Stranded coax by symmetry",
        "FAILED NASA's error in inductance, stranded coax",
    ),
    "the charging current": (
        ("nasa.delivery:Delivery.loss", "charging + carrying", "carrying"),
        "FAILED NASA's coax, true loss as a line",
        "FAILED Charging current's addition",
    ),
}


@pytest.mark.parametrize("name", FINDINGS)
def test_a_fault_behind_a_finding_fails_the_finding_and_a_closed_form(name, plant, failures):
    fault, *places = FINDINGS[name]
    plant(*fault)
    said = failures("nasa-2", skip=("printed", "random"))
    assert [place for place in places if place not in said] == []


def test_a_fault_that_leaves_a_findings_two_ends_alone(plant, failures):
    plant(f"{EXACT}:_parallel", "flux.imag", "flux.imag * np.where(np.abs(cable.gap - 4e-3) < 1e-6, 1.02, 1)")
    said = failures("nasa-2", skip=("printed", "random"))
    assert "FAILED NASA's error in resistance and I²R loss, parallel lines: 1 of its 3 numbers has moved" in said


def test_a_fault_behind_the_findings_on_stratton(plant, failures):
    plant("figures.ranges:stratton_error", "return ", "return 1.000001 * ")
    assert "FAILED Stratton's inductance is off by 1 % below, 7mm line: " in failures("nbs-01", ("printed", "random"))


def in_engine(name, kernel, change=1e-9):
    """The Fortran cannot be edited in a test, so one kernel's results are changed as they leave it."""
    wrong = f"if (name, engine) == ({kernel!r}, {name!r}): reals *= 1 + {change}\n    own = ["
    return "engines.calls:run", "own = [", wrong


ONE_ENGINE = {
    "TRINT": (("pure.nasa.skin:general_formula", "return rdc", "return 1.000000001 * rdc"), "nasa-8a"),
    "STINT": (("pure.nasa.stint:stint", "503 *", "503.001 *"), "nasa-8b"),
    "STINT's strands": (("pure.nasa.stint:stint", "f.ni = ", "f.ni = 1 + "), "nasa-1"),
    "PRLINT": (("pure.nasa.prlint:prlint", "27.78e-12", "27.7801e-12"), "exact-parallel-capacitance"),
    "PLT26": (("pure.nasa.plt26:plt26", "* scale", "* scale * 1.000000001"), "nasa-3a"),
    "the sweep": (("pure.nasa.sweeps:sweep", "khz * 1e3", "khz * 1.000001e3"), "nasa-4a"),
    "Stratton": (("pure.nbs.stratton:stratton", "pi**3", "pi**2"), "nbs-02"),
    "the line's parameters": (("pure.nbs.parameters:final_program", "z0 - 50.0", "z0 - 50.000001"), "nbs-03"),
    "Russell": (("pure.nbs.russell:_tube", "z = rho", "z = 1.000001 * rho"), "exact-stratton-resistance"),
    "Kelvin": (("pure.kelvin:kelvin", "-RAY * k1", "-1.000001 * RAY * k1"), "exact-current-density"),
    "layers": (("pure.exact.layers:conductor", "1 / current", "1.000000001 / current"), "exact-coax-loss"),
    "slices": (("pure.rings.slices:slice_rings", "(a + b) / 2", "(a + b + 1e-9) / 2"), "rings-circuit"),
    "ladder": (("pure.rings.ladder:ladder", "*= passed", "*= passed * 1.000000001"), "rings-currents"),
    "tuned TRINT": (in_engine("fortran", "trint"), "nasa-9a"),
    "tuned layers": (in_engine("fortran", "conductor"), "harmonics-2"),
    "legacy Stratton": (in_engine("legacy", "stratton"), "nbs-01"),
}


@pytest.mark.parametrize("name", ONE_ENGINE)
def test_a_fault_in_one_engine(name, plant, failures):
    fault, figure = ONE_ENGINE[name]
    plant(*fault)
    assert f"FAILED {figure}: the engines differ by" in failures(figure, skip=("printed", "random", "findings"))


def test_in_a_figure_that_counts_as_whole_the_engine_moves_every_point(plant):
    """Otherwise the engines' agreement on that point would be shared code agreeing with itself."""
    whole = [entry for entry in running.FIGURES.values() if entry.independence.extent == "whole"]
    before = [entry.build("fortran") for entry in whole]
    # Each result of each kernel gets its own factor, so that no ratio of two results stays as it was.
    factors = "1 + 1e-7 * NUMBERS[name] * np.arange(1, len(reals) + 1)[:, None]"
    plant("engines.calls:run", "own = [", f"reals *= {factors}\n    own = [")
    with recording():  # This turns off the scalar fast paths, which would miss the fault.
        after = [entry.build("fortran") for entry in whole]
    unmoved = [
        (entry.id, old.label)
        for entry, first, second in zip(whole, before, after, strict=True)
        for old, new in zip(first.curves, second.curves, strict=True)
        if (abs(new.y - old.y) <= 1e-12 * abs(old.y)).any()
    ]
    assert unmoved == [("nasa-2", "dc formula"), ("nbs-64", "ideal line in air")]  # two straight reference lines


def test_a_fault_in_single_precision_alone(plant, failures):
    plant(*in_engine("legacy-single", "trint", 1e-4))
    assert "FAILED nasa-5 by legacy-single: " in failures("nasa-5", skip=("printed", "random", "findings"))


def test_a_fault_in_the_expansions_far_below_the_usual_limit(plant, failures):
    plant("pure.nbs.expansions:expand", "(2 * PI * x)", "(2 * PI * x + Decimal('1e-20'))")
    assert "FAILED Expansions: the engines differ" in failures("nbs-01", skip=("printed", "random", "findings"))


def test_a_fault_that_no_figure_shows(monkeypatch, failures):
    monkeypatch.setattr("telegrapher.pure.exact.layers.MU0", 1.25663707e-6)
    assert "FAILED layers: the engines differ" in failures("exact-coax-capacitance")


def test_a_fault_in_a_printed_number(monkeypatch, failures):
    monkeypatch.setattr("telegrapher.pure.nasa.trint.SIG", 5.8e-8)
    assert "radiant temperature: expected 38.6, but python gives" in failures("nasa-2", skip=("random", "findings"))


def test_a_model_that_raises_is_a_failure_and_the_other_checks_still_run(run, monkeypatch):
    monkeypatch.setattr(running, "FIGURES", {name: running.FIGURES[name] for name in ("rings-delay", "rings-551-loss")})
    monkeypatch.setattr(rings, "parallel", lambda **_: 1 / 0)
    found = run("check rings --json", status=1).json
    assert "rings, rings-551-loss: stopped with ZeroDivisionError: division by zero" in found["failures"]
    assert list(found["engines"]["figures"]) == ["rings-delay"]


def test_the_dielectric_fails_its_closed_form_too(plant, failures):
    plant(*SHARED_CODE["dielectric"][0])
    assert "FAILED exact.coax's dielectric against" in failures("exact-coax-capacitance", skip=("random",))
