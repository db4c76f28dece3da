"""Describe what a port's failing rows have in common, such as 0 Hz or a shield, and the rule for such rows."""

from collections.abc import Iterator
from itertools import product
from math import comb

import numpy as np

from ..base.constants import MU0
from ..base.inputs import Array
from ..base.units import show
from .routines import CableRoutine, Routine
from .working import Formula, Values

# A pattern in the failing rows is reported only if random failures would show it with less than these probabilities.
BY_CHANCE = 0.01  # for a property that all the failing rows have, and some passing rows too
BOUND_BY_CHANCE = 0.1  # for a threshold on one input that separates the failing rows from the passing ones
THICK_WALL = 12  # skin depths. The far side of a thicker wall changes its impedance by under 1e-10.

AT_DC = "There RMAX is RDC, DTEMP is 0, the inductances are DINDI, DINDO and DCIND, and no step uses SKIN."
_ANY_WALL = "RMAX = RAC/(1 - exp(-wall/SKIN)) holds for every wall: it never gives way to RAC or to RDC."
_SHIELD = "A shield carries no current. It adds AREAS to the copper, and the cable radiates from its outside."
_NO_SHIELD = "With no shield AREAS is 0, and the cable radiates from the outside of its dielectric."
_OUTER_WALL = "RAC and RMAX take the inner wall's thickness for both walls, and so does a strand's diameter."
_FINITE_WALL = "There the current fills the conductors, and the outside diameter c matters."
_LEAK = "G is for one metre of the cable, and CCAP takes it as it is."


def describe_failing_rows(
    chosen: Routine, right: Values, fails: Array, given: Array, step: Formula | None = None
) -> list[str]:
    """A list of at most one sentence on what the failing rows have in common.

    ``given`` marks the rows in which the port gave a value, and ``step`` is the step that failed.
    """
    fails = fails[given]
    if fails.all() or not fails.any():
        return []
    count = int(fails.sum())
    traits = [(words, rows[0][given], rule) for words, rows, rule in _traits(chosen, right, step)]
    for words, rows, rule in traits:
        if np.array_equal(rows, fails):
            return [
                f"Only the {'rows' if count > 1 else 'row'} {words} {'fail' if count > 1 else 'fails'}. {rule}".strip()
            ]
    for (words, rows, rule), (more, others, _) in product(
        traits[:2], traits[2:]
    ):  # The first two traits are dc and ac.
        if np.array_equal(rows & others, fails) and count > 1:
            return [f"Only the rows {words} {more} fail. {rule}".strip()]
    for words, rows, rule in sorted(traits, key=lambda trait: trait[1].sum()):
        if rows[fails].all() and rows.mean() ** count < BY_CHANCE:
            return [f"Every row that fails is one {words}. {rule}".strip()]
    for name, item in chosen.inputs.items():
        if name in right and 1 / comb(fails.size, count) < BOUND_BY_CHANCE:
            bad, good = right[name][0][given][fails], right[name][0][given][~fails]
            if bad.min() > good.max() or bad.max() < good.min():
                side, bound = ("above", good.max()) if bad.min() > good.max() else ("below", good.min())
                return [f"Only the rows whose {name} is {side} {show(float(bound), item.unit)} fail."]
    return []


def _traits(chosen: Routine, right: Values, step: Formula | None) -> Iterator[tuple[str, Array, str]]:
    """Each property that a row may have: its description, a mask of the rows that have it, and their special rule."""
    is_dc = right["frequency"] == 0
    rule = f"There {step.name} = {step.shown_at_dc}." if step and step.shown_at_dc else AT_DC
    yield "at 0 Hz", is_dc, rule if isinstance(chosen, CableRoutine) else ""
    yield "above 0 Hz", ~is_dc, ""
    for name in [name for name in chosen.inputs if name in right and name not in (*chosen.required, "shield")]:
        usual = right[name][0, 0]  # Our first case has the source's own value of each input that has a default.
        if usual and name not in chosen.sizes and name != "outer_thickness":
            yield f"whose {name} is not {show(float(usual), chosen.inputs[name].unit)}", right[name] != usual, ""
    if not isinstance(chosen, CableRoutine):
        if "our_resistance" in right:  # Only Russell's method, whose R is not a formula, uses the outer wall.
            wall = (right["outside_diameter"] - right["bore_diameter"]) / 2
            per_depth = np.sqrt(
                np.pi * right["frequency"] * MU0 * right["outer_permeability"] / right["outer_resistivity"]
            )
            yield f"whose outer wall is under {THICK_WALL} skin depths", wall * per_depth < THICK_WALL, _FINITE_WALL
        return
    yield "with a shield", right["shield"] > 0, _SHIELD
    yield "with no shield", right["shield"] == 0, _NO_SHIELD
    yield "with a wall thicker than the skin depth", right["thickness"] > right["SKIN"], _ANY_WALL
    yield "with a wall thinner than the skin depth", (right["thickness"] < right["SKIN"]) & ~is_dc, _ANY_WALL
    yield "with a dielectric that conducts", right["dielectric_conductivity"] > 0, _LEAK
    if "outer_thickness" in right:
        yield "whose two walls differ", ~np.isclose(right["outer_thickness"], right["thickness"], 1e-9, 0), _OUTER_WALL
