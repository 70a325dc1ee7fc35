//! Fast representations of F_q\[x\] and of its quotient rings.
//!
//! The algorithms over finite fields are written once, over [`Representation`], whose operations take whole
//! polynomials. A field picks its representation in [`FiniteField::with_representation`]; [`Dense`] serves any field.

mod composition;
mod dense;
mod power;
mod transformed;

use std::borrow::Cow;
use std::fmt::Debug;

use irred_arith::{Context, Result};

pub use composition::Composition;
pub use dense::Dense;
pub use power::power_mod;
pub(crate) use transformed::{Kernels, Transformed};

use crate::FiniteField;

/// Work that can be done in any representation of polynomials with coefficients of type `E`.
pub trait Task<E> {
    /// What the work gives.
    type Output;

    /// Does the work.
    fn run<R: Representation<Elem = E>>(self, ring: &R) -> Self::Output;
}

/// Rough costs modulo a polynomial of degree n. Times are in units of one [`Representation::mul_by`].
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// The time of [`Representation::square_mod`].
    pub square: f64,
    /// The time of each further term of [`Representation::sum_of_products`].
    pub term: f64,
    /// The time of [`Representation::combine`] on a polynomial of length n.
    pub combine: f64,
    /// The time of a gcd.
    pub gcd: f64,
    /// The bytes of one residue.
    pub bytes: f64,
}

/// F_q\[x\] in some layout. A *residue* is a polynomial of lower degree than the modulus at hand.
///
/// The provided methods go through plain coefficient lists.
pub trait Representation: Sync + Sized {
    /// A coefficient.
    type Elem: Clone + Eq + Debug + Send + Sync;
    /// F_q.
    type Field: FiniteField<Elem = Self::Elem>;
    /// A polynomial. Each has one value of this type, so `==` is equality.
    type Poly: Clone + Eq + Send + Sync;
    /// A monic polynomial of positive degree, prepared for many reductions.
    type Modulus: Send + Sync;
    /// A residue prepared to be a factor of many products.
    type Multiplier: Send + Sync;
    /// Residues prepared to be the rows of a matrix.
    type Matrix: Send + Sync;

    /// The field of coefficients.
    fn field(&self) -> &Self::Field;
    /// The polynomial with these coefficients, lowest first, with no zero at the end.
    fn pack(&self, coefficients: Vec<Self::Elem>) -> Self::Poly;
    /// The inverse of [`Self::pack`].
    fn unpack<'a>(&self, a: &'a Self::Poly) -> Cow<'a, [Self::Elem]>;
    /// The degree plus one; 0 for the zero polynomial.
    fn length(&self, a: &Self::Poly) -> usize;
    /// What operations cost modulo a polynomial of this degree.
    fn costs(&self, degree: usize) -> Costs;

    /// Prepares a monic polynomial of positive degree.
    fn modulus(&self, f: &Self::Poly) -> Self::Modulus;
    /// The residue of a polynomial of any degree.
    fn reduce(&self, m: &Self::Modulus, a: &Self::Poly) -> Self::Poly;
    /// Prepares a residue.
    fn multiplier(&self, m: &Self::Modulus, b: &Self::Poly) -> Self::Multiplier;
    /// The residue of a b, for a residue a.
    fn mul_by(&self, m: &Self::Modulus, a: &Self::Poly, b: &Self::Multiplier) -> Self::Poly;
    /// The residue of a (b - c), for a residue a. Preparation is linear, so this costs little more than `mul_by`.
    fn mul_by_difference(
        &self,
        m: &Self::Modulus,
        a: &Self::Poly,
        b: &Self::Multiplier,
        c: &Self::Multiplier,
    ) -> Self::Poly;

    /// Prepares t residues, at least one, modulo a polynomial of degree `degree`.
    fn matrix(&self, rows: &[Self::Poly], degree: usize) -> Self::Matrix;
    /// Cuts the non-zero g into blocks of t coefficients, and gives for block j the sum of `g[j t + i] rows[i]`.
    fn combine(&self, matrix: &Self::Matrix, g: &Self::Poly) -> Vec<Self::Poly>;

    /// The residue of the sum of `a[i] b[i]`, for equally many residues and multipliers. It needs one reduction only.
    fn sum_of_products(&self, m: &Self::Modulus, a: &[Self::Poly], b: &[Self::Multiplier]) -> Self::Poly {
        a.iter().zip(b).fold(self.pack(Vec::new()), |sum, (a, b)| self.add(&sum, &self.mul_by(m, a, b)))
    }

    /// The residue of the product of two residues.
    fn mul_mod(&self, m: &Self::Modulus, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.reduce(m, &self.mul(a, b))
    }

    /// The residue of the square of a residue.
    fn square_mod(&self, m: &Self::Modulus, a: &Self::Poly) -> Self::Poly {
        self.mul_mod(m, a, a)
    }

    /// The residue of a b, for a residue a and a residue b of degree 1. Takes linear time.
    fn mul_linear(&self, m: &Self::Modulus, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.mul_mod(m, a, b)
    }

    /// The residue of x a², for a residue a modulo a polynomial of degree above 1.
    fn square_times_x(&self, m: &Self::Modulus, a: &Self::Poly) -> Self::Poly {
        self.mul_linear(m, &self.square_mod(m, a), &self.x())
    }

    /// The residue `base` to a positive power, where one short call of a kernel finds it.
    fn word_power(&self, _m: &Self::Modulus, _base: &Self::Poly, _exponent: u64) -> Option<Self::Poly> {
        None
    }

    /// a + b.
    fn add(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.pack(crate::dense::add(self.field(), &self.unpack(a), &self.unpack(b)))
    }

    /// a - b.
    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.pack(crate::dense::sub(self.field(), &self.unpack(a), &self.unpack(b)))
    }

    /// a b.
    fn mul(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.pack(crate::dense::mul(self.field(), &self.unpack(a), &self.unpack(b)))
    }

    /// The quotient of a by its monic divisor b.
    fn quotient(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.pack(crate::dense::div_rem(self.field(), &self.unpack(a), &self.unpack(b)).0)
    }

    /// The monic gcd, or 0 if both are 0. Fails only when stopped.
    fn gcd(&self, a: &Self::Poly, b: &Self::Poly, ctx: &Context) -> Result<Self::Poly> {
        Ok(self.pack(crate::dense::gcd(self.field(), &self.unpack(a), &self.unpack(b), ctx)?))
    }

    /// The resultant of two non-zero polynomials. Fails only when stopped.
    fn resultant(&self, a: &Self::Poly, b: &Self::Poly, ctx: &Context) -> Result<Self::Elem> {
        crate::dense::resultant(self.field(), &self.unpack(a), &self.unpack(b), ctx)
    }

    /// The degree, taken as 0 for the zero polynomial.
    fn degree(&self, a: &Self::Poly) -> usize {
        self.length(a).saturating_sub(1)
    }

    /// The constant polynomial c.
    fn constant(&self, c: Self::Elem) -> Self::Poly {
        self.pack(crate::dense::trimmed(self.field(), vec![c]))
    }

    /// The polynomial x.
    fn x(&self) -> Self::Poly {
        use crate::Ring;
        self.pack(vec![self.field().zero(), self.field().one()])
    }
}
