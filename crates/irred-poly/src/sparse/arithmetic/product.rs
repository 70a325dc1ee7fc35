//! Products.

use irred_arith::{Context, Result, parallel};

use super::blocks::{Blocks, Pairs, Split, block_counts};
use super::lanes::{InRing, Lane, Machine, Wide, Width, with_lane};
use super::short;
use super::size::{Extent, layout_for, log_length, overflow, reserve_terms};
use super::substitution::dense_radices;
use super::window::Window;
use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::{DENSE_PAIRS, LISTED_PAIRS, PARALLEL_PAIRS, SHORT_PAIRS};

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
            terms = terms.min(Extent::of(&f.monomials).times(&Extent::of(&g.monomials), 1)?.terms());
            reserve_terms(ring, terms, layout, bits, ctx)?;
        }
        let (left, right) = (f.monomials.repacked(layout), g.monomials.repacked(layout));
        if pairs <= SHORT_PAIRS as f64 && short::suits(ring, f, &right) {
            return Ok(short::product(ring, (&left, &f.coeffs), (&right.packed, &g.coeffs)));
        }
        if f.len() == 1 || pairs <= LISTED_PAIRS {
            let coeffs = f.coeffs.iter().flat_map(|a| g.coeffs.iter().map(move |b| ring.mul(a, b))).collect();
            return Ok(Self::normalized(ring, all_products(&left, &right), coeffs));
        }
        ctx.check()?;
        if let Some(product) = super::algebraic::product(ring, [f, g], ctx) {
            return product;
        }

        let machine = Machine::new(ring, &f.coeffs).zip(Machine::new(ring, &g.coeffs)).and_then(|(a, b)| {
            let width = Width::ALL.into_iter().find(|width| width.holds(a.largest.max(b.largest), a.norm * b.norm))?;
            Some((width, a, b))
        });
        let cost = machine.as_ref().map_or(2, |(width, ..)| usize::from(*width == Width::Quadruple));
        let dense = dense_radices(&degrees, pairs / DENSE_PAIRS[cost]);
        if let Some((radices, _)) =
            dense.filter(|(_, cells)| reserve_terms(ring, 8.0 * cells, layout, bits, ctx).is_ok())
        {
            let product = ring.convolve(&f.to_kronecker(ring, &radices), &g.to_kronecker(ring, &radices));
            return Ok(Self::from_kronecker(ring, &radices, product));
        }

        let plan = Plan::new(&left, &right, &degrees);
        let part = |first_row: usize, step: usize| {
            let (rows, mut coeffs) = (Rows { first: first_row, step }, Vec::new());
            let mut keep = |c: C| (!ring.is_zero(&c)).then(|| coeffs.push(c)).is_some();
            let monomials = match &machine {
                Some((width, a, b)) => plan.run_machine(*width, [a, b], rows, &mut |n| keep(n.within(ring)), ctx),
                None => plan.run(&InRing(ring), [&f.coeffs, &g.coeffs], rows, &mut keep, ctx),
            };
            monomials.map(|monomials| Self { monomials, coeffs })
        };
        // Each thread makes most terms of the result, so sharing only pays where many pairs meet in a term.
        let shares = if pairs >= PARALLEL_PAIRS.max(20.0 * terms) { parallel::threads().min(8) } else { 1 };
        let mut parts = parallel::map(shares > 1, 0..shares, |share| part(share, shares)).into_iter();
        let first = parts.next().unwrap_or_else(|| Ok(Self::zero(f.nvars())))?;
        parts.try_fold(first, |sum, part| Ok(sum.add(ring, &part?)))
    }
}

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
struct Rows {
    first: usize,
    step: usize,
}

/// Two operands in blocks.
struct Plan {
    split: Split,
    rows: Blocks,
    columns: Blocks,
}

impl Plan {
    fn new(left: &Monomials, right: &Monomials, degrees: &[u64]) -> Self {
        let (rows, columns) = (block_counts(left), block_counts(right));
        let steps = |prefix: usize| {
            let prefixes: f64 = degrees[..prefix].iter().map(|&degree| degree as f64 + 1.0).product();
            (rows[prefix] * columns[prefix], prefixes.min(rows[prefix] * columns[prefix]))
        };
        let split = Split::choose(left.layout, degrees, left.len() as f64 * right.len() as f64, steps);
        Self { rows: Blocks::new(left, &split), columns: Blocks::new(right, &split), split }
    }

    // Not generic, so that the machine lanes are compiled once for all rings.
    fn run_machine(
        &self,
        width: Width,
        [a, b]: [&Machine; 2],
        share: Rows,
        keep: &mut dyn FnMut(Wide) -> bool,
        ctx: &Context,
    ) -> Result<Monomials> {
        with_lane!(width, lane => self.run(&lane, [&a.operands(), &b.operands()], share, keep, ctx))
    }

    /// The monomials of the product, whose coefficients go to `keep`: it tells whether they are not 0.
    fn run<L: Lane>(
        &self,
        lane: &L,
        [a, b]: [&[L::Operand]; 2],
        share: Rows,
        keep: &mut dyn FnMut(L::Value) -> bool,
        ctx: &Context,
    ) -> Result<Monomials> {
        let (Self { split, rows, columns }, mut pairs) = (self, Pairs::default());
        (share.first..rows.len()).step_by(share.step).for_each(|row| pairs.insert(row, 0, rows, columns));
        let (mut window, mut product) = (Window::new(lane, split), Monomials::new(split.layout, 0));
        let mut prefix = vec![0; split.layout.words];
        while pairs.peek(&mut prefix) {
            while let Some([i, j]) = pairs.pop(&prefix, rows, columns) {
                window.add((&rows.keys[i.clone()], &a[i]), (&columns.keys[j.clone()], &b[j]), ctx)?;
            }
            while let Some((key, sum)) = window.pop(0) {
                if keep(lane.finish(sum)) {
                    product.push_joined(&prefix, window.suffix(key));
                }
            }
            window.reset();
        }
        Ok(product)
    }
}
