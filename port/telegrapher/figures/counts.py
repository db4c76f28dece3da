"""A figure's setting that is a whole number."""

from typing import Any

from ..base.inputs import whole
from .settings import Setting


def count(name: str, meaning: str, default: int, fewest: int, most: int) -> Setting:
    def read(given: Any) -> int:
        is_digits = isinstance(given, str) and given.strip().isdecimal() and len(given) < 20
        return whole(name, int(given) if is_digits else given, fewest, most)

    return Setting(name, f"{meaning}, from {fewest} to {most:,}", default, read)
