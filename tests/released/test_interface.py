"""What was released keeps working. Each folder was written by its release, through pin.py, and is never edited.

format-1 is from commit 0a4fdc1, format-2 from commit 16075a9, and format-3 from commit 9d7be0c.
"""

import csv
import json
import re
import shutil
from pathlib import Path
from pkgutil import resolve_name

import numpy as np
import pytest
import skrf

import surface
from support import close
from telegrapher.cli.app import app

HERE = Path(__file__).parent
RELEASES = {path.parent.name: json.loads(path.read_text("utf-8")) for path in sorted(HERE.glob("*/interface.json"))}
ENGINE_LIMIT = 1e-10  # A later release may rearrange a formula as far as two engines may differ.
INPUTS = {"radius", "thickness", "frequency", "gap", "shield"}  # the templates' columns that are not results


def each(section, wanted=lambda name, value: True, since="format-1"):
    """A test for each entry of this section, in each release from ``since`` on."""
    releases = [release for release in RELEASES if release >= since]
    entries = [(release, *entry) for release in releases for entry in RELEASES[release][section].items()]
    chosen = [pytest.param(*entry, id=f"{entry[0]}: {entry[1]}") for entry in entries if wanted(*entry[1:])]
    return pytest.mark.parametrize(("release", "name", "released"), chosen)


def is_template(name, command):
    return "--template" in command


def assert_accepts_the_same_calls(function, released):
    now = {name: (at, kind, default) for at, (name, kind, default) in enumerate(surface.parameters(function))}
    for at, (name, kind, default) in enumerate(released):
        place, kind_now, default_now = now.pop(name)
        if kind not in ("KEYWORD_ONLY", "VAR_KEYWORD"):  # Those have no place in a call.
            assert (place, kind_now) == (at, kind), name
        assert default in ("required", default_now), name
    assert not [name for name, (_, kind, default) in now.items() if default == "required" and "VAR_" not in kind]


@each("functions")
def test_functions(release, name, released):
    assert_accepts_the_same_calls(resolve_name(name), released)


@each("errors")
def test_errors(release, name, released):
    assert released in [kind.__name__ for kind in resolve_name(name).__mro__]


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    return surface.examples(
        shutil.copytree(HERE / "format-2" / "stored", tmp_path_factory.mktemp("release") / "stored")
    )


@pytest.mark.filterwarnings("ignore::telegrapher.ValidityWarning")
@each("classes")
def test_classes(release, name, released, examples):
    example = examples[name]
    assert not [attribute for attribute in released["attributes"] if not hasattr(example, attribute)]
    for method, parameters in released["methods"].items():
        assert_accepts_the_same_calls(getattr(type(example), method), parameters)


@each("commands")
def test_flags(release, name, released):
    now = surface.flags(surface.commands(app)[name])
    for spelling, then in released.items():
        flag = now.pop(spelling)
        assert (flag["values"], flag["repeats"]) == (then["values"], then["repeats"]), spelling
        assert then["required"] or not flag["required"], spelling
        assert not flag["choices"] or set(then["choices"]) <= set(flag["choices"]), spelling
    assert not [spelling for spelling, flag in now.items() if flag["required"]]


@pytest.fixture
def stored(release, tmp_path):
    return shutil.copytree(HERE / release / "stored", tmp_path, dirs_exist_ok=True)


def json_keys():
    """Each command line is run once, for the keys that it had in any release."""
    lines = {}
    for release, pinned in RELEASES.items():
        for line, keys in pinned["json"].items():
            lines[line] = release, line, {*keys, *lines.get(line, (None, None, ()))[2]}
    return [pytest.param(*entry, id=line) for line, entry in lines.items()]


@pytest.mark.parametrize(("release", "line", "keys"), json_keys())
def test_json_keys(release, line, keys, run, stored):
    assert keys - surface.keys(run(f"{line} --json").json) == set()


