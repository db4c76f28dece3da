"""The one renderer.

The layout is fixed, with the legend beside the axes: it can never cover a curve, and no layout pass is needed.
"""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Wedge
from matplotlib.ticker import FixedFormatter, FixedLocator, NullLocator
from PIL import Image

from .._inputs import Array
from .model import Axis, Curve, Plot
from .scales import Scale, scale

SIZE, DPI = (9.0, 5.4), 140
LEFT, BOTTOM, WIDTH, HEIGHT = 0.115, 0.115, 0.64, 0.8

# Okabe and Ito's colour-blind-safe set, with grey for its yellow, which is too faint on white
PALETTE = ("#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9", "#777777")
DASHES = ((), (5, 2), (1, 1.2), (6, 1.5, 1, 1.5))
SYMBOLS = ("", "s", "o", "^", "D")
COPPER, TEFLON = "#d55e00", "#c9e4f5"
STYLE = {
    "font.size": 12.5,
    "legend.fontsize": 11.5,
    "legend.title_fontsize": 11.5,
    "legend.frameon": False,
    "legend.handlelength": 2.4,
    "legend.handletextpad": 0.5,
    "legend.columnspacing": 0.8,
    "legend.borderaxespad": 0.0,
    "text.parse_math": False,  # A dollar sign in a user's heading stays a dollar sign.
    "svg.hashsalt": "telegrapher",  # or else the ids in an SVG change from run to run
}
NO_DATE = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


@contextmanager
def styled() -> Iterator[None]:
    """Our settings in place of the user's, so that the bytes are the same for everyone."""
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams.update(STYLE)  # type: ignore[arg-type]
        yield


def encode(figure: Figure, form: str) -> bytes:
    data = io.BytesIO()
    if form != "png":
        figure.savefig(data, format=form, metadata=NO_DATE[form])
        return data.getvalue()
    canvas = FigureCanvasAgg(figure)
    canvas.draw()  # type: ignore[no-untyped-call]
    # A palette makes the file a third of the size, and quicker to compress.
    pixels = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")  # type: ignore[no-untyped-call]
    indexed = pixels.quantize(64, Image.Quantize.FASTOCTREE)
    palette = np.reshape(indexed.getpalette() or [], (-1, 3))
    palette[palette.min(axis=1) > 247] = 255  # Averaging would leave the paper off-white.
    indexed.putpalette(palette.ravel().tolist())
    indexed.save(data, "png", dpi=(DPI, DPI))
    return data.getvalue()


def draw(plot: Plot) -> Figure:
    figure = _page(plot.title)
    if plot.sections:
        _sections(figure.add_axes((0.06, BOTTOM, 0.92, HEIGHT)), plot)
    else:
        _panel(figure.add_axes((LEFT, BOTTOM, WIDTH, HEIGHT)), plot)
    return figure


