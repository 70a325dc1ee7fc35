"""Times the Python package beside python-flint and SymPy on the same inputs, and prints Markdown tables.

Times are processor times. Needs irred, python-flint and sympy. Give "flint" or "sympy" to print only that table.
"""

import os

# With python-flint installed, SymPy would hand part of its work to FLINT.
os.environ["SYMPY_GROUND_TYPES"] = "python"

import math
import random
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import flint
import sympy
from sympy.core.cache import clear_cache

import irred
import irred.sympy

PRIME = 1_000_003


def dense(rng: random.Random, degree: int, bits: int) -> irred.Polynomial:
    return irred.Polynomial.from_coefficients([rng.randint(-(2**bits), 2**bits) or 1 for _ in range(degree + 1)])


def sparse(rng: random.Random, count: int, terms: int, degree: int) -> irred.Polynomial:
    rows = [([rng.randint(0, degree) for _ in range(count)], rng.randint(-99, 99) or 1) for _ in range(terms)]
    return irred.Polynomial.from_terms(rows, "xyztuv"[:count].replace("", " "))


def product(count: int, make: Callable[[], irred.Polynomial]) -> Any:
    return math.prod((make() for _ in range(count)), start=irred.Polynomial(1))


def microseconds(function: Callable[[Any], object], inputs: list[Any]) -> float:
    """For each call, in the best of five passes."""
    passes = []
    for _ in range(5):
        start = time.process_time()
        for value in inputs:
            function(value)
        passes.append(time.process_time() - start)
    return 1e6 * min(passes) / len(inputs)


def beside_flint(rng: random.Random) -> None:
    ring = flint.fmpz_mpoly_ctx.get(("x", "y", "z"), "lex")
    cases: list[tuple[str, Callable[[], Any], int | None, Callable[[Any], Any]]] = [
        ("Z[x], 2 factors of degree 1", lambda: product(2, lambda: dense(rng, 1, 5)), None, flint.fmpz_poly),
        ("Z[x], 2 factors of degree 3", lambda: product(2, lambda: dense(rng, 3, 5)), None, flint.fmpz_poly),
        ("Z[x], 3 factors of degree 8", lambda: product(3, lambda: dense(rng, 8, 16)), None, flint.fmpz_poly),
        (f"GF({PRIME})[x], degree 10", lambda: dense(rng, 10, 20), PRIME, lambda c: flint.nmod_poly(c, PRIME)),
        ("Z[x, y, z], 2 factors of 3 terms", lambda: product(2, lambda: sparse(rng, 3, 3, 2)), None, ring.from_dict),
    ]
    print("| Input, µs a call | irred | python-flint | irred from Python data | python-flint from Python data |")
    print("| --- | --- | --- | --- | --- |")
    for name, make, modulus, to_flint in cases:
        ours = [irred.Polynomial(make(), modulus) for _ in range(200)]
        to_irred: Callable[[Any], irred.Polynomial] = partial(irred.Polynomial.from_coefficients, modulus=modulus)
        data: list[Any] = [f.coefficients() if len(f.variables) == 1 else dict(f.terms()) for f in ours]
        if len(ours[0].variables) > 1:
            to_irred = partial(irred.Polynomial.from_terms, variables="x,y,z")
        times = [
            microseconds(irred.factor, ours),
            microseconds(type(to_flint(data[0])).factor, list(map(to_flint, data))),
            microseconds(partial(lambda convert, item: irred.factor(convert(item)).factors, to_irred), data),
            microseconds(partial(lambda convert, item: convert(item).factor(), to_flint), data),
        ]
        print(f"| {name} | {' | '.join(f'{value:.1f}' for value in times)} |", flush=True)


def once(function: Callable[..., Any], expression: Any, options: dict[str, Any]) -> tuple[float, Any]:
    """With SymPy's cache empty."""
    clear_cache()
    start = time.process_time()
    result = function(expression, **options)
    return time.process_time() - start, result


def beside_sympy(rng: random.Random) -> None:
    x, surd = irred.Polynomial("x"), sympy.sqrt(2)
    cases: list[tuple[str, Any, dict[str, Any]]] = [
        ("3 factors of degree 10", product(3, lambda: dense(rng, 10, 16)), {}),
        ("3 factors of degree 25", product(3, lambda: dense(rng, 25, 32)), {}),
        ("2 factors of degree 50", product(2, lambda: dense(rng, 50, 16)), {}),
        ("30 factors of degree 2", product(30, lambda: dense(rng, 2, 8)), {}),
        ("(x + 1)^60 - 1", (x + 1) ** 60 - 1, {}),
        ("Swinnerton-Dyer, degree 32", irred.example("swinnerton-dyer", 5), {}),
        (f"degree 60 modulo {PRIME}", dense(rng, 60, 18), {"modulus": PRIME}),
        ("degree 150 modulo 17", dense(rng, 150, 3), {"modulus": 17}),
        ("2 variables, 3 factors of 8 terms", product(3, lambda: sparse(rng, 2, 8, 5)), {}),
        ("3 variables, 3 factors of 6 terms", product(3, lambda: sparse(rng, 3, 6, 3)), {}),
        ("5 variables, 2 factors of 10 terms", product(2, lambda: sparse(rng, 5, 10, 3)), {}),
        ("x^24 - 1 over Q(i)", x**24 - 1, {"gaussian": True}),
        ("Swinnerton-Dyer, degree 16, over Q(√2)", irred.example("swinnerton-dyer", 4), {"extension": surd}),
        ("x^4 + y^4 over Q(√2, i)", irred.Polynomial("x^4 + y^4"), {"extension": [surd, sympy.I]}),
    ]
    print("| Expanded expression | irred.sympy, ms | SymPy, ms | Ratio |\n| --- | --- | --- | --- |")
    ratios = []
    for name, f, options in cases:
        symbols = [sympy.Symbol(variable) for variable in f.variables]
        expression = sympy.Poly(dict(f.terms()), *symbols).as_expr()
        theirs, expected = once(sympy.factor_list, expression, options)
        ours, result = once(irred.sympy.factor_list, expression, options)
        assert result == expected, name
        ratios += [theirs / ours] if theirs >= 0.1 else []
        print(f"| {name} | {1000 * ours:.1f} | {1000 * theirs:.0f} | {theirs / ours:.0f} |", flush=True)
    print(
        f"\nGeometric mean of the {len(ratios)} ratios where SymPy takes 0.1 s: {statistics.geometric_mean(ratios):.0f}"
    )


if __name__ == "__main__":
    for table in sys.argv[1:] or ["flint", "sympy"]:
        {"flint": beside_flint, "sympy": beside_sympy}[table](random.Random(1))
        print()
