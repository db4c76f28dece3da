"""The monograph's asymptotic expansions of the Kelvin functions (its section 3), in decimal arithmetic.

The monograph writes eight real formulas. Here they are four complex ones, with ω = exp(jπ/4):

    ber + j·bei   = exp(ωx)/√(2πx) · exp(-jπ/8) · S₀(x)       ker + j·kei   =  exp(-ωx)·√(π/2x) · exp(-jπ/8) · S₀(-x)
    ber′ + j·bei′ = exp(ωx)/√(2πx) · exp(+jπ/8) · S₁(x)       ker′ + j·kei′ = -exp(-ωx)·√(π/2x) · exp(+jπ/8) · S₁(-x)

Sν is the monograph's λν + j·χν. At order zero its ψ + j·Ω, the mean of the orders 1 and -1, is S₁.
"""

from decimal import Context, Decimal, localcontext
from typing import NamedTuple

WORKING_DIGITS = 50  # The phase of the largest argument uses up five, and the results need 22.
LAST_TERM = Decimal("1e-23")  # The monograph stops before the first term that is this small.
PI = Decimal("3.14159265358979323846264338327950288419716939937511")


class Pair(NamedTuple):
    """A complex number whose parts are Decimals."""

    real: Decimal
    imag: Decimal = Decimal(0)

    def plus(self, other: "Pair") -> "Pair":
        return Pair(self.real + other.real, self.imag + other.imag)

    def times(self, other: "Pair") -> "Pair":
        return Pair(self.real * other.real - self.imag * other.imag, self.real * other.imag + self.imag * other.real)

    def scaled(self, factor: Decimal) -> "Pair":
        return Pair(self.real * factor, self.imag * factor)


def expand(x: Decimal) -> tuple[list[Decimal], int]:
    """ber, bei, ker, kei, their four derivatives and the two check sums; and the number of terms in the longer series.

    If a series begins to grow before it meets the stopping rule, there are no values and the number is 0.
    """
    with localcontext(Context(prec=WORKING_DIGITS)):
        plain, derived = _terms(0, x), _terms(1, x)
        if not (plain and derived):
            return [], 0
        phase = x / Decimal(2).sqrt()  # both parts of ωx
        growth, decay = phase.exp() / (2 * PI * x).sqrt(), (-phase).exp() * (PI / (2 * x)).sqrt()
        be = _series(plain, +1).times(_phasor(phase - PI / 8)).scaled(growth)
        ke = _series(plain, -1).times(_phasor(-phase - PI / 8)).scaled(decay)
        bep = _series(derived, +1).times(_phasor(phase + PI / 8)).scaled(growth)
        kep = _series(derived, -1).times(_phasor(-phase + PI / 8)).scaled(-decay)
        # The Wronskian be·ke′ - be′·ke is -1/x. The check sums are the two parts of its difference from that.
        forward, backward = be.times(kep), bep.times(ke)
        checks = forward.real - backward.real + 1 / x, forward.imag - backward.imag
    return [*be, *ke, *bep, *kep, *checks], max(len(plain), len(derived))


def _terms(order: int, x: Decimal) -> list[Decimal]:
    """The terms of Sν(x) that the stopping rule keeps, without their phases. Empty if none gets small enough."""
    terms = [Decimal(1)]
    while True:
        r = len(terms)
        following = terms[-1] * ((2 * r - 1) ** 2 - 4 * order**2) / (8 * x * r)
        if abs(following) <= LAST_TERM:
            return terms
        if abs(following) > abs(terms[-1]):
            return []
        terms.append(following)


def _series(terms: list[Decimal], sign: int) -> Pair:
    """Sν(x) or Sν(-x), by Horner's rule. Term r has the factor (±1/ω)**r."""
    step = _phasor(-PI / 4).scaled(Decimal(sign))
    total = Pair(Decimal(0))
    for term in reversed(terms):
        total = total.times(step).plus(Pair(term))
    return total


def _phasor(angle: Decimal) -> Pair:
    """exp(j·angle), by its Taylor series, since ``decimal`` has no sine or cosine."""
    reduced = angle.remainder_near(2 * PI)
    total = term = Pair(Decimal(1))
    for n in range(1, 65):  # π**64/64! is 5e-58.
        term = term.times(Pair(Decimal(0), reduced / n))
        total = total.plus(term)
    return total
