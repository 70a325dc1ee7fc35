//! Ostrowski's theorem: the Newton polytope of a product is the sum of its factors', and so is its image in a plane.
//!
//! A summand of a polygon takes a whole number of the primitive steps of each edge (Gao and Lauder, 2001). If no
//! proper choice closes up, one factor's image is a point. That factor divides the terms above any one point, so it is
//! a monomial if some point has a single term above it.

use dashu_int::IBig;
use dashu_int::ops::Gcd;

use crate::algebra::matrix::dot;
use crate::algebra::sparse::Sparse;
use crate::budget::{Budget, volume};
use crate::error::{Error, Result, require};
use crate::json::Json;
use crate::limits;

type Point = (i128, i128);

pub fn check(f: &Sparse, proof: Json) -> Result<()> {
    let budget = proof.budget;
    require(!f.is_divisible_by_a_variable(), "a variable divides it")?;
    let weights = proof.read("weights", |json| json.list(Json::integers))?;
    require(weights.len() == 2 && weights.iter().all(|row| row.len() == f.variables), "the weights have a wrong size")?;
    // The points, and a chain and edges for as many.
    budget.keep(volume([4 * size_of::<Point>(), f.terms.len()]))?;
    let mut points = Vec::with_capacity(f.terms.len());
    for exponents in f.terms.keys() {
        let exponents: Vec<IBig> = exponents.iter().map(|&e| e.into()).collect();
        // Below this size no product of sums of edges overflows.
        let coordinate = |row: &[IBig]| {
            let small = i128::try_from(dot(row, &exponents, budget)?).ok().filter(|c| c.unsigned_abs() <= 1 << 60);
            small.ok_or_else(|| Error::new("the polygon is too large"))
        };
        points.push((coordinate(&weights[0])?, coordinate(&weights[1])?));
    }
    points.sort_unstable();
    require(points.chunk_by(|a, b| a == b).any(|run| run.len() == 1), "no point has a single term above it")?;
    points.dedup();
    require(!is_sum(edges(points), budget)?, "the polygon is a sum of two others")
}

/// Whether the polygon with these edges is a Minkowski sum of two others.
fn is_sum(mut edges: Vec<(Point, i128)>, budget: &Budget) -> Result<bool> {
    // The summands of a segment or a triangle are its scaled copies.
    if edges.len() <= 3 {
        return Ok(edges.iter().map(|(_, steps)| steps.unsigned_abs()).reduce(Gcd::gcd) != Some(1));
    }
    // Cramer's rule gives the steps along two long edges from those along the others.
    edges.sort_by_key(|(_, steps)| -steps);
    if cross(edges[0].0, edges[1].0) == 0 {
        edges.swap(1, 2);
    }
    let ([(a, a_steps), (b, b_steps)], others) = ([edges[0], edges[1]], &edges[2..]);
    let choices = others.iter().fold(1, |choices: i128, (_, steps)| choices.saturating_mul(steps + 1));
    require(choices <= limits::POLYGON_CHOICES, "the polygon is too large")?;
    // The first choice closes up only as a point, and the last only as the whole polygon.
    for choice in 1..choices - 1 {
        budget.spend(16 * others.len() as u64)?;
        let (mut digits, mut sum) = (choice, (0, 0));
        for &((x, y), steps) in others {
            let taken = digits % (steps + 1);
            (digits, sum) = (digits / (steps + 1), (sum.0 + taken * x, sum.1 + taken * y));
        }
        let fits = |area: i128, steps: i128| area % cross(a, b) == 0 && (0..=steps).contains(&(area / cross(a, b)));
        if fits(cross(b, sum), a_steps) && fits(cross(sum, a), b_steps) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn cross(a: Point, b: Point) -> i128 {
    a.0 * b.1 - a.1 * b.0
}

/// The edges of the convex hull of ascending points, each as a primitive step and a count (Andrew, 1979).
fn edges(mut points: Vec<Point>) -> Vec<(Point, i128)> {
    let mut edges = Vec::new();
    for _ in ["lower", "upper"] {
        let mut chain: Vec<Point> = Vec::new();
        for &c in &points {
            while matches!(chain[..], [.., a, b] if (b.0 - a.0) * (c.1 - a.1) <= (b.1 - a.1) * (c.0 - a.0)) {
                chain.pop();
            }
            chain.push(c);
        }
        for pair in chain.windows(2) {
            let (a, b) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
            let steps = a.unsigned_abs().gcd(b.unsigned_abs()) as i128;
            edges.push(((a / steps, b / steps), steps));
        }
        points.reverse();
    }
    edges
}
