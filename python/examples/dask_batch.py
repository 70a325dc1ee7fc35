"""Works through files of polynomials or matrices on a Dask cluster, and writes one JSON line for each input.

python dask_batch.py FILE... [--task factor|roots|lll] [--over R|C] [--mod P] [--scheduler ADDRESS] [--timeout SECONDS]
"""

import argparse
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TextIO

from distributed import Client, KilledWorker

import irred

TASKS: dict[str, tuple[Any, Callable[[Any], Any]]] = {
    "factor": (irred.factor, str),
    "roots": (irred.roots, lambda roots: [{"root": str(root), "multiplicity": count} for root, count in roots]),
    "lll": (irred.lll, lambda basis: [list(map(str, row)) for row in basis]),
}
"""Each task's function, and how its result is written."""


def run_files(client: Any, paths: list[Path], output: TextIO, task: str = "factor", **options: Any) -> None:
    function, written = TASKS[task]
    for path in paths:
        inputs = irred.read(path, matrices=task == "lll")
        # Results and errors come back as pickles. Dask has the cores, so each call takes one thread.
        futures = client.map(function, [text for _, text in inputs], threads=1, **options)
        for (line, _), future in zip(inputs, futures, strict=True):
            row: dict[str, Any] = {"file": str(path), "line": line}
            try:
                row["result"] = written(future.result())
            except irred.Error as error:
                row["error"] = {"kind": error.kind, "message": error.message}
            except KilledWorker:
                row["error"] = {"kind": "limit", "message": "the workers that tried it died"}
            print(json.dumps(row), file=output, flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--task", choices=TASKS, default="factor")
    parser.add_argument("--over", choices=["R", "C"], help="for real or complex roots or factors")
    parser.add_argument("--digits", type=int, help="of those")
    parser.add_argument("--scheduler", help="its address; by default a cluster starts on this machine")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for each input")
    parser.add_argument("--mod", help="a prime or a prime power")
    arguments = parser.parse_args()
    # Results may have integers of any length.
    getattr(sys, "set_int_max_str_digits", int)(0)
    if arguments.task == "lll" and (arguments.over or arguments.digits or arguments.mod):
        parser.error("--over, --digits and --mod do not go with --task lll")
    given = {"modulus": arguments.mod, "over": arguments.over, "digits": arguments.digits, "timeout": arguments.timeout}
    options = {name: value for name, value in given.items() if value is not None}
    local = {} if arguments.scheduler else {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(arguments.scheduler, **local) as client:
        run_files(client, arguments.files, sys.stdout, arguments.task, **options)
