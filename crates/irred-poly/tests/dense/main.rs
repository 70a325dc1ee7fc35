//! Dense polynomials, matrices and Chinese remaindering, against naive methods.

mod algorithms;
mod domains;
mod linear;
mod residues;

use irred_arith::Rng;
use irred_poly::FiniteField;

/// A random polynomial with exactly `length` coefficients.
fn random<F: FiniteField>(field: &F, length: usize, rng: &mut Rng) -> Vec<F::Elem> {
    let mut f: Vec<_> = (0..length).map(|_| field.random(rng)).collect();
    if let Some(lead) = f.last_mut().filter(|lead| field.is_zero(lead)) {
        *lead = field.one();
    }
    f
}
