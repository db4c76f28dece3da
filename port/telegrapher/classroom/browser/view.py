"""What a panel shows, as plain data for the page's scripts to draw."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import pi, sqrt

from ...pure.kinds import MU0

Numbers = Sequence[float]


@dataclass
class Axis:
    """One axis of a plot."""

    label: str
    scale: str = "linear"
    """One of "linear", "log" and "error", which is symmetric-logarithmic. A linear vertical axis includes zero."""


@dataclass
class Curve:
    """One curve of a plot, with its label for the legend."""

    label: str
    style: str
    """The curve's CSS classes: "historical", "historical steps", "exact", or "part" for a component of the exact."""
    x: Numbers
    y: Numbers


@dataclass
class Plot:
    """One plot, which ``plots.js`` draws."""

    title: str
    x: Axis
    y: Axis
    curves: list[Curve]
    mark: float | None = None
    """The x value of a vertical line that marks the case that the sliders have chosen."""


@dataclass
class Table:
    """The numbers behind a plot, with the commands that reproduce them."""

    name: str
    """The name of the table's CSV file, without the extension."""
    title: str
    columns: Mapping[str, Numbers]
    """The values in SI units. The headings are ASCII, since spreadsheets guess a CSV file's encoding."""
    commands: list[str]
    note: str


@dataclass
class Cycle:
    """The current in a cable's cross-section, which the page animates through one cycle."""

    note: str
    densities: dict[str, list[list[tuple[float, float]]]]
    """For "historical" and for "exact", the current density in the inner wall and then in the outer wall.

    Each wall is a list of phasors, as (real, imaginary), at evenly spaced radii from the inside outwards.
    """


@dataclass
class View:
    """All that a panel with plots shows for one setting of its controls."""

    readings: dict[str, str]
    """The main results for the chosen case, as formatted text under their labels."""
    commands: list[str]
    plots: list[Plot]
    tables: list[Table]
    cycle: Cycle | None = None


FREQUENCY_AXIS = Axis("Frequency (Hz)", "log")
ERROR_AXIS = Axis("Error (%)", "error")


def linspace(first: float, last: float, count: int) -> list[float]:
    """Evenly spaced values, including both ends."""
    return [first + (last - first) * step / (count - 1) for step in range(count)]


def geomspace(first: float, last: float, count: int) -> list[float]:
    """Logarithmically spaced values, including both ends."""
    return [first * (last / first) ** share for share in linspace(0, 1, count)]


def scaled(factor: float, values: Numbers) -> list[float]:
    return [factor * value for value in values]


def skin_depth(resistivity: float, frequency: float, permeability: float = 1.0) -> float:
    return sqrt(resistivity / (pi * frequency * MU0 * permeability))


def error_percent(value: float, truth: float) -> float:
    return 100 * (value / truth - 1)


def format_value(value: float, unit: str) -> str:
    """Format a positive value to four digits, with an SI prefix on its unit."""
    prefixes = {"k": 1e3, "": 1.0, "m": 1e-3, "µ": 1e-6, "n": 1e-9}
    prefix = next((prefix for prefix, size in prefixes.items() if float(f"{value:.4g}") >= size), "n")
    return f"{value / prefixes[prefix]:#.4g} {prefix}{unit}"


def format_error(value: float, truth: float) -> str:
    """Format the relative error of ``value`` as a signed percentage."""
    percent = error_percent(value, truth)
    digits = f"{percent:+.0f}" if abs(percent) >= 99.95 else f"{percent:+#.3g}"
    return f"{digits} %".replace("-", "−")


def mm(metres: float) -> str:
    """A length as it is typed in a command."""
    return f"{metres * 1e3:.12g}mm"


def hz(frequency: float) -> str:
    """A frequency as it is typed in a command."""
    units = {"GHz": 1e9, "MHz": 1e6, "kHz": 1e3}
    unit = next((unit for unit, size in units.items() if frequency >= size), "Hz")
    return f"{frequency / units.get(unit, 1):.12g}{unit}"
