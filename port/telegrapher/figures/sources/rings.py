"""What Harriman's text describes. His charts' inputs are only partly known, so the captions say what we assume."""

import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ... import datasheet, exact, rings
from ...base.errors import ValidityWarning
from ...base.inputs import Array
from ...base.units import FOOT
from ...datasheet.models import PER_100_FEET
from ...plots.model import FREQUENCY, LOSS, Axis, Curve, Plot
from ...rings.model import RingLine
from ..entry import Entry
from ..harriman import belden_8241, belden_9201, belden_9258, window_551

SWEEP = np.logspace(3, 8, 76)
PER_FOOT = {"resistance": ("mΩ/ft", 1e3 * FOOT), "inductance": ("nH/ft", 1e9 * FOOT)}
ASSUMED_9201 = "Assumed: standard copper and a shield of 2 Ω/1000 ft."
ASSUMED_8241 = "The steel is the paper's guess, clad to 47 Ω/1000 ft."
FROM_K2 = "the loss tangent from the published k2"


def _coarse(cable: dict[str, Any], f: Array | float, count: int, slicing: str, engine: str) -> RingLine:
    """With too few rings on purpose, as in the paper."""
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        return rings.coax(**cable, frequency=f, count=count, slicing=slicing, engine=engine)


def _by_ring(values: Array) -> list[Curve]:
    return [Curve(f"{at + 1}", column, 1 - at / (values.shape[1] - 1)) for at, column in enumerate(values.T)]


def currents(title: str, cable: Callable[[], dict[str, Any]], count: int, slicing: str, side: str, engine: str) -> Plot:
    shares = getattr(_coarse(cable(), SWEEP, count, slicing, engine), side).currents
    axis = Axis("Share of the current, by ring", from_zero=True)
    return Plot(
        f"{title} (Harriman)", FREQUENCY, axis, SWEEP, _by_ring(np.abs(shares)), "Ring, from inside", deviation=True
    )


def delay(engine: str) -> Plot:
    line = _coarse(belden_9201(), 200e3, 10, "thickness", engine)
    time = np.linspace(0, 10, 201)
    waves = (np.exp(2j * np.pi * line.frequency * time[:, None] * 1e-6) * line.inner.currents).real
    title = "Inner rings lag outer ones: 1 A peak at 200 kHz in Belden 9201 (Harriman)"
    axes = Axis("Time", "µs"), Axis("Current, by ring", "A")
    return Plot(title, *axes, time, _by_ring(waves), "Ring, from inside", deviation=True)


def constant(attribute: str, engine: str) -> Plot:
    unit, factor = PER_FOOT[attribute]
    lines: dict[str, Any] = {f"{n} rings": _coarse(belden_9201(), SWEEP, n, "thickness", engine) for n in (10, 100)}
    lines["Exact"] = exact.coax(**belden_9201(), frequency=SWEEP, engine=engine)
    curves = [
        Curve(label, getattr(line, attribute) * factor, colour, dash)
        for (label, line), colour, dash in zip(lines.items(), (1, 6, 3), (1, 0, 2), strict=True)
    ]
    title = f"{attribute.title()} of Belden 9201 with rings of equal thickness (Harriman)"
    return Plot(title, FREQUENCY, Axis(attribute.title(), unit, log=True), SWEEP, curves, fine_grid=True)


def impedance(engine: str) -> Plot:
    f = np.geomspace(1e3, 500e6, 81)
    z0 = rings.coax(**belden_9201(), frequency=f, count=500, engine=engine).z0
    published = datasheet.cable("9201").k_model(f).z0
    curves = [
        Curve(f"{part}, {model}", y, colour, dash)
        for dash, (model, z) in enumerate((("rings", z0), ("k0/k1/k2", published)))
        for colour, (part, y) in enumerate((("R0", z.real), ("X0", z.imag)))
    ]
    return Plot("Z0 of Belden 9201 (Harriman)", FREQUENCY, Axis("Z0", "Ω"), f, curves, "Z0 = R0 + jX0", fine_grid=True)


def loss(name: str, cable: Callable[[], dict[str, Any]], engine: str) -> Plot:
    form = "parallel" if "spacing" in cable() else "coax"
    lines = {
        "500 rings": getattr(rings, form)(**cable(), frequency=SWEEP, count=500, engine=engine),
        "Exact": getattr(exact, form)(**cable(), frequency=SWEEP, engine=engine),
        "k0/k1/k2": datasheet.cable(name).k_model(SWEEP),
    }
    curves = [
        Curve(label, line.attenuation_db / PER_100_FEET, colour, dash)
        for (label, line), colour, dash in zip(lines.items(), (6, 3, 1), (0, 2, 1), strict=True)
    ]
    return Plot(f"Loss of {name} (Harriman)", FREQUENCY, LOSS, SWEEP, curves, fine_grid=True)


def _currents(name: str, title: str, assumed: str, *arguments: Any) -> Entry:
    return Entry(f"rings-{name}", f"{title}. {assumed}", partial(currents, title, *arguments))


def _loss(name: str, cable: Callable[[], dict[str, Any]], assumed: str) -> Entry:
    caption = f"Loss of {name} by rings, by the exact solution and by its published k's. Assumed: {assumed}."
    return Entry(f"rings-{name.split()[1]}-loss", caption, partial(loss, name, cable))


ENTRIES = [
    _currents(
        "currents",
        "Ten equally thick rings in the centre of Belden 9201",
        ASSUMED_9201,
        belden_9201,
        10,
        "thickness",
        "inner",
    ),
    *(
        Entry(
            f"rings-{name}",
            f"{name.title()} of Belden 9201: too few rings level off. {ASSUMED_9201}",
            partial(constant, name),
        )
        for name in PER_FOOT
    ),
    Entry("rings-delay", f"The currents of ten rings over two cycles, at our choice of 200 kHz. {ASSUMED_9201}", delay),
    Entry(
        "rings-9201-impedance", f"Z0 of Belden 9201 by 500 rings and by its published k's. {ASSUMED_9201}", impedance
    ),
    *(
        _currents(
            f"8241-{slicing}",
            f"Twenty rings of equal {slicing} in the clad centre of Belden 8241",
            ASSUMED_8241,
            belden_8241,
            20,
            slicing,
            "inner",
        )
        for slicing in ("thickness", "area")
    ),
    _loss("Belden 8241", belden_8241, f"the paper's steel, and {FROM_K2}"),
    _loss(
        "Belden 9258",
        belden_9258,
        f"a solid centre of 0.058 in, the bore for 50 Ω, a solid shield of 2 Ω/1000 ft, and {FROM_K2}",
    ),
    _loss(
        "Wireman 551",
        window_551,
        f"the paper's steel, cladding of 21 % of the radius, a spacing of 0.775 in, and {FROM_K2}",
    ),
    _currents(
        "shield-currents",
        "Ten rings in the shield of Belden 8241",
        "The shield is a solid tube of 2 Ω/1000 ft.",
        belden_8241,
        10,
        "area",
        "outer",
    ),
]
