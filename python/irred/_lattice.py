"""Lattice reduction, and relations between numbers."""

from __future__ import annotations

import numbers as abstract
import re
import sys
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native
from ._errors import InputError, NoRelationError, invalid, note
from ._lists import ordered, rows_of
from ._numbers import Exact, binary_value, exact, is_number, natural
from ._options import RunOptions, settings
from ._polynomial import Polynomial, wrap
from ._reading import RATIONALS, Ring, field_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

_DOUBTFUL_BITS = 3
"""The last bits of a computed float, which are not trusted."""


@overload
def lll(
    rows: Any,
    delta: Any = None,
    eta: Any = None,
    *,
    transform: Literal[False] = False,
    gram: bool = False,
    bound: Any = None,
    modulus: Any = None,
    extension: Any = None,
    **options: Unpack[RunOptions],
) -> list[list[Any]]: ...


@overload
def lll(
    rows: Any,
    delta: Any = None,
    eta: Any = None,
    *,
    transform: Literal[True],
    gram: bool = False,
    bound: Any = None,
    modulus: Any = None,
    extension: Any = None,
    **options: Unpack[RunOptions],
) -> tuple[list[list[Any]], list[list[Any]]]: ...


def lll(
    rows: Any,
    delta: Any = None,
    eta: Any = None,
    *,
    transform: bool = False,
    gram: bool = False,
    bound: Any = None,
    modulus: Any = None,
    extension: Any = None,
    **options: Unpack[RunOptions],
) -> Any:
    """An LLL-reduced basis of the lattice of `rows`, as lists of `int` (or `Fraction`, if the input has them).

    rows: lists, text, or a matrix of NumPy, SymPy, pandas, python-flint or fpylll. Dependent rows become zero rows,
        which come first.
    delta, eta: the conditions of Lovász and of size reduction; 0.99 and 0.51 by default.
    transform: return the pair (basis, U), where U is unimodular and U times the rows is the basis.
    gram: `rows` is a Gram matrix, or one triangle of it; and so is the result.
    bound: keep only the rows that are needed for the vectors of at most this squared length.
    modulus, extension: the rows are lists of polynomials in one variable over this finite field.
    """
    run = settings(options, RunOptions)
    found: list[Any]
    if modulus is None and extension is None:
        found = _lattice(rows, gram, run, delta, eta, bound).reduce(transform, run)
    elif gram or (delta, eta, bound) != (None, None, None):
        raise invalid("delta, eta, gram and bound do not apply to lattices of polynomials")
    else:
        ring = Ring(field_of(modulus, extension, None, run), settings=run)
        reduced = _native.reduce_polynomials([list(map(ring.polynomial, row)) for row in rows_of(rows)], transform, run)
        found = [[list(map(wrap, row)) for row in matrix] for matrix in reduced]
    return tuple(found) if transform else found[0]


def is_reduced(
    rows: Any, delta: Any = None, eta: Any = None, *, gram: bool = False, **options: Unpack[RunOptions]
) -> bool:
    """Whether the rows are LLL-reduced, decided rigorously. The arguments are those of `lll`."""
    run = settings(options, RunOptions)
    return _lattice(rows, gram, run, delta, eta, None).is_reduced(run)


def profile(rows: Any, *, gram: bool = False, **options: Unpack[RunOptions]) -> list[float]:
    """The binary logarithm of each row's Gram-Schmidt length; minus infinity for a dependent row."""
    run = settings(options, RunOptions)
    return _lattice(rows, gram, run, None, None, None).profile(run)


def close_vector(rows: Any, target: Iterable[Any], **options: Unpack[RunOptions]) -> list[int | Fraction]:
    """A vector of the lattice that is close to `target`, by reduction and Babai's nearest planes."""
    run = settings(options, RunOptions)
    lattice = _lattice(rows, False, run, None, None, None)
    return lattice.close_vector(list(map(_parameter, ordered(target, "the target"))), run)


def relation(numbers: Iterable[Any], **options: Unpack[RunOptions]) -> list[int]:
    """Small integers that combine the numbers to 0; the first that is not 0 is positive.

    Text and `Decimal` are as precise as their digits, floats as their type, and integers and fractions are exact.
    Raises `NoRelationError` unless a relation is far too short to be chance.
    """
    return _native.relation(_inexact_list(numbers), settings(options, RunOptions))


