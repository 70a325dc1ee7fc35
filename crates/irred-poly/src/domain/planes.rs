//! Many elements of an extension field at once, through the kernels of its base field.
//!
//! A list of n elements of an extension of degree k is held as k *planes* of n base elements: plane j has the
//! coefficients of the generator's j-th power. A linear map of the elements is then one matrix product.

use super::tuning::MATRIX_DEGREE;
use crate::{FiniteField, dense};

/// An extension of `base` by a root a of `defining`.
#[derive(Debug)]
pub(super) struct Planes<F: FiniteField> {
    pub base: F,
    pub defining: Vec<F::Elem>,
    /// The planes of a^0 to a^(2k-2), or nothing where k is large.
    powers: Vec<F::Elem>,
}

impl<F: FiniteField> Planes<F> {
    pub fn new(base: F, defining: Vec<F::Elem>) -> Self {
        let mut planes = Self { base, defining, powers: Vec::new() };
        let k = planes.degree();
        if planes.has_matrices() {
            let mut power = vec![planes.base.zero(); k];
            power[0] = planes.base.one();
            let mut powers = vec![planes.base.zero(); k * (2 * k - 1)];
            for i in 0..2 * k - 1 {
                (0..k).for_each(|j| powers[j * (2 * k - 1) + i] = power[j].clone());
                power = planes.times_generator(&power);
            }
            planes.powers = powers;
        }
        planes
    }

    pub fn degree(&self) -> usize {
        self.defining.len() - 1
    }

    pub fn has_matrices(&self) -> bool {
        self.degree() <= MATRIX_DEGREE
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
        self.reduce(&self.base.convolve(&left, right.as_ref().unwrap_or(&left)), count)
    }

    /// The k planes of `count` elements that are given by 2k - 1 planes.
    fn reduce(&self, wide: &[F::Elem], count: usize) -> Vec<F::Elem> {
        let k = self.degree();
        if self.has_matrices() {
            return self.base.mat_mul(&self.powers, wide, k, 2 * k - 1, count);
        }
        let mut planes = vec![self.base.zero(); k * count];
        for i in 0..count {
            let element = dense::trimmed(&self.base, wide[i..].iter().step_by(count).cloned().collect());
            let residue = dense::rem(&self.base, &element, &self.defining);
            residue.into_iter().enumerate().for_each(|(j, c)| planes[j * count + i] = c);
        }
        planes
    }

    /// The product of two matrices over the extension, as one product over the base field.
    pub fn mat_mul(&self, a: &[F::Elem], b: &[F::Elem], rows: usize, inner: usize, columns: usize) -> Vec<F::Elem> {
        let k = self.degree();
        let mut product = vec![self.base.zero(); k * rows * columns];
        if a.is_empty() || b.is_empty() {
            return product;
        }
        // Each entry of `a` becomes the matrix of its multiplication map, a bounded number of columns at a time.
        let mut multiple = a.to_vec();
        for planes in b.chunks(MATRIX_DEGREE * inner * columns) {
            let width = planes.len() / columns;
            let mut maps = vec![self.base.zero(); k * rows * width];
            for start in (0..width).step_by(inner) {
                for (map, row) in maps.chunks_mut(width).zip(multiple.chunks(inner)) {
                    map[start..][..inner].clone_from_slice(row);
                }
                multiple = self.times_generator(&multiple);
            }
            let part = self.base.mat_mul(&maps, planes, k * rows, width, columns);
            if self.has_matrices() {
                return part;
            }
            product.iter_mut().zip(&part).for_each(|(sum, term)| self.base.add_assign(sum, term));
        }
        product
    }
}
