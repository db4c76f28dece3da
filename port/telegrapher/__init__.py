"""Five historical transmission-line methods, runnable again and judged against the exact solution.

One module for each source: ``nasa``, ``nbs``, ``datasheet``, ``harmonics`` and ``rings``, with ``exact``
as their judge. ``measure`` finds a line from measurements of it, and ``figure`` draws any of the sources' figures.
``legacy`` calls the NASA report's routines under their own names, and ``compare`` checks your own port.
Units are SI, and arguments broadcast like NumPy's.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .base.build import VERSION
from .base.errors import EngineError, InputError, ValidityWarning

if TYPE_CHECKING:
    from . import compare, datasheet, exact, harmonics, legacy, measure, nasa, nbs, rings
    from .gallery import figure, write_figures
    from .line import Layer, Line

__version__ = VERSION
__all__ = [
    "EngineError",
    "InputError",
    "Layer",
    "Line",
    "ValidityWarning",
    "compare",
    "datasheet",
    "exact",
    "figure",
    "harmonics",
    "legacy",
    "measure",
    "nasa",
    "nbs",
    "rings",
    "write_figures",
]

_HOMES = {"Layer": "line", "Line": "line", "figure": "gallery", "write_figures": "gallery"}


def __getattr__(name: str) -> Any:
    """Import on first use, so that a command loads only what it needs and the twin loads no NumPy."""
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    if name in __all__:
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
