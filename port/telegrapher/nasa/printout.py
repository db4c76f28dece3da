"""The page that the listing printed for each case, with the listing's own conversions to English units."""

from typing import Any, ClassVar, NamedTuple, Protocol

import numpy as np

from ..base.inputs import Array, Real, single
from ..base.results import quantities
from . import routines
from .materials import COPPER_AND_TEFLON, Materials

INCHES_PER_METRE = 39.37
GRAMS_PER_POUND = 454.0
POUNDS_PER_NEWTON = 2.2 / 9.8

# compare takes a page's radii for exact if all are multiples of ROUND_RADIUS, in metres, and another input for exact if
# it shows the value that the listing fixed. So we never round an input to such a value.
ROUND_RADIUS = 0.05e-3
FIXED = {"length": routines.LENGTH, "current": routines.CURRENT, "voltage": routines.VOLTAGE, "sink_temperature_c": 0.0}
MOST_DECIMALS = 12

Entry = tuple[str, complex, int, str]
"""A line as it is printed: its label, its value or values, their decimals and their unit."""


class Item(NamedTuple):
    """A line of the page. It shows a quantity of the result, times ``scale``, plus ``offset``."""

    label: str
    quantity: str
    decimals: int
    unit: str
    scale: float = 1.0
    offset: float = 0.0
    english: str = ""
    """The listing's name for the value, if that is in English units."""


_FEET = 12 / INCHES_PER_METRE
BLOCKS = (
    (
        Item("CENTER - CENTER DIST", "spacing", 2, "MM", 1e3),
        Item("VOLTAGE", "voltage", 0, "VOLTS"),
        Item("CURRENT", "current", 1, "AMPERES"),
        Item("FREQUENCY", "frequency", 0, "HERTZ"),
        Item("POWER", "power", 0, "KILOWATTS", 1e-3),
        Item("CABLE LENGTH", "length", 1, "METERS"),
    ),
    (
        Item("COPPER MASS", "copper_mass", 1, "KILOGRAMS"),
        Item("TEFLON MASS", "dielectric_mass", 1, "KILOGRAMS"),
        Item("DC FORMULA RESISTANCE", "dc_resistance", 4, "OHMS"),
        Item("AC FORMULA RESISTANCE", "ac_formula_resistance", 4, "OHMS"),
        Item("RESISTANCE", "resistance", 4, "OHMS"),
        Item("CONDUCTANCE", "conductance", 3, "MHOS"),
        Item("RESISTIVE POWER", "power_loss", 1, "WATTS"),
        Item("PERCENT POWER LOST", "loss_fraction", 2, "PERCENT", 100),
        Item("POWER PER METER", "power_loss_per_length", 2, "WATTS"),
        Item("TEMPERATURE RISE", "temperature_rise", 2, "DEG C"),
        Item("RADIANT TEMPERATURE", "temperature_c", 1, "DEG C"),
        Item("SINK TEMPERATURE", "sink_temperature_c", 1, "DEG C"),
        Item("DIELECTRIC STRENGTH", "breakdown_voltage", 1, "VOLTS"),
        Item("SHIELD DIEL STRENGTH", "shield_breakdown_voltage", 1, "VOLTS"),
    ),
    (
        Item("SHUNT CONDUCTANCE", "shunt_conductance", 6, "MHOS"),
        Item("INDUCTANCE", "inductance", 3, "MICROHENRYS", 1e6),
        Item("CAPACITANCE", "capacitance", 3, "MICROFARADS", 1e6),
        Item("DEPTH OF PENETRATION", "skin_depth", 4, "MM", 1e3),
        Item("INNER INDUCTANCE", "inner_inductance", 3, "MICROHENRYS", 1e6),
        Item("OUTER INDUCTANCE", "outer_inductance", 3, "MICROHENRYS", 1e6),
    ),
    (
        Item("CHAR. IMPEDANCE", "characteristic_impedance", 3, "OHMS"),
        Item("CHAR. ADMITTANCE", "characteristic_admittance", 3, "MHOS"),
        Item("COMPLEX INDUCTANCE", "complex_inductance", 3, "MICROHENRYS", 1e6),
        Item("COMPLEX CAPACITANCE", "complex_capacitance", 3, "MICROFARADS", 1e6),
        Item("MAGNETIC FORCE", "force_per_length", 5, "N/M"),
        Item("MAGNETIC FORCE", "force_per_length", 5, "LBS/FT", POUNDS_PER_NEWTON * _FEET, english="FEMAG"),
    ),
    (
        Item("CENTER - CENTER DIST", "spacing", 4, "INCH", INCHES_PER_METRE, english="ERAD6"),
        Item("COPPER MASS", "copper_mass", 1, "POUNDS", 1e3 / GRAMS_PER_POUND, english="ECMASS"),
        Item("TEFLON MASS", "dielectric_mass", 1, "POUNDS", 1e3 / GRAMS_PER_POUND, english="ETMASS"),
        Item("POWER PER FOOT", "power_loss_per_length", 3, "WATTS", _FEET, english="PWRPF"),
        Item("RADIANT TEMPERATURE", "temperature_c", 1, "DEG F", 1.8, 32, english="TRADF"),
        Item("DEPTH OF PENETRATION", "skin_depth", 4, "INCH", INCHES_PER_METRE, english="ESKIN"),
    ),
)
"""The page's lines other than the radii. A line is printed only if the cable has its quantity."""


