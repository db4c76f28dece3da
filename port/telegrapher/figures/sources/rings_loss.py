"""Harriman's charts of loss: three real cables, from their construction and from their published k0, k1 and k2."""

from collections.abc import Callable

import numpy as np

from ... import datasheet, exact, rings
from ...base.inputs import Array
from ...datasheet.models import PER_100_FEET
from ...line import Line
from ...plots.model import FREQUENCY, LOSS, OLD, TRUE, Curve, Note, Plot
from ...rings.layers import clad_wire
from ..entry import Entry
from ..harriman import (
    BELDEN_8241,
    BELDEN_9258,
    COAXES,
    FINE,
    FINE_COUNT,
    SWEEP,
    WIREMAN_551,
    Coax,
    TwinLead,
    called,
    published,
    settings_of,
)

MEASURED_551 = 50e6, 0.33  # Hz and dB/100 ft, by W. Stewart, N7WS, as quoted by Owen Duffy


def _curve(label: str, line: Line, colour: int, dash: int) -> Curve:
    return Curve(label, line.attenuation_db / PER_100_FEET, colour, dash)


def _modelled(cable: Coax | TwinLead, f: Array, count: int, engine: str, exact_label: str = "Exact") -> list[Curve]:
    by_rings, exactly = (rings.coax, exact.coax) if isinstance(cable, Coax) else (rings.parallel, exact.parallel)
    return [
        _curve(f"{count} rings", by_rings(**cable.arguments(), frequency=f, count=count, engine=engine), OLD, 0),
        _curve(exact_label, exactly(**cable.arguments(), frequency=f, engine=engine), TRUE, 1),
    ]


def _plot(name: str, changes: dict[str, float], f: Array, curves: list[Curve], *notes: Note) -> Plot:
    title = f"Loss of {called(name, changes)} (Harriman)"
    conditions = COAXES.get(name, WIREMAN_551)._replace(**changes).conditions()
    return Plot(title, FREQUENCY, LOSS, f, curves, notes=notes, fine_grid=True, conditions=conditions)


def _by_ks(name: str, f: Array, changes: dict[str, float]) -> Curve:
    return _curve("k0/k1/k2 of the\nreal cable" if changes else "k0/k1/k2", published(name, f), 3, 2)


def clad_coax(engine: str, count: int = FINE, **changes: float) -> Plot:
    curves = _modelled(BELDEN_8241._replace(**changes), SWEEP, count, engine)
    return _plot("Belden 8241", changes, SWEEP, [*curves, _by_ks("8241", SWEEP, changes)])


def stranded_coax(engine: str, count: int = FINE, **changes: float) -> Plot:
    cable, f = BELDEN_9258._replace(**changes), SWEEP[::3]  # Each point with strands is a solution of its own.
    curves = _modelled(cable, f, count, engine, "Exact, solid")
    strand = clad_wire(cable.diameter / 5, cable.cladding_percent, resistivity=cable.resistivity)  # five across
    stranded = exact.wires(
        outward=exact.strands(strand, 19),
        shield=cable.arguments()["outer"],
        frequency=f,
        permittivity=cable.permittivity,
        loss_tangent=cable.loss_tangent,
        tolerance=1e-3,
        engine=engine,
    )
    curves += [_curve("Exact, 19 strands", stranded, TRUE, 3), _by_ks("9258", f, changes)]
    return _plot("Belden 9258", changes, f, curves)


def window_line(engine: str, count: int = FINE, **changes: float) -> Plot:
    cable, f = WIREMAN_551._replace(**changes), np.geomspace(1e3, 500e6, 86)
    curves = [*_modelled(cable, f, count, engine), _by_ks("551", f, changes)]
    if changes:
        return _plot("Wireman 551", changes, f, curves)
    # k0 stands for the dc resistance, and is in proportion to it.
    wires = exact.parallel(**cable.arguments(), frequency=0, engine=engine)
    excess = published("551", 0.0).resistance / wires.resistance
    corrected = published("551", f, k0=(datasheet.cable("551").k0 or 0.0) / excess)
    curves.append(_curve("The same, with k0\nfrom the wires'\ndc resistance", corrected, 2, 3))
    return _plot("Wireman 551", changes, f, curves, Note(*MEASURED_551, "Measured", (3, -15)))


def _entry(number: str, cable: Coax | TwinLead, build: Callable[..., Plot], caption: str) -> Entry:
    settings = [*settings_of(cable), FINE_COUNT]
    return Entry(f"rings-{number}-loss", caption, build, settings=settings)


ENTRIES = [
    _entry(
        "8241",
        BELDEN_8241,
        clad_coax,
        "Loss of Belden 8241 by rings, by the exact solution and by its published k0, k1 and k2. We assume the "
        "paper's steel, and take the loss tangent from k2. The k0/k1/k2 curve is higher at low frequency because the "
        "published k0 stands for 2.1 times the cable's dc resistance.",
    ),
    _entry(
        "9258",
        BELDEN_9258,
        stranded_coax,
        "Loss of Belden 9258, from Belden's sizes, with a tube of the braid's dc resistance and the loss tangent from "
        "k2. The k0/k1/k2 curve follows Belden's table. At 100 MHz a solid centre, as in the paper, falls 25 % short "
        "of that curve, and the real 19 strands fall 21 % short. The rest is likely lost in the weave of the braid "
        "and the twist of the strands, but we do not model those. The braid would need about twice the resistance of "
        "a smooth tube.",
    ),
    _entry(
        "551",
        WIREMAN_551,
        window_line,
        "Loss of Wireman 551, as 1.024 mm wires of the paper's steel under 67 µm of copper, 0.8 in apart, with a "
        "velocity factor of 0.902 and no dielectric loss. The paper gives no velocity factor, so we take the one that "
        "is published with the line's k0, k1 and k2. The published k0 stands for 5.9 times the dc resistance of these "
        "wires. With their own resistance the k0/k1/k2 curve comes down near ours, except above 100 MHz, where its "
        "dielectric loss lifts it. At 50 MHz ours is 17 % above the measurement by W. Stewart, N7WS, and the published "
        "curve is 30 % above it. It is likely, though we cannot show it, that k0 was a free parameter in a fit to data "
        "from 50 MHz up, and that the measurement is a little low.",
    ),
]
