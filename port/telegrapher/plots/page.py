"""Draw a sheet on a page of our own, which is as wide as the style says and as tall as its contents need.

The legend stands outside the axes, beside or below them, so that it covers no curve.
"""

from . import backend  # noqa: F401

# isort: split
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby, pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from . import cable_drawings, circuit
from .graph import draw_panel
from .layout import EDGE, LINE, PageLayout
from .legends import Row, add_legend, measure_once, tall_table, wide_table
from .lettering import fitted, inches_wide, literal
from .model import Plot
from .sheet import Panel, Sheet, named
from .styles import PRINTED, SCREEN, Look, Style, look_of

WIDE = 6.0  # inches, from which a legend may stand beside the axes, and a figure's parts side by side
# The gallery's pictures are all SCREEN_HEIGHT inches tall, unless that would take more than SCREEN_GIVE from the axes.
SCREEN_HEIGHT, SCREEN_GIVE = 5.4, 0.6
STACKED = 0.68  # the height of each of several stacked parts, as a fraction of a graph's usual height


def type_size(style: Style, columns: int = 1) -> float:
    """The font size in points: 8 in a journal's column, 10 across its page, 14 on a slide, and less for columns."""
    if style.name == SCREEN:
        return 12.5 if columns == 1 else 11.0
    return 8 + 0.6 * max(0.0, style.inches * (1 if columns == 1 else 0.6) - 3.5)


def new_page(sheet: Sheet, style: Style, footer: str = "") -> Figure:
    """Draw a page for a file. It is not registered with pyplot, and its layout is fixed."""
    return _draw_fixed_page(Figure(dpi=style.resolution), sheet, style, footer)


def recycled_page(sheet: Sheet, style: Style, footer: str = "") -> Figure:
    """As ``new_page``, but the next call may draw over it. Use it and save it inside one ``render.styled()``.

    Making axes and their ticks is a third of the cost of a graph, so the last graph's are emptied and used again.
    """
    first, *others = (panel for panels in sheet.parts.values() for panel in panels)
    if others or first.label or not first.plot.is_graph:
        return new_page(sheet, style, footer)
    figure = _kept_page(style)
    for axes in figure.axes:
        for artist in (*axes.lines, *axes.texts, *axes.artists, *figure.legends, *filter(None, [axes.get_legend()])):
            artist.remove()
        axes.set(xscale="linear", yscale="linear")
        axes.relim()
    for note in [text for text in figure.texts if text.get_label() == "notes"]:  # The next title replaces the last.
        note.remove()
    return _draw_fixed_page(figure, sheet, style, footer)


@lru_cache(maxsize=1)
def _kept_page(style: Style) -> Figure:
    return Figure(dpi=style.resolution)


def _draw_fixed_page(figure: Figure, sheet: Sheet, style: Style, footer: str) -> Figure:
    """Draw a page that nobody will edit, so that its layout need be worked out only once."""
    layout = _draw_page(figure, sheet, style, footer)
    if layout.legend:
        measure_once(layout.legend)
    layout.execute(figure)
    figure.set_layout_engine(None)
    return figure


def draw_editable_page(figure: Figure, sheet: Sheet, style: Style) -> None:
    """Draw a page that a user's script may go on to change. It is laid out again whenever it is shown or saved.

    Its texts wrap again if it is made narrower. A lone curve has a hidden legend, which a script can show or remove.
    """
    layout = _draw_page(figure, sheet, style)
    for text in (*layout.above, *layout.below):
        text.set_wrap(True)
    rows = [Row(*listed) for listed in zip(*layout.columns[0][0].get_legend_handles_labels(), strict=True)]
    if rows and not layout.legend:
        title = next(iter(sheet.parts.values()))[0].plot.legend
        set_legend(layout, rows, title, look_of(style.name, 72 * layout.em), style.inches >= WIDE, is_shown=False)
    layout.execute(figure)


