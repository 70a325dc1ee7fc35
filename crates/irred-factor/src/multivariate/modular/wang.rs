//! Dense lifting with leading coefficients known in advance (Wang, "An improved multivariate polynomial factoring
//! algorithm", 1978).
//!
//! The point is moved to the origin, and all the variables are lifted together, one total degree at a time. Every
//! correction then comes from partial fractions in the main variable alone.

use irred_arith::lean::CollectVec;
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
    let (nvars, main, ctx) = (f.nvars(), attempt.main, attempt.ctx);
    let leads = leading::distribute(field, f, images, attempt)?;
    let target = monic_at_origin(field, f, attempt)?;
    let image = target[0].to_dense(field, main);
    let (mut factors, mut fractions) = (Vec::new(), Vec::new());
    for (block, lead) in images.blocks.iter().zip(&leads) {
        // A factor starts as its image times its leading coefficient, so corrections have a lower degree in x.
        let u = Sparse::from_dense(field, nvars, main, block.image.clone());
        let mut parts = Vec::new();
        for part in monic_at_origin(field, lead, attempt)? {
            parts.push(part.mul(field, &u, ctx)?);
        }
        parts.resize(target.len(), Sparse::zero(nvars));
        factors.push(parts);
        fractions.push(partial_fractions(field, &image, &block.image, attempt)?);
    }
    let wanted = images.blocks.len() - 1;
    let bounds = images.blocks[..wanted].iter().map(|block| block.along.iter().map(|axis| axis.degree).sum());
    let highest = bounds.fold(0, usize::max).min(target.len() - 1);

    let mut lifting = GradedLifting::new(field, factors, fractions, main, ctx)?;
    let mut degree = 0;
    while degree < highest {
        degree += 1;
        ctx.progress("wang", degree, highest)?;
        lifting.step(&target[degree])?;
        // At a random point a polynomial has a part of each degree up to its own, unless the characteristic is small.
        let parts = lifting.factors.iter().map(|parts| &parts[..=degree]);
        let shows_gap = attempt.number == 0 && parts.clone().take(wanted).all(|parts| parts[degree].is_zero());
        let degrees: usize = parts.filter_map(|parts| parts.iter().rposition(|part| !part.is_zero())).sum();
        if shows_gap || degrees == target.len() - 1 {
            break;
        }
    }
    attempt.explain(|| format!("lifted {} factors to total degree {degree}", wanted + 1));
    let mut lifted = Vec::new();
    for mut parts in lifting.factors.into_iter().take(wanted) {
        parts.truncate(degree + 1);
        lifted.push(Sparse::sum(field, nvars, parts).translated(field, &attempt.others, true, ctx)?);
    }
    Ok(lifted)
}

/// Factors whose product is right up to some total degree.
struct GradedLifting<'a, F: Field> {
    field: &'a F,
    factors: Vec<HomogeneousParts<F::Elem>>,
    /// The parts of the product of the factors up to the i-th, as far as they are right.
    products: Vec<HomogeneousParts<F::Elem>>,
    /// The [`partial_fractions`] of each factor.
    fractions: Vec<Vec<Sparse<F::Elem>>>,
    main: usize,
    ctx: &'a Context,
}

impl<'a, F: Field> GradedLifting<'a, F> {
    fn new(
        field: &'a F,
        factors: Vec<HomogeneousParts<F::Elem>>,
        fractions: Vec<Vec<Sparse<F::Elem>>>,
        main: usize,
        ctx: &'a Context,
    ) -> Result<Self> {
        let mut products = vec![vec![factors[0][0].clone()]];
        for i in 1..factors.len() {
            products.push(vec![products[i - 1][0].mul(field, &factors[i][0], ctx)?]);
        }
        Ok(Self { field, factors, products, fractions, main, ctx })
    }

    /// Corrects the parts of the next degree k, so that the product has the part `target`.
    fn step(&mut self, target: &Sparse<F::Elem>) -> Result<()> {
        let (field, nvars, k) = (self.field, target.nvars(), self.products[0].len());
        let mut inner = Vec::new();
        for i in 1..self.factors.len() {
            let mut pairs = Vec::new();
            for j in 1..k {
                pairs.push(self.products[i - 1][j].mul(field, &self.factors[i][k - j], self.ctx)?);
            }
            inner.push(Sparse::sum(field, nvars, pairs));
        }
        let error = target.sub(field, &self.next_products(&inner)?[inner.len()]).coefficients_in(self.main);
        for (factor, fractions) in self.factors.iter_mut().zip(&self.fractions) {
            let mut parts = vec![std::mem::replace(&mut factor[k], Sparse::zero(nvars))];
            for (power, coefficient) in &error {
                parts.push(coefficient.mul(field, &fractions[*power as usize], self.ctx)?);
            }
            factor[k] = Sparse::sum(field, nvars, parts);
        }
        // The product of all the factors is never read again.
        inner.pop();
        let parts = self.next_products(&inner)?;
        self.products.iter_mut().zip(parts).for_each(|(product, part)| product.push(part));
        Ok(())
    }

    /// The part of degree k of the first products. `inner[i - 1]` is the sum of `products[i - 1][j] factors[i][k - j]`
    /// over 0 < j < k.
    fn next_products(&self, inner: &[Sparse<F::Elem>]) -> Result<Vec<Sparse<F::Elem>>> {
        let (field, k) = (self.field, self.products[0].len());
        let mut parts = vec![self.factors[0][k].clone()];
        for (i, (factor, inner)) in self.factors[1..].iter().zip(inner).enumerate() {
            let ends =
                [parts[i].mul(field, &factor[0], self.ctx)?, self.products[i][0].mul(field, &factor[k], self.ctx)?];
            parts.push(ends[0].add(field, &ends[1]).add(field, inner));
        }
        Ok(parts)
    }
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
    Ok(numerators.map(|s| Sparse::from_dense(field, attempt.degrees.len(), attempt.main, s)).collect_vec())
}

/// The parts of f around (1, ..., 1), scaled so that the first is monic.
fn monic_at_origin<F: Field>(field: &F, f: &Sparse<F::Elem>, attempt: &Attempt) -> Trial<HomogeneousParts<F::Elem>> {
    let parts = f.translated(field, &attempt.others, false, attempt.ctx)?.homogeneous_parts(attempt.main);
    let scale = parts.first().and_then(|image| field.inv(image.coeffs().first()?)).ok_or(Setback::Unlucky)?;
    Ok(parts.iter().map(|part| part.scaled(field, &scale)).collect_vec())
}
