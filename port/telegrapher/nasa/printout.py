"""The page that the listing printed for each case, with the listing's own conversions to English units."""

from types import SimpleNamespace
from typing import Any, ClassVar, Protocol

import numpy as np

from ..base.inputs import Real, single
from . import routines

INCHES_PER_METRE = 39.37
GRAMS_PER_POUND = 454.0
POUNDS_PER_NEWTON = 2.2 / 9.8

# A line of the page: label, value or values, decimals, unit
Entry = tuple[str, complex, int, str]


class Printable(Protocol):
    """What the page needs of a cable's result, which lies above this file."""

    _routine: ClassVar[str]

    @property
    def sink_temperature_c(self) -> Real: ...

    def as_dict(self) -> dict[str, Any]: ...


class Page(str):
    """Text that a notebook shows as a printed page, and not as one line full of escapes."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        from html import escape  # for the sake of start-up time

        style = "display:inline-block;padding:1em 1.5em;border:1px solid #999;line-height:1.25;white-space:pre"
        return f'<pre style="{style}">{escape(self)}</pre>'

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def radii(cable: Printable) -> dict[str, list[float]]:
    """Inside and outside radius of each conductor."""
    rad = routines.radii(cable._routine, cable.as_dict())
    if cable._routine == "prlint":
        return {"INNER CONDUCTOR": rad[:2], "SHIELD": rad[2:]}
    return {"INNER CONDUCTOR": rad[:2], "OUTER CONDUCTOR": rad[2:4], "SHIELD": rad[4:]}


def blocks(cable: Printable) -> list[list[Entry]]:
    """The page's numbers but for the radii: four metric blocks, then the English one."""
    c = SimpleNamespace(**cable.as_dict())
    given: list[Entry] = [
        ("VOLTAGE", c.voltage, 0, "VOLTS"),
        ("CURRENT", c.current, 1, "AMPERES"),
        ("FREQUENCY", c.frequency, 0, "HERTZ"),
        ("POWER", c.power / 1e3, 0, "KILOWATTS"),
        ("CABLE LENGTH", c.length, 1, "METERS"),
    ]
    losses: list[Entry] = [
        ("COPPER MASS", c.copper_mass, 1, "KILOGRAMS"),
        ("TEFLON MASS", c.dielectric_mass, 1, "KILOGRAMS"),
        ("DC FORMULA RESISTANCE", c.dc_resistance, 4, "OHMS"),
        ("AC FORMULA RESISTANCE", c.ac_formula_resistance, 4, "OHMS"),
        ("RESISTANCE", c.resistance, 4, "OHMS"),
        ("CONDUCTANCE", c.conductance, 3, "MHOS"),
        ("RESISTIVE POWER", c.power_loss, 1, "WATTS"),
        ("PERCENT POWER LOST", c.loss_fraction * 100, 2, "PERCENT"),
        ("POWER PER METER", c.power_loss_per_length, 2, "WATTS"),
        ("TEMPERATURE RISE", c.temperature_rise, 2, "DEG C"),
        ("RADIANT TEMPERATURE", c.temperature_c, 1, "DEG C"),
        ("SINK TEMPERATURE", cable.sink_temperature_c, 1, "DEG C"),
        ("DIELECTRIC STRENGTH", c.breakdown_voltage, 1, "VOLTS"),
    ]
    fields: list[Entry] = [
        ("SHUNT CONDUCTANCE", c.shunt_conductance, 6, "MHOS"),
        ("INDUCTANCE", c.inductance * 1e6, 3, "MICROHENRYS"),
        ("CAPACITANCE", c.capacitance * 1e6, 3, "MICROFARADS"),
        ("DEPTH OF PENETRATION", c.skin_depth * 1e3, 4, "MM"),
        ("INNER INDUCTANCE", c.inner_inductance * 1e6, 3, "MICROHENRYS"),
    ]
    waves: list[Entry] = [
        ("CHAR. IMPEDANCE", c.characteristic_impedance, 3, "OHMS"),
        ("CHAR. ADMITTANCE", c.characteristic_admittance, 3, "MHOS"),
        ("COMPLEX INDUCTANCE", _micro(c.complex_inductance), 3, "MICROHENRYS"),
        ("COMPLEX CAPACITANCE", _micro(c.complex_capacitance), 3, "MICROFARADS"),
    ]
    english: list[Entry] = [
        ("COPPER MASS", c.copper_mass * 1e3 / GRAMS_PER_POUND, 1, "POUNDS"),
        ("TEFLON MASS", c.dielectric_mass * 1e3 / GRAMS_PER_POUND, 1, "POUNDS"),
        ("POWER PER FOOT", c.power_loss_per_length * 12 / INCHES_PER_METRE, 3, "WATTS"),
        ("RADIANT TEMPERATURE", c.temperature_c * 1.8 + 32, 1, "DEG F"),
        ("DEPTH OF PENETRATION", c.skin_depth * INCHES_PER_METRE, 4, "INCH"),
    ]
    if cable._routine != "prlint":
        losses.append(("SHIELD DIEL STRENGTH", c.shield_breakdown_voltage, 1, "VOLTS"))
        fields.append(("OUTER INDUCTANCE", c.outer_inductance * 1e6, 3, "MICROHENRYS"))
    else:
        given.insert(0, ("CENTER - CENTER DIST", c.spacing * 1e3, 2, "MM"))
        english.insert(0, ("CENTER - CENTER DIST", c.spacing * INCHES_PER_METRE, 4, "INCH"))
        waves.append(("MAGNETIC FORCE", c.force_per_length, 5, "N/M"))
        waves.append(("MAGNETIC FORCE", c.force_per_length * POUNDS_PER_NEWTON * 12 / INCHES_PER_METRE, 5, "LBS/FT"))
    return [given, losses, fields, waves, english]


def _micro(value: complex) -> complex:
    return complex(value.real * 1e6, value.imag * 1e6)


def _line(label: str, value: complex, decimals: int, unit: str) -> str:
    parts = (value.real, value.imag) if isinstance(value, complex) else (value,)
    return f"{label:<21}" + "".join(f" {part:z#8.{decimals}f}" for part in parts) + f" {unit}"


def _radii_lines(cable: Printable, scale: float, decimals: int, unit: str) -> list[str]:
    columns = radii(cable)
    rows = [[f"{name} RADII" for name in columns]]
    for at, side in enumerate(("INSIDE", "OUTSIDE")):
        rows.append([f"{side:<7}{pair[at] * scale:9.{decimals}f} {unit}" for pair in columns.values()])
    return ["    ".join(cell.ljust(21) for cell in row).rstrip() for row in rows]


def printout(cable: Printable) -> Page:
    single("the cable", np.asarray(cable.as_dict()["resistance"]))
    page = [[_line(*entry) for entry in block] for block in blocks(cable)]
    page[0][:0] = _radii_lines(cable, 1e3, 2, "MM")
    page[-1][:0] = _radii_lines(cable, INCHES_PER_METRE, 4, "INCH")
    return Page("\n\n".join("\n".join(block) for block in page))
