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
/// The pairs that must also meet in each term of such a product.
pub const PARALLEL_PAIRS_PER_TERM: f64 = 20.0;
/// The most threads that share a product, since their results are added one by one.
pub const MOST_PRODUCT_THREADS: usize = 8;
/// Pairs of terms for each dense coefficient from which Kronecker substitution wins, with coefficients of one word.
pub const DENSE_PAIRS_ONE_WORD: f64 = 100.0;
/// The same with coefficients of two words.
pub const DENSE_PAIRS_TWO_WORDS: f64 = 30.0;
/// The same with coefficients that are no machine integers.
pub const DENSE_PAIRS_ANY: f64 = 4.0;
/// The dense products that one dense quotient costs.
pub const DENSE_QUOTIENT_PRODUCTS: f64 = 4.0;
/// The most dense coefficients for each term of the dividend at which a quotient is found densely.
pub const DENSE_QUOTIENT_CELLS: f64 = 4.0;
/// The terms of a quotient between two looks at the memory limit.
pub const TERMS_PER_RESERVE: usize = 256;
/// Over a number field, the terms of a product from which threads share their reductions.
pub const PARALLEL_REDUCTIONS: usize = 64;
/// Over a number field, the terms of a divisor, and the further terms of the dividend, from which division is faster
/// modulo primes.
pub const MODULAR_QUOTIENT_TERMS: usize = 8;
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
pub const TERMS_PER_CHUNK: usize = 2048;
/// The terms from which threads gather them into such chunks.
pub const PARALLEL_GATHER_TERMS: usize = 8 * TERMS_PER_CHUNK;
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
/// The draws of points for each variable of Zippel's gcd: in a small field two monomials often take the same value.
pub const ZIPPEL_TRIES: usize = 4;
/// The terms of both operands from which their two trial divisions run side by side.
pub const PARALLEL_TRIAL_TERMS: usize = 2000;
/// The spare bits of the modulus at which Chinese remaindering is taken to have settled.
pub const SETTLED_BITS: usize = 24;
