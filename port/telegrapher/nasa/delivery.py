"""A cable as the line that it is, delivering its rated voltage and current to a resistive load.

The report takes the current as the same all along. In truth the capacitance draws a charging current, which adds up
towards the source, and on a long cable at a high voltage it is the larger part.
"""

from typing import NamedTuple

import numpy as np

from ..base.chain import Chain
from ..base.inputs import Array, Real
from ..base.rlgc import RLGC
from ..line.termination import peak_along


class Delivery(NamedTuple):
    """A length of line, with the rms voltage and current at its resistive load. The current may be zero."""

    line: RLGC
    length: Real
    voltage: Real
    current: Real

    def loss(self) -> Array:
        """The input power less the load's, in W. The identity a² - bc = 1 avoids the cancellation."""
        a, b, c = Chain.of(self.line, self.length)
        charging = self.voltage**2 * (a * c.conj()).real
        carrying = self.current**2 * (b * a.conj()).real
        mixed = 2 * self.voltage * self.current * (a.imag**2 + b.real * c.real)
        return self._unscaled(np.maximum(charging + carrying + mixed, 0.0))

    def peak_heat(self) -> Array:
        """The highest heat dissipation along the cable, in W/m."""
        return self._peak(self.line.conductance, self.line.resistance)

    def peak_voltage(self) -> Array:
        """The highest rms voltage along the cable."""
        return np.sqrt(self._peak(1.0, 0.0))

    def voltage_bound(self) -> Array:
        """An upper bound on ``peak_voltage``, which is close on a short cable, and a hundred times quicker."""
        drop = self.current * np.abs(self.line._series) * self.length
        return np.sqrt(self._unscaled((self.voltage + drop) ** 2))

    def _peak(self, per_volt_squared: Real, per_ampere_squared: Real) -> Array:
        """The maximum along the cable of a weighted sum of |V|² and |I|²."""

        def value(position: Array) -> Array:
            a, b, c = Chain.of(self.line, position)
            volts, amperes = a * self.voltage + b * self.current, c * self.voltage + a * self.current
            weighted = per_volt_squared * np.abs(volts) ** 2 + per_ampere_squared * np.abs(amperes) ** 2
            return weighted * np.exp(2 * np.real(self.line.gamma) * (position - self.length))

        with np.errstate(all="ignore"):
            return self._unscaled(peak_along(self.line, self.length, value))

    def _unscaled(self, square: Array) -> Array:
        """Multiply a product of two entries of the chain matrix by exp(2α·length), which ``Chain`` divides out."""
        with np.errstate(over="ignore"):
            return square * np.exp(2 * np.real(self.line.gamma) * self.length)
