"""Harriman's rings as a circuit diagram: coupled coils on the left, and the equivalent ladder on the right."""

from . import backend  # noqa: F401

# isort: split
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from .ink import Ink
from .lettering import literal
from .model import Plot

WIDTH, HALF, HEIGHT = 22.0, 12.4, 10.0  # the drawing's width, that of its left part, and its height, in data units
TOP, BOTTOM = 8.2, 1.0  # the rows of the outermost and the innermost ring
PART = 0.8  # the length of a coil or a resistor
STROKE: dict[str, Any] = {"linewidth": 1.1, "solid_capstyle": "round"}
SIDE_BY_SIDE = 5.0  # inches; narrower axes have the ladder below the coils

# Each symbol lies along the real axis, from 0 to 1.
_TURNS = np.linspace(0, 4, 49)
COIL = (np.floor(_TURNS) + (1 - np.exp(-1j * np.pi * (_TURNS % 1))) / 2) / 4
RESISTOR = np.array([0, *((2 * at + 1) / 12 + 0.16j * (-1) ** at for at in range(6)), 1])
WIRE = np.array([0, 1])


def height_for(inches: float) -> float:
    """The height, in inches, of a drawing of this width."""
    return inches * (2 * HEIGHT / HALF if inches < SIDE_BY_SIDE else HEIGHT / WIDTH)


def draw_circuit(axes: Axes, plot: Plot, size: float, inches: float) -> None:
    """Draw the circuit. The plot's curves are each ring's resistance and inductance to the next, innermost first.

    ``size`` is the font size, in points. ``inches`` is the width of the axes.
    """
    ohms, henries = ([literal(f"{value:.3g} {curve.unit}") for value in curve.y[::-1]] for curve in plot.curves)
    rows = np.linspace(TOP, BOTTOM, plot.x.size)
    is_stacked = inches < SIDE_BY_SIDE
    size = size if is_stacked else min(size, max(7.0, 1.25 * inches))
    left, drop = (2.2, HEIGHT) if is_stacked else (13.4, 0.0)  # of the ladder
    _coupled(axes, rows, size)
    _ladder(axes, left, rows - drop, ohms, henries, size)
    axes.text(6.2, HEIGHT - 0.2, "Coils in one column are perfectly coupled", ha="center", va="top", size=size)
    axes.text(left + 4, HEIGHT - 0.2 - drop, "The same circuit as a ladder", ha="center", va="top", size=size)
    axes.set(xlim=(0, HALF if is_stacked else WIDTH), ylim=(-drop, HEIGHT), aspect="equal")
    axes.set_axis_off()


def _coupled(axes: Axes, rows: Any, size: float) -> None:
    """Draw the coupled coils. The flux of every gap outside a ring circles it, so each row has one more coil."""
    left, right = 2.4, 11.2
    edges = np.linspace(left, right - 1.5, rows.size + 1)
    for at, y in enumerate(rows):
        for column in range(at + 1):
            _part(axes, COIL, complex(edges[column], y), complex(edges[column + 1], y))
        _part(axes, WIRE, complex(edges[at + 1], y), complex(edges[-1], y))
        _part(axes, RESISTOR, complex(edges[-1], y), complex(right, y))
        middle = (edges[at] + edges[at + 1]) / 2
        corner = middle - 0.55, BOTTOM - 0.4
        axes.add_patch(Rectangle(corner, 1.1, y - BOTTOM + 0.85, color=Ink.on(axes).tint(0.11), linewidth=0, zorder=0))
        name = f"Ring {rows.size - at}" + {0: "\n(outside)", rows.size - 1: "\n(centre)"}.get(at, "")
        axes.text(left - 0.2, y - (0.7 if at == 0 else 0), name, ha="right", va="center", size=size)
    for rail, end in ((left, left - 0.7), (right, right + 0.7)):
        _part(axes, WIRE, complex(rail, TOP), complex(rail, BOTTOM))
        _part(axes, WIRE, complex(rail, TOP), complex(end, TOP))
        _terminal(axes, end, TOP)


def _ladder(axes: Axes, start: float, rows: Any, ohms: list[str], henries: list[str], size: float) -> None:
    left, right, top, bottom = start + 3.2, start + 7.2, rows[0], rows[-1]
    _part(axes, COIL, complex(start, top), complex(left, top))
    axes.text((start + left) / 2, top + 0.25, henries[0], ha="center", va="bottom", size=size)
    for at, y in enumerate(rows):
        _part(axes, RESISTOR, complex(left, y), complex(right, y))
        axes.text((left + right) / 2, y + 0.25, ohms[at], ha="center", va="bottom", size=size)
        if at:
            _part(axes, COIL, complex(left, y), complex(left, rows[at - 1]))
            axes.text(left - 0.35, (y + rows[at - 1]) / 2, henries[at], ha="right", va="center", size=size)
    _part(axes, WIRE, complex(right, top), complex(right, bottom))
    _part(axes, WIRE, complex(right, top), complex(right + 0.7, top))
    for end in (start, right + 0.7):
        _terminal(axes, end, top)


def _part(axes: Axes, symbol: Any, start: complex, end: complex) -> None:
    """Draw a symbol half-way between two points, with a lead to each."""
    along = (end - start) * min(1.0, PART / max(abs(end - start), PART))
    points = np.array([start, *((start + end) / 2 + (symbol - 0.5) * along), end])
    axes.plot(points.real, points.imag, color=Ink.on(axes).pen, **STROKE)


def _terminal(axes: Axes, x: float, y: float) -> None:
    ink = Ink.on(axes)
    axes.plot(x, y, "o", color=ink.pen, markerfacecolor=ink.background, markersize=6, **STROKE)
