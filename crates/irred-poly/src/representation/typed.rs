//! The trait that each layout of F_q\[x\] implements.

use std::borrow::Cow;
use std::fmt::Debug;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Nat, Result, Rng};

use super::Costs;
use crate::{FiniteField, Ring, dense};

/// F_q\[x\] in one layout. The methods are those of [`super::PolyRing`] and [`super::Modulus`], which specify them.
///
/// The provided ones go through plain coefficient lists.
pub trait Representation: Send + Sync {
    type Elem: Clone + Eq + Debug + Send + Sync + 'static;
    type Field: FiniteField<Elem = Self::Elem>;
    type Poly: Eq + Send + Sync + 'static;
    type Modulus: Send + Sync;
    type Multiplier: Send + Sync + 'static;
    type RowTable: Send + Sync + 'static;

    fn field(&self) -> &Self::Field;
    fn pack(&self, coefficients: Vec<Self::Elem>) -> Self::Poly;
    fn unpack<'a>(&self, a: &'a Self::Poly) -> Cow<'a, [Self::Elem]>;
    fn length(&self, a: &Self::Poly) -> usize;
    fn costs(&self, degree: usize) -> Costs;

    fn modulus(&self, f: &Self::Poly) -> Self::Modulus;
    fn reduce(&self, m: &Self::Modulus, a: &Self::Poly) -> Self::Poly;
    fn mul_mod(&self, m: &Self::Modulus, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn multiplier(&self, m: &Self::Modulus, b: &Self::Poly) -> Self::Multiplier;
    fn mul_by(&self, m: &Self::Modulus, a: &Self::Poly, b: &Self::Multiplier) -> Self::Poly;
    fn mul_by_difference(
        &self,
        m: &Self::Modulus,
        a: &Self::Poly,
        b: &Self::Multiplier,
        c: &Self::Multiplier,
    ) -> Self::Poly;
    fn sum_of_products(&self, m: &Self::Modulus, terms: &[(&Self::Poly, &Self::Multiplier)]) -> Self::Poly;

    fn row_table(&self, rows: &[&Self::Poly], width: usize) -> Self::RowTable;
    fn combine(&self, rows: &Self::RowTable, g: &Self::Poly) -> Vec<Self::Poly>;

    fn pack_slice(&self, coefficients: &[Self::Elem]) -> Self::Poly {
        self.pack(dense::trimmed(self.field(), coefficients.to_vec()))
    }

    fn square_mod(&self, m: &Self::Modulus, a: &Self::Poly) -> Self::Poly {
        self.mul_mod(m, a, a)
    }

    fn mul_linear(&self, m: &Self::Modulus, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.mul_mod(m, a, b)
    }

    fn square_times_x(&self, m: &Self::Modulus, a: &Self::Poly) -> Self::Poly {
        self.mul_linear(m, &self.square_mod(m, a), &self.small(&[0, 1]))
    }

    fn pow_in_kernel(&self, _: &Self::Modulus, _: &Self::Poly, _: &Nat, _: &Context) -> Result<Option<Self::Poly>> {
        Ok(None)
    }

    fn small(&self, coefficients: &[i64]) -> Self::Poly {
        self.pack(dense::trimmed(self.field(), coefficients.iter().map(|&c| self.field().small(c)).collect_vec()))
    }

    fn random(&self, length: usize, rng: &mut Rng) -> Self::Poly {
        self.pack(dense::trimmed(self.field(), (0..length).map(|_| self.field().random(rng)).collect_vec()))
    }

    fn derivative(&self, a: &Self::Poly) -> Self::Poly {
        self.pack(dense::derivative(self.field(), &self.unpack(a)))
    }

    fn add(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.pack(dense::add(self.field(), &self.unpack(a), &self.unpack(b)))
    }

    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.pack(dense::sub(self.field(), &self.unpack(a), &self.unpack(b)))
    }

    fn mul(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.pack(dense::mul(self.field(), &self.unpack(a), &self.unpack(b)))
    }

    fn div_exact(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        let (quotient, remainder) = dense::div_rem(self.field(), &self.unpack(a), &self.unpack(b));
        debug_assert!(remainder.is_empty(), "an exact division left a remainder");
        self.pack(quotient)
    }

    fn gcd(&self, a: &Self::Poly, b: &Self::Poly, ctx: &Context) -> Result<Self::Poly> {
        Ok(self.pack(dense::gcd(self.field(), &self.unpack(a), &self.unpack(b), ctx)?))
    }

    fn resultant(&self, a: &Self::Poly, b: &Self::Poly, ctx: &Context) -> Result<Self::Elem> {
        dense::resultant(self.field(), &self.unpack(a), &self.unpack(b), ctx)
    }
}
