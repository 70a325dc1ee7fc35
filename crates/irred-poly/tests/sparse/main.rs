//! Sparse polynomials, against naive arithmetic and on products of known factors.

mod arithmetic;
mod gcd;
mod interpolation;
mod lifting;

use irred_arith::integer::random_bits;
use irred_arith::{Int, Rng};
use irred_poly::Ring;
use irred_poly::sparse::Sparse;

/// Up to `terms` terms with exponents up to `degree` and coefficients of `bits` bits.
fn random<R: Ring>(ring: &R, nvars: usize, terms: usize, degree: u64, bits: usize, rng: &mut Rng) -> Sparse<R::Elem> {
    let exponents: Vec<u64> = (0..terms * nvars).map(|_| rng.u64(..=degree)).collect();
    let coeffs = (0..terms).map(|_| ring.int(&(Int::from(random_bits(bits, rng)) * if rng.bool() { 1 } else { -1 })));
    Sparse::from_terms(ring, nvars, &exponents, coeffs.collect())
}
