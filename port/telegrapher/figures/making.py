"""Making one figure's files, in this process or as a worker for another."""

import os
import pickle
import sys
from dataclasses import dataclass

from .. import engines
from .diff import residuals, worst
from .registry import FIGURES


@dataclass(frozen=True)
class Job:
    id: str
    engine: str
    formats: tuple[str, ...]
    diff: bool


@dataclass(frozen=True)
class Made:
    id: str
    files: dict[str, bytes]
    difference: float | None
    """Between the engines; None if only one ran."""


def make(job: Job) -> Made:
    from ..plots import render

    entry = FIGURES[job.id]
    plots = {engine: entry.build(engine) for engine in (engines.available() if entry.uses_engine else [job.engine])}
    apart = residuals(*plots.values()) if len(plots) > 1 else None
    files = {f"{job.id}.csv": plots[job.engine].csv().encode()}
    with render.styled():
        figures = {job.id: render.draw(plots[job.engine])}
        if job.diff and apart is not None:
            core, twin = plots.values()
            figures[f"{job.id}-diff"] = render.draw_diff(core, twin, apart)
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
