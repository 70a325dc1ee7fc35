"""`irred.sympy` returns exactly what SymPy returns."""

import os
import random
import subprocess
import sys
from pathlib import Path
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
    (sympy.Integral(x**2 - 1, x), {}),
    (y * sympy.Integral(2 * x**2 * y - 2 * y, x) * (y**2 - 1), {}),
    (sympy.Sum(x**2 - 1, (x, 1, y)), {}),
    (sympy.Product(x**2 - 1, (x, 1, y)), {}),
    (sympy.Integral(x**2 - 1, x) ** 2 - 1, {}),
    (y * sympy.Integral(x**2 - 1, x) + sympy.Integral(x**2 - 1, x), {}),
    (sympy.Derivative(x**2 - 1, x), {}),
    (sympy.Piecewise((x**2 - 1, x > 0), (0, True)), {}),
    ((x**2 - 1) ** 2 * (x + 1), {"modulus": 5}),
    ((x**2 - 1) * (x + 1) / (x - 1), {"modulus": 2**89 - 1}),
    (Symbol("I") * I + x, {}),
]


def outcome(function: Any, arguments: Any, options: dict[str, Any]) -> Any:
    try:
        return function(*arguments, **options)
    except Exception as error:
        return type(error)


def check(*arguments: Any, **options: Any) -> None:
    for name in ("factor", "factor_list"):
        ours, theirs = (outcome(getattr(module, name), arguments, options) for module in (irred.sympy, sympy))
        if theirs is TypeError and os.environ["SYMPY_GROUND_TYPES"] == "flint":
            # SymPy 1.14 fails to sort python-flint's residues.
            continue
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


@pytest.mark.skipif(os.environ["SYMPY_GROUND_TYPES"] == "flint", reason="this is that run")
def test_all_again_with_python_flint() -> None:
    files = sorted(map(str, Path(__file__).parent.glob("test_sympy*.py")))
    command = [sys.executable, "-m", "pytest", "--quiet", "-p", "no:cacheprovider", *files]
    done = subprocess.run(command, env={**os.environ, "SYMPY_GROUND_TYPES": "flint"}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_equal_factors_are_gathered() -> None:
    assert irred.sympy.factor_list((x**2 - 1) ** 2 * (x + 1), modulus=5) == (1, [(x - 1, 2), (x + 1, 3)])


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
    assert [g.degree() for g, _ in irred.factor(Poly(x**3 - 2, extension=root(2, 3))).factors] == [1, 2]
    for value in (sin(x), x**y, x + 0.1, x + Symbol("x", real=True)):
        with pytest.raises(ValueError):
            irred.factor(value)


@pytest.mark.parametrize(
    ("number", "degree"),
    [(sqrt(-2), 2), (1 + sqrt(-3) / 2, 2), (sqrt(2) + I, 4), (sqrt(-2) + sqrt(3), 4), ((sqrt(2) + I) ** 2, 2)],
    ids=str,
)
def test_a_number_is_adjoined_and_not_its_radicals(number: Any, degree: int) -> None:
    assert irred.Field(extension=number).degree == degree == sympy.degree(sympy.minpoly(number))
    for f in (x**2 + 1, x**2 + 2, x**2 - 2, x**2 + 3, ((x**2 + 1) * (x - number)).expand()):
        count = len(sympy.factor_list(f, extension=number)[1])
        assert len(irred.factor(f, extension=number).factors) == count
        assert len(irred.factor(Poly(f, extension=number)).factors) == count


def test_negative_radicands_are_read_as_in_text() -> None:
    assert irred.factor((x**2 + 1) * (x - sqrt(-8))) == irred.factor("(x^2 + 1)*(x - sqrt(-8))")
    assert irred.Field(extension=irred.Polynomial("I*sqrt(2)")) == irred.Field(extension="sqrt(-2)")


def test_the_symbol_i_and_the_number_stay_apart() -> None:
    symbol = Symbol("I")
    for value in (symbol * I + x, symbol + sqrt(-2), Poly(symbol**2 + 1, gaussian=True)):
        with pytest.raises(irred.InputError, match="symbol named I"):
            irred.factor(value)
    with pytest.raises(irred.InputError, match="rename"):
        irred.gcd(x + symbol, x + I)
    with pytest.raises(irred.InputError, match="rename"):
        irred.Polynomial(symbol) * irred.Polynomial(I)
    with pytest.warns(irred.Note, match="generator"):
        irred.factor(symbol**2 + x, extension=I)
    assert irred.is_irreducible(symbol**2 + x**2)


def test_symbols_must_commute() -> None:
    a, b = symbols("a b", commutative=False)
    with pytest.raises(irred.InputError, match="commute"):
        irred.expand(a * b - b * a)


def test_elements_of_rings_are_read() -> None:
    _, u, v = sympy.ring("u,v", sympy.QQ)
    assert irred.Polynomial(u**2 / 2 - v) == irred.Polynomial("u^2/2 - v")
    _, u = sympy.ring("u", sympy.GF(5))
    assert irred.Polynomial(u**2 - 1) == irred.Polynomial("u^2 + 4", 5)
    assert irred.Polynomial.from_coefficients(u**2 - 1) == irred.Polynomial("x^2 + 4", 5)
    _, u, v = sympy.field("u,v", sympy.ZZ)
    assert irred.expand((u + 1) / (2 * v)) == irred.expand("(u + 1)/(2*v)")
    assert irred.Polynomial.from_coefficients([sympy.QQ(1, 2), sympy.ZZ(3)]) == irred.Polynomial("3x + 1/2")
