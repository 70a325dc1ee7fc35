//! Lifting local factors until no proper subset of them can obey the checker's bound.

use irred_arith::integer::{self as big, Abs};
use irred_arith::lean::{CollectVec, MapBoth, Order};
use irred_arith::{Context, Int, Nat, Result};
use irred_lattice::Settings;
use irred_poly::domain::BigModular;
use irred_poly::{Ring, dense};
use serde_json::{Value, json};

use super::places::{Place, value_at};
use super::{Base, Coordinates, integer, integers, knapsack, merged, no_proof};
use crate::hensel::Lifter;

/// Up to this many local factors, subsets are quicker to check than a lattice.
const SUBSET_FACTORS: usize = 9;
/// A chance relation survives a doubling of the precision so rarely that this many mean a fault.
const DOUBLINGS: usize = 8;

/// What the checker derives from the lifted factors.
pub(super) struct Columns {
    pub ring: BigModular,
    /// A true factor's sum in any column is within this of a multiple of the modulus.
    pub bound: Nat,
    /// The scaled coefficients of f h'/h for each local factor h.
    derivatives: Vec<Vec<Nat>>,
}

impl Columns {
    pub fn local_factors(&self) -> usize {
        self.derivatives.len()
    }

    /// Each column with its index, from the middle outwards: there a coefficient depends on the most roots.
    pub fn iter(&self) -> impl Iterator<Item = (usize, Vec<Nat>)> {
        let count = self.derivatives.iter().map(Vec::len).max().unwrap_or(0);
        let mut order: Vec<usize> = (0..count).collect_vec();
        order.order_by_key(|index| index.abs_diff(count / 2));
        order.into_iter().map(|index| {
            (index, self.derivatives.iter().map(|d| d.get(index).cloned().unwrap_or_default()).collect_vec())
        })
    }

    fn distance(&self, residue: &Nat) -> Nat {
        (self.ring.modulus() - residue).min(residue.clone())
    }
}

pub(super) fn prove(
    base: &Base,
    f: &[Coordinates],
    place: &Place,
    factors: &[Vec<u64>],
    ctx: &Context,
) -> Result<Value> {
    let (p, k, r) = (place.field.prime(), base.degree(), factors.len());
    let coordinate_bound = coordinate_bound(&base.defining, f);
    let mut root_lifter = Lifter::from_words(p, &[vec![place.field.neg(&place.root), 1]]);
    let mut lifter = Lifter::from_words(p, factors);
    for doubling in 0..DOUBLINGS {
        let wanted = if r <= SUBSET_FACTORS { r + 8 } else { knapsack::bits_for(r, r) } << doubling;
        // The multiplier keeps one part in k of the precision.
        let precision = lifter.precision_for(k * (big::bits(coordinate_bound.as_ibig()) + wanted + k / 8 + 8));
        root_lifter.lift(&base.defining, precision, ctx)?;
        let ring = BigModular::new(root_lifter.modulus().clone());
        let root = ring.neg(&root_lifter.factors()[0][0]);
        let image: Vec<Nat> = f.iter().map(|c| value_at(&ring, c, &root)).collect_vec();
        lifter.lift(&image.iter().cloned().map(Int::from).collect_vec(), precision, ctx)?;

        let multiples = small_multiples(&ring, &root, k, ctx)?;
        let slope = dense::derivative(&ring, &base.defining.iter().map(|c| ring.int(c)).collect_vec());
        let scale = ring.mul(&multiples[0], &dense::evaluate(&ring, &slope, &root));
        let scaled_derivative = |h: &Vec<Nat>| {
            ctx.check()?;
            let derivative = dense::scaled(&ring, &dense::derivative(&ring, h), &scale);
            Ok(dense::mul(&ring, &dense::div_rem(&ring, &image, h).0, &derivative))
        };
        let derivatives = lifter.factors().iter().map(scaled_derivative).try_collect_vec()?;
        let mut columns = Columns { ring, bound: Nat::ZERO, derivatives };
        columns.bound = multiples.iter().map(|w| columns.distance(w)).sum::<Nat>() * &coordinate_bound;

        let proof = if r <= SUBSET_FACTORS { by_subsets(&columns) } else { knapsack::prove(&columns, doubling, ctx)? };
        if let Some(proof) = proof {
            let lifted: Value = lifter.factors().iter().map(|h| integers(h.iter().map(Nat::as_ibig))).collect();
            let [root, multiplier] = [&root, &multiples[0]].map_both(|c| integer(c.as_ibig()));
            let data = json!({ "precision": precision, "root": root, "multiplier": multiplier, "factors": lifted });
            return Ok(merged(merged(place.json(), data), proof));
        }
    }
    Err(no_proof())
}

/// The checker's bound on the coordinates of m'(t) times a coefficient of f g'/g.
fn coordinate_bound(defining: &[Int], f: &[Coordinates]) -> Nat {
    let k = defining.len() - 1;
    let root_bits =
        1 + defining[..k].iter().zip((1..=k).rev()).map(|(c, gap)| big::bits(c).div_ceil(gap)).fold(0, usize::max);
    let size_of_f: Int = f.iter().flat_map(|c| c.iter().enumerate()).map(|(j, c)| c.abs() << (j * root_bits)).sum();
    let size_of_m: Int = defining.iter().map(Abs::abs).sum();
    (size_of_f * size_of_m * (k * (f.len() - 1))).into_parts().1
}

/// u, u root, ..., u root^(k-1), for a u that makes them all close to multiples of the modulus.
fn small_multiples(ring: &BigModular, root: &Nat, k: usize, ctx: &Context) -> Result<Vec<Nat>> {
    let powers = std::iter::successors(Some(Nat::ONE), |power| Some(ring.mul(power, root)));
    let wrap = |i: usize| (0..k).map(|j| if i == j { ring.modulus().clone().into() } else { Int::ZERO }).collect_vec();
    let rows = (1..k).map(wrap).chain([powers.take(k).map(Int::from).collect_vec()]).collect_vec();
    Ok(irred_lattice::reduce(rows, &Settings::default(), ctx)?.basis[0].iter().map(|w| ring.int(w)).collect_vec())
}

fn by_subsets(columns: &Columns) -> Option<Value> {
    let mut open: Vec<usize> = (1..1 << (columns.local_factors() - 1)).collect_vec();
    let mut used = Vec::new();
    for (index, column) in columns.iter() {
        let before = open.len();
        open.retain(|subset| {
            let chosen = column.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
            columns.distance(&chosen.fold(Nat::ZERO, |sum, (_, c)| columns.ring.add(&sum, c))) <= columns.bound
        });
        used.extend((open.len() < before).then_some(index));
        if open.is_empty() {
            return Some(json!({ "kind": "subsets", "columns": used }));
        }
    }
    None
}
