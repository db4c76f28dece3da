"""``exact.wires``: the exact R, L, G and C of any set of round wires, and the current in each."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ..base.errors import InputError, warn
from ..base.inputs import Array, Real, common_shape, finite, non_negative, one_number, single, within
from ..base.memory import check_memory
from ..base.public_types import ComplexResult, RealLike, RealResult
from ..base.results import quantity, read_only, unlisted
from ..base.units import show
from ..line.cross_section import Layers, tem_cutoff, warn_if_wide, warn_past_cutoff
from ..line.dielectric import Dielectric, complex_permittivity, dielectrics, shunt
from ..line.model import Line
from ..plots.section import CrossSection, draw_section
from .multipole.arrangement import Arrangement, Wires
from .multipole.current_density import at_points, cross_section
from .multipole.interpolation import sampled
from .multipole.solver import Currents, Solver
from .wire import Wire

TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class WireLine(Line):
    """A ``Line`` of round wires, with what each carries when 1 A rms flows in the line.

    ``wires`` lists the outward wires and then the back ones. ``wire_current`` (A, complex) and ``wire_loss`` (W/m) have
    the frequency's shape, plus a last axis that runs over those wires. ``shield_current`` and ``shield_loss`` are zero
    if there is no shield. The losses add up to ``resistance``. ``estimated_error`` is the largest estimated relative
    error in R, L and C.
    """

    estimated_error: RealResult = quantity("estimated error")
    wires: tuple[Wire, ...] = unlisted()
    wire_current: ComplexResult = unlisted()
    wire_loss: RealResult = unlisted()
    shield_current: ComplexResult = unlisted()
    shield_loss: RealResult = unlisted()

    _model: ClassVar["_WireModel"]

    def current_density(self, x: RealLike, y: RealLike, *, frequency: float | None = None) -> ComplexResult:
        """The axial current density, in A/m² for 1 A. It is zero outside the metal.

        Parameters
        ----------
        x, y : m
            The points.
        frequency : Hz
            Needed if the line is a sweep.
        """
        places = {"x": finite("x", x), "y": finite("y", y)}
        shape = common_shape(places)
        points = np.ravel(places["x"] + 1j * places["y"])
        return read_only(at_points(*self._solved(frequency), points).reshape(shape))

    def plot_section(self, ax: Any = None, *, frequency: float | None = None) -> Any:
        """Draw the cross-section, coloured by current density, and return the matplotlib Axes.

        Parameters
        ----------
        ax : matplotlib Axes
            Where to draw, if not in a new figure.
        frequency : Hz
            Needed if the line is a sweep.
        """
        return draw_section(self._section(frequency), ax)

    def _section(self, frequency: float | None = None) -> CrossSection:
        layout, f, currents = self._solved(frequency)
        return cross_section(layout, f, currents, f"Current density at {show(f, 'Hz', 4)}, for 1 A")

    def _solved(self, frequency: float | None) -> tuple[Arrangement, float, Currents]:
        if frequency is None and np.size(self.frequency) != 1:
            raise InputError(f"this line has {np.size(self.frequency):,} frequencies: choose one with frequency=")
        f = np.asarray(self.frequency).item() if frequency is None else frequency
        f = one_number("frequency", f, non_negative)
        return self._model.solver.arrangement, f, self._model.currents(f)


def wires(
    *,
    outward: Wires,
    back: Wires = (),
    shield: Layers | None = None,
    frequency: RealLike,
    permittivity: float = 1.0,
    loss_tangent: float = 0.0,
    causal_at: float | None = None,
    tolerance: float = TOLERANCE,
    engine: str | None = None,
) -> WireLine:
    """A line of up to 1,000 straight round wires, with skin and proximity effect in each, from exactly 0 Hz up.

    The twist of strands and the weave of a braid are not modelled. A warning is given above the TEM cut-off, and if the
    estimated error exceeds the ``tolerance``.

    Parameters
    ----------
    outward, back : Wire or list of Wire
        The wires by which the current goes out and returns. Those of each group are joined at their ends.
    shield : Layer or list of Layer
        A tube about the origin, which is joined to the ``back`` wires or takes their place.
    frequency, causal_at : Hz
        As for ``coax``. Only ``frequency`` may be an array.
    permittivity, loss_tangent : number
        The relative permittivity and tan δ of the space round the wires and their sleeves.
    tolerance : number
        The relative error allowed in R, L and C, which is met where the gaps are at least 1 % of a diameter. If wires
        of one group touch, it is at least 1e-3.
    engine : str
        The name of the engine that calculates, such as "fortran" or "python".

    Examples
    --------
    >>> from telegrapher import Layer, exact
    >>> centre = exact.strands(Layer.of("copper", 0, 0.16e-3), 7)
    >>> line = exact.wires(outward=centre, shield=Layer.of("copper", 1.5e-3, 1.7e-3), frequency=1e6)
    >>> print(f"{line.resistance:.3f} Ω/m")
    0.135 Ω/m
    """
    layout = Arrangement.of(outward, back, shield)
    return line_of(layout, frequency, permittivity, loss_tangent, causal_at, tolerance, engine)


def line_of(
    layout: Arrangement,
    frequency: RealLike,
    permittivity: float = 1.0,
    loss_tangent: float = 0.0,
    causal_at: float | None = None,
    tolerance: float = TOLERANCE,
    engine: str | None = None,
) -> WireLine:
    """As ``wires``, for wires that are already checked."""
    f = non_negative("frequency", frequency)
    sleeves = [(wire.permittivity, wire.loss_tangent) for wire in layout.wires if wire.insulation]
    distinct = list(dict.fromkeys(sleeves))
    around, *materials = dielectrics([(permittivity, loss_tangent), *distinct], causal_at)
    for name, value in around.named().items():
        single(name, value)
    of_wires = [
        materials[distinct.index((wire.permittivity, wire.loss_tangent))] if wire.insulation else around
        for wire in layout.wires
    ]
    solver = Solver(layout, one_number("tolerance", tolerance, within, 1e-10, 1e-2), engine)
    line = _WireModel(solver, around, of_wires)(f)
    if np.any(line.estimated_error > solver.aim):
        worst = f"{np.max(line.estimated_error):.1g}"
        warn(
            f"the estimated error is {worst}, not the {solver.aim:g} aimed for: a gap is too narrow for the multipoles"
        )
    return line


class _WireModel:
    """A WireLine's ``_model``: called with frequencies, it gives the line there. It caches its latest solutions."""

    def __init__(self, solver: Solver, around: Dielectric, sleeves: Sequence[Dielectric]) -> None:
        self.solver, self._around, self._sleeves = solver, around, sleeves
        self._last_currents: tuple[float, Currents] | None = None
        self._charges: dict[bytes, tuple[complex, float]] = {}

    def currents(self, frequency: float) -> Currents:
        last = self._last_currents
        if last is None or last[0] != frequency:
            last = self._last_currents = frequency, self.solver.currents(frequency)
        return last[1]

    def __call__(self, frequency: Real) -> WireLine:
        f, layout = np.asarray(frequency, float), self.solver.arrangement
        count, size = len(layout.wires), layout.is_outward.size
        check_memory(96 * f.size * (size + 2), f"the currents of {count:,} wires at {f.size:,} frequencies")
        distinct, places = np.unique(f, return_inverse=True)
        errors = [0.0]

        def row(frequency: float) -> Array:
            currents, (capacitance, error) = self.currents(frequency), self._capacitance(frequency)
            errors.append(max(currents.error, error))
            return np.concatenate([[currents.inductance, capacitance], currents.current, currents.loss])

        rows = sampled(row, distinct, self.solver.tolerance) if f.size else np.empty((0, 2 + 2 * size), complex)
        table = rows[places.reshape(f.shape)]
        current, loss = table[..., 2 : 2 + size], np.maximum(table[..., 2 + size :].real, 0.0)
        line = WireLine._of(
            self,
            frequency=f + 0.0,
            resistance=loss.sum(axis=-1),
            inductance=table[..., 0].real,
            **shunt(f, table[..., 1] * complex_permittivity(self._around, f)),
            estimated_error=max(errors),
            shield_current=current[..., count:].sum(axis=-1),
            shield_loss=loss[..., count:].sum(axis=-1),
        )
        _warn_if_not_tem(layout, f, max(material.permittivity for material in {self._around, *self._sleeves}))
        of_wires = {"wires": layout.wires, "wire_current": current[..., :count], "wire_loss": loss[..., :count]}
        for name, value in of_wires.items():
            object.__setattr__(line, name, read_only(value))
        return line

    def _capacitance(self, frequency: float) -> tuple[complex, float]:
        """The capacitance and its error, from the cache unless the sleeves' contrasts have changed with frequency."""
        values = {material: complex_permittivity(material, frequency) for material in {self._around, *self._sleeves}}
        around = values[self._around]
        contrasts = np.array([1 if values[sleeve] == around else values[sleeve] / around for sleeve in self._sleeves])
        key = contrasts.tobytes()
        found = self._charges.get(key) or self.solver.capacitance(contrasts)
        self._charges = {key: found}
        return found


def _warn_if_not_tem(layout: Arrangement, f: Array, permittivity: Real) -> None:
    if layout.bore is None:
        outward, back = np.split(layout.centres, [layout.outward_count])
        warn_if_wide(f, np.abs(np.subtract.outer(outward, back)).min(axis=1).max(), permittivity)
    else:
        warn_past_cutoff(f, tem_cutoff(np.max(np.abs(layout.centres) + layout.radii), layout.bore, permittivity))
