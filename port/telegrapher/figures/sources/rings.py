"""The figures rings-*, which follow the charts that Harriman describes. The captions give the inputs that we assume."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ... import exact as true
from ... import rings
from ...base.errors import InputError, ValidityWarning, muted
from ...base.inputs import Array
from ...base.units import FOOT, INCH, show
from ...plots.model import FREQUENCY, OLD, TRUE, Axis, Curve, Plot
from ...rings.model import RingLine
from ..entry import Entry
from ..harriman import (
    BELDEN_8241,
    BELDEN_9201,
    COAXES,
    FINE,
    FINE_COUNT,
    SWEEP,
    THINNER,
    Coax,
    called,
    published,
    settings_of,
)
from ..settings import number, switch, whole_number
from . import rings_loss

PER_FOOT = {"resistance": ("mΩ/ft", 1e3 * FOOT), "inductance": ("nH/ft", 1e9 * FOOT)}
BELDENS_OWN = {"resistance": ("Belden, at dc", 10.0), "inductance": ("Belden, at high\nfrequency", 80.0)}
Z0_STYLES = {"rings": (OLD, 0, 3), "k0/k1/k2": (2, 1, 2), "true": (TRUE, 1, 2)}  # the colour, and each part's dash
MOST_DRAWN = 30  # rings, each with a curve

ASSUMED_9201 = "We assume copper of 1.67e-8 Ω·m and a shield with no loss, as the paper's dc resistance implies."
ASSUMED_8241 = "The steel is the paper's guess, with enough copper on it to give 47 Ω/1000 ft."
OF_THE_CENTRE = ("diameter", "cladding_percent", "resistivity")
OF_THE_SHIELD = ("resistivity", "shield_diameter", "shield_resistance")
OF_THE_METAL = (*OF_THE_CENTRE, "shield_diameter", "shield_resistance")
EXACT = switch("exact", "lay the exact solution over the rings'")


def _coarse(cable: Coax, f: Array | float, count: int, slicing: str, engine: str) -> RingLine:
    """Solve a coax with no warning that the rings are too few, since the paper uses few on purpose."""
    arguments = cable.arguments()
    with muted(ValidityWarning):
        return rings.coax(**arguments, frequency=f, count=count, slicing=slicing, engine=engine)


def _by_ring(values: Array) -> list[Curve]:
    return [Curve(f"{at + 1}", column, 1 - at / (values.shape[1] - 1)) for at, column in enumerate(values.T)]


def _with_real_shield(name: str, changes: dict[str, float], count: int, slicing: str, engine: str) -> RingLine:
    if changes.get("shield_resistance") == 0:
        raise InputError("shield_resistance is 0: a shield with no loss has all its current at the surface")
    return _coarse(COAXES[name]._replace(**changes), SWEEP, count, slicing, engine)


def currents(name: str, slicing: str, side: str, engine: str, *, count: int, **changes: float) -> Plot:
    line = _with_real_shield(name, changes, count, slicing, engine)
    part = "centre" if side == "inner" else "shield"
    title = f"{count} rings of equal {slicing} in the {part} of {called(name, changes)} (Harriman)"
    axis = Axis("Share of the current, by ring", from_zero=True)
    curves = _by_ring(np.abs(getattr(line, side).currents))
    conditions = COAXES[name]._replace(**changes).conditions()
    return Plot(title, FREQUENCY, axis, SWEEP, curves, "Ring, from inside", deviation=True, conditions=conditions)


def both_currents(engine: str, count: int = 10, **changes: float) -> Plot:
    """Each ring's share of the current, in the centre and in the shield. The shield's are drawn below zero."""
    line = _with_real_shield("Belden 8241", changes, count, "thickness", engine)
    curves = [
        replace(curve, label=f"{part} {curve.label}", dash=dash)
        for dash, (part, shares) in enumerate(
            {"Centre": np.abs(line.inner.currents), "Shield": -np.abs(line.outer.currents)}.items()
        )
        for curve in _by_ring(shares)
    ]
    title = f"{count} rings in the centre and {count} in the shield of {called('Belden 8241', changes)} (Harriman)"
    axis = Axis("Share of the current: centre up, shield down")
    conditions = BELDEN_8241._replace(**changes).conditions()
    return Plot(title, FREQUENCY, axis, SWEEP, curves, "Ring, from inside", deviation=True, conditions=conditions)


def circuit(engine: str, count: int = 5, **changes: float) -> Plot:
    cable = BELDEN_9201._replace(**changes)
    line = _coarse(cable, 0.0, count, "thickness", engine)
    henries = line.inner.inductance + np.append(np.zeros(count - 1), line._section.external_inductance)
    curves = [
        Curve("Resistance", 1e3 / line.inner.conductance, 0, unit="mΩ/m"),
        Curve("Inductance to the next ring out, or to the shield", 1e9 * henries, 1, unit="nH/m"),
    ]
    title = f"{count} rings of the centre of {called('Belden 9201', changes)} as a circuit (Harriman)"
    axes, numbers = (Axis("Ring, from inside"), Axis("Value")), np.arange(1.0, count + 1)
    return Plot(title, *axes, numbers, curves, circuit=True, conditions=cable.conditions())


def clad_resistance(engine: str, count: int = FINE, exact: bool = False, **changes: float) -> Plot:
    """The resistance of 8241 against frequency. The paper adjusts the cladding until its dc value is Belden's."""
    cable, f = BELDEN_8241._replace(**changes), np.logspace(1, 8, 71)
    curves = []
    for dash, (model, line) in enumerate(_models(cable, f, count, exact, engine).items()):
        curves.append(Curve(model.title(), line.resistance * 1e3 * FOOT, TRUE if dash else OLD, dash))
    if not changes:
        curves.append(Curve("Belden, at dc", np.full(f.size, 49.0), 3, 2))
    title, axis = f"Resistance of {called('Belden 8241', changes)} (Harriman)", Axis("Resistance", "mΩ/ft", log=True)
    return Plot(title, FREQUENCY, axis, f, curves, fine_grid=True, conditions=cable.conditions())


