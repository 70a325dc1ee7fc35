"""The cases, by group. Each is drawn from its own seeded generator."""

from collections.abc import Callable
from random import Random

from bases import knapsack, q_ary
from families import bivariate, dense, irreducible, product, sparse, swinnerton_dyer
from problems import Lattices, Polynomials, Problem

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


GROUPS: dict[str, dict[str, Case]] = {
    "Q[x]": {
        "2,000 products of degree 2 to 12": factoring(
            lambda r: product(r.randint(2, 3), lambda: dense(r, r.randint(1, 4), 6)), 2000
        ),
        "100 products of degree 60": factoring(lambda r: product(3, lambda: dense(r, 20, 30)), 100),
        "irreducible, degree 800": factoring(lambda r: dense(r, 800, 60), 2),
        "two factors of degree 400": factoring(lambda r: product(2, lambda: dense(r, 400, 100))),
        "40 factors of degree 10": factoring(lambda r: product(40, lambda: dense(r, 10, 16))),
        "5,000-bit coefficients": factoring(lambda r: product(3, lambda: dense(r, 20, 5000))),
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
    "LLL": {
        "300 knapsacks of rank 10": lambda r: Lattices([knapsack(r, 10, 100) for _ in range(300)]),
        "knapsack, rank 80, 800 bits": lambda r: Lattices([knapsack(r, 80, 800)]),
        "knapsack, rank 30, 10,000 bits": lambda r: Lattices([knapsack(r, 30, 10000)]),
        "q-ary, rank 120, 16 bits": lambda r: Lattices([q_ary(r, 120, 16)]),
        "q-ary, rank 50, 200 bits": lambda r: Lattices([q_ary(r, 50, 200)]),
    },
}
