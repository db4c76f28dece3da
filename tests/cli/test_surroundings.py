"""Consoles, pipes, memory caps, and the files that a command must not write over."""

import errno
import io
import os
import shlex
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import click
import pytest

from telegrapher.cli import console, main

COAX = "exact coax --inner copper:0.5mm --outer copper:1.6mm:1.8mm"
TABLE = "MHz,dB/100ft\n10,1.0\n100,3.3\n400,7.0\n1000,12.0\n"
FIT = "datasheet table.csv --impedance 50 --velocity-factor 0.8 --model fit --sweep 10MHz 100MHz"


def started(line, **options):
    command = [sys.executable, "-m", "telegrapher", *shlex.split(line)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_an_old_console_gets_letters_spelt_out(encoding):
    out, _ = started(
        "nbs 7mm --frequency 1GHz --explain", env=os.environ | {"PYTHONIOENCODING": encoding}
    ).communicate()
    text = out.decode(encoding)
    assert "?" not in text
    assert "\\" not in text
    assert "omega" in text
    assert "ohm" in text or encoding == "cp437"  # which has an omega of its own


@pytest.mark.parametrize(
    "line", [f"{COAX} --sweep 1 1e9 --points 100000", f"{COAX} --frequency 1 --csv a.csv", "--help"]
)
def test_a_closed_pipe_is_no_failure(line, tmp_path):
    with started(line, cwd=tmp_path) as process:
        process.stdout.close()
        assert process.stderr.read() in (b"", b"Wrote a.csv\n")
        assert process.wait() == 0


def test_a_closed_pipe_leaves_the_status_of_bad_input():
    with started(f"{COAX} --frequency -1") as process:
        process.stderr.close()
        assert process.wait() == 2


class ClosedOnWindows(io.TextIOWrapper):
    def write(self, text):
        raise OSError(errno.EINVAL, "Invalid argument")


def test_error_22_is_a_closed_pipe_only_on_a_pipe(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    with ClosedOnWindows(io.FileIO(writing, "w")) as pipe, ClosedOnWindows(io.FileIO(tmp_path / "a", "w")) as file:
        stream = console.BrokenPipeGuard(pipe)
        stream.write("a")
        assert stream.is_abandoned
        with pytest.raises(OSError, match="Invalid argument"):
            console.BrokenPipeGuard(file).write("a")


def test_a_glob_of_ids_is_not_matched_against_the_folder(run, monkeypatch, capsys):
    """Click would do so on Windows, where the shell does not."""
    Path("nbs-0-notes.txt").touch()
    expected = run("figures --list nbs-0*").out
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["telegrapher", "figures", "--list", "nbs-0*"])
    monkeypatch.setattr("gc.freeze", lambda: None)
    with pytest.raises(SystemExit, match="0"):
        main()
    assert capsys.readouterr().out == expected


@pytest.mark.parametrize("name", ["table.csv", "./table.csv", "folder/../table.csv", "symbolic.csv", "hard.csv"])
def test_an_input_is_never_written_over(run, name):
    Path("table.csv").write_text(TABLE)
    Path("folder").mkdir()
    Path("symbolic.csv").symlink_to("table.csv")
    Path("hard.csv").hardlink_to("table.csv")
    assert "would write over the input table.csv" in run(f"{FIT} --csv {name}", status=2).err
    assert Path("table.csv").read_text() == TABLE


def test_two_outputs_never_share_a_name(run):
    line = f"{COAX} --sweep 1 2 --length 1m --csv a.s2p --touchstone ./a.s2p"
    assert "are one file" in run(line, status=2).err
    assert list(Path().iterdir()) == []


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's")
def test_what_cannot_fit_is_refused_with_its_size():
    program = """
import resource, numpy as np, telegrapher as t
resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, 4 * 10**9))
end = t.Line(np.linspace(1e6, 1e9, 100_000), 1, 2.5e-7, 0, 1e-10).terminate(length=1, load=75)
try:
    end.profile(4000)
except t.InputError as error:
    print(error)
"""
    told = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert "12.8 GB" in told  # four doubles for each of 4001 × 100,000 samples
