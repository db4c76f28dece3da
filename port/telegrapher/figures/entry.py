"""What the registry knows of a figure."""

from collections.abc import Callable
from dataclasses import dataclass

from ..plots.model import Plot


@dataclass(frozen=True)
class Entry:
    """A figure in the registry. ``build`` takes the engine."""

    id: str
    caption: str
    build: Callable[[str], Plot]
    uses_engine: bool = True

    @property
    def source(self) -> str:
        return self.id.partition("-")[0]
