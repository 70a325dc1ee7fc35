//! Factoring over the splitting field.

use irred_factor::engine;

use crate::ring::Ring;
use crate::{Factorization, Field, Options, Polynomial, Result, explanation, names};

impl Polynomial {
    /// The linear factors of a polynomial in one variable, over the least extension of its field that has them.
    ///
    /// That extension is the [field](Polynomial::field) of the unit and the factors. Its new generators are named by the
    /// first free letters, and are the same for any seed. Over Q it costs the factorization of a few resolvents, of at
    /// most the field's degree times the polynomial's; over a number field, a factorization for each new generator.
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let factors = "x^4 + 1".parse::<Polynomial>()?.factor_split(&Options::new())?;
    /// assert_eq!(factors.to_string(), "(x - a^3)*(x - a)*(x + a)*(x + a^3)");
    /// assert_eq!(factors.unit().field().defining_polynomials(), ["a^4 + 1"]);
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If several variables occur, the field is too large for the memory limit, or the call is stopped.
    pub fn factor_split(&self, options: &Options) -> Result<Factorization> {
        options.run(|ctx| {
            explanation::input(self, ctx);
            let (domain, found) = engine::factor_split(self.domain(), &self.flat, options.algorithm.inner(), ctx)?;
            let mut generators = self.field().names.to_vec();
            while generators.len() < domain.generators() {
                let is_taken = |name: &str| self.variables().iter().chain(&generators).any(|known| known == name);
                generators.push(names::first_free(is_taken));
            }
            let field = Field { domain, names: generators.into(), ..self.field().clone() };
            let unit = Self { ring: Ring::new(field, self.variables().to_vec())?, flat: found.unit.clone() };
            Ok(Factorization::new(&unit, found)).inspect(|found| explanation::result(found, ctx))
        })
    }
}
