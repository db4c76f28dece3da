import re
import runpy
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from support import COPPER, ROOT
from telegrapher import EngineError, InputError, Layer, engines, exact, nasa, nbs, rings
from telegrapher.base.errors import muted
from telegrapher.engines import kernels

PACKAGE = ROOT / "port" / "telegrapher"
COAX = {"inner": Layer(0, 0.5e-3, COPPER), "outer": Layer(1.6e-3, 1.8e-3, COPPER)}


def bits():
    rng = np.random.default_rng(1)
    x = 10 ** rng.uniform(-3, 3, 50_001)
    cable = nasa.stranded(x / 1e3 + 1e-3, 0.5e-3, x[::-1] * 1e4)
    line, ringed = exact.coax(**COAX, frequency=x**3), rings.coax(**COAX, frequency=x[:20_001] * 100)
    arrays = [*cable.as_dict().values(), *nbs.kelvin(x), line.resistance, line.inductance, ringed.inner.currents]
    return [array.tobytes() for array in arrays]


@pytest.fixture
def reloaded(monkeypatch):
    monkeypatch.setattr("telegrapher.base.errors._given_once", set())
    engines.compiled._core.cache_clear()
    yield engines.compiled._core.cache_clear
    engines.compiled._core.cache_clear()


def test_threads_give_the_same_bits(monkeypatch):
    monkeypatch.setattr(engines.calls, "workers", lambda: 1)
    alone = bits()
    monkeypatch.setattr(engines.calls, "workers", lambda: 3)
    with ThreadPoolExecutor(4) as pool:
        assert all(found.result() == alone for found in [pool.submit(bits) for _ in range(4)])


def test_the_portable_build_gives_the_same_bits(monkeypatch, reloaded):
    if "avx2" not in engines.describe():
        pytest.skip("only the portable build runs here")
    wide = bits()
    monkeypatch.setenv("TELEGRAPHER_PORTABLE", "1")
    reloaded()
    assert "avx2" not in engines.describe()
    assert bits() == wide


def test_the_cap_on_threads(monkeypatch):
    monkeypatch.setenv("TELEGRAPHER_THREADS", "1")
    assert engines.workers() == 1
    monkeypatch.setenv("TELEGRAPHER_THREADS", "many")
    with pytest.raises(InputError, match="TELEGRAPHER_THREADS is 'many'"):
        nasa.coax([1, 2], 1, 1)


def test_without_the_core(monkeypatch, reloaded):
    monkeypatch.setattr("telegrapher.base.build.COMPILER", "")
    with muted():  # This must not use up the one warning.
        nasa.coax(15e-3, 0.5e-3, 20e3)
    with pytest.warns(RuntimeWarning, match="running on the Python twin.*conda install") as warned:  # noqa: PT031
        assert nasa.coax(15e-3, 0.5e-3, 20e3).engine == "python"
        assert nbs.expansions(35).terms == 26
    assert len(warned) == 1
    with pytest.raises(EngineError, match="Fortran engine is missing"):
        nasa.coax(15e-3, 0.5e-3, 20e3, engine="fortran")


def loaded_by(code):
    code += "\nimport sys; print(*sys.modules, file=sys.stderr)"
    return set(subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stderr.split())


def test_the_twin_stands_on_the_standard_library():
    modules = loaded_by("import telegrapher.pure.shims, telegrapher.pure.rings.ladder, telegrapher.pure.rings.slices")
    assert "telegrapher.pure.nasa.trint" in modules
    assert not {name for name in modules if name.startswith(("numpy", "telegrapher.engines"))}


@pytest.mark.parametrize(
    "words", ["nasa coax --radius 1 --thickness 1 --frequency 1", "nbs 7mm --frequency 1e9", "harmonics --waveform DS"]
)
def test_a_calculator_loads_no_heavy_library(words):
    modules = loaded_by(f"from telegrapher.cli.app import _run; assert _run({words.split()}) == 0")
    assert not modules & {"matplotlib", "scipy", "skrf", "jinja2", "openpyxl", "rich"}


def linked_sources():
    """The Fortran that meson builds into Python's modules."""
    named = re.findall(r"'([\w/]+\.f90)'", (ROOT / "legacy" / "meson.build").read_text())
    return {ROOT / "legacy" / name for name in named if "/" in name} | set(ROOT.glob("legacy/nasa/precision/*"))


