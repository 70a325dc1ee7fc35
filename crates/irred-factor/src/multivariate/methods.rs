//! What the general algorithms need of each kind of coefficient ring.

use irred_arith::{Context, Result};
use irred_poly::FiniteField;
use irred_poly::sparse::Sparse;

use super::attempt::{Attempt, Trial};

/// Polynomials with their multiplicities.
pub(super) type Factors<P> = Vec<(P, usize)>;

/// What a successful attempt at lifting proves.
pub(super) enum Lifted<E> {
    Irreducible,
    /// The irreducible factors up to constants, each of multiplicity 1.
    Factors(Vec<Sparse<E>>),
}

/// Irreducible factors up to constants, and the cofactor of their product unless it is constant.
pub struct PartlyFactored<E> {
    pub factors: Factors<Sparse<E>>,
    pub rest: Option<Sparse<E>>,
}

/// The steps of the driver that depend on the kind of coefficients.
pub(super) trait RingMethods<E> {
    /// The irreducible factors of a dense polynomial of positive degree.
    fn univariate(&self, f: &[E], ctx: &Context) -> Result<Factors<Vec<E>>>;
    /// Factors an f that has no monomial factor by lifting from an image.
    fn lift(&self, f: &Sparse<E>, attempt: &Attempt) -> Trial<Lifted<E>>;
    /// The factors that come from factoring modulo a prime, if that suits an f of these degrees.
    fn by_prime(&self, _f: &Sparse<E>, _degrees: &[u64], _ctx: &Context) -> Result<Option<PartlyFactored<E>>> {
        Ok(None)
    }
}

/// One of the three types of finite field for which the algorithms in several variables are compiled: `WordField`,
/// `CompactField` and `ErasedField`. Any other finite field is copied into one of them.
pub trait WorkingField: FiniteField {
    /// The monic irreducible factors of a dense polynomial of positive degree.
    fn factor_univariate(&self, f: &[Self::Elem], ctx: &Context) -> Result<Vec<(Vec<Self::Elem>, usize)>>;
    /// The monic irreducible factors of a polynomial that is not 0. Wang's lifting recurses through this.
    fn factor_multivariate(&self, f: &Sparse<Self::Elem>, ctx: &Context) -> Result<Vec<(Sparse<Self::Elem>, usize)>>;
}
