"""Encode a matplotlib figure as the bytes of a file, which are the same for every user and on every run."""

import io
import re
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

from . import backend  # noqa: F401

# isort: split
import matplotlib as mpl
from matplotlib.figure import Figure

from .fast_png import pixels_of, png

# Journals refuse Type 3 fonts, and an editor cannot reword text that has become outlines.
FONTS = {"pdf.fonttype": 42, "ps.fonttype": 42, "svg.fonttype": "none"}
RC_PARAMS = {
    **FONTS,
    "font.size": 12.5,  # for a Smith chart and a cross-section; a graph sets its own sizes
    "legend.fontsize": 11.5,
    "legend.title_fontsize": 11.5,
    "legend.borderaxespad": 0.0,
    "text.parse_math": False,  # A dollar sign in a user's heading stays a dollar sign.
    "svg.hashsalt": "telegrapher",  # or else the ids in an SVG change from run to run
}
NO_DATE = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
TIFF_TAGS = {"Title": 269, "Description": 270, "Creator": 305}  # DocumentName, ImageDescription and Software

# Without this lock, one thread could mistake another's temporary settings for the user's, and restore those.
_CHANGING = threading.RLock()


@contextmanager
def temporarily(settings: Mapping[Any, Any]) -> Iterator[None]:
    """Change matplotlib's settings, which belong to the whole process, and restore them afterwards."""
    with _CHANGING, mpl.rc_context(dict(settings)):
        yield


@contextmanager
def styled() -> Iterator[None]:
    """Use our settings in place of the user's, so that the bytes are the same for everyone."""
    with _CHANGING, temporarily({key: value for key, value in _our_settings().items() if mpl.rcParams[key] != value}):
        yield


@cache
def _our_settings() -> dict[Any, Any]:
    """matplotlib's defaults with our changes. They are cached, since validating all of them for each figure is slow."""
    with temporarily({}):
        mpl.rcdefaults()
        mpl.rcParams.update(RC_PARAMS)  # type: ignore[arg-type]
        return {key: mpl.rcParams[key] for key in mpl.rcParams if key not in ("backend", "interactive")}


def encode(figure: Figure, form: str, metadata: Mapping[str, str] | None = None) -> bytes:
    """The file in ``form``, one of ``picture.FORMATS``. EPS and TIFF take only Title, Description and Creator."""
    metadata = metadata or {}
    if form == "png":
        return png(figure, metadata)
    if form == "tiff":
        return _tiff(figure, metadata)
    if form == "eps":
        return _eps(figure, metadata)
    data = io.BytesIO()
    figure.savefig(data, format=form, metadata={**NO_DATE[form], **metadata})
    return data.getvalue()


def pdf_of(pages: Iterable[Figure], metadata: Mapping[str, str]) -> bytes:
    """One PDF of many pages."""
    from matplotlib.backends.backend_pdf import PdfPages

    data = io.BytesIO()
    with PdfPages(data, metadata={**NO_DATE["pdf"], **metadata}) as book:
        for page in pages:
            book.savefig(page)
    return data.getvalue()


def _tiff(figure: Figure, metadata: Mapping[str, str]) -> bytes:
    """A TIFF as journals ask for it: RGB, opaque, and compressed without loss by LZW. Its tags are in UTF-8."""
    data, tags = io.BytesIO(), {TIFF_TAGS[key]: text.encode() for key, text in metadata.items()}
    pixels_of(figure).save(data, "tiff", compression="tiff_lzw", dpi=(figure.dpi, figure.dpi), tiffinfo=tags)
    return data.getvalue()


def _eps(figure: Figure, metadata: Mapping[str, str]) -> bytes:
    """matplotlib always dates an EPS file, and takes no title or description, so its header is edited here."""
    data = io.BytesIO()
    figure.savefig(data, format="eps")
    header, end, body = data.getvalue().partition(b"%%EndComments")
    header = re.sub(rb"(?m)^%%(CreationDate|Title|Creator):.*\n", b"", header)
    for key, text in metadata.items():
        escaped = text.encode("ascii", "backslashreplace").decode()
        lines = re.findall(r"\S.{0,200}(?=\s|$)|\S{1,200}", escaped)  # A line of PostScript has at most 255 bytes.
        header += (f"%%{key}: " + "\n%%+ ".join(lines) + "\n").encode()
    return header + end + body
