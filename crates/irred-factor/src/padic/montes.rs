//! An approximation to each irreducible factor over Z_p, by Newton polygons of higher order
//! (MacLane, 1936; Guàrdia, Montes and Nart, 2012).
//!
//! Let φ be a key polynomial that divides f to the order k in the residue ring. The lower hull of the points
//! (s, μ(a_s)) for s <= k, where f = Σ a_s φ^s, has a side for each value that φ takes at those roots of f. Each
//! irreducible factor of a side's residual polynomial gives a new key polynomial, and order 1 proves a factor irreducible.

use irred_arith::integer::word_gcd;
use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Error, Int, Nat, Result};
use irred_poly::domain::BigModular;
use irred_poly::{Ring, dense, integral};

use super::valuation::{Poly, Valuation, expansion};

/// A square-free f over Z_p whose leading coefficient is a unit.
pub(super) struct Input<'a> {
    pub f: &'a [Int],
    pub prime: &'a Nat,
}

impl Input<'_> {
    /// Z/p^`precision`, and the monic multiple of f in it.
    pub fn modulo(&self, precision: usize, ctx: &Context) -> Result<(BigModular, Poly)> {
        let words = (precision * self.prime.limb_count()) as f64;
        ctx.reserve(words * self.f.len() as f64, "a p-adic polynomial at this precision")?;
        let ring = BigModular::new(self.prime.pow(precision));
        let image = integral::image(&ring, self.f);
        let monic = if ring.is_one(&image[image.len() - 1]) { image } else { dense::monic(&ring, &image) };
        Ok((ring, monic))
    }
}

/// The roots of f at which `key` has a value above `floor`. There are `order` times as many as its degree.
struct Branch {
    valuation: Valuation,
    key: Poly,
    floor: i64,
    order: usize,
}

/// A key polynomial that is closer to one irreducible factor of its degree than to any other.
pub(super) struct Approximation {
    pub valuation: Valuation,
    pub key: Poly,
    /// μ(a_1), and a value that `key` exceeds at this factor's roots alone, in the valuation's units.
    pub slope_value: i64,
    pub floor: f64,
    /// A lower bound on that excess.
    pub excess: f64,
    /// Whether no other factor is a power of the same polynomial modulo p.
    pub is_whole_block: bool,
}

/// The factors of f that are powers of the irreducible `factor` modulo p, which divides f `order` times.
pub(super) fn approximations(
    input: &Input<'_>,
    factor: Poly,
    order: usize,
    ctx: &Context,
) -> Result<Vec<Approximation>> {
    let mut branches = vec![Branch { valuation: Valuation::gauss(input.prime, &factor), key: factor, floor: 0, order }];
    let (mut found, mut precision) = (Vec::new(), super::tuning::first_precision(input.prime));
    let (mut ring, mut f) = input.modulo(precision, ctx)?;
    while let Some(branch) = branches.pop() {
        ctx.check()?;
        let digits = expansion(&ring, &f, &branch.key, branch.order + 1);
        let limit = precision as i64 * branch.valuation.ramification();
        let values = digits.iter().map(|digit| branch.valuation.value(&ring, digit).min(limit)).collect_vec();
        let hull = lower_hull(&values);
        // A value at the limit is only a lower bound, which serves for a_0 if it stands alone on its side.
        let is_alone = hull[1] == 1 && values[1] < limit && values[0] - values[1] > branch.floor;
        if values[0] == limit && !is_alone {
            precision *= 2;
            (ring, f) = input.modulo(precision, ctx)?;
            branches.push(branch);
            continue;
        }
        for ends in hull.windows(2) {
            let (drop, length) = (values[ends[0]] - values[ends[1]], (ends[1] - ends[0]) as i64);
            if drop <= branch.floor * length {
                return Err(Error::internal("a Newton polygon is not as steep as its key polynomial"));
            }
            if ends[1] == 1 {
                let next_slope = |&end: &usize| (values[1] - values[end]) as f64 / (end - 1) as f64;
                let floor = hull.get(2).map_or(branch.floor as f64, next_slope);
                let (valuation, key) = (branch.valuation.clone(), branch.key.clone());
                found.push(Approximation {
                    valuation,
                    key,
                    slope_value: values[1],
                    floor,
                    excess: drop as f64 - floor,
                    is_whole_block: false,
                });
                continue;
            }
            let common = word_gcd(drop as u64, length as u64) as i64;
            let side = digits[ends[0]..=ends[1]].iter().step_by((length / common) as usize);
            let residual = branch.valuation.residual(&ring, side, values[ends[0]], drop / common);
            branches.extend(branch.split(&ring, [drop / common, length / common], &residual, ctx)?);
        }
    }
    if let [only] = &mut found[..] {
        only.is_whole_block = true;
    }
    Ok(found)
}

impl Branch {
    /// A branch for each irreducible factor of the residual polynomial of a side of slope -h / e.
    fn split(&self, ring: &BigModular, slope: [i64; 2], residual: &[Vec<Nat>], ctx: &Context) -> Result<Vec<Self>> {
        let branch = |(factor, order): (Vec<Vec<Nat>>, usize)| {
            let (key, floor) = self.valuation.next_key(ring, &self.key, slope, &factor);
            // A key polynomial of the same degree replaces the old one.
            let is_refinement = key.len() == self.key.len();
            let valuation =
                if is_refinement { self.valuation.clone() } else { self.valuation.augmented(&self.key, slope, factor) };
            Self { valuation, key, floor, order }
        };
        Ok(self.valuation.tower.factor(residual, &ctx.quiet())?.into_iter().map(branch).collect_vec())
    }
}

/// The abscissas of the vertices of the lower convex hull.
fn lower_hull(values: &[i64]) -> Vec<usize> {
    let mut hull: Vec<usize> = Vec::new();
    for k in 0..values.len() {
        while let [.., i, j] = hull[..]
            && i128::from(values[j] - values[i]) * (k - j) as i128
                >= i128::from(values[k] - values[j]) * (j - i) as i128
        {
            hull.pop();
        }
        hull.push(k);
    }
    hull
}
