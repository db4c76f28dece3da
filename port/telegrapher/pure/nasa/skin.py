"""The report's skin effect: a current density that decays exponentially into the wall.

Each 1 - exp(x) of the report is written with expm1, which avoids cancellation at the lowest frequencies.
"""

from math import exp, expm1

STRIPS = 50


def general_formula(rdc: float, depths: float) -> float:
    """RAC/(1 - exp(-t/δ)) for a wall of t/δ skin depths, and its limit at dc."""
    return rdc * depths / -expm1(-depths) if depths else rdc


def strip_sum(face: float, direction: int, wall: float, skin: float) -> float:
    """SFX2: the sum of FX²/RX at the middles of 50 strips.

    The wall begins at the radius ``face``, on the dielectric, and runs inwards (-1) or outwards (+1).
    """
    whole = expm1(-wall / skin)
    sfx2 = 0.0
    for strip in range(STRIPS):
        depth = (strip + 0.5) * wall / STRIPS
        rx = face + direction * depth
        # The report's (exp(-depth/skin) - exp(-wall/skin)) / (1 - exp(-wall/skin)), or its limit at dc
        fx = exp(-depth / skin) * expm1((depth - wall) / skin) / whole if whole else 1 - depth / wall
        sfx2 += fx**2 / rx
    return sfx2
