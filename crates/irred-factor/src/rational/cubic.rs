//! Cubics with short coefficients, which are irreducible unless they have a rational root.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int};
use irred_poly::integral::split_content;

use super::{Powers, quadratic};

/// Below 2^40, the values of the monic cubic within its bound on the roots fit two words.
const COEFFICIENT_BITS: u32 = 40;

/// The irreducible factors, with their multiplicities, of a primitive f that leads positive, if it is such a cubic.
pub(super) fn factor(f: &[Int], ctx: &Context) -> Option<Powers> {
    let short = |c: &Int| i64::try_from(c).ok().filter(|c| c.unsigned_abs() >> COEFFICIENT_BITS == 0).map(i128::from);
    let [Some(d), Some(c), Some(b), Some(a)] = <&[Int; 4]>::try_from(f).ok()?.each_ref().map(short) else {
        return None;
    };
    // y = a x makes the cubic monic. By Cauchy's bound, |y| <= a + max(|b|, |c|, |d|).
    let root = integer_root([a * a * d, a * c, b], a + b.abs().max(c.abs()).max(d.abs()));
    ctx.explain("cubic", || format!("bisection finds {} rational root", if root.is_some() { "a" } else { "no" }));
    let Some(y) = root else { return Some(vec![(f.to_vec(), 1)]) };
    let primitive = |g: &[i128]| split_content(g.iter().map(|&c| c.into()).collect_vec()).1;
    let mut factors = quadratic::factor(primitive(&[a * c + y * (b + y), a * (b + y), a * a]), ctx);
    let linear = primitive(&[-y, a]);
    match factors.iter_mut().find(|(g, _)| *g == linear) {
        Some((_, multiplicity)) => *multiplicity += 1,
        None => factors.push((linear, 1)),
    }
    Some(factors)
}

/// An integer root of y³ + b y² + c y + d within `bound`, by bisection on each interval where that is monotonic.
fn integer_root([d, c, b]: [i128; 3], bound: i128) -> Option<i128> {
    let value = |y: i128| ((y + b) * y + c) * y + d;
    let bisect = |(mut low, mut high, slope): (i128, i128, i128)| {
        while low < high {
            let middle = (low + high) >> 1;
            (low, high) = if slope * value(middle) < 0 { (middle + 1, high) } else { (low, middle) };
        }
        (low == high && value(low) == 0).then_some(low)
    };
    // The extremes lie at (-b ± √(b² - 3 c)) / 3: one between `peak` - 1 and `peak` + 1, the other from `dip` to `dip` + 1.
    let Some(s) = (b * b - 3 * c).checked_isqrt() else { return bisect((-bound, bound, 1)) };
    let (peak, dip) = ((-b - s).div_euclid(3), (-b + s).div_euclid(3));
    [(-bound, peak - 1, 1), (peak, peak, 1), (peak + 1, dip, -1), (dip + 1, bound, 1)].into_iter().find_map(bisect)
}
