"""The three styles of a figure, and what each does to a plot before it is drawn."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..base import inputs
from ..base.errors import InputError, argument
from ..base.units import INCH, parse
from .model import BLACK, DASH_COUNT, Curve, Plot

SCREEN, PRINTED, PAPER = STYLES = "screen", "printed", "paper"
USUAL_INCHES = {SCREEN: 9.0, PRINTED: 8.0, PAPER: 3.5}
USUAL_DPI = {SCREEN: 140, PRINTED: 300, PAPER: 300}
LEAST_DPI, MOST_PIXELS = 50, 12_000  # A picture that is this many pixels wide takes about a gigabyte to draw.
NARROWEST, WIDEST = 3.0, 20.0  # inches; the narrowest is about a journal's narrowest column
# The symbols, open or filled, that tell apart curves which only their colours did. Neighbours are unlike.
MARKS = ((2, False), (1, True), (3, False), (2, True), (1, False), (3, True), (4, False), (4, True))


class Style(NamedTuple):
    """The style, width and resolution that the user chose."""

    name: str = SCREEN
    inches: float = USUAL_INCHES[SCREEN]
    """The width of the page."""
    dpi: int | None = None
    """None for the style's usual resolution."""

    @property
    def resolution(self) -> int:
        return self.dpi or USUAL_DPI[self.name]


class Look(NamedTuple):
    """How a style draws on one pair of axes. The widths of lines and the sizes of symbols follow the size of type."""

    size: float
    """The font size of the axis titles, in points."""
    for_print: bool
    """There are tick marks, inside the frame; the colours are dark enough for grey; dense symbols are thinned out."""
    as_source: bool
    """The graph is black and white, has the source's own titles, and has a grid only where the source had one."""
    source_steps: bool
    """The ticks are the source's, where those are known."""
    fine_grid: bool
    """A plot that asks for a fine grid gets it."""

    @property
    def small(self) -> float:
        """The size of the ticks' labels, the legend and the notes: 7 points beside 8."""
        return 0.875 * self.size


def look_of(style: str, size: float) -> Look:
    return Look(size, style != SCREEN, style == PRINTED, source_steps=style != PAPER, fine_grid=style != PAPER)


def read_style(style: str, width: float | str | None, dpi: int | None = None) -> Style:
    """Check the user's choices. ``width`` is in metres, or is text with a unit."""
    name = inputs.choice("style", style, STYLES)
    inches = USUAL_INCHES[name] if width is None else _read_width(name, width)
    if dpi is None:
        return Style(name, inches)
    return Style(name, inches, inputs.whole("dpi", dpi, LEAST_DPI, int(MOST_PIXELS / inches)))


def _read_width(name: str, width: float | str) -> float:
    if name == SCREEN:
        others = f"{argument('style', PAPER)} or {argument('style', PRINTED)}"
        raise InputError(f"the style {SCREEN} has one size, so {argument('width')} needs {others}")
    metres = parse(width, "m", "width") if isinstance(width, str) else width
    inches = round(inputs.one_number("width", metres) / INCH, 6)
    if not NARROWEST <= inches <= WIDEST:
        raise InputError(
            f"width is {inches:.4g} in: it must be from {NARROWEST:g} to {WIDEST:g} in. "
            f"A bare number is in metres, so give its unit, as in {argument('width', '3.5in')}"
        )
    return inches


def restyled(plot: Plot, style: str) -> Plot:
    """The plot with the curves and limits of a style. Its numbers are untouched."""
    if style == SCREEN or not plot.is_graph:
        return plot
    if style == PAPER:
        return replace(plot, curves=_told_apart(plot.curves))

    source = plot.printed
    curves = [replace(curve, colour=BLACK) for curve in plot.curves]
    for at, key in enumerate(source.keys[: len(curves)]):
        marked = replace(curves[at], symbol=key.symbol, filled=key.filled) if key.symbol else curves[at]
        curves[at] = replace(marked, label=key.label)
    return replace(
        plot,
        x_axis=replace(plot.x_axis, limits=source.x_limits or plot.x_axis.limits),
        y_axis=replace(plot.y_axis, limits=source.y_limits or plot.y_axis.limits),
        curves=_told_apart(curves),
        legend=source.legend if source.keys else source.legend or plot.legend,
    )


def _told_apart(curves: Sequence[Curve]) -> list[Curve]:
    """Where two curves differ only in colour, give the later one a symbol and, if need be, another dash pattern."""

    def look(curve: Curve) -> tuple[int | None, int, bool]:
        return curve.dash and curve.dash % DASH_COUNT, curve.symbol, curve.filled and curve.symbol > 0

    owned = {look(curve) for curve in curves}
    found: list[Curve] = []
    for curve in curves:
        seen = set(map(look, found))
        if look(curve) in seen:
            dashes = [None] if curve.dash is None else range(curve.dash, curve.dash + DASH_COUNT)
            others = (replace(curve, dash=dash, symbol=mark, filled=full) for dash in dashes for mark, full in MARKS)
            curve = next((other for other in others if look(other) not in owned | seen), curve)
        found.append(curve)
    return found
