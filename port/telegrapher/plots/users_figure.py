"""The matplotlib Figure that a user is handed: it saves fonts as our own files do, and a notebook shows it once."""

from . import backend  # noqa: F401

# isort: split
from functools import partial
from typing import Any

import matplotlib as mpl
from matplotlib import pyplot
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from .layout import PageLayout
from .render import FONTS, temporarily


def new_figure(**options: Any) -> Figure:
    """A plain Figure that is registered with pyplot, so that a notebook or ``plt.show()`` displays it."""
    figure = pyplot.figure(**options)
    figure.savefig = partial(_save, figure)  # type: ignore[method-assign]
    figure.tight_layout = partial(_tight_layout, figure)  # type: ignore[method-assign]
    return figure


def _save(figure: Figure, fname: Any, **options: Any) -> None:
    """As matplotlib's ``savefig``, but with TrueType fonts in a PDF, and with text as text in an SVG.

    A page for PdfPages is left to the user's settings, since its fonts are written later, when the book is closed.
    """
    with temporarily({} if isinstance(fname, PdfPages) else FONTS):
        Figure.savefig(figure, fname, **options)


def _tight_layout(figure: Figure, **options: Any) -> None:
    """Our pages keep their own layout, since matplotlib's tight layout would make no room for their notes."""
    layout = figure.get_layout_engine()
    if isinstance(layout, PageLayout):
        layout.execute(figure)
    else:
        Figure.tight_layout(figure, **options)


def show_once(figure: Any) -> None:
    """Close the figure once a notebook shows it as a cell's value, or it would be shown again as an open figure."""
    figure._repr_mimebundle_ = partial(_close_in_notebook, figure)


def _close_in_notebook(figure: Any, **_: Any) -> None:
    if figure.canvas.manager and "inline" in mpl.get_backend():
        pyplot.close(figure)
