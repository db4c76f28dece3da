"""The ledger: a row for each result that a source prints, with our value for it and a verdict.

Each source has a module of rows. ``kinds`` gives each number its allowance, and ``rule`` its verdict.
"""

from importlib import import_module

from ... import engines
from .claim import STATUSES, Claim, Remark

__all__ = ["SOURCES", "STATUSES", "Claim", "claims", "engines_for", "introduction", "left_out", "remarks"]

SOURCES = ("nasa", "nbs", "datasheet", "harmonics", "rings")


def claims(source: str, engine: str) -> list[Claim]:
    """One source's rows, computed by one engine. ``exact`` has none, as it is no document."""
    return import_module(f"{__name__}.{source}").claims(engine) if source in SOURCES else []


def engines_for(source: str) -> tuple[str, ...]:
    """The installed engines that compute this source's rows by separate code. Witt's worksheet calls no engine."""
    return engines.distinct(source)[:1] if source == "datasheet" else engines.distinct(source)


def introduction(source: str) -> str:
    """A paragraph on what the source is, and on what its rows do and do not show."""
    return import_module(f"{__name__}.{source}").INTRODUCTION


def left_out(source: str) -> str:
    """A paragraph on the numbers in the source that have no row."""
    return import_module(f"{__name__}.{source}").LEFT_OUT


def remarks(source: str) -> list[Remark]:
    """The discrepancies that are not numbers."""
    return import_module(f"{__name__}.{source}").REMARKS
