//! Sums of the products of listed pairs of integers: the coefficients of a product of sparse polynomials.
//!
//! Where many pairs meet in a sum, the integers go to an RNS whose primes lie side by side in the lanes, so that one
//! walk through the list serves two vectors of primes.

use super::accumulator::Accumulator;
use super::costs::{self, FactorShape};
use super::integers::rns;
use crate::Int;
use crate::kernel::limbs;
use crate::kernel::rns::basis::{LimbRns, Rns};
use crate::kernel::simd::buffer::{AlignedRows, BLOCK};
use crate::kernel::simd::lanes::{Backend, Lanes, Pair, Vector, kernel};
use crate::kernel::simd::modular::{DoubleModulus, ExactSum, SumSchedule, balanced};
use crate::word::WordModulus;

/// The most primes. Their tables are quadratic in size.
const MOST_PRIMES: usize = 256;

/// Rows of pairs of indices. Row t is `pairs[starts[t]..starts[t + 1]]`.
#[derive(Clone, Copy)]
pub struct PairRows<'a> {
    /// Where each row starts, and where the last one ends.
    pub starts: &'a [u32],
    /// An index into each of two lists.
    pub pairs: &'a [[u32; 2]],
}

impl<'a> PairRows<'a> {
    /// The pairs of row t.
    #[inline(always)]
    pub fn row(self, t: usize) -> &'a [[u32; 2]] {
        &self.pairs[self.starts[t] as usize..self.starts[t + 1] as usize]
    }
}

/// Two lists of integers, prepared for sums that take each pair at most once.
pub struct PairSums<'a> {
    backend: Backend,
    lists: [&'a [Int]; 2],
    residues: Option<(Rns, [AlignedRows; 2])>,
}

