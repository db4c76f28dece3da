"""Results that can plot their own quantities."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array, choice
from ..base.results import Columns, Quantity, Result, quantities
from ..base.units import prefix_for, show
from .model import Axis, Curve, Plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_CURVES = 12
MOST_DOTS = 300  # A measured curve of more points has no dots, since they would run together.
CASE = Quantity("case, by its index", "")


class Plottable(Result):
    """A result over a sweep of one or two of its inputs."""

    _inputs: ClassVar[tuple[str, ...]] = ("frequency",)
    """The quantities that a sweep may run over, the likeliest first."""

    def plot(self, quantity: str, ax: "Axes | None" = None) -> "Axes":
        """Draw one quantity against the input that was swept, and return matplotlib's axes.

        A second swept input gives a family of curves, and a complex quantity gives one for each part.

        Parameters
        ----------
        quantity : str
            The name of its attribute.
        ax : matplotlib Axes
            Where to draw, in the units of any curves that are there. By default it is a new figure.
        """
        from .on_axes import draw_on

        return draw_on(self._plot(quantity), ax)

    def _swept_columns(self) -> Columns:
        own = self.as_dict()
        others = {name: column for name, column in self._swept().items() if name not in own}
        return {
            name: (about, np.broadcast_arrays(values, *own.values())[0])
            for name, (about, values) in others.items()
            if np.any(np.ravel(values)[1:] != np.ravel(values)[:1])
        }

    def _swept(self) -> Columns:
        known = quantities(type(self))
        return {name: (known[name], getattr(self, name)) for name in self._inputs}

    def _plot(self, quantity: str, title: str = "", log: bool | None = None) -> Plot:
        """One quantity's plot. ``log`` chooses the x scale, which by default follows the spacing of the points."""
        known = quantities(type(self))
        values = getattr(self, choice("quantity", quantity, known))
        if values is None or isinstance(values, str):
            raise InputError(f"quantity is {quantity!r}: it has no numbers here to plot")
        return sweep_plot(known[quantity], values, self._swept(), title, log)

    def _plot_together(self, item: Quantity, labels: Mapping[str, str], title: str, log: bool | None) -> Plot:
        """Plot several quantities whose common unit takes no prefix. ``labels`` names the curve of each attribute."""
        finite = {name: label for name, label in labels.items() if np.isfinite(getattr(self, name)).any()} or labels
        plots = [sweep_plot(item, getattr(self, name), self._swept(), title, log) for name in finite]
        curves = [
            Curve(f"{label}, {curve.label}" if curve.label else label, curve.y, curve.colour if curve.label else at, at)
            for at, (label, plot) in enumerate(zip(finite.values(), plots, strict=True))
            for curve in plot.curves
        ]
        return replace(plots[0], curves=curves)


class Marked(Plottable):
    """A measured sweep, whose last quantity marks the points that cannot be trusted."""

    unreliable: Any

    def _rows(self) -> list[tuple[str, str, str]]:
        """The rows to print. The last always counts the unreliable points, even if that is none or all of them."""
        count = f"{np.count_nonzero(self.unreliable):,} of {np.size(self.unreliable):,}"
        return [*super()._rows()[:-1], ("unreliable points", count, "unreliable")]

    def _plot(self, quantity: str, title: str = "", log: bool | None = None) -> Plot:
        return self._with_marks(super()._plot(quantity, title, log))

    def _with_marks(self, plot: Plot) -> Plot:
        """The plot with the unreliable points taken out of its curves, and drawn as grey circles."""
        if not np.any(self.unreliable):
            return plot
        grey, circle = 7, 2
        dot = circle if plot.x.size <= MOST_DOTS else 0
        curves: list[Curve] = []
        marks: list[Curve] = []
        for curve in plot.curves:
            trusted, doubted = np.where(self.unreliable, np.nan, curve.y), np.where(self.unreliable, curve.y, np.nan)
            curves.append(replace(curve, label=curve.label or "measured", y=trusted, symbol=dot, filled=True))
            marks.append(Curve("" if marks else "unreliable", doubted, grey, None, circle))
        return replace(plot, curves=[*marks, *curves])


