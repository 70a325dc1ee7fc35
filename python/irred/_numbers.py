"""Python's kinds of numbers, as exact values."""

import math
import numbers
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from ._errors import InputError, LimitError, invalid

Exact: TypeAlias = int | Fraction

_MOST_DIGITS = 10_000_000
_FOREIGN_RATIONALS = frozenset(["fmpz", "fmpq", "PythonMPQ"])
"""The types of python-flint and SymPy that are not registered as numbers."""


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Number) or hasattr(value, "_mpf_") or type(value).__name__ in _FOREIGN_RATIONALS


def exact(value: Any) -> Exact:
    """The value of an integer, fraction or decimal of any library. A float must be exactly what it prints as."""
    if type(value) is int or type(value) is Fraction:
        return value
    if isinstance(value, numbers.Integral):
        return operator.index(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if type(value).__name__ in _FOREIGN_RATIONALS:
        numerator, denominator = int(value.numerator), int(value.denominator)
        return numerator if denominator == 1 else Fraction(numerator, denominator)
    if isinstance(value, Decimal):
        return _of_decimal(value)
    if not (isinstance(value, numbers.Real) or hasattr(value, "_mpf_")):
        raise invalid(f"expected a rational number, not {type(value).__name__}")
    printed = _of_decimal(Decimal(str(value)))
    if printed != binary_value(value):
        message = f"the float {value} is rounded, so its exact value is not known; give an int, a Fraction or text"
        raise InputError("ambiguous", message)
    return printed


def natural(value: Any, name: str) -> int:
    """An option that is an integer from 0 to 2^64 - 1."""
    if not isinstance(value, numbers.Integral) or not 0 <= int(value) < 1 << 64:
        raise invalid(f"{name} must be an integer from 0 to 2^64 - 1")
    return int(value)


def _of_decimal(value: Decimal) -> Exact:
    if not value.is_finite():
        raise invalid(f"{value} is not a finite number")
    if abs(value.adjusted()) > _MOST_DIGITS:
        raise LimitError("limit", f"a number would pass the limit of {_MOST_DIGITS} digits")
    fraction = Fraction(value)
    return fraction.numerator if fraction.denominator == 1 else fraction


def binary_value(value: Any) -> Fraction:
    """The exact value of a float of any library."""
    if not abs(value) < math.inf:
        raise invalid(f"{value} is not a finite number")
    if not hasattr(value, "_mpf_"):
        return Fraction(*value.as_integer_ratio())
    return dyadic(value._mpf_)


def dyadic(mpf: tuple[Any, ...]) -> Fraction:
    """The value of mpmath's sign, mantissa, exponent and length."""
    sign, mantissa, exponent, _ = mpf
    return Fraction(-int(mantissa) if sign else int(mantissa)) * Fraction(2) ** int(exponent)
