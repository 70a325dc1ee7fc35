//! Dense lifting with leading coefficients known in advance (Wang, "An improved multivariate polynomial factoring
//! algorithm", 1978).
//!
//! The point is moved to the origin, and all the variables are lifted together, one total degree at a time. Every
//! correction then comes from partial fractions in the main variable alone.

use irred_arith::{Context, Result};
use irred_poly::sparse::Sparse;
use irred_poly::{Field, dense};

use super::images::BivariateImages;
use super::leading;
use crate::multivariate::attempt::{Attempt, Setback, Trial};
use crate::multivariate::methods::WorkingField;

/// The homogeneous parts of a polynomial in all but the main variable, by degree.
type HomogeneousParts<E> = Vec<Sparse<E>>;

/// The factors of f for all the blocks but the last.
pub(super) fn lift<F: WorkingField>(
    field: &F,
    f: &Sparse<F::Elem>,
    images: &BivariateImages<F::Elem>,
    attempt: &Attempt,
) -> Trial<Vec<Sparse<F::Elem>>> {
    let (nvars, main, ctx, count) = (f.nvars(), attempt.main, attempt.ctx, images.blocks.len());
    let leads = leading::distribute(field, f, images, attempt)?;
    let target = monic_at_origin(field, f, attempt)?;
    let image = target[0].to_dense(field, main);
    let (mut factors, mut fractions) = (Vec::new(), Vec::new());
    for (block, lead) in images.blocks.iter().zip(&leads) {
        let u = Sparse::from_dense(field, nvars, main, block.image.clone());
        let times_image = |part: &Sparse<F::Elem>| part.mul(field, &u, ctx);
        let mut parts =
            monic_at_origin(field, lead, attempt)?.iter().map(times_image).collect::<Result<HomogeneousParts<_>>>()?;
        parts.resize(target.len(), Sparse::zero(nvars));
        factors.push(parts);
        fractions.push(partial_fractions(field, &image, &block.image, attempt)?);
    }
    let bounds = images.blocks[..count - 1].iter().map(|block| block.along.iter().map(|shape| shape.degree).sum());
    let precision = target.len().min(bounds.max().unwrap_or(0usize) + 1);
    attempt.explain(|| format!("lifting {count} factors to total degree {}", precision - 1));

    // `products[i]` is the product of the factors up to the i-th.
    let mut products: Vec<HomogeneousParts<F::Elem>> = vec![vec![factors[0][0].clone()]];
    for i in 1..count {
        products.push(vec![products[i - 1][0].mul(field, &factors[i][0], ctx)?]);
    }
    for k in 1..precision {
        ctx.progress("wang", k, precision)?;
        let mut known = Vec::new();
        for i in 1..count {
            let pairs = (1..k).map(|j| products[i - 1][j].mul(field, &factors[i][k - j], ctx));
            known.push(Sparse::sum(field, nvars, pairs.collect::<Result<_>>()?));
        }
        let error = target[k].sub(field, &next_products(field, &factors, &products, &known, ctx)?[count - 1]);
        let error = error.coefficients_in(main);
        for (factor, fractions) in factors.iter_mut().zip(&fractions) {
            let corrections = error.iter().map(|(power, part)| part.mul(field, &fractions[*power as usize], ctx));
            factor[k] = factor[k].add(field, &Sparse::sum(field, nvars, corrections.collect::<Result<_>>()?));
        }
        let parts = next_products(field, &factors, &products, &known, ctx)?;
        products.iter_mut().zip(parts).for_each(|(product, part)| product.push(part));
    }
    let restore = |mut parts: HomogeneousParts<F::Elem>| {
        parts.truncate(precision);
        Ok(translated(field, Sparse::sum(field, nvars, parts), -1, attempt)?)
    };
    factors.into_iter().take(count - 1).map(restore).collect()
}

/// The next part of each product, given the `known` sums of what the lower parts contribute.
fn next_products<F: Field>(
    field: &F,
    factors: &[HomogeneousParts<F::Elem>],
    products: &[HomogeneousParts<F::Elem>],
    known: &[Sparse<F::Elem>],
    ctx: &Context,
) -> Result<Vec<Sparse<F::Elem>>> {
    let k = products[0].len();
    let mut parts = vec![factors[0][k].clone()];
    for (i, factor) in factors.iter().enumerate().skip(1) {
        let ends = [parts[i - 1].mul(field, &factor[0], ctx)?, products[i - 1][0].mul(field, &factor[k], ctx)?];
        parts.push(ends[0].add(field, &ends[1]).add(field, &known[i - 1]));
    }
    Ok(parts)
}

/// `x^i (image / u)^-1 mod u` for each i up to the degree of `image`: the numerator above u in `x^i / image`.
fn partial_fractions<F: Field>(
    field: &F,
    image: &[F::Elem],
    u: &[F::Elem],
    attempt: &Attempt,
) -> Trial<Vec<Sparse<F::Elem>>> {
    let cofactor = dense::rem(field, &dense::div_rem(field, image, u).0, u);
    let first = dense::inverse_mod(field, &cofactor, u, attempt.ctx)?.ok_or(Setback::Unlucky)?;
    let next = |s: &Vec<F::Elem>| Some(dense::rem(field, &dense::mul(field, s, &[field.zero(), field.one()]), u));
    let numerators = std::iter::successors(Some(first), next).take(image.len());
    Ok(numerators.map(|s| Sparse::from_dense(field, attempt.degrees.len(), attempt.main, s)).collect())
}

/// The parts of f around (1, ..., 1), scaled so that the first is monic.
fn monic_at_origin<F: Field>(field: &F, f: &Sparse<F::Elem>, attempt: &Attempt) -> Trial<HomogeneousParts<F::Elem>> {
    let (f, nvars) = (translated(field, f.clone(), 1, attempt)?, f.nvars());
    let mut parts: Vec<(Vec<u64>, Vec<F::Elem>)> = Vec::new();
    for (row, c) in f.exponents().chunks(nvars).zip(f.coeffs()) {
        let degree = (row.iter().sum::<u64>() - row[attempt.main]) as usize;
        parts.resize(parts.len().max(degree + 1), (Vec::new(), Vec::new()));
        parts[degree].0.extend_from_slice(row);
        parts[degree].1.push(c.clone());
    }
    let scale = parts[0].1.first().and_then(|lead| field.inv(lead)).ok_or(Setback::Unlucky)?;
    Ok(parts.into_iter().map(|(rows, c)| Sparse::from_terms(field, nvars, &rows, c).scaled(field, &scale)).collect())
}

/// f with `offset` added to each variable but the main one.
fn translated<F: Field>(field: &F, mut f: Sparse<F::Elem>, offset: i64, attempt: &Attempt) -> Result<Sparse<F::Elem>> {
    let nvars = f.nvars();
    for &var in &attempt.others {
        let step = Sparse::from_dense(field, nvars, var, [field.small(offset), field.one()]);
        let mut parts = f.coefficients_in(var).into_iter().peekable();
        f = Sparse::zero(nvars);
        while let Some((power, part)) = parts.next() {
            let gap = power - parts.peek().map_or(0, |next| next.0);
            f = f.add(field, &part).mul(field, &step.pow(field, gap, attempt.ctx)?, attempt.ctx)?;
        }
    }
    Ok(f)
}
