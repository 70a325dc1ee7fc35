//! The thresholds of the classical algorithms.

/// The points that a gcd or a square-free part is lifted from before the default method takes over.
pub const LIFTING_ATTEMPTS: usize = 12;
/// The bits of the finite field that those points are drawn from, at least.
pub const LIFTING_FIELD_BITS: usize = 10;
/// The points that are tried in a finite field before a short-vector method moves to an extension.
pub const PLACE_ATTEMPTS: usize = 40;
/// A lattice goes straight to the proved precision if that has at most this many bits, and if the cube of its dimension
/// times those bits is at most this.
pub const DIRECT_LATTICE: [f64; 2] = [2e4, 5e8];
