"""The registry's record of one figure: its id, its caption, and how to compute it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .. import engines
from ..plots.model import Plot
from .independence import Independence, independence_of
from .settings import Setting


@dataclass(frozen=True)
class Entry:
    """A figure in the registry."""

    id: str
    caption: str
    build: Callable[..., Plot]
    """Computes the figure. It takes the engine's name, and then the user's settings as keywords."""
    settings: Sequence[Setting] = ()
    needs_compiler: bool = False
    shows_rounding: bool = False
    """Whether its curves are rounding errors, of which only the rough size is the same on every machine."""
    words: Sequence[str] = ()
    """The words by which a search finds the figure. The registry fills them in."""

    @property
    def source(self) -> str:
        return self.id.partition("-")[0]

    @property
    def independence(self) -> Independence:
        """Which part of the figure the engines compute apart."""
        return independence_of(self.id)

    @property
    def uses_engine(self) -> bool:
        return bool(self.independence.apart)

    def engine(self, asked: str | None) -> str:
        """The engine whose curves are drawn. The default is the legacy engine, for a source that has one."""
        return engines.distinct(self.source)[0] if asked is None else engines.resolve(asked, self.source)
