"""The main job: every figure's files, and the gallery."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from .. import engines
from ..base import files
from ..base.inputs import choice
from ..plots.picture import FORMATS


def write_figures(
    ids: str | Sequence[str] = (),
    out: files.PathLike = "figures",
    *,
    formats: str | Sequence[str] = "png",
    engine: str | None = None,
    diff: bool = False,
    gallery: bool = True,
    progress: Callable[[str], None] | None = None,
    settings: Mapping[str, Any] | None = None,
) -> dict[str, float | None]:
    """Write ``out/<source>/<id>.png`` and ``.csv`` for these ids or globs (all, by default), and ``index.html``.

    The curves of ``engine`` are drawn, and both engines compute them. ``diff`` also draws the two overlaid.
    ``progress`` is called with each id when it is written. Gives each figure's worst relative difference between
    the engines, or None where there is no second engine to compare with.
    """
    from ..figures.changes import read_changes
    from ..figures.making import Job
    from ..figures.pool import make_all
    from ..figures.registry import select

    entries = select([ids] if isinstance(ids, str) else ids)
    forms = tuple(choice("format", form, FORMATS) for form in ([formats] if isinstance(formats, str) else formats))
    if diff:
        engines.resolve(engines.CORE)
    engine, folder = engines.resolve(engine), Path(out)
    changes = read_changes(entries, settings or {}, engine)
    jobs = [Job(entry.id, engine, forms, diff, own) for entry, own in zip(entries, changes, strict=True)]
    for place in (folder, *{folder / entry.source for entry in entries}):
        files.make_folder(place)

    differences = {}
    with closing(make_all(jobs)) as results:
        for entry, made in zip(entries, results, strict=True):
            for name, content in made.files.items():
                files.write(folder / entry.source / name, content)
            differences[entry.id] = made.difference
            if progress:
                progress(entry.id)
    if gallery:
        from .gallery import write_gallery

        write_gallery(folder, {} if settings else differences, engine)
    return differences
