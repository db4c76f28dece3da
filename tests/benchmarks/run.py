"""``make bench``: each job beside its peer, in one process. Name sections to run only those.

A pair is checked to agree before it is timed. A time is the best of several runs.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["TELEGRAPHER_THREADS"] = "1"

import platform
import subprocess
import sys
import tempfile
import time
import warnings
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import peers
from PIL import Image
from scipy import special

from telegrapher import Layer, ValidityWarning, _engine, exact, nasa, nbs, rings, write_figures
from telegrapher._units import show
from telegrapher.verify.compare import relative_difference

COAX = {"a": 0.5e-3, "b": 1.6e-3, "c": 1.8e-3, "rho": 1.7241e-8}
LAYERS = {"inner": Layer(0, COAX["a"], COAX["rho"]), "outer": Layer(COAX["b"], COAX["c"], COAX["rho"])}
COMMAND = str(Path(sys.executable).with_name("telegrapher"))


def best(job, runs=7):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def agree(ours, theirs, rtol, scale=None):
    worst = np.abs(relative_difference(ours, theirs, scale)).max()
    if not worst <= rtol:
        raise SystemExit(f"The pair differs by {worst:.1e}, over {rtol:g}, so it is not timed.")


def row(work, ours, peer, theirs, target=None, at_most=False):
    ratio = ours / theirs if at_most else theirs / ours
    met = target is None or (ratio <= target if at_most else ratio >= target)
    goal = "" if target is None else f"{'at most ' * at_most}{target}×: {'met' if met else 'MISSED'}"
    print(f"| {work} | {show(ours, 's', 3)} | {peer} | {show(theirs, 's', 3)} | {ratio:.3g}× | {goal} |", flush=True)


@contextmanager
def threads(count):
    os.environ["TELEGRAPHER_THREADS"] = str(count)
    yield
    os.environ["TELEGRAPHER_THREADS"] = "1"


def cables(count):
    rng = np.random.default_rng(1984)
    return rng.uniform(5e-3, 30e-3, count), rng.uniform(0.2e-3, 0.5e-3, count), rng.uniform(10e3, 30e3, count)


def bench_nasa():
    cases, few = cables(10**6), cables(20_000)
    ours, twin = nasa.coax(*cases), nasa.coax(*few, engine="python")
    for name, value in peers.numpy_coax(*cases).items():
        agree(getattr(ours, name), value, 1e-8)  # The peer's dc formula cancels seven digits.
        agree(getattr(nasa.coax(*few), name), getattr(twin, name), 1e-10)
    del ours
    each = best(lambda: nasa.coax(*cases), 15) / 10**6
    row("`nasa.coax`, a case", each, "NumPy", best(lambda: peers.numpy_coax(*cases), 5) / 10**6, 5)
    row("`nasa.coax`, a case", each, "the twin", best(lambda: nasa.coax(*few, engine="python"), 3) / 20_000, 200)
    with threads(2):
        row("`nasa.coax` on two threads", best(lambda: nasa.coax(*cases), 15) / 10**6, "one thread", each, 1.7)
    small, large = cables(10**5), cables(10**7)
    per_case = best(lambda: nasa.coax(*large), 3) / 10**7, best(lambda: nasa.coax(*small), 30) / 10**5
    row("`nasa.coax`, a case of ten million", per_case[0], "of 100,000", per_case[1], at_most=True)


def bench_exact():
    f = np.geomspace(1e3, 1e10, 200_000)

    def ours():
        line = exact.coax(**LAYERS, frequency=f, permittivity=2.25)
        return line.gamma, line.z0

    # scikit-rf has the measured μ0, which is 1e-10 from ours.
    for name, peer, rtol, target in (("scikit-rf", peers.skrf_coax, 1e-8, 30), ("SciPy", peers.scipy_coax, 1e-11, 8)):
        agree(ours(), peer(**COAX, permittivity=2.25, f=f), rtol)
        theirs = best(lambda peer=peer: peer(**COAX, permittivity=2.25, f=f), 3)
        row("`exact.coax` with γ and Z0, a point", best(ours, 15) / f.size, name, theirs / f.size, target)


def bench_kelvin():
    for spacing, x in (("even", np.linspace(0.01, 500, 200_000)), ("logarithmic", np.geomspace(0.01, 500, 200_000))):
        agree(nbs.kelvin(x), special.kelvin(x), 1e-7)  # SciPy's own error, near x = 10
        ours, theirs = best(lambda x=x: nbs.kelvin(x), 30), best(lambda x=x: special.kelvin(x))
        row(f"`nbs.kelvin`, {spacing} steps, an argument", ours / x.size, "SciPy", theirs / x.size, 3)


def bench_rings():
    f = np.geomspace(1e3, 1e6, 2000)

    def ours(count=50, f=f):
        line = rings.coax(**LAYERS, frequency=f, count=count)
        return line, line.inner.currents, line.outer.currents

    line, inner, outer = ours()
    edges = line.inner.edges, line.outer.edges
    impedance, currents = peers.dense_rings(*edges, COAX["rho"], f)
    agree(line.resistance + 2j * np.pi * f * line.inductance, impedance, 1e-10)
    agree(np.hstack([inner, -outer]), currents, 1e-10, scale=1.0)
    dense = best(lambda: peers.dense_rings(*edges, COAX["rho"], f), 3)
    row("`rings.coax`, 100 rings with currents, a frequency", best(ours, 30) / f.size, "dense solve", dense / f.size, 100)
    few, many = (best(lambda n=n: ours(n, f[::10]), 3) / (2 * n * f[::10].size) for n in (1000, 100_000))
    row("`rings.coax`, a ring of 100,000", many, "of 1000", few, at_most=True)


def bench_figures():
    from telegrapher.plots.registry import select

    plots = {entry.id: entry.build("fortran") for entry in select(["nasa", "nbs"])}
    with tempfile.TemporaryDirectory() as name, threads(2):
        folder = Path(name)
        ours = best(lambda: write_figures(list(plots), folder, gallery=False), 3)
        theirs = best(lambda: peers.pyplot_loop(plots, folder), 1)
        for key, plot in plots.items():
            written = folder / key.partition("-")[0] / key
            with Image.open(f"{written}.png") as one, Image.open(folder / f"{key}.png") as other:
                agree(one.size, other.size, 0)
            agree(np.loadtxt(f"{written}.csv", delimiter=",", skiprows=1).T[1:], [c.y for c in plot.curves], 0)
    row("100 figures on two cores, with the twin's check and the CSVs", ours, "pyplot loop", theirs, 4)


def bench_command():
    case = [COMMAND, "nasa", "coax", "--radius", "15mm", "--thickness", "0.5mm", "--frequency", "20kHz"]
    ours, theirs = (
        best(lambda words=words: subprocess.run(words, check=True, capture_output=True), 20)
        for words in (case, [sys.executable, "-c", "import numpy"])
    )
    row("`telegrapher nasa coax`, whole process", ours, "`import numpy`", theirs, 2.5, at_most=True)


def peak(code, *arguments):
    """Seconds and peak bytes of a fresh process."""
    start = time.perf_counter()
    report = "import atexit; atexit.register(lambda: print(open('/proc/self/status').read()))\n"
    out = subprocess.run([sys.executable, "-c", report + code, *arguments], capture_output=True, text=True, check=True)
    return time.perf_counter() - start, 1024 * int(out.stdout.partition("VmHWM:")[2].split()[0]), out.stdout


def bench_memory():
    code = """import numpy as np; from telegrapher import nasa
