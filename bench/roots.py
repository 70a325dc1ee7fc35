"""Times proved roots at two sizes.

Usage: bench/roots.py. It runs target/release/irred, or the program that IRRED names.
"""

import json
import os
import subprocess
from pathlib import Path
from random import Random

IRRED = os.environ.get("IRRED", str(Path(__file__).parents[1] / "target/release/irred"))


def seconds(arguments: str, text: str) -> float:
    """The least time of three runs on one thread, or of one if that is long."""
    command = [IRRED, *arguments.split(), "--threads", "1", "--timing", "--format", "json"]
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
        times.append(json.loads(done.stdout)["seconds"])
    return min(times)


def random_polynomial(degree: int) -> str:
    chance = Random(degree)
    return " + ".join(f"({chance.randint(-(2**20), 2**20) or 1})*x^{j}" for j in range(degree + 1))


def growth(name: str, small: float, large: float) -> None:
    print(f"| {name} | {small:.4f} | {large:.3f} | {large / small:.0f} |", flush=True)


def main() -> None:
    print("| Complex roots | Seconds | At ten times the size | Ratio |\n| --- | ---: | ---: | ---: |")
    for degree in (100, 500):
        times = (seconds("roots --over C", random_polynomial(n)) for n in (degree, 10 * degree))
        growth(f"Degree {degree}, 15 digits", *times)
    for digits in (300, 3000):
        times = (seconds(f"roots --over C --digits {n}", random_polynomial(50)) for n in (digits, 10 * digits))
        growth(f"{digits:,} digits, degree 50", *times)


if __name__ == "__main__":
    main()
