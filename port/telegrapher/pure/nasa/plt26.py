"""PLT26: the curves, ranges and symbols of the nine kinds of plot."""

from math import ceil
from typing import Any

from .sweeps import FREQUENCIES_KHZ, GAPS_MM, RADII_MM, WALLS_MM, Tables


def plt26(tables: Tables, k: int) -> dict[str, Any]:
    # A curve is (quantity, frequency, gap, legend). Whatever the listing overwrote keeps its last value.
    last_khz, last_gap = FREQUENCIES_KHZ[-1], GAPS_MM[-1]

    def by_frequency(name: str) -> list[tuple[str, int, int, int]]:
        return [(name, khz, last_gap, khz) for khz in FREQUENCIES_KHZ]

    def by_gap(name: str) -> list[tuple[str, int, int, int]]:
        return [(name, last_khz, gap, gap) for gap in GAPS_MM]

    curves, scale, top = {
        1: (by_frequency("condct"), 1.0, 100.0),
        2: ([(name, last_khz, last_gap, 0) for name in ("mass", "cmass", "tmass")], 1.0, 100.0),
        3: (by_frequency("aindct"), 1e6, 2.0),
        4: ([("cap", last_khz, last_gap, 0)], 1e6, 0.5),
        5: (by_frequency("rmax"), 1.0, 0.5),
        6: (by_frequency("pwrres"), 1.0, 5000.0),
        7: (by_frequency("tradc"), 1.0, 250.0),
        8: (by_gap("aindct"), 1e6, 30.0),
        9: (by_gap("cap"), 1e6, 0.0075),
    }[k]

    y, styles = [], []
    for wall in WALLS_MM:
        for symbol, (name, khz, gap, legend) in enumerate(curves, start=1):
            y.append([getattr(found, name) * scale for found in tables[wall, khz, gap]])
            styles.append([symbol, wall == 0.2, wall, legend])
    tenths = max(10, ceil(10 * max(map(max, y)) / top))
    return {"x": list(RADII_MM), "y": y, "limits": [5, 30, 0, top * tenths / 10], "styles": styles}
