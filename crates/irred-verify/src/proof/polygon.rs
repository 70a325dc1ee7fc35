//! Ostrowski's theorem: the Newton polygon of a product is the sum of its factors' polygons.
//!
//! A summand's boundary takes a whole number of the primitive steps of each edge (Gao and Lauder, 2001). If no proper
//! choice closes up, one factor's polygon is a point, so that factor is a monomial.

use std::collections::HashSet;

use dashu_int::ops::Gcd;

use crate::algebra::sparse::Sparse;
use crate::error::{Result, Stop, require};
use crate::limits;

type Point = (i128, i128);

pub fn check(f: &Sparse, [x, y]: [usize; 2], stop: Stop) -> Result<()> {
    require(!f.is_divisible_by_a_variable(), "a variable divides it")?;
    require(f.degree(x).max(f.degree(y)) < 1 << 62, "the degree is too large")?;
    let mut edges = edges(f.terms.keys().map(|exponents| (exponents[x].into(), exponents[y].into())).collect());
    edges.sort_by_key(|(_, steps)| *steps);
    // One of two complementary summands does not take all of the first edge.
    edges[0].1 -= 1;
    let Some((last_step, last_steps)) = edges.pop() else { return require(false, "the polygon is a point") };
    // Where the choices end that take at least one step.
    let (mut reached, mut work) = (HashSet::<Point>::new(), 0i128);
    for (step, steps) in edges {
        work += steps * (reached.len() as i128 + 1);
        require(work <= limits::POLYGON_STEPS as i128, "the polygon is too large")?;
        for start in reached.iter().copied().chain([(0, 0)]).collect::<Vec<_>>() {
            stop.check()?;
            reached.extend((1..=steps).map(|k| (start.0 + k * step.0, start.1 + k * step.1)));
        }
    }
    let closes = |&(a, b): &Point| {
        let k = if last_step.0 == 0 { -b / last_step.1 } else { -a / last_step.0 };
        (0..=last_steps).contains(&k) && (a + k * last_step.0, b + k * last_step.1) == (0, 0)
    };
    require(!reached.iter().any(closes), "the polygon is a sum of two others")
}

/// The edges of the convex hull of at least two ascending points, each as a primitive step and a count (Andrew, 1979).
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
