"""How far the engines differ over a set of figures, in words, for the command's output and a PDF's first page."""

from collections.abc import Mapping
from typing import NamedTuple

from ..figures.diff import LIMIT, Agreement


class Verdict(NamedTuple):
    summary: str
    details: list[str]
    """A line for each pair of engines, and one for single precision."""
    agree: bool


def verdict_on(agreements: Mapping[str, Agreement]) -> Verdict:
    """Summarise the comparisons, which are given by each figure's id."""
    compared = {name: found.worst for name, found in agreements.items() if found.worst is not None}
    if not compared:
        return Verdict("No engines were compared: no two of them compute these figures.", [], True)

    agree = max(compared.values()) <= LIMIT
    outcome = f"{'within' if agree else 'FAILED: over'} the limit of {LIMIT:g}"
    in_part = sum(bool(agreements[name].shared) for name in compared)
    counted = f"{len(compared)} compared" + (f" ({in_part} only in part)" if in_part else "")
    summary = f"Worst difference between the engines, of {counted}: {_worst(compared)}, {outcome}"
    by_pair: dict[str, dict[str, float]] = {}
    for name, found in agreements.items():
        for pair, size in found.differences.items():
            by_pair.setdefault(pair.replace(" - ", " against "), {})[name] = size
    details = [f"  {pair}: {_worst(sizes)}" for pair, sizes in by_pair.items() if len(by_pair) > 1]
    if single := {name: found.single for name, found in agreements.items() if found.single is not None}:
        details.append(f"The listing's own precision (legacy-single), which has no limit, differs by {_worst(single)}")
    return Verdict(summary, details, agree)


def _worst(sizes: Mapping[str, float]) -> str:
    name = max(sizes, key=sizes.__getitem__)
    return f"{sizes[name]:.1e} ({name})"
