"""The public interface's types, as a user's mypy sees them: they pass the manual's examples, and refuse nonsense."""

import doctest
import inspect
import os
import re
import subprocess
import sys

import pytest
from generators import python

from support import ROOT
from telegrapher import nasa

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
IMPORTS = "import math, numpy, pandas, pint\nfrom telegrapher import Layer, Line, datasheet, exact, legacy, nasa, nbs\n"
RIGHT = """
cable = nasa.coax([5e-3, 6e-3], numpy.array([5e-4]), 20 * pint.UnitRegistry().kHz, length=pandas.Series([1, 2]))
print(cable.resistance[0], cable.resistance.max(), math.log(cable.resistance), numpy.log(cable.resistance))
print(nasa.coax(cable.radius, 5e-4, 0).line.terminate(length=3, load=50 + 2j).input_impedance.real)
ohms: float = nasa.Materials(resistivity="aluminium").resistivity
"""
WRONG = [
    "nasa.coax(None, 1, 1)",
    "nasa.coax(1, {}, 1)",
    "nasa.coax(1, 1, 1j)",
    "nasa.coax(1, 1, 1).resistance.no_such_method()",
    "nasa.coax(1, 1, 1).exact().resistance.no_such_method()",
    "nasa.coax(1, 1, 1).line.z0.no_such_method()",
    "nasa.Materials(emissivity=None)",
    "Layer(None, 1, 1)",
    "Line(1, 1, 1, 1, {})",
    "text: str = nbs.air_line('7mm', frequency=1e9).resistance",
    "nbs.kelvin(1)[0].no_such_method()",
    "datasheet.cable('RG-213').line(None)",
    "legacy.trint([1] * 6, 1).rmax.no_such_method()",
]


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    """mypy's errors, from one run over every example."""
    folder = tmp_path_factory.mktemp("typed")
    files = {"right": IMPORTS + RIGHT, "wrong": IMPORTS + "\n".join(WRONG)}
    for page in PAGES:
        files[f"page_{page.stem}"] = "\n".join(re.findall(r"(?s)```python\n(.*?)```", page.read_text(encoding="utf-8")))
    for name, item in python.public_callables().items():
        files[f"docstring_{name}"] = doctest.script_from_examples(inspect.getdoc(item) or "")
    for name, code in files.items():
        (folder / (re.sub(r"\W", "_", name) + ".py")).write_text(code, encoding="utf-8")
    command = [sys.executable, "-m", "mypy", "--ignore-missing-imports", "--follow-imports=silent", "."]
    command += ["--allow-redefinition", "--cache-dir", ROOT / ".mypy_cache" / "examples"]  # A page reuses its names.
    environment = os.environ | {"MYPYPATH": str(ROOT / "port")}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 1, done.stdout + done.stderr
    return [line for line in done.stdout.splitlines() if ": error: " in line]


def test_the_examples_pass_and_each_wrong_line_fails(errors):
    assert [error for error in errors if not error.startswith("wrong.py:")] == []
    refused = {int(error.split(":")[1]) - IMPORTS.count("\n") - 1 for error in errors}
    assert [line for at, line in enumerate(WRONG) if at not in refused] == []


def test_help_shows_no_argument_as_any():
    signature = str(inspect.signature(nasa.coax))
    assert signature.startswith("(radius: RealLike, ")
    assert "Any" not in signature
