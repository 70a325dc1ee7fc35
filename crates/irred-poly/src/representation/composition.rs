//! Modular composition as a matrix product (Brent and Kung, 1978).

use irred_arith::{Context, Result, parallel};

use super::{Costs, Representation};
use crate::{Ring, dense};

/// A table takes no more bytes than this, unless it would then have fewer than √n rows.
const TABLE_BYTES: f64 = 48e6;
/// Between two looks at the clock, the products of a composition read at most this many bytes of residues.
const PIECE_BYTES: f64 = 8e6;
/// The same for its matrix product.
const PIECE_MATRIX_BYTES: f64 = 3e9;
/// The time to set up any table, which decides for tiny degrees.
const SETUP_COST: f64 = 6.0;
/// Residues of this many bytes are worth a second thread.
const PARALLEL_BYTES: f64 = 1000.0;

/// The map g ↦ g(h) modulo f, for a fixed residue h.
pub struct Composition<R: Representation> {
    /// h^0 to h^(t-1).
    powers: R::Matrix,
    /// h^t, h^2t and so on, below h^n.
    strides: Vec<R::Multiplier>,
    /// t.
    rows: usize,
    /// The blocks of t coefficients that are treated at once.
    piece: usize,
    large: bool,
}

impl<R: Representation> Composition<R> {
    /// The time to prepare a composition and apply it `uses` times, in the units of [`Costs`].
    pub fn cost(costs: &Costs, degree: usize, uses: usize) -> f64 {
        let rows = Self::rows(costs, degree, uses);
        let strides = (degree.div_ceil(rows) - 1) as f64;
        SETUP_COST
            + rows as f64
            + 2.0 * strides
            + uses as f64 * (costs.combine + strides * costs.term + strides.min(1.0))
    }

    fn rows(costs: &Costs, degree: usize, uses: usize) -> usize {
        let n = degree as f64;
        let best = (n * (2.0 + uses as f64 * costs.term)).sqrt().min(n.sqrt().max(TABLE_BYTES / costs.bytes));
        degree.div_ceil((n / best).round().max(1.0) as usize)
    }

    /// Prepares for about `uses` compositions modulo `m`, whose degree is `degree`: about √(n uses) products.
    ///
    /// Fails when stopped, or when the table passes the memory limit.
    pub fn new(ring: &R, m: &R::Modulus, degree: usize, h: &R::Poly, uses: usize, ctx: &Context) -> Result<Self> {
        let costs = ring.costs(degree);
        let rows = Self::rows(&costs, degree, uses);
        let blocks = degree.div_ceil(rows);
        ctx.reserve((2 * rows + 10 * blocks) as f64 * costs.bytes, "a table for modular composition")?;
        let large = costs.bytes >= PARALLEL_BYTES;
        let mut powers = powers(ring, m, h, if blocks > 1 { rows + 1 } else { rows }, large, ctx)?;
        let strides = match powers.split_off(rows).first() {
            Some(stride) => self::powers(ring, m, stride, blocks, large, ctx)?,
            None => Vec::new(),
        };
        let strides = parallel::map(large, strides.iter().skip(1), |stride| ring.multiplier(m, stride));
        let piece = ((PIECE_BYTES.min(PIECE_MATRIX_BYTES / rows as f64) / costs.bytes) as usize).clamp(1, blocks);
        Ok(Self { powers: ring.matrix(&powers, degree), strides, rows, piece, large })
    }

    /// g(h) for a residue g: n² products of coefficients, and n / t of polynomials. Fails only when stopped.
    pub fn apply(&self, ring: &R, m: &R::Modulus, g: &R::Poly, ctx: &Context) -> Result<R::Poly> {
        if ring.length(g) <= self.piece * self.rows {
            return Ok(self.apply_from(ring, m, g, 0));
        }
        let mut sum = ring.pack(Vec::new());
        for (i, piece) in ring.unpack(g).chunks(self.piece * self.rows).enumerate() {
            ctx.check()?;
            let piece = ring.pack(dense::trimmed(ring.field(), piece.to_vec()));
            sum = ring.add(&sum, &self.apply_from(ring, m, &piece, i * self.piece));
        }
        Ok(sum)
    }

    /// g(h) h^(t `first`).
    fn apply_from(&self, ring: &R, m: &R::Modulus, g: &R::Poly, first: usize) -> R::Poly {
        if ring.length(g) == 0 {
            return g.clone();
        }
        let mut blocks = ring.combine(&self.powers, g);
        let lowest = (first == 0).then(|| blocks.remove(0));
        let (count, strides) = (blocks.len(), &self.strides[first.saturating_sub(1)..]);
        let sum = |start, end| ring.sum_of_products(m, &blocks[start..end], &strides[start..end]);
        let higher = if self.large && count >= 4 && parallel::threads() > 1 {
            let (low, high) = parallel::join(true, || sum(0, count / 2), || sum(count / 2, count));
            Some(ring.add(&low, &high))
        } else {
            (count > 0).then(|| sum(0, count))
        };
        match (lowest, higher) {
            (Some(lowest), Some(higher)) => ring.add(&lowest, &higher),
            (lowest, higher) => lowest.or(higher).unwrap_or_else(|| g.clone()),
        }
    }
}

/// h^0 to h^(count-1). With threads, the even and the odd powers are made side by side.
fn powers<R: Representation>(
    ring: &R,
    m: &R::Modulus,
    h: &R::Poly,
    count: usize,
    large: bool,
    ctx: &Context,
) -> Result<Vec<R::Poly>> {
    let chain = |first: &R::Poly, step: &R::Multiplier, count: usize| {
        let mut chain = Vec::with_capacity(count + 1);
        chain.push(first.clone());
        for i in 1..count {
            ctx.check()?;
            chain.push(ring.mul_by(m, &chain[i - 1], step));
        }
        Ok(chain)
    };
    let mut powers = if large && count >= 8 && parallel::threads() > 1 {
        let square = ring.square_mod(m, h);
        let step = ring.multiplier(m, &square);
        let (odd, even) = parallel::join(true, || chain(h, &step, count / 2), || chain(&square, &step, count / 2));
        odd?.into_iter().zip(even?).flat_map(|(odd, even)| [odd, even]).collect()
    } else {
        chain(h, &ring.multiplier(m, h), count - 1)?
    };
    powers.insert(0, ring.constant(ring.field().one()));
    powers.truncate(count);
    Ok(powers)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::WordField;
    use crate::representation::Dense;

    #[test]
    fn pieces_give_what_the_whole_does() {
        let (ring, ctx) = (Dense(&WordField::new(101)), Context::default());
        let (m, h) = (ring.modulus(&(1..=50).rev().collect()), (3..40).collect());
        let g = (0..49).map(|i| if (20..40).contains(&i) { 0 } else { i }).collect();
        let mut composition = Composition::new(&ring, &m, 49, &h, 0, &ctx).unwrap();
        let whole = composition.apply(&ring, &m, &g, &ctx).unwrap();
        for piece in 1..4 {
            composition.piece = piece;
            assert_eq!(composition.apply(&ring, &m, &g, &ctx).unwrap(), whole);
        }
    }
}
