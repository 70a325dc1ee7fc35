//! Factors, roots, gcds and resultants.

use irred_arith::lean::CollectVec;
use irred_factor::engine;
use irred_poly::Flat;

use crate::error::abridged;
use crate::{Error, Factorization, Options, Polynomial, Quotient, Result, explanation};

/// A root in the field of the coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root {
    /// The root, as a constant.
    pub value: Polynomial,
    /// Its multiplicity.
    pub multiplicity: u64,
}

/// # Errors
/// Each operation fails if the options' algorithm does not apply, if the work passes a limit, or if it is stopped.
impl Polynomial {
    /// The irreducible factors over the polynomial's field. Each is proved irreducible, and all are multiplied back.
    ///
    /// In one variable the time is polynomial in the degree and the size of the coefficients: Kaltofen and Shoup
    /// (1998) over finite fields, van Hoeij (2002) over Q, Lenstra (1982) over number fields. Several variables are
    /// lifted from one, after Wang (1978) and Zippel (1981).
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let factors = "6x^2 - 6y^2".parse::<Polynomial>()?.factor(&Options::new())?;
    /// assert_eq!(factors.to_string(), "6*(x - y)*(x + y)");
    /// assert_eq!((factors.unit().to_string().as_str(), factors.factors().len()), ("6", 2));
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn factor(&self, options: &Options) -> Result<Factorization> {
        options.run(|ctx| {
            explanation::plan(self, options.algorithm, ctx);
            let found = engine::factor(self.domain(), &self.flat, options.algorithm.inner(), ctx)?;
            Ok(Factorization::new(self, found)).inspect(|found| explanation::result(found, ctx))
        })
    }

    /// The square-free decomposition: one factor for each multiplicity, at the cost of a few gcds (Yun, 1976).
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let parts = "x^4 - x^2".parse::<Polynomial>()?.squarefree(&Options::new())?;
    /// let multiplicities: Vec<i64> = parts.factors().iter().map(|part| part.multiplicity()).collect();
    /// assert_eq!(multiplicities, [2, 1]); // x^2*(x^2 - 1)
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn squarefree(&self, options: &Options) -> Result<Factorization> {
        options.run(|ctx| {
            explanation::input(self, ctx);
            let found = engine::squarefree(self.domain(), &self.flat, options.algorithm.inner(), ctx)?;
            Ok(Factorization::new(self, found)).inspect(|found| explanation::result(found, ctx))
        })
    }

    /// Whether the polynomial is irreducible over its field. A constant is not. Never slower than [`Self::factor`].
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// assert!("x^4 + 1".parse::<Polynomial>()?.is_irreducible(&Options::new())?);
    /// assert!(!"x^4 + 4".parse::<Polynomial>()?.is_irreducible(&Options::new())?);
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn is_irreducible(&self, options: &Options) -> Result<bool> {
        options.run(|ctx| {
            explanation::input(self, ctx);
            Ok(engine::is_irreducible(self.domain(), &self.flat, options.algorithm.inner(), ctx)?)
        })
    }

    /// Whether the polynomial is irreducible over GF(q), and its roots generate the units of GF(q^n) for its degree n.
    ///
    /// It costs the factorization of q^n - 1, and gives a limit error if the answer depends on a divisor that resists.
    /// Infinite fields and polynomials in several variables are refused.
    ///
    /// ```
    /// use irred::{Field, Options, Parser};
    ///
    /// let options = Options::new();
    /// let parser = Parser::new().field(Field::finite(2, &options)?);
    /// assert!(parser.parse("x^4 + x + 1", &options)?.is_primitive(&options)?);
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn is_primitive(&self, options: &Options) -> Result<bool> {
        options.run(|ctx| Ok(engine::is_primitive(self.domain(), &self.flat, options.algorithm.inner(), ctx)?))
    }

