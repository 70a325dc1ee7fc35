//! GF(q^d) as the residues modulo an irreducible polynomial over any GF(q).

use std::fmt;

use irred_arith::lean::CollectVec;
use irred_arith::{Int, Nat, Rng};
use irred_poly::representation::{Poly, ResidueRing};
use irred_poly::{Field, FiniteField, Ring};

/// A [`ResidueRing`] whose modulus is irreducible.
#[derive(Clone, Copy)]
pub struct ResidueField<'a>(pub &'a ResidueRing<'a>);

impl fmt::Debug for ResidueField<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({}^{})", self.0.ring.order(), self.0.degree)
    }
}

impl Ring for ResidueField<'_> {
    type Elem = Poly;

    // An inverse costs a whole power.
    const AVOIDS_INVERSES: bool = true;

    fn zero(&self) -> Poly {
        self.0.ring.zero()
    }

    fn one(&self) -> Poly {
        self.0.ring.one()
    }

    fn int(&self, n: &Int) -> Poly {
        self.0.ring.element(std::slice::from_ref(n), 1)
    }

    fn characteristic(&self) -> Nat {
        self.0.ring.characteristic().clone()
    }

    fn is_zero(&self, a: &Poly) -> bool {
        self.0.ring.length(a) == 0
    }

    fn add(&self, a: &Poly, b: &Poly) -> Poly {
        self.0.ring.add(a, b)
    }

    fn sub(&self, a: &Poly, b: &Poly) -> Poly {
        self.0.ring.sub(a, b)
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.0.mul(a, b)
    }

    fn inv(&self, a: &Poly) -> Option<Poly> {
        (!self.is_zero(a)).then(|| self.pow(a, &(self.order() - 2u8)))
    }

    /// By Kronecker's substitution.
    fn convolve(&self, a: &[Poly], b: &[Poly]) -> Vec<Poly> {
        let (ring, stride) = (self.0.ring, 2 * self.0.degree - 1);
        let product = ring.mul(&ring.concat(a, stride), &ring.concat(b, stride));
        let mut coefficients = ring.chunks(&product, stride).iter().map(|c| self.0.reduce(c)).collect_vec();
        coefficients.resize(a.len() + b.len() - 1, self.zero());
        coefficients
    }
}

impl Field for ResidueField<'_> {}

impl FiniteField for ResidueField<'_> {
    fn degree(&self) -> usize {
        self.0.degree * self.0.ring.field_degree()
    }

    fn random(&self, rng: &mut Rng) -> Poly {
        self.0.ring.random(self.0.degree, rng)
    }

    fn coordinates(&self, a: &Poly) -> Vec<Int> {
        let mut coordinates = self.0.ring.coordinates(a);
        coordinates.resize(self.degree(), Int::ZERO);
        coordinates
    }

    fn element(&self, coordinates: &[Int]) -> Poly {
        self.0.ring.element(coordinates, self.0.ring.field_degree())
    }
}
