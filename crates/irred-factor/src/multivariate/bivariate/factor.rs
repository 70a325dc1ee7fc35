//! Factors of a bivariate polynomial from those of its image, at rising precision.

use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Rng};
use irred_poly::{FiniteField, dense};

use super::lift::{leading_coefficient, lift};
use super::points::EvaluationPoints;
use super::polynomial::{Bivariate, TaylorShift, unit_series};
use super::recombine::{allowed_lengths, inseparable_groups};
use crate::multivariate::attempt::{Setback, Trial, random_unit, require};

/// What is expected of the factors of an image. It decides the first precision.
#[derive(Clone, Copy)]
pub(in crate::multivariate) enum Expectation {
    /// They are fresh from a finite field, so most will combine. A precision that yields equations comes first.
    MostCombine,
    /// They have been combined before. A precision that shows the factors comes first.
    NoneCombine,
}

/// How the factors of an image combine.
pub(in crate::multivariate) struct BivariateFactors<E> {
    /// Indices of the image's factors. It is proved that no factor of the polynomial separates a group.
    pub groups: Vec<Vec<usize>>,
    /// For each group but the last, the factor that it very probably gives, as a series that is monic at y = 0.
    pub factors: Vec<Bivariate<E>>,
}

/// Combines the monic `images`, which multiply to the square-free f(x, 1). Where none combine, their order stays.
pub(in crate::multivariate) fn factor<F: FiniteField>(
    field: &F,
    points: &EvaluationPoints<F::Elem>,
    f: &Bivariate<F::Elem>,
    mut images: Vec<Vec<F::Elem>>,
    expectation: Expectation,
    rng: &mut Rng,
    ctx: &Context,
) -> Trial<BivariateFactors<F::Elem>> {
    let allowed = allowed_lengths(f.lengths(field));
    let lead = unit_series(field, f.last_row()).ok_or(Setback::Unlucky)?;
    let mut groups: Vec<Vec<usize>> = (0..images.len()).map(|i| vec![i]).collect_vec();
    // The precision at which factors show if their shapes are like that of f.
    let likely = |images: &[Vec<F::Elem>]| {
        let longest = images[..images.len() - 1].iter().map(|u| u.len() - 1).max().unwrap_or(0);
        let precision = ((f.width - 1) * longest).div_ceil(f.degree()) + lead.len();
        if 3 * precision < 2 * f.width { precision } else { f.width }
    };
    let telling = telling_precision(&allowed, images.len());
    let mut precision = match expectation {
        Expectation::MostCombine => telling,
        Expectation::NoneCombine => likely(&images),
    };
    loop {
        let series = TaylorShift::new(field, 1, f.width, precision).apply(field, f, ctx)?;
        let explicit = images[..images.len() - 1].iter().map(Vec::as_slice).collect_vec();
        let lifted = lift(field, points, &series, &explicit, ctx)?;
        if precision >= likely(&images)
            && let Some(factors) = as_polynomials(field, f, &lead, &lifted, rng, ctx)?
        {
            return Ok(BivariateFactors { groups, factors });
        }
        let merged = inseparable_groups(field, points, &series, &lifted, &allowed, ctx)?;
        ctx.explain("hensel", || {
            format!("lifted {} factors to precision {precision}; linear algebra leaves {}", images.len(), merged.len())
        });
        if merged.len() == images.len() {
            require(precision <= 2 * f.degree() * f.width)?;
            let steps = [likely(&images), f.width.max(telling), 2 * precision];
            precision = steps.into_iter().find(|&step| step > precision).unwrap_or(2 * precision);
            continue;
        }
        let mut parts = Vec::new();
        for members in merged {
            let image = dense::product(field, &members.iter().map(|&i| &images[i]).collect_vec(), ctx)?;
            parts.push((image, members.iter().flat_map(|&i| groups[i].clone()).collect_vec()));
        }
        parts.order_by_key(|(image, _)| image.len());
        (images, groups) = parts.into_iter().unzip();
        if groups.len() == 1 {
            return Ok(BivariateFactors { groups, factors: Vec::new() });
        }
        precision = likely(&images);
    }
}

/// The least precision that gives comfortably more equations than there are factors.
fn telling_precision(allowed: &[usize], factors: usize) -> usize {
    let rows = &allowed[..allowed.len() - 1];
    let equations = |precision: usize| rows.iter().map(|length| precision.saturating_sub(*length)).sum::<usize>();
    let start = rows.iter().min().map_or(1, |least| least + 1);
    (start..).find(|&precision| equations(precision) >= 2 * factors + 2).unwrap_or(start)
}

/// The monic series times their leading coefficients, if each then divides f at a random value of y.
fn as_polynomials<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    lead: &[F::Elem],
    lifted: &[Bivariate<F::Elem>],
    rng: &mut Rng,
    ctx: &Context,
) -> Trial<Option<Vec<Bivariate<F::Elem>>>> {
    let offset = random_unit(field, rng);
    let image = dense::trimmed(field, f.evaluate(field, &field.add(&offset, &field.one())));
    let mut factors = Vec::new();
    for monic in lifted {
        let own = leading_coefficient(field, lead, monic, lead.len(), ctx)?;
        let g = monic.clone().times(field, &own, ctx)?;
        let (width, divisor) = (g.lengths(field).max().unwrap_or(1), dense::trimmed(field, g.evaluate(field, &offset)));
        if width > f.width || divisor.is_empty() || !dense::rem(field, &image, &divisor).is_empty() {
            return Ok(None);
        }
        factors.push(g.resized(field, width));
    }
    Ok(Some(factors))
}
