"""Lattices and relations, from each library's kinds of numbers."""

import cmath
import math
from decimal import Decimal
from fractions import Fraction
from typing import Any

import mpmath
import numpy
import pytest
import sympy

import irred

ROWS = [[1, 1, 1], [-1, 0, 2], [3, 5, 6]]


@pytest.mark.parametrize("kind", [list, str, numpy.array, sympy.Matrix, lambda rows: numpy.array(rows, dtype=float)])
def test_matrices_of_each_kind_give_lists_of_int(kind: Any) -> None:
    basis, transform = irred.lll(kind(ROWS), 0.99, transform=True)
    assert basis == irred.lll(ROWS) == (numpy.array(transform) @ ROWS).tolist()
    assert {type(entry) for row in basis for entry in row} == {int}
    assert irred.is_reduced(basis) and not irred.is_reduced(ROWS)


def test_profiles_and_close_vectors() -> None:
    assert irred.profile([[4, 0], [1, 2], [5, 2]]) == pytest.approx([2, 1, -math.inf], abs=0.01)
    assert irred.close_vector([[4, 0], [0, 10]], [7, Fraction(19, 2)]) == [8, 10]


def test_huge_rational_and_polynomial_entries() -> None:
    assert irred.lll([[10**5000], [2 * 10**5000]]) in ([[0], [10**5000]], [[0], [-(10**5000)]])
    assert irred.lll([[Fraction(1, 2), 0], [0, 9]], bound=1) == [[Fraction(1, 2), 0]]
    assert [max(f.degree() for f in row) for row in irred.lll([["x^2", 0], ["x^2 + 1", 1]], modulus=2)] == [0, 2]


@pytest.mark.parametrize("rows", [[[1, 2], [3]], [1, 2], [[1, 0.1]], [[1, None]], 5])
def test_bad_matrices_are_value_errors(rows: Any) -> None:
    with pytest.raises(ValueError, match="row"):
        irred.lll(rows)


def test_numbers_carry_their_precision() -> None:
    with mpmath.workdps(60):
        surd, pi = mpmath.cbrt(2) + mpmath.sqrt(3), +mpmath.pi
        machin = [pi, mpmath.acot(5), mpmath.acot(239)]
    assert irred.minpoly(surd) == irred.Polynomial("x^6 - 9x^4 - 4x^3 + 27x^2 - 36x - 23")
    assert irred.relation(machin) == [1, -16, 4]
    for root in (math.sqrt(2), Decimal(2).sqrt(), "1.41421356237", sympy.sqrt(2).evalf(30), numpy.sqrt(2)):
        assert str(irred.minpoly(root)) == "x^2 - 2"
    assert str(irred.minpoly(cmath.exp(2j * math.pi / 3))) == "x^2 + x + 1"
    for value in (pi, math.pi):
        with pytest.raises(irred.NoRelationError):
            irred.minpoly(value, 6)
    with pytest.raises(ValueError, match="list"):
        irred.relation("12")
    q, [p] = irred.approximate([pi], 0.01)
    assert abs(q * pi - p) <= 0.01


def test_small_roots() -> None:
    p, q = 2**100 + 277, 2**101 + 81
    assert irred.small_roots("x + 2^100", modulus=p * q, bound=2**40, divisor="2^100") == [277]
    assert irred.small_roots("x^2 - 49", modulus=p * q, bound=[2**90]) == [-7, 7]
    assert irred.small_roots("x*y - 6", "x + y - 5", modulus=1000, bound=(9, 9)) == [(2, 3), (3, 2)]
    with pytest.warns(irred.Note, match="heuristic"):
        assert irred.small_roots(f"x + {3**99}*(y - 5) - 4", modulus=p * q, bound=[2**40, 2**40]) == [(4, 5)]
    with pytest.raises(irred.Error, match="within reach"):
        irred.small_roots(f"x^2 + {3**99}", modulus=p * q, bound=2**150)
