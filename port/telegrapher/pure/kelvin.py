"""The Python twin's Kelvin functions, from the power series at small arguments and the asymptotic series at large ones.

In a name, ``be`` stands for ber + j·bei, ``ke`` for ker + j·kei, and a following ``p`` for the derivative. These are
the modified Bessel functions of a complex argument: be(x) = I0(z) and ke(x) = K0(z), where z = x·exp(jπ/4).
"""

import cmath
from decimal import Decimal, localcontext
from math import exp, inf, pi, sqrt

RAY = cmath.rect(1, pi / 4)  # exp(jπ/4), the direction of z in the complex plane
CROSSOVER = 20.0  # From this argument up, the asymptotic series is used. Its relative error is about exp(-2x).
DIGITS = 40  # The power series is summed with this many digits, since cancellation loses up to 15 of them.
EULER = Decimal("0.5772156649015328606065120900824024310422")  # the Euler-Mascheroni constant
QUARTER_PI = Decimal("0.7853981633974483096156608458198757210493")

FourValues = tuple[complex, complex, complex, complex]


def kelvin(x: float, scaled: bool) -> FourValues:
    """Return be, ke, be′ and ke′ at ``x``.

    With ``scaled``, be and be′ are divided by exp(x/√2), and ke and ke′ are multiplied by it, so that none overflows.
    """
    if x == 0:
        return 1, complex(inf, -pi / 4), 0, -inf
    # The exponential factor is applied as its square root, twice, since it may overflow where the result does not.
    if x < CROSSOVER:
        values, root_factor = _power_series(x), exp(-x / sqrt(8)) if scaled else 1.0
    else:
        i0, i1, k0, k1 = _asymptotic(x)
        phase = cmath.rect(1, x / sqrt(2))
        values = i0 * phase, k0 / phase, RAY * i1 * phase, -RAY * k1 / phase
        root_factor = 1.0 if scaled else exp(x / sqrt(8))
    be, ke, bep, kep = (
        complex(value.real * factor * factor, value.imag * factor * factor)
        for value, factor in zip(values, (root_factor, 1 / root_factor, root_factor, 1 / root_factor), strict=True)
    )
    return be, ke, bep, kep


def scaled_bessel(x: float) -> FourValues:
    """I0 and I1 times exp(-z), and K0 and K1 times exp(z), at z = x·exp(jπ/4)."""
    if x >= CROSSOVER:
        return _asymptotic(x)
    be, ke, bep, kep = _power_series(x)
    growth = cmath.exp(RAY * x)
    return be / growth, bep / RAY / growth, ke * growth, -kep / RAY * growth


def _power_series(argument: float) -> FourValues:
    """be, ke, be′ and ke′, unscaled, from their power series in decimal arithmetic."""
    with localcontext(prec=DIGITS):
        x = Decimal(argument)
        # Each sum is a list of its real and imaginary parts. ke is a logarithmic multiple of be, plus a series whose
        # terms are those of be times the harmonic numbers. That series is `weighted`, and its derivative `weightedp`.
        be, bep, weighted, weightedp = ([Decimal(0), Decimal(0)] for _ in range(4))
        term, harmonic, k = Decimal(1), Decimal(0), 0
        while k < 4 or abs(term) > Decimal("1e-30"):
            # Each term has the factor j**k, which picks the part and the sign.
            part = k % 2
            signed = -term if k % 4 > 1 else term
            be[part] += signed
            bep[part] += signed * 2 * k / x
            weighted[part] += signed * harmonic
            weightedp[part] += signed * harmonic * 2 * k / x
            k += 1
            term *= (x / (2 * k)) ** 2
            harmonic += Decimal(1) / k
        log = (x / 2).ln() + EULER
        ke = [weighted[0] - log * be[0] + QUARTER_PI * be[1], weighted[1] - log * be[1] - QUARTER_PI * be[0]]
        kep = [
            weightedp[0] - log * bep[0] + QUARTER_PI * bep[1] - be[0] / x,
            weightedp[1] - log * bep[1] - QUARTER_PI * bep[0] - be[1] / x,
        ]
    return _to_complex(be), _to_complex(ke), _to_complex(bep), _to_complex(kep)


def _to_complex(parts: list[Decimal]) -> complex:
    return complex(float(parts[0]), float(parts[1]))


def _asymptotic(x: float) -> FourValues:
    """I0, I1, K0 and K1, scaled as in ``scaled_bessel``, from their asymptotic series.

    Each series stops when its terms are negligible, or near r = 2x, where they would begin to grow.
    """
    z = RAY * x
    i, k = [], []
    for n in (0, 1):
        term: complex = 1
        i_sum = k_sum = term
        r = 0
        while abs(term) > 1e-18 and r < 2 * x:
            r += 1
            term *= (4 * n**2 - (2 * r - 1) ** 2) / (8 * r * z)
            k_sum += term
            i_sum += term * (-1) ** r
        k.append(k_sum * cmath.sqrt(pi / (2 * z)))
        i.append((i_sum + 1j * (-1) ** n * cmath.exp(-2 * z) * k_sum) / cmath.sqrt(2 * pi * z))
    return i[0], i[1], k[0], k[1]
