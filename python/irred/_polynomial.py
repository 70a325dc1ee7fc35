"""Polynomials and their quotients."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar, cast

from . import _native, _stored
from ._errors import LimitError, invalid, note
from ._field import Field, wrap_field
from ._lists import is_unordered
from ._native import Polynomial as Raw
from ._native import wrap as wrap
from ._numbers import Exact, is_number, natural
from ._options import name_of, names
from ._reading import RATIONALS, Parts, Ring, field_of

Element: TypeAlias = "int | Fraction | Polynomial"
"""An element of a field: a number where it is one, and otherwise a constant polynomial."""

_MOST_COEFFICIENTS = 1 << 28
_new, _from_integers = object.__new__, Raw.from_integers
_Value = TypeVar("_Value")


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


class Algebraic(Printed):
    """What polynomials and quotients share. `Polynomial` has copies of its members, and is no subclass."""

    __slots__ = ()
    _op_priority = 11.0
    """Above that of SymPy's expressions, so that a SymPy number on the left of an operator leaves the work to us."""

    def _parts(self) -> Parts:
        raise NotImplementedError

    def _ring(self) -> Ring:
        """Where the other operand of a method is read."""
        return Ring(self._parts()[0].field())

    def _substituted(self, values: Mapping[Any, Any]) -> Parts:
        ring = self._ring()
        pairs = [(Raw.name(str(name)), _own_or_read(value, ring)) for name, value in values.items()]
        return _native.subs(self._parts(), pairs)

    def subs(self, values: Mapping[Any, Any]) -> Polynomial | Quotient:
        """With each variable in `values` replaced by its number, polynomial, quotient or text, all at once."""
        if not isinstance(values, Mapping):
            raise invalid('give the values as a mapping, such as {"x": 1}')
        return wrap_parts(self._substituted(values))

    def __call__(self, /, *values: Any, **named: Any) -> Any:
        """The value at a point: a number where it is one.

        Values without a name go to the variables in order: to all, or to those that occur.
        """
        if values and named:
            raise invalid("give the values either in the order of the variables or by their names")
        if values:
            parts = [part for part in self._parts() if part]
            variables = parts[0].variables()
            if len(variables) != len(values):
                variables = [name for name in variables if any(part.degree_in(name) for part in parts)]
            if variables and len(variables) != len(values):
                raise invalid(f"one value is needed for each of {', '.join(variables)}, but {len(values)} are given")
            named = dict(zip(variables, values, strict=False))
        result = self._substituted(named)
        return element(result[0]) if result[1] is None else wrap_parts(result)

    def _sympy_(self) -> Any:
        from ._sympy_output import expression

        numerator, denominator = self._parts()
        return expression(numerator) if denominator is None else expression(numerator) / expression(denominator)


def _native_class(kind: type[_Value]) -> type[_Value]:
    """The native public class, with the members of `kind` and its bases. Its own `from_coefficients` calls theirs."""
    native: Any = _native.Public
    for base in reversed(kind.__mro__[:-1]):
        for name, member in vars(base).items():
            if name not in ("__slots__", "__dict__", "__weakref__"):
                setattr(native, f"_{name}" if name == "from_coefficients" else name, member)
    return cast(type[_Value], native)


