"""The cases, by group. Each is drawn from its own seeded generator."""

from collections.abc import Callable
from random import Random
from typing import Any

import flint
import jobs
from bases import approximate_gcd, boneh_durfee, goldstein_mayer, knapsack, known_high_bits, q_ary
from families import (
    bivariate,
    dense,
    integral,
    irreducible,
    multiquadratic,
    prime,
    product,
    sparse,
    swinnerton_dyer,
    written,
)
from problems import Gcd, Lattices, Polynomials, Problem

Case = Callable[[Random], Problem]


def factoring(make: Callable[[Random], str], count: int = 1, modulus: int = 0, minpoly: str = "") -> Case:
    return lambda r: Polynomials([make(r) for _ in range(count)], modulus, minpoly)


def random_over(p: int, degree: int, count: int = 2, field_degree: int = 1) -> Case:
    def build(r: Random) -> Problem:
        texts = [dense(r, degree, p.bit_length() + 8, field_degree, monic=True) for _ in range(count)]
        return Polynomials(texts, p, irreducible(r, field_degree, p) if field_degree > 1 else "")

    return build


def over_itself(minpoly: str) -> Problem:
    return Polynomials([minpoly.replace("a", "x")], minpoly=minpoly)


def gcd(make: Callable[[Random], str], modulus: int = 0) -> Case:
    def build(r: Random) -> Problem:
        common = make(r)
        return Gcd([f"({common})*({make(r)})" for _ in range(2)], modulus, common=common)

    return build


def ramified(r: Random) -> Any:
    """A tower of Eisenstein polynomials at 2, times a random polynomial."""
    f = flint.fmpz_poly([0, 1])
    for level in range(5):
        f = f**2 + 2 ** (3**level) * (1 + 2 * r.randrange(100))
    return f * integral(r, 20, 10)