impl<'a> PairSums<'a> {
    /// Prepares for so many rows, which hold all the pairs between them.
    pub fn new(lists: [&'a [Int]; 2], rows: usize) -> Self {
        let (backend, shapes) = (Backend::current(), lists.map(FactorShape::of));
        let [direct, modular] = times(backend, shapes, rows as f64);
        let rns = if modular < direct { rns(sum_bits(shapes), MOST_PRIMES) } else { None };
        let residues = rns.map(|rns| (rns.clone(), lists.map(|list| to_lanes(&rns, list))));
        Self { backend, lists, residues }
    }

    /// The nanoseconds that so many rows would take.
    pub fn time(lists: [&[Int]; 2], rows: f64) -> f64 {
        let [direct, modular] = times(Backend::current(), lists.map(FactorShape::of), rows);
        direct.min(modular)
    }

    /// The sum of `a[i] b[j]` over the pairs (i, j) of each row.
    pub fn sums(&self, rows: PairRows<'_>) -> Vec<Int> {
        let count = rows.starts.len() - 1;
        let Some((rns, [a, b])) = &self.residues else {
            let (mut sum, mut sums, [a, b]) = (Accumulator::new(self.backend), Vec::with_capacity(count), self.lists);
            for t in 0..count {
                rows.row(t).iter().for_each(|&[i, j]| sum.add(&a[i as usize], &b[j as usize]));
                sums.push(sum.take());
            }
            return sums;
        };
        let mut sums = AlignedRows::scratch(groups(rns), count * span(rns));
        for group in 0..groups(rns) {
            let sums = &mut sums.row_mut(group)[..count * span(rns)];
            sum_rows(rns.backend(), &moduli(rns, group), a.row(group), b.row(group), rows, sums);
        }
        from_lanes(rns, &sums, count)
    }

    /// Whether [`Self::solve`] and a product together beat sums of integers, for so many `unknowns` and `rows`, and
    /// sums of so many `bits`.
    pub fn solving_pays(a: &[Int], unknowns: usize, rows: usize, bits: usize) -> bool {
        let known = FactorShape::of(a);
        let height = bits.saturating_sub(known.height) + 1;
        let unknown = FactorShape { length: unknowns, height, words: height.div_ceil(64) };
        let [direct, modular] = times(Backend::current(), [known, unknown], rows as f64);
        1.3 * modular < direct
    }

    /// A guess at the b for which row `order[j]` sums to `targets[j]`. That row has the pair (0, j), and otherwise only
    /// earlier members of b. The guess is right if they are integers that are not much longer than the targets.
    pub fn solve(a: &[Int], rows: PairRows<'_>, order: &[u32], targets: &[Int]) -> Option<Vec<Int>> {
        let height = FactorShape::of(a).height.max(FactorShape::of(targets).height);
        let rns = &rns(height + 2, MOST_PRIMES)?;
        let (a_lanes, mut b) = (to_lanes(rns, a), to_lanes(rns, targets));
        for group in 0..groups(rns) {
            let (moduli, mut inverses) = (moduli(rns, group), [0.0; BLOCK]);
            for lane in 0..span(rns).min(rns.primes().len() - group * span(rns)) {
                let p = WordModulus::new(moduli[0][lane] as u64);
                inverses[lane] = balanced(p.inv(p.reduce_int(&a[0]))?, p.get());
            }
            solve_rows(rns.backend(), &moduli, &inverses, a_lanes.row(group), b.row_mut(group), rows, order);
        }
        Some(from_lanes(rns, &b, targets.len()))
    }
}

fn sum_bits([a, b]: [FactorShape; 2]) -> usize {
    a.height + b.height + a.length.min(b.length).next_power_of_two().ilog2() as usize
}

/// The nanoseconds of sums of integers, and of sums of residues.
fn times(backend: Backend, [a, b]: [FactorShape; 2], rows: f64) -> [f64; 2] {
    let pairs = a.length as f64 * b.length as f64;
    let direct = pairs * 0.6 * costs::term_time(backend, a.words, b.words) + 40.0 * rows;
    let Some(primes) = LimbRns::primes_for(sum_bits([a, b]) as f64).filter(|&primes| primes <= MOST_PRIMES) else {
        return [direct, f64::INFINITY];
    };
    let (k, numbers) = (primes as f64, rows + 0.5 * (a.length + b.length) as f64 + 24.0);
    let work = pairs * (1.5 + 0.12 * k) + numbers * k * (4.0 + 0.12 * k);
    [direct, costs::rns_table_time(primes) + 40.0 * rows + if backend.prefers_doubles() { work } else { 8.0 * work }]
}

/// The primes of a group.
fn span(rns: &Rns) -> usize {
    2 * rns.backend().width()
}

fn groups(rns: &Rns) -> usize {
    rns.primes().len().div_ceil(span(rns))
}

/// The primes of a group and their reciprocals. Spare lanes repeat the last.
type Moduli = [[f64; BLOCK]; 2];

fn moduli(rns: &Rns, group: usize) -> Moduli {
    let (primes, mut moduli) = (rns.primes(), [[0.0; BLOCK]; 2]);
    for lane in 0..BLOCK {
        let m = primes[(group * span(rns) + lane).min(primes.len() - 1)].modulus;
        (moduli[0][lane], moduli[1][lane]) = (m.p, m.inverse);
    }
    moduli
}

/// For each group of primes, the residues of one value after the other.
fn to_lanes(rns: &Rns, values: &[Int]) -> AlignedRows {
    let (residues, span) = (rns.to_rns(&limbs::flatten(values, rns.width())), span(rns));
    let mut lanes = AlignedRows::zeroed(groups(rns), values.len() * span);
    for prime in 0..rns.primes().len() {
        let (from, to) = (residues.row(prime), lanes.row_mut(prime / span));
        (0..values.len()).for_each(|i| to[i * span + prime % span] = from[i]);
    }
    lanes
}

/// The inverse of [`to_lanes`].
fn from_lanes(rns: &Rns, lanes: &AlignedRows, count: usize) -> Vec<Int> {
    let (mut residues, span) = (AlignedRows::scratch(rns.primes().len(), count), span(rns));
    for (prime, to) in residues.rows_mut().enumerate() {
        let from = lanes.row(prime / span);
        (0..count).for_each(|i| to[i] = from[i * span + prime % span]);
        to[count..].fill(0.0);
    }
    let mut flat = vec![0; count * rns.width()];
    rns.reconstruct(&residues, 0, 1, &mut flat);
    limbs::to_integers(flat, rns.width())
}

kernel! {
    fn sum_rows<L>(moduli: &Moduli, a: &[f64], b: &[f64], rows: PairRows<'_>, sums: &mut [f64]) {
        let (m, schedule) = (load_moduli::<L>(moduli), SumSchedule::new(moduli[0][0] as u64));
        let (a, b, sums) = (Pair::<L>::view(a), Pair::<L>::view(b), Pair::<L>::view_mut(sums));
        for t in 0..sums.len() {
            sums[t] = row_sum(m, schedule, a, b, rows.row(t));
        }
    }
}

kernel! {
    /// `b` starts as the targets, and `inverses` are those of `a[0]`.
    fn solve_rows<L>(moduli: &Moduli, inverses: &[f64], a: &[f64], b: &mut [f64], rows: PairRows<'_>, order: &[u32]) {
        let (m, schedule) = (load_moduli::<L>(moduli), SumSchedule::new(moduli[0][0] as u64));
        let (a, b, inverses) = (Pair::<L>::view(a), Pair::<L>::view_mut(b), Pair::<L>::load(inverses));
        for j in 0..order.len() {
            let target = std::mem::replace(&mut b[j], Pair::<L>::splat(0.0));
            b[j] = m.reduce(m.mul(target - row_sum(m, schedule, a, b, rows.row(order[j] as usize)), inverses));
        }
    }
}

#[inline(always)]
fn load_moduli<L: Lanes>(moduli: &Moduli) -> DoubleModulus<Pair<L>> {
    DoubleModulus { p: Pair::<L>::load(&moduli[0]), inverse: Pair::<L>::load(&moduli[1]) }
}

#[inline(always)]
fn row_sum<V: Vector>(m: DoubleModulus<V>, schedule: SumSchedule, a: &[V], b: &[V], pairs: &[[u32; 2]]) -> V {
    let mut sum = ExactSum::<V, true>::new(schedule.offset);
    for run in pairs.chunks(schedule.period) {
        for &[i, j] in run {
            sum.add(a[i as usize], b[j as usize]);
        }
        sum.reduce(m, schedule.offset);
    }
    sum.low
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;
    use crate::integer::random_bits;
    use crate::simd::Simd;

    #[test]
    fn residues_in_lanes_give_a_convolution_and_undo_it() {
        let mut rng = Rng::with_seed(1);
        for (bits, n) in [(70, 3), (400, 40), (900, 19)] {
            let mut random =
                || (0..n).map(|_| Int::from(random_bits(bits, &mut rng)) - (Int::ONE << (bits - 1))).collect();
            let (a, b): (Vec<Int>, Vec<Int>) = (random(), random());
            let (mut starts, mut pairs, mut expected) = (vec![0], Vec::new(), vec![Int::ZERO; 2 * n - 1]);
            for t in 0..2 * n - 1 {
                for i in (0..n).filter(|&i| i <= t && t - i < n) {
                    pairs.push([i as u32, (t - i) as u32]);
                    expected[t] += &a[i] * &b[t - i];
                }
                starts.push(pairs.len() as u32);
            }
            let (rows, lists) = (PairRows { starts: &starts, pairs: &pairs }, [&a[..], &b[..]]);
            for backend in Simd::available().map(Backend::Native).chain([Backend::Model]) {
                let primes = LimbRns::primes_for((2 * bits + 8) as f64).unwrap();
                let rns = Rns::Limbs(LimbRns::new(backend, None, primes).into());
                for residues in [None, Some((rns.clone(), lists.map(|list| to_lanes(&rns, list))))] {
                    assert_eq!(PairSums { backend, lists, residues }.sums(rows), expected);
                }
            }
            let order: Vec<u32> = (0..n as u32).collect();
            assert_eq!(PairSums::solve(&a, rows, &order, &expected[..n]), Some(b));
        }
    }
}
