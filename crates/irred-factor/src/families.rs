//! Classical families of polynomials. Each function fails if time or memory runs out.

use irred_arith::{Context, Error, Int, Result, prime};
use irred_poly::domain::Integers;
use irred_poly::integral::inflate;
use irred_poly::{Ring, dense};

/// The minimal polynomial of the sum of the square roots of the first `count` primes, of degree 2^`count`. It splits
/// into factors of degree at most 2 modulo every prime (Berlekamp, 1970). Quadratic in the degree.
pub fn swinnerton_dyer(count: usize, ctx: &Context) -> Result<Vec<Int>> {
    radical_sum::<2>(count, ctx, |[a, b], p| {
        dense::sub(&Integers, &product(&[a, a]), &product(&[b, b, std::slice::from_ref(p)]))
    })
}

/// The minimal polynomial of the sum of the cube roots of the first `count` primes, of degree 3^`count`. It splits into
/// factors of degree at most 3 modulo every prime (Kaltofen, Musser and Saunders, 1981). Quadratic in the degree.
pub fn kaltofen_musser_saunders(count: usize, ctx: &Context) -> Result<Vec<Int>> {
    radical_sum::<3>(count, ctx, |[a, b, c], p| {
        let terms = [([a, a, a], Int::ONE), ([b, b, b], p.clone()), ([c, c, c], p * p), ([a, b, c], p * -3)];
        let term = |([x, y, z], scale): ([&Vec<Int>; 3], Int)| product(&[x, y, z, &[scale]]);
        terms.into_iter().map(term).fold(Vec::new(), |sum, term| dense::add(&Integers, &sum, &term))
    })
}

fn product(polys: &[&[Int]]) -> Vec<Int> {
    polys.iter().fold(vec![Int::ONE], |product, f| dense::mul(&Integers, &product, f))
}

/// For each prime p, replaces f by the `norm` of f(x + t), where t^R = p, given as its coefficients in t.
fn radical_sum<const R: usize>(
    count: usize,
    ctx: &Context,
    norm: impl Fn(&[Vec<Int>; R], &Int) -> Vec<Int>,
) -> Result<Vec<Int>> {
    let degree = (R as f64).powf(count as f64);
    ctx.reserve(degree * degree * (count as f64 + 2.0).log2() * 2.0, "the polynomial")?;
    let mut f = vec![Int::ZERO, Int::ONE];
    for p in prime::primes_from(2).take(count).map(Int::from) {
        // Horner's rule for f(x - t).
        let mut parts: [Vec<Int>; R] = std::array::from_fn(|_| Vec::new());
        for c in f.iter().rev() {
            ctx.check()?;
            let mut times_t = parts.clone();
            times_t.rotate_right(1);
            Integers.scale(&mut times_t[0], &p);
            for (i, (part, other)) in parts.iter_mut().zip(&times_t).enumerate() {
                part.insert(0, if i == 0 { c.clone() } else { Int::ZERO });
                Integers.sub_slice(part, other);
            }
        }
        f = norm(&parts.map(|part| dense::trimmed(&Integers, part)), &p);
    }
    Ok(f)
}

/// (g, k) with g(x^k) the cyclotomic polynomial of this order: g is that of the order's radical. Trial division costs
/// up to the square root of the order.
pub fn deflated_cyclotomic(order: usize, ctx: &Context) -> Result<(Vec<Int>, usize)> {
    let mut primes = prime_factors(order);
    primes.dedup();
    let radical: usize = primes.iter().product();
    Ok((cyclotomic(radical.min(order), ctx)?, order / radical))
}

/// The minimal polynomial of the primitive roots of unity of this order, as a quotient of binomials (Arnold and
/// Monagan, 2011). One pass for each square-free divisor of the order. Also fails for order 0.
pub fn cyclotomic(order: usize, ctx: &Context) -> Result<Vec<Int>> {
    if order <= 1 {
        let first = (order == 1).then(|| vec![Int::NEG_ONE, Int::ONE]);
        return first.ok_or_else(|| Error::invalid("the order of a cyclotomic polynomial must be at least 1"));
    }
    // No totient of one word is below an eighth of its argument.
    ctx.reserve(order as f64 * 3.0, "the polynomial")?;
    let mut primes = prime_factors(order);
    primes.dedup();
    let (radical, degree) = (primes.iter().product::<usize>(), primes.iter().map(|q| q - 1).product::<usize>());
    ctx.reserve(48.0 * (order / radical * degree) as f64, "the polynomial")?;
    // The coefficients read the same from both ends, so half are enough.
    let mut f = vec![Int::ZERO; degree / 2 + 1];
    f[0] = Int::ONE;
    for subset in 0..1usize << primes.len() {
        ctx.check()?;
        let d = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 0).map(|(_, q)| q).product::<usize>();
        if subset.count_ones() % 2 == 0 {
            (d..f.len()).rev().for_each(|i| f[i] = &f[i] - &f[i - d]);
        } else {
            (d..f.len()).for_each(|i| f[i] = &f[i] + &f[i - d]);
        }
    }
    (f.len()..=degree).for_each(|i| f.push(f[degree - i].clone()));
    Ok(if order == radical { f } else { inflate(&f, order / radical) })
}

/// Chebyshev's polynomial of the first kind, with T(cos t) = cos(n t). Quadratic in the degree.
pub fn chebyshev(degree: usize, ctx: &Context) -> Result<Vec<Int>> {
    // Half the coefficients have about `degree` bits, and their decimal text takes three times as much again.
    ctx.reserve((degree as f64 + 200.0) * degree as f64 / 4.0, "the polynomial")?;
    let mut f = vec![Int::ZERO; degree + 1];
    f[degree] = Int::ONE << degree.saturating_sub(1);
    for i in (2..=degree).rev().step_by(2) {
        ctx.check()?;
        f[i - 2] = -(&f[i] * i * (i - 1)) / (Int::from(degree - i + 2) * (degree + i - 2));
    }
    Ok(f)
}

/// The primes of n > 0, ascending, each as often as it divides n. By trial division.
pub(crate) fn prime_factors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut q) = (Vec::new(), 2);
    while q <= n / q {
        if n.is_multiple_of(q) {
            primes.push(q);
            n /= q;
        } else {
            q += 1;
        }
    }
    primes.extend((n > 1).then_some(n));
    primes
}