def test_what_python_links_has_no_hidden_state_and_cannot_stop():
    unlinked = {path.stem for path in set(ROOT.glob("legacy/*/**/*.f90")) - linked_sources()}
    assert unlinked == {"pages", "old_calls", "main_coax", "main_stranded", "main_parallel"}
    for path in linked_sources():
        code = re.sub(r"!.*", "", path.read_text())
        assert not re.search(r"(?i)\b(stop|save|common|data|print|write|read)\b", code), path
        # A pure routine cannot hold an initialised local, which would be saved.
        assert not re.search(r"(?m)^\s*(?!.*\b(pure|elemental|end)\b).*\b(subroutine|function)\b", code), path


def test_each_routine_has_a_twin_of_the_same_name():
    twins = {path.stem for path in (PACKAGE / "pure").rglob("*.py")}
    routines = {path.stem for path in linked_sources() if path.parent.name not in ("shims", "precision")}
    assert routines - twins == {"blocks", "dc", "kelvin_fits", "series", "steps"}


def test_the_historical_and_the_tuned_routines_share_no_module():
    def used(pattern):
        return {name for path in ROOT.glob(pattern) for name in re.findall(r"(?m)^\s*use (\w+)", path.read_text())}

    for source in ("nasa", "nbs"):
        assert all(name.startswith(f"{source}_") for name in used(f"legacy/{source}/*.f90") - {"kinds"})
        assert not any(name.startswith("fast_") for name in used(f"legacy/shims/{source}.f90"))
        for path in ROOT.glob(f"legacy/{source}/*.f90"):  # From kinds they take no constant.
            assert set(" ".join(re.findall(r"use kinds, only: (.*)", path.read_text())).split()) <= {"dp", "dp,", "qp"}
    assert all(name.startswith("fast_") for name in used("legacy/fast/**/*.f90") - {"kinds"})
    assert "kinds" not in used("legacy/nasa/*int.f90")  # Only the tables for plotting use it.


def test_a_kernel_is_declared_once():
    """A new row in the table reaches the Fortran's dispatch with no other edit."""
    sources = runpy.run_path(str(ROOT / "legacy/shims/write_dispatch.py"))["sources"]
    table = {"novel": kernels.Kernel("shims_novel", ("a", "b")), **kernels.KERNELS}
    numbers = {name: number for number, name in enumerate(table, start=1)}
    written = sources(vars(kernels) | {"KERNELS": table, "NUMBERS": numbers})
    assert "use shims_novel, only: novel_block" in written["fast_dispatch.f90"]
    assert re.search(r"case \(1\)\s+call run_blocks\(novel_block, 2,", written["fast_dispatch.f90"])
    assert "trint_kernel = 2" in written["legacy_columns.f90"]


def test_an_engine_is_never_compared_with_itself(monkeypatch, reloaded):
    assert engines.distinct("nasa") == ("legacy", "fortran", "python")
    assert engines.distinct("nbs") == ("legacy", "fortran", "python")
    assert engines.distinct("rings") == ("fortran", "python")
    assert (engines.single_precision("nasa"), engines.single_precision("nbs")) == (("legacy-single",), ())
    monkeypatch.setattr("telegrapher.base.build.COMPILER", "")
    reloaded()
    assert (engines.distinct("nasa"), engines.single_precision("nasa")) == (("python",), ())
    with pytest.raises(EngineError, match="Fortran engine is missing"):
        nasa.coax(15e-3, 0.5e-3, 20e3, engine="legacy")
    with pytest.warns(RuntimeWarning, match="Python twin"):
        assert "Values from the Python twin" in nasa.coax(15e-3, 0.5e-3, 20e3).explain().title


@pytest.mark.parametrize("name", ["legacy", "legacy-single"])
def test_with_no_historical_routine_the_legacy_names_mean_fortran(name):
    assert nbs.air_line("7mm", frequency=1e9, engine=name).engine == ("legacy" if name == "legacy" else "fortran")
    assert nbs.kelvin(3.0, engine=name) == nbs.kelvin(3.0, engine="fortran")
    for model in (exact.coax, rings.coax):
        assert model(**COAX, frequency=1e6, engine=name).z0 == model(**COAX, frequency=1e6, engine="fortran").z0


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's")
@pytest.mark.parametrize("call", ["coax(*case)", "stranded(*case)", "parallel(*case, engine='legacy')"])
def test_a_call_too_big_for_memory_is_refused_with_its_size(call):
    code = f"""
import resource, numpy as np
from telegrapher import nasa
resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, 4 * 10**9))
case = np.linspace(5e-3, 30e-3, 7000)[:, None], 0.5e-3, np.linspace(0, 30e3, 7000)
nasa.{call}"""
    error = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert re.search(r"InputError: 49,000,000 cases would need about \d\d\.\d GB", error)
