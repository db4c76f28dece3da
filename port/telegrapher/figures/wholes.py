"""The figures that the NASA report printed in three parts, such as nasa-8, which is nasa-8a, nasa-8b and nasa-8c."""

from collections.abc import Sequence

from ..plots.model import Plot
from ..plots.sheet import Sheet, sheet_of, whole_sheet
from ..plots.styles import PRINTED
from .sources.nasa.sweeps import COAX, whole_title

LETTERS = "abc"
_NUMBERS = {f"nasa-{number}".removesuffix("-"): number for number in COAX}
PARTS = {whole: [f"nasa-{number}{letter}" for letter in LETTERS] for whole, number in _NUMBERS.items()}


def grouped(ids: Sequence[str]) -> dict[str, list[str]]:
    """The figures among these ids, in order, each with its parts. Parts are joined only if all three are there."""
    whole_of = {part: whole for whole, parts in PARTS.items() if set(parts) <= set(ids) for part in parts}
    figures: dict[str, list[str]] = {}
    for name in ids:
        figures.setdefault(whole_of.get(name, name), []).append(name)
    return figures


def as_one_figure(ids: Sequence[str]) -> str | None:
    """The id of the one figure that these make up, or None if they are not one."""
    figures = list(grouped(ids))
    return figures[0] if len(figures) == 1 else None


def sheet_of_parts(name: str, plots: Sequence[Plot], style: str) -> Sheet:
    """The picture of one of the figures that ``grouped`` gives, from the plots of its parts."""
    if name not in PARTS:
        return sheet_of(plots[0], style)
    title = whole_title(_NUMBERS[name], as_printed=style == PRINTED)
    return whole_sheet(title, dict(zip(LETTERS, plots, strict=True)), style)
