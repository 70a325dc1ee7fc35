"""Radicals, roots of unity and splitting fields."""

import pickle

import pytest
import sympy

import irred


@pytest.mark.parametrize(
    ("text", "extension"),
    [
        ("(x + 2^(1/3))^2", None),
        ("x^2 - sqrt(1 + sqrt(2))*x + E(3)", None),
        ("x - zeta8 + sqrt(2)", "zeta8"),
        ("x - a*3^(1/3)", ["a^2 + 1", "(1 + sqrt(5))^(1/4)"]),
    ],
)
def test_radicals_survive_a_pickle(text: str, extension: object) -> None:
    f = irred.Polynomial(text, extension=extension)
    loaded = pickle.loads(pickle.dumps(f))
    assert loaded == f
    assert loaded + irred.Polynomial("sqrt(2)") == f + irred.Polynomial("sqrt(2)")


def test_radicals_cross_to_sympy_and_back() -> None:
    x = sympy.Symbol("x")
    f = x**2 + sympy.cbrt(4) * x + sympy.sqrt(1 + sympy.sqrt(2)) + sympy.exp(2 * sympy.pi * sympy.I / 3)
    read = irred.Polynomial(f)
    for back in (sympy.sympify(read.format("python")), sympy.sympify(read)):
        assert abs((back - f).subs(x, 3).n()) < 1e-12


def test_exact_minimal_polynomials() -> None:
    number = sympy.sqrt(2) + sympy.cbrt(2)
    expected = irred.Polynomial(sympy.minimal_polynomial(number, sympy.Symbol("x")))
    assert irred.minpoly(number) == irred.minpoly("sqrt(2) + 2^(1/3)") == expected
    with pytest.raises(ValueError, match="degree 6"):
        irred.minpoly(number, 5)


def test_split() -> None:
    found = irred.factor("x^4 - 2", split=True)
    assert [(f.degree(), f.field.degree) for f, _ in found] == [(1, 8)] * 4
    assert pickle.loads(pickle.dumps(found)) == found
    with pytest.raises(irred.LimitError):
        irred.factor("x^20 - x - 1", split=True)
