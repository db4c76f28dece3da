"""A legend whose labels are wrapped and set in columns, to fit the room that it has."""

from . import backend  # noqa: F401

# isort: split
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import FigureBase
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.offsetbox import TextArea
from matplotlib.transforms import Bbox

from .lettering import fitted, inches_wide, wrapped
from .matching_units import is_ours

HANDLE, SPACE, BETWEEN = 2.4, 0.5, 1.0  # in ems: a line's sample, the space after it, and the space between columns
LINE, LEADING = 1.2, 0.3  # in ems: the height of a line of text, and the space between two rows
WIDEST_BESIDE = 16  # ems, of a label in a legend that stands beside the axes


class Row(NamedTuple):
    """One line of a legend."""

    sample: Artist | None
    """The line or patch that the row shows a sample of, or None for a heading."""
    label: str
    """The text, which is already escaped if it goes to LaTeX."""


class Table(NamedTuple):
    """A legend's rows, arranged in columns."""

    title: str
    columns: Sequence[Sequence[Row]]
    size: float
    """The font size, in points."""

    @property
    def width(self) -> float:
        """An estimate of the legend's width, in inches."""
        labels = sum(max(inches_wide(row.label, self.size) for row in column) for column in self.columns)
        ems = len(self.columns) * (HANDLE + SPACE + BETWEEN) - BETWEEN
        return max(labels + ems * self.size / 72, inches_wide(self.title, self.size))

    @property
    def height(self) -> float:
        """An estimate of the legend's height, in inches."""

        def ems(text: str) -> float:
            return LEADING + LINE * (1 + text.count("\n"))

        rows = max(sum(ems(row.label) for row in column) for column in self.columns)
        return (rows + (ems(self.title) if self.title else 0)) * self.size / 72


def tall_table(rows: Sequence[Row], title: str, size: float, height: float) -> Table:
    """A legend for the side of a graph: one column, or two if one would be taller than ``height`` inches."""
    widest = WIDEST_BESIDE * size / 72
    rows = [row._replace(label=wrapped(row.label, size, widest)) for row in rows]
    table = Table(fitted(title, size, widest + (HANDLE + SPACE) * size / 72), [rows], size)
    if table.height <= height or any(row.sample is None for row in rows):
        return table
    return table._replace(columns=_cut(rows, math.ceil(len(rows) / 2)))


def wide_table(rows: Sequence[Row], title: str, size: float, width: float) -> Table:
    """A legend for the foot of a graph, with as few rows as ``width`` inches allow. Each heading starts a column.

    One more row is accepted if it makes the columns equally long and keeps each family of curves together.
    """
    widest = width - (HANDLE + SPACE) * size / 72
    rows = [row._replace(label=wrapped(row.label.replace("\n", " "), size, widest)) for row in rows]
    title, blocks = fitted(title.replace("\n", " "), size, width), _blocks(rows)

    def cost(length: int) -> tuple[float, int]:
        sizes = [size for _, entries in blocks for size in (len(entries), _family_size(entries))]
        is_uneven = any(size > length and size % length for size in sizes)
        return length + 1.5 * is_uneven, -length

    deepest = max(len(headings) for headings, _ in blocks)
    for length in sorted(range(1, len(rows) + 1), key=cost):
        columns = [
            _padded([] if at else headings, deepest) + column
            for headings, entries in blocks
            for at, column in enumerate(_cut(entries, length))
        ]
        if (table := Table(title, columns, size)).width <= width:
            return table
    return Table(title, [rows], size)


def _family_size(entries: Sequence[Row]) -> int:
    """How many labels begin as the first one does, as "0.5 mm, total" and "0.5 mm, copper" do."""
    beginnings = [row.label.partition(",")[0] for row in entries]
    return beginnings.count(beginnings[0]) if entries else 0


def _blocks(rows: Sequence[Row]) -> list[tuple[list[Row], list[Row]]]:
    """Each run of headings, with the entries below it."""
    blocks: list[tuple[list[Row], list[Row]]] = [([], [])]
    for row in rows:
        if row.sample is None and blocks[-1][1]:
            blocks.append(([], []))
        headings, entries = blocks[-1]
        (headings if row.sample is None else entries).append(row)
    return blocks


def _cut(rows: Sequence[Row], length: int) -> list[list[Row]]:
    return [list(rows[start : start + length]) for start in range(0, len(rows), length)]


def _padded(rows: Sequence[Row], length: int) -> list[Row]:
    return [*rows, *[Row(None, " ")] * (length - len(rows))]


def measure_once(legend: Legend) -> None:
    """Cache the size of each label, for a legend that will not be edited. matplotlib would measure it six times."""

    def cached(measure: Callable[[Any], Bbox]) -> Callable[[Any], Bbox]:
        sizes: dict[tuple[bool, float], Bbox] = {}

        def get_bbox(renderer: Any) -> Bbox:
            key = isinstance(renderer, RendererAgg), renderer.points_to_pixels(1.0)
            if not key[0] or key not in sizes:  # The vector formats measure text differently, so they are not cached.
                sizes[key] = measure(renderer)
            return sizes[key]

        return get_bbox

    for label in legend.findobj(TextArea):
        label.get_bbox = cached(label.get_bbox)  # type: ignore[method-assign, assignment]


def add_legend(owner: Axes | FigureBase, table: Table, place: Any = "upper left") -> Legend:
    """Give axes or a figure this legend. ``place`` is matplotlib's ``loc``; "best" is inside, with a frame."""
    is_inside = place == "best"
    longest = max(map(len, table.columns))  # matplotlib makes the columns equally long, so they are padded.
    rows = [row for column in table.columns for row in _padded(column, longest)]
    legend = owner.legend(
        [row.sample or Line2D([], [], linestyle="none") for row in rows],
        [row.label for row in rows],
        title=table.title or None,
        ncols=len(table.columns),
        loc=place,
        alignment="left" if len(table.columns) == 1 else "center",
        fontsize=table.size,
        title_fontsize=table.size,
        frameon=is_inside,
        handlelength=HANDLE,
        handletextpad=SPACE,
        columnspacing=BETWEEN,
        labelspacing=LEADING,
        borderpad=0.3 if is_inside else 0.15,
        borderaxespad=0.5 if is_inside else 0,
    )
    legend.get_title().set_parse_math(False)
    for row, text in zip(rows, legend.get_texts(), strict=True):
        if row.sample is None or is_ours(row.sample):  # The labels of a user's own lines may be mathematics.
            text.set_parse_math(False)
    return legend
