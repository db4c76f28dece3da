"""What the checks found: the verdict, and the results as JSON and as CSV."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from .. import engines
from ..base.csv_text import text_cell
from ..figures.diff import LIMIT, Agreement
from ..figures.independence import Independence
from ..figures.pins import Drift
from ..figures.provenance import environment
from .closed_forms import Check
from .physics import Finding
from .printed import Claim

CSV_COLUMNS = ("source", "place", "printed", "ours", "unit", "verdict", "allowance", "reason")
NUMBER = re.compile(r"[+-]?[\d.]+(e[+-]?\d+)?")


@dataclass
class SourceReport:
    """The results for one source."""

    source: str
    engine: str
    """The engine that computed the closed-form checks and the findings."""
    claims: dict[str, list[Claim]] = field(default_factory=dict)
    """The printed numbers, by engine."""
    figures: dict[str, tuple[Independence, Agreement]] = field(default_factory=dict)
    random: dict[str, Agreement] = field(default_factory=dict)
    """The engines' agreement on random cases, by routine."""
    checks: list[Check] = field(default_factory=list)
    findings: dict[Finding, Drift] = field(default_factory=dict)
    drifts: list[Drift] = field(default_factory=list)
    """How far each figure is from its stored numbers."""
    not_run: list[str] = field(default_factory=list)
    """What this installation cannot check, and why."""
    errors: list[str] = field(default_factory=list)
    """The checks that raised an exception."""

    @property
    def ledger(self) -> list[Claim]:
        """Each printed number once: by the first engine on which it fails, or else by the first engine."""
        return [
            next((claim for claim in versions if claim.failed), versions[0])
            for versions in zip(*self.claims.values(), strict=True)
        ]

    @property
    def uses_engine(self) -> bool:
        return any(independence.apart for independence, _ in self.figures.values())

    @property
    def compared(self) -> dict[str, Agreement]:
        """The figures of which two engines computed at least a part."""
        return {name: agreement for name, (_, agreement) in self.figures.items() if agreement.differences}

    def failures(self) -> dict[str, list[str]]:
        """A sentence for each failure, by the kind of check. The kinds that best locate a fault come first."""
        return {
            "exceptions": self.errors,
            "closed forms": [
                f"{check.what}: {self.engine} differs by {check.difference:.1e} (limit {check.tolerance:g})"
                for check in self.checks
                if not check.passed
            ],
            "engines": [
                f"{name}: the engines differ by {size:.1e} ({pair})"
                for name, agreement in (self.random | self.compared).items()
                for pair, size in agreement.differences.items()
                if size > agreement.limit
            ],
            "printed numbers": [
                f"{self.source}, {c.where}, {c.what}: expected {c.expected}, but {engine} gives {c.shown}"
                for engine, claims in self.claims.items()
                for c in claims
                if c.failed
            ],
            "findings": [failure for pair in self.findings.items() if (failure := finding_failure(*pair))],
            "figures": [f"{drift.name}: {drift.failure}" for drift in self.drifts if drift.failure],
        }


def finding_failure(finding: Finding, drift: Drift) -> str:
    """Why a finding fails. Empty if it is unchanged since release and its conclusion holds."""
    reversal = (
        "" if finding.is_conclusion_true else f"at {finding.shown}, it is no longer true that {finding.conclusion}"
    )
    reasons = "; ".join(filter(None, [reversal, drift.failure]))
    return reasons and f"{finding.what}: {reasons}"


@dataclass(frozen=True)
class Report:
    """The results for all the sources that were checked."""

    parts: Sequence[SourceReport]
    engines: Sequence[str]
    """The engines that can run on this installation."""

    def failures(self) -> list[str]:
        return [failure for part in self.parts for kind in part.failures().values() for failure in kind]

    def not_run(self) -> list[str]:
        return [check for part in self.parts for check in part.not_run]

    @property
    def lacks_fortran(self) -> bool:
        """Whether checks were left out because there is no Fortran engine at all."""
        return engines.CORE not in self.engines and bool(self.not_run())

    @property
    def exit_status(self) -> int:
        return 1 if self.failures() else 2 if self.lacks_fortran else 0

    def as_csv(self) -> str:
        """A row for each printed number."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(CSV_COLUMNS)
        for part in self.parts:
            for c in part.ledger:
                row = part.source, c.place, c.printed, c.shown, c.unit, c.verdict, c.allowance, c.reason
                writer.writerow(cell if NUMBER.fullmatch(cell) else text_cell(cell) for cell in row)
        return text.getvalue()

    def as_json(self) -> dict[str, Any]:
        return {
            "passed": self.exit_status == 0,
            "failures": self.failures(),
            "not_run": self.not_run(),
            "printed": [
                {
                    "source": part.source,
                    "engine": engine if part.uses_engine else "none",
                    **asdict(claim),
                    "passed": claim.passed,
                }
                for part in self.parts
                for engine, claims in part.claims.items()
                for claim in claims
            ],
            "engines": self._engines_json(),
            "physics": self._physics_json(),
            "unchanged": [
                {**drift._asdict(), "passed": not drift.failure}
                for part in self.parts
                for drift in (*part.drifts, *part.findings.values())
            ],
            "sources": [part.source for part in self.parts],
            "environment": environment(),
        }

    def _engines_json(self) -> dict[str, Any]:
        groups = {
            "figures": {name: each for part in self.parts for name, each in part.compared.items()},
            "random": {name: each for part in self.parts for name, each in part.random.items()},
        }

        def by_group(pick: Callable[[Agreement], Any]) -> dict[str, dict[str, Any]]:
            return {
                title: {name: pick(each) for name, each in group.items() if pick(each) is not None}
                for title, group in groups.items()
            }

        return {
            "limit": LIMIT,
            **by_group(lambda each: each.worst),
            "pairs": by_group(lambda each: each.differences),
            "single": by_group(lambda each: each.single),
            "independence": {
                name: {"extent": independence.extent, "apart": independence.apart, "shared": independence.shared}
                for part in self.parts
                for name, (independence, _) in part.figures.items()
            },
        }

    def _physics_json(self) -> dict[str, Any]:
        return {
            "checks": [
                {"engine": part.engine, **check._asdict(), "passed": check.passed, "source": part.source}
                for part in self.parts
                for check in part.checks
            ],
            "findings": [
                finding._asdict() | {"passed": not finding_failure(finding, drift)}
                for part in self.parts
                for finding, drift in part.findings.items()
            ],
        }
