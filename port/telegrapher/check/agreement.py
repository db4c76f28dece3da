"""Comparing the engines' results with each other on seeded random cases."""

from itertools import combinations
from typing import Any

from .. import engines, nasa
from ..base.differences import relative_difference
from ..base.errors import ValidityWarning, muted
from ..figures.diff import Agreement, worst
from ..nasa import rounding, routines, steps
from .random_cases import SOURCE_OF, WITH_LEGACY_ENGINE, Draws, in_the_reports_range, wide_cases

SEED, CASES = 1966, 300
# The walls' own inductances. At dc their closed form loses digits to cancellation even in the report's range, so a
# difference in one of them is measured against the cable's whole inductance.
PARTS_OF_INDUCTANCE = ("aindi", "aindo", "dindi", "dindo")


def random_agreement(seed: int = SEED, cases: int = CASES, source: str | None = None) -> dict[str, Agreement]:
    """The worst difference in any result of each routine, for one source or for all.

    The tuned Fortran and the twin are compared on cases far wider than the sources' own, and so are the legacy
    engine's NBS routines. Its NASA routines lose digits on such cases, so they are compared inside the report's range.
    """
    found, draws = {}, Draws(seed, cases)
    with muted(ValidityWarning):
        for name, run in wide_cases(draws).items():
            if source in (None, SOURCE_OF[name]):
                values = {engine: run(engine) for engine in _engines_for(name)}
                found[name] = Agreement(
                    {
                        f"{first} - {second}": worst(map(relative_difference, values[first], values[second]))
                        for first, second in combinations(values, 2)
                    }
                )
        if source in (None, "nasa"):
            for kind, routine in routines.ROUTINES.items():
                found[f"{routine.upper()} in the report's range"] = _compare_nasa_routine(
                    kind, in_the_reports_range(kind, draws)
                )
    return found


def _engines_for(name: str) -> tuple[str, ...]:
    is_left_out = name == "Russell" and engines.without_quadruple()
    return engines.distinct("nbs") if name in WITH_LEGACY_ENGINE and not is_left_out else engines.ENGINES


def _compare_nasa_routine(kind: str, given: dict[str, Any]) -> Agreement:
    """Compare every result of one NASA routine on all engines, and its intermediate values on those that keep them."""
    routine = routines.ROUTINES[kind]
    inputs = list(routines.checked(routine, routines.DEFAULTS | given, nasa.Materials()).values())
    columns = [step.column for step in steps.STEPS[routine]]
    independent, (single,) = engines.distinct("nasa"), engines.single_precision("nasa")
    values = {engine: engines.run(routine, inputs, engine, columns)[0] for engine in (*independent, single)}

    def difference(first: str, second: str) -> float:
        ours, theirs = values[first], values[second]
        return worst(
            relative_difference(ours[name], theirs[name], theirs["aindct"])
            if name in PARTS_OF_INDUCTANCE
            else rounding.errors(name, ours[name], theirs[name])
            for name in ours.keys() & theirs.keys()
        )

    differences = {" - ".join(pair): difference(*pair) for pair in combinations(independent, 2)}
    return Agreement(differences, difference(single, independent[0]))
