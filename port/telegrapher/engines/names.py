"""Which engines exist, which can run here, and what a name means for each source."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ..base.errors import EngineError, Message, holding, warn
from ..base.inputs import choice
from .compiled import absence, present

NAMES = CORE, TWIN, LEGACY, SINGLE = ("fortran", "python", "legacy", "legacy-single")
ENGINES = CORE, TWIN
"""The engines that every source has."""
PRECISION_OF = {LEGACY: "double", SINGLE: "mixed"}
"""The build that each legacy engine runs. "mixed" is the NASA listing's own: single, with a few variables in double."""
HISTORICAL = {"nasa": (LEGACY, SINGLE), "nbs": (LEGACY,)}
"""The engines that run each source's own routines. Elsewhere those names mean ``fortran``."""


def available() -> tuple[str, ...]:
    """The members of ``ENGINES`` that can run on this installation, with the default first."""
    return ENGINES if present() else (TWIN,)


def distinct(source: str) -> tuple[str, ...]:
    """The installed engines that compute this source by separate code, and so must agree. The first draws figures."""
    return (LEGACY, *ENGINES) if source in HISTORICAL and present() else available()


def single_precision(source: str) -> tuple[str, ...]:
    """The single-precision engine, if this source has one that can run here, or else an empty tuple.

    Its difference from the other engines is reported, and has no limit.
    """
    return (SINGLE,) if SINGLE in HISTORICAL.get(source, ()) and present() else ()


def resolve(engine: str | None, source: str = "") -> str:
    """The engine that will compute this source: the one asked for, or by default ``fortran`` if it is installed."""
    if engine is None:
        if not present():
            warn(Message(f"running on the Python twin: {absence()}", once=True), RuntimeWarning)
        return available()[0]
    if choice("engine", engine, NAMES) != TWIN and not present():
        raise EngineError(absence())
    return CORE if engine in PRECISION_OF and engine not in HISTORICAL.get(source, ()) else engine


_used: ContextVar[set[str] | None] = ContextVar("used", default=None)


def resolve_and_note(engine: str | None, source: str = "") -> str:
    """``resolve`` for a caller that is about to run the engine. It also tells any ``noting_use`` of the engine."""
    engine = resolve(engine, source)
    if (used := _used.get()) is not None:
        used.add(engine)
    return engine


@contextmanager
def noting_use() -> Iterator[set[str]]:
    """A context that gives a set, to which the name of each engine is added when that engine runs."""
    used: set[str] = set()
    with holding(_used, used):
        yield used
