//! Roots and factors over rings larger than the coefficients' field.

mod decimal;
mod embedding;
mod name;
mod numerical;
mod padic;
mod residues;

pub use decimal::Decimal;
pub use name::Over;
pub use numerical::{ComplexRoot, NumericalFactor, NumericalFactorization};
pub use padic::{PadicFactor, PadicFactorization};
pub use residues::{Modulus, ResidueClass, ResidueRoots};

use crate::{Algorithm, Error, ErrorKind, Options, Result};

/// These rings have one method each.
fn refuse_algorithm(options: &Options, ring: &str) -> Result<()> {
    if options.algorithm == Algorithm::Auto {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Unsupported,
        format!("the algorithm {} does not apply over {ring}", options.algorithm.name()),
    ))
}
