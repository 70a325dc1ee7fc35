//! What a ring provides for gcds, and the normal form of a polynomial among its associates.

use irred_arith::{Context, Result};

use crate::Ring;
use crate::sparse::{Sparse, quotient};

/// How a gcd is interpolated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum GcdMethod {
    /// By the density of the input.
    #[default]
    Auto,
    /// On a full grid.
    Brown,
    /// On the support found so far.
    Zippel,
}

/// The gcd of two polynomials, up to a unit.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "one is returned for each gcd, and none is stored")]
pub enum GcdSplit<E> {
    /// The gcd is 1.
    Coprime,
    /// A gcd and each operand over it.
    Common {
        /// The gcd.
        gcd: Sparse<E>,
        /// The operands over `gcd`.
        cofactors: [Sparse<E>; 2],
    },
}

impl<E: Clone + Eq> GcdSplit<E> {
    /// The split by a known gcd.
    pub(super) fn by<R: Ring<Elem = E>>(
        ring: &R,
        gcd: Sparse<E>,
        [f, g]: [&Sparse<E>; 2],
        ctx: &Context,
    ) -> Result<Self> {
        if gcd.is_constant() {
            return Ok(Self::Coprime);
        }
        Ok(Self::Common { cofactors: [quotient(ring, f, &gcd, ctx)?, quotient(ring, g, &gcd, ctx)?], gcd })
    }
}

/// Z or a field: a ring whose polynomials have gcds. The defaults suit a field of characteristic 0.
pub trait GcdRing: Ring {
    /// What a polynomial with these coefficients, the leading one first, is divided by to make it *normal*: monic over
    /// a field, primitive with a positive leading coefficient over Z. There is at least one coefficient.
    fn unit_part(&self, coeffs: &[Self::Elem]) -> Self::Elem {
        coeffs[0].clone()
    }

    /// Divides each coefficient by `divisor`, which is not 0 and divides them all.
    fn divide_all(&self, coeffs: &mut [Self::Elem], divisor: &Self::Elem) {
        let inverse = self.inv(divisor);
        debug_assert!(inverse.is_some(), "a non-zero element of a field has no inverse");
        inverse.iter().for_each(|inverse| self.scale(coeffs, inverse));
    }

    /// The normal gcd of two non-zero constants.
    fn scalar_gcd(&self, _a: &Self::Elem, _b: &Self::Elem) -> Self::Elem {
        self.one()
    }

    /// The p-th root, in characteristic p.
    fn frobenius_root(&self, a: &Self::Elem) -> Self::Elem {
        a.clone()
    }

    /// The gcd of two non-constant polynomials that no variable divides, and no constant but a unit.
    fn gcd_of_primitive(
        &self,
        pair: [&Sparse<Self::Elem>; 2],
        method: GcdMethod,
        ctx: &Context,
    ) -> Result<GcdSplit<Self::Elem>>;
}

/// A constant and a normal polynomial whose product is f. The zero polynomial gives 0 and 0.
pub fn split_unit<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>) -> (R::Elem, Sparse<R::Elem>) {
    if f.is_zero() {
        return (ring.zero(), f.clone());
    }
    let unit = ring.unit_part(f.coeffs());
    let normal = over_constant(ring, f.clone(), &unit);
    (unit, normal)
}

/// The normal polynomial of [`split_unit`], with no copy.
pub fn into_normal<R: GcdRing>(ring: &R, f: Sparse<R::Elem>) -> Sparse<R::Elem> {
    if f.is_zero() {
        return f;
    }
    let unit = ring.unit_part(f.coeffs());
    over_constant(ring, f, &unit)
}

/// f / c, for a constant that divides f.
pub(super) fn over_constant<R: GcdRing>(ring: &R, mut f: Sparse<R::Elem>, c: &R::Elem) -> Sparse<R::Elem> {
    if !ring.is_one(c) {
        ring.divide_all(&mut f.coeffs, c);
    }
    f
}
