"""What a comparison found, as data and as the text that the command prints."""

import textwrap
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from ..base.inputs import Array
from ..base.results import aligned
from ..engines import CORE
from .scores import Score

WIDTH = 100  # characters, at which a long list of names is wrapped


@dataclass
class Diagnosis:
    """Why a port fails. ``Report`` describes the first three fields."""

    first_wrong_step: str | None = None
    suspects: list[str] = field(default_factory=list)
    causes: list[str] = field(default_factory=list)
    explained: bool = False
    """Whether every failure is accounted for."""
    inherited: list[str] = field(default_factory=list)
    """The failing quantities that follow from an earlier wrong step, a usual cause or rounding."""
    sentences: list[str] = field(default_factory=list)
    is_rounding: bool = False
    is_harmless: bool = False
    """Whether the differences are rounding errors that the port may have and still pass."""
    only_rounded: list[str] = field(default_factory=list)
    """In a port that has a wrong step, the quantities that differ only by rounding."""


@dataclass(frozen=True)
class Coverage:
    """What a comparison did not test."""

    inputs: list[str] = field(default_factory=list)
    results: list[str] = field(default_factory=list)
    omissions: list[str] = field(default_factory=list)
    """A sentence for each omission that keeps the port from passing."""
    sentences: list[str] = field(default_factory=list)
    extent: str = ""
    """A sentence that says how many of the routine's results were tested."""


