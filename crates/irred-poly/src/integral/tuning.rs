//! Thresholds in Z\[x\]. They pick the route, never the answer.

/// The length up to which a quotient is found one coefficient at a time.
pub(super) const SCHOOLBOOK_LENGTH: usize = 16;

/// The bits of the divisor's coefficients above which even short quotients go through fast products.
pub(super) const SCHOOLBOOK_BITS: usize = 8000;

/// The most primes modulo which a long quotient is looked for.
pub(super) const QUOTIENT_PRIMES: usize = 6;

/// A prime whose gcds are several times faster than those of a word, and the length from which it is asked first.
pub(super) const SMALL_PRIME: u64 = 8191;
pub(super) const SMALL_PRIME_LENGTH: usize = 32;

/// The primes of a resultant above which threads share them.
pub(super) const PARALLEL_PRIMES: usize = 8;

/// The rows of a linear system from which threads share the primes.
pub(super) const PARALLEL_ROWS: usize = 16;
