"""A line as it was measured: what the open-and-short and the through method have in common."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from ..base.constants import LIGHT_SPEED
from ..base.errors import InputError
from ..base.inputs import Array
from ..base.public_types import ComplexResult, RealResult
from ..base.results import quantities, quantity, shown
from ..base.units import DB_PER_NEPER
from ..line.model import Line
from ..plots.plottable import Marked

if TYPE_CHECKING:
    from ..lab.vna.propagation import Propagation


@dataclass(frozen=True, eq=False)
class Measurement(Marked):
    """A cable at each frequency of a sweep.

    The velocity factor and the quantities per metre are None unless the length is known. ``unreliable`` is true at the
    points that a resonance or noise has spoilt. If the sweep fixes the delay only up to a multiple of some step,
    ``delay_step`` is that step; otherwise it is None.
    """

    frequency: RealResult = quantity("frequency", "Hz")
    z0: ComplexResult = quantity("characteristic impedance Z0", "Ω")
    matched_loss_db: RealResult = quantity("matched loss, one way", "dB")
    angle: RealResult = quantity("electrical angle, unwrapped", "rad")
    delay: RealResult = quantity("phase delay", "s")
    gamma: ComplexResult | None = quantity("propagation constant γ", "1/m", default=None)
    attenuation_db: RealResult | None = quantity("matched loss", "dB/m", default=None)
    velocity_factor: RealResult | None = quantity("velocity factor", default=None)
    resistance: RealResult | None = quantity("resistance R", "Ω/m", default=None)
    inductance: RealResult | None = quantity("inductance L", "H/m", default=None)
    conductance: RealResult | None = quantity("conductance G", "S/m", default=None)
    capacitance: RealResult | None = quantity("capacitance C", "F/m", default=None)
    delay_step: float | None = quantity("delay known only up to steps of", "s", default=None)
    unreliable: Any = quantity("unreliable points", default=False)
    _loss_scale: RealResult = field(kw_only=True, repr=False)
    """The scale, in nepers, by which a fit divides each point's error in loss. It is infinite for an unusable point."""

    @property
    def line(self) -> Line:
        """R, L, G and C as measured. Noise can make a small G or R negative."""
        if self.z0 is None:
            raise InputError("a table of S21 gives the loss alone, and a Line needs Z0 and the phase too: fit it")
        if self.gamma is None:
            raise InputError("a Line is per metre, so it needs the length of the measured cable")
        return Line._of_gamma_and_z0(None, self.frequency, self.gamma, self.z0)

    @classmethod
    def _of(cls, found: "Propagation") -> Self:
        f, z0, propagation, length = found.frequency, found.z0, found.angle, found.length
        marks: dict[str, Any] = {"delay_step": found.delay_step, "unreliable": found.unreliable}
        marks["_loss_scale"] = found.loss_scale
        angle, loss = propagation.imag, DB_PER_NEPER * propagation.real
        whole = f, z0, loss, angle, angle / (2 * math.pi * f)
        if length is None:
            return cls(*whole, **marks)
        line = Line._of_gamma_and_z0(None, f, propagation / length, z0)
        with np.errstate(divide="ignore"):
            velocity = 2 * math.pi * f * length / (angle * LIGHT_SPEED)
        constants = line.resistance, line.inductance, line.conductance, line.capacitance
        return cls(*whole, propagation / length, loss / length, velocity, *constants, **marks)

    def _rows(self) -> list[tuple[str, str, str]]:
        marked, known = np.ravel(self.unreliable), quantities(type(self))
        rows = super()._rows()
        if marked.any() and not marked.all():
            loss = "matched_loss_db" if self.attenuation_db is None else "attenuation_db"
            for name, label in (("z0", "Z0"), (loss, "loss"), ("velocity_factor", "velocity factor")):
                if (values := getattr(self, name)) is not None:
                    rows.append((f"{label} without them", shown(values[~marked], known[name].unit), name))
        if self.resistance is not None and (negative := np.count_nonzero(self._has_negative_loss() & ~marked)):
            remark = f"not resolved: one is negative at {negative:,} reliable points; a fit separates them"
            rows.append(("R and G", remark, "resistance, conductance"))
        return rows

    def _has_negative_loss(self) -> Array:
        """A mask of the points at which R or G is negative by more than 1 % of the whole loss.

        The small phase of Z0 decides how the loss is divided between R and G, so a slight error in it can do this.
        """
        z0 = np.abs(self.z0)
        conductors, dielectric = self.resistance / z0, self.conductance * z0
        return np.ravel(np.minimum(conductors, dielectric) < -0.01 * np.abs(conductors + dielectric))
