//! Products over an extension of a word prime field, where a pair of terms costs far more than its k² word products.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Int, Result};

use super::size::ExponentBounds;
use crate::domain::WordField;
use crate::sparse::Sparse;
use crate::sparse::tuning::PRIME_FIELD_PAIRS;
use crate::{FiniteField, Ring};

/// f g by one product over GF(p), with the generator as one more variable. `None` if few pairs of terms meet, or in
/// characteristic 2, where an element is a word of bits.
pub(crate) fn product<F: FiniteField>(
    field: &F,
    [f, g]: [&Sparse<F::Elem>; 2],
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let terms = ExponentBounds::of(&f.monomials).times(&ExponentBounds::of(&g.monomials), 1)?.terms();
    let p = u64::try_from(field.characteristic()).ok().filter(|&p| p > 2);
    let Some(p) = p.filter(|_| f.len() as f64 * g.len() as f64 >= PRIME_FIELD_PAIRS * terms) else { return Ok(None) };
    let (base, k, nvars) = (WordField::new(p), field.degree(), f.nvars());
    ctx.reserve(16.0 * terms * (k * (nvars + 2)) as f64, "the expanded polynomial")?;
    let [f, g] = [f, g].map_both(|f| {
        let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
        for (monomial, c) in f.exponents().chunks(nvars).zip(&f.coeffs) {
            for (power, coordinate) in field.coordinates(c).iter().enumerate().rev() {
                exponents.extend(monomial.iter().chain(&[power as u64]));
                coeffs.push(base.int(coordinate));
            }
        }
        Sparse::from_terms(&base, nvars + 1, &exponents, coeffs)
    });
    let mut product = f.mul(&base, &g, ctx)?;

    // One row for each monomial, with the 2k - 1 coefficients of the powers of the generator.
    let powers: Vec<u64> = product.exponents_of(nvars).collect_vec();
    product.monomials.update(nvars, |_| 0);
    let (mut support, mut rows) = (Sparse::with_capacity(product.layout(), 0), Vec::new());
    for (term, monomial) in product.monomials.iter().enumerate() {
        if term == 0 || !monomial.iter().eq(product.monomials.get(term - 1)) {
            support.push(monomial, ());
            rows.resize(rows.len() + 2 * k - 1, 0);
        }
        rows[(support.len() - 1) * (2 * k - 1) + powers[term] as usize] = product.coeffs[term];
    }
    let generator = field.element(&[Int::ZERO, Int::ONE]);
    let generator_powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &generator)));
    let reduction: Vec<u64> = generator_powers
        .take(2 * k - 1)
        .flat_map(|power| field.coordinates(&power))
        .map(|c| base.int(&c))
        .collect_vec();
    let mut coordinates = vec![Int::ZERO; k];
    let element = |row: &[u64]| {
        coordinates.iter_mut().zip(row).for_each(|(coordinate, &c)| *coordinate = c.into());
        field.element(&coordinates)
    };
    let coeffs = base.mat_mul(&rows, &reduction, support.len(), 2 * k - 1, k).chunks(k).map(element).collect_vec();
    let monomials = support.monomials.renamed(nvars, &(0..=nvars).collect_vec());
    Ok(Some(Sparse::without_zeros(field, monomials, coeffs)))
}
