"""Roots and factors over R, C, Q_p and Z/n."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _native, _stored
from ._errors import InputError, invalid
from ._numbers import exact, natural
from ._polynomial import Element, Polynomial, Printed, element, wrap
from ._reading import Ring

_NOTATIONS = ("text", "latex", "python", "mathematica")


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


@dataclass(frozen=True, repr=False)
class _Product(Printed):
    unit: Element
    factors: list[tuple[Polynomial, int]]
    _texts: tuple[str, ...] = field(compare=False)

    def format(self, notation: str = "text") -> str:
        if notation not in _NOTATIONS:
            raise invalid(f"the format is one of {', '.join(_NOTATIONS)}, not {notation!r}")
        return self._texts[_NOTATIONS.index(notation)]

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced(type(self).__name__, *(getattr(self, member.name) for member in fields(self)))


@dataclass(frozen=True, repr=False)
class NumericalFactorization(_Product):
    """An exact `unit` times monic `factors` over R or C, whose coefficients come from the centres of their `roots`."""

    __module__ = "irred"
    roots: list[ComplexRoot]


@dataclass(frozen=True, repr=False)
class PadicFactorization(_Product):
    """An exact `unit` times irreducible `factors` over Q_p, which are right modulo `modulus`."""

    __module__ = "irred"
    modulus: int
    ramifications: list[int]
    residue_degrees: list[int]


@_stored.loader("complex root")
def _root(re: str, im: str, radius: str) -> ComplexRoot:
    return ComplexRoot(Decimal(re), Decimal(im), Decimal(radius))


_stored.loader("NumericalFactorization")(NumericalFactorization)
_stored.loader("PadicFactorization")(PadicFactorization)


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
            return self.raw.classes(f, settings)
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
            invariants = [g[2] for g in found], [g[3] for g in found]
            return PadicFactorization(element(unit), factors, tuple(texts), modulus, *invariants)
        unit, rounded, texts = self.raw.numerical_factors(f, self.digits, self.ring.settings)
        factors = [(Polynomial(text), count) for text, (_, count) in rounded]
        return NumericalFactorization(element(unit), factors, tuple(texts), [_root(*disc) for _, (disc, _) in rounded])
