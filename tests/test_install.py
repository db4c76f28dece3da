"""The sdist builds a wheel that runs outside the checkout, with compilers or without them."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import numpy as np
import pytest

from support import ROOT
from telegrapher import EngineError, engines, nbs
from telegrapher.base import build
from telegrapher.check import running, text
from telegrapher.lessons.folder import contents

TOOLS = os.environ | {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
LIBRARIES = Path(np.__file__).parent.parent


def installed(place, **environment):
    """A runner for the command, from a wheel of the sdist of the last commit. -S keeps the checkout out of it."""
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        pytest.skip("an sdist is made from the git repository")
    subprocess.run(["git", "clone", "--quiet", ROOT, place / "clone"], check=True)
    builder = [sys.executable, "-m", "build", "--no-isolation", "--outdir", place, place / "clone"]
    built = subprocess.run(builder, env=TOOLS | environment, capture_output=True, text=True)
    assert built.returncode == 0, built.stdout + built.stderr
    with zipfile.ZipFile(next(place.glob("*.whl"))) as wheel:
        wheel.extractall(place / "site")
    search = os.environ | {"PYTHONPATH": os.pathsep.join([str(place / "site"), str(LIBRARIES)])}
    command = [sys.executable, "-S", "-m", "telegrapher"]
    return lambda line: subprocess.run(command + line.split(), cwd=place, env=search, capture_output=True, text=True)


def commit_of_clone(place):
    return subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=place / "clone", text=True)[:12]


def test_with_fortran(tmp_path):
    run = installed(tmp_path)
    assert "engine: fortran\ncompiler: gfortran" in run("--version").stdout
    assert "within the limit" in run("figures nasa-3a nbs-01").stdout
    assert (tmp_path / "figures" / "index.html").exists()
    assert run("nbs table --stop 35").returncode == 0
    checked = json.loads(run("check harmonics --json").stdout)
    assert (checked["passed"], checked["environment"]["commit"]) == (True, commit_of_clone(tmp_path))
    assert checked["environment"]["compiler"].startswith("gfortran")
    clone, site = tmp_path / "clone" / "port" / "telegrapher", tmp_path / "site" / "telegrapher"
    left_out = [path.name for path in clone.rglob("*") if not (site / path.relative_to(clone)).exists()]
    assert left_out == ["build.pyi"]


def test_without_any_compiler(tmp_path):
    run = installed(tmp_path, CC="no-such-compiler", FC="no-such-compiler")
    assert (
        "engine: python; the Fortran engine is missing (it was built without a C compiler)" in run("--version").stdout
    )
    figures = run("figures nasa-3a nbs-01")
    assert figures.returncode == 0
    assert "No engines were compared" in figures.stdout
    assert len([line for line in figures.stderr.splitlines() if "twin" in line and "install" in line]) == 1
    for line in ("check harmonics", "figures nasa-3a --diff", "nbs 7mm --frequency 1GHz --engine fortran"):
        refused = run(line)
        assert (refused.returncode, refused.stderr[:37]) == (2, "Error: the Fortran engine is missing ")
    assert "2.693630831116726992754" in run("nbs table --stop 35").stdout
    checked = json.loads(run("check datasheet --json").stdout)  # It needs the stored numbers, but no engine.
    assert (checked["passed"], checked["environment"]["commit"]) == (True, commit_of_clone(tmp_path))
    assert run("classroom --help").returncode == 0  # It reads trint.f90, which the page shows.
    assert run("lessons --out course").returncode == 0
    assert {path.name: path.read_bytes() for path in (tmp_path / "course").iterdir()} == contents()


def configured(place, *options, **environment):
    """The targets that meson plans, by their names. Nothing is built."""
    meson = [sys.executable, "-m", "mesonbuild.mesonmain", "setup", place, ROOT, *options]
    done = subprocess.run(meson, env=TOOLS | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    targets = json.loads((place / "meson-info" / "intro-targets.json").read_text())
    return {target["name"].partition(".")[0]: target for target in targets if target["type"] == "shared module"}


def test_with_a_c_compiler_alone(tmp_path):
    assert configured(tmp_path, FC="no-such-compiler") == {}
    assert 'LACKING = "a Fortran compiler"' in (tmp_path / "build.py").read_text()


@pytest.mark.skipif(not build.COMPILER.startswith("gfortran"), reason="the libraries in question are gfortran's")
def test_the_plan_for_windows_is_static_and_without_avx2(tmp_path):
    """This machine's compilers stand in, so it shows what the build asks for, and not that Windows then loads it."""
    binaries = f"[binaries]\nc = 'gcc'\nfortran = 'gfortran'\npython = '{sys.executable}'\n"
    host = "[host_machine]\nsystem = 'windows'\ncpu_family = 'x86_64'\ncpu = 'x86_64'\nendian = 'little'\n"
    (tmp_path / "windows.ini").write_text(binaries + host)
    modules = configured(tmp_path / "plan", "--cross-file", tmp_path / "windows.ini")
    assert set(modules) == {"_core", *(f"_legacy_{precision}" for precision in engines.PRECISIONS)}
    for module in modules.values():
        assert ["-static" in part["parameters"] for part in module["target_sources"] if "linker" in part] == [True]


