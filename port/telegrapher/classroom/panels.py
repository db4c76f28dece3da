"""What each panel says, and the values that its controls can take.

A control's name is that of an argument of the panel's function in ``browser``. Each value that a control can take is
called a stop, and is in SI units. A link to a case holds the controls' keys and the stops' labels, so neither may
change once it is released.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ..base.metals import METALS
from ..base.units import show
from ..nasa.materials import COPPER_AND_TEFLON
from ..nbs.sizes import AIR, SIZES, diameters
from ..rings.layers import COPPER, STEEL_PERMEABILITY, STEEL_RESISTANCE
from .annotation import glossary, trint_source


class Control(NamedTuple):
    """A slider or a menu."""

    name: str
    label: str
    stops: dict[str, Any]
    """The values that the control can take, keyed by the labels that the page shows."""
    first: str
    """The label of the stop at which the control starts."""
    is_slider: bool = True
    """True for a slider, and False for a menu."""
    short_label: str = ""
    """If given, it replaces the label in the control's key."""

    @property
    def key(self) -> str:
        """The control's name in the page's URL."""
        return (self.short_label or self.label).lower().replace(" ", "-")

    @property
    def start(self) -> int:
        """The index of the stop at which the control starts."""
        return list(self.stops).index(self.first)


class Panel(NamedTuple):
    """A section of the page that has controls."""

    id: str
    """The id of its HTML element, which is also its name in the page's URL and in ``browser.PANELS``."""
    title: str
    introduction: str
    question: str
    controls: list[Control]
    fixed: dict[str, Any]
    """The arguments of the panel's function that no control sets."""


def _millimetres(values: Iterable[float]) -> dict[str, float]:
    return {f"{mm:g} mm": float(f"{mm:g}e-3") for mm in values}


def _frequencies(lowest: int, highest: int) -> dict[str, float]:
    """Stops at ten round frequencies in each decade, from 10**lowest to 10**highest Hz."""
    steps = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
    values = [float(f"{step}e{power}") for power in range(lowest, highest) for step in steps]
    return {show(value, "Hz"): value for value in (*values, 10.0**highest)}


def _metals(copper: float) -> dict[str, float]:
    """Stops for the resistivities of the non-magnetic metals, in rising order. Each panel has its own ``copper``."""
    names = ("silver", "copper", "gold", "aluminium", "brass", "tin", "stainless")
    return {name: METALS[name][0] for name in names} | {"copper": copper}


def _menu(name: str, label: str, stops: dict[str, str], short_label: str = "") -> Control:
    return Control(name, label, stops, next(iter(stops)), is_slider=False, short_label=short_label)


WALLS = _millimetres(n / 20 for n in range(2, 61))
DIAMETERS = _millimetres(n / 10 for n in range(2, 21))
FREQUENCY = Control("frequency", "Frequency", _frequencies(0, 6), "20 kHz")
RADIUS = Control("radius", "Inside radius", _millimetres(range(5, 31)), "15 mm", short_label="radius")
SOURCE = trint_source()

