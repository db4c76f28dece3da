"""docs/discrepancies.md: the rule for verdicts, the findings, and each row of the ledger that is not reproduced."""

from collections import Counter
from collections.abc import Iterator

from telegrapher.check import physics
from telegrapher.check.printed import SOURCES, STATUSES, Claim, claims, introduction, left_out, remarks
from telegrapher.check.printed.claim import APPROXIMATE, DIFFERS, FITTED, UNREPRODUCIBLE
from telegrapher.check.printed.kinds import KINDS
from telegrapher.check.printed.rule import VERDICTS
from telegrapher.figures.registry import SOURCES as TITLES
from telegrapher.nbs.sizes import SIZES

from .markdown import table

OPENING = """\
We recompute the results that the five sources print. Each number, or statement about a quantity, is one row of a \
ledger, and one rule gives every row its verdict. This page lists the rows that are not reproduced, \
and any for which our copy of the source is damaged. \
`telegrapher check --csv FILE` computes them all on your installation, and writes them out."""

TALLY = """\
The counts are not a score. A row that differs may miss only a sixth digit, and one that is reproduced may have only \
one digit to meet. A fitted row is no evidence either way."""

ALLOWANCES = """\
The allowance follows from the kind of number, and never from how far we miss it. A number is of the first kind that \
fits it. Since a printed number is rounded, its allowance is never less than half a unit in its last digit."""

RANGES = """\
A statement about many cases is held against our least and our greatest value, and the worse of the two decides. A \
number has no row if it only repeats an input, or a result of the same case that has a row already."""

SENSITIVITY = """\
The four percentages are our own convention, since no source says how exact its words are. If the allowances of those \
kinds were halved, {stricter} of the approximate rows would differ. If they were doubled, {looser} of the rows that \
differ would be inside them."""

FAILING = """\
A verdict is not a pass or a failure. `telegrapher check` fails if our value for a row moves: from the printed digits \
where it meets them, and otherwise from the digits that this page shows under "Ours"."""

COPIES = """\
Our copies are scans that were read by machine, without their pictures. Damage in a copy is not the author's fault, so \
it is listed apart. A cause that is called likely fits the numbers, but the source does not confirm it."""

JUDGED = """\
A method can reproduce its own numbers and still be wrong. These findings set NASA's results against the exact \
solution. Each range covers all the report's sizes, from 10 to 30 kHz. A positive error means that the report gives \
too much. The exact solution takes the strands as straight, and [their lay](nasa.md#the-lay-of-the-strands) can add \
more than the whole inductance."""

STRATTON = """\
The NBS graphs come from Stratton's formulas, whose error grows as the frequency falls. The table gives the highest \
frequency at which each error is reached, against Russell's exact equations, for copper."""
# In the order in which the findings give them for each size
STRATTON_COLUMNS = ("Line", "Resistance, 1 %", "Resistance, 0.1 %", "Inductance, 1 %", "Inductance, 0.1 %")

HEADINGS = {
    DIFFERS: "Rows that differ",
    FITTED: "Rows that are fitted",
    APPROXIMATE: "Rows that are approximate",
    UNREPRODUCIBLE: "Rows that we cannot recompute",
}
MOST_WITH_ONE_REASON = 5  # More rows than this with one reason are counted and not listed, unless they differ.


def page() -> Iterator[str]:
    ledger = {source: claims(source, "fortran") for source in SOURCES}
    every = [claim for rows in ledger.values() for claim in rows]
    yield from ("# Discrepancies", OPENING, _tally(ledger | {"all": every}), TALLY)
    yield from ("## The rule", *_rule(every))
    yield from ("## The old methods against the exact solution", *_findings())
    for source, rows in ledger.items():
        yield from (f"## {TITLES[source]}", introduction(source), left_out(source), *_source(source, rows))


def _tally(ledger: dict[str, list[Claim]]) -> str:
    lines = []
    for source, rows in ledger.items():
        counts = Counter(claim.status for claim in rows)
        lines.append([source, str(len(rows)), *(str(counts[status]) for status in STATUSES)])
    return table(["Source", "Rows", *(status.capitalize() for status in STATUSES)], lines)


def _rule(every: list[Claim]) -> Iterator[str]:
    yield ALLOWANCES
    yield table(("Kind", "What the source prints", "Allowance"), ((kind, *words) for kind, words in KINDS.items()))
    yield "A row then gets the first of these verdicts that applies."
    yield "\n".join(f"{at}. **{name.capitalize()}.** {text}" for at, (name, text) in enumerate(VERDICTS.items(), 1))
    by_percentage = [claim for claim in every if claim.kind not in ("bound", "digits")]
    misses = [(claim.status, claim.miss / claim.tolerance) for claim in by_percentage if claim.miss is not None]
    stricter = sum(status == APPROXIMATE and miss > 0.5 for status, miss in misses)
    looser = sum(status == DIFFERS and miss <= 2 for status, miss in misses)
    yield from (RANGES, SENSITIVITY.format(stricter=stricter, looser=looser), FAILING, COPIES)


def _findings() -> Iterator[str]:
    of_nasa = physics.findings("fortran", "nasa")
    yield from (JUDGED, table(("Finding", "Value"), ((one.what, one.shown) for one in of_nasa)))
    *of_sizes, on_the_graphs = physics.findings("fortran", "nbs")
    limits, each = [one.shown for one in of_sizes], len(STRATTON_COLUMNS) - 1
    rows = ((size, *limits[each * at : each * (at + 1)]) for at, size in enumerate(SIZES))
    yield from (STRATTON, table(STRATTON_COLUMNS, rows))
    yield f"On the graphs for copper, his resistance is at most {-100 * on_the_graphs.low:.1f} % low."


def _source(source: str, rows: list[Claim]) -> Iterator[str]:
    def bullets(in_copy: bool) -> str:
        return "\n".join(f"- {remark.text}" for remark in remarks(source) if remark.in_copy == in_copy)

    sections = {
        heading: _table([claim for claim in rows if claim.status == status and not claim.in_copy])
        for status, heading in HEADINGS.items()
    }
    sections["Notes on the source"] = bullets(in_copy=False)
    damage = _table([claim for claim in rows if claim.in_copy]), bullets(in_copy=True)
    sections["Damage in our copy"] = "\n\n".join(filter(None, damage))
    for heading, text in sections.items():
        if text:
            yield from (f"### {heading}", text)


def _table(rows: list[Claim]) -> str:
    """A Markdown table of these rows, grouped so that each reason is given once. Empty if there are no rows."""
    lines, counted = [], []
    for reason in dict.fromkeys(claim.reason for claim in rows):
        group = [claim for claim in rows if claim.reason == reason]
        has_note = reason not in VERDICTS.values()
        if has_note and len(group) > MOST_WITH_ONE_REASON and group[0].status != DIFFERS:
            places = " and ".join(dict.fromkeys(claim.where for claim in group))
            counted.append(f"{len(group)} rows, in {places}, have one reason. {reason}")
            continue
        for claim in group:
            note = reason if claim is group[0] else "As above."
            what = f"{claim.place} ({claim.unit})" if claim.unit else claim.place
            lines.append((what, claim.printed, claim.shown, claim.allowance, note if has_note else ""))
    listed = [table(("Where and what", "Printed", "Ours", "Allowance", "Note"), lines)] if lines else []
    return "\n\n".join([*counted, *listed])
