"""The inputs on which the named algorithms are timed."""

from dataclasses import dataclass
from itertools import product
from random import Random


@dataclass(frozen=True)
class Input:
    label: str
    arguments: list[str]


@dataclass(frozen=True)
class Table:
    title: str
    command: str
    algorithms: str
    inputs: list[Input]


def dense(r: Random, variables: str, degree: int, bits: int, field_degree: int = 1, each: bool = False) -> str:
    """Every monomial up to a total degree, or up to that degree in `each` variable, with non-zero coefficients."""

    def coefficient() -> str:
        parts = (f"({r.randrange(-(2**bits), 2**bits) or 1})" + f"*a^{j}" * (j > 0) for j in range(field_degree))
        return "(" + "+".join(parts) + ")"

    rows = (row for row in product(range(degree + 1), repeat=len(variables)) if each or sum(row) <= degree)
    terms = (coefficient() + "".join(f"*{v}^{e}" for v, e in zip(variables, row, strict=True)) for row in rows)
    return "(" + "+".join(terms) + ")"


def sparse(r: Random, variables: str, terms: int, degree: int) -> str:
    monomials = ("*".join(r.choices(variables, k=r.randint(1, degree))) for _ in range(terms))
    return "(" + "+".join(f"{r.randint(1, 99)}*{monomial}" for monomial in monomials) + "+1)"


def tables(r: Random, swinnerton_dyer_32: str) -> list[Table]:
    def pair(variables: str, degree: int, bits: int = 3, field_degree: int = 1, each: bool = False) -> str:
        return "*".join(dense(r, variables, degree, bits, field_degree, each) for _ in range(2))

    def with_common(a: str, b: str, c: str) -> list[str]:
        return [f"{a}*{c}", f"{b}*{c}"]

    cubic, gaussian, seven = ["--ext", "a^3-a-1"], ["--ext", "a^2+1"], ["--mod", "7"]
    several = "wang zippel kronecker lll"
    return [
        Table(
            "F_q[x]",
            "factor",
            "berlekamp cantor-zassenhaus rabin kaltofen-shoup moenck",
            [
                Input("degree 200, GF(3)", ["x^200+" + dense(r, "x", 199, 8), "--mod", "3"]),
                Input("degree 200, GF(65537)", [dense(r, "x", 200, 15), "--mod", "65537"]),
                Input("degree 60, GF(2^8)", ["x^60+" + dense(r, "x", 59, 4, 8), "--mod", "2^8"]),
            ],
        ),
        Table(
            "Q[x]",
            "factor",
            "zassenhaus van-hoeij lll kll kronecker",
            [
                Input("4 + 4", [pair("x", 4, 8)]),
                Input("20 + 20", [pair("x", 20, 8)]),
                Input("40 + 40", [pair("x", 40, 8)]),
                Input("Swinnerton-Dyer, degree 32", [swinnerton_dyer_32]),
            ],
        ),
        Table(
            "Q(a)[x]",
            "factor",
            "van-hoeij lenstra weinberger-rothschild trager lll",
            [
                Input("4 + 4, cubic field", [pair("x", 4, 3, 3), *cubic]),
                Input("8 + 8, cubic field", [pair("x", 8, 3, 3), *cubic]),
            ],
        ),
        Table(
            "Two variables",
            "factor",
            several + " viry trager",
            [
                Input("8 + 8, GF(7)", [pair("xy", 8), *seven]),
                Input("4 + 4, Q", [pair("xy", 4)]),
                Input("4 + 4, Q(i)", [pair("xy", 4, 3, 2), *gaussian]),
            ],
        ),
        Table(
            "Three variables, with the degree in each",
            "factor",
            several + " viry trager",
            [
                Input("2 + 2, GF(7)", [pair("xyz", 2, each=True), *seven]),
                Input("2 + 2, Q", [pair("xyz", 2, each=True)]),
                Input("1 + 1, Q(i)", [pair("xyz", 1, 3, 2, each=True), *gaussian]),
                Input("2 + 2, Q(i)", [pair("xyz", 2, 3, 2, each=True), *gaussian]),
            ],
        ),
        Table(
            "Gcd over Q",
            "gcd",
            "brown zippel ezgcd",
            [
                Input("dense, 3 variables, 6 + 6", with_common(*(dense(r, "xyz", 6, 8) for _ in range(3)))),
                Input("sparse, 6 variables, 20 terms", with_common(*(sparse(r, "uvwxyz", 20, 6) for _ in range(3)))),
            ],
        ),
        Table(
            "Square-free decomposition over Q",
            "squarefree",
            "yun wang-trager",
            [
                Input("f g^4, degree 50 each", [pair("x", 50, 8) + "^4"]),
                Input("f g^4, 3 variables, degree 3 each", [pair("xyz", 3, 8) + "^4"]),
            ],
        ),
    ]


# The five examples of A. K. Lenstra, Lattices and factorization of polynomials over algebraic number fields (1982):
# the polynomial, the field, and the paper's milliseconds for his method and for Weinberger and Rothschild's.
LENSTRA_EXAMPLES = [
    ("47*x^6+21*x^5+598*x^4+1561*x^3+1198*x^2+261*x+47", "a^2-a+3", 143, 676),
    ("16*x^6-1", "a^3+2", 431, 511),
    ("x^8-x^7-x^6+x^4-x^2+x+1", "a^4-a+1", 235, 2038),
    ("x^3-3", "a^6+3*a^5+6*a^4+a^3-3*a^2+12*a+16", 564, 814),
    ("x^9+9*x^8+36*x^7+69*x^6+36*x^5-99*x^4-303*x^3-450*x^2-342*x-226", "a^9-15*a^6-87*a^3-125", 2816, 59183),
]