def delay(engine: str, frequency: float = 200e3, count: int = 10, **changes: float) -> Plot:
    cable = BELDEN_9201._replace(**changes)
    line = _coarse(cable, frequency, count, "thickness", engine)
    cycles = np.linspace(0, 2, 201)
    waves = (np.exp(2j * np.pi * cycles[:, None]) * line.inner.currents).real
    subject = f"1 A peak at {show(frequency, 'Hz')} in {called('Belden 9201', changes)}"
    axes = Axis("Time", "µs"), Axis("Current, by ring", "A")
    x = cycles * (1e6 / frequency)
    plot = Plot(
        f"Inner rings lag: {subject} (Harriman)", *axes, x, _by_ring(waves), "Ring, from inside", deviation=True
    )
    return replace(plot, conditions=cable.conditions(), subject=subject)


def too_few_rings(attribute: str, engine: str, count: int = 10, **changes: float) -> Plot:
    """R or L of 9201 by a few rings, by ten times as many, and by the exact solution."""
    cable, (unit, factor) = BELDEN_9201._replace(**changes), PER_FOOT[attribute]
    lines: dict[str, Any] = {f"{n} rings": _coarse(cable, SWEEP, n, "thickness", engine) for n in (count, 10 * count)}
    lines["Exact"] = true.coax(**cable.arguments(), frequency=SWEEP, engine=engine)
    curves = [
        Curve(label, getattr(line, attribute) * factor, colour, dash)
        for (label, line), colour, dash in zip(lines.items(), (2, OLD, TRUE), (2, 0, 1), strict=True)
    ]
    title = f"{attribute.title()} of {called('Belden 9201', changes)} with rings of equal thickness (Harriman)"
    axis = Axis(attribute.title(), unit, log=True)
    return Plot(title, FREQUENCY, axis, SWEEP, curves, fine_grid=True, conditions=cable.conditions())


def _models(cable: Coax, f: Array, count: int, exact: bool, engine: str) -> dict[str, Any]:
    """The cable by rings and, if that is asked for, by the exact solution."""
    lines: dict[str, Any] = {"rings": rings.coax(**cable.arguments(), frequency=f, count=count, engine=engine)}
    if exact:
        lines["true"] = true.coax(**cable.arguments(), frequency=f, engine=engine)
    return lines


def thinner(attribute: str, engine: str, diameter: float = THINNER, count: int = FINE, exact: bool = False) -> Plot:
    """R or L of 9201 with its stated centre, and with the thinner one that the paper tries to meet Belden's figures."""
    unit, factor = PER_FOOT[attribute]
    curves = []
    for at, centre in enumerate(dict.fromkeys((diameter, BELDEN_9201.diameter))):
        lines = _models(BELDEN_9201._replace(diameter=centre), SWEEP, count, exact, engine)
        for model, line in lines.items():
            colour, dash = (TRUE, 1 + at) if model == "true" else (OLD, 3 * at)
            label = f"{centre / INCH:.6g} in, {model}"
            curves.append(Curve(label, getattr(line, attribute) * factor, colour, dash))
    label, level = BELDENS_OWN[attribute]
    curves.append(Curve(label, np.full(SWEEP.size, level), 3, 2))
    title = f"{attribute.title()} of Belden 9201 with a centre of {diameter / INCH:.4g} in (Harriman)"
    axis, conditions = Axis(attribute.title(), unit, log=True), f"Solid centre; {BELDEN_9201.around_the_centre()}"
    return Plot(title, FREQUENCY, axis, SWEEP, curves, "Centre", fine_grid=True, conditions=conditions)


