"""A rough surface as layers, by the gradient model.

The surface's height is taken to be normally distributed. At each depth the conductivity is the metal's times the share
of the area that is metal there, so it rises smoothly from nothing at the peaks to the full value below the valleys.

The model is that of G. Gold and K. Helmreich, "A physical surface roughness model and its applications", IEEE Trans.
Microwave Theory and Techniques 65, 3720-3732 (2017), which we know second-hand, from programs that follow it. Theirs is
the impedance of a flat surface. We grade a round one, in thin layers, and grade the permeability too. The inductance is
that of the whole field, so it does not depend on the plane from which a surface impedance is counted.
"""

import math
from itertools import pairwise

import numpy as np

from ..base.inputs import Array, require, warn_unless
from ..line.cross_section import Layer

# The grading extends this many rms heights on each side of the mean surface. Only 3e-7 of the area lies further out.
REACH = 5
SLICES = 40
# The least roughness used, as a fraction of the radius. Less changes nothing, and cannot be sliced in double precision.
SMOOTH = 1e-11


def _profile() -> tuple[list[float], list[float]]:
    """The layers' boundaries, as depths in units of the roughness, and the share of metal in each layer.

    Each slice is split into two layers, which together match the profile's mean and slope there. The error therefore
    falls as the fourth power of the slice's thickness.
    """
    thickness = 2 * REACH / SLICES
    shares = []
    for middle in np.linspace(thickness / 2 - REACH, REACH - thickness / 2, SLICES):
        gauss_points = middle - thickness / math.sqrt(12), middle + thickness / math.sqrt(12)
        upper, lower = (math.erfc(-depth / math.sqrt(2)) / 2 for depth in gauss_points)
        mean, tilt = (upper + lower) / 2, (lower - upper) / math.sqrt(3)
        shares += [mean - tilt, mean + tilt]
    return np.linspace(-REACH, REACH, 2 * SLICES + 1).tolist(), shares


def roughened(layers: tuple[Layer, ...], roughness: Array, *, bore: bool) -> tuple[Layer, ...]:
    """Replace a conductor's outer face, or its bore, with graded layers that are centred on the face's radius."""
    face = layers[0] if bore else layers[-1]
    thickness = face.outer_radius - face.inner_radius
    rule = f"the layer at a rough face must be over {REACH + 1} times as thick, and one is {{thickness}} m"
    require((REACH + 1) * roughness < thickness, "roughness", roughness, rule, thickness=thickness)

    depths, shares = _profile()
    if bore:
        radii = [face.inner_radius + depth * roughness for depth in depths]
    else:
        radii, shares = [face.outer_radius - depth * roughness for depth in depths[::-1]], shares[::-1]
    graded = [
        Layer(inner, outer, face.resistivity / share, 1 + (face.permeability - 1) * share)
        for (inner, outer), share in zip(pairwise(radii), shares, strict=True)
    ]
    if bore:
        return *graded, Layer(radii[-1], face.outer_radius, face.resistivity, face.permeability), *layers[1:]
    return *layers[:-1], Layer(face.inner_radius, radii[0], face.resistivity, face.permeability), *graded


def warn_if_peaks_carry_the_current(frequency: Array, inductance: Array, between_mean_surfaces: Array) -> None:
    """Warn where L has fallen below that of perfect conductors at the mean surfaces.

    That happens once the current flows in the peaks. The model leaves out the charge on the peaks, so C is too low.
    """
    if np.all(inductance >= between_mean_surfaces):  # as on every smooth line
        return
    short = 100 * (between_mean_surfaces / inductance - 1)
    rule = (
        "the current flows in the rough peaks, but the capacitance is that of the mean surfaces and so at least "
        "{short} % too low; the wave comes out faster than the dielectric allows, though R and L hold"
    )
    warn_unless(short <= 0, "frequency", frequency, rule, short=np.round(short, 3))
