"""compare --run, on real programs."""

import os
import re
import select
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT

PORTS = ROOT / "docs" / "ports"
PYTHON = shlex.quote(sys.executable)
BUILDS = {"trint.f90": "gfortran trint.f90 -o mine", "trint.c": "gcc trint.c -lm -o mine"}


@pytest.fixture
def port(run):
    """Build one of the manual's ports with some of its text replaced, and compare it."""

    def compared(name, *changes, flags="--json", status=1):
        source = (PORTS / name).read_text()
        for old, new in changes:
            assert old in source
            source = source.replace(old, new)
        Path(name).write_text(source)
        if name in BUILDS:
            subprocess.run(BUILDS[name].split(), check=True)
        return run(f'compare coax --run "{"./mine" if name in BUILDS else f"{PYTHON} {name}"}" {flags}', status)

    return compared


@pytest.mark.parametrize("name", ["trint.f90", "trint.c", "trint.py"])
def test_the_manuals_ports_pass_and_a_slip_in_each_is_found(port, name):
    assert f"ports/{name}" in (ROOT / "docs" / "compare.md").read_text()
    assert [each["compared"] for each in port(name, status=0).json["quantities"]] == [63, 63, 63]
    assert "SKIN" in port(name, ("503", "530")).json["suspects"]


def test_constants_left_in_single_precision(port):
    found = port("trint.f90", ("_dp", "")).json
    assert (found["causes"], found["first_wrong_step"]) == (["single_precision_constants"], None)
    found = port("trint.f90", ("1.77e-8_dp", "1.77e-8")).json
    assert "in single precision (the resistivity)" in found["diagnosis"]


def test_a_port_in_single_precision_with_a_bug_and_without(port):
    single = "real64", "real32"
    found = port("trint.f90", single, status=0).json
    assert (found["passed"], found["verdict"], found["first_wrong_step"]) == (True, "rounding", None)
    found = port("trint.f90", single, flags="--json --rtol 1e-10").json  # The user's own limit is kept to.
    assert (found["passed"], found["verdict"]) == (False, "rounding")
    port("trint.f90", single, flags=re.search(r"--rtol [\d.e-]+\d", found["diagnosis"])[0], status=0)
    found = port("trint.f90", single, ("503", "530")).json
    assert (found["verdict"], found["first_wrong_step"]) == ("differs", "RMAX")
    assert "SKIN" in found["suspects"]


def test_a_port_that_like_the_listing_has_no_dc(port):
    out = port("trint.c", ("freq > 0", "1"), flags="").out
    assert all(words in out for words in ("RMAX = RDC at 0 Hz", " nan ", "give --skip-dc"))
    port("trint.c", ("freq > 0", "1"), flags="--skip-dc", status=0)


@pytest.mark.parametrize(
    ("names", "read"),
    [("length", "rad1, drad, freq, CABL"), ("CABL,FREQ,radius,thickness", "CABL, freq, rad1, drad")],
)
def test_other_inputs(port, names, read):
    port("trint.py", ("rad1, drad, freq =", f"{read} ="), flags=f"--inputs {names}", status=0)
    ignored = ("rad1, drad, freq =", f"{read.replace('CABL', '_')} =")
    assert "length is not 50 m" in port("trint.py", ignored, flags=f"--inputs {names}").out


def test_a_program_may_print_its_inputs_again(port):
    echo = ('"RDC', '"radius RDC'), ("print(rdc", "print(rad1, rdc")
    port("trint.py", *echo, status=0)
    assert "but in case 1 it was" in port("trint.py", *echo, ("print(rad1", "print(rad2"), status=2).err


def test_an_air_line(run):
    Path("c.py").write_text(
        "import math, sys\nprint('C')\nfor f, a, b in (map(float, line.split()) for line in sys.stdin):\n"
        "    print(1.000649 / (2e-7 * (1.180285e10 * 0.0254) ** 2 * math.log(b / a)))"
    )
    run(f'compare airline --run "{PYTHON} c.py" --permittivity 1.000649')


@pytest.mark.parametrize(
    ("name", "change", "flags", "messages"),
    [
        ("trint.py", ("freq > 0", "True"), "", ["ended with status 1", "ZeroDivisionError"]),
        (
            "trint.f90",
            (", iostat=status) rad1, drad, freq", ") rad1, drad, freq; status = 0"),
            "",
            ["ended with status 2", "End of file"],
        ),
        ("trint.c", ("return 0;", "return *(volatile int *)0;"), "", ["crashed: Segmentation fault"]),
        ("trint.c", ("== 3", "!= 0"), "", ["printed over 5 MB"]),
        ("trint.c", ("return 0;", 'fputs("stuck", stderr); for (;;);'), "--timeout 2s", ["after 2 s", "stuck"]),
        ("trint.py", ("sys.stdin:", "[input()]:"), "", ["printed 1 row for 63 cases", "RDC RMAX CAP"]),
        ("trint.py", ('print("RDC RMAX CAP")', ""), "", ["needs a header"]),
        ("trint.py", ('print("RDC RMAX CAP")', 'sys.exit(print("no licence", file=sys.stderr))'), "", ["no licence"]),
    ],
)
def test_a_program_that_goes_wrong(port, name, change, flags, messages):
    outcome = port(name, change, flags=flags, status=2)
    assert outcome.out == ""
    assert all(message in outcome.err for message in messages), outcome.err


def test_no_shell_is_involved(run):
    assert "$HOME > made" in run("compare coax --run 'echo $HOME > made'", status=2).err.split("It printed")[1]
    assert not Path("made").exists()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--run ./absent", "cannot run ./absent: No such file"),
        ("--run ''", "needs a program"),
        ('--run "\'mine"', "no closing quotation"),
        ("--run true --inputs lenght", "is it length"),
        ("--run true --timeout 0", "above zero"),
        ("t.csv --run true", "cannot be used with --run"),
        ("t.csv --inputs length", "cannot be used without --run"),
        ("", "needs a FILE, or a program"),
    ],
)
def test_bad_commands(run, flags, message):
    assert message in run(f"compare coax {flags}", status=2).err


@pytest.mark.parametrize(
    ("command", "program"),
    [
        (r"C:\ports\new.exe", r"C:\ports\new.exe"),
        (r'"C:\my ports\new.exe" 2', r"C:\my ports\new.exe"),
        (r"./my\ port", "./my port"),
    ],
)
def test_a_windows_path_keeps_its_backslashes(run, command, program):
    assert f"cannot run {program}: No such" in run(f"compare coax --run '{command}'", status=2).err


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT, None])
def test_nothing_is_left_running(tmp_path, ending):
    """The port and its child hold a named pipe open, so the pipe closes only when both have gone."""
    os.mkfifo(tmp_path / "alive")
    port = f"sh -c 'exec 3> alive; sleep 60 & echo >&3; {'wait' if ending else 'exit'}'"
    command = [sys.executable, "-m", "telegrapher", "compare", "coax", "--run", port]

    def with_default_signals():  # A test run in the background inherits some that are ignored.
        for number in (signal.SIGHUP, signal.SIGINT):
            signal.signal(number, signal.SIG_DFL)

    with (
        subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL, preexec_fn=with_default_signals) as ours,
        (tmp_path / "alive").open("rb", buffering=0) as pipe,
    ):
        assert pipe.read(1) == b"\n"
        if ending:
            ours.send_signal(ending)
        assert ours.wait() != 0
        assert select.select([pipe], [], [], 20)[0], "the port's child still holds the pipe"
        assert pipe.read(1) == b""
