"""What the registry knows of a figure."""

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
    """It takes the engine, and then by name any of the settings that the user gave."""
    settings: Sequence[Setting] = ()
    needs_compiler: bool = False
    shows_rounding: bool = False
    """Its curves are rounding errors, so only their rough size is the same on every machine."""
    words: Sequence[str] = ()
    """What finds it in a search. The registry fills them in."""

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
        """The engine whose curves are drawn. Where a source printed a program, that is the default."""
        return engines.distinct(self.source)[0] if asked is None else engines.resolve(asked, self.source)
