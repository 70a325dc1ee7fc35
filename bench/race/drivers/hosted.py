"""Times PARI or fplll, through their Python bindings, on a job from standard input. See peers.py for its format."""

import sys
import time
from collections.abc import Callable, Iterator
from typing import Any


class Job:
    def __init__(self, words: Iterator[str]) -> None:
        self.words = words
        self.kind, self.threads, self.modulus = next(words), self.number(), self.number()
        self.minpoly, self.count = self.numbers(), self.number()

    def number(self) -> int:
        return int(next(self.words))

    def numbers(self) -> list[int]:
        return [self.number() for _ in range(self.number())]

    def matrix(self) -> list[list[int]]:
        rows, columns = self.number(), self.number()
        return [[self.number() for _ in range(columns)] for _ in range(rows)]


def timed(call: Callable[..., Any], *arguments: Any) -> Any:
    start = time.perf_counter()
    result = call(*arguments)
    print(f"{time.perf_counter() - start:.9f}", end="")
    return result


def run_fplll(job: Job) -> None:
    from fpylll import LLL, IntegerMatrix

    for _ in range(job.count):
        timed(LLL.reduction, IntegerMatrix.from_matrix(job.matrix()))
        print()


def run_pari(job: Job) -> None:
    import cypari2

    pari = cypari2.Pari(size=1 << 28, sizemax=1 << 33)
    pari.default("debugmem", 0)
    pari.default("nbthreads", job.threads)
    pari.default("threadsizemax", 1 << 32)
    field = pari.Polrev(job.minpoly, "a")

    def polynomial() -> Any:
        coefficients = [pari.Polrev(job.numbers(), "a") for _ in range(job.number())] if job.minpoly else job.numbers()
        return pari.Polrev(coefficients, "x")

    for _ in range(job.count):
        if job.kind == "lattice":
            rows = job.matrix()
            entries = [entry for row in rows for entry in row]
            timed(pari.qflll, pari.matrix(len(rows), len(rows[0]), entries).mattranspose(), 3)
            print()
            continue
        f = polynomial()
        if job.kind.endswith("-gcd"):
            one = pari.Mod(1, job.modulus) if job.modulus else pari(1)
            pair = [f * one, polynomial() * one]
            if job.minpoly:
                generator = pari.ffgen(field * one, "a") if job.modulus else pari.Mod(pari("a"), field)
                pair = [pari.subst(g, "a", generator) * generator**0 for g in pair]
            print(f" {timed(pari.gcd, *pair).poldegree('x')}:1")
            continue
        if job.modulus:
            factors = timed(pari.factormod, f, [field, job.modulus] if job.minpoly else job.modulus)
        else:
            factors = timed(pari.nffactor, field, f) if job.minpoly else timed(pari.factor, f)
        print("".join(f" {g.poldegree('x')}:{m}" for g, m in zip(*factors, strict=True)))


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    {"pari": run_pari, "fplll": run_fplll}[sys.argv[1]](Job(iter(sys.stdin.read().split())))
