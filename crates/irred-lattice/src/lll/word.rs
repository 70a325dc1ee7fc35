//! Tiny bases, in machine words by the L² algorithm on the stack: Nguyen and Stehlé, "An LLL algorithm with quadratic
//! complexity" (2009). Inner products are exact, and the GSO is in doubles.

use irred_arith::Int;

use super::Generators;
use crate::Settings;
use crate::certify::proves_reduced;
use crate::matrix::Form;
use crate::matrix::float::round;
use crate::tuning::{SIZE_TOLERANCE, WORD_PASSES};

/// The most rows.
const TINY_ROWS: usize = 6;

/// The most columns, with those that ride along.
const COLUMNS: usize = 16;

/// Entries stay below this, so that an inner product fits an `i128`.
const LIMIT: u64 = 1 << 61;

struct WordBasis {
    rows: [[i64; COLUMNS]; TINY_ROWS],
    columns: usize,
    form: Form,
    /// <b_i, b_j> for j ≤ i, rounded.
    gram: [[f64; TINY_ROWS]; TINY_ROWS],
    mu: [[f64; TINY_ROWS]; TINY_ROWS],
    /// |b*_i|².
    squares: [f64; TINY_ROWS],
    switches: u64,
    passes_left: usize,
}

/// Reduces the rows if they are few and small. Returns whether they are proved reduced; if not, they are unchanged.
pub(super) fn reduce(lattice: &mut Generators, settings: &Settings) -> bool {
    let count = lattice.rows.len();
    if count > settings.thresholds.word_rows.min(TINY_ROWS).min(lattice.form.width) {
        return false;
    }
    let Some(mut basis) = WordBasis::new(&lattice.rows, lattice.form) else { return false };
    if basis.reduce(count, settings.working_delta()).is_none() || !basis.is_proved(count, settings) {
        return false;
    }
    for (row, words) in lattice.rows.iter_mut().zip(&basis.rows) {
        row.iter_mut().zip(words).for_each(|(entry, &word)| *entry = word.into());
    }
    lattice.switches += basis.switches;
    true
}

impl WordBasis {
    /// `None` unless the rows fit.
    fn new(rows: &[Vec<Int>], form: Form) -> Option<Self> {
        let columns = rows.first().map(Vec::len).filter(|&columns| columns <= COLUMNS)?;
        let mut words = [[0; COLUMNS]; TINY_ROWS];
        for (row, words) in rows.iter().zip(&mut words) {
            for (entry, word) in row.iter().zip(words) {
                *word = i64::try_from(entry).ok().filter(|word| word.unsigned_abs() < LIMIT)?;
            }
        }
        let (zero, squares) = ([[0.0; TINY_ROWS]; TINY_ROWS], [0.0; TINY_ROWS]);
        Some(Self { rows: words, columns, form, gram: zero, mu: zero, squares, switches: 0, passes_left: WORD_PASSES })
    }

    /// Whether the first `count` rows are proved reduced.
    fn is_proved(&self, count: usize, settings: &Settings) -> bool {
        let (delta, eta) = (settings.delta.to_f64_fast(), settings.eta.to_f64_fast());
        proves_reduced::<TINY_ROWS>(&[0.0; TINY_ROWS][..count], &|i, j| (self.gram[i][j], 0.0), delta, eta)
    }

    /// Reduces the first `count` rows. `None` if an entry overflows, a row vanishes or the passes run out.
    fn reduce(&mut self, count: usize, delta: f64) -> Option<()> {
        let mut k = 0;
        while k < count {
            self.size_reduce(k)?;
            // The squared lengths of b_k away from the first 0, 1, ..., k rows.
            let mut projections = [self.gram[k][k]; TINY_ROWS];
            for j in 0..k {
                projections[j + 1] = projections[j] - self.mu[k][j] * self.mu[k][j] * self.squares[j];
            }
            let place = (0..k).rfind(|&j| projections[j] >= delta * self.squares[j]).map_or(0, |j| j + 1);
            self.squares[place] = Some(projections[place]).filter(|&square| square > 0.0)?;
            if place < k {
                (place..k).rev().for_each(|j| self.rows.swap(j, j + 1));
                (self.mu[place], self.gram[place]) = (self.mu[k], self.gram[k]);
                self.gram[place][place] = self.gram[k][k];
                self.switches += (k - place) as u64;
            }
            k = place + 1;
        }
        Some(())
    }

    /// Size-reduces row k, some dozens of bits in each pass, and leaves its rows of `gram` and `mu`.
    fn size_reduce(&mut self, k: usize) -> Option<()> {
        loop {
            self.passes_left = self.passes_left.checked_sub(1)?;
            // r_j = <b_k, b*_j>.
            let mut r = [0.0; TINY_ROWS];
            for j in 0..k {
                self.gram[k][j] = self.inner_product(k, j);
                r[j] = (0..j).fold(self.gram[k][j], |rest, i| rest - self.mu[j][i] * r[i]);
                self.mu[k][j] = r[j] / self.squares[j];
            }
            let mut is_changed = false;
            for j in (0..k).rev() {
                if self.mu[k][j].abs() > SIZE_TOLERANCE {
                    let quotient = round(self.mu[k][j]);
                    (0..j).for_each(|i| self.mu[k][i] -= quotient * self.mu[j][i]);
                    self.subtract(k, quotient as i64, j)?;
                    is_changed = true;
                }
            }
            if !is_changed {
                self.gram[k][k] = self.inner_product(k, k);
                return Some(());
            }
        }
    }

    /// b_k -= `quotient` b_j, unless an entry would pass the limit.
    fn subtract(&mut self, k: usize, quotient: i64, j: usize) -> Option<()> {
        for c in 0..self.columns {
            let entry = self.rows[k][c].checked_sub(quotient.checked_mul(self.rows[j][c])?)?;
            self.rows[k][c] = Some(entry).filter(|entry| entry.unsigned_abs() < LIMIT)?;
        }
        Some(())
    }

    /// <b_i, b_j>, within 3 units of roundoff.
    fn inner_product(&self, i: usize, j: usize) -> f64 {
        let pairs = self.rows[i][..self.form.width].iter().zip(&self.rows[j][self.form.offset..]);
        let sum: i128 = pairs.map(|(&a, &b)| i128::from(a) * i128::from(b)).sum();
        // Two signed words convert several times faster than one `i128`. If the high one counts, they cannot cancel.
        let low = sum as i64;
        ((sum - i128::from(low)) >> 64) as i64 as f64 * (1u128 << 64) as f64 + low as f64
    }
}
