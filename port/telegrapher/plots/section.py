"""The cross-section of a cable, coloured by current density."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..base.inputs import Array, PathLike
from .picture import format_of
from .styles import Style

SLEEVE, OUTLINE = "#c9e4f5", "#555555"
SIZE = (7.2, 5.8)
WIDEST_LINEAR = 30  # The colours go by the logarithm where the peak is more than this many times the mean.


class Patch(NamedTuple):
    """One layer of metal, as a mesh whose rows are circles, inside first."""

    points: Array
    """x + iy, in m."""
    density: Array
    """The magnitude of the current density at each point, in A/m²."""


class CrossSection(NamedTuple):
    title: str
    patches: Sequence[Patch]
    sleeves: Sequence[tuple[complex, float, float]]
    """The centre and the inner and outer radii of each insulating sleeve, in m."""


def draw_section(section: CrossSection, ax: Any = None) -> Any:
    """Draw on these matplotlib Axes, or on new ones from pyplot, and return them. Lengths are in mm."""
    from . import backend  # noqa: F401 - before matplotlib, which a notebook's settings could stop

    # isort: split
    from matplotlib.collections import LineCollection
    from matplotlib.colors import LogNorm, Normalize
    from matplotlib.patches import Wedge

    from .lettering import literal

    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=SIZE, layout="constrained")[1]
    densities = np.concatenate([patch.density.ravel() for patch in section.patches]) / 1e6
    peak = densities.max()
    norm = LogNorm(peak / 1e3, peak, clip=True) if peak > WIDEST_LINEAR * densities.mean() else Normalize(0, peak)
    for centre, inner, outer in section.sleeves:
        middle, width = (1e3 * centre.real, 1e3 * centre.imag), 1e3 * (outer - inner)
        ax.add_patch(Wedge(middle, 1e3 * outer, 0, 360, width=width, color=SLEEVE, lw=0, zorder=0))
    edges = []
    for points, density in section.patches:
        x, y, shade = 1e3 * points.real, 1e3 * points.imag, np.maximum(density / 1e6, peak / 1e9)
        mesh = ax.pcolormesh(x, y, shade, shading="gouraud", cmap="inferno", norm=norm, rasterized=True)
        edges += [np.column_stack([x[row], y[row]]) for row in (0, -1)]
    ax.add_collection(LineCollection(edges, colors=OUTLINE, linewidths=0.2))
    ax.use_sticky_edges = False
    ax.margins(0.04)
    ax.set_aspect("equal", adjustable="datalim")
    ax.set(title=literal(section.title), xlabel="x (mm)", ylabel="y (mm)")
    ax.figure.colorbar(mesh, ax=ax, label=literal("Current density (A/mm²)"), format="%g")
    return ax


def section_picture(section: CrossSection, path: PathLike) -> bytes:
    """The bytes of a file that shows the cross-section, in the format that its name asks for."""
    form = format_of(path)
    from . import render

    # isort: split
    from matplotlib.figure import Figure

    with render.styled():
        figure = Figure(figsize=SIZE, dpi=Style().resolution, layout="constrained")
        figure.set_layout_engine("constrained", w_pad=0.15)  # Room for tick labels that the equal scales may lengthen
        draw_section(section, figure.add_subplot())
        return render.encode(figure, form)
