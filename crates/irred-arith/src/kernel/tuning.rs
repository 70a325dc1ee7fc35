//! The measured limits between the kernels. `cargo bench -p irred-arith --bench kernels` times each of them.

/// The most scratch buffers that a thread keeps.
pub(super) const SPARE_BUFFERS: usize = 10;

/// The largest scratch buffer that a thread keeps.
pub(super) const SPARE_DOUBLES: usize = 1 << 18;

/// Transforms up to this size run level by level, within the first cache.
pub(super) const LEAF_SIZE: usize = 2048;

/// Tables of roots up to transforms of 2 to this power are kept for the life of the process.
pub(super) const CACHED_LOG_SIZE: usize = 16;

/// Transforms of this many points in all are worth a second thread.
pub(super) const PARALLEL_POINTS: usize = 1 << 14;

/// This many products of residues are worth a second thread.
pub(super) const PARALLEL_PRODUCTS: usize = 1 << 18;

/// Slices shorter than this are left to scalar code.
pub(super) const VECTOR_LENGTH: usize = 8;

/// The harmonic mean of the lengths from which transforms beat the schoolbook modulo `p`.
pub(super) fn transform_length(p: u64) -> usize {
    match p.ilog2() {
        ..21 => 128,
        21..25 => 256,
        25..44 => 128,
        44..49 => 200,
        _ => 56,
    }
}

/// Up to this many words in the shorter number, products are summed in place and not by the big-integer library.
pub(super) const IN_PLACE_WORDS: usize = 24;

/// Whether fast methods beat the schoolbook on polynomials of these lengths with big coefficients.
pub(super) fn big_product_is_long(a: usize, b: usize) -> bool {
    a.min(b) >= 5 && a.saturating_mul(b) >= 64
}

/// The most primes that beat Kronecker's substitution on a product over the integers with `length` coefficients.
pub(super) fn integer_primes(length: usize) -> usize {
    (8 * length).min(160)
}

/// The same modulo a big number, where the primes also do the reduction.
pub(super) fn modular_primes(length: usize) -> usize {
    8 * length
}

/// The most that [`short_degree`] gives.
pub(super) const SHORT_DEGREE: usize = 64;

/// The degree of a modulus up to which the schoolbook beats transforms modulo `p`.
pub(super) fn short_degree(p: u64) -> usize {
    if p.ilog2() < 49 { SHORT_DEGREE } else { 24 }
}

/// The degree of a modulus from which vectors beat scalars.
pub(super) const LANE_DEGREE: usize = 5;
