"""Cutting a conductor into Harriman's concentric rings."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import log, pi, sqrt

from ..exact.layers import OUTER_SIDE, Layer
from ..kinds import MU0


def slice_rings(
    layers: Sequence[Layer], side: int, equal_area: bool, count: int
) -> tuple[list[float], list[float], list[float]]:
    """Cut a conductor into ``count`` rings, and give their edges, conductances and inductances, from the inside out.

    A ring's inductance is that of the flux between its mid-radius and the next ring's, towards the face named by
    ``side``. For the ring at that face, it is the flux between its mid-radius and the face.
    """
    inner, outer = layers[0].inner, layers[-1].outer
    if equal_area:
        edges = [sqrt(inner**2 + k / count * (outer**2 - inner**2)) for k in range(count + 1)]
    else:
        edges = [inner + k / count * (outer - inner) for k in range(count + 1)]
    edges[0], edges[-1] = inner, outer

    def overlaps(low: float, high: float) -> Iterator[tuple[float, float, Layer]]:
        for layer in layers:
            if layer.inner < high and layer.outer > low:
                yield max(low, layer.inner), min(high, layer.outer), layer

    conductance = [
        sum(pi * (b + a) * (b - a) / layer.resistivity for a, b, layer in overlaps(*ring)) for ring in pairwise(edges)
    ]
    middles = [(a + b) / 2 for a, b in pairwise(edges)]
    flux = [
        log(high / low) + sum((layer.permeability - 1) * log(b / a) for a, b, layer in overlaps(low, high))
        for low, high in pairwise([*middles, outer] if side == OUTER_SIDE else [inner, *middles])
    ]
    return edges, conductance, [MU0 / (2 * pi) * linked for linked in flux]
