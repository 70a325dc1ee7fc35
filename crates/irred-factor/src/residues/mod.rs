//! The roots of an integer polynomial modulo any n, as residue classes.

mod prime_power;

use irred_arith::integer::{BitTest, inverse_mod, residue};
use irred_arith::lean::CollectVec;
use irred_arith::prime::prime_power;
use irred_arith::{Context, Error, Int, Nat, Result};

use crate::finite::{Effort, prime_divisors};

/// The integers that are `root` modulo `modulus`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    /// The least of them that is not negative.
    pub root: Nat,
    /// A divisor of n.
    pub modulus: Nat,
}

/// The primes of the product of positive `parts`, ascending, with their exponents. Primes above 2^64 are probable.
///
/// # Errors
/// A limit error if a bounded search by elliptic curves leaves a composite divisor. Fails when stopped.
pub fn factor_modulus(parts: &[Nat], ctx: &Context) -> Result<Vec<(Nat, usize)>> {
    let (mut primes, mut parts) = (Vec::<(Nat, usize)>::new(), parts.to_vec());
    // The short parts go first, since their primes may divide the long ones.
    parts.sort_unstable();
    for mut part in parts {
        let mut divide_out = |part: &mut Nat, new: Vec<Nat>| {
            primes.extend(new.into_iter().map(|prime| (prime, 0)));
            primes.iter_mut().for_each(|(prime, exponent)| *exponent += part.remove(prime).unwrap_or(0));
        };
        divide_out(&mut part, Vec::new());
        let found = prime_divisors(&part, Effort::Curves, ctx)?;
        divide_out(&mut part, found.primes);
        if let Some((prime, _)) = if part.is_one() { None } else { prime_power(&part, ctx)? } {
            divide_out(&mut part, vec![prime]);
        }
        if !part.is_one() {
            return Err(Error::limit(format!(
                "a divisor of the modulus with {} bits could not be factored; give the modulus as a product of its primes",
                part.bit_len()
            )));
        }
    }
    primes.retain(|&(_, exponent)| exponent > 0);
    primes.sort_unstable();
    Ok(primes)
}

/// All the roots of f modulo the product of the prime powers, as disjoint classes in ascending order. Modulo each
/// prime power the classes are the largest possible, and the result has one for each choice among them.
///
/// Costs root finding modulo each prime, once for each digit of each multiple root, and Newton's iteration for the rest.
///
/// # Errors
/// If the classes pass the memory limit, or the run is stopped.
pub fn roots(f: &[Int], modulus: &[(Nat, usize)], ctx: &Context) -> Result<Vec<Class>> {
    let mut local = Vec::new();
    for (prime, exponent) in modulus {
        let classes = prime_power::roots(f, prime, *exponent, ctx)?;
        ctx.explain("residue-classes", || format!("there are {} classes modulo {prime}^{exponent}", classes.len()));
        if classes.is_empty() {
            return Ok(Vec::new());
        }
        local.push(classes);
    }
    let count: f64 = local.iter().map(|classes| classes.len() as f64).product();
    let bits: f64 = modulus.iter().map(|(prime, exponent)| (prime.bit_len() * exponent) as f64).sum();
    ctx.reserve(count * (250.0 + 2.0 * bits), "the residue classes")?;
    let mut all = vec![Class { root: Nat::ZERO, modulus: Nat::ONE }];
    for classes in &local {
        let pairs = all.iter().flat_map(|a| classes.iter().map(move |b| (a, b)));
        all = pairs.map(|(a, b)| ctx.check().and_then(|()| intersection(a, b))).try_collect_vec()?;
    }
    all.sort_unstable();
    Ok(all)
}

/// The Chinese remainder theorem for coprime moduli.
fn intersection(a: &Class, b: &Class) -> Result<Class> {
    if b.modulus.is_one() {
        return Ok(a.clone());
    }
    let inverse =
        inverse_mod(a.modulus.as_ibig(), &b.modulus).ok_or_else(|| Error::internal("two moduli share a prime"))?;
    let step = residue(&((b.root.as_ibig() - a.root.as_ibig()) * inverse), &b.modulus);
    Ok(Class { root: &a.root + step * &a.modulus, modulus: &a.modulus * &b.modulus })
}
