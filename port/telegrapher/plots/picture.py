"""A plot as the bytes of a file."""

from pathlib import Path

from ..base.errors import InputError
from ..base.files import PathLike
from .model import Plot

FORMATS = ("png", "svg", "pdf")


def picture(plot: Plot, path: PathLike) -> bytes:
    """The plot in the format that the name asks for."""
    form = Path(path).suffix.lower().lstrip(".")
    if form not in FORMATS:
        raise InputError(f"the plot's name, {path}, must end in {', '.join('.' + known for known in FORMATS)}")
    from . import render

    with render.styled():
        return render.encode(render.draw(plot), form)
