//! Thresholds of the arithmetic in finite fields.

use crate::dense::Crossovers;

/// Up to this degree of an extension, a product of two elements is formed on the stack.
pub(super) const STACK_DEGREE: usize = 4;
/// From this many elements of an extension on, slice operations go through the base field's kernels.
pub(super) const BATCH_LENGTH: usize = 4;
/// Above this degree k of an extension, the k × k matrices of linear maps cost more than they save.
pub(super) const MATRIX_DEGREE: usize = 64;
/// From this many words on, the inverse of a residue comes from the half-gcd.
pub(super) const HALF_GCD_INVERSE_WORDS: usize = 512;
/// The bytes that a field may keep as matrices of its automorphisms.
pub(super) const FROBENIUS_CACHE_BYTES: usize = 48 << 20;

/// Over an extension with a base element to each coordinate.
pub(super) const EXTENSION_CROSSOVERS: Crossovers = Crossovers { newton: 12, half_gcd: 64 };
/// Over GF(2^k).
pub(super) const BINARY_FIELD_CROSSOVERS: Crossovers = Crossovers { newton: 24, half_gcd: 64 };
