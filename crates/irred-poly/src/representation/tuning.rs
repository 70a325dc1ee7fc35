//! Thresholds of the arithmetic in F_q\[x\].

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

/// From this many coefficients of a quotient on, Barrett's two products beat long division over any field.
pub const BARRETT_LENGTH: usize = 8;
