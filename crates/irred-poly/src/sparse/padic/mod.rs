//! Lifts a factor of a polynomial over Z from one prime to its powers.
//!
//! Modulo p, f = g h shows the monomials of g and h. Their coefficients solve one quadratic equation for each monomial
//! of f, and if g and h are coprime the Jacobian has full rank but for the scale of g. So a few of the equations give
//! one digit after the other, from one elimination modulo p (Hensel's lemma, in the linear form of Dixon, 1982).

mod digits;
mod jacobian;

use irred_arith::integer::{bits, max_bits};
use irred_arith::{Context, Int, Result};

use self::jacobian::Elimination;
use super::arithmetic::pairs::PairTable;
use super::tuning::{
    MOST_PADIC_BITS, PADIC_BITS, PREPARATION_DIGIT_PRODUCTS, PRIME_DIGIT_PRODUCTS, SCALE_TERMS, TABLE_PAIRS,
};
use super::{GcdRing, Sparse, residues};
use crate::Ring;
use crate::domain::{Integers, WordField};

/// The greatest prime whose digits fit the kernels' radix.
const PRIME: u64 = (1 << 46) - 21;
/// A multiple of most contents that a few coefficients have by chance.
const LIKELY_CONTENTS: u64 = 64 * 27 * 25 * 7 * 11 * 13;

/// The field modulo whose prime [`lift_factor`] takes its images.
pub fn field() -> WordField {
    WordField::new(PRIME)
}

/// Whether one image and its lifting are likely to beat many images: the coefficients are long, and f has not so many
/// terms for its variables that its factors would have very many pairs.
pub fn suits(f: &Sparse<Int>) -> bool {
    // A sample spares most inputs a pass over all the coefficients.
    if f.coeffs.iter().step_by(f.len() / 32 + 1).all(|c| bits(c) <= PADIC_BITS) {
        return false;
    }
    let (height, degrees) = (max_bits(&f.coeffs), f.degrees());
    // Two dense halves of f have about `terms / 2^n` terms each. Sparse ones have about as many pairs as f has terms.
    let (terms, mut cells, mut halving) = (f.len() as f64, 1.0, 1.0);
    for (n, &degree) in degrees.iter().filter(|&&degree| degree > 0).enumerate() {
        (cells, halving) = (cells * (degree as f64 + 1.0) / (n + 1) as f64, 4.0 * halving);
    }
    let pairs = terms * (terms / halving * (terms / cells).min(1.0)).max(1.0);
    // A third of the pairs are lifted, to half the height. Listing and eliminating them must be repaid as well.
    let (lifted, digits) = (pairs.min(terms * terms / halving) / 3.0, (height / 2) as f64 / f64::from(PRIME.ilog2()));
    let repaid = lifted * (1.0 + 2.0 * PREPARATION_DIGIT_PRODUCTS / (digits * digits));
    height <= MOST_PADIC_BITS && pairs <= TABLE_PAIRS && beats_primes(f, repaid, height / 2)
}

/// Whether equations with so many pairs give so many bits sooner than images modulo further primes.
fn beats_primes(f: &Sparse<Int>, pairs: f64, bits: usize) -> bool {
    // Of k digits, each takes k/2 products for a pair. Each prime also has to reduce every word of f.
    let half_digits = bits as f64 / (2 * PRIME.ilog2()) as f64;
    pairs * half_digits <= (PRIME_DIGIT_PRODUCTS[0] + 3.0 * half_digits) * f.len() as f64 + PRIME_DIGIT_PRODUCTS[1]
}

/// The image of f in [`field`], unless it loses a term.
pub fn image(f: &Sparse<Int>) -> Option<Sparse<u64>> {
    let coeffs = residues(&field(), &f.coeffs);
    (!coeffs.contains(&0)).then(|| Sparse { monomials: f.monomials.clone(), coeffs })
}

