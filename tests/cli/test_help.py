"""The layout of --help, and the warning of an --engine that changes nothing."""

import re

import pytest

import surface
from telegrapher.cli.app import app

WIRES = "--diameter 1mm --spacing 20mm --frequency 1kHz"
CABLE = "--radius 15mm --thickness 0.5mm --frequency 20kHz"


@pytest.mark.parametrize("path", surface.commands(app))
def test_help_lists_every_option_once_with_loads_and_spice_last(path, run):
    shown = run(f"{path.removeprefix('telegrapher')} --help").out
    shown = shown[shown.index("\nOptions:") :]
    options = [one.opts[-1] for one in surface.commands(app)[path].params if one.opts[0][0] == "-" and not one.hidden]
    listed = re.findall(r"--[\w-]+", " ".join(re.findall(r"(?m)^  ((?:-[\w-]+, )*--[\w-]+)", shown)))
    assert [option for option in options if listed.count(option) != 1] == []
    assert not re.search(r"(?m)^  [\[A-Z]", shown.partition("\n\n")[0])  # An argument is no option.
    headings = re.findall(r"(?m)^(\w[\w -]*ptions):$", shown)
    last = [heading for heading in headings if heading in ("Load options", "SPICE options")]
    assert headings[0] == "Options"
    assert headings[len(headings) - len(last) :] == last


def test_printout_is_among_the_commands_own_options(run):
    assert "--printout" in run("nasa coax --help").out.partition("Cable options:")[0].partition("\nOptions:")[2]


@pytest.mark.parametrize(
    ("line", "is_idle"),
    [
        (f"exact parallel {WIRES} --engine legacy", True),
        (f"rings parallel {WIRES} --engine legacy-single", True),
        ("nbs 7mm --frequency 1GHz --engine legacy-single", True),
        ("nbs kelvin 3 --engine legacy", True),
        ("harmonics --waveform square --engine legacy", True),
        (f"rings parallel {WIRES} --engine python", False),
        (f"exact parallel {WIRES} --engine fortran", False),
        ("nbs 7mm --frequency 1GHz --engine legacy", False),
        (f"nasa coax {CABLE} --exact --engine legacy-single", False),
    ],
)
def test_an_engine_that_changes_nothing_says_so(line, is_idle, run):
    assert bool(re.search(r"--engine \S+ has no effect", run(line).err)) == is_idle
