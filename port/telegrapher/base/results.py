"""What every result shares: named quantities with units, shown as a table in a terminal or a notebook."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property
from typing import Any, NamedTuple, Protocol, Self, TypeAlias, overload

import numpy as np

from .errors import EngineError
from .inputs import Array, Complex, Real
from .public_types import ComplexResult, RealResult
from .units import show

_NUMERIC = (np.ndarray, np.generic, float, complex)


class Quantity(NamedTuple):
    label: str
    unit: str
    """SI. ``%`` marks a plain ratio that is shown as a percentage."""
    symbol: str = ""
    """The kernel's name for it."""


Columns: TypeAlias = dict[str, tuple[Quantity, Any]]
"""For each quantity's Python name: its label and unit, and its values."""


def quantity(label: str, unit: str = "", symbol: str = "", **options: Any) -> Any:
    """A dataclass field that holds a quantity, with the label and unit under which a result shows it."""
    return dataclasses.field(metadata={"quantity": Quantity(label, unit, symbol)}, **options)


def unlisted() -> Any:
    """A field of a result that is no quantity, and so is left out of its table."""
    return dataclasses.field(repr=False)


class _ComputedQuantity(Protocol):
    """The decorator that ``computed`` gives, as a type checker sees it: the method becomes an attribute."""

    @overload
    def __call__(self, method: Callable[[Any], Real], /) -> RealResult: ...
    @overload
    def __call__(self, method: Callable[[Any], Complex], /) -> ComplexResult: ...


def computed(label: str, unit: str = "") -> _ComputedQuantity:
    """A decorator for a lazy quantity of a result: the method runs when it is first read, and its value is cached."""

    def decorate(method: Callable[[Any], Any]) -> Any:
        quiet = np.errstate(all="ignore")(method)  # Infinity is a valid answer, and each method handles its own 0/0.

        def value(self: Any) -> Any:
            return read_only(quiet(self))

        value.__doc__ = method.__doc__ or f"{label.capitalize()}{f', {unit}' if unit else ''}."
        descriptor: Any = cached_property(value)
        descriptor.quantity = Quantity(label, unit)
        return descriptor

    return decorate


def read_only(value: Any, shape: tuple[int, ...] | None = None) -> Any:
    """A plain Python number, or a read-only view of an array, broadcast to ``shape``."""
    if (not shape and type(value) in (float, complex)) or not isinstance(value, _NUMERIC):
        return value
    shape = np.shape(value) if shape is None else shape
    if type(value) is np.ndarray and shape and value.shape == shape:  # as below, in a tenth of the time
        view = value.view()
        view.flags.writeable = False
        return view
    return np.broadcast_to(value, shape) if shape else np.asarray(value).item()


def quantities(kind: type) -> dict[str, Quantity]:
    """The quantities of a class of result, in the order in which they are shown."""
    return dict(_quantities(kind))


@cache
def _quantities(kind: type) -> dict[str, Quantity]:
    found = {field.name: field.metadata["quantity"] for field in dataclasses.fields(kind) if field.metadata}
    for base in reversed(kind.__mro__):
        found |= {name: item.quantity for name, item in vars(base).items() if hasattr(item, "quantity")}
    return found


def aligned(rows: Iterable[Sequence[str]]) -> str:
    """Rows of cells as plain text, padded so that the columns line up."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def html_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    from html import escape

    def cells(tag: str, row: Sequence[str]) -> str:
        return "<tr>" + "".join(f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in row) + "</tr>"

    return f"<table>{cells('th', header)}{''.join(cells('td', row) for row in rows)}</table>"


def shown(value: Any, unit: str) -> str:
    """A quantity as text: its value, or the median and range of an array. Complex values have a range for each part."""
    if not isinstance(value, float | complex | np.ndarray):
        return str(value)
    array = np.asarray(value)
    if array.size == 0:
        return "no values"
    if array.size == 1 or not any(array.strides) or np.all(array == array.flat[0]):
        first = array.flat[0].item()
        return show(first, unit) if isinstance(first, float | complex) else str(first)
    if array.dtype.kind == "b":
        return f"{np.count_nonzero(array):,} of {array.size:,}"
    if not np.iscomplexobj(array):
        return f"median {show(_median(array), unit)}, from {_range(array, unit)} ({array.size:,} values)"
    middle = show(complex(_median(array.real), _median(array.imag)), unit)
    ranges = f"real part from {_range(array.real, unit)}, imaginary from {_range(array.imag, unit)}"
    return f"median {middle}, {ranges} ({array.size:,} values)"


def _median(array: Array) -> float:
    with np.errstate(invalid="ignore"):
        middle = float(np.median(array))
    return 0.0 if math.isnan(middle) else middle  # halfway between the two infinities


def _range(array: Array, unit: str) -> str:
    return f"{show(float(array.min()), unit)} to {show(float(array.max()), unit)}"


def _in_one_shape(values: Iterable[Any]) -> Sequence[Array]:
    """Broadcast the values together. One that lacks the last axes, as a profile's totals do, is repeated along them."""
    arrays = [np.asarray(value) for value in values]
    shape = max((array.shape for array in arrays), key=len)
    for at, array in enumerate(arrays):
        if array.shape == shape[: array.ndim]:
            arrays[at] = array.reshape(array.shape + (1,) * (len(shape) - array.ndim))
    return np.broadcast_arrays(*arrays)


class Result:
    """Base of the frozen dataclasses that the models return."""

    def __post_init__(self) -> None:
        for field in dataclasses.fields(self):  # type: ignore[arg-type]
            object.__setattr__(self, field.name, read_only(getattr(self, field.name)))

    @classmethod
    def _holding(cls, values: dict[str, Any]) -> Self:
        """A fast constructor for one case of plain numbers. It skips ``__init__``, and adopts ``values``."""
        result = object.__new__(cls)
        object.__setattr__(result, "__dict__", values)
        return result

    def as_dict(self) -> dict[str, Any]:
        """Every quantity under its Python name, in SI."""
        values = {name: getattr(self, name) for name in quantities(type(self))}
        return {name: value for name, value in values.items() if value is not None}

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each case, and a column for each swept input and each quantity, in SI.

        Its ``attrs["units"]`` gives each column's unit.
        """
        try:
            import pandas
        except ImportError:
            raise EngineError("this needs pandas: run `pip install pandas`") from None
        columns = self._swept_columns() | self._columns()
        arrays = _in_one_shape(values for _, values in columns.values())
        frame = pandas.DataFrame(dict(zip(columns, map(np.ravel, arrays), strict=True)))
        frame.attrs["units"] = {name: about.unit.strip("%") for name, (about, _) in columns.items()}
        return frame

    def _columns(self) -> Columns:
        known = quantities(type(self))
        return {name: (known[name], value) for name, value in self.as_dict().items()}

    def _swept_columns(self) -> Columns:
        """The inputs that tell the cases apart, and are not among the quantities."""
        return {}

    def _rows(self) -> list[tuple[str, str, str]]:
        return [(about.label, shown(value, about.unit), name) for name, (about, value) in self._columns().items()]

    def __str__(self) -> str:
        return aligned(row[:2] for row in self._rows())

    def _repr_html_(self) -> str:
        return html_table(("quantity", "value", "attribute"), self._rows())
