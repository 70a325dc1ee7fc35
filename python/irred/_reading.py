"""From any accepted value and the keywords of a ring to a native numerator and denominator."""

import math
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from . import _foreign, _native
from ._errors import InputError, invalid, note
from ._lists import is_mapping, is_unordered, ordered
from ._native import Polynomial as Raw
from ._numbers import Exact, exact, is_number, natural

Parts: TypeAlias = tuple[Raw, Raw | None]
Notes: TypeAlias = list[tuple[str, str]]

RATIONALS = _native.Field()
_EXACT_TYPES = frozenset([int, Fraction])


@dataclass
class Ring:
    """Where values are read. What the caller left open is taken from each value."""

    field: _native.Field
    variables: list[str] | None = None
    order: str | None = None
    settings: _native.Settings | None = None
    purpose: str = "value"
    """What text is read for: "value", "factors", "roots" or "resultant"."""

    def parts(self, value: Any) -> Parts:
        if isinstance(value, str):
            text = value if value.isascii() else value.encode(errors="replace").decode()
            return Raw.parse(text, self.field, self.variables, self.order, self.purpose, self.settings)
        if hasattr(value, "_parts"):
            return self._checked(value._parts())
        if _is_sympy(value):
            from . import _sympy_input

            return self._checked(_sympy_input.parts(value, self.field, self.settings), value)
        if is_number(value):
            return Raw.from_terms(self.field, self.variables or [], [self._constant(exact(value))]), None
        if foreign := _foreign.polynomial(value):
            return self._checked((self._of_foreign(foreign), None))
        if isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1:
            return self.of_coefficients(value), None
        kind = f"{type(value).__module__}.{type(value).__name__}".removeprefix("builtins.")
        raise invalid(f"expected text, a number, a Polynomial or a SymPy expression, not {kind}")

    def polynomial(self, value: Any) -> Raw:
        numerator, denominator = self.parts(value)
        if denominator is not None:
            raise invalid("not a polynomial: a variable remains in the denominator")
        return numerator

    def _checked(self, parts: Parts, expression: Any = None) -> Parts:
        """`holding`, with a note if nothing is left to factor because the variable has the name of a generator."""
        held = self.holding(parts)
        if self.purpose in ("factors", "roots") and self.field is not RATIONALS and not (held[0].degree() or held[1]):
            names = list(map(str, getattr(expression, "free_symbols", ())))
            names += [name for name in parts[0].variables() if parts[0].degree_in(name)]
            if name := next((name for name in self.field.generators() if name in names), None):
                text = f"`{name}` is the field's generator, so the input is a constant; give the generator another name"
                if name == "x":
                    raise InputError("ambiguous", text)
                note("generator", text)
        return held

    def _of_foreign(self, f: _foreign.Foreign) -> Raw:
        field = RATIONALS if f.modulus is None else prime_field(f.modulus, self.field, self.settings)
        variables = [Raw.name(name) for name in f.variables]
        if f.minpoly:
            field = Raw.from_coefficients(field, variables.pop(), [*f.minpoly]).root_field(self.settings)[0]
        return Ring(field).of_terms(f.terms, variables)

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
        moved = f.joined(Raw.from_terms(self.field, self.variables or [], []))
        present = moved.variables()
        if self.variables is None or present == self.variables:
            return moved
        terms = moved.terms()
        for place, name in enumerate(present):
            if name not in self.variables and any(exponents[place] for exponents, _ in terms):
                raise invalid(f"`{name}` is not among the listed variables")
        places = [*map(present.index, self.variables), *range(len(present), len(terms[0][0]) if terms else 0)]
        return Raw.from_terms(moved.field(), self.variables, (([row[i] for i in places], c) for row, c in terms))

    def of_powers(self, values: Any, variable: str) -> Raw:
        """From coefficients lowest first, a mapping from exponents to them, or a polynomial that knows its order."""
        if hasattr(values, "_parts") or _foreign.polynomial(values) or _is_sympy_polynomial(values):
            f = Ring(self.field).polynomial(values)
            count, terms = len(f.variables()), f.terms()
            if len({place for row, _ in terms for place in range(count) if row[place]}) > 1:
                raise invalid("a list of coefficients needs a polynomial in one variable")
            return Raw.from_terms(f.field(), [variable], (((sum(row[:count]), *row[count:]), c) for row, c in terms))
        if is_mapping(values):
            return self.of_terms(((k if isinstance(k, tuple) else (k,), c) for k, c in values.items()), [variable])
        return self.of_coefficients(values)

    def of_coefficients(self, values: Iterable[Any]) -> Raw:
        if self.order not in ("ascending", "descending"):
            message = "a list can be read from either end; give coefficients='ascending' or 'descending'"
            raise InputError("ambiguous", message)
        listed = ordered(values, "the coefficients")[:: 1 if self.order == "ascending" else -1]
        if isinstance(values, bytes | bytearray) and values.isdigit():
            note("bytes", "each byte is read as a coefficient from 0 to 255, not as a digit")
        if hasattr(values, "iloc") and list(getattr(values, "index", ())) != list(range(len(listed))):
            note("series-index", "the index of the Series is not used; give its .to_dict() if that holds the exponents")
        variables = self.variables or ["x"]
        if len(variables) == 1 and _EXACT_TYPES.issuperset(map(type, listed)):
            return Raw.from_coefficients(self.field, variables[0], listed)
        others = (0,) * (len(variables) - 1)
        return self.of_terms((((degree, *others), c) for degree, c in enumerate(listed)), variables)

    def of_terms(self, terms: Any, variables: list[str]) -> Raw:
        """The sum of coefficients, which are numbers or constants of the field, times monomials."""
        listed = list(terms.items() if is_mapping(terms) else terms)
        if all(type(monomial) is tuple and type(c) is int for monomial, c in listed):
            # A bad exponent gets its message below.
            with suppress(OverflowError, TypeError):
                return Raw.from_terms(self.field, variables, listed)
        rows, algebraic, field = [], [], self.field
        for monomial, c in listed:
            exponents = [natural(exponent, "an exponent") for exponent in ordered(monomial, "the exponents")]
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
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic) or _is_sympy_polynomial(value)


