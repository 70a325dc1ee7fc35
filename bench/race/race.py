"""Times irred beside the fastest of its peers on generated inputs, and checks its answers."""

import argparse
import re
import sys
from pathlib import Path
from random import Random

import peers
import program
import report
from cases import GROUPS
from problems import Problem, are_right

LIMIT = 120
"""Seconds for a run."""
SHORT_SECONDS = 0.5
"""A shorter run is repeated twice, and the fastest counts."""


def run_irred(problem: Problem, threads: int) -> program.Run:
    first = program.solve(problem, threads, LIMIT)
    again = [program.solve(problem, threads, LIMIT) for _ in range(2 if first.seconds < SHORT_SECONDS else 0)]
    return program.fastest([first, *again])


def run_fastest_peer(problem: Problem, threads: int) -> peers.Run:
    first = min(peers.solve_all(problem, threads, LIMIT, grace=2))
    again = [peers.solve(first.peer, problem, threads, LIMIT) for _ in range(2 if first.seconds < SHORT_SECONDS else 0)]
    return min([first, *again])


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
        ours, theirs = run_irred(problem, options.threads), run_fastest_peer(problem, options.threads)
        if not are_right(problem, ours.answers, theirs.shapes):
            sys.exit(f"irred's answer is wrong: {group}, {case}")
        rows.append(report.Row(group, case, ours.seconds, theirs.peer, theirs.seconds))
        print(report.line(rows[-1]), flush=True)
    print("\nGeometric means:", "; ".join(f"{group} {mean:.2g}" for group, mean in report.means(rows).items()))
    if options.chart:
        options.chart.write_text(report.chart(rows))


if __name__ == "__main__":
    main()
