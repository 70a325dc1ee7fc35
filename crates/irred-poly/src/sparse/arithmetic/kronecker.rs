//! Kronecker substitution: to one variable and back.

use irred_arith::lean::CollectVec;

use super::size::box_size;
use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::layout::Layout;

impl<C: Clone> Sparse<C> {
    /// The dense polynomial in which each term has the exponent whose digits, in these radices, are its own exponents.
    /// Each radix is above the degree in its variable, and the caller has reserved room for their product.
    pub fn to_kronecker<R: Ring<Elem = C>>(&self, ring: &R, radices: &[u64]) -> Vec<C> {
        let indices = self.monomials.indices(radices);
        let mut dense = vec![ring.zero(); indices.first().map_or(0, |&top| top as usize + 1)];
        indices.iter().zip(&self.coeffs).for_each(|(&i, c)| dense[i as usize] = c.clone());
        dense
    }

    /// The inverse of [`Self::to_kronecker`], for at most as many coefficients as the product of the radices.
    pub fn from_kronecker<R: Ring<Elem = C>>(ring: &R, radices: &[u64], dense: Vec<C>) -> Self {
        if radices.len() == 1 {
            return Self::from_dense(ring, 1, 0, dense);
        }
        let layout = Layout::fitting(radices.len(), radices.iter().max().map_or(0, |radix| radix - 1));
        let (mut f, mut digits) = (Self::with_capacity(layout, 0), vec![0; radices.len()]);
        let mut previous = 0;
        for (index, c) in dense.into_iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
            // Most terms differ from the one before in the last digit alone, which takes no division.
            let (mut rest, gap) = (index as u64, (previous as u64).wrapping_sub(index as u64));
            match digits.last_mut() {
                Some(last) if gap <= *last => *last -= gap,
                _ => {
                    for (digit, radix) in digits.iter_mut().zip(radices).rev() {
                        (*digit, rest) = (rest % radix, rest / radix);
                    }
                }
            }
            previous = index;
            layout.pack(&digits, &mut f.monomials.packed);
            f.coeffs.push(c);
        }
        f
    }
}

/// The radices for results of these degrees, if the dense form has at most `limit` coefficients.
pub(super) fn dense_radices(degrees: &[u64], limit: f64) -> Option<Vec<u64>> {
    (box_size(degrees) <= limit).then(|| degrees.iter().map(|degree| degree + 1).collect_vec())
}
