"""The NASA report's figures, and the three resistance plots that its program drew and it left out."""

import math
from functools import partial

import numpy as np

from ... import engines, nasa
from ...base.inputs import Array
from ...nasa.cables import KINDS
from ...nasa.results import Coax
from ...plots.model import Axis, Curve, Note, Plot
from ..entry import Entry

CABLES = {"coax": "solid coax", "stranded": "stranded coax", "parallel": "parallel lines"}
DEPTHS = Axis("Conductor thickness", "skin depths")
MASSES = ("total", "copper", "Teflon")

# For each figure: PLT26's kind for a coax and for parallel lines, the quantity, its unit, and what varies
SWEPT = {
    "3": (2, 2, "Mass", "kg", "of the copper, of the Teflon and in all"),
    "4": (1, 1, "Conductance", "S", "at dc, 10, 20 and 30 kHz"),
    "6": (3, 8, "Inductance", "µH", "at dc, 10, 20 and 30 kHz"),
    "7": (4, 9, "Capacitance", "µF", "which no frequency changes"),
    "8": (6, 6, "Power loss", "W", "with 100 A at dc, 10, 20 and 30 kHz"),
    "9": (7, 7, "Conductor temperature", "°C", "with 100 A at dc, 10, 20 and 30 kHz, radiating to 0 °C"),
    "resistance-": (
        5,
        5,
        "Resistance",
        "Ω",
        "at dc, 10, 20 and 30 kHz: a plot that the program drew and the report left out",
    ),
}
BY_GAP = {8: "for four gaps, at 30 kHz", 9: "for four gaps"}


def swept(name: str, cable: str, kind: int, label: str, unit: str, engine: str) -> Plot:
    found = engines.report_plot(KINDS[cable]._routine, kind, engine)
    curves = []
    for y, (symbol, filled, wall, legend) in zip(found["y"], found["styles"].tolist(), strict=True):
        varied = {2: f", {MASSES[(int(symbol) - 1) % 3]}", 4: ""}.get(
            kind, f", {legend:g} {'mm' if kind in BY_GAP else 'kHz'}"
        )
        curves.append(Curve(f"{wall:g} mm{varied}", y, int(symbol) - 1, 0, int(symbol), bool(filled)))
    left, right, bottom, top = found["limits"]
    figure = f"figure {name}" if name[0].isdigit() else "not in the report"
    title = f"{label} of 50 m of {CABLES[cable]} (NASA, {figure})"
    axes = Axis("Inside radius", "mm", limits=(left, right)), Axis(label, unit, limits=(bottom, top))
    legend = {2: "Wall, part", 4: "Wall"}.get(kind, "Wall, gap" if kind in BY_GAP else "Wall, frequency")
    return Plot(title, *axes, found["x"], curves, legend)


def cross_sections(engine: str) -> Plot:
    r, t, d = 5.0, 0.5, 0.5  # mm: the report's smallest cable
    strands = nasa.stranded(r / 1e3, t / 1e3, 0, engine=engine)
    half = nasa.parallel(r / 1e3, t / 1e3, 0, engine=engine).spacing * 1e3 / 2
    edges = np.cumsum([r, t, d, t, d])
    rings = [(0.0, 0.0, edges[at], edges[at + 1], 1 - at % 2) for at in range(4)]
    rings.append((17.0, 0.0, r, edges[4], 0))
    for count, radius in ((strands.inner_strands, r + t / 2), (strands.outer_strands, edges[2] + t / 2)):
        angles = 2 * math.pi * np.arange(count) / count + 0.01  # turned off the axes, so that no y is nearly zero
        rings += [(17 + radius * math.cos(angle), radius * math.sin(angle), 0.0, t / 2, 1) for angle in angles]
    rings += [(40 + side * half, 0.0, edges[at], edges[at + 1], 1 - at) for side in (-1, 1) for at in (0, 1)]
    x, *columns = np.array(rings, float).T
    names = {"Centre y": "mm", "Inner radius": "mm", "Outer radius": "mm", "Is copper": ""}
    curves = [
        Curve(name, y, at, unit=unit) for at, ((name, unit), y) in enumerate(zip(names.items(), columns, strict=True))
    ]
    counted = f"(b) Stranded coax\n{strands.inner_strands:g} and {strands.outer_strands:g} strands"
    notes = [Note(0, -10, "(a) Solid coax"), Note(17, -10, counted), Note(40, -10, "(c) Parallel lines\n1 mm gap")]
    axes = Axis("Centre x", "mm", limits=(-8, 54)), Axis("Size", "mm", limits=(-13, 9))
    legend = "Inside radius 5 mm; walls and insulation 0.5 mm"
    return Plot("The three cables, to scale (NASA, figure 1)", *axes, x, curves, legend, notes, sections=True)


