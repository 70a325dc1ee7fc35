//! Products modulo a polynomial f of small degree n: the schoolbook, and a table of x^(n+i) mod f.
//!
//! A product costs 2n² products of numbers, and only 2n reductions.

use std::sync::Arc;

use super::Montgomery;
use super::kernel::{Kernel, Operand, Scratch};
use super::scalar::ScalarKernel;
use crate::integer::BitTest;
use crate::kernel::tuning::{MONTGOMERY_CHECKED_WORDS, montgomery_window};
use crate::{Context, Nat, Result};

/// Polynomials modulo a monic f and an odd number. *Residues* are lists of 1 to n numbers, and may end in zeros.
pub struct MontgomeryModulus {
    kernel: Box<dyn Kernel>,
    /// The words of a number.
    width: usize,
    degree: usize,
}

impl MontgomeryModulus {
    /// Prepares the n + 1 coefficients of -f.
    pub fn new(ring: Arc<Montgomery>, negated: &[u64]) -> Self {
        let (width, degree) = (ring.width, negated.len() / ring.width - 1);
        let x_to_n = &negated[..degree * width];
        #[cfg(target_arch = "x86_64")]
        if let Some(kernel) = super::ifma::IfmaKernel::new(&ring, x_to_n) {
            return Self { kernel: Box::new(kernel), width, degree };
        }
        Self { kernel: Box::new(ScalarKernel::new(ring, x_to_n)), width, degree }
    }

    /// The residue of a b / R.
    fn product(&self, a: &Operand, b: &Operand) -> Operand {
        let mut product = Operand::default();
        self.kernel.multiply(a, b, 0, &mut product, &mut Scratch::default());
        product
    }

    fn times_radix(&self, a: &Operand) -> Operand {
        self.product(a, &self.kernel.load(self.kernel.radix_powers()[1]))
    }

    /// The residue b in Montgomery's form, for [`Self::mul_by`]. The form is linear in b.
    pub fn multiplier(&self, b: &[u64]) -> Vec<u64> {
        self.kernel.store(self.times_radix(&self.kernel.load(b)))
    }

    /// The residue of a b, given the [`Self::multiplier`] of b.
    pub fn mul_by(&self, a: &[u64], multiplier: &[u64]) -> Vec<u64> {
        self.kernel.store(self.product(&self.kernel.load(a), &self.kernel.load(multiplier)))
    }

    /// The residue of a b.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let left = self.kernel.load(a);
        let right = (!std::ptr::eq(a, b)).then(|| self.kernel.load(b));
        self.kernel.store(self.times_radix(&self.product(&left, right.as_ref().unwrap_or(&left))))
    }

    /// The residue of a non-empty list of any length.
    pub fn reduce(&self, a: &[u64]) -> Vec<u64> {
        let (kernel, words) = (&self.kernel, self.degree * self.width);
        let (mut rest, radix) = (a.to_vec(), kernel.load(kernel.radix_powers()[0]));
        while rest.len() > words {
            let start = rest.len().saturating_sub(2 * words);
            let residue = kernel.store(self.product(&kernel.load(&rest[start..]), &radix));
            rest.truncate(start);
            rest.extend_from_slice(&residue);
        }
        rest
    }

    /// The residue `base` to a positive power, by fixed windows. Fails only when stopped.
    pub fn pow(&self, base: &[u64], exponent: &Nat, ctx: &Context) -> Result<Vec<u64>> {
        let (kernel, width, bits) = (&self.kernel, self.width, exponent.bit_len());
        let is_x = base.len() == 2 * width && base.iter().enumerate().all(|(i, &word)| word == u64::from(i == width));
        let window = if is_x { 1 } else { montgomery_window(bits) };
        let mut powers = vec![self.times_radix(&kernel.load(base))];
        for i in 1..(1 << window) - 1 {
            powers.push(self.product(&powers[i - 1], &powers[0]));
        }
        let digit =
            |i: usize| (0..window).rfold(0, |digit, bit| 2 * digit + usize::from(exponent.bit(i * window + bit)));
        let top = (bits - 1) / window;
        let (mut power, mut next) = (&mut powers[digit(top) - 1].clone(), &mut Operand::default());
        let scratch = &mut Scratch::default();
        for i in (0..top).rev() {
            if self.degree * width >= MONTGOMERY_CHECKED_WORDS || i % 256 == 255 {
                ctx.check()?;
            }
            let digit = digit(i);
            for _ in 0..window {
                kernel.multiply(power, power, if is_x { digit } else { 0 }, next, scratch);
                (power, next) = (next, power);
            }
            if digit > 0 && !is_x {
                kernel.multiply(&powers[digit - 1], power, 0, next, scratch);
                (power, next) = (next, power);
            }
        }
        let mut one = vec![0; width];
        one[0] = 1;
        Ok(kernel.store(self.product(&kernel.load(&one), power)))
    }
}
