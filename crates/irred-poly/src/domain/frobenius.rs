//! The automorphisms σ^j: c ↦ c^(p^j) of GF(p)(a), as linear maps over GF(p) that a field keeps between inputs.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use irred_arith::Int;
use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;

use super::tuning::FROBENIUS_CACHE_BYTES;
use crate::FiniteField;

/// σ^j(a^i) for each i below the field's degree.
type Images<E> = Arc<[E]>;

/// `combine(images, elements)` replaces a^i by `images[i]` in each element.
type Combine<'a, E> = &'a dyn Fn(&[E], &[E]) -> Vec<E>;

/// The maps that a field has used, each with its j, the oldest first.
#[derive(Debug)]
pub(super) struct FrobeniusCache<E> {
    maps: Mutex<Vec<(usize, Images<E>)>>,
    capacity: usize,
}

impl<E: Clone> FrobeniusCache<E> {
    /// An empty cache for maps of this size.
    pub fn new(map_bytes: usize) -> Self {
        Self { maps: Mutex::default(), capacity: FROBENIUS_CACHE_BYTES / map_bytes }
    }

    fn maps(&self) -> MutexGuard<'_, Vec<(usize, Images<E>)>> {
        self.maps.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// [`FiniteField::frobenius`]. A new map costs O(k log j) products, and each element k² operations in GF(p).
    pub fn apply<F: FiniteField<Elem = E>>(&self, field: &F, elements: &[E], j: usize, combine: Combine<E>) -> Vec<E> {
        if self.capacity == 0 {
            return frobenius_by_powers(field, elements, j);
        }
        let known = self.maps().iter().find(|(i, _)| *i == j).map(|(_, images)| images.clone());
        if let Some(images) = known {
            return combine(&images, elements);
        }
        let generator = [field.element(&[Int::ZERO, Int::ONE])];
        let image = if j == 1 || j * field.characteristic().bit_len() <= 2 * field.degree() {
            frobenius_by_powers(field, &generator, j).remove(0)
        } else {
            let half = |a: &[E]| self.apply(field, a, j / 2, combine);
            frobenius_by_powers(field, &half(&half(&generator)), j % 2).remove(0)
        };
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &image)));
        let images: Images<E> = powers.take(field.degree()).collect_vec().into();
        let mut maps = self.maps();
        if maps.len() >= self.capacity {
            maps.remove(0);
        }
        maps.push((j, images.clone()));
        drop(maps);
        combine(&images, elements)
    }
}

/// [`FiniteField::frobenius`] in O(j log p) products for each element.
pub(crate) fn frobenius_by_powers<F: FiniteField>(field: &F, elements: &[F::Elem], j: usize) -> Vec<F::Elem> {
    let exponent = field.characteristic().pow(j);
    elements.iter().map(|c| field.pow(c, &exponent)).collect_vec()
}
