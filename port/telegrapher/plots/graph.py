"""The one way to draw a plot: on real matplotlib axes, in a style. Files, notebooks and users' axes all come here."""

from . import backend  # noqa: F401

# isort: split
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D
from matplotlib.transforms import Bbox, TransformedBbox

from ..base.inputs import Array
from . import cable_drawings, circuit
from .ink import Ink
from .legends import Row
from .lettering import fitted, literal
from .matching_units import in_units_of, remember
from .model import Axis, Curve, Plot
from .scales import Scale, scales
from .sheet import Panel
from .styles import Look
from .ticks import FineGrid, set_ticks

DASHES = ((), (5, 2), (1, 1.2), (6, 1.5, 1, 1.5))
SYMBOLS = ("", "s", "o", "^", "D", "+", "x")
MOST_SYMBOLS = 30  # In print, a line of more points has a symbol only now and then.
STAGGER = 5  # Where curves coincide, each has a symbol at one point in this many, starting at its own point.
SLANT = 2.2  # A raised label moves sideways by this many times its rise, to keep clear of a rising curve.
PAST_THE_FRAME = (-0.02, -0.02, 1.02, 1.02)  # the clipping box of symbols, so that those on the frame are whole


def draw_panel(axes: Axes, panel: Panel, look: Look, room: tuple[float, float]) -> list[Row]:
    """Draw a graph or a drawing, and return the rows for its legend.

    ``room`` is an estimate of the width and height that the axes will have, in inches.
    """
    plot, is_first = panel.plot, not axes.has_data()
    rows: list[Row] = []
    if plot.circuit:
        circuit.draw_circuit(axes, plot, look.small, room[0])
    elif plot.sections:
        rows = cable_drawings.draw_sections(axes, plot, look)
    elif plot.shading:
        cable_drawings.draw_shading(axes, plot, plot.shading, look, room[1])
    else:
        plot = in_units_of(axes, plot, keep_prefixes=not panel.is_result)
        rows = _draw_graph(axes, replace(panel, plot=plot), look, room[1])

    # Our tick labels carry their unit, as in "10 MHz". matplotlib's do not, and they replace ours if the user changes
    # the scale, so a result's plot keeps "(Hz)" in its title.
    titles = _titles(plot, look, has_our_ticks=is_first and not panel.is_result)
    for side, title, inches in zip((axes.xaxis, axes.yaxis), titles, room, strict=True):
        if is_first or not side.get_label_text():
            side.set_label_text(fitted(title, look.size, 1.08 * inches), size=look.size, parse_math=False)
    if is_first:
        _style_frame(axes, plot, look)
    return rows


def line_style(curve: Curve, look: Look, ink: Ink, colour: str = "") -> dict[str, Any]:
    """The properties of a curve's line. ``colour`` replaces the curve's own."""
    colour = colour or ink.colour(curve.colour)
    colour = ink.contrasting(colour) if look.for_print else colour
    dashes = DASHES[(curve.dash or 0) % len(DASHES)]
    return {
        "color": colour,
        "linestyle": "none" if curve.dash is None else (0, dashes) if dashes else "-",
        "linewidth": look.size / (11 if curve.symbol else 7),
        "marker": SYMBOLS[curve.symbol % len(SYMBOLS)],
        "markersize": look.size * (0.35 if curve.filled else 0.52),  # so that a filled symbol never hides an open one
        "markerfacecolor": colour if curve.filled else ink.background,
        "markeredgecolor": "auto",
        "markeredgewidth": look.size / 13,
    }


def axis_title(axis: Axis, has_our_ticks: bool = True) -> str:
    """The label with its unit. Hz is left out where our tick labels give it, as in "10 MHz"."""
    return axis.label if not axis.unit or (axis.unit == "Hz" and has_our_ticks) else f"{axis.label} ({axis.unit})"


def _titles(plot: Plot, look: Look, has_our_ticks: bool) -> tuple[str, str]:
    if plot.circuit:
        return "", ""
    if plot.sections:
        return f"Position ({plot.x_axis.unit})", ""
    printed = (plot.printed.x_title, plot.printed.y_title) if look.as_source else ("", "")
    return printed[0] or axis_title(plot.x_axis, has_our_ticks), printed[1] or axis_title(plot.y_axis, has_our_ticks)


def _draw_graph(axes: Axes, panel: Panel, look: Look, height: float) -> list[Row]:
    """Draw the curves. Empty axes take the plot's scales, limits and colours; others use matplotlib's next colours."""
    plot, ink, is_first = panel.plot, Ink.on(axes), not axes.has_data()
    headings = dict(enumerate(key.heading for key in plot.printed.keys)) if look.as_source else {}
    if is_first:
        x, y = scales(plot)
        _set_scale(axes, "x", plot.x_axis, x, plot.x, look)
        _set_scale(axes, "y", plot.y_axis, y, np.concatenate([curve.y for curve in plot.curves]), look)

    rows = []
    for at, curve in enumerate(plot.curves):
        colour = "" if is_first else to_hex(f"C{len(axes.lines) % 10}")
        line = Line2D(plot.x, curve.y, **line_style(curve, look, ink, colour))
        line.set_label(literal(curve.label) or f"_{at}")
        axes.add_line(line)
        remember(line, plot)
        if plot.y_axis.from_zero and not plot.y_axis.log:  # Curves that are added later leave no margin below zero.
            line.sticky_edges.y.append(0)
        if curve.symbol:
            line.set_clip_box(TransformedBbox(Bbox.from_extents(*PAST_THE_FRAME), axes.transAxes))
        if look.for_print and plot.x.size > MOST_SYMBOLS and curve.dash is not None:
            line.set_markevery((0.11 * (at + 0.5) / len(plot.curves), 0.11))  # as shares of the axes' diagonal
        elif panel.is_staggered and plot.x.size > 2 * STAGGER and curve.dash is not None:
            line.set_markevery((_first_symbol(at, curve) % STAGGER, STAGGER))
        rows += [Row(None, literal(text)) for text in headings.get(at, "").splitlines()]
        rows += [Row(line, literal(curve.label))] if curve.label else []

    if not is_first:
        axes.autoscale_view()
    _mark_points(axes, plot, look, ink, height)
    return rows


