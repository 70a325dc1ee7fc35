//! Many elements at once of an extension of high degree k, each a polynomial over the base field.
//!
//! Kronecker's substitution lays a list out in *slots* of 2k - 1 coordinates, where products can be summed unreduced.
//! All slots are then reduced by one matrix product.

use std::sync::OnceLock;

use irred_arith::lean::CollectVec;

use super::ExtensionElem;
use super::tuning::{FOLDING_MATRIX_DEGREE, FOLDING_MATRIX_ELEMENTS};
use crate::representation::{Poly, PolyRingOver, RowTable};
use crate::{FiniteField, dense};

/// An extension of `base` by a root a of `defining`.
#[derive(Debug)]
pub(super) struct Slots<F: FiniteField> {
    pub base: F,
    defining: dense::Divisor<F::Elem>,
    /// The coordinates of a^k to a^(2k-2).
    folding_matrix: OnceLock<RowTable>,
}

type Elem<F> = ExtensionElem<<F as crate::Ring>::Elem>;

impl<F: FiniteField> Slots<F> {
    pub fn new(base: F, defining: &[F::Elem]) -> Self {
        let defining = dense::Divisor::new(&base, defining, defining.len());
        Self { base, defining, folding_matrix: OnceLock::new() }
    }

    pub fn defining(&self) -> &[F::Elem] {
        self.defining.poly()
    }

    pub fn degree(&self) -> usize {
        self.defining.poly().len() - 1
    }

    fn slot(&self) -> usize {
        2 * self.degree() - 1
    }

    /// The value at a of a polynomial, which may end in zeros.
    pub fn reduce(&self, poly: &[F::Elem]) -> Elem<F> {
        dense::trimmed(&self.base, self.defining.rem(&self.base, poly)).into()
    }

    /// The element in each slot.
    fn reduce_all(&self, slots: &[F::Elem]) -> Vec<Elem<F>> {
        let (base, k) = (&self.base, self.degree());
        if slots.len() < FOLDING_MATRIX_ELEMENTS * self.slot() || k > FOLDING_MATRIX_DEGREE {
            return slots.chunks(self.slot()).map(|slot| self.reduce(slot)).collect_vec();
        }
        let ring = base.polynomials(k);
        let matrix = self.folding_matrix.get_or_init(|| {
            let (defining, x) = (ring.modulus(&ring.pack(self.defining.poly().to_vec())), ring.small(&[0, 1]));
            let mut powers = vec![defining.reduce(&ring.concat(&[ring.small(&[]), ring.small(&[1])], k))];
            (1..k - 1).for_each(|i| powers.push(defining.mul_linear(&powers[i - 1], &x)));
            ring.row_table(&powers, k)
        });
        let mut high = Vec::with_capacity(slots.len() / 2);
        slots.chunks(self.slot()).for_each(|slot| high.extend_from_slice(&slot[k..]));
        let high = ring.pack(high);
        let mut folded = if ring.length(&high) == 0 { Vec::new() } else { ring.combine(matrix, &high) }.into_iter();
        let element = |slot: &[F::Elem]| {
            let mut sum = folded.next().map_or_else(Vec::new, |row| ring.unpack(&row));
            sum.resize(k, base.zero());
            base.add_slice(&mut sum, slot);
            dense::trimmed(base, sum).into()
        };
        slots.chunks(self.slot()).map(element).collect_vec()
    }

    /// The elements in their slots, as one polynomial.
    fn substituted(&self, ring: &dyn PolyRingOver<F::Elem>, elements: &[Elem<F>]) -> Poly {
        let mut slots = Vec::with_capacity(elements.len() * self.slot());
        for (i, c) in elements.iter().enumerate() {
            slots.resize(i * self.slot(), self.base.zero());
            slots.extend_from_slice(c);
        }
        ring.pack(slots)
    }

    /// The elements in the first `count` slots.
    fn elements(&self, ring: &dyn PolyRingOver<F::Elem>, poly: &Poly, count: usize) -> Vec<Elem<F>> {
        let mut slots = ring.unpack(poly);
        slots.resize(count * self.slot(), self.base.zero());
        self.reduce_all(&slots)
    }

    /// [`crate::Ring::convolve_low`].
    pub fn convolve_low(&self, a: &[Elem<F>], b: &[Elem<F>], length: usize) -> Vec<Elem<F>> {
        let ring = &*self.base.polynomials(a.len().max(b.len()) * self.slot());
        let left = self.substituted(ring, a);
        let right = (!std::ptr::eq(a, b)).then(|| self.substituted(ring, b));
        self.elements(ring, &ring.mul(&left, right.as_ref().unwrap_or(&left)), length.min(a.len() + b.len() - 1))
    }

    /// [`crate::Ring::mat_mul`], with one product for each entry of a and whole row of b.
    pub fn mat_mul(&self, a: &[Elem<F>], b: &[Elem<F>], rows: usize, inner: usize, columns: usize) -> Vec<Elem<F>> {
        let ring = &*self.base.polynomials(columns * self.slot());
        let mut sums = vec![ring.small(&[]); rows];
        for t in 0..inner {
            let row = self.substituted(ring, &b[t * columns..][..columns]);
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = ring.add(sum, &ring.mul(&ring.pack(a[i * inner + t].to_vec()), &row));
            }
        }
        sums.iter().flat_map(|sum| self.elements(ring, sum, columns)).collect_vec()
    }
}
