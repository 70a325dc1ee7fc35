"""Times irred beside the fastest of its peers on generated inputs, and checks its answers."""

import argparse
import json
import re
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import peers
import report
from cases import GROUPS
from problems import Problem, Shape

FIRST_LIMIT = 120
"""Seconds for a run. Once a peer has finished, the others get twice its wall time and two seconds."""


def best_of(solve: Callable[[], tuple[float, Any]]) -> tuple[float, Any]:
    """The fastest of three runs, or one run where that takes over half a second."""
    runs = [solve()]
    runs += [solve() for _ in range(2 if runs[0][0] < 0.5 else 0)]
    return min(runs, key=lambda run: run[0])


def run_irred(problem: Problem, threads: int) -> tuple[float, list[dict[str, Any]]]:
    arguments, lines = problem.request()
    command = ["target/release/irred", *arguments, "--format=json", "--timing", f"--threads={threads}"]
    text = "\n".join([*lines, ""])
    output = subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, timeout=FIRST_LIMIT, check=True)
    answers = [json.loads(line) for line in output.stdout.splitlines()]
    return sum(answer["seconds"] for answer in answers), answers


def fastest_peer(problem: Problem, threads: int) -> tuple[float, str, list[Shape]]:
    results, limit = [], float(FIRST_LIMIT)
    for peer in peers.able(problem):
        start = time.perf_counter()
        try:
            seconds, shapes = peers.solve(peer, problem, threads, limit)
        except subprocess.TimeoutExpired:
            continue
        results.append((seconds, peer, shapes))
        limit = min(limit, 2 * (time.perf_counter() - start) + 2)
    first, peer, shapes = min(results)
    again = [peers.solve(peer, problem, threads, FIRST_LIMIT)[0] for _ in range(2 if first < 0.5 else 0)]
    return min([first, *again]), peer, shapes


def main() -> None:
    sys.set_int_max_str_digits(0)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the groups or cases that match")
    parser.add_argument("--seed", default="0", help="draws other random inputs")
    parser.add_argument("--threads", type=int, default=1, help="for irred and for the peers")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="writes an SVG of the ratios")
    options = parser.parse_args()
    chosen = [(g, c) for g, cases in GROUPS.items() for c in cases if re.search(options.only, f"{g} {c}")]
    if not chosen:
        parser.error("no case matches")

    rows = []
    print(report.HEADER)
    for group, case in chosen:
        problem = GROUPS[group][case](Random(f"{case} {options.seed}"))
        seconds, answers = best_of(partial(run_irred, problem, options.threads))
        peer_seconds, peer, shapes = fastest_peer(problem, options.threads)
        if not all(problem.is_right(i, *pair) for i, pair in enumerate(zip(answers, shapes, strict=True))):
            sys.exit(f"irred's answer is wrong: {group}, {case}")
        rows.append(report.Row(group, case, seconds, peer, peer_seconds))
        print(report.line(rows[-1]), flush=True)
    print("\nGeometric means:", "; ".join(f"{group} {mean:.2g}" for group, mean in report.means(rows).items()))
    if options.chart:
        options.chart.write_text(report.chart(rows))


if __name__ == "__main__":
    main()
