//! Thresholds of the arithmetic in F_q\[x\].
#![cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128")), expect(dead_code))]

/// Products of residues of this many bytes are worth a second thread.
pub const PARALLEL_RESIDUE_BYTES: f64 = 600.0;
/// A prepared modulus, with the work space of a product, takes the memory of about this many residues.
pub const MODULUS_RESIDUES: f64 = 24.0;
/// Above each of these bit lengths of an exponent, the sliding window of a power is one bit wider.
pub const WINDOW_EXPONENT_BITS: [usize; 4] = [12, 40, 120, 400];

/// A table for modular composition takes no more bytes than this, unless it would then have fewer than √n rows.
pub const COMPOSITION_TABLE_BYTES: f64 = 48e6;
/// Between two looks at the clock, the products of a composition read at most this many bytes of residues.
pub const COMPOSITION_PIECE_BYTES: f64 = 8e6;
/// Between two looks at the clock, the matrix product of a composition reads at most this many bytes.
pub const COMPOSITION_PIECE_MATRIX_BYTES: f64 = 3e9;
/// The fixed cost of a table for modular composition, in products. It decides for tiny degrees.
pub const COMPOSITION_SETUP_COST: f64 = 6.0;
/// Compositions of residues of this many bytes are worth a second thread.
pub const PARALLEL_COMPOSITION_BYTES: f64 = 1000.0;

/// The coefficients of a quotient from which Barrett's two products, with their reciprocal paid for, beat long division.
pub fn barrett_length(crossovers: crate::dense::Crossovers) -> usize {
    (crossovers.newton / 3).max(8)
}

/// Above this degree of an extension of odd characteristic, its matrix products are no single kernel call.
pub const HIGH_EXTENSION_DEGREE: usize = 16;

/// Over GF(2), threads share a matrix product that may add this many words.
pub const PARALLEL_BINARY_WORDS: usize = 1 << 21;

/// In 16-bit lanes: from this many coefficients for each prime of the NTT on, it beats the schoolbook's product.
pub const I16_NTT_LENGTH: usize = 64;
/// In 16-bit lanes: up to this many coefficients of a quotient, long division beats two products.
pub const I16_LONG_DIVISION_LENGTH: usize = 4;
/// In 16-bit lanes: up to this many coefficients of a quotient, the schoolbook's products beat a prepared NTT.
pub const I16_SCHOOLBOOK_QUOTIENT_LENGTH: usize = 32;
/// In 16-bit lanes: up to this many coefficients of a reciprocal, long division beats Newton's iteration.
pub const I16_NEWTON_LENGTH: usize = 200;
/// In 16-bit lanes: up to this many products are summed with their prepared quotients; more share one division.
pub const I16_SHOUP_TERMS: usize = 2;

/// The degree of a modulus up to which the schoolbook beats cached NTTs, over a prime of so many words.
pub fn schoolbook_degree(words: usize, in_vectors: bool) -> usize {
    match (words, in_vectors) {
        (1, true) => 56,
        (1, false) => 24,
        (2..=4, true) => 32,
        (5..=9, true) => 16,
        (_, true) => 8,
        (2..=4, false) => 8,
        (..=64, _) => 4,
        _ => words / 12,
    }
}

/// Up to this many entries, a matrix over a prime field is not worth converting to the RNS.
pub const SCALAR_MATRIX_ENTRIES: usize = 256;
