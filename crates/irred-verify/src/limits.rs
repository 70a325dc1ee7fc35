//! Sizes beyond which a certificate is refused before any work is done. None of them bears on soundness.

/// The degree of a dense polynomial, times that of its field.
pub const DEGREE: usize = 1 << 20;
/// The entries of a matrix.
pub const MATRIX_ENTRIES: usize = 1 << 24;
/// The bits of a characteristic.
pub const CHARACTERISTIC_BITS: usize = 1 << 16;
/// The bits of a prime power, or of a value that a specialisation computes.
pub const NUMBER_BITS: usize = 1 << 24;
/// The bits of all the coefficients of a dense polynomial that the checker computes.
pub const POLYNOMIAL_BITS: u64 = 1 << 32;
/// The local factors whose subsets are searched.
pub const SUBSET_FACTORS: usize = 20;
/// The choices of steps along a polygon's edges that the search for a summand tries.
pub const POLYGON_CHOICES: i128 = 1 << 24;

/// The terms of a partial product, for an input with this many.
pub fn partial_terms(input_terms: usize) -> usize {
    input_terms.saturating_mul(64).saturating_add(1 << 18)
}
