"""Finding the arguments that have no effect, by varying each and running again, so that none is silently ignored."""

import cmath
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from .errors import InputError, ValidityWarning, argument, muted, warn

Arguments: TypeAlias = Mapping[str, Any]
Trials: TypeAlias = Callable[[Arguments, str], Iterable[Arguments]]
"""A function that gives variations of a set of arguments, which differ from it only in the named one."""

SAME = 1e-12  # A result that moves by less has moved by rounding alone.


def nudging(**choices: Iterable[Any]) -> Trials:
    """Trials that move a number 1 % each way and double it. An argument with ``choices`` takes each of its others."""

    def trials(arguments: Arguments, name: str) -> Iterator[Arguments]:
        value = arguments[name]
        if name in choices:
            others = [other for other in choices[name] if other != value]
        else:
            others = [1.01 * value, 0.99 * value, 2 * value] if value and cmath.isfinite(value) else [1e-3]
        return ({**arguments, name: other} for other in others)

    return trials


def leaving_out(arguments: Arguments, name: str) -> list[Arguments]:
    """One trial, in which the named argument is left out."""
    return [{key: value for key, value in arguments.items() if key != name}]


def without_effect(
    names: Iterable[str],
    arguments: Arguments,
    results: Callable[[Any], Sequence[Any]],
    trials: Trials | None = None,
    unchanged: Sequence[Any] | None = None,
) -> list[str]:
    """Those of ``names`` for which no trial moves any of the numbers or arrays in ``results(arguments)``.

    The trials are by default ``nudging()``. An argument whose every trial is refused is needed as it is, and so has an
    effect. ``unchanged`` is ``results(arguments)``, if the caller has it already.
    """
    if not (names := list(names)):
        return []
    with muted():
        before = results(arguments) if unchanged is None else unchanged

        def is_idle(name: str) -> bool:
            was_tried = False
            for other in (trials or nudging())(arguments, name):
                try:
                    if not _alike(results(other), before):
                        return False
                except InputError:
                    continue
                was_tried = True
            return was_tried

        return [name for name in names if is_idle(name)]


def _alike(first: Sequence[Any], second: Sequence[Any]) -> bool:
    return len(first) == len(second) and all(
        np.shape(one) == np.shape(other) and np.allclose(one, other, rtol=SAME, atol=0, equal_nan=True)
        for one, other in zip(first, second, strict=True)
    )


def warn_of_no_effect(names: Sequence[str], where: str, category: type[Warning] = ValidityWarning) -> None:
    """Warn that these arguments, if there are any, have no effect. ``where`` ends the sentence: "on the plot"."""
    if names:
        subject = " and ".join(map(argument, names))
        warn(f"{subject} {'has' if len(names) == 1 else 'have'} no effect {where}", category)
