"""Times the npm package in Node beside the native program, on the race's inputs."""

import argparse
import json
import re
import subprocess
import sys
from collections import defaultdict
from random import Random
from statistics import geometric_mean
from typing import Any

import program
from cases import GROUPS
from problems import Problem, are_right

LIMIT = 120
"""Seconds for a native run."""
RINGS = ["Q[x]", "F_q[x]", "Several variables", "Number fields", "Gcd", "LLL"]
"""The groups of the race that are timed."""


def in_node(problem: Problem, rounds: int) -> tuple[list[float], list[dict[str, Any]]]:
    """The seconds of each round in one new process, and the answers."""
    (command, *words), lines = problem.request()
    options = dict(word.removeprefix("--").split("=", 1) for word in words)
    calls = [lines] if command == "gcd" else [[line] for line in lines]
    request = json.dumps({"command": command, "options": options, "calls": calls, "rounds": rounds})
    reply = json.loads(subprocess.check_output(["node", "web/bench.js"], input=request, text=True))
    return reply["seconds"], reply["answers"]


def main() -> None:
    sys.set_int_max_str_digits(0)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the groups or cases that match")
    parser.add_argument("--seed", default="0", help="draws other random inputs")
    parser.add_argument("--rounds", type=int, default=5, help="runs on each side, of which the fastest counts")
    options = parser.parse_args()
    chosen = [(g, c) for g in RINGS for c in GROUPS[g] if re.search(options.only, f"{g} {c}")]
    if not chosen:
        parser.error("no case matches")

    ratios = defaultdict(list)
    print("| Ring | Case | Native, s | Node, s | Ratio | First run | Same output |")
    print("| --- | --- | ---: | ---: | ---: | ---: | --- |")
    for group, case in chosen:
        problem = GROUPS[group][case](Random(f"{case} {options.seed}"))
        assert isinstance(problem, Problem)
        native = program.fastest([program.solve(problem, 1, LIMIT) for _ in range(options.rounds)])
        seconds, answers = in_node(problem, options.rounds)
        is_same = native.answers == [{"input": i, **answer} for i, answer in enumerate(answers, 1)]
        if not is_same and not are_right(problem, answers, None):
            sys.exit(f"the answer in Node is wrong: {group}, {case}")
        best, first = min(seconds) / native.seconds, seconds[0] / native.seconds
        ratios[group].append((best, first))
        times = f"{native.seconds:.4f} | {min(seconds):.4f} | {best:.1f} | {first:.1f}"
        print(f"| {group} | {case} | {times} | {'yes' if is_same else 'no'} |", flush=True)
    print("\n| Ring | Geometric mean | First run | Worst case |\n| --- | ---: | ---: | ---: |")
    for group, pairs in ratios.items():
        bests, firsts = zip(*pairs, strict=True)
        print(f"| {group} | {geometric_mean(bests):.1f} | {geometric_mean(firsts):.1f} | {max(bests):.1f} |")


if __name__ == "__main__":
    main()