def impedance(close: bool, engine: str, count: int = FINE, exact: bool = False, **changes: float) -> Plot:
    f = np.geomspace(30e3 if close else 1e3, 500e6, 81)
    cable = BELDEN_9201._replace(**changes)
    lines = _models(cable, f, count, exact, engine)
    if not changes:
        lines["k0/k1/k2"] = published("9201", f)
    curves = []
    for model, line in lines.items():
        colour, real, imaginary = Z0_STYLES[model]
        curves.append(Curve(f"R0, {model}", line.z0.real, colour, real))
        if not close:
            curves.append(Curve(f"X0, {model}", line.z0.imag, colour, imaginary))
    if close and not changes:
        curves.append(Curve("Belden's 52 Ω", np.full(f.size, 52.0), 3, 3))
    title = f"Z0 of {called('Belden 9201', changes)}{', close up' if close else ''} (Harriman)"
    axis = Axis("Real part of Z0" if close else "Z0", "Ω")
    return Plot(title, FREQUENCY, axis, f, curves, "Z0 = R0 + jX0", fine_grid=True, conditions=cable.conditions())


def _currents(word: str, name: str, rings_drawn: int, slicing: str, side: str, caption: str) -> Entry:
    settings = settings_of(COAXES[name], *(OF_THE_CENTRE if side == "inner" else OF_THE_SHIELD))
    settings.append(whole_number("count", "rings", rings_drawn, 2, MOST_DRAWN))
    return Entry(f"rings-{word}", caption, partial(currents, name, slicing, side, count=rings_drawn), settings=settings)


ENTRIES = [
    Entry(
        "rings-circuit",
        "Five rings as a circuit. Each ring is a resistor, and each column of coils is the flux in one gap, which "
        "circles every ring inside it. Such coils are perfectly coupled, so one coil can stand for its column, and "
        "that makes a ladder. The paper draws the first form. The ladder and the values for Belden 9201 are ours.",
        circuit,
        settings=[
            *settings_of(BELDEN_9201, *OF_THE_CENTRE, "shield_diameter"),
            whole_number("count", "rings", 5, 2, 6),
        ],
    ),
    _currents(
        "currents",
        "Belden 9201",
        10,
        "thickness",
        "inner",
        "The current in ten equally thick rings of the centre of Belden 9201 moves outwards as the frequency rises. "
        + ASSUMED_9201,
    ),
    *(
        Entry(
            f"rings-{name}",
            f"{name.title()} of Belden 9201. With too few rings it levels off too soon. {ASSUMED_9201}",
            partial(too_few_rings, name),
            settings=[
                *settings_of(BELDEN_9201, *OF_THE_METAL),
                whole_number("count", "rings in the coarser model; the finer has ten times as many", 10, 1, 1000),
            ],
        )
        for name in PER_FOOT
    ),
    Entry(
        "rings-delay",
        f"The currents of ten rings over two cycles, at our choice of 200 kHz. {ASSUMED_9201}",
        delay,
        settings=[
            *settings_of(BELDEN_9201, *OF_THE_CENTRE),
            number("frequency", "Hz", "frequency", 200e3),
            whole_number("count", "rings", 10, 2, MOST_DRAWN),
        ],
    ),
    *(
        Entry(
            f"rings-0314-{name}",
            f"{name.title()} of Belden 9201 by 500 rings. A centre of 0.0314 in comes nearer to Belden's own figure "
            f"than the stated 0.033 in. {ASSUMED_9201}",
            partial(thinner, name),
            settings=[number("diameter", "m", "the second diameter to try", THINNER), FINE_COUNT, EXACT],
        )
        for name in PER_FOOT
    ),
    *(
        Entry(
            f"rings-9201-{word}",
            f"{shown} of Belden 9201, by 500 rings and by its published k0, k1 and k2. {ASSUMED_9201}",
            partial(impedance, close),
            settings=[*settings_of(BELDEN_9201), FINE_COUNT, EXACT],
        )
        for word, close, shown in (
            ("impedance", False, "The characteristic impedance Z0"),
            ("impedance-close", True, "A close-up, from our choice of 30 kHz, of the real part of Z0"),
        )
    ),
    Entry(
        "rings-8241-resistance",
        "Resistance of Belden 8241 by 500 rings. With the shield's 2 Ω it starts at Belden's 49 Ω/1000 ft. "
        + ASSUMED_8241,
        clad_resistance,
        settings=[*settings_of(BELDEN_8241, *OF_THE_METAL), FINE_COUNT, EXACT],
    ),
    *(
        _currents(
            f"8241-{slicing}",
            "Belden 8241",
            20,
            slicing,
            "inner",
            f"Twenty rings of equal {slicing} in the copper-clad centre of Belden 8241. {ASSUMED_8241} "
            "The paper's 20 may count the shield's rings too; its chart would then be that of count=10.",
        )
        for slicing in ("thickness", "area")
    ),
    *rings_loss.ENTRIES,
    _currents(
        "shield-currents",
        "Belden 8241",
        10,
        "thickness",
        "outer",
        "Ten rings in the shield of Belden 8241, which is taken as a solid tube of 2 Ω/1000 ft.",
    ),
    Entry(
        "rings-both-currents",
        "The currents in the centre and in the shield together, with ten rings in each. They differ far less from "
        "ring to ring in the shield. The paper does not name the cable, so we take Belden 8241.",
        both_currents,
        settings=[*settings_of(BELDEN_8241, *OF_THE_METAL), whole_number("count", "rings in each", 10, 2, 12)],
    ),
]
