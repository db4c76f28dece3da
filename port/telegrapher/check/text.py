"""The report for a terminal: the verdict, a summary, and on request every row."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ..base.errors import argument
from ..base.results import aligned
from ..figures.diff import LIMIT, Agreement
from ..figures.independence import Independence
from ..figures.provenance import made_with
from .printed import STATUSES
from .report import Report, SourceReport, finding_failure

WIDTH = 80
MOST_FAILURES = 5  # of one kind and source, in a summary: one fault in shared code can move a hundred figures


def render(report: Report, details: bool = False) -> str:
    """The report as text. Its verdict is the first line, and again the last for scripts and scrolled terminals."""
    verdict = _verdict(report)
    sections = [verdict, _summary(report), "\n".join(_failed_and_not_run(report, details))]
    if details:
        sections += [section for part in report.parts for section in _details(part)]
    advice = "" if details else f" Add {argument('details')} to list every check."
    sections.append(f"{_wrapped(f'Run with {made_with()}.{advice}')}\n{verdict}")
    return "\n\n".join(filter(None, sections))


def _wrapped(text: str, indent: str = "", hanging: str = "") -> str:
    return textwrap.fill(text, WIDTH, initial_indent=indent, subsequent_indent=hanging, break_on_hyphens=False)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _verdict(report: Report) -> str:
    failed, not_run = len(report.failures()), len(report.not_run())
    left_out = f"{_counted(not_run, 'check')} {'was' if not_run == 1 else 'were'} not run."
    if failed:
        return f"{_counted(failed, 'check')} failed.{f' {left_out}' if not_run else ''}"
    return f"{left_out} The others passed." if not_run else "All checks passed."


def _failed_and_not_run(report: Report, details: bool) -> Iterator[str]:
    """A line for each check that failed or was not run. Without ``details``, a long list of failures is cut short."""
    for part in report.parts:
        for kind, failures in part.failures().items():
            shown = failures if details else failures[:MOST_FAILURES]
            yield from (_wrapped(f"FAILED {failure}", hanging="  ") for failure in shown)
            if hidden := len(failures) - len(shown):
                yield f"FAILED {hidden} more ({part.source}, {kind}), which {argument('details')} lists"
    yield from (_wrapped(f"NOT RUN {check}", hanging="  ") for check in report.not_run())


def _summary(report: Report) -> str:
    parts = report.parts
    claims = {"Engines": _engines(parts), "Physics": _physics(parts), "Unchanged since release": _unchanged(parts)}
    lines = [_wrapped(f"{name}: {text}", hanging="  ") for name, text in claims.items() if text]
    return "\n\n".join(filter(None, [_tally(parts), "\n".join(lines)]))


def _tally(parts: Sequence[SourceReport]) -> str:
    """How many of each source's printed numbers have each verdict."""
    tallies = {part.source: Counter(claim.verdict for claim in part.ledger) for part in parts if part.claims}
    verdicts = list(dict.fromkeys([*STATUSES, *(verdict for tally in tallies.values() for verdict in tally)]))
    rows = [[source, *(str(tally[verdict]) for verdict in verdicts)] for source, tally in tallies.items()]
    return aligned([["Printed", *verdicts], *rows]) if rows else ""


def _engines(parts: Sequence[SourceReport]) -> str:
    agreements = [each for part in parts for each in (*part.compared.values(), *part.random.values())]
    extents = Counter(independence.extent for part in parts for independence, _ in part.figures.values())
    if not agreements:
        return "none were compared" + ("." if extents["whole"] or extents["part"] else ", since no figure uses one.")
    compared = {
        f"on every point of {_counted(extents['whole'], 'figure')}": extents["whole"],
        f"on a part of {_counted(extents['part'], 'figure')} whose other code is shared": extents["part"],
        f"on {_counted(sets := sum(len(part.random) for part in parts), 'set')} of random cases": sets,
    }
    *others, last = [words for words, count in compared.items() if count]
    text = f"independent code differs by at most {max(each.worst or 0.0 for each in agreements):.1e} "
    text += f"(limit {LIMIT:g}) {', '.join(others)}{', and ' if others else ''}{last}."
    return text + (
        f" One implementation alone computes {_counted(extents['none'], 'figure')}." if extents["none"] else ""
    )


