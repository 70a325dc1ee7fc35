"""Building SymPy's expressions directly in their canonical form, which its own constructors are slow to find."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import cmp_to_key, lru_cache
from typing import Any

import sympy
from sympy import Add, Basic, Integer, Mul, Rational

from ._native import Polynomial as Raw
from ._numbers import Exact
from ._reading import Parts

CANONICAL = cmp_to_key(Basic.compare)


@lru_cache(maxsize=1 << 14)
def power(symbol: Any, exponent: int) -> Any:
    return symbol**exponent


def number(c: Exact) -> Any:
    return Integer(c) if type(c) is int else Rational(c.numerator, c.denominator)


def sum_of(terms: Iterable[tuple[tuple[int, ...], Exact]], symbols: Sequence[Any]) -> Any:
    """The sum of distinct monomials in `symbols` with rational coefficients that are not 0."""
    rows = [([pair for pair in enumerate(exponents) if pair[1]], c) for exponents, c in terms]
    pairs = sorted(
        {pair for row, _ in rows for pair in row}, key=lambda pair: CANONICAL(power(symbols[pair[0]], pair[1]))
    )
    ranks, powers = {pair: rank for rank, pair in enumerate(pairs)}, [power(symbols[place], k) for place, k in pairs]
    constants, keyed = [], []
    for row, c in rows:
        order = sorted(map(ranks.__getitem__, row))
        factors = [powers[rank] for rank in order]
        if not row:
            constants.append(number(c))
        elif c == 1:
            keyed.append(((len(row), 3, 0, 0, order), Mul._from_args(factors, True)))
        else:
            kind = 0 if c == -1 else 1 if type(c) is int else 2
            keyed.append(
                ((len(row) + 1, kind, c.numerator, c.denominator, order), Mul._from_args([number(c), *factors], True))
            )
    # The keys only guess SymPy's order. Its own comparison, which is slow, then takes one pass to confirm it.
    keyed.sort(key=lambda pair: pair[0])
    return Add._from_args(constants + sorted((term for _, term in keyed), key=CANONICAL), True)


def quotient(parts: Parts, symbols: Sequence[Any]) -> Any:
    """A quotient over Q as SymPy writes it: with integer coefficients above and below the line."""
    numerator, denominator = parts
    if denominator is None:
        return sum_of(numerator.terms(), symbols)
    above = numerator.terms()
    scale = math.lcm(*(c.denominator for _, c in above))
    lines = ([(row, int(c * scale)) for row, c in terms] for terms in (above, denominator.terms()))
    top, bottom = (sum_of(terms, symbols) for terms in lines)
    return top / bottom


def product(coefficient: Any, factors: Iterable[tuple[Any, int]]) -> Any:
    """A constant times powers of expressions, with nothing multiplied out."""
    powers = Mul(*(g**k for g, k in factors))
    if coefficient.is_Number and abs(coefficient) != 1 and coefficient != 0 and powers.is_Add:
        return Mul(coefficient, powers, evaluate=False)
    return coefficient * powers


def expression(f: Raw) -> Any:
    """In plain symbols. Radicals become SymPy's numbers, other generators symbols, and residues integers."""
    field = f.field()
    generators = zip(field.generators(), field.defining_polynomials(), strict=True)
    values = [*map(sympy.Symbol, f.variables()), *(_generator(name, relation) for name, relation in generators)]
    if all(value.is_Symbol for value in values):
        return sum_of(f.terms(), values)
    return Add(*(Mul(number(c), *map(power, values, row)) for row, c in f.terms()))


def _generator(name: str, relation: str) -> Any:
    if relation == "I^2 + 1":
        return sympy.I
    return sympy.Symbol(name) if name.isidentifier() else sympy.sympify(re.sub(r"E\((\d+)\)", r"((-1)**(2/\1))", name))
