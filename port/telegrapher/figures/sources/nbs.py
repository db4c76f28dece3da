"""The 76 graphs of NBS Monograph 96: 19 for each of its four lines."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ... import nbs
from ...base.errors import InputError, ValidityWarning, muted
from ...base.inputs import Array, within
from ...base.units import INCH, show
from ...nbs.air import COPPER, METHODS
from ...nbs.graphed import (
    ATTENUATION,
    IMPEDANCE,
    INDUCTANCE,
    PHASE,
    SEVEN,
    WAVELENGTH,
    Graphed,
    constants,
    first_frequency,
)
from ...nbs.sizes import AIR, SIZES, diameters, read_size
from ...plots.model import FREQUENCY, OLD, TRUE, Axis, Case, Curve, Key, Plot, Printed
from ..entry import Entry
from ..settings import Setting, choice, number, numbers, span, switch

POINTS_PER_DECADE = 40
FEWEST_POINTS = 81  # A narrow range of frequencies that the user gives still gets this many points.
GRAPHS_OF_A_SIZE = 19
RUSSELL_BELOW = 1e6  # Hz. The monograph's summary says that lower frequencies need Russell's equations.
# The monograph's number for each size, from 1 to 4
NUMBERS: dict[str | float, int] = {size: number for number, size in enumerate(SIZES, start=1)}
WITH_IDEAL_LINE = 64  # the only graph on which our copy of the monograph still has the label of an ideal line

# For each quantity, its name in the monograph's captions, and its axis's title. Our copy has lost attenuation's.
_FROM_FREE_SPACE = "\n(PERCENT DEVIATION FROM FREE SPACE VALUE)"
PRINTED_QUANTITIES = {
    "resistance": ("Resistance per inch", "RESISTANCE IN MILLIOHMS/INCH"),
    "inductance": ("Inductance per inch", "INDUCTANCE IN PICOHENRYS/INCH"),
    "impedance_deviation": (
        "Characteristic impedance magnitude",
        "CHARACTERISTIC IMPEDANCE MAGNITUDE\n(DEVIATION FROM 50.0 OHMS) IN MILLIOHMS",
    ),
    "impedance_angle": (
        "Characteristic impedance phase angle",
        "CHARACTERISTIC IMPEDANCE\nPHASE ANGLE IN MILLIRADIANS",
    ),
    "attenuation_constant": ("Attenuation per inch", ""),
    "phase_deviation": ("Phase-shift per inch", f"PHASE-SHIFT CONSTANT{_FROM_FREE_SPACE}"),
    "wavelength_deviation": ("Wavelength", f"WAVELENGTH{_FROM_FREE_SPACE}"),
}
PRINTED_GROUPS = {
    "standard": "standard conditions",
    "resistivity": "variations with resistivity, ρ",
    "permittivity": "variations with relative dielectric constant, ε/ε0",
    "diameters": "variations with diameters a and b",
}
NEARING_ZERO = (53, 72)  # the graphs on which one curve of |Z0| − 50 Ω falls almost to zero at the cut-off

# The monograph gives the ranges. The steps within them are our choice.
RESISTIVITIES = (1e-8, COPPER, 2e-8, 3e-8, 4e-8, 6e-8, 8e-8, 1e-7)
PERMITTIVITIES = (1.0004, 1.0005, 1.0006, 1.0007, 1.0008)
# The monograph draws only the two extremes. The changes to a and b are in inches.
EXTREMES = {"a + 0.1, b − 0.2": (1e-4, -2e-4), "a − 0.1, b + 0.2": (-1e-4, 2e-4)}

# Each size's graphs come in four groups. For each group: its quantities, its legends' title, and its captions' ending.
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
    """For each curve of a graph, its label and its arguments for ``air_line``."""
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


def _frequencies(cutoff: float, asked: tuple[float, float] | None) -> Array:
    """The plotted frequencies: over the range that the user asked for, or else the monograph's, up to the cut-off."""
    if asked:
        decades = math.log10(asked[1]) - math.log10(asked[0])
        return np.geomspace(*asked, max(FEWEST_POINTS, 1 + round(POINTS_PER_DECADE * decades)))
    first = first_frequency(cutoff)
    last_digit = min(1e4, first / 100)
    last = last_digit * (cutoff // last_digit)  # rounded down, so that every engine plots the same frequency
    steps = np.arange(POINTS_PER_DECADE * round(math.log10(first)), POINTS_PER_DECADE * math.log10(last))
    return np.append(10 ** (steps / POINTS_PER_DECADE), last)


def _spell_size(size: str | float) -> str:
    """Format a size, which is one of the monograph's names or a bore in metres, as ``--set`` takes it."""
    if isinstance(size, str):
        return size
    text = show(size, "m", 12)
    # A bore of exactly 14 mm is spelt "14.0 mm", since "14 mm" names the monograph's line of 14.2875 mm.
    return text.replace(" ", ".0 ") if text.replace(" ", "") in SIZES else text


def graph(
    figure: int,
    group: str,
    shown: Graphed,
    engine: str,
    *,
    size: str | float,
    method: str = "stratton",
    exact: bool = False,
    frequencies: tuple[float, float] | None = None,
    **changes: Any,
) -> Plot:
    """Build the monograph's figure of this number, which plots the quantity ``shown`` for the cases of ``group``.

    ``changes`` are the user's materials, as ``_cases`` takes them.
    """
    if exact and method == "russell":
        raise InputError("Russell's curves are the exact ones: give method=russell or exact=yes, but not both")
    cases = _cases(group, size, engine, **changes)
    names = next(iter(cases.values()))
    columns: dict[str, Any] = {name: [[case[name]] for case in cases.values()] for name in names}
    lines = partial(nbs.air_line, size, engine=engine, **columns)  # Its results have a row for each curve.
    with muted(ValidityWarning):  # Only the line's constants are wanted, so any frequency will do.
        described = lines(frequency=1.0)
    cutoff = float(np.min(described.cutoff))
    f = _frequencies(cutoff, frequencies)
    cautions = _cautions(f, cutoff, is_stratton_alone=method == "stratton" and not exact)

    def values_by_curve(method: str) -> Iterator[tuple[str, Array]]:
        rows = np.atleast_2d(shown.of(lines(frequency=f, method=method)))
        return zip(cases, rows, strict=True)

    def case(label: str, method: str) -> Case:
        """The inputs of one curve, from which the overlay writes a file for ``compare``."""
        inputs: dict[str, Any] = (
            dict(zip(("centre_diameter", "bore_diameter"), diameters(size, engine), strict=True)) | cases[label]
        )
        return Case("airline", "frequency", shown.attribute, inputs, "" if method == "stratton" else method)

    curves = []
    for at, (label, y) in enumerate(values_by_curve(method)):
        # Russell's broken curves may lie almost on Stratton's, which are then unbroken and in shades of blue.
        colour, dash = (0.6 * at / len(cases) if len(cases) > 1 else OLD, 0) if exact else (at, at)
        curves.append(Curve(label, y, colour, dash, case=case(label, method)))
    if exact:
        for at, (label, y) in enumerate(values_by_curve("russell")):
            has_ratio = y.min() > 0 or y.max() < 0  # A ratio to a curve that crosses zero would be infinite there.
            # Dash 1 makes each pair of a family share one row of the legend.
            true = Curve(f"{label}, true", y, TRUE, 1 if len(cases) > 1 else 2, case=case(label, "russell"))
            curves.append(replace(true, true_of=at) if has_ratio else true)
            if not has_ratio:
                cautions.append(f"“{label}” crosses zero, so its ratio is not drawn")
    if figure == WITH_IDEAL_LINE:
        ideal = shown.factor * (changes.get("permittivity", AIR) ** -0.5 - 1)
        filling = "" if "permittivity" in changes else " in air"
        curves.append(Curve(f"ideal line{filling}", np.full(f.size, ideal), 3, 1))

    name = _spell_size(size).replace(" ", "").replace("mm", " mm")
    numbered = f", size #{NUMBERS[size]}" if size in NUMBERS else ""
    title = f"{shown.name} of the {name} air line{numbered} (NBS Monograph 96, figure {figure})"
    legend = "" if group == "standard" and changes else GROUPS[group][1]
    axis = Axis(shown.label, shown.unit, log=True)  # It is drawn linear where the values span little, or change sign.
    plot = Plot(title, FREQUENCY, axis, f, curves, legend, fine_grid=True, deviation=shown is IMPEDANCE)
    stated = constants(described, with_outside=exact or method == "russell")
    if group in ("resistivity", "permittivity") and len(cases) > 1:
        del stated[group]  # The legend gives its values.
    printed = _as_printed(figure, group, shown)
    return replace(plot, conditions="; ".join([*stated.values(), *cautions]), printed=printed, old_method="Stratton")


def _cautions(f: Array, cutoff: float, is_stratton_alone: bool) -> list[str]:
    """Notes for a graph whose frequencies leave the range of its equations, since a picture outlives any warning."""
    notes = []
    if is_stratton_alone and f[0] < RUSSELL_BELOW:
        notes.append(f"by Stratton's equations, though below {show(RUSSELL_BELOW, 'Hz')} Russell's are needed")
    if f[-1] > cutoff:
        notes.append(f"modes other than TEM travel above {show(cutoff, 'Hz')}")
    return notes


def _as_printed(figure: int, group: str, shown: Graphed) -> Printed:
    """The monograph's own wording for a graph, for the style ``printed``."""
    quantity, y_title = PRINTED_QUANTITIES[shown.attribute]
    title = f"{quantity}, line size #{1 + (figure - 1) // GRAPHS_OF_A_SIZE}: {PRINTED_GROUPS[group]}"
    keys = [Key(""), Key("IDEAL TRANSMISSION\nLINE IN AIR")] if figure == WITH_IDEAL_LINE else []
    return Printed(title, "FREQUENCY IN HERTZ", y_title, keys=keys)


def _settings(size: str, group: str, shown: Graphed) -> list[Setting]:
    """The inputs of a graph that ``--set`` may change."""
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
    found.append(replace(span("frequencies", "Hz", "the first and last frequency", "1kHz..1GHz"), alias="frequency"))
    found.append(choice("method", "whose equations to draw", "stratton", METHODS))
    return [*found, switch("exact", "lay Russell's exact curves over Stratton's")]


def _entry(figure: int, size: str, group: str, shown: Graphed) -> Entry:
    caption = f"{shown.name} of line size #{NUMBERS[size]}, the {size[:-2]} mm line, up to its cut-off, "
    caption += f"{GROUPS[group][2]}."
    if figure in NEARING_ZERO:
        caption += " The lowest curve nears zero at the cut-off, where the rounding of the printed diameter a matters:"
        caption += " it is worth 0.1 mΩ."
    if figure == WITH_IDEAL_LINE:
        caption += " The level line is for perfect conductors in the same air."
    build = partial(graph, figure, group, shown, size=size)
    return Entry(f"nbs-{figure:02}", caption, build, settings=_settings(size, group, shown))


_ORDER = [(size, group, shown) for size in SIZES for group, (graphs, _, _) in GROUPS.items() for shown in graphs]
ENTRIES = [_entry(figure, *about) for figure, about in enumerate(_ORDER, start=1)]
