"""Figure 1: the three cables in cross-section, with the radii that the report's text names."""

import math
from typing import Any

import numpy as np

from ....base.errors import InputError
from ....nasa.cables import cable_of
from ....nasa.routines import GAP, INSULATION, OUTER
from ....plots.model import Axis, Curve, Dimension, Note, Plot, Printed
from ...entry import Entry
from .cases import mm, takes

SMALLEST = {"radius": 5e-3, "thickness": 0.5e-3}  # the report's smallest radius, with its thicker wall
COPPER, TEFLON = 1, 0
MOST_STRANDS = 2500
WIDEST_PAIR = 2  # The parallel lines may be this many times as wide as the room for a coax.
LEGIBLE = 0.8  # A cable that fills less than this share of its room has no space for the names of its radii.

Ring = tuple[float, float, float, float, int]
"""The centre's x and y, the inner and outer radii, all in mm, and COPPER or TEFLON."""


def cross_sections(engine: str, gap: float = GAP, **settings: Any) -> Plot:
    outer = {name: settings.pop(name) for name in OUTER if name in settings}
    case = SMALLEST | {"insulation": INSULATION, "shield": 0.0} | settings
    stranded: Any = cable_of("stranded", engine, **case, **outer, frequency=0)
    parallel: Any = cable_of("parallel", engine, **case, frequency=0, gap=gap)
    r, t, d, shield = (1e3 * case[name] for name in ("radius", "thickness", "insulation", "shield"))
    outer_t, outer_d = 1e3 * stranded.outer_thickness, 1e3 * stranded.outer_insulation
    coax, line = np.cumsum([r, t, d, outer_t, outer_d, shield]), np.cumsum([r, t, d, shield])

    largest, half = max(coax[-1], line[-1]), 1e3 * parallel.spacing / 2
    size = max(largest, (half + line[-1]) / WIDEST_PAIR)  # half the width of the room for a coax and its caption
    middle = 2.4 * size
    right = middle + 1.4 * size + half + line[-1]
    rings = [*_tubes(0.0, coax), (middle, 0.0, r, coax[4], TEFLON)]
    rings += _strands(middle, coax[0], coax[1], stranded.inner_strands)
    rings += _strands(middle, coax[2], coax[2] + t, stranded.outer_strands)
    rings += _tubes(middle, coax[4:])  # the shield, if there is one
    rings += [*_tubes(right - half, line), *_tubes(right + half, line)]
    x, *columns = np.array(rings, float).T
    names = {"Centre y": "mm", "Inner radius": "mm", "Outer radius": "mm", "Is copper": ""}
    curves = [
        Curve(name, y, at, unit=unit) for at, ((name, unit), y) in enumerate(zip(names.items(), columns, strict=True))
    ]

    dimensions = [_radius(0.0, coax[at], 45 + 90 * at, f"r{at + 1}") for at in range(4)]
    dimensions.append(_radius(right - half, line[1], 135, "r2"))
    if largest < LEGIBLE * size:
        dimensions.clear()
    dimensions.append(Dimension((right - half, 0), (right + half, 0), "r6", 0.25, True))
    counted = f"(b) Stranded coax\n{stranded.inner_strands:g} and {stranded.outer_strands:g} strands"
    captions = {0.0: "(a) Solid coax", middle: counted, right: f"(c) Parallel lines\n{mm(gap)} gap"}
    notes = [Note(place, -1.45 * size, text) for place, text in captions.items()]
    x_axis = Axis("Centre x", "mm", limits=(-1.15 * size, right + half + 1.1 * size))
    y_axis = Axis("Size", "mm", limits=(-1.9 * size, 1.3 * size))
    walls, layers = (" and ".join(dict.fromkeys(f"{size:g}" for size in pair)) for pair in ((t, outer_t), (d, outer_d)))
    legend = f"Inside radius {r:g} mm; walls {walls} mm; insulation {layers} mm"
    title = "The three cables, to scale (NASA, figure 1)"
    printed = Printed("Configurations investigated")
    return Plot(title, x_axis, y_axis, x, curves, legend, notes, sections=True, dimensions=dimensions, printed=printed)


def _tubes(x: float, edges: Any) -> list[Ring]:
    """Concentric layers between these radii, of copper and Teflon by turns."""
    layers = [(x, 0.0, edges[at], edges[at + 1], TEFLON if at % 2 else COPPER) for at in range(len(edges) - 1)]
    return [layer for layer in layers if layer[3] > layer[2]]


def _strands(x: float, inside: float, outside: float, count: float) -> list[Ring]:
    if count > MOST_STRANDS:
        raise InputError(f"a ring of {count:,.0f} strands is too fine to draw: the limit is {MOST_STRANDS:,}")
    centre, radius = (inside + outside) / 2, (outside - inside) / 2
    angles = (2 * math.pi * at / count + 0.01 for at in range(int(count)))  # turned, so that no y is nearly zero
    return [(x + centre * math.cos(angle), centre * math.sin(angle), 0.0, radius, COPPER) for angle in angles]


def _radius(x: float, radius: float, degrees: float, name: str) -> Dimension:
    angle = math.radians(degrees)
    return Dimension((x, 0.0), (x + radius * math.cos(angle), radius * math.sin(angle)), name)


CROSS_SECTIONS = Entry(
    "nasa-1",
    "Cross-sections of the three cables. In a coax, r1 and r2 bound the inner conductor, and r3 and r4 the outer one. "
    "Parallel lines have an outer radius r2, and their centres are r6 apart.",
    cross_sections,
    settings=takes("radius thickness insulation outer_thickness outer_insulation shield gap", **SMALLEST),
)
