"""Reading SymPy's expressions without SymPy's own expansion."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

import sympy

from . import _native
from ._errors import InputError, invalid, note
from ._native import Polynomial as Raw
from ._numbers import Exact, exact, natural
from ._options import natural_order
from ._reading import RATIONALS, Parts, extended, prime_field


def monomial(term: Any, places: Mapping[Any, int]) -> tuple[tuple[int, ...], Exact] | None:
    """The exponents and the coefficient of a rational number times powers of the symbols in `places`."""
    exponents = [0] * len(places)
    coefficient: Exact = 1
    for factor in term.args if term.is_Mul else (term,):
        if factor.is_Rational:
            coefficient *= factor.p if factor.q == 1 else Fraction(factor.p, factor.q)
        elif factor.is_Symbol:
            exponents[places[factor]] += 1
        elif factor.is_Pow and factor.base.is_Symbol and factor.exp.is_Integer and 0 < factor.exp.p < 1 << 32:
            exponents[places[factor.base]] += factor.exp.p
        else:
            return None
    return tuple(exponents), coefficient


def parts(value: Any, field: _native.Field, settings: _native.Settings | None) -> Parts:
    """The value of an expression, an equation, a `Poly` or an element of a ring, whose generators keep their order."""
    if not isinstance(value, sympy.Basic):
        above, below = (value.numer, value.denom) if hasattr(value, "numer") else (value, value.ring.one)
        f, g = (sympy.Poly.from_dict(dict(h), *h.ring.symbols, domain=h.ring.domain) for h in (above, below))
        return _native.combine(parts(f, field, settings), "/", parts(g, field, settings), settings)
    symbols = sorted(value.free_symbols, key=natural_order)
    if not all(symbol.is_commutative for symbol in symbols):
        raise InputError("unsupported", "a symbol that does not commute is no variable of a polynomial")
    adjoined: tuple[Any, ...] = ()
    if value.is_Poly:
        symbols = [g for g in value.gens if g.is_Symbol] + [symbol for symbol in symbols if symbol not in value.gens]
        if value.domain.is_FiniteField:
            own = prime_field(int(value.get_modulus()), field, settings)
            field = own if field is RATIONALS else field
        adjoined, value = _adjoined(value.domain), value.as_expr()
    elif value.is_Equality:
        value = value.lhs - value.rhs
    if any(str(symbol) == "I" for symbol in symbols):
        if sympy.Tuple(value, *adjoined).has(sympy.I):
            message = "both a symbol named I and the number I occur; rename the symbol, or use irred.sympy"
            raise InputError("ambiguous", message)
        if "I" in field.generators():
            note("generator", "the symbol named I is read as the field's generator I; rename it for a variable")
    for number in adjoined:
        field = field if number.is_Rational else extended(field, number, settings)[0]
    return _Reader(symbols, field, settings, value).read(value)


def _is_in_radicals(term: Any) -> bool:
    """Whether `term` is made of rationals and I by sums, products and rational powers."""
    if term.is_Pow:
        return bool(term.exp.is_Rational) and _is_in_radicals(term.base)
    if term.is_Add or term.is_Mul:
        return all(map(_is_in_radicals, term.args))
    return bool(term.is_Rational) or term is sympy.I


def _is_root(factor: Any) -> bool:
    return bool(factor.is_Pow and factor.base.is_Integer and factor.exp is sympy.S.Half)


def _has_only_negative_radicands(expression: Any) -> bool:
    """SymPy writes sqrt(-2) as sqrt(2)*I. Whether each I stands so, and none of those square roots stands alone."""
    joined, alone, pending = set(), set(), [expression]
    while pending:
        term = pending.pop()
        roots = [factor for factor in term.args if _is_root(factor)] if term.is_Mul and sympy.I in term.args else []
        if len(roots) == 1:
            joined.add(roots[0])
            pending += [factor for factor in term.args if factor not in (sympy.I, roots[0])]
        elif term is sympy.I or _is_root(term):
            alone.add(term)
        else:
            pending += term.args
    return sympy.I not in alone and not joined & alone


def _adjoined(domain: Any) -> tuple[Any, ...]:
    """The numbers that a `Poly`'s domain has besides the rationals, which its coefficients need not show."""
    if domain.is_Composite:
        return _adjoined(domain.dom)
    if domain.is_GaussianRing or domain.is_GaussianField:
        return (sympy.I,)
    return tuple(domain.orig_ext) if domain.is_AlgebraicField else ()


class _Reader:
    def __init__(self, symbols: list[Any], field: _native.Field, settings: _native.Settings | None, whole: Any) -> None:
        names = {symbol: Raw.name(str(symbol)) for symbol in symbols}
        if len(set(names.values())) < len(names):
            raise invalid("two different symbols have the same name; irred.sympy keeps them apart")
        self.variables = [name for name in names.values() if name not in field.generators()]
        positions = self.variables + field.generators()
        self.places = {symbol: positions.index(name) for symbol, name in names.items()}
        self.places.update({place: place for place in set(range(len(positions))) - set(self.places.values())})
        self.field, self.settings, self.whole = field, settings, whole
        self.one = self.of_terms([((0,) * len(positions), 1)])

    @cached_property
    def joins_i(self) -> bool:
        return _has_only_negative_radicands(self.whole)

    def of_terms(self, terms: list[tuple[tuple[int, ...], Exact]]) -> Raw:
        return Raw.from_terms(self.field, self.variables, terms)

    def read(self, expression: Any) -> Parts:
        terms = [
            (term, monomial(term, self.places)) for term in (expression.args if expression.is_Add else [expression])
        ]
        total: Parts = self.of_terms([found for _, found in terms if found]), None
        for part in (self.compound(term) for term, found in terms if not found):
            total = _native.combine(total, "+", part, self.settings)
        return total

    def times(self, f: Raw, g: Raw | None) -> Raw:
        return f if g is None else f.times(g, self.settings)

    def compound(self, term: Any) -> Parts:
        if term.is_Add:
            return self.read(term)
        if term.is_Mul:
            above, below, factors = self.one, self.one, list(term.args)
            if sympy.I in factors and self.joins_i:
                root = next(filter(_is_root, factors))
                above = Raw.parse(f"sqrt({-root.base})", self.field, None, None, "value", self.settings)[0]
                factors = [factor for factor in factors if factor not in (sympy.I, root)]
            for numerator, denominator in map(self.read, factors):
                above, below = self.times(above, numerator), self.times(below, denominator)
            return above.over(below, self.settings)
        if term.is_Pow and term.exp.is_Integer:
            exponent = natural(abs(term.exp.p), "an exponent")
            above, below = ((part or self.one).pow(exponent, self.settings) for part in self.read(term.base))
            return above.over(below, self.settings) if term.exp.p > 0 else below.over(above, self.settings)
        if term.is_Float:
            return self.of_terms([((0,) * len(self.places), exact(term))]), None
        if term.func is sympy.exp and (turns := term.exp / (sympy.pi * sympy.I)).is_Rational:
            return Raw.parse(f"(-1)^({turns})", self.field, None, None, "value", self.settings)
        if term is sympy.I or (term.is_Pow and term.exp.is_Rational and _is_in_radicals(term.base)):
            return Raw.parse(str(term), self.field, None, None, "value", self.settings)
        if term.is_number and term.is_algebraic:
            advice = "name it by a letter and give its minimal polynomial as `extension`, or use irred.sympy"
            raise InputError("unsupported", f"only radicals are read, not {term}; {advice}")
        raise InputError("syntax", f"not a polynomial: it holds {term}; irred.sympy.factor takes such generators")