def _draw_page(figure: Figure, sheet: Sheet, style: Style, footer: str = "") -> PageLayout:
    """Fill a figure that has at most empty axes, and set its size. ``footer`` is a caption for its foot."""
    columns = _columns(sheet, style)
    look = look_of(style.name, type_size(style, len(columns)))
    usual = _usual_height(columns[0][0].plot, style, len(columns))
    heights = [usual * panel.height for panel in columns[0]]
    figure.set_size_inches(style.inches, sum(heights))

    grid: list[list[Axes]] = []
    rows, spare = [], figure.axes
    for panels in columns:
        grid.append([])
        for panel, height in zip(panels, heights, strict=True):
            axes = spare.pop() if spare else figure.add_axes((0, 0, 1, 1), sharex=grid[-1][0] if grid[-1] else None)
            grid[-1].append(axes)
            room = (0.8 if panel.plot.is_graph else 0.95) * style.inches / len(columns), height
            rows.append(draw_panel(axes, panel, look, room))
            if panel.label:
                label = fitted(panel.label, look.small, room[0])
                axes.set_title(label, loc="left", y=1, pad=0.4 * look.size, size=look.small, parse_math=False)
    _drop_upper_x_labels(grid)
    for row in zip(*grid, strict=True):
        drop_repeated_y_titles(row)

    layout = PageLayout(grid, heights, look.size)
    if style.name != SCREEN or len(sheet.parts) > 1:
        layout.legend_owner = figure
    figure.set_layout_engine(layout)
    _add_texts(figure, layout, sheet, style, look, footer)
    first_rows = rows[:: len(rows) // len(sheet.parts)]
    may_stand_beside = style.inches >= WIDE and len(columns) == 1 and columns[0][0].plot.is_graph
    legend_height = set_legend(layout, *one_legend(sheet, first_rows), look, may_stand_beside)
    height = math.ceil(20 * layout.page_height(legend_height)) / 20
    if style.name == SCREEN and height < SCREEN_HEIGHT + SCREEN_GIVE:
        height = SCREEN_HEIGHT
    figure.set_size_inches(style.inches, height)
    return layout


def set_legend(
    layout: PageLayout, rows: Sequence[Row], title: str, look: Look, may_stand_beside: bool, is_shown: bool = True
) -> float:
    """Put the page's legend beside the axes if it fits there, in slightly smaller type if need be, or else below them.

    It replaces any earlier one. The result is an estimate of the inches that it adds to the page's height.
    """
    if not rows:
        return 0.0
    axes = layout.columns[0][0]
    width, height = axes.figure.bbox.width / axes.figure.dpi, sum(layout.heights)
    sizes = (look.small, max(7.0, 0.85 * look.small)) if may_stand_beside else ()
    tables = (tall_table(rows, title, size, height) for size in sizes)
    table = next((table for table in tables if table.width <= 0.36 * width and table.height <= 1.1 * height), None)
    layout.is_legend_beside = table is not None
    table = table or wide_table(rows, title, look.small, width - 2 * EDGE * layout.em)
    if layout.legend:
        layout.legend.remove()
    layout.legend = add_legend(layout.legend_owner, table)
    layout.legend.set_visible(is_shown)
    return 0.0 if layout.is_legend_beside else table.height


def _columns(sheet: Sheet, style: Style) -> list[Sequence[Panel]]:
    """The parts stand side by side on a wide page, but are stacked on a narrow one and as the report printed them."""
    parts = list(sheet.parts.values())
    if len(parts) == 1 or (style.inches >= WIDE and style.name != PRINTED):
        return parts
    return [[replace(panel, height=STACKED * panel.height) for panels in parts for panel in panels]]


def _usual_height(plot: Plot, style: Style, columns: int) -> float:
    """The usual height of the axes, in inches. A narrow page is taller in proportion to its width."""
    width = style.inches
    if plot.sections:
        (left, right), (bottom, top) = cable_drawings.extent(plot)
        return 0.95 * width * min(0.36 if style.name == SCREEN else 0.6, (top - bottom) / (right - left))
    if plot.circuit:
        return circuit.height_for(0.95 * width)
    if columns > 1:
        return 0.33 * width
    return 4.1 if style.name == SCREEN else min(0.58 * width, 0.8 + 0.39 * width)


def _drop_upper_x_labels(grid: Sequence[Sequence[Axes]]) -> None:
    """Only the lowest axes of a column label their x axis."""
    for column in grid:
        for axes in column[:-1]:
            axes.set_xlabel("")
            axes.tick_params(labelbottom=False)


def drop_repeated_y_titles(row: Sequence[Axes]) -> None:
    """Clear each y title that is the same as that of the axes to its left."""
    titles = [axes.get_ylabel() for axes in row]
    for axes, (left_title, title) in zip(row[1:], pairwise(titles), strict=True):
        if title == left_title:
            axes.set_ylabel("")


def _add_texts(figure: Figure, layout: PageLayout, sheet: Sheet, style: Style, look: Look, footer: str) -> None:
    """The screen has its title and notes at the top, and "printed" has its notes at the foot. "paper" has neither."""
    room, left = style.inches - 2 * EDGE * layout.em, EDGE * layout.em / style.inches

    def small_print(text: str) -> Text:
        size = max(7.0, 0.82 * look.size)
        return figure.text(left, 0, fitted(text, size, room), size=size, va="top", parse_math=False, label="notes")

    notes = "\n".join(sheet.notes)
    if style.name == SCREEN:
        size = 1.12 * look.size  # A long title shrinks to stay on one line, though not below the size of the notes.
        size = max(look.small, size * min(1.0, 0.999 * room / max(inches_wide(sheet.title, size), 1e-9)))
        words = fitted(sheet.title, size, room)
        if len(sheet.parts) == 1:  # A script finds it, and can change it, as the left title of the first axes.
            title = layout.columns[0][0].set_title(words, loc="left", size=size, parse_math=False)
        else:
            title = figure.suptitle(words, x=left, ha="left", size=size, parse_math=False)
        layout.add_heading(title, small_print(notes))
    elif style.name == PRINTED:
        size = 1.1 * look.size
        layout.above.append(figure.suptitle(fitted(sheet.title, size, room), size=size, parse_math=False))
        layout.below.append(small_print(notes))
    if footer:
        layout.below.append(small_print(f" \n{footer}"))


def one_legend(sheet: Sheet, rows: Sequence[Sequence[Row]]) -> tuple[list[Row], str]:
    """The rows and the title of the legend of all the parts. Where parts differ, each set of rows has a heading."""
    keys = [
        (letter, panels[0].plot.legend, own)
        for (letter, panels), own in zip(sheet.parts.items(), rows, strict=True)
        if len(panels[0].plot.curves) > 1 and own
    ]
    groups = [list(group) for _, group in groupby(keys, lambda key: (key[1], [row.label for row in key[2]]))]
    if len(groups) == 1 and len(keys) == len(rows):
        return list(keys[0][2]), keys[0][1]
    merged: list[Row] = []
    for group in groups:
        _, title, own = group[0]
        heading = f"{named([letter for letter, _, _ in group])}\n{title}"
        merged += [*(Row(None, literal(line)) for line in heading.splitlines()), *own]
    return merged, ""


def text_page(title: str, paragraphs: Sequence[str], style: Style) -> Figure:
    """A page of words alone, as wide as the style's pictures."""
    size = min(11.0, type_size(style))
    margin = 0.06 * style.inches
    room = style.inches - 2 * margin
    blocks = [(fitted(title, 1.4 * size, room), 1.4 * size), *((fitted(text, size, room), size) for text in paragraphs)]
    heights = [(LINE * (1 + text.count("\n")) + 0.8) * points / 72 for text, points in blocks]
    figure = Figure((style.inches, max(0.6 * style.inches, sum(heights) + 2 * margin)), style.resolution)
    y = figure.get_figheight() - margin
    for (text, points), height in zip(blocks, heights, strict=True):
        figure.text(margin / style.inches, y / figure.get_figheight(), text, size=points, va="top", parse_math=False)
        y -= height
    return figure
