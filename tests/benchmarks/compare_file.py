"""``compare`` on a long, clean CSV beside ``numpy.loadtxt``, each as a whole process.

The times are of the processor. Python keeps its compiled modules between runs, as it does for an installed package.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from telegrapher import nasa

OURS = "import sys; from telegrapher.cli import main; main(['compare', 'coax', sys.argv[1]])"
PEER = "import sys, numpy; numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1)"
PEAK = "import atexit; atexit.register(lambda: print(open('/proc/self/status').read()))\n"
NAMES = "radius", "thickness", "frequency", "resistance", "inductance"


class Cost(NamedTuple):
    seconds: float
    peak: int


def write(path, count, rounded_inputs):
    """Nine digits a number. Results from unrounded inputs are the harder case: their rounding must be allowed for."""
    inputs = np.random.default_rng(1984).uniform([5e-3, 0.2e-3, 10e3], [30e-3, 0.5e-3, 30e3], (count, 3))
    if not rounded_inputs:
        inputs = np.column_stack([inputs[:, at].round(places) for at, places in enumerate((10, 12, 4))])
    cable = nasa.coax(*inputs.T)
    columns = np.column_stack([getattr(cable, name) for name in NAMES])
    np.savetxt(path, columns, "%.9g", ",", header=",".join(NAMES), comments="")


def cost(code, path):
    """Of a fresh process, which must succeed: so the file is known to pass."""
    settings = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(path.parent / "compiled")}
    settings |= {"OPENBLAS_NUM_THREADS": "1", "TELEGRAPHER_THREADS": "1"}
    before = os.times()
    command = [sys.executable, "-c", PEAK + code, path]
    done = subprocess.run(command, env=os.environ | settings, capture_output=True, text=True, check=True)
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return Cost(seconds, 1024 * int(done.stdout.partition("VmHWM:")[2].split()[0]))


def rows():
    """The arguments of ``run.row``: the work, the peer, the two times, the target, and that it is an upper limit."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "port.csv"
        for inputs in ("exact", "rounded"):
            write(path, 300_000, inputs == "rounded")
            turns = [[cost(code, path).seconds for code in (OURS, PEER)] for _ in range(6)]
            work = f"`compare`, 300,000 rows with {inputs} inputs, whole process"
            yield work, "`numpy.loadtxt`", tuple(np.min(turns, axis=0)), 3, True


def memory():
    """A sentence on the peaks for a million rows, past those for ten."""
    with tempfile.TemporaryDirectory() as folder:
        path, peaks = Path(folder) / "port.csv", []
        for count in (10, 10, 10**6):  # The first run compiles.
            write(path, count, rounded_inputs=True)
            peaks.append([cost(code, path).peak for code in (OURS, PEER)])
        size = path.stat().st_size
    ours, theirs = np.subtract(peaks[2], peaks[1])
    return (
        f"A million rows of {size / 1e6:.0f} MB, past start-up: `compare` peaks at {ours / 1e6:.0f} MB, "
        f"{ours / size:.2f}× the file (the target is under 4×), and `numpy.loadtxt` at {theirs / 1e6:.0f} MB"
    )


if __name__ == "__main__":
    for work, peer, (ours, theirs), target, _ in rows():
        print(f"{work}: {ours:.2f} s; {peer}: {theirs:.2f} s; {ours / theirs:.2f}×, and the limit is {target}×")
    print(memory())
