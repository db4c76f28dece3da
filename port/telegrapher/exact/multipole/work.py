"""Count the solvers' work, for a caller that must finish within a time budget.

Before each costly step, a solver calls ``spend`` with an estimate in seconds on an ordinary processor. The estimate
depends only on the sizes of the problem, so a job that is limited by it ends the same way on every machine, however
busy.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager
from contextvars import ContextVar

from ...base.errors import holding

_counter: ContextVar[Callable[[float], None]] = ContextVar("counter", default=lambda _: None)


def spend(seconds: float) -> None:
    _counter.get()(seconds)


def counted_by(counter: Callable[[float], None]) -> AbstractContextManager[None]:
    """Within this context, ``counter`` is called with each step's estimate, and may raise to prevent the step."""
    return holding(_counter, counter)
