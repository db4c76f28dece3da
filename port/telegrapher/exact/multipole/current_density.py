"""The current density inside solved wires: at given points, or on meshes for a picture."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...base.constants import MU0
from ...base.inputs import Array
from ...line.cross_section import Layer
from ...plots.section import CrossSection, Patch
from ..wire import metal
from .arrangement import Arrangement
from .reflection import current_profile
from .solver import Currents

TERMS_AT_ONCE = 500_000


def at_points(layout: Arrangement, frequency: float, currents: Currents, points: Array) -> Array:
    """The complex current density at each of ``points``, a flat array of x + iy. It is zero outside the metal."""
    density = np.zeros(points.size, complex)
    for at, (layers, centre, bore) in enumerate(_conductors(layout)):
        low, high = layers[0].inner_radius, layers[-1].outer_radius
        distances = np.abs(points - centre)
        inside = np.flatnonzero((distances >= low * (1 - 1e-12)) & (distances <= high * (1 + 1e-12)))
        count = len(currents.harmonics[at])
        for part in np.array_split(inside, 1 + inside.size * count // TERMS_AT_ONCE) if inside.size else ():
            profile = current_profile(layers, frequency, count, np.clip(distances[part], low, high), bore)
            density[part] = np.sum(profile * _field_on_face(currents, at, np.angle(points[part] - centre)), axis=1)
    return density


def cross_section(layout: Arrangement, frequency: float, currents: Currents, title: str) -> CrossSection:
    """A polar mesh for each layer of each conductor, finest at the faces, where the current crowds."""
    fine = len(layout.wires) <= 100
    profiles: dict[tuple[Sequence[Layer], int], list[tuple[Array, Array]]] = {}
    patches = []
    for at, (layers, centre, bore) in enumerate(_conductors(layout)):
        count = len(currents.harmonics[at])
        if (layers, count) not in profiles:
            rings = [_mesh_radii(layer, frequency, 24 if fine or bore else 8) for layer in layers]
            profiles[layers, count] = [(r, current_profile(layers, frequency, count, r, bore)) for r in rings]
        angles = np.linspace(0, 2 * math.pi, 721 if bore else 121 if fine else 37)
        face = _field_on_face(currents, at, angles)
        for radii, profile in profiles[layers, count]:
            patches.append(Patch(centre + np.outer(radii, np.exp(1j * angles)), np.abs(profile @ face.T)))
    sleeves = [
        (centre, inner, outer)
        for centre, inner, outer in zip(layout.centres, layout.radii, layout.sleeve_radii, strict=True)
        if outer > inner
    ]
    return CrossSection(title, patches, sleeves)


def _conductors(layout: Arrangement) -> Iterator[tuple[Sequence[Layer], complex, bool]]:
    """Yield each conductor's layers and centre, and whether it faces the dielectric with its bore, as a shield does."""
    for wire, centre in zip(layout.wires, layout.centres, strict=True):
        yield metal(wire), centre, False
    if layout.shield:
        yield layout.shield, 0j, True


def _field_on_face(currents: Currents, at: int, angles: Array) -> Array:
    """The axial field on one conductor's face, with a row for each angle and a column for each order from 0."""
    cosines, sines = currents.harmonics[at].T
    phases = np.outer(angles, np.arange(1, cosines.size + 1))
    mean = np.full((angles.size, 1), currents.face_field[at])
    return np.hstack([mean, cosines * np.cos(phases) + sines * np.sin(phases)])


def _mesh_radii(layer: Layer, frequency: float, count: int) -> Array:
    """The radii of a layer's mesh: evenly spaced, with more within five skin depths of each face.

    The first and the last lie just inside the layer, so that rounding cannot put them in its neighbour.
    """
    thickness = layer.outer_radius - layer.inner_radius
    skin_depth = math.sqrt(layer.resistivity / (math.pi * max(frequency, 1e-30) * MU0 * layer.permeability))
    near = np.linspace(0, min(5 * skin_depth / thickness, 0.5), count // 2)
    shares = np.unique(np.concatenate([np.linspace(0, 1, count), near, 1 - near]).round(9))
    return layer.inner_radius + thickness * np.clip(shares, 1e-9, 1 - 1e-9)
