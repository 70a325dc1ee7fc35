"""Times polynomial algebra beside python-flint and SymPy on the same inputs, and prints Markdown tables.

Times are processor times, on one core. Give "flint" or "sympy" to print only that table.
"""

import os

# With python-flint installed, SymPy would hand part of its work to FLINT.
os.environ["SYMPY_GROUND_TYPES"] = "python"

import itertools
import math
import operator
import random
import statistics
import sys
import time
import timeit
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import flint
import sympy
from compare import PRIME, dense, product, sparse
from sympy.core.cache import clear_cache

import irred
import irred.sympy


def best(*works: Callable[[], object]) -> list[float]:
    """Microseconds for one call of each, in the best of nine passes of at least 20 ms. The passes take turns."""

    def elapsed(work: Callable[[], object], count: int) -> float:
        return timeit.Timer(work, timer=time.process_time).timeit(count)

    counts = [next(2**k for k in itertools.count() if elapsed(work, 2**k) >= 0.02) for work in works]
    passes = [[elapsed(work, count) / count for work, count in zip(works, counts, strict=True)] for _ in range(9)]
    return [1e6 * min(times) for times in zip(*passes, strict=True)]


def to_flint(f: irred.Polynomial) -> Any:
    if len(f.variables) > 1:
        return flint.fmpz_mpoly_ctx.get(f.variables, "lex").from_dict(dict(f.terms()))
    return flint.nmod_poly(f.coefficients(), PRIME) if f.field.characteristic else flint.fmpz_poly(f.coefficients())


def henrici(first: tuple[Any, Any], second: tuple[Any, Any]) -> tuple[Any, Any]:
    """python-flint has no quotients of polynomials, so they are added as irred adds them."""
    (a, b), (c, d) = first, second
    common = b.gcd(d)
    b, d = b / common, d / common
    above = a * d + c * b
    shared = above.gcd(common)
    return above / shared, b * (d * (common / shared))


def beside_flint(rng: random.Random) -> None:
    def row(name: str, ours: Callable[[], object], theirs: Callable[[], object]) -> None:
        mine, peer = best(ours, theirs)
        print(f"| {name} | {mine:.2f} | {peer:.2f} | {peer / mine:.2f} |", flush=True)

    print("| Operation, µs | irred | python-flint | Ratio |\n| --- | ---: | ---: | ---: |")
    tiny = [6, -5, 1]
    row("A quadratic from a list", partial(irred.Polynomial.from_coefficients, tiny), partial(flint.fmpz_poly, tiny))
    fateman = irred.Polynomial("(1 + x + y + z + t)^12")
    pairs: list[tuple[Any, ...]] = [
        ("Z[x], degree 1000, 20 bits", dense(rng, 1000, 20), dense(rng, 1000, 20)),
        ("Z[x], degree 1000, 1000 bits", dense(rng, 1000, 1000), dense(rng, 1000, 1000)),
        (f"GF({PRIME})[x], degree 5000", *(irred.Polynomial(dense(rng, 5000, 20), PRIME) for _ in range(2))),
        ("3 variables, 30 terms", sparse(rng, 3, 30, 8), sparse(rng, 3, 30, 8)),
        ("6 variables, 300 terms", sparse(rng, 6, 300, 8), sparse(rng, 6, 300, 8)),
        ("4 variables, dense of degree 12", fateman, fateman + 1),
    ]
    for name, f, g in pairs:
        h, a, b = f * g, to_flint(f), to_flint(g)
        c = a * b
        assert to_flint(h) == c and h / g == f, name
        row(f"Product, {name}", partial(operator.mul, f, g), partial(operator.mul, a, b))
        row(f"Exact quotient, {name}", partial(operator.truediv, h, g), partial(operator.truediv, c, b))
    sums: list[tuple[str, int, Callable[[], irred.Polynomial]]] = [
        *(("1 variable", count, lambda: dense(rng, 2, 8)) for count in (10, 100, 300)),
        ("3 variables", 12, lambda: sparse(rng, 3, 3, 1) + 1),
        ("5 variables", 8, lambda: sparse(rng, 5, 4, 1) + 1),
    ]
    for name, count, make in sums:
        # Neighbours share a factor of their denominators, as the terms of a real sum do.
        factors = [make() for _ in range(count + 1)]
        parts = [(make(), p * q) for p, q in zip(factors, factors[1:], strict=False)]
        ours, theirs = [f / g for f, g in parts], [(to_flint(f), to_flint(g)) for f, g in parts]
        total: Any = reduce(operator.add, ours)
        assert irred.Quotient(*reduce(henrici, theirs)) == total, name
        row(f"Sum of {count} quotients, {name}", partial(reduce, operator.add, ours), partial(reduce, henrici, theirs))


