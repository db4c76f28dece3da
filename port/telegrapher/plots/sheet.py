"""What one picture holds, before it is drawn: its panels, its title and its notes, as a style has them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from .model import Axis, Plot
from .scales import scales
from .styles import PRINTED, restyled

RATIO_HEIGHT = 0.55  # the height of a panel of ratios, as a fraction of a graph's usual height
LEAST_FILLED = 1 / 3  # the least share of a common y axis that a part's own range must fill
ON_THE_FRAME = 1e-9  # A point that is outside a limit by less than this share of it is taken to lie on it.


@dataclass(frozen=True)
class Panel:
    """What goes on one pair of axes."""

    plot: Plot
    label: str = ""
    """The text above the axes, such as "(a) 50 m of solid coax"."""
    height: float = 1.0
    """The height of the axes, as a fraction of a graph's usual height."""
    is_staggered: bool = False
    """The curves may coincide, so each has a symbol only at every few points, and neighbours at different ones."""
    is_result: bool = False
    """The plot comes from a result's ``.plot``, and not from a source. A user is likely to add to it and rescale it."""


@dataclass(frozen=True)
class Sheet:
    """One picture: a title, notes, and one or more parts, each of which is a column of panels."""

    title: str
    notes: Sequence[str]
    """The conditions, what the user changed, and anything that the curves cannot show."""
    parts: Mapping[str, Sequence[Panel]]
    """The panels of each part, by its letter, which is empty for a lone part. They share an x axis and one legend."""

    @property
    def caption(self) -> str:
        """The title and the notes as sentences, for a picture that shows neither."""
        return sentences([self.title, *self.notes])


def sentences(texts: Sequence[str]) -> str:
    return " ".join(" ".join(text.split()).removesuffix(".") + "." for text in texts if text)


def sheet_of(plot: Plot, style: str) -> Sheet:
    """The sheet of one plot. The later lines of its title, which say what the user changed, become a note."""
    plot = restyled(plot, style)
    title, _, changed = plot.title.partition("\n")
    notes = [plot.conditions, _lone_label(plot), changed.replace("\n", " "), *points_outside(plot)]
    if style == PRINTED:
        title, notes = plot.printed.title or title, [*plot.printed.notes, *notes]
    return Sheet(title, [note for note in notes if note], {"": _panels(plot)})


def whole_sheet(title: str, plots: Mapping[str, Plot], style: str) -> Sheet:
    """The sheet of several plots, given by letter. A note that does not hold for all of them names its parts."""
    parts, letters_of = {}, dict[str, list[str]]()
    for letter, plot in plots.items():
        sheet = sheet_of(replace(plot, conditions=""), style)
        first, *lower = sheet.parts[""]
        name = plot.printed.title if style == PRINTED and plot.printed.title else plot.subject
        parts[letter] = [replace(first, label=f"({letter}) {name}"), *lower]
        for note in [*plot.conditions.split("; "), *sheet.notes]:
            letters_of.setdefault(note, []).append(letter)

    rows = [_on_common_scales(row, style) for row in zip(*parts.values(), strict=True)]
    parts = {letter: [row[at] for row in rows] for at, letter in enumerate(parts)}

    conditions = [note for note in next(iter(plots.values())).conditions.split("; ") if letters_of[note] == list(plots)]
    others = [
        note if letters == list(plots) else f"In {named(letters)}: {note}"
        for note, letters in letters_of.items()
        if note not in conditions
    ]
    return Sheet(title, [note for note in ("; ".join(conditions), *others) if note], parts)