r = nasa.coax(*np.linspace([5e-3, 2e-4, 1e4], [3e-2, 5e-4, 3e4], 10**7).T.copy())
print(sum(value.nbytes for value in r.as_dict().values() if any(value.strides)))"""
    _, used, out = peak(code)
    size = int(out.split()[0])
    print(f"\nTen million NASA cases: results {size / 1e6:.0f} MB, peak {used / 1e6:.0f} MB, {used / size:.2f}× (at most 1.5×)")


def bench_tables():
    print("\n| Command | Rows | File | Time | Peak memory |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        path = Path(name) / "table.csv"
        for count in (10**5, 10**6):
            cable, f, t = nasa.coax(*cables(count)), np.geomspace(1, 1000, count), np.arange(count) / 50e3
            names = "radius", "thickness", "frequency", "resistance", "inductance"
            wave = np.sin(2 * np.pi * 59.9 * t) + 0.2 * np.sin(6 * np.pi * 59.9 * t)
            for words, header, columns in (
                ("compare coax", ",".join(names), [getattr(cable, name) for name in names]),
                ("datasheet fit --impedance 50 --velocity-factor 0.66", "MHz,dB/100ft", [f, 0.2 * f**0.5 + 0.003 * f]),
                ("harmonics --waveform", "time,current", [t, wave]),
            ):
                np.savetxt(path, np.column_stack(columns), "%.9g", ",", header=header, comments="")
                seconds, used, _ = peak("from telegrapher.cli import main; main()", *words.split(), str(path))
                sizes = f"{path.stat().st_size / 1e6:.0f} MB | {seconds:.1f} s | {used / 1e6:.0f} MB"
                print(f"| `{words.split(' --')[0]}` | {count:,} | {sizes} |", flush=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore", ValidityWarning)
    sections = {name[6:]: job for name, job in dict(vars()).items() if name.startswith("bench_")}
    if not Path("/proc/self/status").exists():  # where the peaks are read
        del sections["memory"], sections["tables"]
    print(f"{platform.platform()}, Python {platform.python_version()}, NumPy {np.__version__}\n{_engine.describe()}\n")
    print("| Work | Ours | Peer | Theirs | Ratio | Target |\n|---|---|---|---|---|---|")
    for name in sys.argv[1:] or sections:
        sections[name]()
