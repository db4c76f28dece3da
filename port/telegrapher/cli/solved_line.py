"""A line with the results of its load, as JSON, as CSV columns or as a plot, alone or beside the exact line."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..base.units import show
from ..line import Line
from .beside_exact import Row, chart_beside, plot_beside, rows_beside
from .load_options import OF_THE_LOAD
from .output import columns_of

COMPARED = ("termination", "resonator", "stub")  # The other sections follow from these and the line.


class Solved(NamedTuple):
    """A line, and the further results that were asked of it."""

    line: Line
    sections: dict[str, Any]

    def as_dict(self) -> dict[str, Any]:
        return self.line.as_dict() | self.sections

    def columns(self, prefix: str = "") -> dict[str, Any]:
        """The CSV columns. A resonator's and a stub's have a prefix, since each has a length of its own."""
        columns = columns_of(self.line, prefix)
        for name, section in self.sections.items():
            columns |= columns_of(section, f"{prefix}{name}_" if name in ("resonator", "stub") else prefix)
        return columns

    def plot(self, name: str, title: str, log: bool, true: "Solved | None" = None, method: str = "") -> Any:
        """Plot the quantity ``name``. If given, the exact line ``true`` is drawn too, and ``method`` names ours."""
        if true:
            beside: Any = chart_beside if name == "smith" else plot_beside
            return beside(self.plot(name, title, log), true.plot(name, title, log), method)
        if name not in OF_THE_LOAD:
            return self.line._plot(name, title, log)
        termination = self.sections["termination"]
        title = f"{title}: {show(float(np.max(termination.length)), 'm', 4)}"
        return termination._smith(title) if name == "smith" else termination._plot(name, title, log)

    def section_rows(self, true: "Solved") -> Iterator[Row]:
        """For a single case, the table rows in which the load, resonator and stub differ from the exact line's."""
        for name in (name for name in COMPARED if name in self.sections):
            for label, *cells in rows_beside(self.sections[name], true.sections[name], ["input_impedance"]):
                yield [label if name == "termination" else f"{name}: {label}", *cells]
