"""``write_figures``, the main job: compute the figures on every engine, and write their files and the gallery."""

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import engines
from ..base.atomic_write import all_or_none, check_writable, make_folder
from ..base.errors import InputError
from ..base.inputs import PathLike, choice
from ..plots.picture import FORMATS, named_format
from ..plots.styles import SCREEN, Style, read_style

if TYPE_CHECKING:
    from ..figures.jobs import Made, Written

# Whoever gives a name with one of these endings expects a picture, and would be surprised by a folder.
NOT_WRITTEN = "ai apng avif bmp emf epsf gif heic ico jp2 jpe jpeg jpg jxl pbm pgf pgm ppm ps psd svgz tga webp wmf"
PICTURE_ENDINGS = (*FORMATS, "tif", *NOT_WRITTEN.split())


@dataclass(frozen=True)
class Order:
    """The options that apply to every figure of one run."""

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
    dpi: int | None = None,
) -> dict[str, float | None]:
    """Write ``out/<source>/<id>.png`` and ``.csv`` for each figure, and the gallery, ``out/index.html``.

    Every engine computes the curves. The result has each figure's worst relative difference between the engines, or
    None where there is no second engine to compare with.

    Parameters
    ----------
    ids : str or list of str
        Ids, globs, sources, or words such as ``"8b"`` and ``"Harriman"``. The default is all the figures.
    out : path
        The folder. A name such as ``"fig8.pdf"`` writes that file alone, which holds one figure, or a figure's
        three parts as panels. Only a PDF can hold any other set, with a page for each figure.
    formats : str or list of str
        ``"png"``, ``"svg"``, ``"pdf"``, ``"eps"`` or ``"tiff"``.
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
    dpi : int
        The resolution, in pixels to the inch. The default is 140 for the screen, and 300 for the other styles.

    Examples
    --------
    >>> from telegrapher import write_figures
    >>> worst = write_figures("nasa-8b", "fig8.pdf", style="paper", width="3.5in")
    >>> [name for name, size in worst.items() if size is not None and size < 1e-10]
    ['nasa-8b']
    """
    forms = None if formats == "png" else [formats] if isinstance(formats, str) else formats
    order = Order(forms, engine, diff, settings or {}, read_style(style, width, dpi))
    return {one.id: one.agreement.worst for one in write_all(ids, out, order, gallery, progress)}


def write_all(
    ids: str | Sequence[str], out: PathLike, order: Order, gallery: bool, progress: Callable[[str], None] | None
) -> list["Written"]:
    """As ``write_figures``, but it returns each figure's paths, plot, caption and comparison of the engines."""
    from ..figures.changes import read_changes
    from ..figures.jobs import Job
    from ..figures.pool import make_all
    from ..figures.registry import drawable, select

    entries = drawable(select([ids] if isinstance(ids, str) else ids))
    forms = tuple(choice("format", form, FORMATS) for form in order.formats or ())
    own_form = _format_of_file(out, [entry.id for entry in entries], forms)
    is_joined = own_form is not None and len(entries) > 1
    if own_form:
        forms = () if is_joined else (own_form,)  # Figures that share a file are drawn once they are all computed.
    elif order.formats is None:
        forms = ("png",)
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

    with closing(make_all(jobs)) as results:
        if own_form and is_joined:
            from .joined_file import write_joined

            written = write_joined(out, own_form, jobs, results, progress)
        else:
            written = []
            for entry, made in zip(entries, results, strict=True):
                paths = (
                    _named_after(out, own_form, made) if own_form else {n: out / entry.source / n for n in made.files}
                )
                written.append(_write_files(made, paths))
                if progress:
                    progress(entry.id)
    if gallery and not own_form:
        from .index import write_gallery

        write_gallery(out, written, for_claims)
    for one in written:
        one.agreement.warn_of_rounding(one.id)
    return written


def _format_of_file(out: PathLike, ids: Sequence[str], forms: Sequence[str]) -> str | None:
    """The format of the one file that ``out`` names, or None if it is to be a folder."""
    from ..figures.wholes import as_one_figure

    form, name = named_format(out), Path(out).name.lower()
    ends_like_a_picture = name.removesuffix(".gz").endswith(tuple(f".{ending}" for ending in PICTURE_ENDINGS))
    if not ends_like_a_picture or Path(out).is_dir() or os.fspath(out).endswith(("/", os.sep)):
        return None
    for_a_folder = "For a folder of that name, end it with /"
    if not form:
        raise InputError(f"cannot write {out}: it has an ending but no name. {for_a_folder}")
    if form not in FORMATS:
        raise InputError(f"cannot write {out}: the formats are {', '.join(FORMATS)}. {for_a_folder}")
    if form != "pdf" and as_one_figure(ids) is None:
        raise InputError(f"{out} cannot hold {len(ids)} figures: only a PDF has pages. {for_a_folder}")
    if set(forms) - {form}:
        raise InputError(f"{out} is one {form.upper()} file, so it cannot be {' and '.join(forms)}: name a folder")
    return form


def _named_after(out: Path, form: str, made: "Made") -> dict[str, Path]:
    """The paths of the picture and its diff, which take the user's name for the file. The CSV is not written."""
    endings = {name: name.removeprefix(made.stem).removesuffix(f".{form}") for name in made.files}
    return {name: out.with_stem(out.stem + ending) for name, ending in endings.items() if "." not in ending}


def _write_files(made: "Made", paths: Mapping[str, Path]) -> "Written":
    """Write all of one figure's files or none, so that an old picture never lies beside new numbers."""
    from ..figures.jobs import Written
    from ..figures.provenance import is_redrawn

    with all_or_none() as drafts:
        for name, path in paths.items():
            check_writable(path)
            if not (name.endswith(".png") and is_redrawn(path, made.files[name])):
                drafts.add(path, made.files[name])
    return Written(made.id, made.stem, list(paths.values()), made.agreement, made.plot, made.caption)
