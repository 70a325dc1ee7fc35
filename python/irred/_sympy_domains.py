"""Factoring over SymPy's domains, with SymPy's normalisation of the factors."""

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


def factor_poly(f: Any) -> Factored:
    """What `f.factor_list()` returns. Domains that irred lacks, such as floats, are left to SymPy."""
    domain = f.domain
    if domain.is_PolynomialRing and is_supported(domain.dom) and not f.is_zero:
        return _over_parameters(f)
    if not is_supported(domain) or f.is_zero:
        factored: Factored = f.factor_list()
        return factored
    terms = f.as_dict(native=True).items()
    if domain.is_FiniteField:
        return factor_terms(((monomial, int(c)) for monomial, c in terms), f.gens, domain)
    if domain.is_ZZ or domain.is_QQ:
        return factor_terms(((monomial, _exact(c)) for monomial, c in terms), f.gens, domain)
    vectors = ((monomial, c.to_list()[::-1] if domain.is_AlgebraicField else [c.x, c.y]) for monomial, c in terms)
    flat = (((*monomial, i), _exact(c)) for monomial, vector in vectors for i, c in enumerate(vector))
    return _over_gaussian_integers(f, flat) if domain.is_GaussianRing else factor_terms(flat, f.gens, domain)


def is_supported(domain: Any) -> bool:
    if domain.is_FiniteField:
        return bool(isprime(domain.mod))
    is_algebraic = domain.is_AlgebraicField and domain.dom.is_QQ
    return bool(domain.is_ZZ or domain.is_QQ or domain.is_GaussianRing or domain.is_GaussianField or is_algebraic)


def factor_terms(terms: Terms, gens: tuple[Any, ...], domain: Any) -> Factored:
    """Factors the polynomial with these terms, whose last exponent may be that of the domain's generator."""
    raw = Raw.from_terms(_field(domain), [f"x{i}" for i in range(len(gens))], terms)
    found = _native.Factorization.complete(raw, None, None)
    unit = sum(_elements(found.unit(), len(gens), domain).values(), domain.zero)
    factors = [(_elements(f, len(gens), domain), multiplicity) for f, multiplicity, _ in found.factors()]
    return domain.to_sympy(unit), [(Poly.new(DMP.from_dict(f, len(gens) - 1, domain), *gens), k) for f, k in factors]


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
