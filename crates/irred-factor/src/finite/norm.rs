//! Factoring over GF(p^k) through the norm to GF(p) (Trager, 1976), where the kernels are fastest.
//!
//! Where the norm N of f is square-free, GF(p^k)\[x\] / (f) is GF(p)\[x\] / (N): the same ring with no room lost to
//! packing, and each degree of a factor of N is a multiple of k.

use irred_arith::{Context, Int, Result};
use irred_poly::domain::{BigModular, WordField};
use irred_poly::{FiniteField, dense};

use super::job::{Goal, perform};
use super::tuning::{NORM_BINARY_DEGREE, NORM_DEGREE};

/// Whether the norm is the faster way for a polynomial of this degree.
pub fn pays<F: FiniteField>(field: &F, degree: usize) -> bool {
    let k = field.degree();
    k > 1 && degree >= NORM_DEGREE && (field.characteristic() != 2u8.into() || k <= NORM_BINARY_DEGREE.min(degree))
}

/// The factors of a monic square-free f of positive degree.
pub fn factors<F: FiniteField>(field: &F, f: Vec<F::Elem>, ctx: &Context) -> Result<Vec<Vec<F::Elem>>> {
    let (p, k) = (field.characteristic(), field.degree());
    ctx.explain("norm", || format!("the norm to GF({p}) has degree {}, and is factored there", k * (f.len() - 1)));
    ctx.reserve(64.0 * f.len() as f64 * (k * k * p.as_words().len()) as f64, "the norm of the polynomial")?;
    let mut below = match u64::try_from(&p) {
        Ok(p) => norm_factors(field, &WordField::new(p), &f, ctx)?,
        Err(_) => norm_factors(field, &BigModular::new(p), &f, ctx)?,
    };
    below.sort_by_key(Vec::len);
    let mut factors = Vec::new();
    descend(field, f, &below, &mut factors, ctx)?;
    Ok(factors)
}

/// The irreducible factors over `base` of the norm of f, as polynomials over `field`.
fn norm_factors<F: FiniteField, B: FiniteField>(
    field: &F,
    base: &B,
    f: &[F::Elem],
    ctx: &Context,
) -> Result<Vec<Vec<F::Elem>>> {
    let k = field.degree();
    let lower = |elements: &[F::Elem]| -> Vec<B::Elem> {
        elements.iter().flat_map(|c| field.coordinates(c)).map(|c| base.int(&c)).collect()
    };
    let raise = |row: &[B::Elem]| field.element(&row.iter().flat_map(|c| base.coordinates(c)).collect::<Vec<_>>());
    // Row i has the coordinates of the p-th power of the generator's i-th power.
    let image = field.pow(&field.element(&[Int::ZERO, Int::ONE]), &field.characteristic());
    let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &image)));
    let frobenius = lower(&powers.take(k).collect::<Vec<_>>());
    let (mut conjugates, mut rows) = (vec![f.to_vec()], lower(f));
    for _ in 1..k {
        ctx.check()?;
        rows = base.mat_mul(&rows, &frobenius, f.len(), k, k);
        conjugates.push(rows.chunks(k).map(raise).collect());
    }
    let norm = dense::product(field, &conjugates, ctx)?.iter().map(|c| base.int(&field.coordinates(c)[0])).collect();
    let factors = perform(base, Goal::Factors { unit: k }, norm, ctx)?;
    Ok(factors.iter().map(|(factor, _)| factor.chunks(1).map(raise).collect()).collect())
}

/// Adds the factors of f, which divides the product of the polynomials `below` and shares a factor with each.
fn descend<F: FiniteField>(
    field: &F,
    f: Vec<F::Elem>,
    below: &[Vec<F::Elem>],
    factors: &mut Vec<Vec<F::Elem>>,
    ctx: &Context,
) -> Result<()> {
    if let [only] = below {
        // An irreducible polynomial of degree d over GF(p) has gcd(d, k) factors over GF(p^k).
        let (total, k) = (only.len() - 1, field.degree());
        let degree = total / (1..=k).rfind(|&d| total % d == 0 && k % d == 0).unwrap_or(1);
        factors
            .extend(perform(field, Goal::Split { degree, image: None }, f, ctx)?.into_iter().map(|(factor, _)| factor));
        return Ok(());
    }
    // The halves have about equal degrees.
    let mut room = below.iter().map(Vec::len).sum::<usize>() / 2;
    let fitting = below.iter().map_while(|factor| room.checked_sub(factor.len()).map(|left| room = left)).count();
    let (low, high) = below.split_at(fitting.clamp(1, below.len() - 1));
    let part = dense::gcd(field, &f, &dense::product(field, low, ctx)?, ctx)?;
    let cofactor = dense::div_rem(field, &f, &part).0;
    descend(field, part, low, factors, ctx)?;
    descend(field, cofactor, high, factors, ctx)
}
