"""Ordinary algebra on polynomials and quotients."""

import pickle
import random
from fractions import Fraction
from typing import Any

import pytest
import sympy

import irred
from irred import Polynomial, Quotient

x: Any = Polynomial("x")
y: Any = Polynomial("y")
FIELDS = [irred.Field(), irred.Field(7), irred.Field(9), irred.Field(extension="a^2 + 1")]


def some(rng: random.Random, field: irred.Field, degree: int) -> Polynomial:
    scalars = [*range(-3, 4), *field.generators]
    return Polynomial.from_coefficients([*rng.choices(scalars, k=degree), 2], extension=field)


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_identities(field: irred.Field) -> None:
    rng = random.Random(1)
    for _ in range(20):
        f, g, h = (some(rng, field, rng.randint(1, 6)) for _ in range(3))
        q, r = divmod(f, g)
        assert (q * g + r, q, r) == (f, f // g, f % g) and r.degree() < g.degree()
        d, s, t = irred.xgcd(f * h, g * h)
        assert s * f * h + t * g * h == d == irred.gcd([f * h, g * h])
        assert irred.lcm(f, g) % f == 0 == irred.lcm([f, g, h]) % h
        assert (f * g).derivative() == f.derivative("x") * g + f * g.derivative(x)
        assert pow(f, 5, g) == f**5 % g and f(g)(2) == f(g(2))
        assert irred.apart(f / (g * h**2)).expand() == f / (g * h**2)
        assert f / g + h / f - h / f == f / g == (g / f) ** -1 == -(-f / g)


def test_evaluation() -> None:
    f = x**2 * y + Fraction(1, 2)
    assert (f(2, 3), f(y=3, x=2), f(x=2)) == (Fraction(25, 2), Fraction(25, 2), 4 * y + Fraction(1, 2))
    assert type((x + 1)(3)) is int and Polynomial(5)(3) == 5 and (x + y - x)(4) == 4
    assert Polynomial("x^2 + 1", 7)(3) == 3 and Polynomial("a^2 + a + 1")(Polynomial("a", 4)) == 0
    assert f.subs({"x": y, y: "x + 1"}) == y**2 * (x + 1) + Fraction(1, 2)
    assert (x**2).subs({sympy.Symbol("x"): 1 / y}) == 1 / y**2 and (1 / x)(4) == Fraction(1, 4)


def test_parts_in_one_variable() -> None:
    f = 6 * x**2 * y**2 - 4 * y
    assert (f.degree(), f.degree("x"), f.degree("t"), (f - f).degree("x")) == (4, 2, 0, -1)
    assert f.coefficients("x") == [-4 * y, 0, 6 * y**2]
    assert (f.content(), f.content("x"), f.primitive_part("x")) == (2, 2 * y, 3 * x**2 * y - 2)
    assert (x**2 + y).div_rem("x - y", "x") == (x + y, y**2 + y) and divmod(f, y) == (f / y, 0)
    assert irred.discriminant("x^3 + p*x + q", "x") == Polynomial("-4*p^3 - 27*q^2")
    assert pow(Polynomial("x", 2), 2**127, Polynomial("x^127 + x + 1", 2)) == Polynomial("x", 2)
    assert pow(x, -1, x**2 + 1) == -x and (1 // x, 1 % x) == (0, 1)
    assert [irred.gcd([]), irred.lcm([]), irred.gcd([-2 * x]), irred.gcd(iter([x, x**2]))] == [0, 1, 2 * x, x]


def test_quotients() -> None:
    f = 1 / x
    assert (f + 1, 1 - f, f * x, x / f, 2 / f, f**0) == ((x + 1) / x, (x - 1) / x, 1, x**2, 2 * x, 1)
    assert isinstance(f * x, Polynomial) and f.derivative() == -1 / x**2
    assert sum(1 / ((x + k) * (x + k + 1)) for k in range(50)) == 50 / (x * (x + 50))
    assert len({Quotient(2 * x, 2), x}) == 1 and str(Quotient(2 * x, 2)) == "x" and not Quotient(0, x)


def test_partial_fractions() -> None:
    found = irred.apart("x^3/(x^2 - a^2)", "x")
    a = Polynomial("a")
    assert (found.polynomial, found.fractions) == (x, [(-(a**2) / 2, a - x, 1), (a**2 / 2, a + x, 1)])
    assert pickle.loads(pickle.dumps(found)) == found and irred.expand(str(found)) == found.expand()
    assert str(irred.apart("1/(x^2 + 1)", modulus=5)) == "1/(x + 2) + 4/(x + 3)"


def test_a_factorization_iterates_and_stays_true() -> None:
    assert dict(irred.factor(x**3 - x**2)) == {x: 2, x - 1: 1}
    assert irred.factor(5) and len(irred.factor(5)) == 0


def test_sympify() -> None:
    s, gamma, i = sympy.symbols("x gamma I")
    assert sympy.sympify(Polynomial("gamma*x^2/2 + I - sqrt(8)")) == gamma * s**2 / 2 + sympy.I - sympy.sqrt(8)
    assert sympy.sympify(Polynomial(i + 1)) == i + 1 and sympy.sympify((x + 1) / x) == (s + 1) / s
    assert sympy.sympify(irred.factor(2 * x**2 - 2)) == sympy.factor(2 * s**2 - 2)
    assert sympy.sympify(irred.apart(1 / (x**2 - 1))).equals(1 / (s**2 - 1))
    for number in (sympy.Integer(2), sympy.Rational(1, 2)):
        assert all(isinstance(f, Polynomial) for f in (number * x, number + x, number - x, x * number))
        assert isinstance(number / x, Quotient)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: x % 0, "division by zero"),
        (lambda: (1 / x) / (x - x), "division by zero"),
        (lambda: (1 / x)(0), "division by zero"),
        (lambda: divmod(x * y + 1, x + y), "depends on the variable"),
        (lambda: (x + y)(1), "each of x, y"),
        (lambda: x(1, y=2), "either"),
        (lambda: x(t=1), "`t` does not occur"),
        (lambda: x(0.1), "rounded"),
        (lambda: (x + y).derivative(), "name the variable"),
        (lambda: irred.discriminant(x, "y"), "`y` does not occur"),
        (lambda: irred.apart(1 / x, "y"), "`y` does not occur"),
        (lambda: Polynomial("x", 5) % Polynomial("x", 7), "do not fit"),
        (lambda: 1 / Polynomial("x", 5) + Polynomial("x", 7), "do not fit"),
        (lambda: pow(x, 2, 5), "constant"),
        (lambda: irred.gcd("x^2"), "list"),
    ],
)
def test_errors_name_their_cause(call: Any, cause: str) -> None:
    with pytest.raises(irred.InputError, match=cause):
        call()