@each("figures")
def test_figure_ids(release, name, released, run):
    assert set(released) <= set(run("figures --list").out.split())


def columns(path):
    header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    return dict(zip(header, np.transpose(rows), strict=True))


@each("writes", is_template)
def test_stored_templates_still_agree_in_every_column(release, name, released, run, stored):
    routine, unsaved_flags = released.split()[1], " ".join(re.findall(r"--(?:size|method) \S+", released))
    report = run(f"compare {routine} {name} {unsaved_flags} --rtol 1e-9 --json").json
    results = [heading for heading in columns(stored / name) if heading.split()[0] not in INPUTS]
    assert report["passed"]
    assert len([quantity for quantity in report["quantities"] if quantity["compared"]]) == len(results)


@pytest.mark.parametrize("path", sorted(HERE.glob("*/stored/*-page*.txt")), ids=lambda path: path.name)
def test_stored_pages_still_agree_in_every_quantity(path, run):
    report = run(f"compare {path.name.split('-')[0]} '{path}' --json").json
    assert report["passed"]
    assert len(report["quantities"]) >= 31  # what the release that printed them found on each


def test_the_overlays_stored_readings_open_with_the_command_saved_in_them(run):
    path = Path(shutil.copy(HERE / "format-3" / "stored" / "nasa-8b-stranded.csv", "."))
    command = path.read_text(encoding="utf-8").splitlines()[0].removeprefix("# telegrapher ")
    report = run(f"{command} --json").json
    assert [(quantity["name"], quantity["compared"]) for quantity in report["quantities"]] == [("power_loss", 10)]


@each("writes", is_template)
def test_templates_keep_their_columns(release, name, released, run, stored):
    """They may gain rows, since their cases are ours to choose."""
    headings = set(columns(stored / name))
    (stored / name).unlink()
    run(released)
    assert headings <= set(columns(stored / name))


@each("writes", is_template, since="format-3")
def test_templates_keep_their_first_rows_and_the_order_of_their_columns(release, name, released, run, stored):
    """A user's program may read the cases by their place."""
    then = columns(stored / name)
    (stored / name).unlink()
    run(released)
    now = columns(stored / name)
    assert list(now)[: len(then)] == list(then)
    for heading in [heading for heading in then if heading.split()[0] in INPUTS]:
        assert list(now[heading][: len(then[heading])].astype(float)) == list(then[heading].astype(float)), heading


@each("writes", lambda name, command: name.endswith(".csv") and not is_template(name, command))
def test_tables_keep_their_columns_and_numbers(release, name, released, run, stored):
    then = columns(stored / name)
    (stored / name).unlink()
    run(released)
    now = columns(stored / name)
    for heading, cells in then.items():
        if heading == "group":
            assert list(now[heading]) == list(cells)
            continue
        allowed = 100 * ENGINE_LIMIT * size_of(heading, then)
        np.testing.assert_allclose(now[heading].astype(float), cells.astype(float), 0, allowed, err_msg=heading)


def size_of(heading, table):
    """What a column's rounding is a share of. A part of a complex number may be nothing but the whole's rounding."""

    def largest(name):
        values = np.abs(table[name].astype(float))
        return values[np.isfinite(values)].max(initial=0)

    if heading == "estimated_error":  # a relative difference between two solutions
        return 1.0
    if heading == "conductance (S/m)" and largest(heading):  # the real part of G + jωC
        return 2 * np.pi * largest("frequency (Hz)") * largest("capacitance (F/m)")
    return max(largest(heading.replace("_imag", "_real")), largest(heading.replace("_real", "_imag")))


@each("writes", lambda name, command: name.endswith((".s1p", ".s2p")))
def test_touchstone_files_keep_their_numbers(release, name, released, run, stored):
    then = skrf.Network(str(stored / name))
    run(released)
    now = skrf.Network(str(stored / name))
    close(now.f, then.f, ENGINE_LIMIT)
    close(now.s, then.s, ENGINE_LIMIT)
