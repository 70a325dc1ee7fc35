//! The thresholds of the sparse algorithms.

/// Up to this many terms in one operand, and [`SHORT_PAIRS`], products and quotients merge its multiples directly.
/// Products with big coefficients do so for any number of pairs.
pub const SHORT_TERMS: usize = 8;
/// See [`SHORT_TERMS`].
pub const SHORT_PAIRS: usize = 256;
/// The most terms of a product for which room is made before they are known.
pub const EXPECTED_TERMS: f64 = 32_768.0;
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
/// The terms of both operands from which a product with big coefficients lists its pairs of terms in a table.
pub const TABLE_TERMS: usize = 3;
/// The most pairs in one such table.
pub const TABLE_PAIRS: f64 = 2e6;
/// Nanoseconds to list one of them.
pub const LISTED_PAIR_NANOS: f64 = 6.0;
/// The most pairs for each term of the dividend at which a table beats evaluation and interpolation.
pub const DENSE_TABLE_PAIRS: usize = 200;
/// The terms of a divisor from which integers may be replaced by their residues.
pub const MULTIMODULAR_TERMS: usize = 8;
/// Nanoseconds for a pair of terms of big integers, and further ones for each pair of their words.
pub const BIG_PAIR_NANOS: [f64; 2] = [70.0, 1.0];
/// Nanoseconds, modulo each prime, for a pair of terms.
pub const RESIDUE_PAIR_NANOS: f64 = 1.2;
/// Nanoseconds, modulo each prime, for a term of the product, and further ones for each of its words.
pub const RESIDUE_TERM_NANOS: [f64; 2] = [45.0, 0.8];
/// Nanoseconds, modulo each prime, for a cell of a dense product.
pub const RESIDUE_CELL_NANOS: f64 = 28.0;
/// The bits above which conversions to residues, which are quadratic, never pay.
pub const MULTIMODULAR_BITS: usize = 20_000;
/// Pairs of terms for each cell from which a quotient modulo a prime is found by evaluation and interpolation.
pub const EVALUATION_PAIRS: f64 = 60.0;
/// Pairs of terms for each term of the product from which an extension field multiplies over its prime field.
pub const PRIME_FIELD_PAIRS: f64 = 4.0;
/// The products by f, each of a power that is nearly as long as the last, that the recurrence for a power costs with big
/// coefficients. With machine integers it costs two more for each coefficient of f in one variable.
pub const RECURRENCE_PRODUCTS: f64 = 3.0;
/// Pairs of terms that the preparation of one small product costs.
pub const PAIRS_PER_PRODUCT: f64 = 10.0;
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
/// The same for sorting one term of a product.
pub const CELLS_PER_KEY: f64 = 12.0;
/// The pairs of terms from which a product in array windows takes neighbouring terms together in a vector,
pub const RUN_PAIRS: f64 = 20_000.0;
/// and the terms that such a vector must hold on average.
pub const RUN_TERMS: f64 = 2.2;
/// The pairs of terms between two looks at the context.
pub const PAIRS_PER_CHECK: usize = 1 << 14;
/// The terms that are evaluated together, within the cache.
pub const TERMS_PER_CHUNK: usize = 2048;
/// The terms from which a pass over their exponents uses vector instructions.
pub const VECTOR_TERMS: usize = 32;
/// The words of a monomial from which passes visit only the exponents that are not 0.
pub const WIDE_WORDS: usize = 16;
/// The most cells of a table over several variables, which saves passes over the terms: it stays near the first cache.
pub const TABLE_CELLS: u64 = 8192;
/// The terms that each cell of such a table must serve.
pub const TERMS_PER_CELL: u64 = 8;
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
/// Ben-Or and Tiwari's interpolation needs this many variables,
pub const PRONY_VARIABLES: usize = 4;
/// this many terms in the two operands together,
pub const PRONY_TERMS: usize = 600;
/// and this many monomials up to their total degree for each of their terms. Denser input costs more in finding roots
/// than it saves in images.
pub const PRONY_SPARSITY: f64 = 200.0;
/// It keeps a second variable in its images if the operands have this many terms for each cell of such an image.
pub const PRONY_TERMS_PER_CELL: f64 = 16.0;
/// Its draws of a geometric progression in one attempt.
pub const PRONY_TRIES: usize = 2;
/// The terms whose evaluation costs as much as one step of a discrete logarithm.
pub const TERM_IMAGES_PER_LOG_STEP: f64 = 200.0;
/// The range of discrete logarithms that is always cheap, and the one that is never.
pub const LOG_RANGES: [f64; 2] = [4096.0, 1e11];
/// The draws of a splitting polynomial before a polynomial is taken not to split into distinct linear factors.
pub const SPLITTING_TRIES: usize = 64;
/// The most points at which one matrix product evaluates a dense array,
pub const BATCH_POINTS: usize = 48;
/// and the most cells of its result.
pub const BATCH_CELLS: usize = 1 << 20;
/// The spare bits of the modulus at which Chinese remaindering is taken to have settled.
pub const SETTLED_BITS: usize = 24;
/// The bits of a coefficient above which a gcd or a factor over Z is found modulo one prime and lifted p-adically.
pub const PADIC_BITS: usize = 128;
/// The most bits for that lifting, which is quadratic in them.
pub const MOST_PADIC_BITS: usize = 1 << 20;
/// The terms of a factor that are lifted first, to learn its scale.
pub const SCALE_TERMS: usize = 4;
/// The field products, for each pair of terms, after which the search for independent equations gives up.
pub const ELIMINATION_WORK: usize = 64;
/// The products of digits that the table and the elimination cost, for each pair of terms that is lifted.
pub const PREPARATION_DIGIT_PRODUCTS: f64 = 450.0;
/// The products of digits that cost as much as one more prime would: for each term of the input, and besides.
pub const PRIME_DIGIT_PRODUCTS: [f64; 2] = [1000.0, 250_000.0];
/// The highest degree at which factors are lifted at the origin in three variables, and in more.
pub const ORIGIN_DEGREES: [u64; 2] = [24, 64];
/// The main variables that lifting at the origin tries, in a characteristic that is at most [`SMALL_CHARACTERISTIC`].
pub const ORIGIN_TRIES: usize = 6;
/// Up to this characteristic, an image at the origin often has factors that it should not have.
pub const SMALL_CHARACTERISTIC: u64 = 50;
/// The terms of one total degree from which threads share the products that lift it.
pub const PARALLEL_LIFTING_TERMS: usize = 1000;
