"""Whole jobs: the figures, a command from start to end, and the memory that large ones take."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from functools import cache, partial
from pathlib import Path

import numpy as np
import peers
from PIL import Image
from timing import agree, race, row, under

from telegrapher import engines, write_figures
from telegrapher.base import build
from telegrapher.figures.registry import select

COMMAND = str(Path(sys.executable).with_name("telegrapher"))


@cache
def _compiled():
    return tempfile.TemporaryDirectory()


def run(*words, **settings):
    """A fresh process, which keeps its compiled modules between runs as an installed package does."""
    settings |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": _compiled().name}
    return subprocess.run(words, env=os.environ | settings, capture_output=True, text=True, check=True).stdout


def bench_figures():
    plots = {entry.id: entry.build(engines.distinct(word)[0]) for word in ("nasa", "nbs") for entry in select([word])}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ours = under("THREADS", "2", partial(write_figures, list(plots), folder, gallery=False))
        theirs = partial(peers.pyplot_loop, plots, folder)
        ours()
        for key, plot in plots.items():
            written = np.loadtxt(folder / key.partition("-")[0] / f"{key}.csv", delimiter=",", skiprows=1)
            agree(written.T[1:], [curve.y for curve in plot.curves], 0)
        times = race(ours, theirs, 2)
        for key in plots:
            with (
                Image.open(folder / key.partition("-")[0] / f"{key}.png") as one,
                Image.open(folder / f"{key}.png") as other,
            ):
                agree(one.size, other.size, 0)
        row("100 figures on two cores, with the twin's check and the CSVs", "pyplot loop", times, 5)


def as_installed(folder):
    """The settings that run a copy of the package. An editable install would look for edits at every start."""
    package, built = Path(folder, "telegrapher"), Path(build.__file__).parent
    shutil.copytree(Path(engines.__file__).parent.parent, package)
    shutil.copy(build.__file__, package / "base")
    for module in Path(engines.compiled.tuned().__file__).parent.glob("_*.so"):
        shutil.copy(module, package / "engines")
    return {"PYTHONPATH": folder, "MESONPY_EDITABLE_SKIP": str(built)}


def bench_command():
    case = [COMMAND, "nasa", "coax", "--radius", "15mm", "--thickness", "0.5mm", "--frequency", "20kHz"]
    with tempfile.TemporaryDirectory() as folder:
        start = partial(run, **as_installed(folder))
        assert start(sys.executable, "-c", "import telegrapher; print(telegrapher.__file__)").startswith(folder)
        times = race(partial(start, *case), partial(start, sys.executable, "-c", "import numpy"), 15)
    row("`telegrapher nasa coax`, whole process", "`import numpy`", times, 1.7, at_most=True)


def peak(code, *arguments):
    """Seconds and peak bytes of a fresh process."""
    start = time.perf_counter()
    report = "import atexit; atexit.register(lambda: print(open('/proc/self/status').read()))\n"
    out = run(sys.executable, "-c", report + code, *arguments)
    return time.perf_counter() - start, 1024 * int(out.partition("VmHWM:")[2].split()[0]), out


def bench_memory():
    code = """import numpy as np; from telegrapher import nasa
r = nasa.coax(*np.linspace([5e-3, 2e-4, 1e4], [3e-2, 5e-4, 3e4], 10**7).T.copy())
print(sum(value.nbytes for value in r.as_dict().values() if any(value.strides)))"""
    _, used, out = peak(code)
    size = int(out.split()[0])
    sizes = f"results {size / 1e6:.0f} MB, peak {used / 1e6:.0f} MB"
    print(f"- Ten million NASA cases: {sizes}, {used / size:.2f}× (the target is at most 1.5×).")


def bench_tables():
    print("These are whole processes, each reading a CSV file.\n")
    print("| Command | Rows | File | Time | Peak memory |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        path = Path(name) / "table.csv"
        for count in (10**5, 10**6):
            f, t = np.geomspace(1, 1000, count), np.arange(count) / 50e3
            wave = np.sin(2 * np.pi * 59.9 * t) + 0.2 * np.sin(6 * np.pi * 59.9 * t)
            for words, header, columns in (
                ("datasheet fit --impedance 50 --velocity-factor 0.66", "MHz,dB/100ft", [f, 0.2 * f**0.5 + 0.003 * f]),
                ("harmonics --waveform", "time,current", [t, wave]),
            ):
                np.savetxt(path, np.column_stack(columns), "%.9g", ",", header=header, comments="")
                command = partial(peak, "from telegrapher.cli import main; main()", *words.split(), str(path))
                seconds, used, _ = min(command(), command()) if count < 10**6 else command()  # The first compiles.
                sizes = f"{path.stat().st_size / 1e6:.0f} MB | {seconds:.1f} s | {used / 1e6:.0f} MB"
                print(f"| `{words.split(' --')[0]}` | {count:,} | {sizes} |", flush=True)
