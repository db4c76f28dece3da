"""``make bench``: each job beside its peer, in one process. Name sections to run only those.

A pair is checked to agree before it is timed. The two take turns, since a shared machine's speed
drifts, and each one's best time counts.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["TELEGRAPHER_THREADS"] = "1"

import platform
import subprocess
import sys
import tempfile
import time
import warnings
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np
import peers
from PIL import Image
from scipy import special

from telegrapher import Layer, ValidityWarning, engines, exact, nasa, nbs, rings, write_figures
from telegrapher.base.differences import relative_difference
from telegrapher.base.units import show

COAX = {"a": 0.5e-3, "b": 1.6e-3, "c": 1.8e-3, "rho": 1.7241e-8}
LAYERS = {"inner": Layer(0, COAX["a"], COAX["rho"]), "outer": Layer(COAX["b"], COAX["c"], COAX["rho"])}
COMMAND = str(Path(sys.executable).with_name("telegrapher"))


def race(ours, theirs, rounds=7, per=(1, 1)):
    """The best time of each, for one of the ``per`` items that it does."""
    times = [], []
    for _ in range(rounds):
        for job, found in zip((ours, theirs), times, strict=True):
            begun = time.perf_counter()
            while (start := time.perf_counter()) < begun + 0.4:
                job()
                found.append(time.perf_counter() - start)
    return min(times[0]) / per[0], min(times[1]) / per[1]


def agree(ours, theirs, rtol, scale=None):
    worst = np.abs(relative_difference(ours, theirs, scale)).max()
    if not worst <= rtol:
        raise SystemExit(f"The pair differs by {worst:.1e}, over {rtol:g}, so it is not timed.")


def row(work, peer, times, target=None, at_most=False):
    ours, theirs = times
    ratio = ours / theirs if at_most else theirs / ours
    met = target is None or (ratio <= target if at_most else ratio >= target)
    goal = "" if target is None else f"{'at most ' * at_most}{target}×: {'met' if met else 'MISSED'}"
    print(f"| {work} | {show(ours, 's', 3)} | {peer} | {show(theirs, 's', 3)} | {ratio:.3g}× | {goal} |", flush=True)


def under(name, value, job):
    """The job with one of the package's settings changed."""

    def run():
        with mock.patch.dict(os.environ, {f"TELEGRAPHER_{name}": value}):
            engines.compiled._core.cache_clear()
            job()
        engines.compiled._core.cache_clear()

    return run


def cables(count):
    rng = np.random.default_rng(1984)
    return rng.uniform(5e-3, 30e-3, count), rng.uniform(0.2e-3, 0.5e-3, count), rng.uniform(10e3, 30e3, count)