@_native_class
class Polynomial(Algebraic):
    """An immutable polynomial in any number of variables over Q, a finite field or a number field.

    `value` is text, a number, a `Polynomial`, a SymPy expression or `Poly`, or a list with its order given by
    `coefficients`. The keywords are those of `irred.factor`.
    """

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
        if type(values) is list and type(variable) is str:
            field = RATIONALS if modulus is extension is None else field_of(modulus, extension, [variable], None)
            if raw := _from_integers(field, variable, values):
                return wrap(raw)
            if field is not RATIONALS:
                modulus, extension = None, wrap_field(field)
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

    def degree(self, variable: Any = None) -> int:
        """The total degree, or that in one variable; -1 for 0."""
        degree = self._raw.degree() if variable is None else self._raw.degree_in(Raw.name(str(variable)))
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

    def coefficients(self, variable: Any = None) -> list[Element]:
        """All coefficients of a polynomial in one variable, lowest first; or those of the powers of `variable`."""
        if variable is not None:
            return list(map(element, self._raw.coefficients_in(Raw.name(str(variable)))))
        terms = self.terms()
        if len({place for exponents, _ in terms for place, exponent in enumerate(exponents) if exponent}) > 1:
            raise invalid("a list of coefficients needs a polynomial in one variable; name one, or use terms()")
        if self.degree() > _MOST_COEFFICIENTS:
            raise LimitError("limit", "the degree is too high for a list of all coefficients; use terms()")
        dense: list[Element] = [0] * (self.degree() + 1)
        for exponents, coefficient in terms:
            dense[sum(exponents)] = coefficient
        return dense

    def derivative(self, variable: Any = None) -> Polynomial:
        """The derivative in `variable`, by default the only one that occurs."""
        return wrap(_native.derivative((self._raw, None), name_of(variable))[0])

    def content(self, variable: Any = None) -> Element:
        """The gcd of the coefficients of the powers of `variable`.

        With none: over Q the positive number that leaves coprime integers, and elsewhere the leading coefficient.
        """
        return element(_native.in_variable("content", self._raw, name_of(variable), None))

    def primitive_part(self, variable: Any = None) -> Polynomial:
        """The polynomial divided by its `content`."""
        return wrap(_native.in_variable("primitive_part", self._raw, name_of(variable), None))

    def div_rem(self, divisor: Any, variable: Any = None) -> tuple[Polynomial, Polynomial]:
        """The quotient and the remainder in `variable`. Without one, this is `divmod`.

        Unless the division is exact, a divisor in several variables needs one named, in which its leading coefficient
        is a constant.
        """
        g = divisor._raw if isinstance(divisor, Polynomial) else self._ring().polynomial(divisor)
        quotient, remainder = _native.div_rem(self._raw, g, name_of(variable))
        return wrap(quotient), wrap(remainder)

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

    def __divmod__(self, other: Any) -> tuple[Polynomial, Polynomial]:
        return self.div_rem(wrap(g)) if (g := self._operand(other)) else NotImplemented

    def __rdivmod__(self, other: Any) -> tuple[Polynomial, Polynomial]:
        return wrap(g).div_rem(self) if (g := self._operand(other)) else NotImplemented

    def __floordiv__(self, other: Any) -> Polynomial:
        return self.div_rem(wrap(g))[0] if (g := self._operand(other)) else NotImplemented

    def __rfloordiv__(self, other: Any) -> Polynomial:
        return wrap(g).div_rem(self)[0] if (g := self._operand(other)) else NotImplemented

    def __mod__(self, other: Any) -> Polynomial:
        if type(other) is int and other > 1:
            note("constant-divisor", "a remainder by a number is 0; to reduce the coefficients, give `modulus`")
        return self.div_rem(wrap(g))[1] if (g := self._operand(other)) else NotImplemented

    def __rmod__(self, other: Any) -> Polynomial:
        return wrap(g).div_rem(self)[1] if (g := self._operand(other)) else NotImplemented

    def __pow__(self, exponent: int, modulus: Any = None) -> Any:
        """A `Polynomial`; but a `Quotient` for a negative exponent, unless a polynomial is given as `modulus`."""
        if modulus is not None:
            m = self._operand(modulus)
            return wrap(_native.pow_mod(self._raw, _integer(exponent), m)) if m else NotImplemented
        if _integer(exponent) < 0:
            return 1 / self**-exponent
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