def sweep_plot(item: Quantity, values: Any, inputs: Columns, title: str, log: bool | None) -> Plot:
    """Plot ``values`` against the input that has the longest sweep, with a curve for each value of a second."""
    values, *arrays = map(np.squeeze, np.broadcast_arrays(values, *(array for _, array in inputs.values())))
    if values.ndim not in (1, 2) or not values.size:
        raise InputError(f"a plot needs a sweep over one input or two, and this result has shape {values.shape}")
    described = [described for described, _ in inputs.values()]
    parts = (part for about, array in zip(described, arrays, strict=True) for part in _real_parts(about, array))
    swept = [(about, *found) for about, array in parts if (found := _along(array))]
    for axis in sorted(set(range(values.ndim)) - {sweep[1] for sweep in swept}):
        if not swept or values.shape[axis] > MOST_CURVES:  # A Line does not know which of its sizes was swept.
            swept.append((CASE, axis, np.arange(float(values.shape[axis]))))
    about_x, axis, x = max(swept, key=lambda sweep: sweep[2].size)
    rows = np.moveaxis(values, axis, -1).reshape(-1, x.size)
    if len(rows) > MOST_CURVES:
        raise InputError(f"this would draw {len(rows):,} curves: the limit is {MOST_CURVES}")
    if not np.isfinite(rows).any():
        raise InputError(f"the {item.label} is infinite over the whole sweep, so there is nothing to plot")

    legend, labels = _family([sweep for sweep in swept if sweep[1] != axis], len(rows))
    order = np.argsort(x, kind="stable")[: np.isfinite(x).sum()]  # An infinite x, such as an open circuit, is left out.
    log = is_logarithmic(x[order]) if log is None else log
    x_axis, x_factor = _axis(about_x, x, log)
    y_axis, y_factor = _axis(item, rows, log and not np.iscomplexobj(rows))
    curves = []
    for at, (label, row) in enumerate(zip(labels, rows, strict=True)):
        y = np.where(np.isfinite(row), row, np.nan)[order] * y_factor
        if np.iscomplexobj(row):
            names = (f"{label}, {part}".removeprefix(", ") for part in ("real", "imaginary"))
            curves += [Curve(next(names), y.real, at), Curve(next(names), y.imag, at if len(rows) > 1 else 1, 1)]
        else:
            curves.append(Curve(label, y, at))
    return Plot(title, x_axis, y_axis, x[order] * x_factor, curves, legend, fine_grid=True)


def _real_parts(about: Quantity, array: Array) -> list[tuple[Quantity, Array]]:
    """Split a complex input, such as a load, into its real and imaginary parts, either of which may be swept."""
    if not np.iscomplexobj(array):
        return [(about, array)]
    if not array.imag.any():
        return [(about, array.real)]
    parts = {"real": array.real, "imaginary": array.imag}
    return [(about._replace(label=f"{about.label}, {name} part"), part) for name, part in parts.items()]


def _along(array: Array) -> tuple[int, Array] | None:
    """The axis along which the array varies and its values there, or None unless there is just one such axis."""
    varying = [axis for axis in range(array.ndim) if np.any(array != np.take(array, [0], axis))]
    if len(varying) != 1:
        return None
    return varying[0], np.moveaxis(array, varying[0], -1).reshape(-1, array.shape[varying[0]])[0]


def _family(swept: list[tuple[Quantity, int, Array]], count: int) -> tuple[str, list[str]]:
    """The legend's title, and each curve's label."""
    if swept and swept[0][0] is not CASE:
        about, _, values = swept[0]
        return _capital(about.label), [show(float(value), about.unit, 4) for value in values]
    return "", [f"case {at}" if count > 1 else "" for at in range(count)]


def is_logarithmic(rising: Array) -> bool:
    """Whether the points span a decade, and crowd towards the low end."""
    return bool(0 < 10 * rising[0] <= rising[-1] and np.median(rising) < 0.35 * rising[-1])


def _axis(item: Quantity, values: Array, log: bool) -> tuple[Axis, float]:
    """An axis in a unit that suits the values, and the factor that takes them into it."""
    size = float(np.abs(values[np.isfinite(values)]).max())
    scale, prefix = {"Hz": (1.0, ""), "Ω·m": (1e-9, "n")}.get(item.unit) or prefix_for(size, item.unit)
    return Axis(_capital(item.label), prefix + item.unit, log), 1 / scale


def _capital(label: str) -> str:
    return label[0].upper() + label[1:] if label[0].isascii() else label
