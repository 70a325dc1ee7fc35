//! The pairs of terms that meet in each monomial of a product, and products and quotients over Z through them.

use std::cell::RefCell;

use irred_arith::integer::max_bits;
use irred_arith::kernel::{PairRows, PairSums};
use irred_arith::{Context, Int, Result, parallel};

use super::accumulators::Accumulator;
use super::product::{BlockedProduct, RowShare};
use super::size::{layout_for, overflow};
use crate::domain::Integers;
use crate::sparse::Sparse;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::{TABLE_PAIRS, TERMS_PER_RESERVE};

/// A row for each monomial of a product, in descending order, with the pairs of terms that meet in it.
pub(in crate::sparse) struct PairTable {
    monomials: Monomials,
    starts: Vec<u32>,
    pairs: Vec<[u32; 2]>,
}

impl PairTable {
    /// For two lists that are not empty. `None` if they have more than [`TABLE_PAIRS`] pairs, or these do not fit.
    pub fn new(left: &Monomials, right: &Monomials, ctx: &Context) -> Result<Option<Self>> {
        let count = left.len() as f64 * right.len() as f64;
        if count > TABLE_PAIRS || ctx.reserve(24.0 * count, "pairs of terms").is_err() {
            return Ok(None);
        }
        let mut degrees = left.degrees();
        for (degree, other) in degrees.iter_mut().zip(right.degrees()) {
            *degree = degree.checked_add(other).ok_or_else(overflow)?;
        }
        let layout = layout_for(&degrees);
        let blocks = BlockedProduct::new(&left.repacked(layout), &right.repacked(layout), &degrees);
        let terms: Vec<u32> = (0..(left.len() + right.len()) as u32).collect();
        let (pending, offset) = (PendingPairs::default(), left.len() as u32);
        let (mut starts, mut pairs, mut end) = (vec![0], Vec::with_capacity(count as usize), 0);
        // A counting sort: each sum that leaves takes its room, and the pairs move there once all have left.
        let mut keep = |sum: u32| {
            let (list, counts) = &mut *pending.0.borrow_mut();
            end += std::mem::replace(&mut counts[sum as usize - 1], end);
            starts.push(end);
            if end as usize == pairs.len() + list.len() {
                pairs.resize(end as usize, [0; 2]);
                for [a, b, sum] in list.drain(..) {
                    let place = &mut counts[sum as usize - 1];
                    pairs[*place as usize] = [a.min(b), a.max(b) - offset];
                    *place += 1;
                }
                counts.clear();
            }
            true
        };
        let monomials = blocks.run(&pending, terms.split_at(left.len()).into(), RowShare::ALL, &mut keep, ctx)?;
        Ok(Some(Self { monomials, starts, pairs }))
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn rows(&self) -> PairRows<'_> {
        PairRows { starts: &self.starts, pairs: &self.pairs }
    }

    /// The coefficients of f at the monomials of some rows.
    pub fn coefficients_of(&self, f: &Sparse<Int>, rows: &[u32]) -> Vec<Int> {
        let layout = self.monomials.layout.wider(f.layout());
        let (own, other) = (self.monomials.repacked(layout), f.monomials.repacked(layout));
        let mut coeffs = Vec::with_capacity(rows.len());
        for &row in rows {
            let (wanted, mut low, mut high) = (own.get(row as usize), 0, f.len());
            while low < high {
                let middle = low.midpoint(high);
                (low, high) = if other.get(middle) > wanted { (middle + 1, high) } else { (low, middle) };
            }
            coeffs.push(if low < f.len() && other.get(low) == wanted { f.coeffs[low].clone() } else { Int::ZERO });
        }
        coeffs
    }

    /// The product, for these coefficients of the two operands.
    fn product(self, coeffs: [&[Int]; 2], ctx: &Context) -> Result<Sparse<Int>> {
        let (sums, count) = (PairSums::new(coeffs, self.len()), self.len());
        let part = |first: usize| {
            let starts = &self.starts[first..=count.min(first + TERMS_PER_RESERVE)];
            ctx.check().map(|()| sums.sums(PairRows { starts, pairs: &self.pairs }))
        };
        let mut coeffs = Vec::with_capacity(count);
        for part in parallel::map(count > 2 * TERMS_PER_RESERVE, (0..count).step_by(TERMS_PER_RESERVE), part) {
            coeffs.extend(part?);
        }
        Ok(Sparse::without_zeros(&Integers, self.monomials, coeffs))
    }
}

/// The pairs of terms in a window, each with the number of its sum, and how many each sum has. Sums count from 1.
#[derive(Default)]
struct PendingPairs(RefCell<(Vec<[u32; 3]>, Vec<u32>)>);

impl Accumulator for PendingPairs {
    type Operand = u32;
    type Sum = u32;
    type Value = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn is_zero(&self, sum: &u32) -> bool {
        *sum == 0
    }

    #[inline]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        let (list, counts) = &mut *self.0.borrow_mut();
        if *sum == 0 {
            counts.push(0);
            *sum = counts.len() as u32;
        }
        counts[*sum as usize - 1] += 1;
        list.push([*a, *b, *sum]);
    }

    fn finish(&self, sum: u32) -> u32 {
        sum
    }
}

/// f g, where neither is 0, unless memory is short. Operands with too many pairs for one table are halved.
pub(super) fn product(f: &Sparse<Int>, g: &Sparse<Int>, ctx: &Context) -> Result<Option<Sparse<Int>>> {
    if f.len() as f64 * g.len() as f64 <= TABLE_PAIRS {
        let table = PairTable::new(&f.monomials, &g.monomials, ctx)?;
        return table.map(|table| table.product([&f.coeffs, &g.coeffs], ctx)).transpose();
    }
    let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    let half = |terms: std::ops::Range<usize>| {
        product(short, &long.select(terms.map(|term| (term, long.coeffs[term].clone()))), ctx)
    };
    let (high, low) = parallel::join(true, || half(0..long.len() / 2), || half(long.len() / 2..long.len()));
    Ok(high?.zip(low?).map(|(high, low)| high.add(&Integers, &low)))
}

/// f / g, if it has just the monomials of `support` and residues find it sooner than the heap would.
pub(super) fn quotient([f, g]: [&Sparse<Int>; 2], support: &Monomials, ctx: &Context) -> Result<Option<Sparse<Int>>> {
    if support.len() == 0 || !PairSums::solving_pays(&g.coeffs, support.len(), f.len(), max_bits(&f.coeffs)) {
        return Ok(None);
    }
    let Some(table) = PairTable::new(&g.monomials, support, ctx)? else { return Ok(None) };
    // Each term of the quotient is the only new one in the row where it meets the leading term of g.
    let mut order = Vec::with_capacity(support.len());
    for row in 0..table.len() {
        order.extend(table.rows().row(row).iter().any(|&[i, _]| i == 0).then_some(row as u32));
    }
    let Some(coeffs) = PairSums::solve(&g.coeffs, table.rows(), &order, &table.coefficients_of(f, &order)) else {
        return Ok(None);
    };
    let is_exact = table.product([&g.coeffs, &coeffs], ctx)? == *f;
    Ok(is_exact.then(|| Sparse::without_zeros(&Integers, support.clone(), coeffs)))
}
