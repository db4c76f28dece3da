"""Drawing on a user's axes, in the user's size of type, without changing the layout of the user's figure."""

from . import backend  # noqa: F401

# isort: split
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D

from .graph import draw_panel
from .layout import PageLayout
from .legends import Row, add_legend, tall_table
from .lettering import fitted, literal
from .model import Plot
from .page import set_legend
from .sheet import Panel, Sheet, sheet_of
from .styles import PAPER, PRINTED, SCREEN, Look, look_of

LEAST_SIZE = 6.0  # points, to which a legend may shrink to fit inside small axes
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
    """Draw some of the sheet's panels, each on its own axes. Axes that already have curves keep their title."""
    for axes, panel in zip(all_axes, panels, strict=True):
        layout = axes.figure.figure.get_layout_engine()
        page = layout if isinstance(layout, PageLayout) and axes is layout.columns[0][0] else None
        look = look_of(style, 72 * page.em if page else FontProperties().get_size_in_points())
        is_first = not axes.has_data()
        width, height = axes.bbox.width / axes.figure.dpi, axes.bbox.height / axes.figure.dpi
        rows = draw_panel(axes, panel, look, (width, height))

        heading = panel.label
        if not heading and panel is panels[0] and style != PAPER:
            heading = "\n".join([sheet.title, *sheet.notes]).strip()
        if heading and is_first:
            text = fitted(heading, look.small, 1.1 * width)
            axes.set_title(text, loc="center" if style == PRINTED else "left", size=look.small, parse_math=False)

        if not rows or (is_first and len(panel.plot.curves) == 1):
            continue
        if not is_first:
            earlier = [Row(*listed) for listed in zip(*axes.get_legend_handles_labels(), strict=True)]
            rows = [row for row in earlier if row.sample not in [new.sample for new in rows]] + rows
        if page and page.legend is axes.get_legend():
            set_legend(page, rows, panel.plot.legend, look, page.is_legend_beside)
        elif not (is_first and _is_listed_elsewhere(axes, rows, panel.plot.legend)):
            _legend_inside(axes, rows, panel.plot.legend, look, (width, height))


def _legend_inside(axes: Axes, rows: Sequence[Row], title: str, look: Look, room: tuple[float, float]) -> None:
    """A legend outside the axes would make the user's layout squeeze them, or be cut off if there is no layout."""
    table = tall_table(rows, title, look.small, room[1])
    shrink = min(1.0, FULLEST * room[0] / table.width, FULLEST * room[1] / table.height)
    table = tall_table(rows, title, max(min(LEAST_SIZE, look.small), shrink * look.small), room[1])
    add_legend(axes, table, is_inside=True).set_in_layout(False)


def _is_listed_elsewhere(axes: Axes, rows: Sequence[Row], title: str) -> bool:
    """Whether other axes of the figure have this very legend, as the first of a row of like graphs has."""

    def words(texts: Sequence[str]) -> list[str]:
        return " ".join(texts).split()

    def looks(lines: Sequence[object]) -> list[object]:
        curves = [line for line in lines if isinstance(line, Line2D)]
        return [(line.get_color(), line.get_marker(), line.get_markerfacecolor()) for line in curves]

    wanted = words([literal(title), *(row.label for row in rows)]), looks([row.sample for row in rows])
    for other in axes.figure.axes:
        if other is not axes and (legend := other.get_legend()):
            texts = [text.get_text() for text in (legend.get_title(), *legend.get_texts())]
            if (words(texts), looks(other.get_legend_handles_labels()[0])) == wanted:
                return True
    return False
