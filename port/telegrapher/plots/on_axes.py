"""Drawing on a user's axes, in the user's size of type, without changing the layout of the user's figure."""

from . import backend  # noqa: F401

# isort: split
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.lines import Line2D

from .graph import draw_panel
from .layout import PageLayout
from .legends import Row, add_legend, tall_table, wide_table
from .lettering import fitted, literal
from .model import Plot
from .page import drop_repeated_y_titles, one_legend, set_legend
from .sheet import Panel, Sheet, sheet_of
from .styles import PAPER, SCREEN, Look, look_of

LEAST_SIZE = 6.0  # points, to which a legend or a title may shrink to fit small axes
TITLE_LINES = 3  # the lines of title that fit above the axes of a figure that has no layout engine
FULLEST = 0.75  # the share of the axes' width or height that a legend should take at most


def new_axes() -> Axes:
    """Axes on a figure that pyplot knows, so that a notebook or ``plt.show()`` displays it."""
    from .users_figure import new_figure

    return new_figure(figsize=(7.5, 4.5), layout="constrained").add_subplot()


def draw_on(plot: Plot, axes: Axes | None = None) -> Axes:
    """Add a result's plot to ``axes``, or to new ones, and return them."""
    axes = new_axes() if axes is None else axes
    sheet = sheet_of(plot, SCREEN)
    draw_panels([axes], [Panel(plot, is_result=True)], sheet, SCREEN)
    return axes


def draw_panels(all_axes: Sequence[Axes], panels: Sequence[Panel], sheet: Sheet, style: str) -> None:
    """Draw each panel on its own axes, row by row. Axes that already have curves keep their title.

    The parts of a whole figure share one legend below them, if matplotlib's constrained layout will make room for it.
    """
    figure = all_axes[0].figure
    layout = figure.figure.get_layout_engine()
    has_room_below = isinstance(layout, ConstrainedLayoutEngine) and not figure.legends
    shares_legend = len(sheet.parts) > 1 and has_room_below and not any(axes.has_data() for axes in all_axes)
    page = layout if isinstance(layout, PageLayout) else None
    look = look_of(style, 72 * page.em if page else FontProperties().get_size_in_points())

    all_rows = []
    for axes, panel in zip(all_axes, panels, strict=True):
        is_first = not axes.has_data()
        all_rows.append(draw_panel(axes, panel, look, _inches(axes)))
        heading = "\n".join([sheet.title, *sheet.notes]).strip() if panel is panels[0] and style != PAPER else ""
        if is_first and (panel.label or heading):
            _set_title(axes, panel.label or heading, look)
        if all_rows[-1] and not shares_legend:
            _set_legend(axes, all_rows[-1], panel.plot, look, page, is_first)
    for start in range(0, len(all_axes), len(sheet.parts)):
        row = all_axes[start : start + len(sheet.parts)]
        if len({axes.bbox.y0 for axes in row}) == 1:
            drop_repeated_y_titles(row)
    if shares_legend:
        rows, title = one_legend(sheet, all_rows[: len(sheet.parts)])
        if rows:
            table = wide_table(rows, title, look.small, figure.bbox.width / figure.dpi)
            add_legend(figure, table, "outside lower center")


def _inches(axes: Axes) -> tuple[float, float]:
    return axes.bbox.width / axes.figure.dpi, axes.bbox.height / axes.figure.dpi


def _set_title(axes: Axes, heading: str, look: Look) -> None:
    size, room = look.small, 1.1 * _inches(axes)[0]
    while size - 0.5 >= LEAST_SIZE and fitted(heading, size, room).count("\n") >= TITLE_LINES:
        size -= 0.5
    axes.set_title(fitted(heading, size, room), loc="center" if look.as_source else "left", size=size, parse_math=False)


def _set_legend(axes: Axes, rows: list[Row], plot: Plot, look: Look, page: PageLayout | None, is_first: bool) -> None:
    """List the new curves after any that the axes had. On one of our pages, the legend stays where the page has it.

    A legend that would say nothing new is hidden, but it is still there for a script to show or to remove.
    """
    if not is_first:
        earlier = [Row(*listed) for listed in zip(*axes.get_legend_handles_labels(), strict=True)]
        rows = [row for row in earlier if row.sample not in [new.sample for new in rows]] + rows
    if page and axes is page.columns[0][0] and page.has_its_legend():
        set_legend(page, rows, plot.legend, look, page.is_legend_beside)
    else:
        is_redundant = is_first and (len(plot.curves) == 1 or _is_listed_elsewhere(axes, rows, plot.legend))
        _legend_inside(axes, rows, plot.legend, look, _inches(axes)).set_visible(not is_redundant)


def _legend_inside(axes: Axes, rows: Sequence[Row], title: str, look: Look, room: tuple[float, float]) -> Legend:
    """Put the legend inside the axes. Outside, it would squeeze them, or be cut off if there is no layout engine."""
    table = tall_table(rows, title, look.small, room[1])
    shrink = min(1.0, FULLEST * room[0] / table.width, FULLEST * room[1] / table.height)
    table = tall_table(rows, title, max(min(LEAST_SIZE, look.small), shrink * look.small), room[1])
    legend = add_legend(axes, table, "best")
    legend.set_in_layout(False)
    return legend


def _is_listed_elsewhere(axes: Axes, rows: Sequence[Row], title: str) -> bool:
    """Whether other axes of the figure have this very legend, as the first of a row of like graphs has."""

    def words(texts: Sequence[str]) -> list[str]:
        return " ".join(texts).split()

    def looks(lines: Sequence[object]) -> list[object]:
        curves = [line for line in lines if isinstance(line, Line2D)]
        return [(line.get_color(), line.get_marker(), line.get_markerfacecolor()) for line in curves]

    wanted = words([literal(title), *(row.label for row in rows)]), looks([row.sample for row in rows])
    for other in axes.figure.axes:
        if other is not axes and (legend := other.get_legend()) and legend.get_visible():
            texts = [text.get_text() for text in (legend.get_title(), *legend.get_texts())]
            if (words(texts), looks(other.get_legend_handles_labels()[0])) == wanted:
                return True
    return False
