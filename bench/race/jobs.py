"""The jobs beside factoring, gcds and LLL. Each has its own peers, and a check of irred's answer against theirs."""

import itertools
import math
import multiprocessing
import os
import re
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import flint
from bases import Rows
from families import written

STRATEGIES = os.environ.get("FPLLL_STRATEGIES", "/usr/share/libfplll8/strategies/default.json")
Peer = Callable[[float], tuple[float, str]]
"""From a limit in seconds to the seconds taken and the answer. Raises `TimeoutExpired`."""


@dataclass
class Job:
    arguments: list[str]
    lines: list[str]
    peers: dict[str, Peer]
    agrees: Callable[[dict[str, Any], str], bool]
    """Whether irred's answer agrees with a peer's."""

    def request(self) -> tuple[list[str], list[str]]:
        return self.arguments, self.lines


def _in_pari(data: str, call: str, shown: str) -> tuple[float, str]:
    import cypari2

    pari = cypari2.Pari(size=1 << 30, sizemax=1 << 33)
    pari.default("debugmem", 0)
    pari.default("nbthreads", 1)
    value, function = pari(data), pari(f"f -> {call}")
    start = time.perf_counter()
    result = function(value)
    return time.perf_counter() - start, str(pari(f"r -> {shown}")(result))


def _flint_roots(coefficients: list[int], digits: int) -> tuple[float, str]:
    flint.ctx.dps = digits
    f: Any = flint.fmpz_poly(coefficients)
    start = time.perf_counter()
    roots = f.complex_roots()
    seconds = time.perf_counter() - start
    return seconds, " ".join(f"{float(z.real)} {float(z.imag)}" for z, _ in roots)


def _flint_resultant(texts: list[str], names: tuple[str, ...]) -> tuple[float, str]:
    pair: list[Any] = [flint.fmpz_mpoly(text, flint.fmpz_mpoly_ctx.get(names, "lex")) for text in texts]
    if len(names) == 1:
        pair = [flint.fmpz_poly([f[(i,)] for i in range(f.total_degree() + 1)]) for f in pair]
    start = time.perf_counter()
    result = pair[0].resultant(pair[1], *names[: len(names) > 1])
    return time.perf_counter() - start, str(result)


def hosted(function: Callable[..., tuple[float, str]], *arguments: object) -> Peer:
    """A library call, in a process of its own so that it can be stopped."""

    def run(limit: float) -> tuple[float, str]:
        with multiprocessing.get_context("fork").Pool(1) as pool:
            try:
                return pool.apply_async(function, arguments).get(limit)
            except multiprocessing.TimeoutError:
                raise subprocess.TimeoutExpired(function.__name__, limit) from None

    return run


def by_pari(data: str, call: str, shown: str = "r") -> Peer:
    """`call` has the data as `f`, and `shown` has its result as `r`."""
    return hosted(_in_pari, data, call, shown)


def by_programs(text: str, *commands: str, suffix: str = "") -> Peer:
    """Whole runs. Each command reads what the one before it printed, and the last reads `suffix` too."""

    def run(limit: float) -> tuple[float, str]:
        start, output = time.perf_counter(), text
        for command in commands:
            given = output + suffix * (command == commands[-1])
            # fplll's status is not 0 when it stops at the number of tours that it was given.
            done = subprocess.run(command.split(), input=given, capture_output=True, text=True, timeout=limit)
            if not (output := done.stdout):
                raise RuntimeError(done.stderr)
        return time.perf_counter() - start, output

    return run


def integers(text: str) -> list[int]:
    return [int(word) for word in re.findall(r"-?\d+", text)]


