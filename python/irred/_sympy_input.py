"""Reading SymPy's expressions without SymPy's own expansion."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from . import _native
from ._errors import InputError, invalid
from ._native import Polynomial as Raw
from ._numbers import Exact, exact, natural
from ._reading import RATIONALS, Parts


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
    """The value of an expression, an equation or a `Poly`, whose generators keep their order."""
    symbols = sorted(value.free_symbols, key=_natural_order)
    if value.is_Poly:
        symbols = [g for g in value.gens if g.is_Symbol] + [symbol for symbol in symbols if symbol not in value.gens]
        if value.domain.is_FiniteField:
            own = _native.Field.finite(int(value.get_modulus()), [], settings)
            if own.degree() > 1 or field.characteristic() not in (0, own.characteristic()):
                raise InputError("field", "the Poly's modulus is no prime, or is not the field's characteristic")
            field = own if field is RATIONALS else field
        for number in _adjoined(value.domain):
            field = _Reader([], field, settings).read(number)[0].field()
        value = value.as_expr()
    elif value.is_Equality:
        value = value.lhs - value.rhs
    return _Reader(symbols, field, settings).read(value)


def _adjoined(domain: Any) -> tuple[Any, ...]:
    """The numbers that a `Poly`'s domain has besides the rationals, which its coefficients need not show."""
    if domain.is_Composite:
        return _adjoined(domain.dom)
    if domain.is_GaussianRing or domain.is_GaussianField:
        return (sympy.I,)
    return tuple(domain.orig_ext) if domain.is_AlgebraicField else ()


def _natural_order(symbol: Any) -> list[Any]:
    return [int(piece) if i % 2 else piece for i, piece in enumerate(re.split(r"(\d+)", str(symbol)))]


class _Reader:
    def __init__(self, symbols: list[Any], field: _native.Field, settings: _native.Settings | None) -> None:
        names = {symbol: Raw.name(str(symbol)) for symbol in symbols}
        if len(set(names.values())) < len(names):
            raise invalid("two different symbols have the same name; irred.sympy keeps them apart")
        self.variables = [name for name in names.values() if name not in field.generators()]
        positions = self.variables + field.generators()
        self.places = {symbol: positions.index(name) for symbol, name in names.items()}
        self.places.update({place: place for place in set(range(len(positions))) - set(self.places.values())})
        self.field, self.settings = field, settings
        self.one = self.of_terms([((0,) * len(positions), 1)])

    def of_terms(self, terms: list[tuple[tuple[int, ...], Exact]]) -> Raw:
        return Raw.from_terms(self.field, self.variables, terms)

    def read(self, expression: Any) -> Parts:
        terms = [
            (term, monomial(term, self.places)) for term in (expression.args if expression.is_Add else [expression])
        ]
        total: Parts = self.of_terms([found for _, found in terms if found]), None
        for a, b in (self.compound(term) for term, found in terms if not found):
            c, d = total
            if b is None and d is None:
                total = c.plus(a), None
            else:
                total = self.times(a, d).plus(self.times(c, b)).over(self.times(b or self.one, d), self.settings)
        return total

    def times(self, f: Raw, g: Raw | None) -> Raw:
        return f if g is None else f.times(g, self.settings)

    def compound(self, term: Any) -> Parts:
        if term.is_Add:
            return self.read(term)
        if term.is_Mul:
            above, below = self.one, self.one
            for numerator, denominator in map(self.read, term.args):
                above, below = self.times(above, numerator), self.times(below, denominator)
            return above.over(below, self.settings)
        if term.is_Pow and term.exp.is_Integer:
            exponent = natural(abs(term.exp.p), "an exponent")
            above, below = ((part or self.one).pow(exponent, self.settings) for part in self.read(term.base))
            return above.over(below, self.settings) if term.exp.p > 0 else below.over(above, self.settings)
        if term.is_Float:
            return self.of_terms([((0,) * len(self.places), exact(term))]), None
        if term is sympy.I or (term.is_Pow and term.base.is_Rational and term.exp.is_Rational and term.exp.q == 2):
            return Raw.parse(str(term), self.field, None, None, self.settings)
        if term.is_number and term.is_algebraic:
            advice = "name it by a letter and give its minimal polynomial as `extension`, or use irred.sympy"
            raise InputError("unsupported", f"only square roots are read, not {term}; {advice}")
        raise InputError("syntax", f"not a polynomial: it holds {term}; irred.sympy.factor takes such generators")