def once(function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[float, Any]:
    """With SymPy's cache empty."""
    clear_cache()
    start = time.process_time()
    result = function(*arguments)
    return time.process_time() - start, result


def beside_sympy(rng: random.Random) -> None:
    def pair(make: Callable[[], irred.Polynomial]) -> tuple[Any, Any]:
        common = make()
        return sympy.sympify(common * make()), sympy.sympify(common * make())

    def over(count: int, make: Callable[[], irred.Polynomial], power: int = 1) -> Any:
        return sympy.sympify(make()) / sympy.sympify(product(count, make) ** power)

    def total(count: int, make: Callable[[], irred.Polynomial]) -> Any:
        return sympy.Add(*(sympy.sympify(make()) / sympy.sympify(make()) for _ in range(count)))

    x = sympy.Symbol("x")
    shared = [
        ("degree 200", pair(lambda: dense(rng, 100, 32))),
        ("degree 600", pair(lambda: dense(rng, 300, 64))),
        ("3 variables, factors of 20 terms", pair(lambda: sparse(rng, 3, 20, 8))),
        ("4 variables, factors of 15 terms", pair(lambda: sparse(rng, 4, 15, 6))),
        ("6 variables, factors of 10 terms", pair(lambda: sparse(rng, 6, 10, 3))),
    ]
    cases: list[tuple[str, str, tuple[Any, ...]]] = [
        *(("gcd", name, given) for name, given in shared),
        *(("cancel", name, (f / g,)) for name, (f, g) in shared),
        ("cancel", "a sum of 30 quotients", (total(30, lambda: dense(rng, 2, 8)),)),
        ("cancel", "a sum of 8 quotients in 3 variables", (total(8, lambda: sparse(rng, 3, 3, 1) + 1),)),
        ("apart", "20 linear factors", (over(20, lambda: dense(rng, 1, 8)),)),
        ("apart", "10 quadratic factors", (over(10, lambda: dense(rng, 2, 8)),)),
        ("apart", "4 cubes of cubics", (over(4, lambda: dense(rng, 3, 4), 3),)),
        ("apart", "x^30 - 1", (1 / (x**30 - 1),)),
        ("apart", "3 factors with a parameter", (over(3, lambda: sparse(rng, 2, 4, 2) + 1), x)),
        *(("nroots", f"degree {n}", (sympy.sympify(dense(rng, n, 16)),)) for n in (15, 25, 40)),
        ("nroots", "Chebyshev, degree 20", (sympy.sympify(irred.example("chebyshev", 20)),)),
        ("nroots", "degree 20, to 100 digits", (sympy.sympify(dense(rng, 20, 16)), 100)),
    ]
    print("| Function | Input | irred.sympy, ms | SymPy, ms | Ratio |\n| --- | --- | ---: | ---: | ---: |")
    ratios: dict[str, list[float]] = {}
    for function, name, arguments in cases:
        theirs, expected = once(getattr(sympy, function), arguments)
        ours, result = once(getattr(irred.sympy, function), arguments)
        assert result == expected, name
        ratios.setdefault(function, []).extend([theirs / ours] if theirs >= 0.1 else [])
        print(f"| `{function}` | {name} | {1000 * ours:.1f} | {1000 * theirs:.0f} | {theirs / ours:.0f} |", flush=True)
    print()
    for function, found in ratios.items():
        mean = statistics.geometric_mean(found) if found else math.nan
        print(f"{function}: {mean:.0f}, the geometric mean of the {len(found)} ratios where SymPy takes 0.1 s")


if __name__ == "__main__":
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    for table in sys.argv[1:] or ["flint", "sympy"]:
        {"flint": beside_flint, "sympy": beside_sympy}[table](random.Random(1))
        print()
