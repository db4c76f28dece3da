"""The findings: how far the historical methods are from the exact solution, and what we conclude from that."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .. import nasa, nbs
from ..base.differences import relative_difference
from ..base.inputs import Array, Real
from ..base.units import show
from ..figures.pins import Numbers, Series
from ..figures.ranges import report_range, stratton_error
from ..nbs.sizes import SIZES

SOURCES = ("nasa", "nbs")
"""The sources whose methods have findings."""
LOSS_LIMIT = 2000.0  # W: 2 % of the 100 kW in the report's design example


class Conclusion(NamedTuple):
    """What the manual concludes from a finding, and a test of that on the finding's values."""

    words: str
    holds: Callable[[Array], Array | bool]


class Finding(NamedTuple):
    """The least and the greatest value of a measurement of an old method. A value in "%" is kept as a fraction."""

    what: str
    low: float
    high: float
    unit: str
    source: str
    id: str
    """Its name among the stored numbers, which stays when ``what`` is reworded."""
    conclusion: str = ""
    is_conclusion_true: bool = True
    mean: float = 0.0
    """The mean of all the values. It is stored too, so that a change between the two ends is noticed."""

    @property
    def shown(self) -> str:
        if self.unit == "%":
            return " to ".join(dict.fromkeys(f"{100 * value:+.1f} %" for value in (self.low, self.high)))
        if self.unit == "W":  # as the report writes them, and not in kW
            return " to ".join(dict.fromkeys(f"{value:.0f} W" for value in (self.low, self.high)))
        return " to ".join(dict.fromkeys(show(value, self.unit, 3) for value in (self.low, self.high)))

    @property
    def numbers(self) -> Numbers:
        """What is stored or compared. An error is a ratio less 1, so its change is measured against 1."""
        values, floor = {"least value": self.low, "greatest value": self.high, "mean": self.mean}, self.unit == "%"
        return Numbers(self.id, [Series(label, np.array([value]), float(floor)) for label, value in values.items()])


def _finding(name: str, what: str, values: Real, unit: str, conclusion: Conclusion | None = None) -> Finding:
    """The finding for the range of these values. ``name`` begins with the source's word, as in "nasa-example-true"."""
    ends = float(np.min(values)), float(np.max(values))
    found = Finding(what, *ends, unit, name.partition("-")[0], f"finding-{name}", mean=float(np.mean(values)))
    if conclusion is None:
        return found
    return found._replace(
        conclusion=conclusion.words, is_conclusion_true=bool(np.all(conclusion.holds(np.array(ends))))
    )


def findings(engine: str, source: str | None = None) -> list[Finding]:
    """The findings about one source, or about all of them."""
    of_source = {"nasa": _nasa, "nbs": _nbs}
    return [finding for name in SOURCES if source in (None, name) for finding in of_source[name](engine)]


OVERSTATED = Conclusion("the report overstates it", lambda errors: errors > 0)
UNDERSTATED = Conclusion("the report understates it", lambda errors: errors < 0)
CONCLUSIONS = {
    ("coax", "resistance"): OVERSTATED,
    ("coax", "inductance"): UNDERSTATED,
    ("coax", "capacitance"): Conclusion("the report is right to 0.2 %", lambda errors: np.abs(errors) < 0.002),
    ("stranded", "resistance"): OVERSTATED,
    ("stranded", "inductance"): UNDERSTATED,
    ("stranded", "capacitance"): OVERSTATED,
    ("parallel", "resistance"): Conclusion(
        "the true loss can be three times the report's", lambda errors: 1 / (1 + errors.min()) >= 3
    ),
    ("parallel", "inductance"): UNDERSTATED,
    ("parallel", "capacitance"): UNDERSTATED,
}


def _nasa(engine: str) -> list[Finding]:
    found, truths = [], {}
    names = {"coax": "coax", "stranded": "stranded coax (straight strands)", "parallel": "parallel lines"}
    labels = {"resistance": "resistance and I²R loss", "inductance": "inductance", "capacitance": "capacitance"}
    for kind, name in names.items():
        report = report_range(kind, engine)
        true = truths[kind] = report._exact()
        for attribute, label in labels.items():
            errors = relative_difference(getattr(report, attribute), getattr(true, attribute))
            what, conclusion = f"NASA's error in {label}, {name}", CONCLUSIONS[kind, attribute]
            found.append(_finding(f"nasa-{kind}-{attribute}", what, errors, "%", conclusion))
    example = nasa.stranded(5e-3, 0.5e-3, 20e3, engine=engine)
    return [
        *found,
        _finding(
            "nasa-parallel-over-coax",
            "True I²R loss of parallel lines over that of coax",
            truths["parallel"].power_loss / truths["coax"].power_loss,
            "",
            Conclusion("parallel lines always lose more than coax", lambda ratios: ratios > 1),
        ),
        _finding(
            "nasa-charging-current",
            "Charging current's addition to the true I²R loss, coax",
            relative_difference(truths["coax"].line_loss, truths["coax"].power_loss),
            "%",
            Conclusion("the charging current adds to the loss", lambda added: added > 0),
        ),
        _finding(
            "nasa-example-by-report",
            "Loss of the report's example cable, by its own program",
            example.power_loss,
            "W",
            Conclusion(f"the cable misses the example's limit of {LOSS_LIMIT:g} W", lambda watts: watts > LOSS_LIMIT),
        ),
        _finding(
            "nasa-example-true",
            "True loss of that cable, with straight strands and the charging current",
            example._exact().line_loss,
            "W",
            Conclusion(f"the cable meets the example's limit of {LOSS_LIMIT:g} W", lambda watts: watts < LOSS_LIMIT),
        ),
    ]


def _nbs(engine: str) -> list[Finding]:
    found = []
    for size in SIZES:
        for attribute in ("resistance", "inductance"):
            for percent, limit in zip((1, 0.1), _stratton_limits(size, attribute, (0.01, 0.001), engine), strict=True):
                what = f"Stratton's {attribute} is off by {percent:g} % below, {size} line"
                found.append(_finding(f"nbs-{size}-{attribute}-{percent:g}", what, limit, "Hz"))
    # Stratton's error shrinks as the frequency rises, so its extremes are at the two ends of each line's graphs.
    ends = {
        size: [10e6 if size == "7mm" else 1e6, nbs.air_line(size, frequency=1e9, engine=engine).cutoff]
        for size in SIZES
    }
    errors = np.array([stratton_error(size, "resistance", np.array(f), engine) for size, f in ends.items()])
    what = "Stratton's error in resistance over the NBS graphs, for copper"
    conclusion = Conclusion("Stratton's formula is low, by under 1 %", lambda errors: (errors > -0.01) & (errors < 0))
    return [*found, _finding("nbs-on-the-graphs", what, errors, "%", conclusion)]


def _stratton_limits(size: str, attribute: str, errors: tuple[float, ...], engine: str) -> list[float]:
    """For each of these relative errors, the highest frequency at which Stratton is off by so much."""
    from scipy.optimize import brentq

    def excess(frequency: Real, error: float) -> Real:
        return np.abs(stratton_error(size, attribute, frequency, engine)) - error

    f = np.geomspace(100.0, 6e9, 64)
    sizes = excess(f, 0.0)
    lasts = [np.flatnonzero(sizes >= error)[-1] for error in errors]
    return [brentq(excess, f[at], f[at + 1], (error,), rtol=1e-12) for at, error in zip(lasts, errors, strict=True)]
