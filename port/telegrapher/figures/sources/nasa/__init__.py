"""The NASA report's figures, and the three resistance plots that its program drew and it left out."""

from .sections import CROSS_SECTIONS
from .sweeps import family
from .walls import CONDUCTANCE_FORMULAS, RESISTANCE_RATIO

ENTRIES = [
    CROSS_SECTIONS,
    CONDUCTANCE_FORMULAS,
    *family("3"),
    *family("4"),
    RESISTANCE_RATIO,
    *(entry for figure in ("6", "7", "8", "9", "resistance-") for entry in family(figure)),
]
