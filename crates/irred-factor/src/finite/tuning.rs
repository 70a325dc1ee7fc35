//! Thresholds of the algorithms over finite fields.

/// Residues of this many bytes are worth a second thread.
pub const PARALLEL_BYTES: f64 = 600.0;
/// The search for distinct degrees of a random polynomial ends near this share of its degree.
pub const EXPECTED_SPAN: f64 = 0.3;
/// The baby steps take at most this many bytes, or half the memory limit.
pub const BABY_BYTES: f64 = 1e9;
/// Up to this many conjugates are reached one by one, without a second table.
pub const DIRECT_CONJUGATES: usize = 64;
/// Beyond that, each table serves this many steps.
pub const CONJUGATE_RADIX: usize = 6;
/// From this many factors of one degree on, they are split by a character of higher order than 2.
pub const CHARACTER_FACTORS: usize = 6;
/// That order has no prime factor above this.
pub const CHARACTER_PRIME: u64 = 13;
/// It stops growing at this many values for each factor.
pub const CHARACTER_SPREAD: u64 = 8;
/// Up to this many bits of q, a power in the field is too short to need cancelling.
pub const FIELD_POWER_BITS: usize = 4096;
/// A product of conjugates is formed in pieces of about this many words, so that it can be cancelled.
pub const NORM_PIECE_WORDS: usize = 1 << 18;
/// From this degree on, a polynomial over GF(p^k) is factored through its norm.
pub const NORM_DEGREE: usize = 6;
/// Above this k, GF(2^k) fills the words of a carry-less product well enough by itself.
pub const NORM_BINARY_DEGREE: usize = 48;
