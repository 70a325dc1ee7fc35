"""SymPy's rational functions over Q in plain symbols: the commonest input, read with little work for each term."""

from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any

from sympy import Add, Mul, Poly, Pow

from . import _native
from ._native import Polynomial as Raw
from ._numbers import Exact
from ._reading import RATIONALS, Parts

_MOST_EXPONENT = 1 << 24


def symbols_of(expressions: list[Any], *, allows_quotients: bool = False) -> tuple[Any, ...] | None:
    """The symbols in SymPy's order of generators. None if there are none, or anything else but rationals occurs."""
    symbols, seen, pending = set(), set(), list(expressions)
    while pending:
        node = pending.pop()
        kind = type(node)
        if kind is Mul or kind is Add:
            pending += node._args
        elif id(node) in seen or getattr(node, "is_Rational", False):
            continue
        elif kind is Pow and node.exp.is_Integer and -allows_quotients * _MOST_EXPONENT <= node.exp.p < _MOST_EXPONENT:
            seen.add(id(node))
            pending.append(node.base)
        elif getattr(node, "is_Symbol", False) and node.is_commutative:
            seen.add(id(node))
            symbols.add(node)
        else:
            return None
    # SymPy's order of two symbols with one name depends on their hashes.
    return _ordered(frozenset(symbols)) if symbols and len(set(map(str, symbols))) == len(symbols) else None


@lru_cache(maxsize=64)
def _ordered(symbols: frozenset[Any]) -> tuple[Any, ...]:
    return tuple(symbols) if len(symbols) == 1 else tuple(Poly(Add(*symbols)).gens)


class Reader:
    """Reads expressions that `symbols_of` has admitted. The i-th symbol is the variable `names[i]`."""

    def __init__(self, symbols: tuple[Any, ...]) -> None:
        self.places = {symbol: place for place, symbol in enumerate(symbols)}
        self.names = [f"x{place}" for place in range(len(symbols))]
        self.powers: dict[int, tuple[int, int]] = {}
        """The place and the exponent of each power of a symbol, by its identity: SymPy's hash is slow."""

    def read(self, expression: Any) -> Parts:
        monomials, others, powers = [], [], self.powers
        for term in expression._args if type(expression) is Add else (expression,):
            exponents, compounds = [0] * len(self.names), []
            c: Exact = 1
            for factor in term._args if type(term) is Mul else (term,):
                if factor.is_Rational:
                    c *= factor.p if factor.q == 1 else Fraction(factor.p, factor.q)
                elif found := powers.get(id(factor)) or self._power(factor):
                    exponents[found[0]] += found[1]
                else:
                    compounds.append(factor)
            if compounds:
                start: Parts = Raw.from_terms(RATIONALS, self.names, [(exponents, c)]), None
                others.append(reduce(self._times, compounds, start))
            else:
                monomials.append((exponents, c))
        total: Parts = Raw.from_terms(RATIONALS, self.names, monomials), None
        return reduce(lambda f, g: _native.combine(f, "+", g, None), others, total)

    def _power(self, factor: Any) -> tuple[int, int] | None:
        base, exponent = (factor.base, factor.exp.p) if factor.is_Pow else (factor, 1)
        if not base.is_Symbol or exponent < 0:
            return None
        return self.powers.setdefault(id(factor), (self.places[base], exponent))

    def _times(self, f: Parts, factor: Any) -> Parts:
        base, exponent = (factor.base, factor.exp.p) if factor.is_Pow else (factor, 1)
        above, below = self.read(base)
        if abs(exponent) != 1:
            above, below = (
                above.pow(abs(exponent), None),
                below.pow(abs(exponent), None) if below and exponent else None,
            )
        return _native.combine(f, "/" if exponent < 0 else "*", (above, below), None)
