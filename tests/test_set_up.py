"""The Makefile and its scripts, on machines that lack something or are set up differently."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib

import pytest

from support import ROOT


def ran(words, cwd=ROOT, **environment):
    outer = {name: value for name, value in os.environ.items() if name not in ("CI", "FC", "MAKEFLAGS")}
    return subprocess.run(words, cwd=cwd, env=outer | environment, capture_output=True, text=True)


@pytest.fixture
def bare_path(tmp_path):
    """A PATH with no package manager but an apt-get that this user may not run, and none of the tools."""
    folder = tmp_path / "bin"
    folder.mkdir()
    for name, script in {"apt-get": "exit 100", "sudo": "exit 1", "id": "echo 1000"}.items():
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)
    return str(folder)


def test_a_user_with_no_sudo_is_told_of_conda_and_pip(bare_path):
    done = ran([ROOT / ".ci" / "provide", "gfortran"], PATH=bare_path)
    assert done.returncode == 2
    assert all(way in done.stderr for way in ("apt-get install gfortran", "conda-forge gfortran", "pip install ."))


@pytest.mark.parametrize(("ci", "status"), [("", 0), ("true", 2)])
def test_a_missing_test_tool_stops_make_only_in_ci(ci, status, bare_path):
    done = ran([shutil.which("make"), "test-tools"], PATH=bare_path, CI=ci)
    assert done.returncode == status
    assert ("Going on without ngspice" in done.stderr) == (status == 0)


@pytest.mark.parametrize(("ci", "status"), [("", 0), ("true", 1)])
def test_its_tests_are_skipped_and_the_last_line_says_so_but_in_ci_they_fail(ci, status, tmp_path):
    (tmp_path / "test_tool.py").write_text("def test_it(need):\n    need('no-such-tool')\n")
    done = ran([sys.executable, "-m", "pytest", "-p", "conftest"], tmp_path, PYTHONPATH=str(ROOT / "tests"), CI=ci)
    assert done.returncode == status
    assert done.stdout.splitlines()[-1].startswith("Not tested: no-such-tool is not installed") == (status == 0)


@pytest.mark.parametrize(("ci", "status"), [("", 0), ("true", 1)])
def test_a_browser_that_does_not_start_counts_as_missing(ci, status, tmp_path):
    (tmp_path / "chromium").write_text("#!/bin/sh\nexit 1\n")
    (tmp_path / "chromium").chmod(0o755)
    (tmp_path / "test_page.py").write_text("def test_it(browser):\n    pass\n")
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    pytest_run = [sys.executable, "-m", "pytest", "-p", "conftest"]
    done = ran(pytest_run, tmp_path, PYTHONPATH=str(ROOT / "tests"), PATH=path, CI=ci)
    assert done.returncode == status
    assert done.stdout.endswith("chromium does not start, so 1 test was skipped.\n") == (status == 0)


def test_make_legacy_says_how_to_get_a_missing_compiler(bare_path):
    done = ran([shutil.which("make"), "legacy"], PATH=bare_path)
    assert (done.returncode, "conda-forge gfortran" in done.stderr) == (2, True)


@pytest.mark.parametrize("pip_status", [0, 1])
def test_make_asks_for_the_pinned_drawing_versions_and_goes_on_without_them(pip_status, tmp_path):
    """Python is replaced by a script that prints its arguments, and gives this status when asked for the pins."""
    (tmp_path / ".venv" / "bin").mkdir(parents=True)
    python = tmp_path / ".venv" / "bin" / "python"
    python.write_text(f'#!/bin/sh\necho "$*"\ncase "$*" in *constraints.txt) exit {pip_status};; esac\n')
    python.chmod(0o755)
    for name in ("pyproject.toml", "constraints.txt", ".venv/.tools"):
        (tmp_path / name).touch()
    done = ran(["make", "--no-print-directory", "-f", ROOT / "Makefile", "-o", "compiler", "setup"], tmp_path)
    installed = [line.split()[-2:] for line in done.stdout.splitlines()]
    assert (done.returncode, installed) == (0, [["--requirement", "constraints.txt"], ["--editable", "."]])
    assert ("could not be installed" in done.stderr) == bool(pip_status)


def test_other_drawing_versions_are_reported(tmp_path):
    (tmp_path / "pins.txt").write_text(f"matplotlib==0.1\npytest=={pytest.__version__}\n")
    said = ran([sys.executable, ROOT / ".ci" / "drawing_versions.py", tmp_path / "pins.txt"]).stderr
    assert re.findall(r"were drawn with (\w+) \S+ which", said) == ["matplotlib"]


def test_a_clone_with_autocrlf_has_the_same_bytes(need, tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("this is no clone")
    for setting in ("true", "false"):
        clone = [need("git"), "clone", "--quiet", "--config", f"core.autocrlf={setting}", ROOT, tmp_path / setting]
        subprocess.run(clone, check=True)
    assert ran(["diff", "-rq", "-x", ".git", "true", "false"], tmp_path).stdout == ""


def test_lint_survives_a_space_in_the_path(tmp_path):
    """Each linter is replaced by a script that does nothing, since only the Makefile's quoting is in question."""
    tools = tmp_path / "my clone" / "tools"
    tools.mkdir(parents=True)
    for name in ("ruff", "mypy", "lint-imports", "fortitude"):
        (tools / name).symlink_to(shutil.which("true"))
    done = ran(["make", "-f", ROOT / "Makefile", "-o", ".venv/.dev", "lint", "BIN=tools"], tools.parent)
    assert done.returncode == 0, done.stderr


def test_an_isolated_editable_install_says_what_to_run():
    """pip asks this of the backend before it builds in a temporary environment."""
    system = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["build-system"]
    asking = f"import {system['build-backend']} as backend; backend.get_requires_for_build_editable()"
    done = ran([sys.executable, "-c", asking], ROOT / system["backend-path"][0], PATH=sysconfig.get_path("scripts"))

    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert "--no-build-isolation --editable" in done.stderr
