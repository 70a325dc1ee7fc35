"""Stand-ins for SymPy's functions on polynomials, with the same arguments and results.

irred does the work over the integers, the rationals, prime fields and number fields. Anything else, such as floats,
matrices or `deep=True`, is passed on to SymPy.
"""

import math
from fractions import Fraction
from functools import lru_cache, reduce
from operator import mul
from typing import Any

import sympy
from sympy import Add, Mul, Poly, Rational, S
from sympy.core.evalf import pure_complex
from sympy.polys.polyerrors import GeneratorsNeeded, PolynomialError

from ._sympy_algebra import apart, cancel, gcd, resultant
from ._sympy_domains import Factored, factor_poly, factor_terms, is_supported
from ._sympy_input import monomial
from ._sympy_output import CANONICAL, power, product, sum_of
from ._sympy_roots import nroots

__all__ = ["apart", "cancel", "factor", "factor_list", "gcd", "nroots", "resultant", "sqf_list"]

_DOMAIN_OPTIONS = {"modulus", "extension", "gaussian", "domain", "symmetric"}


def factor(f: Any, *gens: Any, **options: Any) -> Any:
    """`f` as a product of irreducible factors, as `sympy.factor` gives it."""
    f = sympy.sympify(f)
    if not _is_ours(f, options.keys()) or f.is_Poly or hasattr(f, "_eval_factor"):
        return sympy.factor(f, *gens, **options)
    found = _expanded(f, gens, options) or _product(sympy.together(f), gens, options)
    if found is None:
        return sympy.factor(f, *gens, **options)
    coefficient, factors = found
    return product(coefficient, ((_expression(g), k) for g, k in factors))


def factor_list(f: Any, *gens: Any, **options: Any) -> Any:
    """The constant, and the irreducible factors with their multiplicities, as `sympy.factor_list` gives them."""
    return _listed(f, gens, options, True)


def sqf_list(f: Any, *gens: Any, **options: Any) -> Any:
    """The constant, and the square-free parts with their multiplicities, as `sympy.sqf_list` gives them."""
    return _listed(f, gens, options, False)


def _listed(f: Any, gens: tuple[Any, ...], options: dict[str, Any], is_complete: bool) -> Any:
    f, ring = sympy.sympify(f), {name: value for name, value in options.items() if name not in ("polys", "frac")}
    above: Factored | None = None
    below: Factored | None = (S.One, [])
    if _is_ours(f, ring.keys()):
        above = factor_poly(Poly(f, *gens, **ring), is_complete) if f.is_Poly else _expanded(f, gens, ring, is_complete)
        if above is None:
            above, below = (_product(part, gens, ring, is_complete) for part in sympy.together(f).as_numer_denom())
    if above is None or below is None:
        return (sympy.factor_list if is_complete else sympy.sqf_list)(f, *gens, **options)
    if below[1] and not options.get("frac"):
        raise PolynomialError(f"a polynomial expected, got {f}")
    as_polys = options.get("polys", f.is_Poly)
    lists = [
        [
            (g if as_polys else _expression(g), k)
            for g, k in (sorted(part[1], key=_order) if is_complete else _merged(part[1]))
        ]
        for part in (above, below)
    ]
    return (above[0] / below[0], *(lists if options.get("frac") else lists[:1]))


def _merged(factors: list[tuple[Any, int]]) -> list[tuple[Any, int]]:
    """One product for each multiplicity, ascending."""
    return [(reduce(mul, (g for g, own in factors if own == k)), k) for k in sorted({k for _, k in factors})]


def _is_ours(f: Any, options: Any) -> bool:
    return isinstance(f, sympy.Expr | Poly) and not f.is_Matrix and f.is_commutative and options <= _DOMAIN_OPTIONS


