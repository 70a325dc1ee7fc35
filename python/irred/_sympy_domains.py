"""Polynomials over SymPy's domains, and their factors in SymPy's normalisation."""

import itertools
import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from sympy import QQ, QQ_I, Poly, isprime
from sympy.polys.polyclasses import DMP

from . import _native
from ._native import Polynomial as Raw
from ._numbers import Exact
from ._reading import RATIONALS

Terms: TypeAlias = Iterable[tuple[tuple[int, ...], Exact]]
Factored: TypeAlias = tuple[Any, list[tuple[Any, int]]]
"""A SymPy number, and each factor as a `Poly` with its multiplicity."""


def factor_poly(f: Any, is_complete: bool = True) -> Factored:
    """What `f.factor_list()` returns, or `f.sqf_list()`. Other domains, such as floats, are left to SymPy."""
    domain = f.domain
    if is_complete and domain.is_PolynomialRing and is_supported(domain.dom) and not f.is_zero:
        return _over_parameters(f)
    if not is_supported(domain) or f.is_zero or domain.is_GaussianRing and not is_complete:
        factored: Factored = f.factor_list() if is_complete else f.sqf_list()
        return factored
    if domain.is_GaussianRing:
        return _over_gaussian_integers(f, _terms(f))
    return factor_terms(_terms(f), f.gens, domain, is_complete)


def _terms(f: Any) -> Terms:
    domain, terms = f.domain, f.as_dict(native=True).items()
    if domain.is_FiniteField:
        return ((monomial, int(c)) for monomial, c in terms)
    if domain.is_ZZ or domain.is_QQ:
        return ((monomial, _exact(c)) for monomial, c in terms)
    vectors = ((monomial, c.to_list()[::-1] if domain.is_AlgebraicField else [c.x, c.y]) for monomial, c in terms)
    return (((*monomial, i), _exact(c)) for monomial, vector in vectors for i, c in enumerate(vector))


def raw_of(f: Any) -> Raw:
    """A `Poly` over a supported domain, in the variables x0, x1 and so on."""
    return _raw(_terms(f), len(f.gens), f.domain)


def _raw(terms: Terms, count: int, domain: Any) -> Raw:
    return Raw.from_terms(_field(domain), [f"x{i}" for i in range(count)], terms)


def poly_of(f: Raw, gens: tuple[Any, ...], domain: Any) -> Any:
    """The inverse of `raw_of`."""
    return Poly.new(DMP.from_dict(_elements(f, len(gens), domain), len(gens) - 1, domain), *gens)


def is_supported(domain: Any) -> bool:
    if domain.is_FiniteField:
        return bool(isprime(domain.mod))
    is_algebraic = domain.is_AlgebraicField and domain.dom.is_QQ
    return bool(domain.is_ZZ or domain.is_QQ or domain.is_GaussianRing or domain.is_GaussianField or is_algebraic)


def factor_terms(terms: Terms, gens: tuple[Any, ...], domain: Any, is_complete: bool = True) -> Factored:
    """Factors the polynomial with these terms, whose last exponent may be that of the domain's generator."""
    decompose = _native.Factorization.complete if is_complete else _native.Factorization.squarefree
    found = decompose(_raw(terms, len(gens), domain), None, None)
    unit = domain.to_sympy(sum(_elements(found.unit(), len(gens), domain).values(), domain.zero))
    factors = [(poly_of(f, gens, domain), multiplicity) for f, multiplicity, _ in found.factors()]
    if domain.is_QQ and not is_complete:
        return math.prod((f.LC() ** k for f, k in factors), start=unit), [(f.monic(), k) for f, k in factors]
    return unit, factors


def _exact(c: Any) -> Exact:
    return int(c.numerator) if c.denominator == 1 else Fraction(int(c.numerator), int(c.denominator))


@lru_cache(maxsize=64)
def _field(domain: Any) -> _native.Field:
    if domain.is_FiniteField:
        return _native.Field.finite(int(domain.mod), [], None)[0]
    if domain.is_ZZ or domain.is_QQ:
        return RATIONALS
    minpoly = domain.mod.to_list()[::-1] if domain.is_AlgebraicField else [1, 0, 1]
    terms = [((i,), _exact(c)) for i, c in enumerate(minpoly)]
    return Raw.from_terms(RATIONALS, ["a"], terms).root_field(None)[0]


def _elements(f: Raw, count: int, domain: Any) -> dict[tuple[int, ...], Any]:
    """The terms of `f` in its `count` variables, with coefficients in `domain`."""
    if domain.is_ZZ or domain.is_FiniteField:
        return {monomial: domain(c) for monomial, c in f.terms()}
    if domain.is_QQ:
        return {monomial: QQ(c.numerator, c.denominator) for monomial, c in f.terms()}
    elements = {}
    for monomial, group in itertools.groupby(f.terms(), key=lambda term: term[0][:count]):
        powers = {row[count]: QQ(c.numerator, c.denominator) for row, c in group}
        vector = [powers.get(i, QQ.zero) for i in range(max(powers) + 1)]
        elements[monomial] = domain(vector[::-1]) if domain.is_AlgebraicField else domain(*vector)
    return elements


def _over_gaussian_integers(f: Any, terms: Terms) -> Factored:
    monic = factor_terms(terms, f.gens, QQ_I)[1]
    factors = [(g.clear_denoms()[1].set_domain(f.domain).primitive()[1], k) for g, k in monic]
    leading = math.prod((g.rep.LC() ** k for g, k in factors), start=f.domain.one)
    return f.domain.to_sympy(f.domain.exquo(f.rep.LC(), leading)), factors


def _over_parameters(f: Any) -> Factored:
    """The factors that hold only symbols of the domain go into the constant."""
    parameters, count = f.domain.symbols, len(f.gens)
    unit, factors = factor_poly(f.inject())
    constant = f.domain.ring.ground_new(f.domain.dom.from_sympy(unit))
    kept = []
    for g, multiplicity in factors:
        if any(g.degree_list()[:count]):
            kept.append((g.eject(*parameters), multiplicity))
        else:
            constant *= g.eject(*parameters).rep.LC() ** multiplicity
    return f.domain.to_sympy(constant), kept
