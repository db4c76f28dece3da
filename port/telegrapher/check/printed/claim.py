"""A row of the ledger: one printed number, our value for it, and the verdict. ``rule.judge`` makes the rows."""

from dataclasses import dataclass
from typing import NamedTuple

STATUSES = REPRODUCED, APPROXIMATE, FITTED, DIFFERS, UNREPRODUCIBLE = (
    "reproduced",
    "approximate",
    "fitted",
    "differs",
    "unreproducible",
)


class Remark(NamedTuple):
    """A discrepancy that is not a number."""

    text: str
    in_copy: bool = False
    """Whether it is a fault of our machine-read copy, and not a slip of the source."""


@dataclass(frozen=True)
class Claim:
    """A row of the ledger. Its fields' names are keys of ``telegrapher check --json``, so they must not change."""

    where: str
    """The section or table of the source."""
    what: str
    """The quantity."""
    printed: str
    """The source's own number or words."""
    unit: str
    value: float | None
    """Ours, in the printed unit. Of a range, it is the end that is further from the printed number."""
    status: str
    """One of ``STATUSES``, as the rule gives it for today's value."""
    reason: str
    tolerance: float
    """The allowance, in the printed unit."""
    pinned: str
    """Our value as it was recorded, for a row whose printed digits would not show a change in it."""
    in_copy: bool
    """Whether the reason is damage in our copy of the source."""
    parts: tuple["Claim", ...]
    """Our least and our greatest value, each judged alone, if the statement covers a range of cases."""
    passed: bool
    """Whether our value is still the expected one. A row that differs from its source can pass."""
    shown: str
    """Our value or range, as text."""
    kind: str
    """The kind of number, which sets the allowance."""
    allowance: str
    """The tolerance and the kind, as text."""
    fitted: str
    """The input that was solved, searched or chosen to meet the number, if any was."""
    miss: float | None
    """How far our value is from the printed number, or beyond the printed bound, in the printed unit."""

    @property
    def place(self) -> str:
        return f"{self.where}: {self.what}"

    @property
    def expected(self) -> str:
        """What our value must meet for the row to pass."""
        return self.pinned or self.printed

    @property
    def failed(self) -> bool:
        return not self.passed

    @property
    def verdict(self) -> str:
        return "FAILED" if self.failed else self.status
