//! Measured thresholds of enumeration, BKZ and the searches. None of them affects whether a proved result is right.
//!
//! Work is counted in nodes of an enumeration tree.

/// The nodes that one thread visits in a second, for estimates before a walk has begun.
pub(crate) const NODES_PER_SECOND: f64 = 4e8;

/// The nodes between two looks at the clock and at the other threads' results.
pub(crate) const PAUSE_NODES: u64 = 1 << 19;

/// The nodes of one part of a tree that is shared among threads.
pub(crate) const PART_NODES: f64 = 1e6;

/// The most parts of a tree.
pub(crate) const MAX_PARTS: f64 = 256.0;

/// The least subtrees of a part. Their sizes differ widely, and so many even that out.
pub(crate) const ROOTS_PER_PART: f64 = 64.0;

/// Up to this many rows, BKZ works on the whole basis as one segment.
pub(crate) const WHOLE_SEGMENT_ROWS: usize = 128;

/// The least number of blocks that start in one segment.
pub(crate) const SEGMENT_BLOCKS: usize = 32;

/// How many rows back the LLL between two blocks looks for a place to insert a row.
pub(crate) fn insertion_depth(block: usize) -> usize {
    2 + block / 6
}

/// The work of one block besides its enumeration.
pub(crate) const INSERTION_NODES: f64 = 5000.0;

/// The block size that follows `block` in progressive BKZ.
pub(crate) fn next_block(block: usize) -> usize {
    (block + 3).max(20)
}

/// The fixed cost that pruning weighs a block's enumeration against. A larger one prunes less. It grows as the
/// cost of finding a shortest vector does, which keeps the chance of success about the same for all block sizes.
pub(crate) fn block_overhead(block: usize) -> f64 {
    let block = block as f64;
    (0.187 * block * block.log2() - 1.02 * block + 15.5).min(200.0).exp2()
}

/// The bits by which squared Gram–Schmidt lengths fall from row to row in the blocks that pruning is designed for.
pub(crate) const TYPICAL_FALL_BITS: f64 = 0.08;

/// From this block size, the Gaussian heuristic bounds the radius.
pub(crate) const GAUSSIAN_MIN_BLOCK: usize = 30;

/// A pruned search looks at first this far beyond the Gaussian heuristic, as a factor of the squared length.
pub(crate) const GAUSSIAN_MARGIN: f64 = 1.1;

/// With no number of tours, BKZ stops after so many that did not improve the slope.
pub(crate) const IDLE_TOURS: usize = 5;

/// The work of the first round of a search in this rank, which is about that of its exact Gram–Schmidt data.
pub(crate) fn first_effort(rank: usize) -> f64 {
    2e4 + (rank as f64).powi(4) / 12.0
}

/// The factor by which the work grows from one round of a search to the next.
pub(crate) const EFFORT_GROWTH: f64 = 3.0;

/// A tree is walked in full once it is expected to cost at most this many times the work of the round.
pub(crate) const FULL_WALK_EFFORTS: f64 = 16.0;

/// A heuristic search stops raising its effort once one trial succeeds with this chance.
pub(crate) const TRIAL_CHANCE: f64 = 0.03;

/// A run of levels is walked in floating point if a box around its tree has at least 2^this points.
pub(crate) const FLOAT_MIN_BOX_BITS: f64 = 9.0;

/// The share of a round's effort that block reduction may reach, counted from the first round.
pub(crate) const PREPROCESSING_SHARE: f64 = 0.4;

/// A pass is abandoned once it has cost this many times the work of the round.
pub(crate) const ABANDON_EFFORTS: f64 = 64.0;

/// The work of an exact step, for each level below it.
pub(crate) const EXACT_LEVEL_NODES: f64 = 20.0;
