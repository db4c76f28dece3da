"""Cross-sections: layers of metal, the checks that they form a conductor, and the geometry of a coax or a pair."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from ..base.constants import EPS0, LIGHT_SPEED, MU0
from ..base.errors import InputError
from ..base.inputs import (
    SMALLEST,
    Array,
    Real,
    are_plain,
    choice,
    common_shape,
    non_negative,
    positive,
    require,
    warn_unless,
)
from ..base.metals import METALS, metal
from ..base.public_types import RealLike, RealResult
from ..base.results import Result, quantity
from .dielectric import Dielectric

MOST_LAYERS = 1000
# A layer may begin at this fraction of the previous layer's outer radius, which allows for rounding in a + t.
ROUNDING_FACTOR = 1 - 1e-15


class _Unstated(float):
    """A float that marks a default, so that the default can be told from the same number passed by the caller."""


_NOT_MAGNETIC = _Unstated(1.0)


@dataclass(frozen=True)
class Layer(Result):
    """A tube of one metal, or a rod if ``inner_radius`` is zero.

    Parameters
    ----------
    inner_radius, outer_radius : m
        The radii of the tube's two faces.
    resistivity : Ω·m
        The metal's resistivity, or its name, such as ``"copper"``.
    permeability
        The relative permeability. By default it is that of the metal named, and otherwise 1.
    """

    inner_radius: RealResult = quantity("inner radius", "m")
    outer_radius: RealResult = quantity("outer radius", "m")
    resistivity: RealResult = quantity("resistivity", "Ω·m")
    permeability: RealResult = quantity("relative permeability", default=_NOT_MAGNETIC)

    if TYPE_CHECKING:  # The constructor takes more kinds of value than the fields then hold.

        def __init__(
            self, inner_radius: RealLike, outer_radius: RealLike, resistivity: RealLike, permeability: RealLike = ...
        ) -> None: ...

    def __post_init__(self) -> None:
        permeability = 1.0
        if isinstance(self.resistivity, str):
            try:
                resistivity, permeability = metal(self.resistivity)
            except InputError as error:
                raise InputError(f"resistivity: {error}") from None
            object.__setattr__(self, "resistivity", resistivity)
        if isinstance(self.permeability, _Unstated):
            object.__setattr__(self, "permeability", permeability)
        given = self.inner_radius, self.outer_radius, self.resistivity, self.permeability
        if are_plain(given, (0.0, SMALLEST, SMALLEST, SMALLEST)):  # the scalar fast path for one layer
            inner, outer, resistivity, permeability = map(float, given)
            if outer > inner and (inner == 0 or inner >= SMALLEST):
                radii = {"inner_radius": inner + 0.0, "outer_radius": outer}
                vars(self).update(radii, resistivity=resistivity, permeability=permeability)
                return
        for field in fields(self):
            check = non_negative if field.name == "inner_radius" else positive
            object.__setattr__(self, field.name, check(field.name, getattr(self, field.name)) + 0.0)
        common_shape(vars(self))
        inner, outer = self.inner_radius, self.outer_radius
        require((inner == 0) | (inner >= SMALLEST), "inner_radius", inner, "give 0 for a solid rod")
        require(outer > inner, "outer_radius", outer, "it must be above inner_radius, {inner}", inner=inner)
        super().__post_init__()

    @classmethod
    def of(cls, metal: str, inner_radius: RealLike, outer_radius: RealLike) -> "Layer":
        """A layer of a metal that is known by name.

        Parameters
        ----------
        metal : str
            Copper, silver, gold, aluminium, brass, tin, nickel, steel or stainless.
        inner_radius, outer_radius : m
            The radii of the tube's two faces.
        """
        return cls(inner_radius, outer_radius, *METALS[choice("metal", str(metal).lower(), METALS)])


Layers = Sequence[Layer] | Layer


def stack(name: str, layers: Layers) -> tuple[Layer, ...]:
    """Return one conductor's layers as a tuple, after checking that they run from the inside out and do not overlap."""
    found = tuple(layers) if isinstance(layers, Sequence) else (layers,)
    if not found or not all(isinstance(layer, Layer) for layer in found):
        raise InputError(f"{name} is {layers!r:.60}: it must be a list of one Layer or more, inside first")
    if len(found) > MOST_LAYERS:
        raise InputError(f"{name} has {len(found):,} layers: the limit is {MOST_LAYERS:,}")
    common_shape(named(name, found))
    for at, (below, above) in enumerate(pairwise(found), start=1):
        require(
            above.inner_radius >= below.outer_radius * ROUNDING_FACTOR,
            f"{name}[{at}].inner_radius",
            above.inner_radius,
            f"layers go inside first and must not overlap, and {name}[{at - 1}] ends at {{end}}",
            end=below.outer_radius,
        )
    return found


def flattened_if_plain(layers: Layers) -> list[float]:
    """The scalar fast path's form of ``flattened``. It is empty if a layer holds an array or ``stack`` would raise."""
    found = (layers,) if type(layers) is Layer else layers
    if not isinstance(found, (list, tuple)) or len(found) > MOST_LAYERS:
        return []
    numbers: list[float] = []
    reached = 0.0
    for layer in found:
        if type(layer) is not Layer:
            return []
        inner, outer, rho, mu = layer.inner_radius, layer.outer_radius, layer.resistivity, layer.permeability
        if not (type(inner) is type(outer) is type(rho) is type(mu) is float and inner >= reached * ROUNDING_FACTOR):
            return []
        numbers += inner, outer, rho, mu
        reached = outer
    return numbers


