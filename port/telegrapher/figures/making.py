"""Making one figure's files, in this process or as a worker for another."""

import os
import pickle
import sys
from dataclasses import dataclass

from .. import engines
from .changes import Change, changed_plot, file_stem
from .diff import residuals, worst
from .registry import FIGURES


@dataclass(frozen=True)
class Job:
    id: str
    engine: str
    formats: tuple[str, ...]
    diff: bool
    changes: tuple[Change, ...] = ()


@dataclass(frozen=True)
class Made:
    id: str
    files: dict[str, bytes]
    difference: float | None
    """Between the engines; None if only one ran."""


def make(job: Job) -> Made:
    from ..plots import render

    entry = FIGURES[job.id]
    stem = file_stem(job.id, job.changes)
    running = engines.available() if entry.uses_engine else [job.engine]
    plots = {engine: changed_plot(entry, engine, job.changes) for engine in running}
    apart = residuals(*plots.values()) if len(plots) > 1 else None
    files = {f"{stem}.csv": plots[job.engine].csv().encode()}
    with render.styled():
        figures = {stem: render.draw(plots[job.engine])}
        if job.diff and apart is not None:
            core, twin = plots.values()
            figures[f"{stem}-diff"] = render.draw_diff(core, twin, apart)
        files |= {
            f"{name}.{form}": render.encode(figure, form) for name, figure in figures.items() for form in job.formats
        }
    return Made(job.id, files, None if apart is None else worst(apart))


def serve() -> None:
    """Answer each pickled Job on standard input with its Made, until the input ends."""
    answers = os.fdopen(os.dup(1), "wb", buffering=0)
    os.dup2(2, 1)  # Whatever a library prints must not land among the answers.
    try:
        while True:
            pickle.dump(make(pickle.load(sys.stdin.buffer)), answers)
    except (EOFError, BrokenPipeError):
        os._exit(0)  # Nothing needs tidying, and unloading matplotlib is slow.
