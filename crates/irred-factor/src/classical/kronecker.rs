//! Factoring in Z\[x\] by interpolation through divisors of values (von Schubert, 1793; Kronecker, 1882).
//!
//! A factor of degree d is fixed by its values at d + 1 points, each of which divides the value of f. The divided
//! differences of a polynomial over Z are integers, which cuts most choices short.

use irred_arith::integer::UnsignedAbs;
use irred_arith::lean::{CollectVec, Order};
use irred_arith::prime::is_prime_word;
use irred_arith::{Context, Int, Nat, Result};
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;
use irred_poly::{Ring, dense, integral};

const STEP: &str = "kronecker";

/// A point with the prime powers in the value of f there.
struct FactoredValue {
    point: Int,
    powers: Vec<(Nat, usize)>,
}

impl FactoredValue {
    fn divisor_count(&self) -> f64 {
        self.powers.iter().map(|power| power.1 as f64 + 1.0).product()
    }

    fn divisors(&self) -> Vec<Int> {
        let times = |divisors: Vec<Int>, (p, e): &(Nat, usize)| {
            (0..=*e).map(|k| p.pow(k)).flat_map(|power| divisors.iter().map(move |d| d * &power)).collect_vec()
        };
        self.powers.iter().fold(vec![Int::ONE, Int::NEG_ONE], times)
    }
}

/// See [`super::split::Finder`]. Exponential in the degree and in the length of the coefficients.
pub(super) fn divisor(f: &Sparse<Int>, x: usize, ctx: &Context) -> Result<Option<Sparse<Int>>> {
    let (nvars, f) = (f.nvars(), f.to_dense(&Integers, x));
    let (half, sparse) = ((f.len() - 1) / 2, |g: Vec<Int>| Some(Sparse::from_dense(&Integers, nvars, x, g)));
    // Points are plenty, so those are kept whose values are easy to factor and have few divisors.
    let (mut values, mut count) = (Vec::new(), 0i64);
    while values.len() < 4 * half + 8 {
        let point = Int::from(if count % 2 == 0 { count / 2 } else { -count / 2 - 1 });
        count += 1;
        let value = dense::evaluate(&Integers, &f, &point);
        if value.is_zero() {
            ctx.explain(STEP, || format!("{point} is a root"));
            return Ok(sparse(vec![-point, Int::ONE]));
        }
        values.extend(
            prime_powers(value.unsigned_abs(), 256 * count as u64, ctx)?.map(|powers| FactoredValue { point, powers }),
        );
    }
    values.order_by(|a, b| a.divisor_count().total_cmp(&b.divisor_count()));
    let mut search = InterpolationSearch { f: &f, points: Vec::new(), divisors: Vec::new(), ctx };
    for (degree, value) in values.iter().enumerate().take(half + 1) {
        ctx.progress(STEP, degree, half)?;
        ctx.reserve(value.divisor_count() * 256.0, "the divisors of a value")?;
        search.points.push(value.point.clone());
        search.divisors.push(value.divisors());
        ctx.explain(STEP, || format!("the value at {} has {} positive divisors", value.point, value.divisor_count()));
        if let Some(g) = (degree > 0).then(|| search.extend(&mut Vec::new())).transpose()?.flatten() {
            ctx.explain(STEP, || format!("interpolation gives a factor of degree {degree}"));
            return Ok(sparse(g));
        }
    }
    Ok(None)
}

/// The factorization of n, if trial division up to `limit` leaves 1 or a prime of one word.
fn prime_powers(mut n: Nat, limit: u64, ctx: &Context) -> Result<Option<Vec<(Nat, usize)>>> {
    let is_settled = |n: &Nat| n.is_one() || u64::try_from(n).is_ok_and(is_prime_word);
    let (mut powers, mut settled) = (Vec::new(), is_settled(&n));
    for p in std::iter::once(2).chain((3..limit).step_by(2)) {
        if settled {
            break;
        }
        if p % 1024 == 3 {
            ctx.check()?;
        }
        if &n % p == 0 {
            powers.push((p.into(), n.remove(&p.into()).unwrap_or(0)));
            settled = is_settled(&n);
        }
    }
    powers.extend((!n.is_one()).then_some((n, 1)));
    Ok(settled.then_some(powers))
}

/// The search for a factor whose degree is 1 less than the number of points.
struct InterpolationSearch<'a> {
    f: &'a [Int],
    points: Vec<Int>,
    divisors: Vec<Vec<Int>>,
    ctx: &'a Context,
}

impl InterpolationSearch<'_> {
    /// A factor whose Newton form starts with these divided differences.
    fn extend(&self, differences: &mut Vec<Int>) -> Result<Option<Vec<Int>>> {
        self.ctx.check()?;
        let known = differences.len();
        let newton = differences.iter().zip(&self.points).rev();
        if known == self.points.len() {
            if Integers.div_exact(&self.f[self.f.len() - 1], &differences[known - 1]).is_none() {
                return Ok(None);
            }
            let horner = |g: Vec<Int>, (c, point): (&Int, &Int)| {
                dense::add(&Integers, &dense::mul(&Integers, &g, &[-point, Int::ONE]), std::slice::from_ref(c))
            };
            let g = newton.fold(Vec::new(), horner);
            return Ok(integral::div_exact(self.f, &g, self.ctx)?.map(|_| g));
        }
        let here = &self.points[known];
        let value = newton.fold(Int::ZERO, |value, (c, point)| value * (here - point) + c);
        let spacing: Int = self.points[..known].iter().map(|point| here - point).product();
        // The sign of the factor is free, so its first value is positive.
        for divisor in self.divisors[known].iter().filter(|d| known > 0 || **d > Int::ZERO) {
            if let Some(difference) = Integers.div_exact(&(divisor - &value), &spacing) {
                differences.push(difference);
                if let Some(g) = self.extend(differences)? {
                    return Ok(Some(g));
                }
                differences.pop();
            }
        }
        Ok(None)
    }
}
