"""A Smith chart: impedances drawn as reflection coefficients, inside the unit circle."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from ..base.chain import Phasors
from ..base.errors import InputError
from ..base.inputs import Array, Complex, Real
from ..base.units import show

if TYPE_CHECKING:
    from .ink import Ink

RULED = (0.2, 0.5, 1.0, 2.0, 5.0)  # the grid's resistances and reactances, divided by the reference impedance
COLOURS = ("#0072b2", "#d55e00")
LONGEST_STEP = 0.3  # Points are not joined across more than this share of the path's width: 35° on a circle.


@dataclass(frozen=True)
class SmithChart:
    title: str
    reference: float
    """The impedance at the centre, in Ω."""
    reflections: Mapping[str, Array]
    frequency: Array

    @classmethod
    def of(cls, title: str, impedances: Mapping[str, Complex], reference: Real, frequency: Real) -> Self:
        *values, references, frequencies = (
            np.atleast_1d(np.squeeze(array))
            for array in np.broadcast_arrays(*impedances.values(), reference, frequency)
        )
        if references.ndim > 1 or not references.size or np.ptp(references):
            raise InputError("a Smith chart shows one case or one sweep, against one reference impedance")
        centre = float(references[0])
        reflections = {label: Phasors.of(z).reflection(centre) for label, z in zip(impedances, values, strict=True)}
        return cls(title, centre, reflections, frequencies)

    def draw_on(self, axes: Any) -> Any:
        from .ink import Ink
        from .lettering import literal

        ink = Ink.on(axes)
        self._grid(axes, ink)
        for (label, points), colour in zip(self.reflections.items(), COLOURS, strict=False):
            joined, dots = _broken(points)
            axes.plot(joined.real, joined.imag, "-o", markevery=[0, -1], color=colour, label=label, zorder=3)
            axes.plot(dots.real, dots.imag, ".", color=colour, zorder=3)
        first = next(iter(self.reflections.values()))
        lower = -1 if first[-1].imag <= first[0].imag else 0
        for end in (0, -1) if np.ptp(self.frequency) else (0,):
            place = first[end].real, first[end].imag
            box = {"facecolor": ink.background, "edgecolor": "none", "pad": 1}
            text = show(float(self.frequency[end]), "Hz", 4)
            offset = 6, -14 if end == lower else 6
            axes.annotate(text, place, offset, textcoords="offset points", color=COLOURS[0], bbox=box)
        axes.set_title(literal(self.title), loc="left", parse_math=False)
        legend = literal(f"Centre: {self.reference:g} Ω\nGrid in Ω")
        axes.legend(loc="upper left", bbox_to_anchor=(1.0, 1.0), title=legend, alignment="left", frameon=False)
        return axes

    def _grid(self, axes: Any, ink: "Ink") -> None:
        axes.set(xlim=(-1.2, 1.2), ylim=(-1.15, 1.15), aspect="equal")
        axes.set_axis_off()
        endless = np.tan(np.linspace(0, np.pi / 2, 400))  # from zero to as good as infinity
        both_ways = np.concatenate([-endless[::-1], endless])
        small = {"fontsize": "x-small", "color": ink.tint(0.67), "zorder": 2}

        def rule(impedances: Array, **looks: Any) -> None:
            points = Phasors.of(impedances).reflection(1.0)
            axes.plot(points.real, points.imag, **{"color": ink.tint(0.23), "linewidth": 0.7, "zorder": 1} | looks)

        rule(endless + 0j)
        rule(1j * both_ways, color=ink.pen)
        for size in RULED:
            ohms = f"{size * self.reference:.4g}"
            rule(size + 1j * both_ways)
            axes.text((size - 1) / (size + 1), 0.01, ohms, ha="right", va="bottom", **small)
            for sign, name in ((1, "j"), (-1, "−j")):
                rule(endless + 1j * sign * size)
                rim = 1.09 * Phasors.of(1j * sign * size).reflection(1.0)
                axes.text(rim.real, rim.imag, name + ohms, ha="center", va="center", **small)


def _broken(points: Array) -> tuple[Array, Array]:
    """The path, broken where a straight line would cut across its loops; and the points beside those breaks."""
    width = max(np.ptp(points.real), np.ptp(points.imag))
    before = np.flatnonzero(np.abs(np.diff(points)) > LONGEST_STEP * width)
    return np.insert(points, before + 1, np.nan), points[np.union1d(before, before + 1)]
