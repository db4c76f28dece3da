"""Compare your own port of a routine with the Fortran core, and find the port's first wrong step if they differ."""

from .api import function, table
from .report import Report

__all__ = ["Report", "function", "table"]