class Quotient(Algebraic):
    """A rational function in lowest terms. Its arithmetic gives a `Polynomial` where no denominator is left."""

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

    def derivative(self, variable: Any = None) -> Polynomial | Quotient:
        """The derivative in `variable`, by default the only one that occurs."""
        return wrap_parts(_native.derivative(self._parts(), name_of(variable)))

    def format(self, notation: str = "text") -> str:
        return self.numerator._raw.format(notation, self._parts()[1])

    def _parts(self) -> Parts:
        below = self._denominator._raw
        return self._numerator._raw, below if below.number() is None else None

    def _combined(self, sign: str, other: object, is_reflected: bool = False) -> Polynomial | Quotient:
        if not (isinstance(other, _ALGEBRAIC) or is_number(other)):
            return NotImplemented  # type: ignore[no-any-return]
        f, g = self._parts(), _own_or_read(other, self._ring())
        return wrap_parts(_native.combine(g, sign, f, None) if is_reflected else _native.combine(f, sign, g, None))

    def __add__(self, other: Any) -> Polynomial | Quotient:
        return self._combined("+", other)

    def __radd__(self, other: Any) -> Polynomial | Quotient:
        return self._combined("+", other, True)

    def __sub__(self, other: Any) -> Polynomial | Quotient:
        return self._combined("-", other)

    def __rsub__(self, other: Any) -> Polynomial | Quotient:
        return self._combined("-", other, True)

    def __mul__(self, other: Any) -> Polynomial | Quotient:
        return self._combined("*", other)

    def __rmul__(self, other: Any) -> Polynomial | Quotient:
        return self._combined("*", other, True)

    def __truediv__(self, other: Any) -> Polynomial | Quotient:
        return self._combined("/", other)

    def __rtruediv__(self, other: Any) -> Polynomial | Quotient:
        return self._combined("/", other, True)

    def __pow__(self, exponent: int) -> Polynomial | Quotient:
        count = abs(exponent := _integer(exponent))
        above, below = (self.numerator**count)._raw, (self.denominator**count)._raw
        parts = above, below if below.degree() else None
        return wrap_parts(_native.combine((above.pow(0, None), None), "/", parts, None) if exponent < 0 else parts)

    def __neg__(self) -> Quotient:
        return _wrap_quotient(-self.numerator, self.denominator)

    def __pos__(self) -> Quotient:
        return self

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Quotient):
            return self._parts() == other._parts()
        return NotImplemented if self.denominator.degree() else self.numerator == other

    def __hash__(self) -> int:
        return hash((self.numerator, self.denominator) if self.denominator.degree() else self.numerator)

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced("quotient", self.numerator, self.denominator)


_ALGEBRAIC = (Polynomial, Quotient)
_stored.loader("quotient")(Quotient)


@_stored.loader("polynomial")
def _load(field: Field, variables: tuple[str, ...], terms: list[tuple[tuple[int, ...], int, int]]) -> Polynomial:
    rows: Iterable[tuple[tuple[int, ...], Exact]] = ((row, p if q == 1 else Fraction(p, q)) for row, p, q in terms)
    return wrap(Raw.from_terms(field._raw, list(variables), rows))


def wrap_parts(parts: Parts) -> Polynomial | Quotient:
    numerator, denominator = parts
    return wrap(numerator) if denominator is None else _wrap_quotient(wrap(numerator), wrap(denominator))


def _wrap_quotient(numerator: Polynomial, denominator: Polynomial) -> Quotient:
    f = _new(Quotient)
    f._numerator, f._denominator = numerator, denominator
    return f


def _own_or_read(value: Any, ring: Ring) -> Parts:
    return value._parts() if isinstance(value, _ALGEBRAIC) else ring.parts(value)


def _integer(exponent: Any) -> int:
    try:
        return operator.index(exponent)
    except TypeError:
        raise invalid("an exponent must be an integer") from None


def element(constant: Raw) -> Element:
    number = constant.number()
    return wrap(constant) if number is None else number


def _divided(f: Raw, g: Raw) -> Polynomial | Quotient:
    quotient = f.div_exact(g)
    return wrap_parts(f.over(g, None)) if quotient is None else wrap(quotient)
