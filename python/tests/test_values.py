"""The functions, the classes and their pickles."""

import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import mpmath
import numpy
import pytest

import irred
from irred import Polynomial

x, y = Polynomial("x"), Polynomial("y")


def test_a_factorization_has_its_parts() -> None:
    result = irred.factor("x^3/2 + x^2/2 - x/2 - 1/2")
    assert (result.unit, result.factors) == (Fraction(1, 2), [(x - 1, 1), (x + 1, 2)])
    assert result.expand() == (x - 1) * (x + 1) ** 2 / 2
    assert result._repr_latex_() == r"$\frac{1}{2} \left(x - 1\right) \left(x + 1\right)^{2}$"
    assert irred.Quotient(2, 2 * x) == 1 / x
    assert irred.factor((x + 1) / y**2).factors == [(x + 1, 1), (y, -2)]


def test_each_function() -> None:
    assert irred.squarefree("x^5 - x^3", algorithm="yun").factors == [(x, 3), (x**2 - 1, 1)]
    assert irred.is_irreducible(x**2 + 1) and not irred.is_irreducible(x**2 + 1, 5)
    assert irred.roots("2x^3 - x^2") == [(0, 2), (Fraction(1, 2), 1)]
    assert [str(root) for root, _ in irred.roots("x^2 + 1", extension="a^2 + 4")] == ["-1/2*a", "1/2*a"]
    assert irred.gcd("6x^2 - 6y^2", 4 * (x + y) ** 2, "2x + 2y") == 2 * (x + y)
    assert irred.resultant("x - t^2", "y - t^3", "t") == x**3 - y**2
    assert str(irred.lift("x^2 + 1", 5, 3)) == "(x + 57)*(x + 68)"
    assert irred.landau_bound("3x^2 + 4") == 5 and irred.mignotte_bound("(x + 9)(x - 1)", 1) >= 9
    assert irred.is_primitive(irred.example("primitive", 8, 2)) and not irred.is_primitive("x^2 + 1", 3)


def test_a_field_is_made_once_and_used_again() -> None:
    field = irred.Field(3, "t^2 + 1")
    assert (str(field), field.characteristic, field.degree, field.generators) == ("GF(3^2)", 3, 2, ("t",))
    assert irred.factor(x**2 + 1, extension=field) == irred.factor("x^2 + 1", 3, "t^2 + 1")
    assert irred.Field() == x.field != field


def test_messages_name_keywords() -> None:
    with pytest.raises(ValueError, match='give variables="x,y" for the product, or list `xy` in `variables`'):
        irred.factor("x^2 - 2xy + y^2")
    with pytest.raises(ValueError, match="an exponent"):
        Polynomial.from_terms({(-1,): 1}, "x")


def test_a_polynomial_moves_to_the_ring_that_is_asked_for() -> None:
    assert irred.factor(x**2 + 1, "2^2 + 1") == irred.factor("x^2 + 1", modulus=5)
    assert irred.factor(Polynomial("x^2 - a^2"), extension="a^2 - 2") == irred.factor("x^2 - 2", extension=["a^2 - 2"])
    assert str(irred.factor(x - y, variables="y,x")) == "-(y - x)"
    assert Polynomial("a*x", extension=Polynomial("a", 4).field).field.degree == 2


def test_coefficients_and_terms_rebuild_the_polynomial() -> None:
    values = [numpy.int64(-3), Fraction(1, 3), Decimal("0.25"), 0, mpmath.mpf(2), 1.5]
    assert Polynomial.from_coefficients(values).coefficients() == [
        -3,
        Fraction(1, 3),
        Fraction(1, 4),
        0,
        2,
        Fraction(3, 2),
    ]
    assert Polynomial(numpy.array([1, 0, -4]), coefficients="descending") == x**2 - 4
    f = Polynomial("(1 + I)*x*y^2 + x/2 + I")
    assert f.terms()[:2] == [((1, 2), Polynomial("1 + I")), ((1, 0), Fraction(1, 2))]
    assert Polynomial.from_terms(f.terms(), f.variables) == f


def test_equal_values_hash_alike() -> None:
    assert len({x + y, y + x, Polynomial("x + y", variables="y,z,x")}) == 1
    assert len({3, x + 3 - x}) == 1
    assert x != Polynomial("x", 5) and x != "x" and not x - x and 1 - x == -(x - 1)


def test_huge_integers_never_become_text() -> None:
    big = -(7**20_000)
    f = (x + Fraction(big, 3)) * (x - 1)
    assert irred.roots(pickle.loads(pickle.dumps(f))) == [(1, 1), (Fraction(-big, 3), 1)]


