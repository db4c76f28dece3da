"""The engines against each other, on seeded random cases."""

from itertools import combinations
from typing import Any

from .. import engines, nasa
from ..base.differences import relative_difference
from ..base.errors import ValidityWarning, muted
from ..figures.diff import Agreement, worst
from ..nasa import rounding, routines, steps
from .random_cases import OF_1966, SOURCE_OF, Draws, in_the_reports_range, wide_cases

SEED, CASES = 1966, 300
# At dc these are a wall's own inductance, whose closed form loses digits even in the report's range.
PARTS_OF_INDUCTANCE = ("aindi", "aindo", "dindi", "dindo")


def random_agreement(seed: int = SEED, cases: int = CASES, source: str | None = None) -> dict[str, Agreement]:
    """The worst difference in any result of each routine, for one source or for all.

    The tuned Fortran and the twin meet on cases far wider than the sources' own. So do the monograph's own
    routines. NASA's join them over the report's range, where their closed forms hold their digits.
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
                found[f"{routine.upper()} in the report's range"] = _three_ways(kind, in_the_reports_range(kind, draws))
    return found


def _engines_for(name: str) -> tuple[str, ...]:
    is_left_out = name == "Russell" and engines.without_quadruple()
    return engines.distinct("nbs") if name in OF_1966 and not is_left_out else engines.ENGINES


def _three_ways(kind: str, given: dict[str, Any]) -> Agreement:
    """Every result on every engine, and every intermediate value on those that keep them."""
    routine = routines.ROUTINES[kind]
    inputs = list(routines.checked(routine, routines.DEFAULTS | given, nasa.Materials()).values())
    columns = [step.column for step in steps.STEPS[routine]]
    held, (single,) = engines.distinct("nasa"), engines.beside("nasa")
    values = {engine: engines.run(routine, inputs, engine, columns)[0] for engine in (*held, single)}

    def apart(first: str, second: str) -> float:
        ours, theirs = values[first], values[second]
        return worst(
            relative_difference(ours[name], theirs[name], theirs["aindct"])
            if name in PARTS_OF_INDUCTANCE
            else rounding.errors(name, ours[name], theirs[name])
            for name in ours.keys() & theirs.keys()
        )

    return Agreement({" - ".join(pair): apart(*pair) for pair in combinations(held, 2)}, apart(single, held[0]))
