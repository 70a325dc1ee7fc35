"""Roots and factors over R, C, Q_p and Z/n."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple, TypeVar

from . import _native, _stored
from ._errors import InputError, invalid
from ._numbers import exact, natural
from ._polynomial import Element, Polynomial, Printed, element, wrap
from ._reading import Ring

_NOTATIONS = ("text", "latex", "python", "mathematica")
_Kind = TypeVar("_Kind", bound="_Product")


@dataclass(frozen=True)
class ComplexRoot:
    """A closed disc that is proved to hold exactly one distinct root. `im` is 0 exactly if that root is real.

    `float()`, `complex()` and `mpmath.mpmathify()` give the centre.
    """

    __module__ = "irred"
    re: Decimal
    im: Decimal
    radius: Decimal

    def bounds(self) -> tuple[Fraction, Fraction]:
        """Exact bounds on the real part of the root."""
        return Fraction(self.re) - Fraction(self.radius), Fraction(self.re) + Fraction(self.radius)

    def __float__(self) -> float:
        if self.im:
            raise TypeError("the root is not real; use complex()")
        return float(self.re)

    def __complex__(self) -> complex:
        return complex(float(self.re), float(self.im))

    def _mpmath_(self, precision: int, rounding: str) -> Any:
        import mpmath

        re, im = (mpmath.mpf(part.numerator) / part.denominator for part in map(Fraction, (self.re, self.im)))
        return mpmath.mpc(re, im) if im else re

    def __str__(self) -> str:
        return f"{self.re} {'-' if self.im < 0 else '+'} {self.im.copy_abs()}*I" if self.im else str(self.re)

    def __repr__(self) -> str:
        return f"<ComplexRoot {self}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced("complex root", str(self.re), str(self.im), str(self.radius))


class ResidueClass(NamedTuple):
    """The integers that are `root` modulo `modulus`."""

    root: int
    modulus: int

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced("residue class", *self)


ResidueClass.__module__ = "irred"
_stored.loader("residue class")(ResidueClass)


class _Product(Printed):
    """A unit times factors, which iterates as a `Factorization` does."""

    __slots__ = ("_factors", "_details", "_texts", "_unit")
    _tag: ClassVar[str]
    _unit: Element
    _factors: tuple[tuple[Polynomial, int], ...]
    _texts: tuple[str, ...]
    _details: tuple[Any, ...]

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} comes from factor")

    @classmethod
    def _of(cls: type[_Kind], unit: Element, factors: Iterable[Any], texts: Iterable[str], *details: Any) -> _Kind:
        product = object.__new__(cls)
        product._unit, product._factors, product._texts, product._details = unit, tuple(factors), tuple(texts), details
        return product

    @property
    def unit(self) -> Element:
        """The exact constant in front."""
        return self._unit

    @property
    def factors(self) -> list[tuple[Polynomial, int]]:
        """Each factor with its multiplicity."""
        return list(self._factors)

    def format(self, notation: str = "text") -> str:
        if notation not in _NOTATIONS:
            raise invalid(f"the format is one of {', '.join(_NOTATIONS)}, not {notation!r}")
        return self._texts[_NOTATIONS.index(notation)]

    def __iter__(self) -> Iterator[tuple[Polynomial, int]]:
        return iter(self._factors)

    def __len__(self) -> int:
        return len(self._factors)

    def __bool__(self) -> bool:
        return True

    def _value(self) -> tuple[Any, ...]:
        return self._tag, self._unit, self._factors, self._details

    def __eq__(self, other: object) -> bool:
        return self._value() == other._value() if isinstance(other, _Product) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._value())

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced(self._tag, self._unit, self._factors, self._texts, *self._details)


class NumericalFactorization(_Product):
    """An exact `unit` times monic `factors` over R or C, whose coefficients come from the centres of their `roots`."""

    __slots__ = ()
    __module__ = "irred"
    _tag = "numerical factorization"

    @property
    def roots(self) -> list[ComplexRoot]:
        """A root of each factor: for a quadratic one, that above the real axis."""
        return list(self._details[0])


class PadicFactorization(_Product):
    """An exact `unit` times irreducible `factors` over Q_p, which are right modulo `modulus`."""

    __slots__ = ()
    __module__ = "irred"
    _tag = "p-adic factorization"

    @property
    def modulus(self) -> int:
        """The prime to the power of the precision."""
        return int(self._details[0])

    @property
    def ramifications(self) -> list[int]:
        """For each factor, the ramification index of the field of a root."""
        return list(self._details[1])

    @property
    def residue_degrees(self) -> list[int]:
        """For each factor, the residue degree of the field of a root."""
        return list(self._details[2])


@_stored.loader("complex root")
def _root(re: str, im: str, radius: str) -> ComplexRoot:
    return ComplexRoot(Decimal(re), Decimal(im), Decimal(radius))


_stored.loader(NumericalFactorization._tag)(NumericalFactorization._of)
_stored.loader(PadicFactorization._tag)(PadicFactorization._of)


class Over:
    """A ring that `over` names, with the arguments that go with it."""

    def __init__(self, name: str, ring: Ring, digits: int | None, precision: int | None) -> None:
        if not isinstance(name, str):
            raise invalid('over is text, such as "R", "C", "Q_5" or "Z/360"')
        self.raw, self.ring = _native.Over(name, ring.settings), ring
        self.kind = self.raw.name()[0]
        if digits is not None and self.kind not in "RC":
            raise invalid("digits goes with R and C; Q_p takes precision")
        if precision is not None and self.kind != "Q":
            raise invalid("precision goes with Q_p; R and C take digits")
        self.digits = 15 if digits is None else natural(digits, "digits")
        self.precision = 20 if precision is None else natural(precision, "precision")

    def roots(self, f: _native.Polynomial, between: tuple[Any, Any] | None) -> list[tuple[Any, int]]:
        settings = self.ring.settings
        if between is not None and (self.kind != "R" or isinstance(between, str) or len(between) != 2):
            raise invalid("between is a pair of numbers, and goes with R")
        if self.kind == "Z":
            return [ResidueClass(*pair) for pair in self.raw.classes(f, settings)]
        if self.kind == "Q":
            return [(element(root), count) for root, count in self.raw.padic_roots(f, self.precision, settings)]
        ends = None if between is None else [exact(end) for end in between]
        return [(_root(*disc), count) for disc, count in self.raw.discs(f, self.digits, ends, settings)]

    def factors(self, f: _native.Polynomial) -> NumericalFactorization | PadicFactorization:
        if self.kind == "Z":
            raise InputError("unsupported", "factors are not unique over Z/n; use roots, or Q_p for a prime's powers")
        if self.kind == "Q":
            unit, found, modulus, texts = self.raw.padic_factors(f, self.precision, self.ring.settings)
            factors = [(wrap(g), count) for g, count, _, _ in found]
            invariants = tuple(g[2] for g in found), tuple(g[3] for g in found)
            return PadicFactorization._of(element(unit), factors, texts, modulus, *invariants)
        unit, rounded, texts = self.raw.numerical_factors(f, self.digits, self.ring.settings)
        factors = [(Polynomial(text), count) for text, (_, count) in rounded]
        return NumericalFactorization._of(
            element(unit), factors, texts, tuple(_root(*disc) for _, (disc, _) in rounded)
        )
