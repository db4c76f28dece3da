"""The figures exact-*, which set the NASA report's formulas and Stratton's against the exact solution."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from ... import nbs
from ...base.constants import MU0
from ...base.errors import InputError
from ...base.units import show
from ...nasa.cables import cable_of
from ...nasa.results import Cable
from ...nasa.routines import CURRENT, GAP, LENGTH
from ...nbs.air import COPPER
from ...nbs.sizes import SIZES
from ...plots.model import FREQUENCY, OLD, TRUE, Axis, Curve, Plot
from ..entry import Entry
from ..ranges import stratton_error
from ..settings import number
from .nasa.cases import AC, CABLES, GAPS, RADII, TABLE_II, WALLS, hertz, mm, radii_mm, sweep, takes
from .nasa.sweeps import MOST_CURVES
from .nasa.walls import CONDUCTANCE_FORMULAS, RESISTANCE_RATIO
from .precision import PRECISION
from .strands import STRAND_CURRENTS

RADIUS = Axis("Inside radius", "mm")
ERROR = Axis("The report's error", "%", from_zero=True)
CAPACITANCE_CAUSES = {
    "coax": "The formula is the right one, and only its rounded constant is off.",
    "stranded": "The report has smooth tubes, but the round faces of straight strands are further apart on average.",
    "parallel": "The report takes the tubes as bare, and so leaves out their Teflon sleeves.",
}
LAY = " The report's strands are wound in a helix, which can add more than the whole of this inductance."
DEEPEST = 8  # skin depths: further into a thick wall there is no current to see


def _named(cable: str, gap: float) -> str:
    return f"{CABLES[cable]} {mm(gap)} apart" if cable == "parallel" else CABLES[cable]


def _reference(cable: str) -> str:
    return "the solution for straight strands" if cable == "stranded" else "the exact solution"


def _against_radius(what: str, cable: str, axis: Axis, report: Cable, curves: list[Curve], legend: str) -> Plot:
    """``what`` is the quantity and its cable, as in "resistance of solid coax"."""
    plot = Plot(f"NASA's {what} against {_reference(cable)}", RADIUS, axis, radii_mm(report), curves, legend)
    subject = what[0].upper() + what[1:] + (", against straight strands" if cable == "stranded" else "")
    plot = replace(plot, conditions=f"{mm(np.ravel(report.insulation)[0])} of insulation", subject=subject)
    return replace(plot, deviation=True, least_size=100) if axis is ERROR else plot


def error(
    cable: str,
    attribute: str,
    engine: str,
    radii: Sequence[float] = RADII,
    walls: Sequence[float] = WALLS,
    frequencies: Sequence[float] = AC,
    gap: float = GAP,
    **settings: Any,
) -> Plot:
    """The report's error in resistance or inductance, in percent, against the radius."""
    _refuse_many(len(walls) * len(frequencies))
    report = sweep(cable, engine, radii, walls, frequencies, [gap], **settings)
    errors = 100 * (getattr(report, attribute) / getattr(report._exact(), attribute) - 1)
    curves = [
        Curve(f"{mm(wall)}, {hertz(frequency)}", errors[w, 0, k], k + 1, w // 2, 1 + (k + 1) % 4, w % 2 == 1)
        for (w, wall), (k, frequency) in product(enumerate(walls), enumerate(frequencies))
    ]
    what = f"{attribute} of {_named(cable, gap)}"
    return _against_radius(what, cable, ERROR, report, curves, "Wall, frequency")


def loss(
    cable: str,
    engine: str,
    radii: Sequence[float] = RADII,
    walls: Sequence[float] = WALLS,
    frequency: float = TABLE_II["frequency"],
    gap: float = GAP,
    **settings: Any,
) -> Plot:
    report = sweep(cable, engine, radii, walls, [frequency], [gap], **settings)
    losses = {"report": report.power_loss, "exact": report._exact().power_loss}
    curves = [
        Curve(f"{mm(wall)}, {name}", watts[w, 0, 0], TRUE if s else OLD, s, 1 + w // 2, w % 2 == 1)
        for w, wall in enumerate(walls)
        for s, (name, watts) in enumerate(losses.items())
    ]
    what = f"I²R loss in {_named(cable, gap)}"
    case = show(settings.get("length", LENGTH), "m"), show(settings.get("current", CURRENT), "A"), hertz(frequency)
    return _against_radius(what, cable, Axis("Power loss", "W", from_zero=True), report, curves, ", ".join(case))


def capacitance(
    cable: str,
    engine: str,
    radii: Sequence[float] = RADII,
    walls: Sequence[float] = WALLS,
    gaps: Sequence[float] = GAPS,
    **settings: Any,
) -> Plot:
    variants = [f", {mm(gap)}" for gap in gaps] if cable == "parallel" else [""]
    _refuse_many(len(walls) * len(variants))
    report = sweep(cable, engine, radii, walls, [0.0], gaps[: len(variants)], **settings)
    errors = 100 * (report.capacitance / report._exact().capacitance - 1)
    curves = [
        Curve(mm(wall) + variant, errors[w, g, 0], g if len(variants) > 1 else w, w // 2, 1 + g % 4, w % 2 == 1)
        for (w, wall), (g, variant) in product(enumerate(walls), enumerate(variants))
    ]
    what = f"capacitance of {CABLES[cable]}"
    legend = "Wall, gap" if cable == "parallel" else "Wall"
    return _against_radius(what, cable, ERROR, report, curves, legend)


def _refuse_many(curves: int) -> None:
    if curves > MOST_CURVES:
        raise InputError(f"these settings make {curves} curves: the limit is {MOST_CURVES}")


def _with_truth(name: str, original: Entry, title: str) -> Entry:
    """The entry for one of the report's figures with the true curve added, as ``--set exact=yes`` draws it."""

    def build(engine: str, **settings: Any) -> Plot:
        return replace(original.build(engine, exact=True, **settings), title=title)

    caption = f"The report's figure {name} with the true curve, for a coax of 15 mm radius."
    settings = [setting for setting in original.settings if setting.name != "exact"]
    return Entry(f"exact-{name}", caption, build, settings=settings)


def current_density(engine: str, **settings: Any) -> Plot:
    """The current density across the inner conductor's wall: the report's exponential, and the Kelvin solution."""
    cable = cable_of("coax", engine, **(TABLE_II | settings))
    depth = np.linspace(0, min(cable.thickness, DEEPEST * cable.skin_depth), 101)
    m = math.sqrt(2 * math.pi * cable.frequency * MU0 / cable.materials.resistivity)
    be, ke, _, _ = nbs.kelvin(m * (cable.radius + cable.thickness - depth), scaled=True, engine=engine)
    _, _, bep, kep = nbs.kelvin(m * cable.radius, scaled=True, engine=engine)
    inward, reflected = (np.exp(-m * path / math.sqrt(2)) for path in (depth, 2 * cable.thickness - depth))
    density = be * kep * inward - ke * bep * reflected  # Its slope is zero at the bore, where there is no field.
    density = density / density[0]
    curves = [
        Curve("Assumed", np.exp(-depth / cable.skin_depth), OLD),
        Curve("True, size", np.abs(density), TRUE, 1),
        Curve("True, in phase", density.real, TRUE, 3),
        Curve("True, lagging", -density.imag, TRUE, 2),
    ]
    axes = Axis("Depth into the inner conductor", "mm"), Axis("Current density over that at the surface", limits=(0, 1))
    case = f"{mm(cable.thickness)} wall at {hertz(cable.frequency)}"
    title = f"The current across a {case}: NASA's assumption and the truth"
    return Plot(title, *axes, depth * 1e3, curves, deviation=True, least_size=1, subject=f"A {case}")


def stratton(attribute: str, engine: str, **settings: Any) -> Plot:
    f = np.logspace(3, 9 if attribute == "resistance" else 5, 91)
    curves = [
        Curve(f"{size[:-2]} mm", 100 * stratton_error(size, attribute, f, engine, **settings), at, at)
        for at, size in enumerate(SIZES)
    ]
    axis = Axis("Stratton's error", "%", log=attribute == "resistance")
    case = "with an outside diameter of 1.25 bores"
    title, subject = f"Stratton's {attribute} against Russell's, {case}", f"{attribute.title()}, {case}"
    return Plot(title, FREQUENCY, axis, f, curves, "Air line", fine_grid=True, deviation=True, subject=subject)


def _entries_for(cable: str) -> list[Entry]:
    """The four figures for one kind of cable: its errors in R, L and C, and its loss."""
    against = f"of {_named(cable, GAP)}, against {_reference(cable)}"
    shape = "radii walls insulation " + ("gap shield" if cable == "parallel" else "outer_thickness")
    errors = [
        Entry(
            f"exact-{cable}-{name}",
            f"The report's error in the {name} {against}.{LAY if (cable, name) == ('stranded', 'inductance') else ''}",
            partial(error, cable, name),
            settings=takes(f"{shape} frequencies resistivity", cable, frequencies=AC),
        )
        for name in ("resistance", "inductance")
    ]
    watts = Entry(
        f"exact-{cable}-loss",
        f"The report's power loss {against}, at 20 kHz. Both are I²R, without the loss of the charging current.",
        partial(loss, cable),
        settings=takes(f"{shape} frequency length current resistivity", cable),
    )
    sizes = {"coax": "", "stranded": "walls insulation", "parallel": "walls insulation gaps shield permittivity"}
    farads = Entry(
        f"exact-{cable}-capacitance",
        f"The report's error in the capacitance of {CABLES[cable]}, in its figure 7. {CAPACITANCE_CAUSES[cable]}",
        partial(capacitance, cable),
        settings=takes(f"radii {sizes[cable]}", cable),
    )
    return [*errors, farads, watts]


ENTRIES = [
    *(entry for cable in CABLES for entry in _entries_for(cable)),
    _with_truth("2", CONDUCTANCE_FORMULAS, "A wall's conductance: NASA's figure 2 and the truth"),
    _with_truth("5", RESISTANCE_RATIO, "The rise of resistance: NASA's figure 5 and the truth"),
    Entry(
        "exact-current-density",
        "Current density across the wall of Table II's cable, assumed and true.",
        current_density,
        settings=takes("radius thickness frequency resistivity"),
    ),
    STRAND_CURRENTS,
    PRECISION,
    *(
        Entry(
            f"exact-stratton-{name}",
            f"Stratton's error in {name} against Russell, for the four air lines.",
            partial(stratton, name),
            settings=[number("resistivity", "Ω·m", "resistivity of both conductors", COPPER)],
        )
        for name in ("resistance", "inductance")
    ),
]
