"""The results of ``write_spice`` and ``step_response``. They import none of the code that computes them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base.inputs import choice
from ...base.public_types import RealResult
from ...base.results import Result, quantity, unlisted
from ...base.units import prefix_for, show
from ...plots.model import Axis, Curve, Plot


@dataclass(frozen=True, eq=False)
class Subcircuit(Result):
    """An exported circuit and its accuracy. S-parameters are compared at 50 Ω and at the line's own impedance."""

    name: str = quantity("subcircuit")
    length: float = quantity("length", "m")
    max_frequency: float = quantity("top of the band", "Hz")
    elements: int = quantity("elements")
    delay: float | None = quantity("delay, and so the longest time step", "s")
    """None for a line so short that it is one lumped section."""
    error: float = quantity("largest error in S")
    """It is measured against the line if that is causal, and otherwise against the nearest causal line."""
    dc_resistance: float = quantity("dc resistance", "Ω")
    dc_error: float | None = quantity("its error", "%")
    """None if the line has no dc resistance to compare with."""
    largest_gain: float = quantity("largest singular value of S")
    """In a passive circuit it is at most 1."""
    causal: bool = quantity("the line was causal")
    phase_shift: float = quantity("largest change of phase to make it so", "rad")
    """For a wave that has travelled the length, at the frequencies where it is within 60 dB of its strongest."""
    loss_error: float = quantity("largest change of that wave's size")
    departure: float = quantity("largest difference in S from the line as given")
    text: str = unlisted()
    """The file's content."""

    def _rows(self) -> list[tuple[str, str, str]]:
        """The printed rows. A causal line was not changed, so the rows that describe the change are left out."""
        verdict = "causal" if self.causal else "not causal, so the nearest causal one stands in"
        unsaid = ("phase_shift", "loss_error", "departure") if self.causal else ()
        rows = [row for row in super()._rows() if row[2] not in unsaid]
        return [("the line as given", verdict, "causal") if row[2] == "causal" else row for row in rows]


@dataclass(frozen=True, eq=False)
class StepResponse(Result):
    """Samples at even steps of time. Currents flow from the source towards the load."""

    length: float = quantity("length", "m")
    source_impedance: float = quantity("source resistance", "Ω")
    load: float = quantity("load resistance", "Ω")
    rise_time: float = quantity("rise time", "s")
    delay: float = quantity("delay of the wave's front", "s")
    phase_shift: float = quantity("largest change of phase to make the line causal", "rad")
    time: RealResult = quantity("time", "s")
    input_voltage: RealResult = quantity("voltage at the input", "V")
    load_voltage: RealResult = quantity("voltage at the load", "V")
    input_current: RealResult = quantity("current at the input", "A")
    load_current: RealResult = quantity("current in the load", "A")

    def plot(self, quantity: str = "voltage", ax: Any = None) -> Any:
        """Draw both ends against time, and return matplotlib's axes.

        Parameters
        ----------
        quantity : str
            "voltage" or "current".
        ax : matplotlib Axes
            Where to draw. By default it is a new figure.
        """
        from ...plots.on_axes import draw_on

        return draw_on(self._plot(quantity), ax)

    def _plot(self, quantity: str, title: str = "") -> Plot:
        units = {"voltage": "V", "current": "A"}
        unit = units[choice("quantity", quantity, units)]
        ends = {"At the input": getattr(self, f"input_{quantity}"), "At the load": getattr(self, f"load_{quantity}")}
        second, time_prefix = prefix_for(float(self.time[-1]), "s")
        size, prefix = prefix_for(float(np.abs(list(ends.values())).max()), unit)
        load = {0.0: "a short", math.inf: "an open end"}.get(self.load, show(self.load, "Ω", 3))
        circuit = f"A step from {show(self.source_impedance, 'Ω', 3)}, along {show(self.length, 'm', 4)}, into {load}"
        axes = Axis("Time", f"{time_prefix}s"), Axis(quantity.capitalize(), prefix + unit)
        curves = [Curve(label, values / size, at) for at, (label, values) in enumerate(ends.items())]
        return Plot(f"{title}\n{circuit}".strip(), *axes, self.time / second, curves)
