"""Generators of lattice bases: random ones, and those that cryptanalysts build."""

from random import Random
from typing import Any

import flint
from families import prime

Rows = list[list[int]]


def knapsack(r: Random, n: int, bits: int) -> Rows:
    return [[r.getrandbits(bits), *(int(i == j) for j in range(n))] for i in range(n)]


def q_ary(r: Random, n: int, bits: int) -> Rows:
    q, half = r.getrandbits(bits) | 1 << bits - 1, n // 2
    wraps = [[q * (i == j) for j in range(n)] for i in range(half)]
    return wraps + [[r.randrange(q) if j < half else int(i == j) for j in range(n)] for i in range(half, n)]


def goldstein_mayer(r: Random, n: int) -> Rows:
    """A random lattice whose determinant is a prime of 10 n bits."""
    p = prime(r, 10 * n)
    return [[r.randrange(p) if i else p, *(int(i == j) for j in range(1, n))] for i in range(n)]


def of_size(r: Random, bits: int) -> int:
    """An odd number of exactly so many bits."""
    return r.getrandbits(bits) | 1 << bits - 1 | 1


def uniform(r: Random, n: int, bits: int) -> Rows:
    while True:
        rows = [[r.randrange(-(2**bits), 2**bits) for _ in range(n)] for _ in range(n)]
        if flint.nmod_mat(rows, 2**61 - 1).rank() == n:
            return rows


def steep(r: Random, n: int, bits: int) -> Rows:
    """Triangular and size-reduced, with a diagonal that falls from `bits` bits to 1, as in Ajtai's hard bases."""
    diagonal = [of_size(r, 1 + bits * (n - i) // n) for i in range(n)]
    return [[r.randrange(d) if j < i else d * (i == j) for j, d in enumerate(diagonal)] for i in range(n)]


def scrambled(r: Random, n: int, bits: int) -> Rows:
    """A short basis, hidden by row operations until an entry has `bits` bits, as in the GGH cryptosystem."""
    rows = uniform(r, n, 3)
    while True:
        (i, j), multiple = r.sample(range(n), 2), of_size(r, 1 + bits // 16)
        rows[i] = [a + multiple * b for a, b in zip(rows[i], rows[j], strict=True)]
        if max(abs(entry) for entry in rows[i]).bit_length() >= bits:
            return rows


def ntru(r: Random, n: int, bits: int) -> Rows:
    """The rotations of a public key g/f modulo x^(n/2) - 1 and a prime, with f and g ternary."""
    half, q = n // 2, next(q for q in range(2**bits + 1, 2 ** (bits + 1), 2) if flint.fmpz(q).is_probable_prime())
    ring = flint.fmpz_mod_poly_ctx(q)
    cycle: Any = ring([-1, *[0] * (half - 1), 1])
    while True:
        f, g = (ring([r.randint(-1, 1) for _ in range(half)]) for _ in range(2))
        common, inverse, _ = f.xgcd(cycle)
        if common == 1:
            break
    key = [int((g * inverse % cycle)[i]) for i in range(half)]
    rotations = [[*key[half - i :], *key[: half - i], *(int(i == j) for j in range(half))] for i in range(half)]
    return [[q * (i == j) for j in range(2 * half)] for i in range(half)] + rotations


def approximate_gcd(r: Random, n: int, bits: int) -> Rows:
    """Simultaneous approximation of near-multiples of a secret, which n rows are enough to find."""
    noise = max(2, bits // 20)
    secret = of_size(r, min(bits - 1, noise + 2 * bits // n + 4))
    first, *others = (secret * of_size(r, bits - secret.bit_length()) + r.getrandbits(noise) for _ in range(n))
    return [[2 << noise, *others], *([-first * (i == j) for j in range(n)] for i in range(1, n))]


def hidden_number(r: Random, n: int, bits: int) -> Rows:
    """Signatures whose nonces have known leading bits (Boneh and Venkatesan, 1996), in Kannan's embedding."""
    q, count = of_size(r, bits), max(1, n - 2)
    known, secret = min(bits - 1, 2 * bits // count + 1), r.randrange(q)
    multipliers = [r.randrange(q) for _ in range(count)]
    hints = [(t * secret - r.getrandbits(bits - known)) % q for t in multipliers]
    wraps = [[(q << known) * (i == j) for j in range(count + 2)] for i in range(count)]
    return [*wraps, [*(t << known for t in multipliers), 1, 0], [*(u << known for u in hints), 0, q]]


def shifts(f: Any, modulus: int, powers: int, n: int, bound: int) -> Rows:
    """Howgrave-Graham's first n polynomials x^j N^(m - i) f^i for a monic f, with x scaled by the bound."""
    rows, x = [], flint.fmpz_poly([0, 1])
    for degree in range(n):
        i = min(degree // f.degree(), powers)
        g = x ** (degree - i * f.degree()) * f**i * modulus ** (powers - i)
        rows.append([int(g[j]) * bound**j for j in range(n)])
    return rows


def known_high_bits(r: Random, n: int, bits: int) -> Rows:
    """Coppersmith's lattice for a factor of an RSA modulus whose low bits are unknown."""
    p, q, unknown = of_size(r, bits // 2), of_size(r, bits // 2), bits * (n - 1) // (4 * n + 4)
    return shifts(flint.fmpz_poly([p >> unknown << unknown, 1]), p * q, max(1, n // 2), n, 1 << unknown)


def stereotyped(r: Random, n: int, bits: int) -> Rows:
    """Coppersmith's lattice for the unknown end of a message under RSA with exponent 3."""
    modulus, unknown = of_size(r, bits), bits * max(1, n - 3) // (3 * n + 3)
    known = r.randrange(modulus)
    f = flint.fmpz_poly([known, 1]) ** 3 - pow(known + r.getrandbits(unknown), 3, modulus)
    return shifts(flint.fmpz_poly([c % modulus for c in f.coeffs()]), modulus, max(1, (n - 1) // 3), n, 1 << unknown)


def boneh_durfee(r: Random, n: int, bits: int) -> Rows:
    """The shifts of 1 + x (A + y) modulo e, for a private exponent of a quarter of the bits. The rank is about n."""
    m = max(m for m in range(1, n + 1) if m == 1 or (m + 1) * (m + 4) // 2 <= n)
    x, y = flint.fmpz_mpoly_ctx.get(("x", "y"), "lex").gens()
    p, q = of_size(r, bits // 2), of_size(r, bits // 2)
    phi = (p - 1) * (q - 1)
    while flint.fmpz(private := of_size(r, bits // 4)).gcd(phi) != 1:
        pass
    e = pow(private, -1, phi)
    f = 1 + x * ((p * q + 1) // 2 + y)
    polynomials = [x ** (d - k) * f**k * e ** (m - k) for d in range(m + 1) for k in range(d + 1)]
    polynomials += [y * f**k * e ** (m - k) for k in range(m + 1)]
    monomials = [(d, k) for d in range(m + 1) for k in range(d + 1)] + [(k, k + 1) for k in range(m + 1)]
    return [[int(g[i, j]) << i * (bits // 4) + j * (bits // 2) for i, j in monomials] for g in polynomials]
