//! Modular composition as a matrix product (Brent and Kung, 1978).
//!
//! With g cut into blocks g_j of t coefficients, g(h) = Σ g_j(h) h^(t j), and all g_j(h) are one product by the matrix
//! of h^0 to h^(t-1).

use irred_arith::lean::CollectVec;
use irred_arith::{Result, parallel};

use super::tuning::{
    COMPOSITION_PIECE_BYTES, COMPOSITION_PIECE_MATRIX_BYTES, COMPOSITION_SETUP_COST, COMPOSITION_TABLE_BYTES,
    PARALLEL_COMPOSITION_BYTES,
};
use super::{Multiplier, Poly, ResidueRing, RowTable};

/// The map g ↦ g(h) modulo f, for a fixed residue h.
pub struct Composition {
    /// h^0 to h^(t-1).
    baby_steps: RowTable,
    /// h^t, h^2t and so on, below h^n.
    giant_steps: Vec<Multiplier>,
    /// t.
    block_length: usize,
    /// The blocks that are treated between two looks at the clock.
    blocks_at_once: usize,
}

fn is_parallel(residues: &ResidueRing) -> bool {
    residues.costs.bytes >= PARALLEL_COMPOSITION_BYTES && parallel::threads() > 1
}

impl Composition {
    /// The time to prepare a composition and apply it `uses` times, in the units of [`super::Costs`].
    pub fn cost(residues: &ResidueRing, uses: usize) -> f64 {
        let (costs, t) = (&residues.costs, Self::block_length(residues, uses));
        let giant_steps = (residues.degree.div_ceil(t) - 1) as f64;
        let preparation = COMPOSITION_SETUP_COST + t as f64 + 2.0 * giant_steps;
        preparation + uses as f64 * (costs.combine + giant_steps * costs.term + giant_steps.min(1.0))
    }

    /// The t that minimises t + (2 + uses · term) n / t, as far as the table has room.
    fn block_length(residues: &ResidueRing, uses: usize) -> usize {
        let (costs, n) = (&residues.costs, residues.degree as f64);
        let room = n.sqrt().max(COMPOSITION_TABLE_BYTES / costs.bytes);
        let best = (n * (2.0 + uses as f64 * costs.term)).sqrt().min(room);
        residues.degree.div_ceil(((n / best + 0.5) as usize).max(1))
    }

    /// Prepares for about `uses` compositions: about √(n uses) products.
    ///
    /// Fails when stopped, or when the table passes the memory limit.
    pub fn new(residues: &ResidueRing, h: &Poly, uses: usize) -> Result<Self> {
        let (t, bytes) = (Self::block_length(residues, uses), residues.costs.bytes);
        let blocks = residues.degree.div_ceil(t);
        residues.ctx.reserve((2 * t + 10 * blocks) as f64 * bytes, "a table for modular composition")?;
        let baby_steps = powers(residues, h, if blocks > 1 { t + 1 } else { t })?;
        let giant_steps = match baby_steps.get(t) {
            Some(h_to_t) => residues.multipliers(&powers(residues, h_to_t, blocks)?[1..])?,
            None => Vec::new(),
        };
        let piece_bytes = COMPOSITION_PIECE_BYTES.min(COMPOSITION_PIECE_MATRIX_BYTES / t as f64);
        Ok(Self {
            baby_steps: residues.ring.row_table(&baby_steps[..t], residues.degree),
            giant_steps,
            block_length: t,
            blocks_at_once: ((piece_bytes / bytes) as usize).clamp(1, blocks),
        })
    }

    /// g(h) for a residue g: n² products of coefficients, and n / t of polynomials. Fails only when stopped.
    pub fn apply(&self, residues: &ResidueRing, g: &Poly) -> Result<Poly> {
        let (ring, piece_length) = (residues.ring, self.blocks_at_once * self.block_length);
        if ring.length(g) <= piece_length {
            return Ok(self.apply_from_block(residues, g, 0));
        }
        let mut sum = ring.zero();
        for (i, piece) in ring.chunks(g, piece_length).iter().enumerate() {
            residues.ctx.check()?;
            sum = ring.add(&sum, &self.apply_from_block(residues, piece, i * self.blocks_at_once));
        }
        Ok(sum)
    }

    /// g(h) h^(t `first`).
    fn apply_from_block(&self, residues: &ResidueRing, g: &Poly, first: usize) -> Poly {
        let ring = residues.ring;
        if ring.length(g) == 0 {
            return g.clone();
        }
        let mut blocks = ring.combine(&self.baby_steps, g);
        if first > 0 {
            return sum_of_products(residues, &blocks, &self.giant_steps[first - 1..]);
        }
        if blocks.len() == 1 {
            return blocks.remove(0);
        }
        ring.add(&blocks[0], &sum_of_products(residues, &blocks[1..], &self.giant_steps))
    }
}

/// Σ `a[i] b[i]` over the length of a.
fn sum_of_products(residues: &ResidueRing, a: &[Poly], b: &[Multiplier]) -> Poly {
    let sum = |start, end| residues.modulus.sum_of_products(&a[start..end], &b[start..end]);
    if a.len() < 4 || !is_parallel(residues) {
        return sum(0, a.len());
    }
    let (low, high) = parallel::join(true, || sum(0, a.len() / 2), || sum(a.len() / 2, a.len()));
    residues.ring.add(&low, &high)
}

/// h^0 to h^(count-1). With threads, the even and the odd powers are made side by side.
fn powers(residues: &ResidueRing, h: &Poly, count: usize) -> Result<Vec<Poly>> {
    let modulus = &residues.modulus;
    let progression = |first: &Poly, ratio: &Multiplier, count: usize| -> Result<Vec<Poly>> {
        let mut terms = Vec::with_capacity(count + 1);
        terms.push(first.clone());
        for i in 1..count {
            residues.ctx.check()?;
            terms.push(modulus.mul_by(&terms[i - 1], ratio));
        }
        Ok(terms)
    };
    let mut powers = if count >= 8 && is_parallel(residues) {
        let square = modulus.square(h);
        let ratio = modulus.multiplier(&square);
        let (odd, even) =
            parallel::join(true, || progression(h, &ratio, count / 2), || progression(&square, &ratio, count / 2));
        odd?.into_iter().zip(even?).flat_map(|(odd, even)| [odd, even]).collect_vec()
    } else {
        progression(h, &modulus.multiplier(h), count - 1)?
    };
    powers.insert(0, residues.ring.one());
    powers.truncate(count);
    Ok(powers)
}

#[cfg(test)]
mod tests {
    use irred_arith::Context;

    use super::*;
    use crate::FiniteField;
    use crate::domain::WordField;

    #[test]
    fn pieces_give_what_the_whole_does() {
        let (field, ctx) = (WordField::new(101), Context::default());
        let ring = field.polynomials(50);
        let residues = ResidueRing::new(&*ring, &ring.pack((1..=50).rev().collect()), &ctx).unwrap();
        let g = ring.pack((0..49).map(|i| if (20..40).contains(&i) { 0 } else { i }).collect());
        let mut composition = Composition::new(&residues, &ring.pack((3..40).collect()), 0).unwrap();
        let whole = composition.apply(&residues, &g).unwrap();
        for blocks in 1..4 {
            composition.blocks_at_once = blocks;
            assert_eq!(composition.apply(&residues, &g).unwrap(), whole);
        }
    }
}
