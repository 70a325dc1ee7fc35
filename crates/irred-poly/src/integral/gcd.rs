//! The modular gcd (Brown, 1971).

use irred_arith::integer::{self, max_bits};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Result, parallel};

use super::division::likely_quotient;
use super::images::MonicCrt;
use super::residues::images;
use super::{image_primes, split_content, tuning};
use crate::domain::{Integers, WordField};
use crate::{Ring, dense};

/// The gcd, content included, with a positive leading coefficient; 0 if both are 0. Fails only when stopped.
///
/// One gcd modulo a word prime for every 50 bits of the answer, and two exact divisions.
pub fn gcd(f: &[Int], g: &[Int], ctx: &Context) -> Result<Vec<Int>> {
    let (Some(a), Some(b)) = (f.last(), g.last()) else {
        let (unit, primitive) = split_content([f, g].concat());
        return Ok(dense::scaled(&Integers, &primitive, &unit.into_parts().1.into()));
    };
    let lead = Int::from(integer::gcd(a, b));
    let mut common = gcd_cofactors(f, g, ctx)?.map_or_else(|| vec![Int::ONE], |[common, ..]| common);
    // The content divides the leading coefficient of each cofactor, and so the quotient by that of the primitive gcd.
    let multiple = Integers.div_exact(&lead, &common[common.len() - 1]);
    let multiple = multiple.ok_or_else(|| Error::internal("the gcd does not divide the leading coefficients"))?;
    let content = integer::content([&multiple].into_iter().chain(f).chain(g));
    if !content.is_one() {
        Integers.scale(&mut common, content.as_ibig());
    }
    Ok(common)
}

/// The primitive part of the [`gcd`], and f and g over it; `None` if it is 1. Neither is 0.
pub fn gcd_cofactors(f: &[Int], g: &[Int], ctx: &Context) -> Result<Option<[Vec<Int>; 3]>> {
    let lead = &Int::from(integer::gcd(&f[f.len() - 1], &g[g.len() - 1]));
    let (mut length, mut crt) = (usize::MAX, MonicCrt::new(Vec::new(), lead));
    let (mut primes, input_bits) = (image_primes(), max_bits(f).max(max_bits(g)));
    loop {
        let fields = primes.by_ref().take(crt.next_batch(input_bits)).collect_vec();
        if fields.is_empty() {
            return Err(Error::internal("the gcd ran out of primes"));
        }
        for (field, common) in fields.iter().zip(modular_gcds(f, g, &fields, ctx)?) {
            let Some(common) = common? else { continue };
            if common.len() == 1 {
                return Ok(None);
            }
            if common.len() < length {
                (length, crt) = (common.len(), MonicCrt::new(vec![common.len()], lead));
            }
            if common.len() == length {
                crt.add(field, common);
            }
        }
        // No image is shorter than the gcd, so a common divisor of an image's length is the gcd.
        if let Some(guess) = crt.guess(ctx)?.and_then(|mut guesses| guesses.pop()) {
            let large = tuning::is_large((f.len() + g.len()) * input_bits);
            let (in_f, in_g) =
                parallel::join(large, || likely_quotient(f, &guess, ctx), || likely_quotient(g, &guess, ctx));
            if let (Some(f), Some(g)) = (in_f?, in_g?) {
                return Ok(Some([guess, f, g]));
            }
        }
    }
}

/// The monic gcd over each field in which f or g keeps its degree. There the true gcd keeps its degree too.
fn modular_gcds(f: &[Int], g: &[Int], fields: &[WordField], ctx: &Context) -> Result<Vec<Result<Option<Vec<u64>>>>> {
    let gcd = |(field, [a, b]): (&WordField, [Vec<u64>; 2])| {
        (a.len() == f.len() || b.len() == g.len()).then(|| dense::gcd(field, &a, &b, ctx)).transpose()
    };
    let large = tuning::is_large(fields.len() * f.len() * g.len());
    Ok(parallel::map(large, fields.iter().zip(images([f, g], fields, ctx)?), gcd))
}