/// A guess at the primitive factor of f that is g modulo the prime of [`field`], up to a constant. There f = g h, and
/// g has two terms or more. The guess has the monomials of g, and only division can prove it.
///
/// `None` if g and h have a common factor, if g has no such lift, or if many primes would find it sooner. For k digits
/// it takes k²/2 products of words for each of a part of the pairs of terms of g and h. Fails only when stopped.
pub fn lift_factor(f: &Sparse<Int>, [g, h]: [&Sparse<u64>; 2], ctx: &Context) -> Result<Option<Sparse<Int>>> {
    let _timer = ctx.timed("p-adic-lifting");
    let Some(table) = PairTable::new(&g.monomials, &h.monomials, ctx)? else { return Ok(None) };
    let lifting = FactorLifting { f, images: [&g.coeffs, &h.coeffs], table: &table, ctx };
    let coeffs = match lone_rows(&table, g.len(), h.len()) {
        Some(rows) => Some(table.coefficients_of(f, &rows)),
        None => lifting.run()?,
    };
    let coeffs = coeffs.filter(|coeffs| !coeffs.contains(&Int::ZERO));
    Ok(coeffs.map(|coeffs| Sparse { monomials: g.monomials.clone(), coeffs: primitive(coeffs) }))
}

/// The rows in which one term of h meets each term of g, if no other pair shares any of them.
fn lone_rows(table: &PairTable, g_terms: usize, h_terms: usize) -> Option<Vec<u32>> {
    let mut counts = vec![0; h_terms];
    for row in 0..table.len() {
        if let [[_, j]] = table.rows().row(row) {
            counts[*j as usize] += 1;
        }
    }
    let term = counts.iter().rposition(|&count| count == g_terms)? as u32;
    let mut rows = Vec::with_capacity(g_terms);
    for row in 0..table.len() {
        rows.extend((table.rows().row(row)[0][1] == term).then_some(row as u32));
    }
    Some(rows)
}

fn primitive(mut coeffs: Vec<Int>) -> Vec<Int> {
    let content = Integers.unit_part(&coeffs);
    if !content.is_one() && !content.is_zero() {
        Integers.divide_all(&mut coeffs, &content);
    }
    coeffs
}

struct FactorLifting<'a> {
    f: &'a Sparse<Int>,
    /// The coefficients of g and h modulo p.
    images: [&'a [u64]; 2],
    table: &'a PairTable,
    ctx: &'a Context,
}

impl FactorLifting<'_> {
    /// The coefficients of an integral multiple of g.
    ///
    /// With the last coefficient of f, g is integral but as long as f. So only a few terms are lifted that far, and
    /// their content shows a scale at which g is no longer than it need be.
    fn run(&self) -> Result<Option<Vec<Int>>> {
        let (terms, safe_scale) = (self.images[0].len(), &self.f.coeffs[self.f.len() - 1]);
        let height = max_bits(&self.f.coeffs);
        let Some(sample) = self.lift(terms.min(SCALE_TERMS), safe_scale, height)? else { return Ok(None) };
        if sample.len() == terms {
            return Ok(Some(sample));
        }
        let sample = primitive(sample);
        match self.lift(terms, &(&sample[sample.len() - 1] * LIKELY_CONTENTS), max_bits(&sample))? {
            None => self.lift(terms, safe_scale, height),
            lifted => Ok(lifted),
        }
    }

    /// The last `count` coefficients of the multiple of g whose very last is `scale`, if they are integers. They are
    /// expected to have `likely_bits`.
    fn lift(&self, count: usize, scale: &Int, likely_bits: usize) -> Result<Option<Vec<Int>>> {
        let (field, [g, h]) = (field(), self.images);
        let ratio = field.div_exact(&field.int(scale), &g[g.len() - 1]);
        let Some((ratio, inverse)) = ratio.and_then(|ratio| Some((ratio, field.inv(&ratio)?))) else { return Ok(None) };
        let mut unknowns = [g, h].concat();
        field.scale(&mut unknowns[..g.len()], &ratio);
        field.scale(&mut unknowns[g.len()..], &inverse);
        let wanted = g.len() - count..g.len();
        let elimination = Elimination::new(&field, self.table, &unknowns, wanted.clone(), self.ctx)?;
        let Some(elimination) = elimination.filter(|e| beats_primes(self.f, e.pairs.len() as f64, likely_bits)) else {
            return Ok(None);
        };
        // A factor is seldom much longer than f. One that is will be found from many primes.
        let most_bits = max_bits(&self.f.coeffs).max(bits(scale)) + 128;
        let targets = self.table.coefficients_of(self.f, &elimination.rows);
        digits::lift(&field, &elimination, &unknowns, (&targets, scale), wanted, most_bits, self.ctx)
    }
}
