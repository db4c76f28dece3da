"""What the registry knows of a figure."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..plots.model import Plot
from .settings import Setting


@dataclass(frozen=True)
class Entry:
    """A figure in the registry."""

    id: str
    caption: str
    build: Callable[..., Plot]
    """It takes the engine, and then by name any of the settings that the user gave."""
    uses_engine: bool = True
    settings: Sequence[Setting] = ()

    @property
    def source(self) -> str:
        return self.id.partition("-")[0]
