"""A uniform transmission line, described by its R, L, G and C per metre."""

import math
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, ClassVar, Protocol, Self

import numpy as np

from .constants import LIGHT_SPEED
from .gamma_and_z0 import gamma_and_z0, join
from .inputs import Array, Complex, Real, common_shape, non_negative, positive
from .public_types import RealResult
from .results import Result, computed, quantity, read_only
from .units import DB_PER_NEPER

PER_METRE = ("resistance", "inductance", "conductance", "capacitance")


class Model(Protocol):
    """A model of a line: a function that takes frequencies in Hz, and gives the line's constants at them.

    It raises ``InputError`` at a frequency where it has no answer, and warns where it is past its range.
    """

    def __call__(self, frequency: Array, /) -> "RLGC": ...


@dataclass(frozen=True, eq=False)
class RLGC(Result):
    """R, L, G and C per metre, and the waves that follow from them. ``Line`` adds what is done with them."""

    frequency: RealResult = quantity("frequency", "Hz")
    resistance: RealResult = quantity("resistance R", "Ω/m", "r")
    inductance: RealResult = quantity("inductance L", "H/m", "l")
    conductance: RealResult = quantity("conductance G", "S/m")
    capacitance: RealResult = quantity("capacitance C", "F/m", "c")

    _model: ClassVar[Model | None] = None
    """A model sets this on the instance. A line without one is known only at its own frequencies."""

    def __post_init__(self) -> None:
        checks = non_negative, non_negative, positive, non_negative, positive
        values = {
            field.name: check(field.name, getattr(self, field.name)) + 0.0
            for field, check in zip(fields(RLGC), checks, strict=True)
        }
        self._fill(values)

    @classmethod
    def _of(cls, model: Model | None, /, **values: Any) -> Self:
        """A constructor for a model's own results, which skips the checks and the copies."""
        line = object.__new__(cls)
        line._fill(values)
        object.__setattr__(line, "_model", model)
        return line

    @classmethod
    def _of_gamma_and_z0(cls, model: Model | None, frequency: Real, gamma: Complex, z0: Complex) -> Self:
        """As ``_of``, for a model that gives γ and Z0, above 0 Hz."""
        series, shunt, omega = gamma * z0, gamma / z0, 2 * math.pi * frequency
        losses = {"resistance": series.real, "conductance": shunt.real}
        stores = {"inductance": series.imag / omega, "capacitance": shunt.imag / omega}
        return cls._of(model, frequency=frequency, **losses, **stores)

    def _fill(self, values: dict[str, Any]) -> None:
        shape = common_shape(values)
        for name, value in values.items():
            object.__setattr__(self, name, read_only(value, shape))

    @cached_property
    def _series(self) -> Array:
        return join(self.resistance, 2 * math.pi * self.frequency * self.inductance)

    @property
    def _shunt(self) -> Array:
        return join(self.conductance, 2 * math.pi * self.frequency * self.capacitance)

    @cached_property
    def _gamma_and_z0(self) -> tuple[Complex, Complex]:
        return gamma_and_z0(self.frequency, self.resistance, self.inductance, self.conductance, self.capacitance)

    @computed("propagation constant γ", "1/m")
    def gamma(self) -> Complex:
        """α + jβ, in nepers and radians per metre."""
        return self._gamma_and_z0[0]

    @computed("characteristic impedance Z0", "Ω")
    def z0(self) -> Complex:
        return self._gamma_and_z0[1]

    @computed("velocity factor")
    def velocity_factor(self) -> Real:
        """Phase velocity over the speed of light."""
        beta = np.imag(self.gamma)
        velocity = np.divide(2 * math.pi * self.frequency, beta)
        if not np.all(beta):  # the limits at dc
            r, g = np.asarray(self.resistance), np.asarray(self.conductance)
            lossy = 2 * np.sqrt(r * g) / (r * self.capacitance + g * self.inductance)
            velocity = np.where(beta, velocity, np.where(r + g, lossy, (self.inductance * self.capacitance) ** -0.5))
        return velocity / LIGHT_SPEED

    @computed("matched loss", "dB/m")
    def attenuation_db(self) -> Real:
        return DB_PER_NEPER * np.real(self.gamma)
