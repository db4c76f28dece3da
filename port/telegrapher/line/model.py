"""``Line``, the result of every model, with its methods for loads, stubs and export.

The export methods import ``lab`` only when they are called, to keep start-up short.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..base.atomic_write import write
from ..base.inputs import PathLike
from ..base.public_types import ComplexLike, RealLike
from ..base.rlgc import RLGC
from ..plots.plottable import Plottable
from .mismatch import warn_if_phase_matters
from .stubs import ElectricalLength, Resonator, Stub, electrical_length, resonator, stub
from .termination import Termination, load_behind, load_of, terminate

if TYPE_CHECKING:
    from ..lab.spice.results import StepResponse, Subcircuit


@dataclass(frozen=True, eq=False)
class Line(RLGC, Plottable):
    """A line at one frequency or many: R, L, G and C per metre, and all that follows from them.

    At 0 Hz a line is a resistor. With G = 0, ``gamma`` is then zero and ``z0`` infinite, and ``terminate`` still gives
    the right answers.

    Parameters
    ----------
    frequency : Hz
        The frequency or frequencies, which may include 0.
    resistance, inductance : Ω/m, H/m
        In series, of both conductors together.
    conductance, capacitance : S/m, F/m
        Between the conductors.

    Examples
    --------
    >>> from telegrapher import Line
    >>> line = Line(frequency=14e6, resistance=0.6, inductance=250e-9, conductance=1e-5, capacitance=100e-12)
    >>> print(f"{line.z0:.1f} Ω, {line.attenuation_db:.3f} dB/m")
    50.0-0.7j Ω, 0.054 dB/m
    """

    if TYPE_CHECKING:  # The constructor takes more kinds of value than the fields then hold.

        def __init__(
            self,
            frequency: RealLike,
            resistance: RealLike,
            inductance: RealLike,
            conductance: RealLike,
            capacitance: RealLike,
        ) -> None: ...

    def terminate(
        self,
        *,
        length: RealLike,
        load: ComplexLike | None = None,
        power: RealLike = 1.0,
        voltage_rating: RealLike | None = None,
        swr: RealLike | None = None,
        reference: RealLike = 50.0,
    ) -> Termination:
        """A length of this line with a load on its far end.

        Parameters
        ----------
        length : m
            The length of the line.
        load : Ω
            A complex impedance, or ``math.inf`` or "open" for an open end.
        power : W
            The power that enters the line.
        voltage_rating : V
            A warning is given if the rms voltage anywhere on the line exceeds this.
        swr
            The load's SWR against the line's Z0, in place of ``load``. The load is then taken as SWR × Z0, with a
            warning if another load of that SWR would lose much more or less.
        reference : Ω
            The impedance of the SWR meter at the input.

        Examples
        --------
        >>> from telegrapher import Line
        >>> end = Line(14e6, 0.6, 250e-9, 1e-5, 100e-12).terminate(length=30, load=100 + 50j)
        >>> print(f"{end.input_impedance:.1f} Ω, {end.total_loss_db:.2f} dB")
        68.3-34.2j Ω, 2.12 dB
        """
        end = terminate(self, length, load_of(self, load, swr), power, voltage_rating, reference)
        if swr is not None:
            warn_if_phase_matters(end)
        return end

    def find_load(
        self,
        *,
        length: RealLike,
        input_impedance: ComplexLike,
        power: RealLike = 1.0,
        voltage_rating: RealLike | None = None,
        reference: RealLike = 50.0,
    ) -> Termination:
        """Find the load from the impedance measured at the input. The result is as for ``terminate``.

        Parameters
        ----------
        length : m
            The length of the line.
        input_impedance : Ω
            The complex impedance at the input. It is refused if no passive load could give it.
        power : W
            The power that enters the line.
        voltage_rating : V
            A warning is given if the rms voltage anywhere on the line exceeds this.
        reference : Ω
            The impedance of the SWR meter at the input.
        """
        return terminate(self, length, load_behind(self, length, input_impedance), power, voltage_rating, reference)

    def electrical_length(self, length: RealLike) -> ElectricalLength:
        """A length in wavelengths, and the half, quarter and eighth wave lengths and frequencies.

        Parameters
        ----------
        length : m
            The length of the line.
        """
        return electrical_length(self, length)

    def resonator(self, kind: str) -> Resonator:
        """A piece cut to resonate at the line's frequency.

        Parameters
        ----------
        kind : str
            "quarter-open" or "half-short", which resonate in series; "half-open" or "quarter-short", in parallel.
        """
        return resonator(self, kind)

    def stub(self, reactance: RealLike) -> Stub:
        """The shortest stub of this line that has a given reactance.

        As on Witt's worksheet, the length is calculated as if the line were lossless. A warning is given if the loss
        makes the stub miss the reactance by more than 5 %.

        Parameters
        ----------
        reactance : Ω
            The stub is shorted if this is positive, and open if it is negative.
        """
        return stub(self, reactance)

    def to_skrf(self, reference: float = 50.0) -> Any:
        """This line as a scikit-rf medium: ``line.to_skrf().line(10, "m")``.

        Parameters
        ----------
        reference : Ω
            The impedance of the ports.
        """
        from ..lab.vna.export import medium

        return medium(self, reference)

    def write_touchstone(self, path: PathLike, *, length: float, reference: float = 50.0) -> None:
        """Write the S-parameters of a length of this line. 0 Hz is allowed.

        Parameters
        ----------
        path
            The file, whose name ends in ``.s2p``.
        length : m
            The length of the line.
        reference : Ω
            The impedance of the ports.
        """
        from ..lab.vna.export import two_port_text

        write(path, two_port_text(self, path, length, reference))

    def write_spice(
        self, path: PathLike, *, length: float, max_frequency: float, name: str | None = None
    ) -> "Subcircuit":
        """Write a length of this line as the SPICE subcircuit ``.subckt NAME a b ref``, and return it with its errors.

        The circuit's accuracy, dc resistance, stability and passivity are checked first. A warning is given if it is
        not accurate enough, and nothing is written if it could be unstable. A line that is not causal is replaced by
        the nearest causal line with the same loss. A Line that was built from numbers, and not by a model, is fitted as
        a table of R, L, G and C; if those do not vary with frequency, they are taken as constant.

        Parameters
        ----------
        path
            The file.
        length : m
            The length of the line.
        max_frequency : Hz
            The circuit is valid from dc to this frequency, whatever frequencies this Line was made at.
        name : str
            The subcircuit's name. By default it is made from the file's name.
        """
        from ..lab.spice.subcircuit import name_for, subcircuit

        made = subcircuit(self, length, max_frequency, name_for(path) if name is None else name)
        write(path, made.text)
        return made

    def step_response(
        self,
        *,
        length: float,
        load: float | str | None = None,
        source_impedance: float | None = None,
        voltage: float = 1.0,
        rise_time: float | None = None,
        duration: float | None = None,
        max_frequency: float | None = None,
    ) -> "StepResponse":
        """The voltages and currents at both ends of a length of this line, after a step from the source.

        Parameters
        ----------
        length : m
            The length of the line.
        load, source_impedance : Ω
            Resistances, which by default match the line. An open end is ``math.inf``.
        voltage : V
            The source ramps from 0 to this.
        rise_time, duration : s
            The rise time of the ramp, and the time that the result covers. By default the duration is about ten delays
            of the line, and the rise time is 1/200 of the duration.
        max_frequency : Hz
            The response is that of the causal line that ``write_spice`` would export with this ``max_frequency``. By
            default it is 1/``rise_time``.
        """
        from ..lab.spice.step_response import step_response

        return step_response(self, length, load, source_impedance, voltage, rise_time, duration, max_frequency)
