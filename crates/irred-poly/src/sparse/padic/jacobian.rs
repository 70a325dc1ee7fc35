//! Gaussian elimination on the Jacobian of `g h = f`, from the lowest monomial up.
//!
//! Each monomial brings a few new unknowns, and soon as many equations. So the kernel of the equations so far has few
//! vectors, which involve only the latest unknowns.

use std::ops::Range;

use irred_arith::{Context, Result};

use crate::Ring;
use crate::domain::WordField;
use crate::sparse::arithmetic::pairs::PairTable;
use crate::sparse::tuning::{ELIMINATION_WORK, TERMS_PER_RESERVE};

/// Independent equations that determine some unknowns. The unknowns are the coefficients of g, then those of h.
pub(super) struct Elimination {
    /// The row of the table for each equation.
    pub rows: Vec<u32>,
    /// Where each equation starts in `pairs` and in `changes`, and where the last one ends.
    starts: Vec<[usize; 2]>,
    pub pairs: Vec<[u32; 2]>,
    changes: Vec<(u32, u64)>,
}

/// A vector over the unknowns in their order of appearance. It is 0 before `start` and after its values.
struct KernelVector {
    start: usize,
    values: Vec<u64>,
}

impl Elimination {
    /// Equations for the `wanted` unknowns, which are the last of g, at these `values` modulo p. The very last is taken
    /// as known. `None` if there are none, or they are costly to find.
    pub fn new(
        field: &WordField,
        table: &PairTable,
        values: &[u64],
        wanted: Range<usize>,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let (offset, mut missing) = (wanted.end as u32, wanted.len() - 1);
        let (mut places, mut appeared) = (vec![usize::MAX; values.len()], vec![offset - 1]);
        places[wanted.end - 1] = 0;
        let (mut kernel, mut equations) = (Vec::<KernelVector>::new(), Vec::new());
        let (mut gradient, mut slopes) = (Vec::new(), Vec::new());
        let mut credit = ELIMINATION_WORK * (table.rows().pairs.len() + TERMS_PER_RESERVE);
        for row in (0..table.len()).rev() {
            if row % TERMS_PER_RESERVE == 0 {
                ctx.check()?;
            }
            gradient.clear();
            for &[i, j] in table.rows().row(row) {
                for (unknown, partner) in [(i, j + offset), (j + offset, i)] {
                    let place = &mut places[unknown as usize];
                    if *place == usize::MAX {
                        *place = appeared.len();
                        appeared.push(unknown);
                        kernel.push(KernelVector { start: *place, values: vec![1] });
                        missing -= usize::from(wanted.contains(&(unknown as usize)));
                    }
                    if kernel.first().is_some_and(|oldest| oldest.start <= *place) {
                        gradient.push((*place, values[partner as usize]));
                    }
                }
            }
            slopes.clear();
            slopes.extend(kernel.iter().map(|vector| vector.dot(field, &gradient)));
            let mut work = kernel.len() * gradient.len();
            // The newest vector is the pivot, so that no other grows at its start.
            if let Some(last) = slopes.iter().rposition(|&slope| slope != 0) {
                let mut pivot = kernel.remove(last);
                field.scale(&mut pivot.values, &field.modulus().inv_unit(slopes[last]));
                for (vector, slope) in kernel.iter_mut().zip(&slopes[..last]).filter(|(_, slope)| **slope != 0) {
                    vector.add_scaled(field, field.neg(slope), &pivot);
                    work += pivot.values.len();
                }
                equations.push((row, pivot));
            }
            if missing == 0 && kernel.is_empty() {
                return Ok(Some(Self::needed(table, &equations, &appeared, wanted, values.len())));
            }
            let Some(left) = credit.checked_sub(work) else { break };
            credit = left;
        }
        Ok(None)
    }

    /// Those of the `equations` on which the `wanted` among so many unknowns depend.
    fn needed(
        table: &PairTable,
        equations: &[(usize, KernelVector)],
        appeared: &[u32],
        wanted: Range<usize>,
        count: usize,
    ) -> Self {
        let (offset, mut is_needed, mut is_kept) =
            (wanted.end as u32, vec![false; count], vec![false; equations.len()]);
        is_needed[wanted].fill(true);
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for ((row, change), is_kept) in equations.iter().zip(&mut is_kept).rev() {
                if !*is_kept && change.entries(appeared).any(|(unknown, _)| is_needed[unknown as usize]) {
                    (*is_kept, grew) = (true, true);
                    for &[i, j] in table.rows().row(*row) {
                        (is_needed[i as usize], is_needed[(j + offset) as usize]) = (true, true);
                    }
                }
            }
        }
        let mut kept = Self { rows: Vec::new(), starts: vec![[0, 0]], pairs: Vec::new(), changes: Vec::new() };
        for ((row, change), _) in equations.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept) {
            kept.rows.push(*row as u32);
            kept.pairs.extend(table.rows().row(*row).iter().map(|&[i, j]| [i, j + offset]));
            kept.changes.extend(change.entries(appeared));
            kept.starts.push([kept.pairs.len(), kept.changes.len()]);
        }
        kept
    }

    /// The pairs of unknowns whose products an equation sums.
    #[inline]
    pub fn pairs_of(&self, equation: usize) -> &[[u32; 2]] {
        &self.pairs[self.starts[equation][0]..self.starts[equation + 1][0]]
    }

    /// The change of the unknowns that adds 1 to an equation, to first order, and nothing to those before it.
    #[inline]
    pub fn change_for(&self, equation: usize) -> &[(u32, u64)] {
        &self.changes[self.starts[equation][1]..self.starts[equation + 1][1]]
    }
}

impl KernelVector {
    fn dot(&self, field: &WordField, entries: &[(usize, u64)]) -> u64 {
        let mut sum = 0u128;
        for &(place, c) in entries {
            sum += u128::from(self.values.get(place.wrapping_sub(self.start)).copied().unwrap_or(0)) * u128::from(c);
        }
        field.modulus().reduce_words(&[sum as u64, (sum >> 64) as u64])
    }

    /// Adds c times a vector that starts no earlier.
    fn add_scaled(&mut self, field: &WordField, c: u64, other: &Self) {
        let range = other.start - self.start..other.start - self.start + other.values.len();
        self.values.resize(self.values.len().max(range.end), 0);
        field.add_scaled(&mut self.values[range], &c, &other.values);
    }

    /// Each unknown whose value is not 0, with that value.
    fn entries(&self, appeared: &[u32]) -> impl Iterator<Item = (u32, u64)> {
        appeared[self.start..].iter().copied().zip(self.values.iter().copied()).filter(|entry| entry.1 != 0)
    }
}
