//! The ring F_q\[x\] / (f).

use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Nat, Result, parallel};

use super::tuning::{MODULUS_RESIDUES, PARALLEL_RESIDUE_BYTES, WINDOW_EXPONENT_BITS};
use super::{Costs, Modulus, Multiplier, Poly, PolyRing};

/// The residues modulo a monic polynomial f of positive degree. Its methods fail only when stopped.
pub struct ResidueRing<'a> {
    /// F_q\[x\].
    pub ring: &'a dyn PolyRing,
    /// The products modulo f.
    pub modulus: Box<dyn Modulus + 'a>,
    /// The degree of f.
    pub degree: usize,
    /// The costs at that degree.
    pub costs: Costs,
    /// The run that the ring belongs to.
    pub ctx: &'a Context,
}

impl<'a> ResidueRing<'a> {
    /// Prepares f, for a few products. Fails when stopped, or at the memory limit.
    pub fn new(ring: &'a dyn PolyRing, f: &Poly, ctx: &'a Context) -> Result<Self> {
        let degree = ring.degree(f);
        let costs = ring.costs(degree);
        ctx.check()?;
        ctx.reserve(MODULUS_RESIDUES * costs.bytes, "arithmetic modulo the polynomial")?;
        Ok(Self { ring, modulus: ring.modulus(f), degree, costs, ctx })
    }

    /// Whether a product is worth a second thread.
    pub fn is_large(&self) -> bool {
        self.costs.bytes >= PARALLEL_RESIDUE_BYTES
    }

    /// The residue of a polynomial of any degree.
    pub fn reduce(&self, a: &Poly) -> Poly {
        if self.ring.length(a) <= self.degree { a.clone() } else { self.modulus.reduce(a) }
    }

    /// The residue of each polynomial.
    pub fn reduce_all(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        parallel::map(self.is_large(), polys, |a| self.ctx.check().map(|()| self.reduce(a)))
            .into_iter()
            .try_collect_vec()
    }

    /// Each residue, prepared for products.
    pub fn multipliers(&self, residues: &[Poly]) -> Result<Vec<Multiplier>> {
        let prepare = |a| self.ctx.check().map(|()| self.modulus.multiplier(a));
        parallel::map(self.is_large(), residues, prepare).into_iter().try_collect_vec()
    }

    /// The residue of x.
    pub fn x(&self) -> Poly {
        let x = self.ring.x();
        if self.degree > 1 { x } else { self.modulus.reduce(&x) }
    }

    /// The product of two residues.
    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.modulus.mul(a, b)
    }

    /// The residue `base` to the power `exponent`: one squaring for each bit, and few products.
    pub fn pow(&self, base: &Poly, exponent: &Nat) -> Result<Poly> {
        if exponent.is_zero() {
            return Ok(self.ring.one());
        }
        match self.modulus.pow_in_kernel(base, exponent, self.ctx)? {
            Some(power) => Ok(power),
            None if self.ring.length(base) == 2 => self.pow_of_linear(base, exponent),
            None => self.pow_by_sliding_windows(base, exponent),
        }
    }

    /// The binary method: products by a linear base are too cheap to be worth saving.
    fn pow_of_linear(&self, base: &Poly, exponent: &Nat) -> Result<Poly> {
        let is_x = *base == self.ring.x();
        let mut power = base.clone();
        for bit in (0..exponent.bit_len() - 1).rev() {
            self.ctx.check()?;
            power = match (exponent.bit(bit), is_x) {
                (false, _) => self.modulus.square(&power),
                (true, true) => self.modulus.square_times_x(&power),
                (true, false) => self.modulus.mul_linear(&self.modulus.square(&power), base),
            };
        }
        Ok(power)
    }

    fn pow_by_sliding_windows(&self, base: &Poly, exponent: &Nat) -> Result<Poly> {
        let mut unread = exponent.bit_len() - 1;
        let width = 1 + WINDOW_EXPONENT_BITS.partition_point(|&bits| bits < unread);
        let odd_powers = if exponent.count_ones() > 1 { self.odd_powers(base, 1 << (width - 1)) } else { Vec::new() };
        let mut power = base.clone();
        while unread > 0 {
            self.ctx.check()?;
            // A window starts and ends with a set bit; a clear bit stands alone.
            let is_set = exponent.bit(unread - 1);
            let mut window = unread.saturating_sub(width)..unread;
            let low = window.find(|&bit| is_set && exponent.bit(bit)).unwrap_or(unread - 1);
            for _ in low..unread {
                power = self.modulus.square(&power);
            }
            if is_set {
                let index = (low + 1..unread).rev().fold(0, |index, bit| 2 * index + usize::from(exponent.bit(bit)));
                power = self.modulus.mul_by(&power, &odd_powers[index]);
            }
            unread = low;
        }
        Ok(power)
    }

    /// `base`^(2i + 1) for i below the positive `count`.
    fn odd_powers(&self, base: &Poly, count: usize) -> Vec<Multiplier> {
        let mut powers = vec![self.modulus.multiplier(base)];
        if count > 1 {
            let square = self.modulus.multiplier(&self.modulus.square(base));
            let mut power = base.clone();
            for _ in 1..count {
                power = self.modulus.mul_by(&power, &square);
                powers.push(self.modulus.multiplier(&power));
            }
        }
        powers
    }
}
