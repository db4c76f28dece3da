"""A line, and what is done with one."""

from dataclasses import dataclass
from typing import Any

from ..base.files import PathLike
from ..base.inputs import Complex, Real
from .constants import Constants
from .segments import ElectricalLength, Resonator, Stub, electrical_length, resonator, stub
from .termination import Termination, load_behind, load_of, terminate
from .touchstone import medium, write_two_port


@dataclass(frozen=True, eq=False)
class Line(Constants):
    """A line at one frequency or many: R, L, G and C per metre, and all that follows from them.

    At 0 Hz a line is a resistor. With G = 0, ``gamma`` is then zero and ``z0`` infinite, and ``terminate``
    still gives the right answers.
    """

    def terminate(
        self,
        *,
        length: Real,
        load: Complex | None = None,
        power: Real = 1.0,
        voltage_rating: Real | None = None,
        swr: Real | None = None,
        reference: Real = 50.0,
    ) -> Termination:
        """A length of this line into ``load`` ohms (``math.inf`` for an open end), taking ``power`` watts.

        If only the load's ``swr`` against the line's Z0 is known, give that instead: the load is then taken as
        SWR × Z0. ``reference`` is the impedance of the SWR meter at the input. Warns where the rms voltage anywhere on
        the line passes ``voltage_rating``.
        """
        return terminate(self, length, load_of(self, load, swr), power, voltage_rating, reference)

    def find_load(
        self,
        *,
        length: Real,
        input_impedance: Complex,
        power: Real = 1.0,
        voltage_rating: Real | None = None,
        reference: Real = 50.0,
    ) -> Termination:
        """As ``terminate``, when the impedance at the input is known and the load is not."""
        return terminate(self, length, load_behind(self, length, input_impedance), power, voltage_rating, reference)

    def electrical_length(self, length: Real) -> ElectricalLength:
        """A length in wavelengths, and the half, quarter and eighth wave lengths and frequencies."""
        return electrical_length(self, length)

    def resonator(self, kind: str) -> Resonator:
        """A piece cut to resonate: ``quarter-open`` or ``half-short`` in series, ``half-open`` or ``quarter-short``
        in parallel."""
        return resonator(self, kind)

    def stub(self, reactance: Real) -> Stub:
        """The shortest stub of this reactance: shorted if it is positive, open if it is negative.

        As on Witt's sheet, the length is that for a lossless line. Warns if the loss then makes it miss by 5 %.
        """
        return stub(self, reactance)

    def to_skrf(self, reference: float = 50.0) -> Any:
        """This line as a scikit-rf medium with ports of ``reference`` ohms: ``line.to_skrf().line(10, "m")``."""
        return medium(self, reference)

    def write_touchstone(self, path: PathLike, *, length: float, reference: float = 50.0) -> None:
        """Write the S-parameters of a length of this line as a ``.s2p`` file. 0 Hz is allowed."""
        write_two_port(self, path, length, reference)
