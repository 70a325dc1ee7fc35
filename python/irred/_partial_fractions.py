"""The result of `apart`."""

from __future__ import annotations

from typing import Any

from . import _native, _stored
from ._polynomial import Polynomial, Printed, Quotient

Fractions = list[tuple[Polynomial | Quotient, Polynomial, int]]


class PartialFractions(Printed):
    """A polynomial plus fractions over powers of irreducibles. `str()` gives the command line's text.

    The polynomial and the numerators are a `Quotient` where a parameter stands in a denominator.
    """

    __slots__ = ("_fractions", "_polynomial")
    __module__ = "irred"
    _polynomial: Polynomial | Quotient
    _fractions: Fractions

    def __init__(self) -> None:
        raise TypeError("PartialFractions come from apart")

    @property
    def polynomial(self) -> Polynomial | Quotient:
        """The part that is a polynomial in the variable."""
        return self._polynomial

    @property
    def fractions(self) -> Fractions:
        """Each fraction's numerator, its irreducible denominator, and the power of that."""
        return list(self._fractions)

    def expand(self) -> Polynomial | Quotient:
        """Adds everything up."""
        return sum((numerator / q**power for numerator, q, power in self._fractions), self._polynomial)

    def format(self, notation: str = "text") -> str:
        fractions = [(numerator._parts(), q._raw, power) for numerator, q, power in self._fractions]
        return _native.format_fractions(self._polynomial._parts(), fractions, notation)

    def _sympy_(self) -> Any:
        import sympy

        fractions = (numerator._sympy_() / q._sympy_() ** power for numerator, q, power in self._fractions)
        return sympy.Add(self._polynomial._sympy_(), *fractions)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PartialFractions):
            return NotImplemented
        return (self._polynomial, self._fractions) == (other._polynomial, other._fractions)

    def __hash__(self) -> int:
        return hash((self._polynomial, *self._fractions))

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced("partial fractions", self._polynomial, self._fractions)


@_stored.loader("partial fractions")
def wrap_fractions(polynomial: Polynomial | Quotient, fractions: Fractions) -> PartialFractions:
    result = object.__new__(PartialFractions)
    result._polynomial, result._fractions = polynomial, fractions
    return result
