"""Runs irred on a problem, through its command line. The variable IRRED may name another binary."""

import json
import os
import subprocess
from typing import Any, NamedTuple

from jobs import Job
from problems import Problem

BINARY = os.environ.get("IRRED", "target/release/irred")
SHORTCUTS = {"centre", "deflation", "capelli", "cyclotomic", "subfield", "prepare"}
"""The steps that exploit a special shape of the input."""


class Run(NamedTuple):
    seconds: float
    """The sum of the times that irred reports."""
    megabytes: float
    answers: list[dict[str, Any]]


def solve(problem: Problem | Job, threads: int, limit: float) -> Run:
    """Raises `TimeoutError` if irred passes the limit, and `RuntimeError` if it refuses the problem."""
    arguments, lines = problem.request()
    # GNU time measures the memory, which for a direct child would include this process's.
    command = ["time", "-f%M", "timeout", str(limit), BINARY, "--format=json", "--timing", f"--threads={threads}"]
    command += arguments
    done = subprocess.run(command, input="\n".join([*lines, ""]), capture_output=True, text=True, check=False)
    if done.returncode == 124:
        raise TimeoutError
    if done.returncode:
        raise RuntimeError(f"irred ended with status {done.returncode}: {(done.stdout + done.stderr)[-300:]}")
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    return Run(sum(answer.pop("seconds") for answer in answers), int(done.stderr.split()[-1]) / 1024, answers)


def takes_shortcut(problem: Problem | Job, limit: float) -> bool:
    """Whether `--explain` names a shortcut for most of the inputs to factor."""
    arguments, lines = problem.request()
    if isinstance(problem, Job) or arguments[0] != "factor":
        return False
    command = ["timeout", str(limit), BINARY, *arguments, "--format=json", "--explain"]
    told = subprocess.run(command, input="\n".join([*lines, ""]), capture_output=True, text=True, check=False).stderr
    steps = (json.loads(line) for line in told.splitlines())
    return 2 * len({step["input"] for step in steps if "text" in step and step.get("step") in SHORTCUTS}) > len(lines)


def fastest(runs: list[Run]) -> Run:
    return min(runs, key=lambda run: run.seconds)
