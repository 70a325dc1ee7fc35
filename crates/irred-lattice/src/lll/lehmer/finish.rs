//! Size reduction of rows that dwarf earlier ones, and its proof.
//!
//! Doubles hold the μ_ij of such a row only if they come from exact inner products: Nguyen and Stehlé, "An LLL algorithm
//! with quadratic complexity" (2009). The inner products of a row undergo its row operations.

use irred_arith::integer::max_bits;
use irred_arith::kernel::integers::dot;
use irred_arith::{Context, Int, Result};

use super::leading::LeadingRows;
use super::{Digits, MAX_ROWS};
use crate::Settings;
use crate::certify::proves_reduced;
use crate::matrix::float::{exponent, fast_max, power_of_two, round_any, scale};
use crate::matrix::{DigitRows, PLACE_BITS, Term, push_terms, split};
use crate::tuning::{SIZE_TOLERANCE, lehmer_steps};

/// The GSO of the rows that are done. Products with b_j are in units of 4^`exponents[j]`, which is about |b_j|².
struct Gso {
    exponents: [f64; MAX_ROWS],
    /// <b_i, b_j> for j ≤ i, within 3 units of roundoff, but for the square of the last row.
    products: [[f64; MAX_ROWS]; MAX_ROWS],
    mu: [[f64; MAX_ROWS]; MAX_ROWS],
    /// |b*_j|².
    squares: [f64; MAX_ROWS],
}

/// Size-reduces the `digits`, and writes them to the `rows`. Returns whether those are proved reduced.
pub(super) fn size_reduce(
    digits: &mut Digits,
    rows: &mut [Vec<Int>],
    leading: &mut LeadingRows,
    settings: &Settings,
    ctx: &Context,
) -> Result<bool> {
    let (width, last, zero) = (leading.width, rows.len() - 1, [0.0; MAX_ROWS]);
    let mut gso = Gso { exponents: zero, products: [zero; MAX_ROWS], mu: [zero; MAX_ROWS], squares: zero };
    let mut gram = DigitRows::zero(rows.len(), rows.len());
    let (mut products, mut terms) = (Vec::with_capacity(rows.len()), Vec::with_capacity(3 * rows.len()));
    for k in 0..rows.len() {
        digits.basis.store(k, &mut rows[k][..width]);
        products.clear();
        products.extend(rows[..k].iter().map(|earlier| dot(&rows[k][..width], earlier)));
        gram.fill(k, 0, &products);
        for _ in 0..lehmer_steps(max_bits(&products)) {
            ctx.check()?;
            gso.plan_pass(&gram, k, &mut terms);
            if terms.is_empty() {
                break;
            }
            terms.push(Term { source: k, place: 0, factor: 1 });
            [&mut gram, &mut digits.basis, &mut digits.riders].into_iter().for_each(|rows| rows.replace(k, &terms));
        }
        digits.basis.store(k, &mut rows[k][..width]);
        digits.riders.store(k, &mut rows[k][width..]);
        if k == last {
            // No later row needs the longest of the products exactly.
            gso.accept(&gram, k, leading.read_square(&digits.basis, k));
        } else {
            let square = dot(&rows[k][..width], &rows[k]);
            gso.accept(&gram, k, split(&square));
            gram.fill(k, k, &[square]);
            (0..k).for_each(|j| gram.mirror(k, j));
        }
    }
    let (delta, eta) = (settings.delta.to_f64_fast(), settings.eta.to_f64_fast());
    let radius = |j: usize| if j == last { leading.product_error() * gso.products[j][j] } else { 0.0 };
    Ok(proves_reduced::<MAX_ROWS>(&gso.exponents[..=last], &|i, j| (gso.products[i][j], radius(j)), delta, eta))
}

impl Gso {
    /// 4^(e_l - e_j), or 0 if that is negligible.
    fn weight(&self, l: usize, j: usize) -> f64 {
        let shift = 2.0 * (self.exponents[l] - self.exponents[j]);
        if shift < -200.0 { 0.0 } else { power_of_two(shift) }
    }

    /// Sets `terms` to the multiples of earlier rows that take some dozens of bits off the largest μ_kj. If there are
    /// none, row k of `mu` is right.
    fn plan_pass(&mut self, gram: &DigitRows, k: usize, terms: &mut Vec<Term>) {
        let (mut products, mut top) = ([(0.0, 0.0); MAX_ROWS], 0.0);
        for j in 0..k {
            let (value, power) = gram.approximate_entry(k, j);
            products[j] = (value, power - 2.0 * self.exponents[j]);
            top = fast_max(top, exponent(value) + products[j].1);
        }
        // The largest μ_kj over this power of the base has between one and two digits.
        let place = (top as usize / PLACE_BITS).saturating_sub(1);
        let mut mu = [0.0; MAX_ROWS];
        for j in 0..k {
            let shift = products[j].1 - (place * PLACE_BITS) as f64;
            let product = if shift < -200.0 { 0.0 } else { scale(products[j].0, shift) };
            let known: f64 = (0..j).map(|l| self.mu[j][l] * self.squares[l] * self.weight(l, j) * mu[l]).sum();
            mu[j] = (product - known) / self.squares[j];
        }
        terms.clear();
        for j in (0..k).rev() {
            if mu[j].abs() > SIZE_TOLERANCE {
                let quotient = round_any(mu[j]);
                (0..j).for_each(|l| mu[l] -= quotient * self.mu[j][l]);
                push_terms(terms, j, place, -quotient);
            }
        }
        self.mu[k] = mu;
    }

    /// Adds row k, whose squared length is `square`, as a double and a power of 2.
    fn accept(&mut self, gram: &DigitRows, k: usize, square: (f64, f64)) {
        self.exponents[k] = ((exponent(square.0) + square.1 + 1.0) as usize / 2) as f64;
        for j in 0..=k {
            let (value, power) = if j < k { gram.approximate_entry(k, j) } else { square };
            let shift = power - 2.0 * self.exponents[j];
            self.products[k][j] = if shift < -500.0 { 0.0 } else { scale(value, shift) };
        }
        let known: f64 = (0..k).map(|j| self.mu[k][j].powi(2) * self.squares[j] * self.weight(j, k)).sum();
        self.squares[k] = self.products[k][k] - known;
    }
}
