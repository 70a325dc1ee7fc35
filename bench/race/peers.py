"""Runs FLINT, NTL, PARI, Singular and fplll on a problem. Only the library call is timed.

A driver reads words: KIND THREADS MODULUS MINPOLY COUNT, then COUNT items. A list is its length and its entries,
lowest degree first. An item is a list (of lists, over an extension), or the variables and the text of a multivariate
polynomial, or ROWS COLUMNS and the entries. For each item it prints the seconds taken, and DEGREE:MULTIPLICITY for
each factor. A KIND that ends in -gcd has two polynomials in each item, and their gcd stands for the factors.

The variable RACE_TOOLS may name another folder with the compiled drivers.
"""

import os
import subprocess
import sys
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from problems import Gcd, Lattices, Polynomials, Problem, Shape

HOSTED = [sys.executable, "-B", str(Path(__file__).parent / "drivers/hosted.py")]
TOOLS = os.environ.get("RACE_TOOLS", "target/race")
COMMANDS = {
    "FLINT": [f"{TOOLS}/flint"],
    "NTL": [f"{TOOLS}/ntl"],
    "PARI": [*HOSTED, "pari"],
    "fplll": [*HOSTED, "fplll"],
    "Singular": ["Singular", "-q", "--no-rc", "--no-warn"],
}


class Run(NamedTuple):
    seconds: float
    peer: str
    shapes: list[Shape]
    """One for each item."""


def able(problem: Problem) -> list[str]:
    """The peers that can take the problem."""
    if isinstance(problem, Lattices):
        return ["FLINT", "fplll", "PARI"]
    number_field = bool(problem.minpoly) and not problem.modulus
    if len(problem.variables) == 1:
        return ["PARI"] if number_field else ["FLINT", "NTL", "PARI"]
    return ["FLINT"] * (not number_field) + ["Singular"] * (problem.modulus < 2**29)


def solve(peer: str, problem: Problem, threads: int, limit: float) -> Run:
    """Raises `TimeoutExpired`, or `CalledProcessError` if the peer gives up."""
    job = _script(problem) if peer == "Singular" and isinstance(problem, Polynomials) else _job(problem, threads)
    output = subprocess.run(COMMANDS[peer], input=job, capture_output=True, text=True, timeout=limit, check=True).stdout
    rows = [line.split() for line in output.splitlines() if line.strip()]
    shapes = [sorted((int(d), int(m)) for d, m in (word.split(":") for word in row[1:])) for row in rows]
    return Run(sum(float(row[0]) for row in rows), peer, shapes)


def solve_all(problem: Problem, threads: int, limit: float, grace: float) -> list[Run]:
    """The runs of the peers that answer. Once one has, the others get twice its wall time and `grace` seconds."""
    runs = []
    for peer in able(problem):
        start = time.perf_counter()
        try:
            runs.append(solve(peer, problem, threads, limit))
        except (subprocess.TimeoutExpired, subprocess.CalledProcessError):
            continue
        limit = min(limit, 2 * (time.perf_counter() - start) + grace)
    return runs


def _listed(entries: Mapping[int, object]) -> str:
    length = max(entries, default=-1) + 1
    return " ".join([str(length), *(str(entries.get(i, 0)) for i in range(length))])


def _dense(f: Any, over_extension: bool) -> str:
    if not over_extension:
        return _listed({int(exponents[0]): c for exponents, c in f.terms()})
    rows: dict[int, dict[int, object]] = {}
    for (j, i), c in f.terms():
        rows.setdefault(int(i), {})[int(j)] = c
    return _listed({i: _listed(row) for i, row in rows.items()})


def _job(problem: Problem, threads: int) -> str:
    if isinstance(problem, Lattices):
        items = [f"{len(b)} {len(b[0])} " + " ".join(str(e) for row in b for e in row) for b in problem.bases]
        return "\n".join([f"lattice {threads} 0 0 {len(items)}", *items, ""])
    minpoly = _dense(problem.parse(problem.minpoly or "0"), over_extension=False)
    if len(problem.variables) == 1:
        kind, items = "univariate", [_dense(f, bool(problem.minpoly)) for f in problem.expanded]
    else:
        names = _listed(dict(enumerate(problem.variables)))
        kind, items = "multivariate", [f"{names} {str(f).replace(' ', '')}" for f in problem.expanded]
    if isinstance(problem, Gcd):
        kind, items = f"{kind}-gcd", [" ".join(items)]
    return "\n".join([f"{kind} {threads} {problem.modulus} {minpoly} {len(items)}", *items, ""])


def _script(problem: Polynomials) -> str:
    field = f"({problem.modulus},a)" if problem.minpoly else problem.modulus
    lines = [
        'system("--ticks-per-sec", 1000000);',
        f"ring R_ = {field}, ({','.join(problem.variables)}), dp;",
        f"minpoly = {problem.parse(problem.minpoly)};" if problem.minpoly else "",
        "poly F_; poly G_; list L_; int T_; int I_; string S_;",
    ]
    if isinstance(problem, Gcd):
        lines += [
            f"F_ = {problem.expanded[0]}; G_ = {problem.expanded[1]};",
            'T_ = rtimer; F_ = gcd(F_, G_); S_ = string(rtimer - T_) + "e-6";',
            'print(S_ + " " + string(deg(F_)) + ":1");',
        ]
        return "\n".join([*lines, "quit;", ""])
    for f in problem.expanded:
        lines += [
            f"F_ = {f};",
            'T_ = rtimer; L_ = factorize(F_, 2); S_ = string(rtimer - T_) + "e-6";',
            "for (I_ = 1; I_ <= ncols(L_[1]); I_++) {",
            '  S_ = S_ + " " + string(deg(L_[1][I_])) + ":" + string(L_[2][I_]);',
            "}",
            "print(S_);",
        ]
    return "\n".join([*lines, "quit;", ""])