def _first_symbol(at: int, curve: Curve) -> int:
    """The point at which staggered symbols start. A true curve's start one after those of the curve that it judges."""
    return at if curve.true_of is None else curve.true_of + 1


def _set_scale(axes: Axes, name: str, axis: Axis, scale: Scale, values: Array, look: Look) -> None:
    """Set the scale, limits and ticks of the axis ``name``, "x" or "y". Limits that the user has fixed are kept.

    Autoscaling stays on, so that the limits grow to hold whatever is drawn later.
    """
    side = getattr(axes, f"{name}axis")
    low, high = sorted(scale.sign * limit for limit in scale.limits)
    if any(other.has_data() for other in getattr(axes, f"get_shared_{name}_axes")().get_siblings(axes)):
        theirs = getattr(axes, f"get_{name}lim")()
        low, high = min(low, *theirs), max(high, *theirs)
    elif scale.log and scale.sign > 0:
        getattr(axes, f"set_{name}scale")("log")
    elif scale.log:  # matplotlib's "log" has no negative side. The linear part of "symlog" is kept far out of sight.
        getattr(axes, f"set_{name}scale")("symlog", linthresh=10 ** np.floor(np.log10(-high) - 3))
    step = axis.step if look.source_steps else None
    if name == "y" and not (axis.limits or axis.step or scale.log):  # The limits were rounded to this step.
        step = scale.major[1] - scale.major[0]
    set_ticks(side, replace(axis, step=step and float(f"{step:.6g}")), look.small, with_minor=look.for_print)

    if name == "x":
        axes.set_xmargin(0)
    elif axis.from_zero and not scale.log:
        axes.update_datalim([(1.0, 0.0)], updatex=False)
    if side.get_scale() == "log" and low <= 0:  # The user chose this scale, which cannot show our lower limit.
        low = values[values > 0].min(initial=high)
    if getattr(axes, f"get_autoscale{name}_on")() and low < high:
        getattr(axes, f"set_{name}lim")(low, high, auto=None)


def _mark_points(axes: Axes, plot: Plot, look: Look, ink: Ink, height: float) -> None:
    """Draw the plot's notes. A label that would overprint the one below it moves up and away, with a leader line."""
    if not plot.notes:
        return
    points = np.array([(note.x, note.y) for note in plot.notes])
    axes.add_line(Line2D(*points.T, linestyle="none", marker="o", markersize=0.5 * look.small, color=ink.pen, zorder=4))
    heights = 72 * height * (axes.transScale + axes.transLimits).transform(points)[:, 1]  # in points
    free_from = {"left": -np.inf, "right": -np.inf}  # the height above which each side has no label yet
    for at in np.argsort(heights, kind="stable"):
        note = plot.notes[at]
        if not note.text:
            continue
        across, up = np.multiply(note.offset, look.small / 11)
        side = "left" if across > 0 else "right"
        raised = max(0.0, free_from[side] - heights[at] - up)
        free_from[side] = heights[at] + up + raised + 1.15 * look.small * (1 + note.text.count("\n"))
        across += np.sign(across) * SLANT * raised
        is_far = np.hypot(across, raised) > 2 * look.small
        leader = {"arrowstyle": "-", "color": ink.pen, "linewidth": look.size / 22, "relpos": (across < 0, 0.5)}
        axes.annotate(
            literal(note.text),
            (note.x, note.y),
            (across, up + raised),
            textcoords="offset points",
            arrowprops=leader if is_far else None,
            ha=side,
            size=look.small,
            parse_math=False,
        )


def _style_frame(axes: Axes, plot: Plot, look: Look) -> None:
    """Style the frame, the tick marks and the grid."""
    ink, size = Ink.on(axes), look.size
    marks: dict[str, Any] = {"labelsize": look.small, "width": size / 16, "length": size / 2.7, "pad": size / 2}
    for spine in axes.spines.values():
        spine.set_linewidth(size / 13)
    if not plot.is_graph:
        axes.tick_params(**marks)
        return
    if look.for_print:
        marks |= {"direction": "in"}
        axes.tick_params(which="minor", direction="in", top=True, right=True, length=size / 5, width=size / 16)
    else:
        marks |= {"length": 0}
    has_fine_grid = plot.fine_grid and look.fine_grid
    marks |= {"grid_color": ink.tint(0.3 if has_fine_grid else 0.14), "grid_linewidth": size / 19}
    marks |= {"gridOn": has_fine_grid or not look.as_source}
    for side, near, far in (axes.xaxis, "bottom", "top"), (axes.yaxis, "left", "right"):
        wanted: dict[str, Any] = marks | ({far: True} if look.for_print else {near: False})
        present = side.get_tick_params()
        if any(present.get(name) != value for name, value in wanted.items()):  # Recycled axes may need no change.
            side.set_tick_params(**wanted)
    if has_fine_grid:
        axes.add_artist(FineGrid(ink.tint(0.16), size / 25))
