//! Modular composition as a matrix product (Brent and Kung, 1978).

use irred_arith::{Context, Result, parallel};

use super::{Costs, Representation};
use crate::Ring;

/// A table takes no more bytes than this, unless it would then have fewer than √n rows.
const TABLE_BYTES: f64 = 48e6;
/// Residues of this many bytes are worth a second thread.
const PARALLEL_BYTES: f64 = 1000.0;

/// The map g ↦ g(h) modulo f, for a fixed residue h.
pub struct Composition<R: Representation> {
    /// h^0 to h^(t-1).
    powers: R::Matrix,
    /// h^t, h^2t and so on, below h^n.
    strides: Vec<R::Multiplier>,
    large: bool,
}

impl<R: Representation> Composition<R> {
    /// The time to prepare a composition and apply it `uses` times, in the units of [`Costs`].
    pub fn cost(costs: &Costs, degree: usize, uses: usize) -> f64 {
        let rows = Self::rows(costs, degree, uses);
        let strides = (degree.div_ceil(rows) - 1) as f64;
        rows as f64 + 2.0 * strides + uses as f64 * (costs.combine + strides * costs.term + strides.min(1.0))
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
        Ok(Self { powers: ring.matrix(&powers, degree), strides, large })
    }

    /// g(h) for a residue g: n² products of coefficients, and n / t of polynomials.
    pub fn apply(&self, ring: &R, m: &R::Modulus, g: &R::Poly) -> R::Poly {
        if ring.length(g) <= 1 {
            return g.clone();
        }
        let mut blocks = ring.combine(&self.powers, g);
        let count = blocks.len() - 1;
        if count == 0 {
            return blocks.swap_remove(0);
        }
        let sum = |start, end| ring.sum_of_products(m, &blocks[1..][start..end], &self.strides[start..end]);
        if self.large && count >= 4 && parallel::threads() > 1 {
            let (low, high) = parallel::join(true, || sum(0, count / 2), || sum(count / 2, count));
            return ring.add(&ring.add(&low, &high), &blocks[0]);
        }
        ring.add(&sum(0, count), &blocks[0])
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
