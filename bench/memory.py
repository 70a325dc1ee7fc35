"""Finds the least --max-memory that accepts each of some large inputs, and prints the peak memory beside it.

Run it from the root, with GNU time installed. The variable IRRED may name a binary other than target/release/irred.
"""

import argparse
import os
import re
import subprocess
import tempfile
from collections.abc import Callable
from random import Random

BINARY = os.environ.get("IRRED", "target/release/irred")
MOST_MEBIBYTES = 1024
r = Random(1)


def matrix(rows: int, columns: int, entry: Callable[[int, int], object]) -> str:
    return "[" + "\n".join("[" + " ".join(str(entry(i, j)) for j in range(columns)) + "]" for i in range(rows)) + "]"


def small(_row: int, _column: int) -> int:
    return r.randrange(99)


def total(variables: int, power: int = 1) -> str:
    return "+".join(f"x{i}^{power}" for i in range(variables))


def sparse(variables: int, terms: int) -> str:
    monomials = ("*".join(f"x{r.randrange(variables)}" for _ in range(3)) for _ in range(terms))
    return f"({'+'.join(monomials)}+1)"


def certificate(polynomial: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        command = [BINARY, "factor", "--certificate", f"{folder}/proof.jsonl"]
        subprocess.run(command, input=polynomial, text=True, stdout=subprocess.DEVNULL, check=True)
        with open(f"{folder}/proof.jsonl", encoding="utf-8") as proof:
            return proof.read()


CASES: dict[str, tuple[str, Callable[[], str]]] = {
    "20 x 20, 2^200000 and a little": ("lll", lambda: matrix(20, 20, lambda i, j: f"2^200000+{small(i, j)}")),
    "4 x 4, 2^10000000 on the diagonal": ("lll", lambda: matrix(4, 4, lambda i, j: "2^10000000" * (i == j) or 0)),
    "700 x 700, the identity": ("lll", lambda: matrix(700, 700, lambda i, j: int(i == j))),
    "2 x 200,000": ("lll", lambda: matrix(2, 200_000, small)),
    "900 x 2": ("lll --transform", lambda: matrix(900, 2, small)),
    "40 x 40, fractions": ("lll", lambda: matrix(40, 40, lambda i, j: f"1/{r.getrandbits(30) + 1}")),
    "500 x 500, tridiagonal": ("lll --gram", lambda: matrix(500, 500, lambda i, j: {0: 9, 1: 1}.get(abs(i - j), 0))),
    "20 x 20, (y + 1)^3000": ("lll --mod=65537", lambda: matrix(20, 20, lambda i, j: "(y+1)^3000")),
    "The sum of 10,000 squares": ("factor", lambda: total(10_000, 2)),
    "The square of a sum of 600 variables": ("expand", lambda: f"({total(600)})^2"),
    "The square of a sum of 400 variables": ("factor", lambda: f"({total(400)})^2"),
    "Two factors of 300 terms in 400 variables": ("factor", lambda: f"{sparse(400, 300)}*{sparse(400, 300)}"),
    "19 binomials": ("factor", lambda: "*".join(f"(x{i}+1)" for i in range(19))),
    "The proof for 1,000 squares": ("verify -", lambda: certificate(total(1000, 2))),
    "The proof for two factors of 200 terms": ("verify -", lambda: certificate(f"{sparse(30, 200)}*{sparse(30, 200)}")),
    "Order 1,000,003": ("example cyclotomic 1000003", str),
    "Degree 15,000": ("example chebyshev 15000", str),
}


def run(command: str, text: str, mebibytes: int) -> tuple[int, str]:
    """The peak in MiB, and the messages."""
    arguments = ["time", "-qf%M", BINARY, *command.split(), f"--max-memory={mebibytes}M", "--threads=1", "--timeout=60"]
    done = subprocess.run(arguments, input=text, text=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    messages, _, kibibytes = done.stderr.strip().rpartition("\n")
    return int(kibibytes) >> 10, messages if done.returncode else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the commands or inputs that match")
    only = parser.parse_args().only
    idle = run("expand", "x", 1)[0]
    print("| Command | Input | Least limit, MiB | Peak above an idle run, MiB | Ratio |")
    print("| --- | --- | ---: | ---: | ---: |")
    for name, (command, make) in CASES.items():
        if not re.search(only, f"{command} {name}"):
            continue
        text, limit = make(), 4
        peak, refusal = run(command, text, limit)
        while "memory limit" in refusal and limit < MOST_MEBIBYTES:
            needed = re.search(r"need about (\d+)", refusal)
            limit = max(int(needed[1]) + 1 if needed else 0, limit * 5 // 4)
            peak, refusal = run(command, text, limit)
        ratio = refusal or f"{(peak - idle) / limit:.1f}"
        print(f"| `{command}` | {name} | {limit} | {peak - idle} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
