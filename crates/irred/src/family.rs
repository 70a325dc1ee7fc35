//! Families of example polynomials.

use irred_factor::{engine, families};
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;

use crate::ring::Ring;
use crate::{Field, Options, Polynomial, Result, limits, names};

/// A family of polynomials in one variable, for [`Polynomial::example`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// The minimal polynomial of the sum of the square roots of the first n primes, of degree 2^n.
    SwinnertonDyer,
    /// The same for cube roots, of degree 3^n.
    KaltofenMusserSaunders,
    /// The minimal polynomial of the primitive n-th roots of unity.
    Cyclotomic,
    /// Chebyshev's polynomial of the first kind, of degree n.
    Chebyshev,
    /// A monic irreducible polynomial of degree n over a finite field. The options' seed decides which.
    Irreducible,
    /// The same, and [primitive](Polynomial::is_primitive).
    Primitive,
}

impl Polynomial {
    /// The n-th polynomial of a family over `field`, in `x`. The time is at most quadratic in the degree, but a
    /// search over a finite field tests about n polynomials for each irreducible one.
    ///
    /// # Errors
    /// If the family has no such member, it passes the limit on memory or degree, or the call is stopped. [`Family::Primitive`]
    /// gives a limit error if q^n - 1 cannot be factored.
    pub fn example(family: Family, n: usize, field: &Field, options: &Options) -> Result<Self> {
        let ring = Ring::new(field.clone(), vec![names::default_variable(&field.names)])?;
        let flat = options.run(|ctx| {
            let mut inflation = 1;
            let coefficients = match family {
                Family::SwinnertonDyer => families::swinnerton_dyer(n, ctx),
                Family::KaltofenMusserSaunders => families::kaltofen_musser_saunders(n, ctx),
                Family::Cyclotomic => {
                    // No totient of one word is below an eighth of its argument.
                    limits::check_degree(n as f64 / 8.0)?;
                    let deflated;
                    (deflated, inflation) = families::deflated_cyclotomic(n, ctx)?;
                    limits::check_degree((deflated.len() - 1) as f64 * inflation as f64)?;
                    Ok(deflated)
                }
                Family::Chebyshev => families::chebyshev(n, ctx),
                Family::Irreducible | Family::Primitive => {
                    return Ok(engine::find_irreducible(&field.domain, n, family == Family::Primitive, ctx)?);
                }
            }?;
            let mut f = Sparse::from_dense(&Integers, ring.width(), 0, coefficients);
            if inflation > 1 {
                f = f.map_exponents(|_, exponent| exponent * inflation as u64);
            }
            Ok(field.domain.normalize(f.into(), ctx)?)
        })?;
        Ok(Self { ring, flat })
    }
}
