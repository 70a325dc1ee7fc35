//! Many elements at once of an extension of low degree, through the kernels of its base field.
//!
//! A list of n elements of an extension of degree k is held as k *planes* of n base elements: plane j has the
//! coefficients of the generator's j-th power. A linear map of the elements is then one matrix product.

use crate::FiniteField;

/// An extension of `base` by a root a of `defining`.
#[derive(Debug)]
pub(super) struct Planes<F: FiniteField> {
    base: F,
    defining: Vec<F::Elem>,
    /// The planes of a^0 to a^(2k-2).
    powers: Vec<F::Elem>,
}

impl<F: FiniteField> Planes<F> {
    pub fn new(base: F, defining: Vec<F::Elem>) -> Self {
        let mut planes = Self { base, defining, powers: Vec::new() };
        let k = planes.degree();
        let mut power = vec![planes.base.zero(); k];
        power[0] = planes.base.one();
        planes.powers = vec![planes.base.zero(); k * (2 * k - 1)];
        for i in 0..2 * k - 1 {
            (0..k).for_each(|j| planes.powers[j * (2 * k - 1) + i] = power[j].clone());
            power = planes.times_generator(&power);
        }
        planes
    }

    fn degree(&self) -> usize {
        self.defining.len() - 1
    }

    /// Coordinate j of a^k to a^(2k-2).
    #[inline]
    pub fn high_powers(&self, j: usize) -> &[F::Elem] {
        let k = self.degree();
        &self.powers[j * (2 * k - 1) + k..][..k - 1]
    }

    fn times_generator(&self, planes: &[F::Elem]) -> Vec<F::Elem> {
        let count = planes.len() / self.degree();
        let (low, top) = planes.split_at(planes.len() - count);
        let mut shifted = vec![self.base.zero(); count];
        shifted.extend_from_slice(low);
        for (plane, c) in shifted.chunks_mut(count).zip(&self.defining).filter(|(_, c)| !self.base.is_zero(c)) {
            plane.iter_mut().zip(top).for_each(|(y, x)| self.base.sub_assign(y, &self.base.mul(c, x)));
        }
        shifted
    }

    /// The product of two polynomials over the extension, by Kronecker's substitution.
    pub fn convolve(&self, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        let (k, count) = (self.degree(), (a.len() + b.len()) / self.degree() - 1);
        let substituted = |planes: &[F::Elem]| {
            let mut substituted = Vec::with_capacity(k * count);
            for (j, plane) in planes.chunks(planes.len() / k).enumerate() {
                substituted.resize(j * count, self.base.zero());
                substituted.extend_from_slice(plane);
            }
            substituted
        };
        let left = substituted(a);
        let right = (!std::ptr::eq(a, b)).then(|| substituted(b));
        let product = self.base.convolve(&left, right.as_ref().unwrap_or(&left));
        self.base.mat_mul(&self.powers, &product, k, 2 * k - 1, count)
    }

    /// The product of two matrices over the extension, as one product over the base field.
    pub fn mat_mul(&self, a: &[F::Elem], b: &[F::Elem], rows: usize, inner: usize, columns: usize) -> Vec<F::Elem> {
        let (k, width) = (self.degree(), self.degree() * inner);
        if a.is_empty() || b.is_empty() {
            return vec![self.base.zero(); k * rows * columns];
        }
        // Each entry of `a` becomes the matrix of its multiplication map.
        let (mut multiple, mut maps) = (a.to_vec(), vec![self.base.zero(); k * rows * width]);
        for start in (0..width).step_by(inner) {
            if start > 0 {
                multiple = self.times_generator(&multiple);
            }
            for (map, row) in maps.chunks_mut(width).zip(multiple.chunks(inner)) {
                map[start..][..inner].clone_from_slice(row);
            }
        }
        self.base.mat_mul(&maps, b, k * rows, width, columns)
    }
}
