"""A cable's loss split into the conductors' part and the insulation's, and the γ and Z0 that Witt derives from them."""

import math
from dataclasses import dataclass

import numpy as np

from ..base.constants import LIGHT_SPEED
from ..base.inputs import Array, non_negative
from ..base.public_types import RealLike, RealResult
from ..base.results import Result, quantity, read_only, unlisted
from ..base.units import DB_PER_NEPER, show


@dataclass(frozen=True, eq=False)
class Split(Result):
    """The values on Witt's worksheet. Its subclass ``Worksheet`` adds the methods ``line`` and ``explain``."""

    impedance: float = quantity("nominal impedance", "Ω")
    capacitance: float = quantity("capacitance", "F/m")
    nominal_velocity_factor: float = quantity("nominal velocity factor")
    velocity_factor: float = quantity("corrected velocity factor")
    consistency: float = quantity("consistency of the two", "%")
    exponent: float = quantity("exponent g of the insulation's loss")
    low_frequency: float = quantity("low point", "Hz")
    high_frequency: float = quantity("high point", "Hz")
    low_conductor_loss: float = quantity("conductors' loss at the low point", "dB/m")
    low_insulation_loss: float = quantity("insulation's loss at the low point", "dB/m")
    crossover_frequency: float = quantity("crossover frequency", "Hz")
    rms_error: float = quantity("rms error against the table", "dB/m")
    sheet_rms_error: float = quantity("the sheet's 'Error RMS', which is that over √N", "dB/m")
    frequency: Array = unlisted()
    attenuation: Array = unlisted()
    errors: Array = unlisted()
    """The fitted loss less the maker's, at each point of the table."""

    def conductor_loss(self, frequency: RealLike) -> RealResult:
        """The conductors' part of the loss, in dB/m.

        Parameters
        ----------
        frequency : Hz
            The frequencies at which to evaluate it.
        """
        return read_only(self.low_conductor_loss * np.sqrt(non_negative("frequency", frequency) / self.low_frequency))

    def insulation_loss(self, frequency: RealLike) -> RealResult:
        """The insulation's part of the loss, in dB/m.

        Parameters
        ----------
        frequency : Hz
            The frequencies at which to evaluate it.
        """
        ratio = non_negative("frequency", frequency) / self.low_frequency
        return read_only(self.low_insulation_loss * ratio**self.exponent)

    @property
    def _is_physical(self) -> bool:
        return min(self.low_conductor_loss, self.low_insulation_loss) >= 0

    @property
    def _fault(self) -> str:
        """The message for a split in which one part of the loss is negative."""
        is_slow = self.low_insulation_loss < 0
        part, pace = ("insulation", "slower than √f") if is_slow else ("conductors", "faster than f^g")
        span = f"from {show(self.low_frequency, 'Hz')} to {show(self.high_frequency, 'Hz')}"
        return f"{span} the loss grows {pace}, which in Witt's split leaves the {part} a negative loss"

    def _loss(self, f: Array) -> Array:
        total: Array = self.conductor_loss(f) + self.insulation_loss(f)
        return total

    def _gamma(self, f: Array) -> Array:
        return self._loss(f) / DB_PER_NEPER + 2j * math.pi * f / (self.velocity_factor * LIGHT_SPEED)

    def _impedances(self, f: Array) -> list[Array]:
        """The nominal impedance, the sheet's estimate of Z0, and its two iterations."""
        conductor, insulation = self.conductor_loss(f) / DB_PER_NEPER, self.insulation_loss(f) / DB_PER_NEPER
        susceptance = 2j * math.pi * f * self.capacitance
        z0 = [np.asarray(self.impedance)]
        for _ in range(3):
            r, g = 2 * z0[-1].real * conductor, 2 * insulation * z0[-1].real / np.abs(z0[-1]) ** 2
            z0.append(np.sqrt((r + susceptance * self.impedance**2) / (g + susceptance)))
        return z0