class Printable(Protocol):
    """The attributes that the page needs from a cable's result, whose class this module cannot import."""

    _routine: ClassVar[str]

    @property
    def materials(self) -> Materials: ...

    @property
    def sink_temperature_c(self) -> Real: ...

    def as_dict(self) -> dict[str, Any]: ...


class Page(str):
    """Text that a notebook shows as a printed page, and not as one line full of escapes."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        from html import escape  # Imported here to keep start-up fast.

        style = "display:inline-block;padding:1em 1.5em;border:1px solid #999;line-height:1.25;white-space:pre"
        return f'<pre style="{style}">{escape(self)}</pre>'

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def radii(cable: Printable) -> dict[str, list[float]]:
    """Inside and outside radius of each conductor."""
    rad = list(map(float, routines.radii(cable._routine, cable.as_dict())))
    if cable._routine == "prlint":
        return {"INNER CONDUCTOR": rad[:2], "SHIELD": rad[2:]}
    return {"INNER CONDUCTOR": rad[:2], "OUTER CONDUCTOR": rad[2:4], "SHIELD": rad[4:]}


def blocks(cable: Printable) -> list[list[Entry]]:
    """The page's lines other than the radii: four blocks in metric units, and then one in English units."""
    values: dict[str, Any] = cable.as_dict() | {"sink_temperature_c": cable.sink_temperature_c}
    return [[_entry(item, values[item.quantity]) for item in block if item.quantity in values] for block in BLOCKS]


def _entry(item: Item, value: complex) -> Entry:
    """One line of the page, with its value converted to the page's unit."""
    shown: complex = value.real * item.scale + item.offset
    if isinstance(value, complex):  # Complex multiplication would turn an infinite part into NaN.
        shown = complex(shown, value.imag * item.scale)
    decimals = _input_decimals(item, value.real) if item.quantity in (*FIXED, "frequency") else item.decimals
    return item.label, shown, decimals, item.unit


def _input_decimals(item: Item, value: float) -> int:
    """The listing's decimals, or more if those would show an input as the listing's own value, or with one digit."""
    for decimals in range(item.decimals, MOST_DECIMALS):
        shown = round(value, decimals)
        if shown == value or (shown != FIXED.get(item.quantity) and abs(shown) >= 10.0 ** (1 - decimals)):
            return decimals
    return MOST_DECIMALS


def are_round(radii: Array) -> bool:
    """Whether all these radii, in metres, are multiples of ``ROUND_RADIUS``."""
    multiples = radii / ROUND_RADIUS
    return bool(np.allclose(multiples, multiples.round(), rtol=1e-12, atol=0))


def _radii_decimals(cable: Printable) -> int:
    """Two decimals of a millimetre, or more if those would show the radii as round, or a layer with one digit."""
    values = cable.as_dict()
    exact = 1e3 * np.array(routines.radii(cable._routine, values))
    layers = np.diff(exact, prepend=0)
    if "gap" in values:
        exact, layers = np.append(exact, 1e3 * values["spacing"]), np.append(layers, 1e3 * values["gap"])
    for decimals in range(2, MOST_DECIMALS):
        shown = exact.round(decimals)
        is_clear = not are_round(shown / 1e3) and layers[layers > 0].min() >= 10.0 ** (1 - decimals)
        if is_clear or np.allclose(shown, exact, rtol=1e-12, atol=0):
            return decimals
    return MOST_DECIMALS


def _material_lines(materials: Materials) -> list[str]:
    """A line for each material property that differs from the listing's, whose own page printed none."""
    usual = COPPER_AND_TEFLON.as_dict() | {"sink_temperature_c": materials.sink_temperature_c}
    changed = {name: float(value) for name, value in materials.as_dict().items() if value != usual[name]}
    return [f"{quantities(Materials)[name].symbol.upper():<21} {value:8.12G} (SI)" for name, value in changed.items()]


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
    """The page for one cable, laid out like the report's Table II."""
    single("the cable", np.asarray(cable.as_dict()["resistance"]))
    decimals = _radii_decimals(cable)
    metric, *others = blocks(cable)
    metric = [(label, value, decimals if unit == "MM" else places, unit) for label, value, places, unit in metric]
    page = [[_line(*entry) for entry in block] for block in (metric, *others)]
    page[0][:0] = _radii_lines(cable, 1e3, decimals, "MM")
    page[0] += _material_lines(cable.materials)
    page[-1][:0] = _radii_lines(cable, INCHES_PER_METRE, 4, "INCH")
    return Page("\n\n".join("\n".join(block) for block in page))
