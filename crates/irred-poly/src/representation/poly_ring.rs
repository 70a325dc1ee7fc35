//! What the algorithms over finite fields can ask of F_q\[x\], where q = p^k.

use irred_arith::{Context, Int, Nat, Result, Rng};

use super::{Multiplier, Poly, RowTable};
use crate::domain::AnyFiniteField;

/// Rough costs modulo a polynomial of degree n. Times are in units of one [`Modulus::mul_by`].
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// The time of [`Modulus::square`].
    pub square: f64,
    /// The time of each further term of [`Modulus::sum_of_products`].
    pub term: f64,
    /// The time of [`PolyRing::combine`] on a polynomial of length n.
    pub combine: f64,
    /// The time of a gcd.
    pub gcd: f64,
    /// The bytes of one residue.
    pub bytes: f64,
}

/// F_q\[x\] in some layout. An element of F_q is a constant polynomial.
pub trait PolyRing: Sync {
    /// p.
    fn characteristic(&self) -> &Nat;
    /// k.
    fn field_degree(&self) -> usize;
    /// q.
    fn order(&self) -> &Nat;
    /// GF(p).
    fn prime_field(&self) -> AnyFiniteField;
    /// What operations cost modulo a polynomial of this degree.
    fn costs(&self, degree: usize) -> Costs;

    /// The polynomial with these small integers as its coefficients, lowest first.
    fn small(&self, coefficients: &[i64]) -> Poly;
    /// A uniform polynomial of degree below `length`.
    fn random(&self, length: usize, rng: &mut Rng) -> Poly;
    /// The polynomial whose coefficients have these coordinates over GF(p): the first `width` of the k of each.
    fn element(&self, coordinates: &[Int], width: usize) -> Poly;
    /// The k coordinates over GF(p) of each coefficient, lowest first.
    fn coordinates(&self, a: &Poly) -> Vec<Int>;
    /// The coefficients in `0..p`, if all lie in GF(p).
    fn prime_coefficients(&self, a: &Poly) -> Option<Vec<Int>>;

    /// The degree plus one; 0 for the zero polynomial.
    fn length(&self, a: &Poly) -> usize;
    /// The polynomials a_i of degree below `length` with a = Σ a_i x^(i `length`).
    fn chunks(&self, a: &Poly, length: usize) -> Vec<Poly>;
    /// Σ a_i x^(i `stride`).
    fn concat(&self, chunks: &[Poly], stride: usize) -> Poly;
    /// The polynomial b with a(x) = b(x^`step`), which exists.
    fn deflate(&self, a: &Poly, step: usize) -> Poly;
    /// a with each coefficient c replaced by c^(p^`power`).
    fn conjugate(&self, a: &Poly, power: usize) -> Poly;
    /// a'.
    fn derivative(&self, a: &Poly) -> Poly;

    /// a + b.
    fn add(&self, a: &Poly, b: &Poly) -> Poly;
    /// a - b.
    fn sub(&self, a: &Poly, b: &Poly) -> Poly;
    /// a b.
    fn mul(&self, a: &Poly, b: &Poly) -> Poly;
    /// a / b for a monic divisor b of a.
    fn div_exact(&self, a: &Poly, b: &Poly) -> Poly;
    /// The monic gcd, or 0 if both are 0. Fails only when stopped.
    fn gcd(&self, a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly>;
    /// The resultant of two non-zero polynomials. Fails only when stopped.
    fn resultant(&self, a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly>;
    /// c^`exponent` for a constant c.
    fn pow_constant(&self, c: &Poly, exponent: &Nat) -> Poly;
    /// A basis of the polynomials Σ c_j x^j with Σ c_j `polys[j]` = 0, in cubic time. Fails only when stopped.
    fn linear_relations(&self, polys: &[Poly], ctx: &Context) -> Result<Vec<Poly>>;

    /// Prepares a monic polynomial of positive degree for many reductions.
    fn modulus(&self, f: &Poly) -> Box<dyn Modulus + '_>;
    /// Prepares t polynomials, at least one, of degree below `width`.
    fn row_table(&self, rows: &[Poly], width: usize) -> RowTable;
    /// Cuts the non-zero g into blocks of t coefficients, and gives for block j the sum of `g[j t + i] rows[i]`.
    fn combine(&self, rows: &RowTable, g: &Poly) -> Vec<Poly>;
}

impl dyn PolyRing + '_ {
    /// The degree, taken as 0 for the zero polynomial.
    #[inline]
    pub fn degree(&self, a: &Poly) -> usize {
        self.length(a).saturating_sub(1)
    }

    /// Whether p = 2.
    #[inline]
    pub fn is_binary(&self) -> bool {
        *self.characteristic() == Nat::from(2u8)
    }

    /// 0.
    pub fn zero(&self) -> Poly {
        self.small(&[])
    }

    /// 1.
    pub fn one(&self) -> Poly {
        self.small(&[1])
    }

    /// x.
    pub fn x(&self) -> Poly {
        self.small(&[0, 1])
    }
}

/// A [`PolyRing`] over a field with elements of type `E`.
pub trait PolyRingOver<E>: PolyRing {
    /// The polynomial with these coefficients, lowest first, with no zero at the end.
    fn pack(&self, coefficients: Vec<E>) -> Poly;
    /// [`Self::pack`] with no copy, where the layout needs none.
    fn pack_slice(&self, coefficients: &[E]) -> Poly;
    /// The inverse of [`Self::pack`].
    fn unpack(&self, a: &Poly) -> Vec<E>;
}

/// The arithmetic modulo a monic f. Unless a method says otherwise, its operands are *residues*: of lower degree than f.
pub trait Modulus: Send + Sync {
    /// The residue of a polynomial of any degree.
    fn reduce(&self, a: &Poly) -> Poly;
    /// a b.
    fn mul(&self, a: &Poly, b: &Poly) -> Poly;
    /// a².
    fn square(&self, a: &Poly) -> Poly;
    /// x a², where f is not linear.
    fn square_times_x(&self, a: &Poly) -> Poly;
    /// a b in linear time, for b of degree 1.
    fn mul_linear(&self, a: &Poly, b: &Poly) -> Poly;
    /// Prepares b to be a factor of many products.
    fn multiplier(&self, b: &Poly) -> Multiplier;
    /// a b.
    fn mul_by(&self, a: &Poly, b: &Multiplier) -> Poly;
    /// a (b - c). Preparation is linear, so this costs little more than [`Self::mul_by`].
    fn mul_by_difference(&self, a: &Poly, b: &Multiplier, c: &Multiplier) -> Poly;
    /// Σ `a[i] b[i]` for equally many of each, with one reduction.
    fn sum_of_products(&self, a: &[Poly], b: &[Multiplier]) -> Poly;
    /// `base` to a positive power, if the layout has a kernel for whole powers. Fails only when stopped.
    fn pow_in_kernel(&self, base: &Poly, exponent: &Nat, ctx: &Context) -> Result<Option<Poly>>;
}
