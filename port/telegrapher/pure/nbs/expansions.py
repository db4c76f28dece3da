"""The monograph's asymptotic expansions of the Kelvin functions (its section 3), in decimal arithmetic.

The monograph writes eight real formulas. Here they are four complex ones, with ω = exp(jπ/4):

    ber + j·bei   = exp(ωx)/√(2πx) · exp(-jπ/8) · S₀(x)       ker + j·kei   =  exp(-ωx)·√(π/2x) · exp(-jπ/8) · S₀(-x)
    ber′ + j·bei′ = exp(ωx)/√(2πx) · exp(+jπ/8) · S₁(x)       ker′ + j·kei′ = -exp(-ωx)·√(π/2x) · exp(+jπ/8) · S₁(-x)

Sν is the monograph's λν + j·χν. At order zero its ψ + j·Ω, the mean of the orders 1 and -1, is S₁.
"""

from decimal import Context, Decimal, localcontext
from typing import NamedTuple

WORKING_DIGITS = 50  # Reducing the largest argument's phase to one turn loses five digits, and the results need 22.
LAST_TERM = Decimal("1e-23")  # The monograph stops before the first term that is this small.
PI = Decimal("3.14159265358979323846264338327950288419716939937511")


class DecimalComplex(NamedTuple):
    """A complex number whose parts are Decimals."""

    real: Decimal
    imag: Decimal = Decimal(0)

    def plus(self, other: "DecimalComplex") -> "DecimalComplex":
        return DecimalComplex(self.real + other.real, self.imag + other.imag)

    def times(self, other: "DecimalComplex") -> "DecimalComplex":
        return DecimalComplex(
            self.real * other.real - self.imag * other.imag, self.real * other.imag + self.imag * other.real
        )

    def scaled(self, factor: Decimal) -> "DecimalComplex":
        return DecimalComplex(self.real * factor, self.imag * factor)


def expand(x: Decimal) -> tuple[list[Decimal], int]:
    """Sum the expansions at ``x``. Return ten values, and the number of terms in the longer of the two series.

    The values are ber, bei, ker, kei, their four derivatives, and the two check sums. If ``x`` is so small that the
    terms begin to grow before they reach LAST_TERM, the list is empty and the number is 0.
    """
    with localcontext(Context(prec=WORKING_DIGITS)):
        value_terms, derivative_terms = _terms(0, x), _terms(1, x)
        if not (value_terms and derivative_terms):
            return [], 0
        phase = x / Decimal(2).sqrt()  # both parts of ωx
        growth, decay = phase.exp() / (2 * PI * x).sqrt(), (-phase).exp() * (PI / (2 * x)).sqrt()
        be = _series(value_terms, +1).times(_phasor(phase - PI / 8)).scaled(growth)
        ke = _series(value_terms, -1).times(_phasor(-phase - PI / 8)).scaled(decay)
        bep = _series(derivative_terms, +1).times(_phasor(phase + PI / 8)).scaled(growth)
        kep = _series(derivative_terms, -1).times(_phasor(-phase + PI / 8)).scaled(-decay)
        # The Wronskian be·ke′ - be′·ke is -1/x. The check sums are the two parts of its difference from that.
        forward, backward = be.times(kep), bep.times(ke)
        checks = forward.real - backward.real + 1 / x, forward.imag - backward.imag
    return [*be, *ke, *bep, *kep, *checks], max(len(value_terms), len(derivative_terms))


def _terms(order: int, x: Decimal) -> list[Decimal]:
    """The terms of Sν(x) that exceed LAST_TERM, without their phases. The list is empty if no term gets that small."""
    terms = [Decimal(1)]
    while True:
        r = len(terms)
        following = terms[-1] * ((2 * r - 1) ** 2 - 4 * order**2) / (8 * x * r)
        if abs(following) <= LAST_TERM:
            return terms
        if abs(following) > abs(terms[-1]):
            return []
        terms.append(following)


def _series(terms: list[Decimal], sign: int) -> DecimalComplex:
    """Sum Sν(x) if ``sign`` is +1, or Sν(-x) if it is -1, by Horner's rule. Term r has the factor (sign/ω)**r."""
    step = _phasor(-PI / 4).scaled(Decimal(sign))
    total = DecimalComplex(Decimal(0))
    for term in reversed(terms):
        total = total.times(step).plus(DecimalComplex(term))
    return total


def _phasor(angle: Decimal) -> DecimalComplex:
    """exp(j·angle), by its Taylor series, since ``decimal`` has no sine or cosine."""
    reduced = angle.remainder_near(2 * PI)
    total = term = DecimalComplex(Decimal(1))
    for n in range(1, 65):  # The last term is at most π**64/64!, or 5e-58, which is below the working precision.
        term = term.times(DecimalComplex(Decimal(0), reduced / n))
        total = total.plus(term)
    return total
