//! The limits between the routes to real and complex roots.

/// From this degree, rational roots are split off first: they are cheap, and often make the rest well-conditioned.
pub(super) const RATIONAL_ROOTS_DEGREE: usize = 16;

/// From this ratio of the degree to the number of terms, real roots are first sought from the terms' sizes.
pub(super) const SPARSE_DEGREE_PER_TERM: u64 = 64;

/// The degree times the words of an answer, or the square of the degree, from which threads pay.
pub(super) const PARALLEL_WORK: usize = 4000;