def bench_nasa():
    cases, few = cables(10**6), cables(20_000)
    ours, twin = nasa.coax(*cases), nasa.coax(*few, engine="python")
    for name, value in peers.numpy_coax(*cases).items():
        agree(getattr(ours, name), value, 1e-8)  # The peer's dc formula cancels seven digits.
        agree(getattr(nasa.coax(*few), name), getattr(twin, name), 1e-10)
    written = sum(value.nbytes for value in ours.as_dict().values() if any(value.strides))
    del ours
    job, each = partial(nasa.coax, *cases), (10**6, 10**6)
    row("`nasa.coax`, a case", "NumPy", race(job, partial(peers.numpy_coax, *cases), 11, each), 5)
    row(
        "`nasa.coax`, a case", "the twin", race(job, partial(nasa.coax, *few, engine="python"), 5, (10**6, 20_000)), 200
    )
    row("`nasa.coax`, AVX2 build", "portable build", race(job, under("PORTABLE", "1", job), 7, each), 1.3)
    row("`nasa.coax`, two threads", "one thread", race(under("THREADS", "2", job), job, 11, each), 1.7)
    large, small = (partial(nasa.coax, *cables(count)) for count in (10**7, 10**5))
    row("`nasa.coax`, a case of ten million", "one of 100,000", race(large, small, 7, (10**7, 10**5)), at_most=True)
    # What the machine allows: filling that much fresh memory and no more, and two threads on arithmetic alone
    fills = (partial(np.ones, written // 8 * count // 10**6) for count in (10**7, 10**5))
    row(
        "control: `np.ones`, as large as ten million cases", "as 100,000", race(*fills, 7, (10**7, 10**5)), at_most=True
    )
    ladder = partial(rings.coax, **LAYERS, frequency=np.geomspace(1e3, 1e6, 20_000), count=1000)
    row("control: `rings.coax`, two threads", "one thread", race(under("THREADS", "2", ladder), ladder), 1.7)


def bench_exact():
    f = np.geomspace(1e3, 1e10, 200_000)

    def ours():
        line = exact.coax(**LAYERS, frequency=f, permittivity=2.25)
        return line.gamma, line.z0

    # scikit-rf has the measured μ0, which is 1e-10 from ours.
    for name, peer, rtol, target in (("scikit-rf", peers.skrf_coax, 1e-8, 30), ("SciPy", peers.scipy_coax, 1e-11, 8)):
        agree(ours(), peer(**COAX, permittivity=2.25, f=f), rtol)
        times = race(ours, partial(peer, **COAX, permittivity=2.25, f=f), 4, (f.size, f.size))
        row("`exact.coax` with γ and Z0, a point", name, times, target)


def bench_kelvin():
    for spacing, x in (("even", np.linspace(0.01, 500, 200_000)), ("logarithmic", np.geomspace(0.01, 500, 200_000))):
        agree(nbs.kelvin(x), special.kelvin(x), 1e-7)  # SciPy's own error, near x = 10
        times = race(partial(nbs.kelvin, x), partial(special.kelvin, x), 4, (x.size, x.size))
        row(f"`nbs.kelvin`, {spacing} steps, an argument", "SciPy", times, 3)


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
    times = race(ours, partial(peers.dense_rings, *edges, COAX["rho"], f), 7, (f.size, f.size))
    row("`rings.coax`, 100 rings with currents, a frequency", "dense solve", times, 100)
    times = race(partial(ours, 50_000, f[::10]), partial(ours, 500, f[::10]), 4, (100_000 * 200, 1000 * 200))
    row("`rings.coax`, a ring of 100,000", "one of 1000", times, at_most=True)


def bench_figures():
    from telegrapher.figures.registry import select

    plots = {entry.id: entry.build("fortran") for entry in select(["nasa", "nbs"])}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ours = under("THREADS", "2", partial(write_figures, list(plots), folder, gallery=False))
        theirs = partial(peers.pyplot_loop, plots, folder)
        ours()
        theirs()
        for key, plot in plots.items():
            written = folder / key.partition("-")[0] / key
            with Image.open(f"{written}.png") as one, Image.open(folder / f"{key}.png") as other:
                agree(one.size, other.size, 0)
            agree(np.loadtxt(f"{written}.csv", delimiter=",", skiprows=1).T[1:], [c.y for c in plot.curves], 0)
        row("100 figures on two cores, with the twin's check and the CSVs", "pyplot loop", race(ours, theirs, 2), 4)


def bench_command():
    case = [COMMAND, "nasa", "coax", "--radius", "15mm", "--thickness", "0.5mm", "--frequency", "20kHz"]
    run = partial(partial, subprocess.run, check=True, capture_output=True)
    times = race(run(case), run([sys.executable, "-c", "import numpy"]))
    row("`telegrapher nasa coax`, whole process", "`import numpy`", times, 2.5, at_most=True)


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
    sizes = f"results {size / 1e6:.0f} MB, peak {used / 1e6:.0f} MB"
    print(f"\nTen million NASA cases: {sizes}, {used / size:.2f}× (the target is at most 1.5×)")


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
    print(f"{platform.platform()}, Python {platform.python_version()}, NumPy {np.__version__}\n{engines.describe()}\n")
    print("| Work | Ours | Peer | Theirs | Ratio | Target |\n|---|---|---|---|---|---|")
    for name in sys.argv[1:] or sections:
        sections[name]()
