"""A plot as the bytes of a file, in the format that the file's name asks for."""

from pathlib import Path

from ..base.errors import InputError
from ..base.inputs import PathLike
from .model import Plot
from .sheet import sheet_of
from .smith import SmithChart
from .styles import SCREEN, Style

FORMATS = ("png", "svg", "pdf", "eps", "tiff")


def named_format(path: PathLike) -> str:
    """The ending of the name, in lower case and without its dot. It may not be one of the ``FORMATS``."""
    ending = Path(path).suffix.lower().lstrip(".")
    return "tiff" if ending == "tif" else ending


def format_of(path: PathLike) -> str:
    form = named_format(path)
    if form not in FORMATS:
        raise InputError(f"the plot's name, {path}, must end in {', '.join('.' + known for known in FORMATS)}")
    return form


def picture(plot: Plot | SmithChart, path: PathLike) -> bytes:
    """The bytes of a file that shows the plot in the style "screen"."""
    form = format_of(path)
    from . import page, render

    with render.styled():
        if isinstance(plot, Plot):
            return render.encode(page.new_page(sheet_of(plot, SCREEN), Style()), form)
        from matplotlib.figure import Figure

        figure = Figure(figsize=(8, 6.4), dpi=Style().resolution)
        plot.draw_on(figure.add_axes((0.02, 0.01, 0.77, 0.92)))
        return render.encode(figure, form)
