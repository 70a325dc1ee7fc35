"""The keywords that the functions share."""

import math
import re
import sys
from collections.abc import Callable, Iterable
from typing import Any, TypedDict

from . import _native
from ._errors import invalid
from ._lists import is_unordered
from ._numbers import natural


class RunOptions(TypedDict, total=False):
    """How a call runs. No result depends on these."""

    threads: int | None
    timeout: float | None
    seed: int
    max_memory: int | str | None
    explain: bool | Callable[[str, str | None, float | None], object]


class Options(RunOptions, total=False):
    """How polynomials are read, and which algorithm works on them."""

    variables: str | Iterable[Any] | None
    coefficients: str | None
    algorithm: str


def settings(options: RunOptions, allowed: Any = Options) -> _native.Settings | None:
    """Checks the keywords, and starts the call's clock."""
    if not options:
        return None
    for name in options:
        if name not in allowed.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {name!r}")
    threads, timeout, explain = options.get("threads"), options.get("timeout"), options.get("explain")
    if threads is not None and natural(threads, "threads") == 0:
        raise invalid("threads must be at least 1")
    if timeout is not None and (timeout < 0 or math.isnan(timeout)):
        raise invalid("timeout must be 0 or more seconds")
    return _native.Settings(
        str(options.get("algorithm", "auto")),
        threads,
        timeout,
        natural(options.get("seed", 0), "seed"),
        _bytes(options.get("max_memory")),
        explain if callable(explain) else _print_step if explain else None,
    )


def _bytes(size: int | str | None) -> int | None:
    if not isinstance(size, str):
        return None if size is None else natural(size, "max_memory")
    found = re.fullmatch(r"\s*(\d+\.?\d*)\s*([kmgt]?)(?:i?b)?\s*", size.lower())
    if not found:
        raise invalid(f"max_memory must be a number of bytes or a size such as '500M', not {size!r}")
    return natural(int(float(found[1]) * 1024 ** " kmgt".index(found[2] or " ")), "max_memory")


def _print_step(name: str, text: str | None, seconds: float | None) -> None:
    print(f"{name}: {text}" if seconds is None else f"{name}: took {seconds:.6f} s", file=sys.stderr)


def names(variables: str | Iterable[Any] | None) -> list[str] | None:
    """The names in "x,y", or in a list of names, SymPy symbols or polynomials."""
    if variables is None:
        return None
    listed = variables.replace(",", " ").split() if isinstance(variables, str) else variables
    found = [_native.Polynomial.name(str(name)) for name in listed]
    return sorted(found, key=natural_order) if is_unordered(listed) else found


def name_of(variable: Any) -> str | None:
    """The name in a text, a SymPy symbol or a polynomial that is one variable."""
    return None if variable is None else _native.Polynomial.name(str(variable))


def natural_order(name: object) -> list[Any]:
    """The key that puts x2 before x10."""
    return [int(piece) if i % 2 else piece for i, piece in enumerate(re.split(r"(\d+)", str(name)))]
