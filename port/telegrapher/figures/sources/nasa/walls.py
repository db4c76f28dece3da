"""Figures 2 and 5: a wall's conductance and resistance against its thickness in skin depths."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ....base.inputs import Array
from ....nasa.cables import cable_of
from ....nasa.results import Cable
from ....plots.model import OLD, TRUE, Axis, Curve, Note, Plot, Printed
from ...entry import Entry
from ...settings import numbers
from .cases import AC, TABLE_II, WALLS, hertz, mm, takes

DEPTHS = Axis("Conductor thickness", "skin depths")
PRINTED_DEPTHS = "Conductor thickness, skin depths"
FIGURE_2 = Printed("Conductance versus conductor thickness", PRINTED_DEPTHS, "Conductance")
FIGURE_5 = Printed("", PRINTED_DEPTHS, "Ratio of ac resistance to dc resistance", (0, 1.5), (1, 2))


def _walls_of(depths: Array, engine: str, settings: dict[str, Any]) -> Cable:
    """Table II's cable, with walls whose thicknesses are ``depths`` skin depths."""
    case = TABLE_II | settings
    return cable_of("coax", engine, **(case | {"thickness": depths * cable_of("coax", engine, **case).skin_depth}))


def conductance_formulas(engine: str, exact: bool = False, **settings: Any) -> Plot:
    x = np.arange(1, 151) / 50
    cable = _walls_of(x, engine, settings)
    formulas = {"dc": cable.dc_resistance, "ac": cable.ac_formula_resistance, "General": cable.resistance}
    curves = [
        Curve(f"{name} formula", x * cable.dc_resistance / resistance, colour, dash)
        for (name, resistance), colour, dash in zip(formulas.items(), (3, 2, OLD), (1, 2, 0), strict=True)
    ]
    if exact:
        curves.append(Curve("Exact", x * cable.dc_resistance / cable._exact().resistance, TRUE))
    axes = replace(DEPTHS, limits=(0, 3), step=1), Axis("Conductance over that of one skin depth", limits=(0, 3))
    plot = Plot("Three formulas for a wall's conductance (NASA, figure 2)", *axes, x, curves)
    return _of_one_coax(plot, settings) if exact else replace(plot, printed=FIGURE_2)


def resistance_ratio(
    engine: str,
    walls: Sequence[float] = WALLS[::-1],
    frequencies: Sequence[float] = AC,
    exact: bool = False,
    **settings: Any,
) -> Plot:
    notes = []
    for wall in walls:
        for frequency in frequencies:
            case = cable_of("coax", engine, **(TABLE_II | settings | {"thickness": wall, "frequency": frequency}))
            point = wall / case.skin_depth, case.resistance / case.dc_resistance
            notes.append(Note(*point, f"{mm(wall)}, {hertz(frequency)}"))
    end = _round_up(1.1 * max(note.x for note in notes))
    notes = _placed(notes, end)

    x = np.arange(1, 76) * end / 75
    cable = _walls_of(x, engine, settings)
    curves = [Curve("General formula", cable.resistance / cable.dc_resistance)]
    if exact:
        curves.append(Curve("Exact", cable._exact().resistance / cable.dc_resistance, TRUE, 1))
    axes = replace(DEPTHS, limits=(0, end), step=0.5), Axis("Resistance, ac over dc", limits=(1, 2), step=0.2)
    plot = Plot("The rise of resistance with thickness and frequency (NASA, figure 5)", *axes, x, curves, notes=notes)
    return _of_one_coax(plot, settings) if exact else replace(plot, printed=FIGURE_5)


def _of_one_coax(plot: Plot, settings: dict[str, Any]) -> Plot:
    """State the radius in the plot's conditions. The true curve depends on it, though the report's do not."""
    radius = settings.get("radius", TABLE_II["radius"])
    return replace(plot, conditions=f"The exact curve is for a solid coax of {mm(radius)} inside radius")


def _placed(notes: Sequence[Note], end: float) -> list[Note]:
    """Put the labels beside the curve. Points that are too close together share one, at the rightmost of them."""
    groups: list[list[Note]] = []
    for note in sorted(notes, key=lambda note: -note.x):
        if groups and groups[0][-1].x - note.x < 0.05 * end:
            groups[0].insert(0, note)
        else:
            groups.insert(0, [note])
    placed = []
    for *others, last in groups:
        text = f"{others[0].text} {'to' if others[1:] else 'and'} {last.text}" if others else last.text
        offset = (-8, 3) if last.x > 0.45 * end else (10, -7) if last.x > 0.12 * end else (56, 0)
        placed += [*(replace(note, text="") for note in others), replace(last, text=text, offset=offset)]
    return placed


def _round_up(value: float) -> float:
    """Round up to a multiple of half the leading digit's unit, so that 1.42 becomes 1.5."""
    step = 10.0 ** math.floor(math.log10(value)) / 2
    return step * math.ceil(value / step)


CONDUCTANCE_FORMULAS = Entry(
    "nasa-2",
    "A wall's conductance by the dc formula, the ac formula and the report's general formula.",
    conductance_formulas,
    settings=takes("radius frequency insulation resistivity exact"),
)
_MARKED = replace(numbers("frequencies", "Hz", "frequencies of the marked cases", AC, most=4), alias="frequency")
RESISTANCE_RATIO = Entry(
    "nasa-5",
    "Ac over dc resistance by the general formula, with the report's six cases marked.",
    resistance_ratio,
    settings=[_MARKED, *takes("walls radius insulation resistivity exact")],
)
