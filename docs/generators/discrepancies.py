"""docs/discrepancies.md"""

from collections.abc import Iterator

from telegrapher.check import physics
from telegrapher.check.printed import SOURCES, Claim, claims, introduction, remarks
from telegrapher.check.report import counts
from telegrapher.figures.registry import SOURCES as TITLES
from telegrapher.nbs.sizes import SIZES

from .markdown import table

OPENING = """\
We recompute each number that the five sources print, and this page lists where we get something else. \
`telegrapher check` runs the same comparisons, and lists them all. An entry is one cell of a table or one statement, \
with semicolons between its numbers, and it gets one of four verdicts.

- **Reproduced**: we get every printed digit.
- **Approximate**: we come within a stated allowance.
- **Differs**: we get another number, and the check fails if ours ever changes.
- **Unreproducible**: the source leaves out an input.

Our copies are scans that were read by machine, without their pictures. Damage in a copy is not the author's fault, so \
it is listed apart. A cause that is called likely fits the numbers, but the source does not confirm it. An empty \
reason is that of the row above."""

JUDGED = """\
A method can reproduce its own numbers and still be wrong. These are NASA's errors against the exact solution, over \
the report's whole range of sizes, from 10 to 30 kHz. A positive error means that the report gives too much. \
The strands are straight, and [their lay](nasa.md#the-lay-of-the-strands) can add more than the whole inductance."""

STRATTON = """\
Stratton's formulas, behind the NBS graphs, pass each error below these frequencies. They are compared with Russell's \
exact ones, in copper."""
# In the order in which the findings give them for each size
STRATTON_COLUMNS = ("Line", "Resistance, 1 %", "Resistance, 0.1 %", "Inductance, 1 %", "Inductance, 0.1 %")
MOST_WITH_ONE_REASON = 5  # Of more entries than this, the page shows the one that is furthest out.


def page() -> Iterator[str]:
    entries = {source: claims(source, "fortran") for source in SOURCES}
    header, *tallies = counts(entries)
    yield from ("# Discrepancies", OPENING, table([word.capitalize() for word in header], tallies))
    yield from ("## The old methods against the exact solution", *_findings())
    for source, found in entries.items():
        yield from (f"## {TITLES[source]}", introduction(source))
        yield from _source(source, found)


def _findings() -> Iterator[str]:
    found = physics.findings("fortran")
    yield from (JUDGED, table(("Finding", "Value"), ((one.what, one.shown) for one in found if one.unit != "Hz")))
    limits, each = [one.shown for one in found if one.unit == "Hz"], len(STRATTON_COLUMNS) - 1
    rows = ((size, *limits[each * at : each * (at + 1)]) for at, size in enumerate(SIZES))
    yield from (STRATTON, table(STRATTON_COLUMNS, rows))


def _source(source: str, found: list[Claim]) -> Iterator[str]:
    def having(status: str, in_copy: bool = False) -> list[Claim]:
        return [claim for claim in found if claim.status == status and claim.in_copy == in_copy]

    def notes(in_copy: bool) -> list[str]:
        return [f"- {remark.text}" for remark in remarks(source) if remark.in_copy == in_copy]

    sections: tuple[tuple[str, list[Claim], list[str]], ...] = (
        ("Where we get another number", having("differs"), []),
        ("What we cannot recompute", having("unreproducible"), []),
        ("Where we come close", having("approximate"), []),
        ("Notes on the source", [], notes(in_copy=False)),
        ("Damage in our copy", having("differs", in_copy=True), notes(in_copy=True)),
    )
    for title, listed, bullets in sections:
        if listed or bullets:
            yield f"### {title}"
        if listed:
            yield table(("Where and what", "Printed", "Ours", "Why"), _rows(listed))
        if bullets:
            yield "\n".join(bullets)


def _rows(listed: list[Claim]) -> Iterator[tuple[str, ...]]:
    """Entries with one reason stand together, and it is given once."""
    for reason in dict.fromkeys(claim.reason for claim in listed):
        why, others = f"{reason[0].upper()}{reason[1:]}.", ""
        alike = [claim for claim in listed if claim.reason == reason]
        if len(alike) > MOST_WITH_ONE_REASON:
            others = f", the furthest of {len(alike)} entries"
            alike = [max(alike, key=lambda claim: claim.value or 0.0)]
        for claim in alike:
            unit = f" ({claim.unit})" if claim.unit else ""
            yield f"{claim.where}: {claim.what}{unit}{others}", claim.printed, claim.shown, why
            why = ""
