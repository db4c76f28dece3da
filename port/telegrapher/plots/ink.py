"""The colours of a drawing, chosen to show against the background of its axes, whether that is light or dark."""

from . import backend  # noqa: F401

# isort: split
from typing import NamedTuple, Self

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb, to_rgba

from .model import BLACK

# Okabe and Ito's colour-blind-safe set, with grey for its yellow, which is too faint on white
PALETTE = ("#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9", "#777777")
LUMA = (0.299, 0.587, 0.114)  # the shares of red, green and blue in a colour's grey
CONTRAST = 0.5  # the least difference in grey between a thin line and its background, where black to white is 1


class Ink(NamedTuple):
    pen: str
    """Black, or white on a dark background."""
    background: str

    @classmethod
    def on(cls, axes: Axes) -> Self:
        """Transparent axes are taken to show their figure's colour, and a transparent figure to lie on white."""
        layers = to_rgba(axes.get_facecolor()), to_rgba(axes.figure.get_facecolor())
        background = next((to_hex(layer) for layer in layers if layer[3] > 0), "#ffffff")
        return cls("#ffffff" if _grey(background) < 0.5 else "#000000", background)

    def tint(self, share: float) -> str:
        """The background with this share of the pen's colour in it, as for a grid."""
        return _mixed(self.background, self.pen, share)

    def colour(self, colour: int | float) -> str:
        """A ``Curve``'s colour: an int picks from the palette, and a float is a place on a gradient."""
        if isinstance(colour, float):
            chosen = to_hex(colormaps["viridis"](0.88 * colour))
        else:
            chosen = self.pen if colour % len(PALETTE) == BLACK else PALETTE[colour % len(PALETTE)]
        return self.contrasting(chosen) if self.pen == "#ffffff" else chosen

    def contrasting(self, colour: str) -> str:
        """The colour, moved towards the pen's if it would otherwise fade into the background when seen in grey."""
        from_pen = abs(_grey(colour) - _grey(self.pen))
        return colour if from_pen <= 1 - CONTRAST else _mixed(self.pen, colour, (1 - CONTRAST) / from_pen)


def _grey(colour: str) -> float:
    return float(np.dot(to_rgb(colour), LUMA))


def _mixed(first: str, second: str, share_of_second: float) -> str:
    red, green, blue = (a + share_of_second * (b - a) for a, b in zip(to_rgb(first), to_rgb(second), strict=True))
    return to_hex((red, green, blue))
