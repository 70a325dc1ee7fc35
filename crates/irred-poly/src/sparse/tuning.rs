//! The thresholds of the sparse algorithms.

/// Up to this many terms in one operand, and [`SHORT_PAIRS`], products and quotients merge its multiples directly.
pub const SHORT_TERMS: usize = 8;
/// See [`SHORT_TERMS`].
pub const SHORT_PAIRS: usize = 256;
/// Short factors are multiplied together up to this many pairs of terms before they meet a long polynomial.
pub const BUNDLE_PAIRS: usize = 128;
/// Up to this many pairs of terms, any other product lists and sorts them.
pub const LISTED_PAIRS: f64 = 48.0;
/// From this many pairs of terms, a product is shared between threads.
pub const PARALLEL_PAIRS: f64 = 4e6;
/// Pairs of terms for each dense coefficient from which Kronecker substitution wins: with coefficients of one word,
/// of two words, and any others.
pub const DENSE_PAIRS: [f64; 3] = [100.0, 30.0, 4.0];
/// The most cells of an array window in several variables: it stays in the second-level cache.
pub const ARRAY_CELLS: f64 = 40_000.0;
/// The most cells of an array window in one variable.
pub const LINE_CELLS: f64 = 4e6;
/// The pairs of terms that make a step of the heap worth its cost.
pub const PAIRS_PER_STEP: f64 = 32.0;
/// The cells of an array window that can be scanned for the extra cost of hashing one pair of terms.
pub const CELLS_PER_PAIR: f64 = 6.0;
/// The pairs of terms between two looks at the context.
pub const PAIRS_PER_CHECK: usize = 1 << 14;
/// The terms that are evaluated together, within the cache.
pub const TERMS_PER_SHARE: usize = 2048;
/// The terms from which threads gather them into such shares.
pub const PARALLEL_GATHER_TERMS: usize = 8 * TERMS_PER_SHARE;
/// The most images that evaluation in geometric progression makes in one pass over the terms.
pub const BATCH_IMAGES: usize = 32;
/// The most coefficients in those images.
pub const BATCH_SUMS: usize = 1 << 18;
/// Terms times images from which evaluation is shared between threads.
pub const PARALLEL_TERM_IMAGES: usize = 1 << 18;
/// Up to this many nodes, a Vandermonde system is solved by its inverse matrix.
pub const VANDERMONDE_MATRIX: usize = 400;
/// A gcd is interpolated densely if the box of the operands has at most this many cells for each of their terms.
pub const DENSE_GCD_CELLS: f64 = 8.0;
/// An array of a gcd is evaluated term by term if it has this many cells for each.
pub const SPARSE_ARRAY_CELLS: usize = 16;
/// Above this degree, an image in one variable is only made when nothing else is known of the gcd.
pub const COSTLY_IMAGE_DEGREE: u64 = 500;
/// The bits of the field that each attempt at a gcd draws its points from, at least.
pub const ATTEMPT_BITS: [usize; 6] = [12, 14, 16, 24, 32, 48];
