//! The ring F_q\[x\] / (f).

use irred_arith::{Context, Nat, Result, parallel};
use irred_poly::representation::{Costs, Representation, power_mod};
use irred_poly::{FiniteField, Ring};

use super::tuning::PARALLEL_BYTES;

/// A prepared modulus takes about this many times the memory of a residue, with the work space of a product.
const MODULUS_RESIDUES: f64 = 24.0;

/// The residues modulo a monic polynomial of positive degree.
pub struct Quotient<'a, R: Representation> {
    pub ring: &'a R,
    pub modulus: R::Modulus,
    pub degree: usize,
    pub costs: Costs,
    pub ctx: &'a Context,
}

impl<'a, R: Representation> Quotient<'a, R> {
    pub fn new(ring: &'a R, f: &R::Poly, ctx: &'a Context) -> Result<Self> {
        let degree = ring.degree(f);
        let costs = ring.costs(degree);
        ctx.check()?;
        ctx.reserve(MODULUS_RESIDUES * costs.bytes, "arithmetic modulo the polynomial")?;
        Ok(Self { ring, modulus: ring.modulus(f), degree, costs, ctx })
    }

    /// Whether a product is worth a second thread.
    pub fn is_large(&self) -> bool {
        self.costs.bytes >= PARALLEL_BYTES
    }

    pub fn reduce(&self, a: &R::Poly) -> R::Poly {
        if self.ring.length(a) <= self.degree { a.clone() } else { self.ring.reduce(&self.modulus, a) }
    }

    pub fn reduce_all(&self, polys: &[R::Poly]) -> Result<Vec<R::Poly>> {
        parallel::map(self.is_large(), polys, |a| self.ctx.check().map(|()| self.reduce(a))).into_iter().collect()
    }

    pub fn multipliers(&self, residues: &[R::Poly]) -> Result<Vec<R::Multiplier>> {
        let prepare = |a| self.ctx.check().map(|()| self.ring.multiplier(&self.modulus, a));
        parallel::map(self.is_large(), residues, prepare).into_iter().collect()
    }

    pub fn one(&self) -> R::Poly {
        self.ring.constant(self.ring.field().one())
    }

    pub fn x(&self) -> R::Poly {
        self.reduce(&self.ring.x())
    }

    pub fn mul(&self, a: &R::Poly, b: &R::Poly) -> R::Poly {
        self.ring.mul_mod(&self.modulus, a, b)
    }

    pub fn power(&self, a: &R::Poly, exponent: &Nat) -> Result<R::Poly> {
        power_mod(self.ring, &self.modulus, a, exponent, self.ctx)
    }

    /// x^q.
    pub fn frobenius(&self) -> Result<R::Poly> {
        self.power(&self.x(), &self.ring.field().order())
    }

    /// A uniform residue.
    pub fn random(&self, rng: &mut irred_arith::Rng) -> R::Poly {
        let field = self.ring.field();
        self.ring.pack(irred_poly::dense::trimmed(field, (0..self.degree).map(|_| field.random(rng)).collect()))
    }
}
