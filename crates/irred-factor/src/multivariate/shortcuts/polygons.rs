//! Irreducibility from the degrees that Newton polygons allow (Dumas, 1906).
//!
//! Weights on the variables give each coefficient of one variable x a weighted degree, which adds under products. The
//! upper hull of these degrees over the powers of x is made of the edges of the factors' hulls. So the degree of a
//! factor in x is a sum of the widths of some primitive edges, and a few weights seldom leave a sum in common.

use irred_arith::Context;
use irred_arith::integer::word_gcd;
use irred_poly::sparse::Sparse;

use crate::multivariate::tuning::POLYGON_VARIABLES;

/// Whether the polygons for so many random weights prove that f, which has these `degrees` and no monomial factor, is
/// absolutely irreducible.
pub(super) fn allow_no_factor<E>(f: &Sparse<E>, degrees: &[u64], tries: u64, ctx: &Context) -> bool {
    // Weighted degrees must fit a word with room to spare.
    if degrees.iter().fold(0, |sum: u64, &degree| sum.saturating_add(degree)) >= 1 << 40 {
        return false;
    }
    // Bit k stands for a proper factor of degree k. With a monomial as a coefficient, none has the degree 0.
    let mut possible = Vec::new();
    for (var, &degree) in degrees.iter().enumerate() {
        if possible.len() < POLYGON_VARIABLES && (1..128).contains(&degree) && f.has_monomial_coefficient(var) {
            possible.push((var, (1u128 << degree) - 2));
        }
    }
    let (mut rng, mut weights, mut values) = (ctx.rng(0), vec![0; degrees.len()], vec![0; f.len()]);
    let (mut ranges, mut hull) = (Vec::new(), Vec::new());
    for _ in 0..if possible.is_empty() { 0 } else { tries } {
        weights.fill_with(|| rng.i64(-1000..=1000));
        values.fill(0);
        f.for_each_power(&mut |term, var, e| values[term] += weights[var] * e as i64);
        for (var, possible) in &mut possible {
            ranges.clear();
            ranges.resize(degrees[*var] as usize + 1, [i64::MIN; 2]);
            for (e, &value) in f.exponents_of(*var).zip(&values) {
                let [top, negated_bottom] = &mut ranges[e as usize];
                (*top, *negated_bottom) = (value.max(*top), (-value).max(*negated_bottom));
            }
            *possible &= sums_of_widths(&ranges, 0, &mut hull) & sums_of_widths(&ranges, 1, &mut hull);
            if *possible == 0 {
                return true;
            }
        }
    }
    false
}

/// The sums of the widths of primitive edges of the upper hull of the points `(x, heights[x][side])`, as bits.
fn sums_of_widths(heights: &[[i64; 2]], side: usize, hull: &mut Vec<[i64; 2]>) -> u128 {
    hull.clear();
    for (x, y) in (0..).zip(heights).map(|(x, both)| (x, both[side])).filter(|&(_, y)| y != i64::MIN) {
        while let [.., a, b] = hull[..]
            && (b[0] - a[0]) * (y - a[1]) >= (b[1] - a[1]) * (x - a[0])
        {
            hull.pop();
        }
        hull.push([x, y]);
    }
    let mut sums = 1;
    for ends in hull.windows(2) {
        let width = ends[1][0].abs_diff(ends[0][0]);
        let count = word_gcd(ends[1][1].abs_diff(ends[0][1]), width);
        (0..count).for_each(|_| sums |= sums << (width / count));
    }
    sums
}

#[cfg(test)]
mod tests {
    use irred_arith::Rng;
    use irred_poly::domain::WordField;

    use super::*;

    fn random(field: &WordField, nvars: usize, terms: usize, degree: u64, rng: &mut Rng) -> Sparse<u64> {
        let mut exponents = vec![0; nvars * terms];
        for row in exponents.chunks_mut(nvars) {
            (0..rng.u64(..=degree)).for_each(|_| row[rng.usize(..nvars)] += 1);
        }
        let f = Sparse::from_terms(field, nvars, &exponents, vec![1; terms]);
        f.div_monomial(&f.valuations())
    }

    #[test]
    fn no_product_passes_and_most_sparse_polynomials_do() {
        let mut rng = Rng::with_seed(1);
        for seed in 0..3000 {
            let (ctx, field) =
                (Context { seed, ..Context::default() }, &WordField::new([2, 3, 101][seed as usize % 3]));
            let (nvars, degree) = (rng.usize(2..7), [1, 3, 9, 70][rng.usize(..4)]);
            let [g, h] = [0, 1].map(|_| random(field, nvars, rng.usize(2..7), degree, &mut rng));
            let f = g.mul(field, if seed % 5 == 0 { &g } else { &h }, &ctx).unwrap();
            assert!(g.len() < 2 || h.len() < 2 || !allow_no_factor(&f, &f.degrees(), 16, &ctx), "seed {seed}");
        }
        let sparse = (0..50).map(|_| random(&WordField::new(101), 12, 80, 30, &mut rng));
        assert!(sparse.filter(|f| allow_no_factor(f, &f.degrees(), 6, &Context::default())).count() >= 45);
    }
}
