"""One figure, as a matplotlib Figure for a script or a notebook."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, cast

from .. import engines
from ..base.errors import InputError, warn
from ..plots.model import Plot
from ..plots.sheet import Sheet
from ..plots.styles import SCREEN, read_style

if TYPE_CHECKING:
    import numpy as np
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from numpy.typing import NDArray

    class FigureWithData(Figure):
        """For type checkers alone: the two attributes that ``figure`` sets on a plain Figure, ours or the user's."""

        data: dict[str, NDArray[np.float64]]
        caption: str


MOST_NAMED = 8  # An error lists at most this many of the figures that a name finds.


def figure(
    name: str,
    /,
    *,
    engine: str | None = None,
    ax: "Axes | Sequence[Axes] | NDArray[np.object_] | None" = None,
    style: str = SCREEN,
    width: float | str | None = None,
    **settings: Any,
) -> "FigureWithData":
    """One figure, as an ordinary matplotlib ``Figure`` that you can restyle, show or save.

    Its attribute ``data`` is a dict of arrays, with the columns of the figure's CSV file; in a figure of several parts,
    each heading begins with its part's letter, as in ``"(a) "``. Its attribute ``caption`` has the title and the
    conditions as sentences. The engines are compared as they are for a file, and you get a warning if they disagree.

    Parameters
    ----------
    name : str
        An id such as ``"nasa-8b"``, or words that find just one figure, such as ``"figure 8b"``. ``"nasa-8"`` is
        the report's whole figure, with its three parts as panels.
    engine : str
        Whose curves are drawn.
    ax : matplotlib Axes
        Axes of your own to draw on: one for each part or, where true curves add a panel of ratios, one for each panel.
    style : str
        ``"screen"``, ``"printed"`` for the source's own black and white, or ``"paper"`` for a journal or a slide.
    width : m
        The page's width in those last two styles. It may be text, such as ``"3.5in"``.
    **settings
        Your own numbers, as ``telegrapher figures --set`` takes them: in SI units, or as text with units.

    Examples
    --------
    >>> from telegrapher import figure
    >>> drawn = figure("figure 8b", style="paper", width="3.5in", length=100)
    >>> print(drawn.get_figwidth(), round(drawn.data["Power loss: 0.5 mm 20 kHz (W)"][0]))
    3.5 4054
    """
    page_style = read_style(style, width)
    if ax is not None and width is not None:
        raise InputError("width has no effect on axes of your own: set the size of their figure instead")
    whole, plots = _checked_plots(name, engine, settings)

    from ..figures.wholes import sheet_of_parts
    from ..plots import page, users_figure

    sheet = sheet_of_parts(whole, plots, style)
    if ax is None:
        drawn = users_figure.new_figure()
        page.draw_editable_page(drawn, sheet, page_style)
    else:
        drawn = _draw_on(ax, sheet, style, whole)
    result = cast("FigureWithData", drawn)
    prefixes = [f"({letter}) " if letter else "" for letter in sheet.parts]
    columns = zip(prefixes, (plot.columns() for plot in plots), strict=True)
    result.data = {prefix + heading: values for prefix, own in columns for heading, values in own.items()}
    result.caption = sheet.caption
    users_figure.show_once(drawn)
    return result


def _checked_plots(name: str, engine: str | None, settings: dict[str, Any]) -> tuple[str, list[Plot]]:
    """The figure's id, and the plot of each of its parts, once the engines have been compared."""
    from ..figures.changes import read_changes
    from ..figures.diff import LIMIT, compare
    from ..figures.registry import drawable, select
    from ..figures.wholes import as_one_figure

    entries = select([name]) if isinstance(name, str) else []
    whole = as_one_figure([entry.id for entry in entries])
    if whole is None:
        named = f"; it names {', '.join(entry.id for entry in entries[:MOST_NAMED])}" if entries else ""
        more = f" and {len(entries) - MOST_NAMED} more" if len(entries) > MOST_NAMED else ""
        raise InputError(f"{name!r:.60} is not the id of one figure, as 'nasa-8b' is{named}{more}")
    entries = drawable(entries)
    engines.resolve(engine)  # which warns if there is no Fortran
    plots = []
    for entry, changes in zip(entries, read_changes(entries, settings, engine), strict=True):
        found = compare(entry, changes, entry.engine(engine), overlay=False)
        if (worst := found.agreement.worst or 0.0) > LIMIT:
            warn(f"the engines differ by {worst:.1e} in {entry.id}, over the limit of {LIMIT:g}", UserWarning)
        found.agreement.warn_of_rounding(entry.id)
        plots.append(found.plots[entry.engine(engine)])
    return whole, plots


def _draw_on(ax: Any, sheet: Sheet, style: str, name: str) -> "Figure":
    """Draw on the user's axes, one for each part or one for each panel row by row, and return their figure."""
    import numpy as np
    from matplotlib.axes import Axes

    from ..plots.on_axes import draw_panels

    all_axes = list(np.ravel(np.array(ax, dtype=object)))
    rows = list(zip(*sheet.parts.values(), strict=True))
    if not all(isinstance(axes, Axes) for axes in all_axes):
        raise InputError(f"ax is {ax!r:.60}: it must be matplotlib Axes, or a list of them")
    counts = sorted({len(rows[0]), len(rows[0]) * len(rows)})
    if len(all_axes) not in counts:
        raise InputError(f"{name} needs {' or '.join(map(str, counts))} axes, and ax has {len(all_axes)}")
    panels = [panel for row in rows for panel in row]
    draw_panels(all_axes, panels[: len(all_axes)], sheet, style)
    whole_page: Figure = all_axes[0].figure.figure  # even from a subfigure
    return whole_page
