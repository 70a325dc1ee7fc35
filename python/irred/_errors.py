"""The exceptions and the warning."""

import inspect
import re
import warnings
from typing import Any

from . import _stored


class Error(Exception):
    """Why a call gave no result.

    `kind` is the command line's name for the cause, such as "syntax". A fault in text has its `line` and `column`,
    from 1, and an `excerpt` with a caret.
    """

    __module__ = "irred"

    def __init__(
        self, kind: str, message: str, line: int | None = None, column: int | None = None, excerpt: str | None = None
    ) -> None:
        super().__init__(message if line is None else f"line {line}, column {column}: {message}\n{excerpt}")
        self.kind, self.message, self.line, self.column, self.excerpt = kind, message, line, column, excerpt

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced("error", self.kind, self.message, self.line, self.column, self.excerpt)


class InputError(Error, ValueError):
    """An input or an option was refused."""

    __module__ = "irred"


class LimitError(InputError):
    """The work would pass a limit on size or memory."""

    __module__ = "irred"


class NoRelationError(InputError):
    """The numbers have no relation that their precision supports."""

    __module__ = "irred"


class Timeout(Error, TimeoutError):
    """The time limit passed. `partial` is the result so far, from a function that has one, or else None."""

    __module__ = "irred"

    partial: Any = None

    def __reduce__(self) -> tuple[Any, ...]:
        stored = super().__reduce__()
        return stored if self.partial is None else (*stored, {"partial": self.partial})


class Note(UserWarning):
    """A remark on a call that succeeds: its input has a likely second meaning, which `message` names.

    `name` is the kind of note, such as "prime-power". It starts the text, so a filter can pick one kind.
    """

    __module__ = "irred"

    def __init__(self, name: str, message: str) -> None:
        super().__init__(f"{name}: {message}")
        self.name, self.message = name, message

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced("note", self.name, self.message)


_stored.loader("note")(Note)

_CLASSES = {"limit": LimitError, "no-relation": NoRelationError, "timeout": Timeout, "internal": Error}

_KEYWORDS = {
    "vars": "variables",
    "mod": "modulus",
    "ext": "extension",
    "coefficients": "coefficients",
    "in": "variable",
}


@_stored.loader("error")
def make(kind: str, message: str, *place: Any) -> Error:
    """The exception for an error of this kind."""
    return _CLASSES.get(kind, InputError)(kind, _reworded(message), *place)


def note(name: str, message: str) -> None:
    """Warns, in the name of the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(Note(name, _reworded(message)), stacklevel=level)


def _reworded(message: str) -> str:
    """With keywords in place of the command line's options."""
    message = re.sub(r"--vars (\S+) for the product", r'variables="\1" for the product', message)
    message = re.sub(r"--over (Z/[\w^]+|[RC]\b)", r'over="\1"', message)
    message = re.sub(r'--ext (?=")', "extension=", message)
    message = re.sub(r"--ext (i|I|sqrt\(-?\d+\))(?!\w)", r'extension="\1"', message)
    return re.sub(r"`?--(vars|mod|ext|coefficients|in)\b`?", lambda option: f"`{_KEYWORDS[option[1]]}`", message)


def invalid(message: str) -> Error:
    return InputError("invalid", message)
