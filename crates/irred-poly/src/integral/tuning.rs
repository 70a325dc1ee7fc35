//! Thresholds in Z\[x\]. They pick the route, never the answer.

use irred_arith::parallel;

/// The length up to which a quotient is found one coefficient at a time.
pub(super) const SCHOOLBOOK_LENGTH: usize = 16;

/// The length up to which a divisor with coefficients of one word has a loop of its own.
pub(super) const WORD_DIVISOR_LENGTH: usize = 8;

/// The steps of that loop that cost little even if its coefficients swell.
pub(super) const SWELLING_LENGTH: usize = 256;

/// The bits of the divisor's coefficients above which even short quotients go through fast products.
pub(super) const SCHOOLBOOK_BITS: usize = 8000;

/// The length of a divisor and its quotient above which a likely division is checked through modular images.
pub(super) const IMAGE_QUOTIENT_LENGTH: usize = 128;

/// The most primes modulo which a long quotient is looked for.
pub(super) const QUOTIENT_PRIMES: usize = 16;

/// The bits of a divisor above which it may pay to find its reciprocal.
pub(super) const RECIPROCAL_BITS: usize = 4096;

/// The primes, and the words of a coefficient, above which images are taken down a remainder tree.
pub(super) const REMAINDER_TREE_PRIMES: usize = 128;

/// The bits by which a modulus is expected to exceed the numbers that it recovers.
pub(super) const SETTLED_BITS: usize = 24;

/// The most bits of the coefficients of a guess from one prime.
pub(super) const WORD_GUESS_BITS: usize = 36;

/// The primes to add to the `known` ones before the next guess. The answer is `expected` at so many primes, if its
/// leading coefficient is as large as the others. A remainder tree pays only for large batches.
pub(super) fn next_batch(known: usize, expected: usize, input_bits: usize) -> usize {
    let is_long = input_bits > 64 * REMAINDER_TREE_PRIMES;
    match (known < expected, is_long) {
        (true, true) => (expected - known).min((15 * known).max(1)),
        (false, true) => 1 + known / 2,
        _ if known == 0 => 1,
        _ => (1 + known / 4).next_multiple_of(parallel::threads().min(4)),
    }
}

/// Whether threads share so many operations on words.
pub(super) fn is_large(operations: usize) -> bool {
    operations >= 50_000
}

/// A prime whose gcds are several times faster than those of a word, and the length from which it is asked first.
pub(super) const SMALL_PRIME: u64 = 8191;
pub(super) const SMALL_PRIME_LENGTH: usize = 32;

/// The primes of a resultant above which threads share them.
pub(super) const PARALLEL_PRIMES: usize = 8;

/// The rows of a linear system from which threads share the primes.
pub(super) const PARALLEL_ROWS: usize = 16;
