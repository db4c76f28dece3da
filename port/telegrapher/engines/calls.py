"""The one module that knows which engines exist, and how to call each."""

import math
import os
import sys
from collections.abc import Callable, Collection, Sequence
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

import numpy as np

from ..base import build
from ..base.errors import EngineError, InputError, warn
from ..base.inputs import Array, choice
from .kernels import KERNELS

if TYPE_CHECKING:
    from fractions import Fraction

ENGINES = CORE, TWIN = ("fortran", "python")
CASES_PER_THREAD = 20_000  # With fewer, starting a thread costs more than it saves.


@cache
def _core() -> tuple[Any, str]:
    """The compiled module, or None and the reason."""
    if not build.COMPILER:
        return None, "it was built without a Fortran compiler"
    reason = ""
    for name in ["_core_avx2"] * _has_avx2() + ["_core"]:
        try:
            return import_module(f"{__package__}.{name}"), ""
        except ImportError as error:
            reason = str(error)
    return None, reason


def _has_avx2() -> bool:
    """As NumPy found it, which has asked both the processor and the system. TELEGRAPHER_PORTABLE=1 says no."""
    found = getattr(sys.modules.get("numpy._core._multiarray_umath"), "__cpu_features__", {})
    return bool(found.get("AVX2")) and os.environ.get("TELEGRAPHER_PORTABLE", "0") in ("", "0")


def _absence() -> str:
    install = "brew install gcc" if sys.platform == "darwin" else "sudo apt-get install gfortran"
    return (
        f"the Fortran engine is missing ({_core()[1]}); to mend it run `{install}`, "
        "then repeat your pip install with --force-reinstall --no-cache-dir"
    )


def available() -> tuple[str, ...]:
    """The engines that can run here, the default first."""
    return ENGINES if _core()[0] else (TWIN,)


def resolve(engine: str | None) -> str:
    """The engine to use: the one asked for, or else Fortran if it is here."""
    if engine is None:
        if CORE not in available():
            warn(f"running on the Python twin: {_absence()}", RuntimeWarning)
        return available()[0]
    if choice("engine", engine, ENGINES) not in available():
        raise EngineError(_absence())
    return engine


def describe() -> str:
    """The default engine, with its compiler and flags."""
    if CORE not in available():
        return f"engine: python; {_absence()}"
    wide = " -mavx2" * _core()[0].__file__.rpartition(os.sep)[2].startswith("_core_avx2")
    return f"engine: fortran\ncompiler: {build.COMPILER}\nflags: {build.FLAGS}{wide}"


