//! The modular resultant.

use irred_arith::crt::CrtTree;
use irred_arith::integer::max_bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result, parallel};

use super::tuning::PARALLEL_PRIMES;
use super::{IMAGE_PRIME_BITS, image, image_primes};
use crate::{Ring, dense};

/// The resultant, which is 0 if f or g is: one modular resultant for every 49 bits of Hadamard's bound (Collins, 1971).
/// Fails when stopped, or if that bound passes the memory limit.
pub fn resultant(f: &[Int], g: &[Int], ctx: &Context) -> Result<Int> {
    let (Some(a), Some(b)) = (f.last(), g.last()) else { return Ok(Int::ZERO) };
    let rows = |f: &[Int], g: &[Int]| (max_bits(f) as f64 + (f.len() as f64).log2() / 2.0) * (g.len() - 1) as f64;
    let bits = rows(f, g) + rows(g, f) + 2.0;
    ctx.reserve(8.0 * bits, "the resultant")?;
    let usable = image_primes().filter(|field| field.int(a) != 0 && field.int(b) != 0);
    let fields = usable.take(bits as usize / IMAGE_PRIME_BITS + 1).map(|field| ctx.check().map(|()| field));
    let fields = fields.try_collect_vec()?;
    let residues = parallel::map(fields.len() > PARALLEL_PRIMES, &fields, |field| {
        ctx.check()?;
        dense::resultant(field, &image(field, f), &image(field, g), ctx)
    });
    let primes: Vec<u64> = fields.iter().map(|field| field.prime()).collect();
    Ok(CrtTree::new(&primes).combine_symmetric(&residues.into_iter().try_collect_vec()?))
}
