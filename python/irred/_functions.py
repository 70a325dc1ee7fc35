"""The functions on polynomials."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from . import _foreign, _native
from ._errors import InputError, invalid, note
from ._factorization import Factorization, wrap_factors
from ._lists import is_unordered, ordered
from ._native import Polynomial as Raw
from ._numbers import natural
from ._options import Options, RunOptions, name_of, names, settings
from ._over import NumericalFactorization, Over, PadicFactorization
from ._partial_fractions import PartialFractions, wrap_fractions
from ._polynomial import Polynomial, Quotient, element, wrap, wrap_parts
from ._reading import RATIONALS, Ring, field_of, integer_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


def ring_of(modulus: Any, extension: Any, options: Options, purpose: str = "value") -> Ring:
    run, variables = settings(options), names(options.get("variables"))
    return Ring(field_of(modulus, extension, variables, run), variables, options.get("coefficients"), run, purpose)


@overload
def factor(
    f: Any,
    modulus: Any = None,
    extension: Any = None,
    *,
    absolute: bool = False,
    split: bool = False,
    certificate: str | os.PathLike[str] | None = None,
    **options: Unpack[Options],
) -> Factorization: ...
@overload
def factor(
    f: Any,
    modulus: Any = None,
    extension: Any = None,
    *,
    over: str,
    digits: int | None = None,
    precision: int | None = None,
    **options: Unpack[Options],
) -> NumericalFactorization | PadicFactorization: ...
def factor(
    f: Any,
    modulus: Any = None,
    extension: Any = None,
    *,
    absolute: bool = False,
    split: bool = False,
    certificate: str | os.PathLike[str] | None = None,
    over: str | None = None,
    digits: int | None = None,
    precision: int | None = None,
    **options: Unpack[Options],
) -> Factorization | NumericalFactorization | PadicFactorization:
    """The irreducible factors of a polynomial or a quotient.

    f: text in any form that the command line reads, a `Polynomial`, a number, or a SymPy expression or `Poly`.
    modulus: a prime or a prime power, as an integer or as text such as "2^255-19".
    extension: a defining polynomial such as "a^2+1", "I", "2^(1/3)" or "zeta8"; a list of them; or a `Field`.
    absolute: factor over the algebraic closure of Q, with one factor for each set of conjugates.
    split: give the linear factors of a polynomial in one variable, over its splitting field.
    certificate: a file to write a proof of the result to.
    over: "R" or "C", to `digits` proved digits (15); or the p-adic numbers such as "Q_5", to `precision` digits (20).
    variables: their names in order, as "x,y" or as a list.
    coefficients: "ascending", "descending", "ntl" or "flint", if `f` is a list of coefficients.
    algorithm: a name such as "van-hoeij".
    threads, timeout, seed, max_memory: as on the command line.
    explain: True to tell the steps on standard error, or a function of a step's name, text and seconds.

    Raises a `ValueError` for bad input, and a `TimeoutError` when the time is up.
    """
    if over is not None:
        if absolute or split or certificate is not None:
            raise InputError("unsupported", "over goes with none of absolute, split and certificate")
        ring = ring_of(modulus, extension, options, "factors")
        return Over(over, ring, digits, precision).factors(ring.polynomial(f))
    if digits is not None or precision is not None:
        raise InputError("invalid", "digits and precision go with over")
    if split:
        if absolute or certificate is not None:
            raise InputError("unsupported", "split goes with neither absolute nor certificate")
        ring = ring_of(modulus, extension, options, "factors")
        return wrap_factors(_native.Factorization.split(ring.polynomial(f), ring.settings))
    if type(f) is Polynomial and modulus is None and extension is None and not (options or absolute or certificate):
        return wrap_factors(_native.Factorization.complete(f._raw, None, None))
    ring = ring_of(modulus, extension, options, "factors")
    numerator, denominator = ring.parts(f)
    if certificate is None:
        method = _native.Factorization.absolute if absolute else _native.Factorization.complete
        return wrap_factors(method(numerator, denominator, ring.settings))
    if absolute:
        raise InputError("unsupported", "an absolute factorization has no certificate")
    found, text = _native.certify(numerator, denominator, ring.settings)
    # An existing file is replaced only by a complete one.
    partial = Path(f"{os.fspath(certificate)}.partial")
    partial.write_bytes(text.encode())
    partial.replace(certificate)
    return wrap_factors(found)


def verify(
    path: str | os.PathLike[str],
    inputs: Iterable[Any] | None = None,
    *,
    timeout: float | None = None,
    modulus: Any = None,
    extension: Any = None,
    variables: Any = None,
    max_memory: int | str | None = None,
) -> list[str]:
    """Checks a certificate, and gives the statements that it proves. A false one raises a `ValueError`.

    Whoever wrote the file chose its statements. With `inputs`, a list of polynomials that are read as `factor` reads
    them, it must be about exactly those, and the statements come in their order.
    """
    if inputs is None and not (modulus is extension is variables is None):
        raise invalid("modulus, extension and variables describe `inputs`, which are not given")
    text = Path(path).read_text(encoding="utf-8-sig", errors="replace")
    ring = ring_of(modulus, extension, {"timeout": timeout, "variables": variables, "max_memory": max_memory})
    if _foreign.polynomial(inputs):
        raise invalid("give the inputs as a list")
    parts = None if inputs is None else list(map(ring.parts, ordered(inputs, "the inputs")))
    return _native.verify(text, parts, ring.settings)


def squarefree(f: Any, modulus: Any = None, extension: Any = None, **options: Unpack[Options]) -> Factorization:
    """The square-free decomposition: one factor for each multiplicity. The arguments are those of `factor`."""
    ring = ring_of(modulus, extension, options, "factors")
    numerator, denominator = ring.parts(f)
    return wrap_factors(_native.Factorization.squarefree(numerator, denominator, ring.settings))


def is_irreducible(
    f: Any, modulus: Any = None, extension: Any = None, *, absolute: bool = False, **options: Unpack[Options]
) -> bool:
    """Whether `f` is irreducible. A constant is not. The arguments are those of `factor`."""
    ring = ring_of(modulus, extension, options, "factors")
    raw = ring.polynomial(f)
    return raw.is_absolutely_irreducible(ring.settings) if absolute else raw.is_irreducible(ring.settings)


def is_primitive(f: Any, modulus: Any = None, extension: Any = None, **options: Unpack[Options]) -> bool:
    """Whether `f` is irreducible over a finite field, and its roots generate the units of their field."""
    ring = ring_of(modulus, extension, options, "factors")
    return ring.polynomial(f).is_primitive(ring.settings)


def roots(
    f: Any,
    modulus: Any = None,
    extension: Any = None,
    *,
    over: str | None = None,
    digits: int | None = None,
    precision: int | None = None,
    between: tuple[Any, Any] | None = None,
    **options: Unpack[Options],
) -> list[tuple[Any, int]]:
    """The roots in the field, each with its multiplicity. The arguments are those of `factor`.

    over: with "R" or "C" each root is a `ComplexRoot`. With "Z/360" each pair is a `ResidueClass` of roots.
    between: over R, the ends of a closed interval.
    """
    ring = ring_of(modulus, extension, options, "roots")
    if over is not None:
        return Over(over, ring, digits, precision).roots(ring.polynomial(f), between)
    if (digits, precision, between) != (None, None, None):
        raise InputError("invalid", "digits, precision and between go with over")
    return [(element(root), multiplicity) for root, multiplicity in ring.polynomial(f).roots(ring.settings)]


def expand(f: Any, modulus: Any = None, extension: Any = None, **options: Unpack[Options]) -> Polynomial | Quotient:
    """`f` multiplied out. The arguments are those of `factor`."""
    return wrap_parts(ring_of(modulus, extension, options).parts(f))


def gcd(
    f: Any, g: Any = None, *more: Any, modulus: Any = None, extension: Any = None, **options: Unpack[Options]
) -> Polynomial:
    """The greatest common divisor of the arguments, or of one list of polynomials.

    Over Q it has the common content and a positive leading coefficient; over other fields it is monic.
    """
    return _folded(Raw.gcd, 0, (f, g, *more), ring_of(modulus, extension, options))


def lcm(
    f: Any, g: Any = None, *more: Any, modulus: Any = None, extension: Any = None, **options: Unpack[Options]
) -> Polynomial:
    """The least common multiple of the arguments, or of one list of polynomials. It is normalised as `gcd` is."""
    return _folded(Raw.lcm, 1, (f, g, *more), ring_of(modulus, extension, options))


def _folded(operation: Callable[[Raw, Raw, Any], Raw], neutral: int, values: Sequence[Any], ring: Ring) -> Polynomial:
    if len(values) == 2 and values[1] is None:
        if _foreign.polynomial(values[0]):
            raise invalid("give two or more polynomials, or a list of them")
        values = list(values[0]) if is_unordered(values[0]) else ordered(values[0], "the polynomials")
    raws = list(map(ring.polynomial, values))
    raws += [ring.polynomial(neutral)] * (2 - len(raws))
    return wrap(reduce(lambda result, h: operation(result, h, ring.settings), raws))


def xgcd(
    f: Any, g: Any, *, modulus: Any = None, extension: Any = None, **options: Unpack[Options]
) -> tuple[Polynomial, Polynomial, Polynomial]:
    """(d, s, t) with s f + t g = d, for the `gcd` d of two polynomials in one variable."""
    ring = ring_of(modulus, extension, options)
    d, s, t = map(wrap, _native.xgcd(ring.polynomial(f), ring.polynomial(g), ring.settings))
    return d, s, t


def discriminant(
    f: Any, variable: Any = None, *, modulus: Any = None, extension: Any = None, **options: Unpack[Options]
) -> Polynomial:
    """The discriminant in `variable`, by default the first that occurs."""
    ring = ring_of(modulus, extension, options, "factors")
    return wrap(_native.in_variable("discriminant", ring.polynomial(f), name_of(variable), ring.settings))


def apart(
    f: Any, variable: Any = None, *, modulus: Any = None, extension: Any = None, **options: Unpack[Options]
) -> PartialFractions:
    """The partial fractions in `variable`, by default the first that occurs. The other variables are parameters."""
    ring = ring_of(modulus, extension, options, "factors")
    polynomial, fractions = _native.apart(ring.parts(f), name_of(variable), ring.settings)
    return wrap_fractions(wrap_parts(polynomial), [(wrap_parts(above), wrap(q), k) for above, q, k in fractions])


def resultant(
    f: Any, g: Any, variable: Any = None, *, modulus: Any = None, extension: Any = None, **options: Unpack[Options]
) -> Polynomial:
    """The resultant in `variable`, by default the first."""
    ring = ring_of(modulus, extension, options, "resultant")
    return wrap(ring.polynomial(f).resultant(ring.polynomial(g), name_of(variable), ring.settings))


def lift(f: Any, modulus: Any, precision: int, **options: Unpack[Options]) -> Factorization:
    """The factors of `f` modulo the prime `modulus`, lifted to `modulus**precision`, as integer polynomials."""
    ring, prime = ring_of(None, None, options), integer_of(modulus, "the modulus")
    lifted = _native.Factorization.lifted(ring.polynomial(f), prime, natural(precision, "precision"), ring.settings)
    return wrap_factors(lifted)


def small_roots(*system: Any, modulus: Any, bound: Any, divisor: Any = None, **options: Unpack[Options]) -> list[Any]:
    """The integer roots modulo `modulus` whose absolute values are at most `bound`, by Coppersmith's method.

    system: a polynomial, or several that have to vanish together.
    bound: a number, or a list with one for each variable.
    divisor: find the roots modulo any divisor of the modulus that is at least so large.

    In one variable the result is a list of `int`, which is proved complete. In several it is a list of tuples, and a
    note says if it may lack some.
    """
    ring = ring_of(None, None, options, "resultant")
    bounds = [bound] if isinstance(bound, str) or not isinstance(bound, Iterable) else ordered(bound, "the bounds")
    solutions, is_complete, met = _native.small_roots(
        list(map(ring.polynomial, system)),
        integer_of(modulus, "the modulus"),
        [integer_of(value, "a bound") for value in bounds],
        None if divisor is None else integer_of(divisor, "the divisor"),
        ring.settings,
    )
    if not is_complete:
        note("heuristic", "the search in several variables is heuristic, and may have missed solutions")
        if met is not None and not solutions:
            note("divisor", f"the modulus has the divisor {met:#x}")
    return [point[0] if len(point) == 1 else tuple(point) for point in solutions]


def landau_bound(f: Any) -> int:
    """A bound on the Mahler measure of each primitive integer factor of `f`, in one variable over Q."""
    return Ring(RATIONALS).polynomial(f).landau_bound()


def mignotte_bound(f: Any, degree: int) -> int:
    """A bound on the coefficients of each primitive integer factor of `f` of at most this degree."""
    return Ring(RATIONALS).polynomial(f).mignotte_bound(natural(degree, "degree"))


def example(
    family: str, n: int, modulus: Any = None, extension: Any = None, **options: Unpack[RunOptions]
) -> Polynomial:
    """The n-th polynomial of a family: "swinnerton-dyer", "kaltofen-musser-saunders", "cyclotomic" or "chebyshev"; or
    over a finite field one of degree n that is "irreducible" or "primitive", picked by the seed."""
    run = settings(options, RunOptions)
    return wrap(Raw.example(family, natural(n, "n"), field_of(modulus, extension, None, run), run))


def read(
    path: str | os.PathLike[str], *, variables: Any = None, coefficients: str | None = None, matrices: bool = False
) -> list[tuple[int, str]]:
    """Cuts a file into inputs as the command line does, and gives the first line and the text of each.

    The inputs are polynomials, or `matrices`. Nothing is parsed yet, so one bad input does not cost the others.
    """
    if matrices:
        return _native.Lattice.split(Path(path).read_bytes())
    return Raw.split(Path(path).read_bytes(), names(variables), coefficients)
