"""The sdist builds a wheel that runs outside the checkout, with a Fortran compiler or without one."""

import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile

import pytest

from support import ROOT


def installed(place, **environment):
    """A runner for the command, from a wheel of the sdist of the last commit. -S keeps the checkout out of it."""
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        pytest.skip("an sdist is made from the git repository")
    tools = os.environ | {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
    subprocess.run(["git", "clone", "--quiet", ROOT, place / "clone"], check=True)
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", place, place / "clone"]
    built = subprocess.run(build, env=tools | environment, capture_output=True, text=True)
    assert built.returncode == 0, built.stdout + built.stderr
    with zipfile.ZipFile(next(place.glob("*.whl"))) as wheel:
        wheel.extractall(place / "site")
    search = os.environ | {"PYTHONPATH": os.pathsep.join([str(place / "site"), sysconfig.get_path("purelib")])}
    command = [sys.executable, "-S", "-m", "telegrapher"]
    return lambda line: subprocess.run(command + line.split(), cwd=place, env=search, capture_output=True, text=True)


def test_with_fortran(tmp_path):
    run = installed(tmp_path)
    assert "engine: fortran\ncompiler: gfortran" in run("--version").stdout
    assert "within the limit" in run("figures nasa-3a nbs-01").stdout
    assert (tmp_path / "figures" / "index.html").exists()


def test_without_fortran(tmp_path):
    run = installed(tmp_path, FC="no-such-compiler")
    assert "engine: python" in run("--version").stdout
    figures = run("figures nasa-3a nbs-01")
    assert figures.returncode == 0
    assert "No engines were compared" in figures.stdout
    assert len([line for line in figures.stderr.splitlines() if "twin" in line and "install" in line]) == 1
    for line in ("check", "figures nasa-3a --diff", "nbs 7mm --frequency 1GHz --engine fortran", "nbs table"):
        refused = run(line)
        assert (refused.returncode, refused.stderr[:37]) == (2, "Error: the Fortran engine is missing ")
