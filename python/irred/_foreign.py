"""The polynomials of NumPy and python-flint, which are known by their types' names so that neither is imported."""

from dataclasses import dataclass
from typing import Any

from ._errors import invalid


@dataclass
class Foreign:
    """A polynomial's terms, and what its own type says of its ring."""

    terms: list[tuple[tuple[int, ...], Any]]
    variables: list[str]
    modulus: int | None = None
    minpoly: list[int] | None = None
    """If the last variable generates a finite field, its defining polynomial, lowest coefficient first."""


def polynomial(value: Any) -> Foreign | None:
    """None if `value` is no polynomial of these libraries."""
    package, kind = type(value).__module__.partition(".")[0], type(value).__name__
    if package == "numpy":
        return _of_numpy(value, kind)
    return _of_flint(value, kind) if package == "flint" else None


def _dense(coefficients: Any, variable: str = "x", modulus: int | None = None) -> Foreign:
    return Foreign([((degree,), c) for degree, c in enumerate(coefficients)], [variable], modulus)


def _of_numpy(value: Any, kind: str) -> Foreign | None:
    if kind == "poly1d":
        return _dense(value.coeffs[::-1], value.variable)
    if not hasattr(value, "window"):
        return None
    if kind != "Polynomial" or list(value.domain) != list(value.window):
        raise invalid(
            "these are not the coefficients of the powers of the variable; "
            "call .convert(kind=numpy.polynomial.Polynomial) first"
        )
    return _dense(value.coef, getattr(value, "symbol", "x"))


def _of_flint(value: Any, kind: str) -> Foreign | None:
    if kind in ("fmpz_poly", "fmpq_poly"):
        return _dense(value.coeffs())
    if kind in ("nmod_poly", "fmpz_mod_poly"):
        return _dense(map(int, value.coeffs()), modulus=int(value.modulus()))
    if kind in ("fmpz_mpoly", "fmpq_mpoly", "nmod_mpoly", "fmpz_mod_mpoly"):
        context, is_modular = value.context(), "mod" in kind
        terms = [(tuple(map(int, monomial)), int(c) if is_modular else c) for monomial, c in value.to_dict().items()]
        return Foreign(terms, list(context.names()), int(context.modulus()) if is_modular else None)
    if kind == "fq_default_poly":
        field = value.context().base_field()
        if field.degree() == 1:
            return _dense((int(c.to_list()[0]) for c in value.coeffs()), modulus=int(field.prime()))
        terms = [((i, j), int(c)) for i, element in enumerate(value.coeffs()) for j, c in enumerate(element.to_list())]
        generator = str(field.gen())
        variables = ["y" if generator == "x" else "x", generator]
        return Foreign(terms, variables, int(field.prime()), list(map(int, field.modulus().coeffs())))
    return None
