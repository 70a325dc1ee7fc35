//! Irreducibility from the exponents alone.
//!
//! The Newton polytope of a product is the sum of those of its factors (Ostrowski, 1921), and so is each of its
//! projections to the plane. If a projection is no sum of two lattice polygons, one factor projects to a point. That
//! factor divides the terms above any one point, so it is a monomial if some point has a single term above it
//! (Gao and Lauder, "Decomposition of polytopes and polynomials", 2001).

use irred_arith::integer::word_gcd;
use irred_arith::lean::{CollectVec, MapBoth, Order};
use irred_arith::{Context, Result};
use irred_poly::sparse::Sparse;

use crate::multivariate::tuning::{POLYTOPE_PROJECTIONS, POLYTOPE_TRIALS};

type LatticePoint = [i128; 2];

/// Coordinates stay below this, so that products of sums of edges fit.
const LARGEST: f64 = (1u64 << 60) as f64;

/// The weights of a projection that proves that f is a monomial times an absolutely irreducible polynomial.
///
/// The effort is a fraction of what dense images would cost, so `None` proves nothing. Fails only when stopped.
pub fn indecomposable_projection<E>(f: &Sparse<E>, ctx: &Context) -> Result<Option<[Vec<i64>; 2]>> {
    let degrees = f.degrees();
    let used: Vec<usize> = (0..degrees.len()).filter(|&var| degrees[var] > 0).collect_vec();
    let total: f64 = degrees.iter().map(|&degree| degree as f64).sum();
    let effort = (total / used.len() as f64).powi(3).clamp(*POLYTOPE_TRIALS.start(), *POLYTOPE_TRIALS.end());
    let projections =
        if used.len() == 2 { 1 } else { (effort / (16.0 * f.len() as f64)).clamp(1.0, POLYTOPE_PROJECTIONS) as u64 };
    let (mut rng, spread) = (ctx.rng(0), if used.len() == 2 { 1 } else { 8 });
    for _ in (0..projections).filter(|_| total * f64::from(spread) < LARGEST) {
        ctx.check()?;
        let mut points = vec![[0; 2]; f.len()];
        let mut rows = [vec![0; f.nvars()], vec![0; f.nvars()]];
        for (i, &var) in used.iter().enumerate() {
            let weights =
                [0, 1].map_both(|j| if used.len() == 2 { i64::from(i == j) } else { rng.i32(-spread..=spread).into() });
            [rows[0][var], rows[1][var]] = weights;
        }
        f.for_each_power(&mut |term, var, e| {
            (0..2).for_each(|j| points[term][j] += i128::from(rows[j][var] * e as i64))
        });
        points.order();
        if points.chunk_by(|a, b| a == b).any(|run| run.len() == 1) {
            points.dedup();
            if !may_decompose(edges(&points), effort / projections as f64) {
                return Ok(Some(rows));
            }
        }
    }
    Ok(None)
}

fn cross(a: LatticePoint, b: LatticePoint) -> i128 {
    a[0] * b[1] - a[1] * b[0]
}

fn difference(a: LatticePoint, b: LatticePoint) -> LatticePoint {
    [a[0] - b[0], a[1] - b[1]]
}

/// The edges around the hull of sorted, distinct points: each a primitive vector and its number of repetitions.
fn edges(points: &[LatticePoint]) -> Vec<(LatticePoint, i128)> {
    let mut edges = Vec::new();
    let chains: [&mut dyn Iterator<Item = &LatticePoint>; 2] = [&mut points.iter(), &mut points.iter().rev()];
    for chain in chains {
        let mut hull: Vec<LatticePoint> = Vec::new();
        for &point in chain {
            while let [.., a, b] = hull[..]
                && cross(difference(b, a), difference(point, a)) <= 0
            {
                hull.pop();
            }
            hull.push(point);
        }
        for edge in hull.windows(2).map(|ends| difference(ends[1], ends[0])) {
            let [x, y] = edge.map_both(|c| c as i64);
            let count = word_gcd(x.unsigned_abs(), y.unsigned_abs()) as i64;
            edges.push(([(x / count).into(), (y / count).into()], count.into()));
        }
    }
    edges
}

/// False only if no proper part of the edges closes up. True also when `effort` trials cannot tell.
fn may_decompose(mut edges: Vec<(LatticePoint, i128)>, effort: f64) -> bool {
    if edges.len() <= 3 {
        return edges.iter().fold(0, |common, edge| word_gcd(common, edge.1 as u64)) != 1;
    }
    // The counts of two long edges that are not parallel follow from the others.
    edges.order_by_key(|edge| std::cmp::Reverse(edge.1));
    if cross(edges[0].0, edges[1].0) == 0 {
        edges.swap(1, 2);
    }
    let ([(a, most_a), (b, most_b)], free) = ([edges[0], edges[1]], &edges[2..]);
    if free.iter().map(|edge| edge.1 as f64 + 1.0).product::<f64>() > effort {
        return true;
    }
    let (area, mut counts, mut sum) = (cross(a, b), vec![0; free.len()], [0; 2]);
    let fits = |multiple: i128, most: i128| {
        (0..=most * area.abs()).contains(&(multiple * area.signum())) && multiple % area == 0
    };
    // Taking none of the free edges, or all of them, closes only the empty polygon or the whole.
    loop {
        let Some(place) = (0..free.len()).find(|&i| counts[i] < free[i].1) else { return false };
        if counts.iter().any(|&count| count > 0) && fits(cross(b, sum), most_a) && fits(cross(sum, a), most_b) {
            return true;
        }
        for (i, (edge, _)) in free[..=place].iter().enumerate() {
            let step = if i == place { 1 } else { -counts[i] };
            counts[i] += step;
            (0..2).for_each(|j| sum[j] += step * edge[j]);
        }
    }
}
