"""The figures datasheet-*: Witt's graph of loss, and three graphs of ours that follow from his worksheet."""

import math
from functools import partial
from typing import Any

import numpy as np

from ... import datasheet
from ...base.errors import InputError, ValidityWarning, overheard, warn
from ...base.inputs import Array
from ...base.units import FOOT, read_impedance, show, spell_impedance
from ...datasheet.models import PER_100_FEET
from ...datasheet.witt import Worksheet, physical_points
from ...plots.model import FREQUENCY, LOSS, Axis, Curve, Plot
from ..entry import Entry
from ..settings import Setting, number

CABLE = "Belden 8259"
LENGTH, HERTZ, POWER, LOAD = 100 * FOOT, 14e6, 1500.0, 50 - 500j
EXAMPLE = "100 ft of Belden 8259 at 14 MHz, with 1500 W in and a load of 50 − j500 Ω"
OURS = "The formulas are Witt's, and the graph is ours."
MOST_WAVELENGTHS = 200  # past which the ripples merge on the page


def _sheet(cable: str, split: dict[str, Any]) -> Worksheet:
    """The cable's worksheet. If its conductor or insulation loss is negative, the error says what to change."""
    with overheard(ValidityWarning) as heard:
        sheet = datasheet.cable(cable).worksheet(**split)
    if not sheet._is_physical:
        moves = [
            f"{name}={show(point, 'Hz', 12).replace(' ', '')}"
            for name, point in physical_points(sheet).items()
            if point != getattr(sheet, name)
        ]
        raise InputError(f"for {cable}, {sheet._fault}: set {' and '.join(moves) or 'another cable'}")
    for warning in heard:
        warn(*warning)
    return sheet


def _across_table(sheet: Worksheet, per_decade: int) -> Array:
    first, last = sheet.frequency[[0, -1]]
    return np.geomspace(first, last, 1 + math.ceil(per_decade * round(math.log10(last / first), 9)))


def _conditions(sheet: Worksheet) -> str:
    points = " and ".join(show(point, "Hz") for point in (sheet.low_frequency, sheet.high_frequency))
    return f"Loss split at {points}; the insulation's part has the exponent g = {sheet.exponent:g}"


def loss(_: str, cable: str = CABLE, **split: Any) -> Plot:
    sheet = _sheet(cable, split)
    f = np.union1d(np.round(_across_table(sheet, 20)), sheet.frequency)
    conductors, insulation = sheet.conductor_loss(f) / PER_100_FEET, sheet.insulation_loss(f) / PER_100_FEET
    points = np.full(f.size, np.nan)
    points[np.isin(f, sheet.frequency)] = sheet.attenuation / PER_100_FEET
    curves = [
        Curve("Total", conductors + insulation, 0),
        Curve("Conductors", conductors, 1, 1),
        Curve("Insulation", insulation, 2, 2),
        Curve("Maker's data", points, 3, None, 2),
    ]
    title = f"The loss of {cable} and its two parts (Witt)"
    return Plot(title, FREQUENCY, LOSS, f, curves, fine_grid=True, conditions=_conditions(sheet), subject=cable)


def impedance(_: str, cable: str = CABLE, **split: Any) -> Plot:
    sheet = _sheet(cable, split)
    f = _across_table(sheet, 30)
    z0, nominal = sheet.line(f).z0, f"{sheet.impedance:g} Ω"
    curves = [Curve(f"R0 − {nominal}", z0.real - sheet.impedance, 0), Curve("X0", z0.imag, 1, 1)]
    title = f"The complex Z0 of {cable} (after Witt)"
    axis = Axis(f"Z0 − {nominal}", "Ω")
    return Plot(
        title, FREQUENCY, axis, f, curves, "Z0 = R0 + jX0", fine_grid=True, conditions=_conditions(sheet), subject=cable
    )


def along(
    attribute: str,
    axis: Axis,
    factor: float,
    _: str,
    cable: str = CABLE,
    length: float = LENGTH,
    frequency: float = HERTZ,
    power: float = POWER,
    load: complex = LOAD,
    **split: Any,
) -> Plot:
    line = _sheet(cable, split).line(frequency)
    wavelengths = line.electrical_length(length).wavelengths
    if wavelengths > MOST_WAVELENGTHS:
        raise InputError(
            f"the line is {wavelengths:,.0f} wavelengths long, and the figure can show {MOST_WAVELENGTHS}: "
            "give a shorter length or a lower frequency"
        )
    segments = max(400, math.ceil(100 * wavelengths))
    profiles = {
        label: line.terminate(length=length, load=end, power=power).profile(segments)
        for label, end in ((spell_impedance(load), load), ("Matched", line.z0))
    }
    curves = [
        Curve(label, getattr(found, attribute) * factor, at, at) for at, (label, found) in enumerate(profiles.items())
    ]
    title = f"{axis.label} along {length / FOOT:.4g} ft of {cable} (after Witt)"
    x, conditions = profiles["Matched"].position / FOOT, f"{power:g} W into the line at {show(frequency, 'Hz')}"
    along_it = Axis("Distance from the load", "ft")
    return Plot(title, along_it, axis, x, curves, "Load", conditions=conditions, subject=cable)


def _read_cable(given: Any) -> str:
    """Parse the setting ``cable``, and return the maker's name for the cable without its type."""
    cable = datasheet.cable(given)
    if not cable.frequency.size:
        raise InputError(
            f"{cable.name} has no table of loss here, and Witt's worksheet needs one: choose another cable"
        )
    return cable.name.partition(" (")[0]


OF_THE_SHEET = [
    Setting("cable", "a cable that `telegrapher datasheet` knows, such as RG-213", CABLE, _read_cable),
    number("exponent", "", "the power of frequency that the insulation's loss follows", 1.1),
    number("low_frequency", "Hz", "the lower point of the table at which the loss is split", None),
    number("high_frequency", "Hz", "the higher point", None),
]
OF_THE_EXAMPLE = [
    *OF_THE_SHEET,
    Setting("load", "the load, such as 75, 50-j500, open or short", LOAD, read_impedance, spell_impedance),
    number("length", "m", "length of the line", LENGTH),
    number("frequency", "Hz", "frequency", HERTZ),
    number("power", "W", "power into the line", POWER),
]
_voltage = partial(along, "voltage", Axis("Voltage", "V rms", from_zero=True), 1.0)
_heat = partial(along, "heat", Axis("Heat", "W/ft"), FOOT)

ENTRIES = [
    Entry(f"datasheet-{name}", caption, build, settings=settings)
    for name, caption, build, settings in (
        (
            "loss",
            f"Witt's graph: the matched loss of {CABLE} and its two parts, against the maker's points.",
            loss,
            OF_THE_SHEET,
        ),
        ("impedance", f"The two parts of the characteristic impedance of {CABLE}. {OURS}", impedance, OF_THE_SHEET),
        ("voltage", f"Voltage along {EXAMPLE}. {OURS}", _voltage, OF_THE_EXAMPLE),
        ("heat", f"Heat along {EXAMPLE}. {OURS}", _heat, OF_THE_EXAMPLE),
    )
]
