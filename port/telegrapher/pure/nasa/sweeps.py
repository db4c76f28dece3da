"""The report's three main programs: the tables that they filled for PLT26."""

from .cable import Cable, Findings
from .prlint import prlint
from .stint import stint
from .trint import trint

RADII_MM = range(5, 31)
WALLS_MM = (0.5, 0.2)
FREQUENCIES_KHZ = (0, 10, 20, 30)
GAPS_MM = (1, 4, 7, 10)

Tables = dict[tuple[float, int, int], list[Findings]]


def sweep(configuration: int) -> Tables:
    """For each wall, frequency and gap, the findings at each radius. 1 is coax, 2 stranded, 3 parallel."""
    routine = (trint, stint, prlint)[configuration - 1]
    return {
        (wall, khz, gap): [routine(Cable(mm * 1e-3, wall / 1e3, khz * 1e3, space=gap / 1e3)) for mm in RADII_MM]
        for wall in WALLS_MM
        for khz in FREQUENCIES_KHZ
        for gap in (GAPS_MM if routine is prlint else GAPS_MM[-1:])
    }
