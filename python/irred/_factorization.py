"""The result of factoring."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from . import _native, _stored
from ._errors import InputError
from ._field import Field, wrap_field
from ._polynomial import Element, Polynomial, Printed, Quotient, element, wrap, wrap_parts


class Factorization(Printed):
    """A unit times powers of factors, in the command line's order. `str()` gives the command line's text.

    It iterates over its `factors`, and is true even if it has none.
    """

    __slots__ = ("_raw",)
    __module__ = "irred"
    _raw: _native.Factorization

    def __init__(self) -> None:
        raise TypeError("a Factorization comes from factor, squarefree or lift")

    @property
    def unit(self) -> Element:
        """The constant in front."""
        return element(self._raw.unit())

    @property
    def factors(self) -> list[tuple[Polynomial, int]]:
        """Each factor with its multiplicity, which is negative in a denominator."""
        return [(wrap(f), multiplicity) for f, multiplicity, _ in self._raw.factors()]

    @property
    def conjugates(self) -> list[int]:
        """How many conjugates each factor stands for: 1, unless it was found with `absolute=True`."""
        return [count or 1 for _, _, count in self._raw.factors()]

    @property
    def field(self) -> Field:
        """The field of the input."""
        return wrap_field(self._raw.unit().field())

    def expand(self) -> Polynomial | Quotient:
        """Multiplies everything out."""
        return wrap_parts(self._raw.expand())

    def format(self, notation: str = "text") -> str:
        return self._raw.format(notation)

    def __iter__(self) -> Iterator[tuple[Polynomial, int]]:
        return iter(self.factors)

    def __len__(self) -> int:
        return len(self._raw.factors())

    def __bool__(self) -> bool:
        return True

    def _sympy_(self) -> Any:
        from ._sympy_output import expression, product

        if any(count > 1 for count in self.conjugates):
            raise InputError(
                "unsupported", "a factor that stands for its conjugates has no SymPy form; use format('python')"
            )
        return product(expression(self._raw.unit()), ((expression(f), k) for f, k, _ in self._raw.factors()))

    def __eq__(self, other: object) -> bool:
        return self._raw == other._raw if isinstance(other, Factorization) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.unit, *self.factors))

    def __reduce__(self) -> tuple[Any, ...]:
        factors = [(wrap(f), multiplicity, count) for f, multiplicity, count in self._raw.factors()]
        return _stored.reduced("factorization", wrap(self._raw.unit()), factors)


def wrap_factors(raw: _native.Factorization) -> Factorization:
    result = object.__new__(Factorization)
    result._raw = raw
    return result


@_stored.loader("factorization")
def _load(unit: Polynomial, factors: list[tuple[Polynomial, int, int | None]]) -> Factorization:
    return wrap_factors(_native.Factorization(unit._raw, [(f._raw, k, count) for f, k, count in factors]))
