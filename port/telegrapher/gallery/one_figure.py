"""One figure, as a matplotlib Figure for a script or a notebook."""

from typing import TYPE_CHECKING, Any

from .. import engines
from ..base.errors import InputError, warn
from ..plots.model import Plot
from ..plots.styles import SCREEN, read_style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MOST_NAMED = 8  # figures, in an error


def figure(
    name: str,
    /,
    *,
    engine: str | None = None,
    ax: "Axes | None" = None,
    style: str = SCREEN,
    width: float | str | None = None,
    **settings: Any,
) -> "Figure":
    """One figure, as an ordinary matplotlib ``Figure`` that you can restyle, show or save.

    Its attribute ``data`` is a dict of arrays, with the columns of the figure's CSV file. The engines are compared as
    they are for a file, and you get a warning if they disagree.

    Parameters
    ----------
    name : str
        An id such as ``"nasa-8b"``, or words that find just one figure, such as ``"figure 8b"``.
    engine : str
        Whose curves are drawn.
    ax : matplotlib Axes
        Axes of your own to draw on.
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
    plot = _checked_plot(name, engine, settings)

    from ..plots import publication, render, users_figure

    page: Any = ax.figure.figure if ax else users_figure.new_figure()  # the page itself, even from a subfigure
    if style == SCREEN:
        if ax is None:
            page.set(size_inches=render.SIZE, layout_engine="constrained")
        _draw_for_screen(ax or page.add_subplot(), plot, is_ours=ax is None)
    elif ax is None:
        publication.draw_page(page, plot, page_style)
    else:
        publication.draw_on(ax, plot, page_style)
    page.data = plot.columns()
    users_figure.show_once(page)
    return page


def _checked_plot(name: str, engine: str | None, settings: dict[str, Any]) -> Plot:
    from ..figures.changes import read_changes
    from ..figures.diff import LIMIT, compare
    from ..figures.registry import drawable, select

    entries = select([name]) if isinstance(name, str) else []
    if len(entries) != 1:
        named = f"; it names {', '.join(entry.id for entry in entries[:MOST_NAMED])}" if entries else ""
        more = f" and {len(entries) - MOST_NAMED} more" if len(entries) > MOST_NAMED else ""
        raise InputError(f"{name!r:.60} is not the id of one figure, as 'nasa-8b' is{named}{more}")
    (entry,) = drawable(entries)
    engines.resolve(engine)  # which warns if there is no Fortran
    engine = entry.engine(engine)
    found = compare(entry, read_changes(entries, settings, engine)[0], engine, overlay=False)
    if (found.agreement.worst or 0.0) > LIMIT:
        warn(
            f"the engines differ by {found.agreement.worst:.1e} in {entry.id}, over the limit of {LIMIT:g}", UserWarning
        )
    found.agreement.warn_of_rounding(entry.id)
    return found.plots[engine]


def _draw_for_screen(axes: Any, plot: Plot, is_ours: bool) -> None:
    from ..plots import cable_drawings, circuit, on_axes, render

    if plot.is_graph:
        on_axes.draw_on(plot, axes, as_source=True)
        if is_ours and axes.get_legend():
            render.legend_beside(axes, plot.legend)
        return
    if plot.sections:
        cable_drawings.draw_keyed_sections(axes, plot)
    elif plot.shading:
        cable_drawings.draw_shading(axes, plot, plot.shading)
    else:
        circuit.draw_circuit(axes, plot)
    on_axes.set_title(axes, plot, pad=50 if plot.sections else None)  # The sections have their legend above them.
