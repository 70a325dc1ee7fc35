//! Prime ideals of degree 1, modulo which a number field is a prime field.

use irred_arith::integer::residue;
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::domain::{Algebraic, Integers, NumberField, WordField};
use irred_poly::integral::image;
use irred_poly::{Ring, dense};

use crate::finite;

/// The prime ideal (p, a - root), for a simple root of the defining polynomial modulo p.
///
/// Every algebraic integer of the field has a residue there, even if p divides the discriminant.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub residues: WordField,
    pub root: u64,
}

impl Place {
    /// The residue of `c`, unless p divides its denominator.
    pub fn element(&self, c: &Algebraic) -> Option<u64> {
        let p = self.residues.modulus();
        let value = c.numerators().iter().rev().fold(0, |value, c| p.add(p.mul(value, self.root), p.reduce_int(c)));
        if c.denominator().is_one() {
            return Some(value);
        }
        Some(p.mul(value, p.inv(p.reduce_words(c.denominator().as_words()))?))
    }

    /// The generator's residue modulo p^`precision`, by Newton's iteration.
    pub fn lifted_root(&self, field: &NumberField, precision: usize, ctx: &Context) -> Result<Nat> {
        let (t, slope) = (field.defining(), dense::derivative(&Integers, field.defining()));
        let first = dense::evaluate(&self.residues, &image(&self.residues, &slope), &self.root);
        let (mut root, mut inverse) = (Int::from(self.root), Int::from(self.residues.inv(&first).unwrap_or(0)));
        let mut modulus = Nat::from(self.residues.prime());
        for steps_left in (0..precision.next_power_of_two().ilog2()).rev() {
            let value = |f: &[Int], modulus: &Nat| {
                f.iter().rev().try_fold(Int::ZERO, |sum, c| ctx.check().map(|()| (sum * &root + c) % modulus))
            };
            inverse = (2 - value(&slope, &modulus)? * &inverse) % &modulus * inverse % &modulus;
            modulus = Nat::from(self.residues.prime()).pow(precision.div_ceil(1 << steps_left));
            root = (&root - value(t, &modulus)? * &inverse) % &modulus;
        }
        Ok(residue(&root, &modulus))
    }

    /// The residues of the coefficients, unless p divides a denominator or the last one vanishes.
    pub fn image(&self, f: &[Algebraic]) -> Option<Vec<u64>> {
        f.iter().map(|c| self.element(c)).collect::<Option<Vec<_>>>().filter(|image| image.last() != Some(&0))
    }
}

/// Places above a sequence of primes. At least one prime in n has one, in a field of degree n (Chebotarev).
pub(super) struct Places<'a> {
    field: &'a NumberField,
    primes: Box<dyn Iterator<Item = WordField> + Send>,
    waiting: Vec<Place>,
}

impl<'a> Places<'a> {
    pub fn new(field: &'a NumberField, primes: impl Iterator<Item = WordField> + Send + 'static) -> Self {
        Self { field, primes: Box::new(primes), waiting: Vec::new() }
    }

    /// Another place, which may lie above the same prime as the last.
    pub fn next(&mut self, ctx: &Context) -> Result<Place> {
        loop {
            if let Some(place) = self.waiting.pop() {
                return Ok(place);
            }
            ctx.check()?;
            let residues = self.primes.next().ok_or_else(|| Error::internal("the primes ran out"))?;
            let roots = simple_roots(&residues, &image(&residues, self.field.defining()), ctx)?;
            self.waiting = roots.into_iter().map(|root| Place { residues, root }).collect();
        }
    }

    /// A place above a new prime.
    pub fn next_prime(&mut self, ctx: &Context) -> Result<Place> {
        self.waiting.clear();
        self.next(ctx)
    }
}

/// The roots of multiplicity 1.
pub(super) fn simple_roots(residues: &WordField, t: &[u64], ctx: &Context) -> Result<Vec<u64>> {
    if residues.prime() > super::tuning::ROOT_SEARCH_PRIME {
        let roots = finite::roots(residues, t, &ctx.quiet())?;
        return Ok(roots.into_iter().filter(|root| root.1 == 1).map(|root| root.0).collect());
    }
    let slope = dense::derivative(residues, t);
    let vanishes = |f: &[u64], x: &u64| residues.is_zero(&dense::evaluate(residues, f, x));
    Ok((0..residues.prime()).filter(|x| vanishes(t, x) && !vanishes(&slope, x)).collect())
}

/// Whether a polynomial that is not 0 has no repeated root.
pub(super) fn is_separable(residues: &WordField, f: &[u64], ctx: &Context) -> Result<bool> {
    Ok(dense::gcd(residues, f, &dense::derivative(residues, f), ctx)?.len() == 1)
}
