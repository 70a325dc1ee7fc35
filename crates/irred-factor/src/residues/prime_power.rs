//! Roots modulo p^k (Berthomieu, Lecerf and Quintin, 2013).
//!
//! A simple root modulo p lifts to one root. At a multiple root r, f(r + p x) loses its content, and so at least one
//! digit of the modulus. Where no digit is left, every x is a root.

use irred_arith::integer::{BitTest, bits};
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::domain::{BigModular, WordField};
use irred_poly::{Ring, dense, integral};

use super::Class;
use crate::finite;
use crate::padic::valuation_of;

/// The roots of `f` modulo p^`digits` stand for those of the input in `class`.
struct Branch {
    f: Vec<Int>,
    digits: usize,
    class: Class,
}

/// The largest classes of roots of f modulo `prime`^`exponent`.
pub(super) fn roots(f: &[Int], prime: &Nat, exponent: usize, ctx: &Context) -> Result<Vec<Class>> {
    ctx.reserve((exponent * prime.bit_len()) as f64 * f.len() as f64, "the roots modulo this prime power")?;
    let whole = Class { root: Nat::ZERO, modulus: Nat::ONE };
    let (mut branches, mut classes) = (vec![Branch { f: f.to_vec(), digits: exponent, class: whole }], Vec::new());
    while let Some(Branch { mut f, digits, class }) = branches.pop() {
        ctx.check()?;
        let content = f.iter().filter_map(|c| valuation_of(c, prime)).fold(digits, usize::min);
        if content == digits {
            classes.push(class);
            continue;
        }
        let (digits, divisor) = (digits - content, prime.pow(content));
        f.iter_mut().for_each(|c| *c /= &divisor);
        let within = |root: &Nat, modulus: &Nat| Class {
            root: &class.root + root * &class.modulus,
            modulus: &class.modulus * modulus,
        };
        for (root, multiplicity) in roots_modulo(prime, &f, ctx)? {
            if multiplicity > 1 && digits > 1 {
                branches.push(Branch {
                    f: substituted(&f, &root, prime, digits, ctx)?,
                    digits,
                    class: within(&root, prime),
                });
            } else {
                let (root, modulus) = newton(&f, root, prime, digits, ctx)?;
                classes.push(within(&root, &modulus));
            }
        }
    }
    Ok(merged(classes, prime))
}

fn roots_modulo(prime: &Nat, f: &[Int], ctx: &Context) -> Result<Vec<(Nat, usize)>> {
    let Ok(word) = u64::try_from(prime) else {
        let field = BigModular::new(prime.clone());
        return finite::roots(&field, &integral::image(&field, f), &ctx.quiet());
    };
    let field = WordField::new(word);
    let roots = finite::roots(&field, &integral::image(&field, f), &ctx.quiet())?;
    Ok(roots.into_iter().map(|(root, multiplicity)| (root.into(), multiplicity)).collect_vec())
}

/// The root modulo p^`digits` above a simple root modulo p, and that modulus.
fn newton(f: &[Int], mut root: Nat, prime: &Nat, digits: usize, ctx: &Context) -> Result<(Nat, Nat)> {
    let mut modulus = prime.clone();
    for shift in (0..digits.next_power_of_two().ilog2()).rev() {
        ctx.check()?;
        modulus = prime.pow(digits.div_ceil(1 << shift));
        let ring = BigModular::new(modulus.clone());
        let image = integral::image(&ring, f);
        let [value, slope] = [&image, &dense::derivative(&ring, &image)].map_both(|g| dense::evaluate(&ring, g, &root));
        let step = ring.div_exact(&value, &slope).ok_or_else(|| Error::internal("a simple root is a multiple one"))?;
        root = ring.sub(&root, &step);
    }
    Ok((root, modulus))
}

/// f(r + p x) modulo p^`digits`, where the terms from x^`digits` on vanish.
fn substituted(f: &[Int], root: &Nat, prime: &Nat, digits: usize, ctx: &Context) -> Result<Vec<Int>> {
    let (mut f, mut modulus, mut power) = (f.to_vec(), None, Nat::ONE);
    let (length, most_bits) = (f.len().min(digits), 2 * digits * prime.bit_len());
    for j in 0..length {
        ctx.check()?;
        for i in (j..f.len() - 1).rev().filter(|_| !root.is_zero()) {
            f[i] = &f[i] + &f[i + 1] * root;
            if bits(&f[i]) > most_bits {
                f[i] %= &*modulus.get_or_insert_with(|| prime.pow(digits));
            }
        }
        f[j] *= &power;
        power *= prime;
    }
    f.truncate(length);
    Ok(f)
}

/// Replaces each p classes that make up one by that one.
fn merged(mut classes: Vec<Class>, prime: &Nat) -> Vec<Class> {
    let Ok(count) = usize::try_from(prime) else { return classes };
    let mut done = Vec::new();
    while classes.len() >= count
        && let Some(finest) = classes.iter().map(|class| class.modulus.clone()).max()
    {
        let coarser = &finest / prime;
        let level = classes.extract_if(.., |class| class.modulus == finest);
        let mut level: Vec<_> =
            level.map(|class| (Class { root: &class.root % &coarser, modulus: coarser.clone() }, class)).collect_vec();
        level.sort_unstable();
        for siblings in level.chunk_by(|a, b| a.0 == b.0) {
            if siblings.len() == count {
                classes.push(siblings[0].0.clone());
            } else {
                done.extend(siblings.iter().map(|(_, class)| class.clone()));
            }
        }
    }
    done.extend(classes);
    done
}