@pytest.mark.parametrize(("system", "advice"), [("linux", "apt-get"), ("darwin", "brew"), ("win32", "MinGW")])
def test_each_system_gets_its_own_advice(system, advice, monkeypatch):
    monkeypatch.setattr(sys, "platform", system)
    assert [word for word in ("apt-get", "brew", "MinGW") if word in engines.compiled.absence()] == [advice]


@pytest.mark.skipif(sys.platform != "linux" or "-fcheck" in build.FLAGS, reason="wheels are for Linux, and unchecked")
def test_the_modules_need_no_more_of_libgfortran_than_a_wheel_has():
    """`make wheel` links .ci/fortran_errors.c in place of the library. Intrinsics such as spread and pack call it."""
    provided = set(re.findall(r"_gfortran_\w+", (ROOT / ".ci" / "fortran_errors.c").read_text()))
    modules = [engines.compiled.tuned(), *map(engines.compiled.historical, engines.PRECISIONS)]
    listing = subprocess.check_output(["nm", "-D", "-u", *(module.__file__ for module in modules)], text=True)
    assert "PyErr_" in listing
    assert set(re.findall(r"_gfortran_\w+", listing)) <= provided


class TestWithoutQuadruplePrecision:
    """What the build's verdict leads to. `make test-portable` tries a compiler that really lacks the precision."""

    @pytest.fixture(autouse=True)
    def flang(self, monkeypatch):
        monkeypatch.setattr(build, "COMPILER", "flang 19.1.7")
        monkeypatch.setattr(build, "QUADRUPLE", False)

    def test_the_twin_stands_in_for_the_expansions(self, run):
        assert "2.693630831116726992754" in run("nbs table --stop 35").out
        with pytest.raises(EngineError, match=r"flang 19\.1\.7, which lacks quadruple precision.*FC=gfortran"):
            nbs.expansions(35, engine="fortran")
        assert "left out: the Fortran of the monograph's expansions" in engines.describe()

    def test_gfortran_is_not_advised_in_place_of_itself(self, monkeypatch):
        monkeypatch.setattr(build, "COMPILER", "gfortran 12.2.0")
        with pytest.raises(EngineError, match=r"same digits$"):
            nbs.expansions(35, engine="fortran")

    def test_check_lists_what_needs_the_precision_as_not_run(self):
        found = running.run(["nbs"])
        assert (found.exit_status, len(found.not_run())) == (0, 2)
        assert list(found.as_json()["engines"]["pairs"]["random"]["Russell"]) == ["fortran - python"]
        lines = text.render(found).splitlines()
        assert lines[0] == "2 checks were not run. The others passed."
        assert sum(line.startswith("NOT RUN nbs, ") for line in lines) == 2
