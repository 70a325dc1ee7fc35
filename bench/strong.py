"""Times the searches that have no peer in the race: `svp --heuristic`, and small roots in several variables.

Usage: bench/strong.py [PATTERN]. It runs target/release/irred, or the program that IRRED names. Needs SymPy.
"""

import json
import math
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from random import Random

from sympy import nextprime

Rows = list[list[int]]
IRRED = os.environ.get("IRRED", str(Path(__file__).parents[1] / "target/release/irred"))


def goldstein_mayer(size: int) -> Rows:
    chance = Random(size)
    prime = int(nextprime(chance.getrandbits(10 * size) | 1 << 10 * size - 1))
    return [[chance.randrange(prime) if i else prime, *(int(i == j) for j in range(1, size))] for i in range(size)]


def text_of(rows: Rows) -> str:
    return str(rows).replace(",", "") + "\n"


def timed(command: str, text: str) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run([IRRED, *command.split()], input=text, capture_output=True, text=True)
    if not done.stdout:
        raise RuntimeError(done.stderr)
    return time.perf_counter() - start, done.stdout


def squared_length(text: str) -> int:
    return sum(int(entry) ** 2 for entry in re.findall(r"-?\d+", text))


def heuristic(size: int) -> str:
    rows = goldstein_mayer(size)
    seconds, vector = timed("svp --heuristic --threads 2", text_of(rows))
    gaussian = math.exp((math.lgamma(size / 2 + 1) + math.log(rows[0][0])) / size) / math.sqrt(math.pi)
    return f"{seconds:.1f} s, {math.sqrt(squared_length(vector)) / gaussian:.3f} times the Gaussian heuristic"


def primes(chance: Random) -> tuple[int, int]:
    """The factors of a modulus of 1,024 bits."""
    p, q = (int(nextprime(chance.getrandbits(512) | 3 << 510)) for _ in range(2))
    return p, q


def planted(arguments: str, polynomial: str, root: list[int]) -> str:
    seconds, answer = timed(f"small-roots {arguments} --threads 2 --format json", polynomial)
    if list(map(str, root)) not in json.loads(answer)["solutions"]:
        raise RuntimeError("the planted root is missing")
    return f"{seconds:.2f} s"


def two_blocks(bits: int) -> str:
    p, q = primes(Random(bits))
    low, high = p % 2**bits, (p >> 300) % 2**bits
    known = p - low - (high << 300)
    return planted(f"--mod {p * q} --bound 2^{bits},2^{bits} --divisor 2^511", f"{known} + x + 2^300*y", [low, high])


def small_exponent(bits: int) -> str:
    chance = Random(bits)
    p, q = primes(chance)
    phi, d = (p - 1) * (q - 1), int(nextprime(chance.getrandbits(bits) | 1 << bits - 1))
    e = pow(d, -1, phi)
    return planted(f"--mod {e} --bound 2^{bits},2^513", f"k*({p * q + 1} - s) + 1", [(e * d - 1) // phi, p + q])


CASES: dict[str, Callable[[], str]] = {
    "`svp --heuristic`, rank 60, two threads": lambda: heuristic(60),
    "`svp --heuristic`, rank 80, two threads": lambda: heuristic(80),
    "`small-roots`, two blocks of 55 bits in a factor, N of 1,024 bits, two threads": lambda: two_blocks(55),
    "`small-roots`, Boneh and Durfee at d = N^0.26, 1,024 bits, two threads": lambda: small_exponent(266),
}

if __name__ == "__main__":
    print("| Case | irred |\n| --- | --- |")
    for name, measure in CASES.items():
        if re.search(sys.argv[1] if len(sys.argv) > 1 else "", name):
            print(f"| {name} | {measure()} |", flush=True)
