"""Time limits, signals, threads, forks and clusters."""

import json
import multiprocessing
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pytest
from distributed import Client, LocalCluster

import dask_batch
import irred

PRIME = 1_000_003
SLOW = "x^50021 + x^777 + 3*x + 2"
"""Takes minutes modulo the prime."""


@pytest.fixture(autouse=True)
def interruptible():
    """A shell starts a background job with Ctrl-C ignored, and Python then sets no handler."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def degrees(n: int) -> list[int]:
    """Long enough to use the library's own threads."""
    return [f.degree() for f, _ in irred.factor(f"((x + 1)^{n} - 2)*(x^401 - 3)", threads=2).factors]


def test_a_timeout_is_a_timeout_error() -> None:
    with pytest.raises(TimeoutError):
        irred.factor(SLOW, PRIME, timeout=0.2)


def test_ctrl_c_arrives_from_a_thread_that_runs_meanwhile() -> None:
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        irred.factor(SLOW, PRIME, timeout=30)


def test_steps_are_explained() -> None:
    steps: list[str] = []
    irred.factor("x^6 + x + 1", 7, algorithm="berlekamp", explain=lambda name, text, seconds: steps.append(name))
    assert "berlekamp" in steps


def test_calls_from_many_threads() -> None:
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(degrees, range(2, 10))) == [[n, 401] for n in range(2, 10)]


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_calls_after_a_fork() -> None:
    assert degrees(5) == [5, 401]
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(degrees, [6]).get(60) == [6, 401]


def test_a_batch_on_a_cluster(tmp_path: Path) -> None:
    (first := tmp_path / "first.txt").write_text(f"x^2 - 1\nx +* 1\n{SLOW}\n")
    (second := tmp_path / "second.txt").write_text("# comment\n2y\n")
    (third := tmp_path / "third.txt").write_text("[[1 0]\n[5 1]]\n[[1 2][3]]\n")
    (fourth := tmp_path / "fourth.txt").write_text("x^2 + 4\n")
    cluster = LocalCluster(host="127.0.0.1", n_workers=1, threads_per_worker=2, dashboard_address="127.0.0.1:0")
    with cluster, Client(cluster) as client, (tmp_path / "out.jsonl").open("w+") as output:
        dask_batch.run_files(client, [first, second], output, modulus=PRIME, timeout=1)
        dask_batch.run_files(client, [second], output, "roots")
        dask_batch.run_files(client, [fourth], output, "roots", over="C")
        dask_batch.run_files(client, [third], output, "lll")
        output.seek(0)
        rows = [json.loads(line) for line in output]
    assert [(row["line"], row.get("result") or row["error"]["kind"]) for row in rows] == [
        (1, "(x + 1)*(x + 1000002)"),
        (2, "syntax"),
        (3, "timeout"),
        (2, "2*y"),
        (2, [{"root": "0", "multiplicity": 1}]),
        (1, [{"root": str(root), "multiplicity": 1} for root, _ in irred.roots("x^2 + 4", over="C")]),
        (1, [["1", "0"], ["0", "1"]]),
        (3, "invalid"),
    ]


@pytest.mark.parametrize("make", [irred.Polynomial, irred.factor])
def test_ctrl_c_arrives_while_huge_numbers_are_printed(make: Any) -> None:
    value = make("3^3000000*(x + 1)^3")
    seen: list[str] = []
    # A handler runs only when the call looks for signals, or has ended; `seen` tells which.
    threading.Timer(0.01, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        seen.extend(map(value._raw.format, ["text"], *([[None]] if make is irred.Polynomial else [])))
    assert not seen
