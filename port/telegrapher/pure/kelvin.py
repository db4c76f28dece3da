"""Kelvin functions from their plain series, ascending and asymptotic."""

import cmath
from decimal import Decimal, localcontext
from math import exp, inf, pi, sqrt

RAY = cmath.rect(1, pi / 4)
CROSSOVER = 20.0  # The asymptotic series is good to exp(-2x) above this ...
DIGITS = 40  # ... and below it the ascending series cancels by at most 15 digits.
EULER = Decimal("0.5772156649015328606065120900824024310422")
QUARTER_PI = Decimal("0.7853981633974483096156608458198757210493")

Four = tuple[complex, complex, complex, complex]


def kelvin(x: float, scaled: bool) -> Four:
    """be, ke, be′ and ke′."""
    if x == 0:
        return 1, complex(inf, -pi / 4), 0, -inf
    # The factor is applied in two halves, since the whole may overflow where the result does not.
    if x < CROSSOVER:
        values, half = _ascending(x), exp(-x / sqrt(8)) if scaled else 1.0
    else:
        i0, i1, k0, k1 = _asymptotic(x)
        turn = cmath.rect(1, x / sqrt(2))
        values = i0 * turn, k0 / turn, RAY * i1 * turn, -RAY * k1 / turn
        half = 1.0 if scaled else exp(x / sqrt(8))
    be, ke, bep, kep = (
        complex(value.real * factor * factor, value.imag * factor * factor)
        for value, factor in zip(values, (half, 1 / half, half, 1 / half), strict=True)
    )
    return be, ke, bep, kep


def scaled_bessel(x: float) -> Four:
    """I0 and I1 times exp(-z), and K0 and K1 times exp(z), at z = x·exp(jπ/4)."""
    if x >= CROSSOVER:
        return _asymptotic(x)
    be, ke, bep, kep = _ascending(x)
    growth = cmath.exp(RAY * x)
    return be / growth, bep / RAY / growth, ke * growth, -kep / RAY * growth


def _ascending(argument: float) -> Four:
    with localcontext(prec=DIGITS):
        x = Decimal(argument)
        # Sums for the real and the imaginary part, of be, be′, and the series in ke and ke′.
        be, bep, tail, tailp = ([Decimal(0), Decimal(0)] for _ in range(4))
        term, harmonic, k = Decimal(1), Decimal(0), 0
        while k < 4 or abs(term) > Decimal("1e-30"):
            # Each term has the factor j**k, which picks the part and the sign.
            part = k % 2
            signed = -term if k % 4 > 1 else term
            be[part] += signed
            bep[part] += signed * 2 * k / x
            tail[part] += signed * harmonic
            tailp[part] += signed * harmonic * 2 * k / x
            k += 1
            term *= (x / (2 * k)) ** 2
            harmonic += Decimal(1) / k
        log = (x / 2).ln() + EULER
        ke = [tail[0] - log * be[0] + QUARTER_PI * be[1], tail[1] - log * be[1] - QUARTER_PI * be[0]]
        kep = [
            tailp[0] - log * bep[0] + QUARTER_PI * bep[1] - be[0] / x,
            tailp[1] - log * bep[1] - QUARTER_PI * bep[0] - be[1] / x,
        ]
    first, second, third, fourth = (complex(float(re), float(im)) for re, im in (be, ke, bep, kep))
    return first, second, third, fourth


def _asymptotic(x: float) -> Four:
    z = RAY * x
    i, k = [], []
    for n in (0, 1):
        term: complex = 1
        rising = falling = term
        r = 0
        while abs(term) > 1e-18 and r < 2 * x:
            r += 1
            term *= (4 * n**2 - (2 * r - 1) ** 2) / (8 * r * z)
            falling += term
            rising += term * (-1) ** r
        k.append(falling * cmath.sqrt(pi / (2 * z)))
        i.append((rising + 1j * (-1) ** n * cmath.exp(-2 * z) * falling) / cmath.sqrt(2 * pi * z))
    return i[0], i[1], k[0], k[1]
