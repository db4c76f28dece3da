"""The verdict in pictures: the report and Stratton against the exact solution."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ... import nasa, nbs
from ...line.layer import MU0
from ...nbs.air import SIZES
from ...plots.model import FREQUENCY, Axis, Curve, Plot
from ..entry import Entry
from ..ranges import FREQUENCIES_KHZ, RADII_MM, WALLS_MM, report_range, stratton_error
from .nasa import CABLES, conductance_formulas, resistance_ratio, walls_of

RADIUS = Axis("Inside radius", "mm")
JUDGES = {
    "coax": "the exact solution",
    "stranded": "an equivalent tube (an approximation)",
    "parallel": "the exact solution",
}
NAMES = CABLES | {"parallel": "parallel lines 1 mm apart"}


def error(cable: str, attribute: str, engine: str) -> Plot:
    report = report_range(cable, engine, gaps_mm=(1,))
    errors = 100 * (getattr(report, attribute) / getattr(report.exact(), attribute) - 1)[0]
    curves = [
        Curve(f"{wall} mm, {khz} kHz", errors[w, k], k + 1, 0, k + 2, wall == 0.2)
        for w, wall in enumerate(WALLS_MM)
        for k, khz in enumerate(FREQUENCIES_KHZ)
    ]
    title = f"NASA's {attribute} of {NAMES[cable]} against {JUDGES[cable]}"
    return Plot(
        title,
        RADIUS,
        Axis("The report's error", "%", from_zero=True),
        RADII_MM,
        curves,
        "Wall, frequency",
        deviation=True,
    )


def loss(cable: str, engine: str) -> Plot:
    report = report_range(cable, engine, gaps_mm=(1,))
    at = FREQUENCIES_KHZ.index(20)
    sources: dict[str, Any] = {"report": report, "tube" if cable == "stranded" else "exact": report.exact()}
    curves = [
        Curve(f"{wall} mm, {name}", source.power_loss[0, w, at], w, 1 - s)
        for w, wall in enumerate(WALLS_MM)
        for s, (name, source) in enumerate(sources.items())
    ]
    title = f"NASA's loss in {NAMES[cable]} against {JUDGES[cable]}"
    axis = Axis("Power loss", "W", from_zero=True)
    return Plot(title, RADIUS, axis, RADII_MM, curves, "50 m, 100 A, 20 kHz")


def true_conductance(engine: str) -> Plot:
    plot = conductance_formulas(engine)
    cable = walls_of(plot.x, engine)
    true = Curve("Exact", plot.x * cable.dc_resistance / cable.exact().resistance, 1)
    return replace(plot, title="A wall's conductance: NASA's figure 2 and the truth", curves=[*plot.curves, true])


def true_ratio(engine: str) -> Plot:
    plot = resistance_ratio(engine)
    cable = walls_of(plot.x, engine)
    true = Curve("Exact", cable.exact().resistance / cable.dc_resistance, 1, 1)
    return replace(plot, title="The rise of resistance: NASA's figure 5 and the truth", curves=[*plot.curves, true])


def current_density(engine: str) -> Plot:
    cable = nasa.coax(15e-3, 0.5e-3, 20e3, engine=engine)
    depth = np.linspace(0, cable.thickness, 101)
    m = math.sqrt(2 * math.pi * cable.frequency * MU0 / cable.materials.resistivity)
    be, ke, bep, kep = nbs.kelvin(m * (cable.radius + cable.thickness - depth), engine=engine)
    density = be * kep[-1] - ke * bep[-1]  # level at the bore, where there is no field
    density = density / density[0]
    curves = [
        Curve("Assumed", np.exp(-depth / cable.skin_depth), 0),
        Curve("True, size", np.abs(density), 1),
        Curve("True, in phase", density.real, 1, 1),
        Curve("True, lagging", -density.imag, 2, 2),
    ]
    axes = Axis("Depth into the inner conductor", "mm"), Axis("Current density over that at the surface", limits=(0, 1))
    title = "The current across a 0.5 mm wall at 20 kHz: NASA's assumption and the truth"
    return Plot(title, *axes, depth * 1e3, curves, deviation=True)


def stratton(attribute: str, engine: str) -> Plot:
    f = np.logspace(3, 9 if attribute == "resistance" else 5, 91)
    curves = [
        Curve(f"{size[:-2]} mm", 100 * stratton_error(size, attribute, f, engine), at, at)
        for at, size in enumerate(SIZES)
    ]
    axis = Axis("Stratton's error", "%", log=attribute == "resistance")
    title = f"Stratton's {attribute} against Russell's, with an outside diameter of 1.25 bores"
    return Plot(title, FREQUENCY, axis, f, curves, "Air line", fine_grid=True, deviation=True)


def _verdicts(cable: str) -> list[Entry]:
    against = f"of {NAMES[cable]} against {JUDGES[cable]}"
    errors = [
        Entry(f"exact-{cable}-{name}", f"The report's error in the {name} {against}.", partial(error, cable, name))
        for name in ("resistance", "inductance")
    ]
    return [
        *errors,
        Entry(f"exact-{cable}-loss", f"The report's power loss {against}, at 20 kHz.", partial(loss, cable)),
    ]


ENTRIES = [
    *(entry for cable in CABLES for entry in _verdicts(cable)),
    Entry("exact-2", "The report's figure 2 with the true curve, for a coax of 15 mm radius.", true_conductance),
    Entry("exact-5", "The report's figure 5 with the true curve, for a coax of 15 mm radius.", true_ratio),
    Entry(
        "exact-current-density",
        "Current density across the wall of Table II's cable, assumed and true.",
        current_density,
    ),
    *(
        Entry(
            f"exact-stratton-{name}",
            f"Stratton's error in {name} against Russell, for the four air lines.",
            partial(stratton, name),
        )
        for name in ("resistance", "inductance")
    ),
]
