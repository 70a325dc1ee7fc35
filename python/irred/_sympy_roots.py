"""The stand-in for SymPy's `nroots`."""

from decimal import Decimal
from typing import Any

import sympy
from mpmath.libmp import dps_to_prec, from_rational, round_nearest
from sympy import Add, Float, I, Mul, Poly, S
from sympy.polys.polyerrors import BasePolynomialError

from . import _native, _sympy_input
from ._errors import InputError
from ._native import Polynomial as Raw
from ._numbers import binary_value, dyadic
from ._reading import RATIONALS
from ._sympy_rational import Reader, symbols_of

_GUARD_DIGITS = 15
"""So that the last bit is rounded rightly, even in a part that is much smaller than the other."""


def nroots(f: Any, n: int = 15, maxsteps: int = 50, cleanup: bool = True) -> list[Any]:
    """All complex roots to `n` digits, each as often as its multiplicity, as `sympy.nroots` gives them.

    Each is proved, so `maxsteps` never runs out; and a part is given as 0 only if 0 lies within its error.
    """
    raw = _exact_polynomial(f) if type(n) is int and n > 0 and cleanup else None
    if raw is None or not raw.degree():
        return list(sympy.nroots(f, n, maxsteps, cleanup))
    precision, roots = dps_to_prec(n), []
    for texts, multiplicity in _native.root_discs(raw, n + _GUARD_DIGITS):
        re, im, radius = map(Decimal, texts)
        real, imaginary = _rounded(re if re.copy_abs() > radius else Decimal(0), precision), _rounded(im, precision)
        key = (im != 0, 0 if real is S.Zero else dyadic(real._mpf_), im.copy_abs(), im)
        roots += [(key, _complex(real, imaginary))] * multiplicity
    return [root for _, root in sorted(roots, key=lambda root: root[0])]


def _exact_polynomial(f: Any) -> Raw | None:
    """None unless `f` has one symbol, and coefficients that are rational, real floats or made of square roots."""
    symbols = symbols_of([f])
    if symbols:
        return Reader(symbols).read(f)[0] if len(symbols) == 1 else None
    try:
        poly = Poly(f, greedy=False)
        if len(poly.gens) > 1 or not poly.gen.is_Symbol or poly.domain.is_FiniteField:
            return None
        if poly.domain.is_RealField:
            return Raw.from_coefficients(RATIONALS, "x", [binary_value(Float(c)) for c in poly.all_coeffs()[::-1]])
        raw = _sympy_input.parts(poly.as_expr(), RATIONALS, None)[0]
    except (BasePolynomialError, InputError):
        return None
    return raw if len(raw.variables()) == 1 else None


def _rounded(value: Decimal, precision: int) -> Any:
    if not value:
        return S.Zero
    return Float._new(from_rational(*value.as_integer_ratio(), precision, round_nearest), precision)


def _complex(real: Any, imaginary: Any) -> Any:
    if imaginary is S.Zero:
        return real
    part = Mul._from_args([imaginary, I], True)
    return part if real is S.Zero else Add._from_args([real, part], True)
