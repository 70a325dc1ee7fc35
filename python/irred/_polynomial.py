"""Polynomials and their quotients."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from . import _stored
from ._errors import LimitError, invalid
from ._field import Field, wrap_field
from ._lists import is_unordered
from ._native import Polynomial as Raw
from ._numbers import Exact, is_number, natural
from ._options import names
from ._reading import Parts, Ring, field_of

Element: TypeAlias = "int | Fraction | Polynomial"
"""An element of a field: a number where it is one, and otherwise a constant polynomial."""

_MOST_COEFFICIENTS = 1 << 28


class Printed:
    """A value that has a text in each notation."""

    __slots__ = ()

    def format(self, notation: str = "text") -> str:
        """The text in one of the notations "text", "latex", "python" and "mathematica"."""
        raise NotImplementedError

    def __str__(self) -> str:
        return self.format()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"

    def _repr_latex_(self) -> str:
        return f"${self.format('latex')}$"


class Polynomial(Printed):
    """An immutable polynomial in any number of variables over Q, a finite field or a number field.

    `value` is text, a number, a `Polynomial`, a SymPy expression or `Poly`, or a list with its order given by
    `coefficients`. The keywords are those of `irred.factor`.
    """

    __slots__ = ("_raw",)
    __module__ = "irred"
    _raw: Raw

    def __init__(
        self,
        value: Any,
        modulus: Any = None,
        extension: Any = None,
        *,
        variables: str | Iterable[Any] | None = None,
        coefficients: str | None = None,
    ) -> None:
        listed = names(variables)
        self._raw = Ring(field_of(modulus, extension, listed, None), listed, coefficients).polynomial(value)

    @staticmethod
    def from_coefficients(
        values: Iterable[Any] | Mapping[int, Any], variable: str = "x", modulus: Any = None, extension: Any = None
    ) -> Polynomial:
        """The polynomial in one variable with these coefficients, lowest first, or mapped to by their exponents."""
        listed = [Raw.name(str(variable))]
        return wrap(Ring(field_of(modulus, extension, listed, None), listed, "ascending").of_powers(values, listed[0]))

    @staticmethod
    def from_terms(
        terms: Mapping[Any, Any] | Iterable[tuple[Sequence[int], Any]],
        variables: str | Iterable[Any],
        modulus: Any = None,
        extension: Any = None,
    ) -> Polynomial:
        """The sum of terms, each a tuple of exponents with its coefficient."""
        listed = names(variables) or []
        if len(listed) > 1 and is_unordered(variables):
            raise invalid("give the variables as a list: a set has no order")
        return wrap(Ring(field_of(modulus, extension, listed, None)).of_terms(terms, listed))

    @property
    def field(self) -> Field:
        """The field of the coefficients."""
        return wrap_field(self._raw.field())

    @property
    def variables(self) -> tuple[str, ...]:
        """The variables in order. Some may not occur."""
        return tuple(self._raw.variables())

    def degree(self) -> int:
        """The total degree; -1 for 0."""
        degree = self._raw.degree()
        return -1 if degree is None else degree

    def terms(self) -> list[tuple[tuple[int, ...], Element]]:
        """Each term's exponents and coefficient, the leading one first in lexicographic order."""
        field, count = self._raw.field(), len(self.variables)
        groups = itertools.groupby(self._raw.terms(), key=lambda term: term[0][:count])
        if not field.generators():
            return list(self._raw.terms())
        return [
            (key, element(Raw.from_terms(field, [], ((row[count:], c) for row, c in group)))) for key, group in groups
        ]

    def coefficients(self) -> list[Element]:
        """All coefficients of a polynomial in one variable, lowest first."""
        terms = self.terms()
        if len({place for exponents, _ in terms for place, exponent in enumerate(exponents) if exponent}) > 1:
            raise invalid("a list of coefficients needs a polynomial in one variable; use terms()")
        if self.degree() > _MOST_COEFFICIENTS:
            raise LimitError("limit", "the degree is too high for a list of all coefficients; use terms()")
        dense: list[Element] = [0] * (self.degree() + 1)
        for exponents, coefficient in terms:
            dense[sum(exponents)] = coefficient
        return dense

    def format(self, notation: str = "text") -> str:
        return self._raw.format(notation, None)

    def _parts(self) -> Parts:
        return self._raw, None

    def _operand(self, other: object) -> Raw | None:
        if isinstance(other, Polynomial):
            return other._raw
        return Ring(self._raw.field(), self._raw.variables()).polynomial(other) if is_number(other) else None

    def __add__(self, other: Any) -> Polynomial:
        return wrap(self._raw.plus(g)) if (g := self._operand(other)) else NotImplemented

    def __sub__(self, other: Any) -> Polynomial:
        return wrap(self._raw.minus(g)) if (g := self._operand(other)) else NotImplemented

    def __rsub__(self, other: Any) -> Polynomial:
        return wrap(g.minus(self._raw)) if (g := self._operand(other)) else NotImplemented

    def __mul__(self, other: Any) -> Polynomial:
        return wrap(self._raw.times(g, None)) if (g := self._operand(other)) else NotImplemented

    def __truediv__(self, other: Any) -> Polynomial | Quotient:
        """A `Polynomial` if the division is exact, and otherwise a `Quotient`."""
        return _divided(self._raw, g) if (g := self._operand(other)) else NotImplemented

    def __rtruediv__(self, other: Any) -> Polynomial | Quotient:
        return _divided(g, self._raw) if (g := self._operand(other)) else NotImplemented

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Polynomial:
        return wrap(self._raw.pow(natural(exponent, "an exponent"), None))

    def __neg__(self) -> Polynomial:
        return wrap(self._raw.negated())

    def __pos__(self) -> Polynomial:
        return self

    def __bool__(self) -> bool:
        return self._raw.degree() is not None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self._raw == other._raw
        return self._raw.number() == other if is_number(other) else NotImplemented

    def __hash__(self) -> int:
        number = self._raw.number()
        return self._raw.digest() if number is None else hash(number)

    def __reduce__(self) -> tuple[Any, ...]:
        # A Fraction would be stored as decimal text by some versions of Python.
        terms = [(exponents, c.numerator, c.denominator) for exponents, c in self._raw.terms()]
        return _stored.reduced("polynomial", self.field, self.variables, terms)


