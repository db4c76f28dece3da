"""The 76 graphs of NBS Monograph 96: 19 for each of its four lines."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ... import nbs
from ...base.errors import InputError
from ...base.inputs import Array, within
from ...base.units import INCH, show
from ...nbs.air import AIR, COPPER, METHODS, diameters
from ...nbs.sizes import SIZES, read_size
from ...plots.model import FREQUENCY, Axis, Curve, Plot
from ..entry import Entry
from ..settings import Setting, choice, number, numbers, switch

POINTS_PER_DECADE = 40
WITH_IDEAL_LINE = 64  # the one graph whose label for it survives in our copy


class Graphed(NamedTuple):
    attribute: str
    name: str
    label: str
    unit: str
    factor: float


_, INDUCTANCE, IMPEDANCE, _, ATTENUATION, PHASE, WAVELENGTH = SEVEN = (
    Graphed("resistance", "Resistance", "Resistance", "mΩ/in", INCH * 1e3),
    Graphed("inductance", "Inductance", "Inductance", "pH/in", INCH * 1e12),
    Graphed("impedance_deviation", "Impedance magnitude", "|Z0| − 50 Ω", "mΩ", 1e3),
    Graphed("impedance_angle", "Impedance angle", "Angle of Z0", "mrad", 1e3),
    Graphed("attenuation_constant", "Attenuation", "Attenuation", "mNp/in", INCH * 1e3),
    Graphed("phase_deviation", "Phase constant", "β, deviation from free space", "%", 1e2),
    Graphed("wavelength_deviation", "Wavelength", "λ, deviation from free space", "%", 1e2),
)
# The monograph gives the ranges. The steps within them are our choice.
RESISTIVITIES = (1e-8, COPPER, 2e-8, 3e-8, 4e-8, 6e-8, 8e-8, 1e-7)
PERMITTIVITIES = (1.0004, 1.0005, 1.0006, 1.0007, 1.0008)
# The monograph draws only the two extremes. The changes to a and b are in inches.
EXTREMES = {"a + 0.1, b − 0.2": (1e-4, -2e-4), "a − 0.1, b + 0.2": (-1e-4, 2e-4)}

# For each group: its graphs, the legend's title, and the caption's end
GROUPS = {
    "standard": (SEVEN, "Standard conditions", "under standard conditions"),
    "resistivity": (SEVEN, "Resistivity\n(10⁻⁸ Ω·m)", "for resistivities from 1 to 10 × 10⁻⁸ Ω·m"),
    "permittivity": (
        (IMPEDANCE, PHASE, WAVELENGTH),
        "Relative\npermittivity",
        "for permittivities from 1.0004 to 1.0008",
    ),
    "diameters": (
        (INDUCTANCE, IMPEDANCE),
        "Diameters\n(0.001 in)",
        "with the centre's diameter a and the bore b at the two extremes of their tolerances",
    ),
}


def _cases(
    group: str,
    size: str | float,
    engine: str,
    resistivities: Sequence[float] = RESISTIVITIES,
    permittivities: Sequence[float] = PERMITTIVITIES,
    permeability: float | None = None,
    **materials: float,
) -> dict[str, dict[str, Any]]:
    """Each curve's label and arguments."""
    if permeability is not None:
        materials |= {"inner_permeability": permeability, "outer_permeability": permeability}
    if group == "resistivity":
        return {f"ρ = {rho * 1e8:.12g}": materials | {"resistivity": rho} for rho in resistivities}
    if group == "permittivity":
        return {f"ε = {eps:.12g}": materials | {"permittivity": eps} for eps in permittivities}
    if group == "diameters":
        a, b = diameters(size, engine)
        return {
            label: materials | {"centre_diameter": a + more_a * INCH, "bore_diameter": b + more_b * INCH}
            for label, (more_a, more_b) in EXTREMES.items()
        }
    return {"your materials" if materials else "copper in air": materials}


