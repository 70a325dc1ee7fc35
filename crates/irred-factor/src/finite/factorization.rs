//! The entry points: factors, square-free parts, irreducibility, roots and degree patterns.

use irred_arith::{Context, Result};
use irred_poly::{Factored, FiniteField, dense};

use super::job::{Goal, perform};
use super::{classical, norm};
use crate::Algorithm;

type Factors<E> = Result<Factored<E, Vec<E>>>;

fn leading<F: FiniteField>(field: &F, f: &[F::Elem]) -> F::Elem {
    f.last().cloned().unwrap_or_else(|| field.zero())
}

/// f as its leading coefficient times powers of monic irreducible polynomials.
///
/// Expect O(n + log q) products and O(√n) compositions modulo f (Kaltofen and Shoup, 1998).
///
/// # Errors
/// Unsupported if `algorithm` does not apply to the field. Fails when stopped, or at the memory limit.
pub fn factor<F: FiniteField>(field: &F, f: &[F::Elem], algorithm: Algorithm, ctx: &Context) -> Factors<F::Elem> {
    let (unit, f) = (leading(field, f), dense::monic(field, f));
    let factors = match algorithm {
        Algorithm::Auto if norm::pays(field, f.len().saturating_sub(1)) => {
            let mut factors = Vec::new();
            for (part, multiplicity) in perform(field, Goal::Squarefree, f, ctx)? {
                factors.extend(norm::factors(field, part, ctx)?.into_iter().map(|factor| (factor, multiplicity)));
            }
            factors
        }
        Algorithm::Auto | Algorithm::KaltofenShoup => perform(field, Goal::Factors { unit: 1 }, f, ctx)?,
        Algorithm::Rabin => classical::rabin(field, f, ctx)?,
        _ => perform(field, Goal::Classical(algorithm), f, ctx)?,
    };
    Ok(Factored { unit, factors })
}

/// f as a unit times powers of monic, square-free, coprime polynomials, one for each multiplicity.
///
/// Costs a few gcds (Yun, 1976; Gianni and Trager, 1996). Fails only when stopped.
pub fn squarefree<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Factors<F::Elem> {
    Ok(Factored { unit: leading(field, f), factors: perform(field, Goal::Squarefree, dense::monic(field, f), ctx)? })
}

/// The monic gcd of two polynomials that are not both 0. Fails only when stopped.
pub fn gcd<F: FiniteField>(field: &F, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<Vec<F::Elem>> {
    let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    let found = perform(field, Goal::Gcd(short), dense::monic(field, long), ctx)?.pop();
    Ok(found.map_or_else(|| vec![field.one()], |(common, _)| common))
}

/// Whether f is irreducible; constants are not.
///
/// A small factor, which most polynomials have, ends the test after x^q and a gcd (Ben-Or, 1981). Otherwise it takes
/// O(log n) compositions for each prime factor of n (Rabin, 1980). Fails when stopped, or at the memory limit.
pub fn is_irreducible<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<bool> {
    if f.len() <= 2 || field.is_zero(&f[0]) {
        return Ok(f.len() == 2);
    }
    Ok(!perform(field, Goal::Irreducible, dense::monic(field, f), ctx)?.is_empty())
}

/// The roots of f in the field, with their multiplicities, in no particular order. The zero polynomial gets none.
///
/// For r roots, expect O(log q log r) products modulo f. Fails when stopped, or at the memory limit.
pub fn roots<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<Vec<(F::Elem, usize)>> {
    Ok(linear_factors(field, f, ctx)?.iter().map(|(factor, count)| (field.neg(&factor[0]), *count)).collect())
}

/// [`roots`], as monic polynomials of degree 1.
pub fn linear_factors<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<Vec<(Vec<F::Elem>, usize)>> {
    perform(field, Goal::Roots, dense::monic(field, f), ctx)
}

/// A square-free polynomial split by the degrees of its factors.
#[derive(Clone, Debug)]
pub struct DegreePattern<E> {
    /// The monic product of all factors of one degree, with that degree, by rising degree.
    pub parts: Vec<(Vec<E>, usize)>,
    /// x^q modulo the polynomial.
    image: Vec<E>,
}

/// The first half of [`factor`] for a square-free f, which need not be monic.
///
/// Fails when stopped, or at the memory limit.
pub fn degree_pattern<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<DegreePattern<F::Elem>> {
    let mut parts = perform(field, Goal::Pattern, dense::monic(field, f), ctx)?;
    let image = parts.pop().map(|(image, _)| image).unwrap_or_default();
    Ok(DegreePattern { parts, image })
}

impl<E: Clone> DegreePattern<E> {
    /// The degree of each irreducible factor, rising.
    pub fn degrees(&self) -> Vec<usize> {
        self.parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, (part.len() - 1) / degree)).collect()
    }

    /// The monic irreducible factors, by rising degree. Fails when stopped, or at the memory limit.
    pub fn factors<F: FiniteField<Elem = E>>(&self, field: &F, ctx: &Context) -> Result<Vec<Vec<E>>> {
        let mut factors = Vec::new();
        for (part, degree) in &self.parts {
            let goal = Goal::Split { degree: *degree, image: Some(&self.image) };
            factors.extend(perform(field, goal, part.clone(), ctx)?.into_iter().map(|(factor, _)| factor));
        }
        Ok(factors)
    }
}
