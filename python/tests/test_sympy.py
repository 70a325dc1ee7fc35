"""`irred.sympy` returns exactly what SymPy returns."""

import random
from typing import Any

import pytest
import sympy
from sympy import Dummy, E, I, Poly, Rational, Symbol, cos, exp, pi, root, sin, sqrt, symbols

import irred
import irred.sympy

x, y, z = symbols("x y z")
odd, dummy = Symbol("α'", positive=True), Dummy("x")

CASES: list[tuple[Any, ...]] = [
    *((f, {}) for f in [0, 1, Rational(-3, 2), sqrt(2), 1 + sqrt(2), I, 1 + I, x, -x - 1, 2 * x + 2, "x**2 - 1"]),
    (x**2 / 2 - 2, {}),
    (2 * x**3 * y**2 - 2 * x * y**4, {}),
    ((x + 1) * (x**2 - 1) ** 2 * (y - 1), {}),
    ((x * y * (x + y) * (y + 1)).expand(), {"polys": True}),
    ((z * (x * Symbol("a")) ** 2 * (x + z)).expand(), {}),
    (2 * x**2 + I * x**2, {"modulus": 5}),
    (y * (y**2 * exp(x) / 3 + exp(2 * x)) / (3 * exp(2 * x) + 2), y, {"extension": True}),
    (x**2 + 7 * x, {"modulus": 7}),
    (odd**2 - dummy**2 + x * odd + x * dummy, {}),
    (sin(x) ** 2 - cos(y) ** 2, {}),
    (exp(2 * x) - 1, {}),
    (E * pi * exp(x) * (x**2 - pi**2), {}),
    (sqrt(2) * (x**2 - 1), {}),
    (I * (x**2 - 1) * (1 + I), {}),
    (x - sqrt(x) - 2, {}),
    (sqrt(4 - 4 * x**2), {}),
    ((x**2 + 2 * x + 1) ** y, {}),
    (x**2 - 1.0, {}),
    (1 / x + 1 / y, {}),
    ((x**2 - 1) / (x**2 + 2 * x + 1), {}),
    ((x**2 - 1) / (2 * x + 2), {"frac": True}),
    (x**2 - y**2, y, x, {}),
    (x**2 * y + x**2 - y**3 - y**2, x, {}),
    (y**2 - 1, x, {}),
    (x**2 / y - y, x, {}),
    (Poly(x**2 / 2 - 2), {}),
    (Poly(0, x), {}),
    (Poly(3, x), {}),
    (Poly(x**2 + 1, x, y), {"polys": False}),
    (Poly(x**4 + 1, modulus=3), {}),
    (Poly(x**2 + 1), {"gaussian": True}),
    (4 * x**2 + 1, {"modulus": 5}),
    (6 * x**2 + 6 * x, {"modulus": 5, "symmetric": False}),
    (5 * x**2 + 1, {"modulus": 5}),
    (x**2 + 1, {"modulus": 6}),
    (x**2 - 1, {"domain": "QQ"}),
    (4 * x**2 + y**2, {"gaussian": True}),
    (4 * x**2 + 4 * I * x - 1, {}),
    (2 * I * x**2 + (1 + I) * x + 3 - I, {}),
    (x**2 / 3 + I * x, {}),
    (4 * x**2 - 2, {"extension": sqrt(2)}),
    (x**4 - 10 * x**2 + 1, {"extension": [sqrt(2), sqrt(3)]}),
    (x**3 - 2, {"extension": root(2, 3)}),
    ((1 + sqrt(2)) * x**2 + x, {"extension": sqrt(2)}),
    (x**2 - 2 * sqrt(2) * x + 2, {}),
    (x**2 - 2 * sqrt(2) * x + 2, {"extension": True}),
    (sin(x**2 - 1), {"deep": True}),
    (sympy.Eq(x**2 - 1, 0), {}),
    ([x**2 - 1, x], {}),
]


def outcome(function: Any, arguments: Any, options: dict[str, Any]) -> Any:
    try:
        return function(*arguments, **options)
    except Exception as error:
        return type(error)


def check(*arguments: Any, **options: Any) -> None:
    for name in ("factor", "factor_list"):
        ours, theirs = (outcome(getattr(module, name), arguments, options) for module in (irred.sympy, sympy))
        assert ours == theirs, (name, arguments, options)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_each_kind_of_input(case: tuple[Any, ...]) -> None:
    check(*case[:-1], **case[-1])


@pytest.mark.parametrize(
    ("gens", "scalars", "options", "count"),
    [
        ([x], [Rational(1, 2)], {}, 25),
        ([x, y, z], [], {}, 15),
        ([x, sin(y)], [], {}, 5),
        ([x], [], {"modulus": 7}, 15),
        ([x], [I], {}, 5),
        ([x], [I], {"gaussian": True}, 4),
        ([x], [sqrt(2)], {"extension": sqrt(2)}, 4),
    ],
    ids=str,
)
def test_random_products(gens: list[Any], scalars: list[Any], options: dict[str, Any], count: int) -> None:
    rng = random.Random(1)

    def small() -> Any:
        monomials = (sympy.prod(g ** rng.randint(0, 2) for g in gens) for _ in range(rng.randint(1, 3)))
        return sum(rng.choice([-3, -2, -1, 1, 2, 4, *scalars, *scalars]) * term for term in monomials)

    for _ in range(count):
        product = small() * small() * small()
        check(product.expand(), **options)
        check(product / small(), **options)


def test_several_variables_modulo_a_prime_which_sympy_lacks() -> None:
    assert irred.sympy.factor(x**2 + y**2, modulus=5) == (x - 2 * y) * (x + 2 * y)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (x**2 / 2 - y**2 / 8, "x^2/2 - y^2/8"),
        ((x + 1) ** 3 / (x * y + y) + 1 / x, "(x+1)^2/y + 1/x"),
        ((x + I) * (x - sqrt(8)), "(x + I)*(x - 2*sqrt(2))"),
        (sympy.Eq(x**2, 0.25), "x^2 = 1/4"),
        (Poly(x**2 + 1, modulus=5), "Mod(1, 5)*x^2 + 1"),
    ],
    ids=str,
)
def test_expressions_are_read_like_text(value: Any, text: str) -> None:
    assert irred.factor(value) == irred.factor(text)


def test_keywords_take_sympy_values() -> None:
    assert irred.Polynomial(Poly(x - y, y, x)).variables == ("y", "x")
    assert str(irred.factor(x**2 - 2, extension=sqrt(2))) == "(x - sqrt(2))*(x + sqrt(2))"
    assert str(irred.factor(x**2 - y**4, extension=y**2 + 1, variables=[x])) == "(x - 1)*(x + 1)"
    assert len(irred.factor(Poly(x**4 - 4, extension=[sqrt(2), I])).factors) == 4
    assert len(irred.factor(Poly(x**2 + y**2, x, y, gaussian=True)).factors) == 2
    for value in (Poly(x**3 - 2, extension=root(2, 3)), sin(x), x**y, x + 0.1, x + Symbol("x", real=True)):
        with pytest.raises(ValueError):
            irred.factor(value)