@dataclass(frozen=True, repr=False)
class Report:
    """How a port compares with ours. It prints as the command does, and is true if it passed.

    Attributes
    ----------
    passed
        Whether every value is within its limit, and nothing that must be there is missing. Unless you set a
        tolerance, the rounding errors of single precision pass too.
    verdict
        ``"agrees"`` or ``"differs"``. It is ``"rounding"`` if values are past their limits though no step is wrong,
        ``"incomplete"`` if no step is wrong but a result is missing or unreadable, and ``"untouched"`` for a template
        that holds nothing of yours.
    first_wrong_step
        The earliest step that is shown to be wrong, under the listing's name, or None.
    suspects
        Each step that would give all your values if it alone were wrong.
    causes
        The usual causes that give your values, such as ``"true_pi"``.
    untested
        A dictionary of two lists of our Python names: the ``"inputs"`` that were never varied, and the ``"results"``
        for which the port gave no evidence.
    """

    verdict: str
    _scores: list[Score]
    _diagnosis: Diagnosis
    _notes: list[str]
    _hint: str
    _place: str
    _lines: Array
    _pairs: dict[str, tuple[Array, Array, Array]]
    """For each quantity: the port's values, ours, and those to which the differences are relative."""
    _coverage: Coverage = field(default_factory=Coverage)
    _engine: str = CORE

    @property
    def passed(self) -> bool:
        is_right = self.verdict in ("agrees", "untouched") or self._diagnosis.is_harmless
        return is_right and not self._coverage.omissions

    @property
    def first_wrong_step(self) -> str | None:
        return self._diagnosis.first_wrong_step

    @property
    def suspects(self) -> list[str]:
        return list(self._diagnosis.suspects)

    @property
    def causes(self) -> list[str]:
        return list(self._diagnosis.causes)

    @property
    def untested(self) -> dict[str, list[str]]:
        return {"inputs": list(self._coverage.inputs), "results": list(self._coverage.results)}

    def check(self) -> None:
        """Raise ``AssertionError``, with the diagnosis, unless the port passed."""
        __tracebackhide__ = True  # pytest then shows the caller's line.
        if not self.passed:
            raise AssertionError(f"the port does not pass\n\n{self}")

    def as_dict(self) -> dict[str, Any]:
        """What the command prints as JSON."""
        found = asdict(self._diagnosis)
        found["diagnosis"] = "\n".join([*self._coverage.omissions, *found.pop("sentences")])
        del found["is_rounding"], found["is_harmless"], found["only_rounded"]
        head = {"passed": self.passed, "verdict": self.verdict, "quantities": [asdict(each) for each in self._scores]}
        tail = {"untested": self.untested, "engine": self._engine}
        return head | {"hint": self._hint, "notes": list(self._notes)} | found | tail

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        hinted: dict[str, list[str]] = {}
        for score in self._scores:
            if score.hint and score.name not in self._diagnosis.inherited:
                hinted.setdefault(score.hint, []).append(score.heading)
        hints = [f"{', '.join(names)}: {hint}" for hint, names in hinted.items()]
        parts = (
            [self._headline(), *self._coverage.omissions],
            [self._table(), *hints],
            [*self._diagnosis.sentences, self._hint],
            [*self._notes, self._blind_spot(), *map(_wrapped, self._coverage.sentences)],
        )
        return "\n\n".join("\n".join(filter(None, part)) for part in parts if any(part))

    def _headline(self) -> str:
        failed = sum(bool(score.failed) for score in self._scores)
        count = sum(score.name not in self._coverage.results for score in self._scores)
        cases = counted(self._lines.size, "case")
        if self.verdict == "untouched":
            return "UNTOUCHED: nothing of yours has been checked. Put your own results in place of the template's."
        if self.verdict == "incomplete":
            return "FAILED: no step is shown to be wrong, but the port is incomplete."
        if not self.passed:
            rounded = len(self._diagnosis.only_rounded)
            how = " by rounding" if self.verdict == "rounding" else " by more than rounding" if rounded else ""
            failed -= rounded
            differ = f"{failed} of {counted(count, 'quantity')} {'differs' if failed == 1 else 'differ'} from ours"
            return f"FAILED: {differ}{how}, over {cases}." if failed else "FAILED: the port raised an exception."
        how = ", but for rounding" if failed else ""
        agree = f"{counted(count, 'quantity')} {'agrees' if count == 1 else 'agree'} with ours in {cases}{how}"
        return f"PASSED: {agree}. {self._coverage.extent}"

    def _table(self) -> str:
        rows: list[tuple[str, ...]] = [
            ("quantity", "rows", "typical", "worst", "allowed", self._place, "yours (SI)", "ours (SI)", "")
        ]
        for s in self._scores:
            if not s.compared:
                rows.append((s.heading, "0", *"------", "untested"))
                continue
            typical, worst, allowed = (f"{value:.1e}" for value in (s.typical, s.worst, s.allowed))
            outcome = f"FAILED in {s.failed:,}" if s.failed else "untouched" * (s.name in self.untested["results"])
            if s.failed and (self._diagnosis.is_rounding or s.name in self._diagnosis.only_rounded):
                outcome = f"rounding in {s.failed:,}"
            elif s.name in self._diagnosis.inherited:
                outcome += ", explained" if set(self.causes) - {"single_precision"} else ", inherited"
            values = f"{s.theirs:.9g}", f"{s.ours:.9g}"
            rows.append((s.heading, f"{s.compared:,}", typical, worst, allowed, str(s.line), *values, outcome or "ok"))
        return aligned(rows) if self._scores else ""

    def _blind_spot(self) -> str:
        """What size of error the comparison cannot see, in the agreeing quantity that is tested the most loosely."""
        agreeing = [score for score in self._scores if not score.failed and score.name not in self._coverage.results]
        loosest = max(agreeing, key=lambda score: score.least_allowed, default=None)
        if loosest is None or not loosest.least_allowed or self._diagnosis.is_rounding:  # The diagnosis says it.
            return ""
        unseen = (
            f"This comparison cannot see a relative error under {_as_size(loosest.least_allowed)} in {loosest.heading}"
        )
        if loosest.most_allowed < 1.5 * loosest.least_allowed:
            return f"{unseen}."
        return f"{unseen}, nor one under {_as_size(loosest.most_allowed)} in its loosest case."


def _wrapped(sentence: str) -> str:
    return textwrap.fill(sentence, WIDTH, subsequent_indent="    ", break_long_words=False)


def _as_size(share: float) -> str:
    return f"{100 * share:.2g} %" if 1e-4 <= share < 0.995 else f"{share:.0e}"


def counted(count: int, noun: str) -> str:
    plural = f"{noun[:-1]}ies" if noun.endswith("y") else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"


def listed(words: Sequence[str], joint: str = "and") -> str:
    return f"{', '.join(words[:-1])} {joint} {words[-1]}" if words[1:] else words[0]
