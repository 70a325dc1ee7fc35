//! The traits that algorithms are written over.
//!
//! A ring is an explicit object, and elements are plain data. The slice operations have naive defaults, which a
//! domain overrides with its kernels.

use std::fmt::Debug;

use irred_arith::integer::BitTest;
use irred_arith::{AsLimbs, Context, Int, Nat, Result, Rng};

use crate::dense::{self, Crossovers};
use crate::domain::{AnyFiniteField, frobenius_by_powers};
use crate::representation::layouts::ListLayout;
use crate::representation::{PolyRingOver, erase};
use crate::sparse::{Division, Sparse};

/// A commutative ring with 1. Each element has one representation, so `==` is equality.
pub trait Ring: Clone + Debug + Send + Sync {
    /// An element.
    type Elem: Clone + Eq + Debug + Send + Sync + 'static;

    /// Whether Euclid's algorithm is faster with [`Self::scale_and_add`] than with an inverse for each step.
    const AVOIDS_INVERSES: bool = false;

    /// 0.
    fn zero(&self) -> Self::Elem;
    /// 1.
    fn one(&self) -> Self::Elem;
    /// The image of an integer.
    fn int(&self, n: &Int) -> Self::Elem;
    /// The characteristic: 0 where no multiple of 1 vanishes.
    fn characteristic(&self) -> Nat;
    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Elem) -> bool;
    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// a - b.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// a b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// 1 / a, if a is a unit.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;

    /// a / b, if b is not 0 and divides a. The default divides by units only.
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Some(self.mul(a, &self.inv(b)?))
    }

    /// The image of a small integer.
    fn small(&self, n: i64) -> Self::Elem {
        self.int(&n.into())
    }

    /// The image of an integer of two words.
    #[inline]
    fn machine(&self, n: i128) -> Self::Elem {
        self.int(&n.into())
    }

    /// An integer of two words whose image is `a`, as small as is easy to find. Sparse products are summed in such
    /// integers where every coefficient has one.
    fn to_machine(&self, _a: &Self::Elem) -> Option<i128> {
        None
    }

    /// f g, if the ring has a method that beats multiplying these operands term by term.
    fn sparse_product(&self, _pair: [&Sparse<Self::Elem>; 2], _: &Context) -> Result<Option<Sparse<Self::Elem>>> {
        Ok(None)
    }

    /// f / g for non-zero operands, if the ring has a method that beats dividing them term by term.
    fn sparse_quotient(&self, _pair: [&Sparse<Self::Elem>; 2], _: &Context) -> Result<Division<Sparse<Self::Elem>>> {
        Ok(Division::Declined)
    }

    /// In characteristic 0, about the bits by which a factor `a` lengthens a product: for estimates of memory.
    fn log_height(&self, _a: &Self::Elem) -> f64 {
        0.0
    }

    /// Whether a = 1.
    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    /// -a.
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// a += b.
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.add(a, b);
    }

    /// a -= b.
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.sub(a, b);
    }

    /// a^exponent.
    fn pow(&self, a: &Self::Elem, exponent: &Nat) -> Self::Elem {
        square_and_multiply(self, a, exponent)
    }

    /// The sum of `a[i] b[i]` over the shorter length.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(a, b)| self.add_assign(&mut sum, &self.mul(a, b)));
        sum
    }

    /// The sum of `a b` over a few pairs, in which each a is small.
    #[inline]
    fn combination(&self, pairs: &[(&Self::Elem, &Self::Elem)]) -> Self::Elem {
        let Some(((a, b), others)) = pairs.split_first() else { return self.zero() };
        let mut sum = self.mul(a, b);
        for (a, b) in others {
            self.add_assign(&mut sum, &self.mul(a, b));
        }
        sum
    }

    /// `y[i] += x[i]` over the shorter length.
    fn add_slice(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| self.add_assign(y, x));
    }

    /// `y[i] -= x[i]` over the shorter length.
    fn sub_slice(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| self.sub_assign(y, x));
    }

    /// `y[i] += c x[i]` over the shorter length.
    fn add_scaled(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| self.add_assign(y, &self.mul(c, x)));
    }

    /// `y[i] *= c`.
    fn scale(&self, y: &mut [Self::Elem], c: &Self::Elem) {
        y.iter_mut().for_each(|y| *y = self.mul(y, c));
    }

    /// The first `y.len()` coefficients of c y + (q0 + q1 x) g.
    fn scale_and_add(&self, y: &mut [Self::Elem], [c, q0, q1]: &[Self::Elem; 3], g: &[Self::Elem]) {
        self.scale(y, c);
        self.add_scaled(y, q0, g);
        self.add_scaled(y.get_mut(1..).unwrap_or_default(), q1, g);
    }

    /// `y[i] *= x[i]` over the shorter length.
    fn mul_pointwise(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.mul(y, x));
    }

    /// For each j below `count`, the sum of `values[i] ratios[i]^j` between each two neighbours in `starts`. The values
    /// advance by `count` steps.
    fn power_sums(
        &self,
        values: &mut [Self::Elem],
        ratios: &[Self::Elem],
        starts: &[usize],
        count: usize,
    ) -> Vec<Self::Elem> {
        dense::power_sums(self, values, ratios, starts, count)
    }

    /// The `a.len() + b.len() - 1` coefficients of the product of two non-empty coefficient lists, which may end in
    /// zeros.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        dense::karatsuba(self, a, b)
    }

    /// The first `length` coefficients of [`Self::convolve`], or all that it has.
    fn convolve_low(&self, a: &[Self::Elem], b: &[Self::Elem], length: usize) -> Vec<Self::Elem> {
        let mut product = self.convolve(a, b);
        product.truncate(length);
        product
    }

    /// Schoolbook division of f by a g that is not longer, given the inverse of its leading coefficient. The remainder
    /// is left in the first `g.len() - 1` places of f, and the quotient in the others.
    fn divide_in_place(&self, f: &mut [Self::Elem], g: &[Self::Elem], lead_inverse: &Self::Elem) {
        let degree = g.len() - 1;
        for i in (degree..f.len()).rev() {
            if !self.is_zero(&f[i]) {
                f[i] = self.mul(&f[i], lead_inverse);
                let multiplier = self.neg(&f[i]);
                self.add_scaled(&mut f[i - degree..i], &multiplier, g);
            }
        }
    }

    /// The quotient of two polynomials, if there is one. The default needs a unit as the leading coefficient of g.
    /// Fails only when stopped.
    fn exact_quotient(&self, f: &[Self::Elem], g: &[Self::Elem], _: &Context) -> Result<Option<Vec<Self::Elem>>> {
        Ok(dense::div_exact(self, f, g))
    }

    /// Replaces each pair (u, v) of polynomials by `u columns[0] + v columns[1]`, trimmed.
    fn transform_pairs(&self, columns: &[[Vec<Self::Elem>; 2]; 2], pairs: &mut [&mut [Vec<Self::Elem>; 2]]) {
        dense::transform_pairs(self, columns, pairs);
    }

    /// Takes a run of Euclid's steps in a kernel, if there is one, as [`irred_arith::kernel::WordRing::linear_steps`].
    fn linear_steps(
        &self,
        _remainders: &mut [Vec<Self::Elem>; 2],
        _cofactors: &mut [[Vec<Self::Elem>; 2]],
        _length: usize,
        _leads: Option<&mut Vec<Self::Elem>>,
    ) {
    }

    /// The lengths from which the asymptotically fast methods of [`crate::dense`] win in this ring.
    fn crossovers(&self) -> Crossovers {
        Crossovers::GENERIC
    }

    /// The product of two row-major matrices, `rows` by `inner` and `inner` by `columns`.
    fn mat_mul(
        &self,
        a: &[Self::Elem],
        b: &[Self::Elem],
        rows: usize,
        inner: usize,
        columns: usize,
    ) -> Vec<Self::Elem> {
        let mut product = vec![self.zero(); rows * columns];
        for i in 0..rows {
            for k in (0..inner).filter(|&k| !self.is_zero(&a[i * inner + k])) {
                self.add_scaled(&mut product[i * columns..][..columns], &a[i * inner + k], &b[k * columns..]);
            }
        }
        product
    }
}