def _physics(parts: Sequence[SourceReport]) -> str:
    results = {
        "checks against closed forms or other references": [check.passed for part in parts for check in part.checks],
        "findings": [not finding_failure(*pair) for part in parts for pair in part.findings.items()],
    }
    passes = [f"{sum(passed)} of {len(passed)} {name} pass." for name, passed in results.items() if passed]
    return " ".join(passes)


def _unchanged(parts: Sequence[SourceReport]) -> str:
    drifts = [drift for part in parts for drift in (*part.drifts, *part.findings.values())]
    held = [drift for drift in drifts if not drift.failure]
    return (
        f"{len(held)} of {len(drifts)} stored sets of numbers, from the figures and findings, still match. "
        "That is not the same as being right."
    )


def _details(part: SourceReport) -> Iterator[str]:
    sections = {
        "printed numbers": _printed_rows(part),
        "engines, as the worst relative difference": _engine_rows(part),
        "closed forms and other references": _check_rows(part),
        "findings": _finding_rows(part),
        "change since release, relative": [
            _in_columns(f"{each.name} {each.worst:.1g}{' FAILED' if each.failure else ''}" for each in part.drifts)
        ],
    }
    for title, rows in sections.items():
        if lines := list(filter(None, rows)):
            yield "\n".join([f"[{part.source}: {title}]", *lines])


def _row(verdict: str, text: str) -> str:
    return _wrapped(text, f"{verdict:16}", " " * 16)


def _in_columns(cells: Iterable[str]) -> str:
    cells = list(cells)
    step = max(map(len, cells), default=0) + 3
    across = max(1, WIDTH // step)
    rows = (cells[at : at + across] for at in range(0, len(cells), across))
    return "\n".join("".join(cell.ljust(step) for cell in row).rstrip() for row in rows)


def _printed_rows(part: SourceReport) -> Iterator[str]:
    for claim in part.ledger:
        unit = f" ({claim.unit})" if claim.unit else ""
        values = f"printed {claim.printed}; ours {claim.shown}; allowance {claim.allowance}"
        reason = "" if claim.verdict == "reproduced" else f". {claim.reason}"
        yield _row(claim.verdict, f"{claim.place}{unit}: {values}{reason}")


def _engine_rows(part: SourceReport) -> Iterator[str]:
    groups: dict[Independence, dict[str, Agreement]] = {}
    for name, (independence, agreement) in part.figures.items():
        groups.setdefault(independence, {})[name] = agreement
    for independence, agreements in groups.items():
        shared = f" Shared: {independence.shared}." if independence.shared else ""
        yield _wrapped(f"Computed apart: {independence.apart or 'nothing'}.{shared}")
        yield _agreement_table(agreements)
    if part.random:
        yield from ("On random cases:", _agreement_table(part.random))


def _agreement_table(agreements: dict[str, Agreement]) -> str:
    cells = []
    for name, each in agreements.items():
        size = (
            "not compared" if each.worst is None else f"{each.worst:.1e}{' FAILED' if each.worst > each.limit else ''}"
        )
        cells.append(f"  {name} {size}" + ("" if each.single is None else f" (single precision {each.single:.1e})"))
    return _in_columns(cells)


def _check_rows(part: SourceReport) -> Iterator[str]:
    for check in part.checks:
        text = f"{check.what}: {check.difference:.1e} (limit {check.tolerance:g}: {check.reason})"
        yield _row("passed" if check.passed else "FAILED", text)


def _finding_rows(part: SourceReport) -> Iterator[str]:
    for finding, drift in part.findings.items():
        conclusion = f" Conclusion: {finding.conclusion}." if finding.conclusion else ""
        verdict = "FAILED" if finding_failure(finding, drift) else "passed"
        yield _row(verdict, f"{finding.what}: {finding.shown}.{conclusion}")