def named(name: str, layers: Sequence[Layer]) -> dict[str, Real]:
    """Each layer's four values, in the kernels' order, under names such as ``inner[0].resistivity`` for errors."""
    return {
        f"{name}[{at}].{field.name}": getattr(layer, field.name)
        for at, layer in enumerate(layers)
        for field in fields(Layer)
    }


def flattened(layers: Sequence[Layer]) -> list[Any]:
    """The layers as the flat list that the kernels take: inner radius, outer radius, resistivity and permeability."""
    return list(named("", layers).values())


def unflattened(numbers: Sequence[Any]) -> list[Layer]:
    """Rebuild the layers from the list that ``flattened`` gives."""
    return [Layer(*numbers[at : at + 4]) for at in range(0, len(numbers), 4)]


def tem_cutoff(centre_radius: Real, bore_radius: Real, permittivity: Real) -> Real:
    """Estimate the cut-off frequency of a coax's first higher mode (TE11), in Hz, to within 3 %.

    It is the frequency at which one wavelength equals the mean circumference of the dielectric.
    """
    return LIGHT_SPEED / (math.pi * (centre_radius + bore_radius) * permittivity**0.5)


def open_line_cutoff(width: Real, permittivity: Real) -> Real:
    """The frequency, in Hz, at which an unshielded line is a tenth of a wavelength wide.

    Such a line has no sharp cut-off, but radiates more as the frequency rises.
    """
    return LIGHT_SPEED / (10 * width * permittivity**0.5)


def warn_past_cutoff(frequency: Real, cutoff: Real) -> None:
    rule = "above the cut-off of {limit} Hz, modes other than TEM travel"
    warn_unless(frequency <= cutoff, "frequency", frequency, rule, limit=cutoff)


def warn_if_wide(frequency: Array, width: Real, permittivity: Real) -> None:
    limit = open_line_cutoff(width, permittivity)
    rule = "above the cut-off of {limit} Hz the spacing is over a tenth of a wavelength, and the line radiates"
    warn_unless(frequency <= limit, "frequency", frequency, rule, limit=limit)


@dataclass(frozen=True, eq=False)
class Section:
    """A checked cross-section: the layers, geometry and dielectric of a coax or of two parallel conductors."""

    inner: tuple[Layer, ...]
    outer: tuple[Layer, ...]
    """The shield's layers. The tuple is empty for two parallel conductors."""
    spacing: Array | None
    dielectric: Dielectric
    shape_factor: Array
    """ln(b/a) for a coax; 2·arcosh(D/2a) for parallel conductors."""

    @classmethod
    def coax(
        cls,
        inner: Layers,
        outer: Layers,
        frequency: Array,
        permittivity: RealLike,
        loss_tangent: RealLike,
        causal_at: RealLike | None = None,
    ) -> "Section":
        inner, outer = stack("inner", inner), stack("outer", outer)
        dielectric = Dielectric.of(permittivity, loss_tangent, causal_at)
        common_shape({"frequency": frequency} | named("inner", inner) | named("outer", outer) | dielectric.named())
        a, b = inner[-1].outer_radius, outer[0].inner_radius
        rule = "it must fit inside the shield without touching, and the bore's radius is {b}"
        require(a < b, "the centre conductor's radius", a, rule, b=b)
        return cls(inner, outer, None, dielectric, np.log1p((b - a) / a))

    @classmethod
    def parallel(
        cls,
        conductor: Layers,
        spacing: RealLike,
        frequency: Array,
        permittivity: RealLike,
        loss_tangent: RealLike,
        causal_at: RealLike | None = None,
    ) -> "Section":
        layers, spacing = stack("conductor", conductor), positive("spacing", spacing) + 0.0
        dielectric = Dielectric.of(permittivity, loss_tangent, causal_at)
        common_shape({"frequency": frequency, "spacing": spacing} | named("conductor", layers) | dielectric.named())
        diameter = 2 * layers[-1].outer_radius
        rule = "the conductors touch or overlap unless their centres are over a diameter, {diameter}, apart"
        require(spacing > diameter, "spacing", spacing, rule, diameter=diameter)
        return cls(layers, (), spacing, dielectric, 2 * np.arccosh(spacing / diameter))

    @property
    def external_inductance(self) -> Array:
        """The inductance per metre of the field between the conductors, if the conductors were perfect."""
        return MU0 / (2 * math.pi) * self.shape_factor

    def constants(self, frequency: Array, resistance: Array, inductance: Array) -> dict[str, Array]:
        """The fields of a Line: a model's R and L, with the dielectric's G and C."""
        frequency = frequency + 0.0  # Adding 0.0 copies the array, and turns -0.0 into 0.0.
        series = {"frequency": frequency, "resistance": resistance, "inductance": inductance}
        return series | self.dielectric.shunt(frequency, 2 * math.pi * EPS0 / self.shape_factor)
