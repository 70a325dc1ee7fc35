"""From any accepted value and the keywords of a ring to a native numerator and denominator."""

import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from . import _native
from ._errors import InputError, invalid
from ._native import Polynomial as Raw
from ._numbers import Exact, exact, is_number, natural

Parts: TypeAlias = tuple[Raw, Raw | None]

RATIONALS = _native.Field()
_EXACT_TYPES = frozenset([int, Fraction])


@dataclass
class Ring:
    """Where values are read. What the caller left open is taken from each value."""

    field: _native.Field
    variables: list[str] | None = None
    order: str | None = None
    settings: _native.Settings | None = None

    def parts(self, value: Any) -> Parts:
        if isinstance(value, str):
            text = value if value.isascii() else value.encode(errors="replace").decode()
            return Raw.parse(text, self.field, self.variables, self.order, self.settings)
        if hasattr(value, "_parts"):
            return self.holding(value._parts())
        if _is_sympy(value):
            from . import _sympy_input

            return self.holding(_sympy_input.parts(value, self.field, self.settings))
        if is_number(value):
            return Raw.from_terms(self.field, self.variables or [], [self._constant(exact(value))]), None
        if isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1:
            return self.of_coefficients(value), None
        kind = f"{type(value).__module__}.{type(value).__name__}".removeprefix("builtins.")
        raise invalid(f"expected text, a number, a Polynomial or a SymPy expression, not {kind}")

    def polynomial(self, value: Any) -> Raw:
        numerator, denominator = self.parts(value)
        if denominator is not None:
            raise invalid("not a polynomial: a variable remains in the denominator")
        return numerator

    def _constant(self, value: Exact) -> tuple[tuple[int, ...], Exact]:
        return (0,) * len(self.variables or []), value

    def holding(self, parts: Parts) -> Parts:
        """The same value with this ring's field and variables."""
        numerator, denominator = parts
        if self.variables is None and (self.field is RATIONALS or self.field == numerator.field()):
            return parts
        moved = self._moved(numerator)
        return (moved, None) if denominator is None else moved.over(self._moved(denominator), self.settings)

    def _moved(self, f: Raw) -> Raw:
        moved = Raw.from_terms(self.field, self.variables or [], []).plus(f)
        present = moved.variables()
        if self.variables is None or present == self.variables:
            return moved
        terms = moved.terms()
        for place, name in enumerate(present):
            if name not in self.variables and any(exponents[place] for exponents, _ in terms):
                raise invalid(f"`{name}` is not among the listed variables")
        places = [*map(present.index, self.variables), *range(len(present), len(terms[0][0]) if terms else 0)]
        return Raw.from_terms(moved.field(), self.variables, (([row[i] for i in places], c) for row, c in terms))

    def of_coefficients(self, values: Iterable[Any]) -> Raw:
        if self.order not in ("ascending", "descending"):
            message = "a list can be read from either end; give coefficients='ascending' or 'descending'"
            raise InputError("ambiguous", message)
        listed = list(values) if self.order == "ascending" else list(values)[::-1]
        variables = self.variables or ["x"]
        if len(variables) == 1 and _EXACT_TYPES.issuperset(map(type, listed)):
            return Raw.from_coefficients(self.field, variables[0], listed)
        others = (0,) * (len(variables) - 1)
        return self.of_terms((((degree, *others), c) for degree, c in enumerate(listed)), variables)

    def of_terms(self, terms: Mapping[Any, Any] | Iterable[tuple[Any, Any]], variables: list[str]) -> Raw:
        """The sum of coefficients, which are numbers or constants of the field, times monomials."""
        listed = list(terms.items() if isinstance(terms, Mapping) else terms)
        if all(type(monomial) is tuple and type(c) is int for monomial, c in listed):
            # A bad exponent gets its message below.
            with suppress(OverflowError, TypeError):
                return Raw.from_terms(self.field, variables, listed)
        rows, algebraic, field = [], [], self.field
        for monomial, c in listed:
            exponents = [natural(exponent, "an exponent") for exponent in monomial]
            if is_number(c):
                rows.append((exponents, exact(c)))
                continue
            constant = Ring(field, []).polynomial(c)
            algebraic.append((exponents, constant))
            field = constant.field()
        for exponents, constant in algebraic:
            rows += [([*exponents, *powers], c) for powers, c in Ring(field, []).holding((constant, None))[0].terms()]
        return Raw.from_terms(field, variables, rows)


def _is_sympy(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def field_of(
    modulus: Any, extension: Any, variables: list[str] | None, settings: _native.Settings | None
) -> _native.Field:
    """The field that the keywords `modulus` and `extension` name."""
    if modulus is None and extension is None:
        return RATIONALS
    try:
        order = None if modulus is None else integer_of(modulus, "the modulus")
        if isinstance(given := getattr(extension, "_raw", None), _native.Field):
            if order not in (None, given.characteristic()):
                raise InputError("field", f"the modulus is not the characteristic of {extension}")
            return given
        minpolys = (
            () if extension is None else tuple(extension) if isinstance(extension, list | tuple) else (extension,)
        )
        if settings is None and all(isinstance(minpoly, str) for minpoly in minpolys):
            return _remembered(order, minpolys, tuple(variables or ()))
        return _built(order, minpolys, tuple(variables or ()), settings)
    except InputError as error:
        if error.kind not in ("syntax", "ambiguous"):
            raise
        place = (error.line, error.column, error.excerpt)
        raise InputError(error.kind, f"in the modulus or extension: {error.message}", *place) from None


def integer_of(value: Any, name: str) -> int:
    """An integer that may be given as an expression."""
    number = value if type(value) is int else Ring(RATIONALS).polynomial(value).number()
    if not isinstance(number, int):
        raise InputError("field", f"{name} must be an integer")
    return number


def _built(
    order: int | None, minpolys: tuple[Any, ...], variables: tuple[str, ...], settings: _native.Settings | None = None
) -> _native.Field:
    field = RATIONALS if order is None else _native.Field.finite(order, list(variables), settings)
    for minpoly in minpolys:
        if isinstance(minpoly, str):
            field = field.adjoin(minpoly, settings)
            continue
        f = Ring(field, settings=settings).polynomial(minpoly)
        is_radical = f.degree() == 0 and f.number() is None
        field = f.field() if is_radical else f.root_field(settings)
    return field


_remembered = lru_cache(maxsize=64)(_built)
