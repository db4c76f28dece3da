"""Compute one figure and encode its files as bytes. This is the work that a worker process does."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..plots.model import Plot
from ..plots.residual_panels import diff_sheet
from ..plots.sheet import Sheet, sheet_of
from ..plots.styles import PAPER, SCREEN, Style
from .changes import Change, file_stem
from .diff import Agreement, compare
from .pins import numbers_of
from .provenance import metadata
from .registry import FIGURES


@dataclass(frozen=True)
class Job:
    """One figure to make. With no ``formats``, it is computed but not drawn."""

    id: str
    engine: str
    formats: tuple[str, ...]
    diff: bool
    changes: tuple[Change, ...] = ()
    style: Style = Style()  # noqa: RUF009 - it is a tuple


@dataclass(frozen=True)
class Made:
    """The result of a job. ``files`` has the contents of each file by its name; none is written yet."""

    id: str
    stem: str
    """What the names of its files begin with: the id, unless the figure was changed or has another style."""
    files: dict[str, bytes]
    agreement: Agreement
    plot: Plot
    diff: Sheet | None = None
    """The engines overlaid, if that was asked for and there are two to compare."""
    caption: str = ""


class Written(NamedTuple):
    """A figure whose files have been written, as the gallery and the command's report need it."""

    id: str
    stem: str
    paths: list[Path]
    agreement: Agreement
    plot: Plot
    caption: str = ""
    """What the picture leaves to a caption, which only the style "paper" does."""


def make(job: Job) -> Made:
    from ..plots import page, render

    entry = FIGURES[job.id]
    found = compare(entry, job.changes, job.engine, overlay=job.diff)
    plot, is_styled = found.plots[job.engine], job.style.name != SCREEN
    stem = file_stem(job.id, job.changes) + (f"_{job.style.name}" if is_styled else "")
    files = {f"{stem}.csv": plot.csv().encode()}
    sheet = sheet_of(plot, job.style.name)
    diff = diff_sheet(found.plots, found.residuals, job.style.name) if job.diff and found.residuals else None
    if stem != job.id:
        record = {"figure": job.id, "settings": {change.name: change.text for change in job.changes}}
        record |= {"style": job.style.name, "width": f"{job.style.inches:g}in"} if is_styled else {}
        files[f"{stem}.json"] = (json.dumps(record, indent=2) + "\n").encode()
    numbers, engine = numbers_of(entry, plot, job.engine), job.engine if entry.uses_engine else None
    sheets = {stem: sheet} | ({f"{stem}-diff": diff} if diff else {})
    with render.styled():
        for name, drawn in sheets.items() if job.formats else ():
            figure, caption = page.recycled_page(drawn, job.style), caption_of(drawn, job.style)
            for form in job.formats:
                said = with_caption(metadata(form, name, engine, numbers), form, caption)
                files[f"{name}.{form}"] = render.encode(figure, form, said)
    return Made(job.id, stem, files, found.agreement, plot, diff, caption_of(sheet, job.style))


def caption_of(sheet: Sheet, style: Style) -> str:
    """The style "paper" leaves its title and conditions to a caption. The other styles show them, and have none."""
    return sheet.caption if style.name == PAPER else ""


def with_caption(said: dict[str, str], form: str, caption: str) -> dict[str, str]:
    """A file's metadata with the caption: under a key of its own in a PNG, and otherwise first in the description."""
    if not caption:
        return said
    if form == "png":
        return said | {"Caption": caption}
    key = "Subject" if form == "pdf" else "Description"
    return said | {key: f"{caption} Made with {said[key]}"}
