//! Thresholds of arithmetic in a number field. They pick the route, never the answer.

/// The length from which products of numerators go through the fast product over Z.
pub(super) const FAST_PRODUCT_LENGTH: usize = 4;

/// The terms of a defining polynomial, and of a quotient by it, from which dot products are faster.
pub(super) const DOT_PRODUCT_TERMS: usize = 5;

/// The words in a list of elements from which threads share the work.
pub(super) const PARALLEL_WORDS: usize = 256;

/// The field's degree times the number of primes from which threads share the images of an inverse.
pub(super) const PARALLEL_INVERSE_WORK: usize = 64;

/// The most elements that are multiplied by a matrix together.
pub(super) const MATRIX_BATCH: usize = 32;

/// Whether so many elements are best multiplied by one element through its matrix.
pub(super) fn prefers_matrix(elements: usize, field_degree: usize) -> bool {
    elements >= 4 + field_degree / 4
}
