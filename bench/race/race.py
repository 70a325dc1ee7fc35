"""Times irred beside the fastest of its peers on generated inputs, and checks its answers."""

import argparse
import re
import subprocess
import sys
import time
from pathlib import Path
from random import Random

import peers
import program
import report
import sweep
from cases import GROUPS
from jobs import Job
from problems import Problem, are_right

LIMIT = 120
"""Seconds for a run."""
GRACE = 2
"""Once a peer has answered, the others get twice its wall time and so many seconds."""
SHORT_SECONDS = 0.5
"""A shorter run is repeated twice, and the fastest counts."""


def repeats(seconds: float) -> range:
    return range(2 if seconds < SHORT_SECONDS else 0)


def run_irred(problem: Problem | Job, threads: int) -> program.Run:
    first = program.solve(problem, threads, LIMIT)
    return program.fastest([first, *(program.solve(problem, threads, LIMIT) for _ in repeats(first.seconds))])


def run_problem(problem: Problem, ours: program.Run, threads: int) -> tuple[str, float, bool]:
    """The fastest peer, its seconds, and whether irred's answer is right."""
    first = min(peers.solve_all(problem, threads, LIMIT, GRACE))
    best = min([first, *(peers.solve(first.peer, problem, threads, LIMIT) for _ in repeats(first.seconds))])
    return best.peer, best.seconds, are_right(problem, ours.answers, best.shapes)


def run_job(job: Job, ours: program.Run) -> tuple[str, float, bool]:
    """As `run_problem`. These peers have one thread."""
    runs, limit = [], float(LIMIT)
    for name, peer in job.peers.items():
        start = time.perf_counter()
        try:
            runs.append((*peer(limit), name))
        except subprocess.TimeoutExpired:
            continue
        limit = min(limit, 2 * (time.perf_counter() - start) + GRACE)
    seconds, answer, name = min(runs)
    seconds = min([seconds, *(job.peers[name](LIMIT)[0] for _ in repeats(seconds))])
    return name, seconds, job.agrees(ours.answers[0], answer)


def main() -> None:
    sys.set_int_max_str_digits(0)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the groups or cases that match")
    parser.add_argument("--seed", default="0", help="draws other random inputs")
    parser.add_argument("--draws", type=int, default=0, metavar="N", help="adds so many of the sweep's random cases")
    parser.add_argument("--threads", type=int, default=1, help="for irred, and for the peers that factor or reduce")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="writes an SVG of the ratios")
    options = parser.parse_args()
    chosen = [(g, c) for g, cases in GROUPS.items() for c in cases if re.search(options.only, f"{g} {c}")]
    if not chosen:
        parser.error("no case matches")

    rows = []
    print(report.HEADER)
    for group, case in chosen:
        problem = GROUPS[group][case](Random(f"{case} {options.seed}"))
        ours = run_irred(problem, options.threads)
        peer, seconds, is_right = (
            run_job(problem, ours) if isinstance(problem, Job) else run_problem(problem, ours, options.threads)
        )
        if not is_right:
            sys.exit(f"irred's answer is wrong: {group}, {case}")
        rows.append(report.Row(group, case, ours.seconds, peer, seconds, program.takes_shortcut(problem, LIMIT)))
        print(report.line(rows[-1]), flush=True)
    if options.draws:
        given = {"seed": options.seed, "count": options.draws, "only": options.only, "threads": options.threads}
        drawn, faults = sweep.run(sweep.arguments([f"--{name}={value}" for name, value in given.items()]))
        if faults:
            sys.exit("\n".join(faults))
        print(f"\n{report.worst(drawn, 10)}")
        rows += drawn
    print(f"\n{report.headline(rows)}")
    if options.chart:
        options.chart.write_text(report.chart(rows))


if __name__ == "__main__":
    main()