def walls_of(depths: Array, engine: str) -> Coax:
    """Table II's cable with walls of so many skin depths."""
    return nasa.coax(15e-3, depths * nasa.coax(15e-3, 0.5e-3, 20e3, engine=engine).skin_depth, 20e3, engine=engine)


def conductance_formulas(engine: str) -> Plot:
    x = np.arange(1, 151) / 50
    cable = walls_of(x, engine)
    formulas = {"dc": cable.dc_resistance, "ac": cable.ac_formula_resistance, "General": cable.resistance}
    curves = [
        Curve(f"{name} formula", x * cable.dc_resistance / resistance, colour, dash)
        for (name, resistance), colour, dash in zip(formulas.items(), (3, 2, 0), (1, 2, 0), strict=True)
    ]
    axes = (
        Axis(DEPTHS.label, DEPTHS.unit, limits=(0, 3)),
        Axis("Conductance over that of one skin depth", limits=(0, 3)),
    )
    return Plot("Three formulas for a wall's conductance (NASA, figure 2)", *axes, x, curves)


def resistance_ratio(engine: str) -> Plot:
    notes = []
    for wall in (0.2, 0.5):
        for khz in (10, 20, 30):
            case = nasa.coax(15e-3, wall / 1e3, khz * 1e3, engine=engine)
            point = case.thickness / case.skin_depth, case.resistance / case.dc_resistance
            notes.append(Note(*point, f"{wall} mm, {khz} kHz", (-8, 3) if wall == 0.5 else (10, -7)))
    x = np.arange(1, 76) / 50
    cable = walls_of(x, engine)
    curve = Curve("General formula", cable.resistance / cable.dc_resistance)
    axes = Axis(DEPTHS.label, DEPTHS.unit, limits=(0, 1.5)), Axis("Resistance, ac over dc", limits=(1, 2))
    return Plot("The rise of resistance with thickness and frequency (NASA, figure 5)", *axes, x, [curve], notes=notes)


def _family(figure: str) -> list[Entry]:
    coax_kind, parallel_kind, label, unit, varied = SWEPT[figure]
    entries = []
    for letter, cable in zip("abc", CABLES, strict=True):
        kind = parallel_kind if cable == "parallel" else coax_kind
        caption = f"{label} of 50 m of {CABLES[cable]} against radius, {BY_GAP.get(kind, varied)}."
        entries.append(
            Entry(f"nasa-{figure}{letter}", caption, partial(swept, figure + letter, cable, kind, label, unit))
        )
    return entries


ENTRIES = [
    Entry("nasa-1", "Cross-sections of the three cables, drawn from their geometry.", cross_sections),
    Entry("nasa-2", "A wall's conductance by the dc, the ac and the report's general formula.", conductance_formulas),
    *_family("3"),
    *_family("4"),
    Entry("nasa-5", "Ac over dc resistance by the general formula, with the report's six cases.", resistance_ratio),
    *(entry for figure in ("6", "7", "8", "9", "resistance-") for entry in _family(figure)),
]
