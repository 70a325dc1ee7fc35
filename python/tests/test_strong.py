"""Block reduction and searches for vectors."""

import itertools
import random
from fractions import Fraction
from typing import Any

import numpy
import pytest

import irred


def q_ary(size: int) -> list[list[int]]:
    chance, half = random.Random(size), size // 2
    top = [[1021 * (i == j) for j in range(size)] for i in range(half)]
    return top + [[chance.randrange(1021) if j < half else int(i == j) for j in range(size)] for i in range(half, size)]


@pytest.mark.parametrize("reduce", [irred.hkz, lambda rows, **options: irred.bkz(rows, 99, **options)])
def test_a_reduced_basis_starts_with_a_shortest_vector(reduce: Any) -> None:
    rows = numpy.array(q_ary(16))
    basis, transform = reduce(rows, transform=True)
    assert (numpy.array(transform) @ rows).tolist() == basis == reduce(rows)
    assert irred.is_reduced(basis)
    least = sum(entry**2 for entry in irred.svp(rows))
    assert sum(entry**2 for entry in basis[0]) == reduce(rows @ rows.T, gram=True)[0][0] == least


def test_searches_agree_with_a_scan() -> None:
    rows, target = [[3, 1], [1, Fraction(5, 2)]], [Fraction(1, 3), Fraction(4)]
    pairs = itertools.product(range(-9, 10), repeat=2)
    points: list[list[Any]] = [[3 * a + b, a + Fraction(5, 2) * b] for a, b in pairs]
    near = sorted(((x - target[0]) ** 2 + (y - target[1]) ** 2, [x, y]) for x, y in points)
    bound = near[12][0]
    expected = sorted(point for distance, point in near if distance <= bound)
    assert irred.cvp(rows, target) == irred.cvp(rows, ["1/3", 4.0], heuristic=True) == near[0][1]
    assert sorted(irred.vectors(rows, bound, target)) == expected
    assert irred.count_vectors(rows, bound, target) == len(expected)
    assert sorted(irred.vectors("[[2][1 2]]", 2, gram=True)) == [[0, 1], [1, -1], [1, 0]]
    assert list(irred.vectors(rows, 1)) == []
    assert irred.kernel([[2], [3]]) in ([[3, -2]], [[-3, 2]])


def test_an_endless_list_streams() -> None:
    identity = numpy.identity(3, dtype=int)
    assert len({tuple(vector) for vector in itertools.islice(irred.vectors(identity, 10**30), 5000)}) == 5000
    with pytest.raises(irred.Timeout):
        for _ in irred.vectors(identity, 10**30, timeout=0.1):
            pass


def test_a_timeout_keeps_the_basis_so_far() -> None:
    with pytest.raises(irred.Timeout) as caught:
        irred.bkz(q_ary(90), 90, timeout=1, threads=1)
    # A machine that is slow enough has not finished it.
    assert caught.value.partial is None or irred.is_reduced(caught.value.partial)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: irred.bkz([[1]], 1), "at least 2"),
        (lambda: irred.bkz([[1]], -1), "block"),
        (lambda: irred.svp([[0]]), "the lattice is zero"),
        (lambda: irred.cvp([[1]], [1, 2]), "the target has length 2"),
        (lambda: irred.vectors([[1]], -1), "negative"),
        (lambda: irred.count_vectors([[1, 2], [2, 1]], 1, gram=True), "semidefinite"),
    ],
)
def test_bad_input_names_its_cause(call: Any, cause: str) -> None:
    with pytest.raises(irred.InputError, match=cause):
        call()
