"""The engines, which are the interchangeable implementations of the numerical routines, and the calls into them."""

from .calls import check_memory_for_cases, run, scalar_kernel, workers
from .compiled import PRECISIONS, describe, without_quadruple
from .names import (
    CORE,
    ENGINES,
    LEGACY,
    NAMES,
    SINGLE,
    TWIN,
    available,
    distinct,
    noting_use,
    resolve,
    single_precision,
)
from .plt26_and_expansions import expand, report_plot, report_symbol
from .ring_calls import slice_rings, solve_rings

__all__ = [
    "CORE",
    "ENGINES",
    "LEGACY",
    "NAMES",
    "PRECISIONS",
    "SINGLE",
    "TWIN",
    "available",
    "check_memory_for_cases",
    "describe",
    "distinct",
    "expand",
    "noting_use",
    "report_plot",
    "report_symbol",
    "resolve",
    "run",
    "scalar_kernel",
    "single_precision",
    "slice_rings",
    "solve_rings",
    "without_quadruple",
    "workers",
]
