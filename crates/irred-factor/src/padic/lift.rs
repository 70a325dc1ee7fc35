//! From an approximation to its factor, at doubling precision (Guàrdia, Nart and Pauli, 2012).
//!
//! With f = a_0 + a_1 φ + ⋯, Newton's step is φ + a_0 / a_1 modulo φ. It doubles the excess of φ's value over the floor.
//! The quotient is a_0 b / p^t, where b is about p^t / a_1 and takes Newton's step for an inverse.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Error, Nat, Result};
use irred_poly::dense;
use irred_poly::domain::BigModular;

use super::montes::{Approximation, Input};
use super::valuation::{Poly, expansion};

/// Improves `key` from the first two digits of f in its powers, and gives a better b.
fn newton_step(ring: &BigModular, key: &mut Poly, digits: &[Poly], b: &[Nat], scale: &Nat) -> Poly {
    let product = |a: &[Nat], b: &[Nat]| dense::rem(ring, &dense::mul(ring, a, b), key);
    let over_scale = |a: Poly| dense::trimmed(ring, a.into_iter().map(|c| c / scale).collect_vec());
    let error = dense::sub(ring, std::slice::from_ref(scale), &product(&digits[1], b));
    let b = dense::add(ring, b, &over_scale(product(b, &error)));
    *key = dense::add(ring, key, &over_scale(product(&digits[0], &b)));
    b
}

/// The lift of a factor that is coprime to its cofactor modulo p. There t is 0, and each step doubles the digits.
fn hensel(input: &Input<'_>, key: &[Nat], precision: usize, ctx: &Context) -> Result<Poly> {
    let (field, f) = input.modulo(1, ctx)?;
    let mut key: Poly = key.iter().map(|c| c % input.prime).collect_vec();
    let inverse = dense::inverse_mod(&field, &expansion(&field, &f, &key, 2)[1], &key, ctx)?;
    let mut b = inverse.ok_or_else(|| Error::internal("a block of p-adic factors is not coprime to the rest"))?;
    for shift in (0..precision.next_power_of_two().ilog2()).rev() {
        ctx.check()?;
        let (ring, f) = input.modulo(precision.div_ceil(1 << shift), ctx)?;
        let digits = expansion(&ring, &f, &key, 2);
        b = newton_step(&ring, &mut key, &digits, &b, &Nat::ONE);
    }
    Ok(key)
}

impl Approximation {
    /// The monic factor, right modulo p^`precision`.
    pub fn lift(&self, input: &Input<'_>, precision: usize, ctx: &Context) -> Result<Poly> {
        if self.is_whole_block {
            return hensel(input, &self.key, precision, ctx);
        }
        let (valuation, mut key) = (&self.valuation, self.key.clone());
        let (unit, depth) = (valuation.ramification(), valuation.depth());
        let t = (self.slope_value + depth + unit - 1) / unit;
        let scale = input.prime.pow(t as usize);
        let digits_for =
            |excess: f64| t as usize + ((self.floor.max(t as f64 * unit as f64) + excess) / unit as f64) as usize + 2;
        // The factor differs from φ by a polynomial whose value is that of φ at its roots.
        let wanted = (precision as i64 * unit + depth) as f64;
        let (mut excess, mut inverse) = (self.excess.min(1.0), None);
        while self.floor + excess.max(self.excess) < wanted {
            ctx.check()?;
            excess = (2.0 * excess).min(wanted - self.floor + 0.5).max(excess);
            let (ring, f) = input.modulo(digits_for(excess), ctx)?;
            key.iter_mut().for_each(|c| *c %= ring.modulus());
            let digits = expansion(&ring, &f, &key, 2);
            let b = inverse.unwrap_or_else(|| valuation.scaled_inverse(&ring, &digits[1], self.slope_value, t));
            inverse = Some(newton_step(&ring, &mut key, &digits, &b, &scale));
        }
        // φ is still a key polynomial with the same a_1, and μ(a_0) - μ(a_1) is its value at the factor's roots.
        let (ring, f) = input.modulo(digits_for(wanted), ctx)?;
        let [key, first] = [&key, &self.key].map_both(|g| g.iter().map(|c| c % ring.modulus()).collect_vec());
        let is_near = valuation.value(&ring, &dense::sub(&ring, &key, &first)) as f64 > self.floor;
        let value = valuation.value(&ring, &dense::rem(&ring, &f, &key)) - self.slope_value;
        if !is_near || (value as f64) < wanted {
            return Err(Error::internal("a p-adic factor did not reach its precision"));
        }
        Ok(key)
    }
}