def minpoly(number: Any, degree: int | None = None, **options: Unpack[RunOptions]) -> Polynomial:
    """The minimal polynomial of a real or complex number, of at most this degree. Otherwise as `relation`.

    That of a number in radicals, as text, a SymPy expression or a constant `Polynomial`, is exact.
    """
    most, run = None if degree is None else natural(degree, "degree"), settings(options, RunOptions)
    is_expression = _is_expression(number)
    if isinstance(number, str) or not is_expression:
        try:
            return wrap(_native.minpoly(_inexact(number), most, run))
        except InputError as error:
            if not is_expression or error.kind not in ("syntax", "ambiguous"):
                raise
    found = Ring(RATIONALS, settings=run).polynomial(number).minpoly(run)
    if most is not None and (found.degree() or 0) > most:
        raise NoRelationError("no-relation", f"the minimal polynomial has degree {found.degree()}, above {most}")
    return wrap(found)


def _is_expression(number: Any) -> bool:
    """Whether `number` may have a radical, and has no decimal."""
    if isinstance(number, str):
        return re.search(r"[(\[{√∛∜ζ]|zeta", number) is not None and "." not in number
    return isinstance(number, Polynomial) or (
        bool(getattr(number, "is_algebraic", False)) and not number.is_Rational and "." not in str(number)
    )


def approximate(numbers: Iterable[Any], epsilon: Any, **options: Unpack[RunOptions]) -> tuple[int, list[int]]:
    """A denominator q, and for each number x a numerator p with |q x - p| <= epsilon."""
    q, numerators, is_certain = _native.approximate(
        _inexact_list(numbers), _parameter(epsilon), settings(options, RunOptions)
    )
    if not is_certain:
        note("decimals", "the bound holds for the numbers as given, but not for all values within their errors")
    return q, numerators


def _lattice(rows: Any, gram: bool, run: _native.Settings | None, *parameters: Any) -> _native.Lattice:
    matrix = rows if isinstance(rows, str) else [_entries(row, number) for number, row in enumerate(rows_of(rows), 1)]
    return _native.Lattice(matrix, gram, [None if value is None else _parameter(value) for value in parameters], run)


def _entries(row: Iterable[Any], number: int) -> list[Exact]:
    try:
        return [
            entry if type(entry) is int else _parameter(entry) if isinstance(entry, str) else exact(entry)
            for entry in row
        ]
    except ValueError as error:
        raise invalid(f"row {number}: {error}") from None


def _parameter(value: Any) -> Exact:
    """A float means the decimal that it prints as, so 0.99 is 99/100."""
    is_exact = isinstance(value, abstract.Rational)
    number = exact(value) if is_exact else Ring(RATIONALS).polynomial(str(value)).number()
    if number is None:
        raise invalid(f"{value} is not a rational number")
    return number


def _inexact_list(numbers: Iterable[Any]) -> list[str | list[Exact]]:
    return list(map(_inexact, ordered(numbers, "the numbers")))


def _inexact(value: Any) -> str | list[Exact]:
    """Text, or the real and the imaginary part, each followed by its error."""
    if isinstance(value, str | Decimal):
        return str(value)
    if is_number(value) and hasattr(value, "denominator"):
        return [exact(value), 0, 0, 0]
    parts = (
        value.as_real_imag()
        if hasattr(value, "as_real_imag")
        else [getattr(value, name, None) for name in ("real", "imag")]
    )
    (real, real_error), (imaginary, imaginary_error) = map(_with_error, parts)
    error = max(real_error, imaginary_error)
    return [real, error, imaginary, error if imaginary else 0]


def _with_error(value: Any) -> tuple[Exact, Exact]:
    if isinstance(value, abstract.Rational):
        return exact(value), 0
    if hasattr(value, "_mpf_"):
        # A long mantissa shows the precision that the number was computed at, which may not be the current one.
        bits = value._mpf_[3] if value._mpf_[3] > 32 else getattr(value, "_prec", None) or value.context.prec
    elif isinstance(value, abstract.Real):
        bits = sys.float_info.mant_dig if isinstance(value, float) else sys.modules["numpy"].finfo(value).nmant + 1
    else:
        raise invalid("expected text or a number; give a SymPy expression as expression.evalf(digits)")
    number = binary_value(value)
    return number, abs(number) * Fraction(2) ** (_DOUBTFUL_BITS - int(bits))