def known_factor_bits(r: Random, bits: int, unknown: int) -> jobs.Job:
    p, q = prime(r, bits // 2), prime(r, bits // 2)
    return jobs.small_roots(flint.fmpz_poly([p >> unknown << unknown, 1]), p * q, 2**unknown, 2 ** (bits // 2 - 1))


def stereotyped_message(r: Random, bits: int, unknown: int) -> jobs.Job:
    n = prime(r, bits // 2) * prime(r, bits // 2)
    known = r.randrange(n)
    f = flint.fmpz_poly([known, 1]) ** 3 - pow(known + r.getrandbits(unknown), 3, n)
    return jobs.small_roots(flint.fmpz_poly([c % n for c in f.coeffs()]), n, 2**unknown, n)


GROUPS: dict[str, dict[str, Callable[[Random], Problem | jobs.Job]]] = {
    "Q[x]": {
        "2,000 products of degree 2 to 12": factoring(
            lambda r: product(r.randint(2, 3), lambda: dense(r, r.randint(1, 4), 6)), 2000
        ),
        "100 products of degree 60": factoring(lambda r: product(3, lambda: dense(r, 20, 30)), 100),
        "irreducible, degree 800": factoring(lambda r: dense(r, 800, 60), 2),
        "two factors of degree 400": factoring(lambda r: product(2, lambda: dense(r, 400, 100))),
        "40 factors of degree 10": factoring(lambda r: product(40, lambda: dense(r, 10, 16))),
        "5,000-bit coefficients": factoring(lambda r: product(3, lambda: dense(r, 20, 5000))),
        "hard knapsack with no symmetry, degree 128": factoring(lambda r: written(multiquadratic(r, 7))),
        "hard knapsack with no symmetry, degree 256": factoring(lambda r: written(multiquadratic(r, 8))),
        "three hard knapsacks of degree 64": factoring(lambda r: product(3, lambda: written(multiquadratic(r, 6)))),
        "shifted Swinnerton-Dyer, degree 256": factoring(lambda r: swinnerton_dyer(8, 1)),
        "x^2520 - 1": factoring(lambda r: "x^2520-1"),
    },
    "F_q[x]": {
        "2,000 of degree 12, 20-bit prime": random_over(1048573, 12, 2000),
        "GF(2), degree 6,000": random_over(2, 6000),
        "GF(7), degree 2,000": random_over(7, 2000),
        "31-bit prime, degree 1,500": random_over(2**31 - 1, 1500),
        "61-bit prime, degree 1,000": random_over(2**61 - 1, 1000),
        "255-bit prime, degree 300": random_over(2**255 - 19, 300),
        "GF(2^16), degree 300": random_over(2, 300, field_degree=16),
        "GF(5^6), degree 200": random_over(5, 200, field_degree=6),
    },
    "Several variables": {
        "500 small products": factoring(lambda r: product(2, lambda: sparse(r, 4, 4, 3, 4)), 500),
        "dense, 2 variables": factoring(lambda r: product(3, lambda: bivariate(r, 24, 20))),
        "dense, 4 variables": factoring(lambda r: "((1+w+x+y+z)^14+1)*((1+w+x+y+z)^14+2)"),
        "sparse, 10 variables": factoring(lambda r: product(2, lambda: sparse(r, 10, 120, 16, 24))),
        "sparse and irreducible, 8 variables": factoring(lambda r: sparse(r, 8, 1000, 30, 16), 20),
        "dense, 2 variables, GF(32003)": factoring(lambda r: product(3, lambda: bivariate(r, 50, 16)), 1, 32003),
        "sparse, 5 variables, GF(2)": factoring(lambda r: product(3, lambda: sparse(r, 5, 40, 12, 8)), 2, 2),
    },
    "Number fields": {
        "300 small products": factoring(lambda r: product(2, lambda: dense(r, 2, 4, 2)), 300, 0, "a^2-3"),
        "Q(i), degree 240": factoring(lambda r: product(3, lambda: dense(r, 80, 16, 2)), 1, 0, "a^2+1"),
        "field of degree 12": lambda r: Polynomials([product(3, lambda: dense(r, 12, 8, 12))], 0, irreducible(r, 12)),
        "degree 24 over itself": lambda r: over_itself(irreducible(r, 24)),
        "Swinnerton-Dyer, degree 32, over itself": lambda r: over_itself(swinnerton_dyer(5, 0, "a")),
        "2 variables, cubic field": factoring(lambda r: product(2, lambda: bivariate(r, 9, 8, 3)), 1, 0, "a^3-a-1"),
    },
    "Gcd": {
        "Q[x], degree 2,000, 100 bits": gcd(lambda r: dense(r, 1000, 100)),
        "Q[x], degree 60, 40,000 bits": gcd(lambda r: dense(r, 30, 20_000)),
        "61-bit prime, degree 40,000": gcd(lambda r: dense(r, 20_000, 64), 2**61 - 1),
        "dense, 2 variables": gcd(lambda r: bivariate(r, 80, 30)),
        "sparse, 10 variables": gcd(lambda r: sparse(r, 10, 200, 16, 24)),
    },
    "LLL": {
        "300 knapsacks of rank 10": lambda r: Lattices([knapsack(r, 10, 100) for _ in range(300)]),
        "knapsack, rank 80, 800 bits": lambda r: Lattices([knapsack(r, 80, 800)]),
        "knapsack, rank 30, 10,000 bits": lambda r: Lattices([knapsack(r, 30, 10000)]),
        "q-ary, rank 120, 16 bits": lambda r: Lattices([q_ary(r, 120, 16)]),
        "q-ary, rank 50, 200 bits": lambda r: Lattices([q_ary(r, 50, 200)]),
        "Coppersmith, rank 17, 1,024 bits": lambda r: Lattices([known_high_bits(r, 17, 1024)]),
        "Boneh-Durfee, rank 20, 1,024 bits": lambda r: Lattices([boneh_durfee(r, 20, 1024)]),
        "approximate gcd, rank 16, 8,000 bits": lambda r: Lattices([approximate_gcd(r, 16, 8000)]),
    },
    "BKZ": {
        "block 20, 8 tours, q-ary, rank 100": lambda r: jobs.bkz(q_ary(r, 100, 10), 20, 8),
        "block 45, 4 tours, q-ary, rank 128": lambda r: jobs.bkz(q_ary(r, 128, 10), 45, 4),
        "block 55, 2 tours, q-ary, rank 100": lambda r: jobs.bkz(q_ary(r, 100, 10), 55, 2),
    },
    "Enumeration": {
        "shortest vector, rank 40": lambda r: jobs.nearest(goldstein_mayer(r, 40)),
        "shortest vector, rank 47": lambda r: jobs.nearest(goldstein_mayer(r, 47)),
        "closest vector, rank 44": lambda r: jobs.nearest(q_ary(r, 44, 10), [r.getrandbits(10) for _ in range(44)]),
        "counting, rank 24": lambda r: jobs.counting(goldstein_mayer(r, 24), 5_000_000),
    },
    "Small roots": {
        "235 unknown bits of a factor, N of 1,024 bits": lambda r: known_factor_bits(r, 1024, 235),
        "480 unknown bits of a factor, N of 2,048 bits": lambda r: known_factor_bits(r, 2048, 480),
        "cubic, 310 unknown bits, N of 1,024 bits": lambda r: stereotyped_message(r, 1024, 310),
    },
    "Minimal polynomials": {
        "degree 15, from 400 digits": lambda r: jobs.minimal_polynomial(integral(r, 15, 60), 400),
        "degree 45, from 700 digits": lambda r: jobs.minimal_polynomial(integral(r, 45, 30), 700),
    },
    "Real and complex roots": {
        "C, degree 1,000": lambda r: jobs.roots(integral(r, 1000, 20), "C"),
        "C, degree 50, 3,000 digits": lambda r: jobs.roots(integral(r, 50, 20), "C", 3000),
        "C, Chebyshev's of degree 200": lambda r: jobs.roots(flint.fmpz_poly.chebyshev_t(200), "C"),
        "R, degree 1,000": lambda r: jobs.roots(integral(r, 1000, 20), "R"),
        "R, Chebyshev's of degree 300": lambda r: jobs.roots(flint.fmpz_poly.chebyshev_t(300), "R"),
    },
    "p-adic factors": {
        "Q_5, degree 300, 500 digits": lambda r: jobs.padic(integral(r, 300, 20), 5, 500),
        "Q_2, ramified, degree 52": lambda r: jobs.padic(ramified(r), 2, 100),
    },
    "Splitting fields": {
        "degree 42": lambda r: jobs.splitting(f"(x+{r.randint(1, 9)})^7-{prime(r, 6)}"),
        "degree 120": lambda r: jobs.splitting("x^5-x-1"),
    },
    "Resultants": {
        "degree 300, 100 bits": lambda r: jobs.resultant(dense(r, 300, 100), dense(r, 300, 100)),
        "dense, 2 variables, degree 20": lambda r: jobs.resultant(bivariate(r, 20, 20), bivariate(r, 20, 20)),
        "sparse, 4 variables": lambda r: jobs.resultant(sparse(r, 4, 25, 8, 8), sparse(r, 4, 25, 8, 8)),
    },
}
