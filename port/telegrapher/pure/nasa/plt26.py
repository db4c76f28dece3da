"""PLT26: the curves, ranges, symbols and words of the nine kinds of plot."""

from typing import Any

from .sweeps import FREQUENCIES_KHZ, GAPS_MM, RADII_MM, WALLS_MM, Tables

CABLES = {"trint": "COPPER COAX", "stint": "STRANDED COAX", "prlint": "PARALLEL LINES"}
TEFLON = "0.5 MM TEFLON DIELECTRIC"


def symbol(wall: int, curve: int) -> tuple[int, bool]:
    """A curve's symbol (1 square, 2 circle, 3 triangle, 4 diamond), and whether it is filled, as the second wall's are.

    Walls and curves are counted from 0.
    """
    return 1 + curve % 4, wall % 2 == 1


def plt26(tables: Tables, k: int, routine: str) -> dict[str, Any]:
    """Choose the curves and words of plot number ``k``, from the tables of one routine's sweep.

    The result has ``x``, the axes' ``limits``, and the ``titles`` of the plot and its two axes. For each curve it has a
    row of ``y``, of ``styles`` (symbol, filled, wall, and the number in its label) and of ``keys`` (its label in the
    legend, and the notes above that).
    """
    # A curve is (quantity, frequency, gap, the number in its label, label). Where a table of the listing has no index
    # for the frequency or the gap, each case overwrote the one before, so the plot shows the last that was swept.
    last_khz, last_gap = FREQUENCIES_KHZ[-1], GAPS_MM[-1]

    def by_frequency(name: str) -> list[tuple[str, int, int, int, str]]:
        return [(name, khz, last_gap, khz, f"{khz} KHZ") for khz in FREQUENCIES_KHZ]

    def by_gap(name: str) -> list[tuple[str, int, int, int, str]]:
        return [(name, last_khz, gap, gap, f"{gap} MM") for gap in GAPS_MM]

    parts = {"mass": "TOTAL", "cmass": "COPPER", "tmass": "TEFLON"}
    masses = [(name, last_khz, last_gap, 0, f"{part} MASS") for name, part in parts.items()]
    curves, scale, top, quantity, unit = {
        1: (by_frequency("condct"), 1.0, 100.0, "CONDUCTANCE", "MHOS"),
        2: (masses, 1.0, 100.0, "MASS", "KG"),
        3: (by_frequency("aindct"), 1e6, 2.0, "INDUCTANCE", "MICROHENRYS"),
        4: ([("cap", last_khz, last_gap, 0, "")], 1e6, 0.5, "CAPACITANCE", "MICROFARADS"),
        5: (by_frequency("rmax"), 1.0, 0.5, "RESISTIVITY", "OHMS"),
        6: (by_frequency("pwrres"), 1.0, 5000.0, "POWER LOSS", "WATTS"),
        7: (by_frequency("tradc"), 1.0, 250.0, "RADIATING TEMPERATURE", "DEG C"),
        8: (by_gap("aindct"), 1e6, 30.0, "INDUCTANCE", "MICROHENRYS"),
        9: (by_gap("cap"), 1e6, 0.0075, "CAPACITANCE", "MICROFARADS"),
    }[k]

    y, styles, keys = [], [], []
    for w, wall in enumerate(WALLS_MM):
        copper = f"{wall} MM COPPER CONDUCTOR"
        for at, (name, khz, gap, number, label) in enumerate(curves):
            y.append([getattr(found, name) * scale for found in tables[wall, khz, gap]])
            styles.append([*symbol(w, at), wall, number])
            if label:
                keys.append((label, [] if at else [copper, TEFLON]))
            else:  # With one curve for each wall, the walls are the legend.
                keys.append((copper, [] if w else [TEFLON]))
    measured = "INNER CONDUCTOR TEMPERATURE" if k == 7 else f"{quantity} OF 50M CABLE"
    titles = [f"{quantity} OF {CABLES[routine]}", "INSIDE RADIUS, MM", f"{measured} {unit}"]
    return {"x": list(RADII_MM), "y": y, "limits": [5, 30, 0, top], "styles": styles, "titles": titles, "keys": keys}