def draw_diff(plot: Plot, twin: Plot, residuals: Sequence[Array]) -> Figure:
    """The Fortran's curves as lines, the twin's as circles, and their relative difference below."""
    figure = _page(plot.title)
    lines = [replace(curve, symbol=0, dash=curve.dash or int(curve.filled)) for curve in plot.curves]
    if plot.sections:  # Its rows are separate rings, so there are dots in place of lines.
        lines = [replace(curve, symbol=2, filled=True, dash=None) for curve in lines]
        plot = replace(plot, y_axis=replace(plot.y_axis, limits=None))
    spaced = np.arange(plot.x.size) % (1 + plot.x.size // 30) == 0
    circles = [Curve("", np.where(spaced, curve.y, np.nan), curve.colour, None, 2) for curve in twin.curves]
    upper = figure.add_axes((LEFT, 0.42, WIDTH, BOTTOM + HEIGHT - 0.42))
    _panel(
        upper,
        replace(
            plot,
            curves=[*circles, *lines],
            legend=f"{'Dots' if plot.sections else 'Lines'}: Fortran\nCircles: Python",
            notes=(),
        ),
    )
    upper.set_xlabel("")
    upper.tick_params(labelbottom=False)
    upper.yaxis.label.set_fontsize(10)

    below = [replace(curve, label="", y=1e15 * y) for curve, y in zip(lines, residuals, strict=True)]
    reach = 1.1 * max(0.2, *(np.nanmax(np.abs(curve.y)) for curve in below))
    axis = Axis("Parts in 10¹⁵", limits=(-reach, reach))
    lower = figure.add_axes((LEFT, BOTTOM, WIDTH, 0.26))
    _panel(lower, Plot("", plot.x_axis, axis, plot.x, below))
    lower.text(1.015, 1.0, "Fortran less Python,\nrelative", transform=lower.transAxes, va="top", size=11.5)
    lower.tick_params(axis="y", labelsize=9)
    lower.yaxis.label.set_fontsize(10)
    return figure


def _page(title: str) -> Figure:
    figure = Figure(figsize=SIZE, dpi=DPI)
    figure.text(0.02, 0.97, title, fontsize=14, va="top")
    return figure


def style(curve: Curve) -> dict[str, Any]:
    gradient = isinstance(curve.colour, float)
    colour = mpl.colormaps["viridis"](0.88 * curve.colour) if gradient else PALETTE[int(curve.colour) % len(PALETTE)]
    dashes = DASHES[(curve.dash or 0) % len(DASHES)]
    return {
        "color": colour,
        "linestyle": "none" if curve.dash is None else (0, dashes) if dashes else "-",
        "linewidth": 1.1 if curve.symbol else 2.0,
        "marker": SYMBOLS[curve.symbol % len(SYMBOLS)],
        "markersize": 4.5 if curve.filled else 7.0,  # so that a filled symbol never hides an open one
        "markerfacecolor": colour if curve.filled else "white",
    }


def axis_label(axis: Axis) -> str:
    return f"{axis.label} ({axis.unit})" if axis.unit not in ("", "Hz") else axis.label


def scales(plot: Plot) -> tuple[Scale, Scale]:
    heights = np.concatenate([curve.y for curve in plot.curves])
    return scale(plot.x_axis, plot.x, tight=True), scale(plot.y_axis, heights, tight=False)


def _panel(axes: Axes, plot: Plot) -> None:
    x, y = scales(plot)
    axes.set_autoscale_on(False)
    for axis, chosen, set_scale in ((axes.xaxis, x, axes.set_xscale), (axes.yaxis, y, axes.set_yscale)):
        if chosen.log:
            set_scale("log")
        axis.set_major_locator(FixedLocator(chosen.major))
        axis.set_major_formatter(FixedFormatter(chosen.labels))
        axis.set_minor_locator(NullLocator())
    axes.set(xlim=x.limits, ylim=y.limits, xlabel=axis_label(plot.x_axis), ylabel=axis_label(plot.y_axis))
    # Left to itself, matplotlib measures every tick label again to place the axis labels and a title.
    axes.xaxis.set_label_coords(LEFT + WIDTH / 2, axes.get_position().y0 - 0.062, axes.figure.transSubfigure)
    axes.yaxis.set_label_coords(0.033, axes.get_position().intervaly.mean(), axes.figure.transSubfigure)
    axes.set_title("", y=1.0)

    if plot.fine_grid:
        _grid(axes, x.minor, y.minor, "#dcdcdc", 0.5)
    _grid(axes, x.major, y.major, "#a8a8a8" if plot.fine_grid else "#dcdcdc", 0.7)
    lines = [
        Line2D(plot.x, y.sign * curve.y, clip_on=not curve.symbol, zorder=3, **style(curve)) for curve in plot.curves
    ]
    for line in lines:
        axes.add_artist(line)
    for note in plot.notes:
        axes.plot(note.x, y.sign * note.y, "o", color="black", markersize=5.5, zorder=4)
        side = "left" if note.offset[0] > 0 else "right"
        axes.annotate(note.text, (note.x, y.sign * note.y), note.offset, textcoords="offset points", ha=side, size=11)

    listed = [(line, curve.label) for line, curve in zip(lines, plot.curves, strict=True) if curve.label]
    if listed:
        handles, labels = zip(*listed, strict=True)
        place = {"bbox_to_anchor": (1.015, 1.0), "ncols": 1 + (len(listed) > 12), "alignment": "left"}
        axes.legend(handles, labels, loc="upper left", title=plot.legend or None, **place)


def _grid(axes: Axes, xs: list[float], ys: list[float], colour: str, width: float) -> None:
    """All the rules as one line. A tick for each would cost more than the rest of the figure."""
    (left, right), (bottom, top), lift = axes.get_xlim(), axes.get_ylim(), (np.nan, np.nan)
    points = [point for x in xs for point in ((x, bottom), (x, top), lift)]
    points += [point for y in ys for point in ((left, y), (right, y), lift)]
    axes.add_artist(Line2D(*np.reshape(points, (-1, 2)).T, color=colour, linewidth=width, zorder=1, snap=True))


def _sections(axes: Axes, plot: Plot) -> None:
    for x, y, inner, outer, is_copper in zip(plot.x, *(curve.y for curve in plot.curves), strict=True):
        axes.add_patch(Wedge((x, y), outer, 0, 360, width=outer - inner, color=COPPER if is_copper else TEFLON, lw=0))
    for note in plot.notes:
        axes.text(note.x, note.y, note.text, ha="center", va="center")
    axes.set(xlim=plot.x_axis.limits, ylim=plot.y_axis.limits, aspect="equal", yticks=[])
    axes.set_xlabel(f"Position ({plot.x_axis.unit})")
    axes.spines[["left", "top", "right"]].set_visible(False)
    handles = [Patch(color=COPPER, label="Copper"), Patch(color=TEFLON, label="Teflon")]
    axes.legend(handles=handles, loc="lower center", bbox_to_anchor=(0.5, 1.0), ncols=2, title=plot.legend)