def _is_sympy_polynomial(value: object) -> bool:
    kind = type(value)
    return kind.__module__.startswith("sympy.") and kind.__name__ in ("Poly", "PurePoly", "PolyElement", "FracElement")


def prime_field(modulus: int, asked: _native.Field, settings: _native.Settings | None) -> _native.Field:
    """The field of a value that another library holds modulo `modulus`, which must fit the field that is `asked`."""
    own = _remembered(modulus, (), ())[0] if settings is None else _built(modulus, (), (), settings)[0]
    if own.degree() > 1 or asked.characteristic() not in (0, own.characteristic()):
        raise InputError("field", "the polynomial's modulus is no prime, or is not the field's characteristic")
    return own


def field_of(
    modulus: Any,
    extension: Any,
    variables: list[str] | None,
    settings: _native.Settings | None,
    *,
    is_explicit: bool = False,
) -> _native.Field:
    """The field that the keywords `modulus` and `extension` name. Who asks explicitly for one means no residue ring."""
    if modulus is None and extension is None:
        return RATIONALS
    try:
        order = modulus if modulus is None or isinstance(modulus, str) else integer_of(modulus, "the modulus")
        if isinstance(given := getattr(extension, "_raw", None), _native.Field):
            if (
                order is not None
                and _remembered(order, (), ())[0] != _remembered(given.characteristic() or None, (), ())[0]
            ):
                raise InputError("field", f"the modulus is not the characteristic of {extension}")
            return given
        if is_unordered(extension):
            extension = sorted(extension, key=str)
        minpolys = (
            () if extension is None else tuple(extension) if isinstance(extension, list | tuple) else (extension,)
        )
        if settings is None and all(isinstance(minpoly, str) for minpoly in minpolys):
            field, notes = _remembered(order, minpolys, tuple(variables or ()))
        else:
            field, notes = _built(order, minpolys, tuple(variables or ()), settings)
    except InputError as error:
        if error.kind not in ("syntax", "ambiguous"):
            raise
        place = (error.line, error.column, error.excerpt)
        raise InputError(error.kind, f"in the modulus or extension: {error.message}", *place) from None
    for name, text in notes:
        if not (is_explicit and name == "prime-power"):
            note(name, text)
    return field


def integer_of(value: Any, name: str) -> int:
    """An integer that may be given as an expression."""
    number = value if type(value) is int else Ring(RATIONALS).polynomial(value).number()
    if not isinstance(number, int):
        raise InputError("field", f"{name} must be an integer")
    return number


def _built(
    order: int | str | None,
    minpolys: tuple[Any, ...],
    variables: tuple[str, ...],
    settings: _native.Settings | None = None,
) -> tuple[_native.Field, Notes]:
    field, notes = (RATIONALS, []) if order is None else _native.Field.finite(order, list(variables), settings)
    for minpoly in minpolys:
        field, more = (
            field.adjoin(minpoly, settings) if isinstance(minpoly, str) else extended(field, minpoly, settings)
        )
        notes += more
    return field, notes


def extended(field: _native.Field, value: Any, settings: _native.Settings | None) -> tuple[_native.Field, Notes]:
    """The field with a root of a polynomial, or with a number."""
    number = Ring(RATIONALS, settings=settings).polynomial(value)
    radicands = list(map(_radicand, number.field().defining_polynomials(), number.field().generators()))
    if number.degree() == 0 and number.number() is None and all(radicands):
        # Products of square roots are linearly independent, so whatever fixes their sum fixes each of them.
        count, least = len(number.variables()), field
        for row, _ in number.terms():
            if any(row):
                least = least.adjoin(f"sqrt({math.prod(map(pow, radicands, row[count:]))})", settings)[0]
        whole = Ring(field, settings=settings).polynomial(value).field()
        return whole if whole.degree() == least.degree() else least, []
    f = Ring(field, settings=settings).polynomial(value)
    if f.degree() != 0 or f.number() is not None:
        return f.root_field(settings)
    (row, _), *others = f.terms()
    is_generator = not others and sum(row) == 1 and len(f.field().generators()) <= len(field.generators()) + 1
    text = f"the whole field {f.field()} of the number is adjoined; give its minimal polynomial for the least one"
    return f.field(), [] if is_generator or f.field() == field else [("whole-field", text)]


def _radicand(relation: str, generator: str) -> int:
    """The square of a generator that is named as a square root of an integer, and 0 for any other."""
    if relation == "I^2 + 1":
        return -1
    inside = generator.removeprefix("sqrt(").removesuffix(")")
    return int(inside) if inside != generator and inside.lstrip("-").isdigit() else 0


_remembered = lru_cache(maxsize=64)(_built)