def roots(f: Any, over: str, digits: int = 15) -> Job:
    """Over R or C, of a square-free polynomial whose roots differ in their first nine digits.

    MPSolve and FLINT find all complex roots either way.
    """
    coefficients = [int(c) for c in f.coeffs()]
    function, bits = "polrootsreal" if over == "R" else "polroots", math.ceil(digits * math.log2(10))
    shown = "[[real(z), imag(z)] | z <- bitprecision(r, 64)]"
    text = f"Degree={f.degree()};\nMonomial;\nReal;\nInteger;\n\n" + "\n".join(map(str, coefficients)) + "\n"
    peers = {
        "MPSolve": by_programs(text, f"mpsolve -as -Ga -o{digits} -j1 -Ob"),
        "PARI": by_pari(written(f), f"localbitprec({bits}); {function}(f)", shown),
        "FLINT": hosted(_flint_roots, coefficients, digits),
    }

    def agrees(answer: dict[str, Any], theirs: str) -> bool:
        parts = [float(Decimal(word)) for word in re.findall(r"-?\d[\d.]*(?:[eE][-+]?\d+)?", theirs.replace(" E", "E"))]
        ours = [complex(float(root["re"]), float(root["im"])) for root in answer["roots"]]
        others = [z for z in map(complex, parts[::2], parts[1::2]) if over == "C" or abs(z.imag) <= 1e-10 * abs(z)]
        matches = [[i for i, w in enumerate(ours) if abs(z - w) <= 1e-10 * abs(w)] for z in others]
        return sorted(matches) == [[i] for i in range(len(ours))]

    return Job(["roots", f"--over={over}", f"--digits={digits}"], [written(f)], peers, agrees)


def padic(f: Any, p: int, precision: int) -> Job:
    """Of a monic polynomial."""

    def agrees(answer: dict[str, Any], theirs: str) -> bool:
        ring = flint.fmpz_mpoly_ctx.get(("x",), "lex")
        factors = [flint.fmpz_mpoly(item["factor"], ring) for item in answer["factors"]]
        difference: Any = flint.fmpz_mpoly(written(f), ring) - math.prod(factors[1:], start=factors[0])
        degrees = sorted(g.total_degree() for g in factors)
        return degrees == sorted(integers(theirs)) and difference.content() % p**precision == 0

    peer = by_pari(written(f), f"factorpadic(f, {p}, {precision})", "apply(poldegree, r[, 1])")
    return Job(["factor", f"--over=Q_{p}", f"--precision={precision}"], [written(f)], {"PARI": peer}, agrees)


def splitting(f: str) -> Job:
    peer = by_pari(f, "my(K = subst(nfsplitting(f), x, y)); [K, nfroots(K, f)]", "[poldegree(r[1]), #r[2]]")
    return Job(
        ["factor", "--split"],
        [f],
        {"PARI": peer},
        lambda answer, theirs: [answer["degree"], len(answer["factors"])] == integers(theirs),
    )


def resultant(f: str, g: str) -> Job:
    """In the first variable."""
    names = tuple(sorted(set(re.findall(r"[a-z]\w*", f + g))))
    ring = flint.fmpz_mpoly_ctx.get(names, "lex")
    peers = {
        "FLINT": hosted(_flint_resultant, [f, g], names),
        "PARI": by_pari(str([f, g]).replace("'", ""), f"polresultant(f[1], f[2], {names[0]})"),
    }
    return Job(
        ["resultant", f"--in={names[0]}"],
        [f, g],
        peers,
        lambda answer, theirs: flint.fmpz_mpoly(answer["polynomial"], ring) == flint.fmpz_mpoly(theirs, ring),
    )


def minimal_polynomial(f: Any, digits: int) -> Job:
    """From the digits of a real root of an irreducible polynomial."""
    [start, *_] = (z.real for z, _ in f.complex_roots() if z.imag == 0)
    with flint.ctx.workdps(2 * digits):
        root, derivative = start.mid(), f.derivative()
        for _ in range(digits.bit_length()):
            root = (root - f(root) / derivative(root)).mid()
        number = root.str(digits, radius=False)
    ring = flint.fmpz_mpoly_ctx.get(("x",), "lex")

    def agrees(answer: dict[str, Any], theirs: str) -> bool:
        ours, other = (flint.fmpz_mpoly(text, ring) for text in (answer["polynomial"], theirs))
        return ours in (other, -other)

    peer = by_pari(number, f"algdep(f, {f.degree()})")
    return Job(["minpoly", f"--degree={f.degree()}", "--", number], [], {"PARI": peer}, agrees)