def _on_common_scales(row: Sequence[Panel], style: str) -> list[Panel]:
    """Give the parts the same y limits, so that a reader can compare the heights of their curves.

    A part keeps its own limits if it would fill too little of the common range, as the coaxes' inductance would beside
    that of parallel lines. It also keeps any that the source printed, in the style "printed".
    """
    own = [scales(panel.plot)[1] for panel in row]
    if any(scale.sign < 0 for scale in own) or (style == PRINTED and row[0].plot.printed.y_limits):
        return list(row)
    ranges = [np.log(scale.limits) if scale.log else np.array(scale.limits) for scale in own]

    def can_share(group: Sequence[int]) -> bool:
        chosen = np.array([ranges[at] for at in group])
        is_one_kind = len({own[at].log for at in group}) == 1
        return is_one_kind and bool(np.ptp(chosen, axis=1).min() >= LEAST_FILLED * np.ptp(chosen))

    groups = (group for count in range(len(row), 0, -1) for group in combinations(range(len(row)), count))
    sharing = next(filter(can_share, groups))
    limits = min(own[at].limits[0] for at in sharing), max(own[at].limits[1] for at in sharing)
    panels = list(row)
    for at in sharing:
        panels[at] = replace(row[at], plot=replace(row[at].plot, y_axis=replace(row[at].plot.y_axis, limits=limits)))
    return panels


def named(letters: Sequence[str]) -> str:
    """The parts' letters as a phrase, such as "(a) and (b)"."""
    return " and ".join(f"({letter})" for letter in letters)


def _lone_label(plot: Plot) -> str:
    """A graph of one curve has no legend, so what the legend would have said is a note."""
    if not plot.is_graph or len(plot.curves) != 1 or plot.curves[0].label.lower() in plot.conditions.lower():
        return ""
    return " ".join(": ".join(filter(None, [plot.legend, plot.curves[0].label])).split())


def points_outside(plot: Plot) -> list[str]:
    """A sentence for each edge of the graph beyond which there are points, so that the reader knows of them."""
    if not plot.is_graph or not (plot.x_axis.limits or plot.y_axis.limits):
        return []
    x_scale, y_scale = scales(plot)
    xs = [np.where(np.isfinite(curve.y), plot.x, np.nan) for curve in plot.curves]
    sides = [
        (plot.y_axis, y_scale, [curve.y for curve in plot.curves], ("below", "above")),
        (plot.x_axis, x_scale, xs, ("to the left of", "to the right of")),
    ]
    said = []
    for axis, scale, rows, edges in sides:
        limits = sorted(scale.sign * limit for limit in scale.limits)
        for outwards, limit, edge in zip((-1, 1), limits, edges, strict=True):
            reaches = [np.max(outwards * row[np.isfinite(row)], initial=-np.inf) for row in rows]
            slack = ON_THE_FRAME * (abs(limit) if scale.log else limits[1] - limits[0])
            lost = [c.label for c, reach in zip(plot.curves, reaches, strict=True) if reach > outwards * limit + slack]
            if lost:
                farthest = f"{float(f'{outwards * max(reaches):.3g}'):g} {axis.unit}".replace("-", "−", outwards < 0)
                said.append(f"{_curves_run(lost)} {edge} the graph, as far as {farthest.strip()}")
    return said


def _curves_run(labels: Sequence[str]) -> str:
    if len(labels) > 1:
        return f"{len(labels)} curves run"
    return f"The curve “{' '.join(labels[0].split())}” runs" if labels[0] else "One curve runs"


def _panels(plot: Plot) -> list[Panel]:
    """Where true curves are paired with an old method's, a lower panel has the ratio of each pair.

    A true curve often lies on another curve, so the graph alone would hide half of the comparison.
    """
    pairs = [(plot.curves[curve.true_of], curve) for curve in plot.curves if curve.true_of is not None]
    if not pairs:
        return [Panel(plot)]
    with np.errstate(divide="ignore", invalid="ignore"):
        ratios = [replace(old, label="", y=old.y / true.y) for old, true in pairs]
    lower = Plot("", plot.x_axis, Axis(f"{plot.old_method.removeprefix('the ').capitalize()} / true"), plot.x, ratios)

    # The symbols tell the cases apart, so one row of the legend serves a pair, unless the dashes must do that too.
    if all((old.dash, true.dash) == (0, 1) and old.symbol == true.symbol for old, true in pairs):
        curves = [curve if curve.true_of is None else replace(curve, label="") for curve in plot.curves]
        plot = replace(plot, curves=curves, legend=f"{plot.legend}\n(solid: {plot.old_method};\ndashed: true)")
    return [Panel(plot, is_staggered=True), Panel(lower, height=RATIO_HEIGHT, is_staggered=True)]