class Quotient(Printed):
    """A rational function in lowest terms, which `irred.factor` and `irred.squarefree` take."""

    __slots__ = ("_denominator", "_numerator")
    __module__ = "irred"

    def __init__(self, numerator: Any, denominator: Any) -> None:
        above, below = Polynomial(numerator)._raw.over(Polynomial(denominator)._raw, None)
        self._numerator, self._denominator = wrap(above), wrap(below or above.pow(0, None))

    @property
    def numerator(self) -> Polynomial:
        """The numerator."""
        return self._numerator

    @property
    def denominator(self) -> Polynomial:
        """The denominator, normalised as a factor is."""
        return self._denominator

    def format(self, notation: str = "text") -> str:
        return self.numerator._raw.format(notation, self.denominator._raw)

    def _parts(self) -> Parts:
        return self.numerator._raw, self.denominator._raw if self.denominator.degree() else None

    def __eq__(self, other: object) -> bool:
        return self._parts() == other._parts() if isinstance(other, Quotient) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.numerator, self.denominator))

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced("quotient", self.numerator, self.denominator)


_stored.loader("quotient")(Quotient)


@_stored.loader("polynomial")
def _load(field: Field, variables: tuple[str, ...], terms: list[tuple[tuple[int, ...], int, int]]) -> Polynomial:
    rows: Iterable[tuple[tuple[int, ...], Exact]] = ((row, p if q == 1 else Fraction(p, q)) for row, p, q in terms)
    return wrap(Raw.from_terms(field._raw, list(variables), rows))


def wrap(raw: Raw) -> Polynomial:
    f = object.__new__(Polynomial)
    f._raw = raw
    return f


def wrap_parts(parts: Parts) -> Polynomial | Quotient:
    numerator, denominator = parts
    return wrap(numerator) if denominator is None else Quotient(wrap(numerator), wrap(denominator))


def element(constant: Raw) -> Element:
    number = constant.number()
    return wrap(constant) if number is None else number


def _divided(f: Raw, g: Raw) -> Polynomial | Quotient:
    quotient = f.div_exact(g)
    return Quotient(wrap(f), wrap(g)) if quotient is None else wrap(quotient)
