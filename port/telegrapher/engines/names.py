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
HISTORICAL = {"nasa": (LEGACY, SINGLE), "nbs": (LEGACY,)}
"""The engines that run each source's own routines. Elsewhere those names mean ``fortran``."""


def available() -> tuple[str, ...]:
    """Those of ``ENGINES`` that can run here, the default first."""
    return ENGINES if present() else (TWIN,)


def distinct(source: str) -> tuple[str, ...]:
    """The engines that run here, share no code for this source, and must agree. Figures come from the first."""
    return (LEGACY, *ENGINES) if source in HISTORICAL and present() else available()


def beside(source: str) -> tuple[str, ...]:
    """The engines whose difference from the others is reported, and not judged."""
    return HISTORICAL.get(source, ())[1:] if present() else ()


def resolve(engine: str | None, source: str = "") -> str:
    """The engine that will work for this source: the one asked for, or else Fortran if it is here."""
    if engine is None:
        if not present():
            warn(Message(f"running on the Python twin: {absence()}", once=True), RuntimeWarning)
        return available()[0]
    if choice("engine", engine, NAMES) != TWIN and not present():
        raise EngineError(absence())
    return CORE if engine in PRECISION_OF and engine not in HISTORICAL.get(source, ()) else engine


_used: ContextVar[set[str] | None] = ContextVar("used", default=None)


def put_to_work(engine: str | None, source: str = "") -> str:
    """As ``resolve``, for a caller that is about to run the engine."""
    engine = resolve(engine, source)
    if (used := _used.get()) is not None:
        used.add(engine)
    return engine


@contextmanager
def noting_use() -> Iterator[set[str]]:
    """Inside this, the name of each engine that is put to work is added to the set."""
    used: set[str] = set()
    with holding(_used, used):
        yield used
