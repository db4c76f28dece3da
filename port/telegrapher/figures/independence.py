"""For each figure, which part the engines compute apart, and which part has only one implementation.

Agreement between the engines is evidence for the first part alone. A new figure needs a row here, unless a pattern
already describes it. Two figures count as whole though each has a straight reference line that no engine can move: the
dc formula in nasa-2, and the ideal line in nbs-64.
"""

from fnmatch import fnmatchcase
from typing import NamedTuple


class Independence(NamedTuple):
    """Which code behind one figure each engine has for itself, and which code the engines share."""

    apart: str
    """What each engine computes with code of its own. Empty if the choice of engine makes no difference."""
    shared: str = ""
    """What has one implementation, whichever engine is chosen. Empty if every plotted point is computed apart."""
    used_results: tuple[str, ...] = ()
    """Where a part is shared, the results of NASA's routines that the figure rests on. The others are not compared."""

    @property
    def extent(self) -> str:
        """How much of the figure is computed apart: "whole", "part" or "none"."""
        return "none" if not self.apart else "part" if self.shared else "whole"


EXACT_ASSEMBLY = "the code that assembles the exact solution"
_WALLS = "each conductor's internal impedance"
_LADDER = "the slicing into rings and the ladder's solution"
_LINE = "the external inductance, the dielectric and the line's formulas"
_SERIES = "rmax", "rdc", "rac", "skin", "aindct", "pwrres", "ni", "no", "centres"

# The first pattern that matches a figure's id counts.
TABLE = {
    "nasa-1": Independence("the counts of strands and the lines' spacing", "the drawing", ("ni", "no", "centres")),
    "nasa-[25]": Independence("TRINT"),
    "nasa-*": Independence("the routine, the sweep and PLT26; the engine fortran borrows the last two from python"),
    "nbs-*": Independence("Stratton's equations and the line's parameters"),
    "exact-stratton-*": Independence("Stratton's equations and Russell's"),
    "exact-precision": Independence("", "the report's dc inductance in the legacy Fortran, and its 80-digit value"),
    "exact-*-capacitance": Independence(
        "the report's capacitance", "the whole of the exact capacitance", ("cap", "ni", "no", "centres")
    ),
    "exact-current-density": Independence(
        "the skin depth and the Kelvin functions", "the formula that combines them", ("skin",)
    ),
    "exact-stranded-current-density": Independence(
        "the counts of strands and a lone strand's impedance", "the multipole solver", ("ni", "no")
    ),
    "exact-stranded-*": Independence("STINT and a lone strand's impedance", "the multipole solver", _SERIES),
    "exact-parallel-*": Independence("PRLINT and a lone tube's impedance", "the multipole solver", _SERIES),
    "exact-*": Independence(f"TRINT and {_WALLS}", EXACT_ASSEMBLY, _SERIES),
    "datasheet-*": Independence("", "Witt's worksheet"),
    "harmonics-1": Independence("", "the drawing"),
    "harmonics-*": Independence(_WALLS, "the spectra and the sums that make THDP"),
    "rings-9201-*": Independence(_LADDER, f"{_LINE}, and the k0/k1/k2 curves"),
    "rings-8241-loss": Independence(f"{_LADDER}, and {_WALLS}", f"{_LINE}, and the k0/k1/k2 curve"),
    "rings-*-loss": Independence(f"{_LADDER}, and {_WALLS}", f"the multipole solver, {_LINE}, and the k0/k1/k2 curves"),
    "rings-resistance": Independence(f"{_LADDER}, and {_WALLS}", "the cable's layers"),
    "rings-inductance": Independence(f"{_LADDER}, and {_WALLS}", "the cable's layers and its external inductance"),
    "rings-*": Independence(_LADDER, "the cable's layers and its external inductance"),
}


def independence_of(figure: str) -> Independence:
    return next(found for pattern, found in TABLE.items() if fnmatchcase(figure, pattern))
