"""Making one figure's files."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..plots.model import Plot
from ..plots.styles import SCREEN, Style
from .changes import Change, file_stem
from .diff import Agreement, compare
from .pins import numbers_of
from .provenance import metadata
from .registry import FIGURES

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Job:
    id: str
    engine: str
    formats: tuple[str, ...]
    diff: bool
    changes: tuple[Change, ...] = ()
    style: Style = Style()  # noqa: RUF009 - it is a tuple


@dataclass(frozen=True)
class Made:
    id: str
    stem: str
    """What the names of its files begin with: the id, unless the figure was changed or has another style."""
    files: dict[str, bytes]
    agreement: Agreement
    plot: Plot


class Written(NamedTuple):
    """What is left to know of a figure once its files are written."""

    id: str
    stem: str
    paths: list[Path]
    agreement: Agreement
    plot: Plot


def make(job: Job) -> Made:
    from ..plots import render, residual_panels

    entry = FIGURES[job.id]
    found = compare(entry, job.changes, job.engine, overlay=job.diff)
    plot, is_styled = found.plots[job.engine], job.style.name != SCREEN
    stem = file_stem(job.id, job.changes) + (f"_{job.style.name}" if is_styled else "")
    files = {f"{stem}.csv": plot.csv().encode()}
    if stem != job.id:
        record = {"figure": job.id, "settings": {change.name: change.text for change in job.changes}}
        record |= {"style": job.style.name, "width": f"{job.style.inches:g}in"} if is_styled else {}
        files[f"{stem}.json"] = (json.dumps(record, indent=2) + "\n").encode()
    numbers, engine = numbers_of(entry, plot, job.engine), job.engine if entry.uses_engine else None
    with render.styled():
        figures = {stem: draw(plot, job.style)}
        if job.diff and found.residuals:
            figures[f"{stem}-diff"] = residual_panels.draw_diff(found.plots, found.residuals)
        for name, figure in figures.items():
            for form in job.formats:
                files[f"{name}.{form}"] = render.encode(figure, form, metadata(form, name, engine, numbers))
    return Made(job.id, stem, files, found.agreement, plot)


def draw(plot: Plot, style: Style) -> "Figure":
    """On a page that pyplot does not know."""
    from ..plots import render

    if style.name == SCREEN:
        return render.draw(plot)
    from ..plots import publication

    return publication.new_page(plot, style)
