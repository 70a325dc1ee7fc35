"""The sweep's inputs: for each ring, a shape and its sizes are drawn at random, evenly on a logarithmic scale.

A draw whose rough cost is too high for the peers is rejected, so each size is large only where the others are small.
Most draws would be tiny, so two cases in three also reject the cheap ones.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import NamedTuple

import bases
import flint
from families import dense, few_terms, full, irreducible, prime, sparse, swinnerton_dyer, written
from problems import Gcd, Lattices, Polynomials, Problem


class Draw(NamedTuple):
    label: str
    cost: float
    """As a share of the most that is allowed."""
    build: Callable[[Random, int], Problem]
    """Makes a batch of so many inputs. A gcd is always one pair."""


@dataclass
class Field:
    """Its prime and its defining polynomial are searched for only once a draw is accepted."""

    name: str
    bits: int = 0
    """Those of the characteristic."""
    degree: int = 1
    seed: float = 0
    known_minpoly: str = ""

    @cached_property
    def p(self) -> int:
        return prime(Random(self.seed), self.bits) if self.bits else 0

    @cached_property
    def minpoly(self) -> str:
        return self.known_minpoly or (irreducible(Random(self.seed), self.degree, self.p) if self.degree > 1 else "")

    @property
    def words(self) -> int:
        """Those of an element of a finite field, or the coordinates of a number."""
        return self.degree * (self.bits // 64 + 1)


Q = Field("Q")
LEAST_LARGE_COST = 0.05


def size(r: Random, least: int, most: int) -> int:
    return int(least * ((most + 1) / least) ** r.random())


def seldom(r: Random, most: int) -> int:
    """1 in three draws of four."""
    return size(r, 2, most) if r.random() < 0.25 else 1


def described(*parts: str, **sizes: int) -> str:
    shown = (f"{name} {value}" for name, value in sizes.items() if (name, value) != ("power", 1))
    return ", ".join([*parts, *shown])


def finite_field(r: Random, most_bits: int, most_degree: int) -> Field:
    bits, seed = size(r, 1, most_bits), r.random()
    k = size(r, 2, max(2, min(most_degree, 1000 // bits))) if r.random() < 0.45 else 1
    base = prime(Random(seed), bits) if bits <= 10 else f"p{bits}"
    return Field(f"GF({base}^{k})" if k > 1 else f"GF({base})", bits, k, seed)


def number_field(r: Random, most_degree: int) -> Field:
    k, kind = size(r, 2, most_degree), r.choice(["random", "random", "radical", "cyclotomic"])
    if kind == "cyclotomic":
        order = r.choice([m for m in range(3, 8 * k) if k / 2 <= int(flint.fmpz(m).euler_phi()) <= k])
        minpoly = flint.fmpz_poly.cyclotomic(order)
        return Field(f"Q(zeta{order})", 0, minpoly.degree(), known_minpoly=written(minpoly, "a"))
    radical = f"a^{k}-{prime(r, size(r, 2, 30))}" if kind == "radical" else ""
    return Field(f"{kind} field of degree {k}", 0, k, r.random(), radical)


def any_field(r: Random, most_bits: int) -> Field:
    chance = r.random()
    return Q if chance < 0.45 else finite_field(r, most_bits, 12) if chance < 0.87 else number_field(r, 6)


def products(
    field: Field, make: Callable[[Random], str], factors: int = 1, power: int = 1
) -> Callable[[Random, int], Problem]:
    """Products of random factors, the first of which has the multiplicity `power`."""

    def text(r: Random) -> str:
        return "*".join(f"({make(r)})^{power if i == 0 else 1}" for i in range(factors))

    return lambda r, count: Polynomials([text(r) for _ in range(count)], field.p, field.minpoly)


def univariate(shape: str, degree: int, bits: int, field_degree: int) -> Callable[[Random], str]:
    if shape == "sparse":
        return lambda r: few_terms(r, degree, 3, bits, field_degree)
    return lambda r: dense(r, degree, bits, field_degree, monic=shape == "monic")


def rational(r: Random) -> Draw:
    shape, factors, power = r.choice(["dense", "dense", "monic", "sparse"]), size(r, 1, 100), seldom(r, 100)
    degree, bits = size(r, 1, 1000), size(r, 2, 50_000)
    whole = factors + power - 1
    cost = max(whole * degree / 1000, (whole * degree) ** 1.3 * whole * (bits + 8) / 2e6)
    label = described(shape, factors=factors, degree=degree, bits=bits, power=power)
    return Draw(label, cost, products(Q, univariate(shape, degree, bits, 1), factors, power))


def structured(r: Random) -> Draw:
    """Polynomials over Q that split into many more factors modulo every prime than over Q."""
    factors, n, k, bits = size(r, 1, 4), size(r, 2, 30), size(r, 2, 60), size(r, 1, 100)

    def with_its_shift(r: Random) -> str:
        f = few_terms(r, 2 * n, 2, bits)
        return f"({f})*({f.replace('x', f'(x+2^{k})')})"

    shapes: dict[str, tuple[int, Callable[[Random], str]]] = {
        "f(x^k), f of degree n": (n * k, lambda r: dense(r, n, bits).replace("x", f"(x^{k})")),
        "f(g), of degrees n and k": (2 * n * k, lambda r: dense(r, n, bits).replace("x", f"({dense(r, k, 3)})")),
        "f(x) f(x + 2^k), f sparse of degree 2n": (6 * n, with_its_shift),
        "x^(nk) ± c^n": (n * k // 2, lambda r: f"x^{n * k}{r.choice('+-')}{r.getrandbits(bits) + 1}^{n}"),
        "shifted Swinnerton-Dyer of degree 2n to 4n": (
            4 * n,
            lambda r: swinnerton_dyer(n.bit_length() + 1, r.getrandbits(bits)),
        ),
    }
    shape = r.choice(list(shapes))
    weight, make = shapes[shape]
    cost = (factors * weight) ** 2 * (bits + 30) / 3e6
    return Draw(described(shape, n=n, k=k, bits=bits, factors=factors), cost, products(Q, make, factors))


def finite(r: Random) -> Draw:
    field, shape = finite_field(r, 1024, 600), r.choice(["monic", "monic", "sparse"])
    factors, power, degree = r.choice([1, size(r, 2, 500)]), seldom(r, 50), size(r, 1, 6000)
    n = factors * degree
    # Distinct degrees cost about n^2 operations in the field, and a Frobenius power n log q.
    work = n * field.words**1.3 * (n + 4 * field.bits * field.degree) / (30 if field.bits == 1 else 1)
    cost = max(work / 1e6, (n + power * degree) * field.words / 8000)
    in_subfield = field.degree > 1 and r.random() < 0.3
    parts = [field.name, shape] + ["coefficients in GF(p)"] * in_subfield
    make = univariate(shape, degree, field.bits + 8, 1 if in_subfield else field.degree)
    label = described(*parts, factors=factors, degree=degree, power=power)
    return Draw(label, cost, products(field, make, factors, power))


def algebraic(r: Random) -> Draw:
    field, shape = number_field(r, 40), r.choice(["dense", "monic", "sparse", "rational"])
    if r.random() < 0.03:
        build = products(field, lambda _: field.minpoly.replace("a", "x"))
        return Draw(f"{field.name}, over itself", (field.degree / 40) ** 3, build)
    factors, power, degree, bits = size(r, 1, 20), seldom(r, 8), size(r, 1, 100), size(r, 2, 2000)
    whole = factors + power - 1
    cost = (whole * degree * field.degree) ** 1.5 * whole * (bits + 30) / 1e6
    make = univariate(shape, degree, bits, 1 if shape == "rational" else field.degree)
    label = described(field.name, shape, factors=factors, degree=degree, bits=bits, power=power)
    return Draw(label, cost, products(field, make, factors, power))


class Multivariate(NamedTuple):
    """A shape of polynomials in several variables."""

    label: str
    make: Callable[[Random], str]
    terms_of_product: Callable[[int, int], int]
    """A bound for so many factors, the first with this multiplicity."""


def multivariate(r: Random, field: Field, bits: int) -> Multivariate:
    variables, degree, terms = size(r, 2, 20), size(r, 1, 60), size(r, 2, 1000)
    terms = min(terms, math.comb(degree + variables, variables))
    if r.random() < 0.4:
        return Multivariate(
            described("dense", variables=variables, degree=degree),
            lambda r: full(r, variables, degree, bits, field.degree),
            lambda factors, power: math.comb((factors + power - 1) * degree + variables, variables),
        )
    return Multivariate(
        described("sparse", variables=variables, degree=degree, terms=terms),
        lambda r: sparse(r, variables, terms, degree, bits, field.degree),
        lambda factors, power: min(
            (terms + 1) ** (factors - 1) * math.comb(terms + power, power),
            math.comb((factors + power - 1) * degree + variables, variables),
        ),
    )


def several_variables(r: Random) -> Draw:
    field, factors, power = any_field(r, 62), size(r, 1, 8), seldom(r, 100)
    bits = field.bits + 8 if field.bits else size(r, 2, 10_000)
    shape, growth = multivariate(r, field, bits), 0 if field.bits else (factors + power - 1) * (bits + 8)
    weight = field.degree ** (1.5 if field.bits else 3) * (1 + growth / 300) * math.sqrt(power)
    cost = min(shape.terms_of_product(factors, power), 10**9) * weight / 12_000
    parts = [field.name, shape.label] + [f"bits {bits}"] * (not field.bits)
    return Draw(described(*parts, factors=factors, power=power), cost, products(field, shape.make, factors, power))


def gcd(r: Random) -> Draw:
    """The command line times one gcd in a process, so there are no batches, and no tiny cases."""
    is_univariate, is_coprime = r.random() < 0.4, r.random() < 0.2
    field = any_field(r, 600 if is_univariate else 62)
    bits = field.bits + 8 if field.bits else size(r, 2, 100_000)
    weight = field.words * (1 if field.bits else field.degree**2 * (1 + bits / 100))
    if is_univariate:
        degree = size(r, 1, 20_000)
        label, make, terms = f"degree {degree}", univariate("dense", degree, bits, field.degree), 2 * degree + 1
    else:
        shape = multivariate(r, field, bits)
        label, make, terms = shape.label, shape.make, shape.terms_of_product(2, 1)
    cost = terms * weight / 30_000
    # Over a small extension the cofactors might have a common factor, which the check cannot tell from a fault.
    if cost < LEAST_LARGE_COST or (field.degree > 1 and 0 < field.bits * field.degree < 24):
        cost = math.inf

    def build(r: Random, _count: int) -> Problem:
        common = "1" if is_coprime else make(r)
        texts = [f"({make(r) if is_coprime else common})*({make(r)})" for _ in range(2)]
        return Gcd(texts, field.p, field.minpoly, common)

    parts = [field.name, label] + ["coprime"] * is_coprime + [f"bits {bits}"] * (not field.bits)
    return Draw(described(*parts), cost, build)


class Family(NamedTuple):
    make: Callable[[Random, int, int], bases.Rows]
    least_bits: int
    most_bits: int
    determinant_power: float
    """The logarithm of the largest Gram determinant is about the bits times this power of the rank."""


LATTICES = {
    "knapsack": Family(bases.knapsack, 16, 200_000, 0),
    "q-ary": Family(bases.q_ary, 6, 20_000, 0.85),
    "NTRU": Family(bases.ntru, 6, 200, 0.85),
    "uniform": Family(bases.uniform, 2, 100_000, 0.8),
    "steep": Family(bases.steep, 8, 100_000, 0.85),
    "scrambled": Family(bases.scrambled, 16, 20_000, 0.5),
    "approximate gcd": Family(bases.approximate_gcd, 64, 100_000, 1),
    "hidden number": Family(bases.hidden_number, 64, 521, 1),
    "Coppersmith, known high bits": Family(bases.known_high_bits, 128, 4096, 1.6),
    "Coppersmith, stereotyped message": Family(bases.stereotyped, 128, 4096, 1.6),
    "Boneh-Durfee": Family(bases.boneh_durfee, 128, 2048, 1.4),
}


def lattice(r: Random) -> Draw:
    name = r.choice(list(LATTICES))
    make, least_bits, most_bits, power = LATTICES[name]
    rank, bits = size(r, 4 if name == "NTRU" else 2, 120), size(r, least_bits, most_bits)
    label, cost = described(name, bits=bits), rank**2 * (bits * rank**power + 200) / 1.5e7
    return Draw(label, cost, lambda r, count: Lattices([make(r, rank, bits) for _ in range(count)]))


GROUPS: dict[str, Callable[[Random], Draw]] = {
    "Q[x]": lambda r: structured(r) if r.random() < 0.2 else rational(r),
    "F_q[x]": finite,
    "Several variables": several_variables,
    "Number fields": algebraic,
    "Gcd": gcd,
    "LLL": lattice,
}


def draw(seed: str, number: int) -> tuple[str, Draw]:
    """The group and the draw of a case. The groups take turns."""
    group, r = list(GROUPS)[number % len(GROUPS)], Random(f"{seed} {number}")
    least_cost = r.choice([0, LEAST_LARGE_COST, LEAST_LARGE_COST])
    while True:
        found = GROUPS[group](r)
        if not least_cost <= found.cost <= 1:
            continue
        first = found.build(inputs_random(seed, number), 1)
        if isinstance(first, Lattices):
            # Some families have only certain ranks, and take one near that which was drawn.
            return group, found._replace(label=described(found.label, rank=len(first.bases[0])))
        if all(first.degree(f) > 1 for f in first.expanded):
            return group, found


def inputs_random(seed: str, number: int) -> Random:
    """The generator for a case's inputs. Each batch starts with the same input."""
    return Random(f"{seed} {number} inputs")


def without_constants(problem: Problem) -> Problem:
    """Modulo a small prime a polynomial may come out constant, and the peers differ on what its factors are."""
    if isinstance(problem, Lattices | Gcd) or all(problem.degree(f) > 0 for f in problem.expanded):
        return problem
    texts = [text for text, f in zip(problem.texts, problem.expanded, strict=True) if problem.degree(f) > 0]
    return Polynomials(texts, problem.modulus, problem.minpoly)