@pytest.mark.parametrize("call", [lambda: x % 5, lambda: x.derivative("X"), lambda: irred.discriminant("a*x^2 + 1")])
def test_likely_slips_get_notes(call: Any) -> None:
    with pytest.warns(irred.Note):
        call()


def test_lists_of_integers_build_what_other_lists_do() -> None:
    for values in (
        [],
        [0, 0],
        [6, -5, 1],
        [0, 2**63, 0, -(3**99), 0],
        [True, 2],
        [-(2**63), 0, 1, 0],
        [1] * 33,
        [1, Fraction(1, 2)],
    ):
        f, g = Polynomial.from_coefficients(values), Polynomial.from_coefficients(tuple(values), "x")
        assert (f, hash(f), f.variables, f.terms()) == (g, hash(g), ("x",), g.terms())


@pytest.mark.parametrize("bits", [3, 31, 63, 64, 65, 200, 1850, 2100])
def test_long_sums_and_short_factors_agree_with_their_values(bits: int) -> None:
    rng = random.Random(bits)

    def drawn(degree: int, bits: int) -> Polynomial:
        sizes = (rng.choice([0, 1, 2**bits - 1, rng.getrandbits(bits)]) for _ in range(degree))
        return Polynomial.from_coefficients([size * rng.choice([-1, 1]) for size in [*sizes, 2**bits - 1]])

    point = 2**5000 + 1
    for degree in range(1, 10):
        long, short = drawn(40, bits), drawn(degree, rng.choice([2, 63, 64, 65]))
        product = long * short
        assert product(point) == long(point) * short(point)
        common = short * (x + 3)
        assert (
            Quotient(product, common) * common == product
            and Quotient(product + 1, short).denominator.degree() == degree
        )
        assert irred.gcd(product, short * (long + 1)) == irred.gcd(short, 0)
    factors = [drawn(2, 5) for _ in range(12)]
    terms = [drawn(2, bits) / 3 / (p * q) for p, q in zip(factors, factors[1:], strict=False)]
    total = sum(terms)
    assert (
        total(101) == sum(term(101) for term in terms) and irred.gcd(total.numerator, total.denominator).degree() == 0
    )
