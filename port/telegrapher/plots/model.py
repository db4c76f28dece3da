"""A plot as plain data: its axes, curves and notes. Nothing here imports matplotlib."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..base.csv_text import csv_text, heading
from ..base.inputs import Array

# The colours of an old method and of the true answer, blue and orange, wherever a figure sets one against the other
OLD, TRUE = 0, 1
BLACK = 3
DASH_COUNT = 4  # There are this many dash patterns, and a curve's ``dash`` picks one modulo this number.


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str = ""
    log: bool = False
    """A logarithmic axis may be all negative."""
    limits: tuple[float, float] | None = None
    from_zero: bool = False
    step: float | None = None
    """The distance between the ticks of a linear axis, where the source's own ticks are known."""


@dataclass(frozen=True)
class Case:
    """How ``compare`` works out a curve, so that it can judge readings of the same curve from a scan."""

    routine: str
    swept: str
    result: str
    inputs: Mapping[str, float]
    """The routine's other inputs, in SI units. Those that are left out have their defaults."""
    method: str = ""


@dataclass(frozen=True)
class Curve:
    label: str
    y: Array
    """NaN where the curve has no point."""
    colour: int | float = 0
    """An int picks from the palette; a float from 0 to 1 is a place on a gradient."""
    dash: int | None = 0
    """The dash pattern: 0 is a solid line, and None draws symbols with no line."""
    symbol: int = 0
    """0 none, 1 square, 2 circle, 3 triangle, 4 diamond, as PLT26 numbers them; 5 is + and 6 is ×."""
    filled: bool = False
    unit: str | None = None
    """The curve's own unit, if it differs from that of the y axis."""
    case: Case | None = None
    true_of: int | None = None
    """If this is the true answer for an old method's curve, that curve's index. Their ratio is then drawn below."""


@dataclass(frozen=True)
class Note:
    """A marked point with a label. ``offset`` is from the point to the label, in typographic points."""

    x: float
    y: float
    text: str
    offset: tuple[float, float] = (8, -4)


@dataclass(frozen=True)
class Dimension:
    """A named arrow on a cross-section, as on an engineer's drawing."""

    start: tuple[float, float]
    end: tuple[float, float]
    text: str
    place: float = 0.55
    """Where the text stands, as a fraction of the way from ``start`` to ``end``."""
    two_heads: bool = False


@dataclass(frozen=True)
class Shading:
    """Draw the curves as the evenly spaced rows of an image. Each value becomes a colour, and zero is left blank."""

    y: Array
    """The y coordinate of each row."""
    label: str


@dataclass(frozen=True)
class Key:
    """One curve's line in a source's own legend."""

    label: str
    """Empty if the legend has no line for this curve."""
    symbol: int = 0
    """Numbered as ``Curve.symbol`` is. With 0, the curve keeps its own symbol and filling."""
    filled: bool = False
    heading: str = ""
    """Lines of text that stand above this one in the legend."""


@dataclass(frozen=True)
class Printed:
    """What the source's own picture showed, for the style "printed". Whatever is left empty is taken from the Plot."""

    title: str = ""
    x_title: str = ""
    y_title: str = ""
    """Both axis titles include their units, as the source wrote them."""
    x_limits: tuple[float, float] | None = None
    y_limits: tuple[float, float] | None = None
    """The source's limits are kept even where a curve runs off the top."""
    legend: str = ""
    """The legend's title. If there are ``keys``, ``Plot.legend`` is not used even when this is empty."""
    keys: Sequence[Key] = ()
    """The legend's lines, in the order of the curves. There may be fewer keys than curves."""
    notes: Sequence[str] = ()
    """The source's own notes, which stand at the foot of the page."""


@dataclass(frozen=True)
class Plot:
    """One graph or drawing. All its curves share the values ``x``, and ``legend`` is the title of its legend."""

    title: str
    x_axis: Axis
    y_axis: Axis
    x: Array
    curves: Sequence[Curve]
    legend: str = ""
    notes: Sequence[Note] = ()
    fine_grid: bool = False
    deviation: bool = False
    """Its curves may pass near zero, so the engines are compared against each curve's largest value."""
    sections: bool = False
    """Draw each row as a ring. The curves are the centre's y, the two radii, and 1 for copper or 0 for Teflon."""
    dimensions: Sequence[Dimension] = ()
    circuit: bool = False
    """Draw each row as a rung of a ladder. The curves are its resistance and its inductance."""
    shading: Shading | None = None
    insulator: str = "Teflon"
    """The name in a cross-section's legend."""
    least_size: float = 0.0
    """With ``deviation``, a floor under that largest value. It is 100 for an error in percent, which may be zero."""
    conditions: str = ""
    """What holds for all the curves, such as "0.5 mm of Teflon; 100 A". The picture or its caption states it."""
    subject: str = ""
    """What the title says is drawn, such as "50 m of solid coax". It labels one panel of a figure of several."""
    printed: Printed = Printed()
    old_method: str = "the report"
    """Whose curves the true ones judge, such as "Stratton", for the legend and the panel of ratios."""

    @property
    def is_graph(self) -> bool:
        """Whether it is curves on axes, and not a drawing."""
        return not (self.sections or self.circuit or self.shading)

    def csv(self) -> str:
        return csv_text(self.columns())

    def columns(self) -> dict[str, Array]:
        """The x values and each curve, under headings that have the units."""
        columns = {heading(self.x_axis.label, self.x_axis.unit): self.x}
        for curve in self.curves:
            own = curve.unit is not None
            name = curve.label if own else f"{self.y_axis.label}: {curve.label}"
            columns[heading(" ".join(name.split()), str(curve.unit) if own else self.y_axis.unit)] = curve.y
        return columns


FREQUENCY = Axis("Frequency", "Hz", log=True)
LOSS = Axis("Matched loss", "dB/100 ft", log=True)


def plain_title(text: str) -> str:
    """Users' text, such as a file's name, as one line that fits the page."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return printable if len(printable) <= 75 else printable[:74] + "…"
