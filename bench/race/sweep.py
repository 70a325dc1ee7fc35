"""Draws inputs of every shape and size from a seed, times irred beside its peers, and prints the worst ratios.

The status is 1 if an answer is wrong, and otherwise 2 if a ratio passes --worst.
"""

import argparse
import re
import shlex
import sys
import time
from pathlib import Path

import draws
import peers
import program
import report
from problems import Gcd, Lattices, Polynomials, Problem, are_right

BATCH_SECONDS = 0.01
"""A quicker case becomes a batch: the first input of a process pays up to a millisecond for cold caches."""
SETUP_MULTIPLE = 5
"""A batch also takes this many times as long as setting up its field."""
BUILD_SECONDS = 0.3
"""The most time that goes into generating a batch."""
CLOSE_RATIO = 0.6
"""Above this, both sides are timed again, and the fastest runs count."""


def batch(draw: draws.Draw, number: int, options: argparse.Namespace) -> tuple[Problem, int]:
    """The case as a problem that is long enough to time, and the number of its inputs."""
    count, setup = 1, None
    while True:
        start = time.process_time()
        problem = draws.without_constants(draw.build(draws.inputs_random(options.seed, number), count))
        inputs = len(problem.request()[1])
        affordable = BUILD_SECONDS / (time.process_time() - start + 1e-6)
        if isinstance(problem, Gcd):
            return problem, 1
        try:
            setup = setup_seconds(problem, options) if setup is None else setup
            wanted = max(BATCH_SECONDS, SETUP_MULTIPLE * setup)
            # On a busy machine, one run may be held up for longer than the whole batch should take.
            seconds = min(program.solve(problem, options.threads, 20 * wanted).seconds for _ in range(2))
        except (TimeoutError, RuntimeError):
            return problem, inputs
        growth = min(1.5 * wanted / seconds, affordable)
        if growth < 2:
            return problem, inputs
        count = int(count * growth)


def setup_seconds(problem: Problem, options: argparse.Namespace) -> float:
    """irred's time includes proving that the field is one, once in a run. The peers' times do not."""
    if isinstance(problem, Lattices) or not (problem.modulus or problem.minpoly):
        return 0
    return program.solve(Polynomials(["x"], problem.modulus, problem.minpoly), options.threads, options.limit).seconds


def race(problem: Problem, options: argparse.Namespace) -> tuple[float, peers.Run]:
    """irred's seconds and the fastest peer's run. Raises `RuntimeError` unless all the answers agree.

    A side that passes the limit counts with the limit.
    """
    threads, limit = options.threads, options.limit
    theirs = peers.solve_all(problem, threads, limit, grace=0.5)
    best = min(theirs, default=peers.Run(limit, "none in time", []))
    if other := next((run for run in theirs if run.shapes != best.shapes), None):
        print(f"{other.peer} and {best.peer} disagree", file=sys.stderr)
    try:
        ours = program.solve(problem, threads, limit)
    except TimeoutError:
        return limit, best
    # One peer that agrees is enough, since the peers have faults too.
    agreeing = (are_right(problem, ours.answers, run.shapes) for run in theirs)
    if not (any(agreeing) if theirs else are_right(problem, ours.answers, None)):
        raise RuntimeError("irred's answer is wrong")
    for _ in range(2):
        if theirs and ours.seconds > CLOSE_RATIO * best.seconds and ours.seconds + best.seconds < limit / 4:
            ours = program.fastest([ours, program.solve(problem, threads, 10 * limit)])
            best = min(best, peers.solve(best.peer, problem, threads, 10 * limit))
    return ours.seconds, best


def save(problem: Problem, path: Path) -> None:
    """Writes the input, under a comment with the command that reads it."""
    arguments, lines = problem.request()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([f"# irred {shlex.join(arguments)} < {shlex.quote(path.name)}", *lines, ""]))


def arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", default="0", help="draws other inputs")
    parser.add_argument("--count", type=int, default=300, help="the number of cases to draw")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the groups or cases that match")
    parser.add_argument("--case", type=int, nargs="+", metavar="N", help="only the cases with these numbers")
    parser.add_argument("--limit", type=float, default=3, metavar="SECONDS", help="for each run of each side")
    parser.add_argument("--threads", type=int, default=1, help="for irred and for the peers")
    parser.add_argument("--worst", type=float, default=1, metavar="RATIO", help="a case above this is behind")
    parser.add_argument(
        "--save", type=Path, metavar="FOLDER", help="writes the cases that are wrong, behind, or named by --case"
    )
    return parser.parse_args(words)


def run(options: argparse.Namespace) -> tuple[list[report.Row], list[str]]:
    """The rows, and the cases that irred got wrong or refused. Each is also told on standard error as it ends."""
    rows, faults = [], []
    for number in options.case or range(options.count):
        group, draw = draws.draw(options.seed, number)
        if not re.search(options.only, f"{group} {draw.label}"):
            continue
        problem, count = batch(draw, number, options)
        name = f"{number}: {draw.label}" + f"; {count} inputs" * (count > 1)
        try:
            seconds, peer = race(problem, options)
            is_shortcut = program.takes_shortcut(problem, options.limit)
            rows.append(report.Row(group, name, seconds, peer.peer, max(peer.seconds, 1e-6), is_shortcut))
            line, is_notable = report.line(rows[-1]), rows[-1].ratio > options.worst
        except RuntimeError as fault:
            faults.append(f"{group}, {name}: {fault}")
            line, is_notable = faults[-1], True
        print(line, file=sys.stderr, flush=True)
        if options.save and (is_notable or options.case):
            save(problem, options.save / f"{options.seed}-{number}.txt")
    return rows, faults


def main() -> None:
    sys.set_int_max_str_digits(0)
    options = arguments(sys.argv[1:])
    rows, faults = run(options)
    behind = sum(row.ratio > options.worst for row in rows)
    print("\n".join([report.worst(rows, max(10, behind)), "", report.headline(rows), "", *faults]))
    print(f"{len(rows) + len(faults)} cases, {len(faults)} wrong or refused, {behind} above {options.worst}.")
    sys.exit(1 if faults else 2 if behind else 0)


if __name__ == "__main__":
    main()
