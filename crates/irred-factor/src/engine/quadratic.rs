//! Small quadratics over Z, in machine words. The general route would spend most of its time on conversions.

use irred_arith::Int;
use irred_arith::integer::word_gcd;
use irred_poly::Flat;
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;

use super::Factorization;

/// Below this, the discriminant fits a word.
const LIMIT: u64 = 1 << 30;

/// The sorted factors of f over Q, if it is such a quadratic in one variable and they multiply back.
pub(super) fn factor(f: &Flat) -> Option<Factorization> {
    let terms = &f.numerator;
    if terms.nvars() != 1 || !f.denominator.is_one() || terms.exponents_of(0).next() != Some(2) {
        return None;
    }
    let mut given = [0i64; 3];
    for (exponent, c) in terms.exponents_of(0).zip(terms.coeffs()) {
        given[exponent as usize] = i64::try_from(c).ok().filter(|c| c.unsigned_abs() < LIMIT)?;
    }
    let unit = given.iter().fold(0, |common, c| word_gcd(common, c.unsigned_abs())) as i64 * given[2].signum();
    let [c, b, a] = given.map(|c| c / unit);
    let polynomial =
        |c: &[i64]| Flat::from(Sparse::from_dense(&Integers, 1, 0, Vec::from_iter(c.iter().map(|&c| Int::from(c)))));
    let discriminant = b * b - 4 * a * c;
    let factors = match discriminant.checked_isqrt().filter(|root| root * root == discriminant) {
        None => vec![(polynomial(&[c, b, a]), 1)],
        Some(root) => {
            let mut linear = [b - root, b + root].map(|constant| {
                let common = word_gcd(2 * a.unsigned_abs(), constant.unsigned_abs()) as i64;
                (2 * a / common, constant / common)
            });
            linear.sort_unstable();
            let [(p, q), (r, s)] = linear;
            if [q * s, p * s + q * r, p * r] != [c, b, a] {
                return None;
            }
            if root == 0 {
                vec![(polynomial(&[q, p]), 2)]
            } else {
                vec![(polynomial(&[q, p]), 1), (polynomial(&[s, r]), 1)]
            }
        }
    };
    Some(Factorization { unit: Sparse::constant(&Integers, 1, unit.into()).into(), factors })
}