NASA = Panel(
    "nasa",
    "NASA: a guess at the skin effect",
    "Alternating current crowds towards a conductor's surface, into a layer whose thickness is called the skin depth. "
    "A NASA report of 1984 designed a power cable for space: two thin tubes, one inside the other, 50 m long and "
    "carrying 100 A. It assumed that the current dies away exponentially into each wall, and stays in phase. The exact "
    "solution of Maxwell's equations shows what that guess costs. On both curves the loss is I²R, which leaves out "
    "the current that charges the cable.",
    "The report's loss is nearly right at a very low frequency, and again at a very high one. Move the wall and the "
    "frequency to find where it is worst. How many skin depths thick is the wall there, and what does the true current "
    "do that the assumed current does not?",
    [
        Control("thickness", "Wall", WALLS, "1.2 mm"),
        FREQUENCY,
        RADIUS,
        Control("resistivity", "Metal", _metals(float(COPPER_AND_TEFLON.resistivity)), "copper"),
        _menu("quantity", "Plot", {"power loss": "power_loss", "resistance": "resistance", "inductance": "inductance"}),
        _menu("over", "Against", {"frequency": "frequency", "wall": "thickness", "radius": "radius"}),
    ],
    {},
)
NBS = Panel(
    "nbs",
    "NBS: Stratton against Russell",
    "An air line is a metal rod inside a metal tube, made so precisely that it serves as a standard of 50 Ω. Monograph "
    "96 of the National Bureau of Standards graphed such lines with Stratton's short formulas, which take the skin to "
    "be far thinner than the metal. Russell's formulas are longer, but they are exact down to direct current.",
    "Above what frequency is Stratton's resistance within 1 % of Russell's? Find it for the 7 mm line and then for the "
    "14 mm line, and compare the skin depth with the rod's radius each time. Why does the tube's wall move only one of "
    "the two curves?",
    [
        Control("frequency", "Frequency", _frequencies(2, 9), "100 kHz"),
        Control("size", "Line", {f"{size[:-2]} mm": (size, *diameters(size)) for size in SIZES}, "7 mm"),
        Control("wall", "Tube's wall", _millimetres(n / 20 for n in range(1, 61)), "1 mm", short_label="wall"),
        Control("resistivity", "Metal", _metals(COPPER), "copper"),
        _menu(
            "quantity",
            "Plot",
            {
                "resistance": "resistance",
                "inductance": "inductance",
                "attenuation": "attenuation_constant",
                "impedance": "impedance_magnitude",
            },
        ),
    ],
    {"permittivity": AIR},
)
RINGS = Panel(
    "rings",
    "Harriman: a wire as a set of rings",
    "Harriman gets the skin effect from circuit theory alone. He cuts a wire into thin tubes, one inside another, and "
    "calls them rings. Each has a resistance and an inductance, and they share the current as any parallel branches "
    "would. Here the wire carries 1 A inside a copper shield, 6 mm in bore and 0.2 mm thick, which is cut into rings "
    "too. The wire has a steel core under a cladding of copper, given as a share of the radius. At 100 % it is all "
    "copper.",
    "Go from 10 rings to 20, and then to 40. By what factor does the error in the resistance fall each time? Then go "
    "back to 5 rings. Why does their resistance stop rising with frequency, when the true resistance does not?",
    [
        Control("count", "Rings", {str(count): count for count in range(1, 101)}, "5"),
        Control("frequency", "Frequency", _frequencies(3, 7), "500 kHz"),
        Control("diameter", "Wire's diameter", DIAMETERS, "1 mm", short_label="diameter"),
        Control("cladding", "Cladding", {f"{share} %": share for share in range(5, 101, 5)}, "100 %"),
        _menu("slicing", "Cut by", {"thickness": "thickness", "area": "area"}, short_label="cut"),
    ],
    {"copper": COPPER, "steel": (STEEL_RESISTANCE * COPPER, STEEL_PERMEABILITY)},
)
PROGRAM = Panel(
    "program",
    "Read the program",
    "TRINT is the NASA report's routine for the cable of the first panel. This is our Fortran for it, which keeps the "
    "steps, the names and the slips of 1984. Beside each line is the value that it gives for the sliders' case. Click "
    "a name, or choose it from the menu, to see what it means and which lines it feeds.",
    "Which lines stay still when the frequency moves, and why? Then make the outer wall much thicker than the inner "
    "one. Follow rac and rmax: which of the marked slips has begun to matter?",
    [
        Control("thickness", "Wall", WALLS, "0.5 mm"),
        Control("outer_thickness", "Outer wall", WALLS, "0.5 mm"),
        FREQUENCY,
        RADIUS,
        Control("strip", "Strip", {str(strip): strip for strip in range(1, 51)}, "25"),
        Control("name", "Name", glossary(SOURCE), "skin", is_slider=False),
    ],
    {"source": SOURCE},
)
PANELS = (NASA, NBS, RINGS)
"""The panels that have plots."""
