"""Generators of random and classical polynomials."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import combinations_with_replacement
from random import Random
from typing import Any

import flint


def coefficient(r: Random, bits: int, field_degree: int) -> str:
    return (
        "("
        + "+".join(f"({r.randrange(-(2**bits), 2**bits) or 1})" + f"*a^{j}" * (j > 0) for j in range(field_degree))
        + ")"
    )


def dense(r: Random, degree: int, bits: int, field_degree: int = 1, monic: bool = False) -> str:
    lead = "1" if monic else coefficient(r, bits, field_degree)
    return "+".join([*(f"{coefficient(r, bits, field_degree)}*x^{i}" for i in range(degree)), f"{lead}*x^{degree}"])


def few_terms(r: Random, degree: int, terms: int, bits: int, field_degree: int = 1) -> str:
    """Monic, with a constant term and up to `terms` others."""
    exponents = sorted({0, *(r.randrange(degree) for _ in range(terms))})
    return "+".join([*(f"{coefficient(r, bits, field_degree)}*x^{i}" for i in exponents), f"x^{degree}"])


def full(r: Random, variables: int, degree: int, bits: int, field_degree: int = 1) -> str:
    """Every monomial of at most this total degree."""
    monomials = combinations_with_replacement(["1", *(f"x{i}" for i in range(variables))], degree)
    return "+".join(f"{coefficient(r, bits, field_degree)}*{monomial(names)}" for names in monomials)


def monomial(names: Iterable[str]) -> str:
    return "*".join(f"{name}^{exponent}" for name, exponent in Counter(names).items())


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


def multiquadratic(r: Random, count: int) -> Any:
    """The minimal polynomial of a random sum of square roots of primes and of their products, if that generates them.

    Its factors modulo every prime have degree at most 2, as Swinnerton-Dyer's do, but its roots have no symmetry.
    """
    primes, size = r.sample([2, 3, 5, 7, 11, 13, 17, 19, 23, 29], count), 1 << count
    terms = {subset: r.choice([-2, -1, 1, 2]) for subset in [*(1 << i for i in range(count)), 3, 6]}
    rows = [[0] * size for _ in range(size)]
    for i in range(size):
        for subset, c in terms.items():
            rows[i][i ^ subset] = c * math.prod(p for bit, p in enumerate(primes) if (i & subset) >> bit & 1)
    return flint.fmpz_mat(rows).charpoly()


def integral(r: Random, degree: int, bits: int) -> Any:
    """Monic and dense, as FLINT's polynomial."""
    return flint.fmpz_poly([*(r.randrange(-(2**bits), 2**bits) or 1 for _ in range(degree)), 1])


def irreducible(r: Random, degree: int, p: int = 0, variable: str = "a") -> str:
    while True:
        coefficients = [*(r.randrange(p) if p else r.randint(-9, 9) for _ in range(degree)), 1]
        f: Any = flint.fmpz_mod_poly_ctx(p)(coefficients) if p else flint.fmpz_poly(coefficients)
        if f.is_irreducible() if p else [(g.degree(), m) for g, m in f.factor()[1]] == [(degree, 1)]:
            return written(f, variable)


def prime(r: Random, bits: int) -> int:
    """A prime of so many bits; 2 for one bit."""
    while bits > 1:
        candidate = r.getrandbits(bits) | 1 << bits - 1 | 1
        if flint.fmpz(candidate).is_probable_prime():
            return candidate
    return 2
