"""``Wire``, a straight round wire, and the functions that lay out copies of one in a ring or as strands."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..base.errors import InputError
from ..base.inputs import Array, finite, non_negative, one_number, single, whole, within
from ..line.cross_section import Layer, Layers, named, stack

MOST_WIRES = 1000
STRAND_COUNTS = (1, 7, 19, 37, 61, 91)


@dataclass(frozen=True)
class Wire:
    """A straight round wire.

    Parameters
    ----------
    layers : Layer or list of Layer
        The wire's metal, listed from the inside out.
    x, y : m
        The position of its centre.
    insulation : m
        The thickness of its sleeve, if it has one.
    permittivity, loss_tangent : number
        The relative permittivity and tan δ of the sleeve.
    """

    layers: Layers
    x: float = 0.0
    y: float = 0.0
    insulation: float = 0.0
    permittivity: float = 1.0
    loss_tangent: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "layers", stack_without_arrays("layers", self.layers))
        checks = {"x": finite, "y": finite, "insulation": non_negative, "loss_tangent": non_negative}
        for name in ("x", "y", "insulation", "permittivity", "loss_tangent"):
            check = checks.get(name, partial(within, low=1.0))
            object.__setattr__(self, name, one_number(name, getattr(self, name), check))
        if not self.insulation and (self.permittivity != 1 or self.loss_tangent):
            raise InputError("a wire's permittivity and loss_tangent are those of its sleeve: give its insulation too")

    @property
    def radius(self) -> float:
        """The radius of the metal, without the sleeve."""
        return metal(self)[-1].outer_radius


def metal(wire: Wire) -> tuple[Layer, ...]:
    """A wire's layers, typed as the tuple that ``Wire.__post_init__`` has made of them."""
    assert isinstance(wire.layers, tuple)
    return wire.layers


def stack_without_arrays(name: str, layers: Layers) -> tuple[Layer, ...]:
    """Checked layers that hold no arrays, since a set of wires has one cross-section."""
    found = stack(name, layers)
    for label, value in named(name, found).items():
        single(label, value)
    return found


def ring(wire: Wire | Layers, count: int, radius: float, *, angle: float = 0.0) -> list[Wire]:
    """Copies of a wire, evenly spaced on a circle that is centred on the wire's own position.

    Parameters
    ----------
    wire : Wire, Layer or list of Layer
        The wire to copy.
    count : int
        The number of copies. They follow each other anticlockwise.
    radius : m
        The radius of the circle on which their centres lie.
    angle : rad
        The direction of the first copy, anticlockwise from the x axis.
    """
    model = wire if isinstance(wire, Wire) else Wire(wire)
    count = whole("count", count, 1, MOST_WIRES)
    radius, angle = one_number("radius", radius), one_number("angle", angle, finite)
    steps = (cmath.rect(radius, angle + 2 * math.pi * at / count) for at in range(count))
    return [replace(model, x=model.x + step.real, y=model.y + step.imag) for step in steps]


def strands(wire: Wire | Layers, count: int) -> list[Wire]:
    """A stranded conductor of straight copies of a wire: the wire itself, then rings of 6, 12, 18 and so on.

    Parameters
    ----------
    wire : Wire, Layer or list of Layer
        One strand, at the conductor's centre.
    count : int
        7, 19, 37, 61 or 91. Each ring touches the one inside it, so that these are 3, 5, 7, 9 and 11 strands wide.
    """
    model = wire if isinstance(wire, Wire) else Wire(wire)
    pitch = 2 * (model.radius + model.insulation)
    laid = [model]
    for layer in range(1, strands_across(count) // 2 + 1):
        laid += ring(model, 6 * layer, layer * pitch)
    return laid


def strands_across(count: int) -> int:
    """The width of a stranded conductor, in strands."""
    if whole("the number of strands", count, 1, MOST_WIRES) not in STRAND_COUNTS:
        usual = ", ".join(map(str, STRAND_COUNTS))
        raise InputError(f"the number of strands is {count}: whole rings round one strand make {usual}")
    return 2 * STRAND_COUNTS.index(count) + 1


def centres(wires: tuple[Wire, ...]) -> Array:
    """The centre of each wire, as the complex number x + iy."""
    return np.array([complex(wire.x, wire.y) for wire in wires])
