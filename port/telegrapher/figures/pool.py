"""Worker processes, for drawing the figures and for `telegrapher check`.

They are fresh interpreters that import only this package, never the caller's main module, so a script with no
main guard and a notebook both work, whatever multiprocessing's start method is.

No library does this as well. The standard library's pool imports the main module again, or else forks, which is unsafe
beside threads. loky serves such a script, but its helper processes cost about 0.4 s more of processor time in a run,
and Ctrl-C while its workers start prints a traceback from each, since they share the terminal's process group.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from typing import Any, TypeVar

from .. import engines
from ..engines.recording import caching_the_twin
from .jobs import Job, Made, make

JOBS_PER_WORKER = 8  # With fewer, starting a worker costs more than it saves.
_SERVE = "import sys; sys.path[:] = sys.argv[2:]; from telegrapher.figures.pool import serve; serve(sys.argv[1])"

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")


def make_all(jobs: Sequence[Job]) -> Generator[Made, None, None]:
    """Compute and draw each job's figure, and yield them in order."""
    return in_workers(make, jobs, len(jobs) // JOBS_PER_WORKER, "telegrapher.plots.page")


def in_workers(
    work: Callable[[_Task], _Answer], tasks: Sequence[_Task], most_workers: int, preload: str
) -> Generator[_Answer, None, None]:
    """Yield ``work(task)`` for each task, in order. ``work`` must be a top-level function that writes no files.

    Each worker first imports the module ``preload``. Closing the generator, as an interrupt does, kills the workers.
    """
    twin_cache: dict[bytes, Any] = {}

    def work_here(task: _Task) -> _Answer:
        with caching_the_twin(twin_cache):
            return work(task)

    count = min(engines.workers(), most_workers)
    if count < 2 or not sys.executable:
        yield from map(work_here, tasks)
        return

    workers: list[Any] = []
    idle: SimpleQueue[Any] = SimpleQueue()

    def ask(task: _Task) -> _Answer | None:
        worker = idle.get()
        try:
            worker.stdin.write(pickle.dumps((work, task)))
            worker.stdin.flush()
            return pickle.load(worker.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            return None
        finally:
            idle.put(worker)

    threads = ThreadPoolExecutor(count)
    try:
        for _ in range(count):
            workers.append(_start(preload))
            idle.put(workers[-1])
        for task, answer in zip(tasks, threads.map(ask, tasks), strict=True):
            # If a worker died, its task is done here, where any error can be seen.
            yield work_here(task) if answer is None else answer
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.kill()
        threads.shutdown()
        for worker in workers:
            worker.wait()
            worker.stdout.close()
            with suppress(OSError):
                worker.stdin.close()


def _start(preload: str) -> "subprocess.Popen[bytes]":
    single_threaded = {"TELEGRAPHER_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "agg"}
    return subprocess.Popen(
        [sys.executable, "-c", _SERVE, preload, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | single_threaded | {"PILLOW_BLOCKS_MAX": "8"},  # Pillow then reuses freed memory.
        start_new_session=True,  # Ctrl-C then reaches only the parent.
    )


def serve(preload: str) -> None:
    """Be a worker: answer each pickled function and task on standard input, until the input ends."""
    answers = os.fdopen(os.dup(1), "wb", buffering=0)
    os.dup2(2, 1)  # Whatever a library prints must not land among the answers.
    gc.disable()
    import_module(preload)
    gc.freeze()  # Otherwise the garbage collector spends a tenth of the time scanning the libraries' objects.
    gc.enable()
    try:
        with caching_the_twin({}):
            while True:
                work, task = pickle.load(sys.stdin.buffer)
                pickle.dump(work(task), answers)
    except (EOFError, BrokenPipeError):
        os._exit(0)  # Nothing needs tidying, and unloading matplotlib is slow.
