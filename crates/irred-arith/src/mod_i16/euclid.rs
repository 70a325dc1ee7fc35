//! Long division and Euclid's algorithm, two quotient terms to a pass.
//!
//! Coefficients stay below p in size without being centred, so only 0 stands for 0.

use std::sync::atomic::Ordering::Relaxed;

use super::ModI16;
use super::vector::*;
use crate::word::{WordModulus, zeros};

/// Up to this prime, a residue and two products of residues sum to less than 2^15 - p.
const LOW_PRODUCT_PRIME: i16 = 173;

/// A trimmed polynomial with one zero before it and a vector of zeros after it.
struct Padded {
    lanes: Vec<i16>,
    length: usize,
}

impl Padded {
    fn new(a: &[i16]) -> Self {
        let mut lanes = zeros(a.len() + LANES + 2);
        lanes[1..][..a.len()].copy_from_slice(a);
        Self { lanes, length: a.len() }
    }
}

impl ModI16 {
    /// The trimmed quotient and remainder of trimmed polynomials. b is not 0.
    pub fn div_rem(&self, a: &[i16], b: &[i16]) -> [Vec<i16>; 2] {
        let length = (a.len() + 1).saturating_sub(b.len());
        let (mut rest, mut quotient) = (Padded::new(a), Padded { lanes: zeros(length + LANES + 2), length });
        with_vectors!(self.divide(&mut rest, &Padded::new(b), &mut quotient.lanes[1..]));
        [with_vectors!(self.scaled(quotient, -1)), with_vectors!(self.scaled(rest, self.modulus.nearest(1 << 16)))]
    }

    /// The monic gcd of trimmed polynomials. For each division `step` gets the lengths of dividend, divisor and
    /// remainder, and the divisor's leading coefficient.
    pub fn gcd(&self, a: &[i16], b: &[i16], step: &mut dyn FnMut([usize; 3], i16)) -> Vec<i16> {
        let (mut a, mut b) = (Padded::new(a), Padded::new(b));
        while b.length > 0 {
            let length = a.length;
            with_vectors!(self.divide(&mut a, &b, &mut []));
            step([length, b.length, a.length], b.lanes[b.length]);
            std::mem::swap(&mut a, &mut b);
        }
        let inverse = self.modulus.mul_scalar(self.inverse(a.lanes[a.length]), -1);
        with_vectors!(self.scaled(a, inverse))
    }

    /// -R² / c, or 0 for 0.
    #[inline]
    fn inverse(&self, c: i16) -> i16 {
        let slot = &self.inverses[usize::from(c.unsigned_abs())];
        if c != 0 && slot.load(Relaxed) == 0 {
            let inverse = WordModulus::new(self.modulus.q as u64).inv_unit(c.unsigned_abs().into());
            slot.store(self.modulus.nearest(-(inverse as i64) << 32), Relaxed);
        }
        slot.load(Relaxed) * c.signum()
    }

    /// The centred coefficients of a c / R.
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    fn scaled(&self, a: Padded, c: i16) -> Vec<i16> {
        let (Padded { mut lanes, length }, modulus) = (a, &self.modulus);
        for i in (0..length).step_by(LANES) {
            let product = modulus.mul(load(&lanes[i + 1..]), modulus.scaled_factor(c));
            store(&mut lanes[i..], modulus.centre(product));
        }
        lanes.truncate(length);
        lanes
    }

    /// Leaves the remainder in a, and the quotient times -R in `quotient`, unless that is empty.
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    fn divide(&self, a: &mut Padded, b: &Padded, quotient: &mut [i16]) {
        let (modulus, n) = (self.modulus, b.length);
        let inverse = self.inverse(b.lanes[n]);
        while a.length >= n {
            let lead = modulus.mul_scalar(a.lanes[a.length], inverse);
            let (place, terms) = if a.length == n {
                (0, [lead, 0])
            } else {
                let next = a.lanes[a.length - 1] + modulus.mul_scalar(b.lanes[n - 1], lead);
                (a.length - n - 1, [modulus.mul_scalar(next, inverse), lead])
            };
            if let Some(quotient) = quotient.get_mut(place..place + 2) {
                (quotient[0], quotient[1]) = (terms[0], quotient[1] + terms[1]);
            }
            // The two leading terms cancel, and are cleared below.
            let count = (n - 1).div_ceil(LANES);
            let lanes = &mut a.lanes[place + 1..].as_chunks_mut::<LANES>().0[..count];
            let (plain, shifted) =
                (&b.lanes[1..].as_chunks::<LANES>().0[..count], &b.lanes.as_chunks::<LANES>().0[..count]);
            if modulus.q <= LOW_PRODUCT_PRIME {
                let low = splat(modulus.mul_scalar(terms[0], 1));
                let high = splat(modulus.mul_scalar(terms[1], 1));
                for i in 0..count {
                    let products = [mul_low(load(&plain[i]), low), mul_low(load(&shifted[i]), high)];
                    let sum = add(load(&lanes[i]), add(products[0], products[1]));
                    store(&mut lanes[i], modulus.shrink(sum));
                }
            } else {
                let (low, high) = (modulus.scaled_factor(terms[0]), modulus.scaled_factor(terms[1]));
                for i in 0..count {
                    let products = [modulus.mul(load(&plain[i]), low), modulus.mul(load(&shifted[i]), high)];
                    let sum = add(load(&lanes[i]), add(products[0], products[1]));
                    store(&mut lanes[i], modulus.mul(sum, modulus.one));
                }
            }
            a.length = place + n - 1;
            a.lanes[a.length + 1..][..2].fill(0);
            while a.length > 0 && a.lanes[a.length] == 0 {
                a.length -= 1;
            }
        }
    }
}
