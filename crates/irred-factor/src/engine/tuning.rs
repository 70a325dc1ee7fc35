//! Thresholds of the engine. They pick the route, never the answer.

/// The degree times the words of a coefficient from which an input is worth entering the threads for.
pub(super) const THREADED_WORK: u64 = 96;

/// In several variables, the total degree and the number of terms that count as one degree in one variable.
pub(super) const DEGREES_PER_WORK: u64 = 2;
pub(super) const TERMS_PER_WORK: u64 = 128;

/// The power of the variable from which a multiple of it is not made dense.
pub(super) const LARGE_POWER: u64 = 1 << 12;

/// The multiplicity up to which a sparse factor is multiplied back one copy at a time. A sparse product costs the
/// product of the lengths, so a long operand is best met by short ones.
pub(super) const MOST_REPEATED_PRODUCTS: usize = 8;
