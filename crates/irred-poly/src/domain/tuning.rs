//! Thresholds of the arithmetic in finite fields.

use crate::dense::Crossovers;

/// From this length on, lists over GF(2) are worth packing into bits for one product.
pub(super) const PACKED_BINARY_LENGTH: usize = 4;
/// Up to this degree of an extension, a product of two elements is formed on the stack.
pub(super) const STACK_DEGREE: usize = 6;
/// From this many elements of an extension on, slice operations go through the base field's kernels.
pub(super) const BATCH_LENGTH: usize = 4;
/// Up to this degree of an extension, lists of its elements are held as planes, and above it in slots.
pub(super) const PLANES_DEGREE: usize = 16;
/// In slots: from this many elements on, they are reduced by a matrix product.
pub(super) const FOLDING_MATRIX_ELEMENTS: usize = 3;
/// In slots: above this degree k of the extension, k² operations for a reduction cost more than two products.
pub(super) const FOLDING_MATRIX_DEGREE: usize = 400;
/// Up to this many elements, an extension field gets tables of logarithms.
pub(super) const LOG_TABLE_ORDER: u64 = 1 << 16;
/// Up to this many coefficients, the schoolbook through those tables beats fast products.
pub(super) const LOG_TABLE_LENGTH: usize = 100;
/// Above this many bits of an exponent, a power modulo a big number repays the way into Montgomery's form.
pub(super) const MONTGOMERY_EXPONENT_BITS: usize = 8;
/// Above this many bits of an exponent, a power in an extension repays preparing the defining polynomial.
pub(super) const PREPARED_POWER_BITS: usize = 24;
/// The bytes that a field may keep as matrices of its automorphisms.
pub(super) const FROBENIUS_CACHE_BYTES: usize = 48 << 20;

/// Over an extension with a base element to each coordinate.
pub(super) const EXTENSION_CROSSOVERS: Crossovers = Crossovers { newton: 12, half_gcd: 64 };
/// Over GF(2^k).
pub(super) const BINARY_FIELD_CROSSOVERS: Crossovers = Crossovers { newton: 24, half_gcd: 64 };
