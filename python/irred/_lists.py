"""Python's containers as lists and as rows. What has no order, or is iterated otherwise than it looks, is refused."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from ._errors import invalid


def is_unordered(value: object) -> bool:
    """Python's sets, and SymPy's."""
    return isinstance(value, Set) or getattr(value, "is_FiniteSet", False) is True


def is_mapping(value: object) -> bool:
    """Python's mappings, and SymPy's `Dict`."""
    return isinstance(value, Mapping) or type(value).__name__ == "Dict"


def ordered(values: Any, what: str) -> list[Any]:
    """The items of a list, a tuple, an array or an iterator."""
    if type(values) is list:
        return values
    if isinstance(values, str):
        raise invalid(f"give {what} as a list, not as text")
    if is_unordered(values):
        raise invalid(f"give {what} as a list: a set has no order")
    if is_mapping(values):
        raise invalid(f"give {what} as a list, not as a mapping")
    try:
        items = iter(values)
    except TypeError:
        raise invalid(f"give {what} as a list, not as {type(values).__name__}") from None
    return list(items)


def rows_of(matrix: Any) -> list[list[Any]]:
    """The rows of nested lists, or of a matrix of NumPy, SymPy, mpmath, pandas, Polars, python-flint or fpylll."""
    if hasattr(matrix, "iter_rows"):
        matrix = matrix.iter_rows()
    elif hasattr(matrix, "itertuples"):
        # A data frame iterates over its columns' names, and as one array it would round integers beside floats.
        matrix = matrix.itertuples(index=False)
    elif hasattr(matrix, "to_Matrix"):
        matrix = matrix.to_Matrix().tolist()
    elif hasattr(matrix, "tolist"):
        matrix = matrix.tolist()
    elif isinstance(getattr(matrix, "nrows", None), int):
        matrix = [[matrix[i, j] for j in range(matrix.ncols)] for i in range(matrix.nrows)]
    rows = ordered(matrix, "the rows of a matrix")
    if not all(isinstance(row, Iterable) and not isinstance(row, bytes | bytearray) for row in rows):
        raise invalid("a matrix is a list of rows, each a list of entries")
    return [ordered(row, f"row {number}") for number, row in enumerate(rows, 1)]
