"""What was written against a release, or stored by one, still works. Neither these programs nor `data/` may change."""

import ast
import copy
import inspect
import json
import pickle
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

import pytest
from test_docs import needs_bash, run_in_bash

import irred

DATA, API = Path(__file__).parent / "data", Path(__file__).parents[2] / "api"
x, y = irred.Polynomial("x"), irred.Polynomial("y")


def rust_facts(path: Path) -> Iterator[str]:
    """The lines, but for a type that may grow each of its fields or variants."""
    for line in path.read_text(encoding="utf-8").splitlines():
        name, _, members = line.removesuffix(" }").partition(" { ")
        yield from (f"{name}: {member}" for member in members.split(", ")) if "non_exhaustive" in name else [line]


def python_facts(path: Path) -> Iterator[str]:
    """The names, the place and default of each parameter, and the keywords. A parameter may gain a default."""
    for line in path.read_text(encoding="utf-8").splitlines():
        name, _, rest = line.strip().partition("(")
        if line.startswith("class ") or not rest:
            name, _, keywords = line.replace("(object)", "()").partition(": ")
            yield from (f"{name}: {keyword}" for keyword in keywords.split(", "))
            continue
        parameters, _, keywords = rest.rpartition(")")
        given = ast.parse(f"def f({parameters}): pass").body[0].args
        placed = [*given.posonlyargs, *given.args]
        yield from (f"{name}{keywords}: {place} {parameter.arg}" for place, parameter in enumerate(placed))
        yield f"{name}{keywords}: {given.vararg is not None}"
        defaults = [*zip(placed[::-1], given.defaults[::-1], strict=False)]
        defaults += zip(given.kwonlyargs, given.kw_defaults, strict=True)
        yield from (f"{name}: {parameter.arg}={value and ast.unparse(value)}" for parameter, value in defaults)


@pytest.mark.parametrize("released", sorted(API.glob("*/*.txt")), ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_nothing_that_was_released_has_gone(released: Path) -> None:
    facts = python_facts if released.stem == "python" else rust_facts
    assert set(facts(released)) - set(facts(API / released.name)) == set()


def is_within(old: Any, new: Any) -> bool:
    """Results in JSON may gain fields."""
    if isinstance(old, dict):
        return all(key in new and is_within(old[key], new[key]) for key in old)
    return len(old) == len(new) and all(map(is_within, old, new)) if isinstance(old, list) else old == new


@needs_bash
def test_a_shell_script_of_the_first_release(tmp_path: Path) -> None:
    printed = run_in_bash(f"exec 2>/dev/null\n{(DATA / 'first_release.sh').read_text()}", tmp_path)
    for old, new in zip((DATA / "first_release.txt").read_text().splitlines(), printed.splitlines(), strict=True):
        assert is_within(json.loads(old), json.loads(new)) if old.startswith("{") else old == new


def test_a_python_program_of_the_first_release(tmp_path: Path) -> None:
    result = irred.factor(f="2x^3 + 2x^2 - 2x - 2", modulus=None, extension=None, threads=1, algorithm="van-hoeij")
    assert (result.unit, result.factors, result.expand().degree()) == (2, [(x - 1, 1), (x + 1, 2)], 3)
    assert str(irred.factor("x^2 + 1", 5)) == "(x + 2)*(x + 3)"
    assert irred.factor(x**2 + y**2, absolute=True).conjugates == [2]
    assert irred.roots("2x^3 - x^2") == [(0, 2), (Fraction(1, 2), 1)]
    assert irred.gcd(x**2 - 1, x + 1, "2x + 2") == x + 1 and irred.resultant(x - y, x + y, "x") == 2 * y
    assert irred.Polynomial.from_coefficients(values=(1, 2), variable="t", modulus=3).terms() == [((1,), 2), ((0,), 1)]
    assert irred.Polynomial.from_terms({(1, 1): 1}, "x,y").format("python") == "x*y"
    assert ((x + 1) / y).denominator == y and irred.Field(9).generators == ("a",)
    irred.factor("x^4 + 1", certificate=tmp_path / "proof")
    assert irred.verify(tmp_path / "proof") == ["over Q: x^4 + 1 = (x^4 + 1), and each factor is irreducible"]
    basis, transform = irred.lll([[1, 0], [7, 2]], 0.75, transform=True)
    assert irred.is_reduced(basis) and len(transform) == 2 and irred.minpoly("1.6180339887498948482") == x**2 - x - 1
    with pytest.raises(ValueError) as caught:
        irred.factor("x +* 1")
    assert (caught.value.kind, caught.value.column) == ("syntax", 4)


def test_polynomial_is_an_ordinary_class() -> None:
    class Named(irred.Polynomial):
        def __init__(self, name: str, *, text: str) -> None:
            super().__init__(text, variables="x")
            self.name = name

        def __str__(self) -> str:
            return f"{self.name} = {super().__str__()}"

    f = Named("f", text="x^2 - 1")
    assert (str(f), f, hash(f), len(irred.factor(f).factors)) == ("f = x^2 - 1", x**2 - 1, hash(x**2 - 1), 2)
    assert {type(g) for g in (f + f, 1 - f, copy.copy(f), f.from_coefficients([1]))} == {irred.Polynomial}
    assert f / x + f == f + f / x
    kind = irred.Polynomial
    assert (kind.__module__, kind.__qualname__, pickle.loads(pickle.dumps(kind))) == ("irred", "Polynomial", kind)
    assert kind.__doc__.startswith("An immutable") and kind.from_coefficients.__doc__.startswith("The polynomial")
    assert list(inspect.signature(kind).parameters) == ["value", "modulus", "extension", "variables", "coefficients"]
    assert pickle.loads(pickle.dumps(kind.from_coefficients))([0, 1]) == x
    with pytest.raises(AttributeError):
        x.name = "x"


def test_the_pickles_of_the_first_release_are_read() -> None:
    *results, error = pickle.loads((DATA / "version-1.pickle").read_bytes())
    assert results == [
        irred.Field("2^8"),
        irred.Polynomial("root*x + a/3 - 2^100", extension=["a^2 - 2", "root^2 - 1*a"]),
        irred.Polynomial("x*y + 3", "2^127 - 1", variables="y,x"),
        (x + 1) / y,
        irred.factor("(x^2 + 2)*I*sqrt(2)/y^2"),
        irred.factor(x**4 + y**4, absolute=True),
    ]
    assert (type(error), error.kind, error.line, error.column) == (irred.InputError, "syntax", 1, 4)


def test_the_pickles_of_the_second_release_are_read() -> None:
    stored = pickle.loads((DATA / "version-1-additions.pickle").read_bytes())
    radical, fractions, root, real, padic, residues, note, timeout = stored
    assert radical == irred.Polynomial("x*2^(1/3) + sqrt(1 + sqrt(2))")
    assert fractions == irred.apart(x**3 / ((x + y) * x**4), "x")
    assert (str(root), str(root.radius)) == ("-0.50000 + 0.86603*I", "0.000005")
    assert (str(real), real.factors[0], str(real.roots[0])) == ("2*(x - 2)*(x^2 + 1)", (x - 2, 1), "2")
    assert (padic, padic.format("python")) == (irred.factor("x^2 + 1", over="Q_5", precision=3), "(x + 57)*(x + 68)")
    assert (residues.root, residues.modulus, note.name, note.message) == (1, 2, "prime-power", "a field")
    assert (type(timeout), timeout.partial) == (irred.Timeout, [[1, 0], [0, 1]])