/// [`Ring::pow`] by the binary method.
pub(crate) fn square_and_multiply<R: Ring>(ring: &R, a: &R::Elem, exponent: &Nat) -> R::Elem {
    let Some(top) = exponent.bit_len().checked_sub(1) else { return ring.one() };
    (0..top).rev().fold(a.clone(), |power, bit| {
        let square = ring.mul(&power, &power);
        if exponent.bit(bit) { ring.mul(&square, a) } else { square }
    })
}

/// A ring in which every non-zero element is a unit.
pub trait Field: Ring {}

/// GF(p^k), seen as polynomials of degree below k in a generator over GF(p).
pub trait FiniteField: Field {
    /// k.
    fn degree(&self) -> usize;
    /// A uniform element.
    fn random(&self, rng: &mut Rng) -> Self::Elem;
    /// The k coefficients of `a` in the generator, lowest first, each in `0..p`.
    fn coordinates(&self, a: &Self::Elem) -> Vec<Int>;
    /// The element with these coefficients in the generator: at most k integers of any size, lowest first.
    fn element(&self, coordinates: &[Int]) -> Self::Elem;

    /// The polynomials over the field, in the fastest layout for operands of at most `length` coefficients.
    fn polynomials(&self, _length: usize) -> Box<dyn PolyRingOver<Self::Elem> + '_> {
        erase(ListLayout(self))
    }

    /// GF(p).
    fn prime_field(&self) -> AnyFiniteField {
        AnyFiniteField::new(&self.characteristic(), &[])
    }

    /// The integer in `0..p` whose image is `a`, if there is one.
    fn in_prime_field(&self, a: &Self::Elem) -> Option<Int> {
        let mut coordinates = self.coordinates(a);
        coordinates[1..].iter().all(Int::is_zero).then(|| coordinates.swap_remove(0))
    }

    /// c^(p^j) for each element c, where 0 < j < k.
    fn frobenius(&self, elements: &[Self::Elem], j: usize) -> Vec<Self::Elem> {
        frobenius_by_powers(self, elements, j)
    }

    /// A word that rarely agrees for two elements, for hash tables.
    fn fingerprint(&self, a: &Self::Elem) -> u64 {
        if let Some(n) = self.to_machine(a) {
            return n as u64;
        }
        let mix = |hash: u64, word: &u64| (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
        self.coordinates(a).iter().fold(0, |hash, c| c.limbs().iter().fold(mix(hash, &1), mix))
    }

    /// p^k.
    fn order(&self) -> Nat {
        self.characteristic().pow(self.degree())
    }

    /// The element whose p-th power is `a`.
    fn pth_root(&self, a: &Self::Elem) -> Self::Elem {
        match self.degree() {
            1 => a.clone(),
            k => self.frobenius(std::slice::from_ref(a), k - 1).remove(0),
        }
    }
}
