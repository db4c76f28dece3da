"""The engines, the one table of their kernels, and the calls into them."""

from .calls import (
    CORE,
    ENGINES,
    TWIN,
    available,
    describe,
    expand,
    report_plot,
    resolve,
    run,
    slice_rings,
    solve_rings,
    workers,
)

__all__ = [
    "CORE",
    "ENGINES",
    "TWIN",
    "available",
    "describe",
    "expand",
    "report_plot",
    "resolve",
    "run",
    "slice_rings",
    "solve_rings",
    "workers",
]
