//! Factorization over the algebraic closure of Q.

use irred_arith::lean::Order;
use irred_arith::{Context, Error, ErrorKind, Result};
use irred_poly::Flat;

use super::{Domain, Factorization, factor, is_irreducible};
use crate::{Algorithm, absolute};

/// One factor that stands for all its conjugates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbsoluteFactor {
    /// The field of its coefficients: Q, or Q with one canonical generator. Its degree is the number of conjugates.
    pub domain: Domain,
    /// As in a factorization over Q where the field is Q, and otherwise monic.
    pub factor: Flat,
    /// Its multiplicity, and that of each conjugate.
    pub multiplicity: i64,
}

/// `unit` times the product of the factors and their conjugates, each to its multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbsoluteFactorization {
    /// A rational constant, with the variables of the input.
    pub unit: Flat,
    /// By total degree, and then in the order of their norms.
    pub factors: Vec<AbsoluteFactor>,
}

fn require_rationals(domain: &Domain) -> Result<()> {
    if domain.characteristic().is_zero() && domain.generators() == 0 {
        return Ok(());
    }
    let message = "absolute factorization needs rational coefficients, with no modulus and no algebraic numbers";
    Err(Error::new(ErrorKind::Unsupported, message))
}

/// The factors of `f` over the algebraic closure of Q. `algorithm` finds those over Q, which are then split.
///
/// # Errors
/// If `domain` is not Q, or `algorithm` does not apply to the ring.
pub fn factor_absolute(
    domain: &Domain,
    f: &Flat,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<AbsoluteFactorization> {
    require_rationals(domain)?;
    let Factorization { mut unit, factors: norms } = factor(domain, f, algorithm, ctx)?;
    let mut factors = Vec::new();
    for (norm, multiplicity) in norms {
        let Some(conjugates) = ctx.with_threads(|| absolute::split(&norm.numerator, ctx))? else {
            factors.push(AbsoluteFactor { domain: domain.clone(), factor: norm, multiplicity });
            continue;
        };
        let (field, factor) = (domain.adjoin_irreducible(&conjugates.minimal, ctx)?, conjugates.factor);
        // The conjugates of a divisor divide too, and the degrees then show that they are all the factors.
        // A binomial is not computed: the norm's own coefficients are those of its generator's polynomial.
        if factor.numerator.len() > 2 && field.div_exact(&norm.widened(0, 1), &factor, ctx)?.is_none()
            || field.total_degree(&factor) * field.degree() as u64 != domain.total_degree(&norm)
        {
            return Err(Error::internal("the conjugates do not multiply to their norm; please report this input"));
        }
        let lead = domain.pow(&domain.leading_coefficient(&norm), multiplicity.unsigned_abs(), ctx)?;
        unit = domain.mul(&unit, &lead, ctx)?;
        factors.push(AbsoluteFactor { domain: field, factor, multiplicity });
    }
    factors.order_by_key(|item| item.domain.total_degree(&item.factor));
    Ok(AbsoluteFactorization { unit, factors })
}

/// Whether `f` is irreducible over the algebraic closure of Q. A constant is not.
///
/// # Errors
/// As [`factor_absolute`].
pub fn is_absolutely_irreducible(domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<bool> {
    require_rationals(domain)?;
    if domain.is_constant(f) || algorithm != Algorithm::Auto && !is_irreducible(domain, f, algorithm, ctx)? {
        return Ok(false);
    }
    ctx.with_threads(|| absolute::is_irreducible(&f.numerator, ctx))
}
