//! Products.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, parallel};

use super::accumulators::{Accumulator, I256, MachineCoefficients, RingAccumulator, SumWidth, with_accumulator};
use super::blocks::{BlockSplit, Blocks, PairHeap, block_counts};
use super::kronecker::dense_radices;
use super::runs::RunProduct;
use super::short;
use super::size::{ExponentBounds, box_size, layout_for, log_length, monomial_count, overflow, reserve_terms};
use super::window::Window;
use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::{
    DENSE_PAIRS_ANY, DENSE_PAIRS_ONE_WORD, DENSE_PAIRS_TWO_WORDS, EXPECTED_TERMS, LISTED_PAIRS, MOST_PRODUCT_THREADS,
    PARALLEL_PAIRS, PARALLEL_PAIRS_PER_TERM, SHORT_PAIRS,
};

impl<C: Clone + Send + Sync> Sparse<C> {
    /// f g, in time about linear in the pairs of terms, or in the dense size where that is less.
    ///
    /// Fails when stopped, or with a limit error if an exponent passes 2^64 - 1 or the result the memory limit.
    pub fn mul<R: Ring<Elem = C>>(&self, ring: &R, other: &Self, ctx: &Context) -> Result<Self> {
        let (f, g) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if f.is_zero() {
            return Ok(f.clone());
        }
        let mut degrees = f.degrees();
        for (degree, other) in degrees.iter_mut().zip(g.degrees()) {
            *degree = degree.checked_add(other).ok_or_else(overflow)?;
        }
        let (layout, pairs) = (layout_for(&degrees), f.len() as f64 * g.len() as f64);
        let bits = log_length(ring, f) + log_length(ring, g);
        let mut terms = pairs;
        if pairs >= PARALLEL_PAIRS || reserve_terms(ring, terms, layout, bits, ctx).is_err() {
            terms = terms.min(ExponentBounds::of(&f.monomials).times(&ExponentBounds::of(&g.monomials), 1)?.terms());
            reserve_terms(ring, terms, layout, bits, ctx)?;
        }
        let (left, right) = (f.monomials.repacked(layout), g.monomials.repacked(layout));
        let merges = || ring.to_machine(&g.coeffs[g.len() / 2]).is_none();
        if (pairs <= SHORT_PAIRS as f64 || merges()) && short::suits(ring, f, &right) {
            return Ok(short::product(ring, (&left, &f.coeffs), (&right.packed, &g.coeffs)));
        }
        if f.len() == 1 || pairs <= LISTED_PAIRS {
            let coeffs = f.coeffs.iter().flat_map(|a| g.coeffs.iter().map(move |b| ring.mul(a, b))).collect_vec();
            return Ok(Self::normalized(ring, all_products(&left, &right), coeffs));
        }
        ctx.check()?;
        if let Some(product) = ring.sparse_product([f, g], ctx)? {
            return Ok(product);
        }
        // Operands that are dense enough for any coefficients are spared the look at them.
        let is_dense = box_size(&degrees) * DENSE_PAIRS_ONE_WORD <= pairs;
        let machine = if is_dense { None } else { MachineOperands::new(ring, [&f.coeffs, &g.coeffs]) };
        let pairs_per_cell = match machine.as_ref().map(|machine| machine.width) {
            Some(SumWidth::Quadruple) => DENSE_PAIRS_TWO_WORDS,
            Some(_) => DENSE_PAIRS_ONE_WORD,
            None => DENSE_PAIRS_ANY,
        };
        if let Some(radices) = dense_radices(&degrees, pairs / pairs_per_cell)
            && reserve_terms(ring, 8.0 * box_size(&degrees), layout, bits, ctx).is_ok()
        {
            let product = ring.convolve(&f.to_kronecker(ring, &radices), &g.to_kronecker(ring, &radices));
            return Ok(Self::from_kronecker(ring, &radices, product));
        }
        // Each thread makes most terms of the result, so sharing only pays where many pairs meet in a term.
        let is_shared = pairs >= PARALLEL_PAIRS.max(PARALLEL_PAIRS_PER_TERM * terms);
        let threads = if is_shared { parallel::threads().min(MOST_PRODUCT_THREADS) } else { 1 };
        let blocks = BlockedProduct::new(&left, &right, &degrees);
        let machine = if is_dense { MachineOperands::new(ring, [&f.coeffs, &g.coeffs]) } else { machine };
        Self::mul_by_heap(ring, &blocks, [&f.coeffs, &g.coeffs], machine.as_ref(), threads, ctx)
    }

    /// Johnson's product. Each thread takes some blocks of the first operand, and their results are added.
    fn mul_by_heap<R: Ring<Elem = C>>(
        ring: &R,
        blocks: &BlockedProduct,
        operands: [&[C]; 2],
        machine: Option<&MachineOperands>,
        threads: usize,
        ctx: &Context,
    ) -> Result<Self> {
        let part = |first: usize| {
            let (share, mut coeffs) = (RowShare { first, step: threads }, Vec::with_capacity(blocks.room));
            let mut keep = |c: C| (!ring.is_zero(&c)).then(|| coeffs.push(c)).is_some();
            let monomials = match machine {
                Some(machine) => blocks.run_machine(machine, share, &mut |sum| keep(sum.image_in(ring)), ctx),
                None => blocks.run(&RingAccumulator(ring), operands, share, &mut keep, ctx),
            };
            monomials.map(|monomials| Self { monomials, coeffs })
        };
        let mut parts = parallel::map(threads > 1, 0..threads, part);
        let first = parts.swap_remove(0)?;
        parts.into_iter().try_fold(first, |sum, part| Ok(sum.add(ring, &part?)))
    }
}

