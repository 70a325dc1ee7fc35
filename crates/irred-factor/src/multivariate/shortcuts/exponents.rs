//! Changes of exponents that make a polynomial smaller.

use irred_arith::integer::word_gcd;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Rational, Result};
use irred_lattice::Settings;
use irred_poly::domain::Rationals;
use irred_poly::sparse::Sparse;
use irred_poly::{Ring, matrix};

use crate::multivariate::tuning;

/// The greatest common divisor of the exponents of each variable, if one is above 1.
pub(in crate::multivariate) fn strides<E>(f: &Sparse<E>) -> Option<Vec<u64>> {
    // The first and the last terms mostly show that there is none.
    let ends = |var: usize| word_gcd(f.exponent(0, var), f.exponent(f.len() - 1, var));
    let mut strides: Vec<u64> = (0..f.nvars()).map(ends).collect_vec();
    if f.nvars() > tuning::NARROWED_VARIABLES {
        f.for_each_power(&mut |_, var, e| strides[var] = word_gcd(e, strides[var]));
    } else {
        for (var, stride) in strides.iter_mut().enumerate().filter(|(_, stride)| **stride != 1) {
            *stride =
                f.exponents_of(var).try_fold(0, |common, e| Some(word_gcd(e, common)).filter(|&k| k != 1)).unwrap_or(1);
        }
    }
    strides.iter_mut().for_each(|stride| *stride = 1.max(*stride));
    strides.iter().any(|&k| k > 1).then_some(strides)
}

/// The strides without their least prime, if one stays above 1 and the degrees over them stay moderate.
pub(in crate::multivariate) fn finer_strides(strides: &[u64], degrees: &[u64]) -> Option<Vec<u64>> {
    let prime = (2..=tuning::PARTLY_DEFLATED_DEGREE).find(|&p| strides.iter().any(|k| k.is_multiple_of(p)))?;
    let finer = strides.iter().map(|&k| if k.is_multiple_of(prime) { k / prime } else { k }).collect_vec();
    let moderate = finer.iter().zip(degrees).all(|(k, degree)| degree / k <= tuning::PARTLY_DEFLATED_DEGREE);
    let worthwhile = finer.iter().zip(degrees).any(|(&k, &degree)| k > 1 && degree >= tuning::HIGH_DEGREE);
    (moderate && worthwhile).then_some(finer)
}

/// A unimodular map of the exponents. Up to monomials it is an automorphism, so it takes factors to factors.
pub(in crate::multivariate) enum ExponentMap {
    /// This variable of a homogeneous polynomial is set to 1.
    Dehomogenizing(usize),
    /// A matrix acts on the exponents of the variables `used`, and `backward` is its inverse.
    Narrowing { used: Vec<usize>, backward: Vec<i64> },
}

/// A change with the polynomial that it gives.
type Compressed<E> = Option<(ExponentMap, Sparse<E>)>;

impl ExponentMap {
    /// A change that at least halves the box around the exponents of f, and its result.
    ///
    /// A homogeneous polynomial loses a variable. At high degree, lattice reduction finds the narrow directions of the
    /// Newton polytope.
    pub fn compressing<R: Ring>(
        ring: &R,
        f: &Sparse<R::Elem>,
        degrees: &[u64],
        ctx: &Context,
    ) -> Result<Compressed<R::Elem>> {
        let used: Vec<usize> = (0..degrees.len()).filter(|&var| degrees[var] > 0).collect_vec();
        let (change, smaller) = if f.is_homogeneous() {
            let Some(dropped) = used.iter().copied().max_by_key(|&var| degrees[var]) else { return Ok(None) };
            (Self::Dehomogenizing(dropped), f.evaluate(ring, dropped, &ring.one()))
        } else if degrees.iter().any(|&degree| degree >= tuning::HIGH_DEGREE)
            && used.len() <= tuning::NARROWED_VARIABLES
            && let Some([forward, backward]) = narrowing(f, &used, ctx)?
            && let Some(exponents) = mapped(f, &used, &forward)
        {
            let width = |var: usize| exponents[var..].iter().step_by(f.nvars()).copied().max().unwrap_or(0);
            let gain = |&var: &usize| ((degrees[var] as f64 + 1.0) / (width(var) as f64 + 1.0)).log2();
            if used.iter().map(gain).sum::<f64>() < 0.99 {
                return Ok(None);
            }
            (Self::Narrowing { used, backward }, Sparse::from_terms(ring, f.nvars(), &exponents, f.coeffs().to_vec()))
        } else {
            return Ok(None);
        };
        ctx.explain("prepare", || format!("a change of exponents takes the degrees to {:?}", smaller.degrees()));
        Ok(Some((change, smaller)))
    }

    /// The factor of the original polynomial that a factor of the smaller one stands for.
    pub fn undo<R: Ring>(&self, ring: &R, g: &Sparse<R::Elem>) -> Result<Sparse<R::Elem>> {
        match self {
            Self::Dehomogenizing(var) => Ok(g.homogenized(ring, *var)),
            Self::Narrowing { used, backward } => {
                let exponents = mapped(g, used, backward).ok_or_else(|| Error::limit("an exponent is too large"))?;
                Ok(Sparse::from_terms(ring, g.nvars(), &exponents, g.coeffs().to_vec()))
            }
        }
    }
}

/// A map that makes the differences within a sample of the terms short, and its inverse, unless it only permutes.
fn narrowing<E>(f: &Sparse<E>, used: &[usize], ctx: &Context) -> Result<Option<[Vec<i64>; 2]>> {
    let (n, count) = (used.len(), f.len().min(2 * used.len() + 24));
    let term = |i: usize| i * (f.len() - 1) / (count - 1);
    // Differences from the middle term and between neighbours weigh all directions about evenly.
    let pairs = || (1..count).flat_map(|i| [(term(i), term(i - 1)), (term(i), term(i / 2))]);
    let row = |&var: &usize| pairs().map(|(a, b)| Int::from(f.exponent(a, var)) - f.exponent(b, var)).collect_vec();
    let settings = Settings { transform: true, ..Settings::default() };
    let reduced = irred_lattice::reduce(used.iter().map(row).collect_vec(), &settings, &ctx.quiet())?;
    let forward: Vec<Rational> = reduced.transform.into_iter().flatten().flatten().map(Rational::from).collect_vec();
    if forward.iter().filter(|c| !c.is_zero()).count() == n {
        return Ok(None);
    }
    let backward = matrix::inverse(&Rationals, &forward, n, ctx)?;
    let words = |matrix: &[Rational]| matrix.iter().map(|c| i64::try_from(c.numerator()).ok()).collect::<Option<_>>();
    Ok(backward.and_then(|backward| Some([words(&forward)?, words(&backward)?])))
}

/// The exponents of f under a map, moved so that the least of each variable is 0. `None` if one overflows.
fn mapped<E>(f: &Sparse<E>, used: &[usize], map: &[i64]) -> Option<Vec<u64>> {
    let mut exponents = vec![0; f.len() * f.nvars()];
    for (&target, row) in used.iter().zip(map.chunks(used.len())) {
        let mut column = vec![0i128; f.len()];
        for (&source, &weight) in used.iter().zip(row).filter(|(_, weight)| **weight != 0) {
            for (sum, e) in column.iter_mut().zip(f.exponents_of(source)) {
                *sum = sum.checked_add(i128::from(weight) * i128::from(e))?;
            }
        }
        let least = *column.iter().min()?;
        for (e, sum) in exponents[target..].iter_mut().step_by(f.nvars()).zip(column) {
            *e = sum.checked_sub(least)?.try_into().ok()?;
        }
    }
    Some(exponents)
}
