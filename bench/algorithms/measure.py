"""Times the named algorithms, and rewrites the measured parts of docs/algorithms.md and its plot."""

import argparse
import json
import re
import resource
import signal
import subprocess
from functools import partial
from pathlib import Path
from random import Random

from inputs import LENSTRA_EXAMPLES, tables
from plot import Series, chart

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "algorithms.md"
SECONDS = 5


def irred(*arguments: str, text: str = "") -> subprocess.CompletedProcess[str]:
    command = [str(ROOT / "target" / "release" / "irred"), *arguments]
    limit = partial(resource.setrlimit, resource.RLIMIT_CPU, (SECONDS, SECONDS))
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False, preexec_fn=limit)


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(command: str, arguments: list[str], algorithm: str, runs: int = 7) -> tuple[float | str, object]:
    """The best time of a few runs, or why there is none, and the answer."""
    flags = ["--algorithm", algorithm, "--threads", "1", "--timing", "--format", "json"]
    times: list[float] = []
    while len(times) < runs and sum(times) < 0.2:
        start, done = processor_seconds(), irred(command, *arguments, *flags)
        if done.returncode == -signal.SIGKILL:
            return f"> {SECONDS} s", None
        answer = json.loads(done.stdout)
        if "error" in answer:
            return {"limit": "refused", "unsupported": ""}[answer["error"]["kind"]], None
        # On a busy machine, the whole process's processor time is the closer bound.
        times.append(min(answer.pop("seconds"), processor_seconds() - start))
    return min(times), answer


def milliseconds(time: float | str) -> str:
    return time if isinstance(time, str) else f"{float(f'{time * 1000:.2g}'):,g}"


def markdown(header: list[str], rows: list[list[str]]) -> str:
    return "".join("| " + " | ".join(row) + " |\n" for row in [header, ["---"] + ["---:"] * (len(header) - 1), *rows])


def swinnerton_dyer(count: int) -> str:
    return irred("example", "swinnerton-dyer", str(count)).stdout.strip()


def times() -> str:
    parts = []
    for table in tables(Random(1), swinnerton_dyer(5)):
        rows = []
        expected: dict[str, object] = {}
        for algorithm in ["auto", *table.algorithms.split()]:
            rows.append([f"`{algorithm}`"])
            for case in table.inputs:
                time, answer = timed(table.command, case.arguments, algorithm)
                if answer is not None and expected.setdefault(case.label, answer) != answer:
                    raise SystemExit(f"{algorithm} disagrees with auto on {case.label}")
                rows[-1].append(milliseconds(time))
        parts.append(markdown([table.title, *(case.label for case in table.inputs)], rows))
    return "\n".join(parts)


def lenstra() -> str:
    rows = []
    for number, (f, field, new, old) in enumerate(LENSTRA_EXAMPLES, 1):
        ours, theirs = (
            timed("factor", [f, "--ext", field], name, 15)[0] for name in ("lenstra", "weinberger-rothschild")
        )
        ratio = "" if isinstance(ours, str) or isinstance(theirs, str) else f"{theirs / ours:.1f}"
        rows.append([str(number), milliseconds(ours), milliseconds(theirs), ratio, f"{old / new:.1f}"])
    return markdown(["Example", "`lenstra`", "`weinberger-rothschild`", "Ratio", "Ratio in the paper"], rows)


def count_switches(f: str) -> tuple[int, int]:
    """The number of local factors that enter the knapsack, and the switches in it."""
    notes = irred("factor", "--algorithm", "van-hoeij", "--explain", "--threads", "1", text=f).stderr
    columns = re.findall(r"dimension (\d+), (\d+) LLL switches", notes)
    return int(columns[0][0]) - 1, sum(int(switches) for _, switches in columns)


def switches() -> str:
    plain, composed = [], []
    for count in range(3, 9):
        f = swinnerton_dyer(count)
        plain.append((2**count, *count_switches(f)))
        if count < 8:
            composed.append((3 * 2**count, *count_switches(f.replace("x", "(x^3+x+1)"))))
    series = [
        Series("Swinnerton-Dyer S(x)", [(r, count) for _, r, count in plain], "#0072b2", True),
        Series("N r² for S(x)", [(r, n * r * r) for n, r, _ in plain], "#0072b2", False),
        Series("S(x³ + x + 1)", [(r, count) for _, r, count in composed], "#d55e00", True),
        Series("N r² for S(x³ + x + 1)", [(r, n * r * r) for n, r, _ in composed], "#d55e00", False),
        Series("r³", [(r, r**3) for _, r, _ in plain], "#555", False),
    ]
    PAGE.with_name("switches.svg").write_text(chart(series, "local factors r", "LLL switches"), encoding="utf-8")
    families = [("S(x)", plain), ("S(x³ + x + 1)", composed)]
    rows = [
        [name, str(n), str(r), f"{count:,}", f"{count / (n * r * r):.3f}", f"{count / r**3:.3f}"]
        for name, family in families
        for n, r, count in family
    ]
    return markdown(["Input", "N", "r", "Switches", "over N r²", "over r³"], rows)


def main() -> None:
    sections = {"times": times, "lenstra": lenstra, "switches": switches}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=sections, help="measure one part")
    only = parser.parse_args().only
    for name in [only] if only else sections:
        start, end, table = f"<!-- {name} -->\n", f"<!-- /{name} -->", sections[name]()
        before, rest = PAGE.read_text(encoding="utf-8").split(start)
        PAGE.write_text(before + start + table + end + rest.split(end)[1], encoding="utf-8")
        print(table)


if __name__ == "__main__":
    main()
