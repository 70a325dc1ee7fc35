//! The monomials of an exact division, by a heap of blocks (Johnson, 1974). The caller finds the coefficients.

use irred_arith::{Context, Result};

use super::accumulators::{Accumulator, I256, MachineCoefficients, SumWidth, with_accumulator};
use super::blocks::{BlockSplit, Blocks, PairHeap, block_counts};
use super::size::layout_for;
use super::window::Window;
use crate::sparse::layout::Layout;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::PAIRS_PER_CHECK;

/// What one method of exact division finds.
#[derive(Debug)]
pub enum Division<T> {
    /// The quotient.
    Exact(T),
    /// There is proved to be no quotient.
    Inexact,
    /// The method does not suit the operands.
    Declined,
}

impl<T> Division<T> {
    /// What `div_exact` returns, unless the method declined.
    pub(super) fn answer(self) -> Option<Option<T>> {
        match self {
            Self::Exact(quotient) => Some(Some(quotient)),
            Self::Inexact => Some(None),
            Self::Declined => None,
        }
    }
}

/// What one monomial of the remainder adds to the quotient.
pub(super) enum QuotientTerm<T> {
    /// Nothing: the products so far cancel the dividend there.
    Zero,
    Coefficient(T),
    /// The division cannot go on.
    Stop,
}

impl<T> QuotientTerm<T> {
    #[inline(always)]
    pub fn and_then<U>(self, convert: impl FnOnce(T) -> Option<U>) -> QuotientTerm<U> {
        match self {
            Self::Zero => QuotientTerm::Zero,
            Self::Coefficient(c) => convert(c).map_or(QuotientTerm::Stop, QuotientTerm::Coefficient),
            Self::Stop => QuotientTerm::Stop,
        }
    }
}

/// Takes the index of the dividend's term at a monomial, if it has one, and the sum of the products q g there.
type NextTerm<'a, S, T> = &'a mut dyn FnMut(Option<usize>, S) -> Result<QuotientTerm<T>>;

/// A dividend and a divisor in blocks.
pub(super) struct BlockedDivision {
    split: BlockSplit,
    dividend: Blocks,
    divisor: Blocks,
    /// The divisor's leading monomial.
    lead: Vec<u64>,
    /// A monomial that those of the quotient divide. It keeps their products with the divisor within the layout.
    bound: Vec<u64>,
}

impl BlockedDivision {
    /// For an f of these `degrees`, and at most about `most_pairs` pairs of terms of g and the quotient.
    pub fn new(f: &Monomials, g: &Monomials, degrees: &[u64], quotient_degrees: &[u64], most_pairs: f64) -> Self {
        let layout = layout_for(degrees);
        let (f, g) = (f.repacked(layout), g.repacked(layout));
        let (windows, columns) = (block_counts(&f), block_counts(&g));
        // There are at least as many pairs as terms of f; the estimate is the geometric mean of the two extremes.
        let pairs = (most_pairs * f.len() as f64).sqrt();
        let steps = |prefix: usize| (windows[prefix] * columns[prefix].sqrt(), windows[prefix]);
        let split = BlockSplit::choose(layout, degrees, [pairs, 0.0], steps);
        let mut bound = Vec::new();
        layout.pack(quotient_degrees, &mut bound);
        let (dividend, divisor) = (Blocks::new(&f, &split), Blocks::new(&g, &split));
        Self { split, dividend, divisor, lead: g.get(0).to_vec(), bound }
    }

    pub fn layout(&self) -> Layout {
        self.split.layout
    }

    /// [`Self::run`] in machine integers. Not generic, so that it is compiled once for all rings.
    ///
    /// `f` has the first coefficients of the dividend, or none. Most terms cancel, and those need no call.
    pub fn run_machine(
        &self,
        width: SumWidth,
        (f, g): (&[i64], &MachineCoefficients),
        next_term: NextTerm<'_, I256, i128>,
        ctx: &Context,
    ) -> Result<Option<Monomials>> {
        fn narrow<T: TryFrom<i128>>(term: QuotientTerm<i128>) -> QuotientTerm<T> {
            term.and_then(|value| value.try_into().ok())
        }
        with_accumulator!(width, accumulator => {
            let cancels = |term: usize, sum: &I256| f.get(term).is_some_and(|&c| I256::from(c) == *sum);
            self.run(&accumulator, &g.operands()?, cancels, &mut |term, sum| next_term(term, sum).map(narrow), ctx)
        })
    }

