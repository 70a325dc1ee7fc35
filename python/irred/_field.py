"""Fields of coefficients."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from . import _native, _stored
from ._reading import RATIONALS, field_of


class Field:
    """Q or GF(p), extended by generators. The arguments are those of `irred.factor`.

    A field may be passed as `extension`, which saves setting it up for each call.
    """

    __slots__ = ("_raw",)
    __module__ = "irred"

    def __init__(self, modulus: Any = None, extension: Any = None) -> None:
        self._raw = field_of(modulus, extension, None, None, is_explicit=True)

    @property
    def characteristic(self) -> int:
        """0 or a prime."""
        return self._raw.characteristic()

    @property
    def degree(self) -> int:
        """The degree over Q or GF(p)."""
        return self._raw.degree()

    @property
    def generators(self) -> tuple[str, ...]:
        """The names of the generators, such as "a", "I" or "sqrt(2)"."""
        return tuple(self._raw.generators())

    @property
    def defining_polynomials(self) -> tuple[str, ...]:
        """For each generator, the text of its monic minimal polynomial over those before it."""
        return tuple(self._raw.defining_polynomials())

    def __str__(self) -> str:
        return str(self._raw)

    def __repr__(self) -> str:
        return f"<Field {', '.join([str(self), *self.defining_polynomials])}>"

    def __eq__(self, other: object) -> bool:
        return self._raw == other._raw if isinstance(other, Field) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.characteristic, self.generators))

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.reduced("field", self.characteristic, self.generators, self.defining_polynomials)


def wrap_field(raw: _native.Field) -> Field:
    field = object.__new__(Field)
    field._raw = raw
    return field


@_stored.loader("field")
@lru_cache(maxsize=64)
def _load(characteristic: int, generators: tuple[str, ...], relations: tuple[str, ...]) -> Field:
    field = _native.Field.finite(characteristic, [], None)[0] if characteristic else RATIONALS
    for name, relation in zip(generators, relations, strict=True):
        # With a `*` in the text, long names are taken as they stand.
        field = field.adjoin(f"1*({relation})" if name.isidentifier() else name, None)[0]
    return wrap_field(field)
