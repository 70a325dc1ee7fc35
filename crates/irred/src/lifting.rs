//! Hensel lifting and bounds on factors, for one variable over Q.

use irred_arith::Nat;
use irred_arith::lean::CollectVec;
use irred_factor::engine;
use irred_poly::Flat;

use crate::{Error, ErrorKind, Factorization, Integer, Options, Polynomial, Result};

/// A factorization modulo a power of a prime.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lifted {
    /// The power of the prime.
    pub modulus: Integer,
    /// The leading coefficient and the monic factors, as integer polynomials with coefficients below the modulus.
    pub factorization: Factorization,
}

/// # Errors
/// Each fails unless the polynomial is over Q, has at most one variable and is not 0; or if it is stopped.
impl Polynomial {
    /// The factors modulo `prime`, lifted to `prime^precision` by doubling (Zassenhaus, 1969). Modulo the prime, the
    /// polynomial must keep its degree and be square-free.
    ///
    /// ```
    /// let (f, options) = ("x^2 + 1".parse::<irred::Polynomial>()?, irred::Options::new());
    /// assert_eq!(f.lift(5, 3, &options)?.factorization.to_string(), "(x + 57)*(x + 68)");
    /// assert_eq!(f.landau_bound(&options)?, 2.into());
    /// assert!(f.mignotte_bound(1, &options)? >= 1.into());
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn lift(&self, prime: impl Into<Integer>, precision: usize, options: &Options) -> Result<Lifted> {
        let prime = Nat::try_from(prime.into().0).map_err(|_| Error::new(ErrorKind::Field, "a prime is positive"))?;
        crate::limits::check_bits(crate::limits::log2(prime.as_ibig()) * precision as f64)?;
        let lifted = options.run(|ctx| Ok(engine::lift(self.domain(), &self.flat, &prime, precision, ctx)?))?;
        let unit = Flat::constant(self.flat.nvars(), lifted.unit);
        let found = engine::Factorization { unit, factors: lifted.factors.into_iter().map(|g| (g, 1)).collect_vec() };
        Ok(Lifted { modulus: Integer(lifted.modulus.into()), factorization: Factorization::new(self, found) })
    }

    /// Landau's bound on the Mahler measure of each primitive integer factor: the Euclidean length of the primitive
    /// part, rounded up.
    pub fn landau_bound(&self, options: &Options) -> Result<Integer> {
        options.run(|ctx| Ok(Integer(engine::landau_bound(self.domain(), &self.flat, ctx)?.into())))
    }

    /// Mignotte's bound (1974) on the coefficients of each primitive integer factor of at most this degree.
    pub fn mignotte_bound(&self, degree: usize, options: &Options) -> Result<Integer> {
        options.run(|ctx| Ok(Integer(engine::mignotte_bound(self.domain(), &self.flat, degree, ctx)?.into())))
    }
}
