"""Exact polynomial factorization and LLL lattice reduction.

>>> import irred
>>> print(irred.factor("2x^3 + 2x^2 - 2x - 2"))
2*(x - 1)*(x + 1)^2

`irred.sympy` has stand-ins for SymPy's `factor`, `gcd`, `cancel`, `apart` and others.
"""

import importlib
from typing import TYPE_CHECKING

from ._errors import Error, InputError, LimitError, NoRelationError, Note, Timeout
from ._factorization import Factorization
from ._field import Field
from ._functions import (
    apart,
    discriminant,
    example,
    expand,
    factor,
    gcd,
    is_irreducible,
    is_primitive,
    landau_bound,
    lcm,
    lift,
    mignotte_bound,
    read,
    resultant,
    roots,
    small_roots,
    squarefree,
    verify,
    xgcd,
)
from ._lattice import approximate, close_vector, is_reduced, lll, minpoly, profile, relation
from ._native import VERSION as __version__
from ._over import ComplexRoot, NumericalFactorization, PadicFactorization, ResidueClass
from ._partial_fractions import PartialFractions
from ._polynomial import Polynomial, Quotient
from ._strong import bkz, count_vectors, cvp, hkz, kernel, svp, vectors

__all__ = [
    "ComplexRoot",
    "Error",
    "Factorization",
    "Field",
    "InputError",
    "LimitError",
    "NoRelationError",
    "Note",
    "NumericalFactorization",
    "PadicFactorization",
    "PartialFractions",
    "Polynomial",
    "Quotient",
    "ResidueClass",
    "Timeout",
    "__version__",
    "apart",
    "approximate",
    "bkz",
    "close_vector",
    "count_vectors",
    "cvp",
    "discriminant",
    "example",
    "expand",
    "factor",
    "gcd",
    "hkz",
    "is_irreducible",
    "is_primitive",
    "is_reduced",
    "kernel",
    "landau_bound",
    "lcm",
    "lift",
    "lll",
    "mignotte_bound",
    "minpoly",
    "profile",
    "read",
    "relation",
    "resultant",
    "roots",
    "small_roots",
    "squarefree",
    "svp",
    "vectors",
    "verify",
    "xgcd",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # SymPy is optional and slow to import.
        if name == "sympy":
            return importlib.import_module("irred.sympy")
        raise AttributeError(f"module 'irred' has no attribute {name!r}")
