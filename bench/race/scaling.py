"""How irred's time and memory grow with ten times the size of one input, and what a second thread gains there."""

import argparse
import re
import statistics
import sys
from collections.abc import Callable
from random import Random

import program
from bases import knapsack, q_ary
from cases import Case, factoring, random_over
from families import bivariate, dense, irreducible, product, sparse
from problems import Lattices, Polynomials, Problem


def two_dense(degree: int, bits: int, field_degree: int = 1) -> Case:
    def build(r: Random) -> Problem:
        minpoly = irreducible(r, field_degree) if field_degree > 1 else ""
        return Polynomials([product(2, lambda: dense(r, degree // 2, bits, field_degree))], 0, minpoly)

    return build


def two_sparse(terms: int, bits: int) -> Case:
    return factoring(lambda r: product(2, lambda: sparse(r, 8, terms, 16, bits)))


def two_bivariate(degree: int, modulus: int = 0) -> Case:
    return factoring(lambda r: product(2, lambda: bivariate(r, degree // 2, 16)), 1, modulus)


SERIES: dict[str, tuple[int, Callable[[int], Case]]] = {
    "Q[x], 2 factors of 100 bits, degree n": (1000, lambda n: two_dense(n, 100)),
    "Q[x], 2 factors of n bits, degree 60": (10_000, lambda n: two_dense(60, n)),
    "Q[x], n factors of degree 10": (20, lambda n: factoring(lambda r: product(n, lambda: dense(r, 10, 16)))),
    "GF(2)[x], degree n": (4000, lambda n: random_over(2, n, 1)),
    "GF(65537)[x], degree n": (1000, lambda n: random_over(65537, n, 1)),
    "GF(2^61 - 1)[x], degree n": (500, lambda n: random_over(2**61 - 1, n, 1)),
    "GF(2^255 - 19)[x], degree n": (150, lambda n: random_over(2**255 - 19, n, 1)),
    "GF(2^16)[x], degree n": (300, lambda n: random_over(2, n, 1, 16)),
    "Q[x, y], 2 dense factors, degree n": (24, two_bivariate),
    "GF(32003)[x, y], 2 dense factors, degree n": (50, lambda n: two_bivariate(n, 32003)),
    "Q, 8 variables, 2 factors of n terms": (100, lambda n: two_sparse(n, 20)),
    "Q, 8 variables, 2 factors of n bits": (3000, lambda n: two_sparse(40, n)),
    "Quartic field, 2 factors, degree n": (200, lambda n: two_dense(n, 16, 4)),
    "Quartic field, 2 factors of n bits": (2000, lambda n: two_dense(20, n, 4)),
    "Field of degree n, 2 factors of degree 6": (8, lambda n: two_dense(12, 8, n)),
    "LLL, q-ary, 16 bits, rank n": (50, lambda n: lambda r: Lattices([q_ary(r, n, 16)])),
    "LLL, knapsack of rank 60, n bits": (6000, lambda n: lambda r: Lattices([knapsack(r, 60, n)])),
}
LONG_SECONDS = 0.5
LIMIT = 600


def run(problem: Problem, threads: int) -> program.Run:
    """The faster of two runs."""
    return program.fastest([program.solve(problem, threads, LIMIT) for _ in range(2)])


def main() -> None:
    sys.set_int_max_str_digits(0)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the inputs that match")
    parser.add_argument("--seed", default="0", help="draws other random inputs")
    options = parser.parse_args()

    gains = []
    print("| Input | n | Seconds at n | At 10 n | MB at n | At 10 n | Gain of 2 threads at 10 n |")
    print("| --- |" + " ---: |" * 6)
    for name, (n, case) in SERIES.items():
        if not re.search(options.only, name):
            continue
        usual, tenfold = (case(size)(Random(f"{name} {options.seed}")) for size in (n, 10 * n))
        small, large, shared = run(usual, 1), run(tenfold, 1), run(tenfold, 2)
        if large.answers != shared.answers:
            sys.exit(f"the answer depends on the threads: {name}")
        gain = large.seconds / shared.seconds
        gains += [gain] if large.seconds >= LONG_SECONDS else []
        times, memory = f"{small.seconds:.4f} | {large.seconds:.2f}", f"{small.megabytes:.0f} | {large.megabytes:.0f}"
        print(f"| {name} | {n:,} | {times} | {memory} | {gain:.2f} |", flush=True)
    if gains:
        mean = statistics.geometric_mean(gains)
        print(f"\nMean gain on the {len(gains)} inputs of {LONG_SECONDS} s or more: {mean:.2f}")


if __name__ == "__main__":
    main()
