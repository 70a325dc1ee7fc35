"""The containers of Python and the values of other libraries are read as what they mean, or refused."""

import pickle
import warnings
from fractions import Fraction
from typing import Any

import flint
import numpy
import pandas
import pytest
import sympy

import irred
from irred import Polynomial

x = Polynomial("x")
ROWS = [[1, -2, 0], [30, 4, 5]]


@pytest.mark.parametrize(
    "values",
    [
        {0: -4, 2: 1},
        {(2,): 1, (0,): -4},
        sympy.Dict({0: -4, 2: 1}),
        iter([-4, 0, 1]),
        pandas.Series([-4, 0, 1]),
        numpy.poly1d([1, 0, -4]),
        numpy.polynomial.Polynomial([-4, 0, 1]),
        flint.fmpz_poly([-4, 0, 1]),
        [flint.fmpz(-4), 0, flint.fmpq(1)],
        sympy.Poly("t**2 - 4"),
        x**2 - 4,
    ],
    ids=lambda values: type(values).__name__,
)
def test_coefficients_keep_their_own_order(values: Any) -> None:
    assert Polynomial.from_coefficients(values) == x**2 - 4


@pytest.mark.parametrize(
    "values", ["104", {1, 4}, frozenset([1, 4]), {0: 1, 4: 1}.keys(), sympy.FiniteSet(1, 4)], ids=str
)
def test_text_and_sets_are_no_lists(values: Any) -> None:
    for call in (
        Polynomial.from_coefficients,
        irred.relation,
        lambda row: irred.lll([row, row]),
        lambda row: irred.lll([row, row], modulus=5),
        lambda row: irred.close_vector([[1, 0], [0, 1]], row),
        lambda row: Polynomial.from_terms([(row, 1)], "x,y"),
    ):
        with pytest.raises(irred.InputError, match="list"):
            call(values)


def test_other_things_without_an_order() -> None:
    for rows in ([{0: 1, 1: 2}], {(1, 2): 3}, {(1, 2), (3, 4)}, [b"12"]):
        with pytest.raises(irred.InputError, match="list"):
            irred.lll(rows)
    with pytest.raises(irred.InputError, match="set"):
        Polynomial.from_terms({(1, 2): 1}, {"x", "y"})
    assert Polynomial("x2 + x10", variables={"x10", "x2", "y"}).variables == ("x2", "x10", "y")


def test_polynomials_of_other_libraries() -> None:
    field = flint.fq_default_ctx(3, 2, "t")
    cases = [
        (numpy.poly1d([2, 1], variable="t"), Polynomial("2t + 1")),
        (numpy.polynomial.Polynomial([0.5, 1]), x + Fraction(1, 2)),
        (flint.fmpq_poly([1, 2], 3), (2 * x + 1) / 3),
        (flint.nmod_poly([1, 9], 7), Polynomial("2x + 1", 7)),
        (flint.fmpz_mod_poly_ctx(2**89 - 1)([-1, 1]), Polynomial("x - 1", 2**89 - 1)),
        (flint.fmpz_mpoly_ctx.get(("u", "v")).from_dict({(1, 2): 10**30}), Polynomial("10^30*u*v^2")),
        (flint.nmod_mpoly_ctx.get(("u", "v"), modulus=5).from_dict({(1, 2): 7}), Polynomial("2*u*v^2", 5)),
        (
            flint.fq_default_poly_ctx(field)([field.gen(), 1]),
            Polynomial("x + t", 3, str(field.modulus()).replace("x", "t")),
        ),
        (flint.fmpq(1, 2), Polynomial("1/2")),
    ]
    for value, expected in cases:
        assert Polynomial(value) == expected
    assert irred.roots("x^2 + 1", flint.fmpz(5)) == [(2, 1), (3, 1)]
    assert irred.relation([flint.fmpq(1, 2), flint.fmpz(1)]) == [2, -1]
    for value in (numpy.polynomial.Chebyshev([0, 0, 1]), numpy.polynomial.Polynomial([0, 1], domain=[0, 1])):
        with pytest.raises(irred.InputError, match="convert"):
            Polynomial.from_coefficients(value)
    for value, modulus in ((flint.nmod_poly([1, 1], 8), None), (flint.nmod_poly([1, 1], 7), 5)):
        with pytest.raises(irred.InputError, match="modulus"):
            irred.factor(value, modulus)


@pytest.mark.parametrize(
    "kind",
    [
        flint.fmpz_mat,
        flint.fmpq_mat,
        lambda rows: pytest.importorskip("fpylll").IntegerMatrix.from_matrix(rows),
        pandas.DataFrame,
        lambda rows: pandas.DataFrame(rows, columns=["a", "b", "c"]),
        numpy.array,
        sympy.Matrix,
    ],
)
def test_matrices_and_their_printed_forms(kind: Any) -> None:
    assert irred.lll(kind(ROWS)) == irred.lll(ROWS)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", irred.Note)
        assert irred.lll(str(kind(ROWS))) == irred.lll(ROWS)


def test_one_triangle_of_a_gram_matrix_is_enough() -> None:
    expected = irred.lll([[10, 7], [7, 5]], gram=True)
    assert irred.lll([[10], [7, 5]], gram=True) == irred.lll("10\n7 5", gram=True) == expected
    with pytest.warns(irred.Note, match="triangular"):
        assert irred.lll(numpy.tril([[10, 7], [7, 5]]), gram=True) == expected


@pytest.mark.parametrize("options", [{}, {"timeout": 60}, {"explain": lambda *step: None}])
def test_notes_are_warnings_at_the_callers_line(options: dict[str, Any]) -> None:
    for _ in range(2):
        with pytest.warns(irred.Note, match="Z/8") as caught:
            assert irred.roots("x^2 - 1", modulus=8, **options) == [(1, 2)]
        assert [(w.filename, w.message.name) for w in caught] == [(__file__, "prime-power")]  # type: ignore[union-attr]
    assert str(pickle.loads(pickle.dumps(caught[0].message))) == str(caught[0].message)
    with pytest.warns(irred.Note, match="header"):
        irred.lll("0,1,2\n5,6,7", **options)


def test_notes_can_be_filtered() -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        field = irred.Field(8)
        pickle.loads(pickle.dumps(irred.factor("x^2 - 1", extension=field)))
        with pytest.raises(irred.Note):
            irred.factor("x^2 - 1", 8)
        warnings.filterwarnings("ignore", "prime-power", irred.Note)
        irred.factor("x^2 - 1", 8)
