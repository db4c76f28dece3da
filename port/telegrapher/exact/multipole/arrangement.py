"""``Arrangement``: a set of wires and an optional shield, checked for overlaps and short circuits."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NoReturn

import numpy as np

from ...base.errors import InputError
from ...base.inputs import Array
from ...base.units import show
from ...line.cross_section import Layer, Layers
from ..wire import MOST_WIRES, Wire, centres, metal, stack_without_arrays

# A fraction of a radius. Surfaces that overlap by less than this count as touching, which allows for rounding.
ROUNDING = 1e-9
NEARLY_TOUCHING = 0.0099  # A gap under this fraction of the smaller wire's diameter counts as touching.

Wires = Sequence[Wire] | Wire


@dataclass(frozen=True, eq=False)
class Arrangement:
    """The outward wires, then those that carry the current back, and the shield if there is one."""

    wires: tuple[Wire, ...]
    outward_count: int
    shield: tuple[Layer, ...]

    @classmethod
    def of(cls, outward: Wires, back: Wires, shield: Layers | None, names: Sequence[str] = ()) -> "Arrangement":
        """Check the wires and arrange them. Errors call them by ``names``, or by default ``outward[0]`` and so on."""
        outward, back = _group("outward", outward), _group("back", back)
        bare = shield is None or (isinstance(shield, Sequence) and not shield)
        tube = () if bare else stack_without_arrays("shield", shield)  # type: ignore[arg-type]
        if not outward:
            raise InputError("there is no outward wire: a line needs at least one")
        if not back and not tube:
            raise InputError("the current has no return path: give back wires, a shield, or both")
        if len(outward) + len(back) > MOST_WIRES:
            raise InputError(f"there are {len(outward) + len(back):,} wires: the limit is {MOST_WIRES:,}")
        found = cls(outward + back, len(outward), tube)
        numbered = [f"outward[{at}]" for at in range(len(outward))] + [f"back[{at}]" for at in range(len(back))]
        found._check(names or numbered)
        return found

    @cached_property
    def centres(self) -> Array:
        return centres(self.wires)

    @cached_property
    def radii(self) -> Array:
        """The radius of each wire's metal."""
        return np.array([wire.radius for wire in self.wires])

    @cached_property
    def sleeve_radii(self) -> Array:
        """The radius of each wire, including its sleeve if it has one."""
        return self.radii + [wire.insulation for wire in self.wires]

    @property
    def bore(self) -> float | None:
        return self.shield[0].inner_radius if self.shield else None

    @cached_property
    def is_outward(self) -> Array:
        """A mask of the outward wires, with an entry for each wire and then one for the shield, if there is one."""
        return np.arange(len(self.wires) + bool(self.shield)) < self.outward_count

    @cached_property
    def kinds(self) -> dict[tuple[Layer, ...], list[int]]:
        """The indices of the wires, grouped by their layers, so that identical wires are solved only once."""
        found: dict[tuple[Layer, ...], list[int]] = {}
        for at, wire in enumerate(self.wires):
            found.setdefault(metal(wire), []).append(at)
        return found

    @cached_property
    def touching(self) -> Array:
        """A matrix that is true for each pair of conductors in the same group whose gap is under 1 % of a diameter."""
        gaps, smaller = self._gaps(self.radii)
        return (gaps < 2 * NEARLY_TOUCHING * smaller) & np.equal.outer(self.is_outward, self.is_outward)

    def _gaps(self, radii: Array) -> tuple[Array, Array]:
        """Two matrices over pairs of conductors, with the shield last: the gap, and the smaller one's radius."""
        count, size = radii.size, self.is_outward.size
        gaps, own = np.empty((size, size)), np.full(size, np.inf)
        gaps[:count, :count] = np.abs(np.subtract.outer(self.centres, self.centres)) - np.add.outer(radii, radii)
        if self.bore is not None:
            gaps[count, :count] = gaps[:count, count] = self.bore - np.abs(self.centres) - radii
        np.fill_diagonal(gaps, np.inf)
        own[:count] = radii
        return gaps, np.minimum.outer(own, own)

    def _check(self, names: Sequence[str]) -> None:
        if self.bore == 0:
            raise InputError("the shield is solid: its first layer must have an inner radius, which is the bore's")
        gaps, smaller = self._gaps(self.sleeve_radii)
        if np.any(gaps < -ROUNDING * smaller):
            first, second = divmod(int(np.argmin(gaps)), len(gaps))
            self._refuse_overlap(names, first, second, -gaps[first, second])
        gaps, smaller = self._gaps(self.radii)
        opposed = np.not_equal.outer(self.is_outward, self.is_outward)
        if (shorts := np.argwhere(opposed & (gaps <= ROUNDING * smaller))).size:
            first, second = shorts[0]
            other = names[second] if second < len(self.wires) else "the shield"
            raise InputError(f"{names[first]} touches {other}, which shorts the line: leave a gap, or insulate it")

    def _refuse_overlap(self, names: Sequence[str], first: int, second: int, depth: float) -> NoReturn:
        sleeved = any(wire.insulation for wire in self.wires[first : first + 1] + self.wires[second : second + 1])
        amount = show(depth, "m", 3) + (", counting the insulation" if sleeved else "")
        if second == len(self.wires):
            bore = show(self.shield[0].inner_radius, "m")
            raise InputError(
                f"{names[first]} is not inside the shield: it passes the bore of radius {bore} by {amount}"
            )
        for inside, tube in ((first, second), (second, first)):
            reach = abs(self.centres[inside] - self.centres[tube]) + self.radii[inside]
            if reach <= metal(self.wires[tube])[0].inner_radius:
                raise InputError(
                    f"{names[inside]} lies inside {names[tube]}, but only the shield may surround a wire: "
                    "make that tube the shield"
                )
        raise InputError(f"{names[first]} and {names[second]} overlap by {amount}: wires may touch, but no more")


def _group(name: str, wires: Wires) -> tuple[Wire, ...]:
    found = tuple(wires) if isinstance(wires, Sequence) else (wires,)
    if not all(isinstance(wire, Wire) for wire in found):
        raise InputError(f"{name} is {wires!r:.60}: it must be an exact.Wire, or a flat list of them")
    return found
