import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from support import COPPER, ROOT
from telegrapher import EngineError, InputError, Layer, engines, exact, nasa, nbs, rings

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
def reloaded():
    engines.calls._core.cache_clear()
    yield engines.calls._core.cache_clear
    engines.calls._core.cache_clear()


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
        nasa.coax(1, 1, 1)


def test_without_the_core(monkeypatch, reloaded):
    monkeypatch.setattr("telegrapher.base.build.COMPILER", "")
    with pytest.warns(RuntimeWarning, match="running on the Python twin.*install"):
        assert nasa.coax(15e-3, 0.5e-3, 20e3).engine == "python"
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


def test_each_historical_routine_has_a_twin_and_no_hidden_state():
    sources = list((ROOT / "legacy").rglob("*.f90"))
    alone = {
        path.stem
        for path in sources
        if not (PACKAGE / "pure" / path.relative_to(ROOT / "legacy")).with_suffix(".py").exists()
    }
    assert alone == {"expansions", "kelvin_fits"} | {path.stem for path in sources if path.parent.name == "shims"}
    for path in sources:
        code = re.sub(r"!.*", "", path.read_text())
        assert not re.search(r"\b(stop|save|common|data|print|write|read)\b", code), path
        assert not re.search(r"(?m)^\s*(?!.*\b(pure|elemental|end)\b).*\b(subroutine|function)\b", code), path
