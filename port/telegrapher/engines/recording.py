"""Recording the calls into an engine, so that another engine can repeat them, and caching the slow twin's answers.

Every call of a kernel or of the ring solver passes through a function marked ``recordable``. The code around those
calls is shared by the engines.
"""

import pickle
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from copy import deepcopy
from functools import wraps
from inspect import signature
from typing import Any, NamedTuple, ParamSpec, TypeVar

from ..base.errors import holding
from ..base.inputs import Array
from .names import TWIN

_Arguments = ParamSpec("_Arguments")
_Answer = TypeVar("_Answer")


class Call(NamedTuple):
    """One call into an engine, with copies of its arguments and of its answer."""

    function: Callable[..., Any]
    arguments: dict[str, Any]
    answer: Any

    def results(self, engine: str) -> dict[str, Array]:
        """What ``engine`` gives for the same arguments: a kernel's results by name, and any others by position."""
        is_recorded = engine == self.arguments["engine"]
        answer = self.answer if is_recorded else self.function(**self.arguments | {"engine": engine})
        return answer[0] if isinstance(answer[0], dict) else {str(at): array for at, array in enumerate(answer)}


_calls: ContextVar[list[Call] | None] = ContextVar("calls", default=None)
_twin_cache: ContextVar[dict[bytes, Any] | None] = ContextVar("twin_cache", default=None)


@contextmanager
def recording(is_wanted: bool = True) -> Iterator[list[Call]]:
    """A context that gives a list of the calls made into any engine. The list stays empty unless ``is_wanted``."""
    calls: list[Call] = []
    with holding(_calls, calls if is_wanted else None):
        yield calls


def is_recording() -> bool:
    return _calls.get() is not None


def caching_the_twin(cache: dict[bytes, Any]) -> AbstractContextManager[None]:
    """A context in which the twin answers a repeated call from ``cache``. Many figures share a sweep."""
    return holding(_twin_cache, cache)


def recordable(function: Callable[_Arguments, _Answer]) -> Callable[_Arguments, _Answer]:
    """Mark a function that has an argument ``engine``, and that does nothing but call that engine."""

    @wraps(function)
    def call(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> _Answer:
        calls, cache = _calls.get(), _twin_cache.get()
        if calls is None and cache is None:
            return function(*args, **keywords)
        arguments = dict(signature(function).bind(*args, **keywords).arguments)
        if cache is not None and arguments["engine"] == TWIN:
            key = pickle.dumps((function.__name__, arguments))
            if key not in cache:
                cache[key] = function(*args, **keywords)
            answer = deepcopy(cache[key])  # The caller may write into its arrays.
        else:
            answer = function(*args, **keywords)
        if calls is not None:
            calls.append(Call(call, deepcopy(arguments), deepcopy(answer)))
        return answer

    return call
