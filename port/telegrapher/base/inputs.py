"""Checks on arguments. Each error names the argument, the value, the rule and, in an array, the index."""

import math
import operator
import os
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import gauges, unit_libraries
from .errors import InputError, Message, warn

Array: TypeAlias = NDArray[Any]
Real: TypeAlias = float | Array
"""A float, or an array of floats, inside the package. The public interface has its types in public_types.py."""
Complex: TypeAlias = complex | Array
"""A complex number, or an array of them."""
PathLike: TypeAlias = str | os.PathLike[str]

# Far past anything physical, and near enough to 1 that the formulas' products stay within a double.
SMALLEST, LARGEST = 1e-30, 1e20
MOST_CASES = 50_000_000
_PLAIN = frozenset({float, int, np.float64})


def are_plain(values: Iterable[Any], lowest: Iterable[float]) -> bool:
    """Whether each value is one ordinary number that ``within`` would accept, given its lowest allowed value.

    The scalar fast paths ask this. They leave any other input, and every error, to the checks below.
    """
    for value, low in zip(values, lowest):  # noqa: B905, SIM110 (Both ``strict`` and ``all`` would be slower.)
        if not (type(value) in _PLAIN and low <= value <= LARGEST):
            return False
    return True


def _everywhere(holds: Any) -> bool:
    return holds is True or holds is np.True_ or bool(np.all(holds))


def require(holds: Any, name: str, value: Any, rule: str, **others: Any) -> None:
    """Raise unless ``holds`` is true everywhere. ``rule`` may quote ``others`` as ``{name}``."""
    if not _everywhere(holds):
        raise InputError(_breach(holds, name, value, rule, **others))


def warn_unless(holds: Any, name: str, value: Any, rule: str, **others: Any) -> None:
    """As ``require``, but only warn."""
    if not _everywhere(holds):
        warn(_breach(holds, name, value, rule, **others))


def _breach(holds: Any, name: str, value: Any, rule: str, **others: Any) -> Message:
    """The message for the first element at which ``holds`` is false."""
    shape = np.broadcast_shapes(np.shape(holds), np.shape(value), *map(np.shape, others.values()))
    index = np.unravel_index(np.argmin(np.broadcast_to(holds, shape)), shape)
    quoted = {key: f"{np.broadcast_to(other, shape)[index]:.6g}" for key, other in others.items()}
    subject = f"{name} is {np.broadcast_to(value, shape)[index]:.10g}"
    return Message(subject, tuple(map(int, index)), f": {rule.format(**quoted)}", kind=f"{name}: {rule}")


def in_unit(name: str, value: Any, unit: str | None = None) -> Any:
    """``value`` with any pint or astropy quantity in it made a plain number. Give ``unit`` if ``name`` does not say it.

    The checks below do this themselves, for the names that ``unit_libraries`` declares.
    """
    is_plain = isinstance(value, float | int) or not unit_libraries.in_use()
    return value if is_plain else unit_libraries.stripped(name, value, unit)


def numbers(name: str, value: Any, *, allow_complex: bool = False) -> Array:
    """``value`` as an array of doubles, copied only if it is not one already."""
    if hasattr(value, "mask") and np.ma.is_masked(value):  # The first test spares the import of np.ma.
        raise InputError(f"{name} has masked entries: fill or drop them first")
    value = in_unit(name, value)
    if isinstance(value, str) and gauges.is_gauge(value):
        value = gauges.size(name, value)
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O" and not any(item is None or isinstance(item, str) for item in array.flat):
            array = array.astype(float)
    except (TypeError, ValueError, OverflowError):
        array = np.asarray(None)
    if array.dtype.kind not in ("iufc" if allow_complex else "iuf"):
        kind = "a number" if allow_complex else "a real number"
        raise InputError(f"{name} is {value!r:.60}: it must be {kind} in SI units, or an array of them")
    return array.astype(complex if allow_complex else float, copy=False)


def within(name: str, value: Any, low: float, high: float = LARGEST) -> Array:
    """``value`` as an array, after checking that it is real, finite, and from ``low`` to ``high``."""
    if isinstance(value, float) and low <= value <= high:
        return np.array(value, float)
    array = numbers(name, value)
    if array.size and not (array.min() >= low and array.max() <= high):
        require(np.isfinite(array), name, array, "it must be a finite number")
        if low == SMALLEST:
            require(array > 0, name, array, "it must be above zero")
        require(array >= low, name, array, f"it must be at least {low:g}" if low else "it must not be negative")
        require(array <= high, name, array, f"it must be at most {high:g}")
    return array


def positive(name: str, value: Any, high: float = LARGEST) -> Array:
    return within(name, value, SMALLEST, high)


def non_negative(name: str, value: Any, high: float = LARGEST) -> Array:
    return within(name, value, 0.0, high)


def finite(name: str, value: Any) -> Array:
    return within(name, value, -LARGEST)


def single(name: str, array: Real) -> float:
    """An already checked value as a float. An array is refused."""
    if np.ndim(array):
        raise InputError(f"{name} has shape {np.shape(array)}: here it must be a single number")
    return float(array)


def one_number(name: str, value: Any, check: Callable[..., Array] = positive, *bounds: float) -> float:
    """A single number that passes ``check``, which is one of those above and is given the ``bounds``."""
    return single(name, check(name, value, *bounds))


def number_or_none(name: str, value: Any, check: Callable[..., Array] = positive) -> float | None:
    """As ``one_number``, for an argument that may be left out."""
    return None if value is None else one_number(name, value, check)


def whole(name: str, value: Any, low: int, high: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} is {value!r:.60}: it must be a whole number") from None
    if not low <= number <= high:
        raise InputError(f"{name} is {number:,}: it must be from {low:,} to {high:,}")
    return number


def choice(name: str, value: Any, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} is {value!r:.60}: it must be one of {', '.join(choices)}")
    return value


def common_shape(arrays: Mapping[str, Any]) -> tuple[int, ...]:
    """The shape that the named arguments broadcast to."""
    every = {name: np.shape(array) for name, array in arrays.items() if not isinstance(array, float)}
    shapes = {name: shape for name, shape in every.items() if shape}
    if not shapes:
        return ()
    try:
        shape = np.broadcast_shapes(*set(shapes.values()))
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(f"these shapes do not broadcast together: {listed}") from None
    if math.prod(shape) > MOST_CASES:
        raise InputError(f"{' and '.join(shapes)} make {math.prod(shape):,} cases: the limit is {MOST_CASES:,} a call")
    return shape