@pytest.mark.parametrize(
    ("value", "options", "kind"),
    [
        ("x +* 1", {}, "syntax"),
        ("x\ud800", {}, "syntax"),
        ("x^2 - 2xy + y^2", {}, "ambiguous"),
        ([1, 0, -4], {}, "ambiguous"),
        ([0.1, 1], {"coefficients": "ascending"}, "ambiguous"),
        (float("nan"), {}, "invalid"),
        (None, {}, "invalid"),
        (x + y, {"variables": "x"}, "invalid"),
        (x, {"threads": 0}, "invalid"),
        (x, {"timeout": -1}, "invalid"),
        (x, {"modulus": 6}, "field"),
        (x, {"extension": "a^2 - 1"}, "field"),
        (x, {"algorithm": "fastest"}, "unsupported"),
        ("(x + y + z + 1)^100", {"max_memory": "1M"}, "limit"),
    ],
    ids=ascii,
)
def test_bad_input_is_a_value_error(value: Any, options: dict[str, Any], kind: str) -> None:
    with pytest.raises(ValueError) as caught:
        irred.factor(value, **options)
    assert isinstance(caught.value, irred.Error) and caught.value.kind == kind
    again = pickle.loads(pickle.dumps(caught.value))
    assert (type(again), str(again), again.column) == (type(caught.value), str(caught.value), caught.value.column)


def test_values_survive_pickling() -> None:
    tower = Polynomial("root*x + a*b/3", extension=["a^2 - 2", "root^2 - 1*a", "2b - 1"])
    for value in (tower, Polynomial("a*x", 256), (x + 1) / y, irred.factor("(x^2 + 2)*I*sqrt(2)/y"), irred.factor(0)):
        again = pickle.loads(pickle.dumps(value))
        assert (again, str(again), hash(again)) == (value, str(value), hash(value))


def test_the_stored_form_is_kept() -> None:
    stored = (
        b"cirred._stored\nload\np0\n(I1\nVpolynomial\ng0\n(I1\nVfield\nI0\n(Va\nt(Va^2 + 1\nttR"
        b"(Vx\nt(((I2\nI1\ntI3\nI2\ntltR."
    )
    assert pickle.loads(stored) == Polynomial("3/2*a*x^2", extension="a^2 + 1")
    with pytest.raises(pickle.UnpicklingError, match="version 2"):
        pickle.loads(stored.replace(b"(I1\nVpolynomial", b"(I2\nVpolynomial"))


def test_files_are_cut_into_inputs(tmp_path: Path) -> None:
    (path := tmp_path / "saved.txt").write_text("# title\r\nx² −\r\n 1\r\n(y\r\n", encoding="utf-16", newline="")
    assert irred.read(path) == [(2, "x² −\n 1"), (4, "(y")]


def test_absolute_factors() -> None:
    result = irred.factor(x**2 + y**2, absolute=True)
    assert (result.conjugates, result.factors[0][0].field.degree, result.expand()) == ([2], 2, x**2 + y**2)
    assert pickle.loads(pickle.dumps(result)) == result
    assert all(irred.expand(result.format(name)) == x**2 + y**2 for name in ("text", "latex", "python", "mathematica"))
    assert irred.is_irreducible(x**2 + y**2 + 1, absolute=True)


def test_certificates(tmp_path: Path) -> None:
    path = tmp_path / "proof.jsonl"
    assert irred.factor("x^5 + x", certificate=path) == irred.factor("x^5 + x")
    assert "x^4 + 1" in irred.verify(path)[0]
    irred.factor("x^2 + 1", 2**127 - 1, certificate=path)
    assert irred.verify(path)[0].count("assum") == 1
    path.write_text(path.read_text().replace('"multiplicity":1', '"multiplicity":2'))
    with pytest.raises(ValueError):
        irred.verify(path)


def test_text_is_read_for_its_purpose() -> None:
    assert irred.roots("x = 2") == [(2, 1)]
    assert irred.resultant("x = t^2", "y = t^3", "t") in (x**3 - y**2, y**2 - x**3)
    assert irred.factor("x^2 + 1", "GF(5)") == irred.factor("x^2 + 1", 5)
    assert len(irred.factor("x^2 + 1", extension="i")) == 2
    for f in ("x^4 + 1", x**4 + 1):
        with pytest.raises(irred.InputError, match="generator"):
            irred.factor(f, extension="x^2 - 2")
    with pytest.warns(irred.Note, match="constant"):
        irred.factor(y**4 + 1, extension="y^2 - 2")
    with pytest.warns(irred.Note, match="`variable`"):
        irred.resultant("a*x^2 + b*x + c", "2*a*x + b")


def test_a_certificate_is_tied_to_inputs(tmp_path: Path) -> None:
    irred.factor("x^2 + 1", 7, certificate=(path := tmp_path / "proof.jsonl"))
    assert irred.verify(path, [x**2 + 1], modulus=7, max_memory="100M") == irred.verify(path)
    cases: list[tuple[Any, int | None]] = [([x**2 + 1], None), ([x**2 + 2], 7), ([], 7), ("x^2 + 1", 7), (None, 7)]
    for inputs, modulus in cases:
        with pytest.raises(irred.InputError):
            irred.verify(path, inputs, modulus=modulus)
