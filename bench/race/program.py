"""Runs irred on a problem, through its command line. The variable IRRED may name another binary."""

import json
import os
import subprocess
from typing import Any, NamedTuple

from problems import Problem

BINARY = os.environ.get("IRRED", "target/release/irred")


class Run(NamedTuple):
    seconds: float
    """The sum of the times that irred reports."""
    megabytes: float
    answers: list[dict[str, Any]]


def solve(problem: Problem, threads: int, limit: float) -> Run:
    """Raises `TimeoutError` if irred passes the limit, and `RuntimeError` if it refuses the problem."""
    arguments, lines = problem.request()
    # GNU time measures the memory, which for a direct child would include this process's.
    command = ["time", "-f%M", "timeout", str(limit), BINARY, *arguments]
    command += ["--format=json", "--timing", f"--threads={threads}"]
    done = subprocess.run(command, input="\n".join([*lines, ""]), capture_output=True, text=True, check=False)
    if done.returncode == 124:
        raise TimeoutError
    if done.returncode:
        raise RuntimeError(f"irred ended with status {done.returncode}: {(done.stdout + done.stderr)[-300:]}")
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    return Run(sum(answer.pop("seconds") for answer in answers), int(done.stderr.split()[-1]) / 1024, answers)


def fastest(runs: list[Run]) -> Run:
    return min(runs, key=lambda run: run.seconds)
