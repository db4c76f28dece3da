"""Running a kernel over any number of cases, on any engine."""

import math
import os
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array
from ..base.memory import check_memory
from .compiled import core_or_none, historical, tuned
from .kernels import KERNELS, NUMBERS
from .names import CORE, PRECISION_OF, TWIN, resolve_and_note
from .recording import is_recording, recordable

CASES_PER_THREAD = 20_000  # With fewer, starting a thread costs more than it saves.


def workers() -> int:
    """How many cores to use: all that we may run on, capped by TELEGRAPHER_THREADS."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    cap = os.environ.get("TELEGRAPHER_THREADS", "").strip()
    if cap and not (cap.isdecimal() and int(cap) > 0):
        raise InputError(f"TELEGRAPHER_THREADS is {cap!r}: it must be a whole number, 1 or more")
    return min(cores, int(cap or cores))


def in_threads(work: Callable[[int, int], None], cases: int, weight: float = 1.0) -> None:
    """Call ``work(start, stop)`` over all the cases, in as many threads as are worth starting.

    ``weight`` is the cost of a case, relative to an ordinary one. No thread outlives the call, so fork is safe.
    """
    count = min(workers(), cases, int(cases * weight / CASES_PER_THREAD)) if cases > 1 else 1
    if count > 1:
        from concurrent.futures import ThreadPoolExecutor

        bounds = [cases * part // count for part in range(count + 1)]
        with ThreadPoolExecutor(count - 1) as pool:
            others = pool.map(work, bounds[1:-1], bounds[2:])
            work(0, bounds[1])
            list(others)
    elif cases:
        work(0, cases)


def check_memory_for_cases(cases: int, bytes_each: int) -> None:
    """Refuse at once a call whose arrays cannot fit in memory."""
    check_memory(cases * bytes_each, f"{cases:,} cases")


@recordable
def run(
    name: str,
    inputs: Sequence[Any],
    engine: str | None,
    keep: Collection[str] | None = None,
    precision: str | None = None,
) -> tuple[dict[str, Array], list[Array]]:
    """Run a kernel over checked inputs that broadcast.

    Gives its results by name (only those in ``keep``, if that is given), and the inputs again as arrays
    that the caller cannot change afterwards. ``precision`` overrides that of a legacy engine.
    """
    kernel = KERNELS[name]
    engine = resolve_and_note(engine, kernel.source)
    offered = kernel.reals if engine == CORE else kernel.reals + kernel.working
    wanted = {real: at for at, real in enumerate(offered, start=1) if keep is None or real in keep}
    inputs = [np.asarray(value) for value in inputs]
    shape = np.broadcast_shapes(*{value.shape for value in inputs})
    cases = math.prod(shape)

    # A scalar input is passed as one number, in ``fixed``. Each distinct array is copied into a row of ``varying``, and
    # ``column`` gives each input's row, counted from 1, or 0 for a scalar.
    arrays = {id(value): value for value in inputs if value.size != 1}
    spread_out = sum(value.size != cases or not value.flags.c_contiguous for value in arrays.values())
    check_memory_for_cases(cases, 8 * (len(arrays) + spread_out + len(wanted) + 2 * len(kernel.complexes)))
    rows = {key: row for row, key in enumerate(arrays, start=1)}
    column = [rows.get(id(value), 0) for value in inputs]
    # Adding zero turns -0.0, whose square root is -0.0, into +0.0.
    fixed = np.array([0.0 if row else value.item() + 0.0 for row, value in zip(column, inputs, strict=True)])
    varying = np.empty((len(arrays), cases))
    flat = [np.broadcast_to(value, shape).reshape(-1) for value in arrays.values()]

    def load(start: int, stop: int) -> None:
        for source, copy in zip(flat, varying, strict=True):
            np.add(source[start:stop], 0.0, out=copy[start:stop])

    reals = np.empty((len(wanted), cases))
    complexes = np.empty((len(kernel.complexes), cases), complex)
    results = dict(zip([*wanted, *kernel.complexes], [*reals, *complexes], strict=True))
    if engine == TWIN:
        load(0, cases)
        _run_twin(name, fixed.tolist(), column, varying, results)
    else:
        module = tuned() if engine == CORE else historical(precision or PRECISION_OF[engine])
        places = np.array(column, np.intc), varying.T, np.array(list(wanted.values()), np.intc)

        def work(start: int, stop: int) -> None:
            load(start, stop)
            module.run_cases(NUMBERS[name], start + 1, stop, fixed, *places, reals.T, complexes.T)

        in_threads(work, cases)
    own = [varying[row - 1].reshape(shape) if row else value for row, value in zip(column, fixed, strict=True)]
    return {key: result.reshape(shape) for key, result in results.items()}, own


def scalar_kernel(name: str, reals: Iterable[str]) -> Callable[[Sequence[object], str | None], list[float] | None]:
    """The fast path of a kernel: a function of one case's checked inputs and an engine, which skips ``run``'s arrays.

    It gives the named real results, the inputs again as floats, and the two parts of each complex result, in one
    list. It gives None unless the engine is the tuned Fortran, that is installed, and no calls are being recorded.
    """
    kernel = KERNELS[name]
    number, complexes = NUMBERS[name], len(kernel.complexes)
    wanted = np.array([kernel.reals.index(real) + 1 for real in reals], np.intc)

    def work(case: Sequence[object], engine: str | None) -> list[float] | None:
        is_tuned = engine is None or (type(engine) is str and engine == CORE)
        if is_tuned and not is_recording() and (core := core_or_none()):
            found: list[float] = core.run_one(number, case, wanted, complexes).tolist()
            return found
        return None

    return work


def _run_twin(name: str, case: list[float], column: list[int], varying: Array, results: dict[str, Array]) -> None:
    from ..pure import shims  # Imported here, to keep start-up fast.

    work = getattr(shims, f"{name}_case")
    changing = [(at, row - 1) for at, row in enumerate(column) if row]
    for index in range(varying.shape[1]):
        values = varying[:, index].tolist()
        for at, row in changing:
            case[at] = values[row]
        found = work(case)
        for key, result in results.items():
            result[index] = found[key]
