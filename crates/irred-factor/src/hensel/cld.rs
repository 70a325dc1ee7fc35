//! Coefficients of the logarithmic derivative (CLD) f g' / g, which add up when factors g multiply, and are small
//! integers for true factors (Belabas, van Hoeij, Klüners and Steel, Factoring polynomials over global fields, 2009).

use std::ops::Range;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result, parallel};
use irred_poly::dense;

use super::Lifter;
use super::rings::{IntegersMod, modulo};
use super::tuning::PARALLEL_CLD_WORK;

/// The end of a polynomial from which its coefficients are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// Index j is the coefficient of x^j.
    Low,
    /// Index j is the coefficient of x^(n - 1 - j), where f has degree n.
    High,
}

/// For each of the `indices`, which lie below the degree of f, that coefficient of f g' / g for each lifted factor g.
/// Where the factors leave a cofactor, its coefficient comes last.
///
/// Costs O(M(`indices.end`)) for each factor. Fails when stopped, and at the low end if the prime divides f(0).
pub fn cld_coefficients(
    f: &[Int],
    lifter: &Lifter,
    end: End,
    indices: Range<usize>,
    ctx: &Context,
) -> Result<Vec<Vec<Nat>>> {
    if indices.is_empty() {
        return Ok(Vec::new());
    }
    modulo!(lifter.modulus(), ring => columns(ring, f, lifter.factors(), end, indices, ctx))
}

fn columns<R: IntegersMod>(
    ring: &R,
    f: &[Int],
    factors: &[Vec<Nat>],
    end: End,
    indices: Range<usize>,
    ctx: &Context,
) -> Result<Vec<Vec<Nat>>> {
    let count = indices.end;
    // The first coefficients of a polynomial and of its derivative, as power series.
    let series = |length: usize, coefficient: &dyn Fn(usize) -> R::Elem| -> [Vec<R::Elem>; 2] {
        let power = |j: usize| if end == End::Low { j } else { length - 1 - j };
        let head = (0..length.min(count + 1)).map(|j| coefficient(power(j))).collect_vec();
        let terms = head.iter().enumerate().filter(|&(j, _)| power(j) > 0).take(count);
        let derivative = terms.map(|(j, c)| ring.mul(c, &ring.small(power(j) as i64))).collect_vec();
        [head, derivative]
    };
    let [f_head, f_derivative] = series(f.len(), &|i| ring.int(&f[i]));
    let large = count * f.len() >= PARALLEL_CLD_WORK;
    let rows = parallel::map(large, factors, |g| {
        ctx.check()?;
        let [head, derivative] = series(g.len(), &|i| ring.import(&g[i]));
        let quotient = series_quotient(ring, dense::mul_low(ring, &f_head, &derivative, count), head, count);
        quotient.ok_or_else(|| Error::internal("a local factor vanishes at 0"))
    });
    let mut rows = rows.into_iter().try_collect_vec()?;
    if factors.iter().map(|g| g.len() - 1).sum::<usize>() < f.len() - 1 {
        let mut rest = f_derivative;
        rows.iter().for_each(|row| ring.sub_slice(&mut rest, row));
        rows.push(rest);
    }
    Ok(indices.map(|j| R::export(rows.iter().map(|row| row[j].clone()).collect_vec())).collect_vec())
}

/// The first `count` coefficients of a / b, by a division of the reversed polynomials.
fn series_quotient<R: IntegersMod>(
    ring: &R,
    mut a: Vec<R::Elem>,
    mut b: Vec<R::Elem>,
    count: usize,
) -> Option<Vec<R::Elem>> {
    b.truncate(count);
    a.resize(count + b.len() - 1, ring.zero());
    a.reverse();
    b.reverse();
    let mut quotient = dense::div_rem(ring, &a, &b).0;
    quotient.reverse();
    (quotient.len() == count).then_some(quotient)
}

/// For each k below the degree, a bound on log2 |coefficient k of f g' / g| for every complex factor g of f. `sizes`
/// are upper bounds on log2 of the coefficients of f, and may be minus infinity for 0. LinearLifter time.
///
/// For a root z, coefficient k of f / (x - z) is the sum of `f[i] z^(i - k - 1)` over i > k, and also minus that sum
/// over i <= k. Take a line that touches the upper hull H of the sizes at k + 1. Whichever side of its derivative log |z|
/// lies, one of the two sums has no term above 2^H(k + 1).
pub fn cld_bounds(sizes: &[f64]) -> Vec<f64> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    // Raising a size keeps it an upper bound, and gives the hull finite ends.
    for (x, y) in sizes.iter().enumerate().map(|(i, size)| (i as f64, size.max(-1e6))) {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    // n roots, n terms for each, and far more than all rounding.
    let slack = 2.0 * (sizes.len() as f64).log2() + 0.01;
    let edge = |pair: &[(f64, f64)]| {
        let [(x0, y0), (x1, y1)] = [pair[0], pair[1]];
        (1..=(x1 - x0) as usize).map(move |step| y0 + (y1 - y0) * step as f64 / (x1 - x0) + slack)
    };
    hull.windows(2).flat_map(edge).collect_vec()
}
