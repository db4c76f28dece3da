"""A uniform line, by its four constants."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from .._inputs import Array, Complex, Real, common_shape, non_negative, positive
from .._results import Result, computed, quantity, sealed
from .._units import DB_PER_NEPER
from .layer import LIGHT_SPEED

if TYPE_CHECKING:
    from .._files import PathLike
    from .segments import ElectricalLength, Resonator, Stub
    from .termination import Termination


def join(real: Real, imag: Real) -> Array:
    """real + j·imag, without the product that turns an infinite part into NaN."""
    joined = np.empty(np.broadcast_shapes(np.shape(real), np.shape(imag)), complex)
    joined.real, joined.imag = real, imag
    return joined


@dataclass(frozen=True, eq=False)
class Line(Result):
    """A line at one frequency or many: R, L, G and C per metre, and all that follows from them.

    At 0 Hz a line is a resistor. With G = 0, ``gamma`` is then zero and ``z0`` infinite, and ``terminate``
    still gives the right answers.
    """

    frequency: Real = quantity("frequency", "Hz")
    resistance: Real = quantity("resistance R", "Ω/m", "r")
    inductance: Real = quantity("inductance L", "H/m", "l")
    conductance: Real = quantity("conductance G", "S/m")
    capacitance: Real = quantity("capacitance C", "F/m", "c")

    _model: ClassVar[Any] = None
    """Gives the same line at other frequencies. A model sets it on the instance."""

    def __post_init__(self) -> None:
        checks = non_negative, non_negative, positive, non_negative, positive
        values = {
            field.name: check(field.name, getattr(self, field.name)) + 0.0
            for field, check in zip(fields(Line), checks, strict=True)
        }
        self._fill(values)

    @classmethod
    def _of(cls, model: Callable[[Array], "Line"] | None, /, **values: Any) -> Self:
        """A model's result, which needs neither checking nor copying."""
        line = object.__new__(cls)
        line._fill(values)
        object.__setattr__(line, "_model", model)
        return line

    @classmethod
    def _of_waves(cls, model: Callable[[Array], "Line"] | None, frequency: Real, gamma: Complex, z0: Complex) -> Self:
        """As ``_of``, for a model that gives γ and Z0, above 0 Hz."""
        series, shunt, omega = gamma * z0, gamma / z0, 2 * math.pi * frequency
        losses = {"resistance": series.real, "conductance": shunt.real}
        stores = {"inductance": series.imag / omega, "capacitance": shunt.imag / omega}
        return cls._of(model, frequency=frequency, **losses, **stores)

    def _fill(self, values: dict[str, Any]) -> None:
        shape = common_shape(values)
        for name, value in values.items():
            object.__setattr__(self, name, sealed(value, shape))

    @cached_property
    def _series(self) -> Array:
        return join(self.resistance, 2 * math.pi * self.frequency * self.inductance)

    @property
    def _shunt(self) -> Array:
        return join(self.conductance, 2 * math.pi * self.frequency * self.capacitance)

    @computed("propagation constant γ", "1/m")
    def gamma(self) -> Complex:
        """α + jβ, in nepers and radians per metre."""
        return np.sqrt(self._series * self._shunt)

    @computed("characteristic impedance Z0", "Ω")
    def z0(self) -> Complex:
        z0 = self._series / self.gamma
        still = np.equal(self.gamma, 0)
        if still.any():  # the limits at dc
            lossless = np.where(self.conductance, 0.0, np.sqrt(self.inductance / self.capacitance))
            z0 = np.where(still, np.where(self.resistance, complex(math.inf, -math.inf), lossless), z0)
        return z0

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

    def terminate(
        self, *, length: Real, load: Complex, power: Real = 1.0, voltage_rating: Real | None = None
    ) -> "Termination":
        """A length of this line into ``load`` ohms (``math.inf`` for an open end), taking ``power`` watts.

        Warns where the rms voltage anywhere on the line passes ``voltage_rating``.
        """
        from .termination import terminate

        return terminate(self, length, load, power, voltage_rating)

    def find_load(
        self, *, length: Real, input_impedance: Complex, power: Real = 1.0, voltage_rating: Real | None = None
    ) -> "Termination":
        """As ``terminate``, when the impedance at the input is known and the load is not."""
        from .termination import load_behind

        load = load_behind(self, length, input_impedance)
        return self.terminate(length=length, load=load, power=power, voltage_rating=voltage_rating)

    def electrical_length(self, length: Real) -> "ElectricalLength":
        """A length in wavelengths, and the half, quarter and eighth wave lengths and frequencies."""
        from .segments import electrical_length

        return electrical_length(self, length)

    def resonator(self, kind: str) -> "Resonator":
        """A piece cut to resonate: ``quarter-open`` or ``half-short`` in series, ``half-open`` or ``quarter-short``
        in parallel."""
        from .segments import resonator

        return resonator(self, kind)

    def stub(self, reactance: Real) -> "Stub":
        """The shortest stub of this reactance: shorted if it is positive, open if it is negative.

        As on Witt's sheet, the length is that for a lossless line. Warns if the loss then makes it miss by 5 %.
        """
        from .segments import stub

        return stub(self, reactance)

    def to_skrf(self, reference: float = 50.0) -> Any:
        """This line as a scikit-rf medium with ports of ``reference`` ohms: ``line.to_skrf().line(10, "m")``."""
        from .touchstone import medium

        return medium(self, reference)

    def write_touchstone(self, path: "PathLike", *, length: float, reference: float = 50.0) -> None:
        """Write the S-parameters of a length of this line as a ``.s2p`` file. 0 Hz is allowed."""
        from .touchstone import write_two_port

        write_two_port(self, path, length, reference)
