//! What the Newton polytope tells of the absolute factors of an f that is irreducible over Q.

use irred_arith::Int;
use irred_arith::integer::{self, word_gcd};
use irred_arith::lean::{CollectVec, MapBoth};
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;
use irred_poly::{Flat, Ring};

use super::generator::Conjugates;
use super::lines::occurring;

/// A multiple of the number of absolute factors.
///
/// Conjugates have one Newton polytope, so their number divides the coordinates of every vertex of that of f (Gao,
/// Absolute irreducibility of polynomials via Newton polytopes, 2001). This takes the vertices that are easy to find.
pub(super) fn most_conjugates(f: &Sparse<Int>) -> u64 {
    let mut values = f.degrees();
    let exponents = f.exponents();
    let rows = || exponents.chunks(f.nvars());
    for var in occurring(f) {
        let extremes = [rows().max_by_key(|row| (row[var], *row)), rows().min_by_key(|row| (row[var], *row))];
        values.extend(extremes.into_iter().flatten().flatten());
    }
    values.extend(Some(f.total_degree()).filter(|&degree| degree < u64::MAX));
    values.into_iter().fold(0, word_gcd)
}

/// The factors, if the polytope is a segment, as it is in one variable. `most` is [`most_conjugates`], and not 1.
///
/// Then f is h(u / v) v^`most` for coprime monomials u and v, and its factors are u - a v for the roots a of h.
pub(super) fn along_segment(f: &Sparse<Int>, most: u64) -> Option<Conjugates> {
    let exponents = f.exponents();
    let (first, last) = (&exponents[..f.nvars()], &exponents[exponents.len() - f.nvars()..]);
    let ends: Vec<Int> = first.iter().chain(last).map(|&e| e.into()).collect_vec();
    if integer::content(&ends) != most.into() || first.iter().zip(last).any(|(&u, &v)| u.min(v) > 0) {
        return None;
    }
    let [u, v] = [first, last].map_both(|end| end.iter().map(|e| e / most).collect_vec());
    let var = u.iter().position(|&e| e > 0)?;
    let power = |row: &[u64]| {
        let k = (row[var] / u[var]).min(most);
        u.iter().zip(&v).map(|(u, v)| k * u + (most - k) * v).eq(row.iter().copied()).then_some(k)
    };
    let powers = exponents.chunks(f.nvars()).map(power).collect::<Option<Vec<_>>>()?;
    let minimal = Sparse::from_terms(&Integers, 1, &powers, f.coeffs().to_vec());
    let terms = [&u[..], &[0], &v, &[1]].concat();
    let factor = Sparse::from_terms(&Integers, f.nvars() + 1, &terms, vec![Int::ONE, Integers.small(-1)]);
    Some(Conjugates { minimal: Flat::from(minimal), factor: factor.into() })
}
