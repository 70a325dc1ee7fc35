"""Pickles. Each is a call of `load` on plain data, so this module's name and `load` are kept for good."""

import pickle
from collections.abc import Callable
from typing import Any, TypeVar

VERSION = 1

_Loader = TypeVar("_Loader", bound=Callable[..., Any])
_LOADERS: dict[str, Callable[..., Any]] = {}


def loader(tag: str) -> Callable[[_Loader], _Loader]:
    """Registers the function that rebuilds the values stored under `tag`."""

    def register(function: _Loader) -> _Loader:
        _LOADERS[tag] = function
        return function

    return register


def reduced(tag: str, *state: object) -> tuple[Any, ...]:
    """What `__reduce__` returns."""
    return load, (VERSION, tag, *state)


def load(version: int, tag: str, *state: object) -> Any:
    if version != VERSION or tag not in _LOADERS:
        raise pickle.UnpicklingError(f"this {tag} was stored in version {version} of irred's format; upgrade irred")
    return _LOADERS[tag](*state)
