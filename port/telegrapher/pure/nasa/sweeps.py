"""The cases of the report's three main programs, and the tables that they filled for PLT26."""

from collections.abc import Callable, Iterable

from .cable import CableInputs, Findings

RADII_MM = range(5, 31)
WALLS_MM = (0.5, 0.2)
FREQUENCIES_KHZ = (0, 10, 20, 30)
GAPS_MM = (1, 4, 7, 10)

Tables = dict[tuple[float, int, int], list[Findings]]


def sweep(work: Callable[[list[CableInputs]], Iterable[Findings]], parallel: bool) -> Tables:
    """For each wall, frequency and gap, the findings at each radius. ``work`` runs a routine on some cables."""

    def curve(wall: float, freq: float, space: float) -> list[CableInputs]:
        # No field is left as None, since ``work`` may pass them all on as numbers.
        return [
            CableInputs(mm * 1e-3, wall, freq, outer_thickness=wall, outer_insulation=0.5e-3, space=space)
            for mm in RADII_MM
        ]

    return {
        (wall, khz, gap): list(work(curve(wall / 1e3, khz * 1e3, gap / 1e3)))
        for wall in WALLS_MM
        for khz in FREQUENCIES_KHZ
        for gap in (GAPS_MM if parallel else GAPS_MM[-1:])
    }
