"""Render a figure as pixels or as a PNG file, faster than ``savefig`` does, by caching texts and using a palette."""

import io
import threading
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from . import backend  # noqa: F401

# isort: split
import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from PIL import Image, PngImagePlugin

from ..base.inputs import Array

# The fraction of the rows and columns from which the palette is chosen. It is far from any simple fraction, so that the
# sample cannot miss every line of an evenly spaced grid.
SAMPLED = 0.382
_DRAWING = threading.Lock()  # Threads share the renderers.


class Stamping(RendererAgg):
    """A renderer that rasterises each piece of text once, and pastes the cached image from then on.

    Rasterising text is a third of the cost of a figure, and the figures share most of their ticks, labels and legends.
    """

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False, mtext: Any = None
    ) -> None:
        if ismath or angle not in (0, 90):
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)  # type: ignore[no-untyped-call]
            return
        stamp, left, bottom = _stamp(s, prop.copy(), angle, tuple(gc.get_rgb()), self.dpi)
        self.draw_image(gc, round(x) + left, round(self.height - y) + bottom, stamp)


@lru_cache(maxsize=4096)
def _stamp(text: str, font: Any, angle: float, colour: tuple[float, ...], dpi: float) -> tuple[Array, int, int]:
    """The text as a transparent image, bottom row first, and its corner's offset from the start of the baseline."""
    em = int(font.get_size_in_points() * dpi / 72) + 1
    along, across = em * (2 * len(text) + 2), 4 * em  # No letter is two ems wide.
    width, height, x, y = (across, along, 2 * em, em) if angle else (along, across, em, 2 * em)
    paper: Any = RendererAgg(width, height, dpi)  # type: ignore[no-untyped-call]
    pen = paper.new_gc()
    pen.set_foreground(colour, isRGBA=True)
    paper.draw_text(pen, x, height - y, text, font, angle)
    pixels = np.asarray(paper.buffer_rgba())[::-1]
    inked = pixels[..., 3] > 0
    rows, columns = (np.flatnonzero(inked.any(axis)).tolist() or [0] for axis in (1, 0))
    return pixels[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1].copy(), columns[0] - x, rows[0] - y


@lru_cache(maxsize=4)
def _renderer(width: int, height: int, dpi: float) -> Any:
    """matplotlib caches the sizes of texts for each renderer, so one serves all the pages of its size."""
    return Stamping(width, height, dpi)  # type: ignore[no-untyped-call]


def pixels_of(figure: Figure) -> Image.Image:
    renderer = _renderer(round(figure.bbox.width), round(figure.bbox.height), figure.dpi)
    with _DRAWING:
        renderer.clear()
        figure.draw(renderer)
        return Image.fromarray(np.asarray(renderer.buffer_rgba())).convert("RGB")


def png(figure: Figure, metadata: Mapping[str, str]) -> bytes:
    pixels = pixels_of(figure)
    is_shaded = any(axes.images or axes.collections for axes in figure.axes)
    data, texts = io.BytesIO(), PngImagePlugin.PngInfo()
    for key, text in metadata.items():
        texts.add_text(key, text, zip=len(text) > 400)
    (pixels if is_shaded else _indexed(pixels)).save(data, "png", dpi=(figure.dpi, figure.dpi), pnginfo=texts)
    return data.getvalue()


def _indexed(pixels: Image.Image) -> Image.Image:
    """Reduce the image to a palette, which makes the file a third of the size and quicker to compress.

    The colours are chosen from a sample of the pixels, in which every curve still shows, at a third of the cost.
    A shaded image must not come here, since the palette would put bands in it.
    """
    sample = pixels.resize((round(pixels.width * SAMPLED), round(pixels.height * SAMPLED)), Image.Resampling.NEAREST)
    chosen = sample.quantize(64, Image.Quantize.FASTOCTREE)
    palette = np.reshape(chosen.getpalette() or [], (-1, 3))
    palette[palette.min(axis=1) > 247] = 255  # Averaging would leave the paper off-white.
    chosen.putpalette(palette.ravel().tolist())
    return pixels.quantize(palette=chosen, dither=Image.Dither.NONE)
