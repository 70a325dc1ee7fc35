//! Rational roots, by lifting the roots modulo one prime (Loos, 1983).

use irred_arith::integer::bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};
use irred_poly::Ring;

use super::primes::GoodPrimes;
use super::reconstruct::{GUESS_BITS, Rest, reconstruct};
use super::{remove_x, squarefree};
use crate::finite;
use crate::hensel::Lifter;

/// The primitive factors of degree 1, with their multiplicities. Costs a modular root finding and the lifting of those
/// roots alone. Fails only if time or memory runs out.
pub fn roots(f: &[Int], ctx: &Context) -> Result<Vec<(Vec<Int>, usize)>> {
    let mut found = Vec::new();
    for (mut part, multiplicity) in squarefree(f, ctx)?.factors {
        found.extend(remove_x(&mut part).map(|x| (x, multiplicity)));
        if part.len() > 1 {
            found.extend(linear_factors(&part, ctx)?.into_iter().map(|g| (g, multiplicity)));
        }
    }
    Ok(found)
}

fn linear_factors(f: &[Int], ctx: &Context) -> Result<Vec<Vec<Int>>> {
    let (field, image) = GoodPrimes::new(f).next(ctx)?;
    let roots = finite::roots(&field, &image, &ctx.quiet())?;
    ctx.explain("roots", || format!("{} roots modulo {}", roots.len(), field.prime()));
    let factors = roots.iter().map(|(root, _)| vec![field.neg(root), 1]).collect_vec();
    // The numerator of a root divides f(0).
    let most_bits = bits(&f[0]) + bits(&f[f.len() - 1]) + GUESS_BITS;
    let division = reconstruct(f, Lifter::from_words(field.prime(), &factors), Rest::Unknown, most_bits, "roots", ctx)?;
    Ok(division.factors.into_iter().map(|(_, g)| g).collect_vec())
}
