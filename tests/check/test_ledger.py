"""The ledger of printed numbers: its one rule, and that each of its rows can fail."""

import math
from dataclasses import asdict
from functools import cache
from importlib import import_module
from pkgutil import resolve_name

import numpy as np
import pytest

from telegrapher.check import printed
from telegrapher.check.printed import rule
from telegrapher.check.printed.kinds import KINDS, about, alike, bound, digits, graph, nominal

MODULES = (*printed.SOURCES, "nasa_text")


@cache
def rows(source, engine="fortran"):
    return printed.claims(source, engine)


def every_row():
    return [claim for source in printed.SOURCES for claim in rows(source)]


def row(number, ours, pinned="", **more):
    return rule.judge("here", "this", number, "", ours, pinned, **more)


@pytest.mark.parametrize("source", printed.SOURCES)
def test_every_row_passes(source, engine):
    assert rows(source, engine)
    assert [(claim.place, claim.shown) for claim in rows(source, engine) if not claim.passed] == []


@pytest.mark.parametrize(
    ("number", "reproduced", "approximate", "differing"),
    [
        (digits("0.0580"), [0.057951, 0.05805], [], [0.058051, -0.058]),
        (digits("1.211360", means="1.21136"), [1.211364], [], [1.211366]),
        (graph("150", axis=5000), [150.4], [50, 183, 250], [49, 251]),
        (graph("0.3", axis=2), [0.26, 0.35], [], [0.36]),  # Half a printed unit is more than 2 % of this axis.
        (about("about 25"), [25.4], [20, 30], [19.9, 30.1]),
        (about("approximately double", means=2), [], [1.6, 2, 2.4], [1.59, 2.41]),
        (alike("almost the same"), [], [0.95, 1, 1.05], [0.949, 1.051]),
        (nominal("400"), [400], [388, 412], [387, 413]),
        (bound("less than 1", high=1), [-5, 0.99], [], [1.01]),
        (bound("two to three", low=2, high=3), [2, 3], [], [1, 4]),
    ],
)
def test_the_verdict_follows_from_the_kind_of_number(number, reproduced, approximate, differing):
    cases = {"reproduced": reproduced, "approximate": approximate, "differs": [*differing, math.nan, -math.inf]}
    for status, values in cases.items():
        assert {row(number, value).status for value in values} <= {status}
        expected = status if status == "differs" else "fitted"
        assert {row(number, value, fitted="the frequency").status for value in values} <= {expected}


def test_digits_cannot_stand_for_another_number():
    with pytest.raises(ValueError, match="is not the printed number"):
        digits("1.464403", means="1.4642")


def test_a_range_is_held_by_its_worst_end_and_not_its_mean():
    claim = row(alike("almost the same"), np.array([0.915, 0.99, 1.0, 1.01]), "0.915 to 1.010")
    assert (claim.status, claim.value, claim.shown, claim.passed) == ("differs", 0.915, "0.915 to 1.010", True)
    assert [part.status for part in claim.parts] == ["differs", "approximate"]
    for moved in ([0.915, 1.02], [0.92, 1.01], [0.915, math.nan, 1.01]):
        assert row(alike("almost the same"), np.array(moved), "0.915 to 1.010").verdict == "FAILED"


def test_a_pin_holds_our_value_and_has_no_part_in_the_verdict():
    found = [row(graph("1900", 5000), value, "2027") for value in (2027.2, 2028, 1900)]
    assert [claim.status for claim in found] == ["differs", "differs", "reproduced"]
    assert [claim.verdict for claim in found] == ["differs", "FAILED", "FAILED"]
    assert [row(graph("1900", 5000), value).failed for value in (1900, 1950, 2027)] == [False, True, True]


