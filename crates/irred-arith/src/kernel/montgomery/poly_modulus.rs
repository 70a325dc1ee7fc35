//! Products modulo a polynomial f of small degree n: the schoolbook, and a table of x^(n+i) mod f.
//!
//! A product costs 2n² products of numbers, and only 2n reductions.

use std::cell::RefCell;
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

    /// The residue of the product of at least two factors, over R for each but the first.
    fn product(&self, factors: &[&[u64]]) -> Vec<u64> {
        thread_local! {
            /// At these sizes, allocations would cost as much as the product.
            static ROOM: RefCell<([Operand; 3], Scratch)> = RefCell::default();
        }
        ROOM.with_borrow_mut(|([left, right, product], scratch)| {
            self.kernel.load(factors[0], left);
            for (i, &factor) in factors.iter().enumerate().skip(1) {
                let is_square = i == 1 && std::ptr::eq(factor, factors[0]);
                if !is_square {
                    self.kernel.load(factor, right);
                }
                product.words.clear();
                self.kernel.multiply(left, if is_square { left } else { right }, 0, product, scratch);
                std::mem::swap(left, product);
            }
            self.kernel.store(left)
        })
    }

    /// The residue b in Montgomery's form, for [`Self::mul_by`]. The form is linear in b.
    pub fn multiplier(&self, b: &[u64]) -> Vec<u64> {
        self.product(&[b, self.kernel.radix_powers()[1]])
    }

    /// The residue of a b, given the [`Self::multiplier`] of b.
    pub fn mul_by(&self, a: &[u64], multiplier: &[u64]) -> Vec<u64> {
        self.product(&[a, multiplier])
    }

    /// The residue of a b.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.product(&[a, b, self.kernel.radix_powers()[1]])
    }

    /// The residue of a non-empty list of any length.
    pub fn reduce(&self, a: &[u64]) -> Vec<u64> {
        let (mut rest, words) = (a.to_vec(), self.degree * self.width);
        while rest.len() > words {
            let start = rest.len().saturating_sub(2 * words);
            let residue = self.product(&[&rest[start..], self.kernel.radix_powers()[0]]);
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
        let scratch = &mut Scratch::default();
        let mut powers = Vec::with_capacity(1 << window);
        powers.push(Operand::default());
        kernel.multiply(&kernel.operand(base), &kernel.operand(kernel.radix_powers()[1]), 0, &mut powers[0], scratch);
        for i in 1..(1 << window) - 1 {
            let mut next = Operand::default();
            kernel.multiply(&powers[i - 1], &powers[0], 0, &mut next, scratch);
            powers.push(next);
        }
        let digit =
            |i: usize| (0..window).rfold(0, |digit, bit| 2 * digit + usize::from(exponent.bit(i * window + bit)));
        let top = (bits - 1) / window;
        let (mut power, mut next) = (&mut powers[digit(top) - 1].clone(), &mut Operand::default());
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
        let mut one = crate::word::zeros(width);
        one[0] = 1;
        kernel.multiply(&kernel.operand(&one), power, 0, next, scratch);
        Ok(kernel.store(next))
    }
}