    /// The roots that lie in the field, in a canonical order. 0 and polynomials in several variables are refused.
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let roots = "(2x - 1)^2 (x^2 + 1)".parse::<Polynomial>()?.roots(&Options::new())?;
    /// assert_eq!((roots.len(), roots[0].value.to_string().as_str(), roots[0].multiplicity), (1, "1/2", 2));
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn roots(&self, options: &Options) -> Result<Vec<Root>> {
        let found = options.run(|ctx| {
            explanation::input(self, ctx);
            Ok(engine::roots_by(self.domain(), &self.flat, options.algorithm.inner(), ctx)?)
        })?;
        Ok(found
            .into_iter()
            .map(|(root, multiplicity)| Root { value: self.sibling(root), multiplicity: multiplicity as u64 })
            .collect_vec())
    }

    /// The greatest common divisor, by modular methods (Brown, 1971; Zippel, 1979).
    ///
    /// Over Q it keeps the common content and has a positive leading coefficient; over other fields it is monic.
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let f: Polynomial = "x^2 - y^2".parse()?;
    /// assert_eq!(f.gcd(&"x^3 - y^3".parse()?, &Options::new())?.to_string(), "x - y");
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self, options: &Options) -> Result<Self> {
        self.combined(other, options, &|domain, f, g, ctx| {
            [self, other].into_iter().for_each(|operand| explanation::input(operand, ctx));
            Ok(engine::gcd(domain, f, g, options.algorithm.inner(), ctx)?)
        })
    }

    /// The resultant in `variable`: the determinant of Sylvester's matrix. With `None`, in the first variable,
    /// which a [note](Options::notes) names if there are several.
    ///
    /// A name that is a variable of neither polynomial is refused.
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let f: Polynomial = "x - t^2".parse()?;
    /// assert_eq!(f.resultant(&"y - t^3".parse()?, Some("t"), &Options::new())?.to_string(), "x^3 - y^2");
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self, variable: Option<&str>, options: &Options) -> Result<Self> {
        options.run(|ctx| {
            let (ring, [f, g]) = self.unified(other, ctx)?;
            let domain = &ring.field.domain;
            let flat = match variable {
                None if ring.variables.is_empty() => {
                    Flat::constant(ring.width(), u8::from(!self.is_zero() && !other.is_zero()))
                }
                None => engine::resultant(domain, &f, &g, 0, ctx)?,
                Some(name) => {
                    let absent = || Error::invalid(format!("`{}` is a variable of neither polynomial", abridged(name)));
                    let var = ring.variables.iter().position(|known| known == name).ok_or_else(absent)?;
                    engine::resultant(domain, &f, &g, var, ctx)?
                }
            };
            if let (None, [first, _, ..]) = (variable, &ring.variables[..]) {
                let first = abridged(first);
                let text = format!("the resultant eliminates `{first}`, the first variable; choose another with --in");
                options.note("eliminated-variable", &text);
            }
            Ok(Self { ring, flat })
        })
    }
}

/// The factors of the denominator get negative multiplicities.
///
/// # Errors
/// Those of the same methods of [`Polynomial`].
impl Quotient {
    /// The irreducible factors.
    pub fn factor(&self, options: &Options) -> Result<Factorization> {
        self.decomposed(Polynomial::factor, options)
    }

    /// The square-free decomposition.
    pub fn squarefree(&self, options: &Options) -> Result<Factorization> {
        self.decomposed(Polynomial::squarefree, options)
    }

    pub(crate) fn decomposed(&self, decompose: Decomposition, options: &Options) -> Result<Factorization> {
        let Some(denominator) = &self.denominator else { return decompose(&self.numerator, options) };
        options.run(|ctx| {
            let options = ctx.deadline.map_or_else(|| options.clone(), |deadline| options.clone().deadline(deadline));
            decompose(&self.numerator, &options)?.over(decompose(denominator, &options)?, ctx)
        })
    }
}

type Decomposition = fn(&Polynomial, &Options) -> Result<Factorization>;
