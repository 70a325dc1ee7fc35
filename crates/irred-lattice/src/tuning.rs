//! Measured thresholds. None of them affects whether a result is right.

/// The rows of a window, 32 or 64. A larger one has dearer switches, and needs fewer products to apply them.
pub(crate) fn window_rows(rows: usize) -> usize {
    if rows <= 176 { 32 } else { 64 }
}

/// Inside a window, a row is size-reduced once a Gram–Schmidt coefficient passes this.
pub(crate) const LAZY_COEFFICIENT: f64 = 256.0;

/// Between windows, a block of rows is size-reduced once a coefficient passes this.
pub(crate) const LAZY_BLOCK_COEFFICIENT: f64 = 16.0;

/// Between groups, it is reduced once an entry passes the length of its column in the earlier group by this factor.
pub(crate) const LAZY_GROWTH: f64 = 4.0;

/// The most rows of a group, inside which rows are rounded to nearest planes.
pub(crate) const GROUP_ROWS: usize = 64;

/// A basis of up to this many rows is one group.
pub(crate) const UNGROUPED_ROWS: usize = 160;

/// The terms of a matrix product that are summed in one go.
pub(crate) const PRODUCT_DEPTH: usize = 192;

/// The rows of a matrix product that share a strip of the right factor.
pub(crate) const PRODUCT_ROWS: usize = 96;

/// The bits by which columns are scaled up in one step, for a basis that is nearly orthogonal.
pub(crate) const STEP_BITS: f64 = 44.0;

/// The bits of the shortest step.
pub(crate) const LEAST_STEP_BITS: f64 = 6.0;

/// Lovász's factor in all steps but the last. A low one saves switches, but steepens the profile, which costs precision.
pub(crate) fn step_delta(rows: usize) -> f64 {
    if rows <= 112 { 0.75 } else { 0.9 }
}

/// Lovász's factor in the knapsack of a factorization. In high rank, a flat profile saves more than its switches cost.
pub(crate) fn knapsack_delta(rows: usize) -> f64 {
    if rows <= 208 { 0.9 } else { 0.98 }
}

/// The bits of volume that the knapsack lets cross a window's ends before it reduces the window again.
pub(crate) const KNAPSACK_SLACK: f64 = 5.0;

/// A knapsack that has gained this many rows is fed columns of few bits, and needs a thorough reduction to lose any.
pub(crate) const KNAPSACK_SURPLUS: usize = 12;

/// The setbacks in a row after which doubles are given up. A step that pauses is one.
pub(crate) const MAX_STALLS: usize = 256;

/// The setbacks that a failed step counts as.
pub(crate) const FAILED_STEP_STALLS: usize = 32;

/// A step pauses for a fresh decomposition when its transform could not grow by this factor.
pub(crate) const TRANSFORM_HEADROOM: f64 = 1024.0;

/// A long scaling is cut into this many parts, each done on the leading digits alone.
pub(crate) const LIFT_SEGMENTS: f64 = 4.0;

/// A basis whose Gram–Schmidt lengths are within this many bits of its rows' is reduced without scaling.
pub(crate) const DIRECT_BITS: f64 = 16.0;

/// The same for a basis that is not triangular, and so is dearer to scale.
pub(crate) const DENSE_DIRECT_BITS: f64 = 36.0;

/// How many more rows than columns are reduced at once.
pub(crate) const SPARE_ROWS: usize = 16;

/// The rows of a block of a factor in multiple precision.
pub(crate) const MULTIPRECISION_BLOCK_ROWS: usize = 192;

/// From this many rows, the parts of a step go to several threads.
pub(crate) const PARALLEL_ROWS: usize = 176;

/// From this many products of doubles, a piece of work is shared among threads.
pub(crate) const PARALLEL_PRODUCTS: usize = 3_000_000;

/// Up to this many rows, the incremental reduction is tried before multiple precision.
pub(crate) const L2_MAX_ROWS: usize = 96;

/// With more rows, it is tried only if their sizes differ by this many bits.
pub(crate) const L2_MIN_SPREAD_BITS: usize = 256;

/// Quotients of more bits are found by halves.
pub(crate) const LONG_QUOTIENT_BITS: f64 = 1024.0;

/// The part of its cost that the incremental reduction is charged for its first look at a row, which is sure progress.
pub(crate) const L2_FIRST_VISIT_SHARE: f64 = 0.25;

/// The nanoseconds that the incremental reduction gets before the first scaling.
pub(crate) const L2_START_NANOS: f64 = 20_000.0;

/// The time that it gets later, as a part of the time spent on scaling.
pub(crate) const L2_TIME_SHARE: f64 = 0.2;

/// The nanoseconds of a switch in a window.
pub(crate) const SWITCH_NANOS: f64 = 80.0;

/// The nanoseconds of a step, without its switches, if applying it takes so many products of digits.
pub(crate) fn step_nanos(products: f64) -> f64 {
    3000.0 + products / 10.0
}

/// The nanoseconds that it gets to finish so many rows, beyond which multiple precision is cheaper.
pub(crate) fn l2_budget_nanos(rows: usize, bits: usize) -> f64 {
    let cube = (rows as f64).powi(3);
    1e5 + cube * (20.0 + bits as f64 / 4.0 + product_nanos(bits as f64, bits as f64))
}

/// The nanoseconds of a product of integers of so many bits, within a sum.
pub(crate) fn product_nanos(first: f64, second: f64) -> f64 {
    let (shorter, longer) = (first.min(second) / 64.0 + 1.0, first.max(second) / 64.0 + 1.0);
    10.0 + 0.6 * longer * if shorter < 32.0 { shorter } else { 32.0 * (shorter / 32.0).powf(0.55) }
}