def _frequencies(cutoff: float) -> Array:
    """From a power of ten, three or four decades down, which gives the monograph's 10 MHz and 1 MHz."""
    decade = math.floor(math.log10(cutoff))
    last_digit = 10.0 ** min(4, decade - 5)
    top = last_digit * (cutoff // last_digit)  # rounded down, so that the engines share it
    steps = np.arange(POINTS_PER_DECADE * (decade - 3), POINTS_PER_DECADE * math.log10(top))
    return np.append(10 ** (steps / POINTS_PER_DECADE), top)


def _spell_size(size: str | float) -> str:
    if isinstance(size, str):
        return size
    text = show(size, "m", 12)
    return text.replace(" ", ".0 ") if text.replace(" ", "") in SIZES else text  # "14 mm" would be the nickname


def graph(
    figure: int,
    group: str,
    shown: Graphed,
    engine: str,
    *,
    size: str | float,
    method: str = "stratton",
    exact: bool = False,
    **changes: Any,
) -> Plot:
    if exact and method == "russell":
        raise InputError("Russell's curves are the exact ones: give method=russell or exact=yes, but not both")
    cases = _cases(group, size, engine, **changes)
    line = partial(nbs.air_line, size, engine=engine)
    f = _frequencies(min(line(frequency=0, method="russell", **case).cutoff for case in cases.values()))

    def heights(case: dict[str, Any], method: str) -> Array:
        return getattr(line(frequency=f, method=method, **case), shown.attribute) * shown.factor

    curves = []
    for at, (label, case) in enumerate(cases.items()):
        # The true curves lie almost on these, so they are black dots over light, unbroken lines.
        colour, dash = (0.4 + 0.6 * at / len(cases), 0) if exact else (at, at)
        curves.append(Curve(label, heights(case, method), colour, dash))
    if exact:
        curves += [Curve(f"{label}, true", heights(case, "russell"), 3, 2) for label, case in cases.items()]
    if figure == WITH_IDEAL_LINE:
        ideal = shown.factor * (changes.get("permittivity", AIR) ** -0.5 - 1)
        filling = "" if "permittivity" in changes else " in air"
        curves.append(Curve(f"ideal line{filling}", np.full(f.size, ideal), 3, 1))

    name = _spell_size(size).replace(" ", "").replace("mm", " mm")
    title = f"{shown.name} of the {name} air line (NBS Monograph 96, figure {figure})"
    legend = "" if group == "standard" and changes else GROUPS[group][1]
    axis = Axis(shown.label, shown.unit, log=True)  # The renderer falls back to linear where that reads better.
    return Plot(title, FREQUENCY, axis, f, curves, legend, fine_grid=True, deviation=shown is IMPEDANCE)


def _settings(size: str, group: str, shown: Graphed) -> list[Setting]:
    sizes = f"{', '.join(SIZES)}, or any other bore, such as 3.5mm, 2.92mm, 2.4mm or 1.85mm"
    from_one = partial(within, low=1.0)
    found = [Setting("size", sizes, size, read_size, _spell_size)]
    if group == "resistivity":
        metals = numbers("resistivities", "Ω·m", "resistivities or metals, one for each curve", RESISTIVITIES)
        found.append(replace(metals, alias="resistivity"))
    else:
        found.append(number("resistivity", "Ω·m", "resistivity of both conductors, or a metal", COPPER))
    if group == "permittivity":
        fillings = numbers("permittivities", "", "permittivities, one for each curve", PERMITTIVITIES, from_one)
        found.append(replace(fillings, alias="permittivity"))
    elif shown in (IMPEDANCE, ATTENUATION, PHASE, WAVELENGTH):
        found.append(number("permittivity", "", "relative permittivity", AIR, from_one))
    found.append(number("permeability", "", "relative permeability of both conductors", 1.0))
    found.append(choice("method", "whose equations to draw", "stratton", METHODS))
    return [*found, switch("exact", "lay Russell's exact curves over Stratton's")]


def _entry(figure: int, size: str, group: str, shown: Graphed) -> Entry:
    caption = f"{shown.name} of the {size[:-2]} mm line up to its cut-off, {GROUPS[group][2]}."
    if figure == WITH_IDEAL_LINE:
        caption += " The level line is for perfect conductors in the same air."
    build = partial(graph, figure, group, shown, size=size)
    return Entry(f"nbs-{figure:02}", caption, build, settings=_settings(size, group, shown))


_ORDER = [(size, group, shown) for size in SIZES for group, (graphs, _, _) in GROUPS.items() for shown in graphs]
ENTRIES = [_entry(figure, *about) for figure, about in enumerate(_ORDER, start=1)]