/// The coefficients of two operands as machine integers, with the narrowest sums that hold their product.
struct MachineOperands {
    width: SumWidth,
    coeffs: [MachineCoefficients; 2],
}

impl MachineOperands {
    fn new<R: Ring>(ring: &R, [a, b]: [&[R::Elem]; 2]) -> Option<Self> {
        let (a, b) = (MachineCoefficients::new(ring, a)?, MachineCoefficients::new(ring, b)?);
        let width = SumWidth::ALL.into_iter().find(|width| width.holds(a.largest.max(b.largest), a.norm * b.norm))?;
        Some(Self { width, coeffs: [a, b] })
    }
}

/// The product of each monomial of `left` with each of `right`.
fn all_products(left: &Monomials, right: &Monomials) -> Monomials {
    let mut products = Monomials::new(left.layout, left.len() * right.len());
    for a in left.iter() {
        for b in right.iter() {
            (0..a.len()).for_each(|i| products.packed.push(a[i] + b[i]));
        }
    }
    products
}

/// One thread's share of the blocks of the shorter operand.
#[derive(Clone, Copy)]
pub(super) struct RowShare {
    first: usize,
    step: usize,
}

impl RowShare {
    pub const ALL: Self = Self { first: 0, step: 1 };

    pub fn blocks(self, rows: &Blocks) -> impl Iterator<Item = usize> + use<> {
        (self.first..rows.len()).step_by(self.step)
    }
}

/// Two operands in blocks.
pub(super) struct BlockedProduct {
    split: BlockSplit,
    rows: Blocks,
    columns: Blocks,
    /// The terms of the product for which room is made at once.
    room: usize,
}

impl BlockedProduct {
    pub fn new(left: &Monomials, right: &Monomials, degrees: &[u64]) -> Self {
        let (rows, columns) = (block_counts(left), block_counts(right));
        // The prefixes of a dense product fill a simplex, which in many variables is far smaller than their box.
        let total_degree: f64 =
            [left, right].iter().map(|f| f.total_degrees().into_iter().fold(0, u64::max) as f64).sum();
        let steps = |prefix: usize| {
            let block_pairs = rows[prefix] * columns[prefix];
            (
                block_pairs,
                block_pairs.min(box_size(&degrees[..prefix])).min(monomial_count(prefix as f64, total_degree)),
            )
        };
        let pairs = left.len() as f64 * right.len() as f64;
        let terms = pairs.min(box_size(degrees)).min(monomial_count(degrees.len() as f64, total_degree));
        let split = BlockSplit::choose(left.layout, degrees, [pairs, terms], steps);
        let room = terms.min(EXPECTED_TERMS) as usize;
        Self { rows: Blocks::new(left, &split), columns: Blocks::new(right, &split), split, room }
    }

    /// [`Self::run`] in machine integers. Not generic, so that it is compiled once for all rings.
    fn run_machine(
        &self,
        MachineOperands { width, coeffs: coeffs @ [a, b] }: &MachineOperands,
        share: RowShare,
        keep: &mut dyn FnMut(I256) -> bool,
        ctx: &Context,
    ) -> Result<Monomials> {
        if let Some(runs) = RunProduct::new(&self.split, [&self.rows, &self.columns], coeffs) {
            return runs.run(share, keep, ctx);
        }
        with_accumulator!(width, accumulator => self.run(&accumulator, [&a.operands()?, &b.operands()?], share, keep, ctx))
    }

    /// The monomials of the product. Each sum goes to `keep`, which stores it and returns true unless it is 0.
    pub fn run<A: Accumulator>(
        &self,
        accumulator: &A,
        [a, b]: [&[A::Operand]; 2],
        share: RowShare,
        keep: &mut dyn FnMut(A::Value) -> bool,
        ctx: &Context,
    ) -> Result<Monomials> {
        let (Self { split, rows, columns, room }, mut pairs) = (self, PairHeap::default());
        share.blocks(rows).for_each(|row| pairs.insert(row, 0, rows, columns));
        let (mut window, mut product) = (Window::new(accumulator, split), Monomials::new(split.layout, *room));
        let mut prefix = vec![0; split.layout.words];
        while pairs.peek(&mut prefix) {
            while let Some([i, j]) = pairs.pop(&prefix, rows, columns) {
                window.add((&rows.keys[i.clone()], &a[i]), (&columns.keys[j.clone()], &b[j]), ctx)?;
            }
            window.drain(|suffix, sum| {
                if keep(accumulator.finish(sum)) {
                    product.push_joined(&prefix, suffix);
                }
            });
        }
        Ok(product)
    }
}
