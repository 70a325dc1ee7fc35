"""Roots and factors over R, C, Q_p and Z/n."""

import pickle
from fractions import Fraction

import mpmath
import pytest

import irred


def test_a_root_converts():
    (low, _), (high, multiplicity) = irred.roots("(x^2 - 2)^3", over="R", digits=50)
    below, above = high.bounds()
    assert multiplicity == 3 and below**2 < 2 < above**2 and above - below < Fraction(1, 10**50)
    assert float(low) == -(2**0.5)
    with mpmath.workdps(60):
        assert abs(mpmath.mpmathify(high) - mpmath.sqrt(2)) < 1e-50
    imaginary = irred.roots("x^2 + 1", over="C")[1][0]
    assert complex(imaginary) == 1j == mpmath.mpmathify(imaginary)
    with pytest.raises(TypeError):
        float(imaginary)


def test_factors_and_pickles():
    real = irred.factor("2x^3 + 2x", over="R")
    assert (real.unit, real.factors) == (2, [(irred.Polynomial("x"), 1), (irred.Polynomial("x^2 + 1"), 1)])
    padic = irred.factor("x^2 + 1", over="Q_5", precision=3)
    assert (padic.modulus, padic.format("python")) == (125, "(x + 57)*(x + 68)")
    assert irred.roots("5x - 1", over="Q_5") == [(Fraction(1, 5), 1)]
    for value in (real, padic, real.roots[1]):
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, str(copy), hash(copy)) == (value, str(value), hash(value))
    assert (list(real), len(padic), bool(irred.factor(3, over="C"))) == (real.factors, 2, True)


@pytest.mark.parametrize(
    ("function", "keywords", "cause"),
    [
        (irred.roots, {"over": "Q_6"}, "needs a prime"),
        (irred.roots, {"over": "R", "modulus": 5}, "finite field"),
        (irred.roots, {"over": "R", "digits": 0}, "digits"),
        (irred.roots, {"over": "R", "between": (1, 0)}, "empty"),
        (irred.roots, {"over": "C", "between": (0, 1)}, "goes with R"),
        (irred.roots, {"over": "C", "precision": 5}, "take digits"),
        (irred.roots, {"digits": 5}, "go with over"),
        (irred.roots, {"modulus": 6}, 'over="Z/n"'),
        (irred.factor, {"over": "Z/8"}, "not unique"),
        (irred.factor, {"over": "C", "absolute": True}, "over"),
    ],
)
def test_bad_arguments_name_their_cause(function, keywords, cause):
    with pytest.raises(ValueError, match=cause):
        function("x^2 - 2", **keywords)