    /// The monomials of the quotient q, if the division comes out. `g` has the coefficients of the divisor.
    pub fn run<A: Accumulator>(
        &self,
        accumulator: &A,
        g: &[A::Operand],
        cancels: impl Fn(usize, &A::Value) -> bool,
        next_term: NextTerm<'_, A::Value, A::Operand>,
        ctx: &Context,
    ) -> Result<Option<Monomials>> {
        let Self { split, dividend, divisor, .. } = self;
        let mut window = Window::new(accumulator, split);
        let mut heap = PairHeap::default();
        let (mut q_blocks, mut q, mut q_monomials) =
            (Blocks::empty(split.layout), Vec::new(), Monomials::new(split.layout, 0));
        let (mut prefix, mut next_block) = (vec![0; split.layout.words], 0);
        // The terms of g that share the prefix of the leading one: their products fall into the window at hand.
        let near_lead = 1..divisor.terms(0).end;
        loop {
            // 1. Find the largest prefix that is left in f or in q g.
            let has_products = heap.peek(&mut prefix);
            let mut f_terms = 0..0;
            if next_block < dividend.len() && !(has_products && dividend.prefixes.get(next_block) < &prefix[..]) {
                prefix.copy_from_slice(dividend.prefixes.get(next_block));
                f_terms = dividend.terms(next_block);
                next_block += 1;
            } else if !has_products {
                return Ok(Some(q_monomials));
            }
            // 2. Sum the products of the earlier blocks of q that have this prefix.
            while let Some([i, j]) = heap.pop(&prefix, &q_blocks, divisor) {
                window.add((&q_blocks.keys[i.clone()], &q[i]), (&divisor.keys[j.clone()], &g[j]), ctx)?;
            }
            // 3. Cancel f - q g from its largest key down.
            loop {
                let f_key = f_terms.clone().next().map(|term| dividend.keys[term]);
                let largest = window.pop(f_key.unwrap_or(0)).or_else(|| Some((f_key?, accumulator.zero())));
                let Some((key, sum)) = largest else { break };
                let term = if f_key == Some(key) { f_terms.next() } else { None };
                let sum = accumulator.finish(sum);
                if term.is_some_and(|term| cancels(term, &sum)) {
                    continue;
                }
                let c = match next_term(term, sum)? {
                    QuotientTerm::Zero => continue,
                    QuotientTerm::Coefficient(c) => [c],
                    QuotientTerm::Stop => return Ok(None),
                };
                if !self.push_over_lead(&mut q_monomials, &prefix, window.suffix(key)) {
                    return Ok(None);
                }
                let key = key - divisor.keys[0];
                window.add((&[key], &c), (&divisor.keys[near_lead.clone()], &g[near_lead.clone()]), ctx)?;
                q_blocks.keys.push(key);
                q.extend(c);
                if q.len() % PAIRS_PER_CHECK == 0 {
                    ctx.check()?;
                }
            }
            // 4. The new block of q has still to meet the other blocks of g.
            window.reset();
            prefix.iter_mut().zip(divisor.prefixes.get(0)).for_each(|(word, lead)| *word = word.wrapping_sub(*lead));
            if q_blocks.close(&prefix) {
                heap.insert(q_blocks.len() - 1, 1, &q_blocks, divisor);
            }
        }
    }

    /// Appends `prefix suffix / lm(g)`, and tells whether that is a monomial within the degrees of the quotient.
    #[inline]
    fn push_over_lead(&self, monomials: &mut Monomials, prefix: &[u64], suffix: u64) -> bool {
        let start = monomials.packed.len();
        monomials.push_joined(prefix, suffix);
        let monomial = &mut monomials.packed[start..];
        if !self.layout().divides(&self.lead, monomial) {
            return false;
        }
        monomial.iter_mut().zip(&self.lead).for_each(|(word, lead)| *word -= lead);
        self.layout().divides(monomial, &self.bound)
    }
}
