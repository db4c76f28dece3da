"""The types of the public interface's numbers. Each may be one number or an array, since arguments broadcast.

``RealLike`` and ``ComplexLike`` are what a function accepts. ``RealResult`` and ``ComplexResult`` are what it gives: a
plain number if every argument was one, and otherwise a read-only array. A type checker cannot tell which, and a union
would make users cast before each use. So to a type checker a result is both at once: it can be indexed, or passed on as
a float, and an attribute that neither has is an error. At run time the four are only names, for ``help`` to show.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NewType, Protocol, Self, SupportsFloat, TypeAlias

import numpy as np

if TYPE_CHECKING:

    class SupportsArray(Protocol):
        """A NumPy array, a pandas column, or a quantity of pint or astropy."""

        def __array__(self) -> np.ndarray[Any, Any]: ...

    # A string is a metal's name or a wire gauge, where the argument takes one.
    RealLike: TypeAlias = "SupportsFloat | str | SupportsArray | Sequence[RealLike]"
    ComplexLike: TypeAlias = "complex | RealLike | Sequence[ComplexLike]"

    class _NumberOrArray(np.ndarray[Any, Any]):
        """Arithmetic on a result may again give a number or an array, real or complex, so its type is left open."""

        def _operator(self, other: Any, /) -> Any: ...

        __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __truediv__ = __rtruediv__ = _operator
        __floordiv__ = __mod__ = __lt__ = __le__ = __gt__ = __ge__ = _operator
        __pow__ = __rpow__ = _operator  # type: ignore[assignment]

        def __abs__(self) -> "FloatOrArray": ...
        def __neg__(self) -> Self: ...
        def __getitem__(self, key: Any, /) -> Self: ...
        def __iter__(self) -> Iterator[Any]: ...

        real: "FloatOrArray"  # type: ignore[override]
        imag: "FloatOrArray"  # type: ignore[override]

    class FloatOrArray(_NumberOrArray, float): ...  # type: ignore[misc]

    class ComplexOrArray(_NumberOrArray, complex): ...  # type: ignore[misc]

    # A union with Any is still checked wherever it is used, but lets our own code put a float or an array into it.
    RealResult: TypeAlias = FloatOrArray | Any
    ComplexResult: TypeAlias = ComplexOrArray | Any

else:

    class _ShortName(NewType):
        """A type that ``help`` shows by its name alone, without this module's path."""

        def __repr__(self) -> str:
            return self.__name__

    RealLike, ComplexLike = _ShortName("RealLike", object), _ShortName("ComplexLike", object)
    RealResult, ComplexResult = float | np.ndarray, complex | np.ndarray
