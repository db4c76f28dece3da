"""Witt's worksheet, for its own cable and its own example."""

from functools import partial

import numpy as np

from ... import datasheet
from ...base.units import FOOT
from ...datasheet.models import PER_100_FEET
from ...plots.model import FREQUENCY, LOSS, Axis, Curve, Plot
from ..entry import Entry

CABLE = "Belden 8259"
EXAMPLE = "100 ft of Belden 8259 at 14 MHz, with 1500 W in and a load of 50 − j500 Ω"


def loss(_: str) -> Plot:
    sheet = datasheet.cable(CABLE).worksheet()
    f = np.union1d(np.round(np.logspace(6, 9, 61)), sheet.frequency)
    conductors, insulation = sheet.conductor_loss(f) / PER_100_FEET, sheet.insulation_loss(f) / PER_100_FEET
    points = np.full(f.size, np.nan)
    points[np.isin(f, sheet.frequency)] = sheet.attenuation / PER_100_FEET
    curves = [
        Curve("Total", conductors + insulation, 0),
        Curve("Conductors", conductors, 1, 1),
        Curve("Insulation", insulation, 2, 2),
        Curve("Maker's data", points, 3, None, 2),
    ]
    return Plot(f"The loss of {CABLE} and its two parts (Witt)", FREQUENCY, LOSS, f, curves, fine_grid=True)


def impedance(_: str) -> Plot:
    f = np.logspace(6, 9, 91)
    z0 = datasheet.cable(CABLE).worksheet().line(f).z0
    curves = [Curve("R0 − 50 Ω", z0.real - 50, 0), Curve("X0", z0.imag, 1, 1)]
    title = f"The complex Z0 of {CABLE} (Witt)"
    return Plot(title, FREQUENCY, Axis("Z0 − 50 Ω", "Ω"), f, curves, "Z0 = R0 + jX0", fine_grid=True)


def along(attribute: str, axis: Axis, factor: float, _: str) -> Plot:
    line = datasheet.cable(CABLE).worksheet().line(14e6)
    profiles = {
        label: line.terminate(length=100 * FOOT, load=load, power=1500).profile(400)
        for label, load in (("50 − j500 Ω", 50 - 500j), ("Matched", line.z0))
    }
    curves = [
        Curve(label, getattr(found, attribute) * factor, at, at) for at, (label, found) in enumerate(profiles.items())
    ]
    title = f"{axis.label} along 100 ft of {CABLE} with 1500 W at 14 MHz (Witt)"
    return Plot(title, Axis("Distance from the load", "ft"), axis, profiles["Matched"].position / FOOT, curves, "Load")


ENTRIES = [
    Entry(f"datasheet-{name}", caption, build, uses_engine=False)
    for name, caption, build in (
        ("loss", f"Matched loss of {CABLE} and its two parts, against the maker's points.", loss),
        ("impedance", f"Real and imaginary parts of the characteristic impedance of {CABLE}.", impedance),
        (
            "voltage",
            f"Voltage along {EXAMPLE}.",
            partial(along, "voltage", Axis("Voltage", "V rms", from_zero=True), 1.0),
        ),
        ("heat", f"Heat along {EXAMPLE}.", partial(along, "heat", Axis("Heat", "W/ft"), FOOT)),
    )
]
