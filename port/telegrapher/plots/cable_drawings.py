"""The plots that are pictures of a cable and not curves: cross-sections, and the current density as a shading."""

from . import backend  # noqa: F401

# isort: split
import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch, Wedge

from .ink import Ink
from .legends import Row
from .lettering import fitted, literal
from .model import Plot, Shading
from .styles import Look

COLOURS, GREYS = ("#c9e4f5", "#d55e00"), ("#d9d9d9", "#595959")  # of the insulator and of copper


def draw_sections(axes: Axes, plot: Plot, look: Look) -> list[Row]:
    """Draw cables in cross-section, and return the legend's rows, one for each material."""
    insulator, copper = GREYS if look.as_source else COLOURS
    ink, size = Ink.on(axes), look.small
    for x, y, inner, outer, is_copper in zip(plot.x, *(curve.y for curve in plot.curves), strict=True):
        colour = copper if is_copper else insulator
        axes.add_artist(Wedge((x, y), outer, 0, 360, width=outer - inner, color=colour, lw=0))
    for note in plot.notes:
        axes.text(note.x, note.y, literal(note.text), ha="center", va="center", size=size)
    for arrow in plot.dimensions:
        heads = {"arrowstyle": "<|-|>" if arrow.two_heads else "-|>", "color": ink.pen, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", arrow.end, arrow.start, arrowprops=heads | {"lw": size / 14, "mutation_scale": 0.8 * size})
        x, y = np.add(arrow.start, arrow.place * np.subtract(arrow.end, arrow.start))
        blank = {"color": ink.background, "pad": 0, "lw": 0}
        axes.text(x, y, literal(arrow.text), ha="center", va="center", size=size, bbox=blank)
    across, up = extent(plot)
    axes.set(xlim=across, ylim=up, aspect="equal", yticks=[])
    axes.spines[["left", "top", "right"]].set_visible(False)
    return [Row(Patch(color=copper), "Copper"), Row(Patch(color=insulator), literal(plot.insulator))]


def extent(plot: Plot) -> tuple[tuple[float, float], tuple[float, float]]:
    """The limits of a cross-section, with no more room to the left than its first ring and its first caption need."""
    (_, right), heights = plot.x_axis.limits or (0, 1), plot.y_axis.limits or (0, 1)
    outer = plot.curves[2].y
    left = min([np.min(plot.x - 1.15 * outer), *(note.x - 0.13 * (right - note.x) for note in plot.notes)])
    return (float(left), right), heights


def draw_shading(axes: Axes, plot: Plot, shading: Shading, look: Look, height: float) -> None:
    """Draw the shaded image with a colour bar beside it. ``height`` is that of the axes, in inches."""
    values = np.ma.masked_equal([curve.y for curve in plot.curves], 0)
    edges = plot.x[0], plot.x[-1], shading.y[0], shading.y[-1]
    shades = ListedColormap(colormaps["gray"](np.linspace(0, 0.88, 256))) if look.as_source else "viridis"
    image = axes.imshow(
        values, shades, origin="lower", extent=edges, interpolation="bilinear", interpolation_stage="rgba"
    )
    bar = axes.figure.colorbar(image, cax=axes.inset_axes((1.04, 0, 0.04, 1)))
    bar.set_label(fitted(shading.label.replace("\n", " "), look.small, 0.8 * height), size=look.small)
    bar.ax.tick_params(labelsize=look.small)
