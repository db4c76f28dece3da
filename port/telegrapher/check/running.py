"""Running the checks: each source is one task, and the tasks share the cores."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager

from .. import engines
from ..base.errors import muted
from ..figures.diff import Agreement, compare
from ..figures.entry import Entry
from ..figures.pins import drift, numbers_of
from ..figures.pool import in_workers
from ..figures.registry import FIGURES, SOURCES
from ..nbs.functions import EXPANSIONS_LIMIT, expansions_difference
from . import closed_forms, physics, printed
from .agreement import random_agreement
from .closed_forms_nasa import of_nasa
from .random_cases import SOURCE_OF
from .report import Report, SourceReport

CLOSED_FORMS = {
    "nasa": of_nasa,
    "exact": closed_forms.of_exact,
    "datasheet": closed_forms.of_datasheet,
    "rings": closed_forms.of_rings,
}
SLOWEST_FIRST = ("exact", "rings", "nasa", "harmonics", "nbs")  # so that the workers finish together
NO_FORTRAN = "the Fortran engine is missing"


def run(sources: Sequence[str] = ()) -> Report:
    """Check these sources, or all of them."""
    chosen = [source for source in SOURCES if source in sources or not sources]
    tasks = [source for source in dict.fromkeys([*SLOWEST_FIRST, *chosen]) if source in chosen]
    with closing(in_workers(check_source, tasks, len(tasks) // 2, __name__)) as answers:
        found = dict(zip(tasks, answers, strict=True))
    return Report([found[source] for source in chosen], engines.available())


def check_source(source: str) -> SourceReport:
    """Run every check of one source."""
    found = SourceReport(source, engines.available()[0])
    with muted():  # Many cases lie past a method's limits on purpose.
        if source in printed.SOURCES:
            with _failing_as("the printed numbers", found):
                _check_printed(found)
        for entry in FIGURES.values():
            if entry.source == source:
                with _failing_as(entry.id, found):
                    _check_figure(entry, found)
        with _failing_as("the random cases", found):
            _check_random_cases(found)
        if source in CLOSED_FORMS:
            with _failing_as("the closed forms", found):
                found.checks = CLOSED_FORMS[source](found.engine)
        with _failing_as("the findings", found):
            found.findings = {one: drift(one.numbers) for one in physics.findings(found.engine, source)}
    return found


@contextmanager
def _failing_as(part: str, found: SourceReport) -> Iterator[None]:
    """Record an exception as a failure of ``part``, and go on. All the inputs are ours, so none should be raised."""
    try:
        yield
    except MemoryError:
        raise
    except Exception as error:
        found.errors.append(f"{found.source}, {part}: stopped with {type(error).__name__}: {error}")


def _check_printed(found: SourceReport) -> None:
    found.claims = {engine: printed.claims(found.source, engine) for engine in printed.engines_for(found.source)}


def _check_figure(entry: Entry, found: SourceReport) -> None:
    """Compare the engines on one figure, and compare its numbers with the stored ones."""
    if entry.needs_compiler and found.engine != engines.CORE:
        found.not_run.append(f"{entry.id}: {NO_FORTRAN}")
        return
    drawn = engines.distinct(entry.source)[0]
    versions = compare(entry, drawn=drawn, overlay=False)
    found.figures[entry.id] = entry.independence, versions.agreement
    plots = {drawn: versions.plots[drawn]}
    for engine in engines.single_precision(entry.source):  # Single precision has stored numbers of its own.
        plots[engine] = versions.plots.get(engine) or entry.build(engine)
    found.drifts += [drift(numbers_of(entry, plot, engine)) for engine, plot in plots.items()]


def _check_random_cases(found: SourceReport) -> None:
    """Compare the engines on random cases. With no Fortran, list all that needs a second engine as not run."""
    source = found.source
    if found.engine == engines.CORE:
        found.random = random_agreement(source=source)
        if source == "nbs":
            _check_quadruple_precision(found)
        return
    count = sum(bool(independence.apart) for independence, _ in found.figures.values())
    if count:
        cases = " and on random cases" if source in SOURCE_OF.values() else ""
        found.not_run.append(f"{source}, the engines against each other in {count} figures{cases}: {NO_FORTRAN}")
        if source in printed.SOURCES:
            found.not_run.append(f"{source}, the printed numbers by the Fortran: {NO_FORTRAN}")
    if source == "nasa":
        found.not_run.append(f"nasa, the stored numbers in single precision: {NO_FORTRAN}")


def _check_quadruple_precision(found: SourceReport) -> None:
    """Compare the monograph's expansions. Without quadruple precision, list them and Russell's equations as not run."""
    if reason := engines.without_quadruple():
        routines = "Russell's equations of 1966", "the expansions of the Kelvin functions"
        found.not_run += [f"nbs, {routine} against the other engines: {reason}" for routine in routines]
    else:
        differences = {f"{engines.LEGACY} - {engines.TWIN}": expansions_difference()}
        found.random["Expansions"] = Agreement(differences, limit=EXPANSIONS_LIMIT)
