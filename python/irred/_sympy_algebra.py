"""Stand-ins for SymPy's `gcd`, `cancel`, `apart` and `resultant`."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, reduce
from typing import Any

import sympy
from sympy import Add, Poly, S
from sympy.polys.polyerrors import BasePolynomialError

from . import _native
from ._errors import InputError, note
from ._native import Polynomial as Raw
from ._reading import RATIONALS, Parts
from ._sympy_domains import is_supported, poly_of, raw_of
from ._sympy_output import number, product, quotient, sum_of
from ._sympy_rational import Reader, symbols_of


def gcd(f: Any, g: Any = None, *gens: Any, **options: Any) -> Any:
    """The greatest common divisor of two polynomials or of a list, as `sympy.gcd` gives it."""
    given = [f, g] if g is not None else list(f) if isinstance(f, list | tuple) else []
    if len(given) > 1 and not gens and not options and (symbols := symbols_of(given)):
        reader = Reader(symbols)
        raws = [reader.read(h)[0] for h in map(sympy.sympify, given)]
        common = reduce(lambda a, b: a.gcd(b, None), raws)
        # With a fraction among the coefficients, SymPy works over Q.
        is_integral = all(isinstance(_content(raw), int) for raw in raws)
        if all(raw.degree() is not None for raw in raws):
            return sum_of((common if is_integral else _monic(common)).terms(), symbols)
    elif g is not None and (found := _polys(f, g, gens, options)):
        a, b, as_poly = found
        common = raw_of(a).gcd(raw_of(b), None)
        result = poly_of(_monic(common) if a.domain.is_QQ else common, a.gens, a.domain)
        return result if as_poly else result.as_expr()
    return sympy.gcd(f, g, *gens, **options)


def _content(f: Raw) -> Any:
    return _native.in_variable("content", f, None, None).number()


def _monic(f: Raw) -> Raw:
    terms = f.terms()
    return Raw.from_terms(RATIONALS, f.variables(), ((row, Fraction(c, terms[0][1])) for row, c in terms))


def _polys(f: Any, g: Any, gens: tuple[Any, ...], options: dict[str, Any]) -> tuple[Any, Any, bool] | None:
    """Both as `Poly`s that are not 0, over Z or a field of irred's, and whether the result is to be a `Poly`."""
    if not all(isinstance(h, sympy.Expr | Poly) for h in (f, g)) or f.is_number and g.is_number:
        return None
    try:
        (a, b), built = sympy.parallel_poly_from_expr((f, g), *gens, **options)
    except BasePolynomialError:
        return None
    is_ours = is_supported(a.domain) and not a.domain.is_GaussianRing and not a.is_zero and not b.is_zero
    return (a, b, built.polys) if is_ours else None


def resultant(f: Any, g: Any, *gens: Any, includePRS: bool = False, **options: Any) -> Any:
    """The resultant in the first generator, as `sympy.resultant` gives it.

    SymPy 1.14 exchanges the polynomials if the first has the lower degree. Where that changes the sign, this function
    follows it, with a note.
    """
    symbols = None if includePRS or options or len(gens) > 1 else symbols_of([f, g])
    if symbols and all(gen in symbols for gen in gens):
        reader = Reader(symbols)
        a, b = (reader.read(h)[0] for h in (f, g))
        candidates = [reader.names[reader.places[gen]] for gen in gens] or reader.names
        name = next((name for name in candidates if a.degree_in(name) or b.degree_in(name)), None)
        if name and a.degree() is not None and b.degree() is not None:
            return sum_of(_resultant(a, b, name).terms(), symbols)
    elif not includePRS and (found := _polys(f, g, gens, options)):
        p, q, as_poly = found
        result = poly_of(_resultant(raw_of(p), raw_of(q), "x0"), p.gens, p.domain)
        if as_poly and len(p.gens) > 1:
            return result.ltrim(1)
        return result.as_expr()
    return sympy.resultant(f, g, *gens, includePRS=includePRS, **options)


def _resultant(f: Raw, g: Raw, name: str) -> Raw:
    found, m, n = f.resultant(g, name, None), f.degree_in(name) or 0, g.degree_in(name) or 0
    if m < n and m * n % 2 and found != found.negated() and _exchanges_operands():
        note("sympy-sign", "as in SymPy, the sign is that of the exchanged operands; irred.resultant gives Sylvester's")
        return found.negated()
    return found


@cache
def _exchanges_operands() -> bool:
    x = sympy.Symbol("x")
    return bool(sympy.resultant(x, x**3 + 1) == -1)


def _on_quotient(f: Any, work: Callable[[Parts, Reader], Any]) -> Any:
    """The result of `work` on a rational function over Q, or None if SymPy must take it."""
    symbols = symbols_of([f], allows_quotients=True)
    if not symbols:
        return None
    reader = Reader(symbols)
    try:
        parts = reader.read(f)
    except InputError as error:
        # SymPy has values of its own for a division by 0.
        if error.kind == "invalid":
            return None
        raise
    return work(parts, reader)


def cancel(f: Any, *gens: Any, **options: Any) -> Any:
    """A rational function in lowest terms, expanded above and below the line, as `sympy.cancel` gives it."""
    found = None if gens or options else _on_quotient(f, lambda parts, reader: quotient(parts, tuple(reader.places)))
    return sympy.cancel(f, *gens, **options) if found is None else found


def apart(f: Any, x: Any = None, full: bool = False, **options: Any) -> Any:
    """The partial fractions in `x`, as `sympy.apart` gives them."""
    found = None if full or options else _on_quotient(f, lambda parts, reader: _apart(parts, reader, x))
    return sympy.apart(f, x, full, **options) if found is None else found


def _apart(parts: Parts, reader: Reader, x: Any) -> Any:
    symbols = tuple(reader.places)
    x = symbols[0] if x is None and len(symbols) == 1 else x
    if x not in symbols or parts[0].degree() is None:
        return None
    name = reader.names[reader.places[x]]
    (above, below), fractions = _native.apart(parts, name, None)
    if len(symbols) == 1:
        terms = [sum_of(above.terms(), symbols)]
    else:
        lines = [(c, None) if below is None else c.over(below, None) for c in above.coefficients_in(name)]
        # SymPy takes the leading sign out of each coefficient.
        if lines and lines[-1][0].terms()[0][1] < 0:
            terms = [-(quotient((c.negated(), d), symbols) * x**k) for k, (c, d) in enumerate(lines)]
        else:
            terms = [quotient(c, symbols) * x**k for k, c in enumerate(lines)]
    for numerator, q, power in fractions:
        factored = _native.Factorization.complete(*numerator, None)
        factors = [(sum_of(h.terms(), symbols), k) for h, k, _ in [*factored.factors(), (q, -power, None)]]
        terms.append(product(number(factored.unit().number() or 0), factors))
    return Add(S.Zero, *terms)
