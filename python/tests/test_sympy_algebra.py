"""`gcd`, `cancel`, `apart`, `sqf_list` and `resultant` of `irred.sympy` return exactly what SymPy returns."""

import os
import random
from typing import Any

import pytest
import sympy
from sympy import I, Poly, Rational, sin, sqrt, symbols

import irred
import irred.sympy

x, y, a = symbols("x y a")
pytestmark = pytest.mark.filterwarnings("ignore:sympy-sign")


def outcome(function: Any, arguments: Any, options: dict[str, Any]) -> Any:
    try:
        return function(*arguments, **options)
    except Exception as error:
        return type(error)


def check(name: str, *arguments: Any, **options: Any) -> None:
    ours, theirs = (outcome(getattr(module, name), arguments, options) for module in (irred.sympy, sympy))
    # SymPy 1.14 fails to sort python-flint's residues.
    if not (theirs is TypeError and os.environ["SYMPY_GROUND_TYPES"] == "flint"):
        assert (ours, type(ours)) == (theirs, type(theirs)), (name, arguments, options)


ODD = [
    0,
    6,
    Rational(2, 3),
    x,
    1 / x,
    x**2 - 1.0,
    sqrt(2) * x + 2,
    sin(x) ** 2 - 1,
    x**2 + I,
    "x**2 - 1",
    Poly(x**2 - 1),
]
ODD += [(x + 1) ** 2 - x**2 - 2 * x - 1, (x**2 - 1) / (x - 1), y * (x + 1) - x * y, sympy.Eq(x**2, 1), [x, x**2]]


@pytest.mark.parametrize("f", ODD, ids=str)
def test_each_kind_of_input(f: Any) -> None:
    for name in ("cancel", "apart", "sqf_list"):
        check(name, f)
        check(name, f, x)
    for g in (0, 4, sympy.Integer(4), 2 * x + 2, f):
        for name in ("gcd", "resultant"):
            check(name, f, g)
            check(name, g, f, x)
    check("gcd", f)


def test_what_is_passed_on() -> None:
    check("apart", 1 / (x**2 - 1), full=True)
    check("apart", 1 / (x**2 + 1), gaussian=True)
    check("apart", 1 / (x * y + 1))
    check("apart", 1 / (y**2 - 1), x)
    check("apart", sympy.Matrix([1 / (x**2 - 1)]))
    check("cancel", (x**2 - 1, x - 1))
    check("cancel", (x**2 - 2) / (x - sqrt(2)), extension=True)
    check("cancel", 1 / ((x + 1) ** 2 - x**2 - 2 * x - 1))
    check("resultant", x**2 + 1, x - 2, includePRS=True)
    check("gcd", x, x, nonsense=1)


def small(rng: random.Random, gens: list[Any], scalars: list[Any]) -> Any:
    monomials = (sympy.prod(g ** rng.randint(0, 2) for g in gens) for _ in range(rng.randint(1, 3)))
    return sum(rng.choice([-3, -2, -1, 1, 1, 2, 4, *scalars]) * term for term in monomials)


@pytest.mark.parametrize(
    ("gens", "scalars", "options", "count"),
    [
        ([x], [], {}, 12),
        ([x], [Rational(1, 2), Rational(-2, 3)], {}, 12),
        ([x, y, a], [Rational(1, 2)], {}, 8),
        ([x, sin(y)], [], {}, 3),
        ([x], [], {"modulus": 7}, 8),
        ([x, y], [], {"domain": "QQ", "polys": True}, 4),
        ([x], [sqrt(2)], {"extension": sqrt(2)}, 2),
    ],
    ids=str,
)
def test_random_polynomials(gens: list[Any], scalars: list[Any], options: dict[str, Any], count: int) -> None:
    rng = random.Random(2)
    for _ in range(count):
        f, g, h = (small(rng, gens, scalars) for _ in range(3))
        check("gcd", (f * h).expand(), g * h, **options)
        check("gcd", [f * h, g * h, h**2], **options)
        check("gcd", Poly(f * h, *gens), Poly(g * h, *gens), **options)
        check("resultant", f * gens[0] + 1, g * h, **options)
        check("resultant", f, g, gens[-1], **options)
        check("resultant", Poly(f, *gens), Poly(g, *gens), **options)
        for product in (f * g**2 * h**2, (f * g**2).expand(), Poly(f * h**3, *gens)):
            check("sqf_list", product, **options)
        check("sqf_list", f**2 / g, frac=True, **options)


@pytest.mark.parametrize(("gens", "count"), [([x], 20), ([x, a], 6), ([y, x], 4)], ids=str)
def test_random_quotients(gens: list[Any], count: int) -> None:
    rng = random.Random(3)
    for _ in range(count):
        f, g, h = (small(rng, gens, [Rational(1, 2)]) for _ in range(3))
        for quotient in ((f * h).expand() / (g * h).expand(), f / g + 1 / h, f * gens[0] ** 3 / (gens[0] - 2) ** 2):
            check("cancel", quotient)
            check("apart", quotient, gens[0])


def test_the_sign_of_a_resultant_is_sympys() -> None:
    if sympy.resultant(x + 2, x**3 + 5) != irred.resultant(x + 2, x**3 + 5):
        with pytest.warns(irred.Note, match="Sylvester"):
            assert irred.sympy.resultant(x + 2, x**3 + 5) == 3
    assert irred.resultant(x + 2, x**3 + 5) == -3


@pytest.mark.parametrize(
    "f",
    [
        *ODD,
        x**4 - 1,
        x**3 - 2 * x,
        x**4 + 5 * x**2 + 6,
        x**3 / 3 - x / 7 + 1,
        x**3 - 0.1 * x + 2.5,
        x**2 - sympy.pi,
        x * y,
    ],
    ids=str,
)
def test_numerical_roots(f: Any) -> None:
    if f == sqrt(2) * x + 2:
        # SymPy rounds the coefficients first, which costs its root the last bit.
        assert irred.sympy.nroots(f) == [-sqrt(2).evalf()]
    else:
        check("nroots", f)


def test_numerical_roots_of_random_polynomials() -> None:
    rng = random.Random(4)
    for degree in range(1, 12):
        check("nroots", sum((rng.randint(-99, 99) or 1) * x**k for k in range(degree + 1)), n=rng.choice([5, 15, 40]))


def test_numerical_roots_that_sympy_misses() -> None:
    one = sympy.Float(1)
    assert irred.sympy.nroots(((x - 1) ** 9 * (x**2 + 1)).expand()) == [one] * 9 + [-one * I, one * I]
    assert irred.sympy.nroots(10**30 * x - 1) == [Rational(1, 10**30).evalf()]
