"""What is raced, and how irred's answers are checked with FLINT's arithmetic."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import flint

Shape = list[tuple[int, int]]
"""The sorted (total degree, multiplicity) pairs of a factorization."""


@dataclass
class Polynomials:
    """Polynomials to factor over Q or GF(modulus), extended by a root `a` of minpoly if there is one."""

    COMMAND: ClassVar[str] = "factor"
    texts: list[str]
    modulus: int = 0
    minpoly: str = ""

    @cached_property
    def variables(self) -> list[str]:
        return sorted({name for f in self.texts for name in re.findall(r"[a-z]\w*", f)} - {"a"})

    def parse(self, text: str) -> Any:
        names = ("a",) * bool(self.minpoly) + tuple(self.variables)
        if not self.modulus:
            return flint.fmpq_mpoly(text, flint.fmpq_mpoly_ctx.get(names, "lex"))
        if self.modulus < 2**63:
            return flint.nmod_mpoly(text, flint.nmod_mpoly_ctx.get(names, modulus=self.modulus))
        return flint.fmpz_mod_mpoly(text, flint.fmpz_mod_mpoly_ctx.get(names, modulus=self.modulus))

    @cached_property
    def expanded(self) -> list[Any]:
        return [self.product([self.parse(f)]) for f in self.texts]

    def product(self, factors: list[Any]) -> Any:
        half = len(factors) // 2
        whole = self.product(factors[:half]) * self.product(factors[half:]) if half else factors[0]
        return whole % self.parse(self.minpoly) if self.minpoly else whole

    def degree(self, f: Any) -> int:
        """The total degree, without the generator; -1 for 0."""
        if not self.minpoly:
            return int(f.total_degree())
        return max((int(sum(exponents[1:])) for exponents in f.monoms()), default=-1)

    @cached_property
    def lines(self) -> list[str]:
        return [str(f) for f in self.expanded]

    def request(self) -> tuple[list[str], list[str]]:
        """irred's arguments and input lines."""
        field = [f"--mod={self.modulus}"] * bool(self.modulus) + [f"--ext={self.minpoly}"] * bool(self.minpoly)
        return [self.COMMAND, *field], self.lines

    def is_right(self, index: int, answer: dict[str, Any], expected: Shape | None) -> bool:
        """Factors that multiply to the input, and have the degrees that a peer found, are the irreducible ones."""
        factors = [(self.parse(f["factor"]), f["multiplicity"]) for f in answer["factors"]]
        shape = sorted((self.degree(f), m) for f, m in factors)
        powers = [self.parse(answer["unit"]), *(f**m for f, m in factors)]
        return expected in (None, shape) and bool(self.product(powers) == self.expanded[index])


@dataclass
class Gcd(Polynomials):
    """Two polynomials with a planted common factor. Over an extension, their cofactors must be coprime."""

    COMMAND: ClassVar[str] = "gcd"
    common: str = "1"

    def is_right(self, index: int, answer: dict[str, Any], expected: Shape | None) -> bool:
        """A common divisor of the degree that a peer found is the greatest."""
        found = self.parse(answer["polynomial"])
        if expected not in (None, [(self.degree(found), 1)]):
            return False
        if not self.minpoly:
            return all(f % found == 0 for f in self.expanded)
        planted = self.product([self.parse(self.common)])
        return bool(self.product([found, self.lead(planted)]) == self.product([planted, self.lead(found)]))

    def lead(self, f: Any) -> Any:
        """The leading coefficient over an extension."""
        top = max(exponents[1:] for exponents in f.monoms())
        return f.context().from_dict({(e[0], *(0 for _ in top)): c for e, c in f.terms() if e[1:] == top})


@dataclass
class Lattices:
    """Independent integer rows, to reduce with delta 0.99 and eta 0.51."""

    bases: list[list[list[int]]]

    def request(self) -> tuple[list[str], list[str]]:
        """irred's arguments and input lines."""
        return ["lll"], [str(basis) for basis in self.bases]

    def is_right(self, index: int, answer: dict[str, Any], expected: Shape | None) -> bool:
        """The answer spans the same lattice, and is exactly reduced."""
        old: Any = flint.fmpz_mat(self.bases[index])
        new: Any = flint.fmpz_mat([[int(entry) for entry in row] for row in answer["basis"]])
        gram, n = new * new.transpose(), new.nrows()
        coordinates, denominator = gram.solve(new * old.transpose()).numer_denom()
        prime = 2**61 - 1
        unimodular = denominator == 1 and int(flint.nmod_mat(coordinates, prime).det()) in (1, prime - 1)
        # After fraction-free elimination u[j, j] is a leading minor, and u[j, i] / u[j, j] is mu(i, j).
        u = gram.fflu()[3]
        minor = [1, *(u[i, i] for i in range(n))]
        short = all(100 * abs(u[j, i]) <= 51 * u[j, j] for i in range(n) for j in range(i))
        lovasz = all(100 * (minor[i + 1] * minor[i - 1] + u[i - 1, i] ** 2) >= 99 * minor[i] ** 2 for i in range(1, n))
        return bool(unimodular and coordinates.transpose() * new == old and short and lovasz)


Problem = Polynomials | Lattices


def are_right(problem: Problem, answers: list[dict[str, Any]], shapes: list[Shape] | None) -> bool:
    """Whether irred answered each item rightly. With no peer's `shapes`, the degrees go unchecked."""
    count = (
        len(problem.bases) if isinstance(problem, Lattices) else 1 if isinstance(problem, Gcd) else len(problem.texts)
    )
    return len(answers) == count and all(
        problem.is_right(i, answer, None if shapes is None else shapes[i]) for i, answer in enumerate(answers)
    )
