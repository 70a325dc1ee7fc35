//! Thresholds of the algorithms over finite fields.

/// Residues of this many bytes are worth a second thread.
pub const PARALLEL_BYTES: f64 = 600.0;
/// The search for distinct degrees of a random polynomial ends near this share of its degree.
pub const EXPECTED_SPAN: f64 = 0.3;
/// Up to this many conjugates are reached one by one, without a second table.
pub const DIRECT_CONJUGATES: usize = 64;
/// Beyond that, each table serves this many steps.
pub const CONJUGATE_RADIX: usize = 6;
/// From this degree on, a polynomial over GF(p^k) is factored through its norm.
pub const NORM_DEGREE: usize = 6;
/// Above this k, GF(2^k) fills the words of a carry-less product well enough by itself.
pub const NORM_BINARY_DEGREE: usize = 48;
