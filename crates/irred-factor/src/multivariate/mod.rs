//! Polynomials in several variables over Z, number fields and finite fields.
//!
//! The `driver` tries the `shortcuts`, which read only the exponents or a few coefficients. What is left is factored
//! in a finite field that is large enough (`modular`): `finite` moves there by an extension, and `global` by reduction
//! modulo word primes; over Z with long coefficients, `padic` runs the whole driver modulo one prime.
//! Random choices can only cost time. The images give an upper bound on the number of factors,
//! and a result is accepted when exact division shows that many.

mod attempt;
mod bivariate;
mod driver;
mod finite;
mod global;
mod kronecker;
mod methods;
mod modular;
mod padic;
mod prime_ideals;
mod reconstruction;
mod shortcuts;
mod trial_division;
mod tuning;

pub use finite::factor_finite;
pub use global::{GlobalRing, factor};
pub use methods::WorkingField;
pub use shortcuts::indecomposable_projection;
