"""All three claims, run and summed up."""

from collections import Counter
from dataclasses import asdict, dataclass
from typing import Any

from .. import engines
from ..base.results import aligned
from ..figures.diff import LIMIT
from . import agreement, physics, printed

STATUSES = ("reproduced", "approximate", "differs", "unreproducible")


def counts(claims: dict[str, list[printed.Claim]]) -> list[list[str]]:
    """A header, then for each source how many of its numbers have each status."""
    tallies = {source: Counter(claim.status for claim in found) for source, found in claims.items()}
    return [["source", *STATUSES], *([name, *(str(tally[s]) for s in STATUSES)] for name, tally in tallies.items())]


@dataclass(frozen=True)
class Report:
    claims: dict[tuple[str, str], list[printed.Claim]]
    """By source and engine."""
    differences: dict[str, dict[str, float]]
    """Between the engines: by figure, and by routine on random cases."""
    checks: dict[str, list[physics.Check]]
    """By engine."""
    findings: list[physics.Finding]

    def failures(self) -> list[str]:
        found = [
            f"{source}, {c.where}, {c.what}: expected {c.pinned or c.printed}, but {engine} gives {c.shown}"
            for (source, engine), claims in self.claims.items()
            for c in claims
            if not c.passed
        ]
        for group in self.differences.values():
            found += [f"{name}: the engines differ by {value:.1e}" for name, value in group.items() if value > LIMIT]
        for engine, checks in self.checks.items():
            found += [f"{c.what}: {engine} differs by {c.difference:.1e}" for c in checks if not c.passed]
        return found

    def as_json(self) -> dict[str, Any]:
        return {
            "passed": not self.failures(),
            "failures": self.failures(),
            "printed": [
                {"source": source, "engine": engine, **asdict(claim), "passed": claim.passed}
                for (source, engine), claims in self.claims.items()
                for claim in claims
            ],
            "engines": {"limit": LIMIT, **self.differences},
            "physics": {
                "checks": [
                    {"engine": engine, **check._asdict(), "passed": check.passed}
                    for engine, checks in self.checks.items()
                    for check in checks
                ],
                "findings": [finding._asdict() for finding in self.findings],
            },
        }

    def __str__(self) -> str:
        parts = ["1. Printed: each number in the sources against ours, on both engines"]
        for source in printed.SOURCES:
            rows = [(source, "", "printed", "ours", "unit", "status")]
            for core, twin in zip(*(self.claims[source, engine] for engine in engines.ENGINES), strict=True):
                claim = core if twin.passed else twin
                why = f": {claim.reason}" if claim.status in STATUSES[2:] else ""
                rows.append((claim.where, claim.what, claim.printed, claim.shown, claim.unit, claim.verdict + why))
            parts.append(aligned(rows))

        parts.append(f"2. Engines: the worst relative difference of Fortran from the twin (limit {LIMIT:g})")
        for group, width in (("figures", 3), ("random", 1)):
            cells = [
                (name if width > 1 else f"random cases, {name}", f"{value:.1e} ")
                for name, value in self.differences[group].items()
            ]
            cells += [("", "")] * (-len(cells) % width)
            height = len(cells) // width
            parts.append(aligned([text for cell in cells[row::height] for text in cell] for row in range(height)))

        parts.append("3. Physics: the old methods against the exact solution, and that against its limits")
        parts.append(aligned((finding.what, finding.shown) for finding in self.findings))
        parts.append(
            aligned(
                (c.what, f"{c.difference:.1e}", f"limit {c.tolerance:g}: {c.reason}") for c in self.checks[engines.CORE]
            )
        )

        furthest = max(value for group in self.differences.values() for value in group.values())
        tally = counts({source: self.claims[source, engines.CORE] for source in printed.SOURCES})
        parts.append(f"Summary\n{aligned(tally)}\nThe engines differ by at most {furthest:.1e}.")
        failures = self.failures()
        parts.append(
            "\n".join([*(f"FAILED {failure}" for failure in failures), f"{len(failures)} checks failed."])
            if failures
            else "All checks passed."
        )
        return "\n\n".join(parts)


def run() -> Report:
    """Needs both engines: the twin is never compared with itself."""
    core = engines.resolve(engines.CORE)
    return Report(
        {(source, engine): printed.claims(source, engine) for source in printed.SOURCES for engine in engines.ENGINES},
        {"figures": agreement.figure_differences(), "random": agreement.random_differences()},
        {engine: physics.checks(engine) for engine in engines.ENGINES},
        physics.findings(core),
    )
