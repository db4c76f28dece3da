"""What was released keeps working. interface.json and stored/ were written by release 0.1.0, and are never edited."""

import csv
import json
import shutil
from pathlib import Path
from pkgutil import resolve_name

import numpy as np
import pytest
import skrf

import surface
from support import close
from telegrapher import Layer, datasheet, harmonics, nasa, nbs, rings
from telegrapher.cli.app import app

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "interface.json").read_text(encoding="utf-8"))
ENGINE_LIMIT = 1e-10  # A later release may rearrange a formula as far as two engines may differ.


def assert_accepts_the_same_calls(function, released):
    now = {name: (at, kind, default) for at, (name, kind, default) in enumerate(surface.parameters(function))}
    for at, (name, kind, default) in enumerate(released):
        place, kind_now, default_now = now.pop(name)
        if kind != "KEYWORD_ONLY":
            assert (place, kind_now) == (at, kind), name
        assert default in ("required", default_now), name
    assert not [name for name, (_, kind, default) in now.items() if default == "required" and "VAR_" not in kind]


@pytest.mark.parametrize("name", RELEASED["functions"])
def test_functions(name):
    assert_accepts_the_same_calls(resolve_name(name), RELEASED["functions"][name])


@pytest.mark.parametrize(("name", "base"), RELEASED["errors"].items())
def test_errors(name, base):
    assert base in [kind.__name__ for kind in resolve_name(name).__mro__]


@pytest.fixture(scope="module")
def examples():
    """An object of each released class, got as a user gets it."""
    case, wire = (15e-3, 0.5e-3, 20e3), Layer.of("copper", 0, 1e-3)
    line, table = nbs.air_line("7mm", frequency=1e9), datasheet.cable("RG-213")
    end, spectrum = line.terminate(length=1, load=75), harmonics.waveform("square")
    points = {"frequency": [1e6, 1e7, 1e8, 1e9], "attenuation": [0.006, 0.02, 0.07, 0.3]}
    points |= {"impedance": 50, "velocity_factor": 0.66}
    return {
        "Layer": wire,
        "Line": nasa.coax(*case).line,
        "Spectrum": spectrum,
        "Materials": nasa.Materials(),
        "Termination": end,
        "Profile": end.profile(),
        "ElectricalLength": line.electrical_length(1),
        "Resonator": line.resonator("half-open"),
        "Stub": line.stub(50),
        "Cable": nasa.coax(*case),
        "Coax": nasa.coax(*case),
        "Stranded": nasa.stranded(*case),
        "Parallel": nasa.parallel(*case),
        "ExactCable": nasa.coax(*case).exact(),
        "Design": nasa.design(power=1e5, voltage=1e3, frequency=2e4, max_loss=2e3, radius_step=1e-3),
        "AirLine": line,
        "Expansions": nbs.expansions(40),
        "Worksheet": datasheet.worksheet(**points),
        "Fit": datasheet.fit(**points),
        "PublishedCable": table,
        "Distortion": harmonics.distortion(spectrum),
        "ResistanceIncrease": harmonics.resistance_increase(**harmonics.paper_cable(), frequency=50),
        "RingLine": rings.parallel(conductor=wire, spacing=0.02, frequency=50),
        "OpenShort": rings.read_open_short(HERE / "stored/open.s1p", HERE / "stored/short.s1p", length=5),
    }


@pytest.mark.filterwarnings("ignore::telegrapher.ValidityWarning")
@pytest.mark.parametrize("name", RELEASED["classes"])
def test_classes(name, examples):
    example, released = examples[name], RELEASED["classes"][name]
    assert not [attribute for attribute in released["attributes"] if not hasattr(example, attribute)]
    for method, parameters in released["methods"].items():
        assert_accepts_the_same_calls(getattr(type(example), method), parameters)


@pytest.mark.parametrize("path", RELEASED["commands"])
def test_flags(path):
    now = surface.flags(surface.commands(app)[path])
    for name, released in RELEASED["commands"][path].items():
        flag = now.pop(name)
        assert (flag["values"], flag["repeats"]) == (released["values"], released["repeats"]), name
        assert released["required"] or not flag["required"], name
        assert not flag["choices"] or set(released["choices"]) <= set(flag["choices"]), name
    assert not [name for name, flag in now.items() if flag["required"]]


@pytest.fixture
def stored(tmp_path):
    shutil.copytree(HERE / "stored", tmp_path, dirs_exist_ok=True)
    return tmp_path


@pytest.mark.parametrize("line", RELEASED["json"])
def test_json_keys(line, run, stored):
    assert set(RELEASED["json"][line]) - surface.keys(run(f"{line} --json").json) == set()


def test_figure_ids(run):
    assert set(RELEASED["figures"]["ids"]) <= set(run("figures --list").out.split())


@pytest.mark.parametrize("routine", ["coax", "stranded", "parallel", "airline"])
def test_stored_templates_still_agree(routine, run, stored):
    size = "--size 7mm" if routine == "airline" else ""
    outcome = run(f"compare {routine} {routine}.csv {size} --rtol 1e-9 --json")
    assert outcome.json["passed"]
    assert outcome.err == ""  # No column is passed over.


def columns(path):
    header, *rows = csv.reader(path.read_text().splitlines())
    return dict(zip(header, np.transpose(rows), strict=True))


@pytest.mark.parametrize("name", [name for name in RELEASED["writes"] if name.endswith(".csv")])
def test_tables_keep_their_columns(name, run, stored):
    (stored / name).unlink()
    run(RELEASED["writes"][name])
    now = columns(stored / name)
    for heading, cells in columns(HERE / "stored" / name).items():
        released, found = cells.astype(float), now[heading].astype(float)
        # Some columns are small differences, or parts of a complex number, so each is held to its largest value.
        largest = np.abs(released[np.isfinite(released)]).max(initial=0)
        np.testing.assert_allclose(found, released, rtol=0, atol=100 * ENGINE_LIMIT * largest, err_msg=heading)


def test_touchstone_files_keep_their_numbers(run, stored):
    run(RELEASED["writes"]["line.s2p"])
    now, released = (skrf.Network(str(folder / "line.s2p")) for folder in (stored, HERE / "stored"))
    close(now.f, released.f, ENGINE_LIMIT)
    close(now.s, released.s, ENGINE_LIMIT)
