"""Reduction beyond LLL, and searches for lattice vectors. All take their rows as `lll` does."""

from __future__ import annotations

import itertools
import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native
from ._errors import Timeout
from ._lattice import _lattice, _parameter
from ._lists import ordered
from ._numbers import Exact, natural
from ._options import RunOptions, settings

if TYPE_CHECKING:
    from typing_extensions import Unpack

Rows = list[list[Any]]


@overload
def bkz(
    rows: Any,
    block: int,
    tours: int | None = None,
    *,
    transform: Literal[False] = False,
    gram: bool = False,
    **options: Unpack[RunOptions],
) -> Rows: ...


@overload
def bkz(
    rows: Any,
    block: int,
    tours: int | None = None,
    *,
    transform: Literal[True],
    gram: bool = False,
    **options: Unpack[RunOptions],
) -> tuple[Rows, Rows]: ...


def bkz(
    rows: Any,
    block: int,
    tours: int | None = None,
    *,
    transform: bool = False,
    gram: bool = False,
    **options: Unpack[RunOptions],
) -> Any:
    """A BKZ-reduced basis, which is proved LLL-reduced. `rows`, `transform` and `gram` are as for `lll`.

    block: the block size, at least 2. One above the rank means the rank.
    tours: the number of tours at that size; by default, until the slope of the profile no longer improves.

    If the time limit passes, `Timeout` is raised, and its `partial` holds the result so far, if there is one.
    """
    run = settings(options, RunOptions)
    size, count = _count(block, "block"), None if tours is None else _count(tours, "tours")
    found, is_late = _native.bkz(_read(rows, gram, run), size, count, transform, run)
    result = tuple(found) if transform else found[0]
    if is_late:
        error = Timeout("timeout", "the time limit passed")
        error.partial = result
        raise error
    return result


@overload
def hkz(rows: Any, *, transform: Literal[False] = False, gram: bool = False, **options: Unpack[RunOptions]) -> Rows: ...


@overload
def hkz(
    rows: Any, *, transform: Literal[True], gram: bool = False, **options: Unpack[RunOptions]
) -> tuple[Rows, Rows]: ...


def hkz(rows: Any, *, transform: bool = False, gram: bool = False, **options: Unpack[RunOptions]) -> Any:
    """A basis that is proved HKZ-reduced. The arguments are those of `lll`."""
    run = settings(options, RunOptions)
    found = _native.hkz(_read(rows, gram, run), transform, run)
    return tuple(found) if transform else found[0]


def kernel(rows: Any, *, gram: bool = False, **options: Unpack[RunOptions]) -> list[list[int]]:
    """An LLL-reduced basis of all integer vectors v for which v times the rows is zero."""
    run = settings(options, RunOptions)
    return _native.kernel(_read(rows, gram, run), gram, run)


def svp(rows: Any, *, heuristic: bool = False, gram: bool = False, **options: Unpack[RunOptions]) -> list[Exact]:
    """A non-zero vector that is proved shortest: the least such list whose first non-zero entry is positive.

    heuristic: prune the search. That is far faster from rank 50 on, and right with high probability.
    gram: `rows` is a Gram matrix, and the result holds coordinates.
    """
    run = settings(options, RunOptions)
    return _native.nearest_vector(_read(rows, gram, run), None, gram, heuristic, run)


def cvp(
    rows: Any, target: Iterable[Any], *, heuristic: bool = False, gram: bool = False, **options: Unpack[RunOptions]
) -> list[Exact]:
    """A lattice vector that is proved closest to `target`: the least such list. Otherwise as `svp`.

    With `gram`, the target holds coordinates too.
    """
    run = settings(options, RunOptions)
    return _native.nearest_vector(_read(rows, gram, run), _point(target), gram, heuristic, run)


def vectors(
    rows: Any, bound: Any, target: Iterable[Any] | None = None, *, gram: bool = False, **options: Unpack[RunOptions]
) -> Iterator[list[Exact]]:
    """Each non-zero vector of squared length at most `bound`, one of each pair v, -v, in no particular order.

    With a target, each vector within that squared distance of it. The search stays a little ahead of the reader, and
    stops when the iterator is dropped. A time limit counts the reader's time too.
    """
    run = settings(options, RunOptions)
    point = None if target is None else _point(target)
    search = _native.Vectors(_read(rows, gram, run), _parameter(bound), point, gram, run)
    # The first vectors are awaited here, so that this call raises for bad input.
    return itertools.chain(search.take(), itertools.chain.from_iterable(iter(search.take, [])))


def count_vectors(
    rows: Any, bound: Any, target: Iterable[Any] | None = None, *, gram: bool = False, **options: Unpack[RunOptions]
) -> int:
    """The number of `vectors`, but with v and -v both counted. Far faster than listing them."""
    run = settings(options, RunOptions)
    point = None if target is None else _point(target)
    return _native.count_vectors(_read(rows, gram, run), _parameter(bound), point, gram, run)


def _read(rows: Any, gram: bool, run: _native.Settings | None) -> _native.Lattice:
    return _lattice(rows, gram, run, None, None, None)


def _point(target: Iterable[Any]) -> list[Exact]:
    return list(map(_parameter, ordered(target, "the target")))


def _count(value: int, name: str) -> int:
    return min(natural(value, name), sys.maxsize)
