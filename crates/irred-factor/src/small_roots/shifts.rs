//! The choice of shift polynomials in several variables, from the monomials alone.
//!
//! The monomials come from Jochemsz and May, "A strategy for finding roots of multivariate polynomials" (2006): those
//! of f^m, times powers of one variable. Each leads one shift x^a f_1^k_1 f_2^k_2 ⋯ N^(t - Σ k_i), so the lattice is
//! triangular. For an unknown divisor t may be below m (Herrmann and May, 2008).

use std::collections::{BTreeMap, BTreeSet};

use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Result};

use super::tuning::{ATTEMPTS, MAX_POWER, MAX_RANK, RANK_GROWTH, SMALL_RANK, excess_bits};

/// The exponent of each variable.
pub(super) type Monomial = Vec<u64>;

/// A system, without its coefficients.
pub(super) struct Supports {
    /// The monomials of each polynomial. The first is the leading one: the largest at the bounds.
    pub monomials: Vec<Vec<Monomial>>,
    /// log2 of each bound.
    pub bound_bits: Vec<f64>,
    pub modulus_bits: f64,
    pub divisor_bits: f64,
}

/// The shifts of one lattice, all of which vanish modulo B^t.
pub(super) struct ShiftSet {
    /// t.
    pub power: usize,
    /// For each leading monomial, the k_i of its shift.
    pub shifts: BTreeMap<Monomial, Vec<usize>>,
    /// The greatest r such that bounds X^r can be expected to give short enough rows. The bounds themselves need r ≥ 1.
    pub reach: f64,
}

impl Supports {
    /// The sets by rising rank, up to a few times the least rank that reaches the bounds.
    pub fn shift_sets(&self, ctx: &Context) -> Result<Vec<ShiftSet>> {
        let variables = self.bound_bits.len();
        let unit = |var: usize| (0..variables).map(|k| u64::from(k == var)).collect_vec();
        let support: Vec<Monomial> = self.monomials.iter().flatten().cloned().chain([vec![0; variables]]).collect_vec();
        let (mut base, mut sets) = (BTreeSet::from([vec![0; variables]]), Vec::<ShiftSet>::new());
        for m in 1..=MAX_POWER {
            base = products(&base, &support);
            let least_rank = sets.iter().filter(|set| set.reach >= 1.0).map(|set| set.shifts.len()).min();
            let last_rank =
                least_rank.map_or(f64::INFINITY, |rank| rank as f64 * RANK_GROWTH.powi(ATTEMPTS as i32 + 1));
            if base.len() > MAX_RANK || base.len() as f64 > last_rank.max(SMALL_RANK) {
                break;
            }
            let mut extended = vec![base.clone()];
            for var in 0..variables {
                let extend = |set: &BTreeSet<Monomial>| Some(products(set, &[unit(var), vec![0; variables]]));
                let sets = std::iter::successors(Some(base.clone()), extend).skip(1).take(m);
                extended.extend(sets.take_while(|set| set.len() <= MAX_RANK));
            }
            // The best t is near m log B / log N for one variable, and lower for more.
            let share = self.divisor_bits / self.modulus_bits;
            let powers = (m as f64 * share * share / 2.0).ceil() as usize..=(m as f64 * share).ceil() as usize;
            for monomials in &extended {
                ctx.check()?;
                let candidates = powers.clone().filter_map(|power| self.shift_set(monomials, power.max(1)));
                sets.extend(candidates.max_by(|a, b| a.reach.total_cmp(&b.reach)));
            }
        }
        sets.order_by(|a, b| a.shifts.len().cmp(&b.shifts.len()).then(b.reach.total_cmp(&a.reach)));
        Ok(sets)
    }

    /// The shifts that lead with these monomials, and with all others that occur in them. `None` if they are too many.
    fn shift_set(&self, monomials: &BTreeSet<Monomial>, power: usize) -> Option<ShiftSet> {
        let (mut shifts, mut waiting) = (BTreeMap::new(), monomials.iter().cloned().collect_vec());
        let mut supports = BTreeMap::new();
        while let Some(monomial) = waiting.pop() {
            if shifts.contains_key(&monomial) {
                continue;
            }
            let (exponents, cofactor) = self.divide(&monomial, power);
            let support = supports.entry(exponents.clone()).or_insert_with(|| self.support_of(&exponents));
            waiting
                .extend(support.iter().map(|term| product(term, &cofactor)).filter(|term| !monomials.contains(term)));
            shifts.insert(monomial, exponents);
            if shifts.len() > MAX_RANK {
                return None;
            }
        }
        let rank = shifts.len() as f64;
        let weights: f64 = shifts.keys().map(|monomial| weight(monomial, &self.bound_bits)).sum();
        let moduli: usize = shifts.values().map(|exponents| power - exponents.iter().sum::<usize>()).sum();
        // det = N^`moduli` 2^(r `weights`), and B^t has to pass det^(1/n).
        let room =
            rank * (power as f64 * self.divisor_bits - excess_bits(shifts.len())) - moduli as f64 * self.modulus_bits;
        Some(ShiftSet { power, shifts, reach: room / weights })
    }

    /// Divides a monomial by up to `limit` leading monomials, greedily. Returns how often by each, and the rest.
    pub fn divide(&self, monomial: &[u64], mut limit: usize) -> (Vec<usize>, Monomial) {
        let (mut exponents, mut rest) = (vec![0; self.monomials.len()], monomial.to_vec());
        for (count, support) in exponents.iter_mut().zip(&self.monomials) {
            while limit > 0 && rest.iter().zip(&support[0]).all(|(e, lead)| e >= lead) {
                rest.iter_mut().zip(&support[0]).for_each(|(e, lead)| *e -= lead);
                (*count, limit) = (*count + 1, limit - 1);
            }
        }
        (exponents, rest)
    }

    /// The monomials that f_1^k_1 f_2^k_2 ⋯ can have.
    fn support_of(&self, exponents: &[usize]) -> BTreeSet<Monomial> {
        let factors =
            exponents.iter().zip(&self.monomials).flat_map(|(&count, support)| std::iter::repeat_n(support, count));
        factors.fold(BTreeSet::from([vec![0; self.bound_bits.len()]]), |set, support| products(&set, support))
    }
}

/// log2 of the value of a monomial at the bounds.
pub(super) fn weight(monomial: &[u64], bound_bits: &[f64]) -> f64 {
    monomial.iter().zip(bound_bits).map(|(&exponent, bits)| exponent as f64 * bits).sum()
}

pub(super) fn product(a: &[u64], b: &[u64]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| a + b).collect_vec()
}

fn products(set: &BTreeSet<Monomial>, factors: &[Monomial]) -> BTreeSet<Monomial> {
    set.iter().flat_map(|a| factors.iter().map(move |b| product(a, b))).collect()
}