def workers() -> int:
    """How many cores to use: all that we may run on, capped by TELEGRAPHER_THREADS."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    cap = os.environ.get("TELEGRAPHER_THREADS", "").strip()
    if cap and not (cap.isdecimal() and int(cap) > 0):
        raise InputError(f"TELEGRAPHER_THREADS is {cap!r}: it must be a whole number, 1 or more")
    return min(cores, int(cap or cores))


def _in_threads(work: Callable[[int, int], None], cases: int, weight: float = 1.0) -> None:
    """Call ``work(start, stop)`` over all the cases. No pool outlives the call, so fork is safe."""
    count = max(1, min(workers(), cases, int(cases * weight / CASES_PER_THREAD)))
    if count > 1:
        from concurrent.futures import ThreadPoolExecutor

        bounds = [cases * part // count for part in range(count + 1)]
        with ThreadPoolExecutor(count - 1) as pool:
            others = pool.map(work, bounds[1:-1], bounds[2:])
            work(0, bounds[1])
            list(others)
    elif cases:
        work(0, cases)


def run(
    name: str, inputs: Sequence[Any], engine: str | None, keep: Collection[str] | None = None
) -> tuple[dict[str, Array], list[Array]]:
    """Run a kernel over checked inputs that broadcast.

    Gives its results by name (only those in ``keep``, if that is given), and the inputs again as arrays
    that the caller cannot change afterwards.
    """
    kernel, engine = KERNELS[name], resolve(engine)
    shape = np.broadcast_shapes(*{np.shape(value) for value in inputs})
    cases = math.prod(shape)

    # A scalar crosses as one number; the arrays are copied side by side, each thread taking its own part.
    arrays = [at for at, value in enumerate(inputs) if np.size(value) != 1]
    fixed = np.array([0.0 if at in arrays else np.asarray(value).item() + 0.0 for at, value in enumerate(inputs)])
    column = np.zeros(len(inputs), np.intc)
    varying = np.empty((len(arrays), cases))
    own = list(fixed)
    for row, at in enumerate(arrays):
        own[at], column[at] = varying[row].reshape(shape), row + 1
    flat = [np.broadcast_to(inputs[at], shape).reshape(-1) for at in arrays]

    def load(start: int, stop: int) -> None:
        for source, copy in zip(flat, varying, strict=True):
            np.add(source[start:stop], 0.0, out=copy[start:stop])  # turns -0.0, whose root is not +0.0, into +0.0

    names = [real for real in kernel.reals if keep is None or real in keep]
    reals = np.empty((len(names), cases))
    complexes = np.empty((len(kernel.complexes), cases), complex)
    results = dict(zip([*names, *kernel.complexes], [*reals, *complexes], strict=True))
    if engine == CORE:
        wanted = np.array([kernel.reals.index(real) + 1 for real in names], np.intc)
        shared = (fixed, column, varying.T, wanted, reals.T, complexes.T)

        def work(start: int, stop: int) -> None:
            load(start, stop)
            _core()[0].run_cases(kernel.number, start + 1, stop, *shared)

        _in_threads(work, cases)
    else:
        from ..pure import shims

        load(0, cases)
        case = fixed.tolist()
        for index in range(cases):
            for at, value in zip(arrays, varying[:, index].tolist(), strict=True):
                case[at] = value
            found = shims.KERNELS[name](case)
            for key, result in results.items():
                result[index] = found[key]
    return {key: result.reshape(shape) for key, result in results.items()}, own


def report_plot(routine: str, kind: int, engine: str | None) -> dict[str, Array]:
    """PLT26's answer for the sweep of one routine: x; a row of y and of styles for each curve; limits."""
    if resolve(engine) == CORE:
        curves, x, y, limits, styles = _core()[0].report_plot(KERNELS[routine].number, kind)
        return {"x": x, "y": y.T[:curves], "limits": limits, "styles": styles[:curves]}
    from ..pure import shims

    return {key: np.array(value, float) for key, value in shims.report_plot(KERNELS[routine].number, kind).items()}


def slice_rings(layers: Sequence[float], side: int, equal_area: bool, count: int, engine: str | None) -> list[Array]:
    """Edges, conductances and inductances of the rings, inside first. Four numbers describe a layer."""
    if resolve(engine) == CORE:
        return list(_core()[0].slice_rings(layers, side, equal_area, count))
    from ..pure import shims
    from ..pure.rings import slices

    return [np.array(row, float) for row in slices.slice_rings(shims.unpack_layers(layers), side, equal_area, count)]


def solve_rings(
    conductance: Array, inductance: Array, side: int, frequency: Array, currents: bool, engine: str | None
) -> tuple[Array, Array, Array]:
    """Resistance, internal inductance and, if asked, the rings' currents along a last axis."""
    f = np.ravel(frequency)
    ohms, henries = np.empty((2, f.size))
    shares = np.empty((f.size, conductance.size if currents else 0), complex)
    if resolve(engine) == CORE:

        def work(start: int, stop: int) -> None:
            part = slice(start, stop)
            _core()[0].solve_rings(side, conductance, inductance, f[part], ohms[part], henries[part], shares[part].T)

        _in_threads(work, f.size, weight=conductance.size / 40)  # 40 rings take about as long as a case
    else:
        from ..pure.rings.ladder import ladder

        rungs = conductance[::side].tolist(), inductance[::side].tolist()
        for index, hertz in enumerate(f.tolist()):
            ohms[index], henries[index], found = ladder(*rungs, hertz)
            if currents:
                shares[index] = found[::side]
    shape = np.shape(frequency)
    return ohms.reshape(shape), henries.reshape(shape), shares.reshape(*shape, shares.shape[1])


def expand(argument: "Fraction") -> "tuple[list[Fraction], int]":
    """The monograph's expansions in quadruple precision, which only the Fortran has: ten values, and the terms."""
    from fractions import Fraction

    resolve(CORE)
    doubles: list[float] = []
    for _ in range(3):
        doubles.append(float(argument - sum(map(Fraction, doubles))))
    parts, exponents, terms = _core()[0].expand_one(doubles)
    rows = zip(parts.tolist(), exponents.tolist(), strict=True)
    return [sum(map(Fraction, row)) * Fraction(2) ** exponent for row, exponent in rows], terms
