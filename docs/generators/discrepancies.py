"""docs/discrepancies.md"""

from collections.abc import Iterator

from telegrapher.figures.registry import SOURCES
from telegrapher.verify import physics, printed
from telegrapher.verify.report import counts

from .markdown import table


def page() -> Iterator[str]:
    claims = {source: printed.claims(source, "fortran") for source in printed.SOURCES}
    yield "# Discrepancies"
    yield (
        "Where the sources and our results part, from the data behind `telegrapher check`. That command also lists "
        "the numbers that reproduce. *Reproduced* is to the printed digits; *approximate* is prose or a graph "
        "reading, within a stated tolerance; *differs* has a cause, and our value is pinned; *unreproducible* lacks "
        "an input. We worked from machine-read scans without the pictures, so faults of our copy stand apart."
    )
    header, *rows = counts(claims)
    yield table(header, rows)
    yield "## The old methods against the exact solution"
    yield (
        "NASA's errors are over the report's whole range: radii of 5 to 30 mm, both walls, 10 to 30 kHz, and gaps "
        "of 1 to 10 mm. Stratton is against Russell in copper, with an outside diameter of 1.25 bores."
    )
    yield table(("Finding", "Value"), ((finding.what, finding.shown) for finding in physics.findings("fortran")))
    for source, found in claims.items():
        yield f"## {SOURCES[source]}"
        for title, statuses, in_copy in (
            ("In the source", ("differs", "unreproducible"), False),
            ("In our copy", ("differs",), True),
            ("Approximate", ("approximate",), None),
        ):
            listed = [c for c in found if c.status in statuses and c.in_copy == bool(in_copy)]
            remarks = [f"- {remark.text}" for remark in printed.remarks(source) if remark.in_copy == in_copy]
            yield from [f"### {title}"] * bool(listed or remarks)
            if listed:
                cells = ((c.where, c.what, c.printed, c.shown, c.unit, c.reason) for c in listed)
                yield table(("Where", "What", "Printed", "Ours", "Unit", "Why"), cells)
            yield from ["\n".join(remarks)] * bool(remarks)
