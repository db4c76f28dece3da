"""``write_figures``, the main job: compute the figures on every engine, and write their files and the gallery."""

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import engines
from ..base.atomic_write import all_or_none, check_writable, make_folder
from ..base.errors import InputError, warn
from ..base.inputs import PathLike, choice
from ..plots.picture import FORMATS
from ..plots.styles import SCREEN, Style, read_style

if TYPE_CHECKING:
    from ..figures.jobs import Made, Written

NOT_WRITTEN = ("jpg", "jpeg", "eps", "tif", "tiff")  # Whoever gives such a name expects one picture.


@dataclass(frozen=True)
class Order:
    """What is wanted of every figure."""

    formats: Sequence[str] | None = None
    """None for PNG, or for the format that the name of a single file asks for."""
    engine: str | None = None
    diff: bool = False
    settings: Mapping[str, Any] = field(default_factory=dict)
    style: Style = field(default_factory=Style)


def write_figures(
    ids: str | Sequence[str] = (),
    out: PathLike = "figures",
    *,
    formats: str | Sequence[str] = "png",
    engine: str | None = None,
    diff: bool = False,
    gallery: bool = True,
    progress: Callable[[str], None] | None = None,
    settings: Mapping[str, Any] | None = None,
    style: str = SCREEN,
    width: float | str | None = None,
) -> dict[str, float | None]:
    """Write ``out/<source>/<id>.png`` and ``.csv`` for each figure, and the gallery, ``out/index.html``.

    Every engine computes the curves. The result has each figure's worst relative difference between the engines, or
    None where there is no second engine to compare with.

    Parameters
    ----------
    ids : str or list of str
        Ids, globs, sources, or words such as ``"8b"`` and ``"Harriman"``. The default is all the figures.
    out : path
        The folder. For one figure, a name such as ``"fig8.pdf"`` writes that file alone.
    formats : str or list of str
        ``"png"``, ``"svg"`` or ``"pdf"``.
    engine : str
        Whose curves are drawn.
    diff : bool
        Also draw the engines overlaid, with their residuals.
    gallery : bool
        Whether to write ``index.html``.
    progress : function
        It is called with each id when that figure is written.
    settings : dict
        Your own numbers, such as ``{"length": 100}``. The files are then named ``<id>_<settings>``.
    style : str
        ``"screen"``, ``"printed"`` or ``"paper"``. The last two add their names to the files' names.
    width : m
        The page's width in those two styles. It may be text, such as ``"3.5in"``.

    Examples
    --------
    >>> from telegrapher import write_figures
    >>> worst = write_figures("nasa-8b", "fig8.pdf", style="paper", width="3.5in")
    >>> worst["nasa-8b"] < 1e-10
    True
    """
    forms = None if formats == "png" else [formats] if isinstance(formats, str) else formats
    order = Order(forms, engine, diff, settings or {}, read_style(style, width))
    return {one.id: one.agreement.worst for one in write_all(ids, out, order, gallery, progress)}


def write_all(
    ids: str | Sequence[str], out: PathLike, order: Order, gallery: bool, progress: Callable[[str], None] | None
) -> list["Written"]:
    """As ``write_figures``, but it gives all that is known of each figure."""
    from ..figures.changes import read_changes
    from ..figures.jobs import Job, Written
    from ..figures.pool import make_all
    from ..figures.registry import drawable, select

    entries = drawable(select([ids] if isinstance(ids, str) else ids))
    forms = tuple(choice("format", form, FORMATS) for form in order.formats or ())
    own_form = _format_of_file(out, len(entries), forms)
    forms = (own_form,) if own_form else ("png",) if order.formats is None else forms
    if order.diff:
        engines.resolve(engines.CORE)
    for_claims = engines.resolve(order.engine)  # which also warns if there is no Fortran
    jobs = [
        Job(entry.id, entry.engine(order.engine), forms, order.diff, changes, order.style)
        for entry, changes in zip(entries, read_changes(entries, order.settings, order.engine), strict=True)
    ]
    out = Path(out)
    for folder in [out.parent] if own_form else [out, *{out / entry.source for entry in entries}]:
        make_folder(folder)

    written = []
    with closing(make_all(jobs)) as results:
        for entry, made in zip(entries, results, strict=True):
            if own_form:  # The picture and its diff take the file's name.
                endings = {name: name.removeprefix(made.stem).removesuffix(f".{own_form}") for name in made.files}
                paths = {name: out.with_stem(out.stem + end) for name, end in endings.items() if "." not in end}
            else:
                paths = {name: out / entry.source / name for name in made.files}
            _write_files(made, paths)
            written.append(Written(made.id, made.stem, list(paths.values()), made.agreement, made.plot))
            if progress:
                progress(entry.id)
    if gallery and not own_form:
        from .index import write_gallery

        write_gallery(out, written, for_claims)
    for one in written:
        one.agreement.warn_of_rounding(one.id)
    return written


def _format_of_file(out: PathLike, count: int, forms: Sequence[str]) -> str | None:
    """None if ``out`` is to be a folder."""
    form = Path(out).suffix.lower().lstrip(".")
    if form not in (*FORMATS, *NOT_WRITTEN) or Path(out).is_dir() or os.fspath(out).endswith(("/", os.sep)):
        return None
    if count > 1 or form in NOT_WRITTEN:
        reason = f"one file cannot hold {count} figures" if count > 1 else f"the formats are {', '.join(FORMATS)}"
        warn(f"{out} is taken for a folder, since {reason}", UserWarning)
        return None
    if set(forms) - {form}:
        raise InputError(f"{out} is one {form.upper()} file, so it cannot be {' and '.join(forms)}: name a folder")
    return form


def _write_files(made: "Made", paths: Mapping[str, Path]) -> None:
    """All of one figure's files or none, so that an old picture never lies beside new numbers."""
    from ..figures.provenance import is_redrawn

    with all_or_none() as drafts:
        for name, path in paths.items():
            check_writable(path)
            if not (name.endswith(".png") and is_redrawn(path, made.files[name])):
                drafts.add(path, made.files[name])
