//! Prime ideals of degree 1, modulo which a number field is a prime field.

use std::fmt;

use irred_arith::integer::residue;
use irred_arith::kernel::div_rem;
use irred_arith::kernel::integers::mul;
use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Error, Int, Nat, Result};
use irred_poly::domain::{Algebraic, Integers, NumberField, WordField};
use irred_poly::integral::image;
use irred_poly::{Ring, dense};

use crate::finite;

/// The prime ideal (p, a - root), for a simple root of the defining polynomial modulo p.
///
/// Every algebraic integer of the field has a residue there, even if p divides the discriminant.
#[derive(Clone, Copy, Debug)]
pub(super) struct PrimeIdeal {
    pub residue_field: WordField,
    pub root: u64,
    /// The number of such ideals above p, this one included.
    pub siblings: usize,
}

impl fmt::Display for PrimeIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, a - {})", self.prime(), self.root)
    }
}

impl PrimeIdeal {
    /// p.
    pub fn prime(&self) -> u64 {
        self.residue_field.prime()
    }

    /// The residue of `c`, unless p divides its denominator.
    pub fn element(&self, c: &Algebraic) -> Option<u64> {
        let p = self.residue_field.modulus();
        let value = c.numerators().iter().rev().fold(0, |value, c| p.add(p.mul(value, self.root), p.reduce_int(c)));
        if c.denominator().is_one() {
            return Some(value);
        }
        Some(p.mul(value, p.inv(p.reduce_words(&c.denominator().limbs()))?))
    }

    /// The generator's residue modulo p^`precision`, by Newton's iteration on the root r and on 1 / T'(r).
    pub fn lifted_root(&self, field: &NumberField, precision: usize, ctx: &Context) -> Result<Nat> {
        let (t, derivative) = (field.defining(), dense::derivative(&Integers, field.defining()));
        let first = dense::evaluate(&self.residue_field, &image(&self.residue_field, &derivative), &self.root);
        let inverse =
            self.residue_field.inv(&first).ok_or_else(|| Error::internal("the root of an ideal is not simple"))?;
        let (mut root, mut inverse) = (Int::from(self.root), Int::from(inverse));
        let mut modulus = Nat::from(self.residue_field.prime());
        let remainder = |x: Int, modulus: &Nat| {
            let (sign, size) = x.into_parts();
            Int::from_parts(sign, div_rem(&size, modulus).1)
        };
        for steps_left in (0..precision.next_power_of_two().ilog2()).rev() {
            let value = |f: &[Int], modulus: &Nat| {
                f.iter()
                    .rev()
                    .try_fold(Int::ZERO, |sum, c| ctx.check().map(|()| remainder(mul(&sum, &root) + c, modulus)))
            };
            let correction = remainder(2 - mul(&value(&derivative, &modulus)?, &inverse), &modulus);
            inverse = remainder(mul(&correction, &inverse), &modulus);
            modulus = Nat::from(self.residue_field.prime()).pow(precision.div_ceil(1 << steps_left));
            root = remainder(&root - mul(&value(t, &modulus)?, &inverse), &modulus);
        }
        Ok(residue(&root, &modulus))
    }

    /// The residues of the coefficients, unless p divides a denominator or the last one vanishes.
    pub fn image(&self, f: &[Algebraic]) -> Option<Vec<u64>> {
        f.iter().map(|c| self.element(c)).collect::<Option<Vec<_>>>().filter(|image| image.last() != Some(&0))
    }
}

/// The prime ideals of degree 1 above a sequence of primes. At least one prime in n has one, in a field of degree n (Chebotarev).
pub(super) struct PrimeIdeals<'a> {
    field: &'a NumberField,
    primes: Box<dyn Iterator<Item = WordField> + Send>,
    waiting: Vec<PrimeIdeal>,
}

impl<'a> PrimeIdeals<'a> {
    pub fn new(field: &'a NumberField, primes: impl Iterator<Item = WordField> + Send + 'static) -> Self {
        Self { field, primes: Box::new(primes), waiting: Vec::new() }
    }

    /// Another ideal, which may lie above the same prime as the last.
    pub fn next(&mut self, ctx: &Context) -> Result<PrimeIdeal> {
        loop {
            if let Some(ideal) = self.waiting.pop() {
                return Ok(ideal);
            }
            ctx.check()?;
            let residue_field = self.primes.next().ok_or_else(|| Error::internal("the primes ran out"))?;
            let roots = simple_roots(&residue_field, &image(&residue_field, self.field.defining()), ctx)?;
            self.waiting =
                roots.iter().map(|&root| PrimeIdeal { residue_field, root, siblings: roots.len() }).collect_vec();
        }
    }

    /// An ideal above a new prime.
    pub fn next_prime(&mut self, ctx: &Context) -> Result<PrimeIdeal> {
        self.waiting.clear();
        self.next(ctx)
    }
}

/// The roots of multiplicity 1.
fn simple_roots(residue_field: &WordField, t: &[u64], ctx: &Context) -> Result<Vec<u64>> {
    if residue_field.prime() > super::tuning::ROOT_SEARCH_PRIME {
        let roots = finite::roots(residue_field, t, &ctx.quiet())?;
        return Ok(roots.into_iter().filter(|root| root.1 == 1).map(|root| root.0).collect_vec());
    }
    let derivative = dense::derivative(residue_field, t);
    let vanishes = |f: &[u64], x: &u64| residue_field.is_zero(&dense::evaluate(residue_field, f, x));
    Ok((0..residue_field.prime()).filter(|x| vanishes(t, x) && !vanishes(&derivative, x)).collect_vec())
}

/// Whether a polynomial that is not 0 has no repeated root.
pub(super) fn is_separable(residue_field: &WordField, f: &[u64], ctx: &Context) -> Result<bool> {
    Ok(dense::gcd(residue_field, f, &dense::derivative(residue_field, f), ctx)?.len() == 1)
}
