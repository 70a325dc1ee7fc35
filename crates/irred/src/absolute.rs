//! Factoring over the algebraic closure of Q.

use irred_factor::engine::{self, AbsoluteFactor, Domain};

use crate::ring::Ring;
use crate::{Factor, Factorization, Options, Polynomial, Quotient, Result, names};

impl Polynomial {
    /// The factors over the algebraic closure of Q: one for each set of [conjugates](Factor::conjugates).
    ///
    /// A factor with conjugates is monic, over the smallest field that holds its coefficients. That field's generator
    /// is named by the first free letter, and is the same for any seed. Each factor over Q that splits costs a
    /// factorization over the field of one of its smooth points (Trager, 1984; Kaltofen, 1985).
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let f: Polynomial = "x^4 + y^4".parse()?;
    /// let factorization = f.factor_absolute(&Options::new())?;
    /// let factor = &factorization.factors()[0];
    /// assert_eq!(factor.polynomial().to_string(), "x - a*y");
    /// assert_eq!(factor.polynomial().field().defining_polynomials(), ["a^4 + 1"]);
    /// assert_eq!(factor.conjugates(), Some(4));
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the polynomial's field is not Q, the work passes a limit, or the call is stopped.
    pub fn factor_absolute(&self, options: &Options) -> Result<Factorization> {
        let algorithm = options.algorithm.inner();
        let found = options.run(|ctx| Ok(engine::factor_absolute(self.domain(), &self.flat, algorithm, ctx)?))?;
        let name = names::first_free(|name| self.variables().iter().any(|variable| variable == name));
        let factor = |AbsoluteFactor { domain, factor: flat, multiplicity }| {
            let conjugates = Some(Domain::degree(&domain));
            let ring = Ring::new(self.field().extended(domain, name.clone()), self.variables().to_vec())?;
            Ok(Factor { polynomial: Self { ring, flat }, multiplicity, conjugates })
        };
        let factors = found.factors.into_iter().map(factor).collect::<Result<_>>()?;
        Ok(Factorization { unit: self.sibling(found.unit), factors })
    }

    /// Whether the polynomial is irreducible over the algebraic closure of Q. A constant is not.
    ///
    /// Most polynomials that are so cost one factorization modulo a prime (Ragot, 2002).
    ///
    /// # Errors
    /// As [`Self::factor_absolute`].
    pub fn is_absolutely_irreducible(&self, options: &Options) -> Result<bool> {
        let algorithm = options.algorithm.inner();
        options.run(|ctx| Ok(engine::is_absolutely_irreducible(self.domain(), &self.flat, algorithm, ctx)?))
    }
}

impl Quotient {
    /// As [`Polynomial::factor_absolute`], with negative multiplicities for the denominator.
    ///
    /// # Errors
    /// As [`Polynomial::factor_absolute`].
    pub fn factor_absolute(&self, options: &Options) -> Result<Factorization> {
        self.decomposed(Polynomial::factor_absolute, options)
    }
}