def _text(rows: object) -> str:
    return str(rows).replace(",", "") + "\n"


def _slope(rows: Rows) -> float:
    """Of the least-squares line through log |b*_i|^2, from the leading minors of the Gram matrix."""
    basis: Any = flint.fmpz_mat(rows)
    triangle, n = (basis * basis.transpose()).fflu()[3], len(rows)
    minors = [0, *(math.log(int(triangle[i, i])) for i in range(n))]
    profile = [b - a for a, b in itertools.pairwise(minors)]
    return sum((i - (n - 1) / 2) * y for i, y in enumerate(profile)) / (n * (n * n - 1) / 12)


def bkz(rows: Rows, block: int, tours: int) -> Job:
    """Of a square basis. irred's profile may be at most 2% steeper than the peer's."""

    def agrees(answer: dict[str, Any], theirs: str) -> bool:
        ours, entries, n = [[int(entry) for entry in row] for row in answer["basis"]], integers(theirs), len(rows)
        new, old = flint.fmpz_mat(ours), flint.fmpz_mat(rows)
        is_same_lattice = (
            abs(new.det()) == abs(old.det()) and old.transpose().solve(new.transpose()).numer_denom()[1] == 1
        )
        return is_same_lattice and _slope(ours) >= 1.02 * _slope([entries[i : i + n] for i in range(0, n * n, n)])

    peer = by_programs(_text(rows), f"fplll -a bkz -b {block} -s {STRATEGIES} -bkzmaxloops {tours} -bkzghbound 1.1")
    return Job(["bkz", f"--block={block}", f"--tours={tours}"], [str(rows)], {"fplll": peer}, agrees)


def nearest(rows: Rows, target: list[int] | None = None) -> Job:
    """A closest vector, or with no target a shortest. fplll reduces by BKZ-20 first, which makes it faster."""
    command, centre = "cvp" if target else "svp", target or [0] * len(rows[0])

    def agrees(answer: dict[str, Any], theirs: str) -> bool:
        vectors = [int(entry) for entry in answer["vector"]], integers(theirs)
        return len({sum((a - b) ** 2 for a, b in zip(v, centre, strict=True)) for v in vectors}) == 1

    suffix = _text(target) if target else ""
    peer = by_programs(_text(rows), "fplll -a bkz -b 20 -bkzautoabort", f"fplll -a {command}", suffix=suffix)
    return Job([command, *[f"--target={target}"] * bool(target)], [str(rows)], {"fplll": peer}, agrees)


def counting(rows: Rows, bound: int) -> Job:
    matrix = "[" + ";".join(",".join(map(str, row)) for row in rows) + "]"
    peer = by_pari(matrix, f"my(B = f~ * qflll(f~)); qfminim(B~ * B, {bound}, 0)", "r[1]")
    arguments = ["vectors", f"--bound={bound}", "--count"]
    return Job(arguments, [str(rows)], {"PARI": peer}, lambda answer, theirs: answer["count"] == theirs)


def small_roots(f: Any, modulus: int, bound: int, divisor: int) -> Job:
    peer = by_pari(f"[{written(f)}, {modulus}, {bound}, {divisor}]", "zncoppersmith(f[1], f[2], f[3], f[4])")

    def agrees(answer: dict[str, Any], theirs: str) -> bool:
        ours = sorted(int(x) for [x] in answer["solutions"])
        return answer["complete"] and bool(ours) and ours == sorted(integers(theirs))

    arguments = ["small-roots", f"--mod={modulus}", f"--bound={bound}", f"--divisor={divisor}"]
    return Job(arguments, [written(f)], {"PARI": peer}, agrees)
