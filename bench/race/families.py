"""Generators of random and classical inputs."""

from collections.abc import Callable
from random import Random
from typing import Any

import flint

Rows = list[list[int]]


def coefficient(r: Random, bits: int, field_degree: int) -> str:
    return (
        "("
        + "+".join(f"({r.randrange(-(2**bits), 2**bits) or 1})" + f"*a^{j}" * (j > 0) for j in range(field_degree))
        + ")"
    )


def dense(r: Random, degree: int, bits: int, field_degree: int = 1, monic: bool = False) -> str:
    lead = "1" if monic else coefficient(r, bits, field_degree)
    return "+".join([*(f"{coefficient(r, bits, field_degree)}*x^{i}" for i in range(degree)), f"{lead}*x^{degree}"])


def bivariate(r: Random, degree: int, bits: int, field_degree: int = 1) -> str:
    powers = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return "+".join(f"{coefficient(r, bits, field_degree)}*x^{i}*y^{j}" for i, j in powers)


def sparse(r: Random, variables: int, terms: int, degree: int, bits: int, field_degree: int = 1) -> str:
    monomials = ("*".join(f"x{r.randrange(variables)}" for _ in range(r.randint(1, degree))) for _ in range(terms))
    return "+".join([*(f"{coefficient(r, bits, field_degree)}*{monomial}" for monomial in monomials), "1"])


def product(count: int, make: Callable[[], str]) -> str:
    return "*".join(f"({make()})" for _ in range(count))


def written(f: Any, variable: str = "x") -> str:
    return "+".join(f"({c})*{variable}^{i}" for i, c in enumerate(f.coeffs()) if c)


def swinnerton_dyer(count: int, shift: int = 0, variable: str = "x") -> str:
    """The minimal polynomial of the sum of the square roots of the first primes, less `shift`."""
    return written(flint.fmpz_poly.swinnerton_dyer(count)(flint.fmpz_poly([shift, 1])), variable)


def irreducible(r: Random, degree: int, p: int = 0, variable: str = "a") -> str:
    while True:
        coefficients = [*(r.randrange(p) if p else r.randint(-9, 9) for _ in range(degree)), 1]
        f: Any = flint.nmod_poly(coefficients, p) if p else flint.fmpz_poly(coefficients)
        if [(g.degree(), m) for g, m in f.factor()[1]] == [(degree, 1)]:
            return written(f, variable)


def knapsack(r: Random, n: int, bits: int) -> Rows:
    return [[r.getrandbits(bits), *(int(i == j) for j in range(n))] for i in range(n)]


def q_ary(r: Random, n: int, bits: int) -> Rows:
    q, half = r.getrandbits(bits) | 1 << bits - 1, n // 2
    wraps = [[q * (i == j) for j in range(n)] for i in range(half)]
    return wraps + [[r.randrange(q) if j < half else int(i == j) for j in range(n)] for i in range(half, n)]
