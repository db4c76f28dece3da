"""The engines, the one table of their kernels, and the calls into them."""

from .calls import afford_cases, for_one_case, run, workers
from .compiled import PRECISIONS, describe, without_quadruple
from .names import CORE, ENGINES, LEGACY, NAMES, SINGLE, TWIN, available, beside, distinct, resolve
from .others import expand, report_plot, slice_rings, solve_rings

__all__ = [
    "CORE",
    "ENGINES",
    "LEGACY",
    "NAMES",
    "PRECISIONS",
    "SINGLE",
    "TWIN",
    "afford_cases",
    "available",
    "beside",
    "describe",
    "distinct",
    "expand",
    "for_one_case",
    "report_plot",
    "resolve",
    "run",
    "slice_rings",
    "solve_rings",
    "without_quadruple",
    "workers",
]