def _product(f: Any, gens: tuple[Any, ...], options: dict[str, Any], is_complete: bool = True) -> Factored | None:
    """Factors each factor of `f` by itself. None for an integral, a sum, or an exponent that is no integer."""
    coefficient = S.One
    factors: dict[Any, tuple[Any, int]] = {}
    for part in Mul.make_args(f):
        base, exponent = part.args if part.is_Pow and part.base is not S.Exp1 else (part, S.One)
        if part.is_Number or (part.is_number and (base.is_Number and exponent.is_Number or pure_complex(part))):
            coefficient *= part
            continue
        if not exponent.is_Integer or hasattr(part, "_eval_factor"):
            return None
        try:
            unit, found = factor_poly(Poly(base, *gens, **options), is_complete)
        except GeneratorsNeeded:
            return None
        coefficient *= unit**exponent
        for g, multiplicity in found:
            # With python-flint, equal polynomials over a finite field have different hashes.
            key = (g.gens, frozenset(g.terms())) if g.domain.is_FiniteField else g
            factors[key] = g, factors.get(key, (g, 0))[1] + multiplicity * exponent.p
    return coefficient, list(factors.values())


def _expanded(f: Any, gens: tuple[Any, ...], options: dict[str, Any], is_complete: bool = True) -> Factored | None:
    """`_product` for a sum of monomials with rational coefficients, without SymPy's slow preparation of it."""
    if gens or not f.is_Add or "domain" in options:
        return None
    symbols = frozenset(f.free_symbols)
    if not symbols:
        return None
    gens, domain = _ring(symbols, options)
    places = {symbol: place for place, symbol in enumerate(gens)}
    terms = [found for term in f.args if (found := monomial(term, places))]
    if len(terms) < len(f.args) or len(dict(terms)) < len(terms) or not is_supported(domain):
        return None
    # SymPy takes out the rational content and the common monomial first, and gives each piece its own generators.
    content = Fraction(math.gcd(*(c.numerator for _, c in terms)), math.lcm(*(c.denominator for _, c in terms)))
    columns = list(zip(*(exponents for exponents, _ in terms), strict=True))
    lowest = list(map(min, columns))
    kept = [place for place, column in enumerate(columns) if max(column) > lowest[place]]
    if not content or not kept:
        return None
    if domain.is_FiniteField and (content != 1 or (any(lowest) and any(c % domain.mod == 0 for _, c in terms))):
        return None
    if content != 1 or any(lowest):
        terms = [(tuple(row[i] - lowest[i] for i in kept), int(c / content)) for row, c in terms]
    unit, factors = factor_terms(terms, tuple(gens[place] for place in kept), domain, is_complete)
    # Factors that tie in SymPy's order stay as they stand in a product.
    common = sorted(zip(gens, lowest, strict=True), key=lambda pair: CANONICAL(power(*pair)))
    factors += [(Poly(symbol, domain=domain), k) for symbol, k in common if k]
    return Rational(content.numerator, content.denominator) * unit, factors


def _ring(symbols: frozenset[Any], options: dict[str, Any]) -> tuple[tuple[Any, ...], Any]:
    """The order of generators and the domain that SymPy picks for an integer polynomial in these symbols."""
    hashable = ((name, frozenset(value) if isinstance(value, list | set) else value) for name, value in options.items())
    return _remembered_ring(symbols, tuple(hashable))


@lru_cache(maxsize=64)
def _remembered_ring(symbols: frozenset[Any], options: tuple[tuple[str, Any], ...]) -> tuple[tuple[Any, ...], Any]:
    sample = Poly(
        Add(*symbols), **{name: list(value) if isinstance(value, frozenset) else value for name, value in options}
    )
    return sample.gens, sample.domain


def _order(factor: tuple[Any, int]) -> tuple[Any, ...]:
    """SymPy's order of factors."""
    f, multiplicity = factor

    def comparable(item: Any) -> Any:
        return list(map(comparable, item)) if isinstance(item, list) else int(item) % f.domain.mod

    dense = f.rep.to_list()
    return len(dense), len(f.gens), multiplicity, str(f.domain), comparable(dense) if f.domain.is_FiniteField else dense


def _expression(f: Any) -> Any:
    """`f.as_expr()`, built directly in SymPy's canonical form where the generators are symbols."""
    domain = f.domain
    if not (domain.is_ZZ or domain.is_QQ or domain.is_FiniteField) or not all(g.is_Symbol for g in f.gens):
        return f.as_expr()
    numbers = ((row, domain.to_sympy(c)) for row, c in f.rep.to_dict().items())
    return sum_of(((row, c.p if c.q == 1 else Fraction(c.p, c.q)) for row, c in numbers), f.gens)