@pytest.mark.parametrize("source", printed.SOURCES)
@pytest.mark.parametrize("direction", [-1, 1])
def test_every_row_fails_if_our_value_moves(source, direction, monkeypatch):
    """The move is a little over one unit in the last digit that the row is held to, or just past its bound."""

    def moved(where, what, number, unit, ours, pinned="", **more):
        held = digits(pinned.split()[-1]) if pinned else number
        assert held.rounding is not None, f"{what} has neither digits nor a pin"
        if held.kind == "bound":
            ours = np.nextafter(held.high, math.inf)
        return rule.judge(where, what, number, unit, ours + direction * 2.1 * held.rounding, pinned, **more)

    for name in MODULES:
        monkeypatch.setattr(import_module(f"{printed.__name__}.{name}"), "judge", moved)
    found = printed.claims(source, "fortran")
    assert [claim.place for claim in found if claim.value is not None and not claim.failed] == []


@pytest.mark.parametrize(
    ("source", "constant", "factor", "named"),
    [
        ("nasa", "pure.nasa.stint.SIG", 1.01, "Radiating Temperature: hottest cable"),  # a row that differs
        ("rings", "check.printed.rings.SEARCHED", 1.02, "Simple Results: 9201, real part of Z0"),  # one that is fitted
        ("harmonics", "harmonics.tables.ALPHA", 1.001, "Table 1: αb, cable 24"),
    ],
)
def test_a_fault_fails_a_row_that_was_never_reproduced(source, constant, factor, named, monkeypatch):
    target = f"telegrapher.{constant}"
    monkeypatch.setattr(target, resolve_name(target) * factor)
    engine = "python" if constant.startswith("pure") else "fortran"
    assert named in [claim.place for claim in printed.claims(source, engine) if claim.failed]


def test_a_pin_is_finer_than_the_allowance():
    for claim in every_row():
        if claim.pinned and claim.tolerance and claim.status != "differs":
            assert digits(claim.pinned.split()[-1]).rounding < claim.tolerance / 5, claim.place


def test_every_row_is_complete_and_has_its_own_place():
    for source in printed.SOURCES:
        names = [(claim.place, claim.unit) for claim in rows(source)]
        assert len(set(names)) == len(names)
    for claim in every_row():
        assert all((claim.where, claim.what, claim.printed, claim.shown, claim.allowance, claim.reason)), asdict(claim)
        assert (claim.kind in KINDS, claim.status in printed.STATUSES) == (True, True)
        assert claim.fitted in claim.reason
        assert claim.status != "differs" or claim.reason != rule.VERDICTS["differs"], f"{claim.place} needs a note"


def test_table_ii_and_the_worksheet_reproduce_to_their_digits():
    table = [claim for claim in rows("nasa") if claim.where == "Table II"]
    assert len(table) == 26
    assert {(claim.status, claim.kind) for claim in [*table, *rows("datasheet")]} == {("reproduced", "digits")}


def test_the_worksheets_inputs_have_no_row():
    echoes = {"30.8", "50", "-500", "-100", "3.3", "20"}  # C, the load, a stub's reactance and the curve's two anchors
    assert [claim.place for claim in rows("datasheet") if claim.printed in echoes] == []


def test_a_printed_range_has_both_its_ends():
    (check_sum,) = [claim for claim in rows("nbs") if "check sum" in claim.what]
    assert (check_sum.value < 1e-23, check_sum.status) == (True, "differs")


def test_every_nominal_figure_of_a_cable_is_judged():
    nominal_rows = {claim.printed: claim for claim in rows("rings") if claim.kind == "nominal"}
    assert "unreproducible" not in {claim.status for claim in nominal_rows.values()}
    assert nominal_rows["131"].status == "differs"


def test_no_row_that_rests_on_a_searched_input_counts_as_reproduced():
    searched = [claim for claim in rows("nasa") if claim.printed in ("0.7578", "0.5366", "0.4413")]
    searched += [claim for claim in rows("rings") if claim.printed in ("51.01", ".6567", "9.225", "400")]
    searched += [claim for claim in rows("harmonics") if claim.where == "Table 1" and claim.printed != "0.0795"]
    assert [claim.status for claim in searched] == ["fitted"] * 54
