//! Measured thresholds. None of them affects whether a result is right.

/// The rows of a window.
pub(crate) const WINDOW: usize = 32;

/// Inside a window, a row is size-reduced once a Gram–Schmidt coefficient passes this.
pub(crate) const LAZY_COEFFICIENT: f64 = 256.0;

/// Between windows, a block of rows is size-reduced once a coefficient passes this.
pub(crate) const LAZY_BLOCK_COEFFICIENT: f64 = 16.0;

/// The terms of a matrix product that are summed in one go.
pub(crate) const PRODUCT_DEPTH: usize = 192;

/// The rows of a matrix product that share a strip of the right factor.
pub(crate) const PRODUCT_ROWS: usize = 96;

/// The bits by which columns are scaled up in one step, for a basis that is nearly orthogonal.
pub(crate) const STEP_BITS: f64 = 40.0;

/// The bits of the shortest step.
pub(crate) const LEAST_STEP_BITS: f64 = 6.0;

/// Lovász's factor in all steps but the last.
pub(crate) const STEP_DELTA: f64 = 0.9;

/// Lovász's factor in the knapsack of a factorization.
pub(crate) const KNAPSACK_DELTA: f64 = 0.9;

/// The setbacks in a row after which doubles are given up. A step that pauses is one.
pub(crate) const STALLS: usize = 256;

/// The setbacks that a failed step counts as.
pub(crate) const FAILURE: usize = 32;

/// A step pauses for a fresh decomposition when its transform could not grow by this factor.
pub(crate) const HEADROOM: f64 = 1024.0;

/// A long scaling is cut into this many parts, each done on the leading digits alone.
pub(crate) const PARTS: f64 = 4.0;

/// From this many digits in both factors, a matrix product goes through big integers.
pub(crate) const LONG_DIGITS: usize = 400;

/// A basis whose Gram–Schmidt lengths are within this many bits of its rows' is reduced without scaling.
pub(crate) const DIRECT_BITS: f64 = 16.0;

/// How many more rows than columns are reduced at once.
pub(crate) const SPARE_ROWS: usize = 16;

/// The rows of a block of a factor in multiple precision.
pub(crate) const PRECISE_BLOCK: usize = 192;
