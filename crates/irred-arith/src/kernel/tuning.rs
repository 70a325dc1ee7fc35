//! The measured limits between the kernels. `cargo bench -p irred-arith --bench kernels` times each of them.
//!
//! Products of big integers are chosen by the model in `bigint::costs`.

/// The most scratch buffers that a thread keeps.
pub(super) const SPARE_BUFFERS: usize = 10;

/// The largest scratch buffer that a thread keeps.
pub(super) const SPARE_DOUBLES: usize = 1 << 18;

/// Transforms up to this size run level by level, within the first cache.
pub(super) const NTT_LEAF_POINTS: usize = 2048;

/// Truncated transforms have no pieces smaller than this.
pub(super) const MIN_TRUNCATED_POINTS: usize = 64;

/// Tables of roots up to transforms of 2 to this power are kept for the life of the process.
pub(super) const CACHED_LOG_SIZE: usize = 16;

/// Transforms of this many points in all are worth a second thread.
pub(super) const PARALLEL_POINTS: usize = 1 << 14;

/// Transforms of this many points are worth a second thread where they fall evenly to many primes.
pub(super) const PARALLEL_POINTS_OF_MANY: usize = 1 << 13;

/// Conversions of this many products of digits, with their fixed costs, are worth a second thread.
pub(super) const PARALLEL_DIGITS: usize = 50_000;

/// This many products of residues are worth a second thread.
pub(super) const PARALLEL_PRODUCTS: usize = 1 << 18;

/// Slices shorter than this are left to scalar code.
pub(super) const VECTOR_LENGTH: usize = 8;

/// Up to this many coefficients, Euclid's steps in words beat those in vectors, and those that take an inverse.
pub(super) const SCALAR_EUCLID_LENGTH: usize = 14;

/// The harmonic mean of the lengths from which transforms beat the schoolbook modulo `p`.
pub(super) fn transform_length(p: u64) -> usize {
    match p.ilog2() {
        ..21 => 160,
        21..25 => 256,
        25..44 => 160,
        44..50 => 200,
        _ => 56,
    }
}

/// Up to this many words in the modulus, Montgomery's reduction on words beats the other ways to combine lists.
pub(super) const MONTGOMERY_WORDS: usize = 10;

/// The same for powers, of numbers and of polynomials of low degree.
pub(super) const MONTGOMERY_POWER_WORDS: usize = 64;

/// A power of residues of this many words looks at the clock after each window of the exponent.
pub(super) const MONTGOMERY_CHECKED_WORDS: usize = 64;

/// From this degree of a modulus on, vectors of limbs beat words, for coefficients of so many words.
#[cfg(target_arch = "x86_64")]
pub(super) fn ifma_degree(words: usize) -> usize {
    if words == 1 { 4 } else { 2 }
}

/// The bits of a fixed window on an exponent of so many bits.
pub(super) fn montgomery_window(bits: usize) -> usize {
    1 + [12, 40, 160, 600].partition_point(|&least| least < bits)
}

/// The most primes for a product over the integers. Their tables are kept for the life of the process.
pub(super) const INTEGER_PRIMES: usize = 64;

/// The most primes that beat single products on so many residues modulo a big number.
pub(super) fn modular_primes(count: usize) -> usize {
    8 * count
}

/// The degree of a modulus up to which the schoolbook in doubles beats transforms.
pub(super) const SHORT_DEGREE: usize = 64;

/// From this many bits in both divisor and quotient, Newton's reciprocal beats the big-integer library.
pub(super) const NEWTON_DIVISION_BITS: usize = 12_000;

/// The half-gcd takes Lehmer's steps, and does not recurse, where at most this many bits are to be removed.
pub(super) const HALF_GCD_BASE_BITS: usize = 2500;

/// From this many words, a gcd by half-gcds beats Lehmer's.
pub(crate) const SUBQUADRATIC_GCD_WORDS: usize = 160;
